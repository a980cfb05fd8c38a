// Package expression finds the worked formulas of a document and evaluates them, trying the roots, exponents
// and π that text extractors lose.
package expression

import (
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

// Formula is a printed calculation with figures in it.
type Formula struct {
	ledger.Span
	Operands []Operand
	// Result is the figure that the formula is set equal to, or -1.
	Result int
	// Parsed is set when the formula is whole and holds no symbol, so that it has a value.
	Parsed bool
	// Holds is set when that value is the printed result.
	Holds bool
	// Adds is set for a sum or a difference, whose operands have no exponents.
	Adds  bool
	HasPi bool
}

// Operand is a figure of a formula.
type Operand struct {
	Token int
	// Exponent is the power to which a product raises it: -1 under a fraction bar, 0.5 under a root.
	Exponent float64
}

// longest is the most tokens of one formula.
const longest = 80

// Find lists the formulas of a ledger. It passes over the figures that are marked.
func Find(l *ledger.Ledger, marked []bool) []Formula {
	var formulas []Formula
	for from := 0; from < len(l.Tokens); from++ {
		if !isMath(&l.Tokens[from]) || marked[from] || isClose(&l.Tokens[from]) && (from+1 == len(l.Tokens) || !isBinary(&l.Tokens[from+1])) {
			continue
		}
		to := from + 1
		for to < len(l.Tokens) && to-from < longest && isMath(&l.Tokens[to]) && !marked[to] && joins(l, to) {
			to++
		}
		if span := (ledger.Span{From: from, To: to}); isFormula(l, span) {
			formulas = append(formulas, Formula{Span: span, Result: -1})
		}
		from = to - 1
	}
	for i := len(formulas) - 1; i >= 0; i-- {
		f := &formulas[i]
		if after := f.To + 1; isEquals(l, f.To) && i+1 < len(formulas) && formulas[i+1].From == after {
			f.Result = formulas[i+1].Result
		} else if isEquals(l, f.To) && after < len(l.Tokens) && l.Tokens[after].IsFigure() {
			f.Result = after
		}
		if bracket := f.To - 1; l.Tokens[bracket].Is("(") && bracket > f.From {
			f.To-- // as in "√3 (= 1.732)"
		}
		f.evaluate(l)
	}
	return formulas
}

func isEquals(l *ledger.Ledger, token int) bool {
	return token >= 0 && token < len(l.Tokens) && l.Tokens[token].Is("=", "≈", "≙")
}

func isTimes(t *ledger.Token) bool  { return t.Is("*", "×", "·", "∙", "ꞏ", "⋅", "•", "x") }
func isOver(t *ledger.Token) bool   { return t.Is("/", "÷") }
func isRoot(t *ledger.Token) bool   { return t.Is("√", "sqrt") }
func isPi(t *ledger.Token) bool     { return t.Is("π", "pi") }
func isLog(t *ledger.Token) bool    { return t.Is("log", "log10", "lg") }
func isOpen(t *ledger.Token) bool   { return t.Is("(", "[", "{") }
func isClose(t *ledger.Token) bool  { return t.Is(")", "]", "}") }
func isBinary(t *ledger.Token) bool { return isTimes(t) || isOver(t) || t.Is("+", "-", "^") }

func isMath(t *ledger.Token) bool {
	return t.IsFigure() || len(t.Text) <= 5 && (isBinary(t) || isRoot(t) || isPi(t) || isLog(t) || isOpen(t) || isClose(t) || t.Is("½"))
}

// joins reports whether a token continues the formula before it. With no sign between them, only close neighbours on a line do.
func joins(l *ledger.Ledger, token int) bool {
	before, t, gap := &l.Tokens[token-1], &l.Tokens[token], l.Gap(token)
	sameLine := t.Line == before.Line
	switch {
	case strings.Contains(gap, "\t") || l.Lines[t.Line].Paragraph && !sameLine:
		return false
	case t.Is("-", "•", "·", "*", "^") && !sameLine, gap != "" && marksFootnote(l, token-1):
		return false // a bullet, or the end of a note
	case before.IsFigure() && l.InName(token-1) && gap != "" && !isBinary(t):
		return false
	case isBinary(before) || isBinary(t) || isOpen(before) || isClose(t) || isRoot(before):
		return true
	case isPi(before) && !isEquals(l, token), isPi(t) && (sameLine || before.Text == "4"):
		return true
	case gap != "" && isOutcome(l, token-1) && !isLog(t) && !isSigned(t):
		return false // what follows is the next formula
	case t.IsFigure() && t.Text == "2":
		return !before.IsFigure() || gap == " " || gap == "\n"
	case before.IsFigure() && t.IsFigure():
		return isSigned(t) && len(gap) < 2 && sameLine
	}
	return sameLine && (len(gap) < 2 || !t.IsFigure())
}

func marksFootnote(l *ledger.Ledger, token int) bool {
	return l.Tokens[token].Is("*") && l.Gap(token) == "" && token > 1 && !l.Tokens[token-1].IsFigure() && !l.Tokens[token-2].IsFigure()
}

// isOutcome spots a result or a limit by the sign before it.
func isOutcome(l *ledger.Ledger, token int) bool {
	return l.Tokens[token].IsFigure() && token > 0 && l.Tokens[token-1].Is("<", "≤", "=")
}

func isSigned(t *ledger.Token) bool { return t.IsFigure() && (t.Text[0] == '-' || t.Text[0] == '+') }

// isFormula tells a calculation from a list of channels, a date, or a figure in brackets.
func isFormula(l *ledger.Ledger, span ledger.Span) bool {
	figures, weak, strong := signsIn(l, span)
	equated := isEquals(l, span.To) || isEquals(l, span.From-1)
	if figures > 0 && leansOnSymbol(l, span) && (equated || strong || isEquals(l, span.From-2) || raisesSymbol(l, span.From)) {
		return true
	}
	return figures > 0 && strong || figures > 1 && weak && equated
}

// signsIn counts the figures of a span. Weak signs occur in dates and lists too, and strong ones only in formulas.
func signsIn(l *ledger.Ledger, span ledger.Span) (figures int, weak, strong bool) {
	for i := span.From; i < span.To; i++ {
		t, later := &l.Tokens[i], i > span.From
		if t.IsFigure() && (!l.InName(i) || t.Text == "2" && i > span.From+1) {
			figures++
		}
		weak = weak || later && isSigned(t) && l.Tokens[i-1].IsFigure()
		strong = strong || isRoot(t) || isLog(t) || later && isPi(t)
		if later && i+1 < span.To {
			multiplies := isTimes(t) && !t.Is("*") && !isClose(&l.Tokens[i+1]) && len(l.Gap(i+1)) < 2
			weak, strong = weak || isBinary(t), strong || multiplies || t.Is("^")
		}
	}
	return figures, weak, strong
}

func raisesSymbol(l *ledger.Ledger, token int) bool {
	return token > 0 && l.Tokens[token].Is("^") && len(l.Tokens[token-1].Text) <= 2 && !l.Tokens[token-1].Is("cm", "m")
}

// leansOnSymbol spots the figures of a formula that is partly in letters, as in "f/1500".
func leansOnSymbol(l *ledger.Ledger, span ledger.Span) bool {
	first, last := &l.Tokens[span.From], &l.Tokens[span.To-1]
	isOperator := func(t *ledger.Token) bool { return isTimes(t) || isOver(t) || t.Is("^", "+") }
	switch {
	case isOperator(last), isRoot(last):
		return true
	case isPi(last) && span.To < len(l.Tokens) && l.Gap(span.To) == "" && l.Tokens[span.To].Kind == lex.Word:
		return true
	case isOperator(first):
		return span.From > 0 && l.Tokens[span.From-1].Line == first.Line
	}
	return first.Is("-") && isEquals(l, span.To) && span.To-span.From == 2
}

// evaluate tries the repairs, the fewest first, until the formula gives its result.
func (f *Formula) evaluate(l *ledger.Ledger) {
	for _, figure := range l.Figures(f.Span) {
		f.Operands = append(f.Operands, Operand{Token: figure})
	}
	for i := f.From; i < f.To; i++ {
		f.HasPi = f.HasPi || isPi(&l.Tokens[i])
	}
	if leansOnSymbol(l, f.Span) {
		return
	}
	hasRoot := slices.ContainsFunc(l.Tokens[f.From:f.To], func(t ledger.Token) bool { return isRoot(&t) })
	for _, repairs := range repairsToTry {
		if hasRoot && repairs&lostOuterRoot != 0 && !f.HasPi {
			continue // an extractor that keeps one root has lost no other
		}
		result, ok := parse(l.Tokens[f.From:f.To], repairs)
		holds := ok && f.Result >= 0 && gives(result.value, &l.Tokens[f.Result])
		if ok && !f.Parsed || holds {
			f.Parsed, f.Holds, f.Adds, f.HasPi = true, holds, result.adds, f.HasPi || holds && repairs&lostPi != 0
			for i := range f.Operands {
				f.Operands[i].Exponent = result.exponents[f.Operands[i].Token-f.From]
			}
		}
		if holds || f.Result < 0 && ok {
			return
		}
	}
}

// slack allows for π written as 3.14.
const slack = 0.002

// gives reports whether a value is the printed result, which may be cut off, or be in the next unit or in decibels.
func gives(value interval.Interval, result *ledger.Token) bool {
	printed := interval.Printed(result.Figure.Value, 2*result.Figure.Step)
	value = value.Widen(slack)
	switch dimension := lex.DimensionOf(result.Unit); {
	case value.Overlaps(printed):
		return true
	case result.Unit == filing.Percent:
		return value.Scale(100).Overlaps(printed)
	case result.Unit.Logarithmic():
		return value.Lo > 0 && (value.Map(rules.ToDB).Overlaps(printed) || value.Scale(1000).Map(rules.ToDB).Overlaps(printed))
	case dimension == lex.Power:
		return value.Map(rules.FromDB).Overlaps(printed) || value.Scale(1000).Overlaps(printed)
	}
	return false
}
