package typeset

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// TextStyle is a way in which tables come out of a text extractor.
type TextStyle string

// The styles of text.
const (
	// Aligned keeps the columns, as pdftotext -layout does.
	Aligned  TextStyle = "aligned"
	Markdown TextStyle = "markdown"
	// Flowed puts each heading on lines of its own, and one space between the cells of a row.
	Flowed TextStyle = "flowed"
	// Scattered puts every cell on a line of its own.
	Scattered TextStyle = "scattered"
)

// Text writes the document as plain text.
func (d Document) Text(style TextStyle) []byte {
	var parts []string
	for _, block := range d.Blocks {
		switch {
		case block.Table != nil:
			parts = append(parts, strings.Join(block.Table.lines(style), "\n"))
		case block.Lines != nil:
			parts = append(parts, strings.Join(block.Lines, "\n"))
		default:
			parts = append(parts, strings.Join(breakLines(block.Title+block.Heading+block.Paragraph, 100), "\n"))
		}
	}
	return []byte(strings.Join(parts, "\n\n") + "\n")
}

func breakLines(text string, columns int) []string {
	var lines []string
	for _, word := range strings.Fields(text) {
		if last := len(lines) - 1; last >= 0 && len(lines[last])+1+len(word) <= columns {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

func (t *Table) lines(style TextStyle) []string {
	var lines []string
	for i, row := range t.Rows {
		printed := slices.DeleteFunc(slices.Clone(row), func(cell string) bool { return cell == "" || isMerged(cell) })
		switch {
		case style == Aligned:
			lines = append(lines, t.alignedRow(i))
		case style == Markdown:
			lines = append(lines, markdownRow(row))
			if i == 0 {
				lines = append(lines, strings.Repeat("|---", len(row))+"|")
			}
		case style == Scattered:
			lines = append(lines, printed...)
		case i < t.HeadRows:
			for _, cell := range printed {
				lines = append(lines, breakLines(cell, 14)...)
			}
		default:
			lines = append(lines, "", strings.Join(printed, " "))
		}
	}
	return lines
}

func markdownRow(row []string) string {
	line := "|"
	for _, cell := range row {
		if isMerged(cell) {
			cell = ""
		}
		line += " " + cell + " |"
	}
	return line
}

func (t *Table) alignedRow(row int) string {
	const gap = 3
	widths := t.columnWidths(func(cell string, _ bool) float64 { return float64(utf8.RuneCountInString(cell) + gap) })
	var line strings.Builder
	for column, cell := range t.Rows[row] {
		if cell == SameAsLeft {
			continue
		}
		if cell == SameAsAbove {
			cell = ""
		}
		_, columns := t.span(row, column)
		room := int(sum(widths[column:column+columns])) - utf8.RuneCountInString(cell)
		line.WriteString(strings.Repeat(" ", room/2) + cell + strings.Repeat(" ", room-room/2))
	}
	return strings.TrimRight(line.String(), " ")
}

// columnWidths gives each column what its widest cell needs; a cell over several columns shares its need among them.
func (t *Table) columnWidths(need func(cell string, heading bool) float64) []float64 {
	widths := make([]float64, len(t.Rows[0]))
	for row, cells := range t.Rows {
		for column, cell := range cells {
			if isMerged(cell) {
				continue
			}
			_, columns := t.span(row, column)
			for i := column; i < column+columns; i++ {
				widths[i] = max(widths[i], float64(int(need(cell, row < t.HeadRows)/float64(columns))+1))
			}
		}
	}
	return widths
}

func sum(values []float64) float64 {
	var total float64
	for _, value := range values {
		total += value
	}
	return total
}
