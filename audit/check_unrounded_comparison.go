package audit

import (
	"fmt"
	"math"

	"rfaudit/audit/internal/chain"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

var unroundedComparison = check{
	Check: Check{
		ID: "unrounded-comparison", Title: "Not rounded as prescribed", Severity: Note,
		Explanation: "KDB 447498 rounds the power to whole mW and the distance to whole mm before the calculation, and the result to one " +
			"decimal before the comparison. The row does not. Where that flips the verdict, limit-exceeded is raised too.",
		Clause:  "KDB 447498 D01 v06, 4.3.1 a)",
		Example: "9.5 mW at 2450 MHz and 5 mm is filed as 2.97. By the rule it is 10 / 5 x sqrt(2.45) = 3.1, which fails.",
		Remedy:  "Round the power and the distance first, then the result to one decimal.",
	},
	run: func(a *analysis, raise func(fault)) {
		for _, l := range a.lines {
			if !l.isExclusion() || l.power == nil || l.inferred.power || !isNumber(l.share) {
				continue
			}
			if flips := l.roundingFlips(); flips || l.isUnrounded() {
				raise(fault{cause: either(flips, "flips", ""), rows: []*line{l}, weight: l.roundingInterest(), describe: l.describeUnrounded})
			}
		}
	},
}

// roundingInterest picks the row that shows the fault best: one with no other, that is high and that rounding moves.
func (l *line) roundingInterest() float64 {
	if l.follow.fit < chain.LooseFit || l.follow.otherMHz > 0 || l.follow.underFloor {
		return 0
	}
	raw, rounded := l.bothValues()
	return max(raw, rounded) * either(rules.Round(raw, 1) != rounded, 2.0, 1)
}

// bothValues is step a) for the power as filed, without and with the prescribed rounding.
func (l *line) bothValues() (raw, rounded float64) {
	return rules.ExclusionValue(l.power.Exact, l.filedX(), l.mhz), rules.RoundedExclusionValue(l.power.Exact, l.filedX(), l.mhz)
}

func (l *line) roundingFlips() bool {
	if l.method != rules.SARExclusion && !l.isStepA(l.mhz) {
		return false
	}
	raw, rounded := l.bothValues()
	limit := rules.Limit(rules.SARExclusion, l.mhz, l.mm, l.exposure)
	alreadyRounded := l.result != nil && l.result.Number == rounded
	return isOver(raw/limit) != isOver(rounded/limit) && !alreadyRounded
}

func (l *line) isUnrounded() bool {
	if l.result == nil {
		return false
	}
	raw, rounded := l.bothValues()
	if math.Abs(l.result.Number*10-math.Round(l.result.Number*10)) > 1e-9 {
		return true
	}
	if math.Abs(l.result.Number-rounded) > 1e-9 {
		return l.follow.fit > chain.LastDigitFit && l.follow.otherMHz == 0 && !l.follow.underFloor && l.basis != printedBand
	}
	// "2.80" equals the rule's 2.8 by chance, where the unrounded inputs give it too.
	return l.result.Step < 0.05 && chain.Printed(l.result).Holds(raw) && l.power.Exact != rules.Round(l.power.Exact, 0)
}

func (l *line) describeUnrounded() wording {
	raw, rounded := l.bothValues()
	mW, mm := l.power.Exact, l.filedX()
	var inputs []string
	if whole := rules.Round(mW, 0); whole != mW && (l.result == nil || !chain.Printed(l.result).Holds(rules.ExclusionValue(whole, mm, l.mhz))) {
		inputs = append(inputs, milliwatts(mW)+" to "+milliwatts(whole))
	}
	if whole := rules.Round(mm, 0); math.Abs(whole-mm) > 1e-9 {
		inputs = append(inputs, length(mm)+" to "+length(whole))
	}
	printed := significant(raw, 3)
	if l.result != nil {
		printed = shown(l.result)
	}
	byRule := l.equation(rules.Round(mW, 0), l.mhz, rules.Round(mm, 0)) + " = " + fixed(rounded, 1)
	message := fmt.Sprintf("the rule rounds %s: %s, where the filing has %s.", list(append(inputs, "the result to one decimal"), "and"), byRule, printed)
	limit := fixed(rules.Limit(rules.SARExclusion, l.mhz, l.mm, l.exposure), 1)
	switch {
	case !l.roundingFlips():
		message += " The verdict is the same."
	case rounded > raw:
		message += " That flips the verdict: the row is over " + limit + "."
	default:
		message += " That flips the verdict: the row is within " + limit + "."
	}
	return wording{
		message: l.lead(message), values: []*filing.Value{l.result, l.powerValue()},
		steps: []string{"unrounded: " + l.equation(mW, l.mhz, mm) + " = " + figure(raw), "by the rule: " + byRule},
	}
}
