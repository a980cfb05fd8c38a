package pictures

import (
	"strings"

	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/topic"
)

const (
	// A picture that covers the whole of a page with under fewWords of typed text is a scan.
	fewWords = 40
	// shortExhibit is the number of pages up to which a file on exposure is about nothing else.
	shortExhibit = 15
	// titleBlocks is the number of lines and tables among which a file names itself.
	titleBlocks = 12
	// headingWords is the most words that a heading or a caption has.
	headingWords = 12
)

// survey is what the text of a document says about its pictures.
type survey struct {
	blocks   []doc.Block
	texts    []text
	pages    map[int]page
	rowPages map[int]bool

	typedWords, ocrWords, lastPage int
	// isTopical says that exposure is spoken of, and isExhibit that the whole file is about it.
	isTopical, isExhibit bool
	// isOtherKind says that the title names photographs, a label, a manual or the like.
	isOtherKind bool
	// printsFigures says that the text could hold the calculation itself.
	printsFigures bool
}

type page struct {
	typedWords, ocrWords int
	hasFigures           bool
}

// text is the wording of a line or a table, in lower case.
type text struct {
	lower                       string
	words                       int
	isLine, topical, hasFigures bool
}

func textOf(block doc.Block) text {
	if block.Picture != nil {
		return text{}
	}
	t := text{isLine: block.Line != nil}
	if t.isLine {
		t.lower = strings.ToLower(block.Line.Text())
	} else {
		t.lower = strings.ToLower(wordingOf(block.Table))
	}
	if t.lower != "" {
		t.words = strings.Count(t.lower, " ") + 1
	}
	t.topical = topic.Exposure(t.lower)
	decimals := countDecimals(t.lower)
	t.hasFigures = decimals >= 1 && t.says("=") && t.says("dbm", "mw") || decimals >= 2 && t.says("=", "dbm", "mw") || decimals >= 4 && t.isLine
	return t
}

func wordingOf(table *doc.Table) string {
	var cells []string
	for _, row := range table.Rows {
		for c, cell := range row {
			if cell.Text != "" && (c == 0 || cell != row[c-1]) {
				cells = append(cells, cell.Text)
			}
		}
	}
	return strings.Join(cells, " ")
}

// countDecimals counts the points and commas between digits. A clause's number, such as 4.3.1, has one too.
func countDecimals(text string) int {
	isDigit := func(i int) bool { return text[i] >= '0' && text[i] <= '9' }
	count := 0
	for i := 1; i+1 < len(text); i++ {
		if (text[i] == '.' || text[i] == ',') && isDigit(i-1) && isDigit(i+1) {
			count++
			for i+1 < len(text) && (isDigit(i+1) || text[i+1] == '.') {
				i++
			}
		}
	}
	return count
}

func (t text) says(phrases ...string) bool {
	for _, phrase := range phrases {
		if strings.Contains(t.lower, phrase) {
			return true
		}
	}
	return false
}

func (t text) isShortLine() bool { return t.isLine && t.words <= headingWords }

// isExposureHeading tells "5 RF exposure" from a manual's warning, a line of the contents and a list of standards.
func (t text) isExposureHeading() bool {
	return t.topical && t.isShortLine() && !strings.HasSuffix(t.lower, ".") &&
		t.says("exposure", "sar", "mpe", "exclusion", "exemption", "hazard") &&
		!t.says("....", "statement", "warning", "caution", "notice", "complies")
}

// speaksOfCalculating tells the wording that leads to a calculation from a mere mention of exposure.
func (t text) speaksOfCalculating() bool {
	return t.topical && t.says("calculat", "formula", "equation", "threshold", "exclusion", "w/cm", "w/m", "447498")
}

