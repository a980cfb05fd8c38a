package facts

import (
	"cmp"
	"slices"

	"rfaudit/audit/internal/budget"
	"rfaudit/audit/internal/rounding"
	"rfaudit/audit/internal/tie"
	"rfaudit/extract/filing"
	"rfaudit/rules/interval"
)

// TuneUpState says what is known of the tolerance in the power that a row uses.
type TuneUpState int

// The states of a tune-up.
const (
	// TuneUpShown: nominal and tolerance are printed, and the power includes both.
	TuneUpShown TuneUpState = iota
	// TuneUpClaimed: the power is said to include tune-up, with nothing to verify it.
	TuneUpClaimed
	// TuneUpOmitted: a higher maximum is declared, and the nominal or measured power is used.
	TuneUpOmitted
	// TuneUpAbsent: the filing gives no tolerance for this power.
	TuneUpAbsent
)

// TuneUp is how a row's power stands to the maximum that the filing declares.
type TuneUp struct {
	State TuneUpState
	// Stage is that of the power that stands in for the maximum.
	Stage filing.PowerStage
	// DeclaredIn prints the maximum or the tolerance that was left out, and Rise is what that multiplies the power by.
	DeclaredIn *Transmitter
	Rise       float64
	// Doubtful is set when the power may include the tolerance after all.
	Doubtful bool
	// Correction is what the row's power is multiplied by to be right.
	Correction float64
	// Conflict is set where the filing states another power for the same radio.
	Conflict *Conflict
}

// tuneUpSearch finds the TuneUp of one row.
type tuneUpSearch struct {
	TuneUp
	row     *Row
	exhibit *Exhibit
}

func (e *Exhibit) tuneUpOf(r *Row) TuneUp {
	s := tuneUpSearch{TuneUp{Correction: 1}, r, e}
	if r.Filed.Power == nil || r.Filed.Inferred.Power {
		return s.TuneUp
	}
	s.lookInRow()
	if s.State != TuneUpOmitted {
		s.lookInTables()
	}
	if s.State == TuneUpAbsent && len(e.Said.TuneUpIncluded) > 0 {
		s.State = TuneUpClaimed
	}
	if s.State == TuneUpOmitted && !s.Doubtful {
		s.Correction = s.Rise
	}
	return s.TuneUp
}

// shownIf tells a maximum that can be verified from one that is only claimed.
func shownIf(verifiable bool) TuneUpState { return either(verifiable, TuneUpShown, TuneUpClaimed) }

func printsRange(b *budget.Budget) bool { return b.Tolerance > 0 || b.Bottom != nil }

func (s *tuneUpSearch) lookInRow() {
	b, p := s.row.Budget, s.row.Filed.Power
	root := p.Root()
	s.Stage, s.DeclaredIn = root.Stage, s.row.Transmitter
	declared := p.Ops.Has(budget.Declare)
	switch {
	case p.Ops.Has(budget.AddTolerance), b.Tolerance == 1:
		s.State = TuneUpShown
	case root.Stage == filing.Nominal && b.Tolerance > 1:
		s.State, s.Rise = TuneUpOmitted, b.Tolerance
	case b.Top != nil && b.Top.Ops.Has(budget.AddTolerance) && root.Stage != filing.Maximum, b.Top != nil && !declared:
		s.State = shownIf(printsRange(b) || root.Stage == filing.Nominal)
		output := p.Output()
		rise := b.As(b.Top, output.Kind) / output.Right
		rounded := output.Value != nil && rounding.Digits(output.Value) > 2 && rounding.Printed(output.Value).Holds(output.Right*rise)
		if rise > LeastRise && !rounded && b.Top.Averaged == output.Averaged && (b.Top.Port == 0 || b.Top.Port == output.Port) {
			s.State, s.Rise = TuneUpOmitted, rise
			measured := slices.ContainsFunc(s.row.Measured, func(m *budget.Power) bool { return m.Root() == root })
			s.Doubtful = !measured && root.Stage != filing.Nominal || rise > 3.5
		}
	case declared:
		s.State = shownIf(printsRange(b) || b.Last(func(p *budget.Power) bool { return p.Stage == filing.Nominal }) != nil)
	case b.Tolerance > 1:
		s.State, s.Rise = TuneUpOmitted, b.Tolerance
		s.Doubtful = root.Stage != filing.Measured && s.row.Tolerance.Origin != filing.Assumed
	default:
		s.State = TuneUpAbsent
	}
}

// ownPower is the row's power that a tune-up table would give: that of one port, before any gain.
func (s *tuneUpSearch) ownPower() *budget.Power {
	b, own := s.row.Budget, s.row.Filed.Power.Root()
	if b.Top != nil && b.Top.Value != nil && b.Top.Root() == own {
		own = b.Top
	}
	port := b.Last(func(p *budget.Power) bool { return p.Port > 0 && p.Stage != filing.Measured && p.Value != nil })
	if port != nil && own.Port == 0 {
		return port.Root()
	}
	return own
}

