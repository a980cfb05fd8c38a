package checks

import (
	"math"
	"slices"
	"strings"

	"rfaudit/audit/internal/budget"
	"rfaudit/audit/internal/facts"
	"rfaudit/audit/internal/phrase"
	"rfaudit/audit/internal/rounding"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

var conversionMismatch = Check{
	Doc: Doc{
		ID: "conversion-mismatch", Title: "A conversion does not hold", Severity: Warning,
		Explanation: "Two printed values that should convert into each other do not: dBm and mW, dBi and numeric gain, conducted power and " +
			"EIRP or ERP, burst and average power, the ports and their total, the antennas and their directional gain, " +
			"field strength and power. It is a note when the value was only " +
			"rounded up or cut off, or when an input may belong to another row.",
		Clause:  consistencyClause,
		Example: "14.5 dBm is 28.18 mW, and is printed as 22.39 mW, which is 13.5 dBm.",
		Remedy:  "Convert again, and carry the right value into the rest of the row.",
	},
	run: func(e *facts.Exhibit, raise func(fault)) {
		type place struct {
			at     filing.Place
			number float64
		}
		seen := map[place]bool{}
		for s := range e.Transmitters {
			slips := s.Budget.Slips
			if s.Row != nil && s.Row.Antenna.Unconverted != nil {
				slips = append(slices.Clip(slips), *s.Row.Antenna.Unconverted)
			}
			for _, slip := range slips {
				// A merged cell, or a value that rows inherit, is one fault however many rows it feeds.
				key := place{slip.To.At, slip.To.Number}
				if isTuneUpSum(slip) || seen[key] && s.Row == nil {
					continue
				}
				seen[key] = true
				off := math.Abs(slip.To.Base()/slip.Expected - 1)
				byOnlyGain := slip.Gain != nil && len(e.Gains) <= 1 && slip.Gain.Value.Origin == filing.Inherited
				doubtful := slip.Inherited && slip.Kind != budget.GainUnits && !byOnlyGain
				raise(fault{
					cause: string(slip.Kind), minor: slip.Minor || doubtful || off < negligible/2, rows: asRows(s), weight: off,
					describe: func() wording { return describeSlip(s, slip) },
				})
			}
		}
	},
}

func describeSlip(s *facts.Transmitter, slip budget.Slip) wording {
	w := wording{values: []*filing.Value{slip.To, slip.From}}
	from := "the sum of the ports"
	if slip.From != nil {
		from = phrase.Shown(slip.From)
	} else if s.Field != nil {
		from = phrase.Shown(s.Field)
	}
	if slip.Kind == budget.Directional {
		from = "the nearest directional gain that the antennas give"
	}
	var with []string
	if slip.Ops.Has(budget.AddTolerance) {
		with = append(with, "a tolerance of "+phrase.Tolerance(s.Tolerance))
	}
	if slip.Gain != nil {
		with, w.values = append(with, "a gain of "+phrase.Gain(slip.Gain.Value)), append(w.values, slip.Gain.Value)
	}
	if slip.Ops.Has(budget.ApplyLoss) {
		with = append(with, "a loss of "+phrase.Shown(s.Loss))
	}
	if slip.Ops.Has(budget.ApplyDuty) && s.Duty != nil {
		with, w.values = append(with, "a duty cycle of "+phrase.Shown(s.Duty)), append(w.values, s.Duty)
	}
	if slip.Kind == budget.Field {
		from += " at 3 m"
		if s.FieldDistance != nil {
			from = strings.TrimSuffix(from, "3 m") + phrase.Shown(s.FieldDistance)
		}
	}
	if len(with) > 0 {
		from += " with " + phrase.List(with, "and")
	}
	conversion := from + " is " + phrase.Like(slip.To, slip.Expected)
	switch {
	case slip.Kind == budget.Radiated:
		conversion += " " + kindName(slip.Result)
	case slip.Kind == budget.GainUnits && slip.To.Unit == filing.NoUnit:
		conversion += " as a numeric gain"
	}
	w.message = lead(s, conversion+", but the filing prints "+phrase.Shown(slip.To)+causeOfSlip(slip)+".")
	if !slip.Minor {
		w.message += outcomeOf(s.Row)
	}
	w.steps = []string{allowance(slip.To, slip.Allowed), conversion + ", printed as " + phrase.Shown(slip.To)}
	return w
}

// causeOfSlip says what the printed value is instead, as a clause.
func causeOfSlip(slip budget.Slip) string {
	printed := rounding.Printed(slip.To)
	switch {
	case slip.Minor:
		return ", rounded up or cut off"
	case slip.Gain != nil && rounding.Digits(slip.To) > 1 && printed.Holds(slip.Expected/slip.Gain.Exact):
		return ", which leaves out the gain"
	case slip.From == nil || slip.Kind != budget.PowerUnits && slip.Kind != budget.GainUnits:
		return ""
	case slip.To.Number == slip.From.Number:
		return ", the same number unconverted"
	case slip.From.Unit.Logarithmic() && rounding.Digits(slip.To) > 1 && printed.Holds(math.Sqrt(slip.Expected)):
		return ", which is 10^(dB/20), the conversion for a voltage"
	case slip.To.Base() > 0:
		return ", which is " + phrase.WithUnit(phrase.Significant(rules.Round(slip.From.Unit.FromBase(slip.To.Base()), 2), 4), slip.From.Unit)
	}
	return ""
}
