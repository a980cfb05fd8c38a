package series

import (
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/vocab"
)

// valuesOf marks the figures that may fill a cell: those that are not taken, and no part of a name.
func valuesOf(l *ledger.Ledger, taken []bool) []bool {
	values := make([]bool, len(l.Tokens))
	for i := range l.Tokens {
		t := &l.Tokens[i]
		// A figure hard against a bracket or a slash is the remnant of a formula, as in "(E d)2/30".
		mayDivide := t.Figure.Step == 1 && !looksLikeFrequency(t) && t.Plus == nil && l.Lines[t.Line].Table == 0
		inFormula := i > 0 && l.Gap(i) == "" && (l.Tokens[i-1].Is(")") || l.Tokens[i-1].Is("/") && mayDivide)
		numbersItem := l.Lines[t.Line].Table == 0 && i+1 < len(l.Tokens) && l.Tokens[i+1].Is(".") && l.NumbersHeading(i)
		values[i] = t.IsFigure() && !taken[i] && !numbersItem && !l.InName(i) && !inFormula && !isBandOfTitle(l, i)
	}
	return values
}

// isPlaceholder spots what fills a cell that has no value.
func isPlaceholder(t *ledger.Token) bool {
	return t.Kind == lex.Sign && strings.Contains("/-*<>≤≥()[]~±.…", t.Text) || t.Is("n", "a", "na", "n.a", "none")
}

func isVerdict(t *ledger.Token) bool {
	return t.Is("pass", "passed", "fail", "failed", "yes", "no", "complies", "complied", "comply", "compliant", "compliance", "exempt", "exempted", "excluded", "ok", "required", "not")
}

const quantityCues = vocab.Power | vocab.Frequency | vocab.Gain | vocab.Distance | vocab.Density | vocab.Limit | vocab.Result | vocab.Calculated |
	vocab.Tolerance | vocab.TuneUp | vocab.Loss | vocab.Duty | vocab.Ratio | vocab.Field | vocab.Nominal

// quantitiesIn counts the different quantities that some words name.
func quantitiesIn(text string) int {
	label := vocab.Parse(text)
	var named vocab.Cues
	var dimensions []lex.Dimension
	for _, term := range label.Terms {
		if !term.Cues.Has(vocab.Symbol) {
			named |= term.Cues & (quantityCues | vocab.Channel)
		}
		if dimension := lex.DimensionOf(term.Unit); term.Unit != filing.NoUnit && term.Unit != lex.Foreign && !slices.Contains(dimensions, dimension) {
			dimensions = append(dimensions, dimension)
		}
	}
	count := 0
	for _, group := range []vocab.Cues{vocab.Power | vocab.TuneUp | vocab.Nominal, vocab.Frequency | vocab.Channel, vocab.Gain, vocab.Distance,
		vocab.Density | vocab.Result | vocab.Calculated | vocab.Field | vocab.Ratio, vocab.Limit, vocab.Tolerance, vocab.Loss | vocab.Duty} {
		if named.Has(group) {
			count++
		}
	}
	return max(count, len(dimensions))
}

// namesQuantity tells the label of a quantity from the name of a mode, which may well be "low power mode".
func namesQuantity(text string) bool {
	label := vocab.Parse(text)
	if label.Unit != filing.NoUnit && label.Unit != lex.Foreign && (lex.DimensionOf(label.Unit) != lex.Frequency || !vocab.NamesMode(text)) {
		return true
	}
	if label.Cues.All(vocab.Count | vocab.Antenna) {
		return true
	}
	return !label.HasWord("mode") && slices.ContainsFunc(label.Terms, func(t vocab.Term) bool {
		return t.Cues.Has(quantityCues) && !t.Cues.Has(vocab.Symbol) && t.Word != "±" && t.Word != "normal"
	})
}

// isFiller spots the small words of running text.
func isFiller(t *ledger.Token) bool {
	if t.Kind != lex.Word || len(t.Text) > 6 {
		return false
	}
	switch t.Text {
	case "The", "the", "is", "are", "was", "were", "be", "and", "that", "this", "This", "which", "has", "have", "than", "as", "it", "shall", "by", "an", "so", "So", "we", "We", "if", "If":
		return true
	}
	return false
}

// endsSentence tells a full stop from the point of "Max." and of "1.".
func endsSentence(l *ledger.Ledger, token int) bool {
	if token == 0 || !l.Tokens[token].Is(".", "。", ";") || l.Gap(token) != "" {
		return false
	}
	before := &l.Tokens[token-1]
	return before.Kind != lex.Word || !vocab.IsAbbreviation(before.Text)
}

// isRunningText reports whether some tokens hold part of a sentence.
func isRunningText(l *ledger.Ledger, span ledger.Span) bool {
	fillers := 0
	for i := span.From; i < span.To; i++ {
		if isFiller(&l.Tokens[i]) {
			fillers++
		}
		if fillers > 1 || endsSentence(l, i) && fillers > 0 || l.Tokens[i].Text == "is" {
			return true
		}
	}
	return false
}

// looksLikeFrequency reports whether a figure is the frequency of a common radio, in MHz or with its unit.
func looksLikeFrequency(t *ledger.Token) bool {
	return lex.DimensionOf(t.Unit) == lex.Frequency || t.Unit == filing.NoUnit && t.Plus == nil && vocab.InCommonBand(t.Figure.Value)
}

// withoutVerdict gives a label without the verdict that a column next to it holds.
func withoutVerdict(l *ledger.Ledger, label ledger.Span) string {
	for label.To-label.From > 1 && isVerdict(&l.Tokens[label.To-1]) {
		label.To--
	}
	return l.TextOf(label)
}

// isBandOfTitle spots the range in brackets that closes a title, where the frequency of a channel in that range follows.
func isBandOfTitle(l *ledger.Ledger, figure int) bool {
	t := &l.Tokens[figure]
	if t.High == nil || figure == 0 || figure+2 >= len(l.Tokens) || !l.Tokens[figure-1].Is("(") || !l.Tokens[figure+1].Is(")") || l.Lines[t.Line].Table > 0 {
		return false
	}
	next := &l.Tokens[figure+2]
	return next.IsFigure() && looksLikeFrequency(t) && t.Figure.Value <= next.Figure.Value && next.Figure.Value <= t.High.Value
}
