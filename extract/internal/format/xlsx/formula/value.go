package formula

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"rfaudit/extract/internal/format/xlsx/numfmt"
)

// Kind is the type of a value. Numbers, texts and truths stand in the order in which they compare.
type Kind uint8

// The kinds of value.
const (
	IsBlank Kind = iota
	IsNumber
	IsText
	IsTruth
	// IsError is a spreadsheet's own error, such as #DIV/0!, which a formula may catch.
	IsError
	isRange
)

// Value is what a cell holds or a formula gives. A truth has both its number, 1 or 0, and its text.
type Value struct {
	Kind   Kind
	Number float64
	Text   string
	cells  *grid
}

// grid is a range, whose cells are worked out only when they are asked for.
type grid struct {
	rows, columns int
	at            func(row, column int) Value
}

// Number is x, or an error if it is not finite.
func Number(x float64) Value {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return failure()
	}
	// Adding zero turns -0 into 0.
	return Value{Kind: IsNumber, Number: x + 0}
}

// Text is a text.
func Text(text string) Value { return Value{Kind: IsText, Text: text} }

// Truth is TRUE or FALSE.
func Truth(holds bool) Value {
	if holds {
		return Value{Kind: IsTruth, Number: 1, Text: "TRUE"}
	}
	return Value{Kind: IsTruth, Text: "FALSE"}
}

// failure stands for every error: none is shown, and no function here tells one from another.
func failure() Value { return Value{Kind: IsError} }

func rangeOf(rows, columns int, at func(row, column int) Value) Value {
	return Value{Kind: isRange, cells: &grid{rows, columns, at}}
}

// grid takes a single value for a range of one cell.
func (v Value) grid() *grid {
	if v.Kind == isRange {
		return v.cells
	}
	return &grid{1, 1, func(int, int) Value { return v }}
}

func (g *grid) size() int { return g.rows * g.columns }

// nth counts row by row.
func (g *grid) nth(i int) Value { return g.at(i/g.columns, i%g.columns) }

func (g *grid) sameShape(other *grid) bool { return g.rows == other.rows && g.columns == other.columns }

// single gives the value of a range of one cell. What a larger one means there depends on the version of Excel.
func (e *evaluation) single(v Value) Value {
	switch {
	case v.Kind != isRange:
		return v
	case v.cells.size() == 1:
		return v.cells.nth(0)
	}
	return e.giveUp()
}

// number converts as arithmetic does.
func (e *evaluation) number(v Value) (float64, bool) {
	if v = e.single(v); v.Kind != IsText {
		return v.Number, v.Kind != IsError
	}
	e.spend(len(v.Text))
	x, ok := parseNumber(strings.TrimSpace(v.Text))
	if !ok && strings.ContainsAny(v.Text, "0123456789") {
		// It may be a date, a percentage or a number in the reader's notation.
		e.giveUp()
	}
	return x, ok
}

// text converts as & does.
func (e *evaluation) text(v Value) (string, bool) {
	if v = e.single(v); v.Kind != IsNumber {
		e.spend(len(v.Text))
		return v.Text, v.Kind != IsError
	}
	if size := math.Abs(v.Number); size != 0 && (size < 1e-4 || size >= 1e15) {
		// Spreadsheets differ on where an exponent begins.
		e.giveUp()
	}
	return strconv.FormatFloat(numfmt.Shift(v.Number, 0), 'f', -1, 64), true
}

// truth converts as IF does.
func (e *evaluation) truth(v Value) (holds, ok bool) {
	if v = e.single(v); v.Kind == IsText {
		v = e.giveUp()
	}
	return v.Number != 0, v.Kind != IsError
}

// compare orders two values that are no errors. Texts are only told equal or not: their order depends on the language.
func (e *evaluation) compare(a, b Value, needsOrder bool) int {
	if a.Kind == IsBlank {
		a.Kind = b.Kind
	} else if b.Kind == IsBlank {
		b.Kind = a.Kind
	}
	switch {
	case a.Kind != b.Kind:
		return cmp.Compare(a.Kind, b.Kind)
	case a.Kind != IsText && math.Abs(a.Number-b.Number) > 1e-13*math.Abs(a.Number):
		return cmp.Compare(a.Number, b.Number)
	case a.Kind != IsText:
		return cmp.Compare(numfmt.Shift(a.Number, 0), numfmt.Shift(b.Number, 0))
	case e.spend(min(len(a.Text), len(b.Text))/16) && strings.EqualFold(a.Text, b.Text):
		return 0
	case needsOrder:
		e.giveUp()
	}
	return 1
}

// holds applies an operator such as <=.
func (e *evaluation) holds(a Value, operator string, b Value) bool {
	order := e.compare(a, b, operator != "=" && operator != "<>")
	return strings.IndexByte(operator, "<=>"[order+1]) >= 0
}
