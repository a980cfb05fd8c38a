package passage

import (
	"math"
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/quoted"
	"rfaudit/extract/internal/reading/tally"
	"rfaudit/extract/internal/reading/vocab"
)

// byWords settles the role of a figure that stands in no formula. A figure with no unit needs a label that points straight at it.
func (r *reading) byWords(label vocab.Label, meaning vocab.Meaning, lead ledger.Span, unit filing.Unit) (vocab.Meaning, bool) {
	t := &r.l.Tokens[r.token]
	if compared := r.compared(lead, unit); compared != nil {
		limit := vocab.Meaning{Role: vocab.RoleLimit, Unit: unit, Cues: label.Cues | vocab.Compared}
		if compared.Role == vocab.RolePower {
			limit.Role = vocab.RoleThreshold
		}
		if unit == filing.NoUnit && compared.Role != vocab.RoleSum {
			limit.Unit = compared.Value.Unit
		}
		if after, _ := r.wordsAfter(r.token + 1); r.token+4 < len(r.l.Tokens) {
			limit.Cues |= vocab.CuesOf(after + " " + r.text(ledger.Span{From: r.token + 1, To: min(r.token+4, r.sentence.To)}))
		}
		return limit, true
	}
	switch dimension := lex.DimensionOf(unit); {
	case meaning.Role == vocab.RoleIgnored:
		return meaning, false
	case r.token > 0 && r.l.Tokens[r.token-1].Is("nearest", "next"):
		return vocab.Meaning{Role: vocab.RoleIgnored}, false // a step of rounding
	case dimension == lex.Frequency:
		meaning = vocab.Meaning{Role: vocab.RoleFrequency, Unit: unit, Cues: label.Cues}
	case unit == filing.NoUnit && meaning.Role == vocab.RoleGain && t.Text == "10" && r.previous != nil && r.previous.Role == vocab.RoleGain:
		return vocab.Meaning{}, false // the base of the conversion from decibels
	case unit == filing.NoUnit && (t.Text == "3.0" || t.Text == "7.5") && r.token+1 < r.sentence.To && r.l.Tokens[r.token+1].Is("for"):
		meaning = vocab.Meaning{Role: vocab.RoleLimit, Cues: label.Cues}
	case unit == filing.NoUnit && numbersSection(r.l, r.token) && !r.isAssigned(label, lead):
		return vocab.Meaning{}, false
	case (meaning.Role == vocab.RoleDensity || meaning.Role == vocab.RoleResult) && r.resultOf[r.token] == 0 && isLimitFigure(t, meaning) && !r.isCompared():
		meaning.Role = vocab.RoleLimit
	case unit == filing.Percent && r.isInLabelsBracket():
		meaning.Role = vocab.RoleIgnored
		return meaning, false
	case meaning.Role == vocab.RolePower && r.isLevel(label):
		meaning = vocab.Meaning{Role: vocab.RoleThreshold, Unit: unit, Cues: label.Cues}
	case unit == filing.Percent && vocab.CuesOf(r.text(ledger.Span{From: r.token, To: min(r.token+7, r.sentence.To)})).Has(vocab.Tolerance) && !label.Cues.Has(vocab.Duty|vocab.Ratio):
		meaning.Role = vocab.RoleTolerance
	case meaning.Role == vocab.RoleDuty && r.l.Tokens[max(r.token-1, 0)].Is("<", "≤"), meaning.Role == vocab.RolePower && unit == filing.DB:
		meaning.Role = vocab.RoleIgnored
		return meaning, false
	case unit == filing.NoUnit && t.Figure.Step >= 1 && r.token+1 < r.sentence.To && r.l.Gap(r.token+1) == "" && r.l.Tokens[r.token+1].Is("(", "^"):
		return vocab.Meaning{}, false // the base of a power
	case unit == filing.NoUnit && meaning.Role.Outcome() && meaning.Unit == filing.NoUnit && r.isConstant(label):
		return vocab.Meaning{}, false
	case dimension == lex.Length && meaning.Role != vocab.RoleSafeDistance && r.previous != nil && r.previous.Role == vocab.RoleField && r.token-r.previous.Token < 9:
		meaning.Role = vocab.RoleFieldDistance
	case dimension == lex.Length && meaning.Role == vocab.RoleSafeDistance && r.isGiven(lead, unit):
		meaning.Role = vocab.RoleDistance
	case dimension == lex.Length && meaning.Role == vocab.RoleFieldDistance && (unit != filing.M || t.Figure.Value < 1):
		meaning.Role = vocab.RoleDistance
	case dimension == lex.Length && meaning.Role == vocab.RoleDistance && (r.isSize(label) || r.isTestRange(label, unit) || r.isBetweenAntennas(label) || r.isFromAppliance()):
		meaning.Role = vocab.RoleIgnored
	case t.Plus != nil && unit == filing.NoUnit && label.Cues.Has(vocab.TuneUp|vocab.Power|vocab.Nominal):
		meaning = vocab.Meaning{Role: vocab.RolePower, Unit: filing.DBm, Cues: label.Cues, Kind: label.PowerKind()}
	case meaning.Role == vocab.RoleTolerance && dimension == lex.Power:
		meaning = vocab.Meaning{Role: vocab.RolePower, Unit: unit, Cues: label.Cues, Kind: label.PowerKind(), Stage: filing.Maximum}
	case unit == filing.DB && meaning.Role == vocab.RoleGain && !label.Cues.Has(vocab.Antenna) && label.Cues.Has(vocab.Power):
		meaning.Role = vocab.NoRole
	case meaning.Role == vocab.RoleGain && unit == filing.NoUnit && r.token+1 < r.sentence.To && r.l.Tokens[r.token+1].Is("r2", "r", "d2"):
		return vocab.Meaning{}, false
	case unit == filing.NoUnit && meaning.Unit == filing.NoUnit && meaning.Role != vocab.RoleThreshold && r.isLoneChannel():
		meaning = vocab.Meaning{Role: vocab.RoleFrequency, Unit: filing.MHz} // a cell that has lost its heading
	case unit == filing.NoUnit && (!r.isPointedAt(label, lead) || isIdentifier(r.l, r.sentence.Span, r.token) && !r.isAssigned(label, lead)):
		return vocab.Meaning{}, false
	case unit == filing.NoUnit && meaning.Unit == filing.NoUnit && (meaning.Role == vocab.RolePower || meaning.Role == vocab.RoleDistance || meaning.Role == vocab.RoleSafeDistance):
		return vocab.Meaning{}, false
	}
	return meaning, meaning.Role.Known()
}

