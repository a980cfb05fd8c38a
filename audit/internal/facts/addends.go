package facts

import (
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
		if r.Method == rules.ISEDSAR && len(readings) > 0 {
			readings = append(readings, readings[0].Scale(rules.ISEDExemptShare))
		}
	case q == ResultFigure:
		add(r.Result)
	case q == SARFigure:
		add(r.Printed.EstimatedSAR)
		if r.IsExclusion() && r.Filed.Power != nil {
			readings = append(readings, r.FiledEstimates()...)
		}
		if share, known := r.FiledShare(); known && r.Method == rules.ISEDSAR {
			readings = append(readings, share.Scale(rules.ISEDExemptShare*rules.SARLimit(r.Exposure)))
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
	left := slices.DeleteFunc(e.WorstOfEachRadio(rows[0].Regulator()), func(r *Row) bool {
		return radio != "" && r.Subject.Radio() != radio ||
			slices.ContainsFunc(rows, func(added *Row) bool { return added.RadioName() == r.RadioName() })
	})
	if len(left) != 1 || radio == "" && t.Label != "" || left[0].RadioName() == "" || left[0].IsExclusion() {
		return
	}
	if share, known := left[0].FiledShare(); known && t.Amount+t.Value.Step < share.Lo*0.98 {
		t.Row, t.Repeats, t.Stale = left[0], ShareFigure, true
	}
}

// findHigherRows marks the terms that pass over the worst row of their radio.
// A total that takes several rows of one radio adds its antennas, and passes over none.
func (e *Exhibit) findHigherRows(s *Total, taken map[*Row]bool) {
	rows := s.Rows()
	if len(rows) == 0 || len(s.Addends) < 2 {
		return
	}
	for _, worst := range e.WorstOfEachRadio(rows[0].Regulator()) {
		name := worst.RadioName()
		var ofRadio []*Addend
		for i := range s.Addends {
			if t := &s.Addends[i]; t.Row != nil && t.Row.RadioName() == name {
				ofRadio = append(ofRadio, t)
			}
		}
		if name == "" || taken[worst] || len(ofRadio) != 1 || worst.IsField() {
			continue
		}
		if r := ofRadio[0].Row; r.Method == worst.Method && r.Rule.MM == worst.Rule.MM && worst.Rule.Share > r.Rule.Share*1.05 {
			ofRadio[0].Higher = worst
		}
	}
}
