package expression

import (
	"cmp"
	"math"
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/vocab"
)

// Roles gives the operands and the result of a product the roles of their places, by token.
// It is empty where the exponents are those of no method's formula.
func (f *Formula) Roles(l *ledger.Ledger) map[int]vocab.Meaning {
	if !f.Parsed || f.Adds {
		return nil
	}
	s := shape{l: l, roles: map[int]vocab.Meaning{}, hasPi: f.HasPi, result: f.Result}
	for _, operand := range f.Operands {
		switch number := l.Tokens[operand.Token].Figure.Value; {
		case operand.Exponent == 0:
		case math.Abs(number-math.Pi) < 0.002 || math.Abs(number-4*math.Pi) < 0.01:
			s.hasPi = true
		case operand.Exponent > 0:
			s.above = append(s.above, operand)
		default:
			s.below = append(s.below, operand)
		}
	}
	if len(s.above) == 0 || !s.isLimit() && !s.isSpreading() && !s.isField() && !s.isThreshold() && !s.isExclusion() {
		return nil
	}
	return s.roles
}

// shape is a product as the factors above and below its fraction bar.
type shape struct {
	l            *ledger.Ledger
	above, below []Operand
	hasPi        bool
	result       int
	roles        map[int]vocab.Meaning
}

func (s *shape) number(o Operand) float64   { return s.l.Tokens[o.Token].Figure.Value }
func (s *shape) unit(token int) filing.Unit { return s.l.Tokens[token].Unit }

// give sets a role, with the unit that the formula implies unless one is printed.
func (s *shape) give(token int, role vocab.Role, unit filing.Unit) {
	if token >= 0 {
		s.roles[token] = vocab.Meaning{Role: role, Unit: cmp.Or(s.unit(token), unit)}
	}
}

func (s *shape) resultIs(dimensions ...lex.Dimension) bool {
	return s.result < 0 || slices.Contains(dimensions, lex.DimensionOf(s.unit(s.result)))
}

// givePowerAndGains takes the factor with a unit of power, or else the first, as the power.
func (s *shape) givePowerAndGains(factors []Operand, unit filing.Unit) {
	power := max(slices.IndexFunc(factors, func(o Operand) bool { return lex.DimensionOf(s.unit(o.Token)) == lex.Power }), 0)
	s.give(factors[power].Token, vocab.RolePower, unit)
	if len(factors) == 2 && s.unit(factors[1-power].Token) != filing.Percent {
		s.give(factors[1-power].Token, vocab.RoleGain, lex.Numeric)
	}
}

// isSpreading matches PG/4πR², and the same solved for R.
func (s *shape) isSpreading() bool {
	if !s.hasPi {
		return false
	}
	below := slices.Clone(s.below)
	if four := slices.IndexFunc(below, func(o Operand) bool { return s.number(o) == 4 }); four >= 0 {
		below = slices.Delete(below, four, four+1)
	}
	metric := s.result >= 0 && (s.unit(s.result) == filing.WPerM2 || s.unit(s.result) == filing.M)
	power, length, density := filing.MW, filing.CM, filing.MWPerCM2
	if metric {
		power, length, density = filing.W, filing.M, filing.WPerM2
	}
	switch {
	case s.above[0].Exponent == 0.5 && s.resultIs(lex.Plain, lex.Length):
		if len(below) == 1 {
			s.give(below[0].Token, vocab.RoleLimit, density)
		}
		s.give(s.result, vocab.RoleSafeDistance, length)
	case s.resultIs(lex.Plain, lex.Density):
		squared := len(below) == 1 && (below[0].Exponent == -2 || lex.DimensionOf(s.unit(below[0].Token)) == lex.Length)
		if squared && !s.holdsItsExponent(below[0]) || len(below) == 2 && s.number(below[0]) == s.number(below[1]) {
			s.give(below[0].Token, vocab.RoleDistance, length)
		}
		s.give(s.result, vocab.RoleDensity, density)
	default:
		return false
	}
	s.givePowerAndGains(s.above, power)
	return true
}

