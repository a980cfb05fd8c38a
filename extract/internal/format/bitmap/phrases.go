package bitmap

import (
	"cmp"
	"image"
	"slices"
)

// Phrase is the marks on one baseline that no ruling or wide gap parts: a line of a cell or of a paragraph.
type Phrase struct {
	image.Rectangle
	// Marks run from left to right.
	Marks []Mark
	// Baseline is the row on which most letters stand, and Letter the height of the taller ones.
	Baseline, Letter int
	// Sign is set for a colon, dash or equals sign that stands alone, which is known by its shape.
	Sign string
}

// Phrases groups marks, from top to bottom. It also gives the marks too large to be letters.
func Phrases(marks []Mark, rulings []image.Rectangle, letter int) (phrases []Phrase, large []Mark) {
	marks = slices.Clone(marks)
	slices.SortFunc(marks, func(a, b Mark) int { return cmp.Compare(a.Min.X, b.Min.X) })
	uprights := slices.DeleteFunc(slices.Clone(rulings), func(r image.Rectangle) bool { return r.Dx() > r.Dy() })
	var small []Mark
	for _, m := range marks {
		switch {
		case m.Dy() > 4*letter || m.Dy() > 2*letter && m.Dx() > 8*letter:
			large = append(large, m)
		case 2*m.Dy() < letter:
			small = append(small, m)
		default:
			if p := phraseBefore(phrases, m, uprights, letter); p != nil {
				p.add(m)
			} else {
				phrases = append(phrases, Phrase{Rectangle: m.Rectangle, Marks: []Mark{m}})
			}
		}
	}
	for i := range phrases {
		phrases[i].measure()
	}
	var alone []Mark
	for _, m := range withoutLeaders(small, letter) {
		if isSpeck := m.Ink*150 < letter*letter; isSpeck {
			continue
		}
		if p := phraseAround(phrases, m, uprights, letter); p != nil {
			p.add(m)
		} else {
			alone = append(alone, m)
		}
	}
	phrases = append(phrases, loneSigns(alone, letter)...)
	for i := range phrases {
		slices.SortFunc(phrases[i].Marks, func(a, b Mark) int { return cmp.Compare(a.Min.X, b.Min.X) })
	}
	slices.SortStableFunc(phrases, func(a, b Phrase) int { return cmp.Compare(a.Baseline, b.Baseline) })
	return phrases, large
}

func (p *Phrase) add(m Mark) {
	p.Rectangle, p.Marks = p.Union(m.Rectangle), append(p.Marks, m)
}

func (p *Phrase) measure() {
	bottoms := make([]int, len(p.Marks))
	top := p.Max.Y
	for i, m := range p.Marks {
		bottoms[i], top = m.Max.Y, min(top, m.Min.Y)
	}
	slices.Sort(bottoms)
	p.Baseline = bottoms[(len(bottoms)-1)*2/5]
	p.Letter = p.Baseline - top
}

// phraseBefore finds the phrase that a letter continues, judging by the last few letters of each.
func phraseBefore(phrases []Phrase, m Mark, uprights []image.Rectangle, letter int) *Phrase {
	var best *Phrase
	bestShared := 0
	for i := range phrases {
		p := &phrases[i]
		if m.Min.X-p.Max.X > 5*max(letter, min(m.Dy(), p.Dy()))/2 || m.Min.Y >= p.Max.Y || m.Max.Y <= p.Min.Y {
			continue
		}
		var tail image.Rectangle
		for _, last := range p.Marks[max(0, len(p.Marks)-3):] {
			tail = tail.Union(last.Rectangle)
		}
		shared := min(tail.Max.Y, m.Max.Y) - max(tail.Min.Y, m.Min.Y)
		// A letter half a line off belongs to a neighbouring column, unless it stands close as an index does.
		needed := min(tail.Dy(), m.Dy()) * 3 / 4
		if m.Min.X-p.Max.X < letter {
			needed = min(tail.Dy(), m.Dy()) * 2 / 5
		}
		if shared >= needed && shared > bestShared && !isParted(p.Rectangle, m.Rectangle, uprights) {
			best, bestShared = p, shared
		}
	}
	return best
}

// phraseAround finds the phrase that a dot, a dash or a raised digit belongs to.
func phraseAround(phrases []Phrase, m Mark, uprights []image.Rectangle, letter int) *Phrase {
	var best *Phrase
	bestDistance := 0
	middle := (m.Min.Y + m.Max.Y) / 2
	for i := range phrases {
		p := &phrases[i]
		top := p.Baseline - max(p.Letter, letter)
		aside, off := max(0, p.Min.X-m.Max.X, m.Min.X-p.Max.X), max(0, top-middle, middle-p.Baseline)
		reach := letter / 2
		if m.Dx() > 2*m.Dy() {
			reach = 3 * letter / 2
		}
		if aside > reach || 3*off > letter {
			continue
		}
		if distance := aside + 8*off; (best == nil || distance < bestDistance) && !isParted(p.Rectangle, m.Rectangle, uprights) {
			best, bestDistance = p, distance
		}
	}
	return best
}

func isParted(phrase, mark image.Rectangle, uprights []image.Rectangle) bool {
	middle := (mark.Min.Y + mark.Max.Y) / 2
	gap := image.Rect(min(phrase.Max.X, mark.Max.X), middle, max(phrase.Min.X, mark.Min.X), middle+1)
	return min(phrase.Max.X, mark.Max.X) < max(phrase.Min.X, mark.Min.X) && slices.ContainsFunc(uprights, gap.Overlaps)
}

// Strip is where Stacked put a phrase: its marks are moved by Shift.
type Strip struct {
	Top, Bottom int
	Shift       image.Point
}

// Stacked copies each phrase onto a line of its own. Left to find the lines of a table itself, tesseract joins
// cells that are half a line apart and passes over lone digits.
func Stacked(picture *image.Gray, phrases []Phrase, letter int) (*image.Gray, []Strip) {
	strips := make([]Strip, len(phrases))
	width, height := 0, letter
	for i, p := range phrases {
		strips[i] = Strip{height - letter/2, height + p.Dy() + letter/2, image.Pt(letter, height).Sub(p.Min)}
		width, height = max(width, p.Dx()), height+p.Dy()+letter
	}
	sheet := blank(width+2*letter, height)
	for i, p := range phrases {
		for _, m := range p.Marks {
			area := m.Inset(-2).Intersect(picture.Rect)
			for y := area.Min.Y; y < area.Max.Y; y++ {
				copy(row(sheet, y+strips[i].Shift.Y)[area.Min.X+strips[i].Shift.X:], row(picture, y)[area.Min.X:area.Max.X])
			}
		}
	}
	return sheet, strips
}
