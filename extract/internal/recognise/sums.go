package recognise

import (
	"cmp"
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/vocab"
	"rfaudit/rules"
)

// readSums lists the totals for simultaneous transmission, in tables and in sentences.
func (r *reader) readSums() {
	for _, s := range r.sheets {
		if !s.quoted {
			before := len(r.out.Sums)
			r.sumsInColumn(s)
			r.sumsInRows(s)
			s.gaveSum = len(r.out.Sums) > before
		}
	}
	for i, total := range r.stream {
		terms := r.terms[total]
		if total.Role != vocab.RoleSum || len(terms) == 0 && (len(r.rows) < 2 || total.value.Step >= 1) || len(r.rows) == 0 {
			continue
		}
		spoken := total.sentence.cues.Has(vocab.Together|vocab.Total|vocab.Ratio) || len(terms) > 0 && r.isResultOfRow(terms[0].Value)
		sum := filing.Sum{Label: sumLabel(total), Terms: terms, Total: total.value, At: total.value.At}
		if len(terms) == 0 {
			sum.Terms = append(r.termsAbove(total), termsBefore(total, r.stream[max(i-8, 0):i])...)
		}
		if i+1 < len(r.stream) && r.stream[i+1].Role == vocab.RoleLimit && r.stream[i+1].sentence.order-total.sentence.order <= 1 {
			sum.Limit = r.stream[i+1].printed()
			sum.AdmitsExcess = sum.Limit.Bound == ">" && total.base > r.stream[i+1].base
		}
		repeated := slices.ContainsFunc(r.out.Sums, func(other filing.Sum) bool { return len(terms) == 0 && total.matches(other.Total.Base()) })
		if (spoken || sum.Limit != nil || r.speaksOfTogether(total.sentence.order)) && !repeated && (len(terms) > 0 || len(r.out.Sums) == 0 || !total.Cues.Has(vocab.Max)) {
			r.out.Sums, total.consumed = append(r.out.Sums, sum), true
		}
	}
}

func sumLabel(total *fact) string {
	label, _, _ := strings.Cut(total.sentence.text, "=")
	if label = strings.Trim(strings.Join(strings.Fields(label), " "), " -:"); len(label) > 100 {
		return ""
	}
	return label
}

func (r *reader) speaksOfTogether(order int) bool {
	return slices.ContainsFunc(r.sentencesAround(order, 6, 1), func(s *sentence) bool { return s.cues.Has(vocab.Together) })
}

// termRoles are the quantities that a total adds, the likeliest first.
var termRoles = []vocab.Role{vocab.RoleRatio, vocab.RoleEstimate, vocab.RoleDensity, vocab.RoleResult}

// termsOf gives the addends that a record prints, as ratios where it prints limits too.
func termsOf(rec *record) []filing.Term {
	for _, role := range termRoles {
		var terms []filing.Term
		for _, f := range rec.facts.with(role).where(func(f *fact) bool { return !f.shared }) {
			term := filing.Term{Label: strings.Join(strings.Fields(f.label), " "), Value: f.value}
			if limits := rec.facts.with(vocab.RoleLimit); role == vocab.RoleDensity && len(limits) >= len(rec.facts.with(role)) {
				term.Over = limits.prefer(func(limit *fact) bool { return limit.column > f.column })[0].printed()
			}
			terms = append(terms, term)
		}
		if len(terms) == 1 {
			terms[0].Label = rec.label
		}
		if len(terms) > 0 {
			return terms
		}
	}
	return nil
}

// sumsInColumn reads a column of totals: each adds the other cells of its row, or the rows that its merged cell covers.
func (r *reader) sumsInColumn(s *sheet) {
	for i := 0; i < len(s.records); i++ {
		rec := s.records[i]
		total := rec.facts.first(vocab.RoleSum)
		if total == nil {
			total = unnamedTotal(rec)
		}
		if total == nil {
			continue
		}
		terms, labels := termsOf(&record{label: rec.label, facts: rec.facts.where(func(f *fact) bool { return f != total })}), []string{rec.label}
		inRows := len(terms) < 2
		for ; inRows && i+1 < len(s.records); i++ {
			if next := s.records[i+1].facts.first(vocab.RoleSum); next == nil || !sameCell(next.value.At, total.value.At) {
				break
			}
			terms = append(terms, termsOf(s.records[i+1])...)
			if !slices.Contains(labels, s.records[i+1].label) {
				labels = append(labels, s.records[i+1].label)
			}
		}
		sum := filing.Sum{Label: strings.Join(labels, " + "), Terms: s.provenTerms(terms, total), Total: total.value, At: total.value.At}
		sum.Limit = rec.facts.with(vocab.RoleLimit).where(func(f *fact) bool { return f.column > total.column }).last().printed()
		sum.AdmitsExcess = len(rec.answers) > 0 && rec.answers[len(rec.answers)-1].excess
		r.out.Sums = append(r.out.Sums, sum)
	}
}

// unnamedTotal finds the total of a row that holds several ratios and no power: the last, where the others add up to it.
func unnamedTotal(rec *record) *fact {
	parts := rec.facts.with(termRoles...)
	if len(parts) < 3 || rec.facts.first(vocab.RolePower) != nil {
		return nil
	}
	added := 0.0
	for _, f := range parts[:len(parts)-1] {
		added += f.base
	}
	if parts.last().matches(added) || parts.last().Cues.Has(vocab.Together|vocab.Total) {
		return parts.last()
	}
	return nil
}

