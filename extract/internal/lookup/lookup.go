// Package lookup finds many phrases in one pass over a text. A search for each in turn costs a pass for each.
package lookup

import (
	"iter"
	"strings"
)

// Table holds phrases by their first two bytes.
type Table struct {
	phrases []string
	// first and next chain the phrases that open alike. They count from 1, so that 0 ends a chain.
	first [1 << 10]uint16
	next  []uint16
}

// Of makes a table of phrases, each of two bytes or more.
func Of(phrases ...string) *Table {
	t := &Table{phrases: phrases, next: make([]uint16, len(phrases))}
	for i, phrase := range phrases {
		chain := &t.first[opening(phrase[0], phrase[1])]
		t.next[i], *chain = *chain, uint16(i+1)
	}
	return t
}

func opening(a, b byte) int { return int(a&31)<<5 | int(b&31) }

// In gives the index of the phrase for every place where one stands in a text.
func (t *Table) In(text string) iter.Seq[int] {
	return func(yield func(phrase int) bool) {
		for at := range len(text) {
			for phrase := range t.Opening(text[at:]) {
				if !yield(phrase) {
					return
				}
			}
		}
	}
}

// Opening gives the index of each phrase that a text starts with.
func (t *Table) Opening(text string) iter.Seq[int] {
	return func(yield func(phrase int) bool) {
		if len(text) < 2 {
			return
		}
		for n := t.first[opening(text[0], text[1])]; n > 0; n = t.next[n-1] {
			if strings.HasPrefix(text, t.phrases[n-1]) && !yield(int(n-1)) {
				return
			}
		}
	}
}
