package lex

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"rfaudit/extract/filing"
)

// Style is how a document writes its numbers.
type Style struct {
	// DecimalComma makes "1,250" one and a quarter.
	DecimalComma bool
	// SpacedThousands makes "2 480" one number even where no unit follows.
	SpacedThousands bool
	// SpacedDecimals makes "0.014 4" one number even where no unit follows.
	SpacedDecimals bool
	// DecimalPoint is set when decimal points stand beside the commas, so that "1.778" is no whole number.
	DecimalPoint bool
}

// StyleCounter learns a Style from the text that it is shown.
type StyleCounter struct{ commas, points, surePoints, spaced, spacedDecimals int }

// Add counts the evidence in one line or cell.
func (c *StyleCounter) Add(text string) {
	s := scanner{text: text}
	for at := 0; at < len(text); at++ {
		if !isDigit(text[at]) {
			continue
		}
		end := s.digitsEnd(at)
		after := s.digitsEnd(end + 1)
		before, digits := s.byteAt(at-1), after-end-1
		alone := !isLetter(before) && before != '.' && before != ',' && s.byteAt(after) != '.' && s.byteAt(after) != ','
		switch separator := s.byteAt(end); {
		case digits <= 0:
		case separator == ',' && alone && (text[at] == '0' || digits != 3 && digits != end-at || digits < 3):
			c.commas++
		case separator == '.' && alone && digits == 3 && text[at:end] != "15":
			c.points++
			if group := s.digitsEnd(after + 1); s.byteAt(after) == ' ' && group > after+1 && group <= after+4 && s.isSoleValue(at, group) {
				c.spacedDecimals++
			}
		case separator == '.' && alone && (text[at:end] == "0" || digits == 2 && text[after-1] == '0'):
			c.surePoints++ // no section or clause is numbered so
		case separator == ' ' && end-at == 1 && digits == 3 && before != '.' && !isLetter(before) && isSpacedFrequency(text[at:after]) && !s.numbersAName(at):
			c.spaced++
		}
		at = end
	}
}

func isSpacedFrequency(text string) bool {
	return text[0] == '2' && text[2] == '4' || text[0] == '5' && text[2] >= '1' && text[2] <= '8' && text[3:] != "00"
}

// Style gives what the evidence says.
func (c *StyleCounter) Style() Style {
	return Style{DecimalComma: c.commas > c.points, SpacedThousands: c.spaced > 0, DecimalPoint: c.surePoints > 0, SpacedDecimals: c.spacedDecimals > 0}
}

func (s scanner) digitsEnd(at int) int {
	for isDigit(s.byteAt(at)) {
		at++
	}
	return at
}

// quantity reads a number with its unit and its tolerance or upper end.
func (s scanner) quantity(at int) (Token, bool) {
	if s.text[at] == '[' {
		return s.interval(at)
	}
	if b := s.text[at]; !isDigit(b) && b != '-' && b != '+' && b != '.' && b != "±"[0] {
		return Token{}, false
	}
	token := Token{Kind: Number}
	if s.tolerance(&token, at) {
		token.Figure, token.Unit, token.Bare = *token.Plus, token.PlusUnit, true
		return token, true
	}
	figure, end, ok := s.figure(at, s.maySign(at))
	if !ok || strings.HasPrefix(figure.Text, "802.11") || strings.HasPrefix(figure.Text, "802.15") {
		return token, false
	}
	token.Figure = figure
	token.Unit, token.End = s.unit(end)
	if token.End == end && s.continuesAsWord(end) {
		return token, false
	}
	if !s.toleranceAfter(&token) {
		s.upperEnd(&token)
	}
	return token, true
}

// interval reads a range written as "[3.0, 5.0]".
func (s scanner) interval(open int) (Token, bool) {
	low, comma, ok := s.figure(open+1, true)
	if !ok || s.byteAt(comma) != ',' || low.Step >= 1 {
		return Token{}, false
	}
	high, closed, ok := s.figure(s.skipSpaces(comma+1), true)
	if !ok || s.byteAt(closed) != ']' || high.Value <= low.Value {
		return Token{}, false
	}
	token := Token{Kind: Number, Figure: low, High: &high}
	token.Unit, token.End = s.unit(closed + 1)
	return token, true
}

// maySign tells the minus of "-3" from that of "8-3".
func (s scanner) maySign(at int) bool {
	before := s.byteAt(at - 1)
	return !isDigit(before) && before != ')' && before != ']' && before != '-'
}

