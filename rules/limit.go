package rules

import "math"

// Limit is what a method compares with: 3.0 or 7.5 for SARExclusion, a density in mW/cm2 for the MPE methods
// and MPEDistance, the electric field in V/m for FieldStrength, and otherwise a power threshold in mW.
// It is NaN where no formula reaches, or an input that the formula needs is NaN.
// A formula may reach beyond its method's range: see InScope.
func Limit(m Method, fMHz, dMM float64, e Exposure) float64 {
	entry := m.entry()
	byFrequency := m.Needs(FrequencyInput) && entry.outcome != ExclusionOutcome
	byDistance := m.Needs(DistanceInput) && entry.outcome == ThresholdOutcome
	if entry.limit == nil || byFrequency && !(fMHz > 0) || byDistance && !(dMM >= 0) {
		return math.NaN()
	}
	return entry.limit(fMHz, dMM, e)
}

// InScope reports whether a method may be used at a frequency and distance. An input that is NaN, for unknown, never rules it out.
func InScope(m Method, fMHz, dMM float64) bool {
	scope := m.entry().scope
	return scope != nil && scope(fMHz, dMM)
}

// Field tells the electric field, in V/m, from the magnetic one, in A/m.
type Field string

// The two fields.
const (
	ElectricField Field = "E"
	MagneticField Field = "H"
)

// MicroteslaPerAmpere converts a magnetic field in A/m to its flux density in air.
const MicroteslaPerAmpere = 0.4 * math.Pi

func (field Field) choose(electric, magnetic float64) float64 {
	if field == MagneticField {
		return magnetic
	}
	return electric
}

// FieldLimit is a method's limit as a field strength, which the rules round apart from the density.
// It is NaN where the rule gives none.
func FieldLimit(m Method, field Field, fMHz float64, e Exposure) float64 {
	limit := m.entry().fieldLimit
	if limit == nil || !(fMHz > 0) {
		return math.NaN()
	}
	return limit(field, fMHz, e)
}
