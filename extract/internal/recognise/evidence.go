package recognise

import (
	"cmp"
	"math"
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
	"rfaudit/rules"
)

// weigh adds up the evidence for a reading. It gives up, with minus infinity, where no arithmetic could lift it above the floor.
func (s *solver) weigh(chosen []*option, floor float64) (worth float64, confirmed bool) {
	worth = headingWorth(chosen)
	for _, o := range chosen {
		floor -= o.mostEarned
	}
	if worth > floor {
		worth -= costSpareUnit * float64(s.spareUnits(chosen))
	}
	if worth <= floor {
		return math.Inf(-1), false
	}
	var explained, present [maxSearchedColumns]int
	var proof [maxSearchedColumns]float64
	for r := range s.rows {
		s.row = s.row[:0]
		for _, o := range chosen {
			s.row = append(s.row, o.samples[r]...)
		}
		in := s.inputs()
		for i, o := range chosen {
			if len(o.samples[r]) > 0 {
				present[i]++
				if s.explains(&in, o.samples[r][0], o.misprint != filing.NoUnit) {
					explained[i]++
					proof[i] += o.samples[r][0].significance()
				}
			}
		}
	}
	results, first := 0, 0
	for i, o := range chosen {
		share := float64(explained[i]) / float64(max(present[i], 1))
		if o.misprint != filing.NoUnit && (share < 0.75 && o.Role != vocab.RoleFrequency || !unitsAgree(o, chosen)) {
			return math.Inf(-1), false
		}
		proved := proof[i] / float64(max(present[i], 1))
		switch {
		case share < 0.34 || share < 0.6 && o.label == "":
			worth -= 2 * float64(boolRank(o.isGuess && o.Role.Outcome() && o.Role != vocab.RoleSafeDistance))
			worth -= worthResult * float64(boolRank(o.isGuess && o.Role == vocab.RoleLimit && o.label != "" && lex.DimensionOf(o.Unit) == lex.Density))

			if o.phrase > 0 && o.Role == vocab.RoleThreshold {
				worth -= 0.5
			}
		case o.Role == vocab.RoleLimit && !limitsSomething(o, chosen):
		case o.Role == vocab.RoleThreshold && o.isGuess:
			worth += 2 * worthLimit * (proved - 0.5)
		case o.Role == vocab.RoleThreshold && o.phrase > 0:
			worth += worthLimit * (0.4*share + 0.6*proved)
		case o.Role == vocab.RoleLimit, o.Role == vocab.RoleThreshold:
			worth += worthLimit * share
		case o.Role.Outcome() && (results == 0 || o.standsBeside(chosen[first])):
			first = i
			worth, confirmed, results = worth+worthResult*proved, confirmed || proved > 0.6 || !o.isGuess && (o.phrase == 0 || len(chosen) > 3), results+1
		case o.Role == vocab.RolePower, o.Role == vocab.RoleGain, o.Role == vocab.RoleRatio:
			worth += worthDerived * proved
		}
	}
	return worth, confirmed
}

// mostEarnable is the most that weigh can add for a column's arithmetic.
func (o *option) mostEarnable() float64 {
	digits := 0.0
	for _, sample := range o.samples {
		if len(sample) > 0 {
			digits = max(digits, sample[0].significance())
		}
	}
	switch {
	case o.Role == vocab.RoleLimit, o.Role == vocab.RoleThreshold:
		return worthLimit
	case o.Role.Outcome():
		return worthResult * digits
	case o.Role == vocab.RolePower, o.Role == vocab.RoleGain, o.Role == vocab.RoleRatio:
		return worthDerived * digits
	}
	return 0
}

// headingWorth is what the headings and the look of the values say, with no arithmetic.
func headingWorth(chosen []*option) float64 {
	worth := 0.0
	frequencies, distances := 0, 0
	for i, o := range chosen {
		worth += o.worth
		if o.Role == vocab.RoleFrequency {
			if frequencies++; frequencies > 1 && o.label == "" {
				worth -= 2
			}
		}
		if o.Role == vocab.RoleDistance {
			if distances++; distances > 1 && o.label == "" {
				worth -= 2
			}
		}
		if o.phrase == 0 {
			continue
		}
		for _, other := range chosen[:i] {
			if other.phrase == o.phrase {
				return math.Inf(-1)
			}
		}
	}
	return worth - costDisorder*disorder(chosen)
}

// disorder counts the pairs of columns whose phrases stand the other way round. The second level of a heading is printed
// after the first, so a phrase counts little more than once, and a unit with no words not at all.
func disorder(chosen []*option) float64 {
	pairs := 0.0
	for i, o := range chosen {
		passed := 0
		for _, later := range chosen[i+1:] {
			passed += boolRank(later.phrase > 0 && o.phrase > later.phrase && o.Cues != 0)
		}
		pairs += min(float64(passed), 1.25)
	}
	return pairs
}

// spareUnits counts the unnamed columns that are read in a unit which the heading has not got, while a unit
// of the same kind that it has goes to no column.
func (s *solver) spareUnits(chosen []*option) int {
	spare := 0
	for _, o := range chosen {
		if o.label != "" && o.phrase == 0 || o.Unit == filing.NoUnit || o.misprint != filing.NoUnit {
			continue
		}
		left := func(unit filing.Unit) (count int) {
			for _, printed := range s.units {
				count += boolRank(printed == unit)
			}
			for _, other := range chosen {
				count -= boolRank(cmp.Or(other.misprint, other.Unit) == unit)
			}
			return count
		}
		spare += boolRank(left(o.Unit) < 0 && slices.ContainsFunc(s.units, func(unit filing.Unit) bool { return lex.DimensionOf(unit) == lex.DimensionOf(o.Unit) && left(unit) > 0 }))
	}
	return spare
}

