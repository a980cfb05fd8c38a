package facts

import (
	"math/bits"
	"slices"

	"rfaudit/audit/internal/rounding"
	"rfaudit/extract/filing"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

// figures gives a row's figure as printed or as it follows from the printed ones; the readings are in base units.
func (r *Row) figures(q RowFigure) (readings []interval.Interval) {
	add := func(v *filing.Value) {
		if v != nil {
			readings = append(readings, rounding.Printed(v))
		}
	}
	switch {
	case q == ShareFigure:
		add(r.Printed.Ratio)
		if share, known := r.FiledShare(); known && r.Printed.Ratio == nil {
			readings = append(readings, share)
		}
	case q == ResultFigure:
		add(r.Result)
	case q == SARFigure:
		add(r.Printed.EstimatedSAR)
		if r.IsExclusion() && r.Filed.Power != nil {
			readings = append(readings, r.FiledEstimates()...)
		}
	case r.Used != nil:
		readings = append(readings, r.Used.Readings()...)
	}
	return readings
}

// rowOf finds the row whose figure a term repeats; of several, the one of the same radio that comes out highest.
func (e *Exhibit) rowOf(s *Total, t *filing.Term) (*Row, RowFigure) {
	order := []RowFigure{ShareFigure, ResultFigure, SARFigure, PowerFigure}
	value := t.Value
	switch unit := either(value.Unit == filing.NoUnit && t.Over == nil, s.Total.Unit, value.Unit); {
	case unit == filing.WPerKg, s.RuleLimit == 1.6 && t.Over == nil, t.Over != nil && t.Over.Number == 1.6:
		order = []RowFigure{SARFigure}
	case unit == filing.MW || unit == filing.W || unit == filing.DBm:
		order, value.Unit = []RowFigure{PowerFigure}, unit
	case t.Over != nil || unit != filing.NoUnit && unit != filing.Percent:
		order = []RowFigure{ResultFigure, PowerFigure, SARFigure}
	default:
		value.Unit = unit
	}
	radio := rules.RadioOf(t.Label)
	isNamed := func(r *Row) bool { return t.Label != "" && r.Label == t.Label }
	byName := slices.ContainsFunc(e.Rows, func(r *Row) bool {
		return isNamed(r) && slices.ContainsFunc(order, func(q RowFigure) bool { return r.repeats(q, value, t.Over) })
	})
	for _, q := range order {
		var best *Row
		for _, r := range e.Rows {
			if byName && !isNamed(r) {
				continue
			}
			if other := r.Subject.Radio(); radio != "" && other != "" && other != radio || !r.repeats(q, value, t.Over) {
				continue
			}
			if best == nil || r.Rule.Share > best.Rule.Share && r.Regulator() == best.Regulator() {
				best = r
			}
		}
		if best != nil {
			return best, q
		}
	}
	return nil, 0
}

func (r *Row) repeats(q RowFigure, value filing.Value, over *filing.Value) bool {
	if value.Unit == filing.NoUnit && q == ResultFigure && r.Result != nil {
		value.Unit = r.Result.Unit
	}
	if value.Unit == filing.NoUnit && q == PowerFigure && r.Used != nil && r.Used.Value != nil && r.Used.Value.Unit == filing.W {
		value.Unit = filing.W
	}
	if over != nil && q != SARFigure && r.Printed.Limit != nil {
		printed := *over
		if printed.Unit == filing.NoUnit {
			printed.Unit = r.Printed.Limit.Unit
		}
		if !rounding.Printed(&printed).Overlaps(rounding.Printed(r.Printed.Limit)) && !r.IsExclusionValue() {
			return false
		}
	}
	return slices.ContainsFunc(r.figures(q), rounding.Printed(&value).Overlaps)
}

// findTerms explains a total that is printed without terms by the worst rows of some of the radios, if any add up to it.
func (e *Exhibit) findTerms(s *Total) {
	if len(s.Terms) > 0 || s.RuleLimit != 1 {
		return
	}
	worst := e.WorstOfEachRadio()
	worst = worst[:min(len(worst), 8)]
	for _, q := range []RowFigure{ShareFigure, ResultFigure} {
		if s.takeTerms(worst, q) {
			return
		}
	}
}

func (s *Total) takeTerms(worst Combination, q RowFigure) bool {
	for chosen := uint(1)<<len(worst) - 1; chosen > 0; chosen-- {
		var terms []Addend
		var added interval.Interval
		for i, r := range worst {
			share, known := r.FiledShare()
			if q == ResultFigure {
				// Densities added as they are must match in three digits to be more than chance.
				if known = r.Method == rules.MPE && r.Result != nil && rounding.Digits(&s.Total) > 2; known {
					share = rounding.Printed(r.Result)
				}
			}
			if known && chosen&(1<<i) != 0 {
				terms = append(terms, Addend{Term: &filing.Term{Value: filing.Value{Number: share.Mid(), Step: s.Total.Step}}, Amount: share.Mid(), Row: r, Repeats: q})
				added = added.Add(share)
			}
		}
		if bits.OnesCount(chosen) == len(terms) && len(terms) > 1 && rounding.Printed(&s.Total).Overlaps(added) {
			s.Addends, s.Added = terms, added
			return true
		}
	}
	return false
}

// findStaleTerms gives the one term that repeats no row to the one radio that the other terms leave out.
// A term may come from another report, so only a lower figure for a radio that has rows here counts.
func (e *Exhibit) findStaleTerms(s *Total) {
	rows := s.Rows()
	if len(rows) == 0 || len(rows) != len(s.Addends)-1 || s.RuleLimit != 1 {
		return
	}
	i := slices.IndexFunc(s.Addends, func(t Addend) bool { return t.Row == nil })
	if i < 0 || slices.ContainsFunc(s.Addends, func(t Addend) bool { return t.Row != nil && !s.IsShare(&t) }) {
		return
	}
	t, radio := &s.Addends[i], rules.RadioOf(s.Addends[i].Label)
	left := slices.DeleteFunc(e.WorstOfEachRadio(), func(r *Row) bool {
		return r.Regulator() != rows[0].Regulator() || radio != "" && r.Subject.Radio() != radio ||
			slices.ContainsFunc(rows, func(added *Row) bool { return added.RadioName() == r.RadioName() })
	})
	if len(left) != 1 || radio == "" && t.Label != "" || left[0].RadioName() == "" || left[0].IsExclusion() {
		return
	}
	if share, known := left[0].FiledShare(); known && t.Amount+t.Value.Step < share.Lo*0.98 {
		t.Row, t.Repeats, t.Stale = left[0], ShareFigure, true
	}
}

// PassedOver finds a row of a total and a higher row of the same radio that no total takes.
func (e *Exhibit) PassedOver(s *Total) (added, higher *Row) {
	if len(e.Totals)*len(e.Rows) > maxTies/MaxDistinct {
		return nil, nil
	}
	for _, r := range e.WorstOfEachRadio() {
		for _, row := range s.Rows() {
			same := row.Method == r.Method && row.Rule.MM == r.Rule.MM && row.RadioName() == r.RadioName() && r.RadioName() != ""
			if same && r.Rule.Share > row.Rule.Share*1.05 && !slices.ContainsFunc(e.Totals, func(other *Total) bool { return slices.Contains(other.Rows(), r) }) {
				return row, r
			}
		}
	}
	return nil, nil
}
