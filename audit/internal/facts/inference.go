package facts

import (
	"math"
	"slices"

	"rfaudit/audit/internal/budget"
	"rfaudit/extract/filing"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

// inferPower gives a row without a result its EIRP, and works the power of a row without one back from the result.
func (t *tracer) inferPower() {
	if t.Used != nil {
		if t.IsFarField() {
			if eirp := t.Budget.Expect(t.Used, filing.EIRP, t.Used.Exact, 0); eirp != nil {
				t.Power = eirp
			}
		}
		return
	}
	if t.Result == nil {
		return
	}
	kind, x := filing.EIRP, t.MM
	if t.IsExclusionValue() {
		kind, x = filing.Conducted, max(t.MM, rules.MinDistanceMM)
	} else if t.IsSafeDistance() {
		x = t.readingsOfLimit()[0].Lo
	}
	if mW := t.powerFor(interval.Point(t.Result.Base()), interval.Point(t.Subject.HighMHz), interval.Point(x)).Mid(); Known(mW) {
		t.Power, t.Inferred.Power = budget.Implied(kind, mW), true
	}
}

// inferDistance takes a usual distance if one gives the result, and otherwise solves for it.
func (t *tracer) inferDistance(frequencies []interval.Interval) {
	t.Inferred.Distance = true
	if t.IsExclusionValue() && len(frequencies) == 0 {
		t.MM = rules.MinDistanceMM
		t.inferFrequency(only(t.MM))
		return
	}
	for _, mm := range t.UsualDistances() {
		if t.trace(t.target(frequencies, only(mm))) >= budget.LooseFit {
			t.MM = mm
			break
		}
		t.Power = t.Used
	}
	if !(t.MM > 0) {
		t.Fit, t.MM = budget.TightFit, math.NaN()
		t.inferPower()
		if t.IsExclusionValue() {
			t.MM = t.Method.Result(t.Power.Exact, frequencies[0].Hi, 1) / t.Result.Base()
		} else if t.Power.Kind != filing.Conducted {
			t.MM = rules.SafeDistance(t.Power.Exact, t.Result.Base())
		}
	}
	if t.IsExclusionValue() && t.FrequencyFrom == NamedBand {
		t.inferFrequency(only(t.MM))
	}
}

// inferFrequency solves an exclusion value for its frequency, and takes the nearest usual channel that gives the same digits.
func (t *tracer) inferFrequency(distances []interval.Interval) {
	t.Inferred.Frequency = !t.namesBand()
	if root := t.Printed.RootOfFrequency; root != nil {
		t.MHz = root.Number * root.Number * 1000
		return
	}
	if t.namesBand() {
		return
	}
	solved := math.Pow(t.Result.Base()*distances[0].Mid()/t.Used.Exact, 2) * 1000
	candidates := UsualChannels(t.Subject.Radio())
	slices.SortStableFunc(candidates, func(x, y float64) int { return int(math.Abs(x-solved) - math.Abs(y-solved)) })
	for _, mhz := range candidates {
		if t.retrace(t.target(only(mhz), distances)) {
			t.MHz = mhz
			return
		}
	}
	inBand := slices.ContainsFunc(t.Frequencies, func(band interval.Interval) bool { return band.Widen(0.012).Holds(solved) })
	if solved > 0 && Known(solved) && (inBand || t.FrequencyFrom == NoFrequency) {
		t.MHz = solved
	}
}

// inferFromLimit finds a usual frequency and distance, where they are missing, that give the printed limit.
func (t *tracer) inferFromLimit(printed interval.Interval) {
	frequencies, distances := []float64{t.MHz}, []float64{t.MM}
	if t.Inferred.Frequency && !Known(t.MHz) {
		frequencies = append(UsualChannels(t.Subject.Radio()), 835, 1900, 900, 450)
	}
	if t.Inferred.Distance && !Known(t.MM) {
		distances = t.UsualDistances()
	}
	for _, slack := range []float64{0, 0.08} {
		for _, mm := range distances {
			for _, mhz := range frequencies {
				if printed.Widen(slack).Holds(t.LimitAt(mhz, mm)) {
					t.MHz, t.MM = mhz, mm
					return
				}
			}
		}
	}
}
