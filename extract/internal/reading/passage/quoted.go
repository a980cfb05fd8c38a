package passage

import (
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/quoted"
	"rfaudit/extract/internal/reading/vocab"
)

// tone is what the words of a sentence say of whether it repeats the regulation.
type tone struct {
	l     *ledger.Ledger
	s     *Sentence
	words vocab.Label
	// measured is set where the sentence has a power or an outcome that is no figure of the regulations.
	measured bool
	// conditional sentences hold if something is so, and general ones speak as a rule does.
	conditional, general bool
}

// markQuoted marks the figures of a sentence that may only repeat the regulation.
func markQuoted(l *ledger.Ledger, s *Sentence) {
	if len(s.Facts) == 0 {
		return
	}
	t := tone{l: l, s: s, words: vocab.Parse(s.Text)}
	t.measured = slices.ContainsFunc(s.Facts, func(f *fact.Fact) bool {
		return !inRule(f) && (f.Role == vocab.RolePower || f.Role.Outcome() || f.Role == vocab.RoleSum)
	})
	t.conditional = t.words.HasWord("if", "when", "whenever", "where", "unless", "except", "applicable", "valid", "only", "beyond", "between", "determined", "formula", "rounded")
	t.general = t.conditional || t.words.HasWord("shall", "may", "must", "thresholds", "exempt", "excluded", "exclusions", "defined", "sets", "limits", "limited", "than")
	for i, f := range s.Facts {
		f.Quoted = t.quotes(f, s.Facts[:i].Last())
	}
}

func inRule(f *fact.Fact) bool {
	if f.Basis == fact.Operand || f.Plus != nil || f.High != nil && !quoted.InRule(f.High.Number, f.High.Unit) {
		return false
	}
	return quoted.InRule(f.Value.Number, f.Value.Unit) || f.Role == vocab.RoleGain && quoted.InRule(f.Value.Number, lex.Numeric)
}

func (t tone) quotes(f, earlier *fact.Fact) bool {
	isFor := f.Token+1 < t.s.To && t.l.Tokens[f.Token+1].Is("for")
	switch {
	case f.Role == vocab.RoleLimit && isFor && inRule(f) && !t.measured:
		return true
	case quoted.IsStepOfRule(f.Value.Number, f.Value.Unit) && f.Role != vocab.RoleFrequency && !f.Cues.Has(vocab.Compared):
		return true
	case !inRule(f):
		return t.interpolates(f)
	case f.Role == vocab.RoleFrequency:
		return !t.assigns(f) || f.High != nil
	case f.Role == vocab.RoleDistance || f.Role == vocab.RoleSafeDistance:
		return !t.assigns(f) && t.quotesDistance(f, earlier)
	case f.Role == vocab.RoleGain:
		return t.general && (!t.assigns(f) || t.conditional)
	case f.Role == vocab.RolePower && t.statesPower(f):
		return false
	case f.Role == vocab.RolePower && t.assigns(f):
		return f.Value.Number == 3060 || f.Value.Number == 2040 // the two branches of Pth
	case t.measured:
		return false
	case f.Cues.Has(vocab.Compared):
		return earlier != nil
	case t.assigns(f):
		return t.general && len(t.words.Terms) > 12
	}
	return t.general || t.bounds(f) || len(t.s.Facts) > 3
}

// interpolates spots the cells of a table of thresholds, which are quoted one at a time where a limit lies between them.
func (t tone) interpolates(f *fact.Fact) bool {
	isCell := f.Value.Step >= 1 && (f.Role != vocab.RoleFrequency || quoted.IsTableFrequency(f.Value.Base()))
	return isCell && len(t.s.Facts) > 3 && t.words.HasWord("interpolated", "interpolation", "interpolating")
}

func (t tone) quotesDistance(f, earlier *fact.Fact) bool {
	mm, isOurs := f.Value.Base(), t.words.HasWord("we", "our")
	switch {
	case earlier != nil && earlier.Quoted && earlier.Role == f.Role && !isOurs:
		return true
	case t.measured:
		return false
	case t.conditional && !isOurs && !t.words.HasWord("eut"):
		return true
	}
	return mm == 50 || t.general && t.bounds(f) && mm != 200
}

// statesPower spots "the power is 100 mW", which speaks of the device though the figure is a round one.
func (t tone) statesPower(f *fact.Fact) bool {
	return t.before(f).Is("is", "was") && f.Cues.Has(vocab.Power) && !t.conditional && !t.words.HasWord("shall", "may", "must")
}

func (t tone) before(f *fact.Fact) *ledger.Token { return &t.l.Tokens[max(f.Token-1, 0)] }

// assigns reports whether the figure is the value of a line of a form.
func (t tone) assigns(f *fact.Fact) bool {
	gap := t.l.Gap(f.Token)
	return len(t.words.Terms) < 4 || f.Token > t.s.From && (t.before(f).Is(":", "=", ")", "]") || gap == "\t" || gap == "  ")
}

func (t tone) bounds(f *fact.Fact) bool {
	return f.Value.Bound != "" || t.before(f).Is("than", "beyond", "below", "above", "to", "within", "under", "from", "most")
}

// isLimitFigure spots the round figure of a limit, which a sentence may call a density or a value.
func isLimitFigure(t *ledger.Token, meaning vocab.Meaning) bool {
	if meaning.Role == vocab.RoleResult {
		return t.Figure.Value == 3 || t.Figure.Value == 7.5 || t.Figure.Step >= 1 && quoted.InRule(t.Figure.Value, filing.NoUnit)
	}
	return t.Figure.Step >= 0.1 && quoted.InRule(t.Figure.Value, meaning.Unit) || t.Figure.Value == 1
}
