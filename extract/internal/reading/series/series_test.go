package series

import (
	"slices"
	"strings"
	"testing"

	"rfaudit/extract/internal/reading/ledger/ledgertest"
)

func TestEveryShapeOffersTheSameRecords(t *testing.T) {
	const want = "2402 2.51 0.778; 2480 3.98 1.254"
	for name, text := range map[string]string{
		"markdown":      "| Mode | Frequency (MHz) | Power (mW) | Result |\n|---|---|---|---|\n| BLE | 2402 | 2.51 | 0.778 |\n| EDR | 2480 | 3.98 | 1.254 |",
		"aligned":       "Mode   Frequency (MHz)   Power (mW)   Result\nBLE    2402              2.51         0.778\nEDR    2480              3.98         1.254",
		"one line":      "Mode Frequency (MHz) Power (mW) Result BLE 2402 2.51 0.778 EDR 2480 3.98 1.254",
		"a cell a line": "Mode\nFrequency (MHz)\nPower (mW)\nResult\nBLE\n2402\n2.51\n0.778\nEDR\n2480\n3.98\n1.254",
		"turned":        "Frequency (MHz) 2402 2480\nPower (mW) 2.51 3.98\nResult 0.778 1.254",
		"column groups": "Frequency Power (MHz) (mW) 2402 2480 2.51 3.98 Result 0.778 1.254",
	} {
		l := ledgertest.Of(t, text)
		var offers []string
		for _, s := range Find(l, ledgertest.Unmarked(l)) {
			var lines []string
			for _, record := range s.Records {
				var cells []string
				for _, cell := range record.Cells {
					if cell.Figure >= 0 {
						cells = append(cells, l.Tokens[cell.Figure].Text)
					}
				}
				lines = append(lines, strings.Join(cells, " "))
			}
			offers = append(offers, strings.Join(lines, "; "))
		}
		if !slices.Contains(offers, want) {
			t.Errorf("%s: offers %q, want %q among them", name, offers, want)
		}
	}
}
