// Package compose puts a document together from paragraphs and grids, within the limits.
package compose

import (
	"strconv"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/format/limit"
)

// Builder collects blocks. Past a limit it drops what follows, and Finish gives the error.
type Builder struct {
	document            doc.Document
	images              Images
	cells, words, lines int
	err                 error
}

// New starts a document of the given format.
func New(format string) *Builder {
	return &Builder{document: doc.Document{Format: format}, images: Images{}}
}

// Finish returns the document, or the first error.
func (b *Builder) Finish() (*doc.Document, error) {
	if b.err != nil {
		return nil, b.err
	}
	return &b.document, nil
}

// Fail records the first reason for which the file cannot be read.
func (b *Builder) Fail(err error) {
	if b.err == nil {
		b.err = err
	}
}

// Failed reports whether reading on is of no use.
func (b *Builder) Failed() bool { return b.err != nil }

// Line adds a line, unless it is empty.
func (b *Builder) Line(line *doc.Line) {
	b.words += len(line.Words)
	switch {
	case b.words > limit.Words:
		b.Fail(limit.Exceeded(limit.Words, "words"))
	case b.lines >= limit.Lines:
		b.Fail(limit.Exceeded(limit.Lines, "lines"))
	case len(line.Words) > 0:
		b.lines++
		b.document.Blocks = append(b.document.Blocks, doc.Block{Line: line})
	}
}

// Paragraph adds raw text, a line for each "\n".
func (b *Builder) Paragraph(text string, at filing.Place) {
	first := true
	for part := range strings.SplitSeq(text, "\n") {
		words := Words(part)
		b.Line(&doc.Line{Words: words, Break: first, At: at})
		first = len(words) == 0
	}
}

// Margin adds the lines of a running header or footer that are not there yet.
func (b *Builder) Margin(text string, at filing.Place) {
	const mostMargins = 200
	for part := range strings.SplitSeq(text, "\n") {
		line := doc.Line{Words: Words(part), Break: true, At: at}
		if len(line.Words) > 0 && len(b.document.Margins) < mostMargins && !b.hasMargin(line.Text()) {
			b.document.Margins = append(b.document.Margins, line)
		}
	}
}

func (b *Builder) hasMargin(text string) bool {
	for i := range b.document.Margins {
		if b.document.Margins[i].Text() == text {
			return true
		}
	}
	return false
}

// Images holds, for the pictures of a document that have one, a way to load the image file.
type Images map[*doc.Picture]func() ([]byte, error)

// Picture adds a picture. load is nil when the file does not hold the image.
func (b *Builder) Picture(picture doc.Picture, load func() ([]byte, error)) {
	if b.lines++; b.lines > limit.Lines {
		b.Fail(limit.Exceeded(limit.Lines, "lines"))
		return
	}
	b.document.Blocks = append(b.document.Blocks, doc.Block{Picture: &picture})
	if load != nil {
		b.images[&picture] = load
	}
}

// Images returns the images of the pictures added.
func (b *Builder) Images() Images { return b.images }

// Unread records a part that could not be decoded.
func (b *Builder) Unread(reason string, at filing.Place) {
	b.document.Unread = append(b.document.Unread, filing.Unread{Reason: reason, At: at})
}

// Fits reports whether so many more slots are within the limit, and fails the document if not.
func (b *Builder) Fits(slots int) bool {
	if b.cells+slots > limit.Cells {
		b.Fail(limit.Exceeded(limit.Cells, "table cells"))
	}
	return b.err == nil
}

// Table adds a grid, unless it is empty. Short rows and nil slots get empty cells, at the place that placeOf gives.
func (b *Builder) Table(rows [][]*doc.Cell, placeOf func(row, column int) filing.Place) {
	width := 0
	for _, row := range rows {
		width = max(width, len(row))
	}
	if width == 0 || !b.Fits(width*len(rows)) {
		return
	}
	b.cells += width * len(rows)
	for r, row := range rows {
		row = append(row, make([]*doc.Cell, width-len(row))...)
		for c := range row {
			if row[c] == nil {
				row[c] = &doc.Cell{At: placeOf(r, c)}
			}
		}
		rows[r] = row
	}
	b.document.Blocks = append(b.document.Blocks, doc.Block{Table: &doc.Table{Rows: rows}})
}

// Words cleans raw text and splits it into words without boxes.
func Words(text string) []doc.Word {
	var words []doc.Word
	for field := range strings.FieldsSeq(doc.Clean(text)) {
		if words = append(words, doc.Word{Text: field}); len(words) > limit.Words {
			break
		}
	}
	return words
}

// CellText cleans raw text, leaving single spaces between words and no empty line.
func CellText(text string) string {
	text = strings.TrimSpace(doc.Clean(text))
	if !strings.Contains(text, "\n") && !strings.Contains(text, "  ") {
		return text
	}
	var lines []string
	for line := range strings.SplitSeq(text, "\n") {
		if fields := strings.Fields(line); len(fields) > 0 {
			lines = append(lines, strings.Join(fields, " "))
		}
	}
	return strings.Join(lines, "\n")
}

// CellName is the spreadsheet name, such as F7, of a slot counted from 0.
func CellName(row, column int) string {
	letters := ""
	for n := column + 1; n > 0; n = (n - 1) / 26 {
		letters = string(rune('A'+(n-1)%26)) + letters
	}
	return letters + strconv.Itoa(row+1)
}

// Raised writes superscript text as the document holds it: after a caret, unless it is an ordinal ending or a mark.
func Raised(text string) string {
	core := strings.TrimSpace(text)
	switch core {
	case "", "st", "nd", "rd", "th", "®", "™", "TM", "©", "°", "*", "**", "²", "³":
		return text
	}
	if strings.Contains(core, "/") && core[0] != '(' {
		core = "(" + core + ")"
	}
	if strings.HasSuffix(text, " ") {
		core += " "
	}
	return "^" + core
}
