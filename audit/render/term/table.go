package term

import "strings"

// Table is a grid of text under headings. A column with nothing in it is left out.
type Table struct {
	Columns []Column
	rows    []row
}

// Column is a heading, whose words may be split over two lines by a newline, and the side that its cells keep to.
type Column struct {
	Heading string
	Right   bool
}

type row struct {
	cells  []string
	colour Colour
}

// Add appends a row, with a cell for each column.
func (t *Table) Add(colour Colour, cells ...string) {
	t.rows = append(t.rows, row{cells, colour})
}

// Format sets the table out in aligned columns, indented by two spaces. A table without rows gives nothing.
func (t *Table) Format(style Style) string {
	widths := make([]int, len(t.Columns))
	for _, line := range t.rows {
		for i, cell := range line.cells {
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
	for _, line := range append([]row{{upper, Faint}, {lower, Faint}}, t.rows...) {
		if text := t.align(line.cells, widths); text != "" {
			out.WriteString("  " + style.Paint(line.colour, text) + "\n")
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
