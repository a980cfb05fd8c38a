package recognise

import (
	"math"
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
)

// heads are the cues that name a column's quantity; other words only qualify it.
const heads = vocab.Power | vocab.Frequency | vocab.Channel | vocab.Gain | vocab.Loss | vocab.Duty | vocab.Distance | vocab.Density | vocab.Field |
	vocab.Result | vocab.Limit | vocab.Ratio | vocab.Mode | vocab.Verdict | vocab.Margin | vocab.Unrelated | vocab.Tolerance

// phrases cuts a heading that has lost its columns into the headings that it may have been.
// A fine cut also parts the names of powers and limits that follow one another.
func phrases(heading string, fine bool) []vocab.Label {
	terms := vocab.Parse(heading).Terms
	var found []vocab.Label
	start, lastHead := 0, -1
	var named vocab.Cues
	closeAt := func(end int) {
		if end > start {
			found = append(found, vocab.Parse(heading[terms[start].Start:terms[end-1].End]))
		}
		start, lastHead, named = end, -1, 0
	}
	for i, term := range terms {
		head := term.Cues & heads
		if term.Cues.Has(vocab.Symbol) && named&^vocab.Mode != 0 && (head == named&head || !strings.Contains(heading[terms[i-1].End:term.Start], "\n")) {
			head = 0
		}
		if term.Word == "value" && i > 0 && terms[i-1].Word == "limit" {
			head = 0
		}
		if term.Cues.Has(vocab.TuneUp|vocab.Nominal) && named != 0 {
			head |= vocab.Power * vocab.Cues(boolRank(head == 0))
		}
		if fine && i > start && opensAnother(heading, terms[start:i], term) {
			closeAt(i)
			head = term.Cues & heads
		}
		if head != 0 && named != 0 && (!continuesPhrase(named, head, terms[lastHead].Cues, term.Cues) || opensLine(heading, terms[lastHead], terms[lastHead+1])) {
			closeAt(lastHead + 1)
		}
		if head != 0 {
			named, lastHead = named|head, i
		}
		if lex.DimensionOf(term.Unit) == lex.Length && named == vocab.Power && i-1 > start && terms[i-1].Cues.Has(vocab.Distance) {
			closeAt(i - 1) // "Power to antenna R (cm)" is two headings
		}
		if opensSecondLevel(terms[i:], named) {
			closeAt(i)
		}
		if term.Unit != filing.NoUnit && (term.Unit != lex.Numeric || named.Has(vocab.Gain) || i == start) {
			closeAt(i + 1)
		}
	}
	closeAt(len(terms))
	return withSecondLevel(withResultsAndLimits(found))
}

// withResultsAndLimits puts a second level of "Result Limit Result Limit" back under the quantities that it parts in two.
func withResultsAndLimits(all []vocab.Label) []vocab.Label {
	is := func(i int, cue vocab.Cues) bool { return len(all[i].Terms) == 1 && all[i].Cues == cue }
	end := len(all)
	for end > 2 && is(end-2, vocab.Result) && is(end-1, vocab.Limit) {
		end -= 2
	}
	first := end - (len(all)-end)/2
	if end-first < 2 || first < 0 || slices.ContainsFunc(all[first:end], func(l vocab.Label) bool { return l.Unit == filing.NoUnit }) {
		return all
	}
	// A title over all these quantities heads no column of its own.
	parted := slices.DeleteFunc(slices.Clone(all[:first]), func(l vocab.Label) bool { return l.Unit == filing.NoUnit && l.Cues.Has(vocab.Result) })
	for _, quantity := range all[first:end] {
		parted = append(parted, quantity, vocab.Parse("Limit of "+quantity.Text))
	}
	return parted
}

