package account

import (
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/expression"
	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/passage"
	"rfaudit/extract/internal/reading/quoted"
	"rfaudit/extract/internal/reading/rows"
	"rfaudit/extract/internal/reading/setting"
	"rfaudit/extract/internal/reading/vocab"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

// settleProse accounts for the facts of sentences. It gives those that declare a radio, and those of the conclusion.
func (b *book) settleProse(sentences []passage.Sentence, calculates bool) (declared []filing.Transmitter, closing []filing.ClosingFigure) {
	firstRow := len(b.l.Tokens)
	if len(b.rows.rows) > 0 {
		firstRow = b.rows.rows[0].Token
	}
	for i := range sentences {
		s := &sentences[i]
		concludes := s.From > firstRow && b.concludes(sentences[max(i-1, 0):i+1])
		var inputs fact.List
		for _, f := range s.Facts {
			account := b.entries[f.Token].account
			switch {
			case f.Quoted:
				b.give(f.Token, filing.QuotedFigure)
			case isOutcome(f) && account == "":
				if b.settleOutcome(f, s, concludes, calculates) {
					closing = append(closing, closingFigure(f, s))
				}
			case f.Role == vocab.RolePower && account == "" && concludes && len(s.Facts.With(vocab.RoleThreshold)) > 0 && len(s.Facts.With(vocab.RoleFrequency)) == 0:
				b.give(f.Token, filing.RestatedFigure)
				closing = append(closing, closingFigure(f, s))
			case f.Role == vocab.RolePower && (account == "" || account == filing.StepFigure) && b.claimsOtherRule(sentences[max(i-1, 0):i+1]):
				b.entries[f.Token] = entry{account: filing.UnreadFigure, reason: "a power is said to be exempt under a rule for which no row was found"}
			case !isOutcome(f) && f.Basis != fact.Operand && (account == "" || b.entries[f.Token].row == 0 || b.rows.rows[b.entries[f.Token].row-1].Record.Table > 0):
				inputs = append(inputs, f)
			}
		}
		declared = append(declared, b.settleInputs(sentences, i, inputs, calculates)...)
	}
	return declared, closing
}

func isOutcome(f *fact.Fact) bool {
	return f.Role.Outcome() || slices.Contains([]vocab.Role{vocab.RoleLimit, vocab.RoleRatio, vocab.RoleEstimate, vocab.RoleSum}, f.Role)
}

// concludes reports whether the last of some sentences sums the rows up, by its own words or those of its heading.
func (b *book) concludes(sentences []passage.Sentence) bool {
	s := sentences[len(sentences)-1]
	label := vocab.Parse(sentences[0].Text)
	return s.Cues.Has(vocab.Max) || len(label.Terms) < 4 && label.HasWord("conclusion", "conclusions", "summary") || s.Cues.Has(vocab.Verdict) && !vocab.NamesMode(s.Text)
}

func closingFigure(f *fact.Fact, s *passage.Sentence) filing.ClosingFigure {
	isLimit := f.Role == vocab.RoleLimit || f.Role == vocab.RoleThreshold
	return filing.ClosingFigure{Value: f.Value, IsLimit: isLimit, IsHighest: !isLimit && s.Cues.Has(vocab.Max) && f.Cues.Has(vocab.Max), Sentence: s.Text}
}

// settleOutcome accounts for a result or a limit that is no row's. It reports whether the audit is to hold it against the rows.
func (b *book) settleOutcome(f *fact.Fact, s *passage.Sentence, concludes, calculates bool) bool {
	isLimit := f.Role == vocab.RoleLimit || f.Role == vocab.RoleThreshold
	comparable := slices.ContainsFunc(b.rows.rows[:min(len(b.rows.rows), 500)], func(r rows.Row) bool {
		v := r.Result
		if isLimit {
			v = r.Limit
		}
		return v != nil && lex.DimensionOf(v.Unit) == lex.DimensionOf(f.Value.Unit) && (f.Subject == "" || rules.RadioOf(f.Subject) == rules.RadioOf(r.Label+" "+r.Section))
	})
	isShare := f.Role == vocab.RoleRatio || f.Role == vocab.RoleEstimate
	sumsUp := concludes || isLimit && comparable && f.Token > b.rows.rows[0].Token
	switch {
	case b.rows.restates(&f.Value):
		b.give(f.Token, filing.RestatedFigure)
		return concludes && comparable && !isShare
	case b.rows.operands[f.Value.Number] && f.Basis != fact.Operand:
		b.give(f.Token, filing.StepFigure)
	case isConstant(&f.Value) && (isLimit || f.Value.Bound != "" || f.Role != vocab.RoleResult || !concludes), isLimit && b.isWorkedLimit(f):
		b.give(f.Token, filing.QuotedFigure)
	case f.Role == vocab.RoleSafeDistance && (len(b.rows.rows) == 0 && !calculates || b.rows.prescribes(f.Value.Base())):
		b.give(f.Token, filing.DeclaredFigure)
	case comparable && sumsUp && !isShare && len(s.Facts.With(vocab.RolePower, vocab.RoleFrequency)) < 2:
		b.give(f.Token, filing.RestatedFigure)
		return true
	case !calculates && (isLimit || f.Role != vocab.RoleDensity), f.Role == vocab.RoleEstimate && !f.Cues.Has(vocab.Estimated):
		b.give(f.Token, filing.DeclaredFigure)
	case isLimit:
		b.doubt(f.Token, "a limit is printed that belongs to none of the rows")
	default:
		b.doubt(f.Token, "a result is printed without the inputs that it was computed from")
	}
	return false
}

// isWorkedLimit spots a threshold on the way to the one compared, and a limit for a frequency that the sentence names.
func (b *book) isWorkedLimit(f *fact.Fact) bool {
	return f.Basis == fact.Operand || b.l.Tokens[max(f.Token-1, 0)].Is("=") && f.Token > 1 && b.l.Tokens[f.Token-2].IsFigure() || quoted.InFormula(f.Value.Number)
}

// prescribes reports whether a distance is at least every safe distance among the rows.
func (p *printed) prescribes(mm float64) bool {
	return len(p.rows) > 0 && !slices.ContainsFunc(p.rows, func(r rows.Row) bool {
		return r.Method == rules.MPEDistance && r.Result.Base() > mm || r.Method != rules.MPEDistance && r.Distance != nil && r.Distance.Base() > mm
	})
}

// settleInputs declares the powers, gains and distances of a sentence, a transmitter for each radio that it names.
func (b *book) settleInputs(sentences []passage.Sentence, at int, inputs fact.List, calculates bool) []filing.Transmitter {
	s := &sentences[at]
	var declared []filing.Transmitter
	for len(inputs) > 0 {
		end := 1
		for end < len(inputs) && !startsAnother(inputs[:end], inputs[end]) {
			end++
		}
		facts := inputs[:end]
		inputs = inputs[end:]
		record := fact.Record{Span: ledger.Span{From: facts[0].Token, To: facts[0].Token + 1}, Section: s.Section}
		for _, f := range facts {
			if f.Subject != "" {
				record.Label = f.Subject
			}
			if f.Role == vocab.RolePower && b.open(f.Token) {
				b.settleNearer(f, facts.With(vocab.RoleDistance).First())
				b.settlePower(f, bandNear(sentences[max(at-3, 0):at+1], facts), calculates)
			}
			b.give(f.Token, filing.DeclaredFigure)
		}
		facts = facts.Where(func(f *fact.Fact) bool { return !b.isRestated(f) && !b.isUnread(f) })
		if !b.exhibit && !namesRadio(&record, facts) {
			facts = facts.Where(func(f *fact.Fact) bool { return f.Role != vocab.RolePower || f.Stage != filing.Unstated })
		}
		if len(facts.With(vocab.RolePower, vocab.RoleGain, vocab.RoleDistance)) > 0 {
			declared = append(declared, rows.Transmitter(b.l, &record, facts))
		}
	}
	return declared
}

func startsAnother(facts fact.List, f *fact.Fact) bool {
	return slices.ContainsFunc(facts, func(earlier *fact.Fact) bool {
		return earlier.Subject != f.Subject && earlier.Subject != "" && f.Subject != "" ||
			earlier.Role == f.Role && earlier.Column != f.Column && (f.Role != vocab.RolePower || earlier.Kind == f.Kind && earlier.Stage == f.Stage && earlier.Linear() == f.Linear())
	})
}

// bandNear gives the frequency that a power is stated for: in its own sentence, or in the lines of a form above it.
func bandNear(sentences []passage.Sentence, facts fact.List) *interval.Interval {
	frequency := facts.With(vocab.RoleFrequency).Last()
	for i := len(sentences) - 1; i >= 0 && frequency == nil && len(sentences[i].Text) < 60; i-- {
		frequency = sentences[i].Facts.With(vocab.RoleFrequency).Where(func(f *fact.Fact) bool { return !f.Quoted }).Last()
	}
	if frequency == nil {
		return nil
	}
	band := interval.Point(frequency.Value.Base())
	if frequency.High != nil {
		band.Hi = frequency.High.Base()
	}
	return &band
}

// settlePower accounts for a power that no row has. One that is higher than the rows' must be held against them,
// which the audit can do only where words tie it to a radio or a stage.
func (b *book) settlePower(f *fact.Fact, band *interval.Interval, calculates bool) {
	mW := f.Value.Base()
	if f.Kind != filing.Conducted {
		mW /= b.rows.highestGain()
	}
	switch {
	case b.rows.restates(&f.Value) && b.rows.covers(mW, band):
		b.give(f.Token, filing.RestatedFigure)
	case b.rows.operands[f.Value.Number] && len(b.rows.rows) > 0 && band == nil:
		b.give(f.Token, filing.StepFigure)
	case len(b.rows.rows) == 0 && calculates:
		b.doubt(f.Token, noCalculation)
	case len(b.rows.rows) == 0 || b.rows.covers(mW, band) || f.Stage == filing.Minimum || b.rows.rows[0].Method == rules.FieldStrength:
	case isConstant(&f.Value) && !f.Cues.Has(vocab.Power):
		b.give(f.Token, filing.QuotedFigure)
	case rules.RadioOf(f.Subject) != "" && !b.rows.namesRadios() && !b.rows.covers(mW/4, nil) && f.Token > b.rows.rows[0].Token:
		b.doubt(f.Token, "a power is given that no row evaluates")
	case rules.RadioOf(f.Subject) == "" && (band != nil || f.Stage != filing.Maximum && f.Stage != filing.Measured && f.Plus == nil):
		b.doubt(f.Token, "a power is given that no row evaluates")
	}
}

func (p *printed) highestGain() float64 {
	gain := 1.0
	for i := range p.rows[:min(len(p.rows), 500)] {
		for _, g := range p.rows[i].Gains {
			gain = max(gain, g.Base())
		}
	}
	return gain
}

// settleFormulas accounts for the operands that have no role. They are steps where their formula holds.
func (b *book) settleFormulas(formulas []expression.Formula, sentences []passage.Sentence) {
	stated := &printed{byDimension: map[lex.Dimension][]interval.Interval{}}
	for _, s := range sentences {
		for _, f := range s.Facts {
			stated.byDimension[lex.Plain] = append(stated.byDimension[lex.Plain], interval.Point(f.Value.Number))
		}
	}
	stated.sort()
	for _, formula := range formulas {
		matters := formula.Result >= 0 && b.entries[formula.Result].account != filing.QuotedFigure && !b.open(formula.Result)
		if formula.Result >= 0 && b.open(formula.Result) && len(formula.Operands) > 2 && formula.Parsed && len(b.rows.rows) > 0 {
			if result := b.l.Value(formula.Result); !b.rows.restates(&result) && !isConstant(&result) && b.l.Tokens[formula.Result].Unit == filing.NoUnit && !b.rows.operands[result.Number] {
				b.doubt(formula.Result, "a printed formula is that of no known method")
			}
		} else if formula.Holds && len(formula.Operands) == 1 {
			b.give(formula.Result, filing.QuotedFigure)
		}
		for _, operand := range formula.Operands {
			value := b.l.Value(operand.Token)
			bare := filing.Value{Number: value.Number, Step: value.Step}
			base := bare
			base.Number, _ = expression.Unsquared(bare.Number, bare.Step)
			switch {
			case formula.Holds:
				b.give(operand.Token, filing.StepFigure)
			case !matters, quoted.InFormula(value.Number):
				b.give(operand.Token, filing.QuotedFigure)
			case b.rows.restates(&bare) || stated.restates(&bare) || stated.restates(&base):
				b.give(operand.Token, filing.RestatedFigure)
			default:
				b.doubt(operand.Token, "a printed formula does not give its result")
			}
		}
	}
}

// doubtUnfinished finds the blocks that have a power, a frequency and a limit of their own, and no result.
func (b *book) doubtUnfinished(records []fact.Record) {
	for _, record := range records {
		open := record.Facts.Where(func(f *fact.Fact) bool { return b.open(f.Token) })
		if record.Table > 0 || len(b.rows.rows) == 0 || len(record.Facts.Outcomes()) > 0 || len(open.With(vocab.RoleFrequency)) == 0 || len(open.With(vocab.RoleLimit)) == 0 || len(open.With(vocab.RoleDistance)) == 0 {
			continue
		}
		if power := open.With(vocab.RolePower).Last(); power != nil && (!b.rows.restates(&power.Value) || !b.rows.restates(&open.With(vocab.RoleFrequency)[0].Value)) && len(open) < 9 {
			b.doubt(power.Token, "a calculation has its inputs and its limit, and no result")
		}
	}
}

// claimsOtherRule reports whether the last of some sentences claims an exemption from a regulator that no row belongs to.
func (b *book) claimsOtherRule(sentences []passage.Sentence) bool {
	if len(b.rows.rows) == 0 || !sentences[len(sentences)-1].Cues.Has(vocab.Exempt) {
		return false
	}
	var named []rules.Regulator
	for _, s := range sentences {
		named = append(named, setting.RegulatorsIn(s.Text, s.Cues)...)
	}
	return len(named) > 0 && !slices.ContainsFunc(b.rows.rows, func(r rows.Row) bool { return slices.Contains(named, r.Method.Info().Regulator) })
}

// settleNearer doubts a power that a sentence puts much nearer to people than any row, since a higher power in a row says nothing of it.
func (b *book) settleNearer(power, distance *fact.Fact) {
	if distance == nil || len(b.rows.rows) == 0 || power.Value.Base() <= 1 {
		return
	}
	isAsNear := func(r rows.Row) bool {
		switch mm := distance.Value.Base(); {
		case r.Method == rules.MPEDistance:
			return r.Result.Base() <= 2*mm
		case mm >= 100:
			return true
		case r.Distance != nil:
			return r.Distance.Base() <= 2*max(mm, rules.MinDistanceMM)
		}
		return r.Method.Outcome() != rules.DensityOutcome
	}
	if !slices.ContainsFunc(b.rows.rows, isAsNear) {
		b.doubt(power.Token, "a power is given for a shorter distance than any row evaluates")
	}
}
