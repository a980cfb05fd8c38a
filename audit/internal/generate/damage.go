package generate

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"rfaudit/audit/internal/typeset"
)

// Damage deletes or garbles part of one of the document's tables, and says what it did. Some numbers of every row
// are left, since nothing could tell of a row that is gone without trace. The document must have a table.
func Damage(document typeset.Document, seed uint64) string {
	random := rand.New(rand.NewPCG(seed, 4))
	var tables []*typeset.Table
	for _, block := range document.Blocks {
		if block.Table != nil {
			tables = append(tables, block.Table)
		}
	}
	t := pick(random, tables...)
	row, column := t.HeadRows+random.IntN(len(t.Rows)-t.HeadRows), random.IntN(len(t.Rows[0]))
	change := func(row, column int, to func(string) string) {
		if cell := t.Rows[row][column]; cell != typeset.SameAsAbove && cell != typeset.SameAsLeft {
			t.Rows[row][column] = to(cell)
		}
	}
	blank := func(string) string { return "" }
	garble := strings.NewReplacer("0", "O", "1", "l", "2", "Z", "3", "E", "4", "A", "5", "S", "6", "G", "7", "T", "8", "B", "9", "g").Replace
	switch random.IntN(6) {
	case 0:
		change(row, column, blank)
		return fmt.Sprintf("cell %d of row %d deleted", column+1, row+1)
	case 1:
		change(row, column, garble)
		return fmt.Sprintf("cell %d of row %d garbled", column+1, row+1)
	case 2:
		change(row, column, func(string) string { return "#REF!" })
		return fmt.Sprintf("cell %d of row %d is a spreadsheet's error", column+1, row+1)
	case 3:
		for i := max(column, 4); i < len(t.Rows[row]); i++ {
			change(row, i, blank)
		}
		return fmt.Sprintf("row %d cut short", row+1)
	case 4:
		for i := range t.HeadRows {
			change(i, column, func(string) string { return "???" })
		}
		return fmt.Sprintf("heading %d garbled", column+1)
	default:
		for i := range t.HeadRows * len(t.Rows[0]) {
			change(i/len(t.Rows[0]), i%len(t.Rows[0]), blank)
		}
		return "headings deleted"
	}
}
