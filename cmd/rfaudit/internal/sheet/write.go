package sheet

import (
	"encoding/csv"
	"io"
	"strconv"
	"strings"

	"rfaudit/audit/render/term"
)

// Write writes CSV in which no cell is a formula to a spreadsheet, by the same rule as render.CSV.
func Write(w io.Writer, records [][]string) error {
	inert := make([][]string, len(records))
	for i, record := range records {
		for _, cell := range record {
			if cell = strings.TrimSpace(term.Printable(cell)); isFormula(cell) {
				cell = "'" + cell
			}
			inert[i] = append(inert[i], cell)
		}
	}
	return csv.NewWriter(w).WriteAll(inert)
}

func isFormula(cell string) bool {
	_, err := strconv.ParseFloat(cell, 64)
	isNumber := err == nil && strings.Trim(cell, "+-.0123456789eE") == ""
	return strings.IndexAny(cell, "=+-@") == 0 && !isNumber
}
