package rules

import "math"

// Regulator names the authority whose rule a method applies.
type Regulator string

// The regulators.
const (
	FCC     Regulator = "FCC"
	ISED    Regulator = "ISED"
	EU      Regulator = "EU"
	ARPANSA Regulator = "ARPANSA"
)

// MethodInfo documents a method.
type MethodInfo struct {
	Method    Method
	Title     string
	Regulator Regulator
	// Formula is the test that a transmitter must pass, and Power the power that goes in it.
	Formula string
	Power   string
	Range   string
	Clause  string
	Edition string
	// Source says how well the figures are confirmed.
	Source  string
	Example string
	// Unit is that of a row's reported and recomputed values, LimitUnit that of Limit. A row of a magnetic field is in A/m.
	Unit      string
	LimitUnit string
}

// Outcome is the kind of figure that a method sets against its limit.
type Outcome int

// The outcomes. An unknown method has none of them.
const (
	// ExclusionOutcome is the plain number (mW / mm) x sqrt(GHz).
	ExclusionOutcome Outcome = iota + 1
	// DensityOutcome is a far-field power density.
	DensityOutcome
	// DistanceOutcome is the distance at which the density falls to its limit.
	DistanceOutcome
	// ThresholdOutcome is the power itself, set against a threshold.
	ThresholdOutcome
	// FieldOutcome is a measured electric or magnetic field.
	FieldOutcome
)

// Input is something other than the power that a method's result or limit depends on.
type Input int

// The inputs.
const (
	FrequencyInput Input = 1 << iota
	DistanceInput
	GainInput
)

// Basis says which power a method takes.
type Basis int

// The bases. A measured field has none.
const (
	ConductedBasis Basis = iota + 1
	EIRPBasis
	ERPBasis
	// HigherOfEIRPBasis and HigherOfERPBasis take the conducted power where that is higher.
	HigherOfEIRPBasis
	HigherOfERPBasis
	// EitherBasis accepts the conducted or the radiated power.
	EitherBasis
)

// entry is all that is known of one method.
type entry struct {
	MethodInfo
	outcome Outcome
	basis   Basis
	inputs  Input
	// limit and scope take a frequency and a distance.
	limit func(f, d float64, e Exposure) float64
	scope func(f, d float64) bool
	// floor is set where a distance under MinDistanceMM is taken as that.
	floor bool
	// unconfirmed names the figures behind a limit that were not checked against the primary text; it may be nil.
	unconfirmed func(f float64, e Exposure) string
	// fieldLimit is set where the rule also gives its limit as a field strength.
	fieldLimit func(field Field, f float64, e Exposure) float64
}

var noEntry entry

func (m Method) entry() *entry {
	for i := range table {
		if table[i].Method == m {
			return &table[i]
		}
	}
	return &noEntry
}

// Methods lists every method.
func Methods() []MethodInfo {
	methods := make([]MethodInfo, len(table))
	for i := range table {
		methods[i] = table[i].MethodInfo
	}
	return methods
}

// Info documents the method. It is empty for an unknown one.
func (m Method) Info() MethodInfo { return m.entry().MethodInfo }

// Outcome is the kind of figure that the method sets against its limit.
func (m Method) Outcome() Outcome { return m.entry().outcome }

// Basis is the power that the method takes.
func (m Method) Basis() Basis { return m.entry().basis }

// Needs reports whether the method's result or limit depends on an input.
func (m Method) Needs(input Input) bool { return m.entry().inputs&input != 0 }

// HasFloor reports whether the method takes a distance under MinDistanceMM as that.
func (m Method) HasFloor() bool { return m.entry().floor }

// Unconfirmed names the figures behind the method's limit that were not checked against the primary text,
// such as "the table of RSS-102 Issue 6". It is empty where independent sources agree on them.
func (m Method) Unconfirmed(fMHz float64, e Exposure) string {
	if name := m.entry().unconfirmed; name != nil {
		return name(fMHz, e)
	}
	return ""
}

// Result is the method's formula, with no rounding and no least distance. x is the distance in mm, and mW is the EIRP
// for a density. For a safe distance, which comes in mm, mW is the EIRP and x the limit in mW/cm2.
// A threshold's result is the power itself. A field is measured, so its result is NaN.
func (m Method) Result(mW, fMHz, x float64) float64 {
	switch m.Outcome() {
	case ExclusionOutcome:
		return ExclusionValue(mW, x, fMHz)
	case DensityOutcome:
		return PowerDensity(mW, x)
	case DistanceOutcome:
		return SafeDistance(mW, x)
	case ThresholdOutcome:
		return mW
	}
	return math.NaN()
}
