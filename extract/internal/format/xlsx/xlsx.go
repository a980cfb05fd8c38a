// Package xlsx reads Excel workbooks: each sheet is one table of its values as displayed.
package xlsx

import (
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/format/compose"
	"rfaudit/extract/internal/format/limit"
	"rfaudit/extract/internal/format/office"
	"rfaudit/extract/internal/format/xlsx/formula"
)

// Read adds every sheet of a workbook, hidden ones too.
func Read(out *compose.Builder, archive *office.Archive) error {
	w, err := openWorkbook(archive)
	if err != nil {
		return err
	}
	// All sheets are read first, because a formula may refer to a later one.
	room := limit.Cells
	for _, s := range w.sheets {
		if err := archive.Walk(s.part, func(root office.Element) { s.read(root, w, room) }); err != nil {
			return err
		}
		room -= len(s.Cells)
	}
	for _, s := range w.sheets {
		if !out.Fits(s.Height * s.Width) {
			return nil
		}
		rows := s.table(out, w)
		s.merge(out, rows)
		out.Table(rows, s.place)
		if err := s.addDrawings(out, archive); err != nil {
			return err
		}
	}
	return nil
}

func (s *sheet) place(row, column int) filing.Place {
	return filing.Place{Sheet: s.name, Cell: compose.CellName(row, column)}
}

// table leaves empty the formulas that cannot be worked out, and lists the first as unread.
func (s *sheet) table(out *compose.Builder, w *workbook) [][]*doc.Cell {
	rows, complete := make([][]*doc.Cell, s.Height), true
	for r := range rows {
		rows[r] = make([]*doc.Cell, s.Width)
		for c := range rows[r] {
			text, known := s.displayed(slot{Row: r, Column: c}, w)
			rows[r][c] = &doc.Cell{Text: text, At: s.place(r, c)}
			if !known && complete {
				out.Unread("a formula has no stored value; open the workbook in Excel and save it again", s.place(r, c))
				complete = false
			}
		}
	}
	return rows
}

func (s *sheet) displayed(at slot, w *workbook) (text string, known bool) {
	value, known := w.Value(s.Sheet, at)
	if !known || value.Kind == formula.IsBlank {
		return "", known
	}
	format := w.formatOf(s.Cells[at].Style)
	if value.Kind == formula.IsNumber {
		text, _ = format.Number(value.Number)
		return signed(compose.CellText(text), value.Number), true
	}
	text, isStored := s.shown[at]
	if !isStored {
		text = compose.CellText(value.Text)
	}
	if dressed := format.Text(text); value.Kind == formula.IsText && text != "" && dressed != text {
		return compose.CellText(dressed), true
	}
	return text, true
}

// signed writes with a minus the negative number that an accounting format shows in brackets.
func signed(shown string, x float64) string {
	if x < 0 && strings.HasPrefix(shown, "(") && strings.HasSuffix(shown, ")") && strings.Trim(shown, "()0123456789.,") == "" {
		return "-" + strings.Trim(shown, "()")
	}
	return shown
}

func (s *sheet) merge(out *compose.Builder, rows [][]*doc.Cell) {
	covered := 0
	for _, area := range s.merged {
		first := area[0]
		bottom, right := min(area[1].Row, s.Height-1), min(area[1].Column, s.Width-1)
		if first.Row > bottom || first.Column > right {
			continue
		}
		if covered += (bottom - first.Row + 1) * (right - first.Column + 1); !out.Fits(covered) {
			return
		}
		cell := rows[first.Row][first.Column]
		if cell == nil {
			cell = &doc.Cell{At: s.place(first.Row, first.Column)}
		}
		for r := first.Row; r <= bottom; r++ {
			for c := first.Column; c <= right; c++ {
				rows[r][c] = cell
			}
		}
	}
}
