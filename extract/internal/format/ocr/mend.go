package ocr

import (
	"image"
	"slices"
	"strings"
	"unicode/utf8"

	"rfaudit/extract/internal/format/bitmap"
)

// mended holds tesseract's words against the marks that are really there: it puts back ± signs, decimal points and
// minus signs, and counts the marks that were not read with confidence.
func mended(phrase bitmap.Phrase, words []word, signs []image.Rectangle, letter int) (result []word, doubtful int) {
	var marks []bitmap.Mark
	for _, m := range phrase.Marks {
		// The bar of a ± may be a little wider than its cross.
		if !slices.ContainsFunc(signs, func(sign image.Rectangle) bool { return m.In(sign.Inset(-2)) }) {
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
		w.text = withSmallSigns(withoutEchoes(withBar(w.text, shares[i], letter), shares[i], letter), shares[i], phrase, letter)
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

// joined appends a word, closing the gap that an erased ± left or that tesseract saw beside a narrow digit.
func joined(words []word, next word, letter int) []word {
	n := len(words) - 1
	if n < 0 {
		return append(words, next)
	}
	last, gap := &words[n], next.box.Min.X-words[n].box.Max.X
	atSign := next.text == "±" || strings.HasSuffix(last.text, "±")
	inNumber := isDigit(last.text[len(last.text)-1]) && isDigit(next.text[0])
	if atSign && 2*gap < letter || inNumber && 5*gap < 2*letter && strings.HasSuffix(last.text, "1") {
		last.text, last.box = last.text+next.text, last.box.Union(next.box)
		return words
	}
	return append(words, next)
}

func hasDigit(w word) bool { return strings.ContainsAny(w.text, "0123456789") }

func isDecimal(text string) bool {
	return strings.Contains(text, ".") && isDigit(text[len(text)-1]) && strings.Trim(text, "0123456789.-") == ""
}

func isDigit(b byte) bool { return b >= '0' && b <= '9' }

func isNumberOf(text string, marks []bitmap.Mark) bool {
	return len(text) == len(marks) && strings.Trim(text, "0123456789.-") == ""
}

// withSignAt puts ± into a word that tesseract read across the place where it was erased.
func withSignAt(text string, marks []bitmap.Mark, sign image.Rectangle) string {
	// The signs that are already there lie to the left, and have no marks.
	done := ""
	if last := strings.LastIndex(text, "±"); last >= 0 {
		done, text = text[:last+len("±")], text[last+len("±"):]
		marks = marks[min(len(marks), utf8.RuneCountInString(done)-strings.Count(done, "±")):]
	}
	letters := []rune(text)
	before := 0
	for before < len(marks) && marks[before].Min.X < sign.Min.X {
		before++
	}
	before = min(before, len(letters))
	after := max(before, len(letters)-(len(marks)-before))
	return done + string(letters[:before]) + "±" + string(letters[after:])
}

// withBar tells ≤ and ≥, which tesseract lacks, by the bar under the sign.
func withBar(text string, marks []bitmap.Mark, letter int) string {
	if len(marks) < 2 || !strings.ContainsRune("<s=>2", rune(text[0])) {
		return text
	}
	sign, bar := marks[0], marks[1]
	if sign.Min.Y > bar.Min.Y {
		sign, bar = bar, sign
	}
	if 3*sign.Dy() < letter || 3*bar.Dy() > bar.Dx() || bar.Min.Y < sign.Max.Y || sign.Union(bar.Rectangle).Dx() > sign.Dx()+3 {
		return text
	}
	if whole := sign.Union(bar.Rectangle); text[0] == '2' && 4*whole.Dx() < 3*whole.Dy() {
		// A faint 2 falls into a curve and a bar too, but is narrower.
		return text
	}
	if text[0] == '>' || text[0] == '2' {
		return "≥" + text[1:]
	}
	return "≤" + text[1:]
}

// withoutEchoes drops the second reading that tesseract sometimes gives of one mark, as in DO01 and 2.55 for 2.5.
func withoutEchoes(text string, marks []bitmap.Mark, letter int) string {
	inTwoParts := strings.Count(text, "=") + strings.Count(text, "i") + strings.Count(text, ":")
	// A wide mark that is no m or w may be two letters that touch.
	touching := -strings.Count(strings.ToLower(text), "m") - strings.Count(strings.ToLower(text), "w")
	for _, m := range marks {
		if m.Dx() > letter {
			touching++
		}
	}
	if len(text)+inTwoParts != len(marks)+1 || touching > 0 {
		return text
	}
	for _, echo := range [...][2]string{{"O0", "0"}, {"0O", "0"}, {"S5", "5"}, {"5S", "5"}, {"55", "5"}, {"4d", "d"}, {"--", "-"}, {"#", ""}} {
		if strings.Contains(text, echo[0]) && text != echo[0] {
			return strings.Replace(text, echo[0], echo[1], 1)
		}
	}
	return text
}

// withSmallSigns spells numbers anew from their marks when tesseract has the digits and may have lost the rest.
func withSmallSigns(text string, marks []bitmap.Mark, phrase bitmap.Phrase, letter int) string {
	large := strings.Map(func(r rune) rune {
		if strings.ContainsRune(".,-~_:", r) {
			return -1
		}
		return r
	}, text)
	if digits := strings.TrimRight(large, "dBmWcMGHz"); digits == "" || strings.Trim(digits, "0123456789+/") != "" {
		return text
	}
	var number strings.Builder
	for _, m := range marks {
		switch low := phrase.Baseline - m.Max.Y; {
		case 2*m.Dy() > letter && large != "" && isDigit(large[0]) && 20*m.Dx() < 9*m.Dy():
			// No other digit is so narrow.
			number.WriteByte('1')
			large = large[1:]
		case 2*m.Dy() > letter && large != "":
			number.WriteByte(large[0])
			large = large[1:]
		case 4*m.Dy() <= letter && m.Dx() > 3*m.Dy()/2 && 6*low > letter && 3*low < 2*letter:
			number.WriteByte('-')
		case 4*m.Dy() <= letter && 3*m.Dx() <= letter && 10*max(low, -low) <= letter:
			number.WriteByte('.')
		default:
			return text
		}
	}
	if large != "" || number.Len() < len(text) {
		return text
	}
	return number.String()
}
