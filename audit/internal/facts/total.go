package facts

import (
	"math"
	"slices"

	"rfaudit/audit/internal/rounding"
	"rfaudit/extract/filing"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

// Total is a printed sum for simultaneous transmission. Its numbers are in the unit of the printed total, but never in decibels.
type Total struct {
	*filing.Sum
	ID      string
	Addends []Addend
	// Added is what the printed terms add up to, and Recomputed the same from the rows' right values.
	Added                 interval.Interval
	Recomputed, RuleLimit float64
}

// RowFigure names a figure of a row that a term may repeat.
type RowFigure int

// The figures that totals add.
const (
	ShareFigure RowFigure = iota
	ResultFigure
	SARFigure
	PowerFigure
)

// Addend is a term of a total, and the row that it repeats. Row is nil when it repeats none.
type Addend struct {
	*filing.Term
	Amount  float64
	Row     *Row
	Repeats RowFigure
	// Stale terms repeat no row, and are lower than the row of their radio that they should.
	Stale bool
}

// maxTies bounds the work of tying terms to rows, so that it stays linear.
const maxTies = 2_000_000

func (e *Exhibit) totalOf(id string, printed *filing.Sum) *Total {
	s := &Total{Sum: printed, ID: id}
	s.RuleLimit = s.ruleLimit()
	work := len(e.Printed.Sums) * len(e.Rows)
	for i := range s.Terms {
		t := Addend{Term: &s.Terms[i]}
		var allowed interval.Interval
		t.Amount, allowed = s.valueOf(t.Term)
		if work*len(s.Terms) < maxTies {
			t.Row, t.Repeats = e.rowOf(s, t.Term)
		}
		s.Addends, s.Added = append(s.Addends, t), s.Added.Add(allowed)
	}
	s.reviseLimit()
	if work < maxTies/MaxDistinct {
		e.findTerms(s)
		e.findStaleTerms(s)
	}
	s.recompute()
	return s
}

// InSumUnits reads a figure in the unit in which the sum is added: that of its total, but never decibels.
func (s *Total) InSumUnits(v *filing.Value) (float64, interval.Interval) {
	if v.Unit == filing.VPerM || v.Unit == filing.APerM || v.Unit == filing.NoUnit || v.Unit == s.Total.Unit && !v.Unit.Logarithmic() ||
		s.Total.Unit == filing.NoUnit && v.Unit != filing.Percent && !v.Unit.Logarithmic() {
		plain := *v
		plain.Unit = filing.NoUnit
		return v.Number, rounding.Printed(&plain)
	}
	unit := either(s.Total.Unit.Logarithmic(), filing.NoUnit, s.Total.Unit)
	return unit.FromBase(v.Base()), rounding.Printed(v).Map(unit.FromBase)
}

func (s *Total) valueOf(t *filing.Term) (float64, interval.Interval) {
	if t.Over == nil || t.Over.Number == 0 {
		return s.InSumUnits(&t.Value)
	}
	value, over := t.Value, *t.Over
	if value.Unit == filing.NoUnit || over.Unit == filing.NoUnit || value.Unit == filing.VPerM {
		value.Unit, over.Unit = filing.NoUnit, filing.NoUnit
	}
	limit := either(rounding.IsRound(&over) || rounding.Digits(&over) < 3, interval.Point(over.Base()), rounding.Printed(&over))
	scale := either(s.Total.Unit == filing.Percent, 100.0, 1)
	return value.Base() / over.Base() * scale, rounding.Printed(&value).Div(limit).Scale(scale)
}

// ruleLimit is the printed limit, except that shares of a limit add up to 1 and SAR has its own.
func (s *Total) ruleLimit() float64 {
	switch {
	case s.Limit != nil:
		limit, _ := s.InSumUnits(s.Limit)
		return limit
	case s.Total.Unit == filing.NoUnit:
		return 1
	case s.Total.Unit == filing.Percent:
		return 100
	case s.Total.Unit == filing.WPerKg:
		return rules.SARLimit(rules.Exposure{})
	}
	return math.NaN()
}

// reviseLimit drops the limit of 1, where none is printed and the terms do not show the total to be one of shares.
func (s *Total) reviseLimit() {
	if s.Limit != nil || s.Total.Unit != filing.NoUnit {
		return
	}
	if i := slices.IndexFunc(s.Addends, func(t Addend) bool { return t.Row != nil && t.Repeats == SARFigure && t.Over == nil }); i >= 0 {
		s.RuleLimit = rules.SARLimit(s.Addends[i].Row.Exposure)
	} else if s.Total.Number > 1 && !slices.ContainsFunc(s.Addends, func(t Addend) bool { return t.Over != nil || t.Row != nil && s.IsShare(&t) }) {
		s.RuleLimit = math.NaN()
	}
}

// IsShare reports whether the term stands for a share of a limit.
func (s *Total) IsShare(t *Addend) bool {
	return t.Over != nil && t.Repeats != SARFigure && !t.Row.IsExclusionValue() || t.Repeats == ShareFigure ||
		t.Repeats == ResultFigure && s.RuleLimit == 1 && t.Row.IsDensity() && t.Row.Result.Unit != filing.VPerM
}

// RightValue is the term as the rule has its row. A row without faults leaves the term as printed.
func (s *Total) RightValue(t *Addend) float64 {
	r := t.Row
	if r == nil || !Known(r.Rule.Share) {
		return t.Amount
	}
	var right float64
	switch {
	case s.IsShare(t):
		right = r.ExactShare(r.Rule) * either(s.Total.Unit == filing.Percent, 100.0, 1)
	case t.Repeats == ResultFigure && r.IsDensity():
		right = r.Result.Unit.FromBase(r.Rule.Value) * t.Amount / r.Result.Number
	default:
		right = t.Amount * r.Rule.MW / r.Filed.Power.Exact
	}
	if !Known(right) || math.Abs(right-t.Amount) <= max(t.Value.Step/2*t.Amount/t.Value.Number, 0.002*right) {
		return t.Amount
	}
	return right
}

func (s *Total) recompute() {
	if len(s.Addends) == 0 {
		s.Recomputed, _ = s.InSumUnits(&s.Total)
		return
	}
	for i := range s.Addends {
		s.Recomputed += s.RightValue(&s.Addends[i])
	}
	if s.IsSumOfSquares() {
		s.Recomputed, _ = s.InSumUnits(&s.Total)
	}
}

// IsSumOfSquares reports whether field strengths, or their shares, were added as powers, which is right for them.
func (s *Total) IsSumOfSquares() bool {
	var squares float64
	for _, t := range s.Addends {
		if t.Value.Unit != filing.VPerM && (t.Row == nil || t.Row.Result == nil || t.Row.Result.Unit != filing.VPerM) {
			return false
		}
		squares += t.Amount * t.Amount
	}
	_, printed := s.InSumUnits(&s.Total)
	return printed.Widen(0.01).Holds(squares) || printed.Widen(0.01).Holds(math.Sqrt(squares))
}

// Over reports whether the recomputed total exceeds its limit.
func (s *Total) Over() bool { return IsOver(s.Recomputed / s.RuleLimit) }

// Rows lists the rows that the terms repeat.
func (s *Total) Rows() []*Row {
	var rows []*Row
	for _, t := range s.Addends {
		if t.Row != nil && !slices.Contains(rows, t.Row) {
			rows = append(rows, t.Row)
		}
	}
	return rows
}
