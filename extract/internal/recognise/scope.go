package recognise

import (
	"slices"
	"sort"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/vocab"
	"rfaudit/rules"
)

// maxScopeCandidates bounds how many statements are tried for an input that a row lacks.
const maxScopeCandidates = 24

// distinct keeps the first fact of each value.
func distinct(fs facts) facts {
	var kept facts
	for _, f := range fs {
		if len(kept) < maxScopeCandidates && !slices.ContainsFunc(kept, func(other *fact) bool {
			return other.base == f.base && other.value.Unit == f.value.Unit && other.subject == f.subject
		}) {
			kept = append(kept, f)
		}
	}
	return kept
}

// scopeOf gathers what the prose offers to tables, with the usual distances for those that state none.
func scopeOf(prose facts) inputs {
	scope := inputsOf(slices.Concat(distinct(prose.with(vocab.RoleGain)), distinct(prose.with(vocab.RoleDistance)), distinct(prose.with(vocab.RoleFrequency))))
	scope.distances = slices.Compact(slices.Sorted(slices.Values(append(scope.distances, rules.MinDistanceMM, 200))))
	return scope
}

// nearby lists the prose's facts of a role: those before a place, nearest first, and then those after it.
func (r *reader) nearby(role vocab.Role, order int) facts {
	all := r.byRole[role]
	at := sort.Search(len(all), func(i int) bool { return all[i].sentence.order > order })
	before := slices.Clone(all[max(at-4*maxScopeCandidates, 0):at])
	slices.Reverse(before)
	return distinct(append(before, all[at:min(at+maxScopeCandidates, len(all))]...))
}

// offer is a statement that may supply an input, with its kinship to the row.
type offer struct {
	fact    *fact
	kinship int
	// from is the line of a table that makes it; nil for prose.
	from *record
}

// offers lists what the prose and the feeding tables say in one role of the same radio, the closest kin first.
func (r *reader) offers(rec *record, role vocab.Role) []offer {
	id := rec.identity()
	var found []offer
	for _, f := range r.nearby(role, rec.order) {
		// A distance holds for every radio, unless its own sentence names one.
		if kin := kinship(id, f.identity()); kin >= 0 || role == vocab.RoleDistance && f.subject == "" {
			if f.sentence.section != "" && f.sentence.section == rec.section {
				kin++
			}
			found = append(found, offer{f, kin, nil})
		}
	}
	for _, other := range r.declaring(role) {
		if kin := kinship(id, other.identity()); kin >= 0 {
			for _, f := range other.facts.with(role) {
				found = append(found, offer{f, kin, other})
			}
		}
	}
	slices.SortStableFunc(found, func(a, b offer) int { return b.kinship - a.kinship })
	return found[:min(len(found), maxScopeCandidates)]
}

// maxDeclaring bounds the lines of feeding tables that one row is held against.
const maxDeclaring = 400

func (r *reader) declaring(role vocab.Role) []*record {
	if found, known := r.declaredBy[role]; known {
		return found
	}
	var found []*record
	for _, rec := range r.declared {
		if len(found) < maxDeclaring && rec.facts.first(role) != nil {
			found = append(found, rec)
		}
	}
	r.declaredBy[role] = found
	return found
}

// supply gives a draft the inputs that it lacks, from the nearest scope that has them.
func (r *reader) supply(d *draft) {
	lacks := func(role vocab.Role) bool { return d.facts.first(role) == nil }
	if lacks(vocab.RolePower) {
		r.supplyPowers(d)
	}
	var frequencies, distances, gains []offer
	if lacks(vocab.RoleFrequency) && lacks(vocab.RoleRoot) {
		frequencies = slices.DeleteFunc(r.offers(d.record, vocab.RoleFrequency), offer.isBandOfChannel)
	}
	if lacks(vocab.RoleDistance) && d.outcome.Role != vocab.RoleSafeDistance {
		distances = slices.DeleteFunc(r.offers(d.record, vocab.RoleDistance), func(o offer) bool {
			return d.outcome.Role == vocab.RoleResult && o.fact.base >= 200 || d.outcome.Role == vocab.RoleDensity && o.fact.base < 10
		})
	}
	if lacks(vocab.RoleGain) {
		gains = r.offers(d.record, vocab.RoleGain)
	}
	// Each input is tried with all candidates for those not yet chosen.
	open := slices.Concat(factsIn(frequencies), factsIn(distances), factsIn(gains), r.factorsNear(d))
	for _, step := range []struct {
		role   vocab.Role
		offers []offer
	}{{vocab.RoleDistance, distances}, {vocab.RoleGain, gains}, {vocab.RoleFrequency, frequencies}} {
		open = open.where(func(f *fact) bool { return f.Role != step.role })
		if chosen := d.choose(step.role, step.offers, open); chosen != nil {
			d.facts = append(d.facts, chosen.inherited())
		}
	}
	r.supplyFactors(d)
	r.supplyAssumed(d)
	d.in = inputsOf(d.facts)
}

