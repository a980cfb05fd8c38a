package calc

import (
	"math"

	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// Outcome is what one method makes of an Input, whether or not that is in its range.
type Outcome struct {
	PowerMW   float64
	PowerKind filing.PowerKind
	// Value is the exclusion value, the density, the safe distance in cm, or the threshold.
	Value, Limit float64
	Passes       bool
}

// Evaluate applies a method.
func Evaluate(method rules.Method, in Input) Outcome {
	var o Outcome
	o.PowerMW, o.PowerKind = comparedPower(method, in)
	o.Limit = rules.Limit(method, in.FrequencyMHz, in.DistanceMM, in.Exposure)
	switch method.Outcome() {
	case rules.ExclusionOutcome:
		o.Value = rules.RoundedExclusionValue(o.PowerMW, in.DistanceMM, in.FrequencyMHz)
		o.Passes = within(o.Value, o.Limit)
	case rules.DensityOutcome, rules.FieldOutcome:
		o.Value = method.Result(o.PowerMW, in.FrequencyMHz, in.DistanceMM)
		o.Passes = within(o.Value, o.Limit)
	case rules.DistanceOutcome:
		o.Value = method.Result(o.PowerMW, in.FrequencyMHz, o.Limit) / 10
		o.Passes = within(o.Value*10, in.DistanceMM)
	default:
		o.Value, o.Passes = o.Limit, within(o.PowerMW, o.Limit)
	}
	return o
}

// within forgives the last bits, so that -1 dBm + 1 dB is 1 mW.
func within(value, limit float64) bool { return value <= limit*(1+1e-12) }

func comparedPower(method rules.Method, in Input) (float64, filing.PowerKind) {
	eirp, erp := in.PowerMW*rules.FromDB(in.GainDBi), in.PowerMW*rules.FromDB(in.GainDBi-rules.DipoleDB)
	switch method.Basis() {
	case rules.EIRPBasis, rules.EitherBasis:
		return eirp, filing.EIRP
	case rules.ERPBasis:
		return erp, filing.ERP
	case rules.HigherOfERPBasis:
		if erp > in.PowerMW {
			return erp, filing.ERP
		}
	case rules.HigherOfEIRPBasis:
		if eirp > in.PowerMW {
			return eirp, filing.EIRP
		}
	}
	return in.PowerMW, filing.Conducted
}

// boundDigits is the precision of the highest power and the least distance. Both are rounded to the passing side.
const boundDigits = 4

func highestPower(method rules.Method, in Input) float64 {
	const leastDBm, mostDBm = -300, 300
	at := func(mW float64) bool {
		in.PowerMW = mW
		return Evaluate(method, in).Passes
	}
	edge := rules.FromDB(boundary(leastDBm, mostDBm, func(dBm float64) bool { return at(rules.FromDB(dBm)) }))
	return passingNeighbour(edge, -1, at)
}

func leastDistance(method rules.Method, in Input) *float64 {
	at := func(mm float64) bool {
		in.DistanceMM = mm
		return usable(method, in) && Evaluate(method, in).Passes
	}
	nearest := 0.0
	if method.HasFloor() {
		nearest = rules.MinDistanceMM
	}
	// Ranges have an upper end too, so walk outwards to the first distance that passes before closing in.
	const farthestMM = 1e10
	for failing, mm := nearest, nearest; mm < farthestMM; failing, mm = mm, math.Ceil(mm+1+max(0, mm-400)) {
		if !at(mm) {
			continue
		}
		// The exclusion formula takes whole millimetres only.
		if mm > nearest && method != rules.SARExclusion {
			mm = passingNeighbour(boundary(mm, failing, at), +1, at)
		}
		return &mm
	}
	return nil
}

// boundary closes in on the last value that passes, from one that does and one that does not.
func boundary(passing, failing float64, passes func(float64) bool) float64 {
	for range 64 {
		if middle := (passing + failing) / 2; passes(middle) {
			passing = middle
		} else {
			failing = middle
		}
	}
	return passing
}

// passingNeighbour rounds an edge, and goes one digit further to the safe side if the rounded value fails.
func passingNeighbour(edge, safeSide float64, passes func(float64) bool) float64 {
	decimals := boundDigits - 1 - int(math.Floor(math.Log10(edge)))
	rounded := rules.Round(edge, decimals)
	if passes(rounded) {
		return rounded
	}
	return rules.Round(rounded+safeSide*math.Pow10(-decimals), decimals)
}
