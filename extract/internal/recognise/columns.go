package recognise

import (
	"math"
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/layout"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
)

// What each kind of evidence for a column's role is worth. A reading that departs from the heading costs more than
// chance can earn, and less than arithmetic that holds in most rows.
const (
	worthResult   = 6
	worthLimit    = 2.5
	worthDerived  = 3
	worthPhrase   = 1.5
	costDisorder  = 2
	costSpareUnit = 5
	costUnnamed   = 0.6
	costOtherUnit = 1.6
	costOtherRole = 2.2
	costOverrule  = 4.5
)

// option is one reading of a column.
type option struct {
	vocab.Meaning
	// misprint is the heading's unit, where this reading takes another.
	misprint filing.Unit
	worth    float64
	// phrase counts from 1 the stretch of a loose heading that this reading uses.
	phrase int
	label  string
	// isGuess is set where the heading does not name this role.
	isGuess bool
	// samples holds the facts that it gives in each sampled row.
	samples []facts
	// mostEarned bounds what arithmetic can add to its worth.
	mostEarned float64
}

// numberColumn is a column of numbers with the readings that it allows.
type numberColumn struct {
	index   int
	tokens  []*lex.Token
	options []*option
	// whole is the heading of the whole table.
	whole *vocab.Label
}

const sampledRows = 5

// numberColumns lists the numeric columns, with their cells in a few rows spread over the table.
func numberColumns(table *layout.Table) []*numberColumn {
	rows := slices.DeleteFunc(slices.Clone(table.Rows), func(row layout.Row) bool { return isTotalRow(&row) && len(table.Rows) > 1 })
	if len(rows) == 0 {
		rows = table.Rows
	}
	count := min(len(rows), sampledRows)
	var columns []*numberColumn
	for c := range table.Headings {
		if !table.Numeric(c) {
			continue
		}
		column := &numberColumn{index: c, tokens: make([]*lex.Token, count)}
		for i := range count {
			if cell := rows[i*(len(rows)-1)/max(count-1, 1)].Cells[c]; len(cell.Figures) > 0 {
				column.tokens[i] = mainFigure(cell.Figures)
			}
		}
		for r := 0; r < len(table.Rows) && column.sample() == nil; r++ {
			if cell := table.Rows[r].Cells[c]; len(cell.Figures) > 0 {
				column.tokens = append(column.tokens, mainFigure(cell.Figures))
			}
		}
		columns = append(columns, column)
	}
	return columns
}

// mainFigure is the frequency of "39 / 2441", the dBi of "2.0 (3 dBi)", and otherwise the first.
func mainFigure(figures []lex.Token) *lex.Token {
	if len(figures) == 2 && isChannelNumber(&figures[0]) && figures[1].Figure.Value > 300 && figures[1].Figure.Value > 8*figures[0].Figure.Value &&
		(figures[1].Unit == filing.NoUnit || figures[1].Unit == filing.MHz) {
		return &figures[1]
	}
	if len(figures) == 2 && figures[0].Unit == filing.NoUnit && figures[1].Unit == filing.DBi {
		return &figures[1]
	}
	return &figures[0]
}

func isChannelNumber(token *lex.Token) bool {
	return token.Unit == filing.NoUnit && token.Figure.Step == 1 && token.Figure.Value >= 0 && token.Plus == nil && token.High == nil
}

func (c *numberColumn) sample() *lex.Token {
	for _, token := range c.tokens {
		if token != nil {
			return token
		}
	}
	return nil
}

func (c *numberColumn) all(test func(*lex.Token) bool) bool {
	return !slices.ContainsFunc(c.tokens, func(token *lex.Token) bool { return token != nil && !test(token) })
}

func (c *numberColumn) between(low, high float64) bool {
	return c.all(func(token *lex.Token) bool { return token.Figure.Value >= low && token.Figure.Value <= high })
}

// offer adds a reading, once for each unit that the look of the values allows where it names none.
func (c *numberColumn) offer(o option) {
	if own := c.sample().Unit; own != filing.NoUnit && o.Role != vocab.RoleTolerance && o.misprint == filing.NoUnit {
		if units := unitsOf(o.Role); len(units) > 0 && !slices.ContainsFunc(units, func(u filing.Unit) bool { return lex.DimensionOf(u) == lex.DimensionOf(own) }) &&
			o.Role != vocab.RoleGain {
			return
		}
		if o.Role != vocab.RoleGain || lex.DimensionOf(own) == lex.Gain {
			o.Unit = own
		}
	}
	units := []filing.Unit{o.Unit}
	if o.Unit == filing.NoUnit && len(unitsOf(o.Role)) > 0 {
		units = unitsOf(o.Role)
	}
	for rank, unit := range units {
		variant := o
		variant.Unit = unit
		look := c.look(variant.Meaning)
		if o.Unit == filing.NoUnit {
			look -= c.costOfUnit(unit)
		}
		if variant.worth += look - 0.05*float64(rank); !math.IsInf(look, -1) {
			c.options = append(c.options, &variant)
		}
	}
}

