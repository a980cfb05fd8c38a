package ruled

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/format/running"
)

// MarginShare is the part of a page's height, at the top and at the bottom, where running text starts.
const MarginShare = 0.15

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
	page := 0
	for i, layout := range layouts {
		// The halves of a 2-up sheet count as two pages.
		if page++; i > 0 {
			page += max(0, layout.number-layouts[i-1].number-1)
		}
		for _, top := range []bool{true, false} {
			edge := layout.candidates(top, page)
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
		for _, c := range runningPart(edge, seen, len(layouts)) {
			c.block.margin = true
			if !listed[c.keys[0]] {
				listed[c.keys[0]] = true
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

// runningPart gives the candidates that are running text, each with only the key under which it recurs.
// A caption may recur on a few pages too, so the innermost must read as stationery, or be on most pages.
func runningPart(edge []candidate, seen map[string][]sighting, pages int) []candidate {
	// The same place on three pages is asked for, or on two in a short document.
	others := 2
	if pages <= 4 {
		others = 1
	}
	end := 0
	for n := range edge {
		c := &edge[n]
		i := slices.IndexFunc(c.keys, func(key string) bool { return recurs(seen[key], c.sighting, others) })
		if i < 0 {
			break
		}
		c.keys = c.keys[i : i+1]
		if i > 0 || running.IsStationery(c.keys[0]) || recurs(seen[c.keys[0]], c.sighting, max(others, pages/2)) {
			end = n + 1
		}
	}
	return edge[:end]
}

// recurs reports whether a text is in the same place on so many other pages.
func recurs(sightings []sighting, here sighting, needed int) bool {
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
func (l *Layout) candidates(top bool, page int) []candidate {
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
		if math.Abs(distance) > MarginShare*height || reach > 1.5*MarginShare*height {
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
		found = append(found, candidate{b, lines, keysOf(lines, page), sighting{page, distance}})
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

// holdsData reports whether the lines may be part of a table or a form, by their wording or their many columns.
func holdsData(lines []doc.Line) bool {
	const mostGaps = 3
	return slices.ContainsFunc(lines, func(l doc.Line) bool {
		gaps := 0
		for i := range l.Words {
			if i > 0 && isGapBefore(l, i) {
				gaps++
			}
		}
		return gaps > mostGaps || running.IsContent(l.Text())
	})
}

func isGapBefore(l doc.Line, i int) bool {
	return i == 0 || i == len(l.Words) || l.Words[i].Box.X0-l.Words[i-1].Box.X1 > l.Em
}

// keysOf returns the text, and the text with each number that may be the page's in turn taken for it.
func keysOf(lines []doc.Line, page int) []string {
	const mostKeys, longestNumber = 16, 4
	var all strings.Builder
	// A number set apart from the other words is a page number whatever they say.
	setApart := map[[2]int]bool{}
	for _, l := range lines {
		for i, word := range l.Words {
			if isGapBefore(l, i) && i == len(l.Words)-1 {
				setApart[[2]int{all.Len(), all.Len() + len(word.Text)}] = true
			}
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
		if start < end && end-start <= longestNumber && (setApart[[2]int{start, end}] || running.IsPageNumber(text[:start], text[end:])) {
			number, _ := strconv.Atoi(text[start:end])
			keys = append(keys, text[:start]+"\x00"+strconv.Itoa(number-page)+"\x00"+text[end:])
		}
		end = start
	}
	return keys
}
