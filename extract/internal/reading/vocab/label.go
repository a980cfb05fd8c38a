package vocab

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
)

// Term is a word of a label, with what it says.
type Term struct {
	Word       string
	Cues       Cues
	Unit       filing.Unit
	Start, End int
}

// Label is a heading, or the words that introduce a number.
type Label struct {
	Text  string
	Terms []Term
	Cues  Cues
	// Unit is the last unit that stands in the label without a number.
	Unit filing.Unit
	// Quantities are the numbers with units in the label, as in "Power density at 20 cm".
	Quantities []lex.Token
}

// Parse reads a label, mending words that a line break has cut.
func Parse(text string) Label {
	label := Label{Text: text}
	if strings.ContainsAny(text, "123456789") {
		for token := range lex.Tokens(text, lex.Style{SpacedThousands: true}) {
			if token.Kind == lex.Number && token.Unit != filing.NoUnit && token.Unit != lex.Numeric && !isBracketedUnit(token) {
				label.Quantities = append(label.Quantities, token)
			}
		}
	}
	label.Terms = joinBroken(appendTerms(make([]Term, 0, len(text)/6+1), text, label.Quantities))
	muteDerivations(text, label.Terms)
	for i, term := range label.Terms {
		closes := i+1 == len(label.Terms) && (i == 0 || label.Terms[i-1].Cues == Gain)
		if term.Word == "log" && (closes || i+1 < len(label.Terms) && label.Terms[i+1].Unit == lex.Numeric) {
			label.Terms[i].Unit = filing.DBi // a gain in two columns, "Log" and "Linear"
		}
	}
	for _, term := range label.Terms {
		label.Cues |= term.Cues
		if term.Unit != filing.NoUnit {
			label.Unit = term.Unit
		}
	}
	return label
}

// isBracketedUnit tells "Chain 1 (dBm)" from "at 20 cm".
func isBracketedUnit(token lex.Token) bool {
	return strings.ContainsAny(token.Text, "([\n") && lex.DimensionOf(token.Unit) != lex.Frequency
}

// CuesOf gives all that the words of a text say.
func CuesOf(text string) Cues {
	const usualTerms = 48
	var cues Cues
	var room [usualTerms]Term
	for _, term := range joinBroken(appendTerms(room[:0], text, nil)) {
		cues |= term.Cues
	}
	return cues
}

// HasWord reports whether one of the words, given in lower case, is in the label.
func (l *Label) HasWord(words ...string) bool {
	for _, term := range l.Terms {
		for _, word := range words {
			if term.Word == word {
				return true
			}
		}
	}
	return false
}

// last gives the index of the last term with one of the cues, or -1.
func (l *Label) last(cues Cues) int {
	for i := len(l.Terms) - 1; i >= 0; i-- {
		if l.Terms[i].Cues.Has(cues) {
			return i
		}
	}
	return -1
}

func appendTerms(terms []Term, text string, skip []lex.Token) []Term {
	for at := 0; at < len(text); {
		if len(skip) > 0 && at >= skip[0].Start {
			at, skip = max(at, skip[0].End), skip[1:]
			continue
		}
		r, size := utf8.DecodeRuneInString(text[at:])
		if r == ' ' {
			at++
			continue
		}
		if term, ok := brokenUnit(text, at); ok {
			terms, at = append(terms, term), term.End
			continue
		}
		unit, end := lex.UnitAt(text, at)
		endsWord := end-at == 1 && unit != filing.Percent && at > 0 && strings.ContainsRune("/'.-", rune(text[at-1]))
		if unit != filing.NoUnit && !endsPartNumber(text, at, end) && !endsWord {
			term := Term{Word: strings.ToLower(text[at:end]), Unit: unit, Start: at, End: end}
			term.Cues = vocabulary()[term.Word]
			terms, at = append(terms, term), end
			continue
		}
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '±' && r != '∑' && r != '√' {
			at += size
			continue
		}
		end = termEnd(text, at, r, size)
		terms, at = append(terms, newTerm(text, at, end)), end
	}
	return terms
}

func termEnd(text string, start int, first rune, size int) int {
	at, previous := start+size, first
	for at < len(text) {
		r, size := utf8.DecodeRuneInString(text[at:])
		switch {
		case unicode.IsDigit(first) && (unicode.IsDigit(r) || r == '.'):
		case unicode.IsDigit(first) && r < utf8.RuneSelf && unicode.IsLetter(r) && !startsUnit(text, at, previous):
		case first >= 0x2E80 && r >= 0x2E80:
		case first >= 0x250 || !unicode.IsLetter(first) || r >= 0x250:
			return at
		case unicode.IsUpper(r) && unicode.IsLower(previous) && at-start > 2:
			return at
		case unicode.IsLetter(r):
		case r == '.' && isInitial(text, at+1) && (at-start == 1 || text[at-2] == '.'):
		default:
			return at
		}
		at, previous = at+size, r
	}
	return at
}

func startsUnit(text string, at int, previous rune) bool {
	unit, _ := lex.UnitAt(text, at)
	return unicode.IsDigit(previous) && unit != filing.NoUnit
}

// isInitial reports whether a lone letter stands here, as in e.i.r.p.
func isInitial(text string, at int) bool {
	return at < len(text) && unicode.IsLetter(rune(text[at])) && (at+1 == len(text) || !unicode.IsLetter(rune(text[at+1])))
}

