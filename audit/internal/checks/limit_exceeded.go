package checks

import (
	"fmt"

	"rfaudit/audit/internal/budget"
	"rfaudit/audit/internal/facts"
	"rfaudit/audit/internal/phrase"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

var limitExceeded = Check{
	Doc: Doc{
		ID: "limit-exceeded", Title: "Over the limit", Severity: Error,
		Explanation: "Recomputed by the rule from the right inputs (tolerance added, the right kind of power, the worst channel, " +
			"the prescribed rounding, the rule's own limit), a row or a total fails, and the filing does not admit it.",
		Clause:  "The clause of the row's method",
		Example: "9±1 dBm is filed as 8 mW and 2.5. With its tolerance it is 10 mW, and 10 / 5 x sqrt(2.462) = 3.1.",
		Remedy:  "Lower the maximum power, increase the distance, use another route that the device meets, or measure SAR.",
	},
	clauseFor: totalClause,
	run: func(e *facts.Exhibit, raise func(fault)) {
		admitted := len(e.Said.TestingRequired) > 0
		for _, r := range e.Rows {
			if !r.Rule.Over() || r.Printed.AdmitsExcess || admitted && r.OverAsFiled() {
				continue
			}
			raise(fault{
				cause: string(r.Method) + whyOver(r), minor: r.Filed.Doubtful && !r.OverAsFiled(), rows: []*facts.Row{r}, weight: r.Rule.Share,
				describe: func() wording { return describeExcess(r) },
			})
		}
		for _, o := range e.Omissions {
			if o.Rule.Over() && !o.Highest.Rule.Over() && !o.Minor && !admitted {
				raise(fault{
					cause: "not evaluated", rows: []*facts.Row{o.Highest}, weight: o.Rule.Share,
					describe: func() wording { return describeOmittedExcess(o) },
				})
			}
		}
		for _, s := range e.Totals {
			if printed, _ := s.InSumUnits(&s.Total); s.Over() && !s.AdmitsExcess && (!admitted || printed <= s.RuleLimit) {
				raise(fault{cause: "total", rows: s.Rows(), weight: s.Share, describe: func() wording { return describeTotalExcess(s) }})
			}
		}
		for _, regulator := range e.Regulators() {
			if together, sentence := e.SaidTogether(regulator); facts.IsOver(e.ShareOf(together)) && !admitted {
				raise(fault{cause: "together " + string(regulator), rows: together, describe: func() wording {
					return wording{at: sentence.At, message: "The filing says that its radios transmit together, and prints no total. " +
						"Their shares of their limits add up to " + sharesAdded(together) + ", which is over 1." + totalCaveat(together)}
				}})
			}
		}
	},
}

func describeOmittedExcess(o facts.Omission) wording {
	compared := comparison(o.Highest, o.Rule)
	message := fmt.Sprintf("%s is listed but not evaluated, and is over the limit: %s.%s", describePower(o.Listed, o.Power), compared, caveat(o.Highest))
	return wording{
		message: lead(o.Listed, message),
		steps:   []string{compared}, values: []*filing.Value{o.Power.Shown().Value}, clause: clauseOf(o.Highest),
	}
}

// whyOver names the fault that hid the excess.
func whyOver(r *facts.Row) string {
	switch {
	case r.OverAsFiled():
		return "The printed figures are themselves over the limit, and the filing does not say so."
	case r.TuneUp.State == facts.TuneUpOmitted && !r.TuneUp.Doubtful:
		return "The filing passes only because it leaves out the tune-up tolerance."
	case r.Compared.OtherKind && !r.Compared.Doubtful:
		return "The filing passes only because it takes the wrong kind of power."
	case r.Filed.OtherLimit:
		return "The filing passes only because its limit is not the rule's."
	case r.Filed.Power == nil:
	case r.Rule.MW > r.Filed.Power.Exact*facts.LeastRise || len(r.Conflicts()) > 0:
		return "The filing passes only because an input is wrong."
	case r.Filed.Fit == budget.NoFit || r.Filed.OtherMHz > 0:
		return "The filing passes only because its result is miscalculated."
	case roundingFlips(r):
		return "The filing passes only because it does not round as the rule prescribes."
	}
	return ""
}

func describeExcess(r *facts.Row) wording {
	compared := comparison(r, r.Rule)
	w := wording{values: []*filing.Value{r.Result, powerValue(r), ifOwn(r.Printed.Limit)}, clause: clauseOf(r)}
	var working string
	switch {
	case r.IsExclusionValue() || r.IsStepA(r.Rule) && r.Rule.MW <= r.Rule.Limit:
		working = ruleEquation(r, r.Rule.MW, r.Rule.MHz) + ", which is over " +
			phrase.Fixed(rules.Limit(rules.SARExclusion, r.Rule.MHz, r.Rule.MM, r.Exposure), 1)
		if phrase.Figure(r.Rule.MW) != phrase.Fixed(r.Rule.MW, 0) {
			w.steps = []string{phrase.Milliwatts(r.Rule.MW) + " rounds to " + phrase.Fixed(r.Rule.MW, 0) + " mW"}
		}
	case r.IsField():
		working = "the measured field is over the limit: " + compared
	case r.ComparesPower():
		working = phrase.Milliwatts(r.Rule.MW) + " is over the threshold of " + phrase.Milliwatts(r.Rule.Limit)
	case r.IsSafeDistance():
		working = fmt.Sprintf("%s = %s cm, which is more than the %s cm prescribed",
			equationOf(r, r.Rule.MW, r.Rule.MHz, r.Rule.Limit), phrase.Figure(r.Rule.Value), phrase.Figure(r.Rule.MM/10))
	default:
		working = equationOf(r, r.Rule.MW, r.Rule.MHz, r.Rule.MM) + " gives " + compared
	}
	w.steps = append(w.steps, compared)
	w.message = lead(r.Transmitter, "by the rule, "+working+".") + either(whyOver(r) == "", "", " "+whyOver(r)) + caveat(r)
	return w
}

func describeTotalExcess(s *facts.Total) wording {
	total, limit, addition := s.Recomputed, s.RuleLimit, recomputedAddition(s)
	if !facts.IsOver(total / limit) {
		total, limit, addition = s.Share, 1, "as shares of their limits, "+sharesAdded(s.Combination())
	}
	message := fmt.Sprintf("Recomputed from the rows, the total for simultaneous transmission is %s, which is over its limit of %s. The filing prints %s.",
		phrase.Figure(total), phrase.Figure(limit), phrase.Shown(&s.Total))
	for _, t := range s.Addends {
		if t.Higher != nil {
			message += fmt.Sprintf(" It takes row %s where row %s is the highest of that radio.", t.Row.ID, t.Higher.ID)
		}
	}
	return wording{
		message: message + totalCaveat(s.Rows()),
		steps:   []string{addition + " > " + phrase.Figure(limit)}, values: []*filing.Value{&s.Total}, at: s.At,
	}
}
