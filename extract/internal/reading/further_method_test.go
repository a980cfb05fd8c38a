package reading_test

import "testing"

func TestFormOfAFurtherMethodAfterATable(t *testing.T) {
	const fields = `EMF exposure assessment
2 Fields under EN 62311

| Mode | Frequency (MHz) | EIRP (mW) | Distance (m) | E-field (V/m) | Limit (V/m) |
|---|---|---|---|---|---|
| WLAN | 2437 | 100 | 0.20 | 8.66 | 61 |

3 The second transmitter under EN 62479
`
	const form = "| Frequency | 2437 MHz |\n|---|---|\n| Max. e.i.r.p. | 3.16 mW |\n"
	both := []string{"eu-mpe", "eu-low-power used=3.16mW limit=20mW"}
	checkExhibits(t, []exhibit{
		{"no radio is named", fields + form + "| Exclusion level | 20 mW |", both},
		{"a miscopied level", fields + form + "| Exclusion level | 25 mW |", []string{"eu-mpe", "eu-low-power limit=25mW"}},
		{"a level named for low power", fields + form + "| Low-power level | 20 mW |", both},
		{"a level named as a power", fields + form + "| Exemption power | 20 mW |", both},
	})
}
