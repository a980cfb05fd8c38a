package audit

import (
	"fmt"

	"rfaudit/extract/filing"
)

var inputMismatch = check{
	Check: Check{
		ID: "input-mismatch", Title: "An input contradicts the rest of the filing", Severity: Warning,
		Explanation: "The row's power, gain or distance is not the one that the filing states elsewhere for the same radio, and is more " +
			"favourable; the row is recomputed with the stated one. It is a note when it is less favourable, or when the two may not be the same radio.",
		Clause:  "The clause of the row's method",
		Example: "The U-NII-3 row uses 2.1 dBi, and the antenna table gives 4.6 dBi.",
		Remedy:  "Use the declared value, or correct the declaration.",
	},
	run: func(a *analysis, raise func(fault)) {
		for _, l := range a.lines {
			for _, c := range l.conflicts {
				raise(fault{cause: fmt.Sprint(c.quantity, c.favourable), minor: !c.favourable || c.doubtful, rows: []*line{l}, weight: l.share, describe: func() wording {
					own := either(c.quantity == "gain", shownGain, shown)(c.own)
					text := fmt.Sprintf("the row's %s is %s, but the filing states %s", c.quantity, own, c.statedText)
					if place := c.stated.At.String(); place != "" {
						text += " (" + place + ")"
					}
					closing := l.outcome()
					if !c.favourable {
						closing = " That errs on the safe side."
					} else if c.doubtful {
						closing = " Check whether both speak of the same thing."
					}
					return wording{message: l.lead(text+".") + closing, steps: []string{text}, values: []*filing.Value{c.own, c.stated}, clause: l.clause()}
				}})
			}
		}
	},
}
