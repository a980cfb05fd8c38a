package rules

import "math"

// euLowPowerThreshold is Pmax of EN 62479 Table A.1.
func euLowPowerThreshold(_, _ float64, e Exposure) float64 {
	threshold := 20.0
	if e.Extremity {
		threshold *= 2
	}
	if e.Occupational {
		threshold *= 5
	}
	return threshold
}

// euDensityLimit is the reference level of 1999/519/EC. Under 10 MHz, where only a field is given, it is the plane-wave equivalent.
func euDensityLimit(f, _ float64, _ Exposure) float64 {
	if f < 10 {
		field := EUFieldLimit(f)
		return field * field / 3770
	}
	return lookUp(f, span{10, 400, 2}, span{400, 2000, f / 200}, span{2000, 300_000, 10}) / 10
}

// EUFieldLimit is the reference level of 1999/519/EC in V/m, which is rounded apart from the density.
func EUFieldLimit(fMHz float64) float64 { return euFieldLimit(ElectricField, fMHz, Exposure{}) }

func euFieldLimit(field Field, f float64, _ Exposure) float64 {
	root := math.Sqrt(f)
	return lookUp(f, span{0.003, 0.15, field.choose(87, 5)}, span{0.15, 1, field.choose(87, 0.73/f)}, span{1, 10, field.choose(87/root, 0.73/f)},
		span{10, 400, field.choose(28, 0.073)}, span{400, 2000, field.choose(1.375, 0.0037) * root}, span{2000, 300_000, field.choose(61, 0.16)})
}
