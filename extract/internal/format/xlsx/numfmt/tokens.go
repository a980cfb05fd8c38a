package numfmt

import (
	"slices"
	"strings"
	"unicode/utf8"
)

type kind uint8

const (
	unknown kind = iota
	words
	placeholders
	point
	comma
	percent
	exponentSign
	stroke
	general
	textMark
	dateCode
	elapsedCode
	condition
	semicolon
)

type token struct {
	kind kind
	text string
}

// sectionsOf cuts a code into tokens, and those into sections at the semicolons.
// The library for this, xuri/nfp, takes digits within quotes, as in 0.0" at 20 cm", for placeholders.
func sectionsOf(code string) [][]token {
	sections := [][]token{nil}
	for code != "" {
		var next token
		if next, code = cutToken(code); next.kind == semicolon {
			sections = append(sections, nil)
		} else if next != (token{kind: words}) {
			sections[len(sections)-1] = append(sections[len(sections)-1], next)
		}
	}
	return sections
}

func cutToken(code string) (_ token, rest string) {
	for _, t := range []token{
		{general, "General"}, {dateCode, "AM/PM"}, {dateCode, "A/P"}, {dateCode, "上午/下午"}, {exponentSign, "E+"}, {exponentSign, "E-"},
		{point, "."}, {comma, ","}, {percent, "%"}, {stroke, "/"}, {textMark, "@"}, {semicolon, ";"},
	} {
		if size := len(t.text); len(code) >= size && strings.EqualFold(code[:size], t.text) {
			return token{t.kind, code[:size]}, code[size:]
		}
	}
	run := func(k kind, of string) (token, string) {
		rest := strings.TrimLeft(code, of)
		return token{k, code[:len(code)-len(rest)]}, rest
	}
	first, rest := cutLetter(code)
	switch first {
	case `"`:
		text, rest, _ := strings.Cut(rest, `"`)
		return token{words, text}, rest
	case "[":
		text, rest, _ := strings.Cut(rest, "]")
		return bracketed(text), rest
	case `\`:
		first, rest = cutLetter(rest)
	case "_":
		// Room for the next character.
		_, rest = cutLetter(rest)
		first = " "
	case "*":
		// The next character fills the cell.
		_, rest = cutLetter(rest)
		first = ""
	case "0", "#", "?":
		return run(placeholders, "0#?")
	case "1", "2", "3", "4", "5", "6", "7", "8", "9":
		return run(words, "0123456789")
	case "y", "m", "d", "h", "s", "a", "b", "e", "g", "Y", "M", "D", "H", "S", "A", "B", "E", "G":
		return run(dateCode, strings.ToLower(first)+strings.ToUpper(first))
	}
	return token{words, first}, rest
}

func cutLetter(text string) (first, rest string) {
	_, size := utf8.DecodeRuneInString(text)
	return text[:size], text[size:]
}

// bracketed reads a condition, elapsed time, or a currency with its country. Colours and the like show nothing.
func bracketed(text string) token {
	switch {
	case text == "":
		return token{kind: unknown}
	case text[0] == '$':
		currency, _, _ := strings.Cut(text[1:], "-")
		return token{words, currency}
	case strings.ContainsAny(text[:1], "<=>"):
		return token{condition, text}
	case strings.Trim(text, "hmsHMS") == "":
		return token{elapsedCode, strings.ToLower(text)}
	}
	return token{kind: words}
}

func has(tokens []token, kinds ...kind) bool { return indexOf(tokens, kinds...) >= 0 }

func indexOf(tokens []token, kinds ...kind) int {
	return slices.IndexFunc(tokens, func(t token) bool { return slices.Contains(kinds, t.kind) })
}

// literal is what a token shows whatever the value.
func (t token) literal() string {
	if t.kind == words || t.kind == percent || t.kind == stroke {
		return t.text
	}
	return ""
}
