package corpus

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/xuri/excelize/v2"

	"rfaudit/audit"
	"rfaudit/audit/render"
	"rfaudit/corpus/internal/store"
)

// WriteJSONL writes the report on each path as one line of JSON.
func (d *Database) WriteJSONL(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return d.Each(func(report audit.Report) error { return encoder.Encode(report) })
}

// WriteCSV writes the table of render.CSV, one report at a time.
func (d *Database) WriteCSV(w io.Writer) error {
	if err := render.CSV(w, nil); err != nil {
		return err
	}
	var table bytes.Buffer
	return d.Each(func(report audit.Report) error {
		table.Reset()
		if err := render.CSV(&table, []audit.Report{report}); err != nil {
			return err
		}
		_, records, _ := bytes.Cut(table.Bytes(), []byte("\n"))
		_, err := w.Write(records)
		return err
	})
}

// sheet is one table of the database, with the path in front.
type sheet struct{ name, table, columns string }

// WriteXLSX writes a workbook with sheets of files, rows, sums, findings and unread parts.
func (d *Database) WriteXLSX(w io.Writer) error { return d.writeXLSX(w, excelize.TotalRows) }

func (d *Database) writeXLSX(w io.Writer, sheetRows int) error {
	snapshot, err := d.db.Begin()
	if err != nil {
		return err
	}
	defer func() { _ = snapshot.Rollback() }()
	book := excelize.NewFile()
	defer func() { _ = book.Close() }()
	sheets := []sheet{
		{"Files", "reports", "verdict worst_ratio checks methods fcc_id ic lab report_number date format error"},
		{"Rows", "rows", "row_id method label frequency_mhz power_mw distance_mm reported recomputed unit limit_value limit_unit ratio passes place"},
		{"Sums", "sums", "sum_id label row_ids reported recomputed limit_value passes place"},
		{"Findings", "findings", "check_id severity row_ids message clause place"},
		{"Unread", "unread", "reason text place"},
	}
	if err := book.SetSheetName(book.GetSheetName(0), sheets[0].name); err != nil {
		return err
	}
	for _, s := range sheets {
		if err := s.write(book, snapshot, sheetRows); err != nil {
			return err
		}
	}
	return book.Write(w)
}

// write goes on in "Rows 2" and so on when a sheet is full. Text is stored as text, never as a formula.
func (s sheet) write(book *excelize.File, db store.Querier, sheetRows int) error {
	headings := strings.Fields("path " + s.columns)
	join := "USING (report_id) ORDER BY path, position"
	if s.table == "reports" {
		join = "ON report_id = reports.id ORDER BY path"
	}
	cells, columns := make([]any, len(headings)), make([]any, len(headings))
	for i := range cells {
		columns[i] = &cells[i]
	}
	stream, err := startSheet(book, s.name, headings)
	if err != nil {
		return err
	}
	row, part := 1, 1
	query := "SELECT " + strings.Join(headings, ", ") + " FROM files CROSS JOIN " + s.table + " " + join
	err = store.Each(db, query, nil, columns, func() (err error) {
		if row++; row > sheetRows {
			if err := stream.Flush(); err != nil {
				return err
			}
			row, part = 2, part+1
			if stream, err = startSheet(book, fmt.Sprintf("%s %d", s.name, part), headings); err != nil {
				return err
			}
		}
		for i, cell := range cells {
			if headings[i] == "passes" && cell != nil {
				cells[i] = cell == int64(1)
			}
		}
		return stream.SetRow(fmt.Sprintf("A%d", row), cells)
	})
	if err != nil {
		return err
	}
	return stream.Flush()
}

func startSheet(book *excelize.File, name string, headings []string) (*excelize.StreamWriter, error) {
	if _, err := book.NewSheet(name); err != nil {
		return nil, err
	}
	bold, err := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	if err != nil {
		return nil, err
	}
	stream, err := book.NewStreamWriter(name)
	if err != nil {
		return nil, err
	}
	cells := make([]any, len(headings))
	for i, heading := range headings {
		cells[i] = excelize.Cell{StyleID: bold, Value: heading}
		if err := stream.SetColWidth(i+1, i+1, columnWidth(heading)); err != nil {
			return nil, err
		}
	}
	if err := stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}); err != nil {
		return nil, err
	}
	return stream, stream.SetRow("A1", cells)
}

func columnWidth(heading string) float64 {
	switch heading {
	case "path", "message", "reason", "text", "error":
		return 60
	case "checks", "lab", "clause":
		return 36
	case "check_id", "method", "methods", "label", "place", "fcc_id", "report_number":
		return 22
	}
	return 14
}
