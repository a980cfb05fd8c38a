package pdf

import (
	"math"

	lib "github.com/ledongthuc/pdf"

	"rfaudit/extract/filing"
)

type point struct{ x, y float64 }

// matrix is PDF's [a b c d e f].
type matrix struct{ a, b, c, d, e, f float64 }

var identity = matrix{a: 1, d: 1}

// then returns the transformation that applies m first and n second.
func (m matrix) then(n matrix) matrix {
	return matrix{
		m.a*n.a + m.b*n.c, m.a*n.b + m.b*n.d,
		m.c*n.a + m.d*n.c, m.c*n.b + m.d*n.d,
		m.e*n.a + m.f*n.c + n.e, m.e*n.b + m.f*n.d + n.f,
	}
}

func (m matrix) apply(x, y float64) point { return point{x*m.a + y*m.c + m.e, x*m.b + y*m.d + m.f} }

// bounds returns the box around a transformed box.
func (m matrix) bounds(b filing.Box) filing.Box {
	return boxAround([]point{m.apply(b.X0, b.Y0), m.apply(b.X1, b.Y0), m.apply(b.X1, b.Y1), m.apply(b.X0, b.Y1)})
}

func boxAround(points []point) filing.Box {
	box := filing.Box{X0: points[0].x, Y0: points[0].y, X1: points[0].x, Y1: points[0].y}
	for _, p := range points[1:] {
		box = filing.Box{X0: min(box.X0, p.x), Y0: min(box.Y0, p.y), X1: max(box.X1, p.x), Y1: max(box.Y1, p.y)}
	}
	return box
}

// intersect returns the common part of two boxes; it is inverted when they have none.
func intersect(a, b filing.Box) filing.Box {
	return filing.Box{X0: max(a.X0, b.X0), Y0: max(a.Y0, b.Y0), X1: min(a.X1, b.X1), Y1: min(a.Y1, b.Y1)}
}

// exists is false for an inverted box, and for one that is not a number.
func exists(b filing.Box) bool { return b.X0 <= b.X1 && b.Y0 <= b.Y1 }

func grow(b filing.Box, dx, dy float64) filing.Box {
	return filing.Box{X0: b.X0 - dx, Y0: b.Y0 - dy, X1: b.X1 + dx, Y1: b.Y1 + dy}
}

func contains(b filing.Box, p point) bool {
	return p.x >= b.X0 && p.x <= b.X1 && p.y >= b.Y0 && p.y <= b.Y1
}

func matrixOf(v lib.Value) matrix {
	if v.Len() != 6 {
		return identity
	}
	at := func(i int) float64 { return v.Index(i).Float64() }
	return matrix{at(0), at(1), at(2), at(3), at(4), at(5)}
}

// boxOf reads a rectangle, and reports whether it has an area.
func boxOf(v lib.Value) (filing.Box, bool) {
	at := func(i int) float64 { return v.Index(i).Float64() }
	box := boxAround([]point{{at(0), at(1)}, {at(2), at(3)}})
	area := (box.X1 - box.X0) * (box.Y1 - box.Y0)
	return box, area > 0 && !math.IsInf(area, 0)
}

// displayMatrix maps a page's own space to the page as it is displayed, from the top left corner.
func displayMatrix(box filing.Box, degrees int64) matrix {
	switch (degrees%360 + 360) % 360 {
	case 90:
		return matrix{0, 1, 1, 0, -box.Y0, -box.X0}
	case 180:
		return matrix{-1, 0, 0, 1, box.X1, -box.Y0}
	case 270:
		return matrix{0, -1, -1, 0, box.Y1, box.X1}
	}
	return matrix{1, 0, 0, -1, -box.X0, box.Y1}
}
