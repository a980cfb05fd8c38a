package extract

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func longTable(length int) [][]string {
	rows := [][]string{{"Mode", "Frequency (MHz)", "Tune-up (dBm)", "Max. power (mW)", "Distance (mm)", "Result", "Limit"}}
	for i := range length {
		rows = append(rows, []string{fmt.Sprint("GFSK ", i), fmt.Sprint(2402 + i%79), "2±1", "2.00", "5", "0.6", "3.0"})
	}
	return rows
}

func written(rows [][]string, before, between, after string) string {
	var text strings.Builder
	for _, row := range rows {
		text.WriteString(before + strings.Join(row, between) + after)
	}
	return text.String()
}

func sheetOf(b *testing.B, rows [][]string) []byte {
	book := excelize.NewFile()
	for r := range rows {
		check(b, book.SetSheetRow("Sheet1", fmt.Sprint("A", r+1), &rows[r]))
	}
	var file bytes.Buffer
	check(b, book.Write(&file))
	return file.Bytes()
}

// BenchmarkTable shows that the time and memory for a row do not grow with the table.
func BenchmarkTable(b *testing.B) {
	const open, shut = "<w:tc><w:p><w:r><w:t>", "</w:t></w:r></w:p></w:tc>"
	for _, length := range []int{50, 5000} {
		rows := longTable(length)
		for _, format := range []struct {
			name string
			data []byte
		}{
			{"markdown", []byte(written(rows, "| ", " | ", " |\n"))},
			{"csv", []byte(written(rows, "", ",", "\n"))},
			{"html", []byte("<html><table>" + written(rows, "<tr><td>", "<td>", "\n"))},
			{"docx", zipOf(b, wordParts("<w:tbl>"+written(rows, "<w:tr>"+open, shut+open, shut+"</w:tr>")+"</w:tbl>"))},
			{"xlsx", sheetOf(b, rows)},
		} {
			b.Run(fmt.Sprintf("%s/%d", format.name, length), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					documentOf(b, format.data)
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*length), "ns/row")
			})
		}
	}
}
