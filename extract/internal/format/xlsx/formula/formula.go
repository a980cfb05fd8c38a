// Package formula works out the formulas of a workbook that stores no value for them, as one written by a script does.
// It never guesses: a formula that it cannot follow exactly has no value, and nor has any that needs it.
package formula

import "strings"

// Limits on the work for one workbook, and on a chain of formulas that wait for each other.
const (
	mostSteps = 20_000_000
	deepest   = 4000
)

// Book is what formulas can refer to.
type Book struct {
	sheets map[string]*Sheet
	names  map[scopedName]*Formula
	steps  int
}

// scopedName has no sheet if it holds in the whole workbook.
type scopedName struct {
	sheet *Sheet
	name  string
}

// Sheet is the cells that hold a value or a formula. Height and Width reach to the last of them.
type Sheet struct {
	Cells         map[Slot]*Cell
	Height, Width int
}

// Cell has a value, or a formula that is still to be worked out.
type Cell struct {
	Value   Value
	Formula *Formula
	// Style is the workbook's number for the cell's style.
	Style int
	// unknown is set when work on the formula begins, so that a cycle ends, and stays if that work fails.
	unknown bool
}

// Formula may be shared by several cells, each of which moves its references by its own distance from At.
type Formula struct {
	Text string
	At   Slot
	// OverRanges marks an array formula, whose operators apply to each cell of a range.
	OverRanges bool
	tree       *node
	parsed     bool
}

// NewBook makes a workbook without sheets.
func NewBook() *Book { return &Book{sheets: map[string]*Sheet{}, names: map[scopedName]*Formula{}} }

// AddSheet adds an empty sheet.
func (b *Book) AddSheet(name string) *Sheet {
	sheet := &Sheet{Cells: map[Slot]*Cell{}}
	b.sheets[strings.ToUpper(name)] = sheet
	return sheet
}

// Define names a formula, on one sheet or, with nil, on all.
func (b *Book) Define(sheet *Sheet, name, text string) {
	b.names[scopedName{sheet, strings.ToUpper(name)}] = &Formula{Text: text}
}

// Set puts a cell on the sheet.
func (s *Sheet) Set(at Slot, cell *Cell) {
	s.Cells[at] = cell
	s.Height, s.Width = max(s.Height, at.Row+1), max(s.Width, at.Column+1)
}

// Value gives what a cell holds, or false if its formula cannot be worked out or ends in an error.
func (b *Book) Value(sheet *Sheet, at Slot) (Value, bool) {
	value, known := b.valueOf(sheet, at, 0)
	return value, known && (value.Kind != IsError || value.Text != "")
}

func (b *Book) valueOf(sheet *Sheet, at Slot, depth int) (Value, bool) {
	cell := sheet.Cells[at]
	if cell == nil {
		return Value{}, true
	}
	if formula := cell.Formula; formula != nil {
		cell.Formula, cell.unknown = nil, true
		shift := Slot{at.Row - formula.At.Row, at.Column - formula.At.Column}
		e := evaluation{book: b, sheet: sheet, shift: shift, depth: depth, overRanges: formula.OverRanges}
		switch cell.Value = e.single(e.formula(formula)); cell.Value.Kind {
		case IsBlank:
			cell.Value = Number(0)
		case IsError:
			cell.Value = failure()
		}
		cell.unknown = e.gaveUp
	}
	return cell.Value, !cell.unknown
}

// evaluation is the work on one cell.
type evaluation struct {
	book       *Book
	sheet      *Sheet
	shift      Slot
	depth      int
	overRanges bool
	inName     bool
	// gaveUp voids the result whatever follows, so that IFERROR cannot put its fallback in the place of a true value.
	gaveUp bool
}

func (e *evaluation) giveUp() Value {
	e.gaveUp = true
	return failure()
}

// spend counts work, and reports whether going on is of any use.
func (e *evaluation) spend(steps int) bool {
	if !e.gaveUp {
		e.book.steps += steps
		e.gaveUp = e.book.steps > mostSteps || e.depth > deepest
	}
	return !e.gaveUp
}

func (e *evaluation) formula(f *Formula) Value {
	if !f.parsed && e.spend(len(f.Text)) {
		f.tree, f.parsed = parse(f.Text), true
	}
	return e.value(f.tree)
}