func newTerm(text string, start, end int) Term {
	word := strings.ToLower(text[start:end])
	if text[start] > '9' {
		word = strings.ReplaceAll(word, ".", "")
	}
	term := Term{Word: word, Cues: vocabulary()[word], Start: start, End: end}
	// The g of 1-g and 802.11b/g, and the s of EUT's, are no symbols.
	if term.Cues.Has(Symbol) && start > 0 && (strings.ContainsRune("-'\x99", rune(text[start-1])) || word == "g" && text[start] == 'g') {
		term.Cues = 0
	}
	if text[start:end] == "σ" {
		term.Cues = 0 // a conductivity, and no sum
	}
	if term.Cues == 0 && len(word) > 3 && text[start] < 'a' {
		term.Cues = subscriptedCues(word)
	}
	if term.Cues == 0 && len(word) > 7 {
		term.Cues = compoundCues(word)
	}
	if r, _ := utf8.DecodeRuneInString(word); term.Cues == 0 && r >= 0x2E80 {
		for from := 0; from+6 <= len(word); from += 3 {
			term.Cues |= vocabulary()[word[from:from+6]]
		}
	}
	return term
}

func joinBroken(terms []Term) []Term {
	joined := terms[:0]
	var buffer [32]byte
	for _, term := range terms {
		if n := len(joined); n > 0 && term.Unit == filing.NoUnit && joined[n-1].Unit == filing.NoUnit {
			before := &joined[n-1]
			word := append(append(buffer[:0], before.Word...), term.Word...)
			if cues, known := vocabulary()[string(word)]; known && (len(word) > 4 || string(word) == "10g" || string(word) == "pth" || string(word) == "pmax") {
				if string(word) == "maxof" {
					cues |= Max
				}
				before.Word, before.Cues, before.End = string(word), cues, term.End
				continue
			}
		}
		joined = append(joined, term)
	}
	return joined
}

// muteDerivations silences the words of a bracket that says how a quantity is derived, as in "Conducted (= EIRP - gain)".
func muteDerivations(text string, terms []Term) {
	open := strings.IndexByte(text, '(')
	if open < 3 || len(terms) == 0 || terms[0].Start > open {
		return
	}
	inside, _, closed := strings.Cut(text[open:], ")")
	if !closed || !strings.ContainsAny(inside, "=+") && !strings.Contains(inside, " - ") || !CuesOf(text[:open]).Has(Power) {
		return
	}
	for i := range terms {
		if terms[i].Start > open && terms[i].End <= open+len(inside) {
			terms[i].Cues &= TuneUp | Tolerance
		}
	}
}

// subscriptedCues reads a symbol whose subscript has run into it, as in "EIRPavg" and "Pconducted".
func subscriptedCues(word string) Cues {
	const subscripts = Max | Average | Conducted | EIRP | ERP | Limit | Occupational | Public | Measured | TuneUp | Total | Nominal
	for _, symbol := range [...]string{"eirp", "erp", "p"} {
		if rest, found := strings.CutPrefix(word, symbol); found && len(rest) > 2 && vocabulary()[rest].Has(subscripts) {
			return (vocabulary()[symbol] | vocabulary()[rest]) &^ Symbol
		}
	}
	return 0
}

// endsPartNumber spots the capitals after a hyphen, as in "AR-2405-CM", which are no unit.
func endsPartNumber(text string, start, end int) bool {
	return start > 1 && text[start-1] == '-' && text[start-2] != ' ' && text[start] != '%' && text[start:end] == strings.ToUpper(text[start:end])
}

// compoundCues reads two heading words that have run together, as in "Powerlimit".
func compoundCues(word string) Cues {
	for at := 4; at <= len(word)-4; at++ {
		if first := vocabulary()[word[:at]]; first&^Filler != 0 && vocabulary()[word[at:]]&^Filler != 0 {
			return first | vocabulary()[word[at:]]
		}
	}
	return 0
}

// Slice gives the label that some of the terms make up.
func (l *Label) Slice(from, to int) Label {
	start := l.Terms[from].Start
	part := Label{Text: l.Text[start:l.Terms[to-1].End], Terms: make([]Term, to-from)}
	for i, term := range l.Terms[from:to] {
		term.Start, term.End = term.Start-start, term.End-start
		part.Terms[i], part.Cues = term, part.Cues|term.Cues
		if term.Unit != filing.NoUnit {
			part.Unit = term.Unit
		}
	}
	return part
}

// brokenUnit reads a unit in brackets that has a space in it, as "(M W)" and "(d Bm)" have.
func brokenUnit(text string, at int) (Term, bool) {
	const longest = 5
	if at == 0 || text[at-1] != '(' {
		return Term{}, false
	}
	inside, _, closed := strings.Cut(text[at:min(at+longest+1, len(text))], ")")
	joined := strings.ReplaceAll(inside, " ", "")
	if !closed || strings.TrimSpace(inside) == joined {
		return Term{}, false
	}
	unit, end := lex.UnitAt(strings.ToLower(joined), 0)
	return Term{Word: strings.ToLower(joined), Unit: unit, Start: at, End: at + len(inside)}, unit != filing.NoUnit && end == len(joined)
}
