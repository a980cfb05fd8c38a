package account

import (
	"math"
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/quoted"
	"rfaudit/extract/internal/reading/rows"
	"rfaudit/extract/internal/reading/vocab"
)

// settleTables accounts for the lines of tables, and gives those that declare a radio.
func (b *book) settleTables(records []fact.Record, calculates bool) []filing.Transmitter {
	isRow, hasRows, headsRows := map[*fact.Record]bool{}, map[int]bool{}, map[string]bool{}
	for _, row := range b.rows.rows {
		isRow[row.Record], hasRows[row.Record.Table], headsRows[row.Record.Heading] = true, true, row.Record.Heading != ""
	}
	var declared []filing.Transmitter
	for i := range records {
		record := &records[i]
		if record.Table == 0 {
			continue
		}
		own := record.Facts.Where(func(f *fact.Fact) bool { return !f.Borrowed })
		amongRows := hasRows[record.Table] || headsRows[record.Heading]
		if record.Damaged && calculates || amongRows && !isRow[record] && b.lacksResult(record, own) {
			for _, f := range own {
				b.doubt(f.Token, "a line of a table of results has a cell that is empty or cannot be read")
			}
			continue
		}
		inDoubt := slices.ContainsFunc(own, b.isUnread) || calculates && !isRow[record] && record.Unaligned && decadesApart(own) > 2
		b.settleCells(record, own, inDoubt, calculates)
		b.settleStrays(record, own, calculates)
		if isRow[record] {
			continue
		}
		if calculates {
			b.doubtBesideLimit(record, own)
		}
		if calculates && isJudged(record, own) {
			b.entries[own.With(vocab.RolePower).Last().Token] = entry{account: filing.UnreadFigure, reason: "a line of a table has a verdict, and no calculation was found in it"}
		}
		// Where the layout is lost, one unread figure casts doubt on others that disagree.
		inDoubt = inDoubt || record.Unaligned && (slices.ContainsFunc(own, b.isUnread) && decadesApart(own) > 0.02 || slices.ContainsFunc(record.Strays, b.isUnreadToken))
		if !b.exhibit && (record.Unaligned || !namesRadio(record, own)) {
			continue // in a test report, such a table may be any other test's
		}
		if inputs := own.With(vocab.RolePower, vocab.RoleGain, vocab.RoleDistance, vocab.RoleField); !inDoubt && len(inputs) > 0 && len(own.Outcomes().Where(b.isRestated)) == 0 {
			declared = append(declared, rows.Transmitter(b.l, record, record.Facts.Where(isSure)))
		}
	}
	return declared
}

func (b *book) lacksResult(record *fact.Record, own fact.List) bool {
	return len(own.With(vocab.RolePower, vocab.RoleFrequency)) > 0 && len(own.Outcomes()) == 0 && !b.saysNone(record)
}

// isJudged spots a line that has a power and a verdict, but no outcome, though a distance or a limit shows that it had one.
func isJudged(record *fact.Record, own fact.List) bool {
	if len(own.With(vocab.RolePower)) == 0 || len(own.Outcomes()) > 0 || !hasVerdict(record) {
		return false
	}
	return len(own.With(vocab.RoleDistance)) > 0 || vocab.CuesOf(record.Heading).Has(vocab.Limit) && len(own.With(vocab.RoleLimit)) == 0
}

func (b *book) settleCells(record *fact.Record, own fact.List, inDoubt, calculates bool) {
	listsLimits := len(own) == len(own.With(vocab.RoleFrequency, vocab.RoleLimit)) && len(own.With(vocab.RoleFrequency)) > 0 && len(record.Strays) == 0
	for _, f := range own {
		if listsLimits && f.Role == vocab.RoleLimit && !b.rows.restates(&f.Value) {
			b.give(f.Token, filing.QuotedFigure)
		}
		if b.open(f.Token) {
			b.settleCell(f, inDoubt, calculates)
		}
	}
}

// settleStrays accounts for the figures of a line that have no role.
func (b *book) settleStrays(record *fact.Record, own fact.List, calculates bool) {
	mayCalculate := len(own.With(vocab.RolePower, vocab.RoleFrequency, vocab.RoleDistance)) > 0 || len(own.Outcomes()) > 0 || len(own) == 0
	for _, stray := range record.Strays {
		switch value := b.l.Value(stray); {
		case b.rows.restates(&value):
			b.give(stray, filing.RestatedFigure)
		case lex.DimensionOf(value.Unit) == lex.Frequency:
			b.give(stray, filing.DeclaredFigure)
		case isConstant(&value) && len(own.With(vocab.RolePower)) == 0:
			b.give(stray, filing.QuotedFigure)
		case calculates && mayCalculate:
			b.doubt(stray, "a table has figures that no heading names and no formula gives")
		}
	}
}

