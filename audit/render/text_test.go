package render

import (
	"encoding/csv"
	"strings"
	"testing"

	"rfaudit/audit"
	"rfaudit/audit/render/term"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

func oneRowReport(label string) audit.Report {
	at := filing.Place{Page: 2, Line: 14}
	return audit.Report{
		File: "inbox/draft.pdf", Verdict: audit.Review,
		Rows: []audit.Row{{
			ID: "r1", Method: rules.SARExclusion, Label: label, FrequencyMHz: new(2441.0), PowerMW: new(2.0), DistanceMM: new(5.0),
			Reported: new(0.62296), Recomputed: new(0.6), Limit: new(3.0), Ratio: new(0.2), Passes: new(true), At: at,
		}},
		Findings: []audit.Finding{{
			Check: "wrong-frequency", Severity: audit.Warning, Rows: []string{"r1"}, Message: "That is the result for 2437 MHz.",
			Steps: []string{"2 / 5 x sqrt(2.441) = 0.62495"}, Clause: "KDB 447498", At: at,
			Excerpts: []audit.Excerpt{{Text: "2.441 2±1 0.62296 3.00", Marks: []audit.Mark{{Start: 0, End: 5}, {Start: 11, End: 18}}}},
		}},
	}
}

func textOf(t *testing.T, style term.Style, reports ...audit.Report) string {
	t.Helper()
	var out strings.Builder
	if err := Text(&out, reports, style); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestTextShowsFindingRowsAndVerdict(t *testing.T) {
	const want = `warning[wrong-frequency] inbox/draft.pdf, page 2, line 14 (r1)
  2.441 2±1 0.62296 3.00
  ^^^^^     ^^^^^^^
  That is the result for 2437 MHz.
    2 / 5 x sqrt(2.441) = 0.62495
  KDB 447498

sar-exclusion
  row  mode  frequency  power  distance  printed  recomputed  limit  margin  by the  finding
                   MHz     mW        mm                                  dB  rule
  r1   GFSK       2441      2         5  0.62296         0.6    3.0     7.0  passes  warning

inbox/draft.pdf: review - 1 row, 1 warning; the filing needs correcting
`
	if got := textOf(t, term.Style{}, oneRowReport("GFSK")); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	if got := textOf(t, term.Style{Coloured: true}, oneRowReport("GFSK")); !strings.HasPrefix(got, "\x1b[1;33mwarning[") {
		t.Errorf("no colour in %q", got)
	}
}

func TestControlCharactersNeverReachTheTerminal(t *testing.T) {
	const hostile = "\x1b]0;title\a\u009b2J\r"
	report := oneRowReport(hostile)
	report.File, report.Identity.Lab, report.Assumed = hostile, hostile, []string{hostile}
	report.Unread = []filing.Unread{{Reason: hostile, Text: hostile, At: filing.Place{Sheet: hostile}}}
	report.Sums = []audit.Sum{{ID: "s1", Label: hostile}}
	finding := &report.Findings[0]
	finding.Message, finding.Clause, finding.Steps[0], finding.Excerpts[0].Text = hostile, hostile, hostile, hostile
	reports := []audit.Report{report, {File: hostile, Verdict: audit.Unreadable, Error: hostile}}

	var out strings.Builder
	for _, err := range []error{Text(&out, reports, term.Style{}), CSV(&out, reports), Letter(&out, reports)} {
		if err != nil {
			t.Fatal(err)
		}
	}
	if strings.ContainsAny(out.String(), "\x1b\a\u009b\r") {
		t.Errorf("control characters in %q", out.String())
	}
}

func TestLongExcerptKeepsItsMarkInView(t *testing.T) {
	text := strings.Repeat("蓝 word ", 50) + "8.91" + strings.Repeat(" more", 50)
	start := strings.Index(text, "8.91")
	line, carets := underline(audit.Excerpt{Text: text, Marks: []audit.Mark{{Start: start, End: start + 4}}})
	before, _, found := strings.Cut(line, "8.91")
	if !found || carets != strings.Repeat(" ", term.Width(before))+"^^^^" || term.Width(line) > excerptColumns+4 {
		t.Errorf("got\n%s\n%s", line, carets)
	}
}

func TestCSVHasARecordForEachRowFindingAndBadFile(t *testing.T) {
	var out strings.Builder
	if err := CSV(&out, []audit.Report{oneRowReport("=1+1"), {File: "b.pdf", Verdict: audit.Unreadable, Error: "empty"}}); err != nil {
		t.Fatal(err)
	}
	records, err := csv.NewReader(strings.NewReader(out.String())).ReadAll()
	if err != nil || len(records) != 4 {
		t.Fatalf("%v in\n%s", err, out.String())
	}
	for i, want := range []string{
		"inbox/draft.pdf|review|row|r1|sar-exclusion|'=1+1|2441|2|5|0.62296|0.6||3||0.2|true|wrong-frequency|||||page 2, line 14",
		"inbox/draft.pdf|review|finding||||||||||||||wrong-frequency|warning|r1|That is the result for 2437 MHz.|KDB 447498|page 2, line 14",
		"b.pdf|unreadable|file|||||||||||||||||empty||",
	} {
		if got := strings.Join(records[i+1], "|"); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestNoCellIsAFormula(t *testing.T) {
	for cell, want := range map[string]string{
		"=A1": "'=A1", "\t@SUM(A1)": "'@SUM(A1)", "-2+3": "'-2+3", "+cmd": "'+cmd", "-Inf": "'-Inf", "-3.5": "-3.5", "-1e-7": "-1e-7", "a=b": "a=b",
	} {
		if got := inertCell(cell); got != want {
			t.Errorf("%q is written %q, want %q", cell, got, want)
		}
	}
}

func TestLetterAsksForErrorsFirstAndNotForNotes(t *testing.T) {
	report := oneRowReport("GFSK")
	report.Findings = append(report.Findings,
		audit.Finding{Check: "outdated-guidance", Severity: audit.Note, Message: "An old edition."},
		audit.Finding{Check: "limit-exceeded", Severity: audit.Error, Message: "Over the limit.", Steps: []string{"also r1: 3.1 > 3.0"}})
	var out strings.Builder
	if err := Letter(&out, []audit.Report{report}); err != nil {
		t.Fatal(err)
	}
	rest := out.String()
	for _, part := range []string{
		"Subject: RF exposure exhibit draft.pdf\n", "2 points", "\n1. ", "Over the limit.", "also GFSK at 2441 MHz: 3.1", "Please ",
		"\n2. ", "(page 2, line 14: GFSK at 2441 MHz)", "sqrt(2.441)", "Reference: KDB 447498", "Please ", "Kind regards",
	} {
		var found bool
		if _, rest, found = strings.Cut(rest, part); !found {
			t.Fatalf("%q is missing or out of order in\n%s", part, out.String())
		}
	}
	if strings.Contains(out.String(), "An old edition") {
		t.Error("a note is in the letter")
	}
}

func TestRowRanges(t *testing.T) {
	if got := rowRanges(strings.Fields("r1 r2 r3 r5 r9 r10 s1")); got != "r1-r3, r5, r9-r10, s1" {
		t.Errorf("got %q", got)
	}
}

func TestTheMarginOfAFieldIsInDecibelsOfPower(t *testing.T) {
	for unit, want := range map[string]string{"mW/cm2": "10.0", "V/m": "20.0", "A/m": "20.0"} {
		if got := marginWords(audit.Row{Unit: unit, Ratio: new(0.1)}); got != want {
			t.Errorf("a tenth of a limit in %s is %s dB, want %s", unit, got, want)
		}
	}
}

func TestARowShowsTheRangeThatItPrints(t *testing.T) {
	report := oneRowReport("GFSK")
	report.Rows[0].FrequencyMHz = nil
	band := &filing.Band{Low: filing.Value{Number: 2402, Unit: filing.MHz}, High: filing.Value{Number: 2.48, Unit: filing.GHz}}
	var row filing.Row
	row.At, row.Label, row.Method, row.Band = report.Rows[0].At, "GFSK", rules.SARExclusion, band
	exhibit := Audited{Report: report, Filing: &filing.Filing{Rows: []filing.Row{row}}}
	if table := rowTables(exhibit, term.Style{})[0]; !strings.Contains(table, "2402-2480") {
		t.Error(table)
	}
}
