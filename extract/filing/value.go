package filing

import (
	"math"

	"rfaudit/rules"
)

// Unit is the unit of a printed number. Plain numbers, numeric gain among them, have none.
type Unit string

// The units that exhibits print.
const (
	NoUnit       Unit = ""
	Hz           Unit = "Hz"
	KHz          Unit = "kHz"
	MHz          Unit = "MHz"
	GHz          Unit = "GHz"
	DBm          Unit = "dBm"
	DBW          Unit = "dBW"
	MicroW       Unit = "uW"
	MW           Unit = "mW"
	W            Unit = "W"
	DB           Unit = "dB"
	DBi          Unit = "dBi"
	DBd          Unit = "dBd"
	MM           Unit = "mm"
	CM           Unit = "cm"
	M            Unit = "m"
	Inch         Unit = "in"
	Foot         Unit = "ft"
	MWPerCM2     Unit = "mW/cm2"
	WPerM2       Unit = "W/m2"
	MicroWPerCM2 Unit = "uW/cm2"
	MWPerM2      Unit = "mW/m2"
	VPerM        Unit = "V/m"
	APerM        Unit = "A/m"
	MicroTesla   Unit = "uT"
	DBuVPerM     Unit = "dBuV/m"
	WPerKg       Unit = "W/kg"
	Percent      Unit = "%"
)

// ToBase converts a number in this unit to MHz, mW, mm, mW/cm2 or a plain ratio.
// V/m, A/m and uT give the plane-wave density; dBuV/m and W/kg stay as they are.
func (u Unit) ToBase(n float64) float64 {
	switch u {
	case DBm, DB, DBi:
		return math.Pow(10, n/10)
	case DBW:
		return math.Pow(10, n/10+3)
	case DBd:
		return math.Pow(10, (n+2.15)/10)
	case VPerM:
		return n * n / 3770
	case APerM:
		return n * n * 37.7
	case MicroTesla:
		return APerM.ToBase(n / rules.MicroteslaPerAmpere)
	}
	times, over := u.scale()
	return n * times / over
}

// FromBase is the inverse of ToBase.
func (u Unit) FromBase(base float64) float64 {
	switch u {
	case DBm, DB, DBi:
		return 10 * math.Log10(base)
	case DBW:
		return 10*math.Log10(base) - 30
	case DBd:
		return 10*math.Log10(base) - 2.15
	case VPerM:
		return math.Sqrt(base * 3770)
	case APerM:
		return math.Sqrt(base / 37.7)
	case MicroTesla:
		return APerM.FromBase(base) * rules.MicroteslaPerAmpere
	}
	times, over := u.scale()
	return base * over / times
}

// scale gives the factor as a fraction, since 0.1 and 0.001 are not exact in binary.
func (u Unit) scale() (times, over float64) {
	switch u {
	case Hz:
		return 1, 1e6
	case KHz, MicroW, MicroWPerCM2:
		return 1, 1000
	case GHz, W, M:
		return 1000, 1
	case CM:
		return 10, 1
	case Inch:
		return 254, 10
	case Foot:
		return 3048, 10
	case WPerM2:
		return 1, 10
	case MWPerM2:
		return 1, 10_000
	case Percent:
		return 1, 100
	default:
		return 1, 1
	}
}

// Logarithmic reports whether the unit is one of the decibel family.
func (u Unit) Logarithmic() bool {
	return u == DBm || u == DBW || u == DB || u == DBi || u == DBd || u == DBuVPerM
}

// Origin says where a row got a value from.
type Origin string

// The origins of a value.
const (
	// Own values are printed in the row itself, or in a merged cell that covers it.
	Own Origin = ""
	// Inherited values come from a caption, a section, the product description or prose.
	Inherited Origin = "inherited"
	// Derived values are not printed, but follow from the row's own and give its result: a nominal power with its tolerance.
	Derived Origin = "derived"
	// Assumed values were supplied by the user.
	Assumed Origin = "assumed"
)

// Value is a printed number: it stands for the interval that rounds to it.
type Value struct {
	// Text is the number as printed, without its unit.
	Text   string  `json:"text"`
	Number float64 `json:"number"`
	// Step is the worth of the last printed digit: 0.01 for "0.79".
	Step float64 `json:"step"`
	// Unit is the unit that the number is really in.
	Unit Unit `json:"unit,omitempty"`
	// Misprint is the unit printed with the number, when that cannot be the real one.
	Misprint Unit `json:"misprint,omitempty"`
	// Bound is "<" or ">" when such a sign, strict or not, stands before the number.
	Bound  string `json:"bound,omitempty"`
	Origin Origin `json:"origin,omitempty"`
	At     Place  `json:"at"`
}

// Base is the number in MHz, mW, mm, mW/cm2 or as a plain ratio.
func (v *Value) Base() float64 { return v.Unit.ToBase(v.Number) }

// Interval gives the ends, in the units of Base, of what rounds to the printed number.
func (v *Value) Interval() (low, high float64) {
	low = v.Number - v.Step/2
	if !v.Unit.Logarithmic() && v.Number >= 0 {
		low = max(low, 0)
	}
	return v.Unit.ToBase(low), v.Unit.ToBase(v.Number + v.Step/2)
}
