package recognise

import (
	"math"
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
	"rfaudit/rules"
)

// A block is the facts of the prose from one calculation's end to the next one's outcome.
const (
	maxBlockFacts = 80
	// ownReach is how many sentences before its outcome an input still counts as the row's own.
	ownReach = 12
)

// readProse finds the calculations in sentences and labelled lines: first those with a result, then the comparisons with a threshold.
func (r *reader) readProse() {
	if !r.context.isAboutExposure && !slices.ContainsFunc(r.stream, func(f *fact) bool { return f.Role == vocab.RoleResult && f.worked }) {
		return
	}
	fieldLimited := r.context.allRegulators.Has(vocab.EU) || slices.ContainsFunc(r.byRole[vocab.RoleLimit], func(f *fact) bool { return f.value.Unit == filing.VPerM })
	for _, density := range r.byRole[vocab.RoleDensity] {
		if r.isLimitInDisguise(density) {
			density.Role = vocab.RoleLimit
		} else if density.value.Unit == filing.VPerM && !fieldLimited {
			density.Role = vocab.RoleIgnored // a measured field, on its way to a power
		}
	}
	r.indexStream()
	r.eachBlock(r.isResult, r.takeResult)
	r.eachBlock(func(f *fact) bool { return f.Role == vocab.RoleThreshold && !f.weak }, r.takeThreshold)
	if len(r.rows) == 0 {
		r.takeBarePowers()
	}
}

// eachBlock offers every outcome with its block. When take gives the end of a calculation, the next block starts there.
func (r *reader) eachBlock(isOutcome func(*fact) bool, take func(start, at int) (end int)) {
	start := 0
	for at := 0; at < len(r.stream); at++ {
		for r.stream[start].sentence.group != r.stream[at].sentence.group || at-start > maxBlockFacts {
			start++
		}
		if !isOutcome(r.stream[at]) {
			continue
		}
		if end := take(start, at); end > 0 {
			start, at = end, end-1
		}
	}
}

func (r *reader) isResult(f *fact) bool {
	switch f.Role {
	case vocab.RoleResult, vocab.RoleDensity:
		return true
	case vocab.RoleSafeDistance, vocab.RoleDistance:
		return r.isSafeDistance(f)
	default:
		return false
	}
}

// isLimitInDisguise spots the S of "R = √(PG / 4πS), S = 1 mW/cm2", and limits quoted with no word for limit.
func (r *reader) isLimitInDisguise(density *fact) bool {
	if density.worked {
		return false
	}
	in := inputsOf(r.nearby(vocab.RoleFrequency, density.sentence.order))
	round := density.value.Number == rules.Round(density.value.Number, 1)
	if round || len(in.frequencies) == 0 && !density.Cues.Has(vocab.Density) {
		in.frequencies = append(in.frequencies, 150, 2450)
	}
	limit := density.as(vocab.RoleLimit)
	if !in.isSomeLimit(limit) || density.value.Step > 0.011 && !round && density.value.Unit != filing.VPerM {
		return false
	}
	around := r.inputsAround(density)
	return round && density.base >= 0.2 && density.value.Step > 0.001 || density.significance() == 1 && in.isSomeLimit(limit) && !density.Cues.Has(vocab.Calculated|vocab.Result|vocab.Density) || around.source(density, nil) == nil
}

// inputsAround gathers every input that the prose offers near a fact.
func (r *reader) inputsAround(f *fact) inputs {
	var all facts
	for _, role := range []vocab.Role{vocab.RolePower, vocab.RoleGain, vocab.RoleDistance, vocab.RoleFrequency, vocab.RoleTolerance, vocab.RoleDuty, vocab.RoleLoss} {
		near := r.nearby(role, f.sentence.order)
		all = append(all, near[:min(len(near), 8)]...)
	}
	return inputsOf(all)
}

func (r *reader) isSafeDistance(f *fact) bool {
	prescribed := f.base == 200 || f.sentence.says("manual", "instruct", "warning", "label") && !f.worked
	if !r.context.speaksOfDensity || prescribed || f.weak || f.Role == vocab.RoleDistance && (f.worked || f.base <= rules.MinDistanceMM && f.value.Unit == filing.MM || f.value.Step >= 1 && math.Mod(f.base, 50) == 0) {
		return false
	}
	if len(r.byRole[vocab.RoleResult])+len(r.byRole[vocab.RoleDensity]) > 0 && f.Role == vocab.RoleDistance || f.value.Unit == filing.Inch || f.value.Unit == filing.Foot {
		return false
	}
	around := r.inputsAround(f)
	limits := r.nearby(vocab.RoleLimit, f.sentence.order).where(func(limit *fact) bool { return lex.DimensionOf(limit.Unit) == lex.Density })
	if around.source(f.as(vocab.RoleSafeDistance), limits) != nil && (f.Role == vocab.RoleSafeDistance || f.value.Number >= 10*f.value.Step) {
		return true
	}
	round := f.value.Step >= 1 && math.Mod(f.base, 50) == 0 || f.value.Bound != ""
	noDensity := len(r.byRole[vocab.RoleDensity]) == 0
	return f.worked || !round && (f.Role == vocab.RoleSafeDistance || noDensity && f.Cues.Has(vocab.Calculated|vocab.Result|vocab.Symbol) && len(limits) > 0)
}

