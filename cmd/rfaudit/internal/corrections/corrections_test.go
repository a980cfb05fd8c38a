package corrections

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"

	"rfaudit/audit"
	"rfaudit/audit/review"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

func printed(number float64, text string, unit filing.Unit, line, offset int) *filing.Value {
	_, fraction, _ := strings.Cut(text, ".")
	step := 1.0
	for range fraction {
		step /= 10
	}
	return &filing.Value{Text: text, Number: number, Step: step, Unit: unit, At: filing.Place{Line: line, Offset: offset}}
}

// twoRows pass. They share a distance, which stands on line 1, and line 9 is unread if asked for.
func twoRows(unread bool) *filing.Filing {
	f := &filing.Filing{}
	for i, label := range []string{"GFSK", "8DPSK"} {
		line := 3 + i
		power := filing.Power{Value: *printed(4, "4.0", filing.MW, line, 10), Kind: filing.Conducted, Stage: filing.Maximum}
		f.Rows = append(f.Rows, filing.Row{
			Transmitter: filing.Transmitter{
				Label: label, Frequency: printed(2480, "2480", filing.MHz, line, 5), Powers: []filing.Power{power},
				Distance: printed(5, "5", filing.MM, 1, 0), At: filing.Place{Line: line},
			},
			Method: rules.SARExclusion, Used: &power, Proof: filing.ByArithmetic,
			Result: printed(1.3, "1.3", "", line, 20), Limit: printed(3, "3.0", "", line, 30),
		})
	}
	if unread {
		f.Unread = []filing.Unread{{Reason: "a picture", At: filing.Place{Line: 9}}}
	}
	return f
}

func summary(result Result) string {
	words := []string{string(result.Report.Verdict)}
	for _, row := range result.Report.Rows {
		words = append(words, fmt.Sprintf("%s:%gmW,%gmm", row.ID, *row.PowerMW, *row.DistanceMM))
	}
	return strings.Join(words, " ")
}

func apply(t *testing.T, f *filing.Filing, list string) (Result, error) {
	t.Helper()
	file, err := Parse([]byte(`{"schema": 1, "corrections": [` + list + `]}`))
	if err != nil {
		return Result{}, err
	}
	before, _ := json.Marshal(f)
	result, err := file.Audit("x", f, audit.Options{})
	if after, _ := json.Marshal(f); string(after) != string(before) {
		t.Error("the filing was changed")
	}
	return result, err
}

// These are also the file's first version, which must stay readable.
func TestEachKindOfCorrection(t *testing.T) {
	const distance, newRow = `{"text": "5", "at": {"line": 1}, "offset": 0}`,
		`"add": {"method": "sar-exclusion", "label": "GFSK", "frequency": "2402-2480 MHz", "power": "2mW", "distance": "5mm", "result": "0.6"}`
	for _, c := range []struct {
		unread     bool
		list, want string
	}{
		{false, `{"row": "r2", "set": {"power": "12mW", "result": "3.8"}}`, "fail r1:4mW,5mm r2:12mW,5mm"},
		{false, `{"row": "r1", "remove": true}, {"row": "r2", "set": {"power": "2mW", "result": "0.6"}}`, "pass r2:2mW,5mm"},
		{false, `{"figures": [` + distance + `], "unit": "cm"}`, "review r1:4mW,50mm r2:4mW,50mm"},
		{false, `{"figures": [` + distance + `], "value": "10"}, {"dismiss": "result-mismatch", "rows": ["r1", "r2"]}`, "pass r1:4mW,10mm r2:4mW,10mm"},
		{false, `{"figures": [` + distance + `], "value": "10"}, {"dismiss": "result-mismatch", "row": "r1"}`, "review r1:4mW,10mm r2:4mW,10mm"},
		{false, `{"figures": [{"text": "4.0", "at": {"line": 3}, "offset": 10}], "role": "none"},
			{"figures": [{"text": "4,100", "number": "4.100", "at": {"line": 3}, "offset": 15}], "role": "power", "unit": "mW"}`, "pass r1:4.1mW,5mm r2:4mW,5mm"},
		{true, `{"no_calculation": {"line": 9}, "reason": "a logo"}`, "pass r1:4mW,5mm r2:4mW,5mm"},
		{true, `{` + newRow + `}`, "incomplete r1:4mW,5mm r2:4mW,5mm r3:2mW,5mm"},
		{true, `{` + newRow + `, "settles": {"line": 9}}`, "pass r1:4mW,5mm r2:4mW,5mm r3:2mW,5mm"},
	} {
		result, err := apply(t, twoRows(c.unread), c.list)
		if got := summary(result); err != nil || got != c.want || len(result.Decisions.Corrected) == 0 {
			t.Errorf("%s:\ngot %s, %v, want %s\n%+v", c.list, got, err, c.want, result.Report.Findings)
		}
	}
}

func TestAMethodCanBeChanged(t *testing.T) {
	result, err := apply(t, twoRows(false), `{"row": "r1", "set": {"method": "exempt-sar", "result": "none", "limit": "2.72"}}`)
	if row := result.Report.Rows[0]; err != nil || row.Method != rules.ExemptSAR || *row.Passes || *row.Reported != 2.72 {
		t.Errorf("got %+v, %v", row, err)
	}
}

