package term

import (
	"fmt"
	"strconv"
)

// Thousands writes a count with commas: 12,345.
func Thousands(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", Thousands(n/1000), n%1000)
}

// Percent writes a share to a tenth of a percent. Only none is 0%, and only all is 100%.
func Percent(count, of int) string {
	share := 100 * float64(count) / float64(of)
	switch {
	case of == 0:
		return "-"
	case count == 0 || count == of:
		return fmt.Sprintf("%.0f%%", share)
	case share < 0.05:
		return "<0.1%"
	case share >= 99.95:
		return ">99.9%"
	}
	return fmt.Sprintf("%.1f%%", share)
}

// OfLimit writes a ratio as a percentage, which is 100% or less only if the ratio is within the limit.
func OfLimit(ratio *float64) string {
	switch {
	case ratio == nil:
		return ""
	case *ratio > 1 && *ratio < 1.005:
		return ">100%"
	case *ratio < 0.005:
		return "<1%"
	}
	return Thousands(int(min(*ratio*100+0.5, 1e9))) + "%"
}
