package recognise

import (
	"cmp"
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/vocab"
)

// A formula holds only when all its columns are read rightly at once, which no small step finds.
// So the formulas are looked for first, and each that holds is a place for the search to start.

const maxSeeds = 4

// pick is one reading of one column.
type pick struct {
	column int
	*option
}

// seed is a set of readings under which a formula holds.
type seed struct {
	picks []pick
	worth float64
}

// picks lists each column's best reading in a role, for each unit.
func (s *solver) picks(roles ...vocab.Role) []pick {
	var found []pick
	for c, column := range s.columns {
		for _, o := range column.options {
			if !slices.Contains(roles, o.Role) || o.worth < -2.5 || o.misprint != filing.NoUnit && o.Role != vocab.RoleFrequency {
				continue
			}
			same := slices.IndexFunc(found, func(p pick) bool { return p.column == c && p.Role == o.Role && p.Unit == o.Unit })
			if same < 0 {
				found = append(found, pick{c, o})
			} else if o.worth > found[same].worth {
				found[same].option = o
			}
		}
	}
	return found
}

func (s *solver) seeds() []seed {
	none := []pick{{column: -1}}
	frequencies := slices.DeleteFunc(s.picks(vocab.RoleFrequency), func(p pick) bool { return s.columns[p.column].look(p.Meaning) <= 0 })
	distances, gains := append(s.picks(vocab.RoleDistance), none...), append(s.picks(vocab.RoleGain), none...)
	var found []seed
	for _, result := range s.picks(vocab.RoleResult, vocab.RoleDensity, vocab.RoleSafeDistance) {
		seconds, thirds := distances, gains
		switch result.Role {
		case vocab.RoleResult:
			thirds = append(frequencies[:len(frequencies):len(frequencies)], none...)
		case vocab.RoleSafeDistance:
			seconds = append(s.picks(vocab.RoleLimit), none...)
		default:
		}
		for _, power := range s.picks(vocab.RolePower) {
			for _, second := range seconds {
				for _, third := range thirds {
					picks := [...]pick{result, power, second, third}
					if worth := s.seedWorth(picks[:]); worth > 0 {
						found = append(found, seed{slices.Clone(picks[:]), worth})
					}
				}
			}
		}
	}
	for _, threshold := range s.picks(vocab.RoleThreshold) {
		for _, frequency := range frequencies {
			for _, distance := range distances {
				if picks := []pick{threshold, frequency, distance}; threshold.phrase > 0 {
					if worth := s.seedWorth(picks); worth > 0 {
						found = append(found, seed{picks, worth})
					}
				}
			}
		}
	}
	slices.SortStableFunc(found, func(a, b seed) int { return cmp.Compare(b.worth, a.worth) })
	return found[:min(len(found), maxSeeds)]
}

// seedWorth is 0 unless the first pick follows from the others in most sampled rows.
func (s *solver) seedWorth(picks []pick) float64 {
	worth := 0.0
	for i, p := range picks {
		if p.column < 0 {
			continue
		}
		if slices.ContainsFunc(picks[:i], func(other pick) bool { return other.column == p.column }) {
			return 0
		}
		worth += 1 + p.worth
	}
	misses := 0
	for r := range s.rows {
		s.row = s.row[:0]
		for _, p := range picks {
			if p.column >= 0 {
				s.row = append(s.row, p.samples[r]...)
			}
		}
		if in := s.inputs(); len(picks[0].samples[r]) > 0 && s.explains(&in, picks[0].samples[r][0], false) {
			worth += worthResult * picks[0].samples[r][0].significance() / float64(s.rows)
		} else if misses++; 2*misses > s.rows {
			return 0
		}
	}
	return max(worth, 0.01)
}

// start reads the columns in order, with those of the seed held to its readings.
func (s *solver) start(from seed) []*option {
	held := slices.Clone(s.columns)
	for _, p := range from.picks {
		if p.column < 0 {
			continue
		}
		column := *s.columns[p.column]
		column.options = slices.DeleteFunc(slices.Clone(column.options), func(o *option) bool { return o.Role != p.Role || o.Unit != p.Unit })
		held[p.column] = &column
	}
	return inOrder(held)
}
