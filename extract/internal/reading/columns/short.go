package columns

import (
	"slices"

	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/relation"
	"rfaudit/extract/internal/reading/series"
)

// mended finds which cells a short record lacks. Its figures were put under those that they look like, and where the
// table's formula does not hold so, the gap is tried one column to either side.
func (g *grid) mended(l *ledger.Ledger, cells []series.Cell, placed bool) []series.Cell {
	from := slices.IndexFunc(cells, func(c series.Cell) bool { return c.Borrowed })
	if placed || from < 0 || g.fit == nil || g.holdsIn(l, cells) {
		return cells
	}
	to := from + 1
	for to < len(cells) && cells[to].Borrowed {
		to++
	}
	for _, swap := range [][2]int{{from, to}, {to - 1, from - 1}} {
		if gap, own := swap[0], swap[1]; own >= 0 && own < len(cells) && g.columns[own].model >= 0 {
			moved := slices.Clone(cells)
			moved[gap], moved[own] = cells[own], series.Cell{Figure: g.columns[own].model, Borrowed: true}
			if g.holdsIn(l, moved) {
				return moved
			}
		}
	}
	return cells
}

// holdsIn reports whether the table's formula holds in one record.
func (g *grid) holdsIn(l *ledger.Ledger, cells []series.Cell) bool {
	inRecord := func(o *option) *option {
		if o.column == nil {
			return o
		}
		alone := &column{tokens: []*ledger.Token{nil}}
		if figure := cells[slices.Index(g.columns, o.column)].Figure; figure >= 0 {
			alone.tokens[0] = &l.Tokens[figure]
		}
		return alone.add(o.role, o.unit)
	}
	f := fit{outcome: inRecord(g.fit.outcome), power: inRecord(g.fit.power), first: inRecord(g.fit.first), second: inRecord(g.fit.second)}
	return f.inputs(0).Evidence(f.outcome.role, f.outcome.values[0]) > relation.Chance(4)
}
