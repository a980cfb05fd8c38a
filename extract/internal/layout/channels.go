package layout

import (
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
	"strings"
)

// liftChannels makes headings of a first row of frequencies that stands over powers.
// The quantity is named by the heading of any of those columns, or else by the caption.
func (t *Table) liftChannels(caption *Line) {
	if len(t.Rows) < 2 {
		return
	}
	var channels []int
	named := t.Loose
	for c, cell := range t.Rows[0].Cells {
		if len(cell.Figures) == 0 {
			continue
		}
		below := t.Rows[1].Cells[c].Figures
		if lex.DimensionOf(cell.Figures[len(cell.Figures)-1].Unit) != lex.Frequency || len(below) == 0 || lex.DimensionOf(below[0].Unit) == lex.Frequency {
			return
		}
		channels, named = append(channels, c), named+" "+t.Headings[c]
	}
	if strings.TrimSpace(named) == "" {
		named = caption.Text
	}
	if len(channels) < 2 || roleOfLabel(named, "") != vocab.RolePower {
		return
	}
	for c, cell := range t.Rows[0].Cells {
		t.Headings[c] = strings.TrimSpace(t.Headings[c] + " " + cell.Text)
	}
	for _, c := range channels {
		t.Headings[c] = strings.TrimSpace(named) + "\n" + t.Rows[0].Cells[c].Text
	}
	t.Rows, t.Loose = t.Rows[1:], ""
}