// restOfForm extends a block of labelled lines past its outcome, for as long as the lines give what it does not yet have.
func (r *reader) restOfForm(start, end int) int {
	type slot struct {
		role  vocab.Role
		unit  filing.Unit
		kind  filing.PowerKind
		stage filing.PowerStage
	}
	seen := map[slot]*sentence{}
	last := r.stream[end-1].sentence
	for at := start; at < min(len(r.stream), end+maxBlockFacts); at++ {
		f := r.stream[at]
		key := slot{f.Role, f.value.Unit, f.Kind, f.Stage}
		if at < end {
			if f.sentence.isFormLine() && last.order-f.sentence.order <= 2*ownReach && f.sentence.section == last.section {
				seen[key] = f.sentence
			}
			continue
		}
		between := r.sentencesAround(f.sentence.order, f.sentence.order-last.order, 0)
		another := f.Role.Outcome() || f.Role == vocab.RoleSum || seen[key] != nil && seen[key] != f.sentence || f.subject != "" && f.subject != r.stream[end-1].subject
		if another || f.sentence.group != last.group || slices.ContainsFunc(between, func(s *sentence) bool {
			return !s.isFormLine() || s.section != last.section || s != last && s.opensForm()
		}) {
			// Half a line belongs to neither block.
			for at > end && r.stream[at-1].sentence == f.sentence {
				at--
			}
			return at
		}
		seen[key], last = f.sentence, f.sentence
	}
	return min(len(r.stream), end+maxBlockFacts)
}

// blockEnd takes in what follows an outcome and still belongs to it: its limit, its ratio, the same in another unit.
func (r *reader) blockEnd(start, at int) int {
	outcome, end := r.stream[at], at+1
	for ; end < len(r.stream); end++ {
		f := r.stream[end]
		sameSentence := f.sentence == outcome.sentence
		if f.sentence.group != outcome.sentence.group || f.sentence.order-outcome.sentence.order > 6 {
			break
		}
		again := f.Role == outcome.Role && (f.chain == outcome.chain || f.value.Unit != outcome.value.Unit && sameQuantity(f, outcome))
		closes := f.Role == vocab.RoleLimit || f.Role == vocab.RoleRatio || f.Role == vocab.RoleEstimate || f.Role == vocab.RoleSafeDistance && outcome.Role == vocab.RoleDensity
		place := (f.Role == vocab.RoleFrequency || f.Role == vocab.RoleDistance) && sameSentence && !f.worked && f.subject == outcome.subject &&
			!slices.ContainsFunc(r.stream[end:min(end+4, len(r.stream))], func(next *fact) bool { return next.sentence == f.sentence && next.Role == outcome.Role })
		repeats := !sameSentence && f.sentence.isFormLine() && slices.ContainsFunc(r.stream[start:end], func(earlier *fact) bool {
			return earlier.Role == f.Role && earlier.Unit == f.Unit && earlier.label == f.label && outcome.sentence.order-earlier.sentence.order <= ownReach
		})
		ofLimit := f.Role == vocab.RoleFrequency && end+1 < len(r.stream) && r.stream[end+1].sentence == f.sentence && r.stream[end+1].Role == vocab.RoleLimit &&
			r.stream[start:end].first(vocab.RoleLimit) == nil && slices.ContainsFunc(r.stream[start:end], func(earlier *fact) bool { return earlier.Role == f.Role && earlier.base == f.base })
		// A safe distance is worked out from its limit: another that follows opens the next calculation.
		repeats = repeats || !sameSentence && outcome.Role == vocab.RoleSafeDistance && f.Role == vocab.RoleLimit && r.stream[start:at].first(vocab.RoleLimit) != nil
		if repeats || !again && !closes && !place && !ofLimit {
			break
		}
	}
	return end
}

