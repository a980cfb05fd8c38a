package checks

import (
	"fmt"

	"rfaudit/audit/internal/budget"
	"rfaudit/audit/internal/facts"
	"rfaudit/audit/internal/phrase"
	"rfaudit/audit/internal/rounding"
	"rfaudit/extract/filing"
)

var inputMismatch = Check{
	Doc: Doc{
		ID: "input-mismatch", Title: "An input contradicts the rest of the filing", Severity: Warning,
		Explanation: "The filing gives one radio two powers, gains or distances, and the row takes the more favourable; it is recomputed " +
			"with the other. Or the row's formula prints one power, and the result follows from another. " +
			"It is a note when the row takes the less favourable, or when the two may not be the same radio.",
		Clause:  "The clause of the row's method",
		Example: "The U-NII-3 row uses 2.1 dBi, and the antenna table gives 4.6 dBi.",
		Remedy:  "Use the declared value, or correct the declaration.",
	},
	run: func(e *facts.Exhibit, raise func(fault)) {
		for _, r := range e.Rows {
			report := func(input string, c *facts.Conflict) {
				if c != nil {
					raise(fault{
						cause: fmt.Sprint(input, c.Favourable), minor: !c.Favourable || c.Doubtful, rows: []*facts.Row{r}, weight: r.Rule.Share,
						describe: func() wording { return describeConflict(r, input, c) },
					})
				}
			}
			report("power", r.TuneUp.Conflict)
			report("gain", r.Antenna.Conflict)
			report("distance", r.Separation.Conflict)
			if usesAnotherPower(r) {
				raise(fault{cause: "formula", rows: []*facts.Row{r}, weight: r.Rule.Share, describe: func() wording { return describeOtherPower(r) }})
			}
		}
	},
}

func describeConflict(r *facts.Row, input string, c *facts.Conflict) wording {
	own, stated := phrase.Shown(c.Own), phrase.Shown(c.Stated)
	if c.StatedPower != nil {
		stated = describePower(c.StatedIn, c.StatedPower)
	} else if c == r.Antenna.Conflict {
		own, stated = phrase.Gain(c.Own), phrase.Gain(c.Stated)
	}
	text := fmt.Sprintf("the row's %s is %s, but the filing states %s", input, own, stated)
	if place := c.Stated.At.String(); place != "" {
		text += " (" + place + ")"
	}
	closing := outcomeOf(r)
	if !c.Favourable {
		closing = " That errs on the safe side."
	} else if c.Doubtful {
		closing = " Check whether both speak of the same thing."
	}
	return wording{
		message: lead(r.Transmitter, text+".") + closing,
		steps:   []string{text}, values: []*filing.Value{c.Own, c.Stated}, clause: clauseOf(r),
	}
}

// usesAnotherPower reports whether the power in the row's formula follows from nothing, and the result from another one.
func usesAnotherPower(r *facts.Row) bool {
	if r.Printed.Used == nil || !r.Filed.Checked || r.Filed.Fit < budget.LooseFit || r.TuneUp.State == facts.TuneUpOmitted || r.Used.Parent != nil {
		return false
	}
	printed := rounding.LastDigit(r.Used.Value).Widen(facts.SamePower - 1)
	for p := r.Filed.Power; p != nil; p = p.Parent {
		if printed.Holds(p.Exact) || printed.Holds(r.Budget.As(p, r.Used.Kind)) {
			return false
		}
	}
	return powerValue(r) != nil
}

func describeOtherPower(r *facts.Row) wording {
	text := fmt.Sprintf("the calculation prints %s as its power, but its result follows from %s.", phrase.Shown(r.Used.Value), phrase.Shown(powerValue(r)))
	return wording{message: lead(r.Transmitter, text) + outcomeOf(r), values: []*filing.Value{r.Used.Value, powerValue(r), r.Result}, clause: clauseOf(r)}
}
