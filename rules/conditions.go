package rules

// ImplantMW is the one exemption that is open to a medical implant, with the FCC and with ISED.
const ImplantMW = 1

// ChargerShare is the share of the field limit that a charger must stay under to meet the conditions of KDB 680106.
const ChargerShare = 0.5

// SeparateSourcesMM is the spacing from which sources of 1 mW or less are not added (47 CFR 1.1307(b)(3)(ii)(A)).
const SeparateSourcesMM = 20

// ISEDExemptShare is the share of the SAR limit that ISED assigns to a radio at its exemption limit: 0.4 of 1.6 W/kg.
const ISEDExemptShare = 0.25

// NeedsNerveStimulation reports whether RSS-102 asks for an evaluation of nerve stimulation, which no other exemption covers.
func NeedsNerveStimulation(fMHz float64) bool { return fMHz < 10 }

// NeedsLocalDensity reports whether RSS-102 asks for the local power density of a portable source.
// mW is the higher of the conducted power and the EIRP.
func NeedsLocalDensity(mW, fMHz, dMM float64) bool { return fMHz > 6000 && dMM < 200 && mW > 1+1e-9 }

// InReactiveField reports whether a portable source above 6 GHz is too near for a far-field density to prove anything.
func InReactiveField(fMHz, dMM float64) bool { return fMHz > 6000 && dMM < NearFieldMM(fMHz) }
