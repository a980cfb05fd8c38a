// Package ledger is the first stage of reading: it lists every word, sign and figure of a document in reading
// order, each with its line, its cell and its place. It gives no figure a meaning.
package ledger

import (
	"sort"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
)

// Ledger is a document as one run of tokens. A figure is known everywhere by its index in Tokens.
type Ledger struct {
	// Text holds the lines, parted by newlines. A tab parts the cells of a marked table, and two spaces stand for a wide gap.
	Text   string
	Lines  []Line
	Tokens []Token

	words []word
}

// Token is a word, a sign or a figure with its unit. Its offsets index the ledger's Text.
type Token struct {
	lex.Token
	Line int

	inName bool
}

// IsFigure reports whether the token is a number.
func (t *Token) IsFigure() bool { return t.Kind == lex.Number }

// Span is the tokens from From up to, and not including, To.
type Span struct{ From, To int }

// Empty reports whether the span holds no token.
func (s Span) Empty() bool { return s.To <= s.From }

// Holds reports whether a token lies in the span.
func (s Span) Holds(token int) bool { return s.From <= token && token < s.To }

// Line is a line of text, a paragraph, or a row of a table that the file marks as one.
type Line struct {
	Span
	// Cells are the cells of a table's row, or the parts of a line of text between its wide gaps.
	Cells []Cell
	// Table counts the marked tables from 1. It is 0 for a line of text.
	Table int
	// Break is set when a blank line, a wide gap or the end of a paragraph comes before the line.
	Break bool
	// Paragraph is set where the format has no lines, so that the next line never continues this one.
	Paragraph bool
	OCR       bool
	At        filing.Place

	start, end int
}

// Cell is a cell of a table, or a part of a line between wide gaps.
type Cell struct {
	Span
	// Left and Right count a table's columns, or are points or letters across a line of text.
	Left, Right float64
	// Merged cells reach down from a row above, whose tokens they share.
	Merged bool

	start, end int
}

// word ties some bytes of the text to the word or cell that they came from.
type word struct {
	start, end int
	box        filing.Box
	// within is the place of the line or cell.
	within *filing.Place
}

// TextOf gives the printed text of some tokens.
func (l *Ledger) TextOf(span Span) string {
	if span.Empty() {
		return ""
	}
	return l.Text[l.Tokens[span.From].Start:l.Tokens[span.To-1].End]
}

// Figures lists the numbers among some tokens.
func (l *Ledger) Figures(span Span) []int {
	var figures []int
	for i := span.From; i < span.To; i++ {
		if l.Tokens[i].IsFigure() {
			figures = append(figures, i)
		}
	}
	return figures
}

// Gap gives the white space before a token.
func (l *Ledger) Gap(token int) string {
	if token == 0 || token >= len(l.Tokens) {
		return "\n"
	}
	return l.Text[l.Tokens[token-1].End:l.Tokens[token].Start]
}

// Value gives a figure as printed, with its place. Of a range or a power with its tolerance, it gives the first number.
func (l *Ledger) Value(token int) filing.Value {
	t := &l.Tokens[token]
	value := l.Part(token, t.Figure, t.Unit)
	if token > 0 && l.Tokens[token-1].Line == t.Line {
		switch before := &l.Tokens[token-1]; {
		case before.Is("<", "≤"):
			value.Bound = "<"
		case before.Is(">", "≥"):
			value.Bound = ">"
		}
	}
	return value
}

// Part gives one number of a token, such as the upper end of a range, in the given unit.
func (l *Ledger) Part(token int, figure lex.Figure, unit filing.Unit) filing.Value {
	if unit == lex.Numeric || unit == lex.Foreign {
		unit = filing.NoUnit
	}
	at := l.place(l.Tokens[token].Line, figure.Start, figure.Start+len(figure.Text))
	return filing.Value{Text: figure.Text, Number: figure.Value, Step: figure.Step, Unit: unit, At: at}
}

// PlaceOf gives the place of some tokens. Of several lines it gives the first.
func (l *Ledger) PlaceOf(span Span) filing.Place {
	first := &l.Tokens[span.From]
	return l.place(first.Line, first.Start, min(l.Tokens[span.To-1].End, l.Lines[first.Line].end))
}

func (l *Ledger) place(number, start, end int) filing.Place {
	for number+1 < len(l.Lines) && l.Lines[number+1].start <= start {
		number++
	}
	line := &l.Lines[number]
	place := line.At
	for i, word := range l.wordsBetween(start, end) {
		if i == 0 {
			place = *word.within
			place.Box = word.box
		}
		place.Box = place.Box.Union(word.box)
	}
	if place.Box.Y1 == 0 {
		place.Box = filing.Box{} // the columns of plain text are no place on a page
	}
	place.Source, place.Offset = line.At.Source, start-line.start
	return place
}

// Extent gives the left and right edge of some tokens of one line of text. Both are 0 where the format has no positions.
func (l *Ledger) Extent(span Span) (left, right float64) {
	return l.extent(l.Tokens[span.From].Start, l.Tokens[span.To-1].End)
}

func (l *Ledger) extent(start, end int) (left, right float64) {
	for i, word := range l.wordsBetween(start, end) {
		box := word.box
		perByte := (box.X1 - box.X0) / float64(word.end-word.start)
		if i == 0 {
			left = box.X0 + perByte*float64(max(start-word.start, 0))
		}
		right = max(right, box.X1-perByte*float64(max(word.end-end, 0)))
	}
	return left, right
}

func (l *Ledger) wordsBetween(start, end int) []word {
	first := sort.Search(len(l.words), func(i int) bool { return l.words[i].end > start })
	last := first
	for last < len(l.words) && l.words[last].start < end {
		last++
	}
	return l.words[first:last]
}
