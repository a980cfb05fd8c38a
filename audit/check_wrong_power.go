package audit

import (
	"fmt"

	"rfaudit/audit/internal/chain"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

var wrongPower = check{
	Check: Check{
		ID: "wrong-power", Title: "The wrong kind of power is used", Severity: Warning,
		Explanation: "Each method takes one kind of power: conducted, ERP, EIRP, or the higher of two. The row uses another. It is a note when " +
			"that errs on the safe side, for the EU low-power exclusion, when a table prints both powers and both pass, and when it rests " +
			"on a gain that may not be the row's.",
		Clause:  "The clause of the row's method",
		Example: "The ERP, 1.45 mW, is compared with Pth, though the conducted power, 3.16 mW, is higher.",
		Remedy:  "Print the conducted and the radiated power, and compare the one that the clause names.",
	},
	run: func(a *analysis, raise func(fault)) {
		for _, l := range a.lines {
			f := l.kindFault
			if f == nil {
				continue
			}
			minor := f.doubtful || f.wantedMW < f.usedMW || l.method == rules.EULowPower || a.printsBothPowers(l)
			raise(fault{cause: string(l.method) + string(l.power.Kind), minor: minor, rows: []*line{l}, weight: l.share, describe: l.describeWrongPower})
		}
	},
}

// printsBothPowers reports whether a table row sets both powers beside a threshold that both meet, so that it need not choose.
func (a *analysis) printsBothPowers(l *line) bool {
	other := l.chain.Last(func(p *chain.Power) bool {
		return p.Kind == l.kindFault.wanted && ifOwn(p.Value) != nil && l.row.Limit != nil && p.Value.Unit == l.row.Limit.Unit
	})
	chosen := l.row.Ratio != nil || l.row.Used != nil && l.row.Used.Kind == filing.Higher
	return l.comparesPower() && other != nil && !chosen && !l.over() && a.tableOf(l.source) != nil
}

func (l *line) describeWrongPower() wording {
	f := l.kindFault
	takes := "the " + kindName(f.wanted)
	if kinds := l.wantedKinds(); len(kinds) > 1 {
		takes = fmt.Sprintf("the higher of %s and %s, which is %s", kindName(kinds[0]), kindName(kinds[1]), takes)
	}
	message := fmt.Sprintf("the %s, %s, is used. The rule takes %s, %s.", kindName(l.power.Kind), milliwatts(f.usedMW), takes, milliwatts(f.wantedMW))
	if f.wantedMW < f.usedMW {
		message += " That errs on the safe side."
	}
	w := wording{
		message: l.lead(message), values: []*filing.Value{l.powerValue()}, clause: l.clause(),
		steps: []string{fmt.Sprintf("%s %s, %s %s", kindName(l.power.Kind), milliwatts(f.usedMW), kindName(f.wanted), milliwatts(f.wantedMW))},
	}
	if l.mW == f.wantedMW {
		w.message += l.outcome()
	}
	if gain := l.chain.Gain(); gain != nil && (f.wanted == filing.Conducted || l.power.Kind == filing.Conducted) {
		w.values = append(w.values, gain.Value)
	}
	return w
}
