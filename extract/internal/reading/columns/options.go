package columns

import (
	"math"
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/quoted"
	"rfaudit/extract/internal/reading/relation"
	"rfaudit/extract/internal/reading/series"
	"rfaudit/extract/internal/reading/vocab"
	"rfaudit/rules/interval"
)

// Weights are in bits, as evidence is, so that words and arithmetic can be added.
const (
	// supported is the least weight at which a role is taken.
	supported = 2
	// headed is the weight of a heading that stands over its column.
	headed = 6
	// sampled is the most records on which relations are tried.
	sampled = 12
)

// grid is a series while its roles are found. It holds a sample of the records, so that time grows only with the columns.
type grid struct {
	columns []*column
	records int
	// start is the first token of the series.
	start   int
	placed  bool
	heading *heading
	stated  fact.List
	// fit is the first formula that was found to hold.
	fit *fit
	// fitting is set while the methods' own formulas are tried.
	fitting bool
}

type column struct {
	// tokens has nil for an empty cell.
	tokens []*ledger.Token
	// model is the figure of the first record, which a merged cell stands in.
	model   int
	options []*option
	// unit is the one printed in most cells.
	unit  filing.Unit
	label vocab.Label
	// said is what the heading says, and firm is set when that heading is surely the column's own.
	said vocab.Meaning
	firm bool
	// twin is the same quantity in the other of decibels and linear units.
	twin   *column
	fitted bool
	// derived columns follow from others, and have no part in any row.
	derived bool
	// barred is a role that arithmetic has ruled out.
	barred vocab.Role
}

// option is a role and a unit that a column may have.
type option struct {
	role vocab.Role
	unit filing.Unit
	// size, words and arithmetic are the weights for it.
	size, words, arithmetic float64
	// values are in base units, with NaN for an empty cell.
	values []interval.Interval
	column *column
	// misprint is set where the heading gives another unit.
	misprint bool
}

func (o *option) weight() float64 { return o.size + o.words + o.arithmetic }

// span is the numbers that a role can have in a unit, and those that it mostly has.
type span struct {
	role                         vocab.Role
	unit                         filing.Unit
	low, usualLow, usualHigh, up float64
}

var spans = []span{
	{vocab.RoleFrequency, filing.MHz, 0.005, 100, 7200, 3e5}, {vocab.RoleFrequency, filing.GHz, 1e-5, 0, 0, 300}, {vocab.RoleFrequency, filing.KHz, 3, 0, 0, 30000},
	{vocab.RolePower, filing.DBm, -130, -25, 37, 90}, {vocab.RolePower, filing.MW, 0, 0.01, 3000, 1e9}, {vocab.RolePower, filing.W, 0, 0, 0, 1e6},
	{vocab.RoleGain, filing.DBi, -60, -8, 12, 65}, {vocab.RoleGain, lex.Numeric, 1e-6, 0.2, 12, 1e7}, {vocab.RoleGain, filing.DBd, -60, 0, 0, 65},
	{vocab.RoleDistance, filing.MM, 0, 0, 0, 1e5}, {vocab.RoleDistance, filing.CM, 0, 0, 0, 1e5}, {vocab.RoleDistance, filing.M, 0, 0, 0, 1e4},
	{vocab.RoleResult, filing.NoUnit, 0, 0, 3, 1e4},
	{vocab.RoleDensity, filing.MWPerCM2, 0, 0, 1, 1e5}, {vocab.RoleDensity, filing.WPerM2, 0, 0, 0, 1e6}, {vocab.RoleDensity, filing.VPerM, 0, 0, 0, 1e4},
	{vocab.RoleLimit, filing.NoUnit, 0, 0, 0, 1e4},
	{vocab.RoleLimit, filing.MWPerCM2, 0.01, 0, 0, 1000}, {vocab.RoleLimit, filing.WPerM2, 0.1, 0, 0, 1e4}, {vocab.RoleLimit, filing.VPerM, 1, 0, 0, 2000},
	{vocab.RoleThreshold, filing.MW, 0.01, 0, 0, 1e9}, {vocab.RoleThreshold, filing.W, 1e-4, 0, 0, 1e6}, {vocab.RoleThreshold, filing.DBm, -1, 0, 0, 90},
	{vocab.RoleSafeDistance, filing.CM, 0, 0, 0, 1e6}, {vocab.RoleSafeDistance, filing.M, 0, 0, 0, 1e4},
	{vocab.RoleRatio, filing.NoUnit, 0, 0, 0, 1e3}, {vocab.RoleRatio, filing.Percent, 0, 0, 0, 1e5},
	{vocab.RoleTolerance, filing.DB, 0, 0, 0, 8}, {vocab.RoleField, filing.DBuVPerM, 0, 0, 0, 160}, {vocab.RoleChannel, filing.NoUnit, 0, 0, 0, 1e6},
}

