package layout

import (
	"slices"
	"strconv"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
)

// gridRow is a row of a table that the file itself marks.
type gridRow struct {
	slots []*doc.Cell
	cells []Cell
	// written lists the first slot of each cell that is not blank.
	written []int
	// numbers lists those that are numeric.
	numbers []int
	line    *Line
	role    vocab.Role
}

func newGridRow(slots []*doc.Cell, style lex.Style, ocr bool) *gridRow {
	row := &gridRow{slots: slots, cells: make([]Cell, len(slots)), line: &Line{Whole: true, OCR: ocr, style: style}}
	var text strings.Builder
	for i, slot := range slots {
		if i > 0 && slot == slots[i-1] {
			row.cells[i] = row.cells[i-1]
			continue
		}
		cell := Cell{Text: strings.TrimSpace(slot.Text), At: slot.At}
		if cell.Text == "" {
			continue
		}
		if text.Len() > 0 {
			text.WriteString("  ")
		} else {
			row.line.At = slot.At
		}
		cell.At.Offset, cell.Figures = text.Len(), figures(cell.Text, style)
		row.line.spans = append(row.line.spans, span{text.Len(), text.Len() + len(cell.Text), slot.At})
		text.WriteString(strings.ReplaceAll(cell.Text, "\n", " "))
		row.cells[i], row.written = cell, append(row.written, i)
		if len(cell.Figures) > 0 {
			row.numbers = append(row.numbers, i)
		}
	}
	row.line.Text = text.String()
	row.line.At = row.line.PlaceOf(0, text.Len())
	// A merged cell stands in the first of its rows; the row's own place is that of its lowest cell.
	for _, i := range row.written {
		if at := slots[i].At; at.Row > row.line.At.Row || at.Row == 0 && at.Line > row.line.At.Line {
			row.line.At.Row, row.line.At.Line, row.line.At.Cell = at.Row, at.Line, at.Cell
		}
	}
	for i := range row.cells {
		row.cells[i].At.Source = row.line.Text
	}
	if len(row.numbers) > 1 && row.numbers[0] == row.written[0] && row.numbers[1] > row.written[1] && row.cells[row.numbers[0]].Figures[0].Figure.Value < 50 &&
		roleOfLabel(row.cells[row.written[1]].Text, "").Known() {
		row.numbers = row.numbers[1:] // a serial number before a label
	}
	if at := slices.IndexFunc(row.written, func(i int) bool { return strings.HasPrefix(row.cells[i].Text, "=") }); at >= 0 && len(row.cells[row.written[at]].Text) > 1 {
		// A formula laid out in cells is prose; what stands beside it only explains its symbols.
		last := row.cells[row.written[at]]
		row.line.Text, row.numbers, row.written = row.line.Text[:last.At.Offset+len(last.Text)], nil, row.written[at:at+1]
	}
	if n := row.quantities(); n > 2 && 2*len(row.numbers) < n && row.numbersArePlaces() {
		row.numbers = nil // a heading with a distance or a frequency in it
	}
	if len(row.numbers) > 0 {
		row.role = roleOfLabel(row.label(row.numbers[0]), row.firstUnit())
	}
	return row
}

// label joins the cells before a slot.
func (r *gridRow) label(before int) string {
	var texts []string
	for _, i := range r.written {
		if i < before && !IsPlaceholder(r.cells[i].Text) {
			texts = append(texts, r.cells[i].Text)
		}
	}
	return strings.Join(texts, " ")
}

func (r *gridRow) isData() bool { return len(r.numbers) > 0 }

// isHeading reports whether the row is words in several cells.
func (r *gridRow) isHeading() bool { return len(r.written) > 1 && !r.isData() }

// quantities counts the cells that name a quantity or a unit.
func (r *gridRow) quantities() int {
	count := 0
	for _, i := range r.written {
		if text := r.cells[i].Text; len(r.cells[i].Figures) == 0 && len(text) < 120 && roleOfLabel(text, "") != vocab.NoRole {
			count++
		}
	}
	return count
}

// lines gives the row as prose. A cell that fills the row keeps its line breaks.
func (r *gridRow) lines() []*Line {
	if len(r.written) == 0 {
		return nil
	}
	if last := r.cells[r.written[len(r.written)-1]]; r.isData() && len(last.Figures) == 0 && strings.Count(last.Text, " ") > 8 {
		// A remark beside a value is a sentence of its own.
		value, remark := *r.line, Line{Text: strings.ReplaceAll(last.Text, "\n", " "), At: last.At, Whole: true, OCR: r.line.OCR, style: r.line.style}
		value.Text = strings.TrimSpace(value.Text[:last.At.Offset])
		return []*Line{&value, &remark}
	}
	if len(r.written) > 1 || !strings.Contains(r.cells[r.written[0]].Text, "\n") {
		return []*Line{r.line}
	}
	var lines []*Line
	for i, text := range strings.Split(r.cells[r.written[0]].Text, "\n") {
		if text = strings.TrimSpace(text); text != "" {
			lines = append(lines, &Line{Text: text, At: r.line.At, Break: i == 0, OCR: r.line.OCR, style: r.line.style})
		}
	}
	return lines
}

