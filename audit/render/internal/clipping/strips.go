package clipping

import (
	"cmp"
	"image"
	"slices"
)

// strip is the rows of pixels from top up to bottom.
type strip struct{ top, bottom int }

// Lengths in points.
const (
	// linesAround shows a line or two on either side of a mark.
	linesAround = 26.0
	// unruledLead reaches for the heading where no ruling says how far up it is.
	unruledLead   = 84.0
	headingHeight = 66.0
	captionHeight = 18.0
	// shortestCut is the least that is worth leaving out between two strips.
	shortestCut = 40.0
	// cutLeeway is how far a cut may move so as not to run through letters.
	cutLeeway = 9.0
	// rulingBreak is the longest break in a ruling, as between cells that each have their own border.
	rulingBreak = 2.0
	// shortestRuling is longer than the stem of any letter.
	shortestRuling = 22.0
	narrowestClip  = 320.0
)

// inkLevel is the lightest grey that counts as ink: hairlines come out pale, and shaded cells paler.
const inkLevel = 0xb4

func (p *Page) inked(x, y int) bool { return p.grey.Pix[y*p.grey.Stride+x] <= inkLevel }

// stripsAround chooses what to show of the page, from the top down.
func (p *Page) stripsAround(marks []image.Rectangle) []strip {
	var wanted []strip
	for _, mark := range marks {
		top := mark.Min.Y - p.pixels(linesAround)
		if tableTop, ruled := p.tableTop(mark); ruled {
			wanted = append(wanted, strip{tableTop - p.pixels(captionHeight), min(tableTop+p.pixels(headingHeight), mark.Max.Y)})
		} else {
			top = mark.Min.Y - p.pixels(unruledLead)
		}
		wanted = append(wanted, strip{top, mark.Max.Y + p.pixels(linesAround)})
	}
	slices.SortFunc(wanted, func(a, b strip) int { return cmp.Compare(a.top, b.top) })

	strips := []strip{wanted[0]}
	for _, next := range wanted[1:] {
		if last := &strips[len(strips)-1]; next.top-last.bottom < p.pixels(shortestCut) {
			last.bottom = max(last.bottom, next.bottom)
		} else {
			strips = append(strips, next)
		}
	}
	for i, s := range strips {
		strips[i] = p.withoutBlankEnds(strip{p.cleanCut(s.top, -1), p.cleanCut(s.bottom, +1) + 1}, marks)
	}
	return slices.DeleteFunc(strips, func(s strip) bool { return s.top == s.bottom })
}

func (p *Page) withoutBlankEnds(s strip, marks []image.Rectangle) strip {
	blank := func(y int) bool {
		marked := slices.ContainsFunc(marks, func(mark image.Rectangle) bool { return mark.Min.Y <= y && y < mark.Max.Y })
		return !marked && p.strokes(y) == 0
	}
	for s.top < s.bottom && blank(s.top) {
		s.top++
	}
	for s.top < s.bottom && blank(s.bottom-1) {
		s.bottom--
	}
	return s
}

// tableTop follows the vertical rulings that pass a mark up to the top of their table.
func (p *Page) tableTop(mark image.Rectangle) (top int, ruled bool) {
	middle := (mark.Min.Y + mark.Max.Y) / 2
	top = middle
	var ends []strip
	for x := range p.grey.Rect.Dx() {
		if !p.inked(x, middle) {
			continue
		}
		ruling := strip{p.rulingEnd(x, middle, -1), p.rulingEnd(x, middle, +1)}
		if ruling.bottom-ruling.top >= p.pixels(shortestRuling) {
			ends = append(ends, ruling)
		}
	}
	// A frame round the whole page is no part of a table, unless the table fills the page too.
	inner := slices.DeleteFunc(slices.Clone(ends), func(s strip) bool { return s.bottom-s.top > p.grey.Rect.Dy()*4/5 })
	if len(inner) > 0 {
		ends = inner
	}
	for _, ruling := range ends {
		top = min(top, ruling.top)
	}
	return top, len(ends) > 0
}

func (p *Page) rulingEnd(x, y, step int) int {
	end, longestBreak := y, p.pixels(rulingBreak)
	for ; y >= 0 && y < p.grey.Rect.Dy() && (y-end)*step <= longestBreak; y += step {
		if p.inked(x, y) {
			end = y
		}
	}
	return end
}

// cleanCut finds the row near y that crosses the fewest strokes. Of equals it takes the one farthest outward.
func (p *Page) cleanCut(y, outward int) int {
	best, fewest := 0, p.grey.Rect.Dx()+1
	leeway := p.pixels(cutLeeway)
	for offset := -leeway; offset <= leeway; offset++ {
		row := min(max(y+offset*outward, 0), p.grey.Rect.Dy()-1)
		if n := p.strokes(row); n <= fewest {
			best, fewest = row, n
		}
	}
	return best
}

func (p *Page) strokes(y int) int {
	n := 0
	for x := 1; x < p.grey.Rect.Dx(); x++ {
		if p.inked(x, y) && !p.inked(x-1, y) {
			n++
		}
	}
	return n
}

// inkedColumns gives the part of the page's width that the strips use, with a margin.
func (p *Page) inkedColumns(strips []strip, marks []image.Rectangle) (left, right int) {
	width := p.grey.Rect.Dx()
	left = width
	for _, mark := range marks {
		left, right = min(left, mark.Min.X), max(right, mark.Max.X)
	}
	for _, s := range strips {
		for y := s.top; y < s.bottom; y++ {
			for x := range width {
				if (x < left || x >= right) && p.inked(x, y) {
					left, right = min(left, x), max(right, x+1)
				}
			}
		}
	}
	left = max(left-p.pixels(sideMargin), 0)
	return left, min(max(right+p.pixels(sideMargin), left+p.pixels(narrowestClip)), width)
}
