// Package workbook writes an XLSX file of plain tables, row by row, holding none of them in memory.
package workbook

import (
	"archive/zip"
	"bufio"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
)

// Excel's limits.
const (
	MostRows    = 1 << 20
	longestText = 32767
)

const (
	declaration   = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"
	schemas       = "http://schemas.openxmlformats.org/"
	mainSpace     = schemas + "spreadsheetml/2006/main"
	linkSpace     = schemas + "officeDocument/2006/relationships"
	contentPrefix = "application/vnd.openxmlformats-officedocument.spreadsheetml."

	// styles has two: plain, and bold for headings.
	styles = `<styleSheet xmlns="` + mainSpace + `"><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>` +
		`<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>` +
		`<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>` +
		`<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>` +
		`<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>` +
		`<cellXfs count="2"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>` +
		`<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/></cellXfs>` +
		`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`
)

// Column has a width in characters.
type Column struct {
	Heading string
	Width   int
}

// Writer keeps its first error, which AddRow and Close return.
type Writer struct {
	archive *zip.Writer
	part    *bufio.Writer
	sheets  []string
	rows    int
	err     error
}

// New starts a workbook, which needs at least one sheet.
func New(w io.Writer) *Writer { return &Writer{archive: zip.NewWriter(w)} }

// AddSheet starts a sheet of up to 26 columns, with headings that stay in view.
func (w *Writer) AddSheet(name string, columns []Column) {
	w.endSheet()
	w.sheets, w.rows = append(w.sheets, name), 0
	w.startPart(fmt.Sprintf("xl/worksheets/sheet%d.xml", len(w.sheets)))
	w.printf(`<worksheet xmlns="%s"><sheetViews><sheetView workbookViewId="0">`+
		`<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>`, mainSpace)
	headings := make([]any, len(columns))
	for i, column := range columns {
		w.printf(`<col min="%[1]d" max="%[1]d" width="%d" customWidth="1"/>`, i+1, column.Width)
		headings[i] = column.Heading
	}
	w.printf("</cols><sheetData>")
	w.addRow(headings, ` s="1"`)
}

// Rows counts those of the present sheet, the headings too.
func (w *Writer) Rows() int { return w.rows }

// AddRow takes values as database/sql gives them. Text is stored as text, never as a formula.
func (w *Writer) AddRow(cells []any) error {
	w.addRow(cells, "")
	return w.err
}

func (w *Writer) addRow(cells []any, style string) {
	w.rows++
	w.printf(`<row r="%d">`, w.rows)
	for i, cell := range cells {
		if cell != nil {
			w.printf(`<c r="%c%d"%s%s</c>`, 'A'+i, w.rows, style, content(cell))
		}
	}
	w.printf("</row>")
}

// content is the rest of a cell's start tag, and its value.
func content(cell any) string {
	switch value := cell.(type) {
	case bool:
		if value {
			return ` t="b"><v>1</v>`
		}
		return ` t="b"><v>0</v>`
	case int64:
		return "><v>" + strconv.FormatInt(value, 10) + "</v>"
	case float64:
		if !math.IsInf(value, 0) && !math.IsNaN(value) {
			return "><v>" + strconv.FormatFloat(value, 'G', -1, 64) + "</v>"
		}
	case []byte:
		cell = string(value)
	}
	return ` t="inlineStr"><is><t xml:space="preserve">` + escaped(shortened(fmt.Sprint(cell))) + "</t></is>"
}

// shortened counts as Excel does, in UTF-16.
func shortened(text string) string {
	units := 0
	for i, r := range text {
		if units += 1 + min(int(r>>16), 1); units > longestText {
			return text[:i]
		}
	}
	return text
}

// escaped also keeps Excel from taking a literal _x0041_ for its own way of writing A.
func escaped(text string) string {
	var out strings.Builder
	for {
		before, after, found := strings.Cut(text, "_x")
		_ = xml.EscapeText(&out, []byte(before)) // A Builder takes everything.
		if text = after; !found {
			return out.String()
		}
		if len(after) > 4 && after[4] == '_' && strings.Trim(after[:4], "0123456789abcdefABCDEF") == "" {
			out.WriteString("_x005F")
		}
		out.WriteString("_x")
	}
}

// Close writes the parts that list the sheets.
func (w *Writer) Close() error {
	w.endSheet()
	const link = `<Relationship Id="%s" Type="` + linkSpace + `/%s" Target="%s"/>`
	const override = `<Override PartName="/xl/%s.xml" ContentType="` + contentPrefix + `%s+xml"/>`
	var list, links, types strings.Builder
	for i, name := range w.sheets {
		id := fmt.Sprint("sheet", i+1)
		fmt.Fprintf(&list, `<sheet name="%s" sheetId="%d" r:id="%s"/>`, escaped(name), i+1, id)
		fmt.Fprintf(&links, link, id, "worksheet", "worksheets/"+id+".xml")
		fmt.Fprintf(&types, override, "worksheets/"+id, "worksheet")
	}
	w.startPart("xl/styles.xml")
	w.printf(styles)
	w.startPart("xl/workbook.xml")
	w.printf(`<workbook xmlns="%s" xmlns:r="%s"><bookViews><workbookView/></bookViews><sheets>%s</sheets></workbook>`, mainSpace, linkSpace, &list)
	const linkList = `<Relationships xmlns="` + schemas + `package/2006/relationships">%s` + link + `</Relationships>`
	w.startPart("xl/_rels/workbook.xml.rels")
	w.printf(linkList, &links, "styles", "styles", "styles.xml")
	w.startPart("_rels/.rels")
	w.printf(linkList, "", "workbook", "officeDocument", "xl/workbook.xml")
	w.startPart("[Content_Types].xml")
	w.printf(`<Types xmlns="`+schemas+`package/2006/content-types"><Default Extension="xml" ContentType="application/xml"/>`+
		`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>`+override+override+`%s</Types>`,
		"workbook", "sheet.main", "styles", "styles", &types)
	if w.flush(); w.err != nil {
		return w.err
	}
	return w.archive.Close()
}

func (w *Writer) endSheet() {
	if len(w.sheets) > 0 {
		w.printf("</sheetData></worksheet>")
	}
}

func (w *Writer) startPart(name string) {
	if w.flush(); w.err != nil {
		return
	}
	var part io.Writer
	part, w.err = w.archive.Create(name)
	w.part = bufio.NewWriter(part)
	w.printf(declaration)
}

func (w *Writer) flush() {
	if w.err == nil && w.part != nil {
		w.err = w.part.Flush()
	}
}

func (w *Writer) printf(format string, args ...any) {
	if w.err == nil {
		_, w.err = fmt.Fprintf(w.part, format, args...)
	}
}
