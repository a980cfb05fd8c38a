package audit

import "rfaudit/extract/filing"

var distanceFloor = check{
	Check: Check{
		ID: "distance-floor", Title: "A distance under 5 mm is put in the formula", Severity: Warning,
		Explanation: "The SAR methods evaluate any separation under 5 mm at 5 mm. The printed result or threshold follows from the smaller " +
			"distance. Printing the true distance and calculating with 5 mm is right.",
		Clause:  "KDB 447498 D01 v06, 4.3.1 a)",
		Example: "2 mW / 3 mm x sqrt(2.48) = 1.05 is filed. The rule gives 2 / 5 x sqrt(2.48) = 0.6.",
		Remedy:  "Calculate with 5 mm.",
	},
	run: func(a *analysis, raise func(fault)) {
		for _, l := range a.lines {
			if !l.follow.underFloor {
				continue
			}
			raise(fault{cause: string(l.method), rows: []*line{l}, weight: l.share, describe: func() wording {
				outcome := either(l.result != nil, l.result, l.row.Limit)
				text := shown(outcome) + " follows from " + shown(l.Distance)
				return wording{
					message: l.lead(text+", but the rule takes any distance under 5 mm as 5 mm.") + l.outcome(),
					values:  []*filing.Value{l.Distance, outcome}, clause: l.clause(),
				}
			}})
		}
	},
}
