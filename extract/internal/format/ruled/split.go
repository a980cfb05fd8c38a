package ruled

import (
	"math"
	"slices"
	"sort"
	"strings"

	"rfaudit/extract/filing"
)

// splitOpenRows gives its columns back to a row that has no upright rulings but whose words stand in them,
// as in a table that rules only its heading, or only its body.
func (g *grid) splitOpenRows() {
	for r, row := range g.slots {
		c := row[0]
		if c != row[len(row)-1] || c.box.Y0 != g.ys[r] || c.box.Y1 != g.ys[r+1] || !g.standsInColumns(c.lines) {
			continue
		}
		for i := range row {
			row[i] = &cell{box: filing.Box{X0: g.xs[i], Y0: c.box.Y0, X1: g.xs[i+1], Y1: c.box.Y1}}
		}
		for _, p := range c.pieces {
			x, _ := centre(p.box)
			part := row[g.column(x)]
			part.pieces = append(part.pieces, p)
		}
		for _, part := range row {
			part.lines = linesOf(part.pieces)
		}
	}
}

func (g *grid) column(x float64) int {
	return min(max(sort.SearchFloat64s(g.xs, x)-1, 0), len(g.xs)-2)
}

func (g *grid) standsInColumns(lines []line) bool {
	steps := 0
	for _, l := range lines {
		for i, word := range l.words {
			column := g.column(word.Box.X0 + 1)
			if column != g.column(word.Box.X1-1) {
				return false
			}
			if i == 0 || column == g.column(l.words[i-1].Box.X0+1) {
				continue
			}
			if word.Box.X0-l.words[i-1].Box.X1 < 0.6*l.size {
				return false
			}
			steps++
		}
	}
	return steps >= 2
}

// isNumber accepts a whole value such as -1.5, 8±1 or 20 cm, and not the start or the rest of a wrapped one.
func isNumber(text string) bool {
	text = strings.TrimLeft(text, "+-<>≤≥ ")
	if text == "" || text[0] < '0' || text[0] > '9' || strings.ContainsAny(text[len(text)-1:], "-~/.,(+") || strings.HasSuffix(text, "±") {
		return false
	}
	letters := 0
	for _, c := range []byte(text) {
		if (c|0x20)-'a' < 26 {
			letters++
		}
	}
	return letters <= 4 && !strings.HasPrefix(text, "802.")
}

// splitStacks makes several rows of a ruled row whose cells each stack aligned lines of numbers.
func splitStacks(rows [][]*cell) [][]*cell {
	var split [][]*cell
	for r, row := range rows {
		own := func(i int) bool {
			return (r == 0 || rows[r-1][i] != row[i]) && (r+1 == len(rows) || rows[r+1][i] != row[i])
		}
		var cells []*cell
		for i, c := range row {
			if own(i) && (i == 0 || row[i-1] != c) {
				cells = append(cells, c)
			}
		}
		levels := stackLevels(cells)
		if len(levels) < 2 {
			split = append(split, row)
			continue
		}
		parts := matrixOf[*cell](len(levels), len(row))
		var column []*cell
		for i, c := range row {
			if i == 0 || row[i-1] != c {
				column = slices.Repeat([]*cell{c}, len(levels))
				if own(i) {
					c.divide(levels, column)
				}
			}
			for level := range levels {
				parts[level][i] = column[level]
			}
		}
		split = append(split, parts...)
	}
	return split
}

// level is one of the rows within a ruled row.
type level struct {
	baseline, size float64
	// heading marks the level of the lines above the first numbers.
	heading bool
}

func (v level) holds(l *line) bool { return math.Abs(l.baseline-v.baseline) < 0.35*v.size }

// stackLevels returns the baselines on which the cells have numbers side by side, if most cells with numbers stack them.
func stackLevels(cells []*cell) []level {
	var stacked []*cell
	var numbers []*line
	single := 0
	for _, c := range cells {
		var own []*line
		for i := range c.lines {
			if isNumber(c.lines[i].text()) {
				own = append(own, &c.lines[i])
			}
		}
		if len(own) >= 2 && !c.wraps() {
			stacked, numbers = append(stacked, c), append(numbers, own...)
		} else if len(own) > 0 {
			single++
		}
	}
	if len(stacked) < 2 || len(stacked) == 2 && single > 2 {
		return nil
	}
	sort.SliceStable(numbers, func(i, j int) bool { return numbers[i].baseline < numbers[j].baseline })
	var levels []level
	for len(numbers) > 0 {
		v, n := level{baseline: numbers[0].baseline, size: numbers[0].size}, 1
		for n < len(numbers) && v.holds(numbers[n]) {
			n++
		}
		if n >= 2 {
			levels = append(levels, v)
		}
		numbers = numbers[n:]
	}
	if len(levels) < 2 {
		return nil
	}
	for _, c := range stacked {
		if top := levels[0]; c.lines[0].baseline < top.baseline && !top.holds(&c.lines[0]) && !isNumber(c.lines[0].text()) {
			return slices.Insert(levels, 0, level{top.baseline - 1.2*top.size, top.size, true})
		}
	}
	return levels
}

// wraps reports whether the cell's two lines are one decimal number that was too long for it.
func (c *cell) wraps() bool {
	if len(c.lines) != 2 {
		return false
	}
	first, second := &c.lines[0], &c.lines[1]
	full := (c.box.X1-c.box.X0)-(first.box.X1-first.box.X0) < 11+0.6*first.size
	return full && strings.Contains(first.text(), ".") && isDigits(second.text()) && len(second.text()) < len(first.text())
}

// divide fills parts with the cell's share of each level. A label that stands for all the levels stays merged.
func (c *cell) divide(levels []level, parts []*cell) {
	shares := make([][]line, len(levels))
	for _, l := range c.lines {
		i := sort.Search(len(levels)-1, func(i int) bool { return l.baseline < (levels[i].baseline+levels[i+1].baseline)/2 })
		shares[i] = append(shares[i], l)
	}
	part := func(from, to int) {
		merged := &cell{box: c.box, lines: slices.Concat(shares[from:to]...)}
		if from > 0 {
			merged.box.Y0 = between(levels[from-1], levels[from])
		}
		if to < len(levels) {
			merged.box.Y1 = between(levels[to-1], levels[to])
		}
		for i := from; i < to; i++ {
			parts[i] = merged
		}
	}
	first := 0
	if levels[0].heading {
		part(0, 1)
		first = 1
	}
	if isOneLabel(shares[first:]) {
		part(first, len(levels))
		return
	}
	for i := first; i < len(levels); i++ {
		part(i, i+1)
	}
}

func between(upper, lower level) float64 {
	return (upper.baseline + descent*upper.size + lower.baseline - ascent*lower.size) / 2
}

// isOneLabel reports whether the lines are a single value, or a text on some neighbouring levels.
func isOneLabel(shares [][]line) bool {
	var used []int
	numbers := 0
	for i, lines := range shares {
		if len(lines) > 0 {
			used = append(used, i)
			if isNumber(lines[0].text()) {
				numbers++
			}
		}
	}
	return len(used) <= 1 || numbers < 2 && len(used) < len(shares) && used[len(used)-1]-used[0] < len(used)
}
