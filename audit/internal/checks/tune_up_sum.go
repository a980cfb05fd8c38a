package checks

import (
	"fmt"
	"slices"

	"rfaudit/audit/internal/budget"
	"rfaudit/audit/internal/facts"
	"rfaudit/audit/internal/phrase"
	"rfaudit/audit/internal/tie"
	"rfaudit/extract/filing"
)

var tuneUpSum = Check{
	Doc: Doc{
		ID: "tune-up-sum", Title: "Nominal plus tolerance is not the maximum", Severity: Warning,
		Explanation: "The printed maximum is not the nominal power plus its tolerance. The row is recomputed with the higher of the two. " +
			"Where every maximum equals its nominal power, the finding is missing-tolerance.",
		Clause:  "KDB 447498 D01 v06, 4.3.1",
		Example: "15 dBm ± 2 dB is printed with a maximum of 16 dBm.",
		Remedy:  "Correct the maximum, the nominal power or the tolerance, and recalculate.",
	},
	clauseFor: toleranceClause,
	run: func(e *facts.Exhibit, raise func(fault)) {
		for _, r := range e.Rows {
			if maximum := unraisedMaximum(e, r); maximum != nil {
				raise(fault{rows: []*facts.Row{r}, describe: func() wording {
					said := fmt.Sprintf("the maximum is printed as %s, which is the nominal power without its tolerance of %s.",
						phrase.Shown(maximum), phrase.Tolerance(r.Tolerance))
					return wording{message: lead(r.Transmitter, said) + outcomeOf(r), values: []*filing.Value{maximum, r.Tolerance}}
				}})
			}
		}
		for _, s := range e.Declarations {
			if nominal := nominalApart(e, s); nominal != nil {
				raise(fault{describe: func() wording { return describeMaximumApart(s, nominal) }})
			}
		}
		for s := range e.Transmitters {
			for _, slip := range s.Budget.Slips {
				if !isTuneUpSum(slip) {
					continue
				}
				raise(fault{minor: slip.Inherited, rows: asRows(s), describe: func() wording {
					sum := fmt.Sprintf("%s + %s = %s", phrase.Shown(slip.From), phrase.Tolerance(s.Tolerance), phrase.Like(slip.To, slip.Expected))
					return wording{
						message: lead(s, sum+", but the maximum is printed as "+phrase.Shown(slip.To)+".") + outcomeOf(s.Row),
						steps:   []string{sum + ", printed as " + phrase.Shown(slip.To)}, values: []*filing.Value{slip.To, slip.From, s.Tolerance},
					}
				}})
			}
		}
	},
}

// isTuneUpSum leaves a maximum in another unit to conversion-mismatch, since the fault may be in either step.
func isTuneUpSum(slip budget.Slip) bool {
	return slip.Kind == budget.TuneUpSum && slip.From != nil && slip.From.Unit.Logarithmic() == slip.To.Unit.Logarithmic()
}

// unraisedMaximum gives a row's printed maximum where it only repeats the nominal power, while other rows add their tolerance.
func unraisedMaximum(e *facts.Exhibit, r *facts.Row) *filing.Value {
	if r.TuneUp.State != facts.TuneUpOmitted || r.TuneUp.Stage != filing.Nominal || r.Tolerance == nil {
		return nil
	}
	at := slices.IndexFunc(r.Powers, func(p filing.Power) bool {
		return p.Stage == filing.Maximum && p.Kind == filing.Conducted && p.Unit.Logarithmic()
	})
	if at < 0 || !e.SomeRow(func(r *facts.Row) bool { return r.TuneUp.State == facts.TuneUpShown }) {
		return nil
	}
	if !slices.ContainsFunc(r.Powers, func(p filing.Power) bool { return p.Stage == filing.Nominal && p.Base() == r.Powers[at].Base() }) {
		return nil
	}
	return &r.Powers[at].Value
}

// nominalApart finds the declaration that gives a mode's nominal power and tolerance, where another prints a maximum that is not their sum.
func nominalApart(e *facts.Exhibit, s *facts.Transmitter) *facts.Transmitter {
	top := s.Budget.Top
	if top == nil || top.Value == nil || s.Tolerance != nil || s.Label == "" {
		return nil
	}
	ties := e.Maxima.Find(&s.Subject, tie.SameChannel)
	if len(ties.Best) != 2 || !ties.SameLabel {
		return nil
	}
	other := either(ties.Best[0] == s, ties.Best[1], ties.Best[0])
	sum := other.Budget.Top
	comparable := sum.Value == nil && sum.Kind == top.Kind && sum.Averaged == top.Averaged && !top.Ops.Has(budget.AddPorts)
	if !comparable || top.Exact > sum.Exact/facts.SamePower || top.Exact < sum.Root().Exact*facts.SamePower {
		return nil
	}
	return other
}

func describeMaximumApart(s *facts.Transmitter, nominal *facts.Transmitter) wording {
	top, sum := s.Budget.Top.Value, nominal.Budget.Top
	text := describePower(nominal, sum) + " = " + phrase.Like(top, sum.Exact)
	return wording{message: lead(s, text+", but the maximum is printed as "+phrase.Shown(top)+"."), values: []*filing.Value{top, sum.Root().Value, nominal.Tolerance}}
}
