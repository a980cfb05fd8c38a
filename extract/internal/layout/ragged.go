package layout

import (
	"cmp"
	"strings"
)

// looseRow is a row that has an order but no positions: its words and its values.
type looseRow struct {
	label, remark Cell
	values        []field
	notes         []*Line
}

// raggedTable reads rows whose cells are parted by single spaces, under a heading that is broken over lines.
func raggedTable(lines []*Line, floor, first, end int) (*Table, int) {
	from, labels := looseHeading(lines, floor, first)
	var rows []looseRow
	var asides []*Line
	for _, line := range lines[labels:end] {
		if line.numbers() == 0 {
			if !IsPlaceholder(line.Text) {
				asides = append(asides, line)
			}
			continue
		}
		row := splitRow(line)
		if row.label.Text == "" && len(asides) > 0 {
			row.label = Cell{Text: strings.ReplaceAll(joinText(asides), "\n", " "), At: asides[0].At}
		} else {
			row.notes = asides
		}
		rows, asides = append(rows, row), nil
	}
	table := looseTable(withoutStrays(mendSplitRows(rows)))
	table.Loose = joinText(lines[from:labels])
	return table, from
}

func splitRow(line *Line) looseRow {
	row := looseRow{values: line.values()}
	lastValue := row.values[len(row.values)-1].start
	for _, f := range line.cutFields() {
		target := &row.label
		if f.start > lastValue {
			target = &row.remark
		}
		if f.isValue() || IsPlaceholder(f.text()) {
			continue
		}
		if target.Text == "" {
			*target = f.cell()
		} else {
			target.Text += " " + f.text()
		}
	}
	return row
}

// usualWidth is the most common number of values in a row; of equals, the greatest.
func usualWidth(rows []looseRow) int {
	counts := map[int]int{}
	usual := 0
	for _, row := range rows {
		width := len(row.values)
		counts[width]++
		if counts[width] > counts[usual] || counts[width] == counts[usual] && width > usual {
			usual = width
		}
	}
	return usual
}

// mendSplitRows joins two short lines that together make one row.
func mendSplitRows(rows []looseRow) []looseRow {
	width := usualWidth(rows)
	var mended []looseRow
	for _, row := range rows {
		if n := len(mended); n > 0 && row.label.Text == "" && mended[n-1].remark.Text == "" && len(mended[n-1].values)+len(row.values) == width {
			mended[n-1].values, mended[n-1].remark = append(mended[n-1].values, row.values...), row.remark
			continue
		}
		mended = append(mended, row)
	}
	return mended
}

// looseTable puts rows in columns: the labels, the values of the widest row, and the remarks.
// The values of a shorter row go to the columns that they look like.
func looseTable(rows []looseRow) *Table {
	var model []field
	for _, row := range rows {
		if len(row.values) > len(model) {
			model = append(model[:0:0], row.values...)
		}
	}
	table := &Table{Headings: make([]string, len(model)+2)}
	for _, row := range rows {
		cells := make([]Cell, len(model)+2)
		cells[0], cells[len(cells)-1] = row.label, row.remark
		cells[len(cells)-1].Text = cmp.Or(row.remark.Text, "-")
		slots := matchInOrder(len(row.values), len(model), func(i, j int) float64 {
			if !row.values[i].numeric || !model[j].numeric {
				return 0.5
			}
			return unlikeness(&row.values[i].token, &model[j].token)
		}, 1000)
		for i, slot := range slots {
			cells[slot+1] = row.values[i].cell()
			if row.values[i].numeric {
				model[slot] = row.values[i]
			}
		}
		line := row.values[0].line
		table.Rows = append(table.Rows, Row{Cells: cells, Notes: row.notes, At: line.PlaceOf(0, len(line.Text))})
	}
	return table
}
