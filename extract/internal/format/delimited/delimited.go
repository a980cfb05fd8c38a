// Package delimited reads CSV and TSV files, and tells them from prose.
package delimited

import (
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/format/compose"
)

// Read reads decoded text as one table.
func Read(text string, separator byte) (*doc.Document, error) {
	out := compose.New("csv")
	firstLine := 0
	if declaredSeparator(text) != 0 {
		_, text, _ = strings.Cut(text, "\n")
		firstLine = 1
	}
	var rows [][]*doc.Cell
	var lines []int
	placeOf := func(row, column int) filing.Place {
		return filing.Place{Line: lines[row], Cell: compose.CellName(row, column)}
	}
	slots := 0
	for next := range records(text, separator) {
		if slots += len(next.fields); !out.Fits(slots) {
			break
		}
		if isSentence(next, separator) {
			next.fields = []string{next.source}
		}
		lines = append(lines, firstLine+next.line)
		row := make([]*doc.Cell, len(next.fields))
		for column, field := range next.fields {
			row[column] = &doc.Cell{Text: compose.CellText(unguarded(field)), At: placeOf(len(rows), column)}
		}
		rows = append(rows, row)
	}
	out.Table(rows, placeOf)
	return out.Finish()
}

// unguarded removes what exporters add so that a spreadsheet takes a field as text.
func unguarded(field string) string {
	switch {
	case len(field) > 1 && field[0] == '\'' && strings.ContainsRune("=+-@0123456789", rune(field[1])):
		return field[1:]
	case len(field) > 2 && strings.HasPrefix(field, `="`) && strings.HasSuffix(field, `"`):
		return field[2 : len(field)-1]
	}
	return field
}

// isSentence tells a title or note that was typed above or below the rows, commas and all.
func isSentence(r record, separator byte) bool {
	if r.quoted || separator == '\t' || len(r.fields) < 2 || len(r.fields) > 3 || countNumbers(r.fields) > 0 {
		return false
	}
	return spacedSeparators(r.fields) == len(r.fields)-1 && len(strings.Fields(r.source)) > 4*len(r.fields)
}
