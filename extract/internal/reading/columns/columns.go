// Package columns gives the columns of a series their roles. Each column starts with every role and unit that its
// figures allow. Headings add weight, relations that hold among the columns add more, and the heaviest is taken.
// Of series that claim the same figures, the one that accounts best for them is kept.
package columns

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/series"
	"rfaudit/extract/internal/reading/vocab"
)

// Table is a series whose columns have roles.
type Table struct {
	Records []fact.Record
	Columns []filing.Column
	// Claims are the tokens that are no prose.
	Claims []ledger.Span

	worth float64
}

// Read chooses among the series on offer. Stated are the facts of the prose, which may supply an input that no column has.
func Read(l *ledger.Ledger, offers []series.Series, stated fact.List) []Table {
	offers = slices.DeleteFunc(slices.Clone(offers), func(s series.Series) bool { return len(s.Records) == 0 || len(s.Columns) == 0 || len(s.Claims) == 0 })
	var tables []Table
	for i, g := range solved(l, offers, stated) {
		if table, ok := g.table(l, offers[i]); ok {
			tables = append(tables, table)
		}
	}
	slices.SortStableFunc(tables, func(a, b Table) int { return cmp.Compare(b.worth, a.worth) })
	claimed := make([]bool, len(l.Tokens))
	tables = slices.DeleteFunc(tables, func(table Table) bool {
		for _, claim := range table.Claims {
			if slices.ContainsFunc(l.Figures(claim), func(figure int) bool { return claimed[figure] && !l.InName(figure) }) {
				return true
			}
		}
		for _, claim := range table.Claims {
			for i := claim.From; i < claim.To; i++ {
				claimed[i] = true
			}
		}
		return false
	})
	slices.SortStableFunc(tables, func(a, b Table) int { return a.Claims[0].From - b.Claims[0].From })
	for t := range tables {
		for r := range tables[t].Records {
			tables[t].Records[r].Table = t + 1
		}
	}
	return tables
}

// solved gives each series its grid. Tables with the same headings have the same roles, so one whose arithmetic holds speaks for those elsewhere.
func solved(l *ledger.Ledger, offers []series.Series, stated fact.List) []*grid {
	grids, keys, proved := make([]*grid, len(offers)), make([]string, len(offers)), map[string]*grid{}
	headings := map[string]*heading{}
	speaksFor := func(i int) *grid {
		if g := proved[keys[i]]; g != nil && g.start != offers[i].Claims[0].From {
			return g
		}
		return nil
	}
	for i, s := range offers {
		if headings[s.Heading] == nil {
			headings[s.Heading] = newHeading(s.Heading)
		}
		above := headings[s.Heading]
		if keys[i] = keyOf(l, s, above); speaksFor(i) != nil {
			continue
		}
		g := newGrid(l, s, above, stated)
		if g.hasShiftedHeadings() {
			offers[i].Placed = false
			g = newGrid(l, offers[i], above, stated)
		}
		g.solve()
		if rival := proved[keys[i]]; g.hasFit() && keys[i] != "" && (rival == nil || g.fit.worth > rival.fit.worth) {
			proved[keys[i]] = g
		}
		grids[i] = g
	}
	for i := range grids {
		grids[i] = cmp.Or(speaksFor(i), grids[i])
	}
	return grids
}

func (g *grid) solve() {
	if !g.placed {
		g.weighMentions()
	}
	g.weighConversions()
	if !g.placed {
		g.weighLooseHeading()
	}
	g.weighLimits()
	g.fitOutcomes()
	if !g.hasFit() {
		g.weighShares()
	}
	if !g.placed {
		g.dropUnfittedOutcomes()
		g.weighLooseHeading()
	}
	g.nameSafeDistances()
	g.nameUnlabelledPowers()
}

// meanings gives each column its heaviest role, if anything but the size of its figures speaks for it.
func (g *grid) meanings() ([]vocab.Meaning, []fact.Basis) {
	meanings, bases := make([]vocab.Meaning, len(g.columns)), make([]fact.Basis, len(g.columns))
	inOrder := !slices.ContainsFunc(g.columns, func(c *column) bool { return !c.isWorded() && !c.isWhole() && c.unit == filing.NoUnit && c.twin == nil })
	known := false
	for c, column := range g.columns {
		best := column.best()
		switch {
		case column.derived, best == nil && column.said.Role == vocab.RoleIgnored, best != nil && best.role == vocab.RoleIgnored:
			meanings[c].Role = vocab.RoleIgnored
			continue
		case best == nil || best.weight() < supported && (best.role != vocab.RoleChannel || !column.isWorded()):
			if column.isWhole() && (!known || column.firm || column.isConstant()) && column.mostly(func(n float64) bool { return n < 1000 }) {
				meanings[c].Role = vocab.RoleIgnored
			}
			continue
		}
		known = true
		meanings[c] = vocab.Meaning{Role: best.role, Unit: best.unit, Cues: column.label.Cues}
		if column.said.Role == best.role {
			meanings[c].Kind, meanings[c].Stage, meanings[c].Port = column.said.Kind, column.said.Stage, column.said.Port
			meanings[c].Cues = column.said.Cues
		}
		switch {
		case column.fitted:
			bases[c] = fact.Fitted
		case column.isWorded() && (column.firm || inOrder && column.said.Cues != 0), column.unit != filing.NoUnit, column.twin != nil && (column.twin.firm || inOrder || best.arithmetic > 4):
			bases[c] = fact.Labelled
		}
	}
	return meanings, bases
}

func (g *grid) wordedColumns() (count int) {
	for _, c := range g.columns {
		if c.isWorded() {
			count++
		}
	}
	return count
}

// keyOf gives the same text for series that have the same headings and the same kinds of cell. It is empty for one with hardly a heading.
func keyOf(l *ledger.Ledger, s series.Series, above *heading) string {
	var words []string
	for _, term := range above.Terms {
		if term.Unit != filing.NoUnit && term.Unit != lex.Foreign || term.Cues.Has(headCues) && !term.Cues.Has(vocab.Symbol) && (len(words) > 0 || !term.Cues.Has(vocab.Result)) {
			words = append(words, term.Word)
		}
	}
	if len(words) < 5 {
		return ""
	}
	for c, cell := range s.Records[0].Cells {
		isFrequency, hasTolerance := false, false
		if cell.Figure >= 0 {
			t := &l.Tokens[cell.Figure]
			isFrequency, hasTolerance = vocab.InCommonBand(t.Figure.Value), t.Plus != nil
		}
		words = append(words, fmt.Sprint(s.Columns[c].Heading, isFrequency, hasTolerance))
	}
	return strings.Join(words, " ")
}

// heading gives the column's heading on one line, with the bracket that a loose one loses after its unit.
func (c *column) heading() string {
	text := strings.Join(strings.Fields(c.label.Text), " ")
	for _, pair := range []string{"()", "[]"} {
		if strings.Count(text, pair[:1]) > strings.Count(text, pair[1:]) {
			text += pair[1:]
		}
	}
	return text
}
