package passage

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/expression"
	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/quoted"
	"rfaudit/extract/internal/reading/vocab"
)

// longestLabel is the most tokens that label one figure.
const longestLabel = 26

// longestOption is the most tokens after a box that is not ticked.
const longestOption = 24

// scanner reads the figures of sentences in order. A label may reach from one sentence into the next.
type scanner struct {
	l        *ledger.Ledger
	quoted   []bool
	unticked []bool
	formulas []expression.Formula
	// formulaAt counts from 1 the formula that holds a token, and resultOf the first that a token is the result of.
	formulaAt, resultOf []int32
	places              map[int]vocab.Meaning
	// topic is the words of a line above that names a quantity and gives no figure for it.
	topic    string
	previous *fact.Fact
	chains   int
	// decibels is the latest gain in dBi as printed, which may come again without its unit.
	decibels string
}

func newScanner(l *ledger.Ledger, quoted []bool, formulas []expression.Formula) *scanner {
	s := &scanner{l: l, quoted: quoted, formulas: formulas, places: map[int]vocab.Meaning{},
		unticked: make([]bool, len(l.Tokens)), formulaAt: make([]int32, len(l.Tokens)), resultOf: make([]int32, len(l.Tokens))}
	for i := len(formulas) - 1; i >= 0; i-- {
		f := &formulas[i]
		for token := f.From; token < f.To; token++ {
			s.formulaAt[token] = int32(i + 1)
		}
		if f.Result >= 0 {
			s.resultOf[f.Result] = int32(i + 1)
		}
	}
	for i := range formulas {
		if _, placed := s.places[formulas[i].Result]; !placed {
			for token, meaning := range formulas[i].Roles(l) {
				s.places[token] = meaning
			}
		}
	}
	box := 0
	for i := range l.Tokens {
		t := &l.Tokens[i]
		if t.Is("□", "☐") {
			s.unticked[i], box = true, i
			continue
		}
		ends := t.Is("■", "☒", "☑", ".") || strings.ContainsAny(l.Gap(i), "\n\t") || i-box > longestOption
		s.unticked[i] = i > 0 && s.unticked[i-1] && !ends
	}
	return s
}

// text gives the wording of some tokens on one line, without the options that are not ticked.
func (s *scanner) text(span ledger.Span) string {
	if span.Empty() || !slices.Contains(s.unticked[span.From:span.To], true) {
		return oneLine.Replace(s.l.TextOf(span))
	}
	var text strings.Builder
	for i := span.From; i < span.To; i++ {
		if !s.unticked[i] {
			text.WriteString(s.l.Gap(i) + s.l.Tokens[i].Text)
		}
	}
	return strings.TrimSpace(oneLine.Replace(text.String()))
}

var oneLine = strings.NewReplacer("\n", " ", "\t", "  ")

func (s *scanner) scan(sentence *Sentence) {
	// starts are where a label may begin: after each figure so far.
	starts := []int{sentence.From}
	usedTopic := false
	for i := sentence.From; i < sentence.To; i++ {
		t := &s.l.Tokens[i]
		if !t.IsFigure() || s.quoted[i] || s.unticked[i] || s.l.InName(i) && s.formulaAt[i] == 0 {
			continue
		}
		r := reading{scanner: s, sentence: sentence, token: i, starts: starts}
		f, end := r.fact()
		usedTopic = usedTopic || r.usedTopic
		switch {
		case f != nil:
			sentence.Facts, s.previous = append(sentence.Facts, f), f
		case s.formulaAt[i] == 0 && !isIdentifier(s.l, sentence.Span, i) && !r.ignored:
			sentence.Loose = append(sentence.Loose, i)
		case t.Figure.Step >= 1 || s.formulaAt[i] > 0:
			continue // part of the label of the next figure
		}
		starts = append(starts, end)
	}
	markQuoted(s.l, sentence)
	s.topic = s.topicAfter(sentence, usedTopic)
}

// topicAfter gives the words that may label a figure further on.
func (s *scanner) topicAfter(sentence *Sentence, used bool) string {
	named := sentence.Cues.Has(vocab.Limit | vocab.Density | vocab.Power | vocab.Gain | vocab.Distance | vocab.Calculated | vocab.Result | vocab.Frequency)
	qualifiers := sentence.Facts.With(vocab.RoleFrequency, vocab.RoleDistance)
	switch {
	case strings.HasSuffix(sentence.Text, "."):
		return ""
	case used || s.topic != "" && (!named && len(sentence.Text) < 30 || s.l.Tokens[sentence.From].Is("=", "calculation")):
		return s.topic
	case named && len(sentence.Facts) == len(qualifiers):
		return s.text(ledger.Span{From: max(sentence.From, sentence.To-longestLabel), To: sentence.To})
	}
	return ""
}

// reading is one figure while its role is found.
type reading struct {
	*scanner
	sentence           *Sentence
	token              int
	starts             []int
	usedTopic, ignored bool
}

