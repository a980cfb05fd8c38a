package layout

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
)

// wideGap is the least gap, in ems, that parts columns and not words.
const wideGap = 0.55

// Line is a line of text in which a wide gap is written as two spaces.
type Line struct {
	Text  string
	At    filing.Place
	Break bool
	// Whole is set for a paragraph or a table row, which no other line continues.
	Whole bool
	OCR   bool

	em     float64
	spans  []span
	style  lex.Style
	fields []field
	cues   vocab.Cues
	cut    bool
	// endsName is set for the "GHz" of a band's name that was wrapped.
	endsName bool
}

// span ties a stretch of a line's text to the word or cell that it came from.
type span struct {
	start, end int
	at         filing.Place
}

func newLine(source *doc.Line, style lex.Style) *Line {
	line := &Line{At: source.At, Break: source.Break, Whole: source.Em == 0, OCR: source.OCR, em: emOf(source), style: style}
	words := withoutBars(source.Words)
	line.spans = make([]span, len(words))
	var text strings.Builder
	for i, word := range words {
		if i > 0 {
			text.WriteByte(' ')
			if line.em > 0 && word.Box.X0-words[i-1].Box.X1 >= wideGap*line.em && !joinsNumbers(words, i) && !joinsNumbers(words, i-1) {
				text.WriteByte(' ')
			}
		}
		at := source.At
		at.Box = word.Box
		line.spans[i] = span{text.Len(), text.Len() + len(word.Text), at}
		text.WriteString(word.Text)
	}
	line.Text = text.String()
	line.At.Source = line.Text
	return line
}

// withoutBars drops the typed bars between the cells of a table, which leaves wide gaps in their place.
func withoutBars(words []doc.Word) []doc.Word {
	isBar := func(word doc.Word) bool { return word.Text == "|" || word.Text == "│" }
	if !slices.ContainsFunc(words, isBar) {
		return words
	}
	if rest := slices.DeleteFunc(slices.Clone(words), isBar); len(rest) > 0 && len(rest)+1 < len(words) {
		return rest
	}
	return words
}

// joinsNumbers spots the sign of a range or a tolerance that has a column to itself.
func joinsNumbers(words []doc.Word, i int) bool {
	isNumber := func(word doc.Word) bool { return strings.Trim(word.Text, "-.,0123456789") == "" }
	return i > 0 && i+1 < len(words) && (words[i].Text == "~" || words[i].Text == "±") && isNumber(words[i-1]) && isNumber(words[i+1]) &&
		words[i+1].Box.X0-words[i].Box.X1 > words[i].Box.X1-words[i].Box.X0+0.1
}

// emOf is the font size, or two letters where all have one width: a typewriter's space would pass for a wide gap.
func emOf(source *doc.Line) float64 {
	narrowest, widest := math.Inf(1), 0.0
	for _, word := range source.Words {
		pitch := (word.Box.X1 - word.Box.X0) / float64(utf8.RuneCountInString(word.Text))
		if !strings.ContainsFunc(word.Text, isRewritten) {
			narrowest, widest = min(narrowest, pitch), max(widest, pitch)
		}
	}
	if source.Em > 0 && widest < 1.02*narrowest && widest < 0.7*source.Em {
		return max(source.Em, 2*widest)
	}
	return source.Em
}

// isRewritten spots the signs that may have replaced more or fewer letters of the page.
func isRewritten(r rune) bool { return r == '^' || r >= utf8.RuneSelf }

// PlaceOf gives the place of the bytes from start up to end.
func (l *Line) PlaceOf(start, end int) filing.Place {
	place, found := l.At, false
	for _, span := range l.spans {
		switch {
		case span.start >= end || span.end <= start:
		case found:
			place.Box = place.Box.Union(span.at.Box)
		default:
			place, found = span.at, true
		}
	}
	if place.Box.Y1 == 0 {
		place.Box = filing.Box{} // columns of plain text are no place on a page
	}
	place.Source, place.Offset = l.Text, start
	return place
}

