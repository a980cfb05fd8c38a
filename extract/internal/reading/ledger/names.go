package ledger

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/rules"
)

// numbered are the things that have a number in their name, and counted those that a number stands before.
var (
	numbered = wordSet("band ch lte fdd tdd efdd etdd nr ant antenna chain port edge position side class issue table figure fig note step option mode mcs ht vht he " +
		"gsm gprs egprs wcdma umts cdma pcs dcs unii u-nii type radio module slot slots sf case cat section clause part appendix annex page edition rev version kdb en iec din " +
		"no bluetooth bt ble le wifi wi-fi coil tx zone")
	counted = wordSet("mbps kbps bps ms dpsk qam tx rx slot slots txslot txslots ° ch x1 x2 x4 g gram grams")
	// dotted are those whose numbers may have a point.
	dotted = wordSet("section clause part table figure fig rev version bluetooth bt ble §")
)

// wordSet gives the test of whether a word is in a list. It makes the set on first use, to keep the program's start cheap.
func wordSet(words string) func(string) bool {
	set := sync.OnceValue(func() map[string]bool {
		set := map[string]bool{}
		for word := range strings.FieldsSeq(words) {
			set[word] = true
		}
		return set
	})
	return func(word string) bool { return set()[word] }
}

// InName reports whether a figure is part of a name, as in "Band 5", "2.4 GHz Wi-Fi" and "2 Mbps", and so measures nothing.
func (l *Ledger) InName(token int) bool { return l.Tokens[token].inName }

func (l *Ledger) markNames() {
	for i := range l.Tokens {
		l.Tokens[i].inName = l.Tokens[i].IsFigure() && l.Tokens[i].Plus == nil && (l.namesBand(i) || l.numbersThing(i) || l.inDate(i))
	}
}

// neighbour gives the word next to a token, in lower case, where no wide gap parts them.
func (l *Ledger) neighbour(token, step int, acrossLines bool) string {
	at := token + step
	if at < 0 || at >= len(l.Tokens) || l.Tokens[at].IsFigure() {
		return ""
	}
	if gap := l.Gap(max(at, token)); len(gap) > 1 || gap == "\t" || gap == "\n" && !acrossLines {
		return ""
	}
	return strings.ToLower(l.Tokens[at].Text)
}

// namesBand spots the round frequency by which a band is called, and the width of a mode's channel.
func (l *Ledger) namesBand(token int) bool {
	t := &l.Tokens[token]
	before, after := l.neighbour(token, -1, true), l.neighbour(token, 1, false)
	if before == "(" {
		before = l.neighbour(token-1, -1, true)
	}
	isRadio := func(word string) bool { return word == "band" || word == "ism" || rules.RadioOf(word) != "" }
	switch {
	case t.High != nil:
		return false
	case t.Unit == filing.GHz && t.Figure.Step >= 0.1:
		return isRadio(before) || isRadio(after)
	case t.Unit == filing.MHz && slices.Contains([]float64{20, 40, 80, 160, 320}, t.Figure.Value):
		return isRadio(before) || strings.HasPrefix(before, "ht") || strings.HasPrefix(before, "11") || after == "bandwidth" || after == "bw"
	case t.Unit == filing.MHz || t.Unit == filing.NoUnit:
		named := rules.RadioOf(before) == rules.Cellular || t.Unit == filing.MHz && after == ":" && t.Figure.Value != 900
		return slices.Contains([]float64{800, 850, 900, 1700, 1800, 1900, 2100}, t.Figure.Value) && t.Figure.Step == 1 && named
	}
	return false
}

func (l *Ledger) numbersThing(token int) bool {
	t := &l.Tokens[token]
	if t.Unit == filing.Foot && t.Figure.Step == 1 && l.Gap(token+1) != "" && len(l.neighbour(token, 1, false)) > 3 && !strings.Contains(t.Text, " ") {
		return true // the size of a dish
	}
	if t.Unit != filing.NoUnit && t.Figure.Step == 1 && t.Figure.Value < 9 && strings.ContainsAny(t.Text, "([") {
		return slices.Contains([]string{"ant", "antenna", "chain", "port", "tx", "core"}, l.neighbour(token, -1, true)) // the unit is that of a heading
	}
	if t.Unit != filing.NoUnit || t.High != nil && t.Figure.Step < 1 {
		return false
	}
	before, after := l.neighbour(token, -1, false), l.neighbour(token, 1, false)
	if before == "." || before == "#" || before == "-" && l.Gap(token) == "" {
		before = l.neighbour(token-1, -1, false)
	}
	isRadio := slices.Contains([]string{"bluetooth", "bt", "ble", "le", "wifi", "wi-fi", "mode", "radio", "antenna", "module", "tx", "no", "position", "side", "edge"}, before)
	switch {
	case after == "of" && before == "page", before == "of" && token > 1 && l.Tokens[token-2].inName:
		return true
	case counted(after) && (t.Figure.Value < 300 || after != "ch" && after != "tx" && after != "g") && (after != "ch" || before == ""):
		return after != "ch" && (after != "g" || l.neighbour(token+1, 1, false) != "=")
	case t.Text == "0.5" && l.neighbour(token, -1, true) == ")" && l.neighbour(token, 1, true) == "/" && token > 1 && l.Tokens[token-2].Kind == lex.Word:
		return true // the exponent of a formula in letters
	case l.squaresUnit(token), l.marksFootnote(token), t.Text == "60" && after == "/" && l.neighbour(token+1, 1, false) == "f":
		return true
	case isRadio:
		// A value may follow these words as well, so only what is set close to further words counts.
		return t.Figure.Value <= 6 && t.Figure.Value >= 0 && t.Figure.Step >= 0.1 && !l.valueFollowsClosely(token) && (t.Figure.Step == 1 || dotted(before))
	case t.Figure.Step < 1:
		return dotted(before)
	}
	takesFrequency := slices.Contains([]string{"band", "lte", "nr", "ch", "fdd", "tdd", "wcdma", "gsm", "ht", "unii", "cdma", "umts", "gprs"}, before)
	return numbered(before) && t.Figure.Value >= 0 && (t.Figure.Value < 300 || !takesFrequency)
}

