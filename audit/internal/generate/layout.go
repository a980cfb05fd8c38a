package generate

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"rfaudit/audit/internal/typeset"
	"rfaudit/rules"
)

// Shape is the form in which rows are printed.
type Shape string

// The shapes.
const (
	OneTable     Shape = "table"
	TablePerMode Shape = "table per mode"
	Transposed   Shape = "transposed"
	KeyValue     Shape = "key-value"
	Sentences    Shape = "sentences"
)

// Layout is how an exhibit presents its content.
type Layout struct {
	Shape Shape
	// Wording, Units and Order are seeds. Order 0 keeps the columns in the order of the calculation.
	Wording, Units, Order uint64
	// JoinsTolerance prints "8±1" in one cell.
	JoinsTolerance bool
	// MergesCells prints a mode, distance or gain once for the rows of that mode.
	MergesCells bool
	// UnitRow puts the units in a second row of headings, under a name that two columns may share.
	UnitRow bool
	// DistanceInProse states the distance in a sentence, and not with each row.
	DistanceInProse bool
	// Text is the style of plain text; where it is empty, the exhibit is a PDF.
	Text typeset.TextStyle
	PDF  typeset.PDFStyle
}

// NewLayout makes a layout.
func NewLayout(seed uint64) Layout {
	random := rand.New(rand.NewPCG(seed, 2))
	layout := Layout{
		Shape:   pick(random, OneTable, OneTable, OneTable, OneTable, TablePerMode, Transposed, KeyValue, Sentences),
		Wording: random.Uint64(), Units: random.Uint64(), Order: pick(random, 0, random.Uint64()),
		JoinsTolerance: chance(random, 60), MergesCells: chance(random, 40), UnitRow: chance(random, 30), DistanceInProse: chance(random, 25),
	}
	if chance(random, 50) {
		layout.PDF = typeset.PDFStyle{
			Ruling:       pick(random, typeset.Grid, typeset.Grid, typeset.Horizontal, typeset.Unruled),
			StandardFont: chance(random, 50), RepeatHeadings: chance(random, 50), TopSpace: pick(random, 0.0, 0, 420, 500),
		}
		return layout
	}
	layout.Text = pick(random, typeset.Aligned, typeset.Aligned, typeset.Markdown, typeset.Flowed, typeset.Scattered)
	return layout
}

func (l Layout) wording(q quantity) *rand.Rand { return rand.New(rand.NewPCG(l.Wording, uint64(q))) }

func (l Layout) String() string {
	traits := []string{string(l.Shape), string(l.Text) + " text"}
	if l.Text == "" {
		traits[1] = string(l.PDF.Ruling) + " PDF"
	}
	if l.Order != 0 {
		traits = append(traits, "shuffled")
	}
	if l.MergesCells && l.Shape == OneTable {
		traits = append(traits, "merged")
	}
	return strings.Join(traits, ", ")
}

// Write typesets a document in this layout, and gives the extension for its file.
func (l Layout) Write(document typeset.Document) (data []byte, extension string, err error) {
	if l.Text != "" {
		return document.Text(l.Text), ".txt", nil
	}
	data, err = document.PDF(l.PDF)
	return data, ".pdf", err
}

// Document sets the content out.
func (c Content) Document(layout Layout) typeset.Document {
	blocks := []typeset.Block{
		{Title: "RF Exposure Evaluation"}, {Heading: "1 Requirement"},
		{Paragraph: c.regulation(layout.wording(quantities + 9).IntN(3))}, {Heading: "2 Evaluation"},
	}
	columns := c.columns(layout)
	if i := indexOf(columns, distance); i >= 0 && layout.DistanceInProse {
		blocks = append(blocks, typeset.Block{Paragraph: "The separation distance is " + columns[i].withUnit(0) + "."})
		columns = slices.Delete(columns, i, i+1)
	}
	for _, rows := range c.groups(layout.Shape) {
		blocks = append(blocks, c.blocks(layout, part(columns, rows[0], rows[1]), rows[0])...)
	}
	blocks = append(blocks, typeset.Block{Heading: "3 Conclusion"}, typeset.Block{Paragraph: c.conclusion()})
	return typeset.Document{Header: "Example Laboratory", Footer: "RF exposure report", Blocks: blocks}
}

