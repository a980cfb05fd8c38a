package pdf

import (
	"bytes"
	"math"
	"slices"
	"unicode/utf16"

	"rfaudit/extract/internal/format/ruled"
)

type textState struct {
	font                                                   *font
	size, charSpacing, wordSpacing, stretch, leading, rise float64
	invisible                                              bool
}

// maxSlope is the steepest baseline that is still text to read; steeper text is a watermark or a stamp.
const maxSlope = 0.14

func (p *painter) operateText(operator []byte, args operands, res *resources) bool {
	switch string(operator) {
	case "BT":
		p.text, p.lineMatrix = identity, identity
	case "Tf":
		if len(args) >= 2 {
			p.font, p.size = res.font(args[len(args)-2].text), args.number(0, 1)
		}
	case "Tc":
		p.charSpacing = args.number(0, 1)
	case "Tw":
		p.wordSpacing = args.number(0, 1)
	case "Tz":
		p.stretch = args.number(0, 1) / 100
	case "TL":
		p.leading = args.number(0, 1)
	case "Ts":
		p.rise = args.number(0, 1)
	case "Tr":
		p.invisible = args.number(0, 1) == 3
	case "Tm":
		p.lineMatrix = args.matrix()
		p.text = p.lineMatrix
	case "TD":
		p.leading = -args.number(1, 2)
		fallthrough
	case "Td":
		p.newLine(args.number(0, 2), args.number(1, 2))
	case "T*":
		p.newLine(0, -p.leading)
	case `"`:
		p.wordSpacing, p.charSpacing = args.number(0, 3), args.number(1, 3)
		fallthrough
	case "'":
		p.newLine(0, -p.leading)
		p.show(args[max(len(args)-1, 0):])
	case "Tj", "TJ":
		p.show(args)
	default:
		return false
	}
	return true
}

func (p *painter) newLine(x, y float64) {
	origin := p.lineMatrix.apply(x, y)
	p.lineMatrix.e, p.lineMatrix.f = origin.x, origin.y
	p.text = p.lineMatrix
}

// show places the strings among items; the numbers between them move the pen back.
func (p *painter) show(items operands) {
	if p.font == nil {
		p.font = missingFont()
	}
	m := p.text.then(p.ctm)
	unit := p.size * p.stretch
	length := math.Sqrt(m.a*m.a + m.b*m.b)
	turn, level := turnOf(m.a*unit, m.b*unit)
	size := math.Abs((m.a*m.d - m.b*m.c) / length * p.size * p.font.scale)
	keep := level && !p.isOnHiddenLayer() && size > 0.01 && size < 1e4
	// A glyph that starts within an em of the clip may show in part.
	visible := grow(p.clip, size, size)
	glyphs := &p.page.Glyphs
	if p.invisible {
		glyphs = &p.hidden
	}
	pen, em := 0.0, math.Abs(unit)*length
	for _, item := range items {
		if item.kind != stringToken {
			pen -= item.number / 1000 * unit
			continue
		}
		for data := item.text; len(data) > 0; {
			char, n := p.font.next(data)
			if origin := m.apply(pen, p.rise); keep && contains(visible, origin) {
				// Filling the glyph in where it is to stay is faster than copying it there.
				*glyphs = append(*glyphs, ruled.Glyph{})
				g := &(*glyphs)[len(*glyphs)-1]
				g.Text, g.X, g.Y, g.Width, g.Size, g.Turn = char.text, origin.x, origin.y, min(max(char.width*em, 0), 1e4), size, turn
				if char.text == undecoded {
					p.lost.note(p.font, data[:n])
				}
			}
			pen += char.width*unit + p.charSpacing*p.stretch
			if n == 1 && data[0] == ' ' {
				pen += p.wordSpacing * p.stretch
			}
			data = data[n:]
			if len(*glyphs) > maxPageItems {
				panic(limitError("page %d has more than %d characters", p.page.Number, maxPageItems))
			}
		}
	}
	end := p.text.apply(pen, 0)
	p.text.e, p.text.f = end.x, end.y
}

// turnOf returns the quarter turn nearest to a baseline's direction, and whether it is near enough.
func turnOf(dx, dy float64) (turn uint8, level bool) {
	along, across := dx, dy
	if math.Abs(dy) > math.Abs(dx) {
		turn, along, across = 1, dy, dx
	}
	if along < 0 {
		turn += 2
	}
	return turn, math.Abs(across) < maxSlope*math.Abs(along)
}

// span is an open piece of marked content.
type span struct {
	firstGlyph int
	// actual is the text that the producer says the glyphs stand for.
	actual string
	// hidden says that it, or a span around it, is on a layer that is off.
	hidden bool
}

func (p *painter) beginSpan(args operands, res *resources) {
	s := span{firstGlyph: len(p.page.Glyphs), hidden: p.isOnHiddenLayer()}
	if len(p.file.layers) > 0 && len(args) == 2 && args[0].is(nameToken, "OC") {
		s.hidden = s.hidden || p.file.layers.hide(res.dict.Key("Properties").Key(string(args.last())))
	}
	for i := 1; i < len(args); i++ {
		if args[i].kind != stringToken || !args[i-1].is(nameToken, "ActualText") {
			continue
		}
		s.actual = string(args[i].text)
		if wide, ok := bytes.CutPrefix(args[i].text, []byte{0xFE, 0xFF}); ok {
			s.actual = string(utf16.Decode(utf16Units(wide)))
		}
	}
	if len(p.spans) < maxSavedStates {
		p.spans = append(p.spans, s)
	}
}

// endSpan puts the span's own text in the place of glyphs that could not be decoded.
func (p *painter) endSpan() {
	if len(p.spans) == 0 {
		return
	}
	s := p.spans[len(p.spans)-1]
	p.spans = p.spans[:len(p.spans)-1]
	glyphs := p.page.Glyphs[s.firstGlyph:]
	if s.actual == "" || !slices.ContainsFunc(glyphs, isUndecoded) {
		return
	}
	first, last := &glyphs[0], glyphs[len(glyphs)-1]
	first.Text, first.Width = s.actual, max(math.Abs(last.X-first.X), math.Abs(last.Y-first.Y))+last.Width
	p.page.Glyphs = p.page.Glyphs[:s.firstGlyph+1]
}
