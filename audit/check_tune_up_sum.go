package audit

import (
	"fmt"

	"rfaudit/audit/internal/chain"
	"rfaudit/extract/filing"
)

var tuneUpSum = check{
	Check: Check{
		ID: "tune-up-sum", Title: "Nominal plus tolerance is not the maximum", Severity: Warning,
		Explanation: "The printed maximum is not the nominal power plus its tolerance. The row is recomputed with the higher of the two. " +
			"A maximum that equals the nominal power is reported as missing-tolerance.",
		Clause:  "KDB 447498 D01 v06, 4.3.1",
		Example: "15 dBm ± 2 dB is printed with a maximum of 16 dBm.",
		Remedy:  "Correct the maximum, the nominal power or the tolerance, and recalculate.",
	},
	run: func(a *analysis, raise func(fault)) {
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
