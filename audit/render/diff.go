package render

import (
	"fmt"
	"io"
	"strings"

	"rfaudit/audit"
	"rfaudit/audit/diff"
	"rfaudit/audit/render/term"
)

// DiffText writes, for a terminal, what changed between two revisions: findings, rows, wording and the verdict.
func DiffText(w io.Writer, result diff.Result, style term.Style) error {
	var parts []string
	if result.Caution != "" {
		parts = append(parts, style.Paint(term.Yellow, term.Printable(result.Caution))+"\n")
	}
	for _, group := range []struct {
		title    string
		file     string
		findings []audit.Finding
		colour   term.Colour
	}{
		{"Fixed", result.Before.File, result.Fixed, term.Green},
		{"Not verified, as their rows are gone or were not read", result.Before.File, result.Unverified, term.Yellow},
		{"Remaining", result.After.File, result.Remaining, term.Yellow},
		{"New", result.After.File, result.New, term.Red},
		{"Not compared, as the old revision was not read whole", result.After.File, result.Uncompared, term.Yellow},
	} {
		if len(group.findings) == 0 {
			continue
		}
		text := style.Paint(group.colour, fmt.Sprintf("%s (%d)", group.title, len(group.findings))) + "\n"
		for _, finding := range group.findings {
			text += "  " + findingHeading(group.file, finding, style) + "\n" + term.Wrap("    ", finding.Message)
		}
		parts = append(parts, text)
	}
	parts = append(parts, rowChangesText(result, style)+entriesText("Totals", result.Sums, style)+
		entriesText("Declarations", result.Declarations, style), wordingText(result.Wording, style), diffOutcome(result, style))
	_, err := io.WriteString(w, strings.Join(parts, "\n"))
	return err
}

func rowChangesText(result diff.Result, style term.Style) string {
	var text strings.Builder
	title := fmt.Sprintf("Rows (%d different, %d the same)", len(result.Rows), result.UnchangedRows)
	text.WriteString(style.Paint(term.Bold, title) + "\n")
	for _, change := range result.Rows {
		row, sign, colour := change.New, "~", term.Plain
		details := fieldWords(change.Fields)
		switch change.Change {
		case diff.Added:
			sign, colour, details = "+", term.Green, []string{"added", string(row.Method), passWord(row.Passes)}
		case diff.Removed:
			row, sign, colour, details = change.Old, "-", term.Red, []string{"removed", string(change.Old.Method)}
		}
		line := joinPresent(" ", row.ID, rowName(*row)) + ": " + strings.Join(details, ", ")
		text.WriteString(style.Paint(colour, strings.TrimSuffix(term.Wrap("  "+sign+" ", line), "\n")) + "\n")
	}
	return text.String()
}

func fieldWords(fields []diff.Field) []string {
	var words []string
	for _, field := range fields {
		words = append(words, field.Name+" "+orDash(field.Old)+" -> "+orDash(field.New))
	}
	return words
}

func entriesText(title string, entries []diff.Entry, style term.Style) string {
	if len(entries) == 0 {
		return ""
	}
	signs := map[diff.Change]string{diff.Changed: "  ~ ", diff.Added: "  + ", diff.Removed: "  - "}
	text := "\n" + style.Paint(term.Bold, fmt.Sprintf("%s (%d different)", title, len(entries))) + "\n"
	for _, entry := range entries {
		name := joinPresent(", ", term.Shorten(entry.Label, labelColumns), entry.At.String())
		text += term.Wrap(signs[entry.Change], joinPresent(": ", name, strings.Join(fieldWords(entry.Fields), ", ")))
	}
	return text
}

// wordingText marks words as git's word diff does, which reads the same without colour.
func wordingText(passages []diff.Passage, style term.Style) string {
	const spanColumns = 400
	var text strings.Builder
	text.WriteString(style.Paint(term.Bold, "Wording ("+term.Count(len(passages), "changed passage")+")") + "\n")
	for _, passage := range passages {
		var spans []string
		for _, span := range passage.Spans {
			words := term.Shorten(span.Text, spanColumns)
			switch span.Change {
			case diff.Removed:
				words = "[-" + words + "-]"
			case diff.Added:
				words = "{+" + words + "+}"
			}
			spans = append(spans, words)
		}
		text.WriteString(term.Wrap("  * ", strings.Join(spans, " ")))
	}
	return text.String()
}

func diffOutcome(result diff.Result, style term.Style) string {
	side := func(file diff.File) string {
		verdict := style.Paint(verdictColour(file.Verdict), string(file.Verdict))
		return term.Printable(file.File) + ": " + joinPresent(" - ", verdict, term.Printable(file.Error)) + "\n"
	}
	return "old " + side(result.Before) + "new " + side(result.After) + diffCounts(result) + "\n"
}

func diffCounts(result diff.Result) string {
	counts := fmt.Sprintf("%d fixed, %d remaining, %d new", len(result.Fixed), len(result.Remaining), len(result.New))
	if len(result.Unverified) > 0 {
		counts += fmt.Sprintf(", %d not verified", len(result.Unverified))
	}
	if len(result.Uncompared) > 0 {
		counts += fmt.Sprintf(", %d not compared", len(result.Uncompared))
	}
	return counts
}
