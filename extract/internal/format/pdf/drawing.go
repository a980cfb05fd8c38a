package pdf

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/format/ruled"
)

// Tolerances, in points.
const (
	maxRulingWidth = 3.2
	// A filled shape or an image within these sizes may be a letter.
	minLetterHeight, maxLetterSize = 2.5, 24.0
	// Letters this near to each other belong to one region; the reach is wide so as to span the columns of a table.
	letterReachX, letterReachY = 90.0, 24.0
)

const (
	// minOutlinedLetters is the number of shapes from which a region is taken for text and not for a sign or a bullet.
	minOutlinedLetters = 12
	// maxCompared bounds the lists whose members are compared with each other.
	maxCompared = 2000
)

// shade is the lightness of a colour, from 0 for black to 1 for white. It is enough to tell fills apart.
type shade float64

func shadeOf(args operands) shade {
	switch len(args) {
	case 1:
		return shade(args[0].number)
	case 3:
		return shade(0.3*args[0].number + 0.59*args[1].number + 0.11*args[2].number)
	case 4:
		return shade(1 - min(1, 0.3*args[0].number+0.59*args[1].number+0.11*args[2].number+args[3].number))
	}
	return 0
}

type fill struct {
	box   filing.Box
	shade shade
}

type region struct {
	box     filing.Box
	letters int
}

// drawing holds the filled shapes of a page until it is known which are rulings and which are letters.
type drawing struct {
	thin, wide []fill
	regions    []region
}

func (d *drawing) addFill(box filing.Box, s shade) {
	if min(box.X1-box.X0, box.Y1-box.Y0) > maxRulingWidth {
		if s > 0.1 && len(d.wide) < maxCompared {
			d.wide = append(d.wide, fill{box, s})
		}
	} else if len(d.thin) < maxPageItems {
		d.thin = append(d.thin, fill{box, s})
	}
}

// backgrounds are the wide fills of a page from the top down, each with the lowest edge of those up to it.
type backgrounds struct {
	fills []fill
	reach []float64
}

func backgroundsOf(wide []fill) backgrounds {
	slices.SortFunc(wide, func(a, b fill) int { return cmp.Compare(a.box.Y0, b.box.Y0) })
	b, lowest := backgrounds{wide, make([]float64, len(wide))}, math.Inf(-1)
	for i, f := range wide {
		lowest = max(lowest, f.box.Y1)
		b.reach[i] = lowest
	}
	return b
}

// isShading tells a sliver of a cell's background from a border: it lies along a wide fill of its own colour.
func (b backgrounds) isShading(sliver fill) bool {
	if sliver.shade <= 0.1 {
		return false
	}
	near, length := grow(sliver.box, 0.3, 0.3), max(sliver.box.X1-sliver.box.X0, sliver.box.Y1-sliver.box.Y0)
	for i := sort.SearchFloat64s(b.reach, near.Y0); i < len(b.fills) && b.fills[i].box.Y0 <= near.Y1; i++ {
		f := &b.fills[i]
		if math.Abs(float64(f.shade-sliver.shade)) > 0.004 {
			continue
		}
		if common := intersect(f.box, near); exists(common) && max(common.X1-common.X0, common.Y1-common.Y0) > length/3 {
			return true
		}
	}
	return false
}

func (d *drawing) addShape(box filing.Box) {
	if height := box.Y1 - box.Y0; height < minLetterHeight || height > maxLetterSize || box.X1-box.X0 > 4*maxLetterSize {
		return
	}
	joined := region{box, 1}
	d.regions = slices.DeleteFunc(d.regions, func(r region) bool {
		near := exists(intersect(grow(r.box, letterReachX, letterReachY), box))
		if near {
			joined = region{joined.box.Union(r.box), joined.letters + r.letters}
		}
		return near
	})
	if len(d.regions) < maxCompared {
		d.regions = append(d.regions, joined)
	}
}

// image notes an image, which fills the unit square.
func (p *painter) image(object *xobject) {
	box := intersect(p.ctm.bounds(filing.Box{X1: 1, Y1: 1}), p.clip)
	if !exists(box) || p.isOnHiddenLayer() {
		return
	}
	if p.page.Number == 1 && object.image && len(p.firstImages) < maxCompared {
		p.firstImages = append(p.firstImages, placedImage{object.stream, box})
	}
	width, height := box.X1-box.X0, box.Y1-box.Y0
	pictures := p.page.Pictures
	if last := len(pictures) - 1; last >= 0 && (continues(pictures[last].Box, box) || last >= maxCompared) {
		pictures[last].Box = pictures[last].Box.Union(box)
		return
	}
	if max(width, height) <= maxLetterSize/2 && min(width, height) > 1 {
		p.drawing.addShape(box)
		return
	}
	p.page.Pictures = append(pictures, ruled.Picture{Box: box, ID: object.id})
}

// continues reports whether next is a further band of the same image; printer drivers slice images.
func continues(box, next filing.Box) bool {
	const slack = 0.5
	sameColumns := math.Abs(box.X0-next.X0) < slack && math.Abs(box.X1-next.X1) < slack
	sameRows := math.Abs(box.Y0-next.Y0) < slack && math.Abs(box.Y1-next.Y1) < slack
	return (sameColumns || sameRows) && exists(intersect(grow(box, slack, slack), next))
}

// placeSlivers makes rulings of the thin fills that are not shading. A colour that draws borders
// elsewhere on the page does so along its own fills too, as around a heading in the borders' colour.
func (p *painter) placeSlivers() {
	const shortestBorder = 8
	var doubtful []fill
	draws, behind := map[shade]bool{}, backgroundsOf(p.drawing.wide)
	for i, sliver := range p.drawing.thin {
		if i%1024 == 0 {
			p.file.stopIfCancelled()
		}
		if behind.isShading(sliver) {
			doubtful = append(doubtful, sliver)
			continue
		}
		p.addRuling(sliver.box)
		if b := sliver.box; sliver.shade > 0.1 && sliver.shade < 1 && max(b.X1-b.X0, b.Y1-b.Y0) > shortestBorder {
			draws[sliver.shade] = true
		}
	}
	for _, sliver := range doubtful {
		if draws[sliver.shade] {
			p.addRuling(sliver.box)
		}
	}
}

// finish settles what the page's shapes, images and hidden text are.
func (p *painter) finish() {
	p.placeCheckBoxes()
	p.placeSlivers()
	// Dotted and patterned borders are drawn as thin images.
	p.page.Pictures = slices.DeleteFunc(p.page.Pictures, func(picture ruled.Picture) bool {
		thin := min(picture.Box.X1-picture.Box.X0, picture.Box.Y1-picture.Box.Y0) <= maxRulingWidth
		if thin {
			p.addRuling(picture.Box)
		}
		return thin
	})
	for _, r := range p.drawing.regions {
		if r.letters >= minOutlinedLetters {
			p.page.Pictures = append(p.page.Pictures, ruled.Picture{Box: r.box, Outlines: true})
		}
	}
	// Hidden text over an image is some scanner's guess at it, and must not be trusted as if it were printed.
	for _, g := range p.hidden {
		over := func(picture ruled.Picture) bool { return contains(picture.Box, point{g.X, g.Y}) }
		if !slices.ContainsFunc(p.page.Pictures, over) {
			p.page.Glyphs = append(p.page.Glyphs, g)
		}
	}
}
