package checks

import (
	"fmt"
	"slices"

	"rfaudit/audit/internal/facts"
	"rfaudit/audit/internal/phrase"
	"rfaudit/extract/filing"
)

var notWorstCase = Check{
	Doc: Doc{
		ID: "not-worst-case", Title: "The worst case is not evaluated", Severity: Warning,
		Explanation: "A listed channel or mode was left out, though it would come nearer the limit than the radio's rows do. It is a note when the " +
			"rule's rounded result is the same, or when only the channel differs and the verdict does not.",
		Clause:  "KDB 447498 D01 v06, 4.3.1",
		Example: "The tune-up table gives EDR 9 dBm, and only BDR at 7.5 dBm is evaluated.",
		Remedy:  "Evaluate each radio at its highest power and at the channel with the strictest limit.",
	},
	run: func(e *facts.Exhibit, raise func(fault)) {
		for _, o := range e.Omissions {
			raise(fault{
				cause: string(o.Highest.Regulator()) + string(o.Listed.Subject.Radio()), minor: o.Minor, rows: []*facts.Row{o.Highest}, weight: o.Highest.ExactShare(o.Rule),
				describe: func() wording { return describeOmission(o) },
			})
		}
		reported := map[*facts.Transmitter]bool{}
		for _, o := range e.Omissions {
			reported[o.Listed] = reported[o.Listed] || !o.Minor
		}
		for _, t := range e.Declarations {
			if o, found := failingPower(e, t); found && !reported[t] {
				raise(fault{cause: "fails", rows: []*facts.Row{o.Highest}, weight: o.Rule.Share, describe: func() wording { return describeFailingPower(o) }})
			}
		}
	},
}

// failingPower finds a declared power that no row takes, and that would fail in the place of every row that may stand for it.
// Its label need not say that it is a maximum. A burst or a peak says too little of the average.
func failingPower(e *facts.Exhibit, t *facts.Transmitter) (o facts.Omission, found bool) {
	power := t.Budget.Top
	if power == nil && len(t.Measured) > 0 && t.Measured[0].Stage == filing.Unstated {
		power = t.Measured[0]
	}
	band, hasBand := t.Spectrum()
	unnamed := t.Label == "" && !hasBand
	inBursts := t.Duty != nil || t.Subject.IsGSM()
	if power == nil || power.Shown() == nil || unnamed || inBursts || e.IsPeak(t) {
		return o, false
	}
	excused := e.SomeRow(func(r *facts.Row) bool {
		if r.Filed.Power == nil || !slices.ContainsFunc(coverageOf(r), func(c coverage) bool { return isCoveredBy(t, c) }) {
			return r.Takes(power)
		}
		o = facts.Omission{Listed: t, Power: power, Highest: r, Rule: r.Judge(r.InPlaceOfOwn(power), either(hasBand, band.Clamp(r.Rule.MHz), r.Rule.MHz))}
		fartherOff := t.Distance != nil && t.Distance.Base() > r.Rule.MM
		return !o.Rule.Over() || r.Rule.Over() || r.Takes(power) || fartherOff || r.Filed.Power.Averaged && !power.Averaged
	})
	return o, !excused && o.Highest != nil
}

func describeFailingPower(o facts.Omission) wording {
	message := fmt.Sprintf("%s is listed but not evaluated. In the place of row %s it would be over the limit: %s.",
		describePower(o.Listed, o.Power), o.Highest.ID, comparison(o.Highest, o.Rule))
	return wording{message: lead(o.Listed, message) + caveat(o.Highest), values: []*filing.Value{o.Power.Shown().Value}, clause: clauseOf(o.Highest)}
}

func describeOmission(o facts.Omission) wording {
	r := o.Highest
	listed, evaluated := comparison(r, o.Rule), comparison(r, r.Rule)
	gives := fmt.Sprintf("%s%% of its limit, against %s%%",
		phrase.Significant(100*r.ExactShare(o.Rule), 3), phrase.Significant(100*r.ExactShare(r.Rule), 3))
	if r.IsExclusionValue() {
		unrounded := func(mW, mhz float64) string { return phrase.Significant(r.Method.Result(mW, mhz, r.Rule.MM), 3) }
		gives = fmt.Sprintf("%s (%s by the rule's rounding), against %s (%s)",
			unrounded(o.Rule.MW, o.Rule.MHz), phrase.Fixed(o.Rule.Value, 1), unrounded(r.Rule.MW, r.Rule.MHz), phrase.Fixed(r.Rule.Value, 1))
	}
	at := either(o.Listed.Frequency == nil, " at "+phrase.Megahertz(o.Rule.MHz), "")
	return wording{
		message: lead(o.Listed, fmt.Sprintf("%s%s is listed but not evaluated. It gives %s for row %s, the highest of this radio.",
			describePower(o.Listed, o.Power), at, gives, r.ID)),
		steps:  []string{"evaluated: " + evaluated, lead(o.Listed, describePower(o.Listed, o.Power)+" gives "+listed)},
		values: []*filing.Value{o.Power.Shown().Value, ifOwn(o.Listed.Frequency), powerValue(r), ifOwn(r.Frequency)}, clause: clauseOf(r),
	}
}
