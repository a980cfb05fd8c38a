package rows

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/relation"
	"rfaudit/extract/internal/reading/vocab"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

// statement is a fact that may serve a row outside its own record.
type statement struct {
	*fact.Fact
	record  *fact.Record
	subject subject
}

// stated holds such facts by role, in the order of the document.
type stated map[vocab.Role][]statement

// subject is the radio that a fact or a record is about, as far as its words and its frequency tell.
type subject struct {
	words   []string
	section string
	radios  []rules.Radio
	// bands is empty where the frequency is unknown. exact is the frequency of a single channel, or 0.
	bands []interval.Interval
	exact float64
}

func statedIn(records []fact.Record, quoted fact.List) stated {
	s := stated{}
	for i := range records {
		record := &records[i]
		if record.Table > 0 && len(record.Facts.Outcomes()) > 0 && len(record.Facts.With(vocab.RolePower)) > 0 {
			continue
		}
		var ofLine subject
		if record.Table > 0 {
			ofLine = subjectOf(record.Label, record.Section, record.Facts.With(vocab.RoleFrequency).Last())
		}
		for at, f := range record.Facts {
			if record.Table > 0 && f.Basis == fact.Guessed && f.Role == vocab.RoleFrequency && len(record.Facts.With(vocab.RolePower)) == 0 {
				continue
			}
			about := ofLine
			if record.Table == 0 && !f.Role.Outcome() {
				about = subjectOf(f.Subject, record.Section, qualifier(record.Facts, at))
				if f.Role == vocab.RoleDistance && f.Subject == "" {
					about = subject{section: record.Section} // it may be the whole device's
				}
			}
			s[f.Role] = append(s[f.Role], statement{f, record, about})
		}
	}
	for _, f := range quoted {
		s[f.Role] = append(s[f.Role], statement{Fact: f})
	}
	for _, list := range s {
		slices.SortStableFunc(list, func(a, b statement) int { return a.Token - b.Token })
	}
	return s
}

// qualifier gives the frequency that says which radio a gain is for, as in "2.0 dBi (2.4 GHz)" and "800 MHz: 0.8 dBi".
func qualifier(facts fact.List, at int) *fact.Fact {
	f := facts[at]
	if f.Role != vocab.RoleGain && f.Role != vocab.RoleLimit {
		return nil
	}
	if at+1 < len(facts) && facts[at+1].Role == vocab.RoleFrequency && facts[at+1].Token-f.Token == 2 && facts[at+1].Value.At.Line == f.Value.At.Line {
		return facts[at+1]
	}
	if at > 0 && facts[at-1].Role == vocab.RoleFrequency && f.Token-facts[at-1].Token <= 2 {
		return facts[at-1]
	}
	return nil
}

func subjectOf(label, section string, frequency *fact.Fact) subject {
	s := subject{words: strings.Fields(strings.ToLower(label)), section: section}
	name := label
	if s.radios = rules.RadiosOf(label); len(s.radios) == 0 {
		name = section + " " + label
		s.radios = rules.RadiosOf(name)
	}
	if frequency != nil {
		band := rangeOf(frequency)
		if frequency.High == nil && frequency.Value.Step*frequency.Value.Unit.ToBase(1) < 50 && math.Mod(frequency.Value.Base(), 100) != 0 {
			s.exact = frequency.Value.Base()
		}
		s.bands = []interval.Interval{band.Widen(0.09)}
		return s
	}
	for _, band := range rules.BandsOf(name) {
		s.bands = append(s.bands, interval.Interval{Lo: band.LowMHz, Hi: band.HighMHz})
	}
	if lower := strings.ToLower(name); len(s.bands) == 0 && strings.Contains(lower, "2.4") {
		s.bands = []interval.Interval{{Lo: 2400, Hi: 2500}}
	} else if len(s.bands) == 0 && (strings.Contains(lower, "5g") || strings.Contains(lower, "5 g")) {
		s.bands = []interval.Interval{{Lo: 5150, Hi: 5900}}
	}
	return s
}

// rangeOf gives what a frequency stands for: a channel, or a band.
func rangeOf(f *fact.Fact) interval.Interval {
	if f.High != nil {
		return interval.Interval{Lo: f.Value.Base(), Hi: f.High.Base()}
	}
	if f.Value.Step*f.Value.Unit.ToBase(1) >= 50 {
		return interval.Point(f.Value.Base())
	}
	return relation.InputOf(&f.Value)
}

// unrelated is the kinship of facts about different radios.
const unrelated = -20

// kinship says how surely two subjects are the same radio.
func (s subject) kinship(other subject) float64 {
	kinship := 0.0
	if len(s.radios) > 0 && len(other.radios) > 0 {
		if !slices.ContainsFunc(s.radios, func(r rules.Radio) bool { return slices.Contains(other.radios, r) }) {
			return unrelated
		}
		kinship += 4
	}
	if len(s.bands) > 0 && len(other.bands) > 0 {
		if !slices.ContainsFunc(s.bands, func(a interval.Interval) bool { return slices.ContainsFunc(other.bands, a.Overlaps) }) {
			return unrelated
		}
		kinship += 2
	}
	if s.exact > 0 && s.exact == other.exact {
		kinship += 3
	}
	shared := 0
	for _, word := range s.words {
		if slices.Contains(other.words, word) {
			shared++
		}
	}
	if shared > 0 {
		kinship += 4 * float64(shared) / float64(max(len(s.words), len(other.words)))
	}
	if s.section != "" && s.section == other.section {
		kinship += 2
	}
	return kinship
}

const (
	// searched is how many statements on either side of a row are weighed, and offered how many of them arithmetic may choose from.
	searched = 60
	offered  = 4
)

// offers lists the statements that may supply a role, the likeliest first. Those about another radio are never among them.
func (s stated) offers(role vocab.Role, d *draft, accept func(statement) bool) []choice {
	list := s[role]
	at, _ := slices.BinarySearchFunc(list, d.outcome.Token, func(st statement, token int) int { return st.Token - token })
	var offers []choice
	for i := max(at-searched, 0); i < min(at+searched/4, len(list)); i++ {
		st := list[i]
		if st.record == d.record || !accept(st) {
			continue
		}
		worth := d.subject.kinship(st.subject)
		if worth == unrelated {
			continue
		}
		if i < at {
			worth -= math.Log2(float64(at-i)) / 2
		} else {
			worth -= 1.2 + math.Log2(float64(i-at+1))/2
		}
		if st.Quoted {
			worth -= 6
		}
		if st.High != nil || st.Role == vocab.RoleDistance && st.Value.Base() == 50 {
			worth -= 1.5 // a band says less than a channel, and 50 mm is mostly the rule's
		}
		offers = append(offers, choiceOf(st.Fact, worth))
		offers[len(offers)-1].stated, offers[len(offers)-1].from = true, st.record
	}
	slices.SortStableFunc(offers, func(a, b choice) int { return cmp.Compare(b.worth, a.worth) })
	var distinct []choice
	for _, offer := range offers {
		if len(distinct) < offered && !slices.ContainsFunc(distinct, func(c choice) bool { return c.value == offer.value }) {
			distinct = append(distinct, offer)
		}
	}
	for i := len(distinct) - 1; i >= 0; i-- {
		distinct[i].worth = max(distinct[i].worth-distinct[0].worth, -7)
	}
	return distinct
}
