package checks

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"rfaudit/audit/internal/facts"
	"rfaudit/audit/internal/phrase"
	"rfaudit/audit/internal/rounding"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

var simultaneousSum = Check{
	Doc: Doc{
		ID: "simultaneous-sum", Title: "A total is wrong", Severity: Warning,
		Explanation: "The printed total for simultaneous transmission is not the sum of its terms, or of the rows where it prints no terms; " +
			"adds a figure that no row has; takes a lower mode than a radio's worst; adds densities where their shares of their own limits " +
			"belong; or sets shares against another limit than 1. It is a note when it errs on the safe side and is printed within its limit.",
		Clause:  simultaneousClause,
		Example: "0.4589 + 0.5659 + 0.0042 = 1.029, printed as 0.6493.",
		Remedy:  "Divide the worst row of each radio by its own limit, and add those ratios.",
	},
	clauseFor: totalClause,
	run: func(e *facts.Exhibit, raise func(fault)) {
		for _, s := range e.Totals {
			report := func(cause string, minor bool, describe func(*facts.Total) wording) {
				raise(fault{cause: s.ID + cause, minor: minor, rows: s.Rows(), describe: func() wording { return describe(s) }})
			}
			value, printed := s.InSumUnits(&s.Total)
			if s.PrintsOtherLimit() {
				limit, _ := s.InSumUnits(s.Limit)
				report("limit", limit < s.RuleLimit, describeOtherLimit)
			}
			if len(s.Addends) < 2 || s.IsSumOfSquares() {
				continue
			}
			has := func(wanted func(facts.Addend) bool) bool { return slices.ContainsFunc(s.Addends, wanted) }
			inPercent := s.Total.Unit == filing.NoUnit && printed.Overlaps(s.Added.Scale(100)) && (s.Limit == nil || s.Limit.Number == 100)
			switch {
			case !printed.Overlaps(s.Added) && !inPercent && !(s.Untraced && printed.Holds(s.Recomputed)):
				report("", value > s.Added.Lo-s.Total.Step && !(value > s.RuleLimit && !s.AdmitsExcess), describeAddition)
			case has(func(t facts.Addend) bool { return t.Stale }):
				report("", false, describeStale)
			case has(func(t facts.Addend) bool { return t.Higher != nil }):
				report("", s.Recomputed <= printed.Hi, describeLowerMode)
			case has(func(t facts.Addend) bool { return isUndivided(s, t) }):
				report("", s.Recomputed < value, describeUndivided)
			case has(func(t facts.Addend) bool { return isWholeISEDShare(s, t) }):
				report("", value <= s.RuleLimit, describeWholeShares)
			}
		}
	},
}

// isWholeISEDShare reports whether an exempt radio counts in full, where ISED counts a quarter.
func isWholeISEDShare(s *facts.Total, t facts.Addend) bool {
	return t.Row != nil && t.Row.Method == rules.ISEDSAR && s.IsShare(&t) && s.RightValue(&t) < t.Amount/2
}

func recomputedAddition(s *facts.Total) string {
	return additionOf(s, s.RightValue) + " = " + phrase.Figure(s.Recomputed)
}

func describeOtherLimit(s *facts.Total) wording {
	return wording{
		message: fmt.Sprintf("The total adds shares of limits, so its own limit is %s, but the filing prints %s.%s",
			phrase.Figure(s.RuleLimit), phrase.Shown(s.Limit), totalOutcome(s)),
		values: []*filing.Value{s.Limit, &s.Total}, at: s.At,
	}
}

func describeLowerMode(s *facts.Total) wording {
	var message string
	for _, t := range s.Addends {
		if t.Higher != nil {
			message += fmt.Sprintf("The total takes row %s for %s, but row %s is higher: %s of its limit against %s. ",
				t.Row.ID, t.Row.RadioName(), t.Higher.ID, phrase.Figure(t.Higher.Rule.Share), phrase.Figure(t.Row.Rule.Share))
		}
	}
	return wording{message: message + "With each radio's worst row it is " +
		recomputedAddition(s) + "." + totalOutcome(s), values: valuesOf(s), at: s.At}
}

