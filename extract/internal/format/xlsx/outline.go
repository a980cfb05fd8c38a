package xlsx

import (
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"rfaudit/extract/internal/format/limit"
	"rfaudit/extract/internal/format/office"
)

// slot is a place on a sheet, counted from 0.
type slot struct{ row, column int }

// sheet is the outline of a sheet: which cells are filled, and which are merged.
// It is taken before excelize loads the sheet, which would fill memory for one that is past the limits.
type sheet struct {
	name, part string
	cells      []cell
	merged     [][2]slot
}

type cell struct {
	slot
	isNumber, isText, hasFormula, hasValue bool
	// isArray marks a formula over whole ranges, which excelize works out for the first cell of each only.
	isArray bool
}

// outlineOf lists the sheets of a workbook, and checks their size.
func outlineOf(archive *office.Archive) ([]*sheet, error) {
	links, err := archive.Links(archive.MainPart())
	if err != nil {
		return nil, err
	}
	parts := office.PartsByID(links)
	var sheets []*sheet
	err = archive.Walk(archive.MainPart(), func(root office.Element) {
		for e := range root.Descendants {
			if e.Name == "sheet" {
				sheets = append(sheets, &sheet{name: e.Attribute("name"), part: parts[e.Attribute("id")]})
			}
			if len(sheets) > limit.Pages {
				e.Stop(limit.Exceeded(limit.Pages, "sheets"))
			}
		}
	})
	room := limit.Cells
	for i := 0; i < len(sheets) && err == nil; i++ {
		err = archive.Walk(sheets[i].part, func(root office.Element) { room = sheets[i].read(root, room) })
	}
	return sheets, err
}

// read gives the room that is left. The empty slots before a cell in its row count, as excelize holds them too.
func (s *sheet) read(root office.Element, room int) int {
	// An empty row costs about an eighth of a cell, so the last row of one sheet or two is within the limit.
	const rowsPerCell = 8
	at := slot{row: -1}
	for e := range root.Descendants {
		switch e.Name {
		case "row":
			row := min(max(at.row+1, e.Number("r")-1), excelize.TotalRows)
			room -= (row - at.row) / rowsPerCell
			at = slot{row: row, column: -1}
		case "c":
			next, isNamed := slotOf(e.Attribute("r"))
			if !isNamed {
				next.column = at.column + 1
			}
			room -= max(next.column-at.column, 1)
			at = slot{row: max(at.row, 0), column: next.column}
			if c := readCell(e, at); c.hasValue || c.hasFormula {
				s.cells = append(s.cells, c)
			}
		case "mergeCell":
			if area, isArea := areaOf(e.Attribute("ref")); isArea {
				s.merged, room = append(s.merged, area), room-1
			}
		}
		if room < 0 {
			e.Stop(limit.Exceeded(limit.Cells, "table cells"))
		}
	}
	return room
}

func readCell(element office.Element, at slot) cell {
	kind := element.Attribute("t")
	c := cell{slot: at, isNumber: kind == "" || kind == "n", isText: kind == "s" || kind == "inlineStr"}
	for e := range element.Children {
		switch e.Name {
		case "f":
			c.hasFormula, c.isArray = true, e.Attribute("t") == "array"
		case "is", "v":
			c.hasValue = e.Text() != "" || c.hasValue
		}
	}
	return c
}

// areaOf reads a range such as "A1:C2", or one of whole rows ("1:2") or whole columns ("A:C"), as LibreOffice writes them.
func areaOf(name string) ([2]slot, bool) {
	from, to, _ := strings.Cut(name, ":")
	switch {
	case strings.Trim(name, "0123456789:") == "":
		from, to = "A"+from, "XFD"+to
	case !strings.ContainsAny(name, "0123456789"):
		from, to = from+"1", to+strconv.Itoa(excelize.TotalRows)
	}
	first, isFirst := slotOf(from)
	last, isLast := slotOf(to)
	return [2]slot{first, last}, isFirst && isLast
}

func slotOf(name string) (slot, bool) {
	column, row, err := excelize.CellNameToCoordinates(name)
	return slot{row - 1, column - 1}, err == nil
}
