package budget

import (
	"math"
	"slices"

	"rfaudit/extract/filing"
)

// inOrderOfWork keeps the printed order, but brings a nominal power ahead of the maximum that comes from it.
func inOrderOfWork(powers []filing.Power) []*filing.Power {
	var ordered []*filing.Power
	for i := range powers[:min(len(powers), maxValues)] {
		p := &powers[i]
		if base := p.Base(); base < 0 || math.IsInf(base, 0) || math.IsNaN(base) {
			continue
		}
		at := len(ordered)
		if p.Stage == filing.Nominal {
			derived := func(q *filing.Power) bool {
				return q.Port == p.Port && (q.Stage == filing.Maximum || q.Origin == filing.Own && p.Origin != filing.Own)
			}
			if first := slices.IndexFunc(ordered, derived); first >= 0 {
				at = first
			}
		}
		ordered = slices.Insert(ordered, at, p)
	}
	return withTwinsTogether(ordered)
}

// withTwinsTogether brings a labelled power in mW to just after the same one in dBm, from which labs work it out.
func withTwinsTogether(powers []*filing.Power) []*filing.Power {
	alike := func(p *filing.Power, inDB bool) (twins []*filing.Power) {
		for _, q := range powers {
			if q.Kind == p.Kind && q.Stage == p.Stage && q.Port == p.Port && q.Total == p.Total && q.Averaged == p.Averaged &&
				q.Origin == p.Origin && q.Unit.Logarithmic() == inDB {
				twins = append(twins, q)
			}
		}
		return twins
	}
	ordered := make([]*filing.Power, 0, len(powers))
	for _, p := range powers {
		if slices.Contains(ordered, p) {
			continue
		}
		if inDB := alike(p, true); len(inDB) == 1 && (p.Stage != filing.Unstated || p.Kind != filing.Conducted) {
			ordered = append(append(ordered, inDB[0]), alike(p, false)...)
		} else {
			ordered = append(ordered, p)
		}
	}
	return ordered
}

// byLabel sorts powers as a calculation goes: measured, nominal, maximum, then radiated.
// An unlabelled power stays behind the one printed before it, or else goes after the maximum.
func byLabel(powers []*filing.Power, unlabelledLast bool) []*filing.Power {
	ranks := make(map[*filing.Power]int, len(powers))
	rank := 0
	for _, p := range powers {
		switch {
		case p.Stage == filing.Measured:
			rank = 0
		case p.Stage == filing.Nominal:
			rank = 1
		case p.Kind == filing.Higher:
			rank = 5
		case p.Kind == filing.EIRP || p.Kind == filing.ERP:
			rank = 4
		case p.Stage == filing.Maximum && !p.Averaged:
			rank = 2
		case unlabelledLast || p.Averaged:
			rank = 3
		}
		ranks[p] = rank
	}
	sorted := slices.Clone(powers)
	slices.SortStableFunc(sorted, func(x, y *filing.Power) int { return ranks[x] - ranks[y] })
	return sorted
}
