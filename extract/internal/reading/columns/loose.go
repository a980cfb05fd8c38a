package columns

import (
	"math"
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/tally"
	"rfaudit/extract/internal/reading/vocab"
)

// longestName is the most words in the heading of one column.
const longestName = 11

// weighLooseHeading shares out a heading whose layout is lost. Its words keep their order, and so do its units,
// but either may come without the other.
func (g *grid) weighLooseHeading() {
	g.weighMentions()
	var units vocab.Label
	for _, term := range g.heading.Terms {
		if term.Unit != filing.NoUnit {
			units.Terms = append(units.Terms, term)
		}
	}
	names := g.shareOut(len(g.heading.Terms), longestName, g.nameWorth())
	unitOf := g.shareOut(len(units.Terms), 1, func(c *column, from, _ int) float64 {
		worth := math.Inf(-1)
		for _, o := range c.options {
			if o.unit == units.Terms[from].Unit {
				worth = max(worth, 2+o.weight()-c.best().weight()/2)
			}
		}
		return worth
	})
	// The order of the units says most when every one of them has found a column.
	unitWeight := 1.0
	if placed := len(slices.DeleteFunc(slices.Clone(unitOf), func(s stretch) bool { return s.to == s.from })); placed == len(units.Terms) && placed >= len(g.columns)-2 {
		unitWeight = 2
	}
	for i, c := range g.columns {
		if name := names[i]; name.to > name.from {
			c.label = g.heading.Slice(name.from, name.to)
			if c.said = c.label.Meaning(c.unit); c.said.Role == vocab.RoleIgnored {
				c.add(vocab.RoleIgnored, filing.NoUnit)
			}
			if only := c.best(); len(c.options) == 1 && only.role == vocab.RolePower {
				c.said = vocab.Meaning{Role: only.role, Unit: only.unit, Cues: c.label.Cues, Kind: c.label.PowerKind(), Stage: c.label.PowerStage(), Port: c.said.Port}
			}
			if c.said.Role != vocab.NoRole && c.said.Role != c.barred && c.saidOption(c.said) == nil && len(c.options) > 2 {
				c.add(c.said.Role, c.said.Unit)
			}
		}
		said := c.said
		for _, o := range c.options {
			if agrees(o, said) {
				o.words += 1.8 + 0.4*float64(tally.Of(o.role == said.Role))
			}
			if o.unit == c.said.Unit && agrees(o, said) && o.unit != filing.NoUnit {
				o.words += 1.5
			}
			if u := unitOf[i]; u.to > u.from && o.unit == units.Terms[u.from].Unit {
				o.words += unitWeight
			}
			if o.role == said.Role && o.unit != said.Unit && said.Unit != filing.NoUnit && len(c.label.Terms) > 1 {
				o.misprint = true
			}
		}
		if best := c.best(); best != nil && best.role != said.Role && best == c.saidOption(said) {
			c.said.Role = best.role
		}
	}
	g.giveStrayKind(names)
}

// weighMentions forgets how the heading was shared out, and weighs each option by the heading as a whole.
func (g *grid) weighMentions() {
	for _, c := range g.columns {
		c.label, c.said = vocab.Label{}, vocab.Meaning{}
		for _, o := range c.options {
			o.words = g.mention(o)
			o.misprint = o.words == otherUnit
		}
	}
}

// otherUnit is the weight of a unit where the heading has only others of its kind.
const otherUnit = -2

// mention weighs whether the heading has an option's unit anywhere, or only others of its kind.
func (g *grid) mention(o *option) float64 {
	weight := 0.0
	for _, term := range g.heading.Terms {
		switch {
		case term.Unit == filing.NoUnit || o.unit == filing.NoUnit:
		case term.Unit == o.unit:
			return 0.5
		case lex.DimensionOf(term.Unit) == lex.DimensionOf(o.unit) && o.unit != lex.Numeric && o.role != vocab.RoleFrequency:
			weight = otherUnit
		}
	}
	if weight == 0 && o.unit != filing.NoUnit && o.unit != lex.Numeric && o.role != vocab.RoleFrequency && g.heading.Unit != filing.NoUnit {
		return -1.8
	}
	return weight
}

// agrees reports whether an option is what a heading says. Some words need a unit to tell two roles apart, and a bare S may be a limit.
func agrees(o *option, said vocab.Meaning) bool {
	vague := said.Unit == filing.NoUnit && (said.Role == vocab.RoleLimit && o.role == vocab.RoleThreshold || said.Role == vocab.RoleResult && o.role == vocab.RoleDensity)
	sharesSymbol := said.Role == vocab.RoleDensity && o.role == vocab.RoleLimit || said.Role == vocab.RoleDistance && o.role == vocab.RoleSafeDistance
	return o.role == said.Role || vague || said.Cues.Has(vocab.Symbol) && sharesSymbol
}

