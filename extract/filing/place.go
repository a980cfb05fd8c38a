package filing

import (
	"fmt"
	"strings"
)

// Box is a rectangle on a page as it is displayed, in points from the top left corner.
type Box struct {
	X0 float64 `json:"x0"`
	Y0 float64 `json:"y0"`
	X1 float64 `json:"x1"`
	Y1 float64 `json:"y1"`
}

// Union returns the smallest box that holds both. An empty box adds nothing.
func (b Box) Union(other Box) Box {
	if b == (Box{}) {
		return other
	}
	if other == (Box{}) {
		return b
	}
	return Box{min(b.X0, other.X0), min(b.Y0, other.Y0), max(b.X1, other.X1), max(b.Y1, other.Y1)}
}

// Place is where something stands in a file. Counts start at 1; what a format lacks is 0 or empty.
type Place struct {
	// File is set where places of several documents stand together.
	File  string `json:"file,omitempty"`
	Page  int    `json:"page,omitempty"`
	Line  int    `json:"line,omitempty"`
	Sheet string `json:"sheet,omitempty"`
	Cell  string `json:"cell,omitempty"`
	Table int    `json:"table,omitempty"`
	Row   int    `json:"row,omitempty"`
	// Box is set for PDF pages and scans only.
	Box Box `json:"box,omitzero"`
	// Source is the line or table row that holds the thing, and Offset its first byte there.
	Source string `json:"-"`
	Offset int    `json:"-"`
}

// String words the place as a reviewer would look it up.
func (p Place) String() string {
	var parts []string
	if p.File != "" {
		parts = append(parts, p.File)
	}
	if p.Sheet != "" {
		parts = append(parts, "sheet "+p.Sheet)
	}
	if p.Page > 0 {
		parts = append(parts, fmt.Sprintf("page %d", p.Page))
	}
	switch {
	case p.Cell != "":
		parts = append(parts, "cell "+p.Cell)
	case p.Table > 0 && p.Row > 0:
		parts = append(parts, fmt.Sprintf("table %d, row %d", p.Table, p.Row))
	case p.Line > 0:
		parts = append(parts, fmt.Sprintf("line %d", p.Line))
	}
	return strings.Join(parts, ", ")
}
