package checks

import (
	"fmt"

	"rfaudit/audit/internal/budget"
	"rfaudit/audit/internal/facts"
	"rfaudit/audit/internal/phrase"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

var wrongPower = Check{
	Doc: Doc{
		ID: "wrong-power", Title: "The wrong kind of power is used", Severity: Warning,
		Explanation: "Each method takes one kind of power: conducted, ERP, EIRP, or the higher of two. The row uses another. It is a note when " +
			"that errs on the safe side, for the EU low-power exclusion, when a table prints both powers and both pass, and when it rests " +
			"on a gain that may not be the row's.",
		Clause:  "The clause of the row's method",
		Example: "The ERP, 1.45 mW, is compared with Pth, though the conducted power, 3.16 mW, is higher.",
		Remedy:  "Print the conducted and the radiated power, and compare the one that the clause names.",
	},
	run: func(e *facts.Exhibit, raise func(fault)) {
		for _, r := range e.Rows {
			f := r.Compared
			if !f.OtherKind {
				continue
			}
			minor := f.Doubtful || f.WantedMW < f.UsedMW || r.Method.Basis() == rules.EitherBasis || printsBothPowers(e, r)
			raise(fault{
				cause: string(r.Method) + string(r.Filed.Power.Kind), minor: minor, rows: []*facts.Row{r}, weight: r.Rule.Share,
				describe: func() wording { return describeWrongPower(r) },
			})
		}
	},
}

// printsBothPowers reports whether a table row sets both powers beside a threshold that both meet, so that it need not choose.
func printsBothPowers(e *facts.Exhibit, r *facts.Row) bool {
	other := r.Budget.Last(func(p *budget.Power) bool {
		return p.Kind == r.Compared.Wanted && ifOwn(p.Value) != nil && r.Printed.Limit != nil && p.Value.Unit == r.Printed.Limit.Unit
	})
	chosen := r.Printed.Ratio != nil || r.Printed.Used != nil && r.Printed.Used.Kind == filing.Higher
	return r.ComparesPower() && other != nil && !chosen && !r.Rule.Over() && e.InTable(r.Transmitter)
}

func describeWrongPower(r *facts.Row) wording {
	f := r.Compared
	takes := "the " + kindName(f.Wanted)
	if kinds := r.WantedKinds(); len(kinds) > 1 {
		takes = fmt.Sprintf("the higher of %s and %s, which is %s", kindName(kinds[0]), kindName(kinds[1]), takes)
	}
	message := fmt.Sprintf("the %s, %s, is used. The rule takes %s, %s.",
		kindName(r.Filed.Power.Kind), phrase.Milliwatts(f.UsedMW), takes, phrase.Milliwatts(f.WantedMW))
	if f.WantedMW < f.UsedMW {
		message += " That errs on the safe side."
	}
	w := wording{
		message: lead(r.Transmitter, message), values: []*filing.Value{powerValue(r)}, clause: clauseOf(r),
		steps: []string{fmt.Sprintf("%s %s, %s %s",
			kindName(r.Filed.Power.Kind), phrase.Milliwatts(f.UsedMW), kindName(f.Wanted), phrase.Milliwatts(f.WantedMW))},
	}
	if r.Rule.MW == f.WantedMW {
		w.message += outcomeOf(r)
	}
	if gain := r.Budget.Gain(); gain != nil && (f.Wanted == filing.Conducted || r.Filed.Power.Kind == filing.Conducted) {
		w.values = append(w.values, gain.Value)
	}
	return w
}
