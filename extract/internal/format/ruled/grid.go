package ruled

import (
	"cmp"
	"slices"
	"sort"

	"rfaudit/extract/filing"
)

// grid is a network of rulings as rows and columns. A merged cell is the same pointer in each of its slots.
type grid struct {
	xs, ys []float64
	slots  [][]*cell
	// isTable says that the grid gave a table.
	isTable bool
}

type cell struct {
	box    filing.Box
	pieces []*piece
	lines  []line
}

// maxSlots bounds the work on one grid; the text of a finer one is read as lines.
const maxSlots = 200_000

// findGrids returns the grids of a page, the smallest first, so that a nested one comes before its host.
func findGrids(horizontal, vertical []ruling) []*grid {
	var grids []*grid
	for _, n := range connect(horizontal, vertical) {
		g := &grid{xs: borders(n.vertical, n.horizontal), ys: borders(n.horizontal, n.vertical)}
		if len(g.xs) < 3 || len(g.ys) < 2 || len(g.xs)*len(g.ys) > maxSlots {
			continue
		}
		g.makeCells(walls(n.horizontal, g.ys, g.xs), walls(n.vertical, g.xs, g.ys))
		grids = append(grids, g)
	}
	slices.SortStableFunc(grids, func(a, b *grid) int { return cmp.Compare(area(a.box()), area(b.box())) })
	return grids
}

func area(b filing.Box) float64 { return (b.X1 - b.X0) * (b.Y1 - b.Y0) }

func (g *grid) box() filing.Box {
	return filing.Box{X0: g.xs[0], Y0: g.ys[0], X1: g.xs[len(g.xs)-1], Y1: g.ys[len(g.ys)-1]}
}

// makeCells grows each cell to the right and then down, as far as no wall stops it.
// above[r][c] is the wall above a slot, and left[c][r] the one on its left.
func (g *grid) makeCells(above, left [][]bool) {
	rows, columns := len(g.ys)-1, len(g.xs)-1
	g.slots = matrixOf[*cell](rows, columns)
	opensDown := func(r, from, to int) bool {
		for c := from; c < to; c++ {
			if above[r][c] || c > from && left[c][r] {
				return false
			}
		}
		return true
	}
	cells := make([]cell, rows*columns)
	for r := range rows {
		for c := range columns {
			if g.slots[r][c] != nil {
				continue
			}
			right, bottom := c+1, r+1
			for right < columns && !left[right][r] && g.slots[r][right] == nil {
				right++
			}
			for bottom < rows && opensDown(bottom, c, right) {
				bottom++
			}
			merged := &cells[r*columns+c]
			merged.box = filing.Box{X0: g.xs[c], Y0: g.ys[r], X1: g.xs[right], Y1: g.ys[bottom]}
			for _, row := range g.slots[r:bottom] {
				for i := c; i < right; i++ {
					row[i] = merged
				}
			}
		}
	}
}

func centre(b filing.Box) (x, y float64) { return (b.X0 + b.X1) / 2, (b.Y0 + b.Y1) / 2 }

// cellAt returns the innermost cell that holds the middle of a box, or nil.
func cellAt(grids []*grid, box filing.Box) *cell {
	x, y := centre(box)
	for _, g := range grids {
		if b := g.box(); x > b.X0 && x < b.X1 && y > b.Y0 && y < b.Y1 {
			return g.slots[sort.SearchFloat64s(g.ys, y)-1][sort.SearchFloat64s(g.xs, x)-1]
		}
	}
	return nil
}

// placePieces puts the pieces into their cells and returns those that lie in none.
func placePieces(pieces []piece, grids []*grid) []*piece {
	loose := make([]*piece, 0, len(pieces))
	for i := range pieces {
		p := &pieces[i]
		// Letters much taller than their cell are a stamp across the table.
		if c := cellAt(grids, p.box); c != nil && (p.size < 30 || p.size < c.box.Y1-c.box.Y0) {
			c.pieces = append(c.pieces, p)
		} else {
			loose = append(loose, p)
		}
	}
	return loose
}

// distinct lists the cells of a row once each.
func distinct(row []*cell) []*cell { return slices.Compact(slices.Clone(row)) }

// eachCell calls visit once for each cell, with the slot of its top left corner.
func eachCell(slots [][]*cell, visit func(c *cell, row, column int)) {
	for r, row := range slots {
		for i, c := range row {
			if (i == 0 || row[i-1] != c) && (r == 0 || slots[r-1][i] != c) {
				visit(c, r, i)
			}
		}
	}
}

func transpose(slots [][]*cell) [][]*cell {
	if len(slots) == 0 {
		return nil
	}
	turned := matrixOf[*cell](len(slots[0]), len(slots))
	for r, row := range slots {
		for c, slot := range row {
			turned[c][r] = slot
		}
	}
	return turned
}

// dropSlivers removes the rows that hold nothing of their own: the gaps between separate borders,
// and the slivers where the borders of neighbouring cells miss each other. edges has one more entry than rows.
func dropSlivers(rows [][]*cell, edges []float64) [][]*cell {
	const sliver = 7.0
	var kept [][]*cell
	for r, row := range rows {
		var before, after []*cell
		if len(kept) > 0 {
			before = kept[len(kept)-1]
		}
		if r+1 < len(rows) {
			after = rows[r+1]
		}
		needed := edges[r+1]-edges[r] > sliver && !slices.Equal(row, before)
		for i, c := range row {
			elsewhere := before != nil && before[i] == c || after != nil && after[i] == c
			needed = needed || len(c.lines) > 0 && !elsewhere
		}
		if needed {
			kept = append(kept, row)
		}
	}
	return kept
}
