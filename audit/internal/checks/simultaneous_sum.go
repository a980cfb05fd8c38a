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
)

const simultaneousClause = "KDB 447498 D01 v06, 4.3.2 and 7.2; 47 CFR 1.1307(b)(3)(ii)"

var simultaneousSum = Check{
	Doc: Doc{
		ID: "simultaneous-sum", Title: "A total is wrong", Severity: Warning,
		Explanation: "The printed total for simultaneous transmission is not the sum of its terms, adds a figure that no row has, or adds " +
			"densities where their shares of their own limits belong. It is a note when it errs on the safe side, or passes over a higher row.",
		Clause:  simultaneousClause,
		Example: "0.4589 + 0.5659 + 0.0042 = 1.029, printed as 0.6493.",
		Remedy:  "Divide the worst row of each radio by its own limit, and add those ratios.",
	},
	run: func(e *facts.Exhibit, raise func(fault)) {
		for _, s := range e.Totals {
			if len(s.Addends) < 2 || s.IsSumOfSquares() {
				continue
			}
			value, printed := s.InSumUnits(&s.Total)
			switch {
			case !printed.Overlaps(s.Added) && !printed.Overlaps(s.Added.Scale(100)):
				near := value > s.Added.Lo-s.Total.Step
				raise(fault{cause: s.ID, minor: near, rows: s.Rows(), describe: func() wording { return describeAddition(s) }})
			case slices.ContainsFunc(s.Addends, func(t facts.Addend) bool { return t.Stale }):
				raise(fault{cause: s.ID, rows: s.Rows(), describe: func() wording { return describeStale(s) }})
			case slices.ContainsFunc(s.Addends, func(t facts.Addend) bool { return isUndivided(s, t) }):
				raise(fault{cause: s.ID, minor: s.Recomputed < value, rows: s.Rows(), describe: func() wording { return describeUndivided(s) }})
			default:
				if added, higher := e.PassedOver(s); higher != nil {
					raise(fault{cause: "passed over", minor: true, rows: []*facts.Row{added, higher}, describe: func() wording {
						return wording{
							message: fmt.Sprintf("The total takes row %s for %s, but row %s is higher: %s of its limit against %s.",
								added.ID, added.RadioName(), higher.ID, phrase.Figure(higher.Rule.Share), phrase.Figure(added.Rule.Share)),
							values: valuesOf(s), at: s.At,
						}
					}})
				}
			}
		}
	},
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
	if !facts.Known(s.RuleLimit) {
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
		message: addition + ", but the filing prints " + phrase.Shown(&s.Total) + "." + causeOfAddition(s) + totalOutcome(s),
		steps:   []string{addition, allowance(&plain, s.Added)}, values: valuesOf(s), at: s.At,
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
	addition := additionOf(s, s.RightValue) + " = " + phrase.Figure(s.Recomputed)
	return wording{
		message: fmt.Sprintf("The total adds %s for %s, which no row has. With row %s it is %s.%s", phrase.Shown(&t.Value), t.Row.RadioName(), t.Row.ID, addition, totalOutcome(s)),
		steps:   []string{addition}, values: []*filing.Value{&t.Value, &s.Total, t.Row.Result}, at: s.At,
	}
}

func describeUndivided(s *facts.Total) wording {
	addition := additionOf(s, s.RightValue) + " = " + phrase.Figure(s.Recomputed)
	return wording{
		message: fmt.Sprintf("The total, %s, adds power densities that have different limits. Each divided by its own limit, they give %s.%s", phrase.Shown(&s.Total), addition, totalOutcome(s)),
		steps:   []string{addition}, values: valuesOf(s), at: s.At,
	}
}
