// Package passage reads what is no table: sentences, forms and worked lines. It gives each figure the role that
// its unit, the words before it and its place in a formula agree on.
package passage

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/expression"
	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/vocab"
	"rfaudit/rules"
)

// Sentence is a sentence, a line of a form, or a heading.
type Sentence struct {
	ledger.Span
	// Text leaves out the options that are not ticked.
	Text  string
	Cues  vocab.Cues
	Facts fact.List
	// Loose are the figures that may measure something, and have no role.
	Loose []int
	// Section is the radio or mode that the nearest heading above names.
	Section string
}

// longest bounds the tokens of a sentence in text that has no full stops.
const longest = 160

// Read reads the tokens that no table claims. Quoted figures get no role.
func Read(l *ledger.Ledger, claimed, quoted []bool, formulas []expression.Formula) []Sentence {
	var sentences []Sentence
	s := newScanner(l, quoted, formulas)
	section := ""
	for from := 0; from < len(l.Tokens); {
		if claimed[from] {
			from, s.topic = from+1, ""
			continue
		}
		to := from + 1
		for to < len(l.Tokens) && !claimed[to] && (s.formulaAt[to] > 0 && s.formulaAt[to] == s.formulaAt[to-1] || to-from < longest && !endsBefore(l, from, to)) {
			to++
		}
		sentence := Sentence{Span: ledger.Span{From: from, To: to}}
		sentence.Text = s.text(sentence.Span)
		sentence.Cues = vocab.CuesOf(sentence.Text)
		s.scan(&sentence)
		section = sectionAfter(l, section, &sentence)
		sentence.Section = section
		sentences, from = append(sentences, sentence), to
	}
	return sentences
}

// endsBefore reports whether a sentence that starts at from ends before this token.
func endsBefore(l *ledger.Ledger, from, token int) bool {
	before, t := &l.Tokens[token-1], &l.Tokens[token]
	first, _ := utf8.DecodeRuneInString(t.Text)
	if before.Is(".", "。") && l.Gap(token) != "" && token-from > 2 && !unicode.IsLower(first) {
		word := &l.Tokens[token-2]
		if !word.Is(".") && (word.Kind != lex.Word || !vocab.IsAbbreviation(word.Text) || t.Text == "The") && !l.NumbersHeading(token-2) {
			return true
		}
	}
	if t.Line == before.Line {
		return t.Is("•", "", "●", "※") || l.NumbersHeading(token) && token-from > 2
	}
	above, line := &l.Lines[before.Line], &l.Lines[t.Line]
	switch {
	case above.Table > 0 || line.Table > 0 || l.NumbersHeading(token) || t.Is("•", "", "●", "※", ">"):
		return true
	case t.Is("=", "≤", "<", ")", "/", "×", ":", ",", ".") || before.Is("=", "(", "/", ",", "≤", "<", "×", "+", "~"):
		return false
	case above.Paragraph:
		return true
	case len(line.Cells) > 1 && before.IsFigure():
		return true
	case before.Is(":"):
		return !t.IsFigure()
	case before.Kind == lex.Word && vocab.CuesOf(before.Text).Has(vocab.Filler) && len(before.Text) > 1:
		return false
	case t.Is("~") && token+1 < len(l.Tokens) && before.IsFigure():
		return before.Unit == l.Tokens[token+1].Unit || lex.DimensionOf(before.Unit) != lex.DimensionOf(l.Tokens[token+1].Unit)
	case t.IsFigure():
		return before.IsFigure() && !isSecondUnit(before, t, line)
	case unicode.IsLower(first):
		return token+1 < len(l.Tokens) && l.Tokens[token+1].Is("=") && (len(above.At.Source) < 70 || len(t.Text) < 5) || len(line.Cells) > 1
	case t.Is("(", "["):
		return before.IsFigure() && line.To-line.From > 5
	}
	endsInWord := before.Kind == lex.Word || before.Is(".") && token > 1 && vocab.IsAbbreviation(l.Tokens[token-2].Text)
	isFull := len(above.At.Source) > 60 && len(above.Cells) == 1
	wraps := isFull && endsInWord && (unicode.IsLower(rune(before.Text[0])) || strings.Contains(above.At.Source, "="))
	return !wraps || line.Break && !above.Break
}

// isSecondUnit spots a line that holds only the quantity above it, in another unit.
func isSecondUnit(before, t *ledger.Token, line *ledger.Line) bool {
	return line.To-line.From == 1 && before.Unit != t.Unit && lex.DimensionOf(before.Unit) == lex.DimensionOf(t.Unit)
}

// sectionAfter gives the radio or mode that the text is about once a sentence has been read.
func sectionAfter(l *ledger.Ledger, section string, s *Sentence) string {
	if len(s.Text) > 90 {
		return section
	}
	title := s.Text
	if l.NumbersHeading(s.From) || s.To-s.From > 1 && l.Tokens[s.From].Kind != lex.Sign && strings.Trim(l.Tokens[s.From].Text, "0123456789.-") == "" {
		title = strings.TrimLeft(title, "0123456789.-) ")
	}
	if mode := vocab.ModeNamed(title); mode != "" && len(s.Facts) == len(s.Facts.With(vocab.RoleFrequency, vocab.RoleGain, vocab.RoleDistance, vocab.RoleChannel)) && len(s.Loose) == 0 {
		label := vocab.Parse(title)
		if label.HasWord("is", "are", "modulation", "version", "can") || strings.Count(title, "  ") > 1 {
			return section
		}
		if s.Cues.Has(vocab.Together) || label.HasWord("product", "equipment", "eut", "model") {
			return ""
		}
		if mode = trimToMode(mode); !vocab.CuesOf(mode).Has(vocab.Gain) {
			return mode
		}
		return ""
	}
	if title != s.Text && len(s.Facts) == 0 || len(s.Text) < 70 && len(rules.RadiosOf(s.Text)) > 1 {
		return ""
	}
	return section
}

// trimToMode drops the words that only introduce a mode's name.
func trimToMode(text string) string {
	for _, opening := range []string{"Test Mode ", "Radio ", "Technology "} {
		if rest, found := strings.CutPrefix(text, opening); found && !strings.Contains(rest, ":") {
			text = rest
		}
	}
	if before, after, found := strings.Cut(text, ":"); found {
		if before, _, _ = strings.Cut(before, ","); vocab.ModeNamed(before) != "" {
			return strings.TrimSpace(before)
		}
		text = after
	}
	text = strings.TrimSpace(text)
	if title, name, found := strings.Cut(text, " - "); found && !vocab.NamesMode(title) && vocab.CuesOf(title).Has(vocab.Result) {
		text = name
	}
	for _, opening := range []string{"For ", "for ", "Mode "} {
		text = strings.TrimPrefix(text, opening)
	}
	return text
}
