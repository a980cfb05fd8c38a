package recognise

import (
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
)

// formula is a stretch of a sentence in which numbers are worked into the number after the next equals sign.
type formula struct {
	tokens []lex.Token
	// from and to bound it among the sentence's tokens.
	from, to int
}

func isMath(tokens []lex.Token, i int) bool {
	token := &tokens[i]
	if token.Kind == lex.Sign {
		return !token.Is("=", "≈", ":", ";", "<", ">", "≤", "≥") && (!token.Is(",") || i+1 < len(tokens) && tokens[i+1].Kind == lex.Number && i > 0 && tokens[i-1].End == token.Start && token.End == tokens[i+1].Start)
	}
	if token.Kind == lex.Number {
		return true
	}
	unit, _ := lex.UnitAt(token.Text, 0)
	return unit != filing.NoUnit || token.Is("x", "sqrt", "log", "log10", "lg", "pi", "anti-log", "antilog") ||
		i > 0 && tokens[i-1].Kind == lex.Number && tokens[i-1].End == token.Start
}

// formulas finds the worked expressions that stand before equals signs.
func formulas(tokens []lex.Token) []formula {
	var found []formula
	for end := range tokens {
		if !tokens[end].Is("=", "≈") {
			continue
		}
		start := end
		for start > 0 && (isMath(tokens, start-1) || isRemarkInFormula(tokens, start-1) || isNameOfAddend(tokens[:end], start-1)) {
			start--
		}
		for start < end && (tokens[start].Is(")", "]", ".", "-", "*", "·", "/", "•") || tokens[start].Kind == lex.Word && !tokens[start].Is("sqrt", "log", "anti-log")) {
			start++
		}
		start += labelBefore(tokens[start:end])
		if f := (formula{tokens[start:end], start, end}); f.isWorked() {
			found = append(found, f)
		}
	}
	return found
}

// isRemarkInFormula lets a bracketed word stand inside a sum, as in "0.12 (WLAN) + 0.03 (BT)".
func isRemarkInFormula(tokens []lex.Token, i int) bool {
	open, closed := i, i
	for open > 0 && i-open < 5 && !tokens[open].Is("(") {
		open--
	}
	for closed+1 < len(tokens) && closed-i < 5 && !tokens[closed].Is(")") {
		closed++
	}
	return tokens[i].Kind == lex.Word && open > 0 && tokens[open].Is("(") && tokens[open-1].Kind == lex.Number && tokens[closed].Is(")") &&
		closed+1 < len(tokens) && (tokens[closed+1].Is("+") || tokens[closed+1].Is("=") && slices.ContainsFunc(tokens[:open], func(t lex.Token) bool { return t.Is("+", "*", "×", "x") }))
}

// isNameOfAddend lets a radio's name stand before its share, as in "BT (0.01/1) + WLAN (0.12/1)".
func isNameOfAddend(tokens []lex.Token, i int) bool {
	first, last := i, i
	for first > 0 && tokens[first-1].Kind == lex.Word {
		first--
	}
	for last+1 < len(tokens) && tokens[last+1].Kind == lex.Word {
		last++
	}
	if tokens[i].Kind != lex.Word || last-first > 2 || first < 2 || last+2 >= len(tokens) || !tokens[first-1].Is("+") {
		return false
	}
	isShare := func(t *lex.Token) bool {
		return t.Kind == lex.Number && t.Figure.Step < 1 && lex.DimensionOf(t.Unit) != lex.Frequency
	}
	return tokens[first-2].Is(")") && tokens[last+1].Is("(") && isShare(&tokens[last+2])
}

// labelBefore counts the leading tokens that no operator ties to the rest, such as the frequency of "2402 MHz (2/5)√2.402".
func labelBefore(tokens []lex.Token) int {
	skip := 0
	for i := 0; i+1 < len(tokens); i++ {
		ends := tokens[i].Kind == lex.Number && tokens[i].Unit != filing.NoUnit || tokens[i].Is(")") && i > 0 && lex.DimensionOf(tokens[i-1].Unit) == lex.Frequency
		starts := tokens[i+1].Is("(", "[") || tokens[i+1].Kind == lex.Number && tokens[i+1].Text[0] != '-' && tokens[i+1].Text[0] != '+'
		if ends && starts && tokens[i].End < tokens[i+1].Start && !slices.ContainsFunc(tokens[:i], func(t lex.Token) bool { return t.Is("/", "√", "*", "×") }) {
			skip = i + 1
		}
	}
	return skip
}

