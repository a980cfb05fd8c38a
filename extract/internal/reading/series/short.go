package series

import (
	"slices"
	"strings"

	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/vocab"
)

// shiftShortRows mends rows whose cells have moved left, into the places of merged cells that an extractor dropped.
func shiftShortRows(l *ledger.Ledger, rows []gridRow) []gridRow {
	full := rows[0]
	rows = slices.Clone(rows)
	for i, row := range rows {
		if row.filled >= full.filled {
			full = row
		}
		if row.filled >= full.filled || len(row.Cells) != len(full.Cells) || slices.ContainsFunc(row.Cells[:row.filled], func(c ledger.Cell) bool { return c.Empty() }) {
			continue
		}
		likeness := func(from, to int) float64 {
			if a, b := row.figures[from], full.figures[to]; len(a) > 0 && len(b) > 0 {
				return similarity(&l.Tokens[a[0]], &l.Tokens[b[0]])
			} else if len(a) > 0 || len(b) > 0 {
				return -3
			}
			return 1
		}
		line := *row.Line
		line.Cells = slices.Clone(row.Cells)
		moved := gridRow{Line: &line, figures: make([][]int, len(row.Cells)), filled: row.filled, values: row.values, words: row.words}
		for c := range line.Cells {
			line.Cells[c].Span = ledger.Span{}
		}
		for from, to := range subsequence(row.filled, len(full.Cells), likeness) {
			line.Cells[to].Span, moved.figures[to] = row.Cells[from].Span, row.figures[from]
		}
		rows[i] = moved
	}
	return rows
}

// subsequence gives each of some items one of more places, in order, so that they are most alike. A tie keeps them to the left.
func subsequence(items, places int, likeness func(item, place int) float64) []int {
	spare := places - items
	best := make([][]float64, items+1)
	for i := range best {
		best[i] = make([]float64, spare+1)
	}
	for i := items - 1; i >= 0; i-- {
		for skipped := spare; skipped >= 0; skipped-- {
			if best[i][skipped] = likeness(i, i+skipped) + best[i+1][skipped]; skipped < spare {
				best[i][skipped] = max(best[i][skipped], best[i][skipped+1])
			}
		}
	}
	chosen := make([]int, items)
	for i, skipped := 0, 0; i < items; i++ {
		for likeness(i, i+skipped)+best[i+1][skipped] < best[i][skipped] {
			skipped++
		}
		chosen[i] = i + skipped
	}
	return chosen
}

// borrowBlanks takes an empty cell as merged with the one above, as formats without merged cells leave it.
func borrowBlanks(l *ledger.Ledger, record *Record, above Record, row gridRow, slots []slot) {
	if vocab.CuesOf(record.Label).Has(vocab.Total) && !strings.Contains(strings.ToLower(record.Label), "mimo") {
		return
	}
	for c, slot := range slots {
		if row.textAt(l, slot.column) == "" && above.Cells[c].Figure >= 0 {
			record.Cells[c] = Cell{above.Cells[c].Figure, true}
		}
	}
	if row.Cells[0].Empty() && record.Label == "" {
		record.Label = above.Label
	}
}
