package facts

import (
	"iter"
	"slices"
	"strings"
	"sync"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/lookup"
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

// list names some phrases. They are parted when they are first looked for, which keeps the program's start cheap.
func list(text string) phrases { return phrases(text) }

// tables has the *lookup.Table of each list that has been looked for.
var tables sync.Map

func (p phrases) table() *lookup.Table {
	table, known := tables.Load(p)
	if !known {
		var all []string
		for phrase := range strings.SplitSeq(string(p), ",") {
			// The space after a word marks its end.
			if phrase = strings.TrimSuffix(strings.TrimSpace(phrase)+" ", "* "); len(phrase) > 1 {
				all = append(all, phrase)
			}
		}
		table, _ = tables.LoadOrStore(p, lookup.Of(all...))
	}
	return table.(*lookup.Table)
}

// found gives the index of the phrase for each place where one occurs.
func (w words) found(some phrases) iter.Seq[int] {
	return func(yield func(int) bool) {
		table := some.table()
		for at := 1; at < len(w); at++ {
			if w[at-1] != ' ' {
				continue
			}
			for phrase := range table.Opening(string(w[at:])) {
				if !yield(phrase) {
					return
				}
			}
		}
	}
}

func (w words) has(some phrases) bool {
	for range w.found(some) {
		return true
	}
	return false
}

// count tells how many of the phrases occur.
func (w words) count(all phrases) int {
	var seen []int
	for phrase := range w.found(all) {
		if !slices.Contains(seen, phrase) {
			seen = append(seen, phrase)
		}
	}
	return len(seen)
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
