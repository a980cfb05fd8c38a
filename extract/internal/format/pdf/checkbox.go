package pdf

import (
	"math"
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/format/ruled"
)

// Sides of a check box, in points.
const minCheckBox, maxCheckBox = 5.0, 13.0

// addCheckBox takes a small stroked square for an empty box, and a slanted stroke across the last one for its cross.
// Word draws the check boxes of forms so, and they say which limits and categories apply.
func (p *painter) addCheckBox() bool {
	points := p.path.points
	if len(points) < 2 || len(points) > 6 || slices.Contains(p.path.curved, true) {
		return false
	}
	box := boxAround(points)
	width, height := box.X1-box.X0, box.Y1-box.Y0
	if width < minCheckBox || width > maxCheckBox || math.Abs(width-height) > 0.6 || !contains(p.clip, points[0]) {
		return false
	}
	if min(math.Abs(points[1].x-points[0].x), math.Abs(points[1].y-points[0].y)) > 1 {
		if len(p.checkBoxes) > 0 {
			last := &p.checkBoxes[len(p.checkBoxes)-1]
			last.ticked = last.ticked || contains(grow(last.box, 1, 1), points[0])
		}
		return true
	}
	if len(points) < 5 || len(p.checkBoxes) >= maxCompared {
		return false
	}
	p.checkBoxes = append(p.checkBoxes, checkBox{box: box})
	return true
}

type checkBox struct {
	box    filing.Box
	ticked bool
}

// placeCheckBoxes adds the boxes to the page's text. A square with text in it is a cell after all.
func (p *painter) placeCheckBoxes() {
	glyphs := p.page.Glyphs
	for _, c := range p.checkBoxes {
		p.file.stopIfCancelled()
		b, side := c.box, c.box.Y1-c.box.Y0
		if slices.ContainsFunc(glyphs, func(g ruled.Glyph) bool { return g.Text != " " && contains(b, point{g.X + g.Width/2, g.Y - g.Size/3}) }) {
			p.addEdges([]point{{b.X0, b.Y0}, {b.X1, b.Y0}, {b.X1, b.Y1}, {b.X0, b.Y1}, {b.X0, b.Y0}}, make([]bool, 5))
			continue
		}
		sign := ruled.Glyph{Text: "□", X: b.X0, Y: b.Y1 - 0.1*side, Width: b.X1 - b.X0, Size: side}
		if c.ticked {
			sign.Text = "■"
		}
		p.page.Glyphs = append(p.page.Glyphs, sign, ruled.Glyph{Text: " "})
	}
}