// unitsAgree lets a density and its limit change their unit only together, so that a result that is off by ten stays wrong.
func unitsAgree(o *option, chosen []*option) bool {
	partner := vocab.RoleLimit
	switch o.Role {
	case vocab.RoleDensity:
	case vocab.RoleLimit:
		partner = vocab.RoleDensity
	default:
		return true
	}
	return slices.ContainsFunc(chosen, func(other *option) bool { return other.Role == partner && other.Unit == o.Unit })
}

func limitsSomething(limit *option, chosen []*option) bool {
	return slices.ContainsFunc(chosen, func(o *option) bool {
		if lex.DimensionOf(limit.Unit) == lex.Density {
			return o.Role == vocab.RoleDensity || o.Role == vocab.RoleSafeDistance
		}
		return o.Role == vocab.RoleResult
	})
}

// inputs gives the candidates in the sampled row, with the scope's where it has none.
func (s *solver) inputs() inputs {
	in := inputsOf(s.row)
	if len(in.gains) == 0 && s.needsGain {
		in.gains = facts{{base: math.NaN(), value: filing.Value{Unit: filing.DBi}}}
	} else if len(in.gains) == 0 {
		in.gains = append(s.scope.gains[:len(s.scope.gains):len(s.scope.gains)], &fact{base: 1, value: filing.Value{Unit: filing.DBi}})
	}
	if len(in.distances) == 0 {
		in.distances = s.scope.distances
	}
	if len(in.frequencies) == 0 {
		in.frequencies = s.unstated
	}
	return in
}

// explains reports whether a number follows from the others. One read against its heading's unit must have a
// witness besides the result, or a lab's slip would be explained away.
func (s *solver) explains(in *inputs, f *fact, misprinted bool) bool {
	switch f.Role {
	case vocab.RolePower:
		if misprinted {
			return f.significance() > 0.6 && slices.ContainsFunc(in.powers, func(twin *fact) bool {
				return twin.linear() != f.linear() && twin.Kind == f.Kind && (twin.Stage == f.Stage || twin.column == f.column-1) && sameQuantity(f, twin)
			})
		}
		return in.derives(f, false)
	case vocab.RoleGain:
		twin := func(other *fact) bool {
			return other.value.Unit != f.value.Unit && other.base != 1 && other.value.Number != f.value.Number && sameQuantity(f, other)
		}
		return slices.ContainsFunc(in.gains, twin) || misprinted && (slices.ContainsFunc(s.scope.gains, twin) || f.Cues.Has(vocab.Linear) && f.linear())
	case vocab.RoleDistance:
		return misprinted && (f.base == 200 || f.base == rules.MinDistanceMM)
	case vocab.RoleLimit, vocab.RoleThreshold:
		return s.isSomeLimit(in, f)
	case vocab.RoleResult, vocab.RoleDensity, vocab.RoleSafeDistance:
		if f.Role == vocab.RoleDensity && f.significance() == 1 && len(in.frequencies) < 3 && in.isLimitOf(f, rules.MPE, rules.Exposure{}) && within(f.base, rules.Limit(rules.MPE, append(in.frequencies, 2450)[0], 0, rules.Exposure{}), 0.001) {
			return false // the density at the safe distance is the limit
		}
		// Any density is the limit for the distance at which it was computed, so only a real limit proves a safe distance.
		limits := s.row.with(vocab.RoleLimit).where(func(limit *fact) bool {
			return f.Role != vocab.RoleSafeDistance || f.Cues.Has(vocab.Safe) || s.isSomeLimit(in, limit) || limit.value.Step >= 0.1
		})
		return f.base > 0 && in.source(f, limits) != nil
	case vocab.RoleRatio:
		return isRatioIn(f, s.row)
	default:
		return false
	}
}

// limitQuestion is a printed limit with the frequencies and distances that it is tried at, which their count and sum tell apart.
type limitQuestion struct {
	limit                  *fact
	frequencies, distances int
	mhz, mm                float64
}

// isSomeLimit remembers its answers: the search asks the same few questions thousands of times.
func (s *solver) isSomeLimit(in *inputs, limit *fact) bool {
	question := limitQuestion{limit: limit, frequencies: len(in.frequencies), distances: len(in.distances)}
	for _, mhz := range in.frequencies {
		question.mhz += mhz
	}
	for _, mm := range in.distances {
		question.mm += mm
	}
	answer, known := s.limits[question]
	if !known {
		answer = in.isSomeLimit(limit)
		s.limits[question] = answer
	}
	return answer
}

func isRatioIn(ratio *fact, row facts) bool {
	for _, limit := range row.with(vocab.RoleLimit, vocab.RoleThreshold) {
		for _, part := range row.with(vocab.RoleResult, vocab.RoleDensity, vocab.RolePower) {
			if low, high := part.span(); (part.Role == vocab.RolePower) == (limit.Role == vocab.RoleThreshold) && ratio.overlaps(low/limit.base, high/limit.base) {
				return true
			}
		}
	}
	return false
}

// standsBeside reports whether a column may be a second result. Under a loose heading it takes another unit, regulator or distance.
func (o *option) standsBeside(first *option) bool {
	if o.isGuess && (o.label == "" || o.phrase > 0 || o.label != first.label) || o.Role != first.Role {
		return false
	}
	return o.phrase == 0 || o.Role == vocab.RoleSafeDistance && o.Unit != first.Unit || o.Role == vocab.RoleDensity && (!first.isGuess || o.Unit != first.Unit || o.Cues.Has(anyRegulator))
}