func (f *formula) has(signs ...string) bool { return f.index(signs...) >= 0 }

func (f *formula) index(signs ...string) int {
	return slices.IndexFunc(f.tokens, func(t lex.Token) bool { return t.Is(signs...) })
}

// numbers lists the places of the operands; exponents are none.
func (f *formula) numbers() []int {
	var places []int
	for i, token := range f.tokens {
		if token.Kind == lex.Number && !f.isExponent(i) {
			places = append(places, i)
		}
	}
	return places
}

func (f *formula) isExponent(i int) bool {
	before := func(n int, signs ...string) bool { return i >= n && f.tokens[i-n].Is(signs...) }
	half := f.tokens[i].Figure.Value <= 2 && (before(2, "^") && before(1, "(") || before(1, "/") && (before(3, "^") || before(4, "^") && before(3, "(")))
	unraised := f.tokens[i].Text == "2" && before(1, ")") && f.tokens[i-1].End == f.tokens[i].Start
	return before(1, "^") && f.tokens[i].Figure.Value <= 2 || half || unraised
}

func (f *formula) isWorked() bool {
	numbers := f.numbers()
	if len(numbers) < 2 {
		return f.has("√", "sqrt", "log", "anti-log", "^") && len(numbers) == 1 && f.tokens[numbers[0]].Unit == filing.NoUnit
	}
	signed := slices.ContainsFunc(numbers[1:], func(i int) bool { return f.tokens[i].Text[0] == '-' || f.tokens[i].Text[0] == '+' })
	return signed || f.has("/", "÷", "*", "×", "x", "·", "+", "-", "√", "π", "^")
}

// rooted gives the place of the operand under a square root, or -1.
func (f *formula) rooted(numbers []int) int {
	root := f.index("√", "sqrt")
	for _, i := range numbers {
		next := i + 1
		for next < len(f.tokens) && f.tokens[next].Is(")", "]", "ghz") {
			next++
		}
		raised := next+1 < len(f.tokens) && f.tokens[next].Is("^") && slices.ContainsFunc(f.tokens[next+1:min(next+3, len(f.tokens))], func(t lex.Token) bool { return t.Figure.Value == 0.5 || t.Figure.Value == 1 })
		if root >= 0 && i > root || root < 0 && (raised || lex.DimensionOf(f.tokens[i].Unit) == lex.Frequency) {
			return i
		}
	}
	return -1
}

// isDivisor reports whether a division sign leads to the operand.
func (f *formula) isDivisor(i int) bool {
	for i--; i >= 0 && f.tokens[i].Is("(", "[", "√", "sqrt"); i-- {
	}
	return i >= 0 && f.tokens[i].Is("/", "÷")
}

// operand is a number of a formula with the role that its place gives it.
type operand struct {
	token *lex.Token
	role  vocab.Role
	unit  filing.Unit
}

func (f *formula) operand(i int, role vocab.Role, usual filing.Unit) operand {
	token := &f.tokens[i]
	if token.Unit != filing.NoUnit {
		usual = token.Unit
	}
	return operand{token, role, usual}
}