// withUnit gives a frequency the unit that its size shows, and a gain with none the likelier one.
func withUnit(meaning vocab.Meaning, t *ledger.Token) vocab.Meaning {
	number := t.Figure.Value
	switch {
	case meaning.Role == vocab.RoleFrequency && (meaning.Unit == filing.NoUnit || meaning.Unit == filing.GHz) && number > 300:
		meaning.Unit = filing.MHz
	case meaning.Role == vocab.RoleFrequency && (meaning.Unit == filing.NoUnit && number < 10 || meaning.Unit == filing.MHz && 2.4 <= number && number <= 2.49):
		meaning.Unit = filing.GHz
	case meaning.Role == vocab.RoleFrequency && meaning.Unit == filing.NoUnit:
		meaning.Unit = filing.MHz
	case meaning.Role == vocab.RoleGain && meaning.Unit == filing.NoUnit && number <= 0:
		meaning.Unit = filing.DBi
	case meaning.Role == vocab.RoleDensity && meaning.Unit == filing.NoUnit:
		meaning.Unit = filing.MWPerCM2
	}
	return meaning
}

func (r *reading) isSize(label vocab.Label) bool {
	after, _ := r.wordsAfter(r.token + 1)
	next := min(r.token+1, len(r.l.Tokens)-1)
	return label.HasWord("size", "dimension", "dimensions", "length", "diameter", "width", "thickness") && !label.Cues.Has(vocab.Distance) ||
		strings.HasPrefix(after, "tall") || strings.HasPrefix(after, "long") || r.l.Tokens[next].Is("tall", "x", "×", "*") || r.token > 0 && r.l.Tokens[r.token-1].Is("x", "×", "*")
}

// isAssigned reports whether a figure is the value of a line of a form.
func (r *reading) isAssigned(label vocab.Label, lead ledger.Span) bool {
	if lead.Empty() || len(label.Terms) == 0 || r.l.Tokens[lead.To-1].Is("/") {
		return false
	}
	last, gap := &r.l.Tokens[lead.To-1], r.l.Gap(lead.To)
	closes := slices.ContainsFunc(label.Terms[max(len(label.Terms)-2, 0):], func(t vocab.Term) bool {
		return t.Unit != filing.NoUnit || t.Cues&^(vocab.Filler|vocab.Verdict|vocab.Mode|vocab.FCC|vocab.ISED|vocab.EU) != 0
	})
	return closes && (last.Is(":", "=") || gap == "\t" || gap == "  " || label.Terms[len(label.Terms)-1].Unit != filing.NoUnit && label.Unit != lex.Foreign)
}