// withSecondLevel puts the lone units of a heading's second level back under the words that have none:
// in order, one or several to a phrase.
func withSecondLevel(all []vocab.Label) []vocab.Label {
	isLone := func(l vocab.Label) bool { return len(l.Terms) == 1 && l.Unit != filing.NoUnit }
	first := len(all)
	for first > 0 && (isLone(all[first-1]) || all[first-1].Cues.Has(vocab.Verdict) && all[first-1].Unit == filing.NoUnit) {
		first--
	}
	units := slices.DeleteFunc(slices.Clone(all[first:]), func(l vocab.Label) bool { return !isLone(l) })
	words := all[:first]
	if len(units) == 0 || len(words) == 0 {
		return all
	}
	// Beside a result the limit is a plain number, and units of power cannot be its.
	plainLimit := slices.ContainsFunc(words, func(l vocab.Label) bool { return l.Unit == filing.NoUnit && l.Cues.All(vocab.Calculated|vocab.Result) })
	suits := func(p, u int) float64 {
		if plainLimit && lex.DimensionOf(units[u].Unit) == lex.Power && !words[p].Cues.Has(vocab.Power|vocab.TuneUp|vocab.Nominal) {
			return 0
		}
		return suitsUnit(&words[p], units[u].Unit)
	}
	// best[u][p] is the worth of placing the units from u on, when unit u goes under phrase p.
	best := make([][]float64, len(units)+1)
	next := make([][]int, len(units))
	best[len(units)] = make([]float64, len(words))
	for u := len(units) - 1; u >= 0; u-- {
		best[u], next[u] = make([]float64, len(words)), make([]int, len(words))
		for p := range words {
			rest := math.Inf(-1)
			for q := p; q < len(words); q++ {
				worth := best[u+1][q]
				if q == p && u+1 < len(units) {
					worth -= 0.6 + float64(boolRank(units[u].Unit == units[u+1].Unit || lex.DimensionOf(units[u].Unit) != lex.DimensionOf(units[u+1].Unit)))
				}
				if worth > rest {
					rest, next[u][p] = worth, q
				}
			}
			best[u][p] = suits(p, u) + rest
		}
	}
	under := make([][]vocab.Label, len(words))
	var left []vocab.Label
	for u, p := 0, slices.Index(best[0], slices.Max(best[0])); u < len(units); u, p = u+1, next[u][p] {
		if suits(p, u) > 0 {
			under[p] = append(under[p], vocab.Parse(words[p].Text+" "+units[u].Text))
		} else {
			left = append(left, units[u])
		}
	}
	var mended []vocab.Label
	for p := range words {
		if mended = append(mended, under[p]...); len(under[p]) == 0 {
			mended = append(mended, words[p])
		}
	}
	return append(mended, left...)
}

// suitsUnit is 1 where a phrase that has no unit names a quantity of this one, and less where it only may.
func suitsUnit(phrase *vocab.Label, unit filing.Unit) float64 {
	role := phrase.Meaning(filing.NoUnit).Role
	dimension := lex.DimensionOf(unit)
	switch units := unitsOf(role); {
	case phrase.Unit != filing.NoUnit:
	case role == vocab.RoleLimit || role == vocab.RoleResult:
		if dimension == lex.Density || dimension == lex.Power && !phrase.Cues.Has(vocab.SAR) || phrase.Cues.Has(vocab.Power) {
			return 0.35 + 0.5*float64(boolRank(role == vocab.RoleLimit))
		}
	case role == vocab.RoleTolerance:
		return float64(boolRank(unit == filing.DB || unit == filing.DBm))
	case slices.Contains(units, unit), len(units) > 0 && dimension != lex.Other && lex.DimensionOf(units[0]) == dimension:
		return 1
	}
	return 0
}

// continuesPhrase reports whether a word that names a quantity goes on from the words before it.
func continuesPhrase(named, head, before, word vocab.Cues) bool {
	switch {
	case named.Has(vocab.Mode | vocab.Verdict | vocab.Channel | vocab.Unrelated):
		return false
	case head == vocab.Power:
		// "Conducted power", "Output power" and "Threshold ERP" are one; "Power" after "Power" opens another.
		return named&^(vocab.Power|vocab.Limit|vocab.Tolerance) == 0
	case head == vocab.Density:
		return before.Has(vocab.Power|vocab.Limit) || named == vocab.Density && !word.Has(vocab.Symbol)
	case head.Has(vocab.Limit):
		return before.Has(vocab.Density|vocab.Field|vocab.Power|vocab.Limit|vocab.TuneUp) && !named.Has(vocab.Result)
	case head == vocab.Result:
		return before.Has(vocab.Result|vocab.Density) || before.Has(vocab.Limit|vocab.Power) && !named.Has(vocab.Result) && named != vocab.Limit
	case head == vocab.Tolerance, head == vocab.Unrelated:
		return named == vocab.Power
	case head == vocab.Ratio:
		return before.Has(vocab.Density)
	}
	return head == named && head != vocab.Frequency
}

