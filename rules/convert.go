package rules

import "math"

// DipoleDB is the gain of a half-wave dipole: the difference between EIRP and ERP, and between dBi and dBd.
const DipoleDB = 2.15

// FromDB converts dBm to mW, or dB and dBi to a plain ratio.
func FromDB(db float64) float64 { return math.Pow(10, db/10) }

// ToDB converts mW to dBm, or a plain ratio to dB.
func ToDB(ratio float64) float64 { return 10 * math.Log10(ratio) }

// Round rounds as a person does: a decimal tie goes up, even where binary holds it a hair low, as it does 3.05.
func Round(x float64, decimals int) float64 {
	scale := math.Pow10(decimals)
	scaled := x * scale
	if math.Abs(scaled) >= 1e12 {
		return math.Round(scaled) / scale
	}
	return math.Floor(scaled+0.5+math.Abs(scaled)*1e-14) / scale
}

// PowerDensity is the far-field density EIRP / (4 pi R^2) of OET Bulletin 65.
func PowerDensity(eirpMW, mm float64) float64 { return eirpMW * 100 / (4 * math.Pi * mm * mm) }

// SafeDistance is the distance at which PowerDensity falls to the limit.
func SafeDistance(eirpMW, limit float64) float64 { return 10 * math.Sqrt(eirpMW/(4*math.Pi*limit)) }

// FieldToEIRP is the EIRP, (E d)^2 / 30, that gives a field strength at a distance.
func FieldToEIRP(dBuVPerM, metres float64) float64 {
	volts := math.Pow(10, dBuVPerM/20-6) * metres
	return volts * volts / 30 * 1000
}

// CorrelatedGain is the directional gain in dBi of antennas that carry correlated signals (KDB 662911 D01).
func CorrelatedGain(dBi ...float64) float64 {
	var amplitude float64
	for _, gain := range dBi {
		amplitude += math.Pow(10, gain/20)
	}
	return ToDB(amplitude * amplitude / float64(len(dBi)))
}

// UncorrelatedGain is the directional gain in dBi of antennas that carry uncorrelated signals (KDB 662911 D01).
func UncorrelatedGain(dBi ...float64) float64 {
	var total float64
	for _, gain := range dBi {
		total += FromDB(gain)
	}
	return ToDB(total / float64(len(dBi)))
}
