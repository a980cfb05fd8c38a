// Package interval is the arithmetic of printed numbers: each stands for the range that rounds to it.
package interval

import "math"

// Interval is a closed range of numbers. One with an end that is NaN holds nothing.
type Interval struct{ Lo, Hi float64 }

// noise covers what floating point loses in a short calculation. It is no allowance for rounding.
const noise = 1e-9

// Point is the interval of one number.
func Point(x float64) Interval { return Interval{x, x} }

// Printed is what rounds to a number whose last digit is worth step.
func Printed(number, step float64) Interval { return Interval{number - step/2, number + step/2} }

// Add adds two intervals.
func (a Interval) Add(b Interval) Interval { return Interval{a.Lo + b.Lo, a.Hi + b.Hi} }

// Sub subtracts an interval.
func (a Interval) Sub(b Interval) Interval { return Interval{a.Lo - b.Hi, a.Hi - b.Lo} }

// Mul multiplies two intervals.
func (a Interval) Mul(b Interval) Interval {
	p, q, r, s := times(a.Lo, b.Lo), times(a.Lo, b.Hi), times(a.Hi, b.Lo), times(a.Hi, b.Hi)
	return Interval{min(p, q, r, s), max(p, q, r, s)}
}

// times takes an infinite end as a bound that is never reached, so that zero times it is zero.
func times(x, y float64) float64 {
	if x == 0 && math.IsInf(y, 0) || y == 0 && math.IsInf(x, 0) {
		return 0
	}
	return x * y
}

// Div divides by an interval. A divisor that reaches zero gives an infinite end.
func (a Interval) Div(b Interval) Interval {
	switch {
	case b.Lo < 0 && b.Hi > 0:
		return Interval{math.Inf(-1), math.Inf(1)}
	case b.Lo < 0:
		return a.Div(Interval{math.Abs(b.Hi), -b.Lo}).Scale(-1)
	}
	p, q, r, s := over(a.Lo, b.Lo), over(a.Lo, b.Hi), over(a.Hi, b.Lo), over(a.Hi, b.Hi)
	return Interval{min(p, q, r, s), max(p, q, r, s)}
}

func over(x, y float64) float64 {
	if x == 0 && y == 0 {
		return 0
	}
	return x / math.Abs(y)
}

// Scale multiplies by a number.
func (a Interval) Scale(x float64) Interval { return a.Mul(Point(x)) }

// Sqrt is the square root of the part that is not negative.
func (a Interval) Sqrt() Interval { return Interval{math.Sqrt(max(a.Lo, 0)), math.Sqrt(a.Hi)} }

// Pow raises to a power. A fractional power is taken of the part that is not negative.
func (a Interval) Pow(exponent float64) Interval {
	if exponent < 0 {
		return Point(1).Div(a.Pow(-exponent))
	}
	if exponent != math.Trunc(exponent) {
		a.Lo = max(a.Lo, 0)
	}
	raised := a.Map(func(x float64) float64 { return math.Pow(x, exponent) })
	if exponent > 0 && a.Lo < 0 && a.Hi > 0 {
		return raised.Hull(Point(0))
	}
	return raised
}

// Map applies a function that only rises or only falls.
func (a Interval) Map(f func(float64) float64) Interval { return Point(f(a.Lo)).Hull(Point(f(a.Hi))) }

// Hull is the least interval that holds both.
func (a Interval) Hull(b Interval) Interval { return Interval{min(a.Lo, b.Lo), max(a.Hi, b.Hi)} }

// Widen moves each end out by a fraction of its size.
func (a Interval) Widen(fraction float64) Interval {
	return Interval{a.Lo * (1 - math.Copysign(fraction, a.Lo)), a.Hi * (1 + math.Copysign(fraction, a.Hi))}
}

// Overlaps reports whether two intervals share a number.
func (a Interval) Overlaps(b Interval) bool {
	return a.Lo <= b.Hi+math.Abs(b.Hi)*noise && b.Lo <= a.Hi+math.Abs(a.Hi)*noise
}

// Holds reports whether a number is in the interval.
func (a Interval) Holds(x float64) bool { return a.Overlaps(Point(x)) }

// Clamp gives the number in the interval that is nearest to x.
func (a Interval) Clamp(x float64) float64 { return min(max(x, a.Lo), a.Hi) }

// Mid is the middle of the interval.
func (a Interval) Mid() float64 { return (a.Lo + a.Hi) / 2 }

// Width is the distance between the ends.
func (a Interval) Width() float64 { return a.Hi - a.Lo }
