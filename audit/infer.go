package audit

import (
	"math"
	"slices"

	"rfaudit/audit/internal/chain"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// usualDistances are the separations, in mm, at which labs calculate.
func (l *line) usualDistances() []float64 {
	if l.hasFloor() {
		return []float64{5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 200}
	}
	return []float64{200, 250, 300, 400, 500, 1000}
}

// inferPower gives a row without a result its EIRP, and works the power of a row without one back from the result.
func (l *line) inferPower() {
	if l.used != nil {
		if l.needsGain() {
			if eirp := l.chain.Expect(l.used, filing.EIRP, l.used.Exact, 0); eirp != nil {
				l.power = eirp
			}
		}
		return
	}
	if l.result == nil {
		return
	}
	kind, x := filing.EIRP, l.mm
	switch l.method {
	case rules.SARExclusion:
		kind, x = filing.Conducted, max(l.mm, rules.MinDistanceMM)
	case rules.MPEDistance:
		x = l.readingsOfLimit()[0].Low
	}
	if mW := l.powerFor(chain.Point(l.result.Base()), chain.Point(l.subject.HighMHz), chain.Point(x)).Mid(); isNumber(mW) {
		l.power, l.inferred.power = chain.Implied(kind, mW), true
	}
}

// inferDistance takes a usual distance if one gives the result, and otherwise solves for it.
func (a *analysis) inferDistance(l *line, frequencies []chain.Span) {
	l.inferred.distance = true
	if l.method == rules.SARExclusion && len(frequencies) == 0 {
		l.mm = rules.MinDistanceMM
		l.inferFrequency([]chain.Span{chain.Point(l.mm)})
		return
	}
	for _, mm := range l.usualDistances() {
		if a.trace(l, l.target(frequencies, []chain.Span{chain.Point(mm)})) >= chain.LooseFit {
			l.mm = mm
			break
		}
		l.power = l.used
	}
	if !(l.mm > 0) {
		l.follow.fit, l.mm = chain.TightFit, math.NaN()
		l.inferPower()
		if l.method == rules.SARExclusion {
			l.mm = l.formula(l.power.Exact, frequencies[0].High, 1) / l.result.Base()
		} else if l.power.Kind != filing.Conducted {
			l.mm = rules.SafeDistance(l.power.Exact, l.result.Base())
		}
	}
	if l.method == rules.SARExclusion && l.basis == namedBand {
		l.inferFrequency([]chain.Span{chain.Point(l.mm)})
	}
}

// inferFrequency solves an exclusion value for its frequency, and takes the nearest usual channel that gives the same digits.
func (l *line) inferFrequency(distances []chain.Span) {
	l.inferred.frequency = !l.namesBand()
	solved := math.Pow(l.result.Base()*distances[0].Mid()/l.used.Exact, 2) * 1000
	if root := l.row.RootOfFrequency; root != nil {
		l.mhz = root.Number * root.Number * 1000
		return
	}
	if l.namesBand() {
		return
	}
	candidates := usualChannels(l.subject.Radio())
	slices.SortStableFunc(candidates, func(x, y float64) int { return int(math.Abs(x-solved) - math.Abs(y-solved)) })
	for _, mhz := range candidates {
		if l.retrace(l.target([]chain.Span{chain.Point(mhz)}, distances)) {
			l.mhz = mhz
			return
		}
	}
	inBand := slices.ContainsFunc(l.frequencies, func(band chain.Span) bool { return band.Widen(0.012).Holds(solved) })
	if solved > 0 && isNumber(solved) && (inBand || l.basis == unknownFrequency) {
		l.mhz = solved
	}
}

// inferFromLimit finds a usual frequency and distance, where they are missing, that give the printed limit.
func (l *line) inferFromLimit(printed chain.Span) {
	frequencies, distances := []float64{l.mhz}, []float64{l.mm}
	if l.inferred.frequency && !isNumber(l.mhz) {
		frequencies = append(usualChannels(l.subject.Radio()), 835, 1900, 900, 450)
	}
	if l.inferred.distance && !isNumber(l.mm) {
		distances = l.usualDistances()
	}
	for _, slack := range []float64{0, 0.08} {
		for _, mm := range distances {
			for _, mhz := range frequencies {
				if printed.Widen(slack).Holds(l.limitAt(mhz, mm, l.exposure)) {
					l.mhz, l.mm = mhz, mm
					return
				}
			}
		}
	}
}
