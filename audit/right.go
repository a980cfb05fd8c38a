package audit

import (
	"math"
	"slices"

	"rfaudit/audit/internal/chain"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// kindFault is a power of another kind than the rule takes.
type kindFault struct {
	wanted filing.PowerKind
	// usedMW and wantedMW are the two powers, other faults mended.
	usedMW, wantedMW float64
	doubtful         bool
}

// wantedKinds lists the kinds of power of which the method takes the highest.
func (l *line) wantedKinds() []filing.PowerKind {
	switch l.method {
	case rules.SARExclusion, rules.SARExclusionPower, rules.Exempt1mW:
		return []filing.PowerKind{filing.Conducted}
	case rules.ExemptSAR:
		return []filing.PowerKind{filing.Conducted, filing.ERP}
	case rules.ISEDSAR, rules.LowThreshold, rules.EULowPower:
		return []filing.PowerKind{filing.Conducted, filing.EIRP}
	case rules.ExemptMPE:
		return []filing.PowerKind{filing.ERP}
	}
	return []filing.PowerKind{filing.EIRP}
}

// choosePower takes the kind of power that the rule takes.
func (a *analysis) choosePower(l *line) {
	p := l.power
	if p == nil {
		return
	}
	l.mW = p.Right * l.tuneUp.correction
	fault := kindFault{usedMW: l.mW}
	for _, kind := range l.wantedKinds() {
		mW, sure := a.powerAs(l, kind)
		if math.IsNaN(mW) {
			mW, kind = p.Right, p.Kind
		}
		if mW *= l.tuneUp.correction; mW > fault.wantedMW {
			fault.wanted, fault.wantedMW, fault.doubtful = kind, mW, !sure
		}
	}
	ratio := fault.wantedMW / fault.usedMW
	if fault.wanted == p.Kind || fault.wanted == "" || ratio < 1.004 && ratio > 1/samePower {
		return
	}
	if p.Value != nil && ratio > 1 && chain.Printed(p.Value).Holds(p.Exact*ratio) {
		l.mW = fault.wantedMW
		return
	}
	if ratio < 1 && (l.method == rules.ExemptMPE || p.Kind == filing.Higher) {
		// The rule lets the available power stand in for a lower ERP.
		return
	}
	l.kindFault = &fault
	if !fault.doubtful && l.method != rules.EULowPower {
		l.mW = fault.wantedMW
	}
}

// powerAs gives the row's power as another kind, or NaN, and whether the way there is certain.
func (a *analysis) powerAs(l *line, kind filing.PowerKind) (mW float64, sure bool) {
	p := l.power
	if p.Kind == kind {
		return p.Right, true
	}
	sibling := l.chain.Last(func(q *chain.Power) bool {
		return q.Kind == kind && q.Value != nil && q.Averaged == p.Averaged && q.Port == p.Port && q.Stage != filing.Minimum
	})
	mW = l.chain.As(p, kind)
	if math.IsNaN(mW) || p.Kind == filing.Higher {
		if sibling == nil {
			return math.NaN(), false
		}
		return sibling.Right, sibling.Value.Origin == filing.Own && sibling.Ops.Has(chain.ApplyDuty) == p.Ops.Has(chain.ApplyDuty)
	}
	if p.Kind != filing.Conducted && kind != filing.Conducted || p.Gain != nil {
		return mW, true
	}
	gain := l.chain.Gain().Value
	// Where only the radiated power was measured, a declared gain says little of the conducted one.
	return mW, gain.Origin != filing.Inherited || kind != filing.Conducted && isSure(gain, a.allGains) || a.declaresBoth(p, chain.Implied(kind, mW))
}

// declaresBoth reports whether one line of a feeding table prints both powers.
func (a *analysis) declaresBoth(used, other *chain.Power) bool {
	return slices.ContainsFunc(a.declarations[:min(len(a.declarations), maxSearched)], func(s *source) bool { return s.takes(used) && s.takes(other) })
}

// settleSeparation finds what a safe distance is held against: the separation that the filing prescribes.
func (a *analysis) settleSeparation(l *line) {
	if l.method == rules.MPEDistance && a.Statements.UserDistance != nil && (l.Distance == nil || l.Distance.Origin == filing.Inherited) {
		l.mm = a.Statements.UserDistance.Base()
	}
}

// recompute applies the rule to the right inputs.
func (l *line) recompute() {
	if l.hasFloor() {
		l.mm = max(l.mm, rules.MinDistanceMM)
	}
	l.recomputed, l.limit, l.share = l.apply(l.mW, l.mhz)
	// A stated duty cycle is taken as stated: a row need not apply it, but does not fail for want of it.
	if duty := l.chain.Duty(); l.over() && duty < 1 && !l.row.AdmitsExcess && !l.power.Averaged && !l.power.Ops.Has(chain.ApplyDuty) {
		if _, _, share := l.apply(l.mW*duty, l.mhz); !isOver(share) {
			l.mW *= duty
			l.recomputed, l.limit, l.share = l.apply(l.mW, l.mhz)
		}
	}
}

// apply gives the rule's value, limit and share of the limit for a power and frequency, at the row's distance.
func (l *line) apply(mW, mhz float64) (value, limit, share float64) {
	if l.method == rules.SARExclusion {
		value, limit = rules.RoundedExclusionValue(mW, l.mm, mhz), rules.Limit(l.method, mhz, l.mm, l.exposure)
		return value, limit, value / limit
	}
	limit = l.acceptedLimit
	if math.IsNaN(limit) {
		limit = l.limitAt(mhz, l.mm, l.exposure)
	}
	switch {
	case math.IsNaN(mW):
		return mW, limit, mW
	case l.method == rules.MPEDistance:
		mm := rules.SafeDistance(mW, limit)
		return mm / 10, limit, mm * mm / (l.mm * l.mm)
	case l.isDensity():
		value = rules.PowerDensity(mW, l.mm)
		return value, limit, value / limit
	}
	share = mW / limit
	if l.isStepA(mhz) {
		// The threshold is only another way to write step a), whose rounding gives the verdict.
		if rounded := rules.RoundedExclusionValue(mW, l.mm, mhz) / rules.Limit(rules.SARExclusion, mhz, l.mm, l.exposure); isOver(rounded) != isOver(share) {
			share = rounded
		}
	}
	return limit, limit, share
}

func (l *line) isStepA(mhz float64) bool {
	return l.method == rules.SARExclusionPower && mhz >= 100 && l.mm <= 50 && !l.inferred.frequency
}

func isOver(share float64) bool { return share > 1+1e-9 }

func (l *line) over() bool { return isOver(l.share) }

// exactShare is the row's share of its limit without the rounding of step a), as totals take it.
func (l *line) exactShare(mW, mhz float64) float64 {
	if l.method == rules.SARExclusion {
		return rules.ExclusionValue(mW, l.mm, mhz) / l.limit
	}
	value, limit, share := l.apply(mW, mhz)
	switch {
	case l.comparesPower():
		return mW / limit
	case math.IsNaN(share) && l.method == rules.MPEDistance:
		// With no separation prescribed, the 20 cm of a mobile device ranks the rows.
		return value * value / 400
	}
	return share
}

// inScope judges by printed inputs only: an inferred one proves nothing.
func (l *line) inScope() bool {
	mhz, mm := math.NaN(), math.NaN()
	if l.Distance != nil && l.Distance.Bound != ">" && (l.Distance.Origin != filing.Inherited || l.needsDistance()) && l.method != rules.MPEDistance {
		mm = l.mm
	}
	if l.basis == printedBand && l.Band.Low.Origin == filing.Inherited {
		return rules.InScope(l.method, l.subject.LowMHz, mm) || rules.InScope(l.method, l.subject.HighMHz, mm)
	}
	if l.basis >= printedBand || l.basis == namedBand && !l.inferred.frequency {
		mhz = l.mhz
	}
	return rules.InScope(l.method, mhz, mm)
}

func (l *line) whyNotRecomputed() string {
	switch {
	case math.IsNaN(l.mW):
		return "its power was not found"
	case l.needsDistance() && !(l.mm > 0):
		return "its distance was not found"
	case math.IsNaN(l.mhz):
		return "its frequency was not found"
	}
	return "the rule has no limit for its frequency and distance"
}
