package xlsx

import (
	"strconv"

	"rfaudit/extract/internal/format/compose"
	"rfaudit/extract/internal/format/limit"
	"rfaudit/extract/internal/format/office"
	"rfaudit/extract/internal/format/xlsx/formula"
	"rfaudit/extract/internal/format/xlsx/numfmt"
)

// workbook is what the sheets have in common.
type workbook struct {
	*formula.Book
	sheets   []*sheet
	from1904 bool
	// texts are those that cells refer to by number.
	texts []text
	// styles gives each style's format by its number, and codes the formats that are not built in.
	styles  []int
	codes   map[int]string
	formats map[int]*numfmt.Format
}

func openWorkbook(archive *office.Archive) (*workbook, error) {
	links, err := archive.Links(archive.MainPart())
	if err != nil {
		return nil, err
	}
	w := &workbook{Book: formula.NewBook(), codes: map[int]string{}, formats: map[int]*numfmt.Format{}}
	if err := archive.Walk(archive.MainPart(), func(root office.Element) { w.readSheetList(root, office.PartsByID(links)) }); err != nil {
		return nil, err
	}
	if err := walkLinked(archive, links, "sharedStrings", w.readTexts); err != nil {
		return nil, err
	}
	return w, walkLinked(archive, links, "styles", w.readStyles)
}

// walkLinked reads a part that a workbook may do without.
func walkLinked(archive *office.Archive, links []office.Link, kind string, visit func(office.Element)) error {
	part := "xl/" + kind + ".xml"
	for _, link := range links {
		if link.Kind == kind {
			part = link.Part
		}
	}
	if !archive.Has(part) {
		return nil
	}
	return archive.Walk(part, visit)
}

func (w *workbook) readSheetList(root office.Element, parts map[string]string) {
	for e := range root.Descendants {
		switch name := e.Attribute("name"); e.Name {
		case "workbookPr":
			w.from1904 = w.from1904 || e.Attribute("date1904") == "1" || e.Attribute("date1904") == "true"
		case "sheet":
			w.sheets = append(w.sheets, &sheet{Sheet: w.AddSheet(name), name: compose.CellText(name), part: parts[e.Attribute("id")]})
			if len(w.sheets) > limit.Pages {
				e.Stop(limit.Exceeded(limit.Pages, "sheets"))
			}
		case "definedName":
			if i, err := strconv.Atoi(e.Attribute("localSheetId")); err != nil {
				w.Define(nil, name, e.Text())
			} else if i >= 0 && i < len(w.sheets) {
				w.Define(w.sheets[i].Sheet, name, e.Text())
			}
		}
	}
}

func (w *workbook) readTexts(root office.Element) {
	for e := range root.Children {
		if e.Name == "si" {
			w.texts = append(w.texts, readText(e))
		}
		if len(w.texts) > limit.Cells {
			e.Stop(limit.Exceeded(limit.Cells, "table cells"))
		}
	}
}

func (w *workbook) readStyles(root office.Element) {
	for list := range root.Children {
		for e := range list.Children {
			switch {
			case list.Name == "numFmts" && e.Name == "numFmt":
				w.codes[e.Number("numFmtId")] = e.Attribute("formatCode")
			case list.Name == "cellXfs" && e.Name == "xf":
				w.styles = append(w.styles, e.Number("numFmtId"))
			}
		}
	}
}

func (w *workbook) formatOf(style int) *numfmt.Format {
	id := 0
	if style >= 0 && style < len(w.styles) {
		id = w.styles[style]
	}
	if w.formats[id] == nil {
		code, isCustom := w.codes[id]
		if !isCustom {
			code = numfmt.BuiltIn(id)
		}
		w.formats[id] = numfmt.Parse(code, w.from1904)
	}
	return w.formats[id]
}