func newGrid(l *ledger.Ledger, s series.Series, above *heading, stated fact.List) *grid {
	g := &grid{start: s.Claims[0].From, placed: s.Placed, heading: above, stated: stated, records: min(len(s.Records), sampled)}
	for c, own := range s.Columns {
		col := &column{tokens: make([]*ledger.Token, g.records), model: s.Records[0].Cells[c].Figure}
		for r := range g.records {
			if figure := s.Records[r*len(s.Records)/g.records].Cells[c].Figure; figure >= 0 {
				col.tokens[r] = &l.Tokens[figure]
			}
		}
		for r := 0; r < len(s.Records) && col.share(func(*ledger.Token) bool { return true }) == 0; r++ {
			if figure := s.Records[r].Cells[c].Figure; figure >= 0 {
				col.tokens[0] = &l.Tokens[figure] // no sampled record has one
			}
		}
		for _, t := range col.tokens {
			if t != nil && t.Unit != filing.NoUnit && col.share(func(other *ledger.Token) bool { return other.Unit != filing.NoUnit }) > 0.5 {
				col.unit = t.Unit
			}
		}
		col.weighSizes()
		if s.Placed && own.Heading != "" {
			col.weighHeading(vocab.Parse(own.Heading))
		}
		g.columns = append(g.columns, col)
	}
	return g
}

// share gives the part of the column's figures that pass a test.
func (c *column) share(test func(*ledger.Token) bool) float64 {
	passed, all := 0.0, 0.0
	for _, t := range c.tokens {
		if t != nil {
			if all++; test(t) {
				passed++
			}
		}
	}
	return passed / max(all, 1)
}

func (c *column) mostly(test func(number float64) bool) bool {
	return c.share(func(t *ledger.Token) bool { return test(t.Figure.Value) }) > 0.6
}

func (c *column) mostlyAmong(numbers ...float64) bool {
	return c.mostly(func(n float64) bool { return slices.Contains(numbers, n) })
}

func (c *column) isWhole() bool {
	return c.share(func(t *ledger.Token) bool { return t.Figure.Step < 1 || t.Plus != nil }) == 0
}

func (c *column) isConstant() bool {
	first := c.tokens[max(slices.IndexFunc(c.tokens, func(t *ledger.Token) bool { return t != nil }), 0)]
	return c.share(func(t *ledger.Token) bool { return t.Text != first.Text }) == 0
}

func (c *column) isWorded() bool {
	best := c.best()
	return c.said.Role == vocab.RoleIgnored || best != nil && best.role == c.said.Role
}

func (c *column) best() *option {
	var best *option
	for _, o := range c.options {
		if best == nil || o.weight() > best.weight() {
			best = o
		}
	}
	return best
}

func (c *column) option(role vocab.Role, unit filing.Unit) *option {
	if i := slices.IndexFunc(c.options, func(o *option) bool { return o.role == role && o.unit == unit }); i >= 0 {
		return c.options[i]
	}
	return nil
}

// add gives the column an option, unless it has it.
func (c *column) add(role vocab.Role, unit filing.Unit) *option {
	if o := c.option(role, unit); o != nil {
		return o
	}
	o := &option{role: role, unit: unit, column: c, values: make([]interval.Interval, len(c.tokens))}
	for r, t := range c.tokens {
		switch {
		case t == nil:
			o.values[r] = interval.Point(math.NaN())
		case t.High != nil:
			o.values[r] = interval.Interval{Lo: unit.ToBase(t.Figure.Value), Hi: unit.ToBase(t.High.Value)}
		case role.Outcome() || role == vocab.RoleLimit || role == vocab.RoleRatio:
			o.values[r] = relation.Output(t.Figure.Value, t.Figure.Step, unit)
		default:
			o.values[r] = relation.Input(t.Figure.Value, t.Figure.Step, unit)
		}
	}
	c.options = append(c.options, o)
	return o
}

// weighSizes gives the column every option that its figures allow, with more weight for the usual ones.
func (c *column) weighSizes() {
	switch {
	case c.share(func(t *ledger.Token) bool { return t.Bare }) > 0.5:
		c.add(vocab.RoleTolerance, c.unitOr(filing.DB)).size = headed
		return
	case c.share(func(t *ledger.Token) bool { return t.Plus != nil }) > 0.5:
		c.add(vocab.RolePower, c.unitOr(filing.DBm)).size = 3
		return
	case c.unit != filing.NoUnit:
		c.weighOwnUnit()
		return
	}
	for _, s := range spans {
		if !c.mostly(func(n float64) bool { return s.low <= n && n <= s.up }) || s.role == vocab.RoleChannel && !c.isWhole() {
			continue
		}
		o := c.add(s.role, s.unit)
		if c.mostly(func(n float64) bool { return s.usualLow <= n && n <= s.usualHigh && s.usualHigh > 0 }) {
			o.size = 0.5
		}
		o.size += c.telltale(s.role, s.unit)
	}
}

