package columns

import (
	"strings"
	"testing"

	"rfaudit/extract/internal/reading/ledger/ledgertest"
	"rfaudit/extract/internal/reading/series"
)

func rolesIn(t *testing.T, text string) string {
	t.Helper()
	l := ledgertest.Of(t, text)
	var roles []string
	for _, table := range Read(l, series.Find(l, ledgertest.Unmarked(l)), nil) {
		for _, column := range table.Columns {
			roles = append(roles, strings.TrimSpace(column.Role+" "+string(column.Unit)))
		}
	}
	return strings.Join(roles, ", ")
}

func TestArithmeticNamesColumnsThatWordsDoNot(t *testing.T) {
	got := rolesIn(t, "Carrier   Drive   Feed   Gap   Result\n2402   4.00   2.512   5   0.7786\n2440   5.20   3.311   5   1.0344\n2480   6.10   4.074   5   1.2831")
	if want := "frequency MHz, power dBm, power mW, distance mm, result"; got != want {
		t.Errorf("roles = %s, want %s", got, want)
	}
}

func TestArithmeticExplainsNoSlipAway(t *testing.T) {
	// The results follow from the dBm taken as mW.
	got := rolesIn(t, "Frequency (MHz)   Power (dBm)   Distance (mm)   Result\n2402              4.00          5               1.240\n2480              6.10          5               1.921")
	if want := "frequency MHz, power dBm, distance mm, result"; got != want {
		t.Errorf("roles = %s, want %s", got, want)
	}
}
