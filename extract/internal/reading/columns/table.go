package columns

import (
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/series"
	"rfaudit/extract/internal/reading/tally"
	"rfaudit/extract/internal/reading/vocab"
)

// table turns the cells into facts. A series in which nothing bears on exposure is no table.
func (g *grid) table(l *ledger.Ledger, s series.Series) (Table, bool) {
	table := Table{Claims: s.Claims}
	if !g.hasFit() && slices.ContainsFunc(s.Records, func(r series.Record) bool { return r.Moved }) {
		return table, false
	}
	meanings, bases := g.meanings()
	for _, note := range s.Records[0].Notes {
		if note.Column < 0 && s.Ruled {
			table.Columns = append(table.Columns, filing.Column{Heading: note.Heading, Role: "label"})
		}
	}
	for c, column := range g.columns {
		table.Columns = append(table.Columns, filing.Column{Heading: column.heading(), Role: string(meanings[c].Role), Unit: fact.Shown(meanings[c].Unit)})
	}
	lostPower := g.losesPower(s, meanings)
	for _, line := range s.Records {
		record, worth := g.record(l, s, line, meanings, bases)
		if line.RunsOn || lostPower {
			record.Damaged, worth = true, worth/2
		}
		table.worth += worth
		if label := vocab.Parse(line.Label); !record.Empty() && !label.HasWord("humidity", "pressure") {
			table.Records = append(table.Records, record)
		}
	}
	if s.Placed && g.wordedColumns() == len(g.columns) && !slices.ContainsFunc(g.columns, func(c *column) bool { return c.twin != nil && c.best().misprint }) {
		table.worth *= 1.5 // headings that stand over their columns are not set aside for a fit
	}
	return table, len(table.Records) > 0 && !g.isProse(s) && (slices.ContainsFunc(meanings, bearsOnExposure) || g.mayBeCalculation(meanings))
}

// record gives the facts of one line, and how well they account for its figures.
func (g *grid) record(l *ledger.Ledger, s series.Series, line series.Record, meanings []vocab.Meaning, bases []fact.Basis) (record fact.Record, worth float64) {
	record = fact.Record{Span: line.Span, Label: line.Label, Section: line.Section, Position: line.Position, Notes: line.Notes, Heading: s.Heading, Unaligned: !s.Placed}
	for _, stray := range line.Strays {
		worth--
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
			worth -= 0.8
		} else {
			worth += g.columns[c].worth(role, bases[c])
		}
		switch {
		case role.Known():
			record.Facts = append(record.Facts, g.columns[c].fact(l, cell, c, meanings[c], bases[c]))
		case !cell.Borrowed && role != vocab.RoleIgnored:
			record.Strays = append(record.Strays, cell.Figure)
		}
	}
	own := record.Facts.Where(func(f *fact.Fact) bool { return !f.Borrowed })
	if hasOutcome := len(own) > 1 && len(own.Outcomes()) > 0; 2*len(own) < len(line.Cells) && !hasOutcome {
		worth -= 3
	}
	return record, worth
}

// losesPower reports whether a loose heading has a unit of power, and the cut leaves no column for it or for an outcome.
func (g *grid) losesPower(s series.Series, meanings []vocab.Meaning) bool {
	headsPower := slices.ContainsFunc(g.heading.Terms, func(t vocab.Term) bool { return lex.DimensionOf(t.Unit) == lex.Power })
	hasDistance := slices.ContainsFunc(meanings, func(m vocab.Meaning) bool { return m.Role == vocab.RoleDistance })
	return !s.Placed && headsPower && hasDistance && !slices.ContainsFunc(meanings, func(m vocab.Meaning) bool { return m.Role == vocab.RolePower || m.Role.Outcome() })
}

// isProse spots a few figures in a row, under no heading and in no relation, and the line of a form with its value in two units.
func (g *grid) isProse(s series.Series) bool {
	switch {
	case s.Ruled:
		return false
	case len(s.Records) == 1 && len(g.columns) == 2 && g.columns[0].unit != filing.NoUnit && g.columns[1].twin == g.columns[0]:
		return true
	case g.hasFit() || g.wordedColumns() > 1:
		return false
	}
	measures := slices.ContainsFunc(g.columns, func(c *column) bool { return !c.isWhole() || c.unit != filing.NoUnit })
	isBlock := len(s.Records) > 1 && len(g.columns) > 2 || len(g.columns) > 3 && g.columns[1].unit == filing.NoUnit
	return !measures || !isBlock
}

func bearsOnExposure(m vocab.Meaning) bool {
	return m.Role.Known() && !slices.Contains([]vocab.Role{vocab.RoleFrequency, vocab.RoleChannel, vocab.RoleTolerance, vocab.RoleDuty}, m.Role)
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
		return 1 + float64(min(basis, fact.Operand))/2 + min(best.weight(), 10)/10 + float64(tally.Of(c.isWorded()))/2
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
