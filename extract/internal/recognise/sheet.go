package recognise

import (
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/layout"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
)

// sheet is a table whose columns have their readings.
type sheet struct {
	*layout.Table
	group    int
	heading  string
	headings []vocab.Label
	readings []*option
	// confirmed is set when a column of results follows from the other columns.
	confirmed bool
	// quoted is set when the table reprints the regulation.
	quoted bool
	// keys names, for a column that holds one channel or mode among several, which.
	keys []string
	// orders is each row's place among all sentences and rows, and sections the caption over it.
	orders   []int
	sections []string
	// records holds what each row prints; a row of lists or of keyed columns gives several.
	records []*record
	// lost holds the records that should have given a row and did not.
	lost                       []*record
	gaveRow, gaveSum, declares bool
}

func (s *sheet) solve(scope inputs) {
	s.heading = s.Loose + strings.Join(s.Headings, "\n")
	s.headings = make([]vocab.Label, len(s.Headings))
	for c, heading := range s.Headings {
		s.headings[c] = vocab.Parse(heading)
		label := &s.headings[c]
		onlyUnit := label.Cues&^(vocab.Linear|vocab.Max) == 0 && label.Unit != filing.NoUnit
		if c > 0 && onlyUnit && lex.DimensionOf(label.Unit) == lex.DimensionOf(s.headings[c-1].Unit) {
			s.headings[c] = vocab.Parse(withoutUnits(&s.headings[c-1]) + " " + heading)
		}
	}
	s.shareHeadingOfChannels()
	found := solve(s.Table, s.headings, scope)
	s.readings, s.confirmed = found.readings, found.confirmed
	for c, reading := range s.readings {
		if reading != nil && reading.phrase > 0 {
			s.headings[c] = vocab.Parse(reading.label)
		}
	}
	if s.Loose != "" && !s.confirmed {
		s.readAsChannels()
		s.readAsTotals()
	}
	s.keys = s.columnKeys()
}

func withoutUnits(label *vocab.Label) string {
	var words []string
	for _, term := range label.Terms {
		if term.Unit == filing.NoUnit {
			words = append(words, label.Text[term.Start:term.End])
		}
	}
	return strings.Join(words, " ")
}

func (s *sheet) readRecords() {
	for r := range s.Rows {
		if !isTotalRow(&s.Rows[r]) || s.hasPowerAndResult(r) {
			s.records = append(s.records, s.recordsOf(r)...)
		}
	}
}

func (s *sheet) role(c int) vocab.Role {
	if s.readings[c] == nil {
		return vocab.NoRole
	}
	return s.readings[c].Role
}

func (s *sheet) hasRole(roles ...vocab.Role) bool {
	return slices.ContainsFunc(s.readings, func(o *option) bool { return o != nil && slices.Contains(roles, o.Role) })
}

func (s *sheet) hasOutcome() bool {
	return s.hasRole(vocab.RoleResult, vocab.RoleDensity, vocab.RoleSafeDistance, vocab.RoleThreshold)
}

func (s *sheet) hasPowerAndResult(r int) bool {
	own := func(roles ...vocab.Role) bool {
		for c, cell := range s.Rows[r].Cells {
			if len(cell.Figures) > 0 && !cell.Filled && slices.Contains(roles, s.role(c)) && (c == 0 || cell.At != s.Rows[r].Cells[c-1].At) {
				return true
			}
		}
		return false
	}
	return s.isCombined(r) && own(vocab.RolePower) && own(vocab.RoleResult, vocab.RoleDensity, vocab.RoleThreshold)
}

// onlyAddsRatios spots a table of ratios and their sum, some of which may pass for densities where the limit is 1.
func (s *sheet) onlyAddsRatios() bool {
	return s.hasRole(vocab.RoleSum) && !s.hasRole(vocab.RolePower) &&
		!slices.ContainsFunc(s.readings, func(o *option) bool { return o != nil && o.Role.Outcome() && !o.Cues.Has(vocab.Ratio) })
}