func (c *column) unitOr(unit filing.Unit) filing.Unit {
	if c.unit == filing.NoUnit || c.unit == filing.DB && unit == filing.DBm {
		return unit
	}
	return c.unit
}

// weighOwnUnit gives the roles of a unit that the cells print.
func (c *column) weighOwnUnit() {
	var none vocab.Label
	if role := none.Meaning(c.unit).Role; role != vocab.NoRole {
		c.add(role, c.unit).size = 3
	}
	for _, s := range spans {
		if lex.DimensionOf(s.unit) == lex.DimensionOf(c.unit) && lex.DimensionOf(c.unit) != lex.Other || s.unit == c.unit {
			o := c.add(s.role, c.unit)
			o.size = max(o.size, 1)
		}
	}
}

// telltale weighs the figures that give their role away, such as 2402 and 3.0.
func (c *column) telltale(role vocab.Role, unit filing.Unit) float64 {
	is := func(r vocab.Role, u filing.Unit) bool { return role == r && unit == u }
	fine := c.share(func(t *ledger.Token) bool { return t.Figure.Step < 0.01 }) > 0.5
	switch {
	case is(vocab.RoleFrequency, filing.MHz) && c.mostly(vocab.InCommonBand):
		return 3.5
	case role == vocab.RoleGain && c.mostly(func(n float64) bool { return n > 15 }):
		return -1.2
	case is(vocab.RoleFrequency, filing.GHz) && c.mostly(func(n float64) bool { return 2.4 <= n && n <= 2.5 || 5.15 <= n && n <= 5.9 }):
		return 1.5
	case is(vocab.RoleFrequency, filing.MHz) && c.mostly(func(n float64) bool { return vocab.InCommonBand(n*1000) && n < 6 }) && !c.isWhole():
		return -4
	case (role == vocab.RoleDensity || role == vocab.RoleResult) && c.isWhole():
		return -4
	case is(vocab.RoleFrequency, filing.MHz) && !c.isWhole() && c.mostly(func(n float64) bool { return n < 10 }), is(vocab.RoleFrequency, filing.GHz) && c.mostly(func(n float64) bool { return n > 100 }):
		return -1.5
	case is(vocab.RoleDistance, filing.MM) && c.mostlyAmong(5, 10, 15, 25, 50, 200), is(vocab.RoleDistance, filing.CM) && c.mostlyAmong(20, 0.5, 30), is(vocab.RoleDistance, filing.M) && c.mostlyAmong(0.2):
		return 1
	case is(vocab.RoleLimit, filing.NoUnit) && c.mostlyAmong(3, 7.5):
		return 1.8
	case is(vocab.RoleLimit, filing.MWPerCM2) && c.mostlyAmong(1), is(vocab.RoleLimit, filing.VPerM) && c.mostlyAmong(61):
		return 1
	case role == vocab.RoleDensity && c.share(func(t *ledger.Token) bool {
		return t.Figure.Step >= 0.1 && t.Figure.Value >= 1 && quoted.InRule(t.Figure.Value, unit)
	}) > 0.6:
		return -8
	case is(vocab.RoleLimit, filing.NoUnit) && !c.mostlyAmong(1, 1.6):
		return -3
	case role == vocab.RoleDistance && c.share(func(t *ledger.Token) bool {
		return math.Mod(t.Figure.Value*10, 1) > 1e-6 && (unit != filing.M || t.Figure.Step < 0.01)
	}) > 0.5, fine && role == vocab.RoleTolerance:
		return -3
	case role == vocab.RoleDistance && !c.isConstant() && !c.isWhole():
		return -1
	case role == vocab.RoleFrequency && c.isWhole() && c.mostly(func(n float64) bool { return n < 100 }):
		return -2.5
	case role == vocab.RoleTolerance && c.mostlyAmong(0.5, 1, 1.5, 2):
		return 0.7
	case role == vocab.RoleTolerance || role == vocab.RoleField || role == vocab.RoleChannel || unit == filing.DBd || unit == filing.KHz:
		return -0.5
	}
	return 0
}

