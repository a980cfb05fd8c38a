package checks

import (
	"fmt"

	"rfaudit/audit/internal/facts"
	"rfaudit/extract/filing"
)

var unitMismatch = Check{
	Doc: Doc{
		ID: "unit-mismatch", Title: "A unit does not fit its value", Severity: Warning,
		Explanation: "A heading or a sentence gives a unit that the value cannot be in. The row is read by its values.",
		Clause:      consistencyClause,
		Example:     "A column headed \"Freq. (MHz)\" holds 2.402, 2.441 and 2.480.",
		Remedy:      "Correct the unit.",
	},
	run: func(e *facts.Exhibit, raise func(fault)) {
		look := func(rows []*facts.Row, values ...*filing.Value) {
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
		for s := range e.Transmitters {
			rows := asRows(s)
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
			if s.Row != nil {
				look(rows, s.Row.Printed.Result, s.Row.Printed.Limit)
			}
		}
		for _, s := range e.Totals {
			look(nil, &s.Total)
		}
		for i := range e.Said.Closing {
			look(nil, &e.Said.Closing[i].Value)
		}
	},
}
