package recognise

import (
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
	"rfaudit/rules"
)

// draft is one outcome of a record with the facts that go with it, before its method is known.
type draft struct {
	record *record
	// outcome is a result or a threshold. For a threshold, limit is the same fact.
	outcome, limit, ratio *fact
	facts                 facts
	in                    inputs
	// regulators and named are what the outcome's own heading says.
	regulators vocab.Cues
	named      []rules.Method
}

// drafts cuts a record into its outcomes: one for each regulator, distance or position that it is evaluated for.
func (r *reader) drafts(rec *record) []*draft {
	all := settleOutcomes(rec.facts)
	results, limits := all.with(vocab.RoleResult, vocab.RoleDensity), all.with(vocab.RoleLimit)
	if len(results) == 0 {
		results = all.with(vocab.RoleSafeDistance)
	}
	var drafts []*draft
	for _, result := range results {
		own := limits.where(func(limit *fact) bool { return resultOf(limit, results) == result })
		if len(own) == 0 {
			own = facts{limits.where(func(limit *fact) bool { return canLimit(limit, result) && limit.Cues&anyRegulator&^result.Cues == 0 }).last()}
		}
		for _, limit := range own {
			drafts = append(drafts, &draft{outcome: result, limit: limit})
		}
	}
	for _, threshold := range all.with(vocab.RoleThreshold) {
		drafts = append(drafts, &draft{outcome: threshold, limit: threshold})
	}
	slices.SortStableFunc(drafts, func(a, b *draft) int { return a.outcome.column - b.outcome.column })
	for i, d := range drafts {
		d.record = rec
		d.gather(all, drafts[:i], i == len(drafts)-1)
		r.supply(d)
		r.settleKind(d)
		d.settleUnit()
	}
	return drafts
}

// settleOutcomes mends the roles that only a whole row can tell.
func settleOutcomes(printed facts) facts {
	all := slices.Clone(printed)
	in := inputsOf(all)
	beyondFormula := len(in.distances) == 1 && in.distances[0] > 50 || len(in.frequencies) > 0 && in.frequencies[0] < 100
	for i, f := range all {
		switch {
		case f.Role == vocab.RoleSafeDistance && all.first(vocab.RoleDistance) == nil && (all.first(vocab.RoleDensity) != nil || all.first(vocab.RoleThreshold) != nil || all.first(vocab.RoleResult) != nil):
			if all.first(vocab.RoleDensity) == nil || in.source(f, all.with(vocab.RoleLimit)) == nil {
				all[i] = f.as(vocab.RoleDistance)
			}
		case (f.Role == vocab.RoleResult || f.Role == vocab.RoleLimit && f.value.Unit == filing.NoUnit) && f.base > 20 && (beyondFormula || len(in.distances) > 1):
			// Beyond 50 mm one column may hold a threshold in mW where it holds the formula's value nearer in.
			if threshold := f.as(vocab.RoleThreshold).in(filing.MW); in.isSomeLimit(threshold) && (f.Role == vocab.RoleLimit || in.source(f, nil) == nil) {
				all[i] = threshold
			}
		case f.Role == vocab.RoleThreshold && f.value.Misprint == filing.NoUnit && all.first(vocab.RoleResult) == nil && f.value.Unit == filing.MW && f.value.Step < 1 && !in.isSomeLimit(f):
			if result := f.as(vocab.RoleResult).in(filing.NoUnit); in.source(result, nil) != nil {
				all[i] = result
			}
		}
	}
	return all
}

func canLimit(limit, result *fact) bool {
	if result.Role == vocab.RoleResult {
		return limit.value.Unit == filing.NoUnit
	}
	return lex.DimensionOf(limit.value.Unit) == lex.Density || limit.value.Unit == filing.NoUnit && result.Role == vocab.RoleDensity
}

// resultOf gives the result that a limit goes with: of the same regulator and unit, and the nearest before it.
func resultOf(limit *fact, results facts) *fact {
	fitting := results.where(func(result *fact) bool { return canLimit(limit, result) }).
		prefer(func(result *fact) bool { return result.Cues&limit.Cues&anyRegulator != 0 }).
		prefer(func(result *fact) bool { return result.value.Unit == limit.value.Unit })
	if before := fitting.where(func(result *fact) bool { return result.column <= limit.column }); len(before) > 0 || len(fitting) == 0 {
		return before.last()
	}
	return fitting[0]
}

