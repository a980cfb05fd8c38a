package audit

import (
	"fmt"
	"slices"

	"rfaudit/audit/internal/chain"
	"rfaudit/audit/internal/tie"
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
		for _, s := range a.declarations {
			if nominal := a.nominalApart(s); nominal != nil {
				raise(fault{describe: func() wording { return s.describeMaximumApart(nominal) }})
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

// nominalApart finds the line that gives a mode's nominal power and tolerance, where another line prints a maximum that is not their sum.
func (a *analysis) nominalApart(s *source) *source {
	top := s.chain.Top
	if top == nil || top.Value == nil || s.Tolerance != nil || s.Unaligned || s.Label == "" {
		return nil
	}
	ties := a.maxima.Find(&s.subject, tie.SameChannel)
	if len(ties.Best) != 2 || !ties.SameLabel {
		return nil
	}
	other := either(ties.Best[0] == s, ties.Best[1], ties.Best[0])
	sum := other.chain.Top
	comparable := sum.Value == nil && sum.Kind == top.Kind && sum.Averaged == top.Averaged && !top.Ops.Has(chain.AddPorts) && !other.Unaligned
	if !comparable || top.Exact > sum.Exact/samePower || top.Exact < sum.Root().Exact*samePower {
		return nil
	}
	return other
}

func (s *source) describeMaximumApart(nominal *source) wording {
	top, sum := s.chain.Top.Value, nominal.chain.Top
	text := nominal.describePower(sum) + " = " + like(top, sum.Exact)
	return wording{message: s.lead(text + ", but the maximum is printed as " + shown(top) + "."), values: []*filing.Value{top, sum.Root().Value, nominal.Tolerance}}
}
