package audit

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"rfaudit/audit/internal/chain"
	"rfaudit/extract/filing"
)

const simultaneousClause = "KDB 447498 D01 v06, 4.3.2 and 7.2; 47 CFR 1.1307(b)(3)(ii)"

var simultaneousSum = check{
	Check: Check{
		ID: "simultaneous-sum", Title: "A total is wrong", Severity: Warning,
		Explanation: "The printed total for simultaneous transmission is not the sum of its terms, adds a figure that no row has, or adds " +
			"densities where their shares of their own limits belong. It is a note when it errs on the safe side, or passes over a higher row.",
		Clause:  simultaneousClause,
		Example: "0.4589 + 0.5659 + 0.0042 = 1.029, printed as 0.6493.",
		Remedy:  "Divide the worst row of each radio by its own limit, and add those ratios.",
	},
	run: func(a *analysis, raise func(fault)) {
		for _, s := range a.sums {
			if len(s.terms) < 2 || s.isSumOfSquares() {
				continue
			}
			value, printed := s.inSumUnits(&s.Total)
			switch {
			case !printed.Meets(s.added) && !printed.Meets(s.added.Scale(100)):
				near := value > s.added.Low-s.Total.Step
				raise(fault{cause: s.id, minor: near, rows: s.rows(), describe: s.describeAddition})
			case slices.ContainsFunc(s.terms, func(t term) bool { return t.stale }):
				raise(fault{cause: s.id, rows: s.rows(), describe: s.describeStale})
			case slices.ContainsFunc(s.terms, s.isUndivided):
				raise(fault{cause: s.id, minor: s.recomputed < value, rows: s.rows(), describe: s.describeUndivided})
			default:
				if added, higher := a.passedOver(s); higher != nil {
					raise(fault{cause: "passed over", minor: true, rows: []*line{added, higher}, describe: func() wording {
						return wording{
							message: fmt.Sprintf("The total takes row %s for %s, but row %s is higher: %s of its limit against %s.",
								added.id, added.radioName(), higher.id, figure(higher.share), figure(added.share)),
							values: s.values(), at: s.At,
						}
					}})
				}
			}
		}
	},
}

// isUndivided reports whether a density stands in a sum of ratios though its limit is not 1.
func (s *total) isUndivided(t term) bool {
	return t.row != nil && t.Over == nil && t.quantity == resultOfRow && s.isShare(&t) && math.Abs(t.row.limit-1) > 0.01 && s.rightValue(&t) != t.value
}

func (s *total) addition(value func(*term) float64) string {
	addends := make([]string, len(s.terms))
	for i := range s.terms {
		addends[i] = figure(value(&s.terms[i]))
	}
	return strings.Join(addends, " + ")
}

func (s *total) outcome() string {
	if !isNumber(s.limit) {
		return ""
	}
	return either(s.over(), " The total is over its limit of ", " The total is still within its limit of ") + figure(s.limit) + "."
}

func (s *total) values() []*filing.Value {
	values := []*filing.Value{&s.Total}
	for i := range s.Terms {
		values = append(values, &s.Terms[i].Value)
	}
	return values
}

func (s *total) describeAddition() wording {
	plain := s.Total
	plain.Unit = filing.NoUnit
	addition := s.addition(func(t *term) float64 { return t.value }) + " = " + numberLike(&plain, s.added.Mid())
	return wording{
		message: addition + ", but the filing prints " + shown(&s.Total) + "." + s.causeOfAddition() + s.outcome(),
		steps:   []string{addition, allowance(&plain, s.added)}, values: s.values(), at: s.At,
	}
}

// causeOfAddition tries leaving out a term, and adding another column of the same rows.
func (s *total) causeOfAddition() string {
	_, printed := s.inSumUnits(&s.Total)
	if chain.Digits(&s.Total) < 3 {
		return ""
	}
	var powers, results float64
	for _, t := range s.terms {
		if printed.Holds(s.added.Mid() - t.value) {
			return " That leaves out " + figure(t.value) + "."
		}
		if t.row != nil && t.row.used != nil && t.row.used.Value != nil {
			powers += t.row.used.Value.Number
		}
		if t.row != nil && t.row.result != nil {
			results += t.row.result.Number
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

func (s *total) describeStale() wording {
	t := s.terms[slices.IndexFunc(s.terms, func(t term) bool { return t.stale })]
	addition := s.addition(s.rightValue) + " = " + figure(s.recomputed)
	return wording{
		message: fmt.Sprintf("The total adds %s for %s, which no row has. With row %s it is %s.%s", shown(&t.Value), t.row.radioName(), t.row.id, addition, s.outcome()),
		steps:   []string{addition}, values: []*filing.Value{&t.Value, &s.Total, t.row.result}, at: s.At,
	}
}

func (s *total) describeUndivided() wording {
	addition := s.addition(s.rightValue) + " = " + figure(s.recomputed)
	return wording{
		message: fmt.Sprintf("The total, %s, adds power densities that have different limits. Each divided by its own limit, they give %s.%s", shown(&s.Total), addition, s.outcome()),
		steps:   []string{addition}, values: s.values(), at: s.At,
	}
}
