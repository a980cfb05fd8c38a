package facts

import (
	"math"
	"slices"

	"rfaudit/audit/internal/budget"
	"rfaudit/audit/internal/rounding"
	"rfaudit/extract/filing"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

// piSpread covers pi as 3.14 or 3.142, 1/(4 pi) as 0.0795 or 0.0796, and 30 P G / (377 d^2).
var piSpread = interval.Interval{Lo: 0.9994, Hi: 1.001}

// powerFor turns the method's formula round. x is the distance, or for a safe distance the limit.
func (c *Calculation) powerFor(result, mhz, x interval.Interval) interval.Interval {
	// Every formula rises or falls with each input, so the corners bound it.
	perMW := func(mhz, x float64) float64 { return c.Method.Result(1, mhz, x) }
	power := result.Div(interval.Point(perMW(mhz.Lo, x.Hi)).Hull(interval.Point(perMW(mhz.Hi, x.Lo))))
	if c.IsSafeDistance() {
		power = power.Mul(power)
	}
	if c.IsFarField() {
		power = power.Mul(piSpread)
	}
	return power
}

// target is the power that the printed result implies for any of the frequencies and distances (or limits).
func (c *Calculation) target(frequencies, xs []interval.Interval) budget.Target {
	t := budget.Target{Prefer: c.Used, Kinds: []filing.PowerKind{filing.EIRP, filing.ERP}}
	if c.IsExclusionValue() {
		t.WholeMW, t.Kinds = true, []filing.PowerKind{filing.Conducted, filing.EIRP, filing.ERP}
		if i := slices.Index(t.Kinds, c.Used.Kind); i > 0 {
			t.Kinds[0], t.Kinds[i] = t.Kinds[i], t.Kinds[0]
		}
	} else {
		frequencies = only(0)
	}
	exact := rounding.Printed(c.Result)
	if c.Result.Bound == "<" {
		exact.Lo = 0
	}
	for _, mhz := range frequencies {
		for _, x := range xs {
			t.Exact = append(t.Exact, c.powerFor(exact, mhz, x))
			t.Near = append(t.Near, c.powerFor(rounding.LastDigit(c.Result), mhz, x))
		}
	}
	return t
}

// readingsOfDistance lists the distances that a lab may honestly put in the formula for a printed one.
func (c *Calculation) readingsOfDistance(v *filing.Value) []interval.Interval {
	mm := v.Base()
	if c.Method.HasFloor() && mm <= rules.MinDistanceMM {
		return only(rules.MinDistanceMM)
	}
	readings := only(mm)
	if math.Abs(math.Remainder(mm, 5)) > 1e-9 {
		readings[0] = rounding.Printed(v)
	}
	if c.IsExclusion() {
		readings = append(readings, interval.Point(rules.Round(mm, 0)))
	}
	return readings
}

// readingsOfLimit lists the limits that a safe distance may have been worked out with.
func (c *Calculation) readingsOfLimit() []interval.Interval {
	var readings []interval.Interval
	if v := c.Printed.Limit; v != nil && v.Base() > 0 {
		readings = only(v.Base())
		if rounding.Digits(v) > 1 && !rounding.IsRound(v) {
			readings = append(readings, rounding.Printed(v))
		}
	}
	for _, mhz := range c.Frequencies {
		if limit := c.LimitsOver(mhz, c.printedMM()); Known(limit.Lo) {
			readings = append(readings, limit)
		}
	}
	if len(readings) == 0 {
		return slices.Concat(only(1), only(0.2), only(5))
	}
	return readings
}

// FiledX is the distance, or for a safe distance the limit, that the filing put in its formula.
func (r *Row) FiledX() float64 {
	switch {
	case r.IsSafeDistance():
		return r.readingsOfLimit()[0].Lo
	case r.Distance == nil:
		return max(r.Filed.MM, r.FloorMM())
	}
	return max(r.Distance.Base(), r.FloorMM())
}

// FiledResult is the result that the filing's frequency and distance give for a power.
func (r *Row) FiledResult(mW float64) float64 { return r.Method.Result(mW, r.Filed.MHz, r.FiledX()) }

// FiledShare is the printed result, or the power, over the printed limit.
func (r *Row) FiledShare() (share interval.Interval, known bool) {
	limit := interval.Point(r.Rule.Limit)
	if r.Printed.Limit != nil && r.LimitMethod() == r.Method {
		limit = interval.Point(r.Printed.Limit.Base())
		if !r.Filed.OtherLimit && Known(r.Rule.Limit) {
			limit = limit.Hull(interval.Point(r.Rule.Limit))
		}
	}
	switch {
	case !(limit.Lo > 0), r.IsSafeDistance():
	case r.Result != nil:
		return rounding.Printed(r.Result).Div(limit), true
	case r.ComparesPower() && r.Filed.Power != nil:
		return r.Filed.Power.Range().Div(limit), true
	}
	return interval.Interval{}, false
}

// OverAsFiled reports whether the printed figures themselves are over the printed limit.
func (r *Row) OverAsFiled() bool {
	share, known := r.FiledShare()
	return known && IsOver(share.Mid())
}

// FiledEstimates lists the estimated SAR from the power as filed, rounded or not, and from the printed result.
func (r *Row) FiledEstimates() []interval.Interval {
	estimate := func(mW float64) float64 { return rules.EstimatedSAR(mW, r.Rule.MM, r.Rule.MHz, r.Exposure) }
	estimates := []interval.Interval{r.Filed.Power.Range().Map(estimate), interval.Point(estimate(rules.Round(r.Filed.Power.Exact, 0)))}
	if r.Result != nil {
		estimates = append(estimates, rounding.Printed(r.Result).Scale(either(r.Exposure.Extremity, 1/18.75, 1/7.5)))
	}
	return estimates
}
