package recognise

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/layout"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
	"rfaudit/rules"
)

// sentence is a sentence, a heading or a labelled line, joined again where line breaks had cut it.
type sentence struct {
	text string
	// lower is the text in lower case, on one line with single spaces.
	lower string
	cues  vocab.Cues
	// offset is where the text starts in its passage.
	offset  int
	passage *passage
	// order is the place among all sentences and rows; group is shared by the sentences between two tables.
	order, group int
	// row is set where the sentence stands for the one row of a table.
	row *record
	// section is the radio or mode that the nearest heading above names.
	section string
	facts   facts
	ocr     bool
	// hasRunOfNumbers is set for a row of a table that was not found.
	hasRunOfNumbers bool
}

// passage is lines that run on from one another.
type passage struct {
	lines  []*layout.Line
	starts []int
}

func (s *sentence) place(start, end int) filing.Place {
	if s.row != nil {
		return s.row.at
	}
	start, end = start+s.offset, end+s.offset
	i := len(s.passage.starts) - 1
	for i > 0 && s.passage.starts[i] > start {
		i--
	}
	return s.passage.lines[i].PlaceOf(start-s.passage.starts[i], end-s.passage.starts[i])
}

func (s *sentence) at() filing.Place { return s.place(0, len(s.text)) }

func (s *sentence) quoted() filing.Sentence {
	return filing.Sentence{Text: strings.Join(strings.Fields(s.text), " "), At: s.at()}
}

// says reports whether one of the phrases, in lower case, is in the sentence. It may end inside a word, but not start there.
func (s *sentence) says(phrases ...string) bool {
	isLetter := func(b byte) bool { return b >= 'a' && b <= 'z' }
	for _, phrase := range phrases {
		for from := 0; ; from++ {
			at := strings.Index(s.lower[from:], phrase)
			if at < 0 {
				break
			}
			if from += at; from == 0 || !isLetter(phrase[0]) || !isLetter(s.lower[from-1]) {
				return true
			}
		}
	}
	return false
}

func containsAny(text string, phrases ...string) bool {
	for _, phrase := range phrases {
		if strings.Contains(text, phrase) {
			return true
		}
	}
	return false
}

// isConditional spots the wording of a rule, which says what holds if, and not what holds for this device.
func (s *sentence) isConditional() bool {
	return s.says(" if ", " when ", " whenever ", " unless ", " provided ", " except ", " once ", " shall ", "at or above", " whichever ") ||
		strings.HasPrefix(s.lower, " where ") && strings.Contains(s.lower, " is <")
}

// maxPassageLines bounds a passage, and with it the work on one sentence.
const maxPassageLines = 60

// sentencesOf joins lines into passages and cuts those into sentences.
func sentencesOf(lines []*layout.Line) []*sentence {
	var sentences []*sentence
	for len(lines) > 0 {
		count := 1
		for count < min(len(lines), maxPassageLines) && runsOn(lines[count-1], lines[count]) {
			count++
		}
		sentences = append(sentences, cutPassage(lines[:count])...)
		lines = lines[count:]
	}
	return sentences
}

