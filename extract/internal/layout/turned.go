package layout

import (
	"slices"
	"strings"

	"rfaudit/extract/internal/vocab"
)

// turnedGridAt reads a marked table whose rows each name a quantity. With one column of values it is a block of
// labelled lines: then there is no table, and to is the row after the block.
func turnedGridAt(rows []*gridRow, floor, first int) (table *Table, from, to int) {
	// Under headings that name several quantities, a label such as "sector antenna" names the row and no quantity.
	underQuantities := first > floor && rows[first-1].isHeading() && rows[first-1].quantities() > 3 && len(rows[first].numbers) > 2
	if underQuantities || rows[first].role == vocab.NoRole && !opensSeries(rows, first) {
		return nil, 0, 0
	}
	var roles []vocab.Role
	var labels []string
	var widest *gridRow
	wide := 0
	for next := first; next < len(rows) && next-max(to, first) < 4; next++ {
		row := rows[next]
		if !row.isData() {
			if row.isHeading() && row.quantities() > 2 {
				break
			}
			continue
		}
		label := row.label(row.numbers[0])
		again := (row.role == vocab.RoleFrequency || row.role == vocab.RoleChannel || next > first && label == labels[0] && row.role == vocab.RolePower &&
			!rows[next-1].isData()) && slices.Contains(labels, label)
		if again && wide > 1 || next > first && row.role == vocab.NoRole && label != "" && !opensSeries(rows, next) && !rows[next-1].isData() {
			break
		}
		labels, to = append(labels, label), next+1
		if row.role.Known() && !slices.Contains(roles, row.role) {
			roles = append(roles, row.role)
		}
		if row.holdsSeries() && row.role != vocab.NoRole {
			wide++
			if widest == nil || len(row.numbers) > len(widest.numbers) {
				widest = row
			}
		}
	}
	from, headingEnd := headingRows(rows, floor, first)
	overNumbers := from < headingEnd && rows[headingEnd-1].quantities() > 1 && len(rows[first].numbers) > 1
	switch {
	case len(roles) < 2 && (overNumbers || wide > 0 && to > first+wide || rows[first].role == vocab.RoleChannel):
		return nil, 0, 0
	case wide == 0 || wide == 1 && to > first+2 || len(roles) == 0:
		return nil, 0, to
	}
	for to < len(rows) && rows[to].isHeading() && rows[to].quantities() <= 1 && len(rows[to].written) > len(widest.numbers) && to > first &&
		vocab.CuesOf(rows[to].label(widest.numbers[0])).Has(vocab.Verdict|vocab.Required|vocab.Exempt|vocab.Result|vocab.Safe) {
		to++
	}
	return turnGrid(rows[from:to], headingEnd-from, widest.numbers), from, to
}

// opensSeries reports whether a row of numbers with a label that names no quantity is followed by ones that do.
func opensSeries(rows []*gridRow, i int) bool {
	return i+2 < len(rows) && rows[i].numbers[0] > 0 && rows[i+1].role.Known() && rows[i+2].role.Known() && rows[i+1].role != vocab.RoleSum &&
		rows[i+1].role != vocab.RoleChannel
}

// holdsSeries reports whether the row's numbers are equals, and not one quantity in two units or two labelled ones.
func (r *gridRow) holdsSeries() bool {
	if len(r.numbers) < 2 {
		return false
	}
	unit := r.cells[r.numbers[0]].Figures[0].Unit
	for _, i := range r.written {
		cell := r.cells[i]
		if i > r.numbers[0] && i <= r.numbers[len(r.numbers)-1] && !IsPlaceholder(cell.Text) && (len(cell.Figures) == 0 || cell.Figures[0].Unit != unit) {
			return false
		}
	}
	return true
}

func turnGrid(rows []*gridRow, headings int, columns []int) *Table {
	var all []series
	var notes []*Line
	section := ""
	for i, row := range rows {
		if len(row.written) <= 1 && !row.isData() {
			if len(all) == 0 || i < headings+1 {
				notes = append(notes, row.lines()...)
			} else if len(row.written) == 1 {
				section = row.line.Text + " "
			}
			continue
		}
		s := series{label: section + row.label(columns[0])}
		for _, c := range columns {
			cell := row.cells[c]
			if cell.Text == "" && len(s.cells) > 0 && (i < headings || len(row.numbers) == 1) {
				cell = s.cells[len(s.cells)-1]
			}
			s.cells = append(s.cells, cell)
		}
		if last := row.written[len(row.written)-1]; last > columns[len(columns)-1] && row.isData() {
			if after := vocab.Parse(row.cells[last].Text); len(after.Terms) == 1 && after.Unit != "" {
				s.label += " " + row.cells[last].Text
			}
		}
		s.label = strings.TrimSpace(s.label)
		all = append(all, s)
	}
	table := turn(all)
	table.Rows[0].Notes = notes
	return table
}
