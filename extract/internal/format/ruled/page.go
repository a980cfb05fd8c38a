// Package ruled turns what is drawn on pages (glyphs, rulings, pictures) into lines and ruled tables.
package ruled

import "rfaudit/extract/filing"

// Page is what is drawn on one page. Positions are in points from the top left corner of the page as it is displayed.
type Page struct {
	Number        int
	Width, Height float64
	// Glyphs are in the order of drawing, spaces included. Their text need not be clean.
	Glyphs []Glyph
	// Rulings are the boxes of horizontal and vertical lines; the longer side gives the direction.
	Rulings  []filing.Box
	Pictures []Picture
	// OCR says that the text was recognised in a picture. Each glyph is then a whole word.
	OCR bool
}

// Glyph is one character, or one ligature.
type Glyph struct {
	Text string
	// X and Y are where the glyph starts on its baseline.
	X, Y float64
	// Width is the advance along the baseline, and Size the font size.
	Width, Size float64
	// Turn counts the quarter turns, clockwise, by which the text is rotated: 0 to 3.
	Turn uint8
}

// Picture is an image or a region of outlined text.
type Picture struct {
	Box filing.Box
	// ID is the same for the same image on several pages; it is empty when unknown.
	ID string
	// Outlines marks text that is drawn as shapes.
	Outlines bool
}
