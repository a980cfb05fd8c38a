package recognise

import (
	"rfaudit/extract/internal/layout"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
	"slices"
)

func (r *reader) unreadInSheet(s *sheet) {
	first := &s.Rows[0]
	switch {
	case s.quoted:
	case s.gaveRow:
		for _, rec := range s.lost {
			if own := rec.facts.where(func(f *fact) bool { return !f.shared }); !s.isBlankResult(rec) && (len(own) > 1 || modeNamed(rec.at.Source) != "") {
				r.unread("a row of a calculation table whose power or result could not be read", rec.at.Source, rec.at, rec.ocr)
			}
		}
		for _, line := range s.Strays {
			r.unread("a line in a calculation table that fits none of its columns", line.Text, line.At, line.OCR)
		}
		if s.isWiderThanItsHeading() {
			r.unread("a table with more columns than its heading names: rows may have run together", first.At.Source, first.At, s.OCR)
		}
	case s.gaveSum, r.onlyRestates(s):
	case len(s.lost) > 0 && !r.onlyLimits(s):
		r.unread("a table of results whose powers could not be found", first.At.Source, first.At, s.OCR)
	case r.context.isAboutExposure && (s.promisesCalculation() || r.isUnreadVerdict(s)):
		r.unread("a table headed like a calculation whose columns could not be told apart", first.At.Source, first.At, s.OCR)
	}
}

// isBlankResult reports whether the row itself says that it has no result: with "N/A", or as one port of a MIMO total.
func (s *sheet) isBlankResult(rec *record) bool {
	at, _ := slices.BinarySearch(s.orders, rec.order)
	port := isPortRow(rec)
	for c, cell := range s.Rows[at].Cells {
		blank := cell.Text == "" || cell.Filled
		if s.role(c).Outcome() && (blank && !port || !blank && !layout.IsPlaceholder(cell.Text) && s.keys[c] == "") {
			return false
		}
	}
	return true
}

func isPortRow(rec *record) bool { return vocab.CuesOf(rec.label).Has(vocab.Antenna | vocab.Port) }

// onlyRestates reports whether every result in a table is that of a row read elsewhere.
func (r *reader) onlyRestates(s *sheet) bool {
	found := false
	for _, rec := range s.records {
		for _, f := range rec.facts.with(vocab.RoleResult, vocab.RoleDensity, vocab.RoleSafeDistance) {
			if found = true; !r.repeatsResult(f) {
				return false
			}
		}
	}
	return found || len(r.rows) > 0 && s.hasRole(vocab.RoleRatio, vocab.RoleEstimate) && !s.hasRole(vocab.RolePower)
}

// onlyLimits reports whether a table lists limits for rows that stand elsewhere.
func (r *reader) onlyLimits(s *sheet) bool {
	if s.hasRole(vocab.RolePower) {
		return false
	}
	for _, rec := range s.records {
		in := inputsOf(rec.facts)
		for _, f := range rec.facts.with(vocab.RoleResult, vocab.RoleDensity, vocab.RoleSafeDistance) {
			if f.Role != vocab.RoleDensity || !in.isSomeLimit(f.as(vocab.RoleLimit)) {
				return false
			}
		}
	}
	return true
}

func (s *sheet) promisesCalculation() bool {
	label := vocab.Parse(s.heading)
	density := slices.ContainsFunc(label.Terms, func(t vocab.Term) bool { return lex.IsPerArea(t.Unit) })
	named := label.Cues.Has(vocab.SAR|vocab.Exempt|vocab.Calculated|vocab.Ratio) && label.Cues.Has(vocab.Limit|vocab.Result|vocab.Calculated) || label.HasWord("threshold", "thresholds")
	unplaced := slices.ContainsFunc(s.readings, func(o *option) bool {
		return o != nil && (o.Role == vocab.NoRole || o.Role == vocab.RoleLimit || o.Role == vocab.RoleRatio)
	})
	if label.Cues.All(vocab.Calculated|vocab.Result) && s.hasRole(vocab.RoleDistance) && len(s.Rows) > 1 {
		return true
	}
	return (density || named && (unplaced || len(numberColumns(s.Table)) < 3)) && label.Cues.Has(vocab.Power|vocab.TuneUp) && (s.hasRole(vocab.RolePower) || len(numberColumns(s.Table)) > 3)
}

// isUnreadVerdict spots a row that answers whether a power is exempt, and whose power no calculation has taken.
func (r *reader) isUnreadVerdict(s *sheet) bool {
	label := vocab.Parse(s.heading)
	if !label.Cues.Has(vocab.Exempt|vocab.SAR) || !hasUnitOf(&label, lex.Power) || len(numberColumns(s.Table)) < 4 {
		return false
	}
	answered := slices.ContainsFunc(s.Rows[0].Cells, func(cell layout.Cell) bool { _, isAnswer := excessIn(cell.Text, 0); return isAnswer })
	return answered && !slices.ContainsFunc(s.records, func(rec *record) bool {
		return slices.ContainsFunc(rec.facts, func(f *fact) bool { return f.consumed && f.Role == vocab.RolePower })
	})
}

// isWiderThanItsHeading spots a row that has taken in the next: a second column of channels that no heading names.
func (s *sheet) isWiderThanItsHeading() bool {
	if s.Loose == "" {
		return false
	}
	var first *numberColumn
	for _, column := range numberColumns(s.Table) {
		if first == nil && s.role(column.index) == vocab.RoleFrequency {
			first = column
		} else if first != nil && column.index > first.index+2 && column.sample().Figure.Step == first.sample().Figure.Step &&
			!s.role(column.index).Outcome() && within(column.sample().Figure.Value, first.sample().Figure.Value, 0.035) && first.sample().Figure.Step != 0.01 {
			return true
		}
	}
	return false
}
