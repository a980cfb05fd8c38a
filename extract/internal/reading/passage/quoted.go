package passage

import (
	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/quoted"
	"rfaudit/extract/internal/reading/vocab"
)

// markQuoted marks the figures of a sentence that may only repeat the regulation.
func markQuoted(l *ledger.Ledger, s *Sentence) {
	if len(s.Facts) == 0 {
		return
	}
	label := vocab.Parse(s.Text)
	inRule := func(f *fact.Fact) bool {
		return f.Basis != fact.Operand && (quoted.InRule(f.Value.Number, f.Value.Unit) || f.Role == vocab.RoleGain && quoted.InRule(f.Value.Number, lex.Numeric)) && (f.High == nil || quoted.InRule(f.High.Number, f.High.Unit)) && f.Plus == nil
	}
	measured := len(s.Facts.Where(func(f *fact.Fact) bool {
		return !inRule(f) && (f.Role == vocab.RolePower || f.Role.Outcome() || f.Role == vocab.RoleSum)
	})) > 0
	conditional := label.HasWord("if", "when", "whenever", "where", "unless", "except", "applicable", "valid", "only", "beyond", "between", "determined", "formula", "rounded")
	general := conditional || label.HasWord("shall", "may", "must", "thresholds", "exempt", "excluded", "exclusions", "defined", "sets", "limits", "limited", "than")
	for i, f := range s.Facts {
		before := &l.Tokens[max(f.Token-1, 0)]
		assigned := f.Token > s.From && (before.Is(":", "=") || l.Gap(f.Token) == "\t" || l.Gap(f.Token) == "  " || before.Is(")", "]")) || len(label.Terms) < 4
		bounded := f.Value.Bound != "" || before.Is("than", "beyond", "below", "above", "to", "within", "under", "from", "most")
		switch {
		case f.Role == vocab.RoleLimit && f.Token+1 < s.To && l.Tokens[f.Token+1].Is("for") && inRule(f) && !measured, quoted.IsStepOfRule(f.Value.Number, f.Value.Unit) && f.Role != vocab.RoleFrequency && !f.Cues.Has(vocab.Compared):
			f.Quoted = true
		case !inRule(f):
			// A table of thresholds is quoted a cell at a time, where a limit is interpolated.
			f.Quoted = label.HasWord("interpolated", "interpolation", "interpolating") && f.Value.Step >= 1 && (f.Role != vocab.RoleFrequency || quoted.IsTableFrequency(f.Value.Base())) && len(s.Facts) > 3
		case f.Role == vocab.RoleFrequency:
			f.Quoted = !assigned || f.High != nil
		case f.Role == vocab.RoleDistance || f.Role == vocab.RoleSafeDistance:
			follows := i > 0 && s.Facts[i-1].Quoted && s.Facts[i-1].Role == f.Role
			f.Quoted = !assigned && (f.Value.Base() == 50 && !measured || follows && !label.HasWord("we", "our") || !measured && (conditional && !label.HasWord("we", "our", "eut") || general && bounded && f.Value.Base() != 200))
		case f.Role == vocab.RoleGain:
			f.Quoted = general && (!assigned || conditional)
		case f.Role == vocab.RolePower && before.Is("is", "was") && f.Cues.Has(vocab.Power) && !conditional && !label.HasWord("shall", "may", "must"):
		case f.Role == vocab.RolePower && assigned && f.Value.Number != 3060 && f.Value.Number != 2040:
		default:
			f.Quoted = !measured && !f.Cues.Has(vocab.Compared) && (general || bounded || len(s.Facts) > 3) && (!assigned || general && len(label.Terms) > 12) || f.Role == vocab.RolePower && assigned
			f.Quoted = f.Quoted || !measured && f.Cues.Has(vocab.Compared) && i > 0
		}
	}
}

// isLimitFigure spots the round figure of a limit, which a sentence may call a density or a value.
func isLimitFigure(t *ledger.Token, meaning vocab.Meaning) bool {
	if meaning.Role == vocab.RoleResult {
		return t.Figure.Value == 3 || t.Figure.Value == 7.5 || t.Figure.Step >= 1 && quoted.InRule(t.Figure.Value, filing.NoUnit)
	}
	return t.Figure.Step >= 0.1 && quoted.InRule(t.Figure.Value, meaning.Unit) || t.Figure.Value == 1
}
