package calc

import (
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
	// share is how much of its limit the input takes, before any rounding.
	share float64
}

// Evaluate applies a method.
func Evaluate(method rules.Method, in Input) Outcome {
	var o Outcome
	o.PowerMW, o.PowerKind = comparedPower(method, in)
	o.Limit = rules.Limit(method, in.FrequencyMHz, in.DistanceMM, in.Exposure)
	switch method.Outcome() {
	case rules.ExclusionOutcome:
		o.Value = rules.RoundedExclusionValue(o.PowerMW, in.DistanceMM, in.FrequencyMHz)
		o.Passes, o.share = within(o.Value, o.Limit), rules.ExclusionValue(o.PowerMW, max(in.DistanceMM, rules.MinDistanceMM), in.FrequencyMHz)/o.Limit
	case rules.DensityOutcome, rules.FieldOutcome:
		o.Value = method.Result(o.PowerMW, in.FrequencyMHz, in.DistanceMM)
		o.Passes, o.share = within(o.Value, o.Limit), o.Value/o.Limit
	case rules.DistanceOutcome:
		o.Value = method.Result(o.PowerMW, in.FrequencyMHz, o.Limit) / 10
		o.Passes, o.share = within(o.Value*10, in.DistanceMM), o.Value*10/in.DistanceMM
	default:
		o.Value, o.Passes, o.share = o.Limit, within(o.PowerMW, o.Limit), o.PowerMW/o.Limit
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
