package series

import (
	"slices"

	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/vocab"
)

// isTurned reports whether the rows are named for quantities, as those of a form or a transposed table are.
func isTurned(rows []gridRow) bool {
	if rows[0].values == 0 && rows[0].filled > 3 && quantitiesIn(rows[0].words) > 2 {
		return false
	}
	named, data := 0, 0
	for _, row := range rows {
		if row.values > 0 {
			data++
			if namesQuantity(row.words) && !vocab.CuesOf(row.words).Has(vocab.Total) {
				named++
			}
		}
	}
	return named > 0 && 2*named >= data && (named > 1 || rows[0].values > 0 || quantitiesIn(rows[0].words) < 2)
}

// turned reads a transposed table, which has a record in each column. A form, with one such column, is left to be read as prose.
func turned(l *ledger.Ledger, rows []gridRow) []Series {
	columns := recordColumns(l, rows)
	if len(columns) < 2 {
		return nil
	}
	s := Series{Placed: true, Ruled: true, turned: true, Records: make([]Record, len(columns))}
	for _, row := range rows {
		heading := headingBeside(l, row, columns)
		isNote := row.values == 0 || !slices.ContainsFunc(columns, func(column int) bool { c := row.cellAt(column); return c >= 0 && len(row.figures[c]) > 0 })
		if !isNote {
			s.Columns = append(s.Columns, Column{heading, None})
			s.Heading, s.Claims = joinWords(s.Heading, heading), append(s.Claims, row.Span)
		}
		for r, column := range columns {
			record, c := &s.Records[r], row.cellAt(column)
			text := row.textAt(l, column)
			switch {
			case isNote && (len(s.Columns) == 0 || vocab.CuesOf(heading).Has(vocab.Mode) && !vocab.CuesOf(heading).Has(vocab.Required)):
				if record.Label = joinWords(record.Label, text); r == 0 && vocab.NamesMode(row.words) {
					s.Claims = append(s.Claims, row.Span)
				}
			case isNote:
				record.Notes = append(record.Notes, fact.Note{Heading: heading, Text: text, Column: len(s.Columns) - 1})
			case c >= 0 && len(row.figures[c]) > 0:
				record.Cells, record.Strays = append(record.Cells, Cell{Figure: row.figures[c][0]}), append(record.Strays, row.figures[c][1:]...)
				if record.Empty() {
					record.Span = row.Cells[c].Span
				}
			case text == "" || isPlaceholder(&l.Tokens[row.Cells[c].From]):
				record.Cells = append(record.Cells, Cell{Figure: None})
			default:
				record.Cells = append(record.Cells, Cell{Figure: Garbled})
			}
		}
	}
	return []Series{s}
}

// recordColumns lists the columns of the grid in which most rows have a value, each in the same unit as its neighbours.
func recordColumns(l *ledger.Ledger, rows []gridRow) []int {
	var columns []int
	counts, most := make([]int, rows[0].width()), 0
	for _, row := range rows {
		first := slices.IndexFunc(row.figures, func(figures []int) bool { return len(figures) > 0 })
		for c, cell := range row.Cells {
			if len(row.figures[c]) > 0 && l.Tokens[row.figures[c][0]].Unit == l.Tokens[row.figures[first][0]].Unit && (c == first || !isUnitCell(l, row.Cells[c-1])) {
				counts[int(cell.Left)]++
				most = max(most, counts[int(cell.Left)])
			}
		}
	}
	for column, count := range counts {
		if (count > 1 || len(rows) < 3) && count > 0 && 2*count > most {
			columns = append(columns, column)
		}
	}
	return columns
}

// isUnitCell spots the unit between a value and the same in another unit.
func isUnitCell(l *ledger.Ledger, cell ledger.Cell) bool {
	label := vocab.Parse(l.TextOf(cell.Span))
	return len(label.Terms) == 1 && label.Unit != ""
}

func headingBeside(l *ledger.Ledger, row gridRow, columns []int) string {
	var texts []string
	for _, cell := range row.Cells {
		if !slices.ContainsFunc(columns, func(column int) bool { return int(cell.Left) <= column && column < int(cell.Right) }) {
			texts = append(texts, l.TextOf(cell.Span))
		}
	}
	return joinWords(texts...)
}

// appendTurned joins a transposed table to the one before, where a page break has parted them: it then has no labels, and other headings.
func appendTurned(found []Series, s Series) []Series {
	if len(found) == 0 || len(s.Claims) == 0 {
		return append(found, s)
	}
	before := &found[len(found)-1]
	repeats := slices.ContainsFunc(s.Columns, func(c Column) bool { return slices.Contains(before.Columns, c) })
	if repeats || !before.turned || len(before.Records) != len(s.Records) || s.Claims[0].From-before.Claims[len(before.Claims)-1].To > 12 ||
		s.Records[0].Label != "" && s.Records[0].Label != before.Records[0].Label {
		return append(found, s)
	}
	for r, record := range s.Records {
		joined := &before.Records[r]
		for _, note := range record.Notes {
			note.Column += len(before.Columns)
			joined.Notes = append(joined.Notes, note)
		}
		joined.Cells, joined.Strays = append(joined.Cells, record.Cells...), append(joined.Strays, record.Strays...)
	}
	before.Columns, before.Claims, before.Heading = append(before.Columns, s.Columns...), append(before.Claims, s.Claims...), joinWords(before.Heading, s.Heading)
	return found
}