// isField matches √(30PG)/R.
func (s *shape) isField() bool {
	if s.number(s.above[0]) != 30 || s.above[0].Exponent != 0.5 || len(s.above) < 2 || len(s.below) != 1 || !s.resultIs(lex.Plain, lex.Density) {
		return false
	}
	s.givePowerAndGains(s.above[1:], filing.W)
	s.give(s.below[0].Token, vocab.RoleDistance, filing.M)
	s.give(s.result, vocab.RoleDensity, filing.VPerM)
	return true
}

// isThreshold matches 3.0 d/√f, and 60/f.
func (s *shape) isThreshold() bool {
	if len(s.below) != 1 || !s.resultIs(lex.Plain, lex.Power) {
		return false
	}
	switch first := s.number(s.above[0]); {
	case len(s.above) == 1 && first == 60 && s.below[0].Exponent == -1:
	case len(s.above) == 2 && s.below[0].Exponent == -0.5 && (first == 3 || first == 7.5):
		s.give(s.above[1].Token, vocab.RoleDistance, filing.MM)
	default:
		return false
	}
	s.give(s.below[0].Token, vocab.RoleFrequency, s.frequencyUnit(s.below[0]))
	s.give(s.result, vocab.RoleThreshold, filing.MW)
	return true
}

// isExclusion matches P/d √f, in which the root may be worked out already.
func (s *shape) isExclusion() bool {
	if len(s.above) != 2 || len(s.below) != 1 || s.below[0].Exponent != -1 || !s.resultIs(lex.Plain, lex.Power) {
		return false
	}
	power, frequency := s.above[0], s.above[1]
	if power.Exponent == 0.5 || lex.DimensionOf(s.unit(power.Token)) == lex.Frequency {
		power, frequency = frequency, power
	}
	distance := s.unit(s.below[0].Token)
	isPlainOr := func(unit filing.Unit, dimension lex.Dimension) bool {
		return lex.DimensionOf(unit) == lex.Plain || lex.DimensionOf(unit) == dimension
	}
	if power.Exponent != 1 || !isPlainOr(s.unit(power.Token), lex.Power) || !isPlainOr(distance, lex.Length) {
		return false
	}
	switch number := s.number(frequency); {
	case frequency.Exponent == 0.5, lex.DimensionOf(s.unit(frequency.Token)) == lex.Frequency:
		s.give(frequency.Token, vocab.RoleFrequency, s.frequencyUnit(frequency))
	case s.unit(frequency.Token) != filing.NoUnit || number > 6 || number < 0.1 || !s.resultIs(lex.Plain):
		return false
	case number >= 2.4 && number != 2.41 && number != 2.42:
		s.give(frequency.Token, vocab.RoleFrequency, filing.GHz)
	default:
		s.give(frequency.Token, vocab.RoleRoot, filing.NoUnit)
	}
	s.give(power.Token, vocab.RolePower, filing.MW)
	s.give(s.below[0].Token, vocab.RoleDistance, filing.MM)
	if s.result >= 0 {
		s.roles[s.result] = vocab.Meaning{Role: vocab.RoleResult}
	}
	return true
}

func (s *shape) frequencyUnit(o Operand) filing.Unit {
	if s.number(o) > 10 {
		return filing.MHz
	}
	return filing.GHz
}

// isLimit matches f/1500 and f/300.
func (s *shape) isLimit() bool {
	if len(s.above) != 1 || len(s.below) != 1 || s.number(s.below[0]) != 1500 && s.number(s.below[0]) != 300 || s.number(s.above[0]) < 300 || !s.resultIs(lex.Plain, lex.Density) {
		return false
	}
	s.give(s.above[0].Token, vocab.RoleFrequency, filing.MHz)
	s.give(s.result, vocab.RoleLimit, filing.MWPerCM2)
	return true
}

// holdsItsExponent spots a square whose 2 has become its last digit, so that the printed figure is no distance.
func (s *shape) holdsItsExponent(o Operand) bool {
	t := &s.l.Tokens[o.Token]
	_, fused := Unsquared(t.Figure.Value, t.Figure.Step)
	isRaised := o.Token+1 < len(s.l.Tokens) && s.l.Tokens[o.Token+1].Is("^")
	return fused && t.Unit == filing.NoUnit && !isRaised
}
