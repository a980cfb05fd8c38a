package quoted

import (
	"slices"
	"testing"

	"rfaudit/extract/internal/reading/ledger/ledgertest"
)

func TestOnlyTheRegulationsFiguresAreMarked(t *testing.T) {
	const own = "\nThe tag sends 3.16 mW at 2402 MHz."
	for name, table := range map[string]string{
		"limits":     "0.3-1.34 614 1.63 100 30\n1.34-30 824/f 2.19/f 180/f 30\n30-300 27.5 0.073 0.2 30",
		"thresholds": "MHz 5 10 15 20 25\n1900 11 22 33 44 54\n2450 10 19 29 38 48",
		"branches":   "ERP = 2040 f 0.3 GHz ≤ f < 1.5 GHz\n3060 1.5 GHz ≤ f ≤ 6 GHz",
	} {
		l := ledgertest.Of(t, table+own)
		var unmarked []string
		for token, marked := range Find(l).Marks {
			if l.Tokens[token].IsFigure() && !marked {
				unmarked = append(unmarked, l.Tokens[token].Figure.Text)
			}
		}
		if want := []string{"3.16", "2402"}; !slices.Equal(unmarked, want) {
			t.Errorf("%s: %v are not marked, want %v", name, unmarked, want)
		}
	}
}
