package ruled

import (
	"math"
	"slices"
	"strings"
	"unicode"
)

// joinFractions writes each built-up fraction of an equation on its line, as (numerator)/(denominator).
// A fraction is a bar as wide as the text above or below it, with an operator beside it.
func joinFractions(pieces []piece, horizontal []ruling) []piece {
	const mostOperators = 500
	var operators []int
	for i := range pieces {
		if p := &pieces[i]; p.turn == 0 && !p.whole && len(operators) < mostOperators && strings.ContainsAny(p.text, "=×·∙*+≤<") {
			operators = append(operators, i)
		}
	}
	joined := false
	for _, bar := range horizontal {
		for _, i := range operators {
			if operator := pieces[i]; operator.text != "" && operator.isBeside(bar) {
				joined = joinFraction(pieces, bar, operator) || joined
				break
			}
		}
	}
	if !joined {
		return pieces
	}
	return slices.DeleteFunc(pieces, func(p piece) bool { return p.text == "" })
}

// isBeside reports whether a bar starts or ends at the piece, at the height of a minus sign.
func (p *piece) isBeside(bar ruling) bool {
	height := (p.baseline - bar.at) / p.size
	gap := max(bar.from-p.x1, p.x0-bar.to) / p.size
	return height > 0.12 && height < 0.5 && gap > -0.1 && gap < 1.2
}

// joinFraction puts the fraction into its first piece and empties the others.
func joinFraction(pieces []piece, bar ruling, operator piece) bool {
	em := operator.size
	var above, below []*piece
	left, right := math.Inf(1), math.Inf(-1)
	for i := range pieces {
		p := &pieces[i]
		depth := (p.line - bar.at) / em
		if p.text == "" || p.turn != 0 || p.x1 <= bar.from || p.x0 >= bar.to || depth < -0.9 || depth > 1.4 {
			continue
		}
		left, right = min(left, p.x0), max(right, p.x1)
		if depth < 0 {
			above = append(above, p)
		} else {
			below = append(below, p)
		}
	}
	if len(above) == 0 || len(below) == 0 || math.Abs(left-bar.from) > 0.6*em || math.Abs(right-bar.to) > 0.6*em {
		return false
	}
	fraction := piece{
		text: term(above) + "/" + term(below), x0: bar.from, x1: bar.to,
		baseline: operator.baseline, line: operator.line, size: em,
	}
	for _, p := range slices.Concat(above, below) {
		fraction.box, p.text = fraction.box.Union(p.box), ""
	}
	*above[0] = fraction
	return true
}

// term returns the text of a numerator or a denominator, in brackets unless it is one number or one name.
func term(pieces []*piece) string {
	l := line{words: appendWords(nil, pieces)}
	text := l.text()
	if strings.Trim(text, "0123456789.") == "" || !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) }) {
		return text
	}
	return "(" + text + ")"
}
