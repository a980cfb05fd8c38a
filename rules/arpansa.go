package rules

import "math"

// auDensityLimit is the reference level of ARPANSA. Where only a field is given, it is the plane-wave equivalent.
func auDensityLimit(f, _ float64, e Exposure) float64 {
	limit := lookUp(f, span{10, 400, 2}, span{400, 2000, f / 200}, span{2000, 300_000, 10}) / 10
	if f < 10 || f < 30 && !e.RPS3 {
		volts := auFieldLimit(ElectricField, f, Exposure{RPS3: e.RPS3})
		limit = volts * volts / 3770
	}
	if e.Occupational {
		limit *= 5
	}
	return limit
}

// auFieldLimit is the whole-body level of RPS S-1, which has none above 2 GHz, or the public level of RPS 3.
func auFieldLimit(field Field, f float64, e Exposure) float64 {
	root := math.Sqrt(f)
	switch {
	case e.RPS3 && e.Occupational:
		return math.NaN()
	case e.RPS3:
		return lookUp(f, span{0.1, 0.15, field.choose(86.8, 4.86)}, span{0.15, 1, field.choose(86.8, 0.729/f)},
			span{1, 10, field.choose(86.8/root, 0.729/f)}, span{10, 400, field.choose(27.4, 0.0729)},
			span{400, 2000, field.choose(1.37, 0.00364) * root}, span{2000, 300_000, field.choose(61.4, 0.163)})
	case e.Occupational:
		return lookUp(f, span{0.1, 10, field.choose(170, 80)}, span{0.1, 30, field.choose(660/math.Pow(f, 0.7), 4.9/f)},
			span{30, 400, field.choose(61, 0.16)}, span{400, 2000, field.choose(3, 0.008) * root})
	}
	return lookUp(f, span{0.1, 10, field.choose(83, 21)}, span{0.1, 30, field.choose(300/math.Pow(f, 0.7), 2.2/f)},
		span{30, 400, field.choose(27.7, 0.073)}, span{400, 2000, field.choose(1.375, 0.0037) * root})
}