// continuesAsWord spots names that start with digits: 8DPSK, 16-QAM, 1-g, 4.3.1.
func (s scanner) continuesAsWord(end int) bool {
	b, next := s.byteAt(end), s.byteAt(end+1)
	switch {
	case b|0x20 == 'x' && !isLetter(next):
		return false
	case isLetter(b):
		rest := strings.ToLower(s.text[end:min(len(s.text), end+3)])
		return rest != "log" && !strings.HasPrefix(rest, "pi")
	case b == '-':
		return next == 'g' && !isLetter(s.byteAt(end+2)) || isKeying(s.text[end+1:s.lettersEnd(end+1)])
	}
	return b == '.' && isDigit(next)
}

func (s scanner) figure(start int, signed bool) (Figure, int, bool) {
	at := start
	if b := s.byteAt(at); signed && (b == '-' || b == '+') {
		at++
	}
	end := s.digitsEnd(at)
	if end == at && (s.byteAt(at) != '.' || !isDigit(s.byteAt(at+1)) || isLetter(s.byteAt(at-1)) || s.byteAt(at-1) == '.') {
		return Figure{}, 0, false
	}
	digits := s.text[start:end]
	for lead := end - at; lead <= 3 && s.byteAt(at) != '0' && s.groupsThousands(end) && (s.byteAt(end) != ' ' || !s.numbersAName(at)); end += 4 {
		digits += s.text[end+1 : end+4]
	}
	decimals := 0
	if s.isDecimalMark(at, end) {
		fractionEnd := s.digitsEnd(end + 1)
		digits, decimals, end = digits+"."+s.text[end+1:fractionEnd], fractionEnd-end-1, fractionEnd
	}
	if group := s.digitsEnd(end + 1); decimals == 3 && digits[0] == '0' && s.byteAt(end) == ' ' && group > end+1 && group <= end+4 {
		if unit, _ := s.unit(group); DimensionOf(unit) == Density || s.style.SpacedDecimals && s.byteAt(group) != '.' { // decimals in groups of three, as in 0.021 28
			digits, decimals, end = digits+s.text[end+1:group], decimals+group-end-1, group
		}
	}
	exponent, end := s.exponent(end)
	if exponent != 0 {
		digits += "e" + strconv.Itoa(exponent)
	}
	value, err := strconv.ParseFloat(digits, 64)
	if err != nil || math.Abs(value) > 1e15 {
		return Figure{}, 0, false
	}
	return Figure{s.text[start:end], start, value, math.Pow10(exponent - decimals)}, end, true
}

func (s scanner) groupsThousands(end int) bool {
	if s.digitsEnd(end+1) != end+4 {
		return false
	}
	switch s.byteAt(end) {
	case ',':
		return !s.style.DecimalComma || s.byteAt(end+4) == '.' && isDigit(s.byteAt(end+5))
	case '.':
		return s.style.DecimalComma && (s.byteAt(end+4) == ',' && isDigit(s.byteAt(end+5)) || end+4 == len(s.text) && end <= 3 && !s.style.DecimalPoint)
	case ' ':
		return s.style.SpacedThousands
	}
	return false
}

func (s scanner) isDecimalMark(start, end int) bool {
	after := s.digitsEnd(end + 1)
	if after == end+1 {
		return false
	}
	if s.byteAt(end) != ',' {
		return s.byteAt(end) == '.'
	}
	inList := (s.byteAt(after) == ',' || s.byteAt(after) == '.') && isDigit(s.byteAt(after+1)) || s.byteAt(start-1) == ',' && isDigit(s.byteAt(start-2))
	return !inList && (s.style.DecimalComma || end-start < 4 || after-end-1 < 4)
}

// exponent reads E-06, x 10^-7, and x 10-7 where the raising was lost.
func (s scanner) exponent(end int) (int, int) {
	at := end + 1
	if s.byteAt(end)|0x20 != 'e' {
		at = s.skipSpaces(end)
		sign := s.prefix(at, "x", "X", "×", "*", "·")
		at = s.skipSpaces(at + sign)
		if sign == 0 || s.prefix(at, "10^", "10-") == 0 {
			return 0, end
		}
		at += 2 + s.prefix(at+2, "^")
	}
	open := s.prefix(at, "(")
	at += open
	last := s.digitsEnd(at + s.prefix(at, "-", "+"))
	exponent, err := strconv.Atoi(s.text[min(at, len(s.text)):min(last, len(s.text))])
	closed := open == 0 || s.byteAt(last) == ')'
	if err != nil || !closed || exponent < -30 || exponent > 12 || s.byteAt(last) == '.' && isDigit(s.byteAt(last+1)) {
		return 0, end
	}
	return exponent, last + open
}

