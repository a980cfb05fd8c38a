package diff

import (
	"strings"
	"time"

	"github.com/sergi/go-diff/diffmatchpatch"
)

// Passage is a stretch of text with one or more changes in it, and a few unchanged words around them.
type Passage struct {
	Spans []Span `json:"spans"`
}

// Span is a run of words that is Same, Removed or Added. Spans are read with a space between them.
type Span struct {
	Change Change `json:"change"`
	Text   string `json:"text"`
}

const (
	// contextWords is how many unchanged words are kept on either side of a change.
	contextWords = 6
	// wordingBudget is the time after which a coarser diff is given instead of the shortest one.
	wordingBudget = 5 * time.Second
)

// compareWording compares word by word, so that text that only flows differently has not changed.
func compareWording(before, after string) []Passage {
	words := dictionary{codes: map[string]rune{}, words: map[rune]string{}}
	differ := diffmatchpatch.New()
	differ.DiffTimeout = wordingBudget
	edits := differ.DiffMainRunes(words.encode(before), words.encode(after), false)

	passages := []Passage{}
	var open []Span
	for i, edit := range edits {
		run := words.decode(edit.Text)
		switch edit.Type {
		case diffmatchpatch.DiffDelete:
			open = append(open, span(Removed, run))
		case diffmatchpatch.DiffInsert:
			open = append(open, span(Added, run))
		case diffmatchpatch.DiffEqual:
			last := i == len(edits)-1
			if len(open) > 0 && !last && len(run) <= 2*contextWords {
				open = append(open, span(Same, run))
				continue
			}
			if len(open) > 0 {
				passages = append(passages, Passage{append(open, span(Same, run[:min(len(run), contextWords)]))})
			}
			if open = nil; !last {
				open = []Span{span(Same, run[max(0, len(run)-contextWords):])}
			}
		}
	}
	if len(open) > 0 {
		passages = append(passages, Passage{open})
	}
	return passages
}

func span(change Change, words []string) Span { return Span{change, strings.Join(words, " ")} }

// dictionary gives each word a character of its own, since the library compares characters.
type dictionary struct {
	codes map[string]rune
	words map[rune]string
}

// cellBar parts the cells of a table in some formats and not in others, so it is no word.
const cellBar = "|"

// Codes start above the surrogates, which do not survive in a string.
const firstCode, lastCode = 0x10000, 0x10FFFF

func (d dictionary) encode(text string) []rune {
	var encoded []rune
	for word := range strings.FieldsSeq(text) {
		if word == cellBar {
			continue
		}
		code, known := d.codes[word]
		if !known {
			if code = firstCode + rune(len(d.codes)); code >= lastCode {
				code, word = lastCode, "..."
			}
			d.codes[word], d.words[code] = code, word
		}
		encoded = append(encoded, code)
	}
	return encoded
}

func (d dictionary) decode(encoded string) []string {
	var words []string
	for _, code := range encoded {
		words = append(words, d.words[code])
	}
	return words
}
