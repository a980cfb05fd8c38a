package audit

import (
	"slices"

	"rfaudit/audit/internal/chain"
	"rfaudit/audit/internal/tie"
	"rfaudit/extract/filing"
)

// tuneUpState says what is known of the tolerance in the power that a row uses.
type tuneUpState int

const (
	// tuneUpShown: nominal and tolerance are printed, and the power includes both.
	tuneUpShown tuneUpState = iota
	// tuneUpClaimed: the power is said to include tune-up, with nothing to verify it.
	tuneUpClaimed
	// tuneUpOmitted: a higher maximum is declared, and the nominal or measured power is used.
	tuneUpOmitted
	// tuneUpAbsent: the filing gives no tolerance for this power.
	tuneUpAbsent
)

type tuneUp struct {
	state tuneUpState
	// stage is that of the power that stands in for the maximum.
	stage filing.PowerStage
	// declaredIn prints the maximum or the tolerance that was left out, and rise is what that multiplies the power by.
	declaredIn *source
	rise       float64
	// doubtful is set when the power may include the tolerance after all.
	doubtful bool
	// correction is what the row's power is multiplied by to be right.
	correction float64
}

// conflict is an input that the filing states otherwise elsewhere.
type conflict struct {
	quantity    string
	own, stated *filing.Value
	statedText  string
	// favourable conflicts make the row look safer; a doubtful one rests on an uncertain tie.
	favourable, doubtful bool
}

// samePower is the ratio within which two printings of one power may differ: 0.05 dB.
const samePower = 1.012

func (a *analysis) traceTuneUp(l *line) {
	l.tuneUp.correction = 1
	if l.power == nil || l.inferred.power {
		return
	}
	l.traceOwnTuneUp()
	t := &l.tuneUp
	if t.state != tuneUpOmitted {
		a.tieTuneUp(l)
	}
	if t.state == tuneUpAbsent && len(a.Statements.TuneUpIncluded) > 0 {
		t.state = tuneUpClaimed
	}
	if t.state == tuneUpOmitted && !t.doubtful {
		t.correction = t.rise
	}
}

// traceOwnTuneUp looks at what the row itself prints.
func (l *line) traceOwnTuneUp() {
	c, p, t := l.chain, l.power, &l.tuneUp
	root := p.Root()
	t.stage, t.declaredIn = root.Stage, l.source
	declared := p.Ops.Has(chain.Declare)
	switch {
	case p.Ops.Has(chain.AddTolerance), c.Tolerance == 1:
		t.state = tuneUpShown
	case root.Stage == filing.Nominal && c.Tolerance > 1:
		t.state, t.rise = tuneUpOmitted, c.Tolerance
	case c.Top != nil && c.Top.Ops.Has(chain.AddTolerance) && root.Stage != filing.Maximum, c.Top != nil && !declared:
		t.state = either(c.Tolerance > 0 || c.Bottom != nil || root.Stage == filing.Nominal, tuneUpShown, tuneUpClaimed)
		source := p.Source()
		rise := c.As(c.Top, source.Kind) / source.Right
		rounded := source.Value != nil && chain.Digits(source.Value) > 2 && chain.Printed(source.Value).Holds(source.Right*rise)
		if rise > 1.003 && !rounded && c.Top.Averaged == source.Averaged && (c.Top.Port == 0 || c.Top.Port == source.Port) {
			t.state, t.rise = tuneUpOmitted, rise
			measured := slices.ContainsFunc(l.measured, func(m *chain.Power) bool { return m.Root() == root })
			t.doubtful = !measured && root.Stage != filing.Nominal || rise > 3.5
		}
	case declared:
		nominal := c.Last(func(p *chain.Power) bool { return p.Stage == filing.Nominal })
		t.state = either(c.Tolerance > 0 || c.Bottom != nil || nominal != nil, tuneUpShown, tuneUpClaimed)
	case c.Tolerance > 1:
		t.state, t.rise, t.doubtful = tuneUpOmitted, c.Tolerance, root.Stage != filing.Measured && l.Tolerance.Origin != filing.Assumed
	default:
		t.state = tuneUpAbsent
	}
}

