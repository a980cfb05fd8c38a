package recognise

import (
	"math"
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/vocab"
	"rfaudit/rules"
)

// narrowing picks, from a block that may speak of several radios and channels, the facts of one outcome.
type narrowing struct {
	outcome *fact
	// block holds the facts that do not belong to another radio.
	block facts
	// in holds every candidate, the scope's included, for trying which facts give the outcome.
	in     inputs
	limits facts
	chosen facts
}

// narrow makes a record of one outcome and its inputs; nil if the prose has no power for it.
func (r *reader) narrow(block facts, outcome *fact) *record {
	n := narrowing{outcome: outcome, in: r.inputsAround(outcome)}
	id := outcome.identity()
	id.frequencies = nil
	isKin := func(f *fact) bool {
		return f.sentence.section == outcome.sentence.section && f.subject == outcome.subject || kinship(id, f.identity()) >= 0
	}
	n.block = block.where(func(f *fact) bool { return f != outcome && !f.weak && isKin(f) })
	n.limits = slices.Concat(n.block.with(vocab.RoleLimit), r.nearby(vocab.RoleLimit, outcome.sentence.order))
	own := inputsOf(n.block)
	if len(own.gains) > 0 {
		n.in.gains = own.gains
	}
	n.in.distances, n.in.frequencies = append(n.in.distances, 5, 200), append(n.in.frequencies, own.frequencies...)
	powers := n.block.with(vocab.RolePower)
	if !slices.ContainsFunc(powers, func(f *fact) bool { return f.value.Unit != filing.NoUnit }) || outcome.Role != vocab.RoleThreshold && !slices.ContainsFunc(powers, n.gives) && len(powers.where(n.isOwn)) == 0 {
		earlier := r.nearby(vocab.RolePower, outcome.sentence.order).where(func(f *fact) bool {
			return !f.weak && f.sentence.order <= outcome.sentence.order && isKin(f) && !slices.Contains(powers, f) && f.value.Unit != filing.NoUnit
		})
		slices.Reverse(earlier)
		powers = append(earlier, powers...)
	}
	used := n.choosePower(powers)
	if used == nil {
		return nil
	}
	n.choosePowers(powers, used)
	n.chooseGains(used)
	n.chooseOthers(used)
	n.chooseLimit(used)
	return n.record(used, block)
}

func (n *narrowing) isOwn(f *fact) bool { return n.outcome.sentence.order-f.sentence.order <= ownReach }

func (n *narrowing) gives(power *fact) bool { return n.in.gives(n.outcome, power, n.limits) }

func (n *narrowing) isOperand(f *fact) bool {
	return f.worked && f.sentence == n.outcome.sentence && n.outcome.worked
}

// choosePower gives the power that the outcome was computed from or is compared with; nil leaves no row.
func (n *narrowing) choosePower(powers facts) *fact {
	operand := powers.where(n.isOperand).last()
	labelled := powers.where(func(f *fact) bool { return !f.worked && f.Stage != filing.Minimum })
	if operand != nil {
		return n.heldToStated(adopt(operand, labelled), labelled.where(n.isOwn))
	}
	if len(labelled) == 0 {
		return nil
	}
	if n.outcome.compared && slices.ContainsFunc(labelled, func(f *fact) bool { return f.sentence == n.outcome.sentence }) {
		before := labelled.prefer(func(f *fact) bool { return f.sentence == n.outcome.sentence && f.chain < n.outcome.chain })
		used := before.where(func(f *fact) bool { return f.chain == before.last().chain }).prefer((*fact).linear).last()
		if earlier := labelled.where(func(f *fact) bool { return f.chain < used.chain }); !used.Cues.Has(vocab.Power|vocab.TuneUp) && slices.ContainsFunc(earlier, func(f *fact) bool { return sameQuantity(f, used) }) {
			used.consumed = true
			return adopt(used, earlier)
		}
		return used
	}
	if n.outcome.subject != "" {
		labelled = labelled.prefer(func(f *fact) bool { return f.subject == n.outcome.subject })
	}
	if n.outcome.Role != vocab.RoleThreshold {
		direct := *n
		direct.in.factors = n.in.factors[:1]
		fitting := labelled.prefer(n.gives).prefer(direct.gives)
		// Of the dBm and the mW of one power, the mW is the one used.
		labelled = labelled.where(func(f *fact) bool {
			return slices.ContainsFunc(fitting, func(other *fact) bool { return other.chain == f.chain })
		})
		if slices.ContainsFunc(n.block.with(vocab.RoleGain), (*fact).linear) {
			labelled = labelled.prefer(func(f *fact) bool { return f.Kind == filing.Conducted })
		}
	}
	return labelled.prefer(func(f *fact) bool { return f.linear() && labelled.last().sentence.order-f.sentence.order <= 4 }).last()
}

