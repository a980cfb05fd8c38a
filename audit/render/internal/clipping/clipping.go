// Package clipping cuts the lines around some values out of a picture of a page, and highlights the values.
package clipping

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"slices"

	"rfaudit/extract/filing"
)

// Page is the picture of one page, in grey so that only the highlights have colour.
type Page struct {
	grey *image.Gray
	// scale is in pixels a point.
	scale float64
}

// NewPage takes a picture that was drawn at dpi pixels an inch.
func NewPage(picture image.Image, dpi float64) *Page {
	grey := image.NewGray(image.Rectangle{Max: picture.Bounds().Size()})
	draw.Draw(grey, grey.Rect, picture, picture.Bounds().Min, draw.Src)
	return &Page{grey: grey, scale: dpi / 72}
}

// Lengths in points.
const (
	highlightPadding = 2.0
	outlineWidth     = 1.0
	sideMargin       = 8.0
	gapHeight        = 12.0
	// tallestTint is a merged cell. A whole picture or page is only outlined, to stay easy on the eye.
	tallestTint = 100.0
)

// Clip returns the values, outlined, and the rows, only tinted, among their neighbouring lines and under the heading
// of their table. A dashed line stands for what is left out in between. The result is nil when no box lies on the page.
func (p *Page) Clip(values []filing.Box, rows ...filing.Box) *image.Paletted {
	outlined, tinted := p.rectangles(values, highlightPadding), p.rectangles(rows, 0)
	marks := slices.Concat(outlined, tinted)
	if len(marks) == 0 {
		return nil
	}
	strips := p.stripsAround(marks)
	left, right := p.inkedColumns(strips, marks)
	gap := p.pixels(gapHeight)
	height := gap * (len(strips) - 1)
	for _, s := range strips {
		height += s.bottom - s.top
	}

	clip := image.NewPaletted(image.Rect(0, 0, right-left, height), palette())
	y := 0
	for i, s := range strips {
		if i > 0 {
			drawDashes(clip, y+gap/2, gap/3)
			y += gap
		}
		source := image.Rect(left, s.top, right, s.bottom)
		shift := image.Pt(0, y).Sub(source.Min)
		p.copyShades(clip, source, shift)
		for _, mark := range outlined {
			highlight(clip, mark.Intersect(source).Add(shift), max(1, p.pixels(outlineWidth)), mark.Dy() <= p.pixels(tallestTint))
		}
		for _, mark := range tinted {
			highlight(clip, mark.Intersect(source).Add(shift), 0, true)
		}
		y += source.Dy()
	}
	return clip
}

// rectangles gives the parts of the boxes that lie on the page, in pixels.
func (p *Page) rectangles(boxes []filing.Box, padding float64) []image.Rectangle {
	var marks []image.Rectangle
	for _, box := range boxes {
		mark := image.Rect(p.pixels(box.X0), p.pixels(box.Y0), p.pixels(box.X1), p.pixels(box.Y1))
		if mark.Overlaps(p.grey.Rect) {
			marks = append(marks, mark.Inset(-p.pixels(padding)).Intersect(p.grey.Rect))
		}
	}
	return marks
}

func (p *Page) pixels(points float64) int { return int(math.Round(points * p.scale)) }

// The palette has 16 colours, so that a PNG takes four bits a pixel: the greys from white to black,
// the same under the highlighter, of which the darkest is left out, and the outline.
const (
	greys        = 8
	darkestTint  = 2*greys - 2
	outlineIndex = 2*greys - 1
)

// highlighter is the colour of blank paper inside a highlight.
var highlighter = color.RGBA{R: 0xff, G: 0xe8, B: 0x6b, A: 0xff}

func palette() color.Palette {
	colours := make(color.Palette, 2*greys)
	for shade := range greys {
		dim := func(full uint8) uint8 { return uint8(int(full) * (greys - 1 - shade) / (greys - 1)) }
		colours[shade] = color.Gray{Y: dim(0xff)}
		colours[greys+shade] = color.RGBA{R: dim(highlighter.R), G: dim(highlighter.G), B: dim(highlighter.B), A: 0xff}
	}
	colours[outlineIndex] = color.RGBA{R: 0xd9, G: 0x48, B: 0x0f, A: 0xff}
	return colours
}

func (p *Page) copyShades(clip *image.Paletted, source image.Rectangle, shift image.Point) {
	for y := source.Min.Y; y < source.Max.Y; y++ {
		for x := source.Min.X; x < source.Max.X; x++ {
			darkness := 0xff - int(p.grey.GrayAt(x, y).Y)
			clip.SetColorIndex(x+shift.X, y+shift.Y, uint8((darkness*(greys-1)+0x7f)/0xff))
		}
	}
}

func highlight(clip *image.Paletted, mark image.Rectangle, outline int, tinted bool) {
	inside := mark.Inset(outline)
	for y := mark.Min.Y; y < mark.Max.Y; y++ {
		for x := mark.Min.X; x < mark.Max.X; x++ {
			switch shade := clip.ColorIndexAt(x, y); {
			case shade >= greys:
				// An overlapping mark has been here.
			case !image.Pt(x, y).In(inside):
				clip.SetColorIndex(x, y, outlineIndex)
			case tinted:
				clip.SetColorIndex(x, y, min(greys+shade, darkestTint))
			}
		}
	}
}

func drawDashes(clip *image.Paletted, y, dash int) {
	for x := range clip.Rect.Dx() {
		if x/max(dash, 1)%2 == 0 {
			clip.SetColorIndex(x, y, greys/2)
		}
	}
}
