// Package doc is the form that every file format is read into: lines, tables and pictures in reading order.
package doc

import (
	"strings"

	"rfaudit/extract/application"
	"rfaudit/extract/filing"
)

// Document is the content of one file. All its text has been through Clean.
type Document struct {
	Format string
	Blocks []Block
	// Margins holds the running headers and footers, once each; they are not among the blocks.
	Margins []Line
	// Letterhead is known only of a PDF.
	Letterhead application.Letterhead
	// Unread lists the parts that the reader could not decode.
	Unread []filing.Unread
}

// Block holds exactly one of its fields.
type Block struct {
	Line    *Line
	Table   *Table
	Picture *Picture
}

// Word is a run of characters without a space. Raised text follows a caret (cm^2, 10^-7);
// lowered text is joined with no mark (Pth).
type Word struct {
	Text string
	// Box is in points on a page. In plain text X0 and X1 count display columns and Y is 0; other formats have none.
	Box filing.Box
}

// Line is the words on one baseline, across the whole page, or one paragraph of a format without lines.
type Line struct {
	Words []Word
	// Em is the font size in the units of the boxes: 2 in plain text, 0 where words have no boxes.
	Em float64
	// Break is set when a blank line, a wide gap or the end of a paragraph comes before the line.
	Break bool
	OCR   bool
	At    filing.Place
}

// Text joins the words with single spaces.
func (l *Line) Text() string {
	size := 0
	for i := range l.Words {
		size += len(l.Words[i].Text) + 1
	}
	var text strings.Builder
	text.Grow(size)
	for i, word := range l.Words {
		if i > 0 {
			text.WriteByte(' ')
		}
		text.WriteString(word.Text)
	}
	return text.String()
}

// Table is a grid that the file itself marks: by rulings, markup or separators.
// Every row has the same length and no slot is nil; a merged cell is the same pointer in each slot that it covers.
// A sheet or a CSV file is one Table, titles, notes and empty rows included.
type Table struct {
	Rows [][]*Cell
	OCR  bool
}

// Cell is one cell of a Table. Its lines are joined with "\n".
type Cell struct {
	Text string
	At   filing.Place
}

// WholePage is the share of its page from which a picture is the page itself, or its background.
const WholePage = 0.6

// Picture is an image, or a drawing that may be outlined text, whose content has not been read.
type Picture struct {
	// Width and Height are the displayed size in points; 0 when unknown.
	Width, Height float64
	// PageShare is the part of its page that the picture covers; 0 when unknown.
	PageShare float64
	// Photograph is set when its pixels were looked at, and show no page or screen.
	Photograph bool
	// Why says why it was not read, and what to do about it.
	Why string
	At  filing.Place
}

// Page gives the page on which the block starts.
func (b Block) Page() int {
	switch {
	case b.Line != nil:
		return b.Line.At.Page
	case b.Picture != nil:
		return b.Picture.At.Page
	case len(b.Table.Rows) > 0 && len(b.Table.Rows[0]) > 0:
		return b.Table.Rows[0][0].At.Page
	}
	return 0
}
