package facts

import (
	"math"

	"rfaudit/audit/internal/budget"
	"rfaudit/audit/internal/rounding"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// Judgement is what the rule makes of some inputs.
type Judgement struct {
	// MW includes the gain, if the method takes any.
	MW, MHz, MM float64
	// Value is in the unit of the report, except that a field is its plane-wave density. Share is how much of the limit it takes.
	Value, Limit, Share float64
}

// IsOver reports whether a share of a limit is more than the whole, binary noise aside.
func IsOver(share float64) bool { return share > 1+1e-9 }

// Over reports whether the limit is exceeded.
func (j Judgement) Over() bool { return IsOver(j.Share) }

// judge applies the rule to the right inputs.
func judge(r *Row) Judgement {
	mW, mhz, mm := r.Compared.MW, r.Filed.MHz, r.Separation.MM
	if r.Method.HasFloor() {
		mm = max(mm, rules.MinDistanceMM)
	}
	j := r.judgeAt(mW, mhz, mm)
	// A stated duty cycle is taken as stated: a row need not apply it, but does not fail for want of it.
	if duty, p := r.Budget.Duty(), r.Filed.Power; j.Over() && duty < 1 && p != nil && !r.Printed.AdmitsExcess && !p.Averaged && !p.Ops.Has(budget.ApplyDuty) {
		if averaged := r.judgeAt(mW*duty, mhz, mm); !averaged.Over() {
			return averaged
		}
	}
	return j
}

// Judge applies the row's rule to another power and frequency, at the row's distance.
func (r *Row) Judge(mW, mhz float64) Judgement { return r.judgeAt(mW, mhz, r.Rule.MM) }

func (r *Row) judgeAt(mW, mhz, mm float64) Judgement {
	j := Judgement{MW: mW, MHz: mhz, MM: mm, Limit: r.Filed.AcceptedLimit}
	if math.IsNaN(j.Limit) {
		j.Limit = r.LimitAt(mhz, mm)
	}
	stepA := func() (value, limit float64) {
		return rules.RoundedExclusionValue(mW, mm, mhz), rules.Limit(rules.SARExclusion, mhz, mm, r.Exposure)
	}
	switch {
	case r.IsExclusionValue():
		j.Value, j.Limit = stepA()
		j.Share = j.Value / j.Limit
	case r.IsField() && FieldOf(r.Result) != "":
		j.Value, j.Share = r.Result.Base(), r.Result.Base()/j.Limit
	case math.IsNaN(mW):
		j.Value, j.Share = mW, mW
	case r.IsSafeDistance():
		safe := r.Method.Result(mW, mhz, j.Limit)
		j.Value, j.Share = safe/10, safe*safe/(mm*mm)
	case r.IsDensity():
		j.Value = r.Method.Result(mW, mhz, mm)
		j.Share = j.Value / j.Limit
	default:
		j.Value, j.Share = j.Limit, mW/j.Limit
		// The threshold is only another way to write step a), whose rounding gives the verdict.
		if value, limit := stepA(); r.IsStepA(j) && IsOver(value/limit) != j.Over() {
			j.Share = value / limit
		}
	}
	return j
}

// IsStepA reports whether a power threshold is that of step a) of KDB 447498 D01.
func (r *Row) IsStepA(j Judgement) bool {
	return r.Method == rules.SARExclusionPower && j.MHz >= 100 && j.MM <= 50 && !r.Filed.Inferred.Frequency
}

// ExactShare is a judgement's share of the limit without the rounding of step a), as totals take it.
func (r *Row) ExactShare(j Judgement) float64 {
	switch {
	case r.IsExclusionValue():
		return r.Method.Result(j.MW, j.MHz, j.MM) / j.Limit
	case r.ComparesPower():
		return j.MW / j.Limit
	case math.IsNaN(j.Share) && r.IsSafeDistance():
		// With no separation prescribed, the 20 cm of a mobile device ranks the rows.
		return j.Value * j.Value / 400
	}
	return j.Share
}

// higherOf picks the row that takes more of its limit. Either may be nil.
func higherOf(x, y *Row) *Row {
	if x == nil || y != nil && y.ExactShare(y.Rule) > x.ExactShare(x.Rule) {
		return y
	}
	return x
}

// Passes gives the rule's verdict on the row, if it has one. Outside its range a method shows nothing either way.
// Where no separation is prescribed, a safe distance is its own: it passes if it follows from its inputs and is long enough.
func (r *Row) Passes() (passes, judged bool) {
	if Known(r.Rule.Share) {
		return !r.Rule.Over(), r.Rule.Over() || r.InScope()
	}
	if !r.IsSafeDistance() || r.Result == nil || !r.Filed.Checked || !r.InScope() {
		return false, false
	}
	oneLimit := r.Printed.Limit != nil && !r.Filed.OtherLimit || len(r.Frequencies) == 1 && r.LimitsOver(r.Frequencies[0], r.Rule.MM).Width() == 0
	follows := r.Filed.Fit >= budget.LooseFit
	rightInputs := follows && oneLimit && r.Rule.MW <= r.Filed.Power.Exact*LeastRise
	// A single digit that does not follow is too little to go by.
	longEnough := (follows || rounding.Digits(r.Result) > 1) && r.Rule.Value*10 <= rounding.LastDigit(r.Result).Widen(0.002).Hi
	passes = rightInputs || longEnough
	return passes, passes
}

// InScope judges by printed inputs only: an inferred one proves nothing.
func (r *Row) InScope() bool {
	mhz, mm := math.NaN(), math.NaN()
	if d := r.Distance; d != nil && d.Bound != ">" && (d.Origin != filing.Inherited || r.NeedsDistance()) && !r.IsSafeDistance() {
		mm = r.Rule.MM
	}
	if r.FrequencyFrom == PrintedBand && r.Band.Low.Origin == filing.Inherited {
		return rules.InScope(r.Method, r.Subject.LowMHz, mm) || rules.InScope(r.Method, r.Subject.HighMHz, mm)
	}
	if r.FrequencyFrom >= PrintedBand || r.FrequencyFrom == NamedBand && !r.Filed.Inferred.Frequency {
		mhz = r.Rule.MHz
	}
	return rules.InScope(r.Method, mhz, mm)
}
