package sheet

import (
	"strings"
	"testing"

	"rfaudit/audit"
	"rfaudit/audit/render"
)

func TestFormulasAreDefusedAsInAReport(t *testing.T) {
	for cell, want := range map[string]string{
		"=1+1": "'=1+1", "\t@SUM(A1)": "'@SUM(A1)", "-2+3": "'-2+3", "+Inf": "'+Inf", "-3.5": "-3.5", "a=b": "a=b",
	} {
		var table, report strings.Builder
		if err := Write(&table, [][]string{{cell}}); err != nil || table.String() != want+"\n" {
			t.Errorf("%q is written as %q (%v), want %q", cell, table.String(), err, want)
		}
		if err := render.CSV(&report, []audit.Report{{File: cell}}); err != nil || !strings.Contains(report.String(), "\n"+want+",") {
			t.Errorf("a report has %q as %q (%v), want %q", cell, report.String(), err, want)
		}
	}
}
