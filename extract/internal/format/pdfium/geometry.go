package pdfium

import (
	"github.com/klippa-app/go-pdfium/requests"
	"github.com/klippa-app/go-pdfium/structs"

	"rfaudit/extract/filing"
)

type matrix struct{ a, b, c, d, e, f float64 }

func matrixOf(m structs.FPDF_FS_MATRIX) matrix {
	return matrix{float64(m.A), float64(m.B), float64(m.C), float64(m.D), float64(m.E), float64(m.F)}
}

// then gives the transformation that applies m and then n.
func (m matrix) then(n matrix) matrix {
	e, f := n.apply(m.e, m.f)
	return matrix{m.a*n.a + m.b*n.c, m.a*n.b + m.b*n.d, m.c*n.a + m.d*n.c, m.c*n.b + m.d*n.d, e, f}
}

func (m matrix) apply(x, y float64) (float64, float64) {
	return m.a*x + m.c*y + m.e, m.b*x + m.d*y + m.f
}

func (m matrix) box(left, bottom, right, top float32) filing.Box {
	x0, y0 := m.apply(float64(left), float64(bottom))
	x1, y1 := m.apply(float64(right), float64(top))
	return filing.Box{X0: min(x0, x1), Y0: min(y0, y1), X1: max(x0, x1), Y1: max(y0, y1)}
}

// display maps a page's own coordinates to points from its top left corner as it is shown, and gives its size.
func (f *File) display(page requests.Page) (toDisplay matrix, width, height float64) {
	bounds := must(f.engine.FPDF_GetPageBoundingBox(&requests.FPDF_GetPageBoundingBox{Page: page})).Rect
	left, right, top, bottom := float64(bounds.Left), float64(bounds.Right), float64(bounds.Top), float64(bounds.Bottom)
	toDisplay, width, height = matrix{1, 0, 0, -1, -left, top}, right-left, top-bottom
	for range must(f.engine.FPDFPage_GetRotation(&requests.FPDFPage_GetRotation{Page: page})).PageRotation {
		toDisplay = toDisplay.then(matrix{0, 1, -1, 0, height, 0})
		width, height = height, width
	}
	return toDisplay, width, height
}
