package layout

import (
	"cmp"
	"math"
	"rfaudit/extract/internal/lex"
	"slices"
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
	for first > floor && lines[first-1].isBareValue() {
		first--
	}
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
			row.label = labelOf(asides)
		} else {
			row.notes = asides
		}
		rows, asides = append(rows, row.unstacked()...), nil
	}
	table := looseTable(withoutStrays(mendSplitRows(joinAtFrequencies(joinLeads(rows)))))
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

// mendSplitRows joins the short lines that together make one row.
func mendSplitRows(rows []looseRow) []looseRow {
	width := usualWidth(rows)
	var mended []looseRow
	for _, row := range rows {
		if n := len(mended) - 1; n >= 0 && row.label.Text == "" && mended[n].remark.Text == "" && len(mended[n].values)+len(row.values) == width {
			mended[n].take(row)
			continue
		}
		mended = append(mended, row)
	}
	return mended
}

func (r *looseRow) take(rest looseRow) {
	r.values, r.remark = append(slices.Clip(r.values), rest.values...), rest.remark
}

// joinAtFrequencies joins the lines from one frequency to the next, where an extractor has broken rows at their wrapped and merged cells.
func joinAtFrequencies(rows []looseRow) []looseRow {
	opens := func(row looseRow) bool {
		first := &row.values[0].token
		return row.label.Text != "" || first.Figure.Value > 700 && (first.High != nil || first.Figure.Step >= 0.1)
	}
	var joined []looseRow
	for _, row := range rows {
		if n := len(joined) - 1; n >= 0 && !opens(row) && joined[n].remark.Text == "" && row.notes == nil {
			joined[n].take(row)
			continue
		}
		joined = append(joined, row)
	}
	// Rows that were whole would now be twice as wide as others, or repeat themselves.
	width := usualWidth(joined)
	if width < 2 || slices.ContainsFunc(joined, func(r looseRow) bool { return len(r.values) > width+3 || bestPeriod(r.values) < len(r.values) }) ||
		width > 2*usualWidth(rows)-2 && usualWidth(rows) > 3 {
		return rows
	}
	return joined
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
	table, sharing := &Table{Headings: make([]string, len(model)+2)}, valuesOnLine(model)
	// Rows of one length mostly lack the same merged cells.
	slotsByLength := map[int][]int{}
	for _, row := range rows {
		before := slotsByLength[len(row.values)]
		cells := make([]Cell, len(model)+2)
		cells[0], cells[len(cells)-1] = row.label, row.remark
		cells[len(cells)-1].Text = cmp.Or(row.remark.Text, "-")
		slots := matchInOrder(len(row.values), len(model), func(i, j int) float64 {
			if !row.values[i].numeric || !model[j].numeric {
				return 0.5
			}
			ours, theirs := &row.values[i].token, &model[j].token
			cost := unlikeness(ours, theirs)
			if isDeclared(ours) != isDeclared(theirs) {
				cost += 0.1
			}
			if before != nil && before[i] != j {
				cost += 0.35
			}
			// Merged cells often have a line to themselves, and are just what the shorter rows lack.
			if lacking := len(model) - len(row.values); lacking > 1 && sharing[j] == lacking && 2*lacking < len(model) {
				cost += 0.2
			}
			return cost
		}, 1000)
		slotsByLength[len(row.values)] = slots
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

// isBareValue reports whether the line is a range or a power with its tolerance: a cell, and no part of a heading.
func (l *Line) isBareValue() bool {
	value, isValue := l.loneValue()
	return isValue && value.numeric && (value.token.High != nil || value.token.Plus != nil && !value.token.Bare)
}

// unstacked parts a row whose cells each list several channels: "2402 2440 2480 5±1 5±1 4±1".
func (r looseRow) unstacked() []looseRow {
	count := slices.IndexFunc(r.values, func(f field) bool { return f.token.Figure.Value < 700 })
	if count < 2 || len(r.values)%count != 0 || count == 2 && r.values[2].token.Plus == nil {
		return []looseRow{r}
	}
	rows := make([]looseRow, count)
	for cell := range slices.Chunk(r.values, count) {
		if spreadOf(cell, 1) > 0.3 {
			return []looseRow{r}
		}
		for i, value := range cell {
			rows[i].label, rows[i].remark, rows[i].values = r.label, r.remark, append(rows[i].values, value)
		}
	}
	rows[0].notes = r.notes
	return rows
}

// isDeclared tells a figure such as 7.50, which was chosen, from one that was measured or worked out.
func isDeclared(token *lex.Token) bool {
	return token.Figure.Step < 0.1 && math.Mod(token.Figure.Value, 0.5) == 0
}

// joinLeads joins the merged cells of a radio, which have a line to themselves, to the first of its positions.
func joinLeads(rows []looseRow) []looseRow {
	hasFrequency := func(r looseRow) bool { return r.values[0].token.Figure.Value > 700 }
	var joined []looseRow
	for _, row := range rows {
		if n := len(joined) - 1; n >= 0 && hasFrequency(joined[n]) && joined[n].remark.Text == "" && !hasFrequency(row) && row.label.Text != "" && isAnswer(row.remark.Text) {
			joined[n].label.Text += " " + row.label.Text
			joined[n].take(row)
			continue
		}
		joined = append(joined, row)
	}
	return joined
}

// labelOf joins the lines of a wrapped label. It stands where the last does, which is the nearest to its row.
func labelOf(lines []*Line) Cell {
	if len(lines) == 0 {
		return Cell{}
	}
	label := Cell{Text: strings.ReplaceAll(joinText(lines), "\n", " "), At: lines[len(lines)-1].At}
	label.At.Source = label.Text
	return label
}

// valuesOnLine tells, for each value, how many of the values stand on its line; 0 on the last line, which holds the results.
func valuesOnLine(values []field) []int {
	perLine := map[*Line]int{}
	for _, value := range values {
		perLine[value.line]++
	}
	counts := make([]int, len(values))
	for i, value := range values {
		if value.line != values[len(values)-1].line {
			counts[i] = perLine[value.line]
		}
	}
	return counts
}
