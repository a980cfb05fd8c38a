package audit

import (
	"fmt"
	"slices"

	"rfaudit/audit/internal/chain"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

var conclusionMismatch = check{
	Check: Check{
		ID: "conclusion-mismatch", Title: "The conclusion contradicts the rows", Severity: Warning,
		Explanation: "A figure in the closing sentence is in no row, a figure given as the highest is not, or the filing concludes that it " +
			"complies though it marks a row as failing. It is a note when the filing asks for a test that no row calls for.",
		Clause:  consistencyClause,
		Example: "The conclusion gives 8.18 V/m as the maximum, and one row has 13.88 V/m.",
		Remedy:  "Write the conclusion anew from the final table.",
	},
	run: func(a *analysis, raise func(fault)) {
		closing := a.Statements.Closing
		for i := range closing[:min(len(closing), maxDistinct)] {
			if f, found := a.closingFault(&closing[i]); found {
				raise(f)
			}
		}
		complies, required := a.Statements.Complies, a.Statements.TestingRequired
		admitted := slices.IndexFunc(a.lines, func(l *line) bool { return l.row.AdmitsExcess })
		if admitted >= 0 && len(complies) > 0 && len(required) == 0 && a.lines[admitted].over() {
			raise(fault{cause: "complies", rows: a.lines[admitted : admitted+1], describe: func() wording {
				return wording{message: "The filing concludes that the device complies, but marks row " + a.lines[admitted].id + " as over its limit.", at: complies[0].At}
			}})
		}
		passes := func(l *line) bool { return isNumber(l.share) && !l.over() && !l.overAsFiled() }
		if len(required) > 0 && len(complies) == 0 && len(a.lines) > 0 && len(a.sums) == 0 && !slices.ContainsFunc(a.lines, func(l *line) bool { return !passes(l) }) {
			raise(fault{cause: "required", minor: true, describe: func() wording {
				return wording{message: "The filing says that testing is required, but every row is within its limit.", at: required[0].At}
			}})
		}
	},
}

// dimension is the base unit of a unit.
func dimension(unit filing.Unit) filing.Unit {
	switch unit {
	case filing.DBm, filing.DBW, filing.MicroW, filing.W:
		return filing.MW
	case filing.MicroWPerCM2, filing.WPerM2, filing.MWPerM2, filing.VPerM, filing.APerM:
		return filing.MWPerCM2
	case filing.CM, filing.M, filing.Inch, filing.Foot:
		return filing.MM
	case filing.Percent:
		return filing.NoUnit
	}
	return unit
}

// headline is the figure of a row that a conclusion in this unit would quote, or nil.
func (l *line) headline(c *filing.ClosingFigure) *filing.Value {
	v := l.result
	switch {
	case c.IsLimit:
		v = l.row.Limit
	case dimension(c.Value.Unit) == filing.MW && l.row.Used != nil:
		v = &l.row.Used.Value
	}
	if v == nil || dimension(v.Unit) != dimension(c.Value.Unit) {
		return nil
	}
	return v
}

// quotes reports whether a closing figure is any figure of the row, as printed or as recomputed.
func (l *line) quotes(v *filing.Value) bool {
	printed := chain.LastDigit(v)
	if chain.Digits(v) < 2 && v.Unit.Logarithmic() {
		printed = chain.Printed(v)
	}
	for _, own := range []*filing.Value{l.result, l.row.Limit, l.row.Ratio, l.row.EstimatedSAR, l.Distance} {
		if own != nil && (v.Unit == filing.NoUnit && chain.LastDigit(v).Holds(own.Number) || dimension(own.Unit) == dimension(v.Unit) && printed.Holds(own.Base())) {
			return true
		}
	}
	if dimension(v.Unit) == filing.MW && slices.ContainsFunc(l.chain.Powers, func(p *chain.Power) bool { return printed.Meets(p.Range()) }) {
		return true
	}
	figures := []float64{l.recomputed, l.limit, l.share, l.mW, l.exactShare(l.mW, l.mhz)}
	if l.isExclusion() {
		figures = append(figures, 3, 7.5, rules.ExclusionValue(l.mW, l.mm, l.mhz))
	}
	return slices.ContainsFunc(figures, printed.Holds)
}

// isStated reports whether a closing figure is a total, a declared power or a prescribed distance.
func (a *analysis) isStated(v *filing.Value) bool {
	printed := chain.LastDigit(v)
	inSum := func(s *total) bool {
		return printed.Holds(s.Total.Base()) || printed.Holds(s.Total.Number) || printed.Holds(s.recomputed) || printed.Holds(s.limit)
	}
	return slices.ContainsFunc(a.sums, inSum) || dimension(v.Unit) == filing.MM && (v.Base() == 200 || a.Statements.UserDistance != nil && printed.Holds(a.Statements.UserDistance.Base()))
}

func (a *analysis) closingFault(c *filing.ClosingFigure) (fault, bool) {
	radios := rules.RadiosOf(c.Sentence)
	var highest, quoted *line
	higher := func(x, y *line) bool { return y == nil || x.headline(c).Base() > y.headline(c).Base() }
	for _, l := range a.lines {
		if l.headline(c) != nil && chain.LastDigit(&c.Value).Holds(l.headline(c).Base()) && (quoted == nil || l.share > quoted.share) {
			quoted = l
		}
	}
	found := quoted != nil || slices.ContainsFunc(a.lines, func(l *line) bool { return l.quotes(&c.Value) })
	for _, l := range a.lines {
		otherRadio := len(radios) > 0 && l.subject.Radio() != "" && !slices.Contains(radios, l.subject.Radio())
		if l.headline(c) != nil && !otherRadio && (quoted == nil || l.method == quoted.method) && higher(l, highest) {
			highest = l
		}
	}
	if highest == nil || a.isStated(&c.Value) || found && (quoted == nil || !c.IsHighest || c.IsLimit || a.highestIsQuoted(highest) || quoted.share >= highest.share) {
		return fault{}, false
	}
	v := highest.headline(c)
	// A distance that is longer than any row needs is a safe prescription, and a declared power may be quoted beside the rows.
	minor := len(a.Unread) > 0 || dimension(v.Unit) == filing.MM && c.Value.Base() > v.Base() || !found && a.isDeclaredPower(&c.Value) ||
		found && (len(radios) > 0 || quoted.Group != highest.Group && len(a.Statements.Closing) > 2)
	return fault{cause: c.Value.Text, minor: minor, rows: []*line{highest}, describe: func() wording {
		message := fmt.Sprintf("The conclusion gives %s, which no row has. The highest is %s, in row %s.", shown(&c.Value), shown(v), highest.id)
		if c.IsLimit {
			message = fmt.Sprintf("The conclusion gives the limit as %s, but row %s has %s.", shown(&c.Value), highest.id, shown(v))
		} else if found {
			message = fmt.Sprintf("The conclusion gives %s as the highest, but row %s has %s.", shown(&c.Value), highest.id, shown(v))
		}
		return wording{message: message, values: []*filing.Value{&c.Value, v}}
	}}, true
}

// highestIsQuoted allows a filing to close each of its sections with that section's highest figure.
func (a *analysis) highestIsQuoted(highest *line) bool {
	return slices.ContainsFunc(a.Statements.Closing, func(c filing.ClosingFigure) bool {
		v := highest.headline(&c)
		return !c.IsLimit && v != nil && chain.LastDigit(&c.Value).Holds(v.Base())
	})
}

func (a *analysis) isDeclaredPower(v *filing.Value) bool {
	return dimension(v.Unit) == filing.MW && slices.ContainsFunc(a.declarations, func(s *source) bool {
		return slices.ContainsFunc(s.chain.Powers, func(p *chain.Power) bool { return chain.Printed(v).Holds(p.Exact) })
	})
}
