package corpus

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"rfaudit/audit"
	"rfaudit/audit/render"
	"rfaudit/corpus/internal/store"
	"rfaudit/corpus/internal/workbook"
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
func (d *Database) WriteXLSX(w io.Writer) error { return d.writeXLSX(w, workbook.MostRows) }

func (d *Database) writeXLSX(w io.Writer, sheetRows int) error {
	snapshot, err := d.db.Begin()
	if err != nil {
		return err
	}
	defer func() { _ = snapshot.Rollback() }()
	where, err := d.exportedWhere(snapshot)
	if err != nil {
		return err
	}
	book := workbook.New(w)
	sheets := []sheet{
		{"Files", "reports", "verdict worst_ratio checks methods fcc_id ic lab report_number date format error kind inferred_lab"},
		{"Rows", "rows", "row_id method label frequency_mhz power_mw distance_mm reported recomputed unit limit_value limit_unit ratio passes place"},
		{"Sums", "sums", "sum_id label row_ids reported recomputed limit_value passes place"},
		{"Findings", "findings", "check_id severity row_ids message clause place"},
		{"Unread", "unread", "reason text place"},
	}
	for _, s := range sheets {
		if err := s.write(book, snapshot, where, sheetRows); err != nil {
			return err
		}
	}
	return book.Close()
}

// write goes on in "Rows 2" and so on when a sheet is full.
func (s sheet) write(book *workbook.Writer, db store.Querier, where condition, sheetRows int) error {
	headings := strings.Fields("path " + s.columns)
	join := "USING (report_id) WHERE " + where.String() + " ORDER BY path, position"
	if s.table == "reports" {
		join = "ON report_id = reports.id LEFT JOIN device_files ON file_id = files.id WHERE " + where.String() + " ORDER BY path"
	}
	cells, targets, columns := make([]any, len(headings)), make([]any, len(headings)), make([]workbook.Column, len(headings))
	for i, heading := range headings {
		targets[i], columns[i] = &cells[i], workbook.Column{Heading: heading, Width: columnWidth(heading)}
	}
	book.AddSheet(s.name, columns)
	part := 1
	query := "SELECT " + strings.Join(headings, ", ") + " FROM files CROSS JOIN " + s.table + " " + join
	return store.Each(db, query, where.arguments, targets, func() error {
		if book.Rows() == sheetRows {
			part++
			book.AddSheet(fmt.Sprintf("%s %d", s.name, part), columns)
		}
		for i, cell := range cells {
			if headings[i] == "passes" && cell != nil {
				cells[i] = cell == int64(1)
			}
		}
		return book.AddRow(cells)
	})
}

func columnWidth(heading string) int {
	switch heading {
	case "path", "message", "reason", "text", "error":
		return 60
	case "checks", "lab", "inferred_lab", "clause":
		return 36
	case "check_id", "method", "methods", "label", "place", "fcc_id", "report_number":
		return 22
	}
	return 14
}
