package audit

import (
	"fmt"
	"slices"

	"rfaudit/audit/internal/chain"
	"rfaudit/extract/filing"
)

var tuneUpSum = check{
	Check: Check{
		ID: "tune-up-sum", Title: "Nominal plus tolerance is not the maximum", Severity: Warning,
		Explanation: "The printed maximum is not the nominal power plus its tolerance. The row is recomputed with the higher of the two. " +
			"Where every maximum equals its nominal power, the finding is missing-tolerance.",
		Clause:  "KDB 447498 D01 v06, 4.3.1",
		Example: "15 dBm ± 2 dB is printed with a maximum of 16 dBm.",
		Remedy:  "Correct the maximum, the nominal power or the tolerance, and recalculate.",
	},
	run: func(a *analysis, raise func(fault)) {
		for _, l := range a.lines {
			if maximum := a.unraisedMaximum(l); maximum != nil {
				raise(fault{rows: []*line{l}, describe: func() wording {
					said := fmt.Sprintf("the maximum is printed as %s, which is the nominal power without its tolerance of %s.", shown(maximum), shownTolerance(l.Tolerance))
					return wording{message: l.lead(said) + l.outcome(), values: []*filing.Value{maximum, l.Tolerance}}
				}})
			}
		}
		for s := range a.sources {
			for _, slip := range s.chain.Slips {
				if !isTuneUpSum(slip) {
					continue
				}
				raise(fault{minor: slip.Inherited, rows: s.asRows(), describe: func() wording {
					sum := fmt.Sprintf("%s + %s = %s", shown(slip.From), shownTolerance(s.Tolerance), like(slip.To, slip.Expected))
					return wording{
						message: s.lead(sum+", but the maximum is printed as "+shown(slip.To)+".") + s.outcome(),
						steps:   []string{sum + ", printed as " + shown(slip.To)}, values: []*filing.Value{slip.To, slip.From, s.Tolerance},
					}
				}})
			}
		}
	},
}

// isTuneUpSum leaves a maximum in another unit to conversion-mismatch, since the fault may be in either step.
func isTuneUpSum(slip chain.Slip) bool {
	return slip.Kind == chain.TuneUpSum && slip.From != nil && slip.From.Unit.Logarithmic() == slip.To.Unit.Logarithmic()
}

// unraisedMaximum gives a row's printed maximum where it only repeats the nominal power, while other rows add their tolerance.
func (a *analysis) unraisedMaximum(l *line) *filing.Value {
	if l.tuneUp.state != tuneUpOmitted || l.tuneUp.stage != filing.Nominal || l.Tolerance == nil {
		return nil
	}
	at := slices.IndexFunc(l.Powers, func(p filing.Power) bool {
		return p.Stage == filing.Maximum && p.Kind == filing.Conducted && p.Unit.Logarithmic()
	})
	if at < 0 || !a.someRow(func(r *line) bool { return r.tuneUp.state == tuneUpShown }) {
		return nil
	}
	if !slices.ContainsFunc(l.Powers, func(p filing.Power) bool { return p.Stage == filing.Nominal && p.Base() == l.Powers[at].Base() }) {
		return nil
	}
	return &l.Powers[at].Value
}
