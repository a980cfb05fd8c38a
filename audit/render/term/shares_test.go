package term

import "testing"

func TestSharesNeverRoundAcrossNoneAllOrTheLimit(t *testing.T) {
	for _, c := range [][2]string{
		{Thousands(1_002_030), "1,002,030"},
		{Percent(0, 0), "-"}, {Percent(0, 5), "0%"}, {Percent(1, 3), "33.3%"}, {Percent(5, 5), "100%"},
		{Percent(1, 100_000), "<0.1%"}, {Percent(99_999, 100_000), ">99.9%"},
		{OfLimit(nil), ""}, {OfLimit(new(0.001)), "<1%"}, {OfLimit(new(1.0)), "100%"}, {OfLimit(new(1.001)), ">100%"}, {OfLimit(new(12.5)), "1,250%"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
