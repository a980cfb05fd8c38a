package flow

import (
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/format/compose"
	"rfaudit/extract/internal/format/plain"
)

// Flatten adds items to a document. Tables that only lay the page out give way to their content.
// Places count the tables, and the lines outside them.
func Flatten(out *compose.Builder, items []Item) {
	(&flattener{out: out}).items(items)
}

type flattener struct {
	out           *compose.Builder
	lines, tables int
}

func (f *flattener) items(items []Item) {
	for len(items) > 0 && !f.out.Failed() {
		item, taken := items[0], 1
		switch {
		case item.Table != nil:
			f.table(item.Table)
		case item.Picture != nil:
			f.lines++
			f.picture(item, filing.Place{Line: f.lines})
		case item.Verbatim:
			f.verbatim(item.Text)
		default:
			taken = f.paragraphs(items)
		}
		items = items[taken:]
	}
}

// paragraphs adds one paragraph, or the run of those that tabs or spaces line up as a table.
func (f *flattener) paragraphs(items []Item) (taken int) {
	for taken < len(items) && isLinedUp(items[taken].Text) {
		taken++
	}
	if text := Text(items[:taken]); strings.Contains(text, "\n") {
		f.verbatim(text)
		return taken
	}
	f.out.Paragraph(items[0].Text, filing.Place{Line: f.lines + 1})
	f.lines++
	return 1
}

func isLinedUp(text string) bool {
	text = strings.TrimSpace(text)
	return strings.Contains(text, "\t") || strings.Contains(text, "   ") || strings.Count(text, "|") > 1
}

func (f *flattener) verbatim(text string) {
	plain.Append(f.out, text, f.lines+1)
	f.lines += strings.Count(text, "\n") + 1
}

func (f *flattener) picture(item Item, at filing.Place) {
	picture := *item.Picture
	picture.At = at
	f.out.Picture(picture, item.Load)
}

func (f *flattener) table(rows [][]Cell) {
	isFrame := !slices.ContainsFunc(rows, func(row []Cell) bool { return len(row) > 1 })
	start := 0
	for r, row := range rows {
		if isFrame || slices.ContainsFunc(row, holdsTable) {
			f.grid(rows[start:r])
			start = r + 1
			for _, cell := range row {
				f.items(cell.Items)
			}
		}
	}
	f.grid(rows[start:])
}

// holdsTable reports whether a cell holds a table of several rows and columns, however deep.
func holdsTable(cell Cell) bool {
	for _, item := range cell.Items {
		for _, row := range item.Table {
			if len(item.Table) > 1 && len(row) > 1 || slices.ContainsFunc(row, holdsTable) {
				return true
			}
		}
	}
	return false
}

func (f *flattener) grid(source [][]Cell) {
	if len(source) == 0 {
		return
	}
	f.tables++
	placeOf := func(row, _ int) filing.Place { return filing.Place{Table: f.tables, Row: row + 1} }
	rows := make([][]*doc.Cell, len(source))
	slots := 0
	for r, row := range source {
		column := 0
		for _, marked := range row {
			for column < len(rows[r]) && rows[r][column] != nil {
				column++
			}
			across, down := max(marked.Across, 1), min(max(marked.Down, 1), len(rows)-r)
			cell := &doc.Cell{Text: compose.CellText(Text(marked.Items)), At: placeOf(r, column)}
			// Word hides what a continuing cell holds, but where a file has text there it must not be lost.
			if marked.Continues && r > 0 && column < len(rows[r-1]) && rows[r-1][column] != nil {
				if above := rows[r-1][column]; cell.Text == "" || cell.Text == above.Text {
					cell = above
				}
			}
			for below := r; below < r+down; below++ {
				missing := max(0, column+across-len(rows[below]))
				if slots += max(missing, across); !f.out.Fits(slots) {
					return
				}
				rows[below] = append(rows[below], make([]*doc.Cell, missing)...)
				for c := column; c < column+across; c++ {
					rows[below][c] = cell
				}
			}
			column += across
		}
	}
	f.out.Table(rows, placeOf)
	for r := range source {
		f.picturesIn(source[r], placeOf(r, 0))
	}
}

func (f *flattener) picturesIn(row []Cell, at filing.Place) {
	for _, cell := range row {
		for _, item := range cell.Items {
			if item.Picture != nil {
				f.picture(item, at)
			}
			for _, inner := range item.Table {
				f.picturesIn(inner, at)
			}
		}
	}
}
