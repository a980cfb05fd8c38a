package doc

import "testing"

func TestClean(t *testing.T) {
	for raw, want := range map[string]string{
		"2402㎒ 2.4㎓ 8㏈m 5㎜ 1㎽/㎠":   "2402MHz 2.4GHz 8dBm 5mm 1mW/cm^2",
		"２４０２（ＭＨｚ）：":               "2402(MHz):",
		"8\u00a0dBm\u3000x\ty\n":   "8 dBm x y\n",
		"−3 –4 ‐5 \u00ad6":         "-3 -4 -5 -6",
		"sepa\u00adration":         "separation",
		"8+/-1 8 +/− 1 8＋／－1":      "8±1 8 ± 1 8±1",
		"5+-3":                     "5+-3",
		"dBµV dBμV ㎼":              "dBuV dBuV uW",
		"cm² 10⁻⁷ log₁₀ (f)½ 1½":   "cm^2 10^-7 log10 (f)^0.5 1 1/2",
		"ﬁeld 𝑃𝐺/4𝜋":               "field PG/4π",
		"\uf0b1\uf0a3\uf0d6\uf070": "±≤√π",
		"\uf06dW":                  "uW",
		"a\x1b[31m\x00\u202eb":     "a[31mb",
		"①2402":                    "①2402",
		"☒ yes ☐ no":               "■ yes □ no",
		"±≤≥√π×·∑~■□ 功率 전력 パワー": "±≤≥√π×·∑~■□ 功率 전력 パワー",
	} {
		if got := Clean(raw); got != want {
			t.Errorf("Clean(%q) = %q, want %q", raw, got, want)
		}
	}
}
