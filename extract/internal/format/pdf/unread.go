package pdf

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/format/ruled"
)

// FewestInWords is the number of undecoded glyphs from which they are text, and not ornaments.
const FewestInWords = 8

// lostGlyphs is what is known of the undecoded glyphs of a page.
type lostGlyphs struct {
	// forGood says that some are of an arbitrary font, and mayBeNamed that PDFium may know the encoding of some.
	forGood, mayBeNamed bool
	codes               []rune
}

func (l *lostGlyphs) note(f *font, code []byte) {
	l.forGood = l.forGood || f.arbitrary
	// The codes of the collection Identity only count the glyphs of one font.
	l.mayBeNamed = l.mayBeNamed || f.composite == nil || !f.composite.identity || f.composite.ordering != "Identity"
	l.codes = append(l.codes, rune(codeOf(code)))
}

// CodesAreText reports whether the codes of undecoded glyphs are ASCII, as they are in some fonts.
func CodesAreText(codes string) bool {
	return strings.Contains(codes, "MHz") || strings.Contains(codes, "dBm") || strings.Count(codes, "the") > 2
}

// LeaveToOCR makes one picture of a page on which a third of the glyphs are lost, and reports whether it did.
func LeaveToOCR(page *ruled.Page, lost int) bool {
	if lost < FewestInWords || 3*lost <= len(page.Glyphs) {
		return false
	}
	page.Glyphs, page.Rulings = page.Glyphs[:0], page.Rulings[:0]
	page.Pictures = []ruled.Picture{{Box: filing.Box{X1: page.Width, Y1: page.Height}, Outlines: true}}
	return true
}

// unread says what of the page just drawn could not be read. A page that no reader could decode becomes a picture.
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
	if !p.lost.mayBeNamed && !CodesAreText(string(p.lost.codes)) && LeaveToOCR(&p.page, lost) {
		return unread
	}
	if p.lost.forGood {
		at.Box = filing.Box{}
	}
	reason := fmt.Sprintf("a font does not say what %d of the page's characters are; check them by eye", lost)
	return append(unread, filing.Unread{Reason: reason, At: at})
}

func isUndecoded(g ruled.Glyph) bool { return g.Text == undecoded }

// mayHideFigures reports whether the undecoded glyphs could be words, numbers or the signs of numbers.
// Stray ones are bullets and ornaments; they stay in the text as U+FFFD.
func mayHideFigures(glyphs []ruled.Glyph) bool {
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
	return inWords >= FewestInWords
}
