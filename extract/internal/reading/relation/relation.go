// Package relation says whether the formulas of the table of methods hold among printed figures, and how unlikely
// that is to be an accident.
package relation

import (
	"math"
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/vocab"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

// Bits measures evidence: a relation with n bits holds by accident once in 2^n tries. It is 0 for one that does not hold.
type Bits = float64

const (
	// spread is the natural logarithm of the range over which a figure might lie: about two decades.
	spread = 5
	// slack allows for π written as 3.14, and for a step that was rounded and not printed.
	slack = 0.002
)

// Input gives what an input stands for, in base units. Distances are exact, and so are whole numbers, such as 9 dBm.
func Input(number, step float64, unit filing.Unit) interval.Interval {
	if step >= 1 || lex.DimensionOf(unit) == lex.Length {
		return interval.Point(unit.ToBase(number))
	}
	return Output(number, step, unit)
}

// Output gives all that rounds to a printed result, in base units.
func Output(number, step float64, unit filing.Unit) interval.Interval {
	printed := interval.Printed(number, step)
	if !unit.Logarithmic() {
		printed.Lo = max(printed.Lo, 0)
	}
	return printed.Map(unit.ToBase)
}

// InputOf is Input for a value.
func InputOf(v *filing.Value) interval.Interval { return Input(v.Number, v.Step, v.Unit) }

// OutputOf is Output for a value.
func OutputOf(v *filing.Value) interval.Interval { return Output(v.Number, v.Step, v.Unit) }

// Evidence weighs a printed figure against what a formula gives. The figure may have been cut off or rounded up.
func Evidence(given, printed interval.Interval) Bits {
	width, reach := printed.Width(), slack*given.Hi
	if !(given.Hi+reach >= printed.Lo-width/2 && given.Lo-reach <= printed.Hi+width/2) {
		return 0
	}
	bits := math.Log2(spread * printed.Hi / (width + given.Width() + 2*reach))
	if given.Hi+reach < printed.Lo || given.Lo-reach > printed.Hi {
		bits -= 2
	}
	return max(bits, 0.5)
}

// Chance gives the bits that a search among so many candidates uses up.
func Chance(candidates int) Bits { return math.Log2(float64(max(candidates, 1))) }

// Inputs are the inputs of a formula in base units. The power takes in the gain, where the formula has one.
type Inputs struct {
	Power, Distance, Frequency, Limit interval.Interval
}

// Gives lists what the inputs come to, in base units, for an outcome with a formula.
// The exclusion value may come with or without its prescribed rounding.
func (in Inputs) Gives(outcome vocab.Role) [2]interval.Interval {
	through := func(method rules.Method, power, x interval.Interval) interval.Interval {
		return interval.Interval{Lo: method.Result(power.Lo, in.Frequency.Lo, x.Hi), Hi: method.Result(power.Hi, in.Frequency.Hi, x.Lo)}
	}
	var given interval.Interval
	switch outcome {
	case vocab.RoleResult:
		whole := func(x float64) float64 { return math.Floor(x + 0.5) }
		distance := interval.Point(max(whole(in.Distance.Mid()), rules.MinDistanceMM))
		power := in.Power
		if in.Distance.Mid() >= rules.MinDistanceMM {
			power = interval.Point(whole(power.Mid()))
		}
		return [2]interval.Interval{through(rules.SARExclusion, in.Power, in.Distance), through(rules.SARExclusion, power, distance)}
	case vocab.RoleSafeDistance:
		given = through(rules.MPEDistance, in.Power, in.Limit)
	default:
		given = through(rules.MPE, in.Power, in.Distance)
	}
	return [2]interval.Interval{given, given}
}

// Evidence weighs a printed outcome against the inputs.
func (in Inputs) Evidence(outcome vocab.Role, printed interval.Interval) Bits {
	given := in.Gives(outcome)
	return max(Evidence(given[0], printed), Evidence(given[1], printed)-1)
}

// MethodsFor lists the methods of the table that give an outcome of this role.
func MethodsFor(outcome vocab.Role) []rules.Method { return methodsByRole[outcome] }

var methodsByRole = func() map[vocab.Role][]rules.Method {
	roles := map[rules.Outcome]vocab.Role{rules.ExclusionOutcome: vocab.RoleResult, rules.DensityOutcome: vocab.RoleDensity,
		rules.DistanceOutcome: vocab.RoleSafeDistance, rules.ThresholdOutcome: vocab.RoleThreshold}
	methods := map[vocab.Role][]rules.Method{}
	for _, info := range rules.Methods() {
		role := roles[info.Method.Outcome()]
		methods[role] = append(methods[role], info.Method)
	}
	return methods
}()

// ExposuresOf lists the exposures under which a method has limits of its own, the usual one first.
func ExposuresOf(method rules.Method) []rules.Exposure {
	exposures := []rules.Exposure{{}, {Extremity: true}, {Occupational: true}, {Extremity: true, Occupational: true}}
	if method.Info().Regulator == rules.ISED {
		return slices.Concat(exposures[:1], []rules.Exposure{{ISEDIssue: 5}, {ISEDIssue: 4}}, exposures[1:3], []rules.Exposure{{Extremity: true, ISEDIssue: 5}})
	}
	return exposures
}

// Limit gives a method's limit over a frequency, which may be a band. It is NaN where the method has none.
func Limit(method rules.Method, frequency interval.Interval, mm float64, exposure rules.Exposure) interval.Interval {
	low, high := rules.Limit(method, frequency.Lo, mm, exposure), rules.Limit(method, frequency.Hi, mm, exposure)
	return interval.Interval{Lo: min(low, high), Hi: max(low, high)}
}

// LimitEvidence weighs a printed limit against a method's, and gives the exposure under which it is right.
// A limit printed as a field has been rounded apart from the density, and gets more room.
func LimitEvidence(method rules.Method, frequency interval.Interval, mm float64, printed interval.Interval, isField bool) (Bits, rules.Exposure) {
	for i, exposure := range ExposuresOf(method) {
		limit := Limit(method, frequency, mm, exposure)
		if isField {
			limit = limit.Widen(0.015)
		}
		if bits := Evidence(limit, printed); bits > 0 {
			return max(bits-float64(min(i, 2)), 0.5), exposure
		}
	}
	return 0, rules.Exposure{}
}

// Narrowness gives the bits by which a figure is easier to hit when it is known to lie between two others.
func Narrowness(low, high float64) Bits {
	return math.Log2(spread / min(max(math.Log(high/low), 0.4), spread))
}
