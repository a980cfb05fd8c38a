package facts

import (
	"math"
	"math/bits"
	"slices"

	"rfaudit/audit/internal/rounding"
	"rfaudit/extract/filing"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

// supplyTerms gives a total that is printed alone the rows that add up to it, or else those that should.
func (e *Exhibit) supplyTerms(s *Total) {
	regulators := e.Regulators()
	if len(regulators) == 0 {
		return
	}
	for _, regulator := range regulators {
		for _, figure := range s.figuresAdded() {
			if s.findTerms(e.WorstOfEachRadio(regulator), figure) {
				return
			}
		}
	}
	// Among all the rows, a total takes three digits to be more than chance.
	for _, figure := range either(rounding.Digits(&s.Total) > 2, s.figuresAdded(), nil) {
		if s.findTerms(e.Rows, figure) {
			return
		}
	}
	rows, named := e.radiosOfTotal(s, e.WorstOfEachRadio(regulators[0]))
	if len(rows) < 2 {
		return
	}
	for _, figure := range s.figuresAdded() {
		if addends, added := s.termsFrom(rows, figure); addends != nil {
			s.Addends, s.Added, s.Untraced, s.Guessed = addends, added, true, !named || len(regulators) > 1
			return
		}
	}
}

// figuresAdded lists what a total in this unit and with this limit may be a sum of, the likeliest first.
func (s *Total) figuresAdded() []RowFigure {
	switch unit := s.Total.Unit; {
	case unit == filing.WPerKg, s.RuleLimit == rules.SARLimit(rules.Exposure{}):
		return []RowFigure{SARFigure}
	case unit == filing.MW || unit == filing.W || unit == filing.DBm:
		return []RowFigure{PowerFigure}
	case s.isPlain():
		return []RowFigure{ShareFigure, ResultFigure, SARFigure}
	}
	return []RowFigure{ResultFigure}
}

// maxCombined bounds the rows of which every combination is tried.
const maxCombined = 8

// findTerms takes the largest combination of the rows that adds up to the total, if there is one.
func (s *Total) findTerms(rows []*Row, figure RowFigure) bool {
	if figure != s.figuresAdded()[0] && rounding.Digits(&s.Total) < 3 {
		return false
	}
	rows = rows[:min(len(rows), maxCombined)]
	_, printed := s.InSumUnits(&s.Total)
	var best []Addend
	for set := uint(1)<<len(rows) - 1; set > 0; set-- {
		if bits.OnesCount(set) <= max(len(best), 1) {
			continue
		}
		var chosen []*Row
		for i, r := range rows {
			if set&(1<<i) != 0 {
				chosen = append(chosen, r)
			}
		}
		if addends, added := s.termsFrom(chosen, figure); addends != nil && printed.Overlaps(added) {
			best, s.Added = addends, added
		}
	}
	s.Addends = best
	return best != nil
}

// termsFrom makes a term of one figure of each row. It gives none if a row lacks that figure, or is another regulator's.
func (s *Total) termsFrom(rows []*Row, figure RowFigure) (addends []Addend, added interval.Interval) {
	for _, r := range rows {
		readings := r.figures(figure)
		if len(readings) == 0 || r.Regulator() != rows[0].Regulator() || r.IsSafeDistance() {
			return nil, added
		}
		// A lab may round each term to the total's own last digit.
		allowed := readings[0].Map(s.unit().FromBase)
		if figure == ResultFigure && s.Total.Unit == filing.NoUnit {
			allowed = readings[0].Map(r.Result.Unit.FromBase)
		}
		amount := allowed.Mid()
		if step := s.Total.Step; step > 0 && !s.Total.Unit.Logarithmic() {
			allowed = allowed.Hull(interval.Point(math.Round(amount/step) * step))
		}
		addends = append(addends, Addend{Term: &filing.Term{Value: filing.Value{Number: amount, Step: s.Total.Step}}, Amount: amount, Row: r, Repeats: figure})
		added = added.Add(allowed)
	}
	return addends, added
}

// radiosOfTotal narrows the radios to those that the total's label names, or the one sentence on transmitting together.
// Two radios need no naming.
func (e *Exhibit) radiosOfTotal(s *Total, worst Combination) (rows Combination, named bool) {
	texts := []string{s.Label}
	if len(e.Said.Together) == 1 && len(e.Printed.Sums) == 1 {
		texts = append(texts, e.Said.Together[0].Text)
	}
	for _, text := range texts {
		radios := rules.RadiosOf(text)
		rows = slices.DeleteFunc(slices.Clone(worst), func(r *Row) bool { return !slices.Contains(radios, r.Subject.Radio()) })
		if len(rows) > 1 {
			return rows, len(rows) == len(radios)
		}
	}
	return worst, len(worst) == 2
}
