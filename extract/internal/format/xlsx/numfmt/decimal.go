package numfmt

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// The parts of a number, in the order in which they are written.
const (
	wholePart = iota
	decimalPart
	exponentPart
)

// pattern is what a section asks of the digits.
type pattern struct {
	// places holds each part's placeholders: 0 pads with a zero, ? with a space, # with nothing.
	places  [3]string
	grouped bool
	// power is the power of ten by which per cent signs and trailing commas scale the value.
	power int
}

func partAfter(t token, part int) int {
	switch t.kind {
	case point:
		return max(part, decimalPart)
	case exponentSign:
		return exponentPart
	}
	return part
}

func patternOf(tokens []token) (p pattern) {
	part := wholePart
	for i, t := range tokens {
		switch part = partAfter(t, part); {
		case t.kind == placeholders:
			p.places[part] += t.text
		case t.kind == percent:
			p.power += 2
		case t.kind != comma:
		case i+1 < len(tokens) && tokens[i+1].kind == placeholders:
			p.grouped = true
		case i > 0 && has(tokens[i-1:i], placeholders, comma):
			p.power -= 3
		}
	}
	return p
}

// decimal shows a number that is not negative, with or without an exponent.
// Unlike a spreadsheet it writes 0.5 for .5 and 5 for 5., which could be taken for punctuation.
func decimal(tokens []token, x float64) (string, bool) {
	if i := indexOf(tokens, point, placeholders); i >= 0 && tokens[i].kind == point {
		tokens = slices.Insert(slices.Clone(tokens), i, token{placeholders, "#"})
	}
	p := patternOf(tokens)
	exponent := 0
	if has(tokens, exponentSign) && x != 0 {
		exponent = p.exponent(Shift(x, p.power))
	}
	whole, decimals, ok := fixed(Shift(x, p.power-exponent), len(p.places[decimalPart]))
	filled := [3][]string{
		wholePart:    fillFromRight(p.places[wholePart], cmp.Or(whole, "0"), p.grouped),
		decimalPart:  fillFromLeft(p.places[decimalPart], decimals),
		exponentPart: fillFromRight(p.places[exponentPart], strconv.Itoa(max(exponent, -exponent)), false),
	}
	var shown strings.Builder
	part := wholePart
	for _, t := range tokens {
		switch part = partAfter(t, part); {
		case t.kind == placeholders:
			shown.WriteString(strings.Join(filled[part][:len(t.text)], ""))
			filled[part] = filled[part][len(t.text):]
		case t.kind == general:
			shown.WriteString(General(x))
		case t.kind == point && strings.TrimSpace(strings.Join(filled[decimalPart], "")) != "":
			shown.WriteString(".")
		case t.kind == exponentSign && exponent < 0:
			shown.WriteString(t.text[:1] + "-")
		case t.kind == exponentSign:
			shown.WriteString(strings.TrimSuffix(t.text, "-"))
		default:
			shown.WriteString(t.literal())
		}
	}
	return shown.String(), ok
}

// exponent is a multiple of the places before the point, so that ##0.0E+0 gives an engineer's notation.
func (p pattern) exponent(x float64) int {
	step := max(len(p.places[wholePart]), 1)
	_, exponent := scientific(x)
	exponent -= (exponent%step + step) % step
	if whole, _, _ := fixed(Shift(x, -exponent), len(p.places[decimalPart])); len(whole) > step {
		exponent += step
	}
	return exponent
}

// fixed rounds x to so many decimals, ties up. A whole part of zero is empty.
func fixed(x float64, count int) (whole, decimals string, ok bool) {
	scaled := math.Round(Shift(x, count))
	digits := strings.TrimLeft(strconv.FormatFloat(scaled, 'f', -1, 64), "0")
	digits = strings.Repeat("0", max(count-len(digits), 0)) + digits
	return digits[:len(digits)-count], digits[len(digits)-count:], !math.IsInf(x, 0) && !math.IsInf(scaled, 0)
}

func padding(placeholder byte) string {
	switch placeholder {
	case '0':
		return "0"
	case '?':
		return " "
	}
	return ""
}

// fillFromRight gives the text of each placeholder. The first takes the digits that have none.
func fillFromRight(places, digits string, grouped bool) []string {
	filled := make([]string, len(places))
	for fromRight := max(len(places), len(digits)) - 1; fromRight >= 0 && places != ""; fromRight-- {
		place := max(len(places)-1-fromRight, 0)
		text := padding(places[place])
		if i := len(digits) - 1 - fromRight; i >= 0 {
			text = digits[i : i+1]
		}
		if grouped && fromRight > 0 && fromRight%3 == 0 && strings.TrimSpace(text) != "" {
			text += ","
		}
		filled[place] += text
	}
	return filled
}

func fillFromLeft(places, digits string) []string {
	filled := strings.Split(digits, "")
	for i := len(strings.TrimRight(digits, "0")); i < len(places); i++ {
		filled[i] = padding(places[i])
	}
	return filled
}

// isFraction tells ?/8 from a stroke among words.
func isFraction(tokens []token) bool {
	at := indexOf(tokens, stroke)
	return at > 0 && tokens[at-1].kind == placeholders && !has(tokens, point)
}

// fraction shows a number that is not negative in a format such as # ?/? or ?/8.
func fraction(tokens []token, x float64) (string, bool) {
	at := indexOf(tokens, stroke)
	mixed := indexOf(tokens, placeholders) < at-1
	if at != len(tokens)-2 || len(tokens[at+1].text) > 3 || strings.Trim(tokens[at+1].text, "0123456789#?") != "" || x > math.MaxInt32 {
		return "", false
	}
	denominator, _ := strconv.ParseFloat(tokens[at+1].text, 64)
	if denominator < 1 {
		denominator = nearestDenominator(x, math.Pow10(len(tokens[at+1].text)))
	}
	numerator := math.Round(x * denominator)
	whole, rest := math.Floor(numerator/denominator), math.Mod(numerator, denominator)
	switch {
	case mixed && rest == 0:
		return General(whole), true
	case mixed && whole > 0:
		return fmt.Sprintf("%.0f %.0f/%.0f", whole, rest, denominator), true
	}
	return fmt.Sprintf("%.0f/%.0f", numerator, denominator), true
}

func nearestDenominator(x, below float64) float64 {
	miss := func(denominator float64) float64 { return math.Abs(x - math.Round(x*denominator)/denominator) }
	best := 1.0
	for denominator := 2.0; denominator < below; denominator++ {
		if miss(denominator) < miss(best) {
			best = denominator
		}
	}
	return best
}
