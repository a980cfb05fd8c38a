// Package scope finds the parts of a document that deal with exposure. An exhibit is all such; in a test report or a
// manual they are a few lines, and the rest is full of powers and limits that are no calculation.
package scope

import (
	"slices"
	"strings"
	"sync"

	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/lookup"
	"rfaudit/extract/internal/topic"
)

// Scope is the blocks to read.
type Scope struct {
	Blocks []doc.Block
	// Exhibit is set when exposure is what the document is for, so that it must hold a calculation.
	Exhibit bool
}

// otherTests head the sections of a radio test report.
var otherTests = []string{"spurious", "radiated emission", "conducted emission", "band edge", "band-edge", "bandedge", "spectral density", "occupied bandwidth", "db bandwidth",
	"restricted band", "dwell time", "frequency stability", "hopping", "antenna requirement", "unwanted emission", "receiver blocking", "adaptivity", "out of band", "out-of-band"}

// otherParts head the sections of a report that hold figures of no test.
var otherParts = []string{"test instrument", "test equipment", "equipment list", "measurement uncertainty", "test environment", "test facility"}

// sarTests are the parts of a report of measured SAR.
var sarTests = []string{"tissue", "phantom", "permittivity", "system check", "system verification", "zoom scan", "area scan", "measured sar", "scaled sar", "reported sar"}

var headings = sync.OnceValue(func() *lookup.Table { return lookup.Of(slices.Concat(otherTests, otherParts, sarTests)...) })

const (
	// opening is the blocks in which a document says what it is.
	opening = 25
	// longDocument is the most pages of a document that is read whole though its opening does not speak of exposure.
	longDocument = 15
	// lookBack is the most blocks before the first word of exposure that may hold the inputs.
	lookBack = 30
)

// Of gives the blocks of a document that may hold a calculation.
func Of(document *doc.Document) Scope {
	blocks := inPieces(document.Blocks)
	speaks, leaves := make([]bool, len(blocks)), make([]bool, len(blocks))
	isCutUp := len(blocks) > len(document.Blocks)
	tests, sar := map[int]bool{}, map[int]bool{}
	for i, block := range blocks {
		eachText(block, func(text string) {
			speaks[i] = speaks[i] || topic.Exposure(text)
			if len(text) > 120 && !isCutUp || len(text) < 6 {
				return
			}
			isHeading := func(longest int) bool { return block.Line != nil && (len(text) < longest || isCutUp) }
			for heading := range headings().In(strings.ToLower(text)) {
				switch {
				case heading < len(otherTests):
					tests[heading], leaves[i] = true, leaves[i] || isHeading(80)
				case heading < len(otherTests)+len(otherParts):
					leaves[i] = leaves[i] || isHeading(50)
				default:
					sar[heading] = true
				}
			}
		})
	}
	first := slices.Index(speaks, true)
	titled := first >= 0 && (first < opening || blocks[first].Page() == 1) || slices.ContainsFunc(document.Margins, func(line doc.Line) bool { return topic.Exposure(line.Text()) })
	isReport := len(tests) >= 4 || len(tests) >= 2 && !titled
	if !isReport && (titled || len(blocks) == 0 || blocks[len(blocks)-1].Page() <= longDocument) {
		return Scope{document.Blocks, len(sar) < 3 && isExhibit(blocks, speaks)}
	}
	return Scope{Blocks: sections(blocks, speaks, leaves)}
}

// sections keeps the blocks from each word of exposure up to the next heading of another test, or until two pages pass with no such word and no table running on.
func sections(blocks []doc.Block, speaks, leaves []bool) []doc.Block {
	var kept []doc.Block
	next, reach, width := 0, -1, 0
	for i, block := range blocks {
		page := block.Page()
		switch {
		case speaks[i]:
			from := i
			for from > max(next, i-lookBack) && !leaves[from-1] && blocks[from-1].Page() == page {
				from--
			}
			if from > 0 && leaves[from-1] && reach < page {
				from = max(from, i-2) // the lines before belong to that other test
			}
			kept, reach = append(kept, blocks[from:i]...), page+2
		case leaves[i]:
			reach = -1
		case page <= reach+1 && width > 2 && widthOf(block) == width && next >= i-3:
			reach = max(reach, page)
		}
		if page <= reach {
			kept, next = append(kept, block), i+1
			if widthOf(block) > 2 {
				width = widthOf(block)
			}
		}
	}
	return kept
}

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

// pieceWords is the length of the pieces of a line that holds a whole page or more.
const pieceWords = 25

// inPieces cuts up such lines, so that a part of one can be kept.
func inPieces(blocks []doc.Block) []doc.Block {
	isLong := func(block doc.Block) bool { return block.Line != nil && len(block.Line.Words) > 16*pieceWords }
	if !slices.ContainsFunc(blocks, isLong) {
		return blocks
	}
	var pieces []doc.Block
	for _, block := range blocks {
		if !isLong(block) {
			pieces = append(pieces, block)
			continue
		}
		for words := range slices.Chunk(block.Line.Words, pieceWords) {
			piece := *block.Line
			piece.Words = words
			pieces = append(pieces, doc.Block{Line: &piece})
		}
	}
	return pieces
}

// procedures are the rules under which exposure is worked out.
var procedures = []string{"447498", "680106", "1.1307", "1.1310", "2.1091", "2.1093", "rss-102", "rss 102", "62311", "62479", "50663", "2772.2", "oet"}

// otherKinds are the titles of documents that name those rules without applying them.
var otherKinds = []string{"grant of equipment", "certificate", "declaration of conformity", "user manual", "user's manual", "user guide", "attestation of conformity"}

// isExhibit reports whether a title speaks of exposure, or a document of no other kind cites a procedure.
func isExhibit(blocks []doc.Block, speaks []bool) bool {
	cites, other := false, false
	for i, block := range blocks {
		isTitle := false
		if !speaks[i] && i >= opening {
			continue
		}
		eachText(block, func(text string) {
			lower := strings.ToLower(text)
			has := func(phrase string) bool { return strings.Contains(lower, phrase) }
			short := len(text) < 60 && !strings.HasSuffix(text, ".")
			cites = cites || slices.ContainsFunc(procedures, has)
			other = other || i < opening && short && slices.ContainsFunc(otherKinds, has)
			isTitle = isTitle || i < opening && short && !other && topic.Exposure(text) && !strings.HasSuffix(text, ":")
		})
		if isTitle {
			return true
		}
	}
	return cites && !other
}