// isPointedAt reports whether a label's last words lead to the figure.
func (r *reading) isPointedAt(label vocab.Label, lead ledger.Span) bool {
	if r.resultOf[r.token] > 0 || r.isAssigned(label, lead) {
		return true
	}
	if lead.Empty() {
		return r.usedTopic
	}
	last := &r.l.Tokens[lead.To-1]
	if last.Is("=") && lead.To-lead.From > 1 && r.l.Tokens[lead.To-2].Is("π", "pi", "x", ")", "(") && !label.Cues.Has(vocab.Limit|vocab.Total) {
		return label.Unit != filing.NoUnit
	}
	return last.Is(":", "=", "is", "of", "to", "be", "was", ")", "]", "≤", "<") || vocab.CuesOf(last.Text)&^(vocab.Filler|vocab.Verdict|vocab.Mode) != 0 || r.l.Gap(lead.To) == "\t"
}

// compared gives the figure that this one is the limit of, where the words between them say so.
func (r *reading) compared(lead ledger.Span, unit filing.Unit) *fact.Fact {
	before := r.sentence.Facts.Where(func(f *fact.Fact) bool {
		return f.Role != vocab.RoleDistance && f.Role != vocab.RoleFrequency && r.formulaAt[f.Token] == 0
	}).Last()
	if before == nil && r.l.Tokens[r.sentence.From].Is("this", "that", "which", "it") {
		before = r.previous
	}
	if before == nil || r.resultOf[r.token] > 0 || !slices.Contains([]vocab.Role{vocab.RolePower, vocab.RoleResult, vocab.RoleDensity, vocab.RoleSum, vocab.RoleRatio}, before.Role) {
		return nil
	}
	t := &r.l.Tokens[r.token]
	sameKind := lex.DimensionOf(unit) == lex.DimensionOf(before.Value.Unit) && (lex.DimensionOf(unit) != lex.Other || unit == before.Value.Unit)
	facts := r.sentence.Facts
	isTwin := len(facts) > 1 && before.Label != "" && facts[len(facts)-2].Column == before.Column
	followsLower := lead.Empty() && before.Token == r.token-1 && sameKind && t.Figure.Value > before.Value.Number
	lostSign := followsLower && (r.resultOf[before.Token] > 0 || isTwin)
	isBareLimit := unit == filing.NoUnit && lead.To-lead.From < 5 && t.Figure.Value <= 100 && r.l.Tokens[r.token-1].Is("<", "≤", "than", "below")
	if lostSign || isComparison(r.l, lead) && (sameKind || isBareLimit) {
		return before
	}
	return nil
}

// isComparison reports whether some words set what comes before them under what comes after.
func isComparison(l *ledger.Ledger, lead ledger.Span) bool {
	for i := lead.From; i < lead.To; i++ {
		t := &l.Tokens[i]
		nextIs := func(words ...string) bool { return i+1 < lead.To && l.Tokens[i+1].Is(words...) }
		inTwoWords := t.Is("less", "lower", "smaller") && nextIs("than", "or", "then") || t.Is("under") && nextIs("the")
		if inTwoWords || t.Is("<", "≤", "below", "within", "exceed") {
			return lead.To-i < 14
		}
	}
	return false
}

// modeIn gives the last run of words in a span that names a radio or mode.
func modeIn(l *ledger.Ledger, span ledger.Span) string {
	if span.Empty() || !vocab.NamesMode(l.TextOf(span)) {
		return ""
	}
	isPart := func(i int) bool {
		t := &l.Tokens[i]
		if t.IsFigure() {
			return l.InName(i)
		}
		if t.Kind != lex.Word {
			return t.Is("&", "/")
		}
		isName := vocab.CuesOf(t.Text)&^vocab.Symbol == 0 && t.Text != strings.ToLower(t.Text) && len(t.Text) < 8 && !t.Is("for", "so", "note")
		return t.Is("band") || vocab.NamesMode(t.Text) || isName
	}
	for to := span.To; to > span.From; to-- {
		from := to
		for from > span.From && isPart(from-1) {
			from--
		}
		if text := l.TextOf(ledger.Span{From: from, To: to}); vocab.NamesMode(text) {
			return strings.Trim(strings.Join(strings.Fields(text), " "), "&/ ")
		}
		to = min(to, from+1)
	}
	return ""
}

