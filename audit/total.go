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
}

// maxTies bounds the work of tying terms to rows, so that it stays linear.
const maxTies = 2_000_000

func (a *analysis) addUpSums() {
	for i := range a.Sums {
		s := &total{Sum: &a.Sums[i], id: "s" + strconv.Itoa(i+1)}
		s.limit = s.ruleLimit()
		for j := range s.Sum.Terms {
			t := term{Term: &s.Sum.Terms[j]}
			var span chain.Span
			t.value, span = s.valueOf(t.Term)
			if len(a.Sums)*len(s.Sum.Terms)*len(a.lines) < maxTies {
				t.row, t.quantity = a.rowOf(s, t.Term)
			}
			s.terms, s.added = append(s.terms, t), s.added.Plus(span)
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

// figures gives a row's figure as printed or as it follows from the printed ones; the spans are in base units.
func (l *line) figures(q quantity) (spans []chain.Span) {
	add := func(v *filing.Value) {
		if v != nil {
			spans = append(spans, chain.Printed(v))
		}
	}
	switch {
	case q == shareOfLimit:
		add(l.row.Ratio)
		if share, known := l.filedShare(); known && l.row.Ratio == nil {
			spans = append(spans, share)
		}
	case q == resultOfRow:
		add(l.result)
	case q == estimatedSAR:
		add(l.row.EstimatedSAR)
		if l.isExclusion() && l.power != nil {
			spans = append(spans, l.filedEstimates()...)
		}
	case l.used != nil:
		spans = append(spans, l.used.Readings()...)
	}
	return spans
}

// filedShare is the printed result, or the power, over the printed limit.
func (l *line) filedShare() (chain.Span, bool) {
	limit := chain.Point(l.limit)
	if l.row.Limit != nil && l.limitMethod() == l.method {
		limit = chain.Point(l.row.Limit.Base())
		if l.limitFault == nil && isNumber(l.limit) {
			limit = limit.Hull(chain.Point(l.limit))
		}
	}
	switch {
	case !(limit.Low > 0), l.method == rules.MPEDistance:
		return chain.Span{}, false
	case l.result != nil:
		return chain.Printed(l.result).Over(limit), true
	case l.comparesPower() && l.power != nil:
		return l.power.Range().Over(limit), true
	}
	return chain.Span{}, false
}

// filedEstimates lists the estimated SAR from the power as filed, rounded or not, and from the printed result.
func (l *line) filedEstimates() []chain.Span {
	estimate := func(mW float64) float64 { return rules.EstimatedSAR(mW, l.mm, l.mhz, l.exposure) }
	spans := []chain.Span{l.power.Range().Map(estimate), chain.Point(estimate(rules.Round(l.power.Exact, 0)))}
	if l.result != nil {
		spans = append(spans, chain.Printed(l.result).Scale(either(l.exposure.Extremity, 1/18.75, 1/7.5)))
	}
	return spans
}

// rowOf finds the row whose figure a term repeats; of several, the one of the same radio that comes out highest.
func (a *analysis) rowOf(s *total, t *filing.Term) (*line, quantity) {
	order := []quantity{shareOfLimit, resultOfRow, estimatedSAR, powerOfRow}
	value := t.Value
	switch unit := either(value.Unit == filing.NoUnit && t.Over == nil, s.Total.Unit, value.Unit); {
	case unit == filing.WPerKg, s.limit == 1.6 && t.Over == nil, t.Over != nil && t.Over.Number == 1.6:
		order = []quantity{estimatedSAR}
	case unit == filing.MW || unit == filing.W || unit == filing.DBm:
		order, value.Unit = []quantity{powerOfRow}, unit
	case t.Over != nil || unit != filing.NoUnit && unit != filing.Percent:
		order = []quantity{resultOfRow, powerOfRow, estimatedSAR}
	default:
		value.Unit = unit
	}
	radio := rules.RadioOf(t.Label)
	for _, q := range order {
		var best *line
		for _, l := range a.lines {
			if other := l.subject.Radio(); radio != "" && other != "" && other != radio || !l.repeats(q, value, t.Over) {
				continue
			}
			if best == nil || l.share > best.share && l.regulator() == best.regulator() {
				best = l
			}
		}
		if best != nil {
			return best, q
		}
	}
	return nil, 0
}

func (l *line) repeats(q quantity, value filing.Value, over *filing.Value) bool {
	if value.Unit == filing.NoUnit && q == resultOfRow && l.result != nil {
		value.Unit = l.result.Unit
	}
	if value.Unit == filing.NoUnit && q == powerOfRow && l.used != nil && l.used.Value != nil && l.used.Value.Unit == filing.W {
		value.Unit = filing.W
	}
	if over != nil && q != estimatedSAR && l.row.Limit != nil {
		printed := *over
		if printed.Unit == filing.NoUnit {
			printed.Unit = l.row.Limit.Unit
		}
		if !chain.Printed(&printed).Meets(chain.Printed(l.row.Limit)) && l.method != rules.SARExclusion {
			return false
		}
	}
	return slices.ContainsFunc(l.figures(q), chain.Printed(&value).Meets)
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
