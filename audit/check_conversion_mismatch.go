package audit

import (
	"math"
	"strings"

	"rfaudit/audit/internal/chain"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

var conversionMismatch = check{
	Check: Check{
		ID: "conversion-mismatch", Title: "A conversion does not hold", Severity: Warning,
		Explanation: "Two printed values that should convert into each other do not: dBm and mW, dBi and numeric gain, conducted power and " +
			"EIRP or ERP, burst and average power, the ports and their total, the antennas and their directional gain, field strength and power. It is a note when the value was only " +
			"rounded up or cut off, or when an input may belong to another row.",
		Clause:  consistencyClause,
		Example: "14.5 dBm is 28.18 mW, and is printed as 22.39 mW, which is 13.5 dBm.",
		Remedy:  "Convert again, and carry the right value into the rest of the row.",
	},
	run: func(a *analysis, raise func(fault)) {
		type place struct {
			at     filing.Place
			number float64
		}
		seen := map[place]bool{}
		for s := range a.sources {
			for _, slip := range s.chain.Slips {
				// A merged cell, or a value that rows inherit, is one fault however many lines it feeds.
				key := place{slip.To.At, slip.To.Number}
				if isTuneUpSum(slip) || seen[key] && s.line == nil {
					continue
				}
				seen[key] = true
				off := math.Abs(slip.To.Base()/slip.Expected - 1)
				doubtful := slip.Inherited && slip.Kind != chain.GainUnits && (slip.Gain == nil || len(a.allGains) > 1 || slip.Gain.Value.Origin != filing.Inherited)
				raise(fault{
					cause: string(slip.Kind), minor: slip.Minor || doubtful || off < negligible/2, rows: s.asRows(), weight: off,
					describe: func() wording { return s.describeSlip(slip) },
				})
			}
		}
	},
}

func (s *source) describeSlip(slip chain.Slip) wording {
	w := wording{values: []*filing.Value{slip.To, slip.From}}
	from := "the sum of the ports"
	if slip.From != nil {
		from = shown(slip.From)
	} else if s.Field != nil {
		from = shown(s.Field)
	}
	if slip.Kind == chain.Directional {
		from = "the nearest directional gain that the antennas give"
	}
	var with []string
	if slip.Ops.Has(chain.AddTolerance) {
		with = append(with, "a tolerance of "+shownTolerance(s.Tolerance))
	}
	if slip.Gain != nil {
		with, w.values = append(with, "a gain of "+shownGain(slip.Gain.Value)), append(w.values, slip.Gain.Value)
	}
	if slip.Ops.Has(chain.ApplyLoss) {
		with = append(with, "a loss of "+shown(s.Loss))
	}
	if slip.Ops.Has(chain.ApplyDuty) && s.Duty != nil {
		with, w.values = append(with, "a duty cycle of "+shown(s.Duty)), append(w.values, s.Duty)
	}
	if slip.Kind == chain.Field {
		from += " at 3 m"
		if s.FieldDistance != nil {
			from = strings.TrimSuffix(from, "3 m") + shown(s.FieldDistance)
		}
	}
	if len(with) > 0 {
		from += " with " + list(with, "and")
	}
	conversion := from + " is " + like(slip.To, slip.Expected)
	switch {
	case slip.Kind == chain.Radiated:
		conversion += " " + kindName(slip.Result)
	case slip.Kind == chain.GainUnits && slip.To.Unit == filing.NoUnit:
		conversion += " as a numeric gain"
	}
	w.message = s.lead(conversion + ", but the filing prints " + shown(slip.To) + causeOfSlip(slip) + ".")
	if !slip.Minor {
		w.message += s.outcome()
	}
	w.steps = []string{allowance(slip.To, slip.Allowed), conversion + ", printed as " + shown(slip.To)}
	return w
}

// causeOfSlip says what the printed value is instead, as a clause.
func causeOfSlip(slip chain.Slip) string {
	printed := chain.Printed(slip.To)
	switch {
	case slip.Minor:
		return ", rounded up or cut off"
	case slip.Gain != nil && chain.Digits(slip.To) > 1 && printed.Holds(slip.Expected/slip.Gain.Exact):
		return ", which leaves out the gain"
	case slip.From == nil || slip.Kind != chain.PowerUnits && slip.Kind != chain.GainUnits:
		return ""
	case slip.To.Number == slip.From.Number:
		return ", the same number unconverted"
	case slip.From.Unit.Logarithmic() && chain.Digits(slip.To) > 1 && printed.Holds(math.Sqrt(slip.Expected)):
		return ", which is 10^(dB/20), the conversion for a voltage"
	case slip.To.Base() > 0:
		return ", which is " + withUnit(significant(rules.Round(slip.From.Unit.FromBase(slip.To.Base()), 2), 4), slip.From.Unit)
	}
	return ""
}