// tieTuneUp holds the row's power against the tune-up and measurement tables.
func (a *analysis) tieTuneUp(l *line) {
	t, own := &l.tuneUp, l.power.Root()
	if top := l.chain.Top; top != nil && top.Value != nil && top.Root() == own {
		own = top
	}
	// A tune-up table gives the power of one port, not the total.
	if port := l.chain.Last(func(p *chain.Power) bool { return p.Port > 0 && p.Stage != filing.Measured && p.Value != nil }); port != nil && own.Port == 0 {
		own = port.Root()
	}
	if own.Value == nil || t.state == tuneUpShown && !own.Ops.Has(chain.AddTolerance|chain.Declare) {
		return
	}
	measurements := a.measurements.Find(&l.subject, tie.SameChannel)
	for _, s := range measurements.Possible {
		if m := l.findAmong(own, s.measured); m != nil && t.stage == filing.Unstated && (m.Stage == filing.Measured || !chain.IsRound(m.Value)) {
			t.stage = filing.Measured
		}
	}
	maxima := a.maxima.Find(&l.subject, tie.SameChannel)
	if len(maxima.Best) == 0 {
		// Where the labels were lost or differ, an equal maximum is all that ties a row to its tune-up.
		if t.stage != filing.Measured && l.verifyTuneUp(own, a.maxima.First()) {
			return
		}
		if t.state == tuneUpAbsent && t.stage == filing.Unstated && measurements.SameLabel && len(measurements.Best) == 1 {
			l.comparePower(own, measurements.Best[0], measurements.Best[0].measured[0], true)
		}
		return
	}
	if l.verifyTuneUp(own, maxima.Best) {
		return
	}
	lowest := slices.MinFunc(maxima.Best, func(x, y *source) int { return sign(x.chain.Top.Right - y.chain.Top.Right) })
	for _, s := range maxima.Best {
		if nominal := s.chain.Top.Root(); nominal.Stage == filing.Nominal && t.state != tuneUpShown && l.findAmong(own, []*chain.Power{nominal}) != nil {
			if !maxima.SameLabel && l.verifyTuneUp(own, maxima.Possible) {
				return
			}
			t.state, t.stage, t.declaredIn, t.rise = tuneUpOmitted, filing.Nominal, s, s.chain.Top.Right/nominal.Right
			return
		}
	}
	if !maxima.SameLabel && t.stage != filing.Measured && l.verifyTuneUp(own, maxima.Possible) {
		return
	}
	top := lowest.chain.Top
	rise := l.chain.As(top, own.Kind) / own.Right
	if t.stage == filing.Measured && t.state != tuneUpShown && rise > 1 && top.Averaged == own.Averaged {
		t.state, t.declaredIn, t.rise, t.doubtful = tuneUpOmitted, lowest, rise, !a.certain(maxima) && rise > 1.6
		return
	}
	if t.state != tuneUpShown && t.stage != filing.Measured {
		t.state = either(lowest.chain.Tolerance > 0, tuneUpShown, tuneUpClaimed)
	}
	// One maximum for a whole radio is that of its strongest mode.
	if rise > 1 && !maxima.SameLabel && a.someRow(func(r *line) bool { return r.takes(top) }) {
		return
	}
	// A row may take the highest power of any channel.
	if rise > 1 || len(maxima.Best) == 1 && !l.verifyTuneUp(own, a.maxima.Find(&l.subject, tie.SameBand).Possible) {
		l.comparePower(own, lowest, top, !a.certain(maxima))
	}
}

// takes reports whether any power of the line is a stated one.
func (s *source) takes(stated *chain.Power) bool {
	return slices.ContainsFunc(s.chain.Powers, func(p *chain.Power) bool {
		return p.Kind == stated.Kind && chain.Point(p.Exact).Widen(samePower-1).Holds(stated.Exact)
	})
}

// verifyTuneUp reports whether the row's power is the maximum that one of the declarations gives.
func (l *line) verifyTuneUp(own *chain.Power, declarations []*source) bool {
	for _, s := range declarations {
		tuned := []*chain.Power{s.chain.Top}
		for _, p := range s.chain.Powers {
			if p.Ops.Has(chain.AddTolerance | chain.Declare) {
				tuned = append(tuned, p)
			}
		}
		stated := l.findAmong(own, tuned)
		if stated == nil && !chain.Point(own.Right).Widen(0.001).Holds(s.chain.Top.Right) {
			continue
		}
		t := &l.tuneUp
		if stated != nil && stated.Faulty && !own.Faulty {
			t.correction = stated.Right / stated.Exact
		}
		if stated != nil && !stated.Ops.Has(chain.AddTolerance) && stated.Root().Stage == filing.Nominal && s.chain.Tolerance > 1 {
			t.state, t.stage, t.declaredIn, t.rise = tuneUpOmitted, filing.Nominal, s, s.chain.Tolerance
		} else if t.state != tuneUpShown {
			t.state = either(s.chain.Tolerance > 0 || s.chain.Bottom != nil || s.chain.Top.Root().Stage == filing.Nominal, tuneUpShown, tuneUpClaimed)
		}
		return true
	}
	return false
}

// findAmong finds the stated power that the row's own comes from.
func (l *line) findAmong(own *chain.Power, stated []*chain.Power) *chain.Power {
	for _, p := range stated {
		if _, found := l.chain.Find(own, p); found {
			return p
		}
	}
	return nil
}

func (l *line) comparePower(own *chain.Power, s *source, stated *chain.Power, doubtful bool) {
	rise := l.chain.As(stated, own.Kind) / own.Right
	if !(rise > samePower || rise < 1/samePower) || stated.Averaged != own.Averaged || stated.Shown() == nil || l.subject.IsMIMO() && rise < 1 {
		return
	}
	// A power far below the declared one is more often an average whose duty cycle was not read.
	doubtful = doubtful || l.subject.IsGSM() || rise > 4.1 || stated.Ops.Has(chain.AddPorts) != own.Ops.Has(chain.AddPorts)
	l.conflicts = append(l.conflicts, conflict{
		quantity: "power", own: own.Value, stated: stated.Shown().Value, statedText: s.describePower(stated), favourable: rise > 1, doubtful: doubtful,
	})
	if rise > 1 && !doubtful {
		l.tuneUp.correction = rise
	}
}

// describePower words a power by its printed figures: "9 dBm", or "8 dBm + 1 dB".
func (s *source) describePower(p *chain.Power) string {
	if p.Value == nil && p.Parent != nil && p.Parent.Value != nil && s.Tolerance != nil {
		return shown(p.Parent.Value) + " + " + shownTolerance(s.Tolerance)
	}
	if p.Value == nil {
		return milliwatts(p.Exact)
	}
	return shown(p.Value)
}

func sign(x float64) int {
	switch {
	case x < 0:
		return -1
	case x > 0:
		return 1
	}
	return 0
}

func either[T any](condition bool, then, otherwise T) T {
	if condition {
		return then
	}
	return otherwise
}
