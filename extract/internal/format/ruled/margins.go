package ruled

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
)

// marginShare is the part of a page's height, at the top and at the bottom, where running text starts.
const marginShare = 0.15

// sighting is a text at a distance from the top (positive) or the bottom (negative) of a page.
type sighting struct {
	page     int
	distance float64
}

type candidate struct {
	block *block
	lines []doc.Line
	keys  []string
	sighting
}

// takeMargins marks the blocks that recur at the edges of the pages, and returns their text once.
func takeMargins(layouts []*Layout) []doc.Line {
	seen := map[string][]sighting{}
	edges := make([][]candidate, 0, 2*len(layouts))
	for _, layout := range layouts {
		for _, top := range []bool{true, false} {
			edge := layout.candidates(top)
			for _, c := range edge {
				for _, key := range c.keys {
					seen[key] = append(seen[key], c.sighting)
				}
			}
			edges = append(edges, edge)
		}
	}
	var margins []doc.Line
	listed := map[string]bool{}
	for _, edge := range edges {
		footer := len(margins)
		for _, c := range edge {
			i := slices.IndexFunc(c.keys, func(key string) bool { return recurs(seen[key], c.sighting, len(layouts)) })
			if i < 0 {
				break
			}
			c.block.margin = true
			if !listed[c.keys[i]] {
				listed[c.keys[i]] = true
				at := len(margins)
				if c.distance < 0 {
					at = footer // Footers are met from the bottom up.
				}
				margins = slices.Insert(margins, at, c.lines...)
			}
		}
	}
	return margins
}

// recurs asks for the same place on three pages, or on two in a short document.
func recurs(sightings []sighting, here sighting, pages int) bool {
	needed := 2
	if pages <= 4 {
		needed = 1
	}
	for _, s := range sightings {
		if s.page != here.page && math.Abs(s.distance-here.distance) < 4 {
			if needed--; needed == 0 {
				return true
			}
		}
	}
	return false
}

// candidates returns the blocks that could be running text, from the edge of the page inwards.
func (l *Layout) candidates(top bool) []candidate {
	const mostBlocks = 10
	height := l.frame.readingHeight()
	var found []candidate
	for n := range min(len(l.blocks), mostBlocks) {
		b := &l.blocks[n]
		distance, reach := b.box.Y0, b.box.Y1
		if !top {
			b = &l.blocks[len(l.blocks)-1-n]
			distance, reach = b.box.Y1-height, height-b.box.Y0
		}
		if math.Abs(distance) > marginShare*height || reach > 1.5*marginShare*height {
			break
		}
		lines := b.asLines()
		if holdsData(lines) {
			// The lines just above a table's heading are part of it.
			for top && len(found) > 0 && b.Line != nil && b.box.Y0-found[len(found)-1].block.box.Y1 < b.Line.Em/2 {
				b, found = found[len(found)-1].block, found[:len(found)-1]
			}
			break
		}
		found = append(found, candidate{b, lines, keysOf(lines, l.number), sighting{l.number, distance}})
	}
	return found
}

// asLines returns a line, or the rows of a table.
func (b *block) asLines() []doc.Line {
	if b.Line != nil {
		return []doc.Line{*b.Line}
	}
	lines := make([]doc.Line, len(b.Table.Rows))
	for _, c := range cellsOf(b.Table) {
		l := &lines[c.At.Row-1]
		l.OCR = b.Table.OCR
		l.At = filing.Place{Page: c.At.Page, Line: c.At.Line, Box: l.At.Box.Union(c.At.Box)}
		for word := range strings.FieldsSeq(c.Text) {
			l.Words = append(l.Words, doc.Word{Text: word})
		}
	}
	for i := range lines {
		lines[i].At.Source, lines[i].Break = lines[i].Text(), true
	}
	return slices.DeleteFunc(lines, func(l doc.Line) bool { return len(l.Words) == 0 })
}

// holdsData reports whether the lines have a unit of the trade, several decimal numbers or many columns.
func holdsData(lines []doc.Line) bool {
	decimals := 0
	for _, l := range lines {
		gaps, numbers := 0, 0
		for i, word := range l.Words {
			switch strings.ToLower(strings.Trim(word.Text, "0123456789.,:;()[]^-+±=")) {
			case "dbm", "dbi", "db", "mw", "mhz", "ghz", "mm", "cm", "mw/cm", "w/m", "w/kg":
				return true
			}
			if isNumber(word.Text) {
				numbers++
				if strings.Count(word.Text, ".") == 1 && isDigits(strings.Replace(word.Text, ".", "", 1)) {
					decimals++
				}
			}
			if i > 0 && word.Box.X0-l.Words[i-1].Box.X1 > l.Em {
				gaps++
			}
		}
		if gaps >= 4 || numbers >= 3 && numbers*3 > len(l.Words)*2 {
			return true
		}
	}
	return decimals >= 3
}

// keysOf returns the text, and the text with each of its short numbers in turn taken for a page number.
func keysOf(lines []doc.Line, page int) []string {
	const mostKeys, longestNumber = 16, 4
	var all strings.Builder
	for _, l := range lines {
		for _, word := range l.Words {
			all.WriteString(word.Text)
			all.WriteByte(' ')
		}
	}
	text := all.String()
	keys := []string{text}
	// The page number tends to come last.
	for end := len(text); end > 0 && len(keys) < mostKeys; end-- {
		start := end
		for start > 0 && text[start-1]-'0' <= 9 {
			start--
		}
		if start < end && end-start <= longestNumber {
			number, _ := strconv.Atoi(text[start:end])
			keys = append(keys, text[:start]+"\x00"+strconv.Itoa(number-page)+"\x00"+text[end:])
		}
		end = start
	}
	return keys
}