// gather picks the record's facts that belong to this outcome.
func (d *draft) gather(all facts, earlier []*draft, isLast bool) {
	d.regulators = d.outcome.Cues & anyRegulator
	words := d.outcome.label
	if d.limit != nil {
		words += " " + d.limit.label
		if d.limit.Cues.Has(anyRegulator) {
			d.regulators = d.limit.Cues & anyRegulator
		}
		if d.limit.value.Unit == filing.NoUnit && d.outcome.Role == vocab.RoleDensity {
			d.limit = d.limit.in(d.outcome.value.Unit)
		}
	}
	words = strings.ToLower(words + " " + d.record.label + " " + d.record.stated)
	d.named, d.regulators = methodsIn(words), d.regulators|regulatorsIn(" "+words+" ", vocab.CuesOf(d.record.label))
	if sentence := d.outcome.sentence; sentence != nil && d.regulators == 0 {
		d.regulators = regulatorsIn(sentence.lower, sentence.cues)
	}
	previous := -1
	for _, other := range earlier {
		if other.outcome.column < d.outcome.column {
			previous = other.outcome.column
		}
	}
	before := func(f *fact) bool { return f.column <= d.outcome.column }
	ours := all.where(func(f *fact) bool {
		theirs := f.Cues.Has(anyRegulator) && d.regulators != 0 && !f.Cues.Has(d.regulators) && !d.record.prose
		return !f.Role.Outcome() && f.Role != vocab.RoleLimit && (!theirs || f.Role != vocab.RolePower || f.Kind == filing.Conducted)
	})
	powers := ours.with(vocab.RolePower).prefer(func(f *fact) bool { return before(f) || isLast }).
		prefer(func(f *fact) bool { return f.Kind != filing.Higher || f.column > previous })
	d.facts = slices.Concat(powers, ours.with(vocab.RoleGain, vocab.RoleTolerance, vocab.RoleLoss, vocab.RoleDuty, vocab.RoleAntennas, vocab.RoleField,
		vocab.RoleFieldDistance, vocab.RoleFrequency, vocab.RoleChannel, vocab.RoleRoot))
	distances := ours.with(vocab.RoleDistance).prefer(before).prefer(func(f *fact) bool { return f.column > previous })
	switch {
	case d.outcome.at != nil:
		d.facts = append(d.facts, d.outcome.at)
	case len(distances) > 0 && d.outcome.Role != vocab.RoleSafeDistance:
		d.facts = append(d.facts, d.fitting(distances).prefer(func(f *fact) bool { return f.Unit != filing.Inch && f.Unit != filing.Foot }).last())
	}
	after := func(f *fact) bool { return f.column >= d.outcome.column }
	if ratios := ours.with(vocab.RoleRatio).where(func(f *fact) bool { return after(f) || len(earlier) == 0 && isLast }); len(ratios) > 0 {
		d.ratio = ratios.prefer(func(f *fact) bool {
			return d.limit != nil && isRatioIn(f, slices.Concat(powers, facts{d.outcome, d.limit}))
		})[0]
		if d.limit != nil && !isLast && !isRatioIn(d.ratio, slices.Concat(powers, facts{d.outcome, d.limit})) {
			d.ratio = nil
		}
	}
	if estimate := ours.with(vocab.RoleEstimate).where(after); len(estimate) > 0 {
		d.facts = append(d.facts, estimate[0])
	}
	d.in = inputsOf(d.facts)
}

// holds reports whether the outcome follows from these facts.
func (d *draft) holds(fs facts) bool {
	in := inputsOf(fs)
	if d.outcome.Role == vocab.RoleThreshold {
		return in.isSomeLimit(d.outcome)
	}
	return in.source(d.outcome, d.limits()) != nil
}

func (d *draft) limits() facts {
	if d.limit == nil {
		return nil
	}
	return facts{d.limit}
}

// fitting narrows candidates for an input to those with which the outcome follows, unless none does.
func (d *draft) fitting(candidates facts) facts {
	if len(candidates) < 2 {
		return candidates
	}
	return candidates.prefer(func(f *fact) bool { return d.holds(append(d.facts[:len(d.facts):len(d.facts)], f)) })
}

// evidenceFor is 2 where the result or the ratio follows from the power as it stands, and 1 where it takes a factor.
func (d *draft) evidenceFor(power *fact) int {
	if d.outcome.Role == vocab.RoleThreshold {
		if d.ratio != nil && isRatioIn(d.ratio, facts{power, d.outcome}) {
			return 2
		}
		return 0
	}
	direct := d.in
	direct.factors = direct.factors[:1]
	switch {
	case direct.gives(d.outcome, power, d.limits()):
		return 2
	case d.in.gives(d.outcome, power, d.limits()):
		return 1
	}
	return 0
}

// settleUnit reads a density in prose in the unit of its limit, where it follows from the inputs in that unit alone.
func (d *draft) settleUnit() {
	if !d.record.prose || d.outcome.Role != vocab.RoleDensity || d.limit == nil || d.limit.Unit == d.outcome.Unit || d.outcome.Unit == filing.VPerM || d.holds(d.facts) {
		return
	}
	if other := d.outcome.in(d.limit.value.Unit); d.in.source(other, nil) != nil {
		other.value.Misprint, d.outcome = d.outcome.value.Unit, other
	}
}
