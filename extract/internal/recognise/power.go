package recognise

import (
	"slices"
	"strconv"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/vocab"
	"rfaudit/rules"
)

// choosePower gives the power that went in the formula or the comparison.
func (r *reader) choosePower(d *draft, method rules.Method, votes tally) *fact {
	support := func(power *fact) int { return votes[vote{outcome: d.outcome.column, power: slotOf(power)}] }
	most := 0
	for _, power := range d.in.powers {
		most = max(most, support(power))
	}
	// A rounded mW and its dBm are one power, though one of them may fit a few rows more.
	powers := d.in.powers.where(func(power *fact) bool {
		return 3*support(power) >= 2*most && (support(power) == most || power.linear() && power.Stage != filing.Measured) ||
			power.linear() && slices.ContainsFunc(d.in.powers, func(twin *fact) bool {
				return support(twin) == most && !twin.linear() && twin.column == power.column-1 && sameQuantity(twin, power)
			})
	})
	powers = powers.prefer(func(f *fact) bool { return f.Stage != filing.Minimum && f.Port == 0 }).prefer(func(f *fact) bool { return f.value.Origin == filing.Own })
	if d.outcome.Role == vocab.RoleThreshold {
		return comparedPower(d, method, powers)
	}
	powers = powers.prefer(func(f *fact) bool { return f.Cues.Has(vocab.Rounded) }).prefer((*fact).linear)
	numericGain := slices.ContainsFunc(d.in.gains, (*fact).linear)
	if d.outcome.Role == vocab.RoleResult && most == 0 || d.outcome.Role != vocab.RoleResult && (numericGain || !r.context.densityOfEIRP) {
		powers = powers.prefer(func(f *fact) bool { return f.Kind == filing.Conducted })
	}
	return powers.prefer(func(f *fact) bool { return f.Stage != filing.Measured && f.Stage != filing.Nominal }).last()
}

// comparedPower gives the power that a filing holds against a threshold.
func comparedPower(d *draft, method rules.Method, powers facts) *fact {
	powers = powers.prefer(func(f *fact) bool { return d.evidenceFor(f) > 0 }).
		prefer(func(f *fact) bool { return !f.Cues.Has(vocab.Rounded) || regulatorOf(method) == vocab.FCC }).
		prefer(func(f *fact) bool { return f.Kind == filing.Higher || f.Cues.Has(vocab.Compared) && len(f.label) < 50 }).
		prefer(func(f *fact) bool { return f.linear() == d.outcome.linear() }).
		prefer(func(f *fact) bool { return f.Stage != filing.Measured && f.Stage != filing.Nominal })
	if !d.admitsExcess() && slices.ContainsFunc(powers, func(f *fact) bool { return f.base > d.outcome.base }) {
		// Where one power fails, the filing rests on its average.
		powers = powers.prefer(func(f *fact) bool { return f.base <= d.outcome.base && powerOf(f).Averaged })
	}
	last := powers.last()
	picked := last.Cues.Has(vocab.Compared) || last.Cues.Has(vocab.OverTime|vocab.Rounded) && last.Kind == filing.Conducted && slices.ContainsFunc(powers[:len(powers)-1], func(f *fact) bool { return f.base == last.base })
	ofKind := func(kind filing.PowerKind) facts { return powers.where(func(f *fact) bool { return f.Kind == kind }) }
	switch {
	case picked:
	case method == rules.ExemptMPE && len(ofKind(filing.ERP)) > 0:
		return ofKind(filing.ERP).last()
	case (method == rules.ISEDEIRP || method == rules.EULowPower) && len(ofKind(filing.EIRP)) > 0:
		return ofKind(filing.EIRP).last()
	case (method == rules.Exempt1mW || method == rules.SARExclusionPower && !d.record.prose) && len(ofKind(filing.Conducted)) > 0:
		return ofKind(filing.Conducted).last()
	case method == rules.ExemptSAR || method == rules.ISEDSAR || method == rules.LowThreshold:
		radiated := ofKind(filing.EIRP).last()
		if erp := ofKind(filing.ERP).last(); method == rules.ExemptSAR && erp != nil || radiated == nil {
			radiated = erp
		}
		if conducted := ofKind(filing.Conducted).last(); conducted != nil && radiated != nil && conducted.base > radiated.base {
			return conducted
		} else if radiated != nil && last.Kind != filing.Higher {
			return radiated
		}
	}
	return last
}

// addCompared votes for the column whose power a sentence holds against the same threshold.
func (t tally) addCompared(drafts []*draft, thresholds facts) {
	for _, threshold := range thresholds[:min(len(thresholds), maxScopeCandidates)].where(func(f *fact) bool { return f.compared }) {
		named := threshold.sentence.facts.with(vocab.RolePower).where(func(f *fact) bool { return f.chain < threshold.chain }).last()
		if named == nil {
			continue
		}
		for _, d := range drafts {
			for _, power := range d.in.powers {
				if d.outcome.base == threshold.base && within(named.base, power.base, 0.003) {
					t[vote{outcome: d.outcome.column, power: slotOf(power)}]++
				}
			}
		}
	}
}

// withTolerance gives nominal plus tolerance where the result follows from that sum and the sum is not printed.
func (d *draft) withTolerance(used *fact) *fact {
	tolerance := d.in.tolerance
	if tolerance == nil || used.Stage == filing.Maximum || d.outcome.Role == vocab.RoleThreshold || d.evidenceFor(used) != 1 {
		return nil
	}
	sum := *used
	sum.Stage, sum.base = filing.Maximum, used.base*tolerance.toleranceFactor()
	sum.value.Number, sum.value.Origin = rules.Round(used.value.Unit.FromBase(sum.base), 9), filing.Derived
	sum.value.Text, sum.value.Step = strconv.FormatFloat(sum.value.Number, 'f', -1, 64), min(used.value.Step, tolerance.value.Step, 0.1)
	rest := inputsOf(d.facts.where(func(f *fact) bool { return f != tolerance }))
	if without := rest.gives(d.outcome, used, d.limits()); without || !rest.gives(d.outcome, &sum, d.limits()) {
		return nil
	}
	return &sum
}

// settleKind takes a table's powers for radiated ones where their headings name no kind, and a feeding table prints the very figure as one.
func (r *reader) settleKind(d *draft) {
	if d.record.prose || d.outcome.Role != vocab.RoleThreshold || len(d.in.powers) == 0 ||
		slices.ContainsFunc(d.in.powers, func(f *fact) bool {
			return f.Kind != filing.Conducted || f.Cues.Has(vocab.Conducted) || !sameQuantity(f, d.in.powers[0])
		}) {
		return
	}
	same := factsIn(r.offers(d.record, vocab.RolePower)).where(func(f *fact) bool { return f.value.Step < 0.1 && within(f.base, d.in.powers[0].base, 0.003) })
	if len(same) == 0 || slices.ContainsFunc(same, func(f *fact) bool { return f.Kind != same[0].Kind }) {
		return
	}
	for i, f := range d.facts {
		if f.Role == vocab.RolePower {
			d.facts[i] = f.as(f.Role)
			d.facts[i].Kind = same[0].Kind
		}
	}
	d.in = inputsOf(d.facts)
}