// read tells what the formula computes, and what goes into it. The role is none for a conversion, whose label says what it gives.
func (f *formula) read(result *lex.Token) (vocab.Role, []operand) {
	numbers := f.numbers()
	dimension := lex.DimensionOf(result.Unit)
	if role, operands := f.readExclusion(numbers, dimension); role != vocab.NoRole {
		return role, operands
	}
	operands := f.measures(numbers)
	pi := f.has("π", "pi") || slices.ContainsFunc(numbers, func(i int) bool {
		v := f.tokens[i].Figure.Value
		return within(v, 3.1416, 0.001) || v == 377 || within(v, 12.566, 0.001)
	})
	switch {
	case pi && dimension == lex.Length && !f.has("√", "sqrt"):
		return vocab.RoleSafeDistance, operands
	case pi && f.has("√", "sqrt"):
		return vocab.RoleSafeDistance, append(operands, f.numerator(numbers)...)
	case pi && dimension != lex.Power:
		return vocab.RoleDensity, slices.Concat(operands, f.numerator(numbers), f.squared(numbers))
	case dimension == lex.Density && !f.has("√", "sqrt") && len(numbers) == 2 && slices.Contains([]float64{1500, 300, 200, 150}, f.tokens[numbers[1]].Figure.Value):
		return vocab.RoleLimit, []operand{f.operand(numbers[0], vocab.RoleFrequency, filing.MHz)}
	case f.isSum(numbers):
		return vocab.RoleSum, nil
	case len(numbers) == 2 && f.tokens[numbers[0]].Figure.Value == 60 && f.isDivisor(numbers[1]):
		return vocab.RoleThreshold, []operand{f.operand(numbers[1], vocab.RoleFrequency, filing.GHz)}
	}
	for _, i := range numbers {
		// RSS-102 raises the frequency to 0.6834.
		if next := min(i+2, len(f.tokens)-1); i+1 < len(f.tokens) && f.tokens[i].Figure.Value > 20 && (f.tokens[next].Figure.Value == 0.6834 || f.tokens[min(next+1, len(f.tokens)-1)].Figure.Value == 0.6834) {
			role := vocab.RoleThreshold
			if dimension == lex.Density {
				role = vocab.RoleLimit
			}
			return role, []operand{f.operand(i, vocab.RoleFrequency, filing.MHz)}
		}
	}
	return vocab.NoRole, operands
}

// readExclusion reads (P / d) x √f in any order, and N x d / √f.
func (f *formula) readExclusion(numbers []int, result lex.Dimension) (vocab.Role, []operand) {
	root := f.rooted(numbers)
	if len(numbers) == 4 && root >= 0 && slices.ContainsFunc(numbers, func(i int) bool { return i > root && f.tokens[i].Figure.Value == 1000 }) {
		numbers = slices.DeleteFunc(slices.Clone(numbers), func(i int) bool { return f.tokens[i].Figure.Value == 1000 })
	}
	estimate := len(numbers) == 4 && root >= 0 && f.isDivisor(numbers[3]) && slices.Contains([]float64{7.5, 18.75}, f.tokens[numbers[3]].Figure.Value)
	if estimate {
		return vocab.RoleEstimate, nil
	}
	if len(numbers) != 3 || f.has("π", "pi", "+", "log") || root < 0 && f.has("^") || result != lex.Plain && result != lex.Power && result != lex.Other {
		return vocab.NoRole, nil
	}
	frequency := func(i int) operand {
		if f.tokens[i].Figure.Value > 100 {
			return f.operand(i, vocab.RoleFrequency, filing.MHz)
		}
		return f.operand(i, vocab.RoleFrequency, filing.GHz)
	}
	others := slices.DeleteFunc(slices.Clone(numbers), func(i int) bool { return i == root })
	first := f.tokens[others[0]].Figure.Value
	switch {
	case root >= 0 && f.isDivisor(root) && (first == 3 || first == 7.5) && !f.isDivisor(others[1]):
		return vocab.RoleThreshold, []operand{f.operand(others[1], vocab.RoleDistance, filing.MM), frequency(root)}
	case root >= 0 && f.isDivisor(others[1]):
		return vocab.RoleResult, []operand{f.operand(others[0], vocab.RolePower, filing.MW), f.operand(others[1], vocab.RoleDistance, filing.MM), frequency(root)}
	case root >= 0 || result != lex.Plain || f.isDivisor(numbers[1]) == f.isDivisor(numbers[2]):
		return vocab.NoRole, nil
	}
	distance, factor := numbers[1], numbers[2]
	if f.isDivisor(factor) {
		distance, factor = factor, distance
	}
	operands := []operand{f.operand(numbers[0], vocab.RolePower, filing.MW), f.operand(distance, vocab.RoleDistance, filing.MM)}
	// With no root sign left, 2.48 is a frequency and 1.57 its root.
	switch value := f.tokens[factor].Figure.Value; {
	case value >= 2.4 && value <= 2.5 && f.tokens[factor].Figure.Step < 0.01 || value > 5 && value < 6:
		return vocab.RoleResult, append(operands, frequency(factor))
	case value > 0.3 && value < 2.5:
		return vocab.RoleResult, append(operands, f.operand(factor, vocab.RoleRoot, filing.NoUnit))
	}
	return vocab.NoRole, nil
}

