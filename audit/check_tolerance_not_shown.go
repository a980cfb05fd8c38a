package audit

import "rfaudit/extract/filing"

var toleranceNotShown = check{
	Check: Check{
		ID: "tolerance-not-shown", Title: "The tolerance cannot be verified", Severity: Note,
		Explanation: "The power is said to include tune-up, but neither a nominal power nor a tolerance is printed to verify it.",
		Clause:      "KDB 447498 D01 v06, 4.3.1",
		Example:     "The only power in the table is headed \"Max. tune-up power\".",
		Remedy:      "Print the nominal power and its tolerance, or compare with the tune-up procedure of the application.",
	},
	run: func(a *analysis, raise func(fault)) {
		for _, l := range a.lines {
			if l.tuneUp.state != tuneUpClaimed {
				continue
			}
			raise(fault{rows: []*line{l}, describe: func() wording {
				root := l.power.Root()
				return wording{
					message: l.lead(l.describePower(root) + " is said to include tune-up, but no nominal power or tolerance is printed to verify it."),
					values:  []*filing.Value{root.Value},
				}
			}})
		}
	},
}
