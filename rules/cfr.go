package rules

import "math"

// span is one line of a limit table.
type span struct {
	low, high, value float64
}

// lookUp takes the lower value on an edge that two lines share, and NaN outside the table.
func lookUp(f float64, table ...span) float64 {
	found := math.NaN()
	for _, line := range table {
		if f >= line.low && f <= line.high && (math.IsNaN(found) || line.value < found) {
			found = line.value
		}
	}
	return found
}

// mpeLimit is Table 1 of 47 CFR 1.1310.
func mpeLimit(f, _ float64, e Exposure) float64 {
	if e.Occupational {
		return lookUp(f, span{0.3, 3, 100}, span{3, 30, 900 / (f * f)}, span{30, 300, 1},
			span{300, 1500, f / 300}, span{1500, 100_000, 5})
	}
	return lookUp(f, span{0.3, 1.34, 100}, span{1.34, 30, 180 / (f * f)}, span{30, 300, 0.2},
		span{300, 1500, f / 1500}, span{1500, 100_000, 1})
}

// fccFieldLimit is Table 1 of 47 CFR 1.1310, which KDB 680106 extends under 300 kHz.
func fccFieldLimit(field Field, f float64, e Exposure) float64 {
	switch {
	case f < 0.1:
		return field.choose(83, 90)
	case e.Occupational:
		return lookUp(f, span{0.1, 3, field.choose(614, 1.63)}, span{3, 30, field.choose(1842, 4.89) / f}, span{30, 300, field.choose(61.4, 0.163)})
	}
	return lookUp(f, span{0.1, 1.34, field.choose(614, 1.63)}, span{1.34, 30, field.choose(824, 2.19) / f}, span{30, 300, field.choose(27.5, 0.073)})
}

// sarBasedThreshold is Pth of 47 CFR 1.1307(b)(3)(i)(B).
func sarBasedThreshold(f, d float64, e Exposure) float64 {
	gigahertz := f / 1000
	threshold := min(2040*gigahertz, 3060)
	if d < 200 {
		exponent := -math.Log10(60 / (threshold * math.Sqrt(gigahertz)))
		threshold *= math.Pow(max(d, MinDistanceMM)/200, exponent)
	}
	if e.Extremity {
		threshold *= 2.5
	}
	return threshold
}

// erpThreshold is Table 1 to 47 CFR 1.1307(b)(3)(i)(C).
func erpThreshold(f, d float64, _ Exposure) float64 {
	wattsPerSquareMetre := lookUp(f, span{0.3, 1.34, 1920}, span{1.34, 30, 3450 / (f * f)}, span{30, 300, 3.83},
		span{300, 1500, 0.0128 * f}, span{1500, 100_000, 19.2})
	return wattsPerSquareMetre * d * d / 1000
}

// NearFieldMM is the wavelength over 2 pi: the least distance at which the MPE-based exemption applies.
func NearFieldMM(fMHz float64) float64 { return 299_792.458 / fMHz / (2 * math.Pi) }
