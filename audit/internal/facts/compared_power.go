package facts

import (
	"math"
	"slices"

	"rfaudit/audit/internal/budget"
	"rfaudit/audit/internal/rounding"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// ComparedPower is the kind of power that the rule takes, beside the kind that the row does. Other faults are mended in both.
type ComparedPower struct {
	// MW is the power that the row is judged by. It includes the gain, if the method takes any.
	MW float64
	// OtherKind is set where the row uses another kind than the rule, and the two differ.
	OtherKind        bool
	Wanted           filing.PowerKind
	UsedMW, WantedMW float64
	// Doubtful is set when the wanted power rests on a gain that may not be the row's.
	Doubtful bool
}

// WantedKinds lists the kinds of power of which the method takes the highest.
func (c *Calculation) WantedKinds() []filing.PowerKind {
	switch c.Method.Basis() {
	case rules.ConductedBasis:
		return []filing.PowerKind{filing.Conducted}
	case rules.HigherOfERPBasis:
		return []filing.PowerKind{filing.Conducted, filing.ERP}
	case rules.HigherOfEIRPBasis, rules.EitherBasis:
		return []filing.PowerKind{filing.Conducted, filing.EIRP}
	case rules.ERPBasis:
		return []filing.PowerKind{filing.ERP}
	}
	return []filing.PowerKind{filing.EIRP}
}

func (e *Exhibit) comparedPowerOf(r *Row) ComparedPower {
	p := r.Filed.Power
	if p == nil {
		return ComparedPower{MW: math.NaN()}
	}
	correction := r.TuneUp.Correction * r.Antenna.Correction
	c := ComparedPower{MW: p.Right * correction, UsedMW: p.Right * correction}
	for _, kind := range r.WantedKinds() {
		mW, sure := e.powerAs(r, kind)
		if math.IsNaN(mW) {
			mW, kind = p.Right, p.Kind
		}
		if mW *= correction; mW > c.WantedMW {
			c.Wanted, c.WantedMW, c.Doubtful = kind, mW, !sure
		}
	}
	switch ratio := c.WantedMW / c.UsedMW; {
	case c.Wanted == p.Kind || c.Wanted == "" || ratio < 1.004 && ratio > 1/SamePower:
	case p.Value != nil && ratio > 1 && rounding.Printed(p.Value).Holds(p.Exact*ratio):
		c.MW = c.WantedMW
	case ratio < 1 && (r.Method.Basis() == rules.ERPBasis || p.Kind == filing.Higher):
		// The rule lets the available power stand in for a lower ERP.
	default:
		c.OtherKind = true
		if !c.Doubtful && r.Method.Basis() != rules.EitherBasis {
			c.MW = c.WantedMW
		}
	}
	return c
}

// powerAs gives the row's power as another kind, or NaN, and whether the way there is certain.
func (e *Exhibit) powerAs(r *Row, kind filing.PowerKind) (mW float64, sure bool) {
	p := r.Filed.Power
	if p.Kind == kind {
		return p.Right, true
	}
	mW = r.Budget.As(p, kind)
	if math.IsNaN(mW) || p.Kind == filing.Higher {
		sibling := r.Budget.Last(func(q *budget.Power) bool {
			return q.Kind == kind && q.Value != nil && q.Averaged == p.Averaged && q.Port == p.Port && q.Stage != filing.Minimum
		})
		if sibling == nil {
			return math.NaN(), false
		}
		return sibling.Right, sibling.Value.Origin == filing.Own && sibling.Ops.Has(budget.ApplyDuty) == p.Ops.Has(budget.ApplyDuty)
	}
	if p.Kind != filing.Conducted && kind != filing.Conducted || p.Gain != nil {
		return mW, true
	}
	gain := r.Budget.Gain().Value
	// Where only the radiated power was measured, a declared gain says little of the conducted one.
	return mW, gain.Origin != filing.Inherited || kind != filing.Conducted && e.Gains.IsSure(gain) || e.declares(p, budget.Implied(kind, mW))
}

// declares reports whether one declaration prints all of the powers.
func (e *Exhibit) declares(powers ...*budget.Power) bool {
	return slices.ContainsFunc(e.Declarations[:min(len(e.Declarations), maxSearched)], func(t *Transmitter) bool {
		return !slices.ContainsFunc(powers, func(p *budget.Power) bool { return !t.Takes(p) })
	})
}
