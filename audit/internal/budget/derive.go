package budget

import (
	"math"
	"math/bits"
	"slices"

	"rfaudit/audit/internal/rounding"
	"rfaudit/extract/filing"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

// Fit says how well a derivation gives a printed number.
type Fit int

// The fits, from worst to best.
const (
	// NoFit: no honest reading gives the number.
	NoFit Fit = iota
	// LastDigitFit: the number was rounded up or cut off.
	LastDigitFit
	// LooseFit: it follows only if a round input hides more digits.
	LooseFit
	// TightFit: it follows from an exact or a printed value.
	TightFit
)

// Target is a power that the filing implies, to be traced to one that it prints.
type Target struct {
	// Exact holds the powers that give the printed number; Near those that give it when rounded up or cut off.
	Exact, Near []interval.Interval
	// Kinds are the kinds that the power may be of, the expected one first.
	Kinds []filing.PowerKind
	// WholeMW allows the power to have been rounded to whole mW.
	WholeMW bool
	// Prefer wins among parents that fit equally well.
	Prefer *Power
	// Gains, if any, stand in for the budget's own.
	Gains []Gain

	// child is the printed power that is being traced, if it is one.
	child *filing.Power
}

// Trace finds the most honest way in which one of the parents gives the target. It returns nil if none does.
func (b *Budget) Trace(parents []*Power, t Target) (*Power, Fit) {
	gains := t.Gains
	if gains == nil {
		gains = b.Gains
	}
	var (
		best       *Power
		bestFactor factor
		bestKind   filing.PowerKind
		bestFit    Fit
		bestScore  = math.MinInt
	)
	for _, parent := range parents {
		for rank, kind := range t.Kinds {
			// A conversion that no label announces must fit without any help from rounding.
			unannounced := rank > 0 && kind != parent.Kind && (t.child == nil || t.child.Kind != filing.Higher)
			if unannounced && !t.tellsKinds(parent) {
				continue
			}
			for _, conversion := range b.conversions(parent.Kind, kind, gains) {
				for _, extra := range b.factors {
					if extra.ops.Has(parent.Ops) || !t.admits(parent, extra.ops) {
						continue
					}
					f := conversion.times(extra)
					fit := t.fit(parent, f)
					if fit == NoFit || unannounced && !slices.ContainsFunc(t.Exact, parent.Range().Mul(f.bounds).Overlaps) {
						continue
					}
					if score := t.score(parent, f, fit, rank); score >= bestScore && (score > bestScore || parent != best) {
						best, bestFactor, bestKind, bestFit, bestScore = parent, f, kind, fit, score
					}
				}
			}
		}
	}
	if best == nil {
		return nil, NoFit
	}
	if best.Kind == filing.Higher && t.child != nil && t.child.Kind == filing.Higher {
		bestKind = filing.Higher // in another unit it is still not known which of the two it is
	}
	return best.derive(bestFactor, bestKind), bestFit
}

// score gives the lab the benefit of the doubt: where several derivations fit, the one with tune-up in it wins.
func (t *Target) score(parent *Power, f factor, fit Fit, kindRank int) int {
	score := -bits.OnesCount8(uint8(f.ops &^ AddTolerance))
	if (parent.Ops | f.ops).Has(AddTolerance | Declare) {
		score += 40
	}
	if f.ops.Has(AddTolerance) && parent.Ops.Has(Declare) {
		score -= 12
	}
	if kindRank > 0 {
		score -= 45
	}
	if parent.Faulty {
		score -= 8
	}
	if parent == t.Prefer {
		score += 6
	}
	switch {
	case fit == LooseFit:
		score -= 10
	case fit == LastDigitFit && t.Exact[0].Hi > 1.1*t.Exact[0].Lo:
		// With so few digits, nearly anything is within one of the last.
		score -= 90
	case fit == LastDigitFit:
		score -= 30
	}
	return score
}

// tellsKinds reports whether the target is precise enough to show a conversion that its label denies.
func (t *Target) tellsKinds(parent *Power) bool {
	spread := t.Exact[0].Hi / t.Exact[0].Lo
	if t.child == nil {
		return spread < 1.06 && parent == t.Prefer
	}
	return spread < 1.013 && !t.child.Total && !rounding.IsRound(&t.child.Value)
}

// admits applies what the labels say of the order of a calculation.
func (t *Target) admits(parent *Power, ops Op) bool {
	child := t.child
	if parent.Stage == filing.Minimum {
		return false
	}
	if child == nil {
		return true
	}
	if child.Port != 0 && parent.Port != 0 && child.Port != parent.Port {
		return false
	}
	tuned := (parent.Ops | ops).Has(AddTolerance | Declare)
	switch child.Stage {
	case filing.Measured:
		return !tuned && parent.Root().Stage != filing.Nominal
	case filing.Nominal:
		return !tuned && parent.Stage == filing.Nominal
	case filing.Minimum:
		return false
	}
	return true
}

func (t *Target) fit(parent *Power, f factor) Fit {
	if t.isOtherDeclaration(parent, f) {
		return NoFit
	}
	for _, reading := range parent.readings {
		if t.meets(t.Exact, reading.Mul(f.bounds), parent) {
			return TightFit
		}
	}
	// Whole decibels are declared: only another printing of the same power can show that they hide digits.
	wholeDB := parent.Value != nil && parent.Value.Unit.Logarithmic() && parent.Value.Step >= 1
	// A power in dB that is printed in mW too can hide no more than that figure allows.
	pinned := t.child == nil && parent.paired && parent.Value.Unit.Logarithmic()
	if !pinned && (!wholeDB || t.child != nil && f.ops == 0) && t.meets(t.Exact, parent.loose.Mul(f.bounds), nil) {
		return LooseFit
	}
	for _, reading := range parent.readings {
		if t.meets(t.Near, reading.Mul(f.bounds), nil) {
			return LastDigitFit
		}
	}
	return NoFit
}

// isOtherDeclaration keeps a round "9 dBm" from being taken for a measured 8.7 dBm that happens to round to it.
func (t *Target) isOtherDeclaration(parent *Power, f factor) bool {
	child := t.child
	if child == nil || !child.Unit.Logarithmic() || !rounding.IsRound(&child.Value) || f.ops.Has(ApplyGain|ApplyDuty|AddPorts) {
		return false
	}
	if parent.Value != nil && !parent.Value.Unit.Logarithmic() && parent.Stage == child.Stage || parent.Kind != child.Kind {
		return false
	}
	return !interval.Point(child.Base()).Widen(0.001).Holds(parent.Exact * f.exact)
}

func (t *Target) meets(targets []interval.Interval, power interval.Interval, parent *Power) bool {
	for _, target := range targets {
		if target.Overlaps(power) {
			return true
		}
		if t.WholeMW && (target.Holds(rules.Round(power.Lo, 0)) || target.Holds(rules.Round(power.Hi, 0))) {
			return true
		}
		// A power printed in dB alone was converted out of sight, as a rule to two decimals.
		hidden := parent != nil && t.child == nil && parent.Value != nil && parent.Value.Unit.Logarithmic() && !parent.paired
		if hidden && parent.Exact > 0.1 && target.Overlaps(power.Scale(rules.Round(parent.Exact, 2)/parent.Exact)) {
			return true
		}
	}
	return false
}

// Expect gives what a parent should have become, for a target that it does not give: of the honest
// derivations to the expected kind, the nearest. It returns nil when the kind needs a gain and there is none.
func (b *Budget) Expect(parent *Power, kind filing.PowerKind, near float64, must Op) *Power {
	gains := b.Gains
	if !b.SeveralAntennas && len(gains) > 0 {
		gains = gains[b.principal : b.principal+1]
	}
	if b.Tolerance > 1 && parent.Root().Stage == filing.Nominal && !parent.Ops.Has(AddTolerance|Declare) {
		must |= AddTolerance
	}
	var best *Power
	least := math.Inf(1)
	for _, conversion := range b.conversions(parent.Kind, kind, gains) {
		for _, extra := range b.factors {
			unprinted := extra.ops.Has(ApplyDuty) && (b.Duty() == 1 || extra.exact > 1 && extra.ops == ApplyDuty) ||
				extra.ops.Has(AddPorts) && b.printed.Antennas == nil
			if unprinted || extra.ops.Has(parent.Ops) || extra.ops&must != must || extra.ops.Has(AddTolerance&^must) {
				continue
			}
			f := conversion.times(extra)
			if gap := math.Abs(math.Log(parent.Exact * f.exact / near)); best == nil || gap < least {
				best, least = parent.derive(f, kind), gap
			}
		}
	}
	return best
}

// Find traces one of this budget's powers to a power stated elsewhere in the filing.
func (b *Budget) Find(p, stated *Power) (*Power, bool) {
	if p.Value == nil {
		return nil, false
	}
	unlabelled := filing.Power{Value: *p.Value, Kind: p.Kind}
	t := Target{Exact: []interval.Interval{rounding.Printed(p.Value)}, Kinds: kindsOf(p.Kind), child: &unlabelled}
	if !p.Value.Unit.Logarithmic() {
		t.Near = []interval.Interval{narrow(rounding.LastDigit(p.Value), rounding.Printed(p.Value).Widen(0.02))}
	}
	found, fit := b.Trace([]*Power{stated}, t)
	return found, fit != NoFit
}

// kindsOf lists what a power may really be, given its label. "Conducted" is also what an unlabelled power is called.
func kindsOf(label filing.PowerKind) []filing.PowerKind {
	switch label {
	case filing.EIRP:
		return []filing.PowerKind{filing.EIRP, filing.ERP}
	case filing.ERP:
		return []filing.PowerKind{filing.ERP, filing.EIRP}
	default:
		return []filing.PowerKind{filing.Conducted, filing.EIRP, filing.ERP}
	}
}

func (p *Power) derive(f factor, kind filing.PowerKind) *Power {
	child := &Power{
		Kind: kind, Stage: p.Stage, Port: p.Port, Averaged: p.Averaged, Parent: p, Ops: p.Ops | f.ops, Gain: p.Gain,
		Exact: p.Exact * f.exact, Right: p.Right * f.right, Faulty: p.Faulty, loose: p.loose.Mul(f.bounds),
		readings: slices.Clone(p.readings),
	}
	for i := range child.readings {
		child.readings[i] = child.readings[i].Mul(f.bounds)
	}
	if f.gain != nil {
		child.Gain = f.gain
	}
	return child
}
