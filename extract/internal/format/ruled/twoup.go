package ruled

import (
	"math"
	"slices"

	"rfaudit/extract/filing"
)

// halves parts a sheet that holds two pages side by side, in reading order. It gives nothing for any other page.
// The halves keep the number of their sheet and their places on it.
func halves(page *Page, f frame) []*Page {
	const gutter = 4
	height := f.readingHeight()
	width := f.width + f.height - height
	if width < 1.2*height {
		return nil
	}
	middle := width / 2
	crosses := func(b filing.Box) bool { return b.X0 < middle+gutter && b.X1 > middle-gutter }
	isRight := func(b filing.Box) int {
		if b.X0+b.X1 > width {
			return 1
		}
		return 0
	}
	var sides [2][]Glyph
	for _, g := range page.Glyphs {
		x, _ := f.point(g.X, g.Y)
		box := filing.Box{X0: x, X1: x + g.Width}
		if g.Text != " " && crosses(box) {
			return nil
		}
		sides[isRight(box)] = append(sides[isRight(box)], g)
	}
	if !readApart(page, sides, f, middle) {
		return nil
	}
	parts := make([]*Page, len(sides))
	for i, glyphs := range sides {
		parts[i] = &Page{Number: page.Number, Width: page.Width, Height: page.Height, OCR: page.OCR, Glyphs: glyphs}
	}
	for _, ruling := range page.Rulings {
		switch box := f.toReading(ruling); {
		case !crosses(box):
			parts[isRight(box)].Rulings = append(parts[isRight(box)].Rulings, ruling)
		case box.X0 < middle-4*gutter && box.X1 > middle+4*gutter && box.Y0 > height/20 && box.Y1 < height*19/20:
			// A table runs across the middle; a frame around the sheet would be at its edge.
			return nil
		}
	}
	for _, picture := range page.Pictures {
		side := parts[isRight(f.toReading(picture.Box))]
		side.Pictures = append(side.Pictures, picture)
	}
	return parts
}

// readApart tells two pages from one wide table with a gap in its middle. Each page has running text of its own,
// which starts at its own left margin.
func readApart(page *Page, sides [2][]Glyph, f frame, middle float64) bool {
	var starts [2]float64
	for i, glyphs := range sides {
		if len(glyphs) == 0 {
			return false
		}
		starts[i] = math.Inf(1)
		for _, g := range glyphs {
			x, _ := f.point(g.X, g.Y)
			starts[i] = min(starts[i], x-float64(i)*middle)
		}
	}
	if max(starts[0], starts[1]) > middle/4 {
		return false
	}
	return isDrawnInTurn(page, f, middle) && (!sharesRows(sides, f) || hasProse(sides[0], f) && hasProse(sides[1], f))
}

// isDrawnInTurn reports whether one half is finished before the other is begun. OCR keeps no such order.
func isDrawnInTurn(page *Page, f frame, middle float64) bool {
	// A header or a stamp may be added to each half afterwards.
	const mostChanges = 3
	changes, wasRight := 0, false
	for _, g := range page.Glyphs {
		if x, _ := f.point(g.X, g.Y); g.Text != " " && (x > middle) != wasRight {
			changes, wasRight = changes+1, !wasRight
		}
	}
	return page.OCR || changes <= mostChanges
}

// sharesRows reports whether most lines of the right half go on from a line of the left.
func sharesRows(sides [2][]Glyph, f frame) bool {
	var baselines [2][]float64
	for i, glyphs := range sides {
		for _, g := range glyphs {
			_, y := f.point(g.X, g.Y)
			baselines[i] = append(baselines[i], math.Round(y))
		}
		slices.Sort(baselines[i])
		baselines[i] = slices.Compact(baselines[i])
	}
	shared := 0
	for _, y := range baselines[1] {
		if at, _ := slices.BinarySearch(baselines[0], y-1); at < len(baselines[0]) && baselines[0][at] <= y+1 {
			shared++
		}
	}
	return 3*shared > 2*len(baselines[1])
}

// hasProse reports whether some line runs on, without the gap of a column, for longer than a cell does.
func hasProse(glyphs []Glyph, f frame) bool {
	const fewestLetters = 30
	letters, end, baseline := 0, 0.0, 0.0
	for _, g := range glyphs {
		x, y := f.point(g.X, g.Y)
		if math.Abs(y-baseline) > g.Size/2 || math.Abs(x-end) > g.Size {
			letters = 0
		}
		if end, baseline = x+g.Width, y; g.Text > "@" {
			letters += len(g.Text)
		}
		if letters >= fewestLetters {
			return true
		}
	}
	return false
}
