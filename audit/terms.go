package audit

import (
	"math/bits"
	"slices"

	"rfaudit/audit/internal/chain"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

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
	isNamed := func(l *line) bool { return t.Label != "" && l.Label == t.Label }
	byName := slices.ContainsFunc(a.lines, func(l *line) bool {
		return isNamed(l) && slices.ContainsFunc(order, func(q quantity) bool { return l.repeats(q, value, t.Over) })
	})
	for _, q := range order {
		var best *line
		for _, l := range a.lines {
			if byName && !isNamed(l) {
				continue
			}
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

// findTerms explains a total that is printed without terms by the worst rows of some of the radios, if any add up to it.
func (a *analysis) findTerms(s *total) {
	if len(s.Terms) > 0 || s.limit != 1 {
		return
	}
	worst := a.worstOfEachRadio()
	worst = worst[:min(len(worst), 8)]
	for _, q := range []quantity{shareOfLimit, resultOfRow} {
		if s.takeTerms(worst, q) {
			return
		}
	}
}

func (s *total) takeTerms(worst ensemble, q quantity) bool {
	for chosen := uint(1)<<len(worst) - 1; chosen > 0; chosen-- {
		var terms []term
		var added chain.Span
		for i, l := range worst {
			share, known := l.filedShare()
			if q == resultOfRow {
				// Densities added as they are must match in three digits to be more than chance.
				if known = l.method == rules.MPE && l.result != nil && chain.Digits(&s.Total) > 2; known {
					share = chain.Printed(l.result)
				}
			}
			if known && chosen&(1<<i) != 0 {
				terms = append(terms, term{Term: &filing.Term{Value: filing.Value{Number: share.Mid(), Step: s.Total.Step}}, value: share.Mid(), row: l, quantity: q})
				added = added.Plus(share)
			}
		}
		if bits.OnesCount(chosen) == len(terms) && len(terms) > 1 && chain.Printed(&s.Total).Meets(added) {
			s.terms, s.added = terms, added
			return true
		}
	}
	return false
}

// findStaleTerms gives the one term that repeats no row to the one radio that the other terms leave out.
// A term may come from another report, so only a lower figure for a radio that has rows here counts.
func (a *analysis) findStaleTerms(s *total) {
	rows := s.rows()
	if len(rows) == 0 || len(rows) != len(s.terms)-1 || s.limit != 1 {
		return
	}
	i := slices.IndexFunc(s.terms, func(t term) bool { return t.row == nil })
	if i < 0 || slices.ContainsFunc(s.terms, func(t term) bool { return t.row != nil && !s.isShare(&t) }) {
		return
	}
	t, radio := &s.terms[i], rules.RadioOf(s.terms[i].Label)
	left := slices.DeleteFunc(a.worstOfEachRadio(), func(l *line) bool {
		return l.regulator() != rows[0].regulator() || radio != "" && l.subject.Radio() != radio ||
			slices.ContainsFunc(rows, func(added *line) bool { return added.radioName() == l.radioName() })
	})
	if len(left) != 1 || radio == "" && t.Label != "" || left[0].radioName() == "" || left[0].isExclusion() {
		return
	}
	if share, known := left[0].filedShare(); known && t.value+t.Value.Step < share.Low*0.98 {
		t.row, t.quantity, t.stale = left[0], shareOfLimit, true
	}
}

// passedOver finds a row of a total and a higher row of the same radio that no total takes.
func (a *analysis) passedOver(s *total) (added, higher *line) {
	if len(a.sums)*len(a.lines) > maxTies/maxDistinct {
		return nil, nil
	}
	for _, l := range a.worstOfEachRadio() {
		for _, row := range s.rows() {
			same := row.method == l.method && row.mm == l.mm && row.radioName() == l.radioName() && l.radioName() != ""
			if same && l.share > row.share*1.05 && !slices.ContainsFunc(a.sums, func(other *total) bool { return slices.Contains(other.rows(), l) }) {
				return row, l
			}
		}
	}
	return nil, nil
}
