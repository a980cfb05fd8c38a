package facts

import (
	"cmp"
	"math"
	"slices"
	"strconv"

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
	// Untraced is set where the filing prints no terms and no rows add up to the total. The addends are then each radio's worst row.
	Untraced bool
	// Guessed is set where, besides, the filing does not say which of its radios the total is of.
	Guessed bool
	// OfShares is set for a total of shares of limits, which is judged against 1 whatever the filing prints.
	OfShares bool
	// Added is what the terms add up to, and Recomputed the same from the rows' right values.
	Added                 interval.Interval
	Recomputed, RuleLimit float64
	// Share is how much of its limit the total takes by the rule. It is NaN where the total cannot be judged.
	Share float64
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
	// Higher is the worst row of the same radio, where the term passes over it and no other total takes it.
	Higher *Row
}

// maxTies bounds the work of tying terms to rows, so that it stays linear.
const maxTies = 2_000_000

func (e *Exhibit) addUpTotals() []*Total {
	work := len(e.Printed.Sums) * len(e.Rows)
	totals := make([]*Total, len(e.Printed.Sums))
	taken := map[*Row]bool{}
	for i := range totals {
		totals[i] = e.traceTotal("s"+strconv.Itoa(i+1), &e.Printed.Sums[i], work)
		if s := e.inPercent(totals[i], work); s != nil {
			totals[i] = s
		}
		for _, r := range totals[i].Rows() {
			taken[r] = true
		}
	}
	for _, s := range totals {
		if work < maxTies/MaxDistinct {
			e.findHigherRows(s, taken)
		}
		s.Recomputed = s.recompute()
		s.Share = e.shareOf(s)
	}
	return totals
}

// traceTotal ties a total's terms to the rows, and settles its limit.
func (e *Exhibit) traceTotal(id string, printed *filing.Sum, work int) *Total {
	s := &Total{Sum: printed, ID: id}
	s.RuleLimit = s.printedLimit()
	for i := range s.Terms {
		t := Addend{Term: &s.Terms[i]}
		var allowed interval.Interval
		t.Amount, allowed = s.valueOf(t.Term)
		if work*len(s.Terms) < maxTies {
			t.Row, t.Repeats = e.rowOf(s, t.Term)
		}
		s.Addends, s.Added = append(s.Addends, t), s.Added.Add(allowed)
	}
	if len(s.Terms) == 0 && work < maxTies/MaxDistinct {
		e.supplyTerms(s)
	}
	s.OfShares = s.addsShares()
	s.RuleLimit = s.ruleLimit()
	if work < maxTies/MaxDistinct {
		e.findStaleTerms(s)
	}
	return s
}

// inPercent reads a plain total in percent, where only that makes its terms the rows' shares. Otherwise it gives nil.
func (e *Exhibit) inPercent(s *Total, work int) *Total {
	if s.Total.Unit != filing.NoUnit || s.Limit != nil && s.Limit.Number != 100 {
		return nil
	}
	if _, printed := s.InSumUnits(&s.Total); s.Combination() != nil && printed.Overlaps(s.Added) {
		return nil
	}
	sum := *s.Sum
	sum.Total.Unit = filing.Percent
	percent := e.traceTotal(s.ID, &sum, work)
	if _, printed := percent.InSumUnits(&sum.Total); percent.OfShares && percent.Combination() != nil && printed.Overlaps(percent.Added) {
		return percent
	}
	return nil
}

// InSumUnits reads a figure in the unit in which the sum is added.
func (s *Total) InSumUnits(v *filing.Value) (float64, interval.Interval) {
	isField := v.Unit == filing.VPerM || v.Unit == filing.APerM
	likeTotal := v.Unit == s.Total.Unit || s.Total.Unit == filing.NoUnit && v.Unit != filing.Percent
	if isField || v.Unit == filing.NoUnit || likeTotal && !v.Unit.Logarithmic() {
		plain := *v
		plain.Unit = filing.NoUnit
		return v.Number, rounding.Printed(&plain)
	}
	return s.unit().FromBase(v.Base()), rounding.Printed(v).Map(s.unit().FromBase)
}

func (s *Total) unit() filing.Unit {
	return either(s.Total.Unit.Logarithmic(), filing.NoUnit, s.Total.Unit)
}

// whole is what a share of 1 is written as.
func (s *Total) whole() float64 { return either(s.Total.Unit == filing.Percent, 100.0, 1) }

func (s *Total) isPlain() bool {
	return s.Total.Unit == filing.NoUnit || s.Total.Unit == filing.Percent
}

func (s *Total) valueOf(t *filing.Term) (float64, interval.Interval) {
	if t.Over == nil || t.Over.Number == 0 {
		return s.InSumUnits(&t.Value)
	}
	value, over := t.Value, *t.Over
	if value.Unit == filing.NoUnit || over.Unit == filing.NoUnit || value.Unit == filing.VPerM || value.Unit == filing.APerM {
		value.Unit, over.Unit = filing.NoUnit, filing.NoUnit
	}
	limit := either(rounding.IsRound(&over) || rounding.Digits(&over) < 3, interval.Point(over.Base()), rounding.Printed(&over))
	return value.Base() / over.Base() * s.whole(), rounding.Printed(&value).Div(limit).Scale(s.whole())
}

// printedLimit is the limit that the total prints, or that its unit implies.
func (s *Total) printedLimit() float64 {
	switch {
	case s.Limit != nil && s.Total.Unit == filing.Percent && s.Limit.Unit == filing.NoUnit && s.Limit.Number == 1:
		return 100
	case s.Limit != nil:
		limit, _ := s.InSumUnits(s.Limit)
		return limit
	case s.isPlain():
		return s.whole()
	case s.Total.Unit == filing.WPerKg:
		return rules.SARLimit(rules.Exposure{})
	}
	return math.NaN()
}

