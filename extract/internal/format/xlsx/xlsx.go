// Package xlsx reads Excel workbooks through excelize: each sheet is one table of its values as displayed.
package xlsx

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"sync"

	"github.com/xuri/excelize/v2"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/format/compose"
	"rfaudit/extract/internal/format/generated"
	"rfaudit/extract/internal/format/limit"
	"rfaudit/extract/internal/format/office"
)

var options = excelize.Options{
	UnzipSizeLimit: limit.UnpackedBytes,
	// A larger part would be unpacked into a temporary file.
	UnzipXMLSizeLimit: limit.PartBytes,
	ShortDatePattern:  "yyyy-mm-dd",
	// The formats that Chinese, Japanese and Korean Excel build in for dates have the same numbers.
	CultureInfo: excelize.CultureNameZhCN,
}

// Read adds every sheet of a workbook, hidden ones too. data is the file that archive was opened on.
func Read(out *compose.Builder, archive *office.Archive, data []byte) (err error) {
	sheets, err := outlineOf(archive)
	if err != nil || generated.IsExport(namesOf(sheets)) {
		return err
	}
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
		if err != nil && !errors.Is(err, limit.ErrExceeded) {
			err = fmt.Errorf("the workbook is damaged: %w", err)
		}
	}()
	book, err := excelize.OpenReader(bytes.NewReader(data), options)
	if err != nil {
		return err
	}
	defer func() { _ = book.Close() }()
	v, err := valuesOf(book, sheets)
	for i := 0; i < len(sheets) && err == nil && !out.Failed(); i++ {
		if err = sheets[i].addTable(out, v); err == nil {
			err = sheets[i].addDrawings(out, archive)
		}
	}
	return err
}

func namesOf(sheets []*sheet) []string {
	names := make([]string, len(sheets))
	for i, s := range sheets {
		names[i] = s.name
	}
	return names
}

func valuesOf(book *excelize.File, sheets []*sheet) (*values, error) {
	for _, s := range sheets {
		s.unmerge(book)
	}
	calculation, err := book.GetCalcProps()
	v := &values{book: book, isStale: calculation.FullCalcOnLoad != nil && *calculation.FullCalcOnLoad, codes: map[int]string{}}
	v.canCalculate = sync.OnceValue(func() bool { return v.calculatesAll(sheets) })
	return v, err
}

var mergedAreas = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?s)<(\w+:)?mergeCells\b.*</(\w+:)?mergeCells>`)
})

// unmerge takes the merged areas out of a sheet before excelize parses it. Excelize would search them for every cell,
// give a formula their value once for each slot, and refuse one that spans whole rows or columns.
func (s *sheet) unmerge(book *excelize.File) {
	stored, _ := book.Pkg.Load(s.part)
	part, _ := stored.([]byte)
	if cellsEnd := bytes.LastIndex(part, []byte("sheetData")); cellsEnd >= 0 {
		book.Pkg.Store(s.part, append(part[:cellsEnd], mergedAreas().ReplaceAll(part[cellsEnd:], nil)...))
	}
}

func (s *sheet) place(row, column int) filing.Place {
	return filing.Place{Sheet: compose.CellText(s.name), Cell: compose.CellName(row, column)}
}

// addTable leaves empty the formulas that cannot be worked out, and lists the first as unread.
func (s *sheet) addTable(out *compose.Builder, v *values) error {
	rows, columns := s.axis(func(at slot) int { return at.row }), s.axis(func(at slot) int { return at.column })
	if !out.Fits(len(rows) * len(columns)) {
		return nil
	}
	grid := make([][]*doc.Cell, len(rows))
	for r := range grid {
		grid[r] = make([]*doc.Cell, len(columns))
	}
	isComplete := true
	for _, c := range s.cells {
		text, known, err := v.shown(s.name, c)
		if err != nil {
			return err
		}
		at := s.place(c.row, c.column)
		if !known && isComplete {
			out.Unread("a formula has no stored value; open the workbook in Excel and save it again", at)
			isComplete = false
		}
		grid[rows.index(c.row)][columns.index(c.column)] = &doc.Cell{Text: text, At: at}
	}
	s.merge(out, grid, rows, columns)
	out.Table(grid, func(r, c int) filing.Place { return s.place(rows[r], columns[c]) })
	return nil
}

// axis lists the rows, or the columns, of a sheet that its table has.
type axis []int

// axis shortens the long runs of empty rows or columns, such as the million before a stray cell.
func (s *sheet) axis(of func(slot) int) axis {
	const longestGap = 20
	filled := make([]int, len(s.cells))
	for i, c := range s.cells {
		filled[i] = of(c.slot)
	}
	slices.Sort(filled)
	var kept axis
	next := 0
	for _, n := range slices.Compact(filled) {
		for next = max(next, n-longestGap); next <= n; next++ {
			kept = append(kept, next)
		}
	}
	return kept
}

// index gives the position of the first that is not before n.
func (a axis) index(n int) int {
	i, _ := slices.BinarySearch(a, n)
	return i
}

func (s *sheet) merge(out *compose.Builder, grid [][]*doc.Cell, rows, columns axis) {
	covered := 0
	for _, area := range s.merged {
		top, left := rows.index(area[0].row), columns.index(area[0].column)
		bottom, right := rows.index(area[1].row+1), columns.index(area[1].column+1)
		if top >= bottom || left >= right {
			continue
		}
		if covered += (bottom - top) * (right - left); !out.Fits(covered) {
			return
		}
		merged := grid[top][left]
		if merged == nil {
			merged = &doc.Cell{At: s.place(area[0].row, area[0].column)}
		}
		for _, row := range grid[top:bottom] {
			for c := left; c < right; c++ {
				row[c] = merged
			}
		}
	}
}
