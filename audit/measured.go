package audit

import (
	"slices"
	"strings"

	"rfaudit/audit/internal/chain"
	"rfaudit/audit/internal/tie"
	"rfaudit/extract/filing"
)

// stray is a measured power outside the range that is declared for it.
type stray struct {
	*source
	power *chain.Power
	// bound is the end of the range, and declaredIn the line that prints it.
	bound      *chain.Power
	declaredIn *source
	// dB is how far outside the power lies.
	dB       float64
	doubtful bool
}

// strays finds the measured powers above (or below) every range that may be theirs.
func (a *analysis) strays(above bool) []stray {
	var rows tie.Pool[*source]
	for _, l := range a.lines {
		if l.chain.Top != nil {
			rows.Add(&l.subject, l.source)
		}
	}
	var strays []stray
	type reading struct{ mhz, mW float64 }
	seen := map[reading]bool{}
	for s := range a.sources {
		if len(s.measured) == 0 || s.isRowsOwnGuess() {
			continue
		}
		ties := tie.Ties[*source]{Best: []*source{s}, Named: true}
		if s.chain.Top == nil {
			if ties = a.maxima.Find(&s.subject, tie.SameChannel); len(ties.Best) == 0 {
				ties = rows.Find(&s.subject, tie.SameChannel)
			}
			if len(ties.Best) == 0 && above && a.maxima.Len() == 0 {
				// One worst-case row stands for all the channels of its mode.
				ties = rows.Find(&s.subject, tie.SameBand)
			}
		}
		// A row that repeats a measurement shows which range is meant.
		if i := slices.IndexFunc(ties.Possible, s.isRepeatedIn); i >= 0 {
			ties = tie.Ties[*source]{Best: ties.Possible[i : i+1], Named: true}
		}
		found := s.strayFrom(ties.Best, above)
		if found == nil || seen[reading{s.subject.HighMHz, found.power.Exact}] {
			continue
		}
		seen[reading{s.subject.HighMHz, found.power.Exact}] = true
		inAnother := !ties.SameLabel && len(ties.Possible) > len(ties.Best) && s.strayFrom(ties.Possible, above) == nil
		found.doubtful = !a.certain(ties) || inAnother || a.isPeak(s) && found.dB > 2 ||
			found.power.Stage == filing.Unstated && found.declaredIn != s && s.Frequency == nil && s.Channel == nil && s.Position == ""
		strays = append(strays, *found)
	}
	return strays
}

// isRowsOwnGuess reports whether the only power that may be measured is the unlabelled one that a row calculates with.
func (s *source) isRowsOwnGuess() bool {
	return s.line != nil && s.chain.Top == nil && s.measured[0].Stage != filing.Measured
}

func (s *source) isRepeatedIn(other *source) bool {
	return len(other.measured) > 0 && other.measured[0].Exact == s.measured[0].Exact
}

// strayFrom gives the doubt to the filing: of several measurements and ranges, the closest pair counts.
func (s *source) strayFrom(ranges []*source, above bool) *stray {
	var closest *stray
	for _, declared := range ranges {
		for _, p := range s.measured {
			bound := either(above, declared.chain.Top, declared.chain.Bottom)
			if bound == nil {
				return nil
			}
			alwaysOn := declared.Duty != nil && declared.chain.Duty() == 1
			if bound.Kind != p.Kind || bound.Averaged != p.Averaged && !alwaysOn || !sameAntennas(p, bound, declared == s) {
				continue
			}
			limit := chain.Point(bound.Right)
			if bound.Value != nil && !bound.Value.Unit.Logarithmic() {
				limit = limit.Hull(chain.Printed(bound.Value))
			}
			measured := chain.Printed(p.Value)
			if above && measured.Low <= limit.High || !above && measured.High >= limit.Low {
				if p.Port == 0 {
					return nil
				}
				continue
			}
			dB := filing.DB.FromBase(p.Exact/bound.Right) * either(above, 1.0, -1)
			if closest == nil || dB < closest.dB {
				closest = &stray{source: s, power: p, bound: bound, declaredIn: declared, dB: dB}
			}
		}
	}
	return closest
}

// sameAntennas keeps the total of several ports from being held against the range of one, and the reverse.
func sameAntennas(p, bound *chain.Power, sameLine bool) bool {
	if p.Ops.Has(chain.AddPorts) != bound.Ops.Has(chain.AddPorts) {
		return sameLine && p.Port+bound.Port == 0
	}
	return p.Port == 0 || bound.Port == 0 || p.Port == bound.Port
}

// isPeak reports whether the line's table measures peak power, which may well lie above an average tune-up limit.
func (a *analysis) isPeak(s *source) bool {
	table := a.tableOf(s)
	return table != nil && slices.ContainsFunc(table.Columns, func(c filing.Column) bool {
		heading := strings.ToLower(c.Heading)
		return strings.Contains(heading, "peak") && !strings.Contains(heading, "gain")
	})
}

func (s *stray) fault(relation string) fault {
	rows := either(s.line != nil, s.asRows(), s.declaredIn.asRows())
	return fault{minor: s.doubtful, rows: rows, weight: s.dB, describe: func() wording {
		text := "the measured " + shown(s.power.Value) + " is " + significant(s.dB, 2) + " dB " + relation + ", " + like(s.power.Value, s.bound.Right)
		w := wording{message: s.lead(text + "."), steps: []string{text}, values: []*filing.Value{s.power.Value}}
		if bound := s.bound.Shown(); bound != nil {
			w.values = append(w.values, bound.Value)
		}
		return w
	}}
}