func (r *reader) takeResult(start, at int) int {
	end := r.restOfForm(start, r.blockEnd(start, at))
	block, outcome := r.stream[start:end], r.stream[at]
	if outcome.Role == vocab.RoleDistance {
		outcome.Role = vocab.RoleSafeDistance
		defer func() {
			if !outcome.consumed {
				outcome.Role = vocab.RoleDistance
			}
		}()
	}
	hasPower := slices.ContainsFunc(block, func(f *fact) bool { return f.Role == vocab.RolePower && !f.weak })
	if !outcome.worked && r.isRestated(outcome, hasPower) {
		return 0
	}
	rows := r.rowsOfBlock(block, outcome)
	if len(rows) == 0 || outcome.Role == vocab.RoleResult && !outcome.worked && !rows[0].holds && rows[0].Limit == nil && !outcome.Cues.Has(vocab.Calculated|vocab.Exempt|vocab.SAR) {
		return 0
	}
	r.keep(rows)
	return end
}

// isRestated reports whether a result only sums up rows that stand before it.
func (r *reader) isRestated(outcome *fact, hasPower bool) bool {
	before := slices.ContainsFunc(r.rows, func(c *calculation) bool {
		return c.record.order < outcome.sentence.order && c.outcome.Role == outcome.Role
	})
	if !before || hasPower && !outcome.Cues.Has(vocab.Max) && outcome.sentence.facts.first(vocab.RolePower) == nil && outcome.sentence.cues&vocab.Verdict == 0 && !r.repeatsResult(outcome) {
		return false
	}
	if outcome.Role == vocab.RoleSafeDistance && !hasPower && outcome.sentence.facts.first(vocab.RoleGain) == nil && outcome.sentence.says("keep", "kept", "maintain", "no closer", "stay") {
		return true // the separation prescribed, not another one worked out
	}
	around := r.inputsAround(outcome)
	follows := around.source(outcome, r.nearby(vocab.RoleLimit, outcome.sentence.order)) != nil
	if hasPower && follows {
		return false
	}
	return r.repeatsResult(outcome) || !follows && (outcome.sentence.cues.Has(vocab.Max|vocab.Verdict|vocab.Together|vocab.Total) || !hasPower && outcome.subject == "" && outcome.Role != vocab.RoleSafeDistance)
}

func (r *reader) repeatsResult(outcome *fact) bool {
	return slices.ContainsFunc(r.rows, func(c *calculation) bool { return c.outcome.Role == outcome.Role && sameQuantity(c.outcome, outcome) })
}

func (r *reader) keep(rows []*calculation) {
	for _, f := range rows[0].record.sources {
		f.consumed = true
	}
	r.rows = append(r.rows, rows...)
}

func (r *reader) rowsOfBlock(block facts, outcome *fact) []*calculation {
	rec := r.narrow(block, outcome)
	if rec == nil {
		return nil
	}
	drafts, votes := r.drafts(rec), tally{}
	votes.add(drafts)
	rows := r.finish(drafts, votes)
	excess := outcome.sentence.says("sar is required", "test is required", "testing is required", "evaluation is required", "not exempt", "not excluded") && !outcome.sentence.says(" no ")
	for _, row := range rows {
		row.AdmitsExcess = excess || row.Limit != nil && row.Limit.Bound == ">" && row.used.base > 0 && (row.Result != nil && row.Result.Base() > row.Limit.Base() || row.Result == nil && row.used.base > row.Limit.Base())
	}
	return rows
}

// proseDeclarations gives what sentences state of a radio's power, gain or distance outside any calculation.
func (r *reader) proseDeclarations() []*record {
	var declared []*record
	for _, s := range r.sentences {
		var rec *record
		for _, f := range s.facts {
			states := f.Role == vocab.RoleGain || f.Role == vocab.RoleDistance && !f.worked && f.Unit != filing.Inch && f.Unit != filing.Foot ||
				(f.Role == vocab.RolePower || f.Role == vocab.RoleTolerance) && (s.row != nil || f.Stage != filing.Unstated || f.Role == vocab.RoleTolerance) && !r.isClosing(s)
			if f.weak || f.consumed || !states && lex.DimensionOf(f.Unit) != lex.Frequency && (f.Role != vocab.RoleChannel || s.row == nil) {
				continue
			}
			if rec == nil || rec.label != f.subject || f.Role == vocab.RoleGain && rec.facts.first(vocab.RoleGain) != nil && rec.facts.last().chain != f.chain && f.Port == 0 {
				rec = &record{label: f.subject, section: s.section, order: s.order, group: s.group, at: f.value.At, prose: true, unaligned: s.isScrambled()}
				declared = append(declared, rec)
			}
			rec.facts = append(rec.facts, f)
		}
	}
	return slices.DeleteFunc(declared, func(rec *record) bool {
		return len(rec.facts.with(vocab.RoleFrequency, vocab.RoleChannel)) == len(rec.facts)
	})
}
