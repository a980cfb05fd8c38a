package ruled

import (
	"cmp"
	"slices"
	"sync"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
)

// Document lays the pages out and joins them.
func Document(pages []Page) *doc.Document {
	var layouts []*Layout
	for i := range pages {
		layouts = append(layouts, Lay(&pages[i])...)
	}
	return Join(layouts)
}

// Layout is a page as lines and tables. It keeps no part of the Page, whose memory may be used again.
type Layout struct {
	number        int
	width, height float64
	frame         frame
	// blocks are in reading order.
	blocks   []block
	pictures []Picture
}

// block is a line or a table with its box in the page's reading frame.
type block struct {
	doc.Block
	box    filing.Box
	margin bool
}

// scratch is the memory that one page's layout leaves to the next.
type scratch struct {
	horizontal, vertical, unsorted []ruling
	pieces                         []piece
	run                            []mark
}

// Room for a full page from the start is cheaper than growing: memory costs only once it is written to.
var scratches = sync.Pool{New: func() any {
	return &scratch{horizontal: make([]ruling, 0, 4096), vertical: make([]ruling, 0, 4096), pieces: make([]piece, 0, 2048)}
}}

// Lay finds the lines and ruled tables of a page, or of each of the two that a 2-up sheet holds.
// Pages may be laid out concurrently.
func Lay(page *Page) []*Layout {
	f := frameOf(page)
	if parts := halves(page, f); parts != nil {
		return []*Layout{lay(parts[0], frameOf(parts[0])), lay(parts[1], frameOf(parts[1]))}
	}
	return []*Layout{lay(page, f)}
}

func lay(page *Page, f frame) *Layout {
	s := scratches.Get().(*scratch)
	defer scratches.Put(s)
	layout := &Layout{number: page.Number, width: page.Width, height: page.Height, frame: f, pictures: slices.Clone(page.Pictures)}
	horizontal, vertical := s.rulingsOf(page.Rulings, f)
	grids := findGrids(horizontal, vertical)
	loose := placePieces(joinFractions(withoutStamps(s.piecesOf(page, f, grids)), horizontal), grids)
	for i, g := range grids {
		tables, rest := g.tables(page, f, grids[:i])
		layout.blocks = append(layout.blocks, tables...)
		loose = append(loose, rest...)
	}
	for _, line := range linesOf(loose) {
		at := filing.Place{Page: page.Number, Box: f.toDisplay(line.box)}
		text := &doc.Line{Words: line.words, Em: line.size, OCR: page.OCR, At: at}
		if f.runsAlongEdge(&line) {
			// It is read as a footer, so that it parts no sentence.
			line.box.Y0, line.box.Y1 = f.readingHeight(), f.readingHeight()
		}
		layout.blocks = append(layout.blocks, block{Block: doc.Block{Line: text}, box: line.box})
	}
	slices.SortStableFunc(layout.blocks, func(a, b block) int { return cmp.Compare(a.order(), b.order()) })
	layout.pictures = slices.DeleteFunc(layout.pictures, layout.isStationery)
	return layout
}

// order is the height at which a block is read. Text beside a table follows it.
func (b block) order() float64 {
	if b.Line != nil {
		return b.box.Y0 + min(b.box.Y1-b.box.Y0, b.Line.Em)/2
	}
	return b.box.Y0
}

// Join makes one document of the pages, without their running headers, footers and logos. It uses the layouts up.
func Join(layouts []*Layout) *doc.Document {
	document := &doc.Document{Format: "pdf"}
	lines := 0
	for i, layout := range layouts {
		if i > 0 && layouts[i-1].number != layout.number {
			lines = 0
		}
		lines = layout.numberLines(lines)
	}
	document.Margins = takeMargins(layouts)
	dropLogos(layouts)
	for _, layout := range layouts {
		layout.joinLayers()
		document.Blocks = layout.appendBlocks(document.Blocks)
	}
	return document
}

// numberLines counts on from a number, and gives the last. A table's row is one line.
func (l *Layout) numberLines(number int) int {
	for _, b := range l.blocks {
		if b.Line != nil {
			number++
			b.Line.At.Line, b.Line.At.Source = number, b.Line.Text()
			continue
		}
		for _, cell := range cellsOf(b.Table) {
			cell.At.Line = number + cell.At.Row
		}
		number += len(b.Table.Rows)
	}
	return number
}

// paragraphGap is the space between lines, in ems, from which they belong to different paragraphs.
const paragraphGap = 0.75

func (l *Layout) appendBlocks(blocks []doc.Block) []doc.Block {
	top := func(p Picture) float64 { return l.frame.toReading(p.Box).Y0 }
	pictures := l.pictures
	slices.SortStableFunc(pictures, func(a, b Picture) int { return cmp.Compare(top(a), top(b)) })
	var previous *block
	tables := 0
	for i := len(blocks) - 1; i >= 0 && blocks[i].Page() == l.number; i-- {
		if blocks[i].Table != nil {
			tables++ // The other half of a 2-up sheet.
		}
	}
	for i := range l.blocks {
		b := &l.blocks[i]
		if b.margin {
			continue
		}
		for len(pictures) > 0 && top(pictures[0]) < b.box.Y0 {
			blocks, pictures = append(blocks, l.pictureBlock(pictures[0])), pictures[1:]
		}
		if b.Line != nil {
			b.Line.Break = previous == nil || previous.Line == nil || b.box.Y0-previous.box.Y1 > paragraphGap*b.Line.Em
		} else {
			tables++
			for _, cell := range cellsOf(b.Table) {
				cell.At.Table = tables
			}
		}
		blocks, previous = append(blocks, b.Block), b
	}
	for _, picture := range pictures {
		blocks = append(blocks, l.pictureBlock(picture))
	}
	return blocks
}

func (l *Layout) pictureBlock(p Picture) doc.Block {
	picture := &doc.Picture{Width: p.Box.X1 - p.Box.X0, Height: p.Box.Y1 - p.Box.Y0, At: filing.Place{Page: l.number, Box: p.Box}}
	if area := l.width * l.height; area > 0 {
		picture.PageShare = min(1, picture.Width*picture.Height/area)
	}
	picture.Why = "it is a picture and holds no text; check it by eye"
	if p.Outlines {
		picture.Why = "its letters are drawn as shapes and not as text; check it by eye"
	}
	return doc.Block{Picture: picture}
}

// cellsOf lists each cell of a table once, row by row.
func cellsOf(table *doc.Table) []*doc.Cell {
	var cells []*doc.Cell
	for r, row := range table.Rows {
		for c, cell := range row {
			if (c == 0 || row[c-1] != cell) && (r == 0 || table.Rows[r-1][c] != cell) {
				cells = append(cells, cell)
			}
		}
	}
	return cells
}
