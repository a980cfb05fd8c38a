package facts

import (
	"cmp"
	"math"
	"slices"

	"rfaudit/audit/internal/rounding"
	"rfaudit/extract/filing"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

// LimitMethod is the method whose limit the row prints: an exclusion row may print a power threshold.
func (c *Calculation) LimitMethod() rules.Method {
	if v := c.Printed.Limit; c.IsExclusionValue() && v != nil && v.Number != 3 && v.Number != 7.5 &&
		(v.Unit == filing.MW || v.Unit == filing.DBm || v.Unit == filing.W) {
		return rules.SARExclusionPower
	}
	return c.Method
}

// LimitAt is the rule's limit in the quantity that the row compares.
func (c *Calculation) LimitAt(mhz, mm float64) float64 { return c.LimitFor(c.Exposure, mhz, mm) }

// LimitFor is LimitAt for another exposure.
func (c *Calculation) LimitFor(e rules.Exposure, mhz, mm float64) float64 {
	// The rules round E, H and S apart, so the limit is that of the quantity which the row prints.
	if field := FieldOf(either(c.IsField(), c.Result, cmp.Or(c.Printed.Limit, c.Result))); field != "" {
		if limit := rules.FieldLimit(c.Method, field, mhz, e); Known(limit) || c.IsField() {
			return either(field == rules.ElectricField, filing.VPerM, filing.APerM).ToBase(limit)
		}
	}
	if c.IsField() {
		return math.NaN()
	}
	if c.isFlatISEDTable() {
		mm = orElse(mm, rules.MinDistanceMM)
	}
	return rules.Limit(c.LimitMethod(), mhz, mm, e)
}

// LimitsOver is the range of the rule's limit across a band.
func (c *Calculation) LimitsOver(band interval.Interval, mm float64) interval.Interval {
	return band.Map(func(mhz float64) float64 { return c.LimitAt(mhz, mm) })
}

// worstEdge is the end of a band at which the row comes nearest to its limit.
func (c *Calculation) worstEdge(band interval.Interval, mm float64) float64 {
	mm = orElse(mm, c.UsualDistances()[0])
	if !c.IsExclusionValue() && c.LimitAt(band.Lo, mm) < c.LimitAt(band.Hi, mm) {
		return band.Lo
	}
	return band.Hi
}

// PrintedLimit is what the printed limit stands for. A coarse "1" must not pass for 0.6, so rounding counts only so far.
func (c *Calculation) PrintedLimit() interval.Interval {
	v := c.Printed.Limit
	slack := 0.0015
	if FieldOf(v) != "" && (c.Regulator() != rules.EU || v.Unit != filing.VPerM) {
		// Labs also work the field out from the density, which the tables round apart.
		slack = 0.04
	}
	printed, near := rounding.Printed(v), interval.Point(v.Base()).Widen(0.06)
	return interval.Interval{Lo: max(printed.Lo, near.Lo), Hi: min(printed.Hi, near.Hi)}.Widen(slack)
}

// PrintsLimitInBand reports whether the printed limit is the rule's for any frequency that the row may stand for.
func (c *Calculation) PrintsLimitInBand(mm float64) bool {
	return slices.ContainsFunc(c.Frequencies, func(f interval.Interval) bool { return c.PrintedLimit().Overlaps(c.LimitsOver(f, mm)) })
}

// traceLimit settles the frequency and distance at which the rule is applied, and holds the printed limit against the rule's.
func (t *tracer) traceLimit() {
	t.settleFrequency()
	if t.NeedsDistance() && t.Distance == nil && t.Result == nil {
		t.Inferred.Distance = true
	}
	if t.Printed.Limit == nil || !(t.Printed.Limit.Base() > 0) {
		if t.Inferred.Distance && t.Method.HasFloor() && !Known(t.MM) {
			t.MM = rules.MinDistanceMM
		}
		return
	}
	printed := t.PrintedLimit()
	lacksInput := t.Inferred.Frequency && t.FrequencyFrom == NoFrequency || t.Inferred.Distance && t.ComparesPower()
	if lacksInput && t.LimitMethod() != rules.SARExclusion {
		t.takeLimitAsPrinted(printed)
		return
	}
	right := t.LimitAt(t.MHz, t.MM)
	if !Known(right) || printed.Holds(right) || t.isOtherReadingOfLimit(printed) {
		return
	}
	if t.isUnderFloor() && printed.Holds(t.limitUnderFloor()) {
		t.UnderFloor = true
		return
	}
	if t.ModeMHz = t.frequencyOfMode(printed); t.ModeMHz > 0 {
		t.MHz = t.ModeMHz
		return
	}
	t.OtherLimit = true
}

// frequencyOfMode finds a frequency of the filing that lies in the band of the row's mode and gives its printed limit,
// where the row's own frequency does neither. It is 0 if there is none.
func (t *tracer) frequencyOfMode(printed interval.Interval) float64 {
	if t.FrequencyFrom != PrintedFrequency || !t.Subject.InLabel || t.InBandOfMode(t.MHz) {
		return 0
	}
	for _, v := range t.exhibit.Frequencies {
		if t.InBandOfMode(v.Base()) && printed.Holds(t.LimitAt(v.Base(), t.MM)) {
			return v.Base()
		}
	}
	return 0
}

// InBandOfMode reports whether a frequency is in a band that the transmitter's name stands for, or just beyond its edge.
func (t *Transmitter) InBandOfMode(mhz float64) bool {
	return slices.ContainsFunc(t.Subject.Bands, func(b rules.Band) bool {
		return interval.Interval{Lo: b.LowMHz, Hi: b.HighMHz}.Widen(BandSlack).Holds(mhz)
	})
}

// isShareOfFieldLimit reports whether a charger prints the part of the limit that KDB 680106 asks for: half, or 30% in v02.
func (t *tracer) isShareOfFieldLimit(printed interval.Interval, mhz float64) bool {
	limit := t.LimitAt(mhz, t.MM)
	return t.IsField() && (printed.Holds(limit*rules.ChargerShare*rules.ChargerShare) || printed.Holds(limit*0.3*0.3))
}

// takeLimitAsPrinted works the inputs that are missing back from the limit, or else accepts it.
func (t *tracer) takeLimitAsPrinted(printed interval.Interval) {
	const chargerMHz = 0.125
	if t.isShareOfFieldLimit(printed, chargerMHz) {
		t.AcceptedLimit = t.LimitAt(chargerMHz, t.MM)
		return
	}
	t.inferFromLimit(printed)
	// Step c) has one threshold for every distance up to 50 mm.
	if t.Method == rules.SARExclusionPower && t.MHz < 100 && t.MM <= 50 {
		t.Inferred.Distance = false
	}
	if !t.ComparesPower() {
		t.MHz = math.NaN()
	}
	if !t.ComparesPower() || !Known(t.LimitAt(t.MHz, t.MM)) {
		t.AcceptedLimit = t.Printed.Limit.Base()
	}
}

// settleFrequency takes a range at its worst edge. Of the bands that a name may stand for, the printed figures choose.
func (t *tracer) settleFrequency() {
	if t.FrequencyFrom == NoFrequency {
		t.Inferred.Frequency = t.Method.Needs(rules.FrequencyInput)
	}
	if t.FrequencyFrom == NoFrequency || Known(t.MHz) {
		return
	}
	band := t.Frequencies[0]
	if t.FrequencyFrom == NamedBand {
		mm := orElse(t.MM, t.UsualDistances()[0])
		limits := interval.Point(t.LimitAt(band.Lo, mm))
		for _, other := range slices.Backward(t.Frequencies) {
			over := t.LimitsOver(other, mm)
			if limits = limits.Hull(over); t.Printed.Limit != nil && t.PrintedLimit().Overlaps(over) {
				band = other
			}
		}
		t.Inferred.Frequency = (limits.Lo != limits.Hi || t.IsExclusionValue()) && !t.namesBand()
	}
	t.MHz = t.worstEdge(band, t.MM)
}

// isOtherReadingOfLimit accepts a limit for a frequency that rounds to the printed one, and the choices that the rule leaves open.
func (t *tracer) isOtherReadingOfLimit(printed interval.Interval) bool {
	if t.FrequencyFrom == PrintedFrequency && t.PrintsLimitInBand(t.MM) || t.isShareOfFieldLimit(printed, t.MHz) {
		return true
	}
	if len(t.exhibit.Said.Implant) > 0 && t.ComparesPower() && t.Printed.Limit.Base() == rules.ImplantMW {
		t.AcceptedLimit = rules.ImplantMW
		return true
	}
	switch t.LimitMethod() {
	case rules.SARExclusionPower:
		// The appendices start from a rounded threshold at 50 mm, and the distance may be rounded too.
		fromTable := (t.MM > 50 || t.MHz < 100) && math.Abs(t.Printed.Limit.Base()-t.LimitAt(t.MHz, t.MM)) <= 2
		return fromTable || printed.Holds(t.LimitAt(t.MHz, rules.Round(t.MM, 0)))
	case rules.ISEDSAR:
		nearer := max(math.Floor(t.MM/5)*5, rules.MinDistanceMM)
		low, high := t.LimitAt(t.MHz, nearer), t.LimitAt(t.MHz, nearer+5)
		if interpolated := low + (high-low)*max(t.MM-nearer, 0)/5; printed.Holds(interpolated) {
			t.AcceptedLimit = interpolated
			return true
		}
		return printed.Holds(low)
	}
	return false
}

// limitUnderFloor extends a threshold below 5 mm, as the rule forbids. Both thresholds are powers of the distance.
func (t *tracer) limitUnderFloor() float64 {
	atFloor, atTwice := t.LimitAt(t.MHz, 5), t.LimitAt(t.MHz, 10)
	return atFloor * math.Pow(t.MM/5, math.Log2(atTwice/atFloor))
}

// BandSlack widens a band by a share of its frequency. Labs calculate at the edge of the allocation, a little beyond their last channel.
const BandSlack = 0.016
