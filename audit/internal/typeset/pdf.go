package typeset

import (
	"bytes"
	"fmt"
	"strings"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
)

// Ruling says which lines a PDF's tables have.
type Ruling string

// The rulings.
const (
	Grid       Ruling = "grid"
	Horizontal Ruling = "horizontal"
	Unruled    Ruling = "unruled"
)

// PDFStyle is the look of a PDF.
type PDFStyle struct {
	Ruling Ruling
	// StandardFont sets the text in Helvetica, which has no ≤ or √, instead of an embedded font.
	StandardFont bool
	// RepeatHeadings prints a table's headings again after a page break.
	RepeatHeadings bool
	// TopSpace is left blank on the first page, in points, to move the page breaks.
	TopSpace float64
}

// Lengths are in points.
const (
	margin     = 48
	textSize   = 9.5
	lineHeight = 13.5
)

type page struct {
	*fpdf.Fpdf
	style  PDFStyle
	family string
	encode func(string) string
}

// PDF writes the document on A4 pages. The same document gives the same bytes.
func (d Document) PDF(style PDFStyle) ([]byte, error) {
	p := newPage(style)
	p.SetHeaderFuncMode(func() { p.runningLine(26, d.Header, "") }, true)
	p.SetFooterFunc(func() { p.runningLine(-40, d.Footer, fmt.Sprintf("Page %d", p.PageNo())) })
	p.AddPage()
	p.SetY(p.GetY() + style.TopSpace)
	for _, block := range d.Blocks {
		switch {
		case block.Title != "":
			p.paragraph(block.Title, "B", 18, 4, 10)
		case block.Heading != "":
			p.keepRoom(6 * lineHeight)
			p.paragraph(block.Heading, "B", 11.5, 8, 3)
		case block.Table != nil:
			p.table(block.Table)
		case block.Lines != nil:
			p.paragraph(strings.Join(block.Lines, "\n"), "", textSize, 0, 8)
		default:
			p.paragraph(block.Paragraph, "", textSize, 0, 6)
		}
	}
	var out bytes.Buffer
	err := p.Output(&out)
	return out.Bytes(), err
}

func newPage(style PDFStyle) *page {
	p := &page{fpdf.New("P", "pt", "A4", ""), style, "Go", func(s string) string { return s }}
	epoch := time.Date(2025, 1, 1, 0, 0, 0, 0, time.UTC)
	p.SetCreationDate(epoch)
	p.SetModificationDate(epoch)
	p.SetCatalogSort(true)
	p.SetMargins(margin, margin+12, margin)
	p.SetAutoPageBreak(true, margin+12)
	p.SetCellMargin(0)
	if style.StandardFont {
		toWindows := p.UnicodeTranslatorFromDescriptor("")
		spelled := strings.NewReplacer("≤", "<=", "√", "sqrt", "π", "pi")
		p.family, p.encode = "Helvetica", func(s string) string { return toWindows(spelled.Replace(s)) }
	} else {
		// The library writes into the bytes that it is given.
		p.AddUTF8FontFromBytes(p.family, "", bytes.Clone(goregular.TTF))
		p.AddUTF8FontFromBytes(p.family, "B", bytes.Clone(gobold.TTF))
	}
	return p
}

func (p *page) runningLine(y float64, left, right string) {
	p.SetY(y)
	p.SetFont(p.family, "", 8)
	p.SetTextColor(100, 110, 120)
	p.CellFormat(p.textWidth()*0.85, 12, p.encode(left), "", 0, "L", false, 0, "")
	p.CellFormat(p.textWidth()*0.15, 12, right, "", 0, "R", false, 0, "")
}

func (p *page) paragraph(text, weight string, size, before, after float64) {
	p.SetFont(p.family, weight, size)
	p.SetTextColor(20, 20, 20)
	if weight != "" {
		p.SetTextColor(24, 62, 104)
	}
	p.Ln(before)
	p.MultiCell(0, size*lineHeight/textSize, p.encode(text), "", "L", false)
	p.Ln(after)
}

func (p *page) textWidth() float64 {
	width, _ := p.GetPageSize()
	return width - 2*margin
}

// keepRoom starts a new page unless the height fits on this one, and reports whether it did.
func (p *page) keepRoom(height float64) bool {
	_, pageHeight := p.GetPageSize()
	if p.GetY()+height <= pageHeight-margin-12 {
		return false
	}
	p.AddPage()
	return true
}
