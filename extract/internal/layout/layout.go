// Package layout finds the tables of a document, however they are drawn, and gives them one shape:
// a heading for each column and one transmitter in each row. The rest stays as lines.
package layout

import (
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/lex"
)

// Item holds exactly one of its fields.
type Item struct {
	Line    *Line
	Table   *Table
	Picture *doc.Picture
}

// Table is a run of rows with the same columns. A transposed table has been turned.
type Table struct {
	// Headings has one entry for each column; all are empty when Loose holds the heading, or there is none.
	Headings []string
	// Loose is heading text that nothing ties to the columns but its order.
	Loose string
	// Guessed is set when the headings were tied to the columns by position alone.
	Guessed bool
	Rows    []Row
	turned  bool
	// Strays are lines in or right under the table that look like rows and fit none of its columns.
	Strays []*Line
	// Lines is the table as text, for when it turns out to be none.
	Lines []*Line
	OCR   bool
}

// Row is one line of a Table.
type Row struct {
	Cells []Cell
	// Notes are the lines between this row and the one before: section rows and captions.
	Notes []*Line
	At    filing.Place
}

// Cell is one slot of a Row.
type Cell struct {
	Text string
	// Figures are the quantities of a numeric cell; a cell of words has none.
	Figures []lex.Token
	// Filled is set when the slot was blank and shows the cell of a neighbouring row.
	Filled bool
	At     filing.Place
}

// Items lays out blocks of a document.
func Items(blocks []doc.Block, style lex.Style) []Item {
	var items []Item
	var lines []*Line
	flush := func() {
		items = append(items, fromLines(unstackForms(pairColumns(mendLines(lines))))...)
		lines = nil
	}
	for _, block := range blocks {
		if block.Line != nil {
			if len(block.Line.Words) > 0 {
				lines = append(lines, newLine(block.Line, style))
			}
			continue
		}
		flush()
		if block.Table != nil {
			items = append(items, fromGrid(block.Table, style)...)
		} else {
			items = append(items, Item{Picture: block.Picture})
		}
	}
	flush()
	items = joinContinued(items)
	for _, item := range items {
		if item.Table != nil {
			item.Table.fillBlanks()
		}
	}
	return items
}

// Headless reports whether the table has no heading of any kind.
func (t *Table) Headless() bool { return t.Loose == "" && strings.Join(t.Headings, "") == "" }

// Numeric reports whether at least half of a column's written cells are numbers.
func (t *Table) Numeric(column int) bool {
	numbers, words := 0, 0
	for _, row := range t.Rows {
		if cell := row.Cells[column]; len(cell.Figures) > 0 {
			numbers++
		} else if !IsPlaceholder(cell.Text) {
			words++
		}
	}
	return numbers > 0 && numbers >= words
}

// IsPlaceholder reports whether a cell says only that it has no value.
func IsPlaceholder(text string) bool {
	text = strings.Trim(text, "-/.*_ \\")
	return text == "" || strings.EqualFold(text, "n/a") || strings.EqualFold(text, "na") || strings.EqualFold(text, "n.a")
}

func lineItems(lines []*Line) []Item {
	items := make([]Item, len(lines))
	for i, line := range lines {
		items[i].Line = line
	}
	return items
}
