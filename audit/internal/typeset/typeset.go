// Package typeset writes an exhibit as plain text or as a PDF, for tests and for the sample filings.
package typeset

// Document is an exhibit. Header and Footer run on every page of a PDF.
type Document struct {
	Header, Footer string
	Blocks         []Block
}

// Block holds exactly one of its fields.
type Block struct {
	Title, Heading, Paragraph string
	// Lines stand one under another, with no space between them.
	Lines []string
	Table *Table
}

// Table is a grid whose first HeadRows rows are headings.
type Table struct {
	HeadRows int
	Rows     [][]string
}

// A cell with one of these texts is merged into its neighbour.
const (
	SameAsAbove = "\x00above"
	SameAsLeft  = "\x00left"
)

func isMerged(cell string) bool { return cell == SameAsAbove || cell == SameAsLeft }

// span gives how many rows and columns the cell covers.
func (t *Table) span(row, column int) (rows, columns int) {
	rows, columns = 1, 1
	for row+rows < len(t.Rows) && t.Rows[row+rows][column] == SameAsAbove {
		rows++
	}
	for column+columns < len(t.Rows[row]) && t.Rows[row][column+columns] == SameAsLeft {
		columns++
	}
	return rows, columns
}
