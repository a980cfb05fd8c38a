package pdf

import (
	"math"

	"rfaudit/extract/filing"
)

// path is the path under construction, in display coordinates.
type path struct {
	points []point
	// curved[i] says that points[i] is reached by a curve.
	curved []bool
	// starts holds the index of each subpath's first point.
	starts []int
	clips  bool
}

func (t *path) moveTo(p point) {
	if len(t.points) < maxPageItems {
		t.starts = append(t.starts, len(t.points))
		t.points, t.curved = append(t.points, p), append(t.curved, false)
	}
}

func (t *path) extend(p point, curved bool) {
	if len(t.starts) > 0 && len(t.points) < maxPageItems {
		t.points, t.curved = append(t.points, p), append(t.curved, curved)
	}
}

func (t *path) close() {
	if len(t.starts) > 0 {
		t.extend(t.points[t.starts[len(t.starts)-1]], false)
	}
}

func (t *path) subpath(i int) ([]point, []bool) {
	end := len(t.points)
	if i+1 < len(t.starts) {
		end = t.starts[i+1]
	}
	return t.points[t.starts[i]:end], t.curved[t.starts[i]:end]
}

func (t *path) reset() { *t = path{points: t.points[:0], curved: t.curved[:0], starts: t.starts[:0]} }

func (p *painter) operatePath(operator []byte, args operands) {
	at := func(i, n int) point { return p.ctm.apply(args.number(i, n), args.number(i+1, n)) }
	switch string(operator) {
	case "m":
		p.path.moveTo(at(0, 2))
	case "l":
		p.path.extend(at(0, 2), false)
	case "c", "v", "y":
		// The control points count towards the bounds.
		for n := min(len(args), 6); n >= 2; n -= 2 {
			p.path.extend(at(0, n), true)
		}
	case "re":
		x, y, width, height := args.number(0, 4), args.number(1, 4), args.number(2, 4), args.number(3, 4)
		p.path.moveTo(p.ctm.apply(x, y))
		p.path.extend(p.ctm.apply(x+width, y), false)
		p.path.extend(p.ctm.apply(x+width, y+height), false)
		p.path.extend(p.ctm.apply(x, y+height), false)
		p.path.close()
	case "h":
		p.path.close()
	case "W", "W*":
		p.path.clips = true
	case "n":
		p.paint(false, false)
	case "f", "F", "f*":
		p.paint(true, false)
	case "s":
		p.path.close()
		fallthrough
	case "S":
		p.paint(false, true)
	case "b", "b*":
		p.path.close()
		fallthrough
	case "B", "B*":
		p.paint(true, true)
	}
}

func (p *painter) paint(fill, stroke bool) {
	if p.isOnHiddenLayer() {
		fill, stroke = false, false
	}
	if fill {
		p.fillPath()
	}
	if stroke && !p.addCheckBox() {
		for i := range p.path.starts {
			p.addEdges(p.path.subpath(i))
		}
	}
	if p.path.clips && len(p.path.points) > 0 {
		p.clip = intersect(p.clip, boxAround(p.path.points))
	}
	p.path.reset()
}

// addEdges notes the level and upright sides of a subpath as rulings.
func (p *painter) addEdges(points []point, curved []bool) {
	for i := 1; i < len(points); i++ {
		dx, dy := math.Abs(points[i].x-points[i-1].x), math.Abs(points[i].y-points[i-1].y)
		if !curved[i] && min(dx, dy) <= min(1, 0.1*max(dx, dy)) {
			p.addRuling(boxAround(points[i-1 : i+1]))
		}
	}
}

func (p *painter) addRuling(box filing.Box) {
	if box = intersect(box, grow(p.clip, 1, 1)); exists(box) && len(p.page.Rulings) < maxPageItems {
		p.page.Rulings = append(p.page.Rulings, box)
	}
}

func (p *painter) fillPath() {
	if p.fillsFrame() {
		p.addEdges(p.path.subpath(0))
		return
	}
	for i := range p.path.starts {
		points, curved := p.path.subpath(i)
		box := intersect(boxAround(points), p.clip)
		if len(points) < 3 || !exists(box) {
			continue
		}
		corners := 0
		for _, curve := range curved {
			if !curve {
				corners++
			}
		}
		if corners == len(points) && corners <= 6 {
			p.drawing.addFill(box, p.fill)
		} else if len(points) >= 8 {
			p.drawing.addShape(box)
		}
	}
}

// fillsFrame reports whether the path is a rectangle with a slightly smaller one cut out, as browsers draw a border.
func (p *painter) fillsFrame() bool {
	if len(p.path.starts) != 2 || len(p.path.points) > 12 {
		return false
	}
	first, _ := p.path.subpath(0)
	second, _ := p.path.subpath(1)
	a, b := boxAround(first), boxAround(second)
	apart := max(math.Abs(a.X0-b.X0), math.Abs(a.Y0-b.Y0), math.Abs(a.X1-b.X1), math.Abs(a.Y1-b.Y1))
	return apart > 0 && apart <= maxRulingWidth && min(a.X1-a.X0, a.Y1-a.Y0) > 2*maxRulingWidth
}
