package audit

import (
	"fmt"
	"math"

	"rfaudit/audit/internal/chain"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

var outOfScope = check{
	Check: Check{
		ID: "out-of-scope", Title: "The method does not apply here", Severity: Error,
		Explanation: "The method is used outside its range of frequency or distance, so the row shows nothing. Its arithmetic is still " +
			"checked, and the message gives a method that does apply. It is a note when the input at fault may belong to another row.",
		Clause:  "The clause of the row's method",
		Example: "Step a) of KDB 447498, which starts at 100 MHz, is used for NFC at 13.56 MHz.",
		Remedy:  "Use the method that covers this frequency and distance.",
	},
	run: func(a *analysis, raise func(fault)) {
		for _, l := range a.lines {
			if l.inScope() {
				continue
			}
			byFrequency := !rules.InScope(l.method, l.mhz, math.NaN())
			confirmed := l.follow.checked && l.follow.fit >= chain.LooseFit || l.comparesPower() && l.row.Limit != nil && l.limitFault == nil
			doubtful := !byFrequency && ifOwn(l.Distance) == nil && !confirmed || byFrequency && !isSure(l.Frequency, a.allFrequencies)
			raise(fault{cause: fmt.Sprint(l.method, byFrequency), minor: doubtful, rows: []*line{l}, describe: func() wording { return l.describeScope(byFrequency) }})
		}
	},
}

func (l *line) describeScope(byFrequency bool) wording {
	info := l.method.Info()
	at, value := length(l.mm), l.Distance
	if byFrequency {
		at, value = megahertz(l.mhz), l.Frequency
	}
	message := fmt.Sprintf("%s is used at %s. Its range is: %s.", info.Clause, at, info.Range)
	if byFrequency && l.Frequency != nil {
		message = fmt.Sprintf("%s does not apply. Its range is: %s.", info.Clause, info.Range)
	}
	if l.method == rules.ExemptMPE && !byFrequency {
		message += " A wavelength / 2 pi is " + length(rules.NearFieldMM(l.mhz)) + " here."
	}
	return wording{message: l.lead(message) + " " + l.methodThatApplies(), values: []*filing.Value{value}, clause: info.Clause}
}

// methodThatApplies names the regulator's nearest other method that covers the row, with its threshold.
func (l *line) methodThatApplies() string {
	var candidates []rules.Method
	switch l.method {
	case rules.SARExclusion, rules.SARExclusionPower, rules.LowThreshold, rules.MPE:
		candidates = []rules.Method{rules.SARExclusionPower, rules.MPE}
	case rules.ExemptSAR, rules.ExemptMPE:
		candidates = []rules.Method{rules.ExemptSAR, rules.ExemptMPE, rules.Exempt1mW}
	case rules.ISEDSAR, rules.ISEDEIRP, rules.ISEDMPE:
		candidates = []rules.Method{rules.ISEDSAR, rules.ISEDEIRP, rules.ISEDMPE}
	}
	for _, m := range candidates {
		if limit := rules.Limit(m, l.mhz, l.mm, l.exposure); rules.InScope(m, l.mhz, l.mm) && isNumber(limit) {
			info := m.Info()
			if m == rules.SARExclusionPower {
				info.Clause += either(l.mhz < 100, " c)", either(l.mm > 50, " b)", " a)"))
			}
			return fmt.Sprintf("%s applies instead, with a limit of %s %s; the row's power is %s.", info.Clause, figure(limit), info.LimitUnit, milliwatts(l.mW))
		}
	}
	return "No calculation covers this case: it needs a measurement or an inquiry to the regulator."
}
