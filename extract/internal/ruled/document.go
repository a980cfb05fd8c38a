package ruled

import (
	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
)

// Document lays the pages out and joins them.
func Document(pages []Page) *doc.Document {
	document := &doc.Document{Format: "pdf"}
	for _, page := range pages {
		var line *doc.Line
		for _, g := range page.Glyphs {
			box := filing.Box{X0: g.X, Y0: g.Y - g.Size, X1: g.X + g.Width, Y1: g.Y}
			if line == nil || g.Y-line.At.Box.Y1 > g.Size/2 {
				line = &doc.Line{Em: g.Size, OCR: page.OCR, At: filing.Place{Page: page.Number, Box: box}}
				document.Blocks = append(document.Blocks, doc.Block{Line: line})
			}
			line.Words = append(line.Words, doc.Word{Text: g.Text, Box: box})
		}
	}
	return document
}