// extent gives the left and right edge of some bytes of the line.
func (l *Line) extent(start, end int) (left, right float64) {
	found := false
	for _, span := range l.spans {
		if span.start >= end || span.end <= start {
			continue
		}
		perByte := (span.at.Box.X1 - span.at.Box.X0) / float64(span.end-span.start)
		if !found {
			left, found = span.at.Box.X0+perByte*float64(max(start-span.start, 0)), true
		}
		right = span.at.Box.X1 - perByte*float64(max(span.end-end, 0))
	}
	return left, right
}

// chunks cuts the line at its wide gaps.
func (l *Line) chunks() []field {
	var chunks []field
	start := 0
	for _, text := range strings.Split(l.Text, "  ") {
		chunks = append(chunks, l.newField(start, start+len(text)))
		start += len(text) + 2
	}
	return chunks
}

func (l *Line) wordCount() int { return len(strings.Fields(l.Text)) }

// isSentence tells running text from a heading or a label.
func (l *Line) isSentence() bool {
	fillers := 0
	words := strings.Fields(l.Text)
	for i, word := range words {
		place := word == "at" && i+1 < len(words) && unicode.IsDigit(rune(words[i+1][0])) && !strings.HasSuffix(l.Text, ".")
		if len(word) <= 5 && word[0] >= 'a' && !place && vocab.CuesOf(word).Has(vocab.Filler) {
			fillers++
		}
	}
	gaps := strings.Count(l.Text, "  ")
	units := strings.Count(l.Text, "(") + strings.Count(l.Text, "[")
	return gaps < 2 && (fillers >= 3 && units < 3 || strings.HasSuffix(l.Text, ".") && !strings.HasSuffix(l.Text, " .") && (fillers > 0 && len(words) > 3 || len(words) > 6 && units == 0))
}

// countedThings open the names of modes after a number, as in "2.4 G WLAN" and "2 Tx slots".
var countedThings = []string{"G ", "Tx slot", "TX slot", "Tx Slot", "TX Slot", "Txslot", "Slot", "Mbps"}

// IsNumberedHeading reports whether text opens like "4.2 Results" or "B. Parent unit".
func IsNumberedHeading(text string) bool {
	number, rest, _ := strings.Cut(text, " ")
	rest = strings.TrimSpace(rest)
	if len(rest) < 3 || len(number) == 0 || len(number) > 8 || (rest[0] < 'A' || rest[0] > 'Z') && (rest[0] != '[' || rest[len(rest)-1] != ']' || len(rest) < 10) {
		return false
	}
	if unit, _ := lex.UnitAt(rest, 0); unit != filing.NoUnit || slices.ContainsFunc(countedThings, func(thing string) bool { return strings.HasPrefix(rest, thing) }) {
		return false
	}
	if len(number) == 2 && (number[1] == '.' || number[1] == ')') {
		return true
	}
	for _, part := range strings.Split(strings.TrimRight(numberWithPoints(number), ".)"), ".") {
		if len(part) == 0 || len(part) > 2 || strings.Trim(part, "0123456789") != "" {
			return false
		}
	}
	return true
}

// followedBy gives one line of two, in which every word keeps its place.
func (l *Line) followedBy(next *Line, joint string) *Line {
	joined := &Line{Text: l.Text + joint + next.Text, At: next.At, Break: l.Break, OCR: next.OCR, em: l.em, style: l.style, spans: slices.Clone(l.spans)}
	shift := len(l.Text) + len(joint)
	for _, s := range next.spans {
		joined.spans = append(joined.spans, span{s.start + shift, s.end + shift, s.at})
	}
	joined.At.Source = joined.Text
	return joined
}

// numberWithPoints reads the section number "3-1." as "3.1.".
func numberWithPoints(number string) string {
	if strings.HasSuffix(number, ".") {
		return strings.ReplaceAll(number, "-", ".")
	}
	return number
}
