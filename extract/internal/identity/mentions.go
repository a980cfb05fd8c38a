package identity

import (
	"iter"
	"slices"
	"strings"
)

// openings is a set of hashes of the first two bytes of words. It spares searching most lines for most labels.
type openings [8]uint64

func openingsOf(lower string) (o openings) {
	for i := range len(lower) - 1 {
		if lower[i] > '9' && (i == 0 || lower[i-1] < 'a' || lower[i-1] > 'z') {
			o.add(lower[i:])
		}
	}
	return o
}

func opening(word string) (index int, bit uint64) {
	hash := (int(word[0])*29 + int(word[1])) % 512
	return hash / 64, 1 << (hash % 64)
}

func (o *openings) add(word string) {
	index, bit := opening(word)
	o[index] |= bit
}

func (o *openings) has(word string) bool {
	index, bit := opening(word)
	return o[index]&bit != 0
}

func (o *openings) overlap(other *openings) bool {
	for i := range o {
		if o[i]&other[i] != 0 {
			return true
		}
	}
	return false
}

// mention is one place where a label stands.
type mention struct {
	// index is that of the passage.
	index int
	// start is the label's offset in it.
	start int
	// before is the lower-case text of the same cell that leads up to the label.
	before string
	// values are the texts that may begin with the label's value, the likeliest first.
	values []string
}

// mentions finds labels, given in lower case with the longer ones first, as whole words.
func mentions(text []passage, labels ...string) iter.Seq[mention] {
	return func(yield func(mention) bool) {
		var wanted openings
		for _, label := range labels {
			wanted.add(label)
		}
		for i := range text {
			p := &text[i]
			if !p.openings.overlap(&wanted) {
				continue
			}
			var seen [][2]int
			for _, label := range labels {
				if !p.openings.has(label) {
					continue
				}
				for start := range wordsAt(p.lower, label) {
					if slices.ContainsFunc(seen, func(span [2]int) bool { return span[0] <= start && start < span[1] }) {
						continue
					}
					seen = append(seen, [2]int{start, start + len(label)})
					before := p.lower[strings.LastIndexByte(p.lower[:start], '\t')+1 : start]
					if !yield(mention{i, start, before, valuesAfter(text, i, label, start+len(label))}) {
						return
					}
				}
			}
		}
	}
}

func valuesAfter(text []passage, i int, label string, end int) []string {
	p := text[i]
	rest := trimLead(p.text[end:])
	values := []string{rest}
	for column, cell := range p.row[:min(len(p.row), len(p.below))] {
		if strings.HasSuffix(strings.TrimRight(lowerASCII(oneLine(cell)), ".: "), label) {
			values = append(values, oneLine(p.below[column]))
		}
	}
	if value, found := underHeading(text, i, end); found {
		return append(values, value)
	}
	if rest == "" && i+1 < len(text) {
		values = append(values, trimLead(text[i+1].text))
	}
	return values
}

// underHeading gives the value of a label that is one of a line of headings, from the same column of the next line.
func underHeading(text []passage, i, end int) (value string, found bool) {
	line := text[i].text
	if text[i].row != nil || i+1 == len(text) || !strings.Contains(line, "\t") || strings.ContainsAny(line, "0123456789,") {
		return "", false
	}
	headings, cells := strings.Split(line, "\t"), strings.Split(text[i+1].text, "\t")
	colons := strings.Count(line, ":")
	if len(cells) != len(headings) || colons != 0 && colons != len(headings) || strings.HasSuffix(cells[0], ":") ||
		colons == 0 && !hasWord(text[i].lower, "applicant", "client", "manufacturer") ||
		slices.ContainsFunc(headings, func(heading string) bool { return leadingOrganisation(heading) != "" && tradeOf(heading) == 0 }) {
		return "", false
	}
	return cells[strings.Count(line[:end], "\t")], true
}

// trimLead drops the colons, dot leaders and markup between a label and its value.
func trimLead(s string) string { return strings.TrimLeft(s, " \t.:#=_*|-…·)") }

// wordsAt gives the offsets at which phrase stands in s with no letter joined to either end.
func wordsAt(s, phrase string) iter.Seq[int] {
	isLetter := func(i int) bool { return 0 <= i && i < len(s) && 'a' <= s[i] && s[i] <= 'z' }
	return func(yield func(int) bool) {
		for from := 0; ; {
			found := strings.Index(s[from:], phrase)
			if found < 0 {
				return
			}
			start := from + found
			from = start + len(phrase)
			if !isLetter(start-1) && !isLetter(from) && !yield(start) {
				return
			}
		}
	}
}

func hasWord(lower string, words ...string) bool {
	for _, word := range words {
		for range wordsAt(lower, word) {
			return true
		}
	}
	return false
}
