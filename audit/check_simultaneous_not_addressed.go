package audit

var simultaneousNotAddressed = check{
	Check: Check{
		ID: "simultaneous-not-addressed", Title: "Simultaneous transmission is not addressed", Severity: Note,
		Explanation: "The filing evaluates several radios, and has neither a total nor a statement that they never transmit together. The " +
			"message gives the total that they would have.",
		Clause:  simultaneousClause,
		Example: "Bluetooth and Wi-Fi each have a row, and nothing is said of both at once.",
		Remedy:  "Add the total for each combination that can transmit together, or state that none can.",
	},
	run: func(a *analysis, raise func(fault)) {
		if len(a.sums) > 0 || len(a.Statements.NeverTogether) > 0 {
			return
		}
		together := a.worstOfEachRadio()
		if len(together) == 1 {
			a.noteUnevaluatedNeighbour(together[0], raise)
		}
		if len(together) < 2 {
			return
		}
		raise(fault{rows: together, describe: func() wording {
			message := "The filing evaluates " + together.names() + ", with no total and no statement that they never transmit together."
			if share := together.share(); isNumber(share) {
				message += " Together their shares of their limits would be " + together.sum() + either(isOver(share), ", which is over 1.", ", which is within 1.")
			}
			if together[0].isExclusion() {
				message += " The estimated SAR behind those shares (4.3.2) was not checked against the primary text."
			}
			return wording{message: message}
		}})
	},
}

// noteUnevaluatedNeighbour counts a radio that has a power table and no row as a second radio.
func (a *analysis) noteUnevaluatedNeighbour(evaluated *line, raise func(fault)) {
	for _, s := range a.declarations {
		own, other := evaluated.subject.Radio(), s.subject.Radio()
		if own != "" && other != "" && other != own && len(s.Powers) > 0 && a.tableOf(s) != nil {
			raise(fault{rows: []*line{evaluated}, describe: func() wording {
				return wording{message: "The filing gives powers for " + string(own) + " and " + string(other) + ", with no total and no statement that they never transmit together."}
			}})
			return
		}
	}
}
