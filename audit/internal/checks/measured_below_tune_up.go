package checks

import "rfaudit/audit/internal/facts"

var measuredBelowTuneUp = Check{
	Doc: Doc{
		ID: "measured-below-tune-up", Title: "A measured power is below the declared range", Severity: Note,
		Explanation: "The sample transmits less than the bottom of its tune-up range. The evaluation errs on the safe side, but the sample " +
			"or the declaration may not represent production.",
		Clause:  "KDB 447498 D01 v06, 4.3.1",
		Example: "BLE is measured at -5.095 dBm, and its tune-up is -4±1 dBm.",
		Remedy:  "Declare a range that holds every measurement.",
	},
	clauseFor: toleranceClause,
	run: func(e *facts.Exhibit, raise func(fault)) {
		for _, s := range strays(e, false) {
			raise(s.fault("below the bottom of the declared range"))
		}
	},
}
