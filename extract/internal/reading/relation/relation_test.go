package relation

import (
	"testing"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/reading/vocab"
	"rfaudit/rules/interval"
)

func TestMoreDigitsAreMoreEvidence(t *testing.T) {
	in := Inputs{Power: interval.Point(100), Distance: interval.Point(200)}
	evidence := func(number, step float64) Bits {
		return in.Evidence(vocab.RoleDensity, Output(number, step, filing.MWPerCM2))
	}
	coarse, fine, wrong := evidence(0.02, 0.01), evidence(0.01989, 0.00001), evidence(0.0249, 0.0001)
	if coarse <= 0 || fine < coarse+4 || wrong != 0 {
		t.Errorf("0.02 has %.1f bits, 0.01989 has %.1f, and 0.0249 has %.1f", coarse, fine, wrong)
	}
}