// measures gives the operands that say by their units what they are.
func (f *formula) measures(numbers []int) []operand {
	var operands []operand
	for n, i := range numbers {
		token := &f.tokens[i]
		switch dimension := lex.DimensionOf(token.Unit); {
		case dimension == lex.Emission:
			operands = append(operands, operand{token, vocab.RoleField, token.Unit})
		case dimension == lex.Gain:
			operands = append(operands, operand{token, vocab.RoleGain, token.Unit})
		case token.Unit == filing.Percent && n > 0:
			operands = append(operands, operand{token, vocab.RoleDuty, token.Unit})
		}
	}
	return operands
}

// numerator gives P and G of P x G / 4πR².
func (f *formula) numerator(numbers []int) []operand {
	slash := f.index("/", "÷")
	above := slices.DeleteFunc(slices.Clone(numbers), func(i int) bool {
		return i > slash || f.tokens[i].Figure.Value == 30 && i == numbers[0] && len(numbers) > 3 && slices.ContainsFunc(f.tokens, func(t lex.Token) bool { return t.Figure.Value == 377 })
	})
	if len(above) == 0 || len(above) > 2 || f.has("^") && f.index("^") < slash {
		return nil
	}
	operands := []operand{f.operand(above[0], vocab.RolePower, filing.NoUnit)}
	if len(above) == 2 && f.tokens[above[1]].Unit == filing.NoUnit {
		operands = append(operands, f.operand(above[1], vocab.RoleGain, lex.Numeric))
	}
	return operands
}

// squared gives R of P x G / 4πR².
func (f *formula) squared(numbers []int) []operand {
	for _, i := range slices.Backward(numbers) {
		next := i + 1
		if next < len(f.tokens) && f.tokens[next].Is(")") {
			next++
		}
		if i > f.index("/", "÷") && (next < len(f.tokens) && f.tokens[next].Is("^") || i > 1 && f.tokens[i-2].Kind == lex.Number && f.tokens[i-2].Text == f.tokens[i].Text || lex.DimensionOf(f.tokens[i].Unit) == lex.Length) {
			if f.tokens[i].Figure.Value < 3 {
				return []operand{f.operand(i, vocab.RoleDistance, filing.M)}
			}
			return []operand{f.operand(i, vocab.RoleDistance, filing.CM)}
		}
	}
	return nil
}

func (f *formula) isSum(numbers []int) bool {
	decibels := slices.ContainsFunc(numbers, func(i int) bool { return f.tokens[i].Unit.Logarithmic() || f.tokens[i].Text[0] == '-' })
	plus := f.has("+") || slices.ContainsFunc(numbers, func(i int) bool { return f.tokens[i].Text[0] == '+' })
	return plus && !decibels && !f.has("*", "×", "x", "·", "√", "sqrt", "log", "log10", "-")
}

// terms gives the addends of a sum.
func (f *formula) terms(place placer) []filing.Term {
	var terms []filing.Term
	for _, i := range f.numbers() {
		token := &f.tokens[i]
		if i > 1 && f.tokens[i-1].Is("(") && f.tokens[i-2].Kind == lex.Number || lex.DimensionOf(token.Unit) == lex.Frequency {
			continue
		}
		value := newValue(token.Figure, token.Unit, place)
		if f.isDivisor(i) && len(terms) > 0 {
			terms[len(terms)-1].Over = &value
		} else {
			terms = append(terms, filing.Term{Value: value})
		}
	}
	return terms
}

// addsGain spots a power in dBm to which a gain in dBi is added.
func (f *formula) addsGain() bool {
	return len(f.tokens) == 3 && f.tokens[0].Unit == filing.DBm && f.tokens[1].Is("+") && f.tokens[2].Unit == filing.DBi
}