// PrintsOtherLimit reports whether a total of shares is set against something other than 1.
func (s *Total) PrintsOtherLimit() bool {
	inPercent := s.Limit != nil && s.Limit.Number == 100
	return s.OfShares && !inPercent && !interval.Point(s.RuleLimit).Holds(s.printedLimit())
}

// addsShares reports whether every term is a figure over its limit. An exclusion value over 7.5 is an estimated SAR, and none.
func (s *Total) addsShares() bool {
	ofDensities := s.Limit != nil && s.Limit.Unit != filing.NoUnit && s.Limit.Unit != filing.Percent &&
		!slices.ContainsFunc(s.Addends, func(t Addend) bool { return t.Over != nil })
	return s.isPlain() && !ofDensities && len(s.Addends) > 0 && !slices.ContainsFunc(s.Addends, func(t Addend) bool {
		if t.Over != nil {
			return t.Over.Number == 7.5 || t.Over.Number == 18.75
		}
		return t.Row == nil || t.Repeats != ShareFigure || t.Row.IsExclusion()
	})
}

// ruleLimit revises the printed limit by what the terms turn out to be.
func (s *Total) ruleLimit() float64 {
	estimate := slices.IndexFunc(s.Addends, func(t Addend) bool { return t.Row != nil && t.Repeats == SARFigure && t.Over == nil })
	switch {
	case s.OfShares:
		return s.whole()
	case estimate >= 0 && (s.Limit == nil || s.RuleLimit > rules.SARLimit(rules.Exposure{Extremity: true})):
		return rules.SARLimit(s.Addends[estimate].Row.Exposure)
	case s.Limit == nil && s.Total.Unit == filing.NoUnit && s.Total.Number > 1 &&
		!slices.ContainsFunc(s.Addends, func(t Addend) bool { return t.Over != nil || t.Row != nil && s.IsShare(&t) }):
		return math.NaN()
	}
	return s.RuleLimit
}

// IsShare reports whether a term that repeats a row stands for a share of a limit.
func (s *Total) IsShare(t *Addend) bool {
	if t.Repeats == ShareFigure {
		// A density whose limit is 1 looks like its own share, in a sum of densities too.
		return s.RuleLimit == s.whole() || !t.Row.IsDensity()
	}
	return t.Over != nil && t.Repeats != SARFigure && !t.Row.IsExclusionValue() ||
		t.Repeats == ResultFigure && s.RuleLimit == 1 && t.Row.IsDensity() && t.Row.Result.Unit != filing.VPerM
}

// RightValue is the term as the rule has its radio. A worst row without faults leaves the term as printed.
func (s *Total) RightValue(t *Addend) float64 {
	r := t.Row
	if r == nil || !Known(r.Rule.Share) || r.IsField() {
		return t.Amount
	}
	right := t.Amount
	switch {
	case s.IsShare(t) && r.Method == rules.ISEDSAR:
		right = r.ShareInTotal() * s.whole()
	case s.IsShare(t):
		right = r.ExactShare(r.Rule) * s.whole()
	case r.IsDensity() && r.Result != nil && t.Repeats != PowerFigure:
		right *= r.Result.Unit.FromBase(r.Rule.Value) / r.Result.Number
	case r.Filed.Power != nil:
		right *= r.Rule.MW / r.Filed.Power.Exact
	}
	if t.Higher != nil {
		right *= t.Higher.ExactShare(t.Higher.Rule) / r.ExactShare(r.Rule)
	}
	if !Known(right) || math.Abs(right-t.Amount) <= max(t.Value.Step/2*t.Amount/t.Value.Number, 0.002*right) {
		return t.Amount
	}
	return right
}

func (s *Total) recompute() float64 {
	if len(s.Addends) == 0 {
		return math.NaN()
	}
	if s.IsSumOfSquares() {
		printed, _ := s.InSumUnits(&s.Total)
		return printed
	}
	var sum float64
	for i := range s.Addends {
		sum += s.RightValue(&s.Addends[i])
	}
	return sum
}

// Combination holds the worst row behind each term. It is nil unless every term has one.
func (s *Total) Combination() Combination {
	var rows Combination
	for _, t := range s.Addends {
		if t.Row == nil {
			return nil
		}
		rows = append(rows, cmp.Or(t.Higher, t.Row))
	}
	return rows
}

// shareOf judges a total. Densities and powers that were added as they are count by their rows' own limits.
func (e *Exhibit) shareOf(s *Total) float64 {
	share, rows := s.Recomputed/s.RuleLimit, s.Combination()
	switch byRows := e.ShareOf(rows); {
	case e.LacksSpacing(rows):
		return math.NaN()
	case len(rows) == 0 || !Known(byRows):
	case rows.all((*Row).IsDensity) && !s.OfShares:
		share = byRows
	case rows.all((*Row).ComparesPower) && !rows[0].IsExclusion() && !(share < byRows):
		share = byRows
	}
	if s.Guessed && IsOver(share) {
		return math.NaN()
	}
	return share
}

// IsSumOfSquares reports whether field strengths, or their shares, were added as powers, which is right for them.
func (s *Total) IsSumOfSquares() bool {
	var squares float64
	for _, t := range s.Addends {
		if FieldOf(&t.Value) == "" && (t.Row == nil || FieldOf(t.Row.Result) == "") {
			return false
		}
		squares += t.Amount * t.Amount
	}
	_, printed := s.InSumUnits(&s.Total)
	return printed.Widen(0.01).Holds(squares) || printed.Widen(0.01).Holds(math.Sqrt(squares))
}

// Over reports whether the total exceeds its limit by the rule.
func (s *Total) Over() bool { return IsOver(s.Share) }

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