// fact gives the figure's fact, if it has a role, and the end of the words that belong to it.
func (r *reading) fact() (*fact.Fact, int) {
	t := &r.l.Tokens[r.token]
	unit, end := r.unit()
	place, placed := r.places[r.token]
	inFormula := r.formulaAt[r.token] > 0
	if inFormula && !placed && r.isPlainOperand(unit) {
		return nil, end
	}
	lead := r.lead()
	before := r.sentence.Facts.Last()
	if twin := r.twinOf(before, lead, unit); twin != nil && !placed {
		after, afterEnd := r.wordsAfter(end)
		if label := vocab.Parse(after); twin.Role == vocab.RolePower && label.PowerKind() != filing.Conducted {
			for _, f := range append(r.sentence.Facts.Where(func(f *fact.Fact) bool { return f.Column == twin.Column }), twin) {
				f.Kind = label.PowerKind()
			}
		}
		return twin, afterEnd
	}
	label, end := r.label(lead, unit, end)
	meaning := label.Meaning(unit)
	if formula := r.resultOf[r.token]; formula > 0 && meaning.Role == vocab.RolePower && meaning.Kind == filing.Conducted && r.formulas[formula-1].Adds {
		if gain := r.sentence.Facts.With(vocab.RoleGain).Last(); gain != nil && r.formulas[formula-1].Span.Holds(gain.Token) && gain.Value.Number != 0 && r.l.Tokens[gain.Token-1].Is("+") {
			meaning.Kind = filing.EIRP
		}
	}
	if meaning.Kind == filing.EIRP && strings.Contains(label.Text, "π") && !label.HasWord("eirp") {
		meaning.Kind = filing.Conducted // the PG of a formula, which names no figure
	}
	basis := fact.Labelled
	switch {
	case placed && inFormula:
		meaning, basis = place, fact.Operand
		if own := vocab.Parse(r.text(lead)); place.Role == vocab.RolePower && own.Cues.Has(vocab.EIRP|vocab.ERP) {
			meaning.Kind = own.PowerKind()
		}
	case placed:
		meaning, basis = vocab.Meaning{Role: place.Role, Unit: place.Unit, Cues: label.Cues}, fact.Operand
		if unit == filing.NoUnit && lex.DimensionOf(label.Unit) == lex.DimensionOf(place.Unit) && label.Unit != filing.NoUnit {
			meaning.Unit = label.Unit
		}
	case inFormula:
		meaning = r.addend(label, unit, end)
	case t.Bare:
		meaning = vocab.Meaning{Role: vocab.RoleTolerance, Unit: cmp.Or(unit, filing.DB)}
		if r.ignored = label.Cues.Has(vocab.Unrelated) || unit != filing.DB && unit != filing.DBm && !label.Cues.Has(vocab.Tolerance|vocab.Power); r.ignored {
			return nil, end
		}
	default:
		var ok bool
		if meaning, ok = r.byWords(label, meaning, lead, unit); !ok {
			r.ignored = meaning.Role == vocab.RoleIgnored
			return nil, end
		}
	}
	if !meaning.Role.Known() {
		return nil, end
	}
	if meaning.Role == vocab.RoleGain && meaning.Unit == filing.DBi {
		r.decibels = t.Figure.Text
	} else if meaning.Role == vocab.RoleGain && meaning.Unit == filing.NoUnit && t.Text == r.decibels {
		meaning.Unit = filing.DBi
	}
	printed := cmp.Or(unit, meaning.Unit)
	f := fact.New(r.l, r.token, withUnit(meaning, t), printed)
	if f.Linear() && f.Role != vocab.RoleGain {
		f.Value = withoutDash(f.Value)
	}
	if before != nil && before.Role == vocab.RolePower && f.Role == vocab.RoleTolerance && r.l.Tokens[r.token-1].Is("+") {
		before.Stage = filing.Nominal
	}
	if placed && meaning.Role == vocab.RoleResult {
		f.Value.Misprint = unit
	}
	r.chains++
	f.Label, f.Basis, f.Column, f.Subject = label.Text, basis, r.chains, r.subject(lead, end)
	if basis == fact.Labelled && label.Cues&^vocab.Filler == 0 && !lex.IsPerArea(unit) {
		f.Basis = fact.Guessed
	}
	return f, end
}

// unit gives the figure's unit, which a form may have in the next cell, and the token after it.
func (r *reading) unit() (filing.Unit, int) {
	t, next := &r.l.Tokens[r.token], r.token+1
	if t.Unit == filing.MW && next < len(r.l.Tokens) && r.l.Tokens[next].Is("cm2") {
		return filing.MWPerCM2, min(next+1, r.sentence.To) // the slash was a fraction bar
	}
	if t.Unit != filing.NoUnit || next == r.sentence.To || r.l.Gap(next) != "\t" {
		return t.Unit, next
	}
	if r.l.Tokens[next].Is("(", "[") && next+1 < r.sentence.To {
		next++
	}
	unit, end := lex.UnitAt(r.l.Text, r.l.Tokens[next].Start)
	for unit != filing.NoUnit && next < r.sentence.To && r.l.Tokens[next].Start < end {
		next++
	}
	if unit == filing.NoUnit {
		return unit, r.token + 1
	}
	return unit, next
}

