package recognise

import (
	"math"
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/layout"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
)

// maxSearchedColumns bounds the search; a wider table is read by its headings alone.
const maxSearchedColumns = 40

// solver looks for the reading of all columns that has the most evidence for it.
type solver struct {
	columns []*numberColumn
	// scope holds what the prose says of gain, distance and frequency, for rows that print none.
	scope inputs
	// unstated holds the frequencies to try for a row that prints none.
	unstated  []float64
	needsGain bool
	// units lists every unit that the heading prints.
	units  []filing.Unit
	rows   int
	row    facts
	limits map[limitQuestion]bool
}

// solution is the reading of each column by its index, with the evidence for it.
type solution struct {
	readings []*option
	worth    float64
	// confirmed is set when arithmetic confirms a result.
	confirmed bool
}

// solve reads a table's columns. A loose heading is cut in two ways, and the finer must do clearly better.
func solve(table *layout.Table, headings []vocab.Label, scope inputs) solution {
	coarse := phrases(table.Loose, false)
	best := solveWith(table, headings, coarse, scope)
	if fine := phrases(table.Loose, true); !slices.EqualFunc(fine, coarse, func(a, b vocab.Label) bool { return a.Text == b.Text }) {
		if rival := solveWith(table, headings, fine, scope); rival.worth > best.worth+1 {
			return rival
		}
	}
	return best
}

func solveWith(table *layout.Table, headings, phrases []vocab.Label, scope inputs) solution {
	loose := table.Loose != "" || table.Headless()
	s := solver{columns: numberColumns(table), scope: scope, rows: sampledRows, limits: map[limitQuestion]bool{}}
	whole := vocab.Parse(table.Loose + strings.Join(table.Headings, " "))
	for _, column := range s.columns {
		column.whole = &whole
	}
	if loose {
		offerPhrases(s.columns, phrases)
	} else {
		doubtful := table.Guessed && slices.ContainsFunc(s.columns, func(c *numberColumn) bool { return isDoubtful(&headings[c.index], c) })
		for _, column := range s.columns {
			column.offerHeading(&headings[column.index], doubtful)
		}
	}
	s.takeScope(table, &whole)
	s.takeSamples(headings)
	if table.Loose == "" {
		s.trustUnits(inOrder(s.columns))
	}
	chosen, found := inOrder(s.columns), solution{readings: make([]*option, len(table.Headings))}
	if len(s.columns) <= maxSearchedColumns {
		chosen, found.worth, found.confirmed = s.search(chosen, loose)
	}
	for i, column := range s.columns {
		found.readings[column.index] = chosen[i]
	}
	s.findMaximum(chosen)
	s.shareTraits(chosen)
	if table.Loose != "" {
		partPowerFromEIRP(chosen)
	}
	return found
}

// takeScope settles which inputs a row may take from outside its columns.
func (s *solver) takeScope(table *layout.Table, whole *vocab.Label) {
	if !slices.ContainsFunc(s.columns, (*numberColumn).looksLikeFrequency) || table.Loose == "" && !whole.Cues.Has(vocab.Frequency) {
		s.unstated = slices.Concat(s.scope.frequencies, usualChannels)
	}
	if labelled := labelFacts(&table.Rows[0], &record{}).with(vocab.RoleFrequency); len(labelled) > 0 {
		s.unstated = slices.Concat(labelled[0].edges(), s.unstated, usualChannels)
	}
	// An input that the heading names must come from its column, or leaving a column out would explain a slip away.
	if hasUnitOf(whole, lex.Length) {
		s.scope.distances = nil
	}
	for _, term := range whole.Terms {
		if term.Unit != filing.NoUnit {
			s.units = append(s.units, term.Unit)
		}
	}
	s.needsGain = hasUnitOf(whole, lex.Gain)
}

func (s *solver) takeSamples(headings []vocab.Label) {
	nowhere := func(int, int) filing.Place { return filing.Place{} }
	for _, column := range s.columns {
		s.rows = min(s.rows, len(column.tokens))
		for _, o := range column.options {
			o.samples = make([]facts, len(column.tokens))
			label := &headings[column.index]
			if o.phrase > 0 && o.Role == vocab.RoleDensity {
				phrase := vocab.Parse(o.label)
				label = &phrase
			}
			for i, token := range column.tokens {
				if token != nil && o.Role.Known() {
					o.samples[i] = factsOf(o.Meaning, token, nowhere)
				}
				for _, f := range o.samples[i] {
					f.column, f.at = column.index, headingDistance(label, nowhere)
				}
			}
			o.mostEarned = o.mostEarnable()
		}
	}
}

// search gives the best reading that can be reached from the headings' own, and from each formula that holds.
func (s *solver) search(chosen []*option, loose bool) ([]*option, float64, bool) {
	best, confirmed := s.climb(chosen)
	if confirmed && !loose {
		return chosen, best, true
	}
	for _, from := range s.seeds() {
		rival := s.start(from)
		if rival == nil {
			continue
		}
		if worth, holds := s.climb(rival); worth > best+1e-6 {
			chosen, best, confirmed = rival, worth, holds
		}
	}
	return chosen, best, confirmed
}