// isInLabelsBracket spots a figure that says how the value after it was found, as in "Power (rated + 20%): 12 W".
func (r *reading) isInLabelsBracket() bool {
	for i := r.token + 1; i+2 < min(r.token+6, r.sentence.To+1); i++ {
		if r.l.Tokens[i].Is(")") {
			return r.l.Tokens[i+1].Is(":", "=") || lex.DimensionOf(r.l.Tokens[i+1].Unit) == lex.Power
		}
	}
	return false
}

// isLevel spots the names of a threshold that have the word "power" in them.
func (r *reading) isLevel(label vocab.Label) bool {
	t := &r.l.Tokens[r.token]
	isQualified := label.HasWord("low") || label.Cues.Has(vocab.Exempt) || len(label.Terms) < 3
	named := label.HasWord("level", "pmax") && isQualified || len(label.Terms) == 2 && label.Terms[0].Cues.Has(vocab.Exempt)
	return named && quoted.InRule(t.Figure.Value, t.Unit) && r.previous != nil && r.previous.Role == vocab.RolePower
}

// isCompared reports whether the figure is set against another that follows it.
func (r *reading) isCompared() bool {
	return r.token+2 < r.sentence.To && r.l.Tokens[r.token+1].Is("<", "≤") && r.l.Tokens[r.token+2].IsFigure()
}

// isGiven reports whether a distance that is called safe is an input: one to compute at, or the 20 cm that makes a device mobile.
func (r *reading) isGiven(lead ledger.Span, unit filing.Unit) bool {
	figure := r.l.Tokens[r.token].Figure
	return lead.To > 0 && r.l.Tokens[lead.To-1].Is("at", "@") || r.resultOf[r.token] == 0 && unit.ToBase(figure.Value) == 200 && unit.ToBase(figure.Step) >= 10
}

// isTestRange spots the 3 m at which emissions are measured.
func (r *reading) isTestRange(label vocab.Label, unit filing.Unit) bool {
	ofExposure := label.Cues.Has(vocab.Safe) || label.HasWord("separation") || r.sentence.Cues.Has(vocab.Density)
	return unit == filing.M && r.l.Tokens[r.token].Figure.Value == 3 && !ofExposure
}

// isBetweenAntennas spots the spacing of two antennas, which is no distance to anybody.
func (r *reading) isBetweenAntennas(label vocab.Label) bool {
	antennas := 0
	for _, term := range label.Terms {
		antennas += tally.Of(term.Cues.Has(vocab.Antenna))
	}
	isApart := r.token+1 < r.sentence.To && r.l.Tokens[r.token+1].Is("apart")
	ofSeveral := (antennas > 1 || label.HasWord("antennas")) && (label.HasWord("between", "spacing") || isApart) || strings.Contains(strings.ToLower(label.Text), "antenna-to-antenna")
	return ofSeveral && !label.HasWord("user", "users", "body", "person", "persons", "people", "human", "head", "operator", "bystander")
}

// isFromAppliance spots the distance to keep from a pacemaker or the like, which guards against interference.
func (r *reading) isFromAppliance() bool {
	words := vocab.Parse(r.sentence.Text)
	return words.HasWord("pacemaker", "pacemakers", "defibrillator", "defibrillators") || words.HasWord("from") && words.HasWord("medical", "appliances", "metal")
}

// isConstant spots a whole number, π, and the root or logarithm of one figure: none of them is a result.
func (r *reading) isConstant(label vocab.Label) bool {
	figure, formula := r.l.Tokens[r.token].Figure, r.resultOf[r.token]
	isPi := math.Abs(figure.Value-math.Pi) < 0.002 && figure.Step < 0.01
	return figure.Step >= 1 || isPi || label.HasWord("pi", "k") || formula > 0 && len(r.formulas[formula-1].Operands) < 2
}

// isLoneChannel spots a frequency of Wi-Fi or Bluetooth, in MHz, that has a line to itself.
func (r *reading) isLoneChannel() bool {
	t := &r.l.Tokens[r.token]
	mhz, line := t.Figure.Value, &r.l.Lines[t.Line]
	inBand := 2402 <= mhz && mhz <= 2484 || 5150 <= mhz && mhz <= 5850
	return inBand && t.Figure.Step == 1 && line.To-line.From == 1
}
