package render

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"rfaudit/audit/render/term"
	"rfaudit/audit/review"
)

// Text writes the review for a terminal: the documents, the table of radios, the findings between documents,
// each exhibit's audit, and the verdict.
func (a Application) Text(w io.Writer, style term.Style) error {
	names := a.names()
	var parts []string
	if title := a.title(); title != "" {
		parts = append(parts, style.Paint(term.Bold, term.Printable(title))+"\n")
	}
	parts = append(parts, a.documentsText(names, style))
	if len(a.Report.Radios) > 0 {
		parts = append(parts, a.radiosText(style))
	}
	for i, finding := range a.Report.Findings {
		parts = append(parts, crossFindingText(i+1, finding, names, style))
	}
	for _, dismissed := range a.Report.Dismissed {
		parts = append(parts, term.Wrap("dismissed ", dismissedBetweenWords(dismissed))+term.Wrap("  ", dismissed.Message))
	}
	for _, part := range a.Report.Unread {
		file := names[part.At.File]
		part.At.File = ""
		parts = append(parts, unreadText(file, part, style))
	}
	for _, exhibit := range a.exhibits() {
		exhibit.Report.File = names[exhibit.Report.File]
		parts = append(parts, reportText(exhibit, style))
	}
	if len(a.Report.Remarks) > 0 {
		remarks := ""
		for _, remark := range a.Report.Remarks {
			remarks += term.Wrap("- ", remark)
		}
		parts = append(parts, remarks)
	}
	verdict := style.Paint(verdictColour(a.Report.Verdict), string(a.Report.Verdict))
	parts = append(parts, fmt.Sprintf("application: %s - %s; %s\n", verdict, a.counts(), a.meaning()))
	if changes := a.changes(); changes != "" {
		parts[len(parts)-1] += "  after the reviewer's changes: " + changes + "\n"
	}
	_, err := io.WriteString(w, strings.Join(parts, "\n"))
	return err
}

func (a Application) documentsText(names fileNames, style term.Style) string {
	table := term.Table{Columns: []term.Column{{Heading: ""}, {Heading: "kind"}, {Heading: "file"}}}
	for i, document := range a.Report.Documents {
		kind, colour := string(document.Kind), term.Plain
		if document.Error != "" {
			kind, colour = "unreadable", term.Red
		} else if document.Module {
			kind += " (module)"
		}
		if document.KindGiven {
			kind += ", " + kindGivenWords
		}
		table.Add(colour, documentMark(i), kind, names[document.File])
	}
	return table.Format(style)
}

// documentMark letters the documents, which keeps the table of radios narrow: A to Z, then AA.
func documentMark(i int) string {
	if i < 26 {
		return string(rune('A' + i))
	}
	return documentMark(i/26-1) + documentMark(i%26)
}

func (a Application) cellText(cell review.Cell) string {
	place := documentMark(max(0, slices.IndexFunc(a.Report.Documents, func(d review.Listing) bool { return d.File == cell.File })))
	if cell.At.Page > 0 {
		place += " p." + strconv.Itoa(cell.At.Page)
	}
	what := strings.NewReplacer("quasi-peak", "QP", "peak", "pk", "average", "avg", "conducted", "cond.", "gain", "").Replace(cell.Quantity)
	text := joinPresent(" ", cellFigure(cell), what, "("+place+")")
	for _, number := range cell.Findings {
		text += " !" + strconv.Itoa(number)
	}
	return text
}

func (a Application) radiosText(style term.Style) string {
	columns := a.radioColumns()
	table := term.Table{Columns: []term.Column{{Heading: "radio"}}}
	for _, column := range columns {
		table.Columns = append(table.Columns, term.Column{Heading: column.heading})
	}
	for _, radio := range a.Report.Radios {
		lines := [][]string{{radio.Name, "  " + radioRange(radio)}}
		height := 2
		for _, column := range columns {
			var texts []string
			for _, cell := range column.cells(radio) {
				texts = append(texts, a.cellText(cell))
			}
			if column.heading == "exhibit" && len(texts) == 0 {
				texts = []string{emptyExhibit(radio)}
			}
			lines, height = append(lines, texts), max(height, len(texts))
		}
		for n := range height {
			row, colour := make([]string, len(lines)), term.Plain
			for c, texts := range lines {
				if n < len(texts) {
					row[c] = texts[n]
				}
				if strings.Contains(row[c], ") !") || row[c] == "no row" {
					colour = term.Yellow
				}
			}
			table.Add(colour, row...)
		}
	}
	text := table.Format(style)
	var distances []string
	for _, cell := range a.Report.Separations {
		distances = append(distances, a.cellText(cell))
	}
	if len(distances) > 0 {
		text += "\n" + term.Wrap("  separation: ", strings.Join(distances, "; "))
	}
	if strings.Contains(text, ") !") {
		text += "  " + style.Paint(term.Faint, "!1 marks the figures of finding 1") + "\n"
	}
	return text
}

func crossFindingText(number int, finding review.Finding, names fileNames, style term.Style) string {
	colour := severityColour(finding.Severity)
	text := joinPresent(" ", strconv.Itoa(number)+".", style.Paint(colour, fmt.Sprintf("%s[%s]", finding.Severity, finding.Check)), term.Printable(finding.Radio)) + "\n"
	for _, evidence := range finding.Evidence {
		if evidence.Line == "" {
			continue
		}
		line, carets := underline(excerptOf(evidence))
		text += "  " + style.Paint(term.Faint, term.Printable(names.place(evidence.File, evidence.At))) + "\n    " + line + "\n"
		if carets != "" {
			text += "    " + style.Paint(colour, carets) + "\n"
		}
	}
	return text + term.Wrap("  ", finding.Message) + "  " + style.Paint(term.Faint, term.Printable(finding.Clause)) + "\n"
}
