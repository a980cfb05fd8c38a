package xlsx

import (
	"strings"

	"github.com/xuri/excelize/v2"

	"rfaudit/extract/internal/compose"
	"rfaudit/extract/internal/flow"
	"rfaudit/extract/internal/limit"
	"rfaudit/extract/internal/office"
)

// sheet is what a pass over the XML tells before excelize formats the values: excelize would load the whole sheet
// for its merged cells, and takes a sheet that is cut off for a short one.
type sheet struct {
	name, shownName, part string
	// height and width reach to the last row and column that hold a value.
	height, width int
	merged        [][2]slot
	uncomputed    []slot
}

// slot counts from 0.
type slot struct{ row, column int }

func slotOf(name string) (slot, bool) {
	column, row, err := excelize.CellNameToCoordinates(name)
	return slot{row - 1, column - 1}, err == nil
}

// surveyWorkbook lists the sheets, and the spelling of each shared text that has superscripts.
func surveyWorkbook(archive *office.Archive) (sheets []*sheet, raised map[string]string, err error) {
	links, err := archive.Links(archive.MainPart())
	if err != nil {
		return nil, nil, err
	}
	parts := office.PartsByID(links)
	err = archive.Walk(archive.MainPart(), func(root office.Element) {
		for e := range root.Descendants {
			if name := e.Attribute("name"); e.Name == "sheet" {
				sheets = append(sheets, &sheet{name: name, shownName: compose.CellText(name), part: parts[e.Attribute("id")]})
			}
		}
	})
	if len(sheets) > limit.Pages {
		return nil, nil, limit.Exceeded(limit.Pages, "sheets")
	}
	raised = map[string]string{}
	for _, link := range links {
		if link.Kind == "sharedStrings" && err == nil && archive.Has(link.Part) {
			err = archive.Walk(link.Part, func(root office.Element) {
				for text := range root.Children {
					noteRaised(text, raised)
				}
			})
			break
		}
	}
	return sheets, raised, err
}

func noteRaised(text office.Element, raised map[string]string) {
	var flat strings.Builder
	var marked flow.Writer
	differs := false
	for run := range text.Children {
		if run.Name != "r" {
			continue
		}
		var style flow.Style
		for e := range run.Descendants {
			switch e.Name {
			case "vertAlign":
				style.Raised = e.Attribute("val") == "superscript"
			case "rFont":
				style.Symbol = e.Attribute("val") == "Symbol"
			case "t":
				part := e.Text()
				flat.WriteString(part)
				marked.Write(part, style)
				differs = differs || style != flow.Style{}
			}
		}
	}
	// A number such as 102 elsewhere in the workbook must not be taken for this 10².
	if differs && strings.Trim(flat.String(), "0123456789.") != "" {
		raised[flat.String()] = flow.Text(marked.Items())
	}
}

func (s *sheet) survey(archive *office.Archive) error {
	return archive.Walk(s.part, func(root office.Element) {
		at := slot{row: -1}
		for e := range root.Descendants {
			switch e.Name {
			case "row":
				at = slot{min(max(at.row+1, e.Number("r")-1), excelize.TotalRows), -1}
			case "c":
				at.column++
				if named, ok := slotOf(e.Attribute("r")); ok {
					at.column = named.column
				}
				s.surveyCell(e, slot{max(at.row, 0), at.column})
			case "mergeCell":
				from, to, _ := strings.Cut(e.Attribute("ref"), ":")
				first, isFirst := slotOf(from)
				if last, isLast := slotOf(to); isFirst && isLast {
					s.merged = append(s.merged, [2]slot{first, last})
				}
			}
			if len(s.merged)+len(s.uncomputed) > limit.Cells {
				e.Stop(limit.Exceeded(limit.Cells, "table cells"))
			}
		}
	})
}

func (s *sheet) surveyCell(cell office.Element, at slot) {
	hasFormula, hasValue := false, false
	for e := range cell.Children {
		hasFormula = hasFormula || e.Name == "f"
		hasValue = hasValue || e.Name == "is" || e.Name == "v" && (cell.Attribute("t") == "str" || e.Text() != "")
	}
	if hasFormula && !hasValue {
		s.uncomputed = append(s.uncomputed, at)
	}
	if hasFormula || hasValue {
		s.height, s.width = max(s.height, at.row+1), max(s.width, at.column+1)
	}
}