// weighHeading takes a heading that stands over the column. Where it gives a role, only a proved misprint overrules it.
func (c *column) weighHeading(label vocab.Label) {
	c.label, c.said, c.firm = label, label.Meaning(c.unit), true
	if (c.said.Unit == filing.NoUnit || c.said.Unit == filing.M) && restsOnSymbol(label) {
		c.said.Role = vocab.NoRole
	}
	role, unit := c.said.Role, c.said.Unit
	if role == vocab.NoRole {
		c.options = slices.DeleteFunc(c.options, func(o *option) bool {
			return unit != filing.NoUnit && o.unit != unit || o.role == vocab.RoleFrequency && c.unit == filing.NoUnit && !c.isWhole() && len(label.Terms) > 0 && !label.Cues.Has(vocab.Mode)
		})
		return
	}
	if only := c.best(); len(c.options) == 1 && c.share(func(t *ledger.Token) bool { return t.Plus != nil }) > 0.5 {
		if only.words = headed; only.role == vocab.RolePower {
			if unit != filing.NoUnit && lex.DimensionOf(unit) == lex.Power {
				c.options = nil
				c.add(vocab.RolePower, unit).words = headed
			}
			c.said = vocab.Meaning{Role: vocab.RolePower, Unit: c.best().unit, Cues: label.Cues, Kind: label.PowerKind(), Port: c.said.Port}
		}
		return
	}
	if role == vocab.RolePower && label.HasWord("pmax") && c.mostlyAmong(20, 40, 100, 200) {
		role, c.said.Role = vocab.RoleThreshold, vocab.RoleThreshold // EN 62479 calls its level so
	}
	c.options = slices.DeleteFunc(c.options, func(o *option) bool { return !mayReplace(o, c.said) })
	if role == vocab.RoleIgnored {
		return
	}
	hasRole := slices.ContainsFunc(c.options, func(o *option) bool { return o.role == role })
	if (unit != filing.NoUnit || !hasRole) && (role != vocab.RoleFrequency || unit == filing.Hz || !hasRole) {
		c.add(role, unit)
	}
	for _, o := range c.options {
		switch sameUnit := o.unit == unit || unit == filing.NoUnit; {
		case o.role == role && sameUnit:
			o.words = headed
		case o.role == role && role == vocab.RoleFrequency:
			o.words = headed - 2.5
		case o.role == role:
			o.words, o.misprint = -1, true
		case role == vocab.RoleDistance || role == vocab.RoleSafeDistance || label.Cues.Has(vocab.Symbol) || !label.Cues.Has(vocab.Power|vocab.TuneUp|vocab.Density|vocab.Field):
			o.words = headed / 2
		}
	}
}

// mayReplace reports whether arithmetic may prefer an option to what a heading says.
// Units and roles are mixed up in few ways, and any other would explain a lab's slip away.
func mayReplace(o *option, said vocab.Meaning) bool {
	if o.role == said.Role {
		return true
	}
	if o.unit != said.Unit && said.Unit != filing.NoUnit {
		return false
	}
	pairs := [][2]vocab.Role{{vocab.RoleLimit, vocab.RoleResult}, {vocab.RoleLimit, vocab.RoleDensity}, {vocab.RoleLimit, vocab.RoleThreshold},
		{vocab.RolePower, vocab.RoleThreshold}, {vocab.RolePower, vocab.RoleTolerance},
		{vocab.RoleDistance, vocab.RoleSafeDistance}, {vocab.RoleResult, vocab.RoleDensity}, {vocab.RoleResult, vocab.RoleRatio}, {vocab.RoleResult, vocab.RoleThreshold}}
	return slices.Contains(pairs, [2]vocab.Role{o.role, said.Role}) || slices.Contains(pairs, [2]vocab.Role{said.Role, o.role})
}

// restsOnSymbol spots a heading of unknown words in which only a stray letter names a quantity, as in "Conductivity (S/m)".
func restsOnSymbol(label vocab.Label) bool {
	unknown := slices.ContainsFunc(label.Terms, func(t vocab.Term) bool { return t.Cues == 0 && len(t.Word) > 5 })
	return unknown && !slices.ContainsFunc(label.Terms, func(t vocab.Term) bool {
		return t.Cues&^(vocab.Filler|vocab.Tolerance) != 0 && !t.Cues.Has(vocab.Symbol)
	})
}

// hasShiftedHeadings spots the frequencies of a table under the heading of a power that no radio has.
func (g *grid) hasShiftedHeadings() bool {
	return g.placed && slices.ContainsFunc(g.columns, func(c *column) bool {
		return c.said.Role == vocab.RolePower && !c.saysLinear() && c.mostly(func(n float64) bool { return n > 100 && vocab.InCommonBand(n) })
	})
}

func (c *column) saysLinear() bool { return c.said.Unit != filing.NoUnit && !c.said.Unit.Logarithmic() }
