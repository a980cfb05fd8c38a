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
	for _, group := range []struct {
		title    string
		file     string
		findings []audit.Finding
		colour   term.Colour
	}{
		{"Fixed", result.Before.File, result.Fixed, term.Green},
		{"Not verified, as the new revision was not read whole", result.Before.File, result.Unverified, term.Yellow},
		{"Remaining", result.After.File, result.Remaining, term.Yellow},
		{"New", result.After.File, result.New, term.Red},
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
	parts = append(parts, rowChangesText(result, style), wordingText(result.Wording, style), diffOutcome(result, style))
	_, err := io.WriteString(w, strings.Join(parts, "\n"))
	return err
}

func rowChangesText(result diff.Result, style term.Style) string {
	var text strings.Builder
	title := fmt.Sprintf("Rows (%d different, %d the same)", len(result.Rows), result.UnchangedRows)
	text.WriteString(style.Paint(term.Bold, title) + "\n")
	for _, change := range result.Rows {
		row, sign, colour := change.New, "~", term.Plain
		var details []string
		for _, field := range change.Fields {
			details = append(details, field.Name+" "+orDash(field.Old)+" -> "+orDash(field.New))
		}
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
	return counts
}
