// Package plain reads plain text and Markdown, as people type it and as text extractors deliver it.
package plain

import (
	"strings"
	"unicode"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/format/compose"
	"rfaudit/extract/internal/format/limit"
)

const (
	tabStop = 8
	// em is the font size in display columns: a letter is about half as wide as it is high.
	em = 2
)

type sourceLine struct {
	text         string
	page, number int
}

func (l sourceLine) place() filing.Place { return filing.Place{Page: l.page, Line: l.number} }

func (l sourceLine) blank() bool { return strings.TrimSpace(l.text) == "" }

// Read reads decoded text whose lines end in "\n".
func Read(text string) (*doc.Document, error) {
	out := compose.New("text")
	Append(out, text, 1)
	return out.Finish()
}

// Append adds plain text, whose first line has the given number, to a document.
func Append(out *compose.Builder, text string, firstLine int) {
	if strings.Count(text, "\n") > 2*limit.Lines {
		out.Fail(limit.Exceeded(limit.Lines, "lines"))
		return
	}
	if strings.Count(text, "\f") > limit.Pages {
		out.Fail(limit.Exceeded(limit.Pages, "pages"))
		return
	}
	for line := range strings.Lines(text) {
		if len(line) > limit.LineBytes {
			out.Fail(limit.Exceeded(limit.LineBytes>>20, "MB for one line"))
			return
		}
	}
	if !out.Fits((strings.Count(text, "|") + strings.Count(text, "\t")) / 2) {
		return
	}
	lines := withoutMargins(out, splitPages(plainDisplayMath(text), firstLine))
	afterBreak := true
	for len(lines) > 0 && !out.Failed() {
		taken, isTable := readTable(out, lines)
		if isTable {
			afterBreak = true
		} else {
			for _, source := range lines[:taken] {
				line := &doc.Line{Words: wordsOf(stripLine(source.text)), Em: em, Break: afterBreak, At: source.place()}
				out.Line(line)
				afterBreak = len(line.Words) == 0
			}
		}
		lines = lines[taken:]
	}
}

// splitPages numbers the lines as an editor does. Text without a form feed has no page numbers.
func splitPages(text string, number int) [][]sourceLine {
	var pages [][]sourceLine
	paged := strings.Contains(text, "\f")
	for pageText := range strings.SplitSeq(text, "\f") {
		page := 0
		if paged {
			page = len(pages) + 1
		}
		lines := make([]sourceLine, 0, strings.Count(pageText, "\n")+1)
		for line := range strings.SplitSeq(pageText, "\n") {
			lines = append(lines, sourceLine{line, page, number})
			number++
		}
		number--
		pages = append(pages, lines)
	}
	return pages
}

// wordsOf splits a line at its spaces, and gives each word the columns that it had before it was cleaned.
func wordsOf(line string) []doc.Word {
	var words []doc.Word
	start, startColumn, column := -1, 0, 0
	endWord := func(end int) {
		if start < 0 {
			return
		}
		box := filing.Box{X0: float64(startColumn), X1: float64(column)}
		for field := range strings.FieldsSeq(doc.Clean(line[start:end])) {
			words = append(words, doc.Word{Text: field, Box: box})
		}
		start = -1
	}
	for i, r := range line {
		if unicode.IsSpace(r) {
			if endWord(i); len(words) > limit.Words {
				return words
			}
		} else if start < 0 {
			start, startColumn = i, column
		}
		if r == '\t' {
			column += tabStop - column%tabStop
		} else {
			column++
		}
	}
	endWord(len(line))
	return words
}
