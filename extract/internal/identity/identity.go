// Package identity finds who filed an exhibit and when. It leaves a field empty rather than guess.
package identity

import (
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
)

// Of reads the identity that a document prints on its cover, in its margins or under its signature.
func Of(document *doc.Document) filing.Identity {
	text := withoutCitedBlocks(passagesOf(document))
	number := reportNumber(text)
	return filing.Identity{
		FCCID: fccID(text), IC: icNumber(text), ReportNumber: number,
		Lab: lab(text, number != ""), Date: issueDate(text),
	}
}

// Only the two ends of a long report are searched: the middle holds calibration dates and other makers' parts.
const (
	openingBlocks = 250
	closingBlocks = 40
	rowsPerTable  = 80
	longestLine   = 600
)

// passage is a line or a table row. Tabs stand between its cells, and for wide gaps.
type passage struct {
	text string
	// lower has the same byte offsets as text.
	lower    string
	openings openings
	margin   bool
	// page counts from the document's first. It is 0 in a margin, and in a format without pages.
	page int
	ocr  bool
	// appendix is set in the last pages of a long report, which are mostly plots.
	appendix bool
	// row and below are set in a table, where a label may stand over its value.
	row, below []*doc.Cell
}

// onCover is true on the first page; without pages, the first lines stand for it.
func onCover(text []passage, i int) bool {
	const coverLines = 40
	return !text[i].margin && (text[i].page == 1 || text[i].page == 0 && i < coverLines)
}

// bodyStart is the index of the first passage that is not in a margin.
func bodyStart(text []passage) int {
	if i := slices.IndexFunc(text, func(p passage) bool { return !p.margin }); i >= 0 {
		return i
	}
	return len(text)
}

// sentenceBefore gives the end of the line above, if a sentence runs on from it into passage i.
func sentenceBefore(text []passage, i int) string {
	if i == 0 || text[i].row != nil || text[i-1].row != nil || text[i-1].margin != text[i].margin {
		return ""
	}
	above := text[i-1].text
	words := strings.Fields(above)
	if len(words) == 0 || strings.Contains(above, "\t") {
		return ""
	}
	last := words[len(words)-1]
	if len(words) < 4 && !hasWord(lowerASCII(words[0]), "contains") || len(words) >= 4 && (last[0] < 'a' || strings.HasSuffix(last, ".")) {
		return ""
	}
	return lastSentence(text[i-1].lower)
}

func lastSentence(lower string) string { return lower[strings.LastIndex(lower, ". ")+1:] }

func passagesOf(document *doc.Document) []passage {
	passages := make([]passage, 0, len(document.Margins)+min(len(document.Blocks), openingBlocks+closingBlocks))
	add := func(p passage) {
		if p.text = strings.ReplaceAll(p.text[:min(len(p.text), longestLine)], "：", ":"); p.text != "" {
			p.lower = lowerASCII(p.text)
			p.openings = openingsOf(p.lower)
			passages = append(passages, p)
		}
	}
	for i := range document.Margins {
		add(passage{text: lineText(&document.Margins[i]), margin: true, ocr: document.Margins[i].OCR})
	}
	for i, block := range document.Blocks {
		switch {
		case i >= openingBlocks && i < len(document.Blocks)-closingBlocks:
		case block.Line != nil:
			add(passage{text: lineText(block.Line), page: block.Page(), ocr: block.Line.OCR, appendix: i >= openingBlocks})
		case block.Table != nil:
			rows := block.Table.Rows
			for r, row := range rows[:min(len(rows), rowsPerTable)] {
				p := passage{text: rowText(row), row: row, page: block.Page(), ocr: block.Table.OCR, appendix: i >= openingBlocks}
				if r+1 < len(rows) {
					p.below = rows[r+1]
				}
				add(p)
			}
		}
	}
	return passages
}

func lineText(line *doc.Line) string {
	var text strings.Builder
	text.Grow(len(line.At.Source))
	for i, word := range line.Words {
		switch {
		case i == 0:
		case line.Em > 0 && word.Box.X0-line.Words[i-1].Box.X1 > 1.2*line.Em:
			text.WriteByte('\t')
		default:
			text.WriteByte(' ')
		}
		text.WriteString(word.Text)
	}
	return text.String()
}

func rowText(row []*doc.Cell) string {
	var cells []string
	for i, cell := range row {
		if cell.Text != "" && (i == 0 || cell != row[i-1]) {
			cells = append(cells, oneLine(cell))
		}
	}
	return strings.Join(cells, "\t")
}

func oneLine(cell *doc.Cell) string { return strings.ReplaceAll(cell.Text, "\n", " ") }

func lowerASCII(s string) string {
	lower := []byte(s)
	for i, c := range lower {
		if 'A' <= c && c <= 'Z' {
			lower[i] = c + 'a' - 'A'
		}
	}
	return string(lower)
}
