package ruled

import (
	"slices"

	"rfaudit/extract/internal/doc"
)

// dropLogos removes the pictures that recur in one place: the same image, or any within the margins.
func dropLogos(layouts []*Layout) {
	type key struct {
		id             string
		x0, y0, x1, y1 int
	}
	keyOf := func(l *Layout, p Picture) (key, bool) {
		k := key{p.ID, int(p.Box.X0 / 3), int(p.Box.Y0 / 3), int(p.Box.X1 / 3), int(p.Box.Y1 / 3)}
		if p.Box.Y1 < MarginShare*l.height || p.Box.Y0 > (1-MarginShare)*l.height {
			k.id = ""
			return k, true
		}
		// A page with nothing but a picture is a scan, even if it is there twice.
		return k, p.ID != "" && slices.ContainsFunc(l.blocks, func(b block) bool { return !b.margin })
	}
	pages := map[key][]int{}
	for _, l := range layouts {
		for _, p := range l.pictures {
			if k, ok := keyOf(l, p); ok {
				pages[k] = append(pages[k], l.number)
			}
		}
	}
	for _, l := range layouts {
		l.pictures = slices.DeleteFunc(l.pictures, func(p Picture) bool {
			k, ok := keyOf(l, p)
			return ok && pages[k][0] != pages[k][len(pages[k])-1]
		})
	}
}

// isStationery reports whether a picture is a letterhead or a watermark: the page's text runs over its middle.
// A scan with a line or two stamped on it is not.
func (l *Layout) isStationery(p Picture) bool {
	const fewestLines, fewestWords = 6, 40
	if p.Outlines {
		return false
	}
	box := l.frame.toReading(p.Box)
	rim := MarginShare * (box.Y1 - box.Y0)
	box.Y0, box.Y1 = box.Y0+rim, box.Y1-rim
	lines, words := 0, 0
	for _, b := range l.blocks {
		switch {
		case b.Line != nil && !b.Line.OCR && encloses(box, b.box):
			lines, words = lines+1, words+len(b.Line.Words)
		case b.Table != nil && !b.Table.OCR && b.box.Y0 < box.Y1 && b.box.Y1 > box.Y0:
			for _, c := range cellsOf(b.Table) {
				if c.Text != "" && encloses(box, l.frame.toReading(c.At.Box)) {
					lines, words = lines+1, words+2
				}
			}
		}
	}
	return lines >= fewestLines && words >= fewestWords
}

// joinLayers makes one picture of a scan that its scanner stored as a background with patches of text over it.
func (l *Layout) joinLayers() {
	scan := slices.IndexFunc(l.pictures, func(p Picture) bool {
		return (p.Box.X1-p.Box.X0)*(p.Box.Y1-p.Box.Y0) >= doc.WholePage*l.width*l.height
	})
	if scan < 0 || slices.ContainsFunc(l.blocks, func(b block) bool { return !b.margin }) {
		return
	}
	whole := l.pictures[scan]
	for _, p := range l.pictures {
		whole.Box = whole.Box.Union(p.Box)
	}
	l.pictures = []Picture{whole}
}
