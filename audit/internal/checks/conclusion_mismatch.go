package checks

import (
	"fmt"
	"math"
	"slices"

	"rfaudit/audit/internal/budget"
	"rfaudit/audit/internal/facts"
	"rfaudit/audit/internal/phrase"
	"rfaudit/audit/internal/rounding"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

var conclusionMismatch = Check{
	Doc: Doc{
		ID: "conclusion-mismatch", Title: "The conclusion contradicts the rows", Severity: Warning,
		Explanation: "A figure in the closing sentence is in no row, a figure given as the highest is not, or the filing concludes that it " +
			"complies though it marks a row as failing. It is a note when the filing asks for a test that no row calls for.",
		Clause:  consistencyClause,
		Example: "The conclusion gives 8.18 V/m as the maximum, and one row has 13.88 V/m.",
		Remedy:  "Write the conclusion anew from the final table.",
	},
	run: func(e *facts.Exhibit, raise func(fault)) {
		closing := e.Said.Closing
		for i := range closing[:min(len(closing), facts.MaxDistinct)] {
			if f, found := closingFault(e, &closing[i]); found {
				raise(f)
			}
		}
		complies, required := e.Said.Complies, e.Said.TestingRequired
		admitted := slices.IndexFunc(e.Rows, func(r *facts.Row) bool { return r.Printed.AdmitsExcess })
		if admitted >= 0 && len(complies) > 0 && len(required) == 0 && e.Rows[admitted].Rule.Over() {
			raise(fault{cause: "complies", rows: e.Rows[admitted : admitted+1], describe: func() wording {
				return wording{message: "The filing concludes that the device complies, but marks row " +
					e.Rows[admitted].ID + " as over its limit.", at: complies[0].At}
			}})
		}
		inDoubt := func(r *facts.Row) bool { return !facts.Known(r.Rule.Share) || r.Rule.Over() || r.OverAsFiled() }
		allPass := len(e.Rows) > 0 && len(e.Totals) == 0 && !slices.ContainsFunc(e.Rows, inDoubt)
		if len(required) > 0 && len(complies) == 0 && allPass {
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
	case filing.MicroWPerCM2, filing.WPerM2, filing.MWPerM2, filing.VPerM, filing.APerM, filing.MicroTesla:
		return filing.MWPerCM2
	case filing.CM, filing.M, filing.Inch, filing.Foot:
		return filing.MM
	case filing.Percent:
		return filing.NoUnit
	}
	return unit
}

// headline is the figure of a row that a conclusion in this unit would quote, or nil.
func headline(r *facts.Row, c *filing.ClosingFigure) *filing.Value {
	v := r.Result
	switch {
	case c.IsLimit:
		v = r.Printed.Limit
	case dimension(c.Value.Unit) == filing.MW && r.Printed.Used != nil:
		v = &r.Printed.Used.Value
	}
	if v == nil || dimension(v.Unit) != dimension(c.Value.Unit) || r.IsField() && facts.FieldOf(v) != facts.FieldOf(&c.Value) {
		return nil
	}
	return v
}

// quotes reports whether a closing figure is any figure of the row, as printed or as recomputed.
func quotes(r *facts.Row, v *filing.Value) bool {
	printed := rounding.LastDigit(v)
	if rounding.Digits(v) < 2 && v.Unit.Logarithmic() {
		printed = rounding.Printed(v)
	}
	for _, own := range []*filing.Value{r.Result, r.Printed.Limit, r.Printed.Ratio, r.Printed.EstimatedSAR, r.Distance} {
		if own == nil {
			continue
		}
		sameDigits := v.Unit == filing.NoUnit && rounding.LastDigit(v).Holds(own.Number)
		sameQuantity := dimension(own.Unit) == dimension(v.Unit) && printed.Holds(own.Base())
		if sameDigits || sameQuantity {
			return true
		}
	}
	if dimension(v.Unit) == filing.MW && slices.ContainsFunc(r.Budget.Powers, func(p *budget.Power) bool { return printed.Overlaps(p.Range()) }) {
		return true
	}
	figures := []float64{r.Rule.Value, r.Rule.Limit, r.Rule.Share, r.Rule.MW, r.ExactShare(r.Rule)}
	if r.IsField() {
		figures = append(figures, r.Rule.Limit*rules.ChargerShare*rules.ChargerShare, math.Sqrt(r.Rule.Share))
	}
	if r.IsExclusion() {
		figures = append(figures, 3, 7.5, rules.ExclusionValue(r.Rule.MW, r.Rule.MM, r.Rule.MHz))
	}
	return slices.ContainsFunc(figures, printed.Holds)
}

// isStated reports whether a closing figure is a total, a declared power or a prescribed distance.
func isStated(e *facts.Exhibit, v *filing.Value) bool {
	printed := rounding.LastDigit(v)
	inSum := func(s *facts.Total) bool {
		return printed.Holds(s.Total.Base()) || printed.Holds(s.Total.Number) || printed.Holds(s.Recomputed) || printed.Holds(s.RuleLimit)
	}
	prescribed := v.Base() == rules.MobileMM || e.Said.UserDistance != nil && printed.Holds(e.Said.UserDistance.Base())
	return slices.ContainsFunc(e.Totals, inSum) || dimension(v.Unit) == filing.MM && prescribed
}

func closingFault(e *facts.Exhibit, c *filing.ClosingFigure) (fault, bool) {
	radios := rules.RadiosOf(c.Sentence)
	var highest, quoted *facts.Row
	higher := func(x, y *facts.Row) bool { return y == nil || headline(x, c).Base() > headline(y, c).Base() }
	for _, r := range e.Rows {
		if headline(r, c) != nil && rounding.LastDigit(&c.Value).Holds(headline(r, c).Base()) && (quoted == nil || r.Rule.Share > quoted.Rule.Share) {
			quoted = r
		}
	}
	found := quoted != nil || slices.ContainsFunc(e.Rows, func(r *facts.Row) bool { return quotes(r, &c.Value) })
	for _, r := range e.Rows {
		otherRadio := len(radios) > 0 && r.Subject.Radio() != "" && !slices.Contains(radios, r.Subject.Radio())
		if headline(r, c) != nil && !otherRadio && (quoted == nil || r.Method == quoted.Method) && higher(r, highest) {
			highest = r
		}
	}
	if highest == nil || isStated(e, &c.Value) {
		return fault{}, false
	}
	calledHighest := quoted != nil && c.IsHighest && !c.IsLimit
	if found && (!calledHighest || highestIsQuoted(e, highest) || quoted.Rule.Share >= highest.Rule.Share) {
		return fault{}, false
	}
	v := headline(highest, c)
	// A distance that is longer than any row needs is a safe prescription, and a declared power may be quoted beside the rows.
	longerDistance := dimension(v.Unit) == filing.MM && c.Value.Base() > v.Base()
	declaredPower := !found && isDeclaredPower(e, &c.Value)
	closesOnePart := found && (len(radios) > 0 || quoted.Group != highest.Group && len(e.Said.Closing) > 2)
	minor := len(e.Printed.Unread) > 0 || longerDistance || declaredPower || closesOnePart
	return fault{cause: c.Value.Text, minor: minor, rows: []*facts.Row{highest}, describe: func() wording {
		message := fmt.Sprintf("The conclusion gives %s, which no row has. The highest is %s, in row %s.",
			phrase.Shown(&c.Value), phrase.Shown(v), highest.ID)
		if c.IsLimit {
			message = fmt.Sprintf("The conclusion gives the limit as %s, but row %s has %s.", phrase.Shown(&c.Value), highest.ID, phrase.Shown(v))
		} else if found {
			message = fmt.Sprintf("The conclusion gives %s as the highest, but row %s has %s.", phrase.Shown(&c.Value), highest.ID, phrase.Shown(v))
		}
		return wording{message: message, values: []*filing.Value{&c.Value, v}}
	}}, true
}

// highestIsQuoted allows a filing to close each of its sections with that section's highest figure.
func highestIsQuoted(e *facts.Exhibit, highest *facts.Row) bool {
	return slices.ContainsFunc(e.Said.Closing, func(c filing.ClosingFigure) bool {
		v := headline(highest, &c)
		return !c.IsLimit && v != nil && rounding.LastDigit(&c.Value).Holds(v.Base())
	})
}

func isDeclaredPower(e *facts.Exhibit, v *filing.Value) bool {
	return dimension(v.Unit) == filing.MW && slices.ContainsFunc(e.Declarations, func(s *facts.Transmitter) bool {
		return slices.ContainsFunc(s.Budget.Powers, func(p *budget.Power) bool { return rounding.Printed(v).Holds(p.Exact) })
	})
}
