package formula

import (
	"strconv"
	"strings"
	"unicode"
)

// Excel's limits on a formula.
const (
	longestFormula = 8192
	longestText    = 32767
)

// node is a part of a formula. Only one of operation, name, reference and constant is set.
type node struct {
	// operation is an operator or, in capitals, a function.
	operation string
	operands  []*node
	name      string
	reference *reference
	constant  Value
	// sheet is the sheet written before a name or a reference.
	sheet string
}

type parser struct {
	rest   string
	failed bool
}

// parse gives nil for what it does not know, such as a table's column, another workbook or a list in braces.
func parse(text string) *node {
	if len(text) > longestFormula {
		return nil
	}
	p := parser{rest: text}
	p.take("=")
	if tree := p.binary(0); !p.failed && strings.TrimSpace(p.rest) == "" {
		return tree
	}
	return nil
}

// take consumes the first of the signs that comes next, and gives it.
func (p *parser) take(signs ...string) string {
	p.rest = strings.TrimLeft(p.rest, " \r\n\t")
	for _, sign := range signs {
		if rest, ok := strings.CutPrefix(p.rest, sign); ok && !p.failed {
			p.rest = rest
			return sign
		}
	}
	return ""
}

func (p *parser) need(sign string) { p.failed = p.take(sign) == "" }

// operators stand loosest first. All bind from the left, and less than a minus sign: -2^2 is 4.
var operators = [...][]string{{"<=", ">=", "<>", "=", "<", ">"}, {"&"}, {"+", "-"}, {"*", "/"}, {"^"}}

func (p *parser) binary(level int) *node {
	if level == len(operators) {
		return p.unary()
	}
	left := p.binary(level + 1)
	for {
		operator := p.take(operators[level]...)
		if operator == "" {
			return left
		}
		left = &node{operation: operator, operands: []*node{left, p.binary(level + 1)}}
	}
}

func (p *parser) unary() *node {
	switch p.take("-", "+") {
	case "-":
		return &node{operation: "-", operands: []*node{{constant: Number(0)}, p.unary()}}
	case "+":
		return p.unary()
	}
	operand := p.operand()
	for p.take("%") != "" {
		operand = &node{operation: "/", operands: []*node{operand, {constant: Number(100)}}}
	}
	return operand
}

func (p *parser) operand() *node {
	switch p.take("(", `"`, "'") {
	case "(":
		defer p.need(")")
		return p.binary(0)
	case `"`:
		return &node{constant: Text(p.quoted(`"`))}
	case "'":
		sheet := p.quoted("'")
		p.need("!")
		return p.named(sheet, p.word())
	}
	word := p.word()
	if x, ok := parseNumber(word); ok {
		return &node{constant: Number(x)}
	}
	switch upper := strings.ToUpper(word); {
	case p.take("!") != "":
		return p.named(word, p.word())
	case p.take("(") != "":
		return p.call(strings.TrimPrefix(upper, "_XLFN."))
	case upper == "TRUE" || upper == "FALSE":
		return &node{constant: Truth(upper == "TRUE")}
	}
	return p.named("", word)
}

// word consumes a number, a name or a reference.
func (p *parser) word() string {
	for i, r := range p.rest {
		inExponent := (r == '+' || r == '-') && i > 1 && p.rest[i-1]|0x20 == 'e' && strings.Trim(p.rest[:i-1], "0123456789.") == ""
		if !inExponent && !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune(`_.$:\`, r) {
			word := p.rest[:i]
			p.rest = p.rest[i:]
			return word
		}
	}
	word := p.rest
	p.rest = ""
	return word
}

// quoted consumes up to the closing quote; one that is doubled stands for itself.
func (p *parser) quoted(quote string) string {
	var text strings.Builder
	for {
		part, rest, closed := strings.Cut(p.rest, quote)
		text.WriteString(part)
		p.failed = p.failed || !closed
		if p.rest = rest; !strings.HasPrefix(rest, quote) {
			return text.String()
		}
		text.WriteString(quote)
		p.rest = rest[1:]
	}
}

func (p *parser) named(sheet, word string) *node {
	p.failed = p.failed || word == ""
	if reference, ok := parseReference(word); ok {
		return &node{sheet: sheet, reference: &reference}
	}
	return &node{sheet: sheet, name: word}
}

func (p *parser) call(function string) *node {
	call := &node{operation: function}
	p.failed = p.failed || function == ""
	if p.take(")") != "" {
		return call
	}
	for more := true; more; more = p.take(",") != "" {
		if p.take(); strings.HasPrefix(p.rest, ",") || strings.HasPrefix(p.rest, ")") {
			// An argument that is left out counts as zero.
			call.operands = append(call.operands, &node{constant: Number(0)})
		} else {
			call.operands = append(call.operands, p.binary(0))
		}
	}
	p.need(")")
	return call
}

// parseNumber takes plain decimal numbers only, not Go's Inf or 0x1p3.
func parseNumber(text string) (float64, bool) {
	if strings.Trim(text, "0123456789.eE+-") != "" {
		return 0, false
	}
	x, err := strconv.ParseFloat(text, 64)
	return x, err == nil
}
