package bitmap

import "image"

// withoutLeaders drops rows of dots or dashes, as in a table of contents, from small marks that run from left to right.
func withoutLeaders(marks []Mark, letter int) []Mark {
	const fewestDots = 6
	// lastIn holds, for each row of pixels, the latest mark that ends on it; chainOf the first mark of each mark's chain.
	lastIn := map[int]int{}
	chainOf, lengths := make([]int, len(marks)), make([]int, len(marks))
	for i, m := range marks {
		chainOf[i] = i
		for y := m.Max.Y - 2; y <= m.Max.Y+2; y++ {
			if before, ok := lastIn[y]; ok && 3*m.Dy() < letter && 3*(m.Min.X-marks[before].Max.X) < 2*letter {
				chainOf[i] = chainOf[before]
			}
		}
		lastIn[m.Max.Y] = i
		lengths[chainOf[i]]++
	}
	var kept []Mark
	for i, m := range marks {
		if lengths[chainOf[i]] < fewestDots {
			kept = append(kept, m)
		}
	}
	return kept
}

// loneSigns finds colons, equals signs and dashes among small marks that run from left to right.
func loneSigns(marks []Mark, letter int) []Phrase {
	const nearby = 200
	var signs []Phrase
	taken := make([]bool, len(marks))
	for i, m := range marks {
		if taken[i] {
			continue
		}
		isFlat := m.Dx() > 2*m.Dy() && m.Dx() < 2*letter && 4*m.Dx() > letter
		sign := Phrase{Rectangle: m.Rectangle, Marks: []Mark{m}, Letter: letter}
		for j := i + 1; j < min(len(marks), i+nearby) && marks[j].Min.X <= m.Min.X+2; j++ {
			if both := m.Union(marks[j].Rectangle); !taken[j] && both.Dy() <= letter && both.Dx() <= m.Dx()+3 {
				sign.add(marks[j])
				taken[j] = true
				break
			}
		}
		sign.Baseline = (sign.Min.Y+sign.Max.Y)/2 + 2*letter/5
		switch isPair := len(sign.Marks) == 2; {
		case isPair && isFlat:
			sign.Sign = "="
		case isPair:
			sign.Sign = ":"
		case isFlat && 10*m.Dy() > letter/2:
			sign.Sign = "-"
		default:
			continue
		}
		signs = append(signs, sign)
	}
	return signs
}

// TakePlusMinus finds the ± signs and erases them: tesseract's English model has none, and reads 8±1 as 841.
func TakePlusMinus(picture *image.Gray, marks []Mark, letter int) []image.Rectangle {
	var signs []image.Rectangle
	for _, m := range marks {
		if 3*m.Dx() < letter || m.Dx() > 2*letter || 3*m.Dy() < letter || m.Dy() > 2*letter {
			continue
		}
		// The bar is a mark of its own in most fonts.
		area := m.Rectangle
		area.Max.Y = min(area.Max.Y+m.Dx()/2+1, picture.Rect.Max.Y)
		if bottom := plusMinusBottom(picture, area); bottom > 0 {
			area.Max.Y = bottom
			signs = append(signs, area)
			Erase(picture, area.Inset(-1))
		}
	}
	return signs
}

// plusMinusBottom matches rows against stem, bar, stem, an optional gap, and bar. It gives 0 for any other shape.
func plusMinusBottom(picture *image.Gray, area image.Rectangle) int {
	const stem, bar, gap = 's', 'b', ' '
	var shape []byte
	var heights []int
	width := area.Dx()
	bottom := 0
	for y := area.Min.Y; y < area.Max.Y; y++ {
		shades := row(picture, y)[area.Min.X:area.Max.X]
		ink, outer := inkIn(shades), inkIn(shades[:width*3/10])+inkIn(shades[width-width*3/10:])
		var kind byte
		switch {
		case ink == 0:
			kind = gap
		case outer == 0:
			kind = stem
		case 5*ink >= 4*width, touchesBar(picture, area, y):
			kind = bar
		default:
			return 0
		}
		if len(shape) == 0 || shape[len(shape)-1] != kind {
			if s := string(shape); s == "sbsb" || s == "sbs b" {
				break
			}
			shape, heights = append(shape, kind), append(heights, 0)
		}
		heights[len(heights)-1]++
		bottom = y + 1
	}
	if s := string(shape); s != "sbsb" && s != "sbs b" || 6*heights[0] < width || 3*heights[1] > width+3 {
		return 0
	}
	return bottom
}

// touchesBar lets the ragged edge of a bar count as part of it.
func touchesBar(picture *image.Gray, area image.Rectangle, y int) bool {
	for _, near := range []int{y - 1, y + 1} {
		if near >= area.Min.Y && near < area.Max.Y && 5*inkIn(row(picture, near)[area.Min.X:area.Max.X]) >= 4*area.Dx() {
			return true
		}
	}
	return false
}