func linesOf(rows []*gridRow) []*Line {
	var lines []*Line
	for _, row := range rows {
		lines = append(lines, row.lines()...)
	}
	return lines
}

// fromGrid cuts a marked table, which may be a whole sheet, into tables, label-and-value lines and prose.
func fromGrid(source *doc.Table, style lex.Style) []Item {
	rows := make([]*gridRow, len(source.Rows))
	skip := 0
	if hasRowNumbers(source) {
		skip = 1
	}
	for i, slots := range source.Rows {
		rows[i] = newGridRow(slots[skip:], style, source.OCR)
	}
	var items []Item
	done := 0
	for i := 0; i < len(rows); i++ {
		if !rows[i].isData() {
			continue
		}
		table, from, to := turnedGridAt(rows, done, i)
		if table == nil && to == 0 {
			table, from, to = plainGridAt(rows, done, i)
		}
		if table == nil {
			i = max(i, to-1)
			continue
		}
		table.Lines, table.OCR = linesOf(rows[from:to]), source.OCR
		items = append(append(items, lineItems(unstackForms(linesOf(rows[done:from])))...), Item{Table: table})
		done, i = to, to-1
	}
	return append(items, lineItems(unstackForms(linesOf(rows[done:])))...)
}

// headingRows finds the rows of words that stand above a row, passing over section rows.
func headingRows(rows []*gridRow, floor, first int) (from, to int) {
	to = first
	for to > floor && first-to < 3 && len(rows[to-1].written) <= 1 && !isSubheading(rows, floor, to-1) {
		to--
	}
	from = to
	for from > floor && to-from < 4 && (rows[from-1].isHeading() || isSubheading(rows, floor, from-1) || from < to && spansSome(rows[from-1])) {
		if from < to && rows[from].quantities() > 1 && len(rows[from-1].written) == 2 && rows[from-1].quantities() == 0 && !spansSome(rows[from-1]) &&
			rows[from-1].written[0] == rows[from].written[0] && rows[from-1].slots[0] != rows[from].slots[0] {
			break // a label and its value above the heading
		}
		from--
	}
	return from, to
}

// isSubheading spots a lone unit under a heading.
func isSubheading(rows []*gridRow, floor, i int) bool {
	row := rows[i]
	return i > floor && len(row.written) == 1 && !strings.Contains(row.line.Text, "=") && row.written[0] > 1 && rows[i-1].isHeading() && row.quantities() == 1
}

// spansSome reports whether a row's words stand over some of the columns, as the upper level of a heading does.
func spansSome(row *gridRow) bool {
	return len(row.written) > 0 && !row.isData() && row.written[0] > 1
}

// plainGridAt reads a table with its heading on top.
func plainGridAt(rows []*gridRow, floor, first int) (table *Table, from, to int) {
	from, headingEnd := headingRows(rows, floor, first)
	for first+1 < len(rows) && headingEnd == first && rows[first+1].isData() && isHeadingOfNumbers(rows[from:first], rows[first], rows[first+1]) {
		first, headingEnd = first+1, first+1
	}
	table = &Table{Headings: joinHeadings(rows[from:headingEnd], len(rows[first].cells))}
	named := slices.ContainsFunc(table.Headings, func(heading string) bool { return roleOfLabel(heading, "") != vocab.NoRole })
	if !named {
		if len(rows[first].numbers) < 2 {
			return nil, 0, 0
		}
		from, headingEnd, table.Headings = first, first, make([]string, len(table.Headings))
	}
	var notes []*Line
	for next, gap := headingEnd, 0; next < len(rows) && (next <= first || gap < 4); next++ {
		row := rows[next]
		if row.isHeading() && row.quantities() > 1 || next > first && row.isData() && isAfterGap(rows, next) && (row.role.Known() || len(row.numbers) < 2) ||
			next > first && !rows[first].role.Known() && opensForm(rows[next:]) {
			break
		}
		if !row.isData() {
			notes, gap = append(notes, row.lines()...), gap+1
			continue
		}
		table.Rows = append(table.Rows, Row{Cells: shifted(row, rows[first]), Notes: notes, At: row.line.At})
		notes, gap, to = nil, 0, next+1
	}
	return table, from, to
}

func isAfterGap(rows []*gridRow, i int) bool { return len(rows[i-1].written) == 0 }