// valueFollowsClosely reports whether the next token is a figure that is no frequency.
func (l *Ledger) valueFollowsClosely(token int) bool {
	if token+1 == len(l.Tokens) || len(l.Gap(token+1)) != 1 || l.Gap(token+1) == "\t" {
		return false
	}
	next := &l.Tokens[token+1]
	return next.IsFigure() && l.Tokens[token].Figure.Step < 1 && next.Figure.Value < 300
}

// NumbersHeading reports whether a figure is the number of a section or of an item in a list, as in "4.2 Results" and "1. Only".
func (l *Ledger) NumbersHeading(token int) bool {
	t := &l.Tokens[token]
	if t.Unit != filing.NoUnit || t.Figure.Value > 30 || t.Figure.Value < 1 || t.Figure.Step < 0.01 || token+2 >= len(l.Tokens) {
		return false
	}
	next, word := &l.Tokens[token+1], &l.Tokens[token+2]
	if next.Is(".", ")", "、") && l.Gap(token+1) == "" {
		return word.Kind == lex.Word && (t.Figure.Step == 1 && word.Line == t.Line || l.Lines[t.Line].From == token)
	}
	startsLine := l.Lines[t.Line].From == token || token > 0 && l.Tokens[token-1].Is(".")
	if !startsLine || next.Kind != lex.Word || next.Line != t.Line || next.Is("exempt") {
		return false
	}
	opensTitle := len(next.Text) > 2 && unicode.IsUpper(rune(next.Text[0])) && l.Gap(token+1) != "\t" && !next.Is("pass", "yes", "fail", "default")
	isWholeTitle := word.Line > t.Line && len(next.Text) > 5
	return opensTitle && !word.IsFigure() || isWholeTitle
}

// marksFootnote spots the raised or starred digit after a word or a bracketed unit.
func (l *Ledger) marksFootnote(token int) bool {
	if token > 0 && len(l.Tokens[token].Text) == 1 && l.Tokens[token-1].Kind == lex.Word && l.Gap(token) == "\n" && l.Gap(token+1) == "\n" && token+2 < len(l.Tokens) && l.Tokens[token+1].Is("(") {
		unit, _ := lex.UnitAt(l.Text, l.Tokens[token+2].Start)
		return unit != filing.NoUnit // raised between a heading and its unit
	}
	if token < 2 || len(l.Tokens[token].Text) != 1 || l.Gap(token) != "" || !l.Tokens[token-1].Is("^", "*") {
		return false
	}
	marked := &l.Tokens[token-2]
	return marked.Kind == lex.Word && len(marked.Text) > 1 || marked.Is(")", "]", ".") && token > 2 && !l.Tokens[token-3].IsFigure()
}

// squaresUnit spots the 2 of a square unit, which an extractor may have put on a line of its own.
func (l *Ledger) squaresUnit(token int) bool {
	before := l.neighbour(token, -1, token > 1 && l.Tokens[token-2].Is("/"))
	return l.Tokens[token].Text == "2" && (before == "cm" || before == "m" || before == "^")
}

// inDate spots the figures of "11-27-2020" and "2020-11-27", which come as a range and a further number.
func (l *Ledger) inDate(token int) bool {
	from, to := l.Tokens[token].Start, l.Tokens[token].End
	isPart := func(at int) bool {
		return at >= 0 && at < len(l.Text) && strings.IndexByte("0123456789-/", l.Text[at]) >= 0
	}
	for isPart(from-1) && to-from < 12 {
		from--
	}
	for isPart(to) && to-from < 12 {
		to++
	}
	if to-from < 8 || to-from > 10 {
		return false
	}
	parts := strings.FieldsFunc(l.Text[from:to], func(r rune) bool { return r == '-' || r == '/' })
	isYear := func(part string) bool { return len(part) == 4 && strings.HasPrefix(part, "20") }
	return len(parts) == 3 && len(parts[1]) <= 2 && (isYear(parts[0]) && len(parts[2]) <= 2 || isYear(parts[2]) && len(parts[0]) <= 2)
}
