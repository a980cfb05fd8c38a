package layout

import (
	"math"
	"slices"
)

// column is a column in the making: where it stands, and a field that shows its look.
type column struct {
	left, right float64
	sample      field
}

// matchInOrder pairs n things with m slots, keeping their order, at the least cost.
// A thing that gets no slot costs unmatched and is given -1.
func matchInOrder(n, m int, cost func(thing, slot int) float64, unmatched float64) []int {
	width := m + 1
	best := make([]float64, (n+1)*width)
	for i := n - 1; i >= 0; i-- {
		best[i*width+m] = best[(i+1)*width+m] + unmatched
		for j := m - 1; j >= 0; j-- {
			best[i*width+j] = min(best[(i+1)*width+j+1]+cost(i, j), best[i*width+j+1], best[(i+1)*width+j]+unmatched)
		}
	}
	slots := make([]int, n)
	for i, j := 0, 0; i < n; {
		switch here := best[i*width+j]; {
		case j < m && here == best[i*width+j+1]:
			j++
		case j < m && here == best[(i+1)*width+j+1]+cost(i, j):
			slots[i] = j
			i, j = i+1, j+1
		default:
			slots[i] = -1
			i++
		}
	}
	return slots
}

// gapTo is the space between a field and a column, in ems; 0 where they overlap.
func (c *column) gapTo(f *field) float64 {
	return max(c.left-f.right, f.left-c.right, 0) / f.line.em
}

func (c *column) positionCost(f *field) float64 {
	cost := c.gapTo(f) + 0.05*math.Abs(f.centre()-(c.left+c.right)/2)/f.line.em
	switch {
	case f.placeholder || c.sample.placeholder:
	case f.numeric != c.sample.numeric:
		cost += 1.2
	case f.numeric:
		cost += 0.5 * unlikeness(&f.token, &c.sample.token)
	}
	return cost
}

// newColumnCost is what a field pays, in ems of distance, to open a column of its own.
const newColumnCost = 3

// placeFields gives each field its column, by position, and opens the columns that are missing.
// A line as full as the fullest is taken in order, since text extractors let columns drift.
func placeFields(columns []*column, fields []field) ([]*column, []*column) {
	unmatched := float64(newColumnCost)
	if len(fields) == len(columns) && sameKinds(columns, fields) {
		unmatched = 1000
	}
	slots := matchInOrder(len(fields), len(columns), func(i, j int) float64 { return columns[j].positionCost(&fields[i]) }, unmatched)
	placed := make([]*column, len(fields))
	for i, slot := range slots {
		if slot >= 0 {
			placed[i] = columns[slot]
			if f := &fields[i]; f.numeric == placed[i].sample.numeric && placed[i].gapTo(f) == 0 {
				placed[i].left, placed[i].right = min(placed[i].left, f.left), max(placed[i].right, f.right)
			}
		}
	}
	for i, f := range fields {
		if placed[i] != nil {
			continue
		}
		placed[i] = &column{f.left, f.right, f}
		at := slices.IndexFunc(columns, func(c *column) bool { return c.left+c.right > f.left+f.right })
		if at < 0 {
			at = len(columns)
		}
		columns = slices.Insert(columns, at, placed[i])
	}
	return columns, placed
}

func sameKinds(columns []*column, fields []field) bool {
	for i, f := range fields {
		if f.isValue() != columns[i].sample.isValue() {
			return false
		}
	}
	return true
}

// anchor is a cell that stands at some height among the rows: 2.5 is between the third and the fourth.
type anchor struct {
	height float64
	cell   Cell
}

// spread gives each of count rows the anchor that covers it, or -1. Merged cells are centred on their rows
// or stand in the first of them.
func spread(anchors []anchor, count int) []int {
	owners := make([]int, 0, count)
	var centred []int
	for i, a := range anchors {
		last := int(math.Round(2*a.height)) - len(owners)
		if last < len(owners) || i+1 < len(anchors) && float64(last) >= anchors[i+1].height || last >= count {
			break
		}
		for len(owners) <= last {
			owners = append(owners, i)
		}
		if i == len(anchors)-1 && len(owners) == count {
			centred = slices.Clone(owners)
		}
	}
	owners = owners[:count]
	fromTop := anchors[0].height <= 0
	current := 0
	for row := range owners {
		for current+1 < len(anchors) {
			next, here := anchors[current+1].height-float64(row), float64(row)-anchors[current].height
			if fromTop && next > 0 || !fromTop && next >= here {
				break
			}
			current++
		}
		owners[row] = current
	}
	if centred != nil && (anchors[0].height != 0 || unevenness(centred) < unevenness(owners)) {
		return centred
	}
	return owners
}

// unevenness grows as the runs of equal owners differ in length.
func unevenness(owners []int) int {
	squares := 0
	for start, end := 0, 0; start < len(owners); start = end {
		for end < len(owners) && owners[end] == owners[start] {
			end++
		}
		squares += (end - start) * (end - start)
	}
	return squares
}

// fillColumn lets merged cells show in the blank slots that they cover.
func (t *Table) fillColumn(column int, anchors []anchor) {
	if len(anchors) == 0 {
		return
	}
	for row, owner := range spread(anchors, len(t.Rows)) {
		if slot := &t.Rows[row].Cells[column]; slot.Text == "" {
			*slot = anchors[owner].cell
			slot.Filled = math.Abs(anchors[owner].height-float64(row)) > 0.25 && anchors[owner].height != float64(row)+0.5
		}
	}
}

func (t *Table) anchors(column int) []anchor {
	var anchors []anchor
	for i, row := range t.Rows {
		if row.Cells[column].Text != "" {
			anchors = append(anchors, anchor{float64(i), row.Cells[column]})
		}
	}
	return anchors
}

func (t *Table) fillBlanks() {
	for column := range t.Headings {
		if anchors := t.anchors(column); len(anchors) < len(t.Rows) {
			t.fillColumn(column, anchors)
		}
	}
}
