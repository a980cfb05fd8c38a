package chain

import (
	"math"

	"rfaudit/extract/filing"
)

// Span is a closed range of numbers that are not negative.
type Span struct{ Low, High float64 }

// binaryNoise covers what floating point loses in a short calculation; it is no allowance for rounding.
const binaryNoise = 1e-9

// Point is the span of one number.
func Point(x float64) Span { return Span{x, x} }

// Printed is what rounds to a printed number, in base units.
func Printed(v *filing.Value) Span {
	low, high := v.Interval()
	return Span{low, high}
}

// LastDigit is what gives a printed number when rounded up or cut off.
func LastDigit(v *filing.Value) Span {
	loose := *v
	loose.Step *= 1.998
	return Printed(&loose)
}

// Times multiplies two spans.
func (s Span) Times(o Span) Span { return Span{s.Low * o.Low, s.High * o.High} }

// Over divides by a span.
func (s Span) Over(o Span) Span { return Span{s.Low / o.High, s.High / o.Low} }

// Plus adds two spans.
func (s Span) Plus(o Span) Span { return Span{s.Low + o.Low, s.High + o.High} }

// Scale multiplies by a number.
func (s Span) Scale(x float64) Span { return Span{s.Low * x, s.High * x} }

// Map applies a function that only rises or only falls.
func (s Span) Map(f func(float64) float64) Span { return Point(f(s.Low)).Hull(Point(f(s.High))) }

// Hull is the least span that holds both.
func (s Span) Hull(o Span) Span { return Span{min(s.Low, o.Low), max(s.High, o.High)} }

// Widen moves both ends out by a share of their value.
func (s Span) Widen(share float64) Span { return Span{s.Low * (1 - share), s.High * (1 + share)} }

// Meets reports whether two spans share a number.
func (s Span) Meets(o Span) bool {
	return s.Low <= o.High+math.Abs(o.High)*binaryNoise && o.Low <= s.High+math.Abs(s.High)*binaryNoise
}

// Holds reports whether a number is in the span.
func (s Span) Holds(x float64) bool { return s.Meets(Point(x)) }

// Clamp gives the number in the span that is nearest to x.
func (s Span) Clamp(x float64) float64 { return min(max(x, s.Low), s.High) }

// Mid is the middle of the span.
func (s Span) Mid() float64 { return (s.Low + s.High) / 2 }

func (s Span) within(o Span) Span { return Span{o.Clamp(s.Low), o.Clamp(s.High)} }

// IsRound reports whether a number looks chosen and not measured: a multiple of 0.5 dB, or a whole number.
func IsRound(v *filing.Value) bool {
	n := v.Number
	if v.Unit.Logarithmic() {
		n *= 2
	}
	return n == math.Trunc(n) && (n != 0 || v.Unit.Logarithmic())
}

// Digits counts the significant digits of a printed number.
func Digits(v *filing.Value) int {
	if v.Step <= 0 {
		return 15
	}
	if v.Number == 0 {
		return 0
	}
	return int(math.Floor(math.Log10(math.Abs(v.Number)/v.Step)+binaryNoise)) + 1
}
