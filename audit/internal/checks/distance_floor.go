package checks

import (
	"rfaudit/audit/internal/facts"
	"rfaudit/audit/internal/phrase"
	"rfaudit/extract/filing"
)

var distanceFloor = Check{
	Doc: Doc{
		ID: "distance-floor", Title: "A distance under 5 mm is put in the formula", Severity: Warning,
		Explanation: "The SAR methods evaluate any separation under 5 mm at 5 mm. The printed result or threshold follows from the smaller " +
			"distance. Printing the true distance and calculating with 5 mm is right.",
		Clause:  "KDB 447498 D01 v06, 4.3.1 a)",
		Example: "2 mW / 3 mm x sqrt(2.48) = 1.05 is filed. The rule gives 2 / 5 x sqrt(2.48) = 0.6.",
		Remedy:  "Calculate with 5 mm.",
	},
	run: func(e *facts.Exhibit, raise func(fault)) {
		for _, r := range e.Rows {
			if !r.Filed.UnderFloor {
				continue
			}
			raise(fault{cause: string(r.Method), rows: []*facts.Row{r}, weight: r.Rule.Share, describe: func() wording {
				outcome := either(r.Result != nil, r.Result, r.Printed.Limit)
				text := phrase.Shown(outcome) + " follows from " + phrase.Shown(r.Distance)
				return wording{
					message: lead(r.Transmitter, text+", but the rule takes any distance under 5 mm as 5 mm.") + outcomeOf(r),
					values:  []*filing.Value{r.Distance, outcome}, clause: clauseOf(r),
				}
			}})
		}
	},
}
