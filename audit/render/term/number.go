package term

import (
	"math"
	"strconv"
)

// Number writes x to the given significant digits, or to the unit where that is finer, with no exponent
// and no trailing zeros.
func Number(x float64, digits int) string {
	if math.Abs(x) >= math.Pow10(digits) {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
	if rounded == 0 {
		return "0"
	}
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

// Count writes a number of things: "1 row", "2,400 rows".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Thousands(n) + " " + noun
}