func surveyOf(document *doc.Document, rowPages map[int]bool) *survey {
	s := &survey{blocks: document.Blocks, texts: make([]text, len(document.Blocks)), pages: map[int]page{}, rowPages: rowPages}
	var title []text
	calculates := len(rowPages) > 0
	for i, block := range document.Blocks {
		number, t := block.Page(), textOf(block)
		s.texts[i], s.lastPage = t, max(s.lastPage, number)
		p := s.pages[number]
		if block.Line != nil && block.Line.OCR || block.Table != nil && block.Table.OCR {
			p.ocrWords, s.ocrWords = p.ocrWords+t.words, s.ocrWords+t.words
		} else {
			p.typedWords, s.typedWords = p.typedWords+t.words, s.typedWords+t.words
		}
		p.hasFigures = p.hasFigures || t.hasFigures && (!t.isLine || t.says("=")) || t.speaksOfCalculating() && !t.isShortLine()
		s.pages[number] = p
		s.isTopical, s.printsFigures = s.isTopical || t.topical, s.printsFigures || t.hasFigures
		calculates = calculates || t.speaksOfCalculating()
		if t.words > 0 && len(title) < titleBlocks {
			title = append(title, t)
		}
	}
	for i := range document.Margins {
		title = append(title, textOf(doc.Block{Line: &document.Margins[i]}))
	}
	s.readTitle(title, calculates)
	return s
}

func (s *survey) readTitle(title []text, calculates bool) {
	// A file without pages is short by its words.
	const wordsPerPage = 300
	for _, t := range title {
		s.isExhibit = s.isExhibit || t.isExposureHeading()
		s.isOtherKind = s.isOtherKind || t.isShortLine() && t.says(otherKinds...)
	}
	s.isTopical = s.isTopical || s.isExhibit
	s.isOtherKind = s.isOtherKind && !s.isExhibit && !calculates
	isShort := s.lastPage <= shortExhibit && (s.lastPage > 0 || s.typedWords <= shortExhibit*wordsPerPage)
	s.isExhibit = isShort && (s.isExhibit || calculates)
}

// otherKinds name the other documents of an application.
var otherKinds = []string{
	"photo", "label", "manual", "user guide", "user's guide", "start guide", "installation guide", "schematic", "block diagram",
	"parts list", "bill of material", "confidentiality", "grant of equipment", "datasheet", "data sheet",
}

func (s *survey) isScan(p *doc.Picture) bool {
	return p.PageShare >= doc.WholePage && s.pages[p.At.Page].typedWords < fewWords
}

func (s *survey) isMostlyScans() bool { return s.typedWords < fewWords*s.lastPage }

// isCover reports whether a page is the first of several, and has nothing of a calculation on it.
func (s *survey) isCover(number int) bool {
	return number == 1 && s.lastPage > 2 && !s.pages[1].hasFigures && !s.rowPages[1]
}

// section is the stretch of a document that follows wording on exposure.
type section struct {
	open bool
	// page is the last page known to belong to it, and words the number read since the wording.
	page, words int
	// depth is that of its heading's number: 2 for "4.1", and 0 if it has none.
	depth int
}

// pass moves past a line or a table.
func (c *section) pass(s *survey, index int) {
	t, number := s.texts[index], s.blocks[index].Page()
	switch depth := t.headingDepth(); {
	case t.isExposureHeading():
		*c = section{open: true, page: number, depth: depth}
	case t.speaksOfCalculating() || s.isExhibit && (t.topical || t.hasFigures):
		*c = section{open: true, page: number, depth: c.depth}
	case !s.isExhibit && depth > 0 && depth <= c.depth:
		*c = section{}
	default:
		c.words += t.words
	}
}

func (c *section) covers(page int) bool {
	const mostWords = 250
	return c.open && page <= c.page+1 && c.words <= mostWords
}

// headingDepth counts the parts of the number that a heading starts with.
func (t text) headingDepth() int {
	number, rest, _ := strings.Cut(t.lower, " ")
	number = strings.TrimSuffix(number, ".")
	if !t.isShortLine() || number == "" || strings.Trim(number, "0123456789.") != "" || rest == "" || strings.ContainsAny(rest, "0123456789") {
		return 0
	}
	return strings.Count(number, ".") + 1
}
