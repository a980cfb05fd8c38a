package pdfium

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/klippa-app/go-pdfium/enums"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"

	"rfaudit/extract/internal/format/pdf"
	"rfaudit/extract/internal/format/ruled"
)

const undecoded = string(unicode.ReplacementChar)

// addGlyphs adds the text of a page, and counts the glyphs in runs whose font does not name its letters.
func (f *File) addGlyphs(page *ruled.Page, source requests.Page, toDisplay matrix) (lost int) {
	text := must(f.engine.FPDFText_LoadPage(&requests.FPDFText_LoadPage{Page: source})).TextPage
	defer func() { _, _ = f.engine.FPDFText_ClosePage(&requests.FPDFText_ClosePage{TextPage: text}) }()
	var unnamed []int
	var codes strings.Builder
	var previous rune
	for i := range must(f.engine.FPDFText_CountChars(&requests.FPDFText_CountChars{TextPage: text})).Count {
		letter := rune(must(f.engine.FPDFText_GetUnicode(&requests.FPDFText_GetUnicode{TextPage: text, Index: i})).Unicode)
		if pair := utf16.DecodeRune(previous, letter); pair != unicode.ReplacementChar {
			letter = pair
		}
		if previous = letter; utf16.IsSurrogate(letter) || f.isGenerated(text, i, letter) {
			continue
		}
		glyph, ok := f.glyphAt(text, i, toDisplay)
		if !ok || f.isScannersGuess(page, text, i, glyph) {
			continue
		}
		isUnnamed := must(f.engine.FPDFText_HasUnicodeMapError(&requests.FPDFText_HasUnicodeMapError{TextPage: text, Index: i})).HasUnicodeMapError
		if glyph.Text = string(letter); letter == 2 && !isUnnamed {
			// PDFium's code for a hyphen at the end of a line.
			glyph.Text = "-"
		}
		if last := len(page.Glyphs) - 1; last >= 0 && page.Glyphs[last].X == glyph.X && page.Glyphs[last].Y == glyph.Y {
			// The letters of a ligature.
			page.Glyphs[last].Text += glyph.Text
			continue
		}
		if isUnnamed {
			unnamed = append(unnamed, len(page.Glyphs))
			codes.WriteRune(letter)
		}
		page.Glyphs = append(page.Glyphs, glyph)
	}
	// PDFium gives such glyphs their codes, and in some fonts those are ASCII.
	if pdf.CodesAreText(codes.String()) {
		return 0
	}
	for n, index := range unnamed {
		page.Glyphs[index].Text = undecoded
		if n > 0 && unnamed[n-1] == index-1 {
			lost++
		}
	}
	return lost
}

func (f *File) isGenerated(text references.FPDF_TEXTPAGE, i int, letter rune) bool {
	return unicode.IsSpace(letter) &&
		must(f.engine.FPDFText_IsGenerated(&requests.FPDFText_IsGenerated{TextPage: text, Index: i})).IsGenerated
}

// glyphAt leaves out slanting text, which is a watermark.
func (f *File) glyphAt(text references.FPDF_TEXTPAGE, i int, toDisplay matrix) (glyph ruled.Glyph, ok bool) {
	const mostSlant = 0.06
	m := matrixOf(must(f.engine.FPDFText_GetMatrix(&requests.FPDFText_GetMatrix{TextPage: text, Index: i})).Matrix).then(toDisplay)
	quarters := math.Atan2(m.b, m.a) / (math.Pi / 2)
	if !(math.Abs(quarters-math.Round(quarters)) <= mostSlant) {
		return glyph, false
	}
	glyph.Turn = uint8(math.Round(quarters)+4) % 4
	size := must(f.engine.FPDFText_GetFontSize(&requests.FPDFText_GetFontSize{TextPage: text, Index: i})).FontSize
	glyph.Size = math.Abs(size*(m.a*m.d-m.b*m.c)) / math.Hypot(m.a, m.b)
	origin := must(f.engine.FPDFText_GetCharOrigin(&requests.FPDFText_GetCharOrigin{TextPage: text, Index: i}))
	glyph.X, glyph.Y = toDisplay.apply(origin.X, origin.Y)
	rect := must(f.engine.FPDFText_GetLooseCharBox(&requests.FPDFText_GetLooseCharBox{TextPage: text, Index: i})).Rect
	box := toDisplay.box(rect.Left, rect.Bottom, rect.Right, rect.Top)
	glyph.Width = max(0, [4]float64{box.X1 - glyph.X, box.Y1 - glyph.Y, glyph.X - box.X0, glyph.Y - box.Y0}[glyph.Turn])
	return glyph, glyph.Size > 0 && glyph.Size < 1e4
}

// isScannersGuess tells hidden text over a picture, which must not be trusted as if it were printed.
func (f *File) isScannersGuess(page *ruled.Page, text references.FPDF_TEXTPAGE, i int, g ruled.Glyph) bool {
	if !slices.ContainsFunc(page.Pictures, func(p ruled.Picture) bool {
		return g.X >= p.Box.X0 && g.X <= p.Box.X1 && g.Y >= p.Box.Y0 && g.Y <= p.Box.Y1
	}) {
		return false
	}
	object, err := f.engine.FPDFText_GetTextObject(&requests.FPDFText_GetTextObject{TextPage: text, Index: i})
	if err != nil {
		return false
	}
	mode, err := f.engine.FPDFTextObj_GetTextRenderMode(&requests.FPDFTextObj_GetTextRenderMode{PageObject: object.TextObject})
	return err == nil && mode.TextRenderMode == enums.FPDF_TEXTRENDERMODE_INVISIBLE
}
