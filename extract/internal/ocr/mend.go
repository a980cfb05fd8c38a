package ocr

import (
	"image"
	"slices"
	"strings"

	"rfaudit/extract/internal/bitmap"
)

// mended holds tesseract's words against the marks that are really there: it puts back ± signs, decimal points and
// minus signs, and counts the marks that were not read with confidence.
func mended(phrase bitmap.Phrase, words []word, signs []image.Rectangle, letter int) (result []word, doubtful int) {
	var marks []bitmap.Mark
	for _, m := range phrase.Marks {
		if !slices.ContainsFunc(signs, m.In) {
			marks = append(marks, m)
		}
	}
	var own []image.Rectangle
	for _, sign := range signs {
		if slices.ContainsFunc(phrase.Marks, func(m bitmap.Mark) bool { return m.Min == sign.Min }) {
			own = append(own, sign)
		}
	}
	slices.SortFunc(own, func(a, b image.Rectangle) int { return a.Min.X - b.Min.X })
	shares, unread := share(marks, words, letter)
	doubtful = unread
	for i, w := range words {
		if len(shares[i]) == 0 {
			continue
		}
		w.box = boxOf(shares[i])
		w.text = withSmallSigns(w.text, shares[i], phrase, letter)
		if w.confidence < leastConfidence && !isNumberOf(w.text, shares[i]) {
			doubtful += len(shares[i])
		}
		for ; len(own) > 0 && own[0].Min.X < w.box.Max.X; own = own[1:] {
			if own[0].Max.X <= w.box.Min.X+1 {
				result = joined(result, word{text: "±", box: own[0]}, letter)
			} else {
				w.text = withSignAt(w.text, shares[i], own[0])
			}
		}
		result = joined(result, w, letter)
	}
	for _, sign := range own {
		result = joined(result, word{text: "±", box: sign}, letter)
	}
	return result, doubtful
}

// share gives each mark to the word that covers it, or that a small sign stands next to, and counts those left over.
func share(marks []bitmap.Mark, words []word, letter int) (shares [][]bitmap.Mark, unread int) {
	shares = make([][]bitmap.Mark, len(words))
	for _, m := range marks {
		middle := (m.Min.X + m.Max.X) / 2
		nearest, distance := -1, letter/2
		for i, w := range words {
			// Tesseract often stretches a box to the right, over the next word.
			if d := max(0, w.box.Min.X-middle, middle-w.box.Max.X); d <= distance {
				nearest, distance = i, d
			}
		}
		if nearest < 0 {
			unread++
		} else {
			shares[nearest] = append(shares[nearest], m)
		}
	}
	return shares, unread
}

func boxOf(marks []bitmap.Mark) (box image.Rectangle) {
	for _, m := range marks {
		box = box.Union(m.Rectangle)
	}
	return box
}

// joined appends a word, closing the gap that an erased ± left.
func joined(words []word, next word, letter int) []word {
	if n := len(words) - 1; n >= 0 && (next.text == "±" || strings.HasSuffix(words[n].text, "±")) &&
		3*(next.box.Min.X-words[n].box.Max.X) < letter {
		words[n].text, words[n].box = words[n].text+next.text, words[n].box.Union(next.box)
		return words
	}
	return append(words, next)
}

func isNumberOf(text string, marks []bitmap.Mark) bool {
	return len(text) == len(marks) && strings.Trim(text, "0123456789.-") == ""
}

// withSignAt puts ± into a word that tesseract read across the place where it was erased.
func withSignAt(text string, marks []bitmap.Mark, sign image.Rectangle) string {
	letters := []rune(text)
	before := 0
	for before < len(marks) && marks[before].Min.X < sign.Min.X {
		before++
	}
	before = min(before, len(letters))
	after := max(before, len(letters)-(len(marks)-before))
	return string(letters[:before]) + "±" + string(letters[after:])
}

// withSmallSigns spells a number anew from its marks when tesseract has its digits and may have lost the rest.
func withSmallSigns(text string, marks []bitmap.Mark, phrase bitmap.Phrase, letter int) string {
	digits := strings.Map(func(r rune) rune {
		if strings.ContainsRune(".,-~_:", r) {
			return -1
		}
		return r
	}, text)
	if digits == "" || strings.Trim(digits, "0123456789") != "" {
		return text
	}
	var number strings.Builder
	for i, m := range marks {
		switch low := phrase.Baseline - m.Max.Y; {
		case 2*m.Dy() > letter && digits != "":
			number.WriteByte(digits[0])
			digits = digits[1:]
		case 4*m.Dy() <= letter && m.Dx() > 3*m.Dy()/2 && 6*low > letter && i == 0:
			number.WriteByte('-')
		case 4*m.Dy() <= letter && 4*m.Dx() <= letter && 10*max(low, -low) <= letter:
			number.WriteByte('.')
		default:
			return text
		}
	}
	if digits != "" || strings.Count(number.String(), ".") > 1 {
		return text
	}
	return number.String()
}
