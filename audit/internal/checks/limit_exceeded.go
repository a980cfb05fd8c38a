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
			"the prescribed rounding, the rule's own limit), a row or a total is over its limit, and the filing does not itself say so.",
		Clause:  "The clause of the row's method",
		Example: "9±1 dBm is filed as 8 mW and 2.5. With its tolerance it is 10 mW, and 10 / 5 x sqrt(2.462) = 3.1.",
		Remedy:  "Lower the maximum power, increase the distance, use another route that the device meets, or measure SAR.",
	},
	run: func(e *facts.Exhibit, raise func(fault)) {
		admitted := len(e.Said.TestingRequired) > 0
		for _, r := range e.Rows {
			if !r.Rule.Over() || r.Printed.AdmitsExcess || admitted && r.OverAsFiled() {
				continue
			}
			raise(fault{cause: string(r.Method) + whyOver(r), minor: r.Filed.Doubtful && !r.OverAsFiled(), rows: []*facts.Row{r}, weight: r.Rule.Share, describe: func() wording { return describeExcess(r) }})
		}
		for _, o := range e.Omissions {
			if facts.IsOver(o.Rule.Share) && !o.Highest.Rule.Over() && !o.Minor && !admitted {
				raise(fault{cause: "not evaluated", rows: []*facts.Row{o.Highest}, weight: o.Rule.Share, describe: func() wording {
					compared := comparison(o.Highest, o.Rule)
					return wording{
						message: lead(o.Listed, fmt.Sprintf("%s is listed but not evaluated, and is over the limit: %s.%s", describePower(o.Listed, o.Power), compared, caveat(o.Highest))),
						steps:   []string{compared}, values: []*filing.Value{o.Power.Shown().Value}, clause: clauseOf(o.Highest),
					}
				}})
			}
		}
		for _, s := range e.Totals {
			if printed, _ := s.InSumUnits(&s.Total); s.Over() && !s.AdmitsExcess && (!admitted || printed <= s.RuleLimit) {
				raise(fault{cause: "total", rows: s.Rows(), weight: s.Recomputed, describe: func() wording { return describeTotalExcess(s) }})
			}
			if added, higher := e.PassedOver(s); higher != nil && s.RuleLimit == 1 && !s.Over() && !admitted && higher.IsDensity() && facts.IsOver(s.Recomputed-added.Rule.Share+higher.Rule.Share) {
				raise(fault{cause: "passed over", rows: []*facts.Row{added, higher}, describe: func() wording { return describeExcessWith(s, added, higher) }})
			}
		}
		if together, sentence := e.SaidTogether(); facts.IsOver(together.Share()) && !admitted {
			raise(fault{cause: "together", rows: together, describe: func() wording {
				return wording{
					message: "The filing says that its radios transmit together, and prints no total. Their shares of their limits add up to " + sharesAdded(together) + ", which is over 1.",
					at:      sentence.At, clause: simultaneousClause,
				}
			}})
		}
	},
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
	case r.Rule.MW > r.Filed.Power.Exact*1.003 || len(r.Conflicts()) > 0:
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
		working = ruleEquation(r, r.Rule.MW, r.Rule.MHz) + ", which is over " + phrase.Fixed(rules.Limit(rules.SARExclusion, r.Rule.MHz, r.Rule.MM, r.Exposure), 1)
		if phrase.Figure(r.Rule.MW) != phrase.Fixed(r.Rule.MW, 0) {
			w.steps = []string{phrase.Milliwatts(r.Rule.MW) + " rounds to " + phrase.Fixed(r.Rule.MW, 0) + " mW"}
		}
	case r.ComparesPower():
		working = phrase.Milliwatts(r.Rule.MW) + " is over the threshold of " + phrase.Milliwatts(r.Rule.Limit)
	case r.IsSafeDistance():
		working = fmt.Sprintf("%s = %s cm, which is more than the %s cm prescribed", equationOf(r, r.Rule.MW, r.Rule.MHz, r.Rule.Limit), phrase.Figure(r.Rule.Value), phrase.Figure(r.Rule.MM/10))
	default:
		working = equationOf(r, r.Rule.MW, r.Rule.MHz, r.Rule.MM) + " gives " + compared
	}
	w.steps = append(w.steps, compared)
	w.message = lead(r.Transmitter, "by the rule, "+working+".") + either(whyOver(r) == "", "", " "+whyOver(r)) + caveat(r)
	return w
}

func describeTotalExcess(s *facts.Total) wording {
	return wording{
		message: fmt.Sprintf("Recomputed from the rows, the total for simultaneous transmission is %s, which is over its limit of %s. The filing prints %s.",
			phrase.Figure(s.Recomputed), phrase.Figure(s.RuleLimit), phrase.Shown(&s.Total)),
		steps:  []string{additionOf(s, s.RightValue) + " = " + phrase.Figure(s.Recomputed) + " > " + phrase.Figure(s.RuleLimit)},
		values: []*filing.Value{&s.Total}, at: s.At, clause: simultaneousClause,
	}
}

func describeExcessWith(s *facts.Total, added, higher *facts.Row) wording {
	return wording{
		message: fmt.Sprintf("The total takes row %s for %s. With row %s, the highest of that radio, it is %s, which is over 1.",
			added.ID, added.RadioName(), higher.ID, phrase.Figure(s.Recomputed-added.Rule.Share+higher.Rule.Share)),
		values: []*filing.Value{&s.Total, higher.Result}, at: s.At, clause: simultaneousClause,
	}
}