// isHeadingOfNumbers reports whether a row's numbers head columns: frequencies or distances over powers.
func isHeadingOfNumbers(above []*gridRow, row, below *gridRow) bool {
	if len(above) > 0 && row.slots[0] == above[len(above)-1].slots[0] && row.cells[0].Text != "" || row.quantities() > 1 && len(row.numbers) <= row.quantities() {
		return true
	}
	heads := row.role == vocab.RoleFrequency || row.role == vocab.RoleChannel || row.role == vocab.RoleDistance || vocab.CuesOf(row.label(row.numbers[0])) == vocab.Mode && row.numbersAreAlike()
	return heads && below.role == vocab.NoRole && len(row.numbers) > 1 && row.numbers[0] > 0 && (len(above) == 0 || len(above[len(above)-1].written) < len(row.written))
}

// joinHeadings gives each column the words above it. A blank over a subheading continues the heading to its left.
func joinHeadings(rows []*gridRow, width int) []string {
	headings := make([]string, width)
	for r, row := range rows {
		left := ""
		for c, cell := range row.cells {
			text := cell.Text
			if text == "" && r+1 < len(rows) && c > 0 && rows[r+1].cells[c].Text != "" && rows[r+1].cells[c-1].Text != "" {
				text = left
			}
			left = text
			if len(cell.Figures) > 0 && cell.Figures[0].Unit == "" && row.role == vocab.RoleFrequency {
				text += " " + string(vocab.Parse(row.label(row.numbers[0])).Unit)
			}
			if r == 0 || row.slots[c] != rows[r-1].slots[c] && text != rows[r-1].cells[c].Text {
				headings[c] = strings.TrimSpace(headings[c] + "\n" + text)
			}
		}
	}
	return headings
}

// shifted mends a row from which a converter dropped the merged cells, so that the rest slid to the left.
func shifted(row, model *gridRow) []Cell {
	last := func(r *gridRow) int { return r.written[len(r.written)-1] }
	if last(row) >= last(model) || row.written[0] > 0 || len(row.numbers) < 2 {
		return row.cells
	}
	cost := func(from, to int) float64 {
		a, b := row.cells[from], model.cells[to]
		if len(a.Figures) > 0 && len(b.Figures) > 0 {
			return unlikeness(&a.Figures[0], &b.Figures[0])
		}
		if (len(a.Figures) > 0) != (len(b.Figures) > 0) {
			return 2
		}
		return 0.3
	}
	slots := matchInOrder(len(row.written), len(model.cells), func(i, j int) float64 { return cost(row.written[i], j) }, 1000)
	moved, stayed := 0.0, 0.0
	cells := make([]Cell, len(row.cells))
	for i, slot := range slots {
		moved, stayed = moved+cost(row.written[i], slot), stayed+cost(row.written[i], row.written[i])
		cells[slot] = row.cells[row.written[i]]
	}
	if moved+1.5 > stayed {
		return row.cells
	}
	return cells
}

func (r *gridRow) numbersArePlaces() bool {
	return !slices.ContainsFunc(r.numbers, func(i int) bool {
		dimension := lex.DimensionOf(r.cells[i].Figures[0].Unit)
		return dimension != lex.Length && dimension != lex.Frequency
	})
}

// hasRowNumbers spots the printout of a sheet with its row numbers, which count titles and headings too.
func hasRowNumbers(source *doc.Table) bool {
	if len(source.Rows) < 4 || len(source.Rows[0]) < 3 {
		return false
	}
	body := source.Rows[1:]
	first, err := strconv.Atoi(body[0][0].Text)
	worded := false
	for i, slots := range body {
		if err != nil || slots[0].Text != strconv.Itoa(first+i) {
			return false
		}
		worded = worded || !slices.ContainsFunc(slots[1:], func(cell *doc.Cell) bool { return len(figures(cell.Text, lex.Style{})) > 0 })
	}
	return worded
}

// numbersAreAlike tells a row of channels or distances from a row of different quantities.
func (r *gridRow) numbersAreAlike() bool {
	first := &r.cells[r.numbers[0]].Figures[0]
	return !slices.ContainsFunc(r.numbers, func(i int) bool {
		return first.Figure.Step < 1 && first.Unit == "" || unlikeness(first, &r.cells[i].Figures[0]) > 0.5
	})
}

// opensForm reports whether the next rows each label one value, of three different quantities.
func opensForm(rows []*gridRow) bool {
	roles := map[vocab.Role]bool{}
	for _, row := range rows[:min(len(rows), 5)] {
		if len(row.numbers) != 1 || !row.role.Known() {
			break
		}
		roles[row.role] = true
	}
	return len(roles) > 2
}

// firstUnit is the unit of the row's first number: its own, or that of a last cell that holds nothing else.
func (r *gridRow) firstUnit() filing.Unit {
	last := r.cells[r.written[len(r.written)-1]].Text
	own := r.cells[r.numbers[0]].Figures[0].Unit
	if unit, end := lex.UnitAt(last, 0); own == filing.NoUnit && end == len(last) && len(r.numbers) == 1 {
		return unit
	}
	return own
}
