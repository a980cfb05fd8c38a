package checks

import (
	"rfaudit/audit/internal/facts"
	"rfaudit/extract/filing"
)

var toleranceNotShown = Check{
	Doc: Doc{
		ID: "tolerance-not-shown", Title: "The tolerance cannot be verified", Severity: Note,
		Explanation: "The filing claims that its power includes tune-up, and prints no nominal power or tolerance that would show it.",
		Clause:      "KDB 447498 D01 v06, 4.3.1",
		Example:     "The only power in the table is headed \"Max. tune-up power\".",
		Remedy:      "Print the nominal power and its tolerance, or compare with the tune-up procedure of the application.",
	},
	clauseFor: toleranceClause,
	run: func(e *facts.Exhibit, raise func(fault)) {
		for _, r := range e.Rows {
			if r.TuneUp.State != facts.TuneUpClaimed {
				continue
			}
			raise(fault{rows: []*facts.Row{r}, describe: func() wording {
				root := r.Filed.Power.Root()
				return wording{
					message: lead(r.Transmitter, describePower(r.Transmitter, root)+" is said to include tune-up, but no nominal power or tolerance is printed to verify it."),
					values:  []*filing.Value{root.Value},
				}
			}})
		}
	},
}