// groups gives the start and end of the rows that are printed together.
func (c *Content) groups(shape Shape) [][2]int {
	var groups [][2]int
	for i, l := range c.lines {
		if i > 0 && (shape == OneTable || shape != KeyValue && shape != Sentences && l.mode == c.lines[i-1].mode) {
			groups[len(groups)-1][1]++
		} else {
			groups = append(groups, [2]int{i, i + 1})
		}
	}
	return groups
}

func (c *Content) blocks(layout Layout, columns []column, firstRow int) []typeset.Block {
	mode := columns[0].cells[0]
	switch layout.Shape {
	case OneTable:
		return []typeset.Block{{Table: table(columns, layout)}}
	case TablePerMode:
		layout.MergesCells = false
		return []typeset.Block{{Paragraph: "For " + mode + ":"}, {Table: table(columns[1:], layout)}}
	case Transposed:
		transposed := &typeset.Table{HeadRows: 1}
		for _, col := range columns {
			transposed.Rows = append(transposed.Rows, append([]string{col.heading()}, col.cells...))
		}
		return []typeset.Block{{Table: transposed}}
	case KeyValue:
		var lines []string
		for _, col := range columns {
			if layout.UnitRow {
				lines = append(lines, col.heading()+": "+col.cells[0])
			} else {
				lines = append(lines, col.name+": "+col.withUnit(0))
			}
		}
		return []typeset.Block{{Lines: lines}}
	default:
		return []typeset.Block{{Paragraph: c.sentences(columns, c.lines[firstRow])}}
	}
}

func table(columns []column, layout Layout) *typeset.Table {
	t := &typeset.Table{HeadRows: 1}
	if layout.UnitRow {
		t.HeadRows = 2
	}
	t.Rows = make([][]string, t.HeadRows+len(columns[0].cells))
	for i, col := range columns {
		head := []string{col.heading()}
		if layout.UnitRow {
			if head = []string{col.name, "(" + col.unit + ")"}; col.unit == "" {
				head[1] = typeset.SameAsAbove
			} else if i > 0 && columns[i-1].name == col.name {
				head[0] = typeset.SameAsLeft
			}
		}
		cells := slices.Clone(col.cells)
		// Without positions, only the absence of a word can be made out, and not that of a number.
		positioned := layout.Text != typeset.Flowed && layout.Text != typeset.Scattered
		merges := col.quantity == modeName || positioned && (col.quantity == distance || col.quantity == gainDBi)
		for row := 1; row < len(cells) && merges && layout.MergesCells; row++ {
			if columns[0].cells[row] == columns[0].cells[row-1] {
				cells[row] = typeset.SameAsAbove
			}
		}
		for row, cell := range append(head, cells...) {
			t.Rows[row] = append(t.Rows[row], cell)
		}
	}
	return t
}

// sentences states the inputs of one row, and then its equation or comparison.
func (c *Content) sentences(columns []column, l line) string {
	var inputs []string
	for _, col := range columns[1:] {
		if col.quantity < result {
			inputs = append(inputs, col.name+" = "+col.withUnit(0))
		}
	}
	of := func(q quantity) string { return columns[indexOf(columns, q)].withUnit(0) }
	plain := func(q quantity, shift int) string { return l.figures[q].text(scale{shift: shift}) }
	var outcome string
	switch {
	case c.Method == rules.SARExclusion:
		outcome = fmt.Sprintf("(%s / %s) × √%s = %s ≤ %s", plain(maximumMW, 0), plain(distance, 0), plain(frequency, -3), of(result), of(limit))
	case c.Method == rules.MPEDistance:
		outcome = fmt.Sprintf("The limit of %s is met at a safe distance R = %s", of(limit), of(result))
	case kindOf(c.Method).density:
		outcome = fmt.Sprintf("The power density is S = P × G / (4πR²) = %s, and the limit is %s", of(result), of(limit))
	default:
		outcome = "This is below the threshold of " + of(limit)
	}
	return l.mode + ": " + strings.Join(inputs, ", ") + ". " + outcome + "."
}

func (c column) withUnit(row int) string {
	if c.unit == "numeric" {
		return c.cells[row] + " (numeric)"
	}
	return strings.TrimSpace(c.cells[row] + " " + c.unit)
}

func indexOf(columns []column, q quantity) int {
	return slices.IndexFunc(columns, func(c column) bool { return c.quantity == q })
}

func part(columns []column, start, end int) []column {
	columns = slices.Clone(columns)
	for i := range columns {
		columns[i].cells = columns[i].cells[start:end]
	}
	return columns
}