// saidOption gives the heaviest option that agrees with a heading, in its unit too.
func (c *column) saidOption(said vocab.Meaning) *option {
	var best *option
	for _, o := range c.options {
		sameUnit := o.unit == said.Unit || said.Unit == filing.NoUnit || o.role == vocab.RoleFrequency || o.role == vocab.RoleTolerance || o.role == vocab.RoleDistance && o.arithmetic > 0
		if agrees(o, said) && sameUnit && (best == nil || o.weight() > best.weight()) {
			best = o
		}
	}
	return best
}

// nameWorth gives the test of how well some of the heading's words name a column.
func (g *grid) nameWorth() func(c *column, from, to int) float64 {
	var latest *column
	var best *option
	type key struct {
		role     vocab.Role
		unit     filing.Unit
		isSymbol bool
	}
	agreeing := map[key]*option{}
	return func(c *column, from, to int) float64 {
		n := g.heading.name(from, to)
		if n.said.Role == vocab.NoRole {
			return math.Inf(-1)
		}
		if c != latest {
			latest, best = c, c.best()
			clear(agreeing)
		}
		said := n.said
		if c.unit != filing.NoUnit && n.label.Unit == filing.NoUnit && n.label.Cues&^vocab.Filler != 0 && said.Role != vocab.NoRole {
			if own := n.label.Meaning(c.unit); own.Role == said.Role || said.Role == vocab.RoleLimit {
				said = own
			}
		}
		meaning := key{said.Role, said.Unit, said.Cues.Has(vocab.Symbol)}
		o, known := agreeing[meaning]
		if !known {
			o = c.saidOption(said)
			agreeing[meaning] = o
		}
		switch {
		case said.Role == vocab.NoRole || best == nil:
			return math.Inf(-1)
		case o != nil:
			// One name with no unit mostly covers a power in both of its units.
			covered := 1.5 * float64(tally.Of(n.label.Unit == filing.NoUnit && g.followsTwin(c)))
			return 3 - covered + 0.3*float64(tally.Of(n.label.Unit == o.unit && n.label.Cues.Has(vocab.Limit) && o.unit != filing.NoUnit)) + n.form + min(o.weight(), 3)/3 - min(best.weight()-o.weight(), 8)/2
		case len(c.options) == 1 && n.label.Cues.Has(vocab.Tolerance|vocab.TuneUp):
			return 3 + n.form
		case !slices.ContainsFunc(spans, func(s span) bool { return s.role == said.Role && (s.unit == said.Unit || said.Unit == filing.NoUnit) }):
			return 2 + n.form - min(best.weight(), 8)/2 // a role that has no usual size, such as a duty cycle
		}
		return math.Inf(-1)
	}
}

type stretch struct{ from, to int }

// shareOut gives the columns stretches of a list of words, in order, so that their total worth is greatest. A column may get none.
func (g *grid) shareOut(words, longest int, worth func(c *column, from, to int) float64) []stretch {
	type step struct {
		worth float64
		// length is the number of words that the column takes, or -1 to pass a word over.
		length int
	}
	width := words + 1
	best := make([]step, (len(g.columns)+1)*width)
	for c := len(g.columns) - 1; c >= 0; c-- {
		for at := words; at >= 0; at-- {
			chosen := step{best[(c+1)*width+at].worth, 0}
			if at < words && best[c*width+at+1].worth >= chosen.worth {
				chosen = step{best[c*width+at+1].worth, -1}
			}
			for length := 1; length <= longest && at+length <= words; length++ {
				if total := worth(g.columns[c], at, at+length) + best[(c+1)*width+at+length].worth; total > chosen.worth {
					chosen = step{total, length}
				}
			}
			best[c*width+at] = chosen
		}
	}
	stretches := make([]stretch, len(g.columns))
	for c, at := 0, 0; c < len(g.columns); {
		if length := best[c*width+at].length; length < 0 {
			at++
		} else {
			stretches[c] = stretch{at, at + length}
			c, at = c+1, at+length
		}
	}
	return stretches
}

func (g *grid) followsTwin(c *column) bool {
	at := slices.Index(g.columns, c)
	return at > 0 && c.twin == g.columns[at-1]
}

// giveStrayKind gives the powers that are headed by a bare unit the "ERP" or "EIRP" that stood above them, and went to no column.
func (g *grid) giveStrayKind(names []stretch) {
	for at, term := range g.heading.Terms {
		if !term.Cues.Has(vocab.EIRP|vocab.ERP) || slices.ContainsFunc(names, func(s stretch) bool { return s.from <= at && at < s.to }) {
			continue
		}
		bare := slices.DeleteFunc(slices.Clone(g.columns), func(c *column) bool { return c.said.Role != vocab.RolePower })
		if slices.ContainsFunc(bare, func(c *column) bool { return len(c.label.Terms) > 1 }) || len(bare) > 2 {
			return
		}
		word := g.heading.Slice(at, at+1)
		for _, c := range bare {
			c.said.Kind = word.PowerKind()
		}
	}
}
