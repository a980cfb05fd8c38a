package audit

import (
	"fmt"

	"rfaudit/extract/filing"
	"rfaudit/rules"
)

var notWorstCase = check{
	Check: Check{
		ID: "not-worst-case", Title: "The worst case is not evaluated", Severity: Warning,
		Explanation: "Another channel or mode that the filing lists gives a higher result than any row of that radio. It is a note when the " +
			"rule's rounded result is the same, or when only the channel differs and the verdict does not.",
		Clause:  "KDB 447498 D01 v06, 4.3.1",
		Example: "The tune-up table gives EDR 9 dBm, and only BDR at 7.5 dBm is evaluated.",
		Remedy:  "Evaluate each radio at its highest power and at the channel with the strictest limit.",
	},
	run: func(a *analysis, raise func(fault)) {
		for _, r := range a.rivals {
			raise(fault{cause: string(r.row.regulator()) + string(r.subject.Radio()), minor: r.minor, rows: []*line{r.row}, weight: r.row.exactShare(r.mW, r.mhz), describe: r.describe})
		}
	},
}

func (r rival) describe() wording {
	l := r.row
	rivals, evaluated := l.comparison(r.mW, r.mhz), l.comparison(l.mW, l.mhz)
	gives := fmt.Sprintf("%s%% of its limit, against %s%%", significant(100*l.exactShare(r.mW, r.mhz), 3), significant(100*l.exactShare(l.mW, l.mhz), 3))
	if l.method == rules.SARExclusion {
		gives = fmt.Sprintf("%s (%s by the rule's rounding), against %s (%s)",
			significant(l.formula(r.mW, r.mhz, l.mm), 3), fixed(r.value, 1), significant(l.formula(l.mW, l.mhz, l.mm), 3), fixed(l.recomputed, 1))
	}
	at := either(r.Frequency == nil, " at "+megahertz(r.mhz), "")
	return wording{
		message: r.lead(fmt.Sprintf("%s%s is listed but not evaluated. It gives %s for row %s, the highest of this radio.", r.describePower(r.power), at, gives, l.id)),
		steps:   []string{"evaluated: " + evaluated, r.lead(r.describePower(r.power) + " gives " + rivals)},
		values:  []*filing.Value{r.power.Shown().Value, ifOwn(r.Frequency), l.powerValue(), ifOwn(l.Frequency)}, clause: l.clause(),
	}
}
