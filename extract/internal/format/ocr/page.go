package ocr

import (
	"cmp"
	"context"
	"errors"
	"image"
	"math"
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/format/bitmap"
	"rfaudit/extract/internal/format/ruled"
)

// Sizes in pixels, and counts.
const (
	// Tesseract reads best when capitals are about idealLetter high.
	lowestLetter, idealLetter, highestLetter = 22, 30, 48
	mostPixels                               = 36_000_000
	// A page of small print has a third as many marks; a photograph or a plot of noise has more.
	mostMarks = 30_000
	// mostHidden is the most letters that one large mark counts for, so that a logo does not outweigh a page.
	mostHidden = 15
	// mostPhrases at one time keep a sheet within the height that tesseract takes.
	mostPhrases = 180
)

// Under leastConfidence a word is doubtful; with more than mostDoubt of its marks doubtful, so is a picture.
// Past hopeless, what OCR gives is noise.
const (
	leastConfidence = 50
	mostDoubt       = 0.15
	hopeless        = 0.45
)

var errNoText = errors.New("OCR found no legible text in this picture; check it by eye")

// reading is what OCR made of one picture, in pixels of the picture as it was turned and scaled.
type reading struct {
	size image.Point
	// turns counts the clockwise quarter turns that set the picture upright.
	turns   int
	glyphs  []ruled.Glyph
	rulings []image.Rectangle
	// marks counts the letters and signs in the picture, and doubtful those not read with confidence.
	marks, doubtful int
	// hasGap says that something in line with a figure, such as its unit, could not be read.
	hasGap bool
}

func (r *reading) doubt() float64 { return float64(r.doubtful) / float64(max(r.marks, 1)) }

// readPicture reads a picture whichever way up it lies. It changes the picture.
func readPicture(ctx context.Context, program string, picture *image.Gray) (*reading, error) {
	const fewestToTurn = 100
	bitmap.Whiten(picture)
	marks := bitmap.Marks(picture)
	turns := 0
	if bitmap.IsSideways(marks) {
		picture, turns = bitmap.Turned(picture), 1
		marks = bitmap.Marks(picture)
	}
	letter := bitmap.LetterHeight(marks)
	if letter == 0 && !slices.ContainsFunc(marks, func(m bitmap.Mark) bool { return m.Dx() > 20 && m.Dy() > 4 }) {
		return &reading{size: picture.Rect.Size()}, nil
	}
	if letter == 0 {
		return nil, errNoText
	}
	if letter < lowestLetter || letter > highestLetter {
		factor := min(idealLetter/float64(letter), math.Sqrt(mostPixels/float64(len(picture.Pix))))
		picture, letter = bitmap.Scaled(picture, factor, factor), max(4, int(float64(letter)*factor))
	}
	picture = bitmap.Straightened(picture)
	asItWas := bitmap.Gray(picture)
	first, err := readUpright(ctx, program, picture, letter, turns)
	if err != nil || first.doubt() < hopeless || first.marks < fewestToTurn {
		return first, err
	}
	second, err := readUpright(ctx, program, bitmap.Turned(bitmap.Turned(asItWas)), letter, turns+2)
	if err == nil && second.doubt() < first.doubt()/2 {
		return second, nil
	}
	return first, nil
}

