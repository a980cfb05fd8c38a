// Package view lays out an audited exhibit for the page: its text or pages, and every figure with its account.
package view

import (
	"slices"

	"rfaudit/audit"
	"rfaudit/extract"
	"rfaudit/extract/filing"
)

// What a browser can lay out at once.
const (
	mostLines   = 4000
	mostFigures = 40_000
)

// Exhibit is a document as the page shows it: as pages with boxes on them, or else as lines.
type Exhibit struct {
	// Turns has, for each page, the quarter turns clockwise that set its text upright.
	Turns []int  `json:"turns"`
	Lines []Line `json:"lines"`
	// Omitted counts the lines that are too many to show.
	Omitted int       `json:"omitted"`
	Figures []*Figure `json:"figures"`
	Rows    []Row     `json:"rows"`
}

// Line is a line of text or a row of a table.
type Line struct {
	Table int          `json:"table"`
	Break bool         `json:"break"`
	Cells []Cell       `json:"cells"`
	At    filing.Place `json:"at"`
}

// Cell is as an extract.OutlineCell.
type Cell struct {
	Left   float64 `json:"left"`
	Right  float64 `json:"right"`
	Merged bool    `json:"merged,omitempty"`
	Pieces []Piece `json:"pieces"`
}

// Piece is some text, which may be the figure with that index.
type Piece struct {
	Text   string `json:"text"`
	Figure *int   `json:"figure,omitempty"`
}

// Of lays out a document from what was read, the same after the reviewer's corrections, and the report on that.
func Of(outline *extract.Outline, read, corrected *filing.Filing, report audit.Report) *Exhibit {
	exhibit := &Exhibit{Lines: []Line{}, Rows: rowsOf(corrected, report)}
	list := newFigures(read)
	for n, line := range outline.Lines {
		if outline.Pages == 0 && n == mostLines {
			exhibit.Omitted = len(outline.Lines) - n
			break
		}
		shown := Line{Table: line.Table, Break: line.Break, At: line.At}
		for _, cell := range line.Cells {
			shown.Cells = append(shown.Cells, list.bind(cell))
		}
		if outline.Pages == 0 {
			exhibit.Lines = append(exhibit.Lines, shown)
		}
	}
	list.account(corrected, report)
	exhibit.Figures, exhibit.Turns = list.all, turnsOf(outline.Pages, list.all)
	return exhibit
}

// turnsOf sees which way the figures of a line follow each other on each page.
func turnsOf(pages int, figures []*Figure) []int {
	votes := make([][4]int, pages+1)
	for i := 1; i < len(figures); i++ {
		a, b := figures[i-1], figures[i]
		if a.line != b.line || a.At.Page > pages || a.At.Box == b.At.Box || a.At.Box == (filing.Box{}) || b.At.Box == (filing.Box{}) {
			continue
		}
		if a.Offset > b.Offset {
			a, b = b, a
		}
		dx, dy := b.At.Box.X0-a.At.Box.X0, b.At.Box.Y0-a.At.Box.Y0
		advances := []float64{dx, -dy, -dx, dy}
		votes[a.At.Page][slices.Index(advances, slices.Max(advances))]++
	}
	turns := make([]int, pages)
	for page := range turns {
		// A table whose cells wrap or merge has a few figures out of line.
		if count := votes[page+1][:]; slices.Max(count) > 2*count[0]+1 {
			turns[page] = slices.Index(count, slices.Max(count))
		}
	}
	return turns
}
