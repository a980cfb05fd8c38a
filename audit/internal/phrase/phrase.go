// Package phrase writes numbers and lists as findings give them.
package phrase

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// Figure writes a number with four significant digits.
func Figure(x float64) string { return Significant(x, 4) }

// Significant writes a number with so many significant digits.
func Significant(x float64, digits int) string {
	size := math.Abs(x)
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return "unknown"
	}
	if size != 0 && (size < 1e-5 || size > 1e9) {
		return strconv.FormatFloat(x, 'g', digits, 64)
	}
	decimals := 0
	if size != 0 {
		decimals = max(digits-1-int(math.Floor(math.Log10(size))), 0)
	}
	return strconv.FormatFloat(rules.Round(x, decimals), 'f', -1, 64)
}

// Fixed writes a number with so many decimals.
func Fixed(x float64, decimals int) string {
	return strconv.FormatFloat(rules.Round(x, decimals), 'f', decimals, 64)
}

// Megahertz writes a frequency.
func Megahertz(mhz float64) string { return Significant(mhz, 6) + " MHz" }

// Milliwatts writes a power.
func Milliwatts(mW float64) string { return Figure(mW) + " mW" }

// Length writes a distance in mm, or from 20 cm up in cm.
func Length(mm float64) string {
	if mm >= 200 {
		return Figure(mm/10) + " cm"
	}
	return Figure(mm) + " mm"
}

// Count writes "1 row" or "2 rows".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// WithUnit puts a unit, if there is one, after a number.
func WithUnit(number string, unit filing.Unit) string {
	return strings.TrimSpace(number + " " + string(unit))
}

// Shown is a value as the filing prints it.
func Shown(v *filing.Value) string { return WithUnit(cmp.Or(v.Text, Figure(v.Number)), v.Unit) }

// Gain is a gain as the filing prints it, marked where it is a plain ratio.
func Gain(v *filing.Value) string {
	if v.Unit == filing.NoUnit {
		return Shown(v) + " (numeric)"
	}
	return Shown(v)
}

// Tolerance is a tolerance without its sign, in dB unless it has another unit.
func Tolerance(v *filing.Value) string {
	unit := v.Unit
	if unit == filing.NoUnit || unit == filing.DBm {
		unit = filing.DB
	}
	return WithUnit(Figure(math.Abs(v.Number)), unit)
}

// NumberLike writes a number, given in base units, in the unit of a printed one.
// It has the printed one's decimals, or three digits if that is more.
func NumberLike(v *filing.Value, base float64) string {
	x := v.Unit.FromBase(base)
	decimals := 0
	if v.Step > 0 {
		decimals = min(max(int(math.Round(-math.Log10(v.Step))), 0), 9)
	}
	switch {
	case math.IsNaN(x) || math.IsInf(x, 0):
		return Figure(x)
	case v.Unit.Logarithmic():
		return Fixed(x, min(max(decimals, 2), 4))
	case math.Abs(x)*math.Pow10(decimals) < 100:
		return Significant(x, 3)
	}
	return Fixed(x, decimals)
}

// Like is NumberLike with the unit.
func Like(v *filing.Value, base float64) string { return WithUnit(NumberLike(v, base), v.Unit) }

// List joins words as a sentence does.
func List(words []string, conjunction string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " " + conjunction + " " + words[len(words)-1]
}
