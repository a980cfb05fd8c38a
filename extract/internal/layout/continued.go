package layout

import (
	"slices"
	"strings"

	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
)

// maxLinesInBreak is how many lines of footer, header and caption may stand between the parts of one table.
const maxLinesInBreak = 12

// joinContinued joins the parts of tables that a page break or a caption has cut.
func joinContinued(items []Item) []Item {
	var joined []Item
	last := -1
	for _, item := range items {
		if item.Table == nil {
			joined = append(joined, item)
			continue
		}
		if last >= 0 && len(joined)-last-1 <= maxLinesInBreak && joined[last].Table.takeOver(item.Table, joined[last+1:]) {
			joined = joined[:last+1]
			continue
		}
		joined, last = append(joined, item), len(joined)
	}
	return joined
}

// takeOver appends the rows of a table that has no heading, or the same heading on the next page.
func (t *Table) takeOver(next *Table, between []Item) bool {
	nextPage := next.Rows[0].At.Page == t.Rows[len(t.Rows)-1].At.Page+1
	if t.turned && next.turned {
		return nextPage && len(between) == 0 && t.takeColumns(next)
	}
	repeated := nextPage && len(between) == 0 && next.Loose == t.Loose && slices.Equal(next.Headings, t.Headings)
	remark := !t.Headless() && next.isHeadedByRemark()
	if !next.Headless() && !remark && (t.Headless() || !repeated) {
		return false
	}
	slots := t.slotsFor(next)
	if slots == nil {
		return false
	}
	if remark {
		between = slices.Concat(between, lineItems(next.Lines[:strings.Count(next.Loose, "\n")+1]))
	}
	for _, item := range slices.Backward(between) {
		if item.Line != nil {
			next.Rows[0].Notes = slices.Insert(next.Rows[0].Notes, 0, item.Line)
		}
	}
	for _, row := range next.Rows {
		cells := make([]Cell, len(t.Headings))
		for from, to := range slots {
			if to >= 0 {
				cells[to] = row.Cells[from]
			}
		}
		row.Cells = cells
		t.Rows = append(t.Rows, row)
	}
	t.Lines, t.Strays = append(slices.Clip(t.Lines), next.Lines...), append(t.Strays, next.Strays...)
	return true
}

// slotsFor gives the column of t that each column of next goes on, or nil when its numbers look like none of them.
func (t *Table) slotsFor(next *Table) []int {
	ours, theirs := t.samples(), next.samples()
	cost := func(i, j int) float64 {
		switch {
		case theirs[i] != nil && ours[j] != nil:
			return unlikeness(theirs[i], ours[j])
		case theirs[i] == nil && ours[j] == nil:
			return 0.01 * float64(max(i-j, j-i))
		}
		return 3
	}
	slots := matchInOrder(len(theirs), len(ours), cost, 2)
	if len(theirs) == len(ours) && !t.Guessed {
		for i := range slots {
			slots[i] = i
		}
	}
	total, numbers, wanted := 0.0, 0, 0
	for i, slot := range slots {
		if theirs[i] != nil && slot < 0 {
			return nil
		}
		if theirs[i] != nil {
			total, numbers = total+cost(i, slot), numbers+1
		}
	}
	for _, sample := range ours {
		if sample != nil {
			wanted++
		}
	}
	if 2*numbers <= wanted || total > 0.6*float64(numbers) {
		return nil
	}
	return slots
}

// samples gives the first number of each column; nil for a column of words.
func (t *Table) samples() []*lex.Token {
	samples := make([]*lex.Token, len(t.Headings))
	for _, row := range t.Rows[:min(len(t.Rows), 20)] {
		for c, cell := range row.Cells {
			if samples[c] == nil && len(cell.Figures) > 0 {
				samples[c] = &cell.Figures[0]
			}
		}
	}
	return samples
}

// takeColumns joins the parts of a transposed table, whose lines a page break has parted.
func (t *Table) takeColumns(next *Table) bool {
	shared := 0
	for shared < min(len(t.Headings), len(next.Headings)) && t.Headings[shared] == next.Headings[shared] && t.Rows[0].Cells[shared].Text == next.Rows[0].Cells[shared].Text {
		shared++
	}
	if len(t.Rows) != len(next.Rows) || slices.ContainsFunc(next.Headings[shared:], func(heading string) bool { return slices.Contains(t.Headings, heading) }) {
		return false
	}
	t.Headings, t.Lines = append(t.Headings, next.Headings[shared:]...), slices.Concat(t.Lines, next.Lines)
	for r := range t.Rows {
		t.Rows[r].Cells = append(t.Rows[r].Cells, next.Rows[r].Cells[shared:]...)
	}
	return true
}

// isHeadedByRemark reports whether the words above four or more columns of numbers are too few to be their heading.
func (t *Table) isHeadedByRemark() bool {
	if t.Loose == "" {
		return false
	}
	numbers := len(slices.DeleteFunc(t.samples(), func(sample *lex.Token) bool { return sample == nil }))
	label := vocab.Parse(t.Loose)
	named := len(slices.DeleteFunc(label.Terms, func(term vocab.Term) bool { return !term.Cues.Has(columnCues) }))
	return label.Unit == "" && numbers > 3 && 2*named < numbers
}