// runsOn reports whether a line goes on from the one before.
func runsOn(before, line *layout.Line) bool {
	first, _ := utf8.DecodeRuneInString(line.Text)
	last, _ := utf8.DecodeLastRuneInString(before.Text)
	words := strings.Fields(before.Text)
	if len(words) == 0 || layout.IsNumberedHeading(line.Text) && !strings.ContainsRune("=<≤", last) {
		return false
	}
	lastWord := words[len(words)-1]
	hasNumber := strings.ContainsAny(before.Text, "0123456789")
	switch {
	case strings.ContainsRune("=≈<≤", first) || first == '/' && strings.Contains(before.Text, "=") || strings.ContainsRune("=+×*/√(<≤·", last) && !before.Whole:
		return true
	case layout.IsNumberedHeading(before.Text) && unicode.IsUpper(first) && len(before.Text) < 80:
		return false
	case isSecondUnit(before.Text, line.Text), unicode.IsDigit(last) && startsWithUnit(line.Text), !before.Whole && closesBracket(before.Text, line.Text):
		return true
	case before.Whole && line.Whole:
		return last == ':' && !unicode.IsLetter(first)
	case hasNumber && strings.Contains(before.Text, "  ") && strings.Contains(line.Text, "  ") && unicode.IsLetter(first):
		return false
	case len(before.Text) > 70 && !line.Break && (last == ',' || isAbbreviation(lastWord) || unicode.IsLower(last) && vocab.CuesOf(lastWord) != 0 && strings.Contains(before.Text, ", ")):
		return true
	case last == '.' && !isAbbreviation(lastWord), isLabelled(line.Text) && (len(words) >= 4 || hasNumber || !unicode.IsLower(first)):
		return false
	case unicode.IsLower(first) || strings.ContainsRune(").,]", first):
		return true
	case unicode.IsUpper(first):
		unit, _ := lex.UnitAt(line.Text, 0)
		joins := last == ',' || lastWord[0] >= 'a' && vocab.CuesOf(lastWord).Has(vocab.Filler)
		return unit != filing.NoUnit && unicode.IsDigit(last) || joins || len(before.Text) > 60 && len(words) > 8 && !line.Break && (unicode.IsLetter(last) || unicode.IsDigit(last) && unicode.IsLetter(rune(lastWord[0]))) && !isLabelled(before.Text)
	case first == '-' || first == '•' || first == '·' && len(line.Text) > 25:
		return len(line.Text) > 1 && unicode.IsDigit(rune(line.Text[1])) && !hasNumber
	}
	return !hasNumber || len(line.Text) < 3 || len(before.Text) < 3 || len(before.Text) > 50 && !strings.Contains(before.Text, "=") && !isLabelled(before.Text) ||
		lastWord[0] >= 'a' && vocab.CuesOf(lastWord).Has(vocab.Filler) || last == ':'
}

// isLabelled reports whether a line opens with a short label and its colon or equals sign.
func isLabelled(text string) bool {
	at := strings.IndexAny(text, ":=")
	return at > 0 && at < 70 && at < len(text)-1 && (unicode.IsUpper(rune(text[0])) && len(strings.Fields(text[:at])) <= 9 || at < 6 && unicode.IsLetter(rune(text[0])))
}

func isAbbreviation(word string) bool {
	word = strings.ToLower(strings.TrimLeft(strings.TrimSuffix(word, "."), "([/"))
	switch word {
	case "max", "min", "ant", "no", "freq", "avg", "calc", "approx", "incl", "tol", "ch", "dist", "sep", "cond", "meas", "num", "lin", "est", "nom", "ave", "eq", "fig":
		return true
	}
	return len(word) > 2 && word[len(word)-2] == '.' && unicode.IsLetter(rune(word[len(word)-1]))
}

func cutPassage(lines []*layout.Line) []*sentence {
	whole := &passage{lines: lines}
	var joined strings.Builder
	for _, line := range lines {
		whole.starts = append(whole.starts, joined.Len())
		joined.WriteString(line.Text)
		joined.WriteByte('\n')
	}
	text := arrowsAsEquals.Replace(withoutUnticked(joined.String()))
	var sentences []*sentence
	start := 0
	for at := 0; at < len(text); at++ {
		if at < len(text)-1 && !endsSentence(text, start, at) {
			continue
		}
		if part := strings.TrimRight(text[start:at+1], " \n"); strings.TrimSpace(part) != "" {
			lower := " " + strings.ToLower(strings.Join(strings.Fields(part), " ")) + " "
			sentences = append(sentences, &sentence{text: part, lower: lower, cues: vocab.CuesOf(part), offset: start, passage: whole, ocr: lines[0].OCR})
		}
		for start = at + 1; start < len(text) && (text[start] == ' ' || text[start] == '\n'); {
			start++
		}
		at = max(at, start-1)
	}
	return sentences
}

// maxSentence bounds the bytes of a sentence in text that has no full stops.
const maxSentence = 2000

func endsSentence(text string, start, at int) bool {
	if text[at] != '.' || at+2 >= len(text) || text[at+1] != ' ' && text[at+1] != '\n' {
		return at-start > maxSentence && text[at] == ' '
	}
	next, _ := utf8.DecodeRuneInString(strings.TrimLeft(text[at+1:], " \n"))
	word := text[start+strings.LastIndexAny(text[start:at], " \n")+1 : at+1]
	opens := unicode.IsUpper(next) || (next == '(' || next == '[' || unicode.IsDigit(next)) && at > 0 && text[at-1] != ' ' && text[at-1] != '.' && (len(word) > 2 || word == "W." || word == "m.")
	article := strings.HasPrefix(strings.TrimLeft(text[at+1:], " \n"), "The ")
	return opens && (article || !isAbbreviation(word)) && at-start > 3
}

