package pdfium

import (
	"math"

	"github.com/klippa-app/go-pdfium/enums"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/format/limit"
	"rfaudit/extract/internal/format/ruled"
)

// Sizes in points.
const (
	thickestRuling = 3.2
	tallestLetter  = 24
)

// collector gathers the rulings and pictures of a page.
type collector struct {
	*File
	page *ruled.Page
	// outlines holds the filled shapes that may be letters, and corners counts their points.
	outlines filing.Box
	corners  int
}

// addDrawings adds the rulings and pictures of a page, and gives the number of its objects.
func (f *File) addDrawings(page *ruled.Page, source requests.Page, toDisplay matrix) int {
	const cornersOfAPhrase = 400
	c := collector{File: f, page: page}
	count := must(f.engine.FPDFPage_CountObjects(&requests.FPDFPage_CountObjects{Page: source})).Count
	for i := range count {
		c.object(must(f.engine.FPDFPage_GetObject(&requests.FPDFPage_GetObject{Page: source, Index: i})).PageObject, toDisplay, 0)
	}
	if c.corners >= cornersOfAPhrase {
		page.Pictures = append(page.Pictures, ruled.Picture{Box: c.outlines, Outlines: true})
	}
	return count
}

func (c *collector) object(object references.FPDF_PAGEOBJECT, outer matrix, depth int) {
	own := func() matrix {
		return matrixOf(must(c.engine.FPDFPageObj_GetMatrix(&requests.FPDFPageObj_GetMatrix{PageObject: object})).Matrix).then(outer)
	}
	switch must(c.engine.FPDFPageObj_GetType(&requests.FPDFPageObj_GetType{PageObject: object})).Type {
	case enums.FPDF_PAGEOBJ_PATH:
		c.path(object, own())
	case enums.FPDF_PAGEOBJ_IMAGE:
		c.image(own().box(0, 0, 1, 1))
	case enums.FPDF_PAGEOBJ_FORM:
		inner := own()
		count := must(c.engine.FPDFFormObj_CountObjects(&requests.FPDFFormObj_CountObjects{PageObject: object})).Count
		for i := 0; i < count && depth < limit.Depth; i++ {
			c.object(must(c.engine.FPDFFormObj_GetObject(&requests.FPDFFormObj_GetObject{PageObject: object, Index: uint64(i)})).PageObject, inner, depth+1)
		}
	}
}

func isThin(box filing.Box) bool { return min(box.X1-box.X0, box.Y1-box.Y0) <= thickestRuling }

func (c *collector) image(box filing.Box) {
	pictures := c.page.Pictures
	last := len(pictures) - 1
	switch {
	case last >= 0 && math.Abs(pictures[last].Box.X0-box.X0) < 1 && math.Abs(pictures[last].Box.X1-box.X1) < 1 &&
		box.Y0 < pictures[last].Box.Y1+1 && box.Y1 > pictures[last].Box.Y0-1:
		// Printer drivers slice an image into bands.
		pictures[last].Box = pictures[last].Box.Union(box)
	case isThin(box):
		c.page.Rulings = append(c.page.Rulings, box)
	default:
		c.page.Pictures = append(pictures, ruled.Picture{Box: box})
	}
}

func (c *collector) path(object references.FPDF_PAGEOBJECT, m matrix) {
	const mostSegments, cornersOfABox = 20000, 6
	mode := must(c.engine.FPDFPath_GetDrawMode(&requests.FPDFPath_GetDrawMode{PageObject: object}))
	count := must(c.engine.FPDFPath_CountSegments(&requests.FPDFPath_CountSegments{PageObject: object})).Count
	var shape, last filing.Box
	corners := 0
	endShape := func() {
		switch {
		case mode.FillMode == enums.FPDF_FILLMODE_NONE || corners < 3:
		case corners <= cornersOfABox && isThin(shape) && !c.isShading(object):
			c.page.Rulings = append(c.page.Rulings, shape)
		case corners > cornersOfABox && shape.Y1-shape.Y0 <= tallestLetter && shape.X1-shape.X0 <= tallestLetter:
			c.outlines, c.corners = c.outlines.Union(shape), c.corners+corners
		}
		shape, corners = filing.Box{}, 0
	}
	for i := range min(count, mostSegments) {
		segment := must(c.engine.FPDFPath_GetPathSegment(&requests.FPDFPath_GetPathSegment{PageObject: object, Index: i})).PathSegment
		p := must(c.engine.FPDFPathSegment_GetPoint(&requests.FPDFPathSegment_GetPoint{PathSegment: segment}))
		point := m.box(p.X, p.Y, p.X, p.Y)
		switch must(c.engine.FPDFPathSegment_GetType(&requests.FPDFPathSegment_GetType{PathSegment: segment})).Type {
		case enums.FPDF_SEGMENT_MOVETO:
			endShape()
		case enums.FPDF_SEGMENT_LINETO:
			if line := last.Union(point); mode.Stroke && min(line.X1-line.X0, line.Y1-line.Y0) <= 1 {
				c.page.Rulings = append(c.page.Rulings, line)
			}
		}
		shape, last = shape.Union(point), point
		corners++
	}
	endShape()
}

// isShading tells the slivers in which word processors paint a cell's background from its borders, by their light colour.
func (c *collector) isShading(object references.FPDF_PAGEOBJECT) bool {
	const darkestShading = 3 * 180
	fill, err := c.engine.FPDFPageObj_GetFillColor(&requests.FPDFPageObj_GetFillColor{PageObject: object})
	return err == nil && fill.FillColor.R+fill.FillColor.G+fill.FillColor.B >= darkestShading
}
