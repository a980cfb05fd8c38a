// Package xlsx reads Excel workbooks: each sheet is one table of its values as displayed.
package xlsx

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/compose"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/limit"
	"rfaudit/extract/internal/office"
)

// Unlock decrypts a Word or Excel file that is locked with a password.
func Unlock(data []byte, password string) ([]byte, error) {
	// Excel locks a workbook that is only write-protected with this published password.
	const readOnlyPassword = "VelvetSweatshop"
	attempt, failure := password, errors.New("the file is locked, and the password given does not open it")
	if password == "" {
		attempt, failure = readOnlyPassword, errors.New("the file is locked with a password: give it with --password")
	}
	plain, err := excelize.Decrypt(data, &excelize.Options{Password: attempt})
	if err != nil || !bytes.HasPrefix(plain, []byte("PK\x03\x04")) {
		return nil, failure
	}
	return plain, nil
}

// Read adds every sheet of a workbook, hidden ones too. The archive is the same file as data.
func Read(out *compose.Builder, archive *office.Archive, data []byte) error {
	sheets, raised, err := surveyWorkbook(archive)
	if err != nil {
		return err
	}
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{
		UnzipSizeLimit: limit.UnpackedBytes, UnzipXMLSizeLimit: limit.UnpackedBytes,
		ShortDatePattern: "yyyy-mm-dd",
	})
	if err != nil {
		return fmt.Errorf("the workbook is damaged: %w", err)
	}
	defer func() { _ = book.Close() }()
	for _, s := range sheets {
		if err := s.survey(archive); err != nil {
			return err
		}
		if !out.Fits(s.height * s.width) {
			return nil
		}
		rows, err := s.cells(out, book, raised)
		if err != nil {
			return fmt.Errorf("sheet %q is damaged: %w", s.name, err)
		}
		s.merge(out, rows)
		out.Table(rows, s.place)
		if err := s.addDrawings(out, archive); err != nil {
			return err
		}
	}
	return nil
}

func (s *sheet) place(row, column int) filing.Place {
	return filing.Place{Sheet: s.shownName, Cell: compose.CellName(row, column)}
}

func (s *sheet) cells(out *compose.Builder, book *excelize.File, raised map[string]string) ([][]*doc.Cell, error) {
	source, err := book.Rows(s.name)
	if err != nil {
		return nil, err
	}
	rows := make([][]*doc.Cell, s.height)
	for r := range rows {
		rows[r] = make([]*doc.Cell, s.width)
		if !source.Next() {
			continue
		}
		values, err := source.Columns()
		if err != nil {
			return nil, err
		}
		for c, value := range values[:min(len(values), s.width)] {
			if marked, ok := raised[value]; ok {
				value = marked
			}
			at := s.place(r, c)
			rows[r][c] = &doc.Cell{Text: s.signed(book, at.Cell, displayed(value)), At: at}
		}
	}
	// A script that writes a workbook leaves the formulas for the spreadsheet to work out.
	for _, slot := range s.uncomputed {
		at := s.place(slot.row, slot.column)
		value, err := book.CalcCellValue(s.name, at.Cell)
		if err != nil {
			out.Unread("a formula has no stored value; open the workbook in Excel and save it again", at)
			break
		}
		rows[slot.row][slot.column] = &doc.Cell{Text: displayed(value), At: at}
	}
	return rows, source.Close()
}

// signed writes with a minus the negative number that an accounting format shows in brackets.
func (s *sheet) signed(book *excelize.File, cell, shown string) string {
	if !strings.HasPrefix(shown, "(") || !strings.HasSuffix(shown, ")") || strings.Trim(shown, "()0123456789.,") != "" {
		return shown
	}
	if stored, _ := book.GetCellValue(s.name, cell, excelize.Options{RawCellValue: true}); strings.HasPrefix(stored, "-") {
		return "-" + strings.Trim(shown, "()")
	}
	return shown
}

// displayed cuts a number to the eleven characters that Excel's General format shows at most.
func displayed(value string) string {
	const generalWidth = 11
	value = compose.CellText(value)
	digits := strings.TrimPrefix(value, "-")
	point := strings.IndexByte(digits, '.')
	if len(digits) <= generalWidth || point < 0 || point >= generalWidth-1 || strings.Trim(digits, "0123456789.") != "" {
		return value
	}
	number, err := strconv.ParseFloat(value, 64)
	if err != nil {
		return value
	}
	if strings.HasPrefix(digits, "0.00000") {
		return strconv.FormatFloat(number, 'G', 6, 64)
	}
	value = strconv.FormatFloat(number, 'f', generalWidth-1-point, 64)
	return strings.TrimSuffix(strings.TrimRight(value, "0"), ".")
}

func (s *sheet) merge(out *compose.Builder, rows [][]*doc.Cell) {
	covered := 0
	for _, area := range s.merged {
		first := area[0]
		bottom, right := min(area[1].row, s.height-1), min(area[1].column, s.width-1)
		if first.row > bottom || first.column > right {
			continue
		}
		if covered += (bottom - first.row + 1) * (right - first.column + 1); !out.Fits(covered) {
			return
		}
		cell := rows[first.row][first.column]
		if cell == nil {
			cell = &doc.Cell{At: s.place(first.row, first.column)}
		}
		for r := first.row; r <= bottom; r++ {
			for c := first.column; c <= right; c++ {
				rows[r][c] = cell
			}
		}
	}
}