func readUpright(ctx context.Context, program string, picture *image.Gray, letter, turns int) (*reading, error) {
	r := &reading{size: picture.Rect.Size(), turns: turns, rulings: bitmap.TakeRulings(picture, letter)}
	marks := bitmap.Marks(picture)
	if len(marks) > mostMarks {
		return nil, errNoText
	}
	phrases, large := bitmap.Phrases(marks, r.rulings, letter)
	for _, m := range large {
		// What is too large for a letter may be a block of blurred or overprinted ones.
		hidden := min(m.Ink/(letter*letter), mostHidden)
		r.marks, r.doubtful = r.marks+hidden, r.doubtful+hidden
	}
	signs := bitmap.TakePlusMinus(picture, marks, letter)
	for _, p := range phrases {
		if p.Sign != "" {
			r.addWords(p, []word{{text: p.Sign, box: p.Rectangle}}, letter)
		}
	}
	phrases = slices.DeleteFunc(phrases, func(p bitmap.Phrase) bool { return p.Sign != "" })
	words, err := readPhrases(ctx, program, picture, phrases, letter, 1)
	if err != nil {
		return nil, err
	}
	if err := rereadShortWords(ctx, program, picture, phrases, words, letter); err != nil {
		return nil, err
	}
	var lost, numbers []bitmap.Phrase
	for i, phrase := range phrases {
		sure, doubtful := mended(phrase, words[i], signs, letter)
		r.marks, r.doubtful = r.marks+len(phrase.Marks), r.doubtful+doubtful
		if doubtful == len(phrase.Marks) && !slices.ContainsFunc(sure, hasDigit) {
			lost = append(lost, phrase)
			continue
		}
		if r.addWords(phrase, sure, letter); len(sure) == 1 && isDecimal(sure[0].text) {
			numbers = append(numbers, phrase)
		}
	}
	r.hasGap = slices.ContainsFunc(lost, func(gap bitmap.Phrase) bool {
		return slices.ContainsFunc(numbers, func(n bitmap.Phrase) bool { return gap.Min.Y < n.Max.Y && n.Min.Y < gap.Max.Y })
	})
	return r, nil
}

// readPhrases gives the words of each phrase, which it first widens by a factor.
func readPhrases(ctx context.Context, program string, picture *image.Gray, phrases []bitmap.Phrase, letter int, widen float64) ([][]word, error) {
	var all [][]word
	for batch := range slices.Chunk(phrases, mostPhrases) {
		sheet, strips := bitmap.Stacked(picture, batch, letter)
		if widen != 1 {
			sheet = bitmap.Scaled(sheet, widen, 1)
		}
		words, err := recognise(ctx, program, sheet)
		if err != nil {
			return nil, err
		}
		for _, strip := range strips {
			all = append(all, wordsIn(strip, words))
		}
	}
	return all, nil
}

func wordsIn(strip bitmap.Strip, all []word) []word {
	var words []word
	for _, w := range all {
		if middle := (w.box.Min.Y + w.box.Max.Y) / 2; middle >= strip.Top && middle < strip.Bottom {
			w.box = w.box.Sub(strip.Shift)
			words = append(words, w)
		}
	}
	slices.SortStableFunc(words, func(a, b word) int { return cmp.Compare(a.box.Min.X, b.box.Min.X) })
	return words
}

func (r *reading) addWords(phrase bitmap.Phrase, words []word, letter int) {
	const capitalsPerEm = 0.7
	// Small differences in height are those of the letters that happen to be there.
	height := letter
	if 2*phrase.Letter > 3*letter {
		height = phrase.Letter
	}
	for _, w := range words {
		r.glyphs = append(r.glyphs, ruled.Glyph{
			Text: respelled(w.text), X: float64(w.box.Min.X), Y: float64(phrase.Baseline),
			Width: float64(w.box.Dx()), Size: float64(height) / capitalsPerEm,
		})
	}
}

// placed puts a reading where its picture lies on a page.
func (r *reading) placed(area filing.Box) ruled.Page {
	width, height := float64(r.size.X), float64(r.size.Y)
	scale := max(area.X1-area.X0, area.Y1-area.Y0) / max(width, height)
	place := func(x, y float64) (float64, float64) {
		w, h := width, height
		for range r.turns {
			x, y, w, h = y, w-x, h, w
		}
		return area.X0 + x*scale, area.Y0 + y*scale
	}
	page := ruled.Page{Width: area.X1, Height: area.Y1, OCR: true}
	for _, g := range r.glyphs {
		g.X, g.Y = place(g.X, g.Y)
		g.Width, g.Size, g.Turn = g.Width*scale, g.Size*scale, uint8(4-r.turns)%4
		page.Glyphs = append(page.Glyphs, g)
	}
	for _, line := range r.rulings {
		x0, y0 := place(float64(line.Min.X), float64(line.Min.Y))
		x1, y1 := place(float64(line.Max.X), float64(line.Max.Y))
		page.Rulings = append(page.Rulings, filing.Box{X0: min(x0, x1), Y0: min(y0, y1), X1: max(x0, x1), Y1: max(y0, y1)})
	}
	return page
}
