package clipping

import (
	"image"
	"image/color"
	"image/draw"
	"testing"

	"rfaudit/extract/filing"
)

// sheet is a letter page at one pixel a point.
type sheet struct{ *image.Gray }

func newSheet() sheet {
	s := sheet{image.NewGray(image.Rect(0, 0, 612, 792))}
	s.fill(s.Rect, 0xff)
	return s
}

func (s sheet) fill(r image.Rectangle, grey uint8) {
	draw.Draw(s, r, image.NewUniform(color.Gray{Y: grey}), image.Point{}, draw.Src)
}

func (s sheet) frame(r image.Rectangle) {
	s.fill(r, 0)
	s.fill(r.Inset(1), 0xff)
}

// headingGrey is the shade of a table's heading, and of nothing else.
const headingGrey = 0xdb

// table draws ruled rows 16 points high, from x 100 to 500, with a figure at x 310 to 340 in each.
func (s sheet) table(top, rows int) {
	for row := range rows {
		y := top + 16*row
		s.frame(image.Rect(100, y, 301, y+17))
		s.frame(image.Rect(300, y, 500, y+17))
		for x := 310; x < 340; x += 4 {
			s.fill(image.Rect(x, y+4, x+2, y+12), 0)
		}
	}
	s.fill(image.Rect(101, top+1, 300, top+16), headingGrey)
}

func figure(top, row int) filing.Box {
	y := float64(top + 16*row)
	return filing.Box{X0: 310, Y0: y + 4, X1: 340, Y1: y + 12}
}

// extent is the smallest rectangle that holds every pixel of a colour.
func extent(picture image.Image, wanted color.Color) image.Rectangle {
	var found image.Rectangle
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			if color.RGBAModel.Convert(picture.At(x, y)) == color.RGBAModel.Convert(wanted) {
				found = found.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return found
}

func TestHighlightLiesOnTheValueAndLeavesItLegible(t *testing.T) {
	page := newSheet()
	page.table(200, 4)
	clip := NewPage(page, 72).Clip([]filing.Box{figure(200, 2)})

	heading, lit := extent(clip, color.Gray{Y: 0xda}), extent(clip, highlighter)
	if got, want := lit.Sub(heading.Min).Add(image.Pt(101, 201)), image.Rect(309, 235, 341, 245); got != want {
		t.Errorf("the highlight is at %v on the page, want %v", got, want)
	}
	if r, g, _, _ := clip.At(lit.Min.X+1, lit.Min.Y+4).RGBA(); r > 0x4000 || g > 0x4000 {
		t.Error("the figure under the highlight is no longer dark")
	}
	if got := clip.Rect.Dx(); got != 400+2*sideMargin {
		t.Errorf("the clipping is %d wide, want the table and its margins", got)
	}
}

func TestARowFarDownKeepsItsHeading(t *testing.T) {
	for _, framed := range []bool{false, true} {
		page := newSheet()
		if framed {
			page.frame(image.Rect(20, 20, 592, 772))
		}
		page.table(200, 30)
		clip := NewPage(page, 72).Clip([]filing.Box{figure(200, 27)})
		if extent(clip, color.Gray{Y: 0xda}).Empty() || extent(clip, highlighter).Empty() {
			t.Errorf("framed %v: the heading or the value is missing", framed)
		}
		if clip.Rect.Dy() > 220 {
			t.Errorf("framed %v: the clipping is %d high; the rows between should be left out", framed, clip.Rect.Dy())
		}
	}
}

func TestAWholePageIsOnlyOutlined(t *testing.T) {
	clip := NewPage(newSheet(), 72).Clip([]filing.Box{{X1: 612, Y1: 792}})
	if outline := extent(clip, palette()[outlineIndex]); outline != image.Rect(0, 0, 612, 792) || !extent(clip, highlighter).Empty() {
		t.Errorf("the outline is %v and the tint %v", outline, extent(clip, highlighter))
	}
}

func TestBoxesAtAndPastTheEdge(t *testing.T) {
	page := NewPage(newSheet(), 72)
	for _, box := range []filing.Box{{X0: -5, Y0: -5, X1: 20, Y1: 8}, {X0: 600, Y0: 785, X1: 700, Y1: 900}} {
		if clip := page.Clip([]filing.Box{box}); clip == nil || extent(clip, highlighter).Empty() {
			t.Errorf("%v is partly on the page, but was not highlighted", box)
		}
	}
	if page.Clip([]filing.Box{{X0: 700, Y0: 10, X1: 720, Y1: 20}, {}}) != nil {
		t.Error("boxes off the page gave a clipping")
	}
}
