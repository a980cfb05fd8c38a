package rules

import "math"

// euLowPowerThreshold is Pmax of EN 62479 Table A.1.
func euLowPowerThreshold(e Exposure) float64 {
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
func euDensityLimit(f float64) float64 {
	if f < 10 {
		field := EUFieldLimit(f)
		return field * field / 3770
	}
	return lookUp(f, span{10, 400, 2}, span{400, 2000, f / 200}, span{2000, 300_000, 10}) / 10
}

// EUFieldLimit is the reference level of 1999/519/EC in V/m, which is rounded apart from the density.
func EUFieldLimit(fMHz float64) float64 {
	root := math.Sqrt(fMHz)
	return lookUp(fMHz, span{0.003, 1, 87}, span{1, 10, 87 / root}, span{10, 400, 28},
		span{400, 2000, 1.375 * root}, span{2000, 300_000, 61})
}
