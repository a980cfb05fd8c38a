package reading_test

import (
	"fmt"
	"strings"
	"testing"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/format/plain"
	"rfaudit/extract/internal/reading"
)

// Openings that name a procedure, as every exhibit does.
const (
	exclusion = "RF exposure evaluation\nSAR test exclusion under KDB 447498 D01 v06.\n"
	mpe       = "RF exposure evaluation\nMaximum permissible exposure under 47 CFR 1.1310.\n"
	exemption = "RF exposure evaluation\nExemption under 47 CFR 1.1307(b)(3) and KDB 447498 D04.\n"
	canada    = "RF exposure evaluation\nExemption under ISED RSS-102 Issue 5.\n"
)

// exhibit is a text and, for each row that it prints, some of the fields that describe gives.
type exhibit struct {
	name, text string
	rows       []string
}

func parse(t testing.TB, text string) *doc.Document {
	t.Helper()
	document, err := plain.Read(text)
	if err != nil {
		t.Fatal(err)
	}
	return document
}

func read(t testing.TB, text string) *filing.Filing {
	t.Helper()
	return reading.Filing(parse(t, text), filing.Assumptions{})
}

// checkExhibits wants exactly the given rows of each exhibit, and nothing unread.
func checkExhibits(t *testing.T, exhibits []exhibit) {
	t.Helper()
	for _, e := range exhibits {
		t.Run(e.name, func(t *testing.T) {
			f := read(t, e.text)
			checkRows(t, f, e.rows...)
			checkPlaces(t, f)
			for _, unread := range f.Unread {
				t.Errorf("unread: %s: %q", unread.Reason, unread.Text)
			}
			if t.Failed() {
				t.Logf("text:\n%s", e.text)
			}
		})
	}
}

func checkRows(t *testing.T, f *filing.Filing, want ...string) {
	t.Helper()
	var got []string
	for _, row := range f.Rows {
		got = append(got, describe(row))
	}
	checkFields(t, got, want)
}

// checkFields wants each field of a line of want in the same line of got. "a|b" allows either.
func checkFields(t *testing.T, got, want []string) {
	t.Helper()
	if len(got) != len(want) {
		t.Errorf("got %d:\n%s\nwant %d:\n%s", len(got), strings.Join(got, "\n"), len(want), strings.Join(want, "\n"))
		return
	}
	for i := range want {
		for field := range strings.FieldsSeq(want[i]) {
			found := false
			for option := range strings.SplitSeq(field, "|") {
				found = found || strings.Contains(" "+got[i]+" ", " "+option+" ")
			}
			if !found {
				t.Errorf("number %d lacks %s: %s", i+1, field, got[i])
			}
		}
	}
}

// printed gives a value as "5mm", or as "5mm!cm" where cm is misprinted for mm.
func printed(v *filing.Value) string {
	if v == nil {
		return "none"
	}
	text := v.Text + string(v.Unit)
	if v.Misprint != filing.NoUnit {
		text += "!" + string(v.Misprint)
	}
	return text
}

func describeTransmitter(t filing.Transmitter) string {
	text := fmt.Sprintf("label=%s section=%s ch=%s f=%s d=%s tol=%s loss=%s duty=%s field=%s@%s",
		strings.ReplaceAll(t.Label, " ", "_"), strings.ReplaceAll(t.Section, " ", "_"), printed(t.Channel), printed(t.Frequency),
		printed(t.Distance), printed(t.Tolerance), printed(t.Loss), printed(t.Duty), printed(t.Field), printed(t.FieldDistance))
	if t.Band != nil {
		text += " band=" + t.Band.Low.Text + "-" + printed(&t.Band.High)
	}
	if t.Distance != nil && t.Distance.Origin != filing.Own {
		text += " d:" + string(t.Distance.Origin)
	}
	for _, power := range t.Powers {
		text += fmt.Sprintf(" p=%s %s=%[1]s", printed(&power.Value), power.Kind)
		if power.Stage != filing.Unstated {
			text += fmt.Sprintf(" %s=%s", power.Stage, printed(&power.Value))
		}
	}
	for _, gain := range t.Gains {
		text += " g=" + printed(&gain.Value)
	}
	return text
}

func describe(row filing.Row) string {
	text := fmt.Sprintf("%s %s result=%s limit=%s ratio=%s extremity=%t occupational=%t admits=%t ocr=%t line=%d",
		row.Method, describeTransmitter(row.Transmitter), printed(row.Result), printed(row.Limit), printed(row.Ratio),
		row.Exposure.Extremity, row.Exposure.Occupational, row.AdmitsExcess, row.FromOCR, row.At.Line)
	if row.Used != nil {
		text += " used=" + printed(&row.Used.Value)
	}
	return text
}