// adopt gives a formula's operand the meaning, and where it has none the unit, of the labelled power that it repeats.
func adopt(operand *fact, labelled facts) *fact {
	units := []filing.Unit{operand.value.Unit}
	if operand.value.Unit == filing.NoUnit {
		units = []filing.Unit{filing.MW, filing.W}
	}
	for _, unit := range units {
		candidate := operand.in(unit)
		same := labelled.where(func(f *fact) bool {
			return sameQuantity(f, candidate) || f.base > 0.5 && rules.Round(f.base, 0) == candidate.base
		})
		if twin := same.prefer((*fact).linear).last(); twin != nil {
			candidate.Kind, candidate.Stage, candidate.Cues, candidate.label, candidate.chain = twin.Kind, twin.Stage, twin.Cues, twin.label, twin.chain
			if twin.linear() && twin.base != candidate.base && candidate.value.Step >= 1 {
				candidate.Cues |= vocab.Rounded
			}
			return candidate
		}
	}
	return operand.in(units[0])
}

// choosePowers keeps, beside the power used, one of each kind: the one that is closest to it.
func (n *narrowing) choosePowers(powers facts, used *fact) {
	type slot struct {
		kind             filing.PowerKind
		stage            filing.PowerStage
		linear, averaged bool
		rounded          bool
		port             int
	}
	slotOf := func(f *fact) slot {
		return slot{f.Kind, f.Stage, f.linear(), f.Cues.Has(vocab.OverTime | vocab.Duty), f.Cues.Has(vocab.Rounded), f.Port}
	}
	apart := func(f *fact) float64 {
		if f.chain == used.chain {
			return 0
		}
		return 1 + math.Abs(rules.ToDB(f.base/used.base)) + 2*float64(boolRank(f.sentence != used.sentence)+boolRank(f.subject != used.subject))
	}
	labelled := powers.where(func(f *fact) bool { return !f.worked })
	for _, f := range labelled {
		rivals := labelled.where(func(other *fact) bool { return slotOf(other) == slotOf(f) })
		closest := slices.MinFunc(rivals, func(a, b *fact) int { return int(1000 * (apart(a) - apart(b))) })
		strange := (len(rivals) > 1 || !n.isOwn(f)) && apart(f) > 9 || f.subject != "" && used.subject != "" && f.subject != used.subject && !sameQuantity(f, used)
		if f == used || f == closest && !strange && slotOf(f) != slotOf(used) {
			n.chosen = append(n.chosen, f)
		}
	}
	if !slices.Contains(n.chosen, used) {
		n.chosen = append(n.chosen, used)
	}
}

func (n *narrowing) chooseGains(used *fact) {
	gains := n.block.with(vocab.RoleGain)
	if len(gains) == 0 {
		return
	}
	candidates := gains.prefer(n.isOperand)
	if n.outcome.Role == vocab.RoleDensity || n.outcome.Role == vocab.RoleSafeDistance {
		candidates = candidates.prefer(func(gain *fact) bool {
			in := n.in
			in.gains = facts{gain}
			return in.gives(n.outcome, used, n.limits)
		})
	}
	gain := candidates.prefer(func(f *fact) bool { return f.subject == used.subject }).last()
	if !n.isOwn(gain) && !n.isOperand(gain) {
		return // the scope knows better which radio a distant gain is for
	}
	others := gains.where(func(f *fact) bool { return f.linear() != gain.linear() && n.isOwn(f) })
	if len(others) > 1 {
		others = others.where(func(f *fact) bool { return f.chain == gain.chain || sameQuantity(f, gain) })
	}
	if twin := others.last(); twin != nil {
		n.chosen = append(n.chosen, twin)
	}
	n.chosen = append(n.chosen, gain)
}

