package checks

import (
	"fmt"
	"math"

	"rfaudit/audit/internal/budget"
	"rfaudit/audit/internal/facts"
	"rfaudit/audit/internal/phrase"
	"rfaudit/audit/internal/rounding"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

var missingTolerance = Check{
	Doc: Doc{
		ID: "missing-tolerance", Title: "The tune-up tolerance is left out", Severity: Warning,
		Explanation: "The power used is the nominal or the measured one where a higher maximum is declared, or a measured power with no " +
			"tolerance at all. Quoting the words \"including tune-up tolerance\" adds none. It is a note for the EU methods, for MPE filings " +
			"that do not cite KDB 447498, and for round figures that may be declared maxima.",
		Clause:  "KDB 447498 D01 v06, 4.3.1",
		Example: "The tune-up is 9±1 dBm, and 9 dBm (7.94 mW) goes into the formula in place of 10 dBm (10 mW).",
		Remedy:  "Declare the nominal power and its tolerance, and calculate with their sum.",
	},
	run: func(e *facts.Exhibit, raise func(fault)) {
		citesKDB := e.Citation("KDB 447498") != nil
		looksDeclared := e.ShowsTolerance || mostPowersAreRound(e)
		for _, r := range e.Rows {
			t, european := &r.TuneUp, r.Regulator() == rules.EU
			switch t.State {
			case facts.TuneUpOmitted:
				if unraisedMaximum(e, r) != nil {
					continue
				}
				raise(fault{
					cause: "omitted " + string(t.Stage), minor: t.Doubtful || european, rows: []*facts.Row{r}, weight: r.Rule.Share,
					describe: func() wording { return describeOmittedTolerance(r) },
				})
			case facts.TuneUpAbsent:
				if isTunedInAnotherRow(e, r) {
					continue
				}
				maybeMaximum := t.Stage != filing.Measured && looksDeclared
				optional := european || r.IsFarField() && !citesKDB
				raise(fault{
					cause: "absent", minor: maybeMaximum || optional, rows: []*facts.Row{r}, weight: r.Rule.Share,
					describe: func() wording { return describeAbsentTolerance(r) },
				})
			}
		}
	},
}

// isTunedInAnotherRow reports whether the row repeats, for another method, a power that includes its tolerance there.
func isTunedInAnotherRow(e *facts.Exhibit, r *facts.Row) bool {
	return e.SomeRow(func(other *facts.Row) bool {
		tuned := other.TuneUp.State == facts.TuneUpShown || other.TuneUp.State == facts.TuneUpClaimed
		return tuned && other.Method != r.Method && other.Filed.Power != nil && other.Takes(r.Filed.Power) && r.Filed.Power.Exact > other.Filed.Power.Exact/facts.SamePower
	})
}

// mostPowersAreRound tells declared powers, which come in half decibels, from measured ones.
func mostPowersAreRound(e *facts.Exhibit) bool {
	balance := 0
	for _, r := range e.Rows {
		if r.Filed.Power != nil && r.Filed.Power.Root().Value != nil {
			balance += either(rounding.IsRound(r.Filed.Power.Root().Value), 1, -1)
		}
	}
	return balance > 0
}

func describeOmittedTolerance(r *facts.Row) wording {
	t, declared := &r.TuneUp, r.TuneUp.DeclaredIn
	source := r.Filed.Power.Output()
	used, maximum := source.Right, source.Right*t.Rise
	what := "the " + either(t.Stage == filing.Unstated, "", string(t.Stage)+" ") + "power"
	if root := r.Filed.Power.Root(); root.Value != nil {
		what += ", " + phrase.Shown(root.Value) + ","
	}
	w := wording{values: []*filing.Value{powerValue(r), declared.Tolerance}, clause: toleranceClause(r)}
	var reason string
	if top := declared.Budget.Top; top != nil && top.Shown() != nil {
		reason = "the declared maximum is " + describePower(declared, top)
		if top.Value != nil && !top.Ops.Has(budget.AddTolerance) || declared != r.Transmitter {
			w.values = append(w.values, top.Shown().Value)
		}
	} else if declared.Tolerance != nil {
		reason = "the tolerance is " + phrase.Tolerance(declared.Tolerance)
	}
	w.message = lead(r.Transmitter, fmt.Sprintf("%s is used, but %s. The calculation needs %s, not %s.",
		what, reason, phrase.Milliwatts(maximum), phrase.Milliwatts(used)))
	w.steps = []string{fmt.Sprintf("%s dBm + %s dB = %s dBm = %s",
		phrase.Fixed(rules.ToDB(used), 2), phrase.Fixed(rules.ToDB(t.Rise), 2), phrase.Fixed(rules.ToDB(maximum), 2), phrase.Milliwatts(maximum))}
	if t.Doubtful {
		w.message += " The filing does not say whether the power already includes it."
		return w
	}
	if r.IsExclusionValue() && facts.Known(r.Rule.Value) {
		w.steps = append(w.steps, "with the tolerance, "+ruleEquation(r, r.Rule.MW, r.Rule.MHz))
	}
	w.message += outcomeOf(r)
	return w
}

func describeAbsentTolerance(r *facts.Row) wording {
	root := r.Filed.Power.Root()
	what := phrase.Milliwatts(root.Exact)
	if root.Value != nil {
		what = phrase.Shown(root.Value)
	} else if r.Field != nil {
		what = "field strength, " + phrase.Shown(r.Field)
	}
	message := what + " is used, and no tune-up tolerance is stated for it."
	if r.TuneUp.Stage == filing.Measured {
		message = "the measured " + either(root.Value == nil, "", "power, ") + what + ", is used with no tune-up tolerance. Production units may transmit more than the sample."
	}
	w := wording{message: lead(r.Transmitter, message), values: []*filing.Value{powerValue(r), root.Value, r.Field}, clause: toleranceClause(r)}
	if room := headroom(r); facts.Known(room) && !r.Rule.Over() {
		w.message += fmt.Sprintf(" The row passes with a tolerance of up to %s dB.", phrase.Fixed(math.Floor(room*10)/10, 1))
	}
	return w
}

// headroom is how many dB the power may rise before the row fails.
func headroom(r *facts.Row) float64 {
	if !r.IsExclusionValue() && !r.IsStepA(r.Rule) {
		return -rules.ToDB(r.Rule.Share)
	}
	limit := rules.Limit(rules.SARExclusion, r.Rule.MHz, r.Rule.MM, r.Exposure)
	wholeMW := math.Ceil((limit+0.05)/rules.ExclusionValue(1, rules.Round(r.Rule.MM, 0), r.Rule.MHz)) - 1
	return rules.ToDB((wholeMW + 0.5) / r.Rule.MW)
}
