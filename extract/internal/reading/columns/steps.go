package columns

import (
	"math"
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/relation"
	"rfaudit/extract/internal/reading/tally"
	"rfaudit/extract/internal/reading/vocab"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

// strongest caps the weight of one relation among steps, so that a method's own formula can still outweigh it.
const strongest = 9

// printed gives a cell as a result of some other, which makes even a whole number an interval.
func (o *option) printed(r int) interval.Interval {
	if t := o.column.tokens[r]; t != nil && t.High == nil {
		return relation.Output(t.Figure.Value, t.Figure.Step, o.unit)
	}
	return o.values[r]
}

// follows weighs whether one column is what a function makes of the records, against the chance among so many tries.
func (g *grid) follows(o *option, tries int, given func(r int) interval.Interval) relation.Bits {
	bits := g.evidence(o, func(r int) relation.Bits { return relation.Evidence(given(r), o.printed(r)) })
	return min(max(bits-relation.Chance(tries), 0), strongest)
}

// weighConversions finds the pairs of columns that print one power or gain in decibels and in linear units.
func (g *grid) weighConversions() {
	for _, role := range []vocab.Role{vocab.RolePower, vocab.RoleGain} {
		options := g.options(role, 3*len(g.columns), 12)
		for _, linear := range options {
			var best *option
			most := 0.0
			for _, db := range options {
				if linear.unit.Logarithmic() || !db.unit.Logarithmic() || db.unit == filing.DBd || db.column == linear.column || linear.column.mostlyAmong(1) && !db.column.mostlyAmong(0) {
					continue
				}
				apart := math.Abs(float64(slices.Index(g.columns, db.column) - slices.Index(g.columns, linear.column)))
				if !linear.printed(0).Overlaps(db.values[0]) {
					apart *= 3 // a conversion is seldom cut off
				}
				if db.column.mostlyAmong(3) && slices.Index(g.columns, db.column) > slices.Index(g.columns, linear.column) {
					apart *= 4 // more likely the limit of the exclusion value before it
				}
				if bits := g.follows(linear, int(3*apart*apart), func(r int) interval.Interval { return db.values[r] }); bits > most {
					best, most = db, bits
				}
			}
			// Gains repeat down a long table, so their conversion has less evidence than the rival power's.
			room := 2 * float64(tally.Of(g.records > 4))
			if best == nil || most < 2 || best.cost()+linear.cost() > 2*most+room || max(best.cost(), linear.cost()) > most+1+room/2 {
				continue
			}
			linear.arithmetic, best.arithmetic = max(linear.arithmetic, most), max(best.arithmetic, most)
			linear.column.twin = best.column
			if best.column.twin == nil {
				best.column.twin = linear.column
			}
		}
	}
}

// weighLimits finds the columns that hold a method's limit for each record's frequency and distance.
func (g *grid) weighLimits() {
	frequencies := g.inputs(vocab.RoleFrequency, 1)
	distances := g.inputs(vocab.RoleDistance, 2, interval.Point(rules.MinDistanceMM), interval.Point(200))
	frequencies, distances = frequencies[:min(len(frequencies), 4)], distances[:min(len(distances), 8)]
	for _, kind := range [][2]vocab.Role{{vocab.RoleThreshold, vocab.RoleThreshold}, {vocab.RoleLimit, vocab.RoleDensity}} {
		limits := slices.DeleteFunc(g.options(kind[0], 3*mostOptions, headed), func(o *option) bool { return o.unit == filing.NoUnit })
		chance := relation.Chance(len(limits) * len(frequencies))
		for _, method := range relation.MethodsFor(kind[1]) {
			if !method.Needs(rules.FrequencyInput) || len(limits) == 0 {
				continue
			}
			tried, chance := distances, chance+relation.Chance(4*len(distances))
			if kind[0] == vocab.RoleLimit {
				tried, chance = []*option{g.constant(interval.Point(200), 0)}, chance-relation.Chance(4*len(distances))
			}
			for _, frequency := range frequencies {
				for _, distance := range tried {
					g.weighLimit(method, limits, frequency, distance, chance)
				}
			}
		}
	}
}

func (g *grid) weighLimit(method rules.Method, limits []*option, frequency, distance *option, chance relation.Bits) {
	for _, exposure := range relation.ExposuresOf(method)[:2] {
		at := func(r int) interval.Interval {
			return relation.Limit(method, frequency.values[r], distance.values[r].Mid(), exposure)
		}
		first, last := at(0), at(g.records-1)
		for _, limit := range limits {
			if limit.column == frequency.column || limit.column == distance.column || !mayHold(limit, []int{0, g.records - 1}, [][2]interval.Interval{{first, first}, {last, last}}) {
				continue
			}
			bits := g.evidence(limit, func(r int) relation.Bits { return relation.Evidence(at(r), limit.values[r]) }) - chance - frequency.cost() - distance.cost()
			if bits = min(bits, strongest); bits < 1 {
				continue
			}
			for _, o := range []*option{limit, frequency, distance} {
				o.arithmetic = max(o.arithmetic, bits)
			}
		}
	}
}

// settled lists the best options of the columns that have one of the roles.
func (g *grid) settled(roles ...vocab.Role) []*option {
	var options []*option
	for _, c := range g.columns {
		if best := c.best(); best != nil && best.weight() >= supported && slices.Contains(roles, best.role) {
			options = append(options, best)
		}
	}
	return options
}

// derivation is a way in which a column may follow from another.
type derivation struct {
	from  *column
	gives func(r int) interval.Interval
}

// weighShares finds the columns that follow from an outcome and its limit, or from an input alone.
func (g *grid) weighShares() {
	shares, others := g.derivations()
	for _, c := range g.columns {
		if c.fitted || c.firm && c.isWorded() && c.said.Role != vocab.RoleResult {
			continue
		}
		for _, ratio := range c.options {
			for _, share := range shares {
				if ratio.role == vocab.RoleRatio && share.from != c {
					ratio.arithmetic = max(ratio.arithmetic, g.follows(ratio, len(shares), share.gives))
				}
			}
		}
		if best := c.best(); best == nil || best.weight() < supported {
			plain := (&column{tokens: c.tokens}).add(vocab.RoleResult, filing.NoUnit)
			c.derived = slices.ContainsFunc(others, func(d derivation) bool { return d.from != c && g.follows(plain, len(others), d.gives) > margin })
		}
	}
}

// derivations lists the shares of limits, and the steps that labs print though no row needs them.
func (g *grid) derivations() (shares, others []derivation) {
	for _, pair := range [][2][]*option{{g.settled(vocab.RoleDensity, vocab.RoleResult), g.settled(vocab.RoleLimit)}, {g.settled(vocab.RolePower), g.settled(vocab.RoleThreshold)}} {
		for _, value := range pair[0] {
			for _, limit := range pair[1] {
				share := func(r int) interval.Interval {
					return value.printed(r).Div(interval.Point(limit.values[r].Mid()).Widen(0.001))
				}
				inDB := func(r int) interval.Interval { return share(r).Map(rules.ToDB).Scale(-1) }
				shares, others = append(shares, derivation{value.column, share}), append(others, derivation{value.column, inDB})
			}
		}
	}
	through := func(role vocab.Role, steps ...func(float64) float64) {
		for _, o := range g.settled(role) {
			for _, step := range steps {
				others = append(others, derivation{o.column, func(r int) interval.Interval { return o.values[r].Map(step) }})
			}
		}
	}
	nearField := func(perMM float64) func(float64) float64 {
		return func(mhz float64) float64 { return rules.NearFieldMM(mhz) * perMM }
	}
	through(vocab.RoleFrequency, func(mhz float64) float64 { return math.Sqrt(mhz / 1000) }, nearField(1), nearField(0.1), nearField(0.001))
	through(vocab.RoleResult, func(value float64) float64 { return value / 7.5 })
	through(vocab.RoleAntennas, rules.ToDB)
	through(vocab.RoleDistance, func(mm float64) float64 { return 4 * math.Pi * mm * mm / 100 })
	return shares, others
}

// nameUnlabelledPowers tells the kind and stage of powers by arithmetic, where their headings do not.
func (g *grid) nameUnlabelledPowers() {
	for pass := 0; pass < 2; pass++ {
		for _, source := range g.settled(vocab.RolePower) {
			g.nameStepsFrom(source)
		}
		for _, c := range g.columns {
			if c.twin != nil {
				c.takeWordsOf(c.twin)
			}
		}
	}
}

// nameStepsFrom looks for the columns that are one step on from a power: with its tolerance, or with a gain.
func (g *grid) nameStepsFrom(source *option) {
	type step struct {
		factor func(r int) interval.Interval
		kind   filing.PowerKind
		stage  filing.PowerStage
		gain   *option
	}
	var steps []step
	if first := source.column.tokens[0]; first != nil && first.Plus != nil {
		steps = append(steps, step{stage: filing.Maximum, factor: func(r int) interval.Interval {
			if t := source.column.tokens[r]; t != nil && t.Plus != nil {
				return interval.Point(rules.FromDB(t.Plus.Value))
			}
			return interval.Point(1)
		}})
	}
	for _, tolerance := range g.settled(vocab.RoleTolerance) {
		steps = append(steps, step{stage: filing.Maximum, factor: func(r int) interval.Interval { return tolerance.values[r] }})
	}
	for _, gain := range g.options(vocab.RoleGain, mostOptions, 1) {
		if source.column.said.Kind == filing.Conducted || source.column.said.Kind == "" {
			steps = append(steps, step{kind: filing.EIRP, gain: gain, factor: func(r int) interval.Interval { return gain.values[r] }},
				step{kind: filing.ERP, gain: gain, factor: func(r int) interval.Interval { return gain.values[r].Scale(rules.FromDB(-rules.DipoleDB)) }})
		}
	}
	for _, target := range g.options(vocab.RolePower, 3*mostOptions, 1) {
		c := target.column
		for _, s := range steps {
			isInput := c == source.column || c == source.column.twin || s.gain != nil && (s.gain.column == c || s.gain.column == source.column)
			if isInput || !c.mayBe(s.kind) || slices.Index(g.columns, c) < slices.Index(g.columns, source.column) {
				continue
			}
			least := 2.5
			if s.gain != nil && !g.heading.Cues.Has(vocab.EIRP|vocab.ERP|vocab.Radiated) {
				least = 5
			}
			if math.Abs(s.factor(0).Mid()-1) < 0.01 || g.follows(target, len(steps), func(r int) interval.Interval { return source.values[r].Mul(s.factor(r)) }) < least {
				continue
			}
			target.arithmetic = max(target.arithmetic, supported)
			if c.said.Role != vocab.RolePower {
				c.said = vocab.Meaning{Role: vocab.RolePower, Kind: filing.Conducted}
			}
			if s.gain == nil {
				c.said.Stage = s.stage
			} else if s.gain.arithmetic = max(s.gain.arithmetic, supported); c.said.Kind == filing.Conducted {
				c.said.Kind = s.kind
			}
		}
	}
}

// takeWordsOf gives a column that is headed by a bare unit the words that stand over its twin.
func (c *column) takeWordsOf(twin *column) {
	own, other := c.best(), twin.best()
	if own == nil || other == nil || own.role != other.role || twin.said.Role != own.role {
		return
	}
	if c.said.Role != own.role || c.said.Cues&^(vocab.Linear|vocab.Filler) == 0 || !c.firm {
		unit := c.said.Unit
		if c.said.Role == own.role && c.said.Stage != filing.Unstated && (c.firm || twin.said.Stage == filing.Unstated) {
			return
		}
		if c.said.Role != own.role || lex.DimensionOf(unit) != lex.DimensionOf(own.unit) {
			unit = own.unit
		}
		kind := c.said.Kind
		c.said = twin.said
		if c.said.Unit = unit; kind != "" && kind != filing.Conducted {
			c.said.Kind = kind
		}
	}
}

// mayBe reports whether the column's heading leaves it open that it is radiated, or with no kind, that it includes tolerance.
func (c *column) mayBe(kind filing.PowerKind) bool {
	if kind != "" && (c.said.Stage == filing.Maximum || c.said.Stage == filing.Nominal || c.twin != nil && c.twin.said.Stage == filing.Maximum) {
		return false
	}
	if kind == "" {
		return !c.firm || c.said.Stage == filing.Unstated && c.said.Kind == filing.Conducted || c.said.Role == vocab.NoRole
	}
	return !c.firm || !c.label.Cues.Has(vocab.Power|vocab.TuneUp|vocab.Nominal|vocab.Measured|vocab.Max|vocab.Average)
}

// nameSafeDistances reads the distances of a table as its outcome, where it has a limit and no density to set against it.
func (g *grid) nameSafeDistances() {
	limits := slices.DeleteFunc(g.settled(vocab.RoleLimit), func(o *option) bool { return !lex.IsPerArea(o.unit) })
	if len(limits) == 0 || len(g.settled(vocab.RoleDensity, vocab.RoleSafeDistance, vocab.RoleResult, vocab.RoleThreshold)) > 0 || len(g.settled(vocab.RolePower)) == 0 {
		return
	}
	for _, distance := range g.settled(vocab.RoleDistance) {
		if c := distance.column; !c.isConstant() || !c.isWhole() && !c.mostlyAmong(0.2) {
			distance.role, c.said.Role = vocab.RoleSafeDistance, vocab.RoleSafeDistance
		}
	}
}
