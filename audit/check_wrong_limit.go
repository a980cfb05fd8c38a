package audit

import (
	"fmt"

	"rfaudit/extract/filing"
	"rfaudit/rules"
)

var wrongLimit = check{
	Check: Check{
		ID: "wrong-limit", Title: "The limit is not the rule's", Severity: Warning,
		Explanation: "The printed limit or threshold is not the one that the rule gives for the row's frequency, distance and exposure. The " +
			"verdict always rests on the rule's. It is a note when the printed one is stricter, rounded, or rightly looked up in a published table.",
		Clause:  "The clause of the row's method",
		Example: "A 915 MHz row is held against 1.0 mW/cm2. The limit there is 915 / 1500 = 0.61.",
		Remedy:  "Work out the limit for each row's own frequency and distance.",
	},
	run: func(a *analysis, raise func(fault)) {
		for _, l := range a.lines {
			f := l.limitFault
			if f == nil {
				continue
			}
			stricter := l.row.Limit.Base() < f.right
			doubtful := l.row.Limit.Origin == filing.Inherited && len(a.lines) > 1 && f.cause == "" ||
				!isSure(l.Frequency, a.allFrequencies) || l.comparesPower() && !isSure(l.Distance, a.allDistances)
			raise(fault{cause: fmt.Sprint(l.method, f.cause, stricter), minor: f.minor || stricter || doubtful, rows: []*line{l}, weight: l.share, describe: l.describeWrongLimit})
		}
	},
}

func (l *line) describeWrongLimit() wording {
	f, v := l.limitFault, l.row.Limit
	var where []string
	if l.limitMethod() != rules.SARExclusion && l.needsFrequency() && l.Frequency == nil {
		where = append(where, megahertz(l.mhz))
	}
	if l.limitMethod() != rules.SARExclusion && l.needsDistance() && !l.isDensity() {
		where = append(where, length(l.mm))
	}
	text := fmt.Sprintf("the rule's limit%s is %s, but the filing prints %s", either(len(where) > 0, " at "+list(where, "and"), ""), like(v, f.right), shown(v))
	message := text + "."
	if f.cause != "" {
		message += " That is " + f.cause + "."
	}
	if v.Base() < f.right {
		message += " It errs on the safe side."
	}
	return wording{message: l.lead(message) + l.outcome() + l.caveat(), steps: []string{text}, values: []*filing.Value{v, ifOwn(l.Frequency)}, clause: l.clause()}
}
