package checks

import (
	"fmt"
	"math"

	"rfaudit/audit/internal/facts"
	"rfaudit/audit/internal/phrase"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

var evaluationMissing = Check{
	Doc: Doc{
		ID: "evaluation-missing", Title: "A required evaluation is left out", Severity: Warning,
		Explanation: "The rows may be right, but the route that they take does not cover the device. Under 10 MHz, ISED also needs nerve " +
			"stimulation. A portable above 6 GHz needs its local power density: with ISED over 1 mW, and with the FCC where a far-field density " +
			"is worked out within a wavelength / 2 pi. An implant is exempt only up to 1 mW. A charger that claims the conditions of " +
			"KDB 680106 must stay under half of the field limit. It is a note for an implant that would meet the 1 mW route too.",
		Clause:  "RSS-102; 47 CFR 1.1307(b)(3)(i)(A) and 2.1093(d); KDB 680106 D01",
		Example: "A 125 kHz reader is exempted from SAR under RSS-102, and nerve stimulation is not mentioned.",
		Remedy:  "Add the evaluation, or name the report that holds it.",
	},
	run: func(e *facts.Exhibit, raise func(fault)) {
		for _, r := range e.Rows {
			for _, find := range []func(*facts.Exhibit, *facts.Row) *gap{nerveStimulation, localDensity, reactiveField, implant, chargerOverHalf} {
				if g := find(e, r); g != nil {
					raise(fault{cause: g.cause, minor: g.minor, rows: []*facts.Row{r}, weight: r.Rule.Share, describe: func() wording {
						return wording{message: lead(r.Transmitter, g.text), values: g.values, clause: g.clause}
					}})
				}
			}
		}
	},
}

// gap is an evaluation that a row calls for and the filing lacks.
type gap struct {
	cause, text, clause string
	values              []*filing.Value
	minor               bool
}

// printedInputs is the row's frequency and distance, each NaN unless the filing gives it.
func printedInputs(r *facts.Row) (mhz, mm float64) {
	mhz, mm = math.NaN(), math.NaN()
	if !r.Filed.Inferred.Frequency {
		mhz = r.Rule.MHz
	}
	if r.Distance != nil && r.Distance.Bound != ">" && r.NeedsDistance() {
		mm = r.Rule.MM
	}
	return mhz, mm
}

// higherPower is the higher of the row's conducted power and what its method takes.
func higherPower(r *facts.Row) float64 {
	if gain := r.Antenna.Gain; r.IsFarField() && gain > 0 {
		return max(r.Rule.MW, r.Rule.MW/gain)
	}
	return r.Rule.MW
}

func nerveStimulation(e *facts.Exhibit, r *facts.Row) *gap {
	if mhz, _ := printedInputs(r); r.Regulator() != rules.ISED || !rules.NeedsNerveStimulation(mhz) || len(e.Said.NerveStimulation) > 0 {
		return nil
	}
	return &gap{
		cause: "nerve stimulation", clause: "RSS-102, nerve stimulation", values: []*filing.Value{r.Frequency},
		text: "a source under 10 MHz must also be evaluated for nerve stimulation, which the filing does not mention. " +
			"No exemption by power covers it." + restsOn("that scope of RSS-102"),
	}
}

func localDensity(e *facts.Exhibit, r *facts.Row) *gap {
	mhz, mm := printedInputs(r)
	if r.Regulator() != rules.ISED || !rules.NeedsLocalDensity(higherPower(r), mhz, mm) || !r.InScope() || len(e.Said.LocalDensity) > 0 {
		return nil
	}
	text := fmt.Sprintf("%s at %s is over the 1 mW that is exempt above 6 GHz, so the local power density must be evaluated. "+
		"A far-field calculation does not do that.", phrase.Milliwatts(higherPower(r)), phrase.Length(mm))
	if isCurrentIssue(r) {
		text += " Issue 6 has a further exemption by absorbed power density, whose figures are not known here."
	}
	return &gap{cause: "local density", clause: "RSS-102; Notice 2021-DRS0005", text: text, values: []*filing.Value{r.Frequency, powerValue(r), r.Distance}}
}

func reactiveField(e *facts.Exhibit, r *facts.Row) *gap {
	mhz, mm := printedInputs(r)
	if r.Regulator() != rules.FCC || !r.IsDensity() || !rules.InReactiveField(mhz, mm) || len(e.Said.LocalDensity) > 0 {
		return nil
	}
	return &gap{
		cause: "reactive field", clause: "47 CFR 2.1093(d) and 1.1310(d)(3)", values: []*filing.Value{r.Distance, r.Frequency},
		text: fmt.Sprintf("the density is worked out for the far field at %s, which is within a wavelength / 2 pi (%s). It proves nothing there: "+
			"the local power density must be measured or simulated.", phrase.Length(mm), phrase.Length(rules.Round(rules.NearFieldMM(mhz), 1))),
	}
}

func implant(e *facts.Exhibit, r *facts.Row) *gap {
	exempted := r.ComparesPower() || r.IsExclusion()
	hasImplantRule := r.Regulator() == rules.FCC || r.Regulator() == rules.ISED
	if len(e.Said.Implant) == 0 || !exempted || !hasImplantRule || r.Method == rules.Exempt1mW {
		return nil
	}
	within := r.Rule.MW <= rules.ImplantMW
	if within && r.Printed.Limit != nil && r.Printed.Limit.Base() == rules.ImplantMW {
		return nil
	}
	return &gap{
		cause: "implant " + string(r.Regulator()), minor: within, values: []*filing.Value{powerValue(r), ifOwn(r.Printed.Limit)},
		clause: either(r.Regulator() == rules.FCC, rules.Exempt1mW.Info().Clause, clauseOf(r)),
		text: "the filing calls the device an implant, and only the 1 mW exemption is open to one. " + phrase.Milliwatts(r.Rule.MW) +
			either(within, " would meet it.", " is over it, so SAR must be evaluated.") + restsOn("the rule for implants"),
	}
}

func chargerOverHalf(e *facts.Exhibit, r *facts.Row) *gap {
	if !r.IsField() || len(e.Said.Inquiry) > 0 || r.Printed.AdmitsExcess || r.Rule.Over() {
		return nil
	}
	share := math.Sqrt(r.Rule.Share)
	claims := len(e.Said.ChargerConditions) > 0 || e.Citation("KDB 680106") != nil
	// The condition holds from 15 or 20 cm outwards, by the edition. A nearer measurement is held to the limit alone.
	tooNear := r.Distance != nil && r.Distance.Base() < 150 && e.SomeRow(func(other *facts.Row) bool {
		return other.IsField() && other.Distance != nil && other.Distance.Base() >= 150
	})
	if !claims || tooNear || !(share >= rules.ChargerShare) {
		return nil
	}
	return &gap{
		cause: "charger", clause: "KDB 680106 D01", values: []*filing.Value{r.Result},
		text: fmt.Sprintf("%s is %s%% of the limit of %s. The limit is met, but the conditions of KDB 680106 need less than half of it, "+
			"so the charger needs an inquiry to the FCC.%s",
			phrase.Shown(r.Result), phrase.Significant(100*share, 2), phrase.Like(r.Result, r.Rule.Limit), restsOn("that condition")),
	}
}
