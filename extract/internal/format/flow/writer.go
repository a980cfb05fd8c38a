// Package flow is what HTML and DOCX have in common: paragraphs, pictures, and tables whose cells hold more of each.
package flow

import (
	"strings"

	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/format/compose"
)

// Item is a table, a picture, or else a paragraph.
type Item struct {
	Table   [][]Cell
	Picture *doc.Picture
	// Load gives the picture's image file; it may be nil.
	Load func() ([]byte, error)
	Text string
	// Verbatim text is laid out by its own spaces and line ends.
	Verbatim bool
}

// Cell is a cell as the file marks it.
type Cell struct {
	Items []Item
	// Across and Down count the slots covered; 0 is 1.
	Across, Down int
	// Continues marks a cell that is the lower part of the one above it.
	Continues bool
}

// Style is how a run of text is set.
type Style struct {
	Raised bool
	// Symbol says that the font is Symbol, which shows p as π.
	Symbol bool
}

// Writer collects the items of a body or a cell.
type Writer struct {
	items, anchored   []Item
	paragraph, raised strings.Builder
}

// Write adds text to the open paragraph.
func (w *Writer) Write(text string, style Style) {
	if style.Symbol {
		text = strings.Map(symbolSign, text)
	}
	if style.Raised {
		w.raised.WriteString(text)
		return
	}
	if text != "" {
		w.lower()
		w.paragraph.WriteString(text)
	}
}

func symbolSign(r rune) rune {
	if r > ' ' && r <= 0xff && r != 0xa0 {
		return doc.SymbolSign(byte(r))
	}
	return r
}

func (w *Writer) lower() {
	w.paragraph.WriteString(compose.Raised(w.raised.String()))
	w.raised.Reset()
}

// Anchor adds items, such as a picture or the content of a text box, after the open paragraph.
func (w *Writer) Anchor(items ...Item) { w.anchored = append(w.anchored, items...) }

// Add ends the open paragraph and adds an item.
func (w *Writer) Add(item Item) {
	w.EndParagraph()
	w.items = append(w.items, item)
}

// EndParagraph ends the open paragraph. An empty one leaves nothing.
func (w *Writer) EndParagraph() {
	w.lower()
	if text := w.paragraph.String(); strings.TrimSpace(text) != "" {
		w.items = append(w.items, Item{Text: text})
	}
	w.paragraph.Reset()
	w.items, w.anchored = append(w.items, w.anchored...), nil
}

// Items ends the open paragraph and returns all that was written.
func (w *Writer) Items() []Item {
	w.EndParagraph()
	return w.items
}

// Text gives the wording of items: a line for each paragraph and table row.
func Text(items []Item) string {
	if len(items) == 1 && items[0].Table == nil {
		return items[0].Text
	}
	var lines []string
	for _, item := range items {
		if item.Text != "" {
			lines = append(lines, item.Text)
		}
		for _, row := range item.Table {
			cells := make([]string, len(row))
			for i, cell := range row {
				cells[i] = Text(cell.Items)
			}
			lines = append(lines, strings.Join(cells, " "))
		}
	}
	return strings.Join(lines, "\n")
}