func describeWholeShares(s *facts.Total) wording {
	return wording{
		message: "The total adds each power over its exemption limit. ISED counts a quarter of that, which gives " +
			recomputedAddition(s) + "." + totalOutcome(s),
		values: valuesOf(s), at: s.At,
	}
}

// isUndivided reports whether a density stands in a sum of ratios though its limit is not 1.
func isUndivided(s *facts.Total, t facts.Addend) bool {
	return t.Row != nil && t.Over == nil && t.Repeats == facts.ResultFigure && s.IsShare(&t) && math.Abs(t.Row.Rule.Limit-1) > 0.01 && s.RightValue(&t) != t.Amount
}

func additionOf(s *facts.Total, value func(*facts.Addend) float64) string {
	addends := make([]string, len(s.Addends))
	for i := range s.Addends {
		addends[i] = phrase.Figure(value(&s.Addends[i]))
	}
	return strings.Join(addends, " + ")
}

func totalOutcome(s *facts.Total) string {
	if !facts.Known(s.RuleLimit) || !facts.Known(s.Share) {
		return ""
	}
	return either(s.Over(), " The total is over its limit of ", " The total is still within its limit of ") + phrase.Figure(s.RuleLimit) + "."
}

func valuesOf(s *facts.Total) []*filing.Value {
	values := []*filing.Value{&s.Total}
	for i := range s.Terms {
		values = append(values, &s.Terms[i].Value)
	}
	return values
}

func describeAddition(s *facts.Total) wording {
	plain := s.Total
	plain.Unit = filing.NoUnit
	addition := additionOf(s, func(t *facts.Addend) float64 { return t.Amount }) + " = " + phrase.NumberLike(&plain, s.Added.Mid())
	return wording{
		message: either(s.Untraced, "The total prints no terms. The worst row of each radio gives ", "") + addition +
			", but the filing prints " + phrase.Shown(&s.Total) + "." + causeOfAddition(s) + totalOutcome(s),
		steps: []string{addition, allowance(&plain, s.Added)}, values: valuesOf(s), at: s.At,
	}
}

// causeOfAddition tries leaving out a term, and adding another column of the same rows.
func causeOfAddition(s *facts.Total) string {
	_, printed := s.InSumUnits(&s.Total)
	if rounding.Digits(&s.Total) < 3 {
		return ""
	}
	var powers, results float64
	for _, t := range s.Addends {
		if printed.Holds(s.Added.Mid() - t.Amount) {
			return " That leaves out " + phrase.Figure(t.Amount) + "."
		}
		if t.Row != nil && t.Row.Used != nil && t.Row.Used.Value != nil {
			powers += t.Row.Used.Value.Number
		}
		if t.Row != nil && t.Row.Result != nil {
			results += t.Row.Result.Number
		}
	}
	switch {
	case printed.Holds(powers):
		return " That is the sum of the powers, not of their ratios."
	case printed.Holds(results):
		return " That is the sum of the results, not of their ratios."
	}
	return ""
}

func describeStale(s *facts.Total) wording {
	t := s.Addends[slices.IndexFunc(s.Addends, func(t facts.Addend) bool { return t.Stale })]
	addition := recomputedAddition(s)
	return wording{
		message: fmt.Sprintf("The total adds %s for %s, which no row has. With row %s it is %s.%s",
			phrase.Shown(&t.Value), t.Row.RadioName(), t.Row.ID, addition, totalOutcome(s)),
		steps: []string{addition}, values: []*filing.Value{&t.Value, &s.Total, t.Row.Result}, at: s.At,
	}
}

func describeUndivided(s *facts.Total) wording {
	addition := recomputedAddition(s)
	return wording{
		message: fmt.Sprintf("The total, %s, adds power densities that have different limits. Each divided by its own limit, they give %s.%s",
			phrase.Shown(&s.Total), addition, totalOutcome(s)),
		steps: []string{addition}, values: valuesOf(s), at: s.At,
	}
}