// lookInTables holds the row's power against the tune-up and measurement tables.
func (s *tuneUpSearch) lookInTables() {
	e, own := s.exhibit, s.ownPower()
	if own.Value == nil || s.State == TuneUpShown && !own.Ops.Has(budget.AddTolerance|budget.Declare) {
		return
	}
	measurements := e.Measurements.Find(&s.row.Subject, tie.SameChannel)
	for _, t := range measurements.Possible {
		if m := s.findAmong(own, t.Measured); m != nil && s.Stage == filing.Unstated && (m.Stage == filing.Measured || !rounding.IsRound(m.Value)) {
			s.Stage = filing.Measured
		}
	}
	if maxima := e.Maxima.Find(&s.row.Subject, tie.SameChannel); len(maxima.Best) > 0 {
		s.holdAgainst(own, maxima)
		return
	}
	// Where the labels were lost or differ, an equal maximum is all that ties a row to its tune-up.
	if s.Stage != filing.Measured && s.verify(own, e.Maxima.First()) {
		return
	}
	if s.State == TuneUpAbsent && s.Stage == filing.Unstated && measurements.SameLabel && len(measurements.Best) == 1 {
		s.noteConflict(own, measurements.Best[0], measurements.Best[0].Measured[0], true)
	}
}

// holdAgainst holds the row's power against the maxima that are declared for its mode.
func (s *tuneUpSearch) holdAgainst(own *budget.Power, maxima tie.Ties[*Transmitter]) {
	e := s.exhibit
	if s.verify(own, maxima.Best) {
		return
	}
	for _, t := range maxima.Best {
		nominal := t.Budget.Top.Root()
		if nominal.Stage != filing.Nominal || s.State == TuneUpShown || s.findAmong(own, []*budget.Power{nominal}) == nil {
			continue
		}
		if maxima.SameLabel || !s.verify(own, maxima.Possible) {
			s.State, s.Stage, s.DeclaredIn, s.Rise = TuneUpOmitted, filing.Nominal, t, t.Budget.Top.Right/nominal.Right
		}
		return
	}
	if !maxima.SameLabel && s.Stage != filing.Measured && s.verify(own, maxima.Possible) {
		return
	}
	lowest := slices.MinFunc(maxima.Best, func(x, y *Transmitter) int { return cmp.Compare(x.Budget.Top.Right, y.Budget.Top.Right) })
	top := lowest.Budget.Top
	rise := s.row.Budget.As(top, own.Kind) / own.Right
	if s.Stage == filing.Measured && s.State != TuneUpShown && rise > 1 && top.Averaged == own.Averaged {
		s.State, s.DeclaredIn, s.Rise, s.Doubtful = TuneUpOmitted, lowest, rise, !e.IsCertain(maxima) && rise > 1.6
		return
	}
	if s.State != TuneUpShown && s.Stage != filing.Measured {
		s.State = shownIf(lowest.Budget.Tolerance > 0)
	}
	// One maximum for a whole radio is that of its strongest mode.
	if rise > 1 && !maxima.SameLabel && e.SomeRow(func(r *Row) bool { return r.Takes(top) }) {
		return
	}
	// A row may take the highest power of any channel.
	if rise > 1 || len(maxima.Best) == 1 && !s.verify(own, e.Maxima.Find(&s.row.Subject, tie.SameBand).Possible) {
		s.noteConflict(own, lowest, top, !e.IsCertain(maxima))
	}
}

// verify reports whether the row's power is the maximum that one of the declarations gives, and if so takes its tune-up.
func (s *tuneUpSearch) verify(own *budget.Power, declarations []*Transmitter) bool {
	for _, t := range declarations {
		b := t.Budget
		tuned := []*budget.Power{b.Top}
		for _, p := range b.Powers {
			if p.Ops.Has(budget.AddTolerance | budget.Declare) {
				tuned = append(tuned, p)
			}
		}
		stated := s.findAmong(own, tuned)
		if stated == nil && !interval.Point(own.Right).Widen(0.001).Holds(b.Top.Right) {
			continue
		}
		if stated != nil && stated.Faulty && !own.Faulty {
			s.Correction = stated.Right / stated.Exact
		}
		if stated != nil && !stated.Ops.Has(budget.AddTolerance) && stated.Root().Stage == filing.Nominal && b.Tolerance > 1 {
			s.State, s.Stage, s.DeclaredIn, s.Rise = TuneUpOmitted, filing.Nominal, t, b.Tolerance
		} else if s.State != TuneUpShown {
			s.State = shownIf(printsRange(b) || b.Top.Root().Stage == filing.Nominal)
		}
		return true
	}
	return false
}

// findAmong finds the stated power that the row's own comes from.
func (s *tuneUpSearch) findAmong(own *budget.Power, stated []*budget.Power) *budget.Power {
	for _, p := range stated {
		if _, found := s.row.Budget.Find(own, p); found {
			return p
		}
	}
	return nil
}

func (s *tuneUpSearch) noteConflict(own *budget.Power, in *Transmitter, stated *budget.Power, doubtful bool) {
	rise := s.row.Budget.As(stated, own.Kind) / own.Right
	differs := rise > SamePower || rise < 1/SamePower
	if !differs || stated.Averaged != own.Averaged || stated.Shown() == nil || s.row.Subject.IsMIMO() && rise < 1 {
		return
	}
	// A power far below the declared one is more often an average whose duty cycle was not read.
	doubtful = doubtful || s.row.Subject.IsGSM() || rise > 4.1 || stated.Ops.Has(budget.AddPorts) != own.Ops.Has(budget.AddPorts)
	s.Conflict = &Conflict{Own: own.Value, Stated: stated.Shown().Value, StatedIn: in, StatedPower: stated, Favourable: rise > 1, Doubtful: doubtful}
	if rise > 1 && !doubtful {
		s.Correction = rise
	}
}
