package docx

import (
	"rfaudit/extract/internal/format/flow"
	"rfaudit/extract/internal/format/office"
)

// Word allows 63 columns, but rows of uneven cells divide its grid more finely.
const mostAcross = 1000

func (r *reader) rows(table office.Element) [][]flow.Cell {
	var rows [][]flow.Cell
	for e := range table.Descendants {
		if e.Name != "tr" {
			continue
		}
		r.count(e)
		if cells, deleted := r.cells(e); !deleted {
			rows = append(rows, cells)
		}
	}
	return rows
}

func (r *reader) cells(row office.Element) (cells []flow.Cell, deleted bool) {
	for e := range row.Descendants {
		switch e.Name {
		case "trPr":
			for property := range e.Children {
				deleted = deleted || property.Name == "del"
				if n := property.Number("val"); property.Name == "gridBefore" && n > 0 {
					cells = append(cells, flow.Cell{Across: min(n, mostAcross)})
				}
			}
		case "tc":
			r.count(e)
			if cell, joinsLeft := r.cell(e); joinsLeft && len(cells) > 0 {
				cells[len(cells)-1].Across += cell.Across
			} else {
				cells = append(cells, cell)
			}
		}
	}
	return cells, deleted
}

func (r *reader) cell(tc office.Element) (cell flow.Cell, joinsLeft bool) {
	cell.Across = 1
	var content flow.Writer
	for e := range tc.Children {
		if e.Name != "tcPr" {
			r.element(e, &content)
			continue
		}
		for property := range e.Children {
			switch property.Name {
			case "gridSpan":
				cell.Across = min(max(property.Number("val"), 1), mostAcross)
			case "vMerge":
				cell.Continues = property.Attribute("val") != "restart"
			case "hMerge":
				joinsLeft = property.Attribute("val") != "restart"
			}
		}
	}
	cell.Items = content.Items()
	return cell, joinsLeft
}