// modeNamed gives the text as the name of a radio or mode, if it is one and names no other.
func modeNamed(text string) string {
	text = strings.Trim(strings.Join(strings.Fields(text), " "), " -:,.■•<>[]")
	if len(text) > 70 || text == "" {
		return ""
	}
	radios := rules.RadiosOf(text)
	if len(radios) == 1 || len(radios) == 0 && len(text) < 40 && containsAny(strings.ToLower(text), "fsk", "srd", "vhf", "uhf", "rfid", "ofdm") || len(radios) == 0 && len(text) < 25 && namesGHzBand(text) {
		return text
	}
	return ""
}

const (
	tickedBoxes   = "■☒☑"
	untickedBoxes = "□☐"
)

// withoutUnticked blanks the options of a form that are not ticked, and keeps every byte in its place.
func withoutUnticked(text string) string {
	if !strings.ContainsAny(text, untickedBoxes) {
		return text
	}
	kept := []byte(text)
	blanking := false
	for at, r := range text {
		blanking = strings.ContainsRune(untickedBoxes, r) || blanking && r != '\n' && !strings.ContainsRune(tickedBoxes, r)
		for i := range utf8.RuneLen(r) * boolRank(blanking && r != utf8.RuneError) {
			kept[at+i] = ' '
		}
	}
	return string(kept)
}

// isSecondUnit reports whether a line holds only the quantity that ends the line before, in another unit.
func isSecondUnit(before, line string) bool {
	if len(line) > 30 || len(before) > 200 {
		return false
	}
	own, earlier := lex.Tokens(line, lex.Style{}), lex.Tokens(before, lex.Style{})
	if len(own) != 1 || len(earlier) == 0 || own[0].Unit == filing.NoUnit {
		return false
	}
	last := earlier[len(earlier)-1]
	return last.Unit != own[0].Unit && lex.DimensionOf(last.Unit) == lex.DimensionOf(own[0].Unit)
}

// isFormLine reports whether the sentence is a short label with its value.
func (s *sentence) isFormLine() bool {
	at := strings.IndexAny(s.text, ":=")
	if gap := strings.Index(s.text, "  "); at < 0 {
		at = gap
	}
	labelled := at > 0 && at < len(s.text)-1 || len(s.facts) > 0 && strings.Count(s.lower, " ") < 12 && !strings.HasSuffix(s.text, ".")
	return labelled && len(s.text) < 130 && !layout.IsNumberedHeading(s.text)
}

// opensForm reports whether the line names the mode that the following lines are about.
func (s *sentence) opensForm() bool {
	return len(s.facts) == 0 && (modeNamed(s.text) != "" || s.cues.Has(vocab.Mode) && !s.cues.Has(vocab.Verdict|vocab.Result|vocab.ExposureWord))
}

func (s *sentence) isMostlyNumbers() bool {
	tokens := lex.Tokens(s.text, lex.Style{})
	numbers, decimals := 0, false
	for _, token := range tokens {
		numbers, decimals = numbers+boolRank(token.Kind == lex.Number), decimals || token.Kind == lex.Number && token.Figure.Step < 1
	}
	return decimals && 3*numbers >= len(tokens) && !layout.IsNumberedHeading(s.text)
}

func namesGHzBand(text string) bool {
	squashed := strings.ReplaceAll(" "+strings.ToLower(text), " g", "g")
	return containsAny(squashed, "2.4g", " 5g", "(5g", "5.2g", "5.8g")
}

func startsWithUnit(text string) bool {
	unit, end := lex.UnitAt(text, 0)
	return unit != filing.NoUnit && unit != lex.Numeric && (end == len(text) || text[end] == ',' || text[end] == '.')
}

// arrowsAsEquals keeps every byte in its place.
var arrowsAsEquals = strings.NewReplacer(":=", " =", "->", " =", "=>", " =", "→", " = ", "⇒", " = ")

// isScrambled spots the cells of a table, one to a line, that made no table.
func (s *sentence) isScrambled() bool {
	if s.row != nil {
		return s.row.unaligned
	}
	bare := 0
	for line := range strings.Lines(s.text) {
		bare += boolRank(len(line) > 1 && strings.Trim(line, "0123456789.,±-\n ") == "")
	}
	return bare > 2
}

// closesBracket reports whether a line soon closes the bracket that the one before leaves open.
func closesBracket(before, line string) bool {
	at := strings.IndexAny(line, "()")
	return at >= 0 && at < 30 && line[at] == ')' && strings.LastIndexByte(before, '(') > strings.LastIndexByte(before, ')')
}