func factsIn(offers []offer) facts {
	found := make(facts, len(offers))
	for i, o := range offers {
		found[i] = o.fact
	}
	return found
}

// choose takes the closest kin with which the outcome follows; failing that, one that leaves no doubt.
func (d *draft) choose(role vocab.Role, offers []offer, open facts) *fact {
	matters := role != vocab.RoleGain || d.outcome.Role == vocab.RoleDensity || d.outcome.Role == vocab.RoleSafeDistance
	if role == vocab.RoleFrequency && d.outcome.Role == vocab.RoleDensity {
		matters = false
		for _, o := range offers {
			if in := inputsOf(facts{o.fact}); d.limit != nil && d.limit.significance() == 1 && d.limit.base != 1 && in.isSomeLimit(d.limit) {
				return o.fact
			}
		}
	}
	if role == vocab.RoleFrequency {
		slices.SortStableFunc(offers, func(a, b offer) int { return boolRank(d.sharesPower(b)) - boolRank(d.sharesPower(a)) })
	}
	for _, weakToo := range []bool{false, true} {
		for _, o := range offers {
			if matters && o.fact.weak == weakToo && (!weakToo || role == vocab.RoleDistance) && d.holds(slices.Concat(d.facts, open, facts{o.fact})) {
				if firm := slices.IndexFunc(offers, func(o offer) bool { return !o.fact.weak }); weakToo && firm >= 0 && offers[firm].fact.base > o.fact.base {
					break
				}
				return o.fact
			}
		}
	}
	firm := slices.DeleteFunc(slices.Clone(offers), func(o offer) bool { return o.fact.weak && (o.fact.base != 200 || d.outcome.Role != vocab.RoleDensity) })
	if len(firm) > 0 || role != vocab.RoleFrequency {
		offers = firm
	}
	if len(offers) == 0 {
		return nil
	}
	best := offers[0]
	rivals := slices.DeleteFunc(slices.Clone(offers[1:]), func(o offer) bool { return o.kinship < best.kinship || sameQuantity(o.fact, best.fact) })
	switch {
	case len(rivals) == 0, role == vocab.RoleDistance, role == vocab.RoleFrequency && d.sharesPower(best):
		return best.fact
	case role == vocab.RoleFrequency:
		return bandOver(append(factsIn(rivals), best.fact))
	case best.from == nil && d.record.order-best.fact.sentence.order <= 4 && best.fact.sentence.order <= d.record.order:
		return best.fact
	}
	return nil
}

func boolRank(b bool) int {
	if b {
		return 1
	}
	return 0
}

// sharesPower reports whether the line of a table that offers a frequency prints the very power of the row.
func (d *draft) sharesPower(o offer) bool {
	return o.from != nil && slices.ContainsFunc(o.from.facts.with(vocab.RolePower), func(theirs *fact) bool {
		return theirs.value.Step < 0.1 && slices.ContainsFunc(d.facts.with(vocab.RolePower), func(ours *fact) bool { return ours.matches(theirs.base) && within(ours.base, theirs.base, 0.004) })
	})
}

// bandOver makes one range of the channels of a radio; nil where they lie in different bands.
func bandOver(frequencies facts) *fact {
	top := func(f *fact) *filing.Value {
		if f.high != nil {
			return f.high
		}
		return &f.value
	}
	band := *slices.MinFunc(frequencies, func(a, b *fact) int { return int(1000 * (a.base - b.base)) })
	band.high = top(slices.MaxFunc(frequencies, func(a, b *fact) int { return int(1000 * (top(a).Base() - top(b).Base())) }))
	if band.high.Base() > 1.15*band.base {
		return nil
	}
	return &band
}

