package audit

import (
	"cmp"
	"math"

	"rfaudit/audit/internal/facts"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

func reportRow(r *facts.Row) Row {
	info, rule := r.Method.Info(), r.Rule
	row := Row{
		ID: r.ID, Method: r.Method, Label: cmp.Or(r.Label, r.Section), Unit: info.Unit, LimitUnit: info.LimitUnit, Exposure: r.Exposure, At: r.At,
		FrequencyMHz: printedBase(r.Frequency), DistanceMM: printedBase(r.Distance),
		Reported: printedBase(r.Result), Recomputed: optional(rule.Value), Limit: optional(rule.Limit), Ratio: optional(rule.Share),
		Right: Inputs{FrequencyMHz: optional(rule.MHz), PowerMW: optional(rule.MW), DistanceMM: optional(rule.MM)},
	}
	if r.Printed.Used != nil {
		row.PowerMW = printedBase(&r.Printed.Used.Value)
	}
	if r.ComparesPower() {
		row.Reported = printedBase(r.Printed.Limit)
	}
	if r.IsSafeDistance() && r.Result != nil {
		row.Reported = optional(r.Result.Base() / 10)
	}
	if gain := r.Antenna.Gain; r.IsFarField() && gain > 0 {
		row.Right.PowerMW, row.Right.GainDBi = optional(rule.MW/gain), optional(rules.ToDB(gain))
	}
	if r.IsField() {
		unit := filing.VPerM
		if facts.FieldOf(r.Result) == rules.MagneticField {
			unit = filing.APerM
		}
		row.Unit, row.LimitUnit, row.Ratio = string(unit), string(unit), optional(math.Sqrt(rule.Share))
		row.Recomputed, row.Limit = optional(unit.FromBase(rule.Value)), optional(unit.FromBase(rule.Limit))
		row.Reported = row.Recomputed
	}
	if passes, judged := r.Passes(); judged {
		row.Passes = &passes
	}
	return row
}

func reportSum(s *facts.Total) Sum {
	printed, _ := s.InSumUnits(&s.Total)
	sum := Sum{ID: s.ID, Label: s.Label, Rows: idsOf(s.Rows()), Reported: optional(printed), Limit: optional(s.RuleLimit), At: s.At}
	sum.Recomputed = optional(s.Recomputed)
	if facts.Known(s.Share) {
		sum.Passes = new(!s.Over())
	}
	return sum
}

// optional drops the noise of binary arithmetic, and whatever JSON cannot hold.
func optional(x float64) *float64 {
	if !facts.Known(x) {
		return nil
	}
	if size := math.Abs(x); size > 1e-100 && size < 1e10 {
		x = rules.Round(x, 10-int(math.Floor(math.Log10(size))))
	}
	return &x
}

func printedBase(v *filing.Value) *float64 {
	if v == nil {
		return nil
	}
	return optional(v.Base())
}
