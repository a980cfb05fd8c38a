package rows

import (
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/relation"
	"rfaudit/extract/internal/reading/tally"
	"rfaudit/extract/internal/reading/vocab"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

const (
	// mostBits caps what a fit adds to the worth of a choice, so that it cannot outweigh an operand or fetch a figure from afar.
	mostBits = 8
	// reach is the most facts between an outcome and one of its own inputs.
	reach = 60
	// portableMM and mobileMM are the distances at which a result is tried where none is printed.
	portableMM, mobileMM = rules.MinDistanceMM, rules.MobileMM
)

// choose picks the inputs and the method. An input that the record itself prints is never looked for elsewhere.
func (d *draft) choose(e *Exhibit, stated stated, votes votes) {
	frequencies := d.choices(vocab.RoleFrequency, stated, func(st statement) bool { return !st.Quoted })
	if len(frequencies) == 0 {
		frequencies = []choice{d.bandOfLabel()}
	}
	far := d.outcome.Role == vocab.RoleDensity || d.outcome.Role == vocab.RoleThreshold
	distances := d.choices(vocab.RoleDistance, stated, func(st statement) bool {
		mm := st.Value.Base()
		return (!st.Quoted || far && mm == mobileMM && st.Value.Bound != "<") && (d.outcome.Role != vocab.RoleResult || mm < mobileMM)
	})
	for i, distance := range distances {
		distances[i].worth += votes[d.voteForDistance(distance)]
	}
	powers := d.powers(stated, votes)
	defer d.findSource(stated)
	if d.outcome.Role == vocab.RoleThreshold {
		d.chooseMethod(e, frequencies, distances, votes)
		d.power = d.comparedPower(powers)
		d.gain = choice{}
		return
	}
	if len(distances) == 0 {
		distances = []choice{{value: interval.Point(mobileMM)}}
		if d.outcome.Role == vocab.RoleResult {
			distances[0].value = interval.Point(portableMM)
		}
	}
	gains := []choice{{value: interval.Point(1)}}
	if d.outcome.Role != vocab.RoleResult {
		gains = d.choices(vocab.RoleGain, stated, func(st statement) bool { return !st.Quoted })
		gains = append(gains, choice{value: interval.Point(1), worth: -1.5 - 2*float64(tally.Of(len(gains) > 0 && !gains[0].stated))})
	}
	if d.outcome.Role == vocab.RoleSafeDistance {
		distances = d.limits(stated, frequencies)
	}
	d.fit(powers, gains, distances, frequencies)
	d.chooseMethod(e, frequencies, []choice{d.distance}, votes)
}

// choices lists the record's own facts of a role, or else those stated elsewhere.
func (d *draft) choices(role vocab.Role, stated stated, accept func(statement) bool) []choice {
	var own []choice
	at := slices.Index(d.record.Facts, d.outcome)
	for _, f := range d.record.Facts[max(at-reach, 0):min(at+reach, len(d.record.Facts))].With(role) {
		own = append(own, choiceOf(f, d.nearness(f)))
	}
	isOperand := func(c choice) bool { return c.Basis == fact.Operand && c.worth > 10 }
	if slices.ContainsFunc(own, isOperand) {
		return slices.DeleteFunc(own, func(c choice) bool { return !isOperand(c) })
	}
	if len(own) == 1 && d.isAfterthought(own[0].Fact) {
		own[0].worth += 3
		return append(own, stated.offers(role, d, accept)...)
	}
	if len(own) > 0 {
		return likeliest(own, mostPowers)
	}
	return stated.offers(role, d, accept)
}

// nearness prefers the facts that stand with this outcome, where a record has several.
func (d *draft) nearness(f *fact.Fact) float64 {
	at, outcome := slices.Index(d.record.Facts, f), slices.Index(d.record.Facts, d.outcome)
	between := d.record.Facts[min(at, outcome)+1 : max(at, outcome)]
	parted := len(between.Outcomes().Where(func(o *fact.Fact) bool {
		return o.Column != d.outcome.Column && o.Value.Unit == d.outcome.Value.Unit || o.Role != d.outcome.Role && d.record.Table > 0
	})) > 0
	worth := -0.01 * float64(len(between))
	switch {
	case f.Basis == fact.Operand && d.outcome.Basis == fact.Operand && at < outcome && len(between.Outcomes()) == 0:
		return 20
	case parted, at > outcome && d.record.Table > 0 && len(d.record.Facts[at:].With(d.outcome.Role)) > 0:
		worth -= 2
	case at > outcome && (f.Role != vocab.RolePower || len(d.record.Facts.Outcomes()) > 1):
		worth -= 0.3
	}
	if d.record.Table == 0 && d.placeInLine(f) != d.placeInLine(d.outcome) {
		worth -= 1.2
	}
	if f.Subject != "" && d.outcome.Subject != "" && d.record.Table == 0 {
		worth += max(subjectOf(f.Subject, "", nil).kinship(d.subject), -6) / 2
	}
	switch {
	case f.Role == vocab.RoleFrequency && f.High != nil:
		worth -= 1.5
	case f.Role == vocab.RoleGain && f.Cues.Has(vocab.Directional|vocab.Total):
		worth++
	case f.Role == vocab.RoleDistance && (f.Value.Unit == filing.Inch || f.Value.Unit == filing.Foot || f.Value.Number == 0):
		worth -= 3
	}
	return worth
}

// bandOfLabel stands in for a frequency that is printed nowhere.
func (d *draft) bandOfLabel() choice {
	if len(d.subject.bands) == 0 {
		return choice{value: interval.Interval{Lo: 2400, Hi: 2484}}
	}
	band := d.subject.bands[0]
	for _, other := range d.subject.bands {
		band = band.Hull(other)
	}
	return choice{value: band}
}

// powers lists the powers that the outcome may have been computed from, each with what its words say for it.
func (d *draft) powers(stated stated, votes votes) []choice {
	powers := d.choices(vocab.RolePower, stated, func(st statement) bool { return !st.Quoted && st.Basis != fact.Operand })
	for i := range powers {
		p := &powers[i]
		p.worth += map[filing.PowerStage]float64{filing.Maximum: 1.5, filing.Unstated: 0.7, filing.Nominal: -0.5, filing.Minimum: -3}[p.Stage]
		for _, preference := range []struct {
			holds bool
			worth float64
		}{{p.Linear(), 1.6}, {p.Cues.Has(vocab.Total), 1}, {p.Port > 0, -1}, {isAveraged(p.Fact), 0.6}, {p.Cues.Has(vocab.Rounded), 0.3}, {p.Kind == filing.Higher, 1}, {p.Borrowed, -1}} {
			if preference.holds {
				p.worth += preference.worth
			}
		}
	}
	for _, p := range powers {
		if tolerance := toleranceOf(p.Fact, d.recordOf(p)); tolerance != nil && p.Stage != filing.Maximum && d.outcome.Role != vocab.RoleThreshold {
			p.raised, p.value, p.worth = true, p.value.Scale(factorOf(tolerance)), p.worth-0.4
			powers = append(powers, p)
		}
	}
	for i, p := range powers {
		if !p.stated {
			powers[i].worth += votes[d.voteFor("", p)]
		}
	}
	return powers
}

func (d *draft) recordOf(c choice) *fact.Record {
	if c.stated {
		return c.from
	}
	return d.record
}

func isAveraged(f *fact.Fact) bool {
	lower := strings.ToLower(f.Label)
	return f.Cues.Has(vocab.OverTime|vocab.Duty) || f.Cues.Has(vocab.Average) && (strings.Contains(lower, "time") || strings.Contains(lower, "frame"))
}

// toleranceOf gives the tolerance printed with a power, or in a cell of its own.
func toleranceOf(power *fact.Fact, record *fact.Record) *filing.Value {
	if power.Plus != nil {
		return power.Plus
	}
	if tolerance := record.Facts.With(vocab.RoleTolerance).First(); tolerance != nil {
		return &tolerance.Value
	}
	return nil
}

func factorOf(tolerance *filing.Value) float64 {
	if tolerance.Unit == filing.Percent {
		return 1 + tolerance.Base()
	}
	return tolerance.Base()
}

// limits lists the densities from which a safe distance may have been solved.
func (d *draft) limits(stated stated, frequencies []choice) []choice {
	if d.limit.Fact != nil && !d.limit.stated {
		return []choice{d.limit}
	}
	limits := stated.offers(vocab.RoleLimit, d, func(st statement) bool { return st.Value.Unit != filing.NoUnit })
	for i := range limits {
		limits[i].worth--
	}
	for _, frequency := range frequencies {
		limits = append(limits, choice{value: relation.Limit(rules.MPE, frequency.value, 0, rules.Exposure{}), worth: -0.5},
			choice{value: relation.Limit(rules.MPE, frequency.value, 0, rules.Exposure{Occupational: true}), worth: -1.5})
	}
	return limits
}

func byWorth(a, b choice) int {
	if a.worth > b.worth {
		return 1
	}
	return -1
}

// comparedPower picks the power that is set against a threshold. No arithmetic tells which it is, so the filing is
// taken at its word: of its final powers, it is the highest with which the row passes.
func (d *draft) comparedPower(powers []choice) choice {
	if len(powers) == 0 {
		return choice{}
	}
	threshold, ratio := d.outcome.Value.Base(), d.ratio()
	for i := range powers {
		p := &powers[i]
		mW := p.value.Mid()
		if ratio != nil && relation.Evidence(p.value.Scale(1/threshold), relation.OutputOf(&ratio.Value)) > 3 {
			p.worth += 5
		}
		if d.isSetAgainst(p.Fact) {
			p.worth += 6
		}
		if basis := d.method.Basis(); basis == rules.ERPBasis && p.Kind == filing.ERP || basis == rules.EIRPBasis && p.Kind == filing.EIRP {
			p.worth += 2.5
		} else if p.Kind != filing.Conducted && p.Stage == filing.Unstated && slices.ContainsFunc(powers, func(c choice) bool { return c.Stage == filing.Maximum }) {
			p.worth += 0.8 // a radiated power is worked out from the final conducted one
		}
		if p.Basis == fact.Guessed {
			p.worth -= 3
		}
		if p.stated && p.Kind != filing.Conducted && d.method == rules.LowThreshold {
			p.worth += 1.5 // that rule takes the higher of the two
		}
		if mW <= threshold {
			p.worth += 1.5
		}
		if p.Basis == fact.Operand {
			p.worth -= 20
		}
	}
	best := slices.MaxFunc(powers, byWorth)
	least := best.worth - 0.35
	for _, p := range powers {
		if p.worth >= least && p.value.Mid() > best.value.Mid()*1.001 && (!p.stated || p.from == best.from && p.from.Table > 0) {
			best = p
		}
	}
	return best
}

// ratio gives the share of the limit that is printed for this outcome.
func (d *draft) ratio() *fact.Fact {
	at := slices.Index(d.record.Facts, d.outcome)
	for _, f := range d.record.Facts[at+1:] {
		if f.Role == vocab.RoleRatio {
			return f
		}
		if f.Role == d.outcome.Role && f.Column != d.outcome.Column && !slices.Contains(d.also, f) {
			return nil
		}
	}
	if d.record.Table > 0 && len(d.record.Facts.Outcomes()) == 1 {
		return d.record.Facts.With(vocab.RoleRatio).First()
	}
	return nil
}

// findSource looks for the line of a table whose power a sentence repeats, with none of the steps that lead to it.
func (d *draft) findSource(stated stated) {
	if d.record.Table > 0 || d.power.Fact == nil || d.power.stated || slices.ContainsFunc(d.record.Facts.With(vocab.RolePower), func(f *fact.Fact) bool { return !agree(&f.Value, &d.power.Value) }) {
		return
	}
	same := stated.offers(vocab.RolePower, d, func(st statement) bool {
		return st.record != nil && st.record.Table > 0 && st.Value.Text == d.power.Value.Text && st.Value.Unit == d.power.Value.Unit
	})
	if len(same) > 0 {
		d.source = same[0].from
	}
}

// placeInLine counts the facts of the same role and unit before this one on its line, which tells apart forms that stand side by side.
func (d *draft) placeInLine(f *fact.Fact) int {
	at := f.Value.At
	return len(d.record.Facts.Where(func(other *fact.Fact) bool {
		return other.Token < f.Token && other.Role == f.Role && other.Label == f.Label && other.Value.Unit == f.Value.Unit && other.Value.At.Source == at.Source
	}))
}

// isSetAgainst reports whether a sentence compares the threshold with this power, the last one before it.
func (d *draft) isSetAgainst(power *fact.Fact) bool {
	isBetween := func(f *fact.Fact) bool { return power.Token < f.Token && f.Token < d.outcome.Token }
	// A sentence that opens with a pronoun may mean any power before it.
	isVague := slices.ContainsFunc(strings.Fields(d.outcome.Label), func(word string) bool {
		return slices.Contains([]string{"This", "That", "Which", "It"}, word)
	})
	compares := d.outcome.Cues.Has(vocab.Compared) && !isVague
	return compares && power.Token < d.outcome.Token && !slices.ContainsFunc(d.record.Facts.With(vocab.RolePower), isBetween)
}

// isAfterthought spots a power that prose gives only after the result, which may be another radio's.
func (d *draft) isAfterthought(f *fact.Fact) bool {
	return f.Role == vocab.RolePower && d.record.Table == 0 && d.outcome.Role != vocab.RoleThreshold && f.Token > d.outcome.Token
}
