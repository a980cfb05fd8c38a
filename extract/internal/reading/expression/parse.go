package expression

import (
	"math"

	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/rules/interval"
)

// repair is a set of guesses at what a text extractor lost, or a writer left out.
type repair uint8

const (
	// lostRoot puts the last operand under a root.
	lostRoot repair = 1 << iota
	// lostOuterRoot puts the whole formula under one.
	lostOuterRoot
	// lostPi restores π after a 4.
	lostPi
	// lostSquare squares the last operand, and reads a 2 at its end as the exponent.
	lostSquare
	// lostRaising reads 10(x) as ten to the x, and 106 as a million.
	lostRaising
	// longDivisor divides by all that follows a slash.
	longDivisor
)

var repairsToTry = []repair{0, lostRoot, longDivisor, lostRaising, lostSquare, lostPi, lostOuterRoot, lostPi | lostSquare, lostSquare | longDivisor,
	lostPi | longDivisor, lostOuterRoot | lostPi, lostOuterRoot | longDivisor, lostOuterRoot | lostPi | longDivisor, lostPi | lostSquare | longDivisor}

// term is the value of part of a formula.
type term struct {
	value interval.Interval
	// exponents has an entry for each token of the formula. It is 0 for what is no factor.
	exponents []float64
	adds      bool
}

type parser struct {
	tokens  []ledger.Token
	at      int
	repairs repair
	last    int
	failed  bool
}

// parse evaluates a formula. A bracket that is never opened or never closed is taken as lost.
func parse(tokens []ledger.Token, repairs repair) (term, bool) {
	p := parser{tokens: tokens, repairs: repairs}
	for i := range tokens {
		if tokens[i].IsFigure() {
			p.last = i
		}
	}
	result := p.sum()
	for p.next(isClose) {
	}
	if repairs&lostOuterRoot != 0 {
		result = result.raised(0.5)
	}
	return result, !p.failed && p.at == len(tokens) && !math.IsNaN(result.value.Mid()) && !math.IsInf(result.value.Mid(), 0)
}

func (p *parser) peek(test func(*ledger.Token) bool) bool {
	return !p.failed && p.at < len(p.tokens) && test(&p.tokens[p.at])
}

func (p *parser) next(test func(*ledger.Token) bool) bool {
	if !p.peek(test) {
		return false
	}
	p.at++
	return true
}

func text(want string) func(*ledger.Token) bool {
	return func(t *ledger.Token) bool { return t.Text == want }
}

func (p *parser) constant(value interval.Interval) term {
	return term{value: value, exponents: make([]float64, len(p.tokens))}
}

func (p *parser) sum() term {
	total := p.product()
	for {
		var value interval.Interval
		switch {
		case p.next(text("+")), p.peek(isSigned):
			value = total.value.Add(p.product().value)
		case p.next(text("-")):
			value = total.value.Sub(p.product().value)
		default:
			return total
		}
		total = p.constant(value)
		total.adds = true
	}
}

func (p *parser) product() term {
	product, divides := p.juxtaposed(), false
	for {
		switch {
		case p.next(isOver):
			divides = true
		case p.next(isTimes):
			divides = divides && p.repairs&longDivisor != 0
		default:
			return product
		}
		factor := p.juxtaposed()
		if divides {
			factor = factor.raised(-1)
		}
		product = product.times(factor)
	}
}

// juxtaposed reads factors with no sign between them, which bind more tightly than a slash, as in 1/4πR².
func (p *parser) juxtaposed() term {
	product := p.power()
	for p.peek(func(t *ledger.Token) bool {
		return t.IsFigure() && !isSigned(t) || isOpen(t) || isRoot(t) || isPi(t) || isLog(t)
	}) {
		product = product.times(p.power())
	}
	return product
}

func (p *parser) power() term {
	isTen := p.peek(text("10"))
	base := p.atom()
	switch {
	case p.next(text("^")), isTen && p.repairs&lostRaising != 0 && p.peek(isOpen):
		exponent := p.atom().value
		if isTen {
			return p.constant(exponent.Map(func(x float64) float64 { return math.Pow(10, x) }))
		}
		return base.raised(math.Round(exponent.Mid()*1e4) / 1e4)
	case p.next(text("½")):
		return base.raised(0.5)
	case p.at > 0 && isClose(&p.tokens[p.at-1]) && p.at+3 == len(p.tokens) && p.peek(text("1")) && p.tokens[p.at+2].Text == "2":
		p.at += 3
		return base.raised(0.5)
	case p.at > 0 && !isPi(&p.tokens[p.at-1]) && p.next(text("2")):
		return base.raised(2)
	}
	return base
}

func (p *parser) atom() term {
	switch {
	case p.next(isRoot):
		return p.power().raised(0.5)
	case p.next(isLog):
		return p.constant(p.atom().value.Map(math.Log10))
	case p.next(isPi):
		return p.constant(interval.Point(math.Pi))
	case p.next(text("½")):
		return p.constant(interval.Point(0.5))
	case p.next(text("-")):
		return p.constant(p.atom().value.Scale(-1))
	case p.next(isOpen):
		inner := p.sum()
		p.next(isClose)
		return inner
	case p.peek((*ledger.Token).IsFigure):
		return p.figure()
	}
	p.failed = true
	return p.constant(interval.Point(1))
}

func (p *parser) figure() term {
	t, isLast := &p.tokens[p.at], p.at == p.last
	figure := p.constant(interval.Point(t.Figure.Value))
	if t.Figure.Step < 1 {
		figure.value = interval.Printed(t.Figure.Value, t.Figure.Step)
	}
	if t.High != nil {
		figure.value = figure.value.Sub(interval.Printed(t.High.Value, t.High.Step)) // no range, but a difference
	}
	figure.exponents[p.at] = 1
	p.at++
	switch {
	case p.repairs&lostRaising != 0 && t.Text == "106":
		figure.value = interval.Point(1e6)
	case p.repairs&lostPi != 0 && t.Text == "4" && !isLast:
		figure.value = figure.value.Scale(math.Pi)
	case p.repairs&lostRoot != 0 && isLast:
		return figure.raised(0.5)
	case p.repairs&lostSquare != 0 && isLast:
		if base, fused := Unsquared(t.Figure.Value, t.Figure.Step); fused {
			figure.value = interval.Point(base)
		}
		return figure.raised(2)
	}
	return figure
}

func (t term) raised(exponent float64) term {
	raised := term{value: t.value.Pow(math.Abs(exponent)), exponents: t.exponents}
	if exponent < 0 {
		raised.value = interval.Point(1).Div(raised.value)
	}
	for i := range raised.exponents {
		raised.exponents[i] *= exponent
	}
	return raised
}

func (t term) times(other term) term {
	for i := range t.exponents {
		t.exponents[i] += other.exponents[i]
	}
	return term{value: t.value.Mul(other.value), exponents: t.exponents}
}

// Unsquared takes the last digit of a whole number such as 202 as an exponent that has dropped to the line, and gives the 20.
func Unsquared(number, step float64) (base float64, fused bool) {
	if step == 1 && number > 100 && math.Mod(number, 10) == 2 {
		return (number - 2) / 10, true
	}
	return number, false
}