// offerPhrases lets each column take any phrase of a loose heading that its values suit.
func offerPhrases(columns []*numberColumn, all []vocab.Label) {
	for _, column := range columns {
		for i := range all {
			phrase := &all[i]
			if column.sample().Plus != nil && (hasUnitOf(phrase, lex.Frequency) || hasUnitOf(phrase, lex.Length)) {
				continue
			}
			before := len(column.options)
			column.offerHeading(phrase, false)
			kept := column.options[:before]
			for _, o := range column.options[before:] {
				if o.label != "" && o.Role != vocab.NoRole && (o.misprint == filing.NoUnit || phrase.Cues != 0 && !column.isOtherDensityUnit(o)) {
					o.phrase, o.worth = i+1, o.worth+worthPhrase
					switch {
					case o.Role == vocab.RoleIgnored && phrase.Unit == filing.NoUnit || o.isGuess && o.Role != vocab.RoleSafeDistance:
						o.worth -= 1
					case phrase.Unit != filing.NoUnit && phrase.Cues != 0:
						// Words with a unit all but surely head some column, and no arithmetic will speak for a margin.
						o.worth += worthPhrase + worthDerived*float64(boolRank(phrase.Cues.Has(vocab.Margin)))
					}
					kept = append(kept, o)
				}
			}
			column.options = kept
			// A second level of units may have come to rest after a limit that has none.
			if phrase.Cues.Has(vocab.Limit) && lex.DimensionOf(phrase.Unit) == lex.Power {
				column.offer(option{Meaning: vocab.Meaning{Role: vocab.RoleLimit, Cues: phrase.Cues}, phrase: i + 1, label: phrase.Text})
			}
		}
		column.offerUnnamed(costUnnamed)
		column.offerRadiated()
	}
}

// inOrder gives each column the phrase that suits it best, keeping the order of both.
func inOrder(columns []*numberColumn) []*option {
	type path struct {
		worth   float64
		options []*option
	}
	paths := map[int]path{0: {}}
	for _, column := range columns {
		next := map[int]path{}
		for last := range maxPhrase(columns) + 1 {
			from, reached := paths[last]
			for _, o := range column.options {
				if !reached || o.phrase > 0 && o.phrase <= last {
					continue
				}
				key := max(last, o.phrase)
				// Of equal readings the later phrase wins: a heading opens with the columns of words.
				worth := from.worth + o.worth + 1e-4*float64(o.phrase)
				if best, seen := next[key]; !seen || worth > best.worth {
					next[key] = path{worth, append(from.options[:len(from.options):len(from.options)], o)}
				}
			}
		}
		paths = next
	}
	best := path{worth: -1e9}
	for last := range maxPhrase(columns) + 1 {
		if p, reached := paths[last]; reached && p.worth > best.worth {
			best = p
		}
	}
	return best.options
}

func maxPhrase(columns []*numberColumn) int {
	most := 0
	for _, column := range columns {
		for _, o := range column.options {
			most = max(most, o.phrase)
		}
	}
	return most
}

// opensLine reports whether a new line starts with a capital after a word that completes the name of a power.
func opensLine(heading string, last, next vocab.Term) bool {
	complete := last.Word == "power" || last.Cues.Has(vocab.EIRP|vocab.ERP|vocab.Tolerance) || last.Word == "limit" || last.Cues.Has(vocab.Limit) && !next.Cues.Has(vocab.Power)
	return complete && strings.Contains(heading[last.End:next.Start], "\n") && heading[next.Start] < 'a' && !next.Cues.Has(vocab.Density|vocab.Unrelated|vocab.Including) && next.Word != "w"
}

// opensSecondLevel reports whether the terms start with a run of units that cannot all be the current phrase's.
func opensSecondLevel(terms []vocab.Term, named vocab.Cues) bool {
	run := 0
	for run < len(terms) && terms[run].Unit != filing.NoUnit {
		run++
	}
	if run < 2 {
		return false
	}
	first := lex.DimensionOf(terms[0].Unit)
	mixed := slices.ContainsFunc(terms[:run], func(t vocab.Term) bool { return lex.DimensionOf(t.Unit) != first })
	ownUnit := first == lex.Density && named.Has(vocab.Density|vocab.Limit) || first == lex.Length && named.Has(vocab.Distance)
	return first == lex.Power && !named.Has(vocab.Power) || mixed && !ownUnit
}

// opensAnother reports whether a word with a capital opens a new name after words that are one already.
func opensAnother(heading string, before []vocab.Term, word vocab.Term) bool {
	last := before[len(before)-1]
	if len(before) > 1 && last.Cues == 0 && strings.HasSuffix(heading[:last.Start], "(") {
		last = before[len(before)-2] // a remark such as "(Pk)"
	}
	complete := slices.Contains([]string{"power", "pwr", "po", "pout"}, last.Word) || last.Cues.Has(vocab.EIRP|vocab.ERP|vocab.Tolerance) || last.Cues.Has(vocab.TuneUp) && word.Cues.Has(vocab.Max) && len(before) == 1
	opening := vocab.Limit | vocab.ExposureWord | vocab.EIRP | vocab.ERP | vocab.TuneUp | vocab.Max | vocab.Measured | vocab.Nominal | vocab.Conducted
	return complete && (heading[word.Start] < 'a' && word.Cues.Has(opening|vocab.Field|vocab.Density) && word.Word != "density" || word.Word == "max")
}
