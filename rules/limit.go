package rules

import "math"

// Limit is what a method compares with: 3.0 or 7.5 for SARExclusion, a density in mW/cm2 for the MPE methods
// and MPEDistance, and otherwise a power threshold in mW. It is NaN where no formula reaches, or an input that the
// formula needs is NaN. A formula may reach beyond its method's range: see InScope.
func Limit(m Method, fMHz, dMM float64, e Exposure) float64 {
	switch m {
	case SARExclusion:
		return exclusionLimit(e)
	case Exempt1mW:
		return 1
	case EULowPower:
		return euLowPowerThreshold(e)
	}
	if !(fMHz > 0) {
		return math.NaN()
	}
	switch m {
	case LowThreshold:
		if e.Occupational {
			return 375_000 / fMHz
		}
		return 60_000 / fMHz
	case MPE, MPEDistance:
		return mpeLimit(fMHz, e)
	case ISEDEIRP:
		return isedEIRPThreshold(fMHz)
	case ISEDMPE:
		return isedDensityLimit(fMHz, e)
	case EUMPE:
		return euDensityLimit(fMHz)
	}
	if !(dMM >= 0) {
		return math.NaN()
	}
	switch m {
	case SARExclusionPower:
		return exclusionThreshold(fMHz, dMM, e)
	case ExemptSAR:
		return sarBasedThreshold(fMHz, dMM, e)
	case ExemptMPE:
		return erpThreshold(fMHz, dMM)
	case ISEDSAR:
		return isedSARThreshold(fMHz, dMM, e)
	}
	return math.NaN()
}

// InScope reports whether a method may be used at a frequency and distance. An input that is NaN, for unknown, never rules it out.
func InScope(m Method, fMHz, dMM float64) bool {
	outside := func(low, high float64) bool { return fMHz < low || fMHz > high }
	// Up to 6 GHz a device within 20 cm of the body is judged by SAR.
	portable := dMM < 200 && fMHz <= 6000
	switch m {
	case SARExclusion:
		return !outside(100, 6000) && !(Round(dMM, 0) > 50)
	case SARExclusionPower:
		return !outside(0, 6000) && !(fMHz < 100 && dMM >= 200)
	case LowThreshold:
		return !outside(0, 6000)
	case MPE:
		return !outside(0.3, 100_000) && !portable
	case MPEDistance:
		return !outside(0.3, 100_000)
	case Exempt1mW:
		return !outside(0.1, 100_000)
	case ExemptSAR:
		return !outside(300, 6000) && !(dMM > 400)
	case ExemptMPE:
		return !outside(0.3, 100_000) && !(dMM < NearFieldMM(fMHz))
	case ISEDSAR:
		return !outside(0, 6000) && !(dMM > 200)
	case ISEDEIRP:
		return !(dMM < 200)
	case ISEDMPE:
		return !outside(10, 300_000) && !portable
	case EULowPower:
		return !outside(10, 300_000)
	case EUMPE:
		return !outside(0.003, 300_000)
	}
	return false
}
