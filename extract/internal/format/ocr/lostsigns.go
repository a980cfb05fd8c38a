package ocr

import (
	"image"
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/format/bitmap"
)

// RestorePlusMinus puts back the ± signs that a PDF's font does not name, as after some versions of Ghostscript,
// by looking for their shape. It needs no tesseract, and looks only at pages with an unread part.
func RestorePlusMinus(document *doc.Document, draw func(filing.Place) (image.Image, error)) {
	const lost, mostLooks = "\ufffd", 500
	pages := map[int]bool{}
	for _, u := range document.Unread {
		pages[u.At.Page] = true
	}
	looks := 0
	restore := func(text *string, page int, box filing.Box) {
		if !strings.Contains(*text, lost) || looks == mostLooks {
			return
		}
		looks++
		box.Y0, box.Y1 = box.Y0-1, box.Y1+1
		drawn, err := draw(filing.Place{Page: page, Box: box})
		if err == nil && countPlusMinus(bitmap.Gray(drawn)) == strings.Count(*text, lost)+strings.Count(*text, "±") {
			*text = strings.ReplaceAll(*text, lost, "±")
		}
	}
	for _, block := range document.Blocks {
		switch page := block.Page(); {
		case !pages[page]:
		case block.Line != nil:
			for i := range block.Line.Words {
				restore(&block.Line.Words[i].Text, page, block.Line.Words[i].Box)
			}
		case block.Table != nil:
			for _, cell := range slices.Concat(block.Table.Rows...) {
				restore(&cell.Text, cell.At.Page, cell.At.Box)
			}
		}
	}
}

func countPlusMinus(picture *image.Gray) int {
	// At 300 dpi this takes in type of 5 to 16 points.
	const letter = 24
	return len(bitmap.TakePlusMinus(picture, bitmap.Marks(picture), letter))
}
