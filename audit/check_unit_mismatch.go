package audit

import (
	"fmt"

	"rfaudit/extract/filing"
)

var unitMismatch = check{
	Check: Check{
		ID: "unit-mismatch", Title: "A unit does not fit its value", Severity: Warning,
		Explanation: "A heading or a sentence gives a unit that the value cannot be in. The row is read by its values.",
		Clause:      consistencyClause,
		Example:     "A column headed \"Freq. (MHz)\" holds 2.402, 2.441 and 2.480.",
		Remedy:      "Correct the unit.",
	},
	run: func(a *analysis, raise func(fault)) {
		look := func(rows []*line, values ...*filing.Value) {
			for _, v := range values {
				if v == nil || v.Misprint == filing.NoUnit || v.Misprint == v.Unit {
					continue
				}
				raise(fault{cause: string(v.Misprint) + " for " + string(v.Unit), rows: rows, describe: func() wording {
					real := either(v.Unit == filing.NoUnit, "is a plain number", "is in "+string(v.Unit))
					return wording{message: fmt.Sprintf("%s is given in %s, but %s.", v.Text, v.Misprint, real), values: []*filing.Value{v}}
				}})
			}
		}
		for s := range a.sources {
			rows := s.asRows()
			look(rows, s.Frequency, s.Distance, s.Tolerance, s.Field, s.FieldDistance, s.Duty, s.Loss)
			if s.Band != nil {
				look(rows, &s.Band.Low)
			}
			for i := range s.Powers {
				look(rows, &s.Powers[i].Value)
			}
			for i := range s.Gains {
				look(rows, &s.Gains[i].Value)
			}
			if s.line != nil {
				look(rows, s.line.row.Result, s.line.row.Limit)
			}
		}
		for _, s := range a.sums {
			look(nil, &s.Total)
		}
		for i := range a.Statements.Closing {
			look(nil, &a.Statements.Closing[i].Value)
		}
	},
}
