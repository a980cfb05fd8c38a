package workbook

import (
	"bytes"
	"errors"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestValuesAreWrittenAsTheyAre(t *testing.T) {
	var file bytes.Buffer
	w := New(&file)
	w.AddSheet("R&D", []Column{{"path", 60}})
	long := strings.Repeat("é", excelize.TotalCellChars)
	err := w.AddRow([]any{"=1+1", nil, int64(2402), 1.5e-7, true, false, " <a>\n\"b\" ", "_x0041_", "a\x00\xff", math.Inf(1), long + "!"})
	if err := errors.Join(err, w.Close()); err != nil {
		t.Fatal(err)
	}
	book, err := excelize.OpenReader(&file)
	if err != nil {
		t.Fatal(err)
	}
	rows, err := book.GetRows("R&D")
	want := []string{"=1+1", "", "2402", "0.00000015", "TRUE", "FALSE", " <a>\n\"b\" ", "_x0041_", "a\ufffd\ufffd", "+Inf", long}
	if err != nil || len(rows) != 2 || !slices.Equal(rows[1], want) {
		t.Errorf("rows %.20q, error %v", rows, err)
	}
	width, _ := book.GetColWidth("R&D", "A")
	panes, _ := book.GetPanes("R&D")
	id, _ := book.GetCellStyle("R&D", "A1")
	if style, err := book.GetStyle(id); err != nil || !style.Font.Bold || width != 60 || !panes.Freeze {
		t.Errorf("style %+v (%v), width %v, panes %+v", style, err, width, panes)
	}
}

func TestFailedWriteIsReported(t *testing.T) {
	reader, closed := io.Pipe()
	_ = reader.Close()
	w := New(closed)
	w.AddSheet("Rows", []Column{{"path", 60}})
	if err := w.Close(); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("error %v", err)
	}
}
