package checks

import (
	"slices"

	"rfaudit/audit/internal/budget"
	"rfaudit/audit/internal/facts"
	"rfaudit/audit/internal/phrase"
	"rfaudit/audit/internal/rounding"
	"rfaudit/audit/internal/tie"
	"rfaudit/extract/filing"
	"rfaudit/rules/interval"
)

// stray is a measured power outside the range that is declared for it.
type stray struct {
	*facts.Transmitter
	power *budget.Power
	// bound is the end of the range, and declaredIn the transmitter that prints it.
	bound      *budget.Power
	declaredIn *facts.Transmitter
	// dB is how far outside the power lies.
	dB       float64
	doubtful bool
}

// strays finds the measured powers above (or below) every range that may be theirs.
func strays(e *facts.Exhibit, above bool) []stray {
	var rows tie.Pool[*facts.Transmitter]
	for _, r := range e.Rows {
		if r.Budget.Top != nil {
			rows.Add(&r.Subject, r.Transmitter)
		}
	}
	var strays []stray
	type reading struct{ mhz, mW float64 }
	seen := map[reading]bool{}
	for s := range e.Transmitters {
		if len(s.Measured) == 0 || isRowsOwnGuess(s) {
			continue
		}
		ties := tie.Ties[*facts.Transmitter]{Best: []*facts.Transmitter{s}, Named: true}
		if s.Budget.Top == nil {
			if ties = e.Maxima.Find(&s.Subject, tie.SameChannel); len(ties.Best) == 0 {
				ties = rows.Find(&s.Subject, tie.SameChannel)
			}
			if len(ties.Best) == 0 && above && e.Maxima.Len() == 0 {
				// One worst-case row stands for all the channels of its mode.
				ties = rows.Find(&s.Subject, tie.SameBand)
			}
		}
		// A row that repeats a measurement shows which range is meant.
		if i := slices.IndexFunc(ties.Possible, func(other *facts.Transmitter) bool { return isRepeatedIn(s, other) }); i >= 0 {
			ties = tie.Ties[*facts.Transmitter]{Best: ties.Possible[i : i+1], Named: true}
		}
		found := strayFrom(s, ties.Best, above)
		if found == nil || seen[reading{s.Subject.HighMHz, found.power.Exact}] {
			continue
		}
		seen[reading{s.Subject.HighMHz, found.power.Exact}] = true
		inAnother := !ties.SameLabel && len(ties.Possible) > len(ties.Best) && strayFrom(s, ties.Possible, above) == nil
		unplaced := s.Frequency == nil && s.Channel == nil && s.Position == ""
		mayNotBeMeasured := found.power.Stage == filing.Unstated && found.declaredIn != s && unplaced
		farPeak := e.IsPeak(s) && found.dB > 2
		found.doubtful = !e.IsCertain(ties) || inAnother || farPeak || mayNotBeMeasured
		strays = append(strays, *found)
	}
	return strays
}

// isRowsOwnGuess reports whether the only power that may be measured is the unlabelled one that a row calculates with.
func isRowsOwnGuess(s *facts.Transmitter) bool {
	return s.Row != nil && s.Budget.Top == nil && s.Measured[0].Stage != filing.Measured
}

func isRepeatedIn(s *facts.Transmitter, other *facts.Transmitter) bool {
	return len(other.Measured) > 0 && other.Measured[0].Exact == s.Measured[0].Exact
}

// strayFrom gives the doubt to the filing: of several measurements and ranges, the closest pair counts.
func strayFrom(s *facts.Transmitter, ranges []*facts.Transmitter, above bool) *stray {
	var closest *stray
	for _, declared := range ranges {
		for _, p := range s.Measured {
			bound := either(above, declared.Budget.Top, declared.Budget.Bottom)
			if bound == nil {
				return nil
			}
			alwaysOn := declared.Duty != nil && declared.Budget.Duty() == 1
			if bound.Kind != p.Kind || bound.Averaged != p.Averaged && !alwaysOn || !sameAntennas(p, bound, declared == s) {
				continue
			}
			limit := interval.Point(bound.Right)
			if bound.Value != nil && !bound.Value.Unit.Logarithmic() {
				limit = limit.Hull(rounding.Printed(bound.Value))
			}
			measured := rounding.Printed(p.Value)
			if above && measured.Lo <= limit.Hi || !above && measured.Hi >= limit.Lo {
				if p.Port == 0 {
					return nil
				}
				continue
			}
			dB := filing.DB.FromBase(p.Exact/bound.Right) * either(above, 1.0, -1)
			if closest == nil || dB < closest.dB {
				closest = &stray{Transmitter: s, power: p, bound: bound, declaredIn: declared, dB: dB}
			}
		}
	}
	return closest
}

// sameAntennas keeps the total of several ports from being held against the range of one, and the reverse.
func sameAntennas(p, bound *budget.Power, sameLine bool) bool {
	if p.Ops.Has(budget.AddPorts) != bound.Ops.Has(budget.AddPorts) {
		return sameLine && p.Port+bound.Port == 0
	}
	return p.Port == 0 || bound.Port == 0 || p.Port == bound.Port
}

func (s *stray) fault(relation string) fault {
	rows := either(s.Row != nil, asRows(s.Transmitter), asRows(s.declaredIn))
	return fault{minor: s.doubtful, rows: rows, weight: s.dB, describe: func() wording {
		text := "the measured " + phrase.Shown(s.power.Value) + " is " + phrase.Significant(s.dB, 2) + " dB " +
			relation + ", " + phrase.Like(s.power.Value, s.bound.Right)
		w := wording{message: lead(s.Transmitter, text+"."), steps: []string{text}, values: []*filing.Value{s.power.Value}}
		if bound := s.bound.Shown(); bound != nil {
			w.values = append(w.values, bound.Value)
		}
		return w
	}}
}
