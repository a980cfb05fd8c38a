package render

import (
	"strconv"
	"strings"
	"testing"

	"rfaudit/audit"
	"rfaudit/audit/render/term"
	"rfaudit/audit/review"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

func wantAll(t *testing.T, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if unwanted, negated := strings.CutPrefix(want, "!"); strings.Contains(text, unwanted) == negated {
			t.Errorf("want %q of:\n%s", want, text[max(0, strings.Index(text, "<main>")):])
		}
	}
}

func TestLetterPlacesEveryRowAndNamesTheColumn(t *testing.T) {
	report := oneRowReport("GFSK")
	finding := &report.Findings[0]
	for i := 2; i <= 12; i++ {
		row := report.Rows[0]
		row.ID, row.At.Line = "r"+strconv.Itoa(i), 13+i
		if i > 4 {
			row.Label = "MCS" + strconv.Itoa(i)
		}
		report.Rows, finding.Rows = append(report.Rows, row), append(finding.Rows, row.ID)
	}
	finding.At.Source, finding.Clause, finding.Message = "2.441", "The filing must agree with itself", "It is not that of row r2."
	read := &filing.Filing{
		Rows:   []filing.Row{{Transmitter: filing.Transmitter{Frequency: &filing.Value{At: finding.At}}}},
		Tables: []filing.Table{{Columns: []filing.Column{{Heading: "Freq. (GHz)", Role: "frequency"}}}},
	}
	var out strings.Builder
	if err := (Batch{{Report: report, Filing: read}}).Letter(&out); err != nil {
		t.Fatal(err)
	}
	wantAll(t, out.String(), `column "Freq. (GHz)"`, "Rows: GFSK at 2441 MHz (page 2, lines 14-17); MCS5", "and 1 more row (page 2, line 25)",
		"that of the row for GFSK at 2441 MHz (page 2, line 15)", "!agree with itself")
}

func TestAdviceAboutFlagsIsTakenOut(t *testing.T) {
	for message, want := range map[string]string{
		"the PDF is locked with a password: give it with --password":                 "the PDF is locked with a password",
		"timed out: it takes longer than 2m; raise --timeout to allow more":          "timed out: it takes longer than 2m",
		"Print every input. A reviewer who knows the value can give it by --assume.": "Print every input.",
		"Mode A: -- is printed, at 2.4 GHz.":                                         "Mode A: -- is printed, at 2.4 GHz.",
	} {
		if got := WithoutFlags(message); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestFiguresAreShownAsPrintedAndTotalsCount(t *testing.T) {
	report := oneRowReport("BLE")
	row := &report.Rows[0]
	row.Method, row.Unit, row.LimitUnit = rules.EUMPE, "mW/cm2", "mW/cm2"
	row.Reported, row.Recomputed, row.Limit = new(0.001), new(0.001), new(61*61/3770.0)
	report.Rows = append(report.Rows, audit.Row{ID: "r2", Method: rules.ExemptSAR, Unit: "mW"})
	report.Sums = []audit.Sum{{ID: "s1", Recomputed: new(1.03), Limit: new(1.0), Passes: new(false)}}
	batch := Batch{{Report: report, Filing: &filing.Filing{Rows: []filing.Row{{Result: &filing.Value{Text: "1.940", Unit: filing.VPerM}}, {}}}}}
	var page, text strings.Builder
	if batch.HTML(&page, "") != nil || batch.Text(&text, term.Style{}) != nil {
		t.Fatal("not written")
	}
	wantAll(t, page.String(), "Largest share of a limit: 103%", "<small>V/m</small>", ">1.940<", ">1.942<", ">61<", "with x = -log")
	wantAll(t, text.String(), "V/m", " 1.940 ", "!0.001")
}

func TestCommentsMarkEveryRowOfAFinding(t *testing.T) {
	report := oneRowReport("GFSK")
	report.Rows = append(report.Rows, audit.Row{ID: "r2"})
	first, second := filing.Place{Page: 2, Box: filing.Box{X1: 9, Y1: 9}}, filing.Place{Page: 3, Box: filing.Box{X1: 9, Y1: 9}}
	report.Findings[0].Rows, report.Findings[0].At, report.Findings[0].Excerpts = []string{"r1", "r2"}, first, nil
	comments := Audited{
		Report: report, Filing: &filing.Filing{Rows: []filing.Row{{Limit: &filing.Value{At: first}}, {Limit: &filing.Value{At: second}}}},
		Decisions: audit.Decisions{Dismissed: []audit.Dismissed{{Reason: "it is in the letter"}}},
	}.Comments()
	if len(comments) != 3 || comments[1].Page != 2 || len(comments[1].Boxes) != 1 || comments[2].Page != 3 {
		t.Fatalf("got %+v", comments)
	}
	wantAll(t, comments[0].Text+comments[2].Text, "Review.", "it is in the letter", "That is the result for 2437 MHz.")
}

func TestTheLetterOnSeveralDevicesNamesThem(t *testing.T) {
	var out strings.Builder
	err := Application{Report: review.Report{
		Documents: []review.Listing{{File: "inbox/a.pdf"}, {File: "inbox/b.pdf"}},
		Devices:   []review.Device{{ID: "2ZZZZ-A", Files: []string{"inbox/a.pdf"}}, {ID: "2YYYY-B", Files: []string{"inbox/b.pdf"}}},
	}}.Letter(&out)
	if err != nil || !strings.Contains(out.String(), "\n- 2ZZZZ-A: a.pdf\n- 2YYYY-B: b.pdf\n") {
		t.Errorf("%v\n%s", err, &out)
	}
}