// isProse reports whether the lines only looked like a table, and are better read as sentences.
func (s *sheet) isProse() bool {
	columns := numberColumns(s.Table)
	if s.Headless() {
		return !s.confirmed || len(columns) < 4 || !slices.ContainsFunc(columns, func(c *numberColumn) bool {
			return s.role(c.index) == vocab.RoleFrequency && c.look(s.readings[c.index].Meaning) > 0 && c.sample().High == nil
		})
	}
	if !s.confirmed && len(s.Rows) == 1 && !s.hasRole(vocab.RoleSum) && (s.Loose != "" && len(columns) < 4 && !s.namesEveryColumn() || s.Guessed && !strings.ContainsAny(s.heading, "([") && len(columns) < 3) {
		return true
	}
	withUnits := !slices.ContainsFunc(columns, func(c *numberColumn) bool { return c.sample().Unit == filing.NoUnit })
	useful := s.hasOutcome() || s.hasRole(vocab.RolePower, vocab.RoleGain, vocab.RoleRatio, vocab.RoleSum, vocab.RoleEstimate, vocab.RoleDistance, vocab.RoleLimit, vocab.RoleField)
	return withUnits && (s.Loose != "" && !s.confirmed || !useful) || !useful && (s.Guessed || s.Loose != "") && !s.isLookup()
}

// isAside reports whether the table is one row that holds only part of a calculation.
func (s *sheet) isAside() bool {
	if len(s.records) != 1 || s.hasRole(vocab.RoleSum, vocab.RoleResult, vocab.RoleDensity, vocab.RoleSafeDistance) || s.quoted {
		return false
	}
	return !s.hasRole(vocab.RolePower) || !s.hasRole(vocab.RoleThreshold)
}

// gains gives a few of the gains in the table, for other tables that print none.
func (s *sheet) gains() facts {
	var gains facts
	for _, reading := range s.readings {
		if reading != nil && reading.Role == vocab.RoleGain {
			gains = append(gains, slices.Concat(reading.samples...)...)
		}
	}
	return distinct(gains)
}

func (s *sheet) described() filing.Table {
	table := filing.Table{Group: s.group, At: s.Rows[0].At}
	for c, reading := range s.readings {
		column := filing.Column{Heading: strings.Join(strings.Fields(s.headings[c].Text), " "), Role: "label"}
		if reading != nil {
			column.Role = string(vocab.RoleIgnored)
		}
		if reading != nil && reading.Role.Known() {
			column.Role = string(reading.Role)
			if reading.Unit != lex.Numeric {
				column.Unit = reading.Unit
			}
		}
		if reading != nil || column.Heading != "" {
			table.Columns = append(table.Columns, column)
		}
	}
	return table
}

// readSheets makes declarations of the tables that feed a calculation, and then rows of the others.
func (r *reader) readSheets() {
	var calculating []*sheet
	for _, s := range r.sheets {
		switch {
		case s.quoted:
			r.quotesThresholds = r.quotesThresholds || s.isLookup()
		case s.hasOutcome() && r.isExposureTable(s) && !s.onlyAddsRatios():
			calculating = append(calculating, s)
		case !s.hasRole(vocab.RoleRatio, vocab.RoleSum, vocab.RoleEstimate):
			r.declare(s)
		}
	}
	for _, s := range calculating {
		votes := tally{}
		drafts := make([][]*draft, len(s.records))
		for i, rec := range s.records {
			drafts[i] = r.drafts(rec)
			votes.add(drafts[i])
			votes.addCompared(drafts[i], r.byRole[vocab.RoleThreshold])
		}
		for i, rec := range s.records {
			rows := r.finish(drafts[i], votes)
			r.rows, s.gaveRow = append(r.rows, rows...), s.gaveRow || len(rows) > 0
			if len(rows) == 0 {
				s.lost = append(s.lost, rec)
			}
			// A power whose result is "N/A" still counts, when the checks look for what was left out.
			if len(rows) == 0 && len(drafts[i]) == 0 && rec.facts.first(vocab.RolePower) != nil && !rec.ocr {
				r.declared = append(r.declared, rec)
			}
		}
	}
}

