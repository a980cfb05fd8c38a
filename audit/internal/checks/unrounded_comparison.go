package checks

import (
	"fmt"
	"math"

	"rfaudit/audit/internal/budget"
	"rfaudit/audit/internal/facts"
	"rfaudit/audit/internal/phrase"
	"rfaudit/audit/internal/rounding"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

var unroundedComparison = Check{
	Doc: Doc{
		ID: "unrounded-comparison", Title: "Not rounded as prescribed", Severity: Note,
		Explanation: "KDB 447498 rounds the power to whole mW and the distance to whole mm before the calculation, and the result to one " +
			"decimal before the comparison. The row does not. Where that flips the verdict, limit-exceeded is raised too.",
		Clause:  "KDB 447498 D01 v06, 4.3.1 a)",
		Example: "9.5 mW at 2450 MHz and 5 mm is filed as 2.97. By the rule it is 10 / 5 x sqrt(2.45) = 3.1, which fails.",
		Remedy:  "Round the power and the distance first, then the result to one decimal.",
	},
	run: func(e *facts.Exhibit, raise func(fault)) {
		for _, r := range e.Rows {
			if !r.IsExclusion() || r.Filed.Power == nil || r.Filed.Inferred.Power || !facts.Known(r.Rule.Share) {
				continue
			}
			if flips := roundingFlips(r); flips || isUnrounded(r) {
				raise(fault{
					cause: either(flips, "flips", ""), rows: []*facts.Row{r}, weight: roundingInterest(r),
					describe: func() wording { return describeUnrounded(r) },
				})
			}
		}
	},
}

// roundingInterest picks the row that shows the fault best: one with no other, that is high and that rounding moves.
func roundingInterest(r *facts.Row) float64 {
	if r.Filed.Fit < budget.LooseFit || r.Filed.OtherMHz > 0 || r.Filed.UnderFloor {
		return 0
	}
	raw, rounded := bothValues(r)
	return max(raw, rounded) * either(rules.Round(raw, 1) != rounded, 2.0, 1)
}

// bothValues is step a) for the power as filed, without and with the prescribed rounding.
func bothValues(r *facts.Row) (raw, rounded float64) {
	return rules.ExclusionValue(r.Filed.Power.Exact, r.FiledX(), r.Rule.MHz), rules.RoundedExclusionValue(r.Filed.Power.Exact, r.FiledX(), r.Rule.MHz)
}

func roundingFlips(r *facts.Row) bool {
	if !r.IsExclusionValue() && !r.IsStepA(r.Rule) {
		return false
	}
	raw, rounded := bothValues(r)
	limit := rules.Limit(rules.SARExclusion, r.Rule.MHz, r.Rule.MM, r.Exposure)
	alreadyRounded := r.Result != nil && r.Result.Number == rounded
	return facts.IsOver(raw/limit) != facts.IsOver(rounded/limit) && !alreadyRounded
}

func isUnrounded(r *facts.Row) bool {
	if r.Result == nil {
		return false
	}
	raw, rounded := bothValues(r)
	if math.Abs(r.Result.Number*10-math.Round(r.Result.Number*10)) > 1e-9 {
		return true
	}
	if math.Abs(r.Result.Number-rounded) > 1e-9 {
		return r.Filed.Fit > budget.LastDigitFit && r.Filed.OtherMHz == 0 && !r.Filed.UnderFloor && r.FrequencyFrom != facts.PrintedBand
	}
	// "2.80" equals the rule's 2.8 by chance, where the unrounded inputs give it too.
	return r.Result.Step < 0.05 && rounding.Printed(r.Result).Holds(raw) && r.Filed.Power.Exact != rules.Round(r.Filed.Power.Exact, 0)
}

func describeUnrounded(r *facts.Row) wording {
	raw, rounded := bothValues(r)
	mW, mm := r.Filed.Power.Exact, r.FiledX()
	var inputs []string
	if whole := rules.Round(mW, 0); whole != mW && (r.Result == nil || !rounding.Printed(r.Result).Holds(rules.ExclusionValue(whole, mm, r.Rule.MHz))) {
		inputs = append(inputs, phrase.Milliwatts(mW)+" to "+phrase.Milliwatts(whole))
	}
	if whole := rules.Round(mm, 0); math.Abs(whole-mm) > 1e-9 {
		inputs = append(inputs, phrase.Length(mm)+" to "+phrase.Length(whole))
	}
	printed := phrase.Significant(raw, 3)
	if r.Result != nil {
		printed = phrase.Shown(r.Result)
	}
	byRule := equationOf(r, rules.Round(mW, 0), r.Rule.MHz, rules.Round(mm, 0)) + " = " + phrase.Fixed(rounded, 1)
	message := fmt.Sprintf("the rule rounds %s: %s, where the filing has %s.",
		phrase.List(append(inputs, "the result to one decimal"), "and"), byRule, printed)
	limit := phrase.Fixed(rules.Limit(rules.SARExclusion, r.Rule.MHz, r.Rule.MM, r.Exposure), 1)
	switch {
	case !roundingFlips(r):
		message += " The verdict is the same."
	case rounded > raw:
		message += " That flips the verdict: the row is over " + limit + "."
	default:
		message += " That flips the verdict: the row is within " + limit + "."
	}
	return wording{
		message: lead(r.Transmitter, message), values: []*filing.Value{r.Result, powerValue(r)},
		steps: []string{"unrounded: " + equationOf(r, mW, r.Rule.MHz, mm) + " = " + phrase.Figure(raw), "by the rule: " + byRule},
	}
}
