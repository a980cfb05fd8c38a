package audit

import (
	"math"
	"slices"

	"rfaudit/audit/internal/chain"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// follow says whether the printed result follows from the printed inputs, and if not, what it does follow from.
type follow struct {
	// checked is false when there is no result, or an input had to be worked back from it.
	checked bool
	fit     chain.Fit
	// otherMHz is the frequency that gives the result, where the printed one does not.
	otherMHz float64
	// underFloor is set when a distance under 5 mm went into the formula.
	underFloor bool
	// doubtful results are contradicted only by an input that may belong to another row.
	doubtful bool
}

// piSpread covers pi as 3.14 or 3.142, 1/(4 pi) as 0.0795 or 0.0796, and 30 P G / (377 d^2).
var piSpread = chain.Span{Low: 0.9994, High: 1.001}

// formula is the row's result for a power, in base units. For a safe distance, x is the limit; otherwise it is the distance.
func (l *line) formula(mW, mhz, x float64) float64 {
	switch l.method {
	case rules.SARExclusion:
		return rules.ExclusionValue(mW, x, mhz)
	case rules.MPEDistance:
		return rules.SafeDistance(mW, x)
	}
	return rules.PowerDensity(mW, x)
}

// powerFor turns the formula round.
func (l *line) powerFor(result, mhz, x chain.Span) chain.Span {
	switch l.method {
	case rules.SARExclusion:
		return result.Times(x).Over(mhz.Scale(0.001).Map(math.Sqrt))
	case rules.MPEDistance:
		return result.Times(result).Times(x).Scale(4 * math.Pi / 100).Times(piSpread)
	}
	return result.Times(x).Times(x).Scale(4 * math.Pi / 100).Times(piSpread)
}

// target is the power that the printed result implies for any of the frequencies and distances (or limits).
func (l *line) target(frequencies, xs []chain.Span) chain.Target {
	t := chain.Target{Prefer: l.used, Kinds: []filing.PowerKind{filing.EIRP, filing.ERP}}
	if l.method == rules.SARExclusion {
		t.WholeMW, t.Kinds = true, []filing.PowerKind{filing.Conducted, filing.EIRP, filing.ERP}
		if i := slices.Index(t.Kinds, l.used.Kind); i > 0 {
			t.Kinds[0], t.Kinds[i] = t.Kinds[i], t.Kinds[0]
		}
	} else {
		frequencies = []chain.Span{{}}
	}
	exact := chain.Printed(l.result)
	if l.result.Bound == "<" {
		exact.Low = 0
	}
	for _, mhz := range frequencies {
		for _, x := range xs {
			t.Spans = append(t.Spans, l.powerFor(exact, mhz, x))
			t.Near = append(t.Near, l.powerFor(chain.LastDigit(l.result), mhz, x))
		}
	}
	return t
}

// readingsOfDistance lists the distances that a lab may honestly put in the formula for a printed one.
func (l *line) readingsOfDistance(v *filing.Value) []chain.Span {
	mm := v.Base()
	if l.hasFloor() && mm <= rules.MinDistanceMM {
		return []chain.Span{chain.Point(rules.MinDistanceMM)}
	}
	readings := []chain.Span{chain.Point(mm)}
	if math.Abs(math.Remainder(mm, 5)) > 1e-9 {
		readings[0] = chain.Printed(v)
	}
	if l.isExclusion() {
		readings = append(readings, chain.Point(rules.Round(mm, 0)))
	}
	return readings
}

// readingsOfLimit lists the limits that a safe distance may have been worked out with.
func (l *line) readingsOfLimit() []chain.Span {
	var readings []chain.Span
	if l.row.Limit != nil && l.row.Limit.Base() > 0 {
		readings = append(readings, chain.Point(l.row.Limit.Base()))
		if chain.Digits(l.row.Limit) > 1 && !chain.IsRound(l.row.Limit) {
			readings = append(readings, chain.Printed(l.row.Limit))
		}
	}
	for _, mhz := range l.frequencies {
		if limit := l.limitsOver(mhz, l.exposure); isNumber(limit.Low) {
			readings = append(readings, limit)
		}
	}
	if len(readings) == 0 {
		return []chain.Span{chain.Point(1), chain.Point(0.2), chain.Point(5)}
	}
	return readings
}

// honestFrequencies adds to the row's frequencies their square roots as labs round them.
func (l *line) honestFrequencies() []chain.Span {
	square := func(root float64) float64 { return root * root * 1000 }
	readings := slices.Clone(l.frequencies)
	if l.basis == namedBand {
		for i := range readings {
			readings[i] = readings[i].Widen(0.012)
		}
	}
	if l.basis == printedFrequency {
		for _, decimals := range []int{2, 3} {
			readings = append(readings, chain.Point(square(rules.Round(math.Sqrt(l.mhz/1000), decimals))))
		}
	}
	if root := l.row.RootOfFrequency; root != nil && l.basis < printedFrequency {
		readings = append(readings, chain.Printed(root).Map(square))
	}
	return readings
}

// followResult traces the printed result to one of the row's powers, and infers the inputs that are missing.
func (a *analysis) followResult(l *line) {
	l.follow.fit = chain.TightFit
	if l.comparesPower() {
		return
	}
	if l.result == nil || l.used == nil {
		l.inferPower()
		return
	}
	frequencies, xs := l.honestFrequencies(), l.readingsOfLimit
	if l.method != rules.MPEDistance {
		if !(l.mm > 0) && (l.Distance == nil || !l.hasFloor()) {
			a.inferDistance(l, frequencies)
			return
		}
		xs = func() []chain.Span { return l.readingsOfDistance(l.Distance) }
	}
	if l.method == rules.SARExclusion && l.basis <= namedBand {
		l.inferFrequency(xs())
		if len(frequencies) == 0 {
			return
		}
	}
	l.follow.checked = true
	if a.trace(l, l.target(frequencies, xs())) == chain.TightFit {
		return
	}
	if l.hasFloor() && l.mm > 0 && l.mm < rules.MinDistanceMM && l.retrace(l.target(frequencies, []chain.Span{chain.Point(l.mm)})) {
		l.follow.underFloor = true
		return
	}
	if !l.isOffInLastDigit(xs()) && a.findOtherFrequency(l, xs()) || l.follow.fit != chain.NoFit {
		return
	}
	if !a.borrowDistance(l, frequencies) {
		a.acceptMismatch(l, l.target(frequencies, xs()))
	}
}

// isOffInLastDigit reports whether only the result was rounded amiss, with no help from a rounded root of the frequency.
func (l *line) isOffInLastDigit(xs []chain.Span) bool {
	if l.follow.fit != chain.LastDigitFit {
		return false
	}
	_, fit := l.chain.Trace(l.chain.Powers, l.target(l.frequencies, xs))
	return fit != chain.NoFit
}

// trace looks among the row's powers, and then among the gains that the row may have had in mind.
func (a *analysis) trace(l *line, t chain.Target) chain.Fit {
	power, fit := l.chain.Trace(l.chain.Powers, t)
	own := l.chain.Gain()
	if fit < chain.LooseFit && l.needsGain() && (own == nil || own.Value.Origin == filing.Inherited) {
		borrowed := t
		borrowed.Kinds = t.Kinds[:1]
		if own == nil {
			borrowed.Gains = append(borrowed.Gains, numericGain(1))
		}
		for _, v := range a.allGains {
			borrowed.Gains = append(borrowed.Gains, chain.NewGain(v))
		}
		if other, otherFit := l.chain.Trace(l.chain.Powers, borrowed); otherFit > fit {
			power, fit = other, otherFit
		}
	}
	if l.follow.fit = fit; power != nil {
		l.power = power
	}
	return fit
}

// retrace takes another reading of the inputs, if it gives the result from the power that the row uses.
func (l *line) retrace(t chain.Target) bool {
	power, fit := l.chain.Trace([]*chain.Power{l.used}, t)
	if fit == chain.TightFit {
		l.power, l.follow.fit = power, fit
	}
	return fit == chain.TightFit
}

func numericGain(ratio float64) chain.Gain {
	return chain.NewGain(&filing.Value{Text: figure(ratio), Number: ratio, Step: 1, Origin: filing.Inherited})
}

// findOtherFrequency needs two digits to name another band of the filing, three for another of its channels,
// and four for a channel that is merely usual.
func (a *analysis) findOtherFrequency(l *line, distances []chain.Span) bool {
	digits, fit := chain.Digits(l.result), l.follow.fit
	if l.method != rules.SARExclusion || l.basis < printedBand || digits < 2 {
		return false
	}
	mayBeRounding := fit == chain.LooseFit && !a.isCopied(l)
	if fit == chain.LooseFit && digits < either(mayBeRounding, 4, 3) {
		return false
	}
	var candidates []float64
	for _, v := range a.allFrequencies {
		if digits > 2 || math.Abs(math.Log(v.Base()/l.mhz)) > 0.5 {
			candidates = append(candidates, v.Base())
		}
	}
	if digits > 3 {
		candidates = append(candidates, usualChannels("")...)
	}
	if root := l.row.RootOfFrequency; root != nil && digits > 2 {
		candidates = append(candidates, root.Number*root.Number*1000)
	}
	for _, mhz := range candidates {
		t := l.target([]chain.Span{chain.Point(mhz)}, distances)
		t.Kinds = t.Kinds[:1]
		if l.retrace(t) {
			l.follow.otherMHz, l.follow.doubtful = mhz, mayBeRounding || l.Frequency != nil && !isSure(l.Frequency, a.allFrequencies)
			return true
		}
	}
	return false
}

// isCopied reports whether a row at another frequency prints the same power and result, which follow there to the digit.
func (a *analysis) isCopied(l *line) bool {
	return a.someRow(func(other *line) bool {
		return other.follow.checked && other.follow.fit == chain.TightFit && other.Group == l.Group && other.mhz != l.mhz &&
			other.result.Number == l.result.Number && other.used.Exact == l.used.Exact
	})
}

// borrowDistance tries the filing's other distances, where the row's was taken from elsewhere.
func (a *analysis) borrowDistance(l *line, frequencies []chain.Span) bool {
	if l.method == rules.MPEDistance || l.Distance.Origin != filing.Inherited {
		return false
	}
	for _, v := range a.allDistances {
		if l.retrace(l.target(frequencies, l.readingsOfDistance(v))) {
			l.mm = v.Base()
			return true
		}
	}
	// A distance at which the method cannot be used was more likely quoted from the regulation.
	if !rules.InScope(l.method, l.mhz, l.mm) {
		for _, mm := range l.usualDistances() {
			if l.retrace(l.target(frequencies, []chain.Span{chain.Point(mm)})) {
				l.mm, l.inferred.distance = mm, true
				return true
			}
		}
	}
	return false
}

// acceptMismatch settles on the power that the result should have come from.
func (a *analysis) acceptMismatch(l *line, t chain.Target) {
	implied, gain := t.Spans[0].Mid(), l.chain.Gain()
	l.power = l.chain.Expect(l.used, t.Kinds[0], implied, 0)
	withGain := func(ratio float64) *chain.Power {
		t.Gains, t.Kinds = []chain.Gain{numericGain(ratio)}, t.Kinds[:1]
		power, _ := l.chain.Trace([]*chain.Power{l.used}, t)
		return power
	}
	switch {
	case l.power == nil:
		l.power, l.inferred.gain, l.follow.checked = withGain(implied/l.used.Exact), true, false
	case !l.needsGain() || gain == nil:
	case l.used.Kind != filing.Conducted && !l.used.Ops.Has(chain.ApplyGain) && t.Spans[0].Meets(l.used.Range().Scale(gain.Exact)):
		// A power that is called radiated was given the gain as well, which errs on the safe side.
		l.follow.fit = chain.LooseFit
	case gain.Value.Origin == filing.Inherited && l.used.Kind == filing.Conducted:
		l.follow.doubtful = !isSure(gain.Value, a.allGains) || withGain(1) != nil
	}
	if l.method == rules.MPEDistance && l.result.Base() == 200 && l.power != nil && l.power.Exact < implied {
		// Mobile devices are given 20 cm, however short their safe distance.
		l.follow.fit = chain.LooseFit
	}
	if l.method == rules.SARExclusion && l.Frequency != nil && !isSure(l.Frequency, a.allFrequencies) && l.power != nil {
		l.follow.doubtful = math.Abs(l.power.Exact/implied-1) < 0.03
	}
}
