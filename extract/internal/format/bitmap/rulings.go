package bitmap

import (
	"image"
	"slices"
)

// TakeRulings finds the lines of tables and erases them, since OCR would read them as letters.
// Dark fills, as behind a heading, become white with dark text, and their edges count as rulings.
func TakeRulings(picture *image.Gray, letter int) []image.Rectangle {
	rulings := takeFills(picture, letter)
	turned := Turned(picture)
	thickest := max(3, letter/2)
	for _, m := range slices.Concat(marksOfRuns(picture, 5*letter/2), marksOfRuns(faintLines(picture, letter), 3*letter)) {
		// Letters that run together make short lines too; a ruling is long, or is thin.
		if m.Ink <= thickest*m.Dx() && (m.Dx() > 8*letter || 5*m.Ink <= letter*m.Dx()) {
			rulings = append(rulings, m.Rectangle)
		}
	}
	across, height := len(rulings), picture.Rect.Dy()
	for _, m := range slices.Concat(marksOfRuns(turned, 5*letter/4), marksOfRuns(faintLines(turned, letter), 5*letter/4)) {
		line := image.Rect(m.Min.Y, height-m.Max.X, m.Max.Y, height-m.Min.X)
		if m.Ink <= thickest*line.Dy() && (line.Dy() > 5*letter || joinsTwo(line, rulings[:across], letter)) {
			rulings = append(rulings, line)
		}
	}
	for _, line := range rulings {
		Erase(picture, line.Inset(-max(1, letter/14)))
	}
	return rulings
}

// faintLines inks what is too light for ink but darker than the rows above and below, as a spreadsheet's grid is.
func faintLines(picture *image.Gray, letter int) *image.Gray {
	const leastContrast = 16
	lines := blank(picture.Rect.Dx(), picture.Rect.Dy())
	apart := 2 + letter/10
	for y := apart; y < picture.Rect.Dy()-apart; y++ {
		above, below, to := row(picture, y-apart), row(picture, y+apart), row(lines, y)
		shades := row(picture, y)
		for x, shade := range shades {
			if !isInk(shade) && int(shade)+leastContrast <= int(min(above[x], below[x])) {
				to[x] = 0
			}
		}
	}
	return lines
}

// joinsTwo tells the side of a cell from the stem of a large letter.
func joinsTwo(upright image.Rectangle, across []image.Rectangle, letter int) bool {
	reach := upright.Inset(-max(2, letter/5))
	first := -1
	for _, line := range across {
		switch {
		case !line.Overlaps(reach):
		case first < 0:
			first = line.Min.Y
		case max(line.Min.Y-first, first-line.Min.Y) > letter:
			return true
		}
	}
	return false
}

func takeFills(picture *image.Gray, letter int) (edges []image.Rectangle) {
	for _, band := range solidBands(picture, letter) {
		fill, pixels := commonestShade(picture, band)
		if !isInk(uint8(fill)) || 2*pixels < band.Dx()*band.Dy() {
			continue
		}
		contrast := max(60, min(fill, white-fill))
		if fill < 60 {
			contrast = white - fill
		}
		for y := band.Min.Y; y < band.Max.Y; y++ {
			shades := row(picture, y)[band.Min.X:band.Max.X]
			for x, shade := range shades {
				shades[x] = uint8(max(0, white-max(int(shade)-fill, fill-int(shade))*white/contrast))
			}
		}
		edges = append(edges,
			image.Rect(band.Min.X, band.Min.Y, band.Max.X, band.Min.Y+2), image.Rect(band.Min.X, band.Max.Y-2, band.Max.X, band.Max.Y))
	}
	return edges
}

// solidBands finds the areas, higher than a letter, that long runs of ink span and ink mostly covers.
func solidBands(picture *image.Gray, letter int) []image.Rectangle {
	var bands []image.Rectangle
	for _, m := range Marks(picture) {
		if m.Dx() < 12*letter || m.Dy() < letter {
			continue
		}
		var band image.Rectangle
		for y := m.Min.Y; y <= m.Max.Y; y++ {
			if y < m.Max.Y && 3*inkIn(row(picture, y)[m.Min.X:m.Max.X]) > m.Dx() {
				band = band.Union(image.Rect(m.Min.X, y, m.Max.X, y+1))
				continue
			}
			if 4*band.Dy() > 5*letter {
				bands = append(bands, band)
			}
			band = image.Rectangle{}
		}
	}
	return bands
}

func inkIn(shades []uint8) (ink int) {
	for _, shade := range shades {
		if isInk(shade) {
			ink++
		}
	}
	return ink
}
