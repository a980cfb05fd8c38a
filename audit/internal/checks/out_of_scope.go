package checks

import (
	"fmt"
	"math"

	"rfaudit/audit/internal/budget"
	"rfaudit/audit/internal/facts"
	"rfaudit/audit/internal/phrase"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

var outOfScope = Check{
	Doc: Doc{
		ID: "out-of-scope", Title: "The method does not apply here", Severity: Error,
		Explanation: "The method is used outside its range of frequency or distance, so the row shows nothing. Its arithmetic is still " +
			"checked, and the message gives a method that does apply. It is a note when the input at fault may belong to another row.",
		Clause:  "The clause of the row's method",
		Example: "Step a) of KDB 447498, which starts at 100 MHz, is used for NFC at 13.56 MHz.",
		Remedy:  "Use the method that covers this frequency and distance.",
	},
	run: func(e *facts.Exhibit, raise func(fault)) {
		for _, r := range e.Rows {
			if r.InScope() {
				continue
			}
			byFrequency := !rules.InScope(r.Method, r.Rule.MHz, math.NaN())
			// A distance from elsewhere is the row's if its result or its limit bears it out.
			byResult := r.Filed.Checked && r.Filed.Fit >= budget.LooseFit
			byLimit := r.ComparesPower() && r.Printed.Limit != nil && !r.Filed.OtherLimit
			doubtful := ifOwn(r.Distance) == nil && !byResult && !byLimit
			if byFrequency {
				doubtful = !e.Frequencies.IsSure(r.Frequency)
			}
			raise(fault{
				cause: fmt.Sprint(r.Method, byFrequency), minor: doubtful, rows: []*facts.Row{r},
				describe: func() wording { return describeScope(r, byFrequency) },
			})
		}
	},
}

func describeScope(r *facts.Row, byFrequency bool) wording {
	info := r.Method.Info()
	at, value := phrase.Length(r.Rule.MM), r.Distance
	if byFrequency {
		at, value = phrase.Megahertz(r.Rule.MHz), r.Frequency
	}
	message := fmt.Sprintf("%s is used at %s. Its range is: %s.", info.Clause, at, info.Range)
	if byFrequency && r.Frequency != nil {
		message = fmt.Sprintf("%s does not apply. Its range is: %s.", info.Clause, info.Range)
	}
	if r.Method == rules.ExemptMPE && !byFrequency {
		message += " A wavelength / 2 pi is " + phrase.Length(rules.NearFieldMM(r.Rule.MHz)) + " here."
	}
	return wording{message: lead(r.Transmitter, message) + " " + methodThatApplies(r), values: []*filing.Value{value}, clause: info.Clause}
}

// methodThatApplies names the regulator's nearest other method that covers the row, with its threshold.
func methodThatApplies(r *facts.Row) string {
	var candidates []rules.Method
	switch r.Method {
	case rules.SARExclusion, rules.SARExclusionPower, rules.LowThreshold, rules.MPE:
		candidates = []rules.Method{rules.SARExclusionPower, rules.MPE}
	case rules.ExemptSAR, rules.ExemptMPE:
		candidates = []rules.Method{rules.ExemptSAR, rules.ExemptMPE, rules.Exempt1mW}
	case rules.ISEDSAR, rules.ISEDEIRP, rules.ISEDMPE:
		candidates = []rules.Method{rules.ISEDSAR, rules.ISEDEIRP, rules.ISEDMPE}
	}
	for _, m := range candidates {
		if limit := rules.Limit(m, r.Rule.MHz, r.Rule.MM, r.Exposure); rules.InScope(m, r.Rule.MHz, r.Rule.MM) && facts.Known(limit) {
			info := m.Info()
			if m == rules.SARExclusionPower {
				info.Clause += either(r.Rule.MHz < 100, " c)", either(r.Rule.MM > 50, " b)", " a)"))
			}
			return fmt.Sprintf("%s applies instead, with a limit of %s %s; the row's power is %s.",
				info.Clause, phrase.Figure(limit), info.LimitUnit, phrase.Milliwatts(r.Rule.MW))
		}
	}
	return "No calculation covers this case: it needs a measurement or an inquiry to the regulator."
}
