package audit

import (
	"math"
	"slices"

	"rfaudit/audit/internal/chain"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// limitFault is a printed limit that is not the rule's.
type limitFault struct {
	right float64
	// cause says what the printed limit is instead; it may be empty.
	cause string
	// minor faults are of rounding, of a published table, or of a choice within the band.
	minor bool
}

// limitMethod is the method whose limit the row prints: an exclusion row may print a power threshold.
func (l *line) limitMethod() rules.Method {
	if v := l.row.Limit; l.method == rules.SARExclusion && v != nil && v.Number != 3 && v.Number != 7.5 &&
		(v.Unit == filing.MW || v.Unit == filing.DBm || v.Unit == filing.W) {
		return rules.SARExclusionPower
	}
	return l.method
}

// limitAt is the rule's limit in the quantity that the row compares.
func (l *line) limitAt(mhz, mm float64, e rules.Exposure) float64 {
	inVolts := func(v *filing.Value) bool { return v != nil && v.Unit == filing.VPerM }
	if l.method == rules.EUMPE && (inVolts(l.row.Limit) || l.row.Limit == nil && inVolts(l.result)) {
		return filing.VPerM.ToBase(rules.EUFieldLimit(mhz))
	}
	return rules.Limit(l.limitMethod(), mhz, mm, e)
}

func (l *line) limitsOver(band chain.Span, e rules.Exposure) chain.Span {
	return band.Map(func(mhz float64) float64 { return l.limitAt(mhz, l.mm, e) })
}

// worstEdge is the end of a band at which the row comes nearest to its limit.
func (l *line) worstEdge(band chain.Span) float64 {
	mm := orElse(l.mm, l.usualDistances()[0])
	if l.method != rules.SARExclusion && l.limitAt(band.Low, mm, l.exposure) < l.limitAt(band.High, mm, l.exposure) {
		return band.Low
	}
	return band.High
}

// printedLimit is what the printed limit stands for. A coarse "1" must not pass for 0.6, so rounding counts only so far.
func (l *line) printedLimit() chain.Span {
	v := l.row.Limit
	slack := 0.0015
	if v.Unit == filing.VPerM && l.method != rules.EUMPE || v.Unit == filing.APerM {
		// The tables round E, H and S apart.
		slack = 0.04
	}
	interval, near := chain.Printed(v), chain.Point(v.Base()).Widen(0.06)
	return chain.Span{Low: max(interval.Low, near.Low), High: min(interval.High, near.High)}.Widen(slack)
}

// judgeLimit settles the frequency and distance at which the rule is applied, and holds the printed limit against the rule's.
func (l *line) judgeLimit() {
	l.settleFrequency()
	if l.needsDistance() && l.Distance == nil && l.result == nil {
		l.inferred.distance = true
	}
	if l.row.Limit == nil || !(l.row.Limit.Base() > 0) {
		if l.inferred.distance && l.hasFloor() && !isNumber(l.mm) {
			l.mm = rules.MinDistanceMM
		}
		return
	}
	printed := l.printedLimit()
	if l.limitMethod() != rules.SARExclusion && (l.inferred.frequency && l.basis == unknownFrequency || l.inferred.distance && l.comparesPower()) {
		l.inferFromLimit(printed)
		// Step c) has one threshold for every distance up to 50 mm.
		if l.method == rules.SARExclusionPower && l.mhz < 100 && l.mm <= 50 {
			l.inferred.distance = false
		}
		if !l.comparesPower() || !isNumber(l.limitAt(l.mhz, l.mm, l.exposure)) {
			l.acceptedLimit = l.row.Limit.Base()
			if !l.comparesPower() {
				l.mhz = math.NaN()
			}
		}
		return
	}
	right := l.limitAt(l.mhz, l.mm, l.exposure)
	if !isNumber(right) || printed.Holds(right) || l.isOtherReadingOfLimit(printed) {
		return
	}
	if l.hasFloor() && l.mm > 0 && l.mm < rules.MinDistanceMM && printed.Holds(l.limitUnderFloor()) {
		l.follow.underFloor = true
		return
	}
	l.limitFault = &limitFault{right: right}
	l.explainLimit(printed)
}

// settleFrequency takes a range at its worst edge. Of the bands that a name may stand for, the printed figures choose.
func (l *line) settleFrequency() {
	if l.basis == unknownFrequency {
		l.inferred.frequency = l.needsFrequency()
	}
	if l.basis == unknownFrequency || isNumber(l.mhz) {
		return
	}
	band := l.frequencies[0]
	if l.basis == namedBand {
		mm := orElse(l.mm, l.usualDistances()[0])
		limits := chain.Point(l.limitAt(band.Low, mm, l.exposure))
		for _, other := range slices.Backward(l.frequencies) {
			over := other.Map(func(mhz float64) float64 { return l.limitAt(mhz, mm, l.exposure) })
			if limits = limits.Hull(over); l.row.Limit != nil && l.printedLimit().Meets(over) {
				band = other
			}
		}
		l.inferred.frequency = (limits.Low != limits.High || l.method == rules.SARExclusion) && !l.namesBand()
	}
	l.mhz = l.worstEdge(band)
}

// isOtherReadingOfLimit accepts a limit for a frequency that rounds to the printed one, and the choices that the rule leaves open.
func (l *line) isOtherReadingOfLimit(printed chain.Span) bool {
	if l.basis == printedFrequency && slices.ContainsFunc(l.frequencies, func(f chain.Span) bool { return printed.Meets(l.limitsOver(f, l.exposure)) }) {
		return true
	}
	right := l.limitAt(l.mhz, l.mm, l.exposure)
	switch l.limitMethod() {
	case rules.SARExclusionPower:
		// The appendices start from a rounded threshold at 50 mm, and the distance may be rounded too.
		fromTable := (l.mm > 50 || l.mhz < 100) && math.Abs(l.row.Limit.Base()-right) <= 2
		return fromTable || printed.Holds(l.limitAt(l.mhz, rules.Round(l.mm, 0), l.exposure))
	case rules.ISEDSAR:
		nearer := max(math.Floor(l.mm/5)*5, rules.MinDistanceMM)
		low, high := l.limitAt(l.mhz, nearer, l.exposure), l.limitAt(l.mhz, nearer+5, l.exposure)
		if interpolated := low + (high-low)*max(l.mm-nearer, 0)/5; printed.Holds(interpolated) {
			l.acceptedLimit = interpolated
			return true
		}
		return printed.Holds(low)
	}
	return false
}

// limitUnderFloor extends a threshold below 5 mm, as the rule forbids. Both thresholds are powers of the distance.
func (l *line) limitUnderFloor() float64 {
	atFloor, atTwice := l.limitAt(l.mhz, 5, l.exposure), l.limitAt(l.mhz, 10, l.exposure)
	return atFloor * math.Pow(l.mm/5, math.Log2(atTwice/atFloor))
}

// tableFrequencies are the lines of the published threshold tables that lie on either side of the row's frequency.
func (l *line) tableFrequencies() []float64 {
	lines := []float64{150, 300, 450, 835, 900, 1500, 1900, 2450, 3600, 5200, 5400, 5800}
	switch l.method {
	case rules.ExemptSAR:
		lines = []float64{300, 450, 835, 1900, 2450, 3600, 5800}
	case rules.ISEDSAR:
		lines = []float64{300, 450, 835, 1900, 2450, 3500, 5800}
	}
	above, _ := slices.BinarySearch(lines, l.mhz)
	return slices.DeleteFunc(lines[max(above-1, 0):min(above+1, len(lines))], func(mhz float64) bool { return mhz < l.mhz*0.8 && l.mhz > 300 })
}

func (l *line) explainLimit(printed chain.Span) {
	fault, v := l.limitFault, l.row.Limit
	gives := func(mhz, mm float64, e rules.Exposure) bool { return printed.Holds(l.limitAt(mhz, mm, e)) }
	fault.minor = l.basis == namedBand || math.Abs(v.Base()/fault.right-1) < 0.005
	if l.hasFloor() && l.limitMethod() != rules.SARExclusion {
		for _, mhz := range l.tableFrequencies() {
			if tabulated := rules.Round(l.limitAt(mhz, l.mm, l.exposure), 0); chain.Point(v.Base()).Widen(0.003).Holds(tabulated) {
				fault.cause, fault.minor = "the published table's value for "+megahertz(mhz), true
				return
			}
		}
	}
	if chain.LastDigit(v).Holds(fault.right) && v.Base() < fault.right*1.12 {
		fault.cause, fault.minor = "the rule's limit, rounded", true
		return
	}
	if l.basis < printedFrequency && slices.ContainsFunc(l.frequencies, func(f chain.Span) bool { return printed.Meets(l.limitsOver(f, l.exposure)) }) {
		fault.cause, fault.minor = "the limit elsewhere in the band than at its worst edge", true
		return
	}
	if cause := l.otherExposure(func(e rules.Exposure) bool { return gives(l.mhz, l.mm, e) }); cause != "" {
		fault.cause = cause
		return
	}
	if l.needsDistance() && !l.isDensity() {
		for _, mm := range l.usualDistances() {
			if gives(l.mhz, mm, l.exposure) {
				fault.cause = "the threshold for " + length(mm)
				return
			}
		}
	}
	if gives(2000, l.mm, l.exposure) && gives(5000, l.mm, l.exposure) {
		fault.cause = "the limit for frequencies above 1500 MHz"
		return
	}
	for _, mhz := range usualChannels("") {
		if chain.Digits(v) > 2 && chain.Printed(v).Holds(l.limitAt(mhz, l.mm, l.exposure)) {
			fault.cause = "the limit for " + megahertz(mhz)
			return
		}
	}
	if scale := math.Log10(v.Base() / fault.right); math.Abs(scale) > 0.9 && printed.Holds(fault.right*math.Pow(10, math.Round(scale))) {
		fault.cause = "the rule's limit with its decimal point misplaced"
	}
}

// otherExposure names the kind of exposure, other than the row's, that fits.
func (l *line) otherExposure(fits func(rules.Exposure) bool) string {
	people, place, issue := l.exposure, l.exposure, l.exposure
	people.Occupational, place.Extremity = !people.Occupational, !place.Extremity
	issue.ISEDIssue = either(l.isCurrentIssue(), 5, rules.CurrentISEDIssue)
	switch {
	case fits(people):
		return "the limit for " + either(people.Occupational, "occupational exposure", "the general population")
	case fits(place):
		return "the limit for " + either(place.Extremity, "extremities (10-g)", "head and body (1-g)")
	case l.method == rules.ISEDSAR && fits(issue):
		return "the limit of RSS-102 Issue " + figure(float64(issue.ISEDIssue))
	}
	return ""
}

func (l *line) isCurrentIssue() bool {
	return l.exposure.ISEDIssue == 0 || l.exposure.ISEDIssue >= rules.CurrentISEDIssue
}

// caveat warns of a limit whose figures are not confirmed; it is empty for the others.
func (l *line) caveat() string {
	e, subject := l.exposure, ""
	switch {
	case l.method == rules.ISEDSAR && l.isCurrentIssue():
		subject = "The Issue 6 table"
	case l.comparesPower() && !l.isExclusion() && (e.Extremity || e.Occupational), l.method == rules.ISEDMPE && e.Occupational:
		subject = "The limit for this kind of exposure"
	default:
		return ""
	}
	return " " + subject + " was not checked against the primary text."
}
