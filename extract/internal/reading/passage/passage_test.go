package passage

import (
	"strings"
	"testing"

	"rfaudit/extract/internal/reading/expression"
	"rfaudit/extract/internal/reading/ledger/ledgertest"
)

func TestRolesOfProse(t *testing.T) {
	for text, want := range map[string]string{
		"The tune-up power is 5 dBm (3.16 mW) at 2480 MHz.":                  "power 5, power 3.16, frequency 2480",
		"Worst case: [2480MHz -1.64mW output power]":                         "frequency 2480, power 1.64",
		"Antenna gain: 2.1 dBi":                                              "gain 2.1",
		"The power of 1.9 mW is below 2.72 mW.":                              "power 1.9, threshold 2.72",
		"For a safety distance of 20 cm the density is 0.046 mW/cm2.":        "distance 20, density 0.046",
		"The spacing between the BLE antenna and the LoRa antenna is 32 mm.": "",
		"Each distance is rounded up to the next 0.1 m.":                     "",
	} {
		l := ledgertest.Of(t, text)
		none := ledgertest.Unmarked(l)
		var got []string
		for _, sentence := range Read(l, none, none, expression.Find(l, none)) {
			for _, f := range sentence.Facts {
				got = append(got, string(f.Role)+" "+f.Value.Text)
			}
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%s: %q, want %q", text, got, want)
		}
	}
}
