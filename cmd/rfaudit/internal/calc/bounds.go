package calc

import (
	"math"

	"rfaudit/rules"
)

// boundDigits is the precision of the highest power and the least distance. Every bound is rounded to the passing side.
const boundDigits = 4

// passesWith tries a radio that differs in one value.
type passesWith func(radio) bool

// highestPower is scale times the highest power that could be given, before tolerance and duty cycle.
func highestPower(r radio, scale float64, passes passesWith) float64 {
	const leastDBm, mostDBm = -300, 300
	at := func(mW float64) bool {
		r.givenMW = mW / scale
		return passes(r)
	}
	edge := rules.FromDB(boundary(leastDBm, mostDBm, func(dBm float64) bool { return at(rules.FromDB(dBm)) }))
	return passingNeighbour(edge, -1, at)
}

// highestGain is nil where the gain decides nothing: every one passes, or none does.
func highestGain(r radio, passes passesWith) *float64 {
	const leastDBi, mostDBi = -99, 99
	at := func(dBi float64) bool {
		r.gainDBi = dBi
		return passes(r)
	}
	if r.isField || !at(leastDBi) || at(mostDBi) {
		return nil
	}
	gain := rules.Round(boundary(leastDBi, mostDBi, at), 2)
	if !at(gain) {
		gain = rules.Round(gain-0.01, 2)
	}
	return &gain
}

func leastDistance(method rules.Method, r radio) *float64 {
	wholeMillimetres := false
	at := func(mm float64) bool {
		r.distanceMM = mm
		// Up to 50 mm the exclusion formula, with its rounding, takes the place of its power threshold.
		if wholeMillimetres = r.takes(rules.SARExclusion) && (method == rules.SARExclusion || method == rules.SARExclusionPower); wholeMillimetres {
			return r.passes(rules.SARExclusion)
		}
		return r.takes(method) && r.passes(method)
	}
	nearest := 0.0
	if method.HasFloor() {
		nearest = rules.MinDistanceMM
	}
	// Ranges have an upper end too, so walk outwards to the first distance that passes before closing in.
	const farthestMM = 1e8
	for failing, mm := nearest, nearest; mm < farthestMM; failing, mm = mm, math.Ceil(mm+1+max(0, mm-400)) {
		if !at(mm) {
			continue
		}
		if mm > nearest && !wholeMillimetres {
			if finer := passingNeighbour(boundary(mm, failing, at), +1, at); at(finer) {
				mm = finer
			}
		}
		return &mm
	}
	return nil
}

// boundary closes in on the last value that passes, from one that does and one that does not.
func boundary(passing, failing float64, passes func(float64) bool) float64 {
	for range 64 {
		if middle := (passing + failing) / 2; passes(middle) {
			passing = middle
		} else {
			failing = middle
		}
	}
	return passing
}

// passingNeighbour rounds an edge, and goes one digit further to the safe side if the rounded value fails.
func passingNeighbour(edge, safeSide float64, passes func(float64) bool) float64 {
	decimals := boundDigits - 1 - int(math.Floor(math.Log10(edge)))
	rounded := rules.Round(edge, decimals)
	if passes(rounded) {
		return rounded
	}
	return rules.Round(rounded+safeSide*math.Pow10(-decimals), decimals)
}
