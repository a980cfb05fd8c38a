package ruled

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
)

// line is the words on one baseline of a page or of a cell.
type line struct {
	words          []doc.Word
	box            filing.Box
	baseline, size float64
	turn           uint8
}

func (l *line) text() string {
	if len(l.words) == 1 {
		return l.words[0].Text
	}
	return (&doc.Line{Words: l.words}).Text()
}

// linesOf sorts the pieces and groups them into lines, from the top down, one direction after another.
func linesOf(pieces []*piece) []line {
	slices.SortStableFunc(pieces, func(a, b *piece) int {
		if a.turn != b.turn {
			return int(a.turn) - int(b.turn)
		}
		return cmp.Compare(a.line, b.line)
	})
	var lines []line
	words := make([]doc.Word, 0, len(pieces))
	for len(pieces) > 0 {
		anchor, n := pieces[0], 1
		for ; n < len(pieces) && sharesLine(anchor, pieces[n]); n++ {
			if pieces[n].size > 1.1*anchor.size {
				anchor = pieces[n]
			}
		}
		start := len(words)
		words = appendWords(words, pieces[:n])
		if len(words) > start {
			l := line{words: words[start:len(words):len(words)], baseline: anchor.line, size: commonSize(pieces[:n]), turn: anchor.turn}
			for _, word := range l.words {
				l.box = l.box.Union(word.Box)
			}
			lines = append(lines, l)
		}
		pieces = pieces[n:]
	}
	return lines
}

func sharesLine(anchor, p *piece) bool {
	small, large := min(anchor.size, p.size), max(anchor.size, p.size)
	return p.turn == anchor.turn && p.line-anchor.line <= min(0.4*large, 0.65*small)
}

// commonSize returns the size of the longest piece.
func commonSize(pieces []*piece) float64 {
	return slices.MaxFunc(pieces, func(a, b *piece) int { return cmp.Compare(a.x1-a.x0, b.x1-b.x0) }).size
}

// appendWords joins the pieces of one line that touch.
func appendWords(words []doc.Word, pieces []*piece) []doc.Word {
	slices.SortStableFunc(pieces, func(a, b *piece) int { return cmp.Compare(a.x0, b.x0) })
	var word doc.Word
	// base is the last piece of the word that is not raised.
	var previous, base *piece
	raised := false
	for _, p := range pieces {
		switch {
		case previous != nil && p.repeats(previous):
			continue
		case previous == nil || !p.continues(previous):
			words = appendClean(words, word)
			word, base, raised = doc.Word{Text: p.text, Box: p.box}, p, false
		default:
			wasRaised := raised
			if raised = p.isRaisedOver(base); !raised {
				base = p
			}
			word.Text, word.Box = joinText(word.Text, p.text, wasRaised, raised), word.Box.Union(p.box)
		}
		previous = p
	}
	return appendClean(words, word)
}

func joinText(word, next string, wasRaised, raised bool) string {
	switch {
	case raised && !wasRaised && !strings.ContainsAny(next, "^®™°*²³¹'’\"") && !strings.HasSuffix(word, "^"):
		return word + "^" + next
	case wasRaised && !raised && next[0] >= '0' && next[0] <= '9':
		return word + " " + next // Else the digits would lengthen the exponent.
	}
	return word + next
}

func (p *piece) repeats(previous *piece) bool {
	slack := overprintSlack * p.size
	return p.text == previous.text && math.Abs(p.x0-previous.x0) < slack && math.Abs(p.baseline-previous.baseline) < slack
}

func (p *piece) continues(previous *piece) bool {
	gap := (p.x0 - previous.x1) / max(p.size, previous.size)
	if p.whole || gap < -maxKerning {
		return false
	}
	return gap < touchGap || gap < wordGap && !previous.spaced
}

func (p *piece) isRaisedOver(base *piece) bool {
	rise := (base.baseline - p.baseline) / base.size
	// A larger piece after a subscript is back on the line, and a radical sign has a baseline of its own.
	return rise > 0.18 && base.text != "√" &&
		(p.size < 0.9*base.size || p.size < 1.1*base.size && p.line != p.baseline && isDigits(p.text))
}

// appendClean adds a word, or the several that cleaning makes of it.
func appendClean(words []doc.Word, word doc.Word) []doc.Word {
	text := doc.Clean(word.Text)
	if text == "" {
		return words
	}
	if strings.IndexByte(text, ' ') < 0 {
		return append(words, doc.Word{Text: text, Box: word.Box})
	}
	step, offset := (word.Box.X1-word.Box.X0)/float64(len(text)), 0
	for part := range strings.SplitSeq(text, " ") {
		box := word.Box
		box.X0 += step * float64(offset)
		box.X1 = box.X0 + step*float64(len(part))
		if offset += len(part) + 1; part != "" {
			words = append(words, doc.Word{Text: part, Box: box})
		}
	}
	return words
}
