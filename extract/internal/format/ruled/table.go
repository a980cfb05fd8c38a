package ruled

import (
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
)

// tables returns the tables that the grid holds, and the text of its parts that are no table:
// a frame around the page, a box around prose, a chart.
func (g *grid) tables(page *Page, f frame, smaller []*grid) (tables []block, loose []*piece) {
	hasText := false
	eachCell(g.slots, func(c *cell, _, _ int) {
		if len(c.pieces) > 0 {
			c.lines, hasText = linesOf(c.pieces), true
		}
	})
	if !hasText {
		return nil, nil
	}
	release := func(rows [][]*cell) {
		eachCell(rows, func(c *cell, _, _ int) {
			loose = append(loose, c.pieces...)
			c.pieces, c.lines = nil, nil
		})
	}
	g.splitOpenRows()
	start := 0
	for r := 0; r <= len(g.slots); r++ {
		if r < len(g.slots) && !g.isFrame(r, smaller) {
			continue
		}
		rows := transpose(dropSlivers(transpose(g.slots[start:r]), g.xs))
		rows = splitStacks(dropSlivers(rows, g.ys[start:]))
		if isTable(rows) {
			tables, g.isTable = append(tables, tableBlock(rows, page, f)), true
		} else {
			release(g.slots[start:r])
		}
		if r < len(g.slots) {
			release(g.slots[r : r+1])
		}
		start = r + 1
	}
	return tables, loose
}

// isFrame reports whether a row merely surrounds prose or other tables.
func (g *grid) isFrame(r int, smaller []*grid) bool {
	const noteLines, proseLines = 3, 6
	var filled []*cell
	for _, c := range distinct(g.slots[r]) {
		if slices.ContainsFunc(smaller, func(inner *grid) bool { return inner.isTable && encloses(c.box, inner.box()) }) {
			return true
		}
		if len(c.lines) > 0 {
			filled = append(filled, c)
		}
	}
	if len(filled) != 1 || filled[0].box.X1-filled[0].box.X0 < 0.9*(g.xs[len(g.xs)-1]-g.xs[0]) {
		return false
	}
	lines := len(filled[0].lines)
	return lines >= proseLines || lines >= noteLines && (r == 0 || r == len(g.slots)-1)
}

func encloses(outer, inner filing.Box) bool {
	x, y := centre(inner)
	return x > outer.X0 && x < outer.X1 && y > outer.Y0 && y < outer.Y1
}

// isTable asks for text side by side in some row, and for more text than the grid lines of a chart have.
func isTable(rows [][]*cell) bool {
	cells, filled := 0, 0
	eachCell(rows, func(c *cell, _, _ int) {
		cells++
		filled += min(len(c.lines), 1)
	})
	return filled*8 >= cells && slices.ContainsFunc(rows, func(row []*cell) bool {
		return len(slices.DeleteFunc(distinct(row), func(c *cell) bool { return len(c.lines) == 0 })) >= 2
	})
}

func tableBlock(rows [][]*cell, page *Page, f frame) block {
	table := &doc.Table{Rows: matrixOf[*doc.Cell](len(rows), len(rows[0])), OCR: page.OCR}
	var box filing.Box
	var source []byte
	for r, row := range rows {
		source = source[:0]
		var starting []*doc.Cell
		for i, c := range row {
			if i > 0 && row[i-1] == c {
				table.Rows[r][i] = table.Rows[r][i-1]
				continue
			}
			if r > 0 && rows[r-1][i] == c {
				table.Rows[r][i] = table.Rows[r-1][i]
				continue
			}
			text := c.text()
			if len(source) > 0 && text != "" {
				source = append(source, "   "...)
			}
			at := filing.Place{Page: page.Number, Row: r + 1, Box: f.toDisplay(c.box), Offset: len(source)}
			source = append(source, strings.ReplaceAll(text, "\n", " ")...)
			table.Rows[r][i] = &doc.Cell{Text: text, At: at}
			starting, box = append(starting, table.Rows[r][i]), box.Union(c.box)
		}
		text := string(source)
		for _, c := range starting {
			c.At.Source = text
		}
	}
	return block{Block: doc.Block{Table: table}, box: box}
}

func (c *cell) text() string {
	if len(c.lines) == 1 {
		return c.lines[0].text()
	}
	texts := make([]string, len(c.lines))
	for i := range c.lines {
		texts[i] = c.lines[i].text()
	}
	return strings.Join(texts, "\n")
}
