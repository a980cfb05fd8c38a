package facts

import (
	"math"
	"slices"

	"rfaudit/audit/internal/budget"
	"rfaudit/audit/internal/phrase"
	"rfaudit/audit/internal/rounding"
	"rfaudit/extract/filing"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

// Working is how the lab got a row's printed result and limit, as far as the arithmetic shows.
type Working struct {
	// Power is the one that the arithmetic shows, with its gain where that applies.
	Power *budget.Power
	// MHz and MM are the printed inputs, the worst edge of a band, or what was inferred.
	MHz, MM  float64
	Inferred Inferred

	// Checked is false when there is no result, or an input had to be worked back from it.
	Checked bool
	Fit     budget.Fit
	// OtherMHz is the frequency that gives the result, where the printed one does not.
	OtherMHz float64
	// UnderFloor is set when a distance under 5 mm went into the formula.
	UnderFloor bool
	// Doubtful results are contradicted only by an input that may belong to another row.
	Doubtful bool
	// TableSlip is the one slip that gives the result of every row of the table, if there is one.
	TableSlip *Slip

	// ModeMHz is the frequency in the band of the row's mode that the limit is for, where the printed one is in another band.
	ModeMHz float64
	// OtherLimit is set when the printed limit is no reading of the rule's.
	OtherLimit bool
	// AcceptedLimit is the printed limit, where the rule's cannot be known or leaves a choice.
	AcceptedLimit float64
}

// Inferred marks the inputs that are printed nowhere, and were worked back from the result or the limit.
type Inferred struct{ Frequency, Distance, Power, Gain bool }

// tracer finds the Working of one calculation.
type tracer struct {
	*Calculation
	Working
	exhibit *Exhibit
}

func (e *Exhibit) workingOf(c *Calculation) Working {
	t := tracer{c, Working{Power: c.Used, MHz: math.NaN(), MM: c.printedMM(), Fit: budget.TightFit, AcceptedLimit: math.NaN()}, e}
	if c.FrequencyFrom == PrintedFrequency {
		t.MHz = c.Frequency.Base()
	}
	t.traceResult()
	t.traceLimit()
	return t.Working
}

// traceResult traces the printed result to one of the row's powers, and infers the inputs that are missing.
func (t *tracer) traceResult() {
	if t.ComparesPower() || t.IsField() {
		return
	}
	if t.Result == nil || t.Used == nil {
		t.inferPower()
		return
	}
	frequencies := t.honestFrequencies()
	var xs []interval.Interval
	switch {
	case t.IsSafeDistance():
		xs = t.readingsOfLimit()
	case t.MM > 0 || t.Distance != nil && t.Method.HasFloor():
		xs = t.readingsOfDistance(t.Distance)
	default:
		t.inferDistance(frequencies)
		return
	}
	if t.IsExclusionValue() && t.FrequencyFrom <= NamedBand {
		t.inferFrequency(xs)
		if len(frequencies) == 0 {
			return
		}
	}
	t.Checked = true
	if t.trace(t.target(frequencies, xs)) == budget.TightFit {
		return
	}
	if t.isUnderFloor() && t.retrace(t.target(frequencies, only(t.MM))) {
		t.UnderFloor = true
		return
	}
	if !t.isOffInLastDigit(xs) && t.findOtherFrequency(xs) || t.Fit != budget.NoFit {
		return
	}
	if !t.borrowDistance(frequencies) {
		t.acceptMismatch(t.target(frequencies, xs))
	}
}

func (t *tracer) isUnderFloor() bool { return t.MM > 0 && t.MM < t.FloorMM() }

func only(x float64) []interval.Interval { return []interval.Interval{interval.Point(x)} }

// honestFrequencies adds to the row's frequencies their square roots as labs round them.
func (t *tracer) honestFrequencies() []interval.Interval {
	square := func(root float64) float64 { return root * root * 1000 }
	readings := slices.Clone(t.Frequencies)
	if t.FrequencyFrom == NamedBand {
		for i := range readings {
			readings[i] = readings[i].Widen(0.012)
		}
	}
	if t.FrequencyFrom == PrintedFrequency {
		for _, decimals := range []int{2, 3} {
			readings = append(readings, interval.Point(square(rules.Round(math.Sqrt(t.MHz/1000), decimals))))
		}
	}
	if root := t.Printed.RootOfFrequency; root != nil && t.FrequencyFrom < PrintedFrequency {
		readings = append(readings, rounding.Printed(root).Map(square))
	}
	return readings
}

// isOffInLastDigit reports whether only the result was rounded amiss, with no help from a rounded root of the frequency.
func (t *tracer) isOffInLastDigit(xs []interval.Interval) bool {
	if t.Fit != budget.LastDigitFit {
		return false
	}
	_, fit := t.Budget.Trace(t.Budget.Powers, t.target(t.Frequencies, xs))
	return fit != budget.NoFit
}

// trace looks among the row's powers, and then among the gains that the row may have had in mind.
func (t *tracer) trace(target budget.Target) budget.Fit {
	power, fit := t.Budget.Trace(t.Budget.Powers, target)
	own := t.Budget.Gain()
	if fit < budget.LooseFit && t.IsFarField() && (own == nil || own.Value.Origin == filing.Inherited) {
		borrowed := target
		borrowed.Kinds = target.Kinds[:1]
		if own == nil {
			borrowed.Gains = append(borrowed.Gains, numericGain(1))
		}
		for _, v := range t.exhibit.Gains {
			borrowed.Gains = append(borrowed.Gains, budget.NewGain(v))
		}
		if other, otherFit := t.Budget.Trace(t.Budget.Powers, borrowed); otherFit > fit {
			power, fit = other, otherFit
		}
	}
	if t.Fit = fit; power != nil {
		t.Power = power
	}
	return fit
}

// retrace takes another reading of the inputs, if it gives the result from the power that the row uses, in either unit.
func (t *tracer) retrace(target budget.Target) bool {
	same := []*budget.Power{t.Used}
	if twin := t.Budget.Last(func(p *budget.Power) bool { return p.Parent == t.Used && p.Kind == t.Used.Kind && p.Ops == t.Used.Ops }); twin != nil {
		same = append(same, twin)
	}
	power, fit := t.Budget.Trace(same, target)
	if fit == budget.TightFit {
		t.Power, t.Fit = power, fit
	}
	return fit == budget.TightFit
}

func numericGain(ratio float64) budget.Gain {
	return budget.NewGain(&filing.Value{Text: phrase.Figure(ratio), Number: ratio, Step: 1, Origin: filing.Inherited})
}

// findOtherFrequency needs two digits to name another band of the filing, three for another of its channels or
// the other edge of the band, and four for a channel that is merely usual.
func (t *tracer) findOtherFrequency(distances []interval.Interval) bool {
	digits := rounding.Digits(t.Result)
	if !t.IsExclusionValue() || t.FrequencyFrom < PrintedBand || digits < 2 {
		return false
	}
	mayBeRounding := t.Fit == budget.LooseFit && !t.isCopied()
	if t.Fit == budget.LooseFit && digits < either(mayBeRounding, 4, 3) {
		return false
	}
	var candidates []float64
	for _, v := range t.exhibit.Frequencies {
		if digits > 2 || math.Abs(math.Log(v.Base()/t.MHz)) > 0.5 {
			candidates = append(candidates, v.Base())
		}
	}
	if digits > 2 {
		candidates = append(candidates, t.otherEdges()...)
	}
	if digits > 3 {
		candidates = append(candidates, UsualChannels("")...)
	}
	if root := t.Printed.RootOfFrequency; root != nil && digits > 2 {
		candidates = append(candidates, root.Number*root.Number*1000)
	}
	for _, mhz := range candidates {
		target := t.target(only(mhz), distances)
		target.Kinds = target.Kinds[:1]
		if t.retrace(target) {
			t.OtherMHz, t.Doubtful = mhz, mayBeRounding || !t.exhibit.Frequencies.IsSure(t.Frequency)
			return true
		}
	}
	return false
}

// otherEdges lists the far end of the band, where the row stands at one end of it.
func (t *tracer) otherEdges() []float64 {
	bands := [][2]float64{{2402, 2480}, {2405, 2480}, {2412, 2462}, {2412, 2472}, {2422, 2452}, {5180, 5240}, {5260, 5320}, {5500, 5700}, {5745, 5825}}
	if t.Band != nil {
		bands = slices.Insert(bands, 0, [2]float64{t.Band.Low.Base(), t.Band.High.Base()})
	}
	var edges []float64
	for _, band := range bands {
		if end := slices.IndexFunc(band[:], interval.Point(t.MHz).Holds); end >= 0 {
			edges = append(edges, band[1-end])
		}
	}
	return edges
}

// isCopied reports whether an earlier row at another frequency prints the same power and result, which follow there to the digit.
func (t *tracer) isCopied() bool {
	return t.exhibit.SomeRow(func(other *Row) bool {
		return other.Filed.Checked && other.Filed.Fit == budget.TightFit && other.Group == t.Group && other.Filed.MHz != t.MHz &&
			other.Result.Number == t.Result.Number && other.Used.Exact == t.Used.Exact
	})
}

// borrowDistance tries the filing's other distances, where the row's was taken from elsewhere.
func (t *tracer) borrowDistance(frequencies []interval.Interval) bool {
	if t.IsSafeDistance() || t.Distance.Origin != filing.Inherited {
		return false
	}
	for _, v := range t.exhibit.Distances {
		if t.retrace(t.target(frequencies, t.readingsOfDistance(v))) {
			t.MM = v.Base()
			return true
		}
	}
	// A distance at which the method cannot be used was more likely quoted from the regulation.
	if !rules.InScope(t.Method, t.MHz, t.MM) {
		for _, mm := range t.UsualDistances() {
			if t.retrace(t.target(frequencies, only(mm))) {
				t.MM, t.Inferred.Distance = mm, true
				return true
			}
		}
	}
	return false
}

// acceptMismatch settles on the power that the result should have come from.
func (t *tracer) acceptMismatch(target budget.Target) {
	implied, gain := target.Exact[0].Mid(), t.Budget.Gain()
	t.Power = t.Budget.Expect(t.Used, target.Kinds[0], implied, 0)
	withGain := func(ratio float64) *budget.Power {
		target.Gains, target.Kinds = []budget.Gain{numericGain(ratio)}, target.Kinds[:1]
		power, _ := t.Budget.Trace([]*budget.Power{t.Used}, target)
		return power
	}
	switch {
	case t.Power == nil:
		t.Power, t.Inferred.Gain, t.Checked = withGain(implied/t.Used.Exact), true, false
	case !t.IsFarField() || gain == nil:
	case t.Used.Kind != filing.Conducted && !t.Used.Ops.Has(budget.ApplyGain) && target.Exact[0].Overlaps(t.Used.Range().Scale(gain.Exact)):
		// A power that is called radiated was given the gain as well, which errs on the safe side.
		t.Fit = budget.LooseFit
	case gain.Value.Origin == filing.Inherited && t.Used.Kind == filing.Conducted:
		if radiated := withGain(1); radiated != nil && t.exhibit.declares(budget.Implied(filing.EIRP, t.Used.Exact)) {
			// A power with no label is the EIRP that the filing declares.
			t.Power, t.Fit = radiated, budget.TightFit
		} else {
			t.Doubtful = !t.exhibit.Gains.IsSure(gain.Value)
		}
	}
	if t.IsSafeDistance() && t.Result.Base() == rules.MobileMM && t.Power != nil && t.Power.Exact < implied {
		// Mobile devices are given 20 cm, however short their safe distance.
		t.Fit = budget.LooseFit
	}
	if t.IsExclusionValue() && !t.exhibit.Frequencies.IsSure(t.Frequency) && t.Power != nil {
		t.Doubtful = math.Abs(t.Power.Exact/implied-1) < 0.03
	}
}
