package reading_test

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/reading"
)

// repeated gives a text of n calculations, from a format that takes the MHz, the mW and the exclusion value at 5 mm.
func repeated(format string) func(n int) string {
	return func(n int) string {
		var text strings.Builder
		for i := range n {
			mhz, mW := 2402+i%79, 1+float64(i)/1000
			fmt.Fprintf(&text, format, mhz, mW, mW/5*math.Sqrt(float64(mhz)/1000))
		}
		return text.String()
	}
}

func wideTable(columns int) string {
	row := func(format string) string { return repeated(format)(columns/4) + "|\n" }
	return strings.Repeat("| Frequency (MHz) | Power (mW) | Distance (mm) | Result ", columns/4) + "|\n" +
		strings.Repeat("|---", columns/4*4) + "|\n" + strings.Repeat(row("| %d | %.3f | 5 | %.3f "), 10)
}

// BenchmarkGrowth reports the time for a text over four times that for a quarter of it:
// 1 where time grows in proportion, 4 where it grows with the square.
func BenchmarkGrowth(b *testing.B) {
	for _, c := range []struct {
		name string
		size int
		text func(int) string
	}{
		{"blocks", 5000, repeated("Frequency: %d MHz\nPower: %.3f mW\nDistance: 5 mm\nResult: %.3f\nLimit: 3.0\n\n")},
		{"equations", 5000, repeated("At %d MHz: (%.3f mW / 5 mm) x √2.44 = %.3f < 3.0\n")},
		{"one-number lines", 5000, repeated("%d\n%.3f\n5\n%.3f\n")},
		{"small tables", 2000, repeated("Frequency (MHz)   Power (mW)   Distance (mm)   Result\n%d              %.3f        5               %.3f\n\n")},
		{"rows", 5000, func(n int) string {
			return "Frequency (MHz)   Power (mW)   Distance (mm)   Result\n" + repeated("%d              %.3f        5               %.3f\n")(n)
		}},
		{"columns", 40, wideTable},
	} {
		b.Run(c.name, func(b *testing.B) {
			quarter, whole := parse(b, exclusion+"\n"+c.text(c.size/4)), parse(b, exclusion+"\n"+c.text(c.size))
			var forQuarter, forWhole time.Duration
			for b.Loop() {
				start := time.Now()
				reading.Filing(quarter, filing.Assumptions{})
				middle := time.Now()
				reading.Filing(whole, filing.Assumptions{})
				forQuarter, forWhole = forQuarter+middle.Sub(start), forWhole+time.Since(middle)
			}
			b.ReportMetric(forWhole.Seconds()/(4*forQuarter.Seconds()), "growth")
		})
	}
}
