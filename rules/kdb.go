package rules

import "math"

// MinDistanceMM is the distance at which the SAR methods evaluate any smaller one.
const MinDistanceMM = 5

// MobileMM is the least separation at which a device is mobile, and no longer portable.
const MobileMM = 200

// ExclusionValue is (mW / mm) x sqrt(GHz) of KDB 447498 D01 4.3.1 a), with no rounding and no floor.
func ExclusionValue(mW, mm, fMHz float64) float64 { return mW / mm * math.Sqrt(fMHz/1000) }

// RoundedExclusionValue is the value that 4.3.1 a) compares: whole mW, whole mm and at least 5, one decimal.
func RoundedExclusionValue(mW, mm, fMHz float64) float64 {
	return Round(ExclusionValue(Round(mW, 0), max(Round(mm, 0), MinDistanceMM), fMHz), 1)
}

// EstimatedSAR is the SAR in W/kg that KDB 447498 D01 4.3.2 b) assigns to an antenna excluded from testing.
func EstimatedSAR(mW, mm, fMHz float64, e Exposure) float64 {
	divisor := 7.5
	if e.Extremity {
		divisor = 18.75
	}
	if mm > 50 {
		return exclusionLimit(e) / 7.5
	}
	return ExclusionValue(mW, max(mm, MinDistanceMM), fMHz) / divisor
}

// SARLimit is the limit of 47 CFR 1.1310 on local SAR, in W/kg.
func SARLimit(e Exposure) float64 {
	limit := 1.6
	if e.Extremity {
		limit = 4
	}
	if e.Occupational {
		limit *= 5
	}
	return limit
}

func exclusionLimit(e Exposure) float64 {
	if e.Extremity {
		return 7.5
	}
	return 3
}

// lowThreshold is the 60/f of the editions before v05.
func lowThreshold(f, _ float64, e Exposure) float64 {
	if e.Occupational {
		return 375_000 / f
	}
	return 60_000 / f
}

// exclusionThreshold is steps a), b) and c) of 4.3.1 as a power.
func exclusionThreshold(f, d float64, e Exposure) float64 {
	switch {
	case f < 100:
		k := 1 + math.Log10(100/f)
		if d <= 50 {
			return exclusionThreshold(100, 50, e) * k / 2
		}
		return exclusionThreshold(100, d, e) * k
	case d <= 50:
		return exclusionLimit(e) * max(d, MinDistanceMM) / math.Sqrt(f/1000)
	default:
		return exclusionThreshold(f, 50, e) + (d-50)*min(f, 1500)/150
	}
}