func (n *narrowing) chooseOthers(used *fact) {
	nearest := func(fs facts) *fact {
		return fs.prefer(func(f *fact) bool { return f.sentence == n.outcome.sentence }).prefer(func(f *fact) bool { return f.sentence == used.sentence }).last()
	}
	frequencies := n.block.with(vocab.RoleFrequency).where(func(f *fact) bool { return n.isOwn(f) || f.worked })
	channels := frequencies.where(func(f *fact) bool { return f.high == nil })
	channel := channels.where(n.isOperand).last()
	if channel == nil {
		channel = nearest(n.fitting(channels.prefer(func(f *fact) bool { return !f.Cues.Has(vocab.Lower|vocab.Upper) || f.Cues.Has(vocab.Max) }), used))
	} else if stated := channels.where(func(f *fact) bool { return !f.worked }); len(stated) == 1 && n.outcome.sentence.order-stated[0].sentence.order <= 4 && !sameQuantity(stated[0], channel) ||
		len(stated) > 0 && channel.matches(stated.last().base) && within(channel.base, stated.last().base, 0.002) && stated.last().value.Step*stated.last().base/stated.last().value.Number < channel.value.Step*channel.base/channel.value.Number {
		channel = stated.last()
	}
	candidates := facts{channel, frequencies.where(func(f *fact) bool {
		near := f.sentence.order >= used.sentence.order-4 || len(n.block.with(vocab.RoleFrequency)) == 1
		return f.high != nil && near && (channel == nil || within(f.base, channel.base, 0.2))
	}).last()}
	if bands := frequencies.where(func(f *fact) bool { return f.high != nil }); len(bands) > 1 && channel != nil {
		candidates = facts{channel}
	}
	if distances := n.block.with(vocab.RoleDistance).where(func(f *fact) bool { return n.isOwn(f) }); n.outcome.Role != vocab.RoleSafeDistance {
		candidates = append(candidates, nearest(n.fitting(distances.prefer(n.isOperand), used)))
	}
	for _, role := range []vocab.Role{vocab.RoleRoot, vocab.RoleRatio, vocab.RoleEstimate, vocab.RoleLoss, vocab.RoleDuty, vocab.RoleAntennas} {
		candidates = append(candidates, n.block.with(role).where(func(f *fact) bool {
			// A share that stands before the power closes the block before this one.
			return n.isOwn(f) && (role != vocab.RoleRatio && role != vocab.RoleEstimate || f.chain > used.chain)
		}).last())
	}
	candidates = append(candidates, n.block.with(vocab.RoleChannel).where(func(f *fact) bool {
		return channel != nil && max(f.sentence.order-channel.sentence.order, channel.sentence.order-f.sentence.order) <= 1 && !f.Cues.Has(vocab.Count)
	}).last())
	tolerances := n.block.with(vocab.RoleTolerance)
	candidates = append(candidates, tolerances.where(func(f *fact) bool {
		return slices.ContainsFunc(n.chosen, func(power *fact) bool { return power.sentence == f.sentence }) || f.sentence.facts.first(vocab.RolePower) == nil && (n.isOwn(f) || len(tolerances) == 1)
	}).last())
	if field := n.chooseField(); field != nil {
		candidates = append(candidates, field, n.block.with(vocab.RoleFieldDistance).prefer(func(f *fact) bool { return f.sentence == field.sentence }).last())
	}
	n.chosen = append(n.chosen, candidates.where(func(f *fact) bool { return f != nil })...)
}

// chooseField gives the field strength that one of the chosen powers was derived from.
func (n *narrowing) chooseField() *fact {
	fields := n.block.with(vocab.RoleField)
	if len(distinct(fields)) > 1 {
		fields = fields.where(func(field *fact) bool {
			return slices.ContainsFunc(n.chosen.with(vocab.RolePower), func(power *fact) bool { return within(power.base, rules.FieldToEIRP(field.base, 3), 0.03) })
		})
	}
	// Where the tolerance was added to the field, the row starts from the measured one.
	if field, tolerance := fields.last(), n.block.with(vocab.RoleTolerance).last(); field != nil && tolerance != nil {
		return append(facts{field}, n.block.with(vocab.RoleField).where(func(f *fact) bool { return field.matches(f.base + tolerance.value.Number) })...).last()
	}
	return fields.last()
}

// fitting narrows frequencies or distances to those that give the outcome, unless none does.
func (n *narrowing) fitting(candidates facts, used *fact) facts {
	if len(candidates) < 2 {
		return candidates
	}
	return candidates.prefer(func(f *fact) bool {
		in := n.in
		if f.Role == vocab.RoleFrequency {
			in.frequencies = f.edges()
		} else {
			in.distances = []float64{f.base}
		}
		if n.outcome.Role == vocab.RoleThreshold {
			return in.isSomeLimit(n.outcome)
		}
		return in.gives(n.outcome, used, n.limits)
	})
}

