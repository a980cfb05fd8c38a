package ocr

import (
	"cmp"
	"context"
	"image"
	"regexp"
	"slices"
	"strings"
	"sync"

	"rfaudit/extract/internal/format/bitmap"
)

var unitWord = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[\[(]?(?:[kMG]Hz|dB[mid]?|mW(?:/cm(?:\^2)?)?|[cm]m)[\])]?[.,]?$`)
})

// rereadShortWords reads again, widened, the short words that may be unit signs or a cell's number: Korean and Japanese
// fonts squeeze ㎒ and ㎽ into the width of one character. It changes a word only into a unit, or into a number
// that is read with confidence and has a digit for each mark.
func rereadShortWords(ctx context.Context, program string, picture *image.Gray, phrases []bitmap.Phrase, words [][]word, letter int) error {
	const widen, sure, longest = 1.8, 90, 6
	var suspects []bitmap.Phrase
	var owners []int
	for i, phrase := range phrases {
		consider := func(marks []bitmap.Mark) {
			if box := boxOf(marks); box.Dx() >= letter && box.Dx() <= longest*letter {
				suspects, owners = append(suspects, bitmap.Phrase{Rectangle: box, Marks: marks}), append(owners, i)
			}
		}
		if len(words[i]) == 0 || phrase.Dx() <= longest*letter && !slices.ContainsFunc(words[i], func(w word) bool { return isFigure(w) || w.confidence >= sure }) {
			consider(phrase.Marks)
			continue
		}
		shares, _ := share(phrase.Marks, words[i], letter)
		for n, w := range words[i] {
			followsNumber := n > 0 && hasDigit(words[i][n-1])
			if w.confidence < sure && !hasDigit(w) && !unitWord().MatchString(respelled(w.text)) && (followsNumber || strings.ContainsAny(w.text, "[]()")) {
				consider(shares[n])
			}
		}
	}
	again, err := readPhrases(ctx, program, picture, suspects, letter, widen)
	for n, parts := range again {
		text := ""
		for _, part := range parts {
			text += part.text
		}
		if text = respelled(text); unitWord().MatchString(text) || len(parts) == 1 && parts[0].confidence >= sure && isNumberOf(text, suspects[n].Marks) {
			box, own := suspects[n].Rectangle, &words[owners[n]]
			*own = slices.DeleteFunc(*own, func(w word) bool { return w.box.Min.X >= box.Min.X-letter/2 && w.box.Min.X < box.Max.X })
			*own = append(*own, word{text, box, sure})
			slices.SortFunc(*own, func(a, b word) int { return cmp.Compare(a.box.Min.X, b.box.Min.X) })
		}
	}
	return err
}

// isFigure reports whether a word has a digit, and is no number with a letter misread into it.
func isFigure(w word) bool {
	return hasDigit(w) && (w.confidence >= leastConfidence+20 || strings.Trim(w.text, "0123456789.,-+") == "")
}
