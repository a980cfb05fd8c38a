package checks

import "rfaudit/audit/internal/facts"

var measuredAboveTuneUp = Check{
	Doc: Doc{
		ID: "measured-above-tune-up", Title: "A measured power is above the declared maximum", Severity: Warning,
		Explanation: "The sample transmits more than the maximum that the evaluation rests on. It is a note when the measurement may belong " +
			"to another mode, or is a peak power well above what may be an average limit.",
		Clause:  "KDB 447498 D01 v06, 4.3.1",
		Example: "8DPSK is measured at 5.63 dBm, and its tune-up is 4±1 dBm.",
		Remedy:  "Raise the declared maximum to cover every measurement, and evaluate again.",
	},
	clauseFor: toleranceClause,
	run: func(e *facts.Exhibit, raise func(fault)) {
		for _, s := range strays(e, true) {
			raise(s.fault("above the declared maximum"))
		}
	},
}
