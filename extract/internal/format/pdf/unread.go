package pdf

import (
	"fmt"
	"math"
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/format/ruled"
)

// unread says what of the page just drawn could not be read.
func (p *painter) unread() []filing.Unread {
	var unread []filing.Unread
	at := filing.Place{Page: p.page.Number}
	if p.damage != "" {
		unread = append(unread, filing.Unread{Reason: "the page could not be read in full: " + p.damage, At: at})
	}
	if !slices.ContainsFunc(p.page.Glyphs, isUndecoded) || !mayHideFigures(p.page.Glyphs) {
		return unread
	}
	lost := 0
	for _, g := range p.page.Glyphs {
		if isUndecoded(g) {
			lost++
			at.Box = at.Box.Union(filing.Box{X0: g.X, Y0: g.Y - g.Size, X1: g.X + g.Width, Y1: g.Y})
		}
	}
	if p.lostForGood {
		at.Box = filing.Box{}
	}
	reason := fmt.Sprintf("a font does not say what %d of the page's characters are; check them by eye", lost)
	return append(unread, filing.Unread{Reason: reason, At: at})
}

func isUndecoded(g ruled.Glyph) bool { return g.Text == undecoded }

// mayHideFigures reports whether the undecoded glyphs could be words, numbers or the signs of numbers.
// Stray ones are bullets and ornaments; they stay in the text as U+FFFD.
func mayHideFigures(glyphs []ruled.Glyph) bool {
	const fewestInWords = 8
	is := func(i int, low, high byte) bool {
		return i >= 0 && i < len(glyphs) && len(glyphs[i].Text) == 1 && glyphs[i].Text[0] >= low && glyphs[i].Text[0] <= high
	}
	inWords := 0
	for i, g := range glyphs {
		if !isUndecoded(g) {
			continue
		}
		signs := is(i+1, '0', '9') && math.Hypot(glyphs[i+1].X-g.X, glyphs[i+1].Y-g.Y) < g.Width+0.2*g.Size
		joins := is(i-2, '0', '9') && is(i-1, ' ', ' ') && is(i+1, ' ', ' ') && is(i+2, '0', '9')
		if signs || joins {
			return true
		}
		if i > 0 && isUndecoded(glyphs[i-1]) || i+1 < len(glyphs) && isUndecoded(glyphs[i+1]) {
			inWords++
		}
	}
	return inWords >= fewestInWords
}
