package recognise

import (
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
)

// heads are the cues that name a column's quantity; other words only qualify it.
const heads = vocab.Power | vocab.Frequency | vocab.Channel | vocab.Gain | vocab.Loss | vocab.Duty | vocab.Distance | vocab.Density | vocab.Field |
	vocab.Result | vocab.Limit | vocab.Ratio | vocab.Mode | vocab.Verdict | vocab.Margin | vocab.Unrelated | vocab.Tolerance

// phrases cuts a heading that has lost its columns into the headings that it may have been.
func phrases(heading string) []vocab.Label {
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
		if term.Cues.Has(vocab.Symbol) && named != 0 {
			head = 0
		}
		if head != 0 && named != 0 && !continuesPhrase(named, head, terms[lastHead].Cues, term.Cues) {
			closeAt(lastHead + 1)
		}
		if head != 0 {
			named, lastHead = named|head, i
		}
		if i+1 < len(terms) && lex.DimensionOf(term.Unit) == lex.Power && lex.DimensionOf(terms[i+1].Unit) == lex.Power && !named.Has(vocab.Power) {
			closeAt(i)
		}
		if term.Unit != filing.NoUnit && (term.Unit != lex.Numeric || named.Has(vocab.Gain) || i == start) {
			closeAt(i + 1)
		}
	}
	closeAt(len(terms))
	return withSecondLevel(found)
}

// withSecondLevel puts the lone units of a heading's second level back under the words that have none.
func withSecondLevel(all []vocab.Label) []vocab.Label {
	for _, kind := range []struct {
		dimension lex.Dimension
		cues      vocab.Cues
	}{{lex.Power, vocab.Power | vocab.TuneUp}, {lex.Gain, vocab.Gain}} {
		isLone := func(l vocab.Label) bool { return len(l.Terms) == 1 && lex.DimensionOf(l.Unit) == kind.dimension }
		var open, lone []int
		for i, phrase := range all {
			if isLone(phrase) {
				lone = append(lone, i)
			} else if phrase.Unit == filing.NoUnit && phrase.Cues.Has(kind.cues) && !phrase.Cues.Has(vocab.Density|vocab.Unrelated|vocab.Limit) {
				open = append(open, i)
			}
		}
		if len(open) == 0 || len(lone) == 0 || len(lone)%len(open) != 0 || lone[0] < open[len(open)-1] {
			continue
		}
		var mended []vocab.Label
		for i, phrase := range all {
			at := slices.Index(open, i)
			if at < 0 && !isLone(phrase) {
				mended = append(mended, phrase)
			}
			for n, unit := range lone {
				if at >= 0 && n*len(open)/len(lone) == at {
					mended = append(mended, vocab.Parse(phrase.Text+" "+all[unit].Text))
				}
			}
		}
		all = mended
	}
	return all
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
		return before.Has(vocab.Density|vocab.Field|vocab.Power|vocab.Limit) && !named.Has(vocab.Result)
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
func offerPhrases(columns []*numberColumn, heading string) {
	all := phrases(heading)
	for _, column := range columns {
		for i := range all {
			phrase := &all[i]
			before := len(column.options)
			column.offerHeading(phrase, false)
			kept := column.options[:before]
			for _, o := range column.options[before:] {
				if o.label != "" && o.Role != vocab.NoRole && (o.misprint == filing.NoUnit || phrase.Cues != 0) {
					o.phrase, o.worth = i+1, o.worth+worthPhrase
					switch {
					case o.Role == vocab.RoleIgnored && phrase.Unit == filing.NoUnit || o.isGuess && o.Role != vocab.RoleSafeDistance:
						o.worth -= 1
					case phrase.Unit != filing.NoUnit && phrase.Cues != 0:
						o.worth += worthPhrase // words with a unit all but surely head some column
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
