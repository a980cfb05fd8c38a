package typeset

import (
	"slices"
	"strings"
)

// placedTable is a table with its font size, column widths and row heights worked out.
type placedTable struct {
	*Table
	page            *page
	size            float64
	widths, heights []float64
}

func (p *page) table(table *Table) {
	t := placedTable{Table: table, page: p}
	t.fitColumns()
	t.fitRows()
	p.Ln(3)
	p.keepRoom(sum(t.heights[:min(t.HeadRows+3, len(t.Rows))]))
	for start := 0; start < len(t.Rows); {
		// Rows that share a merged cell stay on one page.
		end := start + 1
		for end < len(t.Rows) && slices.Contains(t.Rows[end], SameAsAbove) {
			end++
		}
		if p.keepRoom(sum(t.heights[start:end])) && p.style.RepeatHeadings {
			t.draw(0, t.HeadRows)
		}
		t.draw(start, end)
		start = end
	}
	p.Ln(10)
}

func (t *placedTable) setFont(heading bool) {
	weight := ""
	if heading {
		weight = "B"
	}
	t.page.SetFont(t.page.family, weight, t.size)
}

// fitColumns shrinks the font until the cells, and the longest words of the headings, fit across the page.
func (t *placedTable) fitColumns() {
	for t.size = 8.5; ; t.size -= 0.25 {
		t.widths = t.columnWidths(func(cell string, heading bool) float64 {
			t.setFont(heading)
			unbroken := []string{cell}
			if heading {
				unbroken = strings.Fields(cell)
			}
			var widest float64
			for _, text := range unbroken {
				widest = max(widest, t.page.GetStringWidth(t.page.encode(text)))
			}
			return widest + 1.2*t.size
		})
		if spare := t.page.textWidth() - sum(t.widths); spare >= 0 || t.size <= 3 {
			for i := range t.widths {
				t.widths[i] += spare / float64(len(t.widths))
			}
			return
		}
	}
}

func (t *placedTable) fitRows() {
	t.heights = make([]float64, len(t.Rows))
	for row := len(t.Rows) - 1; row >= 0; row-- {
		t.heights[row] = 2 * t.size
		for column, cell := range t.Rows[row] {
			if !isMerged(cell) {
				rows, _ := t.span(row, column)
				needed := (float64(len(t.cellLines(row, column)))*1.2 + 0.8) * t.size
				t.heights[row] = max(t.heights[row], needed-sum(t.heights[row+1:row+rows]))
			}
		}
	}
}

// cellLines sets the cell's font, and breaks its text to its width.
func (t *placedTable) cellLines(row, column int) []string {
	t.setFont(row < t.HeadRows)
	_, columns := t.span(row, column)
	room := sum(t.widths[column:column+columns]) - 1.2*t.size
	var lines []string
	for _, word := range strings.Fields(t.Rows[row][column]) {
		word = t.page.encode(word)
		if last := len(lines) - 1; last >= 0 && t.page.GetStringWidth(lines[last]+" "+word) <= room {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

func (t *placedTable) draw(start, end int) {
	p := t.page
	p.SetDrawColor(130, 145, 160)
	p.SetFillColor(226, 234, 243)
	p.SetTextColor(20, 20, 20)
	p.SetLineWidth(0.5)
	for row := start; row < end; row++ {
		for column, cell := range t.Rows[row] {
			if !isMerged(cell) {
				t.drawCell(row, column, margin+sum(t.widths[:column]), p.GetY())
			}
		}
		p.SetY(p.GetY() + t.heights[row])
	}
}

func (t *placedTable) drawCell(row, column int, x, y float64) {
	p := t.page
	rows, columns := t.span(row, column)
	width, height := sum(t.widths[column:column+columns]), sum(t.heights[row:row+rows])
	switch {
	case p.style.Ruling == Grid && row < t.HeadRows:
		p.Rect(x, y, width, height, "FD")
	case p.style.Ruling == Grid:
		p.Rect(x, y, width, height, "D")
	case p.style.Ruling == Horizontal:
		p.Line(x, y, x+width, y)
		p.Line(x, y+height, x+width, y+height)
	}
	lines := t.cellLines(row, column)
	baseline := y + (height-float64(len(lines))*1.2*t.size)/2 + 0.95*t.size
	for i, line := range lines {
		p.Text(x+(width-p.GetStringWidth(line))/2, baseline+float64(i)*1.2*t.size, line)
	}
}
