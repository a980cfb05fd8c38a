package recognise

import (
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
)

// offerHeading adds the readings that a heading allows: as printed, and with the slips that headings have.
func (c *numberColumn) offerHeading(heading *vocab.Label, guessed bool) {
	sample := c.sample()
	printed := heading.Meaning(sample.Unit)
	if sample.Plus != nil && !sample.Bare && printed.Role != vocab.RoleGain && printed.Role != vocab.RoleIgnored {
		printed = powerMeaning(heading, printed.Unit)
	}
	if printed.Role == vocab.RolePower && printed.Unit == filing.DB {
		printed.Unit = filing.DBm
	}
	if isLowPowerLevel(heading, printed, sample) {
		printed.Role = vocab.RoleThreshold
	}
	if sample.Bare {
		printed.Role = vocab.RoleTolerance
	}
	c.offer(option{Meaning: printed, label: heading.Text})
	for _, role := range rivalRoles(printed) {
		rival := printed
		rival.Role = role
		cost := costOtherRole
		if role == vocab.RolePower {
			rival = powerMeaning(heading, printed.Unit)
		}
		whole := c.all(func(t *lex.Token) bool { return t.Figure.Step >= 1 })
		if role == vocab.RoleSafeDistance && (c.whole.Cues.Has(vocab.Exempt|vocab.SAR|vocab.Safe) || !c.whole.Cues.Has(vocab.Density|vocab.Gain|vocab.EIRP|vocab.ERP|vocab.Antenna) || c.whole.Cues.Has(vocab.Limit) && !hasUnitOf(c.whole, lex.Density) || c.all(func(t *lex.Token) bool { return printed.Unit.ToBase(t.Figure.Value) == 200 })) || whole && (role == vocab.RoleResult || role == vocab.RoleDensity) {
			continue
		}
		if role == vocab.RoleDensity && printed.Unit == filing.NoUnit && !c.whole.Cues.Has(vocab.Density|vocab.Gain|vocab.EIRP) {
			continue
		}
		if printed.Unit == filing.NoUnit || lex.DimensionOf(printed.Unit) == lex.Length || role == vocab.RolePower && heading.HasWord("allowed", "allowable", "permitted") {
			cost = costUnnamed + 0.2
		}
		if printed.Role == vocab.RoleDensity && role == vocab.RoleLimit && c.holdsPlainLimit(printed.Unit) {
			cost = -1
		}
		c.offer(option{Meaning: rival, worth: -cost, label: heading.Text, isGuess: cost > 0})
	}
	for _, unit := range unitsOf(printed.Role) {
		if printed.Unit != filing.NoUnit && unit != printed.Unit && unit != filing.NoUnit && unit != filing.WPerKg && printed.Unit != filing.VPerM && unit != filing.VPerM &&
			printed.Role != vocab.RoleDuty {
			other := printed
			if unit == filing.DBm && printed.Role == vocab.RoleThreshold || printed.Role == vocab.RoleThreshold && printed.Unit == filing.DBm {
				continue
			}
			other.Unit = unit
			c.offer(option{Meaning: other, misprint: printed.Unit, worth: -costOtherUnit, label: heading.Text})
		}
	}
	if guessed && printed.Role == vocab.RoleThreshold {
		c.offer(option{Meaning: powerMeaning(heading, printed.Unit), worth: -costOtherRole, label: heading.Text, isGuess: true})
	}
	switch {
	case printed.Role == vocab.NoRole && !heading.Cues.Has(vocab.Mode|vocab.Count) || len(c.options) == 0:
		c.offerUnnamed(costUnnamed + 0.6)
	case printed.Role == vocab.NoRole:
		c.offer(option{Meaning: vocab.Meaning{Role: vocab.RoleFrequency}, worth: -1.2})
	case guessed:
		c.offerUnnamed(costOverrule)
	}
}

func powerMeaning(label *vocab.Label, unit filing.Unit) vocab.Meaning {
	if lex.DimensionOf(unit) != lex.Power {
		unit = filing.NoUnit
	}
	return vocab.Meaning{Role: vocab.RolePower, Unit: unit, Cues: label.Cues, Kind: label.PowerKind(), Stage: label.PowerStage()}
}

// rivalRoles lists the roles for which a heading of this meaning is known to stand.
func rivalRoles(m vocab.Meaning) []vocab.Role {
	plain := m.Unit == filing.NoUnit
	switch {
	case m.Role == vocab.RoleResult:
		return []vocab.Role{vocab.RoleLimit, vocab.RoleDensity, vocab.RoleRatio, vocab.RoleThreshold}
	case m.Role == vocab.RoleLimit && plain:
		return []vocab.Role{vocab.RoleResult, vocab.RoleThreshold}
	case m.Role == vocab.RoleLimit && m.Unit != filing.WPerKg:
		return []vocab.Role{vocab.RoleDensity}
	case m.Role == vocab.RoleDensity && plain:
		return []vocab.Role{vocab.RoleLimit, vocab.RoleRatio}
	case m.Role == vocab.RoleDensity:
		return []vocab.Role{vocab.RoleLimit}
	case m.Role == vocab.RoleRatio && plain:
		return []vocab.Role{vocab.RoleResult, vocab.RoleDensity}
	case m.Role == vocab.RoleDistance:
		return []vocab.Role{vocab.RoleSafeDistance}
	case m.Role == vocab.RoleSafeDistance, m.Role == vocab.RoleFieldDistance:
		return []vocab.Role{vocab.RoleDistance}
	case m.Role == vocab.RoleThreshold && m.Cues.Has(vocab.Power):
		return []vocab.Role{vocab.RolePower}
	case m.Role == vocab.RolePower && (m.Cues.Has(vocab.Limit|vocab.Exempt) || !m.Cues.Has(vocab.Power|vocab.TuneUp|vocab.Nominal|vocab.Measured) && m.Cues != 0):
		return []vocab.Role{vocab.RoleThreshold}
	}
	return nil
}