func (e *evaluation) value(n *node) Value {
	e.depth++
	defer func() { e.depth-- }()
	sheet := e.sheet
	if n != nil && n.sheet != "" {
		sheet = e.book.sheets[strings.ToUpper(n.sheet)]
	}
	switch {
	case n == nil || sheet == nil || !e.spend(1):
		return e.giveUp()
	case n.operation != "":
		return e.call(n.operation, n.operands)
	case n.reference != nil:
		return e.cells(sheet, *n.reference)
	case n.name != "":
		return e.named(sheet, strings.ToUpper(n.name))
	}
	return n.constant
}

func (e *evaluation) named(sheet *Sheet, name string) Value {
	formula := e.book.names[scopedName{sheet, name}]
	if formula == nil {
		formula = e.book.names[scopedName{nil, name}]
	}
	if formula == nil {
		return e.giveUp()
	}
	defer func(was bool) { e.inName = was }(e.inName)
	e.inName = true
	return e.formula(formula)
}

func (e *evaluation) cells(sheet *Sheet, r reference) Value {
	top, rows := span(r.from.row, r.to.row, e.shift.Row, sheet.Height)
	left, columns := span(r.from.column, r.to.column, e.shift.Column, sheet.Width)
	if top < 0 || left < 0 || rows > mostSteps/columns || e.inName && !r.isAnchored() {
		return e.giveUp()
	}
	return rangeOf(rows, columns, func(row, column int) Value {
		if !e.spend(1) {
			return failure()
		}
		value, known := e.book.valueOf(sheet, Slot{top + row, left + column}, e.depth)
		if !known {
			return e.giveUp()
		}
		return value
	})
}

// call gives up on a function that it does not know, or with a number of arguments that it does not know.
func (e *evaluation) call(name string, operands []*node) Value {
	if value, ok := e.branch(name, operands); ok {
		return value
	}
	f, ok := functions()[name]
	if !ok || len(operands) < f.least || len(operands) > f.most {
		return e.giveUp()
	}
	defer func(was bool) { e.overRanges = was }(e.overRanges)
	e.overRanges = e.overRanges || name == "SUMPRODUCT"
	args := make([]Value, len(operands))
	for i, operand := range operands {
		args[i] = e.value(operand)
	}
	if f.takesRanges {
		return f.apply(e, args)
	}
	return e.eachCell(f, args)
}

// eachCell applies a function of single values, cell by cell where the formula works on ranges.
func (e *evaluation) eachCell(f function, args []Value) Value {
	var shape *grid
	for _, arg := range args {
		if arg.Kind == isRange && arg.cells.size() > 1 {
			if !e.overRanges || shape != nil && !shape.sameShape(arg.cells) {
				return e.giveUp()
			}
			shape = arg.cells
		}
	}
	at := func(row, column int) Value {
		e.depth++
		defer func() { e.depth-- }()
		singles := make([]Value, len(args))
		for i, arg := range args {
			if arg.Kind == isRange && arg.cells.size() > 1 {
				arg = arg.cells.at(row, column)
			}
			singles[i] = e.single(arg)
		}
		if !e.spend(callSteps + len(args)) {
			return failure()
		}
		return f.apply(e, singles)
	}
	if shape == nil {
		return at(0, 0)
	}
	return rangeOf(shape.rows, shape.columns, at)
}

// callSteps is about what a function costs, in looks at a cell.
const callSteps = 4

// branch works out the functions that leave some arguments alone, and reports whether name is one.
func (e *evaluation) branch(name string, operands []*node) (Value, bool) {
	switch count := len(operands); {
	case name == "IF" && count == 2:
		return e.firstThatHolds(operands, &node{constant: Truth(false)}), true
	case name == "IF" && count == 3:
		return e.firstThatHolds(operands[:2], operands[2]), true
	case name == "IFS" && count%2 == 0:
		return e.firstThatHolds(operands, &node{constant: failure()}), true
	case name == "IFERROR" && count == 2:
		if value := e.single(e.value(operands[0])); value.Kind != IsError {
			return value, true
		}
		return e.value(operands[1]), true
	case name == "CHOOSE" && count > 1:
		if index, ok := e.number(e.value(operands[0])); ok && index >= 1 && index < float64(count) {
			return e.value(operands[int(index)]), true
		}
		return failure(), true
	}
	return Value{}, false
}

func (e *evaluation) firstThatHolds(pairs []*node, otherwise *node) Value {
	for ; len(pairs) > 0; pairs = pairs[2:] {
		if holds, ok := e.truth(e.value(pairs[0])); !ok {
			return failure()
		} else if holds {
			return e.value(pairs[1])
		}
	}
	return e.value(otherwise)
}
