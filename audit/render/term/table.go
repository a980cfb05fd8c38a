package term

import "strings"

// Table is a grid of text under headings. A column with nothing in it is left out.
type Table struct {
	Columns []Column
	Lines   []Line
}

// Column is a heading, whose words may be split over two lines by a newline, and the side that its cells keep to.
type Column struct {
	Heading string
	Right   bool
}

// Line is one row of a Table, with a cell for each column.
type Line struct {
	Cells  []string
	Colour Colour
}

// Add appends a row.
func (t *Table) Add(colour Colour, cells ...string) {
	t.Lines = append(t.Lines, Line{cells, colour})
}

// Format sets the table out in aligned columns, indented by two spaces.
func (t *Table) Format(style Style) string {
	widths := make([]int, len(t.Columns))
	for _, line := range t.Lines {
		for i, cell := range line.Cells {
			widths[i] = max(widths[i], Width(Printable(cell)))
		}
	}
	upper, lower := make([]string, len(t.Columns)), make([]string, len(t.Columns))
	for i, column := range t.Columns {
		if widths[i] > 0 {
			upper[i], lower[i], _ = strings.Cut(column.Heading, "\n")
			widths[i] = max(widths[i], Width(upper[i]), Width(lower[i]))
		}
	}
	var out strings.Builder
	for _, line := range append([]Line{{upper, Faint}, {lower, Faint}}, t.Lines...) {
		if text := t.align(line.Cells, widths); text != "" {
			out.WriteString("  " + style.Paint(line.Colour, text) + "\n")
		}
	}
	return out.String()
}

func (t *Table) align(cells []string, widths []int) string {
	var padded []string
	for i, cell := range cells {
		if widths[i] == 0 {
			continue
		}
		cell = Printable(cell)
		padding := strings.Repeat(" ", widths[i]-Width(cell))
		if t.Columns[i].Right {
			padded = append(padded, padding+cell)
		} else {
			padded = append(padded, cell+padding)
		}
	}
	return strings.TrimRight(strings.Join(padded, "  "), " ")
}
