package columns

import (
	"cmp"
	"math"
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/reading/relation"
	"rfaudit/extract/internal/reading/tally"
	"rfaudit/extract/internal/reading/vocab"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

const (
	// mostOptions bounds the candidates for one input, so that a wide table stays quick.
	mostOptions = 14
	// margin is the bits by which a fit must beat chance.
	margin = 2
	// wrongRow is the cost of a record in which a relation does not hold.
	wrongRow = 3
	// proportional caps the evidence of an outcome that is only one column times a constant, as a length in feet is.
	proportional = 16
	// unheaded is the cost of an outcome in a table whose heading speaks of none.
	unheaded = 5
)

// outcomeCues are the words of which a heading has one, if its table has such an outcome.
var outcomeCues = map[vocab.Role]vocab.Cues{
	vocab.RoleResult:       vocab.Result | vocab.Calculated | vocab.Limit | vocab.Exempt | vocab.SAR | vocab.ExposureWord,
	vocab.RoleDensity:      vocab.Result | vocab.Calculated | vocab.Limit | vocab.Density | vocab.Field | vocab.ExposureWord,
	vocab.RoleSafeDistance: vocab.Safe | vocab.Distance,
}

// fit is a formula with a column, or a stated figure, for each of its inputs.
type fit struct {
	outcome, power *option
	// first and second are the gain and distance of a density, the frequency and distance of an exclusion value,
	// and the gain and limit of a safe distance.
	first, second *option
	worth         float64
}

func (f *fit) inputs(r int) relation.Inputs {
	switch power := f.power.values[r]; f.outcome.role {
	case vocab.RoleResult:
		return relation.Inputs{Power: power, Frequency: f.first.values[r], Distance: f.second.values[r]}
	case vocab.RoleSafeDistance:
		return relation.Inputs{Power: power.Mul(f.first.values[r]), Limit: f.second.values[r]}
	default:
		return relation.Inputs{Power: power.Mul(f.first.values[r]), Distance: f.second.values[r]}
	}
}

// cost is the weight given up by taking an option in place of the column's best.
func (o *option) cost() float64 {
	if o.column == nil {
		return -o.size
	}
	return o.column.best().weight() - o.weight()
}

// constant is an input that no column holds.
func (g *grid) constant(value interval.Interval, cost float64) *option {
	return &option{size: -cost, values: slices.Repeat([]interval.Interval{value}, g.records)}
}

// options lists the cheapest options for a role among the columns.
func (g *grid) options(role vocab.Role, most int, dearest float64) []*option {
	var options []*option
	for _, c := range g.columns {
		for _, o := range c.options {
			if o.role == role && o.cost() <= dearest && (!g.fitting || !o.misprint || g.mayBeMisprinted(o)) {
				options = append(options, o)
			}
		}
	}
	slices.SortStableFunc(options, func(a, b *option) int { return cmp.Compare(a.cost(), b.cost()) })
	return options[:min(len(options), most)]
}

// inputs lists the candidates for an input: columns, and unless one is headed so, the stated figures and the usual ones.
func (g *grid) inputs(role vocab.Role, dearest float64, usual ...interval.Interval) []*option {
	options := g.options(role, mostOptions, dearest)
	if role == vocab.RoleDistance && slices.ContainsFunc(g.columns, func(c *column) bool { return c.firm && c.said.Role == role && c.isWorded() }) {
		return slices.DeleteFunc(options, func(o *option) bool { return o.column.firm && o.column.said.Role == vocab.NoRole })
	}
	if slices.ContainsFunc(g.columns, func(c *column) bool {
		return c.said.Role == role && c.isWorded() && (c.firm || c.best().weight() > headed)
	}) {
		return options
	}
	var seen []interval.Interval
	for _, f := range g.stated {
		if f.Role != role || len(seen) == 8 || f.Quoted {
			continue
		}
		value := relation.InputOf(&f.Value)
		if f.High != nil {
			value.Hi = f.High.Base()
		}
		if !slices.Contains(seen, value) {
			seen, options = append(seen, value), append(options, g.constant(value, 1))
		}
	}
	for _, value := range usual {
		if !slices.Contains(seen, value) {
			options = append(options, g.constant(value, 1.5))
		}
	}
	return options
}

// evidence adds up the bits of the records in which a relation holds. Records that repeat another add nothing, and
// those that lie close together add less, since a relation that fits one is bound to come near the others.
func (g *grid) evidence(of *option, holds func(r int) relation.Bits) relation.Bits {
	var seen [sampled]float64
	total, distinct, held, tried, strong := 0.0, 0, 0, 0, 0
	low, high := math.Inf(1), 0.0
	for r := range g.records {
		value := of.values[r].Hi
		if math.IsNaN(value) {
			continue
		}
		tried, low, high = tried+1, min(low, value), max(high, value)
		bits := holds(r)
		if bits <= 0 {
			continue
		}
		if held++; !slices.Contains(seen[:distinct], value) {
			seen[distinct], distinct, total, strong = value, distinct+1, total+bits, strong+tally.Of(bits > 8)
		}
	}
	if held == 0 || 2*held < tried && strong < 2 && (strong == 0 || tried > 3) {
		return 0
	}
	total -= float64(distinct-1) * relation.Narrowness(low, high)
	return max(total-wrongRow*float64(min(tried-held, 4)), 0)
}

// fitOutcomes finds the columns that a method's formula gives. It tries the likeliest options first, since few tries make a fit worth more.
func (g *grid) fitOutcomes() {
	g.fitting = true
	defer func() { g.fitting = false }()
	for range len(g.columns) {
		best := g.bestFit(0.6)
		if best == nil || best.worth < 12 {
			if wider := g.bestFit(12); wider != nil && (best == nil || wider.worth > best.worth+margin) {
				best = wider
			}
		}
		if best == nil {
			return
		}
		g.take(best)
		g.weighShares()
	}
}

func (g *grid) bestFit(dearest float64) *fit {
	one := interval.Point(1)
	powers := withTolerance(g.options(vocab.RolePower, 3*mostOptions, dearest))
	if !slices.ContainsFunc(g.columns, func(c *column) bool { return c.said.Role == vocab.RolePower }) {
		powers = append(powers, slices.DeleteFunc(g.inputs(vocab.RolePower, -1), func(o *option) bool { return o.column != nil })...)
	}
	gains := append(g.inputs(vocab.RoleGain, dearest), g.constant(one, 0.5))
	frequencies := g.inputs(vocab.RoleFrequency, dearest, interval.Interval{Lo: 2400, Hi: 2484})
	var best *fit
	for _, formula := range []struct {
		role           vocab.Role
		firsts, second []*option
	}{
		{vocab.RoleResult, frequencies, g.inputs(vocab.RoleDistance, dearest, interval.Point(rules.MinDistanceMM))},
		{vocab.RoleDensity, gains, g.inputs(vocab.RoleDistance, dearest, interval.Point(200))},
		{vocab.RoleSafeDistance, gains, g.inputs(vocab.RoleLimit, dearest, one)},
	} {
		outcomes := slices.DeleteFunc(g.options(formula.role, 3*mostOptions, dearest), func(o *option) bool {
			return o.column.fitted || g.hasFit() && o.cost() > 1 && (o.cost() > 3 || o.column.best().role == vocab.RoleRatio)
		})
		if f := g.search(outcomes, powers, formula.firsts, formula.second); f != nil && (best == nil || f.worth > best.worth) {
			best = f
		}
	}
	return best
}

func (g *grid) hasFit() bool { return g.fit != nil }

// withTolerance adds, for each column of powers with a tolerance, the top of their range.
func withTolerance(powers []*option) []*option {
	for _, o := range powers {
		if first := o.column.tokens[0]; first != nil && first.Plus != nil && o.unit == filing.DBm {
			top := *o
			top.values, top.size = slices.Clone(o.values), o.size-1
			for r, t := range o.column.tokens {
				if t != nil && t.Plus != nil {
					top.values[r] = o.values[r].Scale(rules.FromDB(t.Plus.Value))
				}
			}
			powers = append(powers, &top)
		}
	}
	return powers
}

func (g *grid) search(outcomes, powers, firsts, seconds []*option) *fit {
	if len(outcomes) == 0 {
		return nil
	}
	// Dear options pay their own way, so each counts as a part of a try.
	tries := func(options []*option) (count float64) {
		for _, o := range options {
			count += math.Exp2(-o.cost())
		}
		return max(count, 1)
	}
	chance := math.Log2(tries(outcomes) * tries(powers) * tries(firsts) * tries(seconds))
	if !g.heading.Cues.Has(outcomeCues[outcomes[0].role]) {
		chance += unheaded
	}
	probes := slices.Compact([]int{0, g.records / 2, g.records - 1})
	var best *fit
	var given [3][2]interval.Interval
	for _, power := range powers {
		for _, first := range firsts {
			for _, second := range seconds {
				if power.column != nil && (first.column == power.column || second.column == power.column) || first.column == second.column && (first.column != nil || power.column == nil) {
					continue
				}
				f := fit{outcome: outcomes[0], power: power, first: first, second: second}
				for p, r := range probes {
					given[p] = f.inputs(r).Gives(f.outcome.role)
				}
				for _, outcome := range outcomes {
					if outcome.column == power.column || outcome.column == first.column || outcome.column == second.column || !mayHold(outcome, probes, given[:]) {
						continue
					}
					f.outcome = outcome
					bits := g.evidence(outcome, func(r int) relation.Bits { return f.inputs(r).Evidence(outcome.role, outcome.values[r]) })
					if last := g.records - 1; outcome.column.isConstant() && f.inputs(last).Evidence(outcome.role, outcome.values[last]) == 0 {
						continue // a cell that is merged over lines with other inputs is no outcome
					}
					if first.column == nil && second.column == nil {
						bits = min(bits, proportional)
					}
					f.worth = bits - chance - outcome.cost() - power.cost() - first.cost() - second.cost()
					if f.worth > margin && (best == nil || f.worth > best.worth) {
						kept := f
						best = &kept
					}
				}
			}
		}
	}
	return best
}

func mayHold(outcome *option, probes []int, given [][2]interval.Interval) bool {
	for p, r := range probes {
		printed := outcome.values[r]
		reach := printed.Width() + 0.003*printed.Hi
		for _, value := range given[p] {
			if value.Hi >= printed.Lo-reach && value.Lo <= printed.Hi+reach {
				return true
			}
		}
	}
	return false
}

// take settles the roles of a fit's columns.
func (g *grid) take(f *fit) {
	if g.fit == nil {
		g.fit = f
	}
	if f.second.column == nil && f.outcome.role != vocab.RoleSafeDistance {
		f.second = g.columnOf(f.second)
	}
	outcome := f.outcome.column
	if outcome.said.Role == vocab.RoleLimit {
		g.swapHeadings(outcome, f.outcome.role)
	}
	for _, o := range []*option{f.outcome, f.power, f.first, f.second} {
		if o.column == nil {
			continue
		}
		settled := o.column.add(o.role, o.unit)
		settled.arithmetic += 2 * headed
		o.column.options, o.column.fitted = []*option{settled}, true
		if twin := o.column.twin; twin != nil && !twin.fitted {
			twin.options = slices.DeleteFunc(twin.options, func(t *option) bool { return t.role != o.role })
		}
	}
	for i, c := range g.columns {
		limit := c.option(vocab.RoleLimit, f.outcome.unit)
		follows := i > 0 && g.columns[i-1] == outcome && !c.firm && g.heading.Cues.Has(vocab.Limit) && f.outcome.role == vocab.RoleResult
		if limit != nil && (c.looksLike(limit) || follows && c.isConstant() && c.best().weight() < headed) && f.outcome.role != vocab.RoleSafeDistance {
			limit.size, limit.words = max(limit.size, 0)+margin+0.5, max(limit.words, margin)
		}
		if !c.fitted && c.sharesLineWith(outcome) && len(c.options) > 1 {
			c.options = slices.DeleteFunc(c.options, func(o *option) bool { return o.isOfOtherMethod(f.outcome.role) })
		}
	}
}

// isOfOtherMethod reports whether an option is a result or a limit that cannot stand beside this outcome.
func (o *option) isOfOtherMethod(outcome vocab.Role) bool {
	switch {
	case o.role == vocab.RoleResult:
		return outcome != vocab.RoleResult
	case o.role != vocab.RoleLimit:
		return false
	case o.unit == filing.NoUnit:
		return outcome == vocab.RoleDensity
	}
	return outcome == vocab.RoleResult && o.column.said.Unit == filing.NoUnit
}

// sharesLineWith is false for the columns of two methods in one table, where each line fills those of one.
func (c *column) sharesLineWith(other *column) bool {
	for r, t := range c.tokens {
		if t != nil && other.tokens[r] != nil {
			return true
		}
	}
	return false
}

// swapHeadings mends a table that has its result under the heading of its limit, and the other way round.
func (g *grid) swapHeadings(outcome *column, role vocab.Role) {
	for _, c := range g.columns {
		if limit := c.option(vocab.RoleLimit, c.said.Unit); c != outcome && c.said.Role == role && !c.fitted && limit != nil && (c.isConstant() || limit.arithmetic > 0) {
			c.said, c.label, outcome.said, outcome.label = outcome.said, outcome.label, c.said, c.label
			c.options = []*option{limit}
			limit.words = headed
			return
		}
	}
}

// mayBeMisprinted reports whether a formula may take a column in another unit than its heading's. A power, a gain or
// a density needs other proof, or a lab's slip, such as dBm put in for mW, would be explained away.
func (g *grid) mayBeMisprinted(o *option) bool {
	if o.role == vocab.RoleDensity {
		return slices.ContainsFunc(g.columns, func(c *column) bool {
			limit := c.option(vocab.RoleLimit, o.unit)
			return limit != nil && limit.misprint && limit.arithmetic > 0
		})
	}
	return o.arithmetic > 0 || o.role == vocab.RoleDistance || o.role == vocab.RoleSafeDistance || o.role == vocab.RoleFrequency
}

// looksLike reports whether a column beside an outcome may be its limit: by its figures, or by a bare heading.
func (c *column) looksLike(limit *option) bool {
	if c.label.Cues.Has(vocab.Limit) {
		return limit.size >= 1 || c.label.Unit == filing.NoUnit && c.best().arithmetic < 4 && c.isConstant()
	}
	return limit.size >= 1 && c.said.Role != vocab.RoleTolerance
}

// dropUnfittedOutcomes keeps a loose heading from making a second outcome of a column that no formula gives.
func (g *grid) dropUnfittedOutcomes() {
	for _, c := range g.columns {
		if g.hasFit() && !c.fitted && c.unit == filing.NoUnit {
			c.options = slices.DeleteFunc(c.options, func(o *option) bool { return o.role == g.fit.outcome.role })
			c.barred = g.fit.outcome.role
		}
	}
}

// columnOf finds the column that prints a distance which a fit took as stated.
func (g *grid) columnOf(stated *option) *option {
	for _, o := range g.options(vocab.RoleDistance, 3*len(g.columns), 12) {
		if c := o.column; !c.fitted && c.twin == nil && !c.firm && c.isConstant() && o.values[0] == stated.values[0] && c.best().arithmetic == 0 {
			return o
		}
	}
	return stated
}
