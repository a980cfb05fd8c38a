// Package workbook writes an XLSX file of plain tables, row by row, through excelize.
package workbook

import (
	"errors"
	"io"
	"math"
	"strconv"

	"github.com/xuri/excelize/v2"
)

// MostRows is Excel's limit for one sheet.
const MostRows = excelize.TotalRows

// Column has a width in characters.
type Column struct {
	Heading string
	Width   int
}

// Writer keeps its first error, which AddRow and Close return.
type Writer struct {
	to    io.Writer
	book  *excelize.File
	sheet *excelize.StreamWriter
	rows  int
	err   error
}

// New starts a workbook, which needs at least one sheet. A large sheet waits in a temporary file until Close.
func New(w io.Writer) *Writer { return &Writer{to: w, book: excelize.NewFile()} }

// AddSheet starts a sheet with bold headings that stay in view.
func (w *Writer) AddSheet(name string, columns []Column) {
	if w.err == nil {
		w.err = w.addSheet(name, columns)
	}
}

func (w *Writer) addSheet(name string, columns []Column) (err error) {
	if w.sheet == nil {
		err = w.book.SetSheetName(w.book.GetSheetName(0), name)
	} else if err = w.sheet.Flush(); err == nil {
		_, err = w.book.NewSheet(name)
	}
	if err != nil {
		return err
	}
	if w.sheet, err = w.book.NewStreamWriter(name); err != nil {
		return err
	}
	bold, err := w.book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	headings := make([]any, len(columns))
	for i, column := range columns {
		headings[i] = excelize.Cell{StyleID: bold, Value: column.Heading}
		err = errors.Join(err, w.sheet.SetColWidth(i+1, i+1, float64(column.Width)))
	}
	w.rows = 0
	return errors.Join(err, w.sheet.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}), w.AddRow(headings))
}

// Rows counts those of the present sheet, the headings too.
func (w *Writer) Rows() int { return w.rows }

// AddRow takes values as database/sql gives them. Text is stored as text, never as a formula.
func (w *Writer) AddRow(cells []any) error {
	if w.err != nil {
		return w.err
	}
	row := make([]any, len(cells))
	for i, cell := range cells {
		if x, ok := cell.(float64); ok && (math.IsInf(x, 0) || math.IsNaN(x)) {
			cell = strconv.FormatFloat(x, 'G', -1, 64)
		}
		row[i] = cell
	}
	w.rows++
	w.err = w.sheet.SetRow("A"+strconv.Itoa(w.rows), row)
	return w.err
}

// Close writes the workbook, and removes its temporary files.
func (w *Writer) Close() error {
	if w.err == nil {
		w.err = w.sheet.Flush()
	}
	if w.err == nil {
		w.err = w.book.Write(w.to)
	}
	return errors.Join(w.err, w.book.Close())
}