func TestWrongCorrectionsAreRefused(t *testing.T) {
	for list, want := range map[string]string{
		`{"row": "r1", "set": {"distance": "20"}}`:   `correction 1: distance "20" needs one of the units`,
		`{"row": "r1", "set": {"colour": "red"}}`:    `"colour" is not one of`,
		`{"row": "r1", "set": {"method": "guess"}}`:  `method "guess" is not one of`,
		`{"row": "r1", "set": {"power": "-3mW"}}`:    "out of range",
		`{"row": "r1", "set": {"distance": 20}}`:     "cannot take a JSON number",
		`{"set": {"distance": "20cm"}}`:              `say which "row"`,
		`{"row": "r1"}`:                              "give one of",
		`{"row": "r1", "sett": {}}`:                  `unknown field "sett"`,
		`{"no_calculation": {"line": 2}}`:            `nothing is unread at "line 2"`,
		`{"figures": [{"text": "7"}], "value": "8"}`: "belongs to no row",
		"\n{,}": "line 2 is not JSON",
	} {
		if _, err := apply(t, twoRows(false), list); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", list, err, want)
		}
	}
	var field FieldError
	if _, err := apply(t, twoRows(false), `{"row": "r1", "set": {"gain": "high"}}`); !errors.As(err, &field) || field.Field != "gain" {
		t.Errorf("got %v for the field %q", err, field.Field)
	}
}

func TestVersionsAndEncodings(t *testing.T) {
	utf16 := "\xff\xfe" + strings.Join(strings.Split(`{"schema":1}`, ""), "\x00") + "\x00"
	for content, want := range map[string]string{
		"\ufeff" + `{"schema": 1}`: "<nil>", utf16: "<nil>",
		`{"schema": 2, "new": 1}`: "use a newer one", `{}`: "lacks", ``: "empty", `{"schema": 1}{}`: "more follows",
	} {
		if _, err := Parse([]byte(content)); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q: got %v, want %q", content, err, want)
		}
	}
}

func TestSetsGoToTheirOwnDocuments(t *testing.T) {
	file := File{
		Set:       Set{Corrections: []Correction{{Dismiss: "wrong-limit"}}},
		Documents: []Set{{SHA256: "b", Corrections: []Correction{{Row: "r1", Remove: true}}}},
	}
	sets, err := file.For("a", "b")
	if err != nil || len(sets[0].Corrections) != 1 || len(sets[1].Corrections) != 2 {
		t.Errorf("got %+v, %v", sets, err)
	}
	if _, err := file.For("a"); err == nil {
		t.Error("another document's corrections were taken")
	}
}

func TestAnAssumedValueStillFailsARow(t *testing.T) {
	f := twoRows(false)
	f.Rows[0].Tolerance = &filing.Value{Text: "6", Number: 6, Step: 1, Unit: filing.DB, Origin: filing.Assumed}
	f.Rows[0].Powers[0].Stage, f.Rows[0].Used.Stage = filing.Measured, filing.Measured
	result, _ := (*Set)(nil).Audit("x", f, audit.Options{})
	if first := result.Report.Findings[0]; result.Report.Verdict != audit.Fail || !strings.Contains(first.Message, "assumed: tolerance 6 dB") {
		t.Errorf("got %s: %s", result.Report.Verdict, first.Message)
	}
}

func TestAFindingBetweenDocumentsIsDismissedForOneRadio(t *testing.T) {
	report := review.Report{
		Documents: []review.Listing{{}}, Reports: []audit.Report{{Rows: []audit.Row{{}}}},
		Verdict: audit.Fail, Radios: []review.Radio{{Name: "LoRa", Measured: []review.Cell{{Findings: []int{1, 2}}}}},
		Findings: []review.Finding{{Check: "a", Severity: audit.Error, Radio: "LoRa"}, {Check: "a", Severity: audit.Warning, Radio: "Wi-Fi"}},
	}
	got := (&Set{Corrections: []Correction{{Dismiss: "a", Radio: new("LoRa")}}}).Review(report)
	if cell := got.Radios[0].Measured[0]; got.Verdict != audit.Review || fmt.Sprint(cell.Findings) != "[1]" || len(got.Dismissed) != 1 || len(got.Remarks) > 0 {
		t.Errorf("got %+v", got)
	}
	if got := (&Set{Corrections: []Correction{{Dismiss: "a"}}}).Review(report); got.Verdict != audit.Pass {
		t.Errorf("got %s", got.Verdict)
	}
}

func TestAFindingBetweenDocumentsIsDismissedForOneExhibit(t *testing.T) {
	in := func(file string, page int) review.Finding {
		return review.Finding{Check: "a", Evidence: []review.Evidence{{File: file, At: filing.Place{Page: page}}}}
	}
	report := review.Report{Findings: []review.Finding{in("inbox/fcc/x.pdf", 1), in(`inbox\ised\x.pdf`, 1), in(`inbox\ised\x.pdf`, 2)}}
	got := (&Set{Corrections: []Correction{{Dismiss: "a", At: &filing.Place{File: "ised/x.pdf", Page: 1}}}}).Review(report)
	if len(got.Dismissed) != 1 || got.Dismissed[0].Evidence[0] != report.Findings[1].Evidence[0] {
		t.Errorf("dismissed %+v", got.Dismissed)
	}
}

func TestAPartIsSettledByItsLastFigure(t *testing.T) {
	f := twoRows(true)
	for line := 9; line <= 10; line++ {
		f.Figures = append(f.Figures, filing.Figure{Value: *printed(7, "7", "", line, 0), Account: filing.UnreadFigure})
	}
	const first, second = `{"figures": [{"text": "7", "at": {"line": 9}}], "role": "none"}`, `{"figures": [{"text": "7", "at": {"line": 10}}], "role": "none"}`
	for list, want := range map[string]audit.Verdict{first: audit.Incomplete, second: audit.Incomplete, first + "," + second: audit.Pass} {
		if result, err := apply(t, f, list); err != nil || result.Report.Verdict != want {
			t.Errorf("%s: got %s, %v", list, result.Report.Verdict, err)
		}
	}
}