func (r *reader) declare(s *sheet) {
	for _, rec := range s.records {
		if isEmissionLimit(rec.facts.first(vocab.RoleThreshold)) {
			continue
		}
		last := rec.facts.last()
		limited := s.Loose != "" && vocab.CuesOf(s.Loose).Has(vocab.Limit) && !s.hasRole(vocab.RoleThreshold)
		rec.facts = rec.facts.where(func(f *fact) bool {
			return !f.Role.Outcome() && !s.isLooseGuess(f) && (!limited || f != last || !isOutputPowerLimit(f))
		})
		if len(rec.facts.with(vocab.RolePower, vocab.RoleGain, vocab.RoleDistance, vocab.RoleField, vocab.RoleTolerance)) > 0 {
			r.declared, s.declares = append(r.declared, rec), true
		}
	}
}

// isExposureTable tells a calculation from a test result that also has a value and a limit, such as output power against 30 dBm.
func (r *reader) isExposureTable(s *sheet) bool {
	if len(s.records) > 0 && isEmissionLimit(s.records[0].facts.first(vocab.RoleThreshold)) {
		return false
	}
	if s.confirmed || s.hasRole(vocab.RoleDensity, vocab.RoleSafeDistance) && s.hasRole(vocab.RolePower, vocab.RoleLimit, vocab.RoleGain, vocab.RoleDistance) && r.context.isAboutExposure {
		return true
	}
	cues := vocab.CuesOf(s.heading)
	if !r.context.isAboutExposure && !cues.Has(vocab.SAR|vocab.Exempt) && !containsAny(strings.ToLower(s.heading), "threshold", "method") {
		return false
	}
	for _, rec := range s.records {
		for _, threshold := range rec.facts.with(vocab.RoleThreshold) {
			if !isOutputPowerLimit(threshold) && threshold.value.Number > 0 || threshold.Cues.Has(vocab.SAR|vocab.Exempt) {
				return true
			}
		}
		if result := rec.facts.first(vocab.RoleResult); result != nil && (cues.Has(vocab.SAR|vocab.Exempt|vocab.Calculated|vocab.Distance) || rec.facts.first(vocab.RoleLimit) != nil && rec.facts.first(vocab.RoleLimit).base <= 7.5) {
			return true
		}
	}
	return false
}

// isCombined tells the total over a transmitter's ports, which is a calculation, from a sheet's sum of all its rows.
func (s *sheet) isCombined(r int) bool {
	for c, cell := range s.Rows[r].Cells {
		if s.role(c) == vocab.RoleFrequency && len(cell.Figures) > 0 && r > 0 {
			above := s.Rows[r-1].Cells[c].Figures
			return len(above) > 0 && within(cell.Figures[0].Figure.Value, above[0].Figure.Value, 0.1) && (!cell.Filled || r+1 < len(s.Rows) || s.hasRole(vocab.RoleDensity))
		}
	}
	return true
}

// headingWords is the same for two tables with one heading, however its words were shared out among the columns.
func (s *sheet) headingWords() string {
	return strings.Join(slices.Sorted(slices.Values(strings.Fields(s.Loose+" "+strings.Join(s.Headings, " ")))), " ")
}

// shareHeadingOfChannels gives "Low" and "High" the quantity that position has tied to "Middle" alone.
func (s *sheet) shareHeadingOfChannels() {
	for c := 1; s.Guessed && c+1 < len(s.headings); c++ {
		middle := &s.headings[c]
		quantity, _, found := strings.Cut(middle.Text, "Mid")
		for _, side := range []int{c - 1, c + 1} {
			if label := &s.headings[side]; found && middle.Unit != filing.NoUnit && label.Unit == filing.NoUnit && positionOf(label) != "" {
				*label = vocab.Parse(quantity + label.Text)
			}
		}
	}
}