// unitsOf lists the units that a role is printed in, the most usual first.
func unitsOf(role vocab.Role) []filing.Unit {
	switch role {
	case vocab.RoleFrequency:
		return []filing.Unit{filing.MHz, filing.GHz}
	case vocab.RolePower:
		return []filing.Unit{filing.DBm, filing.MW, filing.W}
	case vocab.RoleThreshold:
		return []filing.Unit{filing.MW, filing.W, filing.DBm}
	case vocab.RoleGain:
		return []filing.Unit{filing.DBi, lex.Numeric}
	case vocab.RoleDistance:
		return []filing.Unit{filing.MM, filing.CM, filing.M}
	case vocab.RoleSafeDistance, vocab.RoleFieldDistance:
		return []filing.Unit{filing.CM, filing.M}
	case vocab.RoleDensity:
		return []filing.Unit{filing.MWPerCM2, filing.WPerM2, filing.VPerM}
	case vocab.RoleLimit:
		return []filing.Unit{filing.NoUnit, filing.MWPerCM2, filing.WPerM2, filing.VPerM, filing.WPerKg}
	case vocab.RoleDuty:
		return []filing.Unit{filing.NoUnit, filing.Percent, filing.DB}
	case vocab.RoleLoss:
		return []filing.Unit{filing.DB}
	default:
		return nil
	}
}

// look weighs how well the values suit a reading: minus infinity where they cannot have it.
func (c *numberColumn) look(meaning vocab.Meaning) float64 {
	never := math.Inf(-1)
	sample := c.sample()
	suits := func(ok bool, worth float64) float64 {
		if ok {
			return worth
		}
		return never
	}
	switch {
	case !meaning.Role.Known():
		return 0
	case sample.Bare:
		return suits(meaning.Role == vocab.RoleTolerance, 2)
	case sample.Plus != nil:
		if meaning.Role == vocab.RolePower && meaning.Unit.Logarithmic() {
			return 1 + 0.3*float64(boolRank(meaning.Cues.Has(vocab.Nominal)))
		}
		return suits(meaning.Role == vocab.RolePower || meaning.Role == vocab.RoleGain, -2)
	case sample.High != nil && meaning.Role != vocab.RoleFrequency && meaning.Role != vocab.RolePower && meaning.Role != vocab.RoleGain:
		return never
	}
	switch meaning.Role {
	case vocab.RoleFrequency:
		if c.most(func(t *lex.Token) bool {
			return isCommonFrequency(meaning.Unit.ToBase(t.Figure.Value)) && (meaning.Unit != filing.GHz || t.Figure.Step < 1)
		}) {
			return 2.5
		}
		counted := c.all(func(t *lex.Token) bool {
			return isChannelNumber(t) && t.Figure.Value < 100 && meaning.Unit == filing.MHz
		})
		return suits(c.between(0, 1e9) && c.all(func(t *lex.Token) bool { return meaning.Unit.ToBase(t.Figure.Value) < 310_000 }), -0.8-2*float64(boolRank(counted)))
	case vocab.RoleChannel:
		return suits(c.all(isChannelNumber), 0)
	case vocab.RoleTolerance:
		return suits(c.between(-1, 6) || meaning.Unit == filing.Percent, 0)
	case vocab.RoleDuty:
		return suits(meaning.Unit == filing.Percent && c.between(0, 100) || meaning.Unit == filing.NoUnit && c.between(1e-6, 1) || meaning.Unit == filing.DB && c.between(-40, 25), 0)
	case vocab.RoleLimit:
		if meaning.Unit == filing.NoUnit && c.all(func(t *lex.Token) bool { return t.Figure.Value == 3 || t.Figure.Value == 7.5 }) {
			return 0.5
		}
	case vocab.RoleThreshold:
		if c.between(0, 0) {
			return never
		}
	case vocab.RoleDensity:
		if meaning.Cues != 0 && c.all(func(t *lex.Token) bool { return isChannelNumber(t) && t.Figure.Value > 0 && t.Figure.Value < 5 }) {
			return -3 // a serial number, or a limit
		}
	case vocab.RoleAntennas:
		return suits(c.between(1, 64), 0)
	case vocab.RoleDistance:
		if !c.between(0, 100_000) {
			return never
		}
		if c.all(func(t *lex.Token) bool { mm := meaning.Unit.ToBase(t.Figure.Value); return mm == 5 || mm == 200 }) {
			return 0.5
		}
	default:
	}
	if meaning.Unit.Logarithmic() && meaning.Role != vocab.RoleField && meaning.Role != vocab.RoleThreshold && !c.between(-150, 60) {
		return suits(c.between(-150, 100) || meaning.Role == vocab.RoleGain, -4)
	}
	if meaning.Unit.Logarithmic() {
		return suits(c.between(-150, 160), 0)
	}
	return suits(c.between(0, math.Inf(1)), 0)
}

// isCommonFrequency reports whether a number of MHz lies where most radios work.
func isCommonFrequency(mhz float64) bool {
	for _, band := range [...][2]float64{{13.5, 13.6}, {27, 27.3}, {300, 470}, {660, 960}, {1690, 2200}, {2300, 2700}, {3300, 4000}, {5150, 7125}} {
		if mhz >= band[0] && mhz <= band[1] {
			return true
		}
	}
	return false
}

func isTotalRow(row *layout.Row) bool {
	for _, cell := range row.Cells {
		if len(cell.Figures) > 0 || cell.Filled {
			continue
		}
		cues := vocab.CuesOf(cell.Text)
		if cues.Has(vocab.Total) && !strings.Contains(strings.ToLower(cell.Text), "mimo") || cues.All(vocab.Ratio|vocab.Limit) || cues&^vocab.Filler == vocab.Limit {
			return true
		}
	}
	return false
}

func (c *numberColumn) looksLikeFrequency() bool {
	return c.whole.Cues.Has(vocab.Frequency|vocab.Channel) && slices.ContainsFunc(c.options, func(o *option) bool { return o.Role == vocab.RoleFrequency && c.look(o.Meaning) > 0 })
}

func (c *numberColumn) most(test func(*lex.Token) bool) bool {
	lead := 0
	for _, token := range c.tokens {
		if token != nil {
			lead += 2*boolRank(test(token)) - 1
		}
	}
	return lead > 0
}
