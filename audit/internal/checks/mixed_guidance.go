package checks

import (
	"slices"

	"rfaudit/audit/internal/facts"
	"rfaudit/rules"
)

var mixedGuidance = Check{
	Doc: Doc{
		ID: "mixed-guidance", Title: "Two procedures are mixed", Severity: Warning,
		Explanation: "An application follows KDB 447498 D01 v06 or D04 as a whole. The filing cites one and applies the other, or has rows of " +
			"both. Each row is recomputed by the method that it applies.",
		Clause:  "KDB 447498 D04 v01",
		Example: "The filing cites D04 and computes (P / d) x sqrt(f), which is D01.",
		Remedy:  "Choose one procedure, cite it, and apply it to every row.",
	},
	run: func(e *facts.Exhibit, raise func(fault)) {
		var older, newer []*facts.Row
		for _, r := range e.Rows {
			if r.IsExclusion() {
				older = append(older, r)
			} else if slices.Contains([]rules.Method{rules.Exempt1mW, rules.ExemptSAR, rules.ExemptMPE}, r.Method) {
				newer = append(newer, r)
			}
		}
		d01, d04 := e.Citation("KDB 447498 D01"), e.Citation("KDB 447498 D04")
		report := func(rows []*facts.Row, w wording) { raise(fault{rows: rows, describe: func() wording { return w }}) }
		switch {
		case len(older) > 0 && len(newer) > 0:
			report(either(d04 != nil, older, newer), wording{message: "Some rows apply the test exclusion of KDB 447498 D01, and others the exemptions of D04."})
		case len(older) > 0 && d04 != nil && d01 == nil:
			report(older, wording{message: "The filing cites KDB 447498 D04, but applies the test exclusion of D01. D04 has other, lower thresholds.", at: d04.At})
		case len(newer) > 0 && d01 != nil && d04 == nil && d01.Edition < 7:
			report(newer, wording{message: "The filing cites KDB 447498 D01, but applies the exemptions of 47 CFR 1.1307(b)(3), which belong to D04.", at: d01.At})
		}
	},
}