func (b *book) isRestated(f *fact.Fact) bool {
	return b.entries[f.Token].account == filing.RestatedFigure
}

func (b *book) settleCell(f *fact.Fact, inDoubt, calculates bool) {
	isOutcome := f.Role.Outcome() || f.Role == vocab.RoleRatio || f.Role == vocab.RoleSum
	switch {
	case inDoubt:
		b.doubt(f.Token, "a line of a table could not be read as a calculation")
	case (isOutcome || f.Role == vocab.RoleLimit || f.Role == vocab.RoleEstimate) && b.rows.restates(&f.Value):
		b.give(f.Token, filing.RestatedFigure)
	case (f.Role == vocab.RoleLimit || f.Basis == fact.Guessed && isOutcome) && (isConstant(&f.Value) || quoted.InFormula(f.Value.Number)):
		b.give(f.Token, filing.QuotedFigure)
	case isOutcome && (calculates || f.Role != vocab.RoleRatio), calculates && (f.Role == vocab.RoleLimit || f.Role == vocab.RoleEstimate && f.Cues.Has(vocab.Estimated)):
		b.doubt(f.Token, "a table has a result that follows from none of the rows")
	case f.Role == vocab.RolePower && len(b.rows.rows) == 0 && calculates:
		b.doubt(f.Token, noCalculation)
	case f.Role == vocab.RolePower && calculates && !isSure(f) && !b.rows.covers(f.Value.Base(), nil) && !b.rows.restates(&f.Value):
		b.doubt(f.Token, "a table has what may be a power that no row evaluates")
	default:
		b.give(f.Token, filing.DeclaredFigure)
	}
}

const noCalculation = "a power is given, and no calculation that uses it was found"

// saysNone reports whether a line has a dash or the like where a figure might stand.
func (b *book) saysNone(record *fact.Record) bool {
	end := b.l.Lines[b.l.Tokens[record.To-1].Line].To
	return slices.ContainsFunc(b.l.Tokens[record.From:min(end, record.To+4)], func(t ledger.Token) bool { return t.Is("/", "-", "na", "none") })
}

// isSure reports whether a fact may be held against the rows. A power or a distance whose heading is in doubt could fail a sound device.
func isSure(f *fact.Fact) bool {
	return f.Basis != fact.Guessed || f.Plus != nil || f.Role == vocab.RoleFrequency || f.Role == vocab.RoleChannel || f.Role == vocab.RolePower && f.Cues.Has(vocab.Power|vocab.TuneUp)
}

func hasVerdict(record *fact.Record) bool {
	return slices.ContainsFunc(record.Notes, func(note fact.Note) bool {
		text := vocab.Parse(note.Text)
		return len(text.Terms) == 1 && (text.HasWord("yes", "no") || text.Cues.Has(vocab.Verdict|vocab.Exempt))
	})
}

// hasInputsOfDensity spots a line of a table of powers, gains and distances, which is a calculation whatever the title says.
func hasInputsOfDensity(record fact.Record) bool {
	has := func(role vocab.Role) bool { return len(record.Facts.With(role)) > 0 }
	return record.Table > 0 && has(vocab.RolePower) && has(vocab.RoleGain) && (has(vocab.RoleDistance) || vocab.CuesOf(record.Heading).Has(vocab.Distance))
}

func (b *book) isUnread(f *fact.Fact) bool { return b.isUnreadToken(f.Token) }

func (b *book) isUnreadToken(token int) bool { return b.entries[token].account == filing.UnreadFigure }

// decadesApart says how far a power or gain is at most from its twin in the other unit. No lab's slip makes that two decades.
func decadesApart(facts fact.List) (most float64) {
	for i := 1; i < len(facts); i++ {
		if a, b := facts[i-1], facts[i]; a.Role == b.Role && a.Linear() != b.Linear() && a.Kind == b.Kind && a.Stage == b.Stage {
			most = max(most, math.Abs(math.Log10(a.Value.Base()/b.Value.Base())))
		}
	}
	return most
}

// doubtBesideLimit finds the figure that a line sets against a limit, where its heading or its unit is unknown.
func (b *book) doubtBesideLimit(record *fact.Record, own fact.List) {
	if len(own) == 0 || len(own) != len(own.With(vocab.RoleLimit)) {
		return
	}
	for _, token := range b.l.Figures(record.Span) {
		if value := b.l.Value(token); !b.l.InName(token) && !isConstant(&value) && !b.rows.restates(&value) {
			b.doubt(token, "a figure is set against a limit, and its heading or its unit is unknown")
		}
	}
}

func namesRadio(record *fact.Record, facts fact.List) bool {
	return vocab.NamesMode(record.Label) || slices.ContainsFunc(facts.With(vocab.RoleFrequency), func(f *fact.Fact) bool { return vocab.InCommonBand(f.Value.Base()) })
}
