// Package series finds the tables of a document in whatever shape an extractor has left them: ruled, aligned,
// ragged, turned, a cell to a line, or all on one line. Where the shape is in doubt it offers each, and leaves
// the choice to arithmetic. It gives no column a role.
package series

import (
	"strings"

	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/ledger"
)

// Series is some records with the same columns.
type Series struct {
	Columns []Column
	Records []Record
	// Heading is all the words above the columns.
	Heading string
	// Placed is set where the layout shows which of those words stand over which column.
	Placed bool
	// Ruled is set for a table that the file itself marks.
	Ruled bool
	// Claims are the tokens that are no prose if the series is taken.
	Claims []ledger.Span

	turned bool
}

// Column is a column of figures.
type Column struct {
	// Heading is empty unless the series is placed.
	Heading string
	// frequency is the figure of a heading that names a channel, or None.
	frequency int
}

// Record is one line of a table, or one column of a turned one.
type Record struct {
	ledger.Span
	Label, Section, Position string
	// Cells has an entry for each column.
	Cells []Cell
	// Strays are figures of the line that fit no column.
	Strays []int
	Notes  []fact.Note
	// RunsOn is set where the label of another line stands among the figures.
	RunsOn bool
	// Moved is set where the figures are not under those that they look most like, which only a formula can bear out.
	Moved bool
}

// Cell is the figure of a record in one column.
type Cell struct {
	// Figure is a token of the ledger, or one of the constants below.
	Figure int
	// Borrowed is set where the cell is empty, and may be merged with a neighbour's.
	Borrowed bool
}

// What a cell may hold in place of a figure.
const (
	// None is a cell that is empty, or holds a dash or the like.
	None = -1
	// Garbled is a cell that holds words.
	Garbled = -2
)

// Find offers the series of a ledger. They may overlap. Figures that are taken belong to none.
func Find(l *ledger.Ledger, taken []bool) []Series {
	values := valuesOf(l, taken)
	runs := runsOf(l, values, taken)
	found := ruled(l, values)
	found = append(found, byRows(l, runs)...)
	found = append(found, byColumns(l, runs)...)
	found = append(found, byGroups(l, runs)...)
	found = append(found, sideBySide(l, found)...)
	for i := range found {
		found[i] = byChannel(l, found[i])
	}
	return found
}

func emptyCells(count int) []Cell {
	cells := make([]Cell, count)
	for i := range cells {
		cells[i].Figure = None
	}
	return cells
}

func blankColumns(count int) []Column {
	columns := make([]Column, count)
	for i := range columns {
		columns[i].frequency = None
	}
	return columns
}

// joinWords joins texts with single spaces, leaving out one that repeats the one before.
func joinWords(texts ...string) string {
	var kept []string
	for _, text := range texts {
		if text = strings.Join(strings.Fields(text), " "); text != "" && (len(kept) == 0 || kept[len(kept)-1] != text) {
			kept = append(kept, text)
		}
	}
	return strings.Join(kept, " ")
}
