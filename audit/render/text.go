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
	var parts []string
	for _, report := range reports {
		parts = append(parts, reportText(report, style))
	}
	if len(reports) > 1 {
		parts = append(parts, overviewText(reports, style))
	}
	_, err := io.WriteString(w, strings.Join(parts, "\n"))
	return err
}

func reportText(report audit.Report, style term.Style) string {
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
	parts = append(parts, rowTables(report, style)...)
	if len(report.Sums) > 0 {
		parts = append(parts, sumTable(report.Sums, style))
	}
	if len(report.Assumed) > 0 {
		parts = append(parts, term.Wrap("Assumed, not printed in the filing: ", strings.Join(report.Assumed, ", ")))
	}
	verdict := style.Paint(verdictColour(report.Verdict), string(report.Verdict))
	parts = append(parts, fmt.Sprintf("%s: %s - %s\n", term.Printable(report.File), verdict, term.Printable(outcomeWords(report))))
	return strings.Join(parts, "\n")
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
	if clause := term.Printable(finding.Clause); clause != "" {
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

func overviewText(reports []audit.Report, style term.Style) string {
	table := term.Table{Columns: []term.Column{{Heading: "verdict"}, {Heading: "file"}, {Heading: "found"}}}
	files := map[audit.Verdict]int{}
	for _, report := range reports {
		files[report.Verdict]++
		table.Add(verdictColour(report.Verdict), string(report.Verdict), report.File, countWords(report))
	}
	var counts []string
	for _, verdict := range []audit.Verdict{
		audit.Fail, audit.Review, audit.Incomplete, audit.Unreadable, audit.NoCalculation, audit.Pass,
	} {
		if files[verdict] > 0 {
			counts = append(counts, fmt.Sprintf("%d %s", files[verdict], verdict))
		}
	}
	return table.Format(style) + fmt.Sprintf("\n%d files: %s\n", len(reports), strings.Join(counts, ", "))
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
