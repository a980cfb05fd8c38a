package layout

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"rfaudit/extract/internal/vocab"
)

// alignedTable reads rows whose cells stand under one another, and widens the range of lines to its heading and
// to the merged cells that stand just above or below the rows.
func alignedTable(lines []*Line, floor, first, end int) (table *Table, from, to int) {
	fullest := slices.MaxFunc(lines[first:end], func(a, b *Line) int { return a.numbers() - b.numbers() })
	top := first
	for top > floor && first-top < 2 && lines[top-1].isAside() && lines[top-1].namesMode() && !lines[top-1].cues.Has(vocab.Mode|vocab.Channel) &&
		len(lines[top-1].chunks()) <= 2 {
		top--
	}
	if end < len(lines) && !lines[end].Break && lines[end].isAside() && lines[end].numbers() == 0 && isLeftOfNumbers(lines[end], fullest) {
		end++
	}
	body := lines[top:end]
	var rows []*Line
	for _, line := range body {
		if line.numbers() >= min(2, fullest.numbers()) && (3*line.numbers() > fullest.numbers() || !strings.Contains(fullest.Text, "  ")) {
			rows = append(rows, line)
		}
	}
	columns, placed := placeLines(rows)
	if whole := withoutMergedLines(rows, placed); len(whole) < len(rows) {
		rows = whole
		columns, placed = placeLines(rows)
	}
	table = &Table{Guessed: true}
	floating := map[*column][]anchor{}
	var notes []*Line
	for _, line := range body {
		if _, isRow := placed[line]; isRow {
			table.Rows, notes = append(table.Rows, Row{Notes: notes, At: line.PlaceOf(0, len(line.Text))}), nil
			continue
		}
		cells := floatingColumns(&columns, line, rows, placed)
		if cells == nil {
			notes = append(notes, line)
		}
		for i, cell := range cells {
			floating[cell] = append(floating[cell], anchor{float64(len(table.Rows)) - 0.5, line.cutFields()[i].cell()})
		}
	}
	table.fillCells(columns, rows, placed, floating)
	from = alignedHeading(table, columns, lines, floor, top)
	if table.Headless() {
		from = first
	}
	return table, from, end
}

func isLeftOfNumbers(line, row *Line) bool {
	chunks, values := line.chunks(), row.values()
	return len(values) > 0 && len(chunks) == 1 && chunks[0].right <= values[0].left && !strings.HasSuffix(line.Text, ":") && !line.cues.Has(vocab.Mode)
}

// placeLines builds the columns from the fullest lines down.
func placeLines(rows []*Line) ([]*column, map[*Line][]*column) {
	order := slices.Clone(rows)
	slices.SortStableFunc(order, func(a, b *Line) int { return len(b.cutFields()) - len(a.cutFields()) })
	var columns []*column
	placed := make(map[*Line][]*column, len(rows))
	for _, line := range order {
		columns, placed[line] = placeFields(columns, line.cutFields())
	}
	return columns, placed
}

// floatingColumns places a line that stands between rows. It is nil for a section row: words that stand over
// numbers, or in a column that every row fills.
func floatingColumns(columns *[]*column, line *Line, rows []*Line, placed map[*Line][]*column) []*column {
	fields := line.cutFields()
	grown, cells := placeFields(cloneColumns(*columns), fields)
	for i, f := range fields {
		original := slices.IndexFunc(*columns, func(c *column) bool {
			return c.sample.line == cells[i].sample.line && c.sample.start == cells[i].sample.start
		})
		if original < 0 {
			at := slices.Index(grown, cells[i])
			outside := at == 0 || at == len(grown)-1 || !grown[at-1].sample.numeric
			if !f.numeric && !outside {
				return nil
			}
			continue
		}
		target := (*columns)[original]
		blank := slices.ContainsFunc(rows, func(row *Line) bool { return !slices.Contains(placed[row], target) })
		if f.numeric != target.sample.numeric || !blank && (f.numeric || line.numbers() < 2) {
			return nil
		}
	}
	*columns, cells = placeFields(*columns, fields)
	return cells
}

func cloneColumns(columns []*column) []*column {
	clones := make([]*column, len(columns))
	for i, c := range columns {
		clone := *c
		clones[i] = &clone
	}
	return clones
}

func (t *Table) fillCells(columns []*column, rows []*Line, placed map[*Line][]*column, floating map[*column][]anchor) {
	t.Headings = make([]string, len(columns))
	for r, line := range rows {
		t.Rows[r].Cells = make([]Cell, len(columns))
		for i, f := range line.cutFields() {
			t.Rows[r].Cells[slices.Index(columns, placed[line][i])] = f.cell()
		}
	}
	for c, column := range columns {
		if len(floating[column]) == 0 {
			continue
		}
		anchors := append(t.anchors(c), floating[column]...)
		slices.SortStableFunc(anchors, func(a, b anchor) int { return cmp.Compare(a.height, b.height) })
		if !column.sample.numeric {
			anchors = joinWrapped(anchors)
			for r := range t.Rows {
				t.Rows[r].Cells[c] = Cell{}
			}
		}
		t.fillColumn(c, anchors)
	}
}

// joinWrapped joins the lines of a label that was wrapped around its row.
func joinWrapped(anchors []anchor) []anchor {
	var joined []anchor
	for i := 0; i < len(anchors); i++ {
		first, last := anchors[i], anchors[i]
		floats := func(a anchor) bool { return a.height != float64(int(a.height)) }
		for i+1 < len(anchors) && anchors[i+1].height-first.height <= 1 && (floats(last) || floats(anchors[i+1])) && (floats(first) || anchors[i+1].height-first.height < 1) {
			if !floats(first) && i+2 < len(anchors) && anchors[i+2].height == anchors[i+1].height+1 {
				break // these two are wrapped around the next row
			}
			i++
			last = anchors[i]
			first.cell.Text += " " + last.cell.Text
			if last.height-first.height == 1 {
				break
			}
		}
		first.height = (first.height + last.height) / 2
		joined = append(joined, first)
	}
	return joined
}

// withoutMergedLines drops the lines that hold only merged cells, centred between two rows: their numbers all stand
// to the left of those of the first row.
func withoutMergedLines(rows []*Line, placed map[*Line][]*column) []*Line {
	edges := func(line *Line) (left, right float64) {
		left, right = math.Inf(1), math.Inf(-1)
		for i, f := range line.cutFields() {
			if f.numeric {
				left, right = min(left, placed[line][i].left), max(right, placed[line][i].left)
			}
		}
		return left, right
	}
	start, _ := edges(rows[0])
	whole := slices.DeleteFunc(slices.Clone(rows), func(line *Line) bool {
		_, right := edges(line)
		return right < start
	})
	if 2*len(whole) <= len(rows) {
		return rows
	}
	return whole
}