// provenTerms keeps the terms of a total. Under a table of all modes the total takes only some of the rows,
// so there they are kept only if they add up.
func (s *sheet) provenTerms(terms []filing.Term, total *fact) []filing.Term {
	added := 0.0
	radios := map[string]bool{}
	for _, term := range terms {
		value := term.Value.Base()
		if term.Over != nil {
			value /= term.Over.Base()
		}
		added += value
		radios[cmp.Or(string(rules.RadioOf(term.Label)), term.Label)] = true
	}
	if len(terms) < 2 || s.gaveRow && len(radios) < len(terms) && !total.matches(added) {
		return nil
	}
	return terms
}

// sumsInRows reads a row of totals under the rows that it adds.
func (r *reader) sumsInRows(s *sheet) {
	var terms []filing.Term
	next := 0
	for i := range s.Rows {
		row := &s.Rows[i]
		if next < len(s.records) && s.records[next].order == s.orders[i] {
			for ; next < len(s.records) && s.records[next].order == s.orders[i]; next++ {
				terms = append(terms, termsOf(s.records[next])...)
			}
			continue
		}
		printed := s.totalsOf(i)
		if len(printed) == 0 {
			continue
		}
		label := labelOf(row, nil)
		if cues := vocab.CuesOf(label); !cues.Has(vocab.Total) || cues.Has(vocab.Limit) && len(terms) == 0 {
			if sums := r.out.Sums; len(sums) > 0 && len(terms) == 0 {
				sums[len(sums)-1].Limit = printed[0].printed()
			}
			continue
		}
		total := printed.prefer(func(f *fact) bool { return f.Role == vocab.RoleRatio || f.Role == vocab.RoleEstimate }).prefer(func(f *fact) bool { return f.Role != vocab.RoleLimit })[0]
		sum := filing.Sum{Label: label, Terms: s.provenTerms(terms, total), Total: total.value, At: total.value.At}
		if total.Role != vocab.RoleEstimate && total.value.Unit != filing.Percent && (total.Role != vocab.RoleDensity || vocab.CuesOf(label).Has(vocab.Ratio)) && total.Role != vocab.RolePower {
			sum.Total.Unit = filing.NoUnit
		}
		r.out.Sums, terms = append(r.out.Sums, sum), nil
	}
}

// totalsOf gives the numbers of a row of totals, each in the role of its column.
func (s *sheet) totalsOf(r int) facts {
	var printed facts
	row := &s.Rows[r]
	for c := range row.Cells {
		cell := &row.Cells[c]
		if len(cell.Figures) == 0 || cell.Filled {
			continue
		}
		meaning := vocab.Meaning{Role: vocab.RoleRatio, Unit: cell.Figures[0].Unit}
		if reading := s.readings[c]; reading != nil && (slices.Contains(termRoles, reading.Role) || reading.Role == vocab.RoleLimit) {
			meaning = reading.Meaning
		} else if reading != nil && reading.Role == vocab.RolePower && !s.hasRole(termRoles...) && reading.Unit == filing.MW && cell.Figures[0].Figure.Value < 2 {
			meaning = reading.Meaning
		} else if !s.hasRole(termRoles...) && s.gaveRow || reading != nil && reading.Role.Known() && c+1 < len(row.Cells) && row.Cells[c+1].At != cell.At && len(row.Cells[c+1].Figures) > 0 {
			continue
		}
		printed = append(printed, factsOf(meaning, &cell.Figures[0], cellPlacer(cell))...)
	}
	return printed
}

// termsAbove gives the ratios of a table that a total stands right under.
func (r *reader) termsAbove(total *fact) []filing.Term {
	for _, s := range r.sheets {
		if gap := total.sentence.order - s.orders[len(s.orders)-1]; gap < 1 || gap > 2 || s.gaveSum {
			continue
		}
		var terms []filing.Term
		for _, rec := range s.records {
			terms = append(terms, termsOf(rec)...)
		}
		s.gaveSum = true
		return s.provenTerms(terms, total)
	}
	return nil
}

// sameCell reports whether two places are one cell, seen from whichever of the rows that it covers.
func sameCell(a, b filing.Place) bool {
	if a.Box == (filing.Box{}) && a.Cell == "" && a.Row == 0 {
		return a == b
	}
	a.Source, a.Offset = b.Source, b.Offset
	return a == b
}

// termsBefore gives the labelled figures that stand right above a total, if they add up to it.
func termsBefore(total *fact, before facts) []filing.Term {
	var terms []filing.Term
	added := 0.0
	for _, f := range slices.Backward(before.with(termRoles...)) {
		if f.value.Unit != total.value.Unit || f.sentence.group != total.sentence.group {
			break
		}
		terms, added = slices.Insert(terms, 0, filing.Term{Label: f.subject, Value: f.value}), added+f.base
		if len(terms) > 1 && total.matches(added) {
			return terms
		}
	}
	return nil
}

func (r *reader) isResultOfRow(value filing.Value) bool {
	return slices.ContainsFunc(r.rows, func(c *calculation) bool {
		return c.Result != nil && c.Result.Number == value.Number || c.Ratio != nil && c.Ratio.Number == value.Number
	})
}