// supplyPowers gives a table of bare results the powers of the same mode from a table that feeds it.
func (r *reader) supplyPowers(d *draft) {
	offers := r.offers(d.record, vocab.RolePower)
	if len(offers) == 0 || d.record.prose {
		return
	}
	rest := slices.Concat(d.facts, distinct(r.byRole[vocab.RoleDistance]), distinct(r.byRole[vocab.RoleFrequency]))
	if d.facts.first(vocab.RoleGain) == nil {
		rest = append(rest, factsIn(r.offers(d.record, vocab.RoleGain))...)
	}
	chosen := slices.IndexFunc(offers, func(o offer) bool {
		if o.from != nil {
			return d.outcome.Role != vocab.RoleThreshold && d.holds(slices.Concat(rest, o.from.facts))
		}
		return d.outcome.Role != vocab.RoleThreshold && d.holds(append(rest, o.fact))
	})
	if chosen < 0 && (offers[0].kinship < 2 || offers[0].from == nil && d.outcome.Role == vocab.RoleThreshold) {
		return
	}
	source := offers[max(chosen, 0)]
	var supplied facts
	if source.from != nil {
		supplied = source.from.facts
	} else {
		supplied = source.fact.sentence.facts.with(vocab.RolePower, vocab.RoleTolerance, vocab.RoleDuty, vocab.RoleLoss).where(func(f *fact) bool { return f.subject == source.fact.subject })
		for _, f := range supplied {
			f.consumed = true
		}
	}
	own := d.facts
	for _, f := range supplied {
		if own.first(f.Role) == nil && f.Role != vocab.RoleChannel {
			d.facts = append(d.facts, f.inherited())
		}
	}
}

// supplyFactors adds a duty cycle, a loss or a tolerance from the prose where the row's own numbers call for it.
func (r *reader) supplyFactors(d *draft) {
	derived := func(fs facts) (count int) {
		in := inputsOf(fs)
		for _, power := range in.powers {
			count += boolRank(in.derives(power, true))
		}
		return count + boolRank(d.outcome.Role != vocab.RoleThreshold && d.holds(fs))
	}
	for _, role := range []vocab.Role{vocab.RoleTolerance, vocab.RoleDuty, vocab.RoleLoss, vocab.RoleAntennas} {
		if d.facts.first(role) != nil || len(r.byRole[role]) == 0 && len(r.declaring(role)) == 0 {
			continue
		}
		without := derived(d.facts)
		for _, o := range r.offers(d.record, role) {
			if with := append(d.facts[:len(d.facts):len(d.facts)], o.fact.inherited()); derived(with) > without {
				d.facts = with
				break
			}
		}
	}
}

func (r *reader) supplyAssumed(d *draft) {
	for role, value := range map[vocab.Role]*filing.Value{vocab.RoleFrequency: r.assume.Frequency, vocab.RoleDistance: r.assume.Distance,
		vocab.RoleGain: r.assume.Gain, vocab.RoleTolerance: r.assume.Tolerance} {
		if value != nil && d.facts.first(role) == nil && (role != vocab.RoleDistance || d.outcome.Role != vocab.RoleSafeDistance) {
			assumed := newFact(vocab.Meaning{Role: role, Unit: value.Unit}, *value)
			assumed.value.Origin = filing.Assumed
			d.facts = append(d.facts, assumed)
		}
	}
}

// factorsNear gives the nearest tolerance, duty cycle and loss of the prose that the draft lacks.
func (r *reader) factorsNear(d *draft) facts {
	var factors facts
	for _, role := range []vocab.Role{vocab.RoleTolerance, vocab.RoleDuty, vocab.RoleLoss} {
		if near := r.nearby(role, d.record.order); len(near) > 0 && d.facts.first(role) == nil {
			factors = append(factors, near[0])
		}
	}
	return factors
}

// isBandOfChannel spots a range whose own sentence also names the one channel in it that is evaluated.
func (o offer) isBandOfChannel() bool {
	band := o.fact
	if band.high == nil || o.from != nil {
		return false
	}
	channels := band.sentence.facts.with(vocab.RoleFrequency).where(func(f *fact) bool { return f.high == nil && !f.weak })
	return len(channels) == 1 && channels[0].base >= band.base && channels[0].base <= band.high.Base()
}