// lead gives the words between the figure before and this one, or before the formula that leads to this one.
func (r *reading) lead() ledger.Span {
	to := r.token
	if formula := cmp.Or(r.resultOf[r.token], r.formulaAt[r.token]); formula > 0 {
		to = max(r.formulas[formula-1].From, r.sentence.From)
	}
	from := r.sentence.From
	for _, start := range r.starts {
		if start <= to {
			from = start
		}
	}
	return ledger.Span{From: max(from, to-longestLabel), To: to}
}

// twinOf reads a figure that restates the one before in another unit, as the last of "5 dBm (3.16 mW)" does.
func (r *reading) twinOf(before *fact.Fact, lead ledger.Span, unit filing.Unit) *fact.Fact {
	t := &r.l.Tokens[r.token]
	if before == nil || r.formulaAt[r.token] > 0 || r.formulaAt[before.Token] > 0 || t.Bare || lead.From > before.Token+5 || lead.To-lead.From > 6 {
		return nil
	}
	equals := false
	for i := lead.From; i < lead.To; i++ {
		t := &r.l.Tokens[i]
		equals = equals || t.Is("=", "(", "≙", "≈")
		joins := t.Is("or", "that", "which", "is", "i.e", "equal", "equals", "to", "equivalent", "about", "numeric", "x")
		if t.Kind == lex.Word && !joins || t.Is("<", "≤", ":", "+") {
			return nil
		}
	}
	if unit == filing.NoUnit && before.Role == vocab.RoleGain && !before.Linear() && (equals || lead.To-lead.From > 1) && (t.Text != "10" || before.Value.Number == 10) {
		unit = lex.Numeric
	}
	own := before.Value.Unit
	if before.Role == vocab.RoleGain {
		own = cmp.Or(own, lex.Numeric)
	}
	converts := unit != filing.NoUnit && unit != own && lex.DimensionOf(unit) == lex.DimensionOf(own) && lex.DimensionOf(unit) != lex.Other
	if isSum := r.resultOf[r.token] > 0 && r.formulas[r.resultOf[r.token]-1].Adds; !converts || isSum {
		return nil
	}
	twin := fact.New(r.l, r.token, vocab.Meaning{Role: before.Role, Unit: unit, Cues: before.Cues, Kind: before.Kind, Stage: before.Stage, Port: before.Port}, unit)
	twin.Label, twin.Basis, twin.Column, twin.Subject = before.Label, before.Basis, before.Column, before.Subject
	return twin
}

// addend gives an operand with a unit, in a sum of decibels or a formula that is partly in words, the role of that unit.
func (r *reading) addend(label vocab.Label, unit filing.Unit, end int) vocab.Meaning {
	after, _ := r.wordsAfter(end)
	own := vocab.Parse(after)
	meaning := own.Meaning(unit)
	formula := &r.formulas[r.formulaAt[r.token]-1]
	switch {
	case meaning.Role == vocab.RolePower && formula.Adds && formula.Operands[0].Token != r.token:
		return vocab.Meaning{}
	case meaning.Role == vocab.RolePower && formula.Adds:
		if rest := vocab.CuesOf(r.text(ledger.Span{From: end, To: min(formula.To+2, r.sentence.To)})); rest.Has(vocab.Tolerance) {
			meaning.Stage = filing.Nominal
		}
	case meaning.Role == vocab.RolePower && label.Cues.Has(vocab.Limit) && !formula.Parsed, meaning.Role == vocab.RoleDistance, meaning.Role == vocab.RoleDensity:
		return vocab.Meaning{}
	}
	return meaning
}

// withoutDash takes what stands before a quantity that cannot be negative as a dash, and no sign.
func withoutDash(v filing.Value) filing.Value {
	if text, dashed := strings.CutPrefix(v.Text, "-"); dashed {
		v.Text, v.At.Offset = text, v.At.Offset+1
	}
	v.Number = math.Abs(v.Number)
	return v
}

// isPlainOperand spots a figure of a formula whose unit gives it no role: one with none, a factor, an exponent, or a constant among letters.
func (r *reading) isPlainOperand(unit filing.Unit) bool {
	formula := &r.formulas[r.formulaAt[r.token]-1]
	isFactor := formula.Parsed && !formula.Adds
	isConstant := !formula.Parsed && formula.Result < 0 && quoted.InFormula(r.l.Tokens[r.token].Figure.Value)
	return unit == filing.NoUnit || isFactor || isConstant || r.token > 0 && r.l.Tokens[r.token-1].Is("^")
}