// offerUnnamed adds the readings that only looks and arithmetic can speak for, as far as the whole heading allows them.
func (c *numberColumn) offerUnnamed(cost float64) {
	cues, headless := c.whole.Cues, len(c.whole.Terms) == 0
	density := cues.Has(vocab.Density) && !cues.Has(vocab.Symbol) || hasUnitOf(c.whole, lex.Density)
	power := hasUnitOf(c.whole, lex.Power) || cues.Has(vocab.TuneUp) || cues.Has(vocab.Power) && !density
	result := !density && cues.Has(vocab.Result|vocab.Calculated|vocab.SAR|vocab.Exempt|vocab.ExposureWord|vocab.Limit)
	frequency := cues.Has(vocab.Frequency|vocab.Channel|vocab.Mode) || hasUnitOf(c.whole, lex.Frequency) || c.between(800, 7200)
	for role, allowed := range []bool{frequency, power, cues.Has(vocab.Tolerance), cues.Has(vocab.Gain | vocab.Antenna), cues.Has(vocab.Distance), result, density, result || density} {
		meaning := vocab.Meaning{Role: unnamedRoles[role]}
		if meaning.Role == vocab.RolePower {
			meaning.Kind = filing.Conducted
		}
		if (allowed || headless) && (!meaning.Role.Outcome() || !c.all(func(t *lex.Token) bool { return t.Figure.Step >= 1 })) {
			c.offer(option{Meaning: meaning, worth: -cost, isGuess: true})
		}
	}
	c.options = append(c.options, &option{worth: min(0, 2-cost)})
}

var unnamedRoles = []vocab.Role{vocab.RoleFrequency, vocab.RolePower, vocab.RoleTolerance, vocab.RoleGain, vocab.RoleDistance, vocab.RoleResult,
	vocab.RoleDensity, vocab.RoleLimit}

// costOfUnit is what it takes to read a column in a unit that the heading has nowhere, though it has others of the kind.
func (c *numberColumn) costOfUnit(unit filing.Unit) float64 {
	if unit == filing.NoUnit || unit == lex.Numeric || unit == c.sample().Unit || slices.ContainsFunc(c.whole.Terms, func(t vocab.Term) bool { return t.Unit == unit }) {
		return 0
	}
	rare := unit == filing.W || unit == filing.M || unit == filing.VPerM || unit == filing.WPerKg
	if hasUnitOf(c.whole, lex.DimensionOf(unit)) {
		return 1.2 + 3*float64(boolRank(rare))
	}
	return 3 * float64(boolRank(rare && (unit != filing.W && unit != filing.M || len(c.whole.Terms) == 0)))
}

// holdsPlainLimit reports whether a column of densities holds the round limit that most bands have.
func (c *numberColumn) holdsPlainLimit(unit filing.Unit) bool {
	limits := 0
	for _, token := range c.tokens {
		limits += boolRank(token != nil && unit.ToBase(token.Figure.Value) == 1)
	}
	return 2*limits > len(c.tokens)
}

// isDoubtful reports whether position has given a column a heading that cannot be its own: none, two, or one that its values belie.
func isDoubtful(heading *vocab.Label, c *numberColumn) bool {
	units := 0
	for _, term := range heading.Terms {
		units += boolRank(term.Unit != filing.NoUnit && term.Unit != lex.Numeric)
	}
	meaning := heading.Meaning(c.sample().Unit)
	return len(heading.Terms) == 0 || units > 1 || meaning.Unit != filing.NoUnit && c.sample().Plus == nil && c.look(meaning) < -2
}

// offerRadiated lets a power that has only a unit be the EIRP or ERP that the heading names somewhere.
func (c *numberColumn) offerRadiated() {
	if !c.whole.Cues.Has(vocab.EIRP|vocab.ERP) || !c.whole.Cues.Has(vocab.Gain) || c.sample().Plus != nil {
		return
	}
	for _, o := range c.options {
		if o.Role == vocab.RolePower && o.Cues&^vocab.Max == 0 && o.misprint == filing.NoUnit {
			radiated := *o
			radiated.Kind, radiated.worth = filing.EIRP, o.worth-0.3
			if !c.whole.Cues.Has(vocab.EIRP) {
				radiated.Kind = filing.ERP
			}
			c.options = append(c.options, &radiated)
			if higher := radiated; c.whole.Cues.Has(vocab.Higher) {
				higher.Kind, higher.worth = filing.Higher, higher.worth+0.05
				c.options = append(c.options, &higher)
			}
		}
	}
}

// isOtherDensityUnit reports whether a reading takes a density in a unit that the heading has too, for another column maybe.
func (c *numberColumn) isOtherDensityUnit(o *option) bool {
	return lex.DimensionOf(o.Unit) == lex.Density && slices.ContainsFunc(c.whole.Terms, func(t vocab.Term) bool { return t.Unit == o.Unit })
}
