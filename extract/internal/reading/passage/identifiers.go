package passage

import (
	"strings"
	"unicode"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/quoted"
	"rfaudit/extract/internal/reading/vocab"
)

// isIdentifier reports whether a figure with no unit counts or names something: a whole number, a clause, a version, a date.
func isIdentifier(l *ledger.Ledger, sentence ledger.Span, token int) bool {
	t := &l.Tokens[token]
	if t.Unit != filing.NoUnit {
		return t.Unit == lex.Foreign || t.Unit == filing.Hz
	}
	if t.Figure.Step >= 1 && t.Plus == nil || l.NumbersHeading(token) || numbersSection(l, token) || quoted.IsClause(t.Figure.Text) {
		return true
	}
	if token+2 < sentence.To && len(l.Tokens[token+1].Text) == 1 && l.Tokens[token+2].Is(")") {
		return true // a paragraph, as in "4.1 f)"
	}
	if token+1 < sentence.To && (l.Tokens[token+1].Is("°", "v", "℃", "s") || l.Tokens[token+1].Is("(") && l.Gap(token+1) == "" || l.Tokens[token+1].Is("-", "/") && l.Gap(token+1) == "") {
		return true
	}
	if token > sentence.From && t.Figure.Step == 0.1 && l.Tokens[token-1].Is("in", "see", "per") {
		return true
	}
	for i := token - 1; i >= max(sentence.From, token-3); i-- {
		before := &l.Tokens[i]
		cites := before.Is("§", "part", "section", "sections", "clause", "cfr", "table", "par", "paragraph", "rule", "rules")
		names := before.Is("k", "rev", "version", "no", "v", "release", "π", "pi", "dc", "id", "model", "tel", "fax", "date")
		if cites || names || before.Is("-", "/") && l.Gap(i+1) == "" {
			return true
		}
	}
	return token == sentence.From && t.Figure.Step >= 0.01 && token+1 < sentence.To && l.Tokens[token+1].Kind == lex.Word
}

// numbersSection spots the number of a section where lines are lost: it comes before a title, and after no quantity's name.
func numbersSection(l *ledger.Ledger, token int) bool {
	t := &l.Tokens[token]
	if token == 0 || token+1 == len(l.Tokens) || t.Figure.Step != 0.1 || t.Figure.Value < 1 || t.Figure.Value > 12 || strings.HasSuffix(t.Text, "0") {
		return false
	}
	next, before := &l.Tokens[token+1], &l.Tokens[token-1]
	opensTitle := next.Kind == lex.Word && len(next.Text) > 1 && unicode.IsUpper(rune(next.Text[0])) && l.Gap(token+1) == " "
	followsQuantity := before.Is("=", "is", "of") || vocab.CuesOf(before.Text).Has(vocab.Result|vocab.Limit|vocab.Gain|vocab.Ratio|vocab.Calculated)
	return opensTitle && (!followsQuantity && len(next.Text) > 3 || followsChapter(l, token))
}

// followsChapter reports whether a number such as 2.1 comes right after the title of chapter 2.
func followsChapter(l *ledger.Ledger, token int) bool {
	chapter, section, _ := strings.Cut(l.Tokens[token].Text, ".")
	before := l.Figures(ledger.Span{From: max(token-7, 0), To: token})
	return section == "1" && len(before) > 0 && l.Tokens[before[len(before)-1]].Text == chapter && l.NumbersHeading(before[len(before)-1])
}
