// Package rounding says what a printed number may stand for.
package rounding

import (
	"math"

	"rfaudit/extract/filing"
	"rfaudit/rules/interval"
)

// Printed is what rounds to a printed number, in base units.
func Printed(v *filing.Value) interval.Interval {
	low, high := v.Interval()
	return interval.Interval{Lo: low, Hi: high}
}

// LastDigit is what gives a printed number when rounded up or cut off.
func LastDigit(v *filing.Value) interval.Interval {
	loose := *v
	loose.Step *= 1.998
	return Printed(&loose)
}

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
	const binaryNoise = 1e-9
	return int(math.Floor(math.Log10(math.Abs(v.Number)/v.Step)+binaryNoise)) + 1
}
