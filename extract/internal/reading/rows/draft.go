package rows

import (
	"math"
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/relation"
	"rfaudit/extract/internal/reading/setting"
	"rfaudit/extract/internal/reading/vocab"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

// draft is an outcome while its inputs are chosen.
type draft struct {
	record  *fact.Record
	outcome *fact.Fact
	subject subject
	words   setting.Own

	power, gain, distance, frequency, limit choice
	// bits is the evidence that the outcome follows from these inputs.
	bits     relation.Bits
	method   rules.Method
	exposure rules.Exposure
	// siblings is the part of the table's lines whose arithmetic holds.
	siblings float64
	// named is set when the document's words point at the method, or at its regulator's exemptions.
	named bool
	// limitFits is set when the printed limit is the method's.
	limitFits bool
	// omitsGain is set when the outcome follows from the power without the gain that goes with it.
	omitsGain bool
	// source is the line of a table from which a sentence takes its power.
	source *fact.Record
	// also are other outcomes of the record that say the same, such as a density in a second unit.
	also fact.List
}

// choice is a candidate for an input. Its Fact is nil where the input is printed nowhere.
type choice struct {
	*fact.Fact
	value interval.Interval
	worth float64
	// stated choices come from another record.
	stated bool
	from   *fact.Record
	// raised is set for a nominal power that was used with its tolerance.
	raised bool
}

func choiceOf(f *fact.Fact, worth float64) choice {
	if f.Role == vocab.RoleFrequency {
		return choice{Fact: f, value: rangeOf(f), worth: worth}
	}
	return choice{Fact: f, value: relation.InputOf(&f.Value), worth: worth}
}

// draftsOf reads the outcomes of one block, or of the lines of one table. Lines are read twice, so that a wrong one follows its siblings.
func draftsOf(e *Exhibit, stated stated, records []fact.Record) []*draft {
	var drafts []*draft
	for i := range records {
		record := &records[i]
		about := subjectOf(record.Label, record.Section, record.Facts.With(vocab.RoleFrequency).Last())
		for _, outcome := range record.Facts.Outcomes() {
			if outcome.Borrowed && outcome.Role != vocab.RoleThreshold {
				continue
			}
			for _, limit := range limitsOf(record, outcome) {
				d := &draft{record: record, outcome: outcome, subject: about}
				if limit != nil {
					d.limit = choiceOf(limit, 0)
				}
				drafts = append(drafts, d)
			}
		}
	}
	votes := votes{}
	words := map[string]setting.Own{}
	for pass := range min(len(records), 2) {
		counted := make(map[vote]float64)
		for _, d := range drafts {
			text := d.ownText()
			if _, known := words[text]; !known {
				words[text] = setting.OwnWords(text)
			}
			d.words = words[text]
			d.choose(e, stated, votes)
			d.siblings = votes[d.voteFor("", choice{})]
			if pass == 0 {
				d.vote(counted, len(records))
			}
		}
		votes = counted
	}
	return withoutDoubles(drafts)
}

// limitsOf lists the limits that an outcome is set against. It holds nil where there is none.
func limitsOf(record *fact.Record, outcome *fact.Fact) fact.List {
	if outcome.Role == vocab.RoleThreshold {
		return fact.List{outcome}
	}
	limits := record.Facts.With(vocab.RoleLimit).Where(func(f *fact.Fact) bool { return mayLimit(f, outcome, record) })
	at := slices.Index(record.Facts, outcome)
	rivals := record.Facts.With(outcome.Role).Where(func(f *fact.Fact) bool { return f.Column != outcome.Column })
	if len(rivals) > 0 {
		if same := limits.Where(func(f *fact.Fact) bool { return f.Value.Unit == outcome.Value.Unit }); len(same) > 0 {
			limits = same
		}
		// Each limit goes with the outcome before it, unless the table prints its limits first.
		first := len(limits) > 0 && slices.Index(record.Facts, limits[0]) < slices.Index(record.Facts, record.Facts.With(outcome.Role)[0])
		own := limits.Where(func(f *fact.Fact) bool {
			place := slices.Index(record.Facts, f)
			return place < at == first && len(record.Facts[min(place, at)+1:max(place, at)].With(outcome.Role)) == 0
		})
		if len(own) > 0 {
			limits = own
		}
	}
	if i := slices.IndexFunc(limits, func(f *fact.Fact) bool { return f.Basis == fact.Operand }); i >= 0 {
		return limits[i : i+1]
	}
	if len(limits) == 0 {
		return fact.List{nil}
	}
	return limits
}

// mayLimit reports whether a limit is of the outcome's kind.
func mayLimit(limit, outcome *fact.Fact, record *fact.Record) bool {
	unit, number := limit.Value.Unit, limit.Value.Number
	isField := func(unit filing.Unit) bool { return unit == filing.VPerM || unit == filing.APerM }
	if unit != outcome.Value.Unit && (isField(unit) || isField(outcome.Value.Unit)) {
		return false
	}
	isPlain := lex.DimensionOf(unit) == lex.Plain
	if outcome.Role == vocab.RoleResult {
		return isPlain && number >= rules.SARLimit(rules.Exposure{})
	}
	ofExclusion := slices.ContainsFunc([]rules.Exposure{{}, {Extremity: true}}, func(e rules.Exposure) bool {
		return number == rules.Limit(rules.SARExclusion, 2450, portableMM, e)
	})
	return lex.DimensionOf(unit) == lex.Density || isPlain && !ofExclusion && (record.Table > 0 || limit.Token > outcome.Token)
}

// ownText gives the words that belong to this outcome alone.
func (d *draft) ownText() string {
	text := d.outcome.Label
	if d.limit.Fact != nil && d.limit.Fact != d.outcome {
		text += " " + d.limit.Label
	}
	if d.limit.Fact != nil && d.limit.Cues.Has(vocab.Extremity) && d.limit.Cues.Has(vocab.Compared) {
		text += " extremity"
	}
	for _, note := range d.record.Notes {
		if cues := vocab.CuesOf(note.Heading); len(note.Heading) < 30 && cues.Has(vocab.MethodWord|vocab.ExposureWord) {
			text += " " + note.Text
		}
	}
	if vocab.CuesOf(d.record.Label).Has(vocab.Extremity | vocab.Occupational | vocab.Public | vocab.FCC | vocab.ISED) {
		text += " " + d.record.Label
	}
	return text
}

// votes holds, for each column of outcomes, how well each power and each method did in the lines of a table.
type votes map[vote]float64

type vote struct {
	outcome, limit int
	method         rules.Method
	// power counts columns from 1, and is negative for a nominal power with its tolerance.
	power int
	// distance is the token, counted from 1, of one that is stated outside the table.
	distance int
}

func (d *draft) voteForDistance(distance choice) vote {
	if !distance.stated {
		return vote{distance: -1}
	}
	return vote{outcome: d.outcome.Column, distance: distance.Token + 1}
}

func (d *draft) voteFor(method rules.Method, power choice) vote {
	v := vote{outcome: d.outcome.Column, method: method}
	if d.limit.Fact != nil {
		v.limit = d.limit.Column
	}
	if power.Fact != nil && !power.stated {
		if v.power = power.Column + 1; power.raised {
			v.power = -v.power
		}
	}
	return v
}

func (d *draft) vote(into votes, lines int) {
	if d.limitFits {
		into[d.voteFor(d.method, choice{})] += 3 / float64(lines)
	}
	if d.bits > 0 && d.outcome.Role != vocab.RoleThreshold {
		into[d.voteFor("", choice{})] += 1 / float64(lines)
		if d.distance.stated && lines > 2 {
			into[d.voteForDistance(d.distance)] += 16 / float64(lines)
		}
		if !d.power.stated {
			into[d.voteFor("", d.power)] += 4 / float64(lines)
		}
	}
}

// withoutDoubles keeps one draft of those that state one calculation: a density in two units, a result with its
// threshold, a density with its safe distance, or one result against two limits of one regulator.
func withoutDoubles(drafts []*draft) []*draft {
	var kept []*draft
	for _, d := range drafts {
		i := len(kept) - 1
		for i >= 0 && kept[i].record == d.record && !d.doubles(kept[i]) {
			i--
		}
		if i < 0 || kept[i].record != d.record {
			kept = append(kept, d)
			continue
		}
		if d.rank() > kept[i].rank() {
			d, kept[i] = kept[i], d
		}
		if kept[i].also = append(kept[i].also, d.also...); d.limit.Fact != nil && (d.limitFits || d.record.Table > 0 && d.outcome.Value.Unit == filing.APerM) {
			kept[i].also = append(kept[i].also, d.limit.Fact)
		}
		if d.bits > 0 || d.limitFits && d.outcome.Role == vocab.RoleThreshold || d.outcome == kept[i].outcome || agree(&d.outcome.Value, &kept[i].outcome.Value) {
			kept[i].also = append(kept[i].also, d.outcome)
		}
	}
	return kept
}

func (d *draft) doubles(other *draft) bool {
	if d.outcome.Role != other.outcome.Role && (d.outcome.Role == vocab.RoleSafeDistance || other.outcome.Role == vocab.RoleSafeDistance) {
		return d.outcome.Role == vocab.RoleDensity || other.outcome.Role == vocab.RoleDensity
	}
	if family(d.method) != family(other.method) || d.record.Table > 0 && d.outcome != other.outcome && d.distance.Fact != other.distance.Fact && d.distance.value != other.distance.value {
		return false
	}
	if d.outcome.Role != other.outcome.Role || d.outcome == other.outcome || d.outcome.Value.Unit != other.outcome.Value.Unit {
		return true
	}
	return d.power.Fact == other.power.Fact && d.gain.Fact == other.gain.Fact && (d.outcome.Role == vocab.RoleThreshold || agree(&d.outcome.Value, &other.outcome.Value))
}

// rank says which of two doubles is the row.
func (d *draft) rank() float64 {
	rank := map[vocab.Role]float64{vocab.RoleResult: 8, vocab.RoleDensity: 8, vocab.RoleSafeDistance: 4}[d.outcome.Role]
	if unit := d.outcome.Value.Unit; unit == filing.APerM || unit == filing.MicroTesla || unit == filing.Inch || unit == filing.Foot {
		rank -= 3
	}
	if d.limit.Fact != nil {
		rank++
	}
	if d.limitFits && d.exposure == (rules.Exposure{ISEDIssue: d.exposure.ISEDIssue}) {
		rank++
	}
	if d.outcome.Role == vocab.RoleSafeDistance && d.bits > 0 {
		rank += 1.5
	}
	if d.outcome.Role == vocab.RoleThreshold && d.record.Table == 0 {
		rank += float64(d.outcome.Token) / 1e7 // thresholds on the way come first
	}
	if d.outcome.Role == vocab.RoleThreshold && d.outcome.Linear() {
		rank += 0.5
	}
	return rank
}

// family gives one name to the forms of a method: the exclusion value and its threshold, the density and its distance.
func family(method rules.Method) rules.Method {
	switch method {
	case rules.SARExclusionPower:
		return rules.SARExclusion
	case rules.MPEDistance:
		return rules.MPE
	default:
		return method
	}
}

// agree reports whether two printed figures may be one quantity.
func agree(a, b *filing.Value) bool {
	if lex.DimensionOf(a.Unit) != lex.DimensionOf(b.Unit) {
		return false
	}
	x, y := relation.OutputOf(a), relation.OutputOf(b)
	if x.Width() > y.Width() {
		x, y = y, x
	}
	return relation.Evidence(x, y) > 0 && math.Abs(x.Mid()-y.Mid()) <= y.Width()+0.002*y.Hi
}
