package bitmap

import (
	"image"
	"slices"
)

// inkBelow takes in the grey that thin lines become in a scan, and leaves out the usual shading of cells.
const inkBelow = 165

func isInk(shade uint8) bool { return shade < inkBelow }

// Mark is a connected patch of ink: a letter, a dot, a grid.
type Mark struct {
	image.Rectangle
	Ink int
}

type run struct{ from, to, patch int }

// patches joins runs of ink in neighbouring rows.
type patches struct {
	marks   []Mark
	parents []int
}

func (p *patches) root(i int) int {
	for p.parents[i] != i {
		p.parents[i] = p.parents[p.parents[i]]
		i = p.parents[i]
	}
	return i
}

// addRow takes the runs of a row, given those of the row above.
func (p *patches) addRow(y int, runs, above []run) {
	for i := range runs {
		r := &runs[i]
		for len(above) > 0 && above[0].to < r.from {
			above = above[1:]
		}
		own := Mark{image.Rect(r.from, y, r.to, y+1), r.to - r.from}
		if len(above) == 0 || above[0].from > r.to {
			r.patch = len(p.marks)
			p.marks, p.parents = append(p.marks, own), append(p.parents, r.patch)
			continue
		}
		r.patch = p.root(above[0].patch)
		whole := &p.marks[r.patch]
		*whole = Mark{whole.Union(own.Rectangle), whole.Ink + own.Ink}
		for _, other := range above[1:] {
			if other.from > r.to {
				break
			}
			if root := p.root(other.patch); root != r.patch {
				*whole = Mark{whole.Union(p.marks[root].Rectangle), whole.Ink + p.marks[root].Ink}
				p.parents[root], p.marks[root] = r.patch, Mark{}
			}
		}
	}
}

// marksOfRuns finds the patches made of runs at least so long.
func marksOfRuns(picture *image.Gray, shortest int) []Mark {
	// No page of text has so many; noise does.
	const mostMarks = 1 << 20
	var found patches
	var runs, above []run
	for y := 0; y < picture.Rect.Dy() && len(found.marks) < mostMarks; y++ {
		shades := row(picture, y)
		runs = runs[:0]
		for x := 0; x < len(shades); x++ {
			from := x
			for x < len(shades) && isInk(shades[x]) {
				x++
			}
			if x-from >= shortest {
				runs = append(runs, run{from: from, to: x})
			}
		}
		found.addRow(y, runs, above)
		runs, above = above, runs
	}
	return slices.DeleteFunc(found.marks, func(m Mark) bool { return m.Ink == 0 })
}

// Marks finds all the patches of ink.
func Marks(picture *image.Gray) []Mark { return marksOfRuns(picture, 1) }

// LetterHeight gives the height of capitals and digits in the commonest type, or 0 when no mark looks like a letter.
func LetterHeight(marks []Mark) int {
	const lowest, highest = 5, 200
	var heights []int
	for _, m := range marks {
		if m.Dy() >= lowest && m.Dy() <= highest && m.Dx() <= 4*m.Dy() && 6*m.Dx() >= m.Dy() {
			// Weighted by height, so that specks do not outvote letters.
			for range 1 + min(m.Dy(), 30)/4 {
				heights = append(heights, m.Dy())
			}
		}
	}
	if len(heights) == 0 {
		return 0
	}
	slices.Sort(heights)
	return heights[len(heights)*7/10]
}

// IsSideways reports whether the letters lie on their sides: upright, most are taller than wide.
func IsSideways(marks []Mark) bool {
	const smallest, fewest = 8, 30
	tall, wide := 0, 0
	for _, m := range marks {
		switch {
		case max(m.Dx(), m.Dy()) < smallest, max(m.Dx(), m.Dy()) > 3*min(m.Dx(), m.Dy()):
		case 5*m.Dy() > 6*m.Dx():
			tall++
		case 5*m.Dx() > 6*m.Dy():
			wide++
		}
	}
	return wide > fewest && wide > 2*tall
}

// Erase whitens an area.
func Erase(picture *image.Gray, area image.Rectangle) {
	area = area.Intersect(picture.Rect)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		shades := row(picture, y)[area.Min.X:area.Max.X]
		for x := range shades {
			shades[x] = white
		}
	}
}

// Whiten makes grey or yellowed paper white.
func Whiten(picture *image.Gray) {
	paper, _ := commonestShade(picture, picture.Rect)
	if paper < 128 || paper == white {
		return
	}
	for i, shade := range picture.Pix {
		picture.Pix[i] = uint8(min(white, int(shade)*white/paper))
	}
}

// commonestShade also gives the number of pixels that are about that shade.
func commonestShade(picture *image.Gray, area image.Rectangle) (shade, pixels int) {
	var counts [256]int
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for _, s := range row(picture, y)[area.Min.X:area.Max.X] {
			counts[s]++
		}
	}
	shade = slices.Index(counts[:], slices.Max(counts[:]))
	for _, n := range counts[max(0, shade-12):min(256, shade+13)] {
		pixels += n
	}
	return shade, pixels
}
