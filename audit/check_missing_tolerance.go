package audit

import (
	"fmt"
	"math"

	"rfaudit/audit/internal/chain"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

var missingTolerance = check{
	Check: Check{
		ID: "missing-tolerance", Title: "The tune-up tolerance is left out", Severity: Warning,
		Explanation: "The power used is the nominal or the measured one where a higher maximum is declared, or a measured power with no " +
			"tolerance at all. Quoting the words \"including tune-up tolerance\" adds none. It is a note for the EU methods, for MPE filings " +
			"that do not cite KDB 447498, and for round figures that may be declared maxima.",
		Clause:  "KDB 447498 D01 v06, 4.3.1",
		Example: "The tune-up is 9±1 dBm, and 9 dBm (7.94 mW) goes into the formula in place of 10 dBm (10 mW).",
		Remedy:  "Declare the nominal power and its tolerance, and calculate with their sum.",
	},
	run: func(a *analysis, raise func(fault)) {
		citesKDB := a.citation("KDB 447498") != nil
		looksDeclared := a.showsTolerance || a.mostPowersAreRound()
		for _, l := range a.lines {
			t, european := &l.tuneUp, l.regulator() == rules.EU
			switch t.state {
			case tuneUpOmitted:
				if a.unraisedMaximum(l) != nil {
					continue
				}
				raise(fault{cause: "omitted " + string(t.stage), minor: t.doubtful || european, rows: []*line{l}, weight: l.share, describe: l.describeOmittedTolerance})
			case tuneUpAbsent:
				if a.isTunedInAnotherRow(l) {
					continue
				}
				maybeMaximum := t.stage != filing.Measured && looksDeclared
				optional := european || l.needsGain() && !citesKDB
				raise(fault{cause: "absent", minor: maybeMaximum || optional, rows: []*line{l}, weight: l.share, describe: l.describeAbsentTolerance})
			}
		}
	},
}

// isTunedInAnotherRow reports whether the row repeats, for another method, a power that includes its tolerance there.
func (a *analysis) isTunedInAnotherRow(l *line) bool {
	return a.someRow(func(other *line) bool {
		tuned := other.tuneUp.state == tuneUpShown || other.tuneUp.state == tuneUpClaimed
		return tuned && other.method != l.method && other.power != nil && other.takes(l.power) && l.power.Exact > other.power.Exact/samePower
	})
}

// mostPowersAreRound tells declared powers, which come in half decibels, from measured ones.
func (a *analysis) mostPowersAreRound() bool {
	balance := 0
	for _, l := range a.lines {
		if l.power != nil && l.power.Root().Value != nil {
			balance += either(chain.IsRound(l.power.Root().Value), 1, -1)
		}
	}
	return balance > 0
}

func (l *line) toleranceClause() string {
	return either(l.needsGain() && l.regulator() == rules.FCC, "KDB 447498 D01 v06; 47 CFR 2.1091", l.clause())
}

func (l *line) describeOmittedTolerance() wording {
	t, declared := &l.tuneUp, l.tuneUp.declaredIn
	source := l.power.Source()
	used, maximum := source.Right, source.Right*t.rise
	what := "the " + either(t.stage == filing.Unstated, "", string(t.stage)+" ") + "power"
	if root := l.power.Root(); root.Value != nil {
		what += ", " + shown(root.Value) + ","
	}
	w := wording{values: []*filing.Value{l.powerValue(), declared.Tolerance}, clause: l.toleranceClause()}
	var reason string
	if top := declared.chain.Top; top != nil && top.Shown() != nil {
		reason = "the declared maximum is " + declared.describePower(top)
		if top.Value != nil && !top.Ops.Has(chain.AddTolerance) || declared != l.source {
			w.values = append(w.values, top.Shown().Value)
		}
	} else if declared.Tolerance != nil {
		reason = "the tolerance is " + shownTolerance(declared.Tolerance)
	}
	w.message = l.lead(fmt.Sprintf("%s is used, but %s. The calculation needs %s, not %s.", what, reason, milliwatts(maximum), milliwatts(used)))
	w.steps = []string{fmt.Sprintf("%s dBm + %s dB = %s dBm = %s", fixed(rules.ToDB(used), 2), fixed(rules.ToDB(t.rise), 2), fixed(rules.ToDB(maximum), 2), milliwatts(maximum))}
	if t.doubtful {
		w.message += " The filing does not say whether the power already includes it."
		return w
	}
	if l.method == rules.SARExclusion && isNumber(l.recomputed) {
		w.steps = append(w.steps, "with the tolerance, "+l.ruleEquation(l.mW, l.mhz))
	}
	w.message += l.outcome()
	return w
}

func (l *line) describeAbsentTolerance() wording {
	root := l.power.Root()
	what := milliwatts(root.Exact)
	if root.Value != nil {
		what = shown(root.Value)
	} else if l.Field != nil {
		what = "field strength, " + shown(l.Field)
	}
	message := what + " is used, and no tune-up tolerance is stated for it."
	if l.tuneUp.stage == filing.Measured {
		message = "the measured " + either(root.Value == nil, "", "power, ") + what + ", is used with no tune-up tolerance. Production units may transmit more than the sample."
	}
	w := wording{message: l.lead(message), values: []*filing.Value{l.powerValue(), root.Value, l.Field}, clause: l.toleranceClause()}
	if room := l.headroom(); isNumber(room) && !l.over() {
		w.message += fmt.Sprintf(" The row passes with a tolerance of up to %s dB.", fixed(math.Floor(room*10)/10, 1))
	}
	return w
}

// headroom is how many dB the power may rise before the row fails.
func (l *line) headroom() float64 {
	if l.method != rules.SARExclusion && !l.isStepA(l.mhz) {
		return -rules.ToDB(l.share)
	}
	limit := rules.Limit(rules.SARExclusion, l.mhz, l.mm, l.exposure)
	wholeMW := math.Ceil((limit+0.05)/rules.ExclusionValue(1, rules.Round(l.mm, 0), l.mhz)) - 1
	return rules.ToDB((wholeMW + 0.5) / l.mW)
}
