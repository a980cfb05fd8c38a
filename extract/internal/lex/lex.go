// Package lex cuts a filing's text into words, signs and printed quantities.
package lex

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"rfaudit/extract/filing"
)

// Kind is the class of a token.
type Kind uint8

// The kinds of token.
const (
	Word Kind = iota
	Sign
	Number
)

// Figure is one printed number.
type Figure struct {
	Text  string
	Start int
	Value float64
	// Step is the worth of the last printed digit.
	Step float64
}

// Token is a word, a sign, or a quantity such as "2402-2480 MHz" or "8±1 dBm".
type Token struct {
	Text       string
	Start, End int
	Figure     Figure
	Unit       filing.Unit
	// High is the upper end of a range.
	High *Figure
	// Plus is the tolerance after the number, and Minus the lower one where it differs.
	Plus, Minus *Figure
	PlusUnit    filing.Unit
	Kind        Kind
	// Bare is set for a tolerance that stands alone, as in "±0.5".
	Bare bool
	// Bracketed is set for a cell such as "(1.24)": how a spreadsheet may print a negative number.
	Bracketed bool
}

// Is reports whether the token is a sign or word with one of these texts, in any letter case.
func (t *Token) Is(texts ...string) bool {
	if t.Kind == Number {
		return false
	}
	for _, text := range texts {
		if len(text) == len(t.Text) && strings.EqualFold(text, t.Text) {
			return true
		}
	}
	return false
}

// Shift moves the token's offsets, for a text that is part of a longer one.
func (t *Token) Shift(by int) {
	t.Start, t.End, t.Figure.Start = t.Start+by, t.End+by, t.Figure.Start+by
	for _, figure := range [...]*Figure{t.High, t.Plus, t.Minus} {
		if figure != nil {
			figure.Start += by
		}
	}
}

// Tokens cuts text up, reading its numbers in the given style.
func Tokens(text string, style Style) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for at := 0; ; {
			var token Token
			if !Next(&token, text, at, style) || !yield(token) {
				return
			}
			at = token.End
		}
	}
}

// Next reads the first token from an offset on into an empty one, and reports whether there is any.
// Tokens are large, so a long text's are read where they are to stay.
func Next(token *Token, text string, at int, style Style) bool {
	s := scanner{text, style}
	for at < len(text) {
		r, size := utf8.DecodeRuneInString(text[at:])
		if unicode.IsSpace(r) {
			at += size
			continue
		}
		if !isLetter(text[at]) {
			if quantity, ok := s.quantity(at); ok {
				*token = quantity
			}
		}
		if token.Kind != Number {
			token.Kind, token.End = s.wordOrSign(at, r, size)
		}
		token.Start, token.Text = at, text[at:token.End]
		return true
	}
	return false
}

func (s scanner) wordOrSign(at int, first rune, size int) (kind Kind, end int) {
	if !isWordRune(first) && (!unicode.IsLetter(first) || first == 'π') {
		return Sign, at + size
	}
	if end = s.wordEnd(at); s.byteAt(end) == '/' {
		// The square of a unit is no figure.
		if unit, unitEnd := UnitAt(s.text, at); IsPerArea(unit) {
			return Word, unitEnd
		}
	}
	return Word, end
}

type scanner struct {
	text  string
	style Style
}

func (s scanner) byteAt(at int) byte {
	if at < 0 || at >= len(s.text) {
		return 0
	}
	return s.text[at]
}

func (s scanner) skipSpaces(at int) int {
	for s.byteAt(at) == ' ' {
		at++
	}
	return at
}

func isDigit(b byte) bool  { return b >= '0' && b <= '9' }
func isLetter(b byte) bool { return b|0x20 >= 'a' && b|0x20 <= 'z' }

// isWordRune leaves out CJK and Greek, which are written hard against numbers.
func isWordRune(r rune) bool {
	return r < 0x250 && (unicode.IsLetter(r) || unicode.IsDigit(r))
}

// wordEnd takes in the digits, dots and hyphens of names such as 802.11n, U-NII-2A and e.i.r.p.
func (s scanner) wordEnd(start int) int {
	at := start
	for at < len(s.text) {
		if isLetter(s.text[at]) {
			at++
			continue
		}
		r, size := utf8.DecodeRuneInString(s.text[at:])
		next := s.byteAt(at + 1)
		switch {
		case isDigit(s.text[at]) && runsIntoNumbers(s.text[start:at]):
			return at
		case isWordRune(r), at == start:
		case r >= 0x2E80 && unicode.IsLetter(r) && s.text[start] >= utf8.RuneSelf:
		case r == '.' && (isDigit(next) && isDigit(s.byteAt(at-1)) || isLetter(next) && !isLetter(s.byteAt(at+2))):
		case r == '_' && (isLetter(next) || isDigit(next)):
		case r == '-' && (isLetter(next) || isDigit(next) && !s.startsMeasure(at+1)):
		default:
			return at
		}
		at += size
		if r >= 0x2E80 && s.byteAt(at) < utf8.RuneSelf {
			return at
		}
	}
	return at
}

// startsMeasure reports whether a number with decimals or a unit starts here, as in "gain-1.2dBi".
func (s scanner) startsMeasure(at int) bool {
	for isDigit(s.byteAt(at)) {
		at++
	}
	unit, _ := s.unit(at)
	return s.byteAt(at) == '.' && isDigit(s.byteAt(at+1)) || unit.Logarithmic()
}

func runsIntoNumbers(word string) bool {
	if len(word) > 9 {
		return false
	}
	switch strings.ToLower(word) {
	case "x", "sqrt", "at", "is", "of", "to", "than", "gain", "power", "distance", "frequency":
		return true
	}
	return false
}
