package render

import (
	"fmt"
	"io"
	"strings"

	"rfaudit/audit"
	"rfaudit/audit/render/term"
	"rfaudit/extract/filing"
)

// Text writes each report for a terminal: its findings, what was not read, its rows and its verdict.
// Several reports end with a list of their verdicts.
func Text(w io.Writer, reports []audit.Report, style term.Style) error {
	return batchOf(reports).Text(w, style)
}

// Text is the function of that name, with the reviewer's decisions above each verdict.
func (b Batch) Text(w io.Writer, style term.Style) error {
	var parts []string
	for _, exhibit := range b {
		parts = append(parts, reportText(exhibit, style))
	}
	if len(b) > 1 {
		parts = append(parts, overviewText(b, style))
	}
	_, err := io.WriteString(w, strings.Join(parts, "\n"))
	return err
}

func reportText(exhibit Audited, style term.Style) string {
	report := exhibit.Report
	var parts []string
	if identity := identityWords(report.Identity); identity != "" {
		parts = append(parts, style.Paint(term.Bold, term.Printable(report.File+": "+identity))+"\n")
	}
	for _, finding := range report.Findings {
		parts = append(parts, findingText(report.File, finding, style))
	}
	for _, part := range report.Unread {
		parts = append(parts, unreadText(report.File, part, style))
	}
	parts = append(parts, rowTables(exhibit, style)...)
	if len(report.Sums) > 0 {
		parts = append(parts, sumTable(report.Sums, style))
	}
	if len(report.Assumed) > 0 {
		parts = append(parts, term.Wrap("Assumed, not printed in the filing: ", strings.Join(report.Assumed, ", ")))
	}
	outcome := outcomeWords(report)
	if decided := decisionWords(exhibit.Decisions); decided != "" {
		parts, outcome = append(parts, decisionsText(exhibit.Decisions, style)), outcome+" (after "+decided+")"
	}
	verdict := style.Paint(verdictColour(report.Verdict), string(report.Verdict))
	parts = append(parts, fmt.Sprintf("%s: %s - %s\n", term.Printable(report.File), verdict, term.Printable(outcome)))
	return strings.Join(parts, "\n")
}

func decisionsText(d audit.Decisions, style term.Style) string {
	text := style.Paint(term.Bold, "changed by the reviewer") + "\n"
	for _, c := range d.Corrected {
		text += term.Wrap("  corrected ", correctedWords(c))
	}
	for _, dismissed := range d.Dismissed {
		text += term.Wrap("  dismissed ", dismissedWords(dismissed))
	}
	return text
}

func findingText(file string, finding audit.Finding, style term.Style) string {
	const shownExcerpts = 3
	colour := severityColour(finding.Severity)
	text := findingHeading(file, finding, style) + "\n"
	for _, excerpt := range finding.Excerpts[:min(len(finding.Excerpts), shownExcerpts)] {
		line, carets := underline(excerpt)
		text += "  " + line + "\n"
		if carets != "" {
			text += "  " + style.Paint(colour, carets) + "\n"
		}
	}
	text += term.Wrap("  ", finding.Message)
	for _, step := range finding.Steps {
		text += term.Wrap("    ", step)
	}
	if clause := term.Printable(citable(finding.Clause)); clause != "" {
		text += "  " + style.Paint(term.Faint, clause) + "\n"
	}
	return text
}

func findingHeading(file string, finding audit.Finding, style term.Style) string {
	heading := style.Paint(severityColour(finding.Severity), fmt.Sprintf("%s[%s]", finding.Severity, finding.Check))
	heading += " " + placeIn(file, finding.At)
	if len(finding.Rows) > 0 {
		heading += " (" + rowRanges(finding.Rows) + ")"
	}
	return heading
}

func unreadText(file string, part filing.Unread, style term.Style) string {
	text := style.Paint(term.Yellow, "unread") + " " + placeIn(file, part.At) + "\n"
	if part.Text != "" {
		text += "  " + term.Shorten(part.Text, excerptColumns) + "\n"
	}
	return text + term.Wrap("  ", part.Reason)
}

func overviewText(exhibits Batch, style term.Style) string {
	table := term.Table{Columns: []term.Column{{Heading: "verdict"}, {Heading: "file"}, {Heading: "found"}}}
	files := map[audit.Verdict]int{}
	for _, exhibit := range exhibits {
		report := exhibit.Report
		files[report.Verdict]++
		table.Add(verdictColour(report.Verdict), string(report.Verdict), report.File, joinPresent(", ", countWords(report), decisionWords(exhibit.Decisions)))
	}
	var counts []string
	for _, verdict := range []audit.Verdict{
		audit.Fail, audit.Review, audit.Incomplete, audit.Unreadable, audit.NoCalculation, audit.Pass,
	} {
		if files[verdict] > 0 {
			counts = append(counts, fmt.Sprintf("%d %s", files[verdict], verdict))
		}
	}
	return table.Format(style) + fmt.Sprintf("\n%d files: %s\n", len(exhibits), strings.Join(counts, ", "))
}

func severityColour(severity audit.Severity) term.Colour {
	switch severity {
	case audit.Error:
		return term.Red
	case audit.Warning:
		return term.Yellow
	default:
		return term.Cyan
	}
}

func verdictColour(verdict audit.Verdict) term.Colour {
	switch verdict {
	case audit.Pass:
		return term.Green
	case audit.Fail, audit.Unreadable:
		return term.Red
	default:
		return term.Yellow
	}
}
