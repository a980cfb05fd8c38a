package doc

import "strings"

// String gives the blocks as text: a table row is one line with " | " between its slots, where a merged cell
// shows in each slot that it covers.
func (d *Document) String() string {
	var text strings.Builder
	afterLine := false
	for i, block := range d.Blocks {
		if i > 0 && (!afterLine || block.Line == nil || block.Line.Break) {
			text.WriteByte('\n')
		}
		switch afterLine = block.Line != nil; {
		case afterLine:
			text.WriteString(block.Line.Text() + "\n")
		case block.Table != nil:
			for _, row := range block.Table.Rows {
				for c, cell := range row {
					if c > 0 {
						text.WriteString(" | ")
					}
					text.WriteString(strings.ReplaceAll(cell.Text, "\n", " "))
				}
				text.WriteByte('\n')
			}
		default:
			text.WriteString("[picture]\n")
		}
	}
	return text.String()
}
