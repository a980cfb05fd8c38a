package facts

import (
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
)

// words is a text as lower-case runs of letters and of digits, each between spaces: "Max. e.i.r.p(dBm)" is " max eirp dbm ".
type words string

func wordsOf(text string) words {
	out := make([]byte, 1, len(text)+len(text)/8+2)
	out[0] = ' '
	for i := 0; i < len(text); i++ {
		c, last := text[i], out[len(out)-1]
		switch {
		case isLetter(c) || isDigit(c):
			if isLetter(c) && isDigit(last) || isDigit(c) && isLetter(last) {
				out = append(out, ' ')
			}
			out = append(out, c|0x20)
		case c == '.' && isDigit(last) && i+1 < len(text) && isDigit(text[i+1]):
			out = append(out, c)
		case c == '.' && isInitial(text, i-1) && isInitial(text, i+1):
		case last != ' ':
			out = append(out, ' ')
		}
	}
	if out[len(out)-1] != ' ' {
		out = append(out, ' ')
	}
	return words(out)
}

func isLetter(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' }
func isDigit(c byte) bool  { return c >= '0' && c <= '9' }

// isInitial reports whether a letter stands alone at i.
func isInitial(text string, i int) bool {
	letterAt := func(i int) bool { return i >= 0 && i < len(text) && isLetter(text[i]) }
	return letterAt(i) && !letterAt(i-1) && !letterAt(i+1)
}

// phrases are parted by commas, and looked for as whole words. One that ends in * may be the start of a longer word.
type phrases string

// list names some phrases. They are parted only when they are looked for, which keeps the program's start cheap.
func list(text string) phrases { return phrases(text) }

func (w words) has(some phrases) bool {
	for phrase := range strings.SplitSeq(string(some), ",") {
		if w.holds(phrase) {
			return true
		}
	}
	return false
}

func (w words) holds(phrase string) bool {
	phrase, isStem := strings.CutSuffix(strings.TrimSpace(phrase), "*")
	for from := 1; from < len(w) && phrase != ""; from++ {
		i := strings.Index(string(w[from:]), phrase)
		if i < 0 {
			return false
		}
		from += i
		if end := from + len(phrase); w[from-1] == ' ' && (isStem || end < len(w) && w[end] == ' ') {
			return true
		}
	}
	return false
}

// count tells how many of the phrases occur.
func (w words) count(all phrases) int {
	n := 0
	for phrase := range strings.SplitSeq(string(all), ",") {
		if w.holds(phrase) {
			n++
		}
	}
	return n
}

func (w words) length() int { return max(strings.Count(string(w), " ")-1, 0) }

// unitIn finds the unit that a heading or a label gives to figures elsewhere. The unit of a figure in it is none.
func unitIn(text string) filing.Unit {
	found, afterDigit := filing.NoUnit, false
	for i := 0; i < len(text); i++ {
		c := text[i]
		if c == '%' || isLetter(c) && (i == 0 || !isLetter(text[i-1])) {
			unit, end := lex.UnitAt(text, i)
			opened := i > 0 && (text[i-1] == '(' || text[i-1] == '[')
			switch {
			case unit == filing.NoUnit, afterDigit, lex.DimensionOf(unit) == lex.Length:
			case unit == filing.W && end == i+1 && !opened && len(text) > 1:
			case unit == filing.DBm && strings.HasPrefix(strings.TrimLeft(text[end:], " \n"), "/") && strings.Contains(text[end:], "Hz"):
				return lex.Foreign
			case found == filing.NoUnit || found == filing.DB:
				found = unit
			}
			i = max(i, end-1)
		}
		if c != ' ' && c != '\n' && (c != '(' || !startsFrequency(text[i+1:])) {
			afterDigit = isDigit(c)
		}
	}
	return found
}

// startsFrequency is for "824.2 (MHz)", whose unit is the figure's; in "Chain 0 (dBm)" it is the column's.
func startsFrequency(text string) bool {
	unit, _ := lex.UnitAt(text, 0)
	return lex.DimensionOf(unit) == lex.Frequency
}

func (w words) without(phrase string) words {
	return words(strings.ReplaceAll(string(w), " "+phrase+" ", " "))
}