// prefix gives the length of the first of the texts that stands at this place.
func (s scanner) prefix(at int, texts ...string) int {
	for _, text := range texts {
		if at <= len(s.text) && strings.HasPrefix(s.text[at:], text) {
			return len(text)
		}
	}
	return 0
}

// tolerance reads "±1 dB" or "+1/-2 dB".
func (s scanner) tolerance(token *Token, at int) bool {
	sign := s.prefix(at, "±", "+-", "+")
	if sign == 0 {
		return false
	}
	start := s.skipSpaces(at + sign)
	if sign > 1 && s.byteAt(start) == '\n' {
		start++
	}
	plus, end, ok := s.figure(start, false)
	if !ok {
		return false
	}
	unit, end := s.unit(end)
	var minus *Figure
	if sign == 1 {
		slash := s.skipSpaces(end)
		dash := s.skipSpaces(slash + 1)
		lower, lowerEnd, ok := s.figure(s.skipSpaces(dash+1), false)
		if !ok || s.prefix(slash, "/", ",", "~") == 0 || s.byteAt(dash) != '-' {
			return false
		}
		if lower.Value != plus.Value {
			minus = &lower
		}
		unit, end = s.unit(lowerEnd)
	}
	token.Plus, token.Minus, token.PlusUnit, token.End = &plus, minus, unit, end
	return true
}

func (s scanner) toleranceAfter(token *Token) bool {
	at := token.End + s.prefix(token.End, " ")
	open := s.prefix(at, "(")
	if !s.tolerance(token, at+open) {
		return false
	}
	if open > 0 && s.byteAt(token.End) == ')' {
		token.End++
		if token.Unit == filing.NoUnit {
			token.Unit, token.End = s.unit(token.End)
		}
	}
	if token.Unit == filing.NoUnit && token.PlusUnit != filing.DB && token.PlusUnit != filing.Percent {
		token.Unit = token.PlusUnit
	}
	return true
}

// upperEnd makes a range of "2402-2480" and "2.4 GHz to 2.5 GHz", but not of "2402 -5.1" or "27 dBi - 1 dB".
func (s scanner) upperEnd(token *Token) {
	at := s.skipSpaces(token.End)
	joint := s.prefix(at, "--", "-", "~", "to ", "...", "..")
	if joint == 0 {
		return
	}
	next := s.skipSpaces(at + joint)
	if s.byteAt(next) == '\n' {
		next++
	}
	high, end, ok := s.figure(next, true)
	if !ok || high.Value <= token.Figure.Value && token.Unit == filing.NoUnit {
		return
	}
	unit, unitEnd := s.unit(end)
	dash := s.byteAt(at) == '-'
	if dash && (at-token.End > 1 || next-at-joint > 1) || unitEnd == end && s.continuesAsWord(end) {
		return
	}
	if dash && (unit == filing.DB || at > token.End && next == at+joint && token.Figure.Value < 300) {
		return
	}
	if token.Unit != filing.NoUnit && unit != token.Unit {
		if DimensionOf(unit) != Frequency || DimensionOf(token.Unit) != Frequency {
			return
		}
		high.Value = token.Unit.FromBase(unit.ToBase(high.Value))
		unit = token.Unit
	}
	if high.Value > token.Figure.Value {
		token.High, token.Unit, token.End = &high, unit, unitEnd
	}
}

// numbersAName reports whether the number at a place is that of a band or channel, as in "Band 5 826.4".
func (s scanner) numbersAName(at int) bool {
	if strings.HasPrefix(s.text[at:], "2 4") {
		return false // no channel 2 is at four hundred MHz
	}
	before := strings.ToLower(s.text[max(at-8, 0):at])
	return slices.ContainsFunc([]string{"band ", "lte ", "fdd ", "tdd ", "ch ", "channel ", "ant "}, func(name string) bool { return strings.HasSuffix(before, name) })
}

// isKeying knows the modulations and packet types whose names open with a number.
func isKeying(word string) bool {
	word = strings.ToUpper(word)
	return strings.HasSuffix(word, "SK") && len(word) <= 5 || word == "QAM" || word == "DH" || word == "EV"
}

// isSoleValue reports whether the bytes from start to end can only be one number: before a density's unit, or all that an equation gives.
func (s scanner) isSoleValue(start, end int) bool {
	unit, _ := s.unit(end)
	return s.text[start] == '0' && (DimensionOf(unit) == Density || strings.HasSuffix(s.text[:start], "= ") && end == len(s.text) && s.text[end-2:] != " 1")
}