// climb improves a reading by changing one column, or two, until nothing helps.
func (s *solver) climb(chosen []*option) (best float64, confirmed bool) {
	best, confirmed = s.weigh(chosen, math.Inf(-1))
	try := func(i int, first *option, j int, second *option) bool {
		wasFirst, wasSecond := chosen[i], chosen[j]
		chosen[j], chosen[i] = second, first
		if worth, holds := s.weigh(chosen, best); worth > best+1e-6 {
			best, confirmed = worth, holds
			return true
		}
		chosen[j], chosen[i] = wasSecond, wasFirst
		return false
	}
	for improved := true; improved; {
		improved = false
		for i, column := range s.columns {
			for _, o := range column.options {
				improved = o != chosen[i] && try(i, o, i, o) || improved
			}
		}
		for i := 0; i < len(s.columns) && !improved; i++ {
			for j := i + 1; j < len(s.columns); j++ {
				for _, first := range s.columns[i].options {
					for _, second := range s.columns[j].options {
						if first != chosen[i] && second != chosen[j] && worthTrying(first, second, chosen[i], chosen[j], j-i) {
							improved = try(i, first, j, second) || improved
						}
					}
				}
			}
		}
	}
	return best, confirmed
}

// worthTrying picks the changes of two columns that one change alone cannot start.
func worthTrying(first, second, wasFirst, wasSecond *option, apart int) bool {
	handsOver := first.phrase > 0 && first.phrase == wasSecond.phrase && first.Role == wasSecond.Role || second.phrase > 0 && second.phrase == wasFirst.phrase && second.Role == wasFirst.Role
	twins := apart == 1 && first.Role == second.Role && first.Unit.Logarithmic() != second.Unit.Logarithmic()
	paired := first.Unit == second.Unit && (first.Role == vocab.RoleDensity && second.Role == vocab.RoleLimit || first.Role == vocab.RoleLimit && second.Role == vocab.RoleDensity)
	safe := first.Role == vocab.RoleLimit && second.Role == vocab.RoleSafeDistance || first.Role == vocab.RoleSafeDistance && second.Role == vocab.RoleLimit
	return handsOver || twins || paired || safe
}

// shareTraits lets a power whose heading is only a unit take the meaning of the neighbour that it converts.
func (s *solver) shareTraits(chosen []*option) {
	const traits = vocab.Power | vocab.TuneUp | vocab.Nominal | vocab.Measured | vocab.Tolerance | vocab.Total | vocab.Higher
	for i, o := range chosen {
		for _, j := range []int{i - 1, i + 1} {
			if j < 0 || j == len(chosen) || o.Role != vocab.RolePower || chosen[j].Role != vocab.RolePower || o.Cues.Has(traits&^vocab.Power) || o.Kind != filing.Conducted {
				continue
			}
			twin := chosen[j]
			ours, theirs := o.samples[0], twin.samples[0]
			if twin.Unit.Logarithmic() != o.Unit.Logarithmic() && len(ours) == 1 && len(theirs) == 1 && (!o.Cues.Has(traits) && j < i || sameQuantity(ours[0], theirs[0])) {
				o.Kind, o.Stage, o.Cues = twin.Kind, twin.Stage, o.Cues|twin.Cues
			}
		}
	}
}

// headingDistance gives the distance in a heading such as "Power density at 20 cm".
func headingDistance(heading *vocab.Label, place placer) *fact {
	for i := range heading.Quantities {
		if token := &heading.Quantities[i]; lex.DimensionOf(token.Unit) == lex.Length && token.High == nil {
			return newFact(vocab.Meaning{Role: vocab.RoleDistance, Unit: token.Unit}, newValue(token.Figure, token.Unit, place))
		}
	}
	return nil
}

// usualChannels cover, within the slack of reading, the bands that exhibits most often leave unnamed.
var usualChannels = []float64{2412, 2441, 2470, 5200, 5290, 5500, 5700, 5800}

// findMaximum takes a power for the tune-up maximum, whatever its heading, where it is nominal plus tolerance in most rows.
func (s *solver) findMaximum(chosen []*option) {
	for i, o := range chosen {
		if o.Role != vocab.RolePower || o.Stage != filing.Unstated || o.Kind != filing.Conducted {
			continue
		}
		sums := 0
		for r := range s.rows {
			var before facts
			for _, other := range chosen[:i] {
				before = append(before, other.samples[r]...)
			}
			tolerance := before.first(vocab.RoleTolerance)
			sums += boolRank(tolerance != nil && len(o.samples[r]) == 1 && slices.ContainsFunc(before.with(vocab.RolePower), func(nominal *fact) bool {
				return nominal.Stage != filing.Maximum && tolerance.base != 1 && o.samples[r][0].matches(nominal.base*tolerance.toleranceFactor())
			}))
		}
		if 2*sums >= s.rows && sums > 0 {
			o.Stage, o.Cues = filing.Maximum, o.Cues|vocab.TuneUp
		}
	}
}

func hasUnitOf(label *vocab.Label, dimension lex.Dimension) bool {
	return slices.ContainsFunc(label.Terms, func(t vocab.Term) bool { return lex.DimensionOf(t.Unit) == dimension })
}

// trustUnits takes the other units off offer for each power that, read as its heading says, follows from the rest.
func (s *solver) trustUnits(printed []*option) {
	for i, column := range s.columns {
		follows := 0
		for r := range s.rows {
			s.row = s.row[:0]
			for _, o := range printed {
				s.row = append(s.row, o.samples[r]...)
			}
			in, own := s.inputs(), printed[i].samples[r]
			follows += boolRank(len(own) > 0 && own[0].Role == vocab.RolePower && in.derives(own[0], true))
		}
		if 2*follows > s.rows {
			column.options = slices.DeleteFunc(column.options, func(o *option) bool { return o.misprint != filing.NoUnit })
		}
	}
}
