package recognise

import (
	"strings"

	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/vocab"
)

// A document of more than longReport pages is a test report or a manual. Only its pages that speak of exposure,
// and those that follow for as long as tables go on, can hold a calculation.
const (
	longReport = 15
	pagesAfter = 2
)

func eachText(block doc.Block, visit func(string)) {
	if block.Line != nil {
		visit(block.Line.Text())
	}
	if block.Table == nil {
		return
	}
	for _, row := range block.Table.Rows {
		for c, cell := range row {
			if cell.Text != "" && (c == 0 || cell != row[c-1]) {
				visit(cell.Text)
			}
		}
	}
}

// exposureBlocks leaves out the pages of a long report that have nothing to do with exposure.
func exposureBlocks(blocks []doc.Block) []doc.Block {
	if len(blocks) == 0 || blocks[len(blocks)-1].Page() <= longReport {
		return blocks
	}
	var kept []doc.Block
	reach, width := pagesAfter, 0
	for start := 0; start < len(blocks); {
		page, end, speaks := blocks[start].Page(), start, false
		for ; end < len(blocks) && blocks[end].Page() == page; end++ {
			eachText(blocks[end], func(text string) { speaks = speaks || vocab.SpeaksOfExposure(text) })
		}
		if speaks {
			reach = page + pagesAfter
		} else if page <= reach+1 && width > 2 && (widthOf(blocks[start]) == width || end-start > 1 && widthOf(blocks[start+1]) == width) {
			reach = max(reach, page)
		}
		if page <= reach {
			kept = append(kept, blocks[start:end]...)
		}
		start, width = end, widthOf(blocks[end-1])
	}
	return kept
}

// widthOf counts the columns of a table, or the numbers in a line: what stays the same where a table runs on.
func widthOf(block doc.Block) int {
	if block.Table != nil && len(block.Table.Rows) > 0 {
		return len(block.Table.Rows[0])
	}
	numbers := 0
	if block.Line != nil {
		for _, word := range block.Line.Words {
			if strings.Trim(word.Text, "-+.,0123456789") == "" {
				numbers++
			}
		}
	}
	return numbers
}
