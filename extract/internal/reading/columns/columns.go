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
	speaksFor := func(i int) *grid {
		if g := proved[keys[i]]; g != nil && g.start != offers[i].Claims[0].From {
			return g
		}
		return nil
	}
	for i, s := range offers {
		if keys[i] = keyOf(l, s); speaksFor(i) != nil {
			continue
		}
		g := newGrid(l, s, stated)
		if g.hasShiftedHeadings() {
			offers[i].Placed = false
			g = newGrid(l, offers[i], stated)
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

// table turns the cells into facts. A series in which nothing bears on exposure is no table.
func (g *grid) table(l *ledger.Ledger, s series.Series) (Table, bool) {
	table := Table{Claims: s.Claims}
	meanings, bases := g.meanings()
	for _, note := range s.Records[0].Notes {
		if note.Column < 0 && s.Ruled {
			table.Columns = append(table.Columns, filing.Column{Heading: note.Heading, Role: "label"})
		}
	}
	useful := false
	for c, column := range g.columns {
		role := meanings[c].Role
		useful = useful || role.Known() && !slices.Contains([]vocab.Role{vocab.RoleFrequency, vocab.RoleChannel, vocab.RoleTolerance, vocab.RoleDuty}, role)
		table.Columns = append(table.Columns, filing.Column{Heading: column.heading(), Role: string(role), Unit: fact.Shown(meanings[c].Unit)})
	}
	for _, line := range s.Records {
		record := fact.Record{Span: line.Span, Label: line.Label, Section: line.Section, Position: line.Position, Notes: line.Notes, Heading: s.Heading, Unaligned: !s.Placed}
		for _, stray := range line.Strays {
			table.worth--
			if t := &l.Tokens[stray]; t.Figure.Step < 1 || t.Unit != filing.NoUnit || vocab.InCommonBand(t.Figure.Value) {
				record.Strays = append(record.Strays, stray)
			}
		}
		for c, cell := range g.mended(l, line.Cells, s.Placed) {
			role := meanings[c].Role
			record.Damaged = record.Damaged || cell.Figure == series.Garbled && (role.Outcome() || role == vocab.RolePower)
			if cell.Figure < 0 {
				continue
			}
			record.OCR = record.OCR || l.Lines[l.Tokens[cell.Figure].Line].OCR
			if cell.Borrowed {
				table.worth -= 0.8
			} else {
				table.worth += g.columns[c].worth(meanings[c].Role, bases[c])
			}
			switch {
			case role.Known():
				record.Facts = append(record.Facts, g.columns[c].fact(l, cell, c, meanings[c], bases[c]))
			case !cell.Borrowed && role != vocab.RoleIgnored:
				record.Strays = append(record.Strays, cell.Figure)
			}
		}
		if own := record.Facts.Where(func(f *fact.Fact) bool { return !f.Borrowed }); 2*len(own) < len(line.Cells) && (len(own) < 2 || len(own.Outcomes()) == 0) {
			table.worth -= 3
		}
		if label := vocab.Parse(line.Label); !record.Empty() && !label.HasWord("humidity", "pressure") {
			table.Records = append(table.Records, record)
		}
	}
	// A few figures in a row, under no heading and in no relation, are prose.
	measures := slices.ContainsFunc(g.columns, func(c *column) bool { return !c.isWhole() || c.unit != filing.NoUnit })
	headed := s.Ruled || g.hasFit() || measures && (len(s.Records) > 1 && len(g.columns) > 2 || len(g.columns) > 3 && g.columns[1].unit == filing.NoUnit) || g.wordedColumns() > 1
	if !s.Ruled && len(s.Records) == 1 && len(g.columns) == 2 && g.columns[0].unit != filing.NoUnit && g.columns[1].twin == g.columns[0] {
		return table, false // a line of a form, with its value in two units
	}
	if s.Placed && g.wordedColumns() == len(g.columns) && !slices.ContainsFunc(g.columns, func(c *column) bool { return c.twin != nil && c.best().misprint }) {
		table.worth *= 1.5 // headings that stand over their columns are not set aside for a fit
	}
	return table, len(table.Records) > 0 && headed && (useful || g.mayBeCalculation(meanings))
}

// mayBeCalculation spots a table with no known heading that has a frequency and several measured figures in each line.
func (g *grid) mayBeCalculation(meanings []vocab.Meaning) bool {
	unknown := 0
	for _, meaning := range meanings {
		if meaning.Role == vocab.NoRole {
			unknown++
		}
	}
	return unknown > 0 && len(meanings) > 2 && slices.ContainsFunc(meanings, func(m vocab.Meaning) bool { return m.Role == vocab.RoleFrequency })
}

// worth is how well a figure of the column is accounted for.
func (c *column) worth(role vocab.Role, basis fact.Basis) float64 {
	switch best := c.best(); {
	case role == vocab.NoRole:
		return -0.5
	case best == nil || role == vocab.RoleIgnored:
		return 0.5
	default:
		return 1 + float64(min(basis, fact.Operand))/2 + min(best.weight(), 10)/10 + float64(boolRank(c.isWorded()))/2
	}
}

func (c *column) fact(l *ledger.Ledger, cell series.Cell, index int, meaning vocab.Meaning, basis fact.Basis) *fact.Fact {
	t := &l.Tokens[cell.Figure]
	printed := filing.NoUnit
	if (c.firm || (meaning.Role == vocab.RoleFrequency || meaning.Role == vocab.RoleDistance) && len(c.label.Terms) > 1) && c.said.Role == meaning.Role {
		printed = c.said.Unit
	}
	if t.Unit != filing.NoUnit && t.Unit != c.unit && lex.DimensionOf(t.Unit) == lex.DimensionOf(meaning.Unit) {
		meaning.Unit = t.Unit // this cell is in a unit of its own
	}
	if meaning.Role == vocab.RoleFrequency && meaning.Unit == filing.GHz && t.Figure.Value > 300 {
		meaning.Unit = filing.MHz
	} else if meaning.Role == vocab.RoleFrequency && meaning.Unit == filing.MHz && 2.4 <= t.Figure.Value && t.Figure.Value < 2.49 {
		meaning.Unit = filing.GHz
	}
	f := fact.New(l, cell.Figure, meaning, printed)
	f.Label, f.Column, f.Basis, f.Borrowed = c.label.Text, index, basis, cell.Borrowed
	return f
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
func keyOf(l *ledger.Ledger, s series.Series) string {
	var words []string
	for _, term := range vocab.Parse(s.Heading).Terms {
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
