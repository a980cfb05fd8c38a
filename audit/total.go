package audit

import (
	"math"
	"slices"
	"strconv"

	"rfaudit/audit/internal/chain"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// total is a printed sum under analysis.
type total struct {
	*filing.Sum
	id    string
	terms []term
	// added is what the printed terms add up to, in the unit of the total; recomputed is the same from the rows' right values.
	added             chain.Span
	recomputed, limit float64
}

// quantity names a figure of a row that a term may repeat.
type quantity int

const (
	shareOfLimit quantity = iota
	resultOfRow
	estimatedSAR
	powerOfRow
)

// term is an addend and the row that it repeats; row is nil when none does.
type term struct {
	*filing.Term
	value    float64
	row      *line
	quantity quantity
	// stale terms repeat no row, and are lower than the row of their radio that they should.
	stale bool
}

// maxTies bounds the work of tying terms to rows, so that it stays linear.
const maxTies = 2_000_000

func (a *analysis) addUpSums() {
	for i := range a.Sums {
		s := &total{Sum: &a.Sums[i], id: "s" + strconv.Itoa(i+1)}
		s.limit = s.ruleLimit()
		for j := range s.Terms {
			t := term{Term: &s.Terms[j]}
			var span chain.Span
			t.value, span = s.valueOf(t.Term)
			if len(a.Sums)*len(s.Terms)*len(a.lines) < maxTies {
				t.row, t.quantity = a.rowOf(s, t.Term)
			}
			s.terms, s.added = append(s.terms, t), s.added.Plus(span)
		}
		s.reviseLimit()
		if len(a.Sums)*len(a.lines) < maxTies/maxDistinct {
			a.findTerms(s)
			a.findStaleTerms(s)
		}
		s.recompute()
		a.sums = append(a.sums, s)
	}
}

// inSumUnits reads a figure in the unit in which the sum is added: that of its total, but never decibels.
func (s *total) inSumUnits(v *filing.Value) (float64, chain.Span) {
	if v.Unit == filing.VPerM || v.Unit == filing.APerM || v.Unit == filing.NoUnit || v.Unit == s.Total.Unit && !v.Unit.Logarithmic() ||
		s.Total.Unit == filing.NoUnit && v.Unit != filing.Percent && !v.Unit.Logarithmic() {
		plain := *v
		plain.Unit = filing.NoUnit
		return v.Number, chain.Printed(&plain)
	}
	unit := either(s.Total.Unit.Logarithmic(), filing.NoUnit, s.Total.Unit)
	return unit.FromBase(v.Base()), chain.Printed(v).Map(unit.FromBase)
}

func (s *total) valueOf(t *filing.Term) (float64, chain.Span) {
	if t.Over == nil || t.Over.Number == 0 {
		return s.inSumUnits(&t.Value)
	}
	value, over := t.Value, *t.Over
	if value.Unit == filing.NoUnit || over.Unit == filing.NoUnit || value.Unit == filing.VPerM {
		value.Unit, over.Unit = filing.NoUnit, filing.NoUnit
	}
	limit := either(chain.IsRound(&over) || chain.Digits(&over) < 3, chain.Point(over.Base()), chain.Printed(&over))
	scale := either(s.Total.Unit == filing.Percent, 100.0, 1)
	return value.Base() / over.Base() * scale, chain.Printed(&value).Over(limit).Scale(scale)
}

// ruleLimit is the printed limit, except that shares of a limit add up to 1 and SAR has its own.
func (s *total) ruleLimit() float64 {
	switch {
	case s.Limit != nil:
		limit, _ := s.inSumUnits(s.Limit)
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
func (s *total) reviseLimit() {
	if s.Limit != nil || s.Total.Unit != filing.NoUnit {
		return
	}
	if i := slices.IndexFunc(s.terms, func(t term) bool { return t.row != nil && t.quantity == estimatedSAR && t.Over == nil }); i >= 0 {
		s.limit = rules.SARLimit(s.terms[i].row.exposure)
	} else if s.Total.Number > 1 && !slices.ContainsFunc(s.terms, func(t term) bool { return t.Over != nil || t.row != nil && s.isShare(&t) }) {
		s.limit = math.NaN()
	}
}

// isShare reports whether the term stands for a share of a limit.
func (s *total) isShare(t *term) bool {
	return t.Over != nil && t.quantity != estimatedSAR && t.row.method != rules.SARExclusion || t.quantity == shareOfLimit ||
		t.quantity == resultOfRow && s.limit == 1 && t.row.isDensity() && t.row.result.Unit != filing.VPerM
}

// rightValue is the term as the rule has its row. A row without faults leaves the term as printed.
func (s *total) rightValue(t *term) float64 {
	l := t.row
	if l == nil || !isNumber(l.share) {
		return t.value
	}
	var right float64
	switch {
	case s.isShare(t):
		right = l.exactShare(l.mW, l.mhz) * either(s.Total.Unit == filing.Percent, 100.0, 1)
	case t.quantity == resultOfRow && l.isDensity():
		right = l.result.Unit.FromBase(l.recomputed) * t.value / l.result.Number
	default:
		right = t.value * l.mW / l.power.Exact
	}
	if !isNumber(right) || math.Abs(right-t.value) <= max(t.Value.Step/2*t.value/t.Value.Number, 0.002*right) {
		return t.value
	}
	return right
}

func (s *total) recompute() {
	if len(s.terms) == 0 {
		s.recomputed, _ = s.inSumUnits(&s.Total)
		return
	}
	for i := range s.terms {
		s.recomputed += s.rightValue(&s.terms[i])
	}
	if s.isSumOfSquares() {
		s.recomputed, _ = s.inSumUnits(&s.Total)
	}
}

// isSumOfSquares reports whether field strengths, or their shares, were added as powers, which is right for them.
func (s *total) isSumOfSquares() bool {
	var squares float64
	for _, t := range s.terms {
		if t.Value.Unit != filing.VPerM && (t.row == nil || t.row.result == nil || t.row.result.Unit != filing.VPerM) {
			return false
		}
		squares += t.value * t.value
	}
	_, printed := s.inSumUnits(&s.Total)
	return printed.Widen(0.01).Holds(squares) || printed.Widen(0.01).Holds(math.Sqrt(squares))
}

func (s *total) over() bool { return isOver(s.recomputed / s.limit) }

func (s *total) rows() []*line {
	var rows []*line
	for _, t := range s.terms {
		if t.row != nil && !slices.Contains(rows, t.row) {
			rows = append(rows, t.row)
		}
	}
	return rows
}

func (s *total) report() Sum {
	printed, _ := s.inSumUnits(&s.Total)
	r := Sum{ID: s.id, Label: s.Label, Rows: idsOf(s.rows()), Reported: optional(printed), Limit: optional(s.limit), At: s.At}
	if len(s.terms) > 0 {
		r.Recomputed = optional(s.recomputed)
	}
	if isNumber(s.recomputed / s.limit) {
		r.Passes = new(!s.over())
	}
	return r
}
