package checks

import (
	"fmt"

	"rfaudit/audit/internal/facts"
	"rfaudit/audit/internal/phrase"
	"rfaudit/extract/filing"
)

var notWorstCase = Check{
	Doc: Doc{
		ID: "not-worst-case", Title: "The worst case is not evaluated", Severity: Warning,
		Explanation: "Another channel or mode that the filing lists gives a higher result than any row of that radio. It is a note when the " +
			"rule's rounded result is the same, or when only the channel differs and the verdict does not.",
		Clause:  "KDB 447498 D01 v06, 4.3.1",
		Example: "The tune-up table gives EDR 9 dBm, and only BDR at 7.5 dBm is evaluated.",
		Remedy:  "Evaluate each radio at its highest power and at the channel with the strictest limit.",
	},
	run: func(e *facts.Exhibit, raise func(fault)) {
		for _, o := range e.Omissions {
			raise(fault{
				cause: string(o.Highest.Regulator()) + string(o.Listed.Subject.Radio()), minor: o.Minor, rows: []*facts.Row{o.Highest}, weight: o.Highest.ExactShare(o.Rule),
				describe: func() wording { return describeOmission(o) },
			})
		}
	},
}

func describeOmission(o facts.Omission) wording {
	r := o.Highest
	listed, evaluated := comparison(r, o.Rule), comparison(r, r.Rule)
	gives := fmt.Sprintf("%s%% of its limit, against %s%%",
		phrase.Significant(100*r.ExactShare(o.Rule), 3), phrase.Significant(100*r.ExactShare(r.Rule), 3))
	if r.IsExclusionValue() {
		gives = fmt.Sprintf("%s (%s by the rule's rounding), against %s (%s)",
			phrase.Significant(r.Method.Result(o.Rule.MW, o.Rule.MHz, r.Rule.MM), 3), phrase.Fixed(o.Rule.Value, 1), phrase.Significant(r.Method.Result(r.Rule.MW, r.Rule.MHz, r.Rule.MM), 3), phrase.Fixed(r.Rule.Value, 1))
	}
	at := either(o.Listed.Frequency == nil, " at "+phrase.Megahertz(o.Rule.MHz), "")
	return wording{
		message: lead(o.Listed, fmt.Sprintf("%s%s is listed but not evaluated. It gives %s for row %s, the highest of this radio.",
			describePower(o.Listed, o.Power), at, gives, r.ID)),
		steps:  []string{"evaluated: " + evaluated, lead(o.Listed, describePower(o.Listed, o.Power)+" gives "+listed)},
		values: []*filing.Value{o.Power.Shown().Value, ifOwn(o.Listed.Frequency), powerValue(r), ifOwn(r.Frequency)}, clause: clauseOf(r),
	}
}