// chooseLimit takes the limits after the result, or the one before it that cannot be a mere quotation.
func (n *narrowing) chooseLimit(used *fact) {
	if n.outcome.Role == vocab.RoleThreshold {
		return
	}
	limits := n.block.with(vocab.RoleLimit).where(func(f *fact) bool {
		return canLimit(f, n.outcome) && (f.value.Unit != filing.NoUnit || f.compared || f.sentence.order >= n.outcome.sentence.order)
	})
	after := limits.where(func(f *fact) bool { return f.chain > n.outcome.chain })
	if n.outcome.Role == vocab.RoleResult {
		after = after[:min(len(after), 1)]
	}
	in := inputsOf(n.chosen)
	if len(in.frequencies) == 0 && len(n.block.with(vocab.RoleFrequency)) > 0 {
		in = inputsOf(n.block)
	}
	before := limits.where(func(f *fact) bool {
		stated := f.chain < n.outcome.chain && (len(limits)-len(after) == 1 || f.sentence.order >= used.sentence.order) && !f.sentence.isConditional() && !f.sentence.says("above", "1500")
		return stated || f.chain < n.outcome.chain && len(in.frequencies) > 0 && in.isSomeLimit(f)
	})
	if n.outcome.Role == vocab.RoleSafeDistance {
		printedOnly := n.in
		printedOnly.frequencies = nil
		before = before.prefer(func(f *fact) bool { return printedOnly.gives(n.outcome, used, facts{f}) })
	}
	// A limit restated in a closing sentence does not displace the one worked out before the result.
	if len(before) > 0 && (len(after) == 0 || after[0].sentence != n.outcome.sentence && len(after[0].sentence.text) > 80) {
		after = nil
	}
	// Each regulator may have its own limit, in its own unit, and the result again beside it.
	for _, limit := range slices.Backward(before) {
		another := n.isOwn(limit) && !slices.ContainsFunc(after, func(f *fact) bool {
			return f.value.Unit == limit.value.Unit && (f.Cues^limit.Cues)&anyRegulator == 0 || sameQuantity(f, limit)
		})
		if len(after) == 0 || another && limit.sentence.order >= used.sentence.order {
			after = slices.Insert(after, 0, limit)
		}
	}
	n.chosen = slices.Concat(n.chosen, after, n.block.with(n.outcome.Role).where(func(f *fact) bool {
		return f.chain >= n.outcome.chain && f.value.Unit != n.outcome.value.Unit && sameQuantity(f, n.outcome)
	}))
}

// record copies the chosen facts, so that their order and origin in this row do not touch other rows.
func (n *narrowing) record(used *fact, block facts) *record {
	s := n.outcome.sentence
	rec := &record{label: n.outcome.subject, section: s.section, order: s.order, group: s.group, at: n.outcome.value.At, ocr: s.ocr || used.sentence.ocr, prose: true}
	rec.unaligned = s.isScrambled() || used.sentence.isScrambled()
	rec.sources = slices.Concat(n.chosen, facts{n.outcome}, block.where(func(f *fact) bool {
		return slices.ContainsFunc(n.chosen, func(chosen *fact) bool { return chosen.chain == f.chain })
	}))
	for _, f := range slices.Backward(block) {
		if rec.label == "" && slices.Contains(n.chosen, f) && n.isOwn(f) {
			rec.label = f.subject
		}
	}
	trailing := []vocab.Role{n.outcome.Role, vocab.RoleLimit, vocab.RoleRatio, vocab.RoleEstimate}
	inputs := n.chosen.where(func(f *fact) bool {
		return !slices.Contains(trailing, f.Role)
	})
	for column, f := range slices.Concat(inputs, facts{n.outcome}, n.chosen.with(trailing...)) {
		own := *f
		own.column = column
		if !n.isOwn(f) && f.Role != vocab.RolePower {
			own.value.Origin = filing.Inherited
		}
		if f == used && (n.outcome.Role != vocab.RoleThreshold || n.outcome.compared && used.sentence == n.outcome.sentence) {
			rec.used = &own
		}
		rec.facts = append(rec.facts, &own)
	}
	return rec
}

// heldToStated takes an operand that repeats no stated power, and is lower for no reason given, for the last of them
// miscopied: the checks then compare the two.
func (n *narrowing) heldToStated(operand *fact, stated facts) *fact {
	last := stated.last()
	if last == nil || operand.label != "" || operand.base >= last.base || len(n.block.with(vocab.RoleDuty, vocab.RoleLoss)) > 0 {
		return operand
	}
	if slices.ContainsFunc(n.in.gains, func(gain *fact) bool {
		return operand.matches(last.base*gain.base) || operand.matches(last.base/gain.base)
	}) {
		return operand
	}
	operand.Kind, operand.Stage, operand.Cues = last.Kind, last.Stage, last.Cues
	return operand
}
