// Package quoted finds the figures that only repeat the regulations: their tables of limits, their tables of
// thresholds, and the constants of their formulas.
package quoted

import (
	"math"
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/ledger"
)

// Tables tells, for each token, whether it is a figure of a quoted table.
type Tables struct {
	Marks []bool
	// Thresholds is set when a table of power thresholds is among them.
	Thresholds bool
}

const (
	// lineTokens is the most tokens between two frequency ranges of one table of limits.
	lineTokens = 48
	// cellTokens is the most tokens between two figures of one such line.
	cellTokens = 5
)

// Find marks the quoted tables of a ledger.
func Find(l *ledger.Ledger) Tables {
	tables := Tables{Marks: make([]bool, len(l.Tokens))}
	figures := l.Figures(ledger.Span{To: len(l.Tokens)})
	markLimits(l, figures, tables.Marks)
	markBranches(l, tables.Marks)
	tables.Thresholds = markThresholds(l, figures, tables.Marks)
	return tables
}

// markLimits knows a table of limits by its frequency ranges, which end where the regulations' ranges end.
func markLimits(l *ledger.Ledger, figures []int, marks []bool) {
	var ranges []int
	for i := range figures {
		if opensRuleRange(l, figures, i) {
			ranges = append(ranges, i)
		}
	}
	for r, first := range ranges {
		if r+1 < len(ranges) && figures[ranges[r+1]]-figures[first] <= lineTokens && mostlyConstants(l, figures[first:ranges[r+1]]) {
			for _, figure := range figures[first:ranges[r+1]] {
				marks[figure] = true
			}
			continue
		}
		marks[figures[first]] = true
		continued := r > 0 && marks[figures[first-1]]
		for i := first + 1; i < len(figures) && isLimitConstant(&l.Tokens[figures[i]]); i++ {
			if figures[i]-figures[i-1] > cellTokens || !continued && l.Tokens[figures[i]].Unit != filing.NoUnit || hasLongWord(l, figures[i-1], figures[i]) {
				break
			}
			marks[figures[i]] = true
		}
	}
}

func hasLongWord(l *ledger.Ledger, from, to int) bool {
	return slices.ContainsFunc(l.Tokens[from:to], func(t ledger.Token) bool { return t.Kind == lex.Word && len(t.Text) > 2 })
}

func opensRuleRange(l *ledger.Ledger, figures []int, i int) bool {
	t := &l.Tokens[figures[i]]
	if dimension := lex.DimensionOf(t.Unit); dimension != lex.Plain && dimension != lex.Frequency || t.High == nil {
		return false
	}
	if t.Unit == filing.NoUnit && t.High.Value <= 10 && t.Figure.Step == 1 && t.High.Step == 1 {
		return false // as likely a range of powers or of channels
	}
	return isEdge(t.Figure.Value) && (isEdge(t.High.Value) || isEdge(t.Unit.ToBase(t.High.Value)))
}

func mostlyConstants(l *ledger.Ledger, figures []int) bool {
	others := 0
	for _, figure := range figures {
		if !isLimitConstant(&l.Tokens[figure]) {
			others++
		}
	}
	return others <= 1 || 3*others <= len(figures)
}

func isLimitConstant(t *ledger.Token) bool {
	return isEdge(t.Figure.Value) || among(limitConstants, math.Abs(t.Figure.Value))
}

// markThresholds knows a table of thresholds by its lines: one of the published frequencies, then whole numbers that rise with distance.
func markThresholds(l *ledger.Ledger, figures []int, marks []bool) (found bool) {
	for i := 0; i < len(figures); i++ {
		first := &l.Tokens[figures[i]]
		end := i + 1
		for end < len(figures) && figures[end]-figures[end-1] <= 3 && isWhole(&l.Tokens[figures[end]]) && !hasLongWord(l, figures[end-1], figures[end]) &&
			(end == i+1 || rises(&l.Tokens[figures[end-1]], &l.Tokens[figures[end]])) {
			end++
		}
		if end-i > 2 && isThresholdFrequency(&l.Tokens[figures[end-1]]) && end < len(figures) && figures[end]-figures[end-1] <= 2 && isWhole(&l.Tokens[figures[end]]) {
			end-- // the frequency that opens the next line
		}
		line := figures[i:end]
		inMW := len(line) >= 3 && l.Tokens[line[1]].Unit == filing.MW && l.Tokens[line[2]].Unit == filing.MW
		isLine := isThresholdFrequency(first) && (len(line) >= 5 || inMW) && l.Tokens[line[len(line)-1]].Figure.Value > l.Tokens[line[1]].Figure.Value
		if !isLine && !areDistances(l, line) {
			continue
		}
		for _, figure := range line {
			marks[figure] = true
		}
		found, i = found || isLine, end-1
	}
	return found
}

func isWhole(t *ledger.Token) bool {
	return t.Figure.Step == 1 && t.Figure.Value > 0 && t.Plus == nil && t.High == nil && (t.Unit == filing.NoUnit || t.Unit == filing.MW || t.Unit == filing.MM)
}

func rises(before, after *ledger.Token) bool {
	return after.Figure.Value >= before.Figure.Value && after.Figure.Value <= 5*before.Figure.Value
}

func isThresholdFrequency(t *ledger.Token) bool {
	return among(thresholdFrequencies, t.Figure.Value) && (t.Unit == filing.NoUnit || t.Unit == filing.MHz)
}

// areDistances spots the heading of such a table, which climbs in steps of 5 or 10 mm.
func areDistances(l *ledger.Ledger, line []int) bool {
	if len(line) < 4 {
		return false
	}
	for i := 1; i < len(line); i++ {
		if step := l.Tokens[line[i]].Figure.Value - l.Tokens[line[i-1]].Figure.Value; step != 5 && step != 10 {
			return false
		}
	}
	return math.Mod(l.Tokens[line[0]].Figure.Value, 5) == 0
}

// markBranches marks the two branches of the SAR-based threshold, "2040 f" and "3060", with the ranges of frequency beside them.
func markBranches(l *ledger.Ledger, marks []bool) {
	for first := range len(l.Tokens) - 1 {
		if !l.Tokens[first].Is("2040f") && (l.Tokens[first].Text != "2040" || !l.Tokens[first+1].Is("f")) {
			continue
		}
		for _, figure := range l.Figures(ledger.Span{From: first, To: min(first+lineTokens/3, len(l.Tokens))}) {
			if !isLimitConstant(&l.Tokens[figure]) {
				break
			}
			marks[figure] = true
		}
	}
}
