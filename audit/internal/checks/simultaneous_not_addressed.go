package checks

import (
	"cmp"
	"strings"

	"rfaudit/audit/internal/facts"
	"rfaudit/audit/internal/phrase"
)

var simultaneousNotAddressed = Check{
	Doc: Doc{
		ID: "simultaneous-not-addressed", Title: "Simultaneous transmission is not addressed", Severity: Note,
		Explanation: "Several radios are evaluated one by one. The filing does not add them up, and does not rule out that they are on at once. The " +
			"message gives the total that they would have.",
		Clause:  simultaneousClause,
		Example: "Bluetooth and Wi-Fi each have a row, and nothing is said of both at once.",
		Remedy:  "Add the total for each combination that can transmit together, or state that none can.",
	},
	clauseFor: totalClause,
	run: func(e *facts.Exhibit, raise func(fault)) {
		if len(e.Rows) == 0 || len(e.Totals) > 0 || len(e.Said.NeverTogether) > 0 {
			return
		}
		together := e.WorstOfEachRadio(e.Rows[0].Regulator())
		if len(together) == 1 {
			noteUnevaluatedNeighbour(e, together[0], raise)
		}
		if len(together) < 2 {
			return
		}
		raise(fault{rows: together, describe: func() wording {
			message := "The filing evaluates " + radioNames(together) + ", with no total and no statement that they never transmit together."
			switch sum := together.Sum(); {
			case e.ShareOf(together) < sum:
				message += " Each is within 1 mW and their antennas are 2 cm or more apart, so they are not added."
			case facts.Known(sum):
				message += " Together their shares of their limits would be " + sharesAdded(together) +
					either(facts.IsOver(sum), ", which is over 1.", ", which is within 1.") + totalCaveat(together)
			}
			return wording{message: message}
		}})
	},
}

// noteUnevaluatedNeighbour counts a radio that has a power table and no row as a second radio.
func noteUnevaluatedNeighbour(e *facts.Exhibit, evaluated *facts.Row, raise func(fault)) {
	for _, s := range e.Declarations {
		own, other := evaluated.Subject.Radio(), s.Subject.Radio()
		if own != "" && other != "" && other != own && len(s.Powers) > 0 && e.InTable(s) {
			raise(fault{rows: []*facts.Row{evaluated}, describe: func() wording {
				return wording{message: "The filing gives powers for " + string(own) + " and " +
					string(other) + ", with no total and no statement that they never transmit together."}
			}})
			return
		}
	}
}

func sharesAdded(c facts.Combination) string {
	shares := make([]string, len(c))
	for i, share := range c.Shares() {
		shares[i] = phrase.Significant(share, 3)
	}
	return strings.Join(shares, " + ") + " = " + phrase.Significant(c.Sum(), 3)
}

func radioNames(c facts.Combination) string {
	names := make([]string, len(c))
	for i, r := range c {
		names[i] = cmp.Or(r.RadioName(), nameOf(r.Transmitter))
	}
	return phrase.List(names, "and")
}
