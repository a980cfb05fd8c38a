package recognise

import (
	"math"
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/vocab"
	"rfaudit/rules"
)

func (r *reader) takeThreshold(start, at int) int {
	// "Limit = 2.7 W. 0.1 W < 2.7 W" is one calculation: the comparison takes the place of the row before it.
	if n := len(r.rows) - 1; n >= 0 && r.rows[n].tentative && r.stream[at].compared && r.rows[n].outcome.base == r.stream[at].base &&
		r.stream[at].sentence.order-r.rows[n].record.order <= 2 && r.stream[start:at].first(vocab.RoleFrequency) == nil {
		start, r.rows = r.rows[n].blockStart, r.rows[:n]
	}
	if r.isWorkedOn(r.stream[at]) {
		for _, f := range r.stream[at].sentence.facts {
			f.weak = true
		}
		return 0
	}
	threshold, end := r.stream[at], r.restOfForm(start, r.blockEnd(start, at))
	isPower := func(f *fact) bool { return f.Role == vocab.RolePower && !f.weak }
	if before := r.stream[start:end].where(isPower).last(); before == nil || !threshold.compared && (!r.isNear(before, threshold) || before.consumed && r.opensWithPower(end, threshold)) {
		// The threshold comes first: the block runs on over the powers that follow.
		for end < len(r.stream) && end-at < maxBlockFacts && r.stream[end].sentence.group == threshold.sentence.group && !r.stream[end].Role.Outcome() &&
			(r.stream[end].Role != vocab.RoleFrequency || !slices.ContainsFunc(r.stream[at:end], isPower)) {
			end++
		}
		if end < len(r.stream) && r.stream[end].Role.Outcome() && r.stream[end].sentence.group == threshold.sentence.group && (r.stream[end].compared || r.stream[end].Role != vocab.RoleThreshold) {
			return 0
		}
	}
	block := r.stream[start:end]
	if !slices.ContainsFunc(block, isPower) && (len(r.rows) > 0 && !threshold.worked || threshold.sentence.row != nil) {
		return 0
	}
	rows := r.rowsOfBlock(block, threshold)
	if len(rows) == 0 || !r.isThresholdRow(rows[0], threshold) {
		return 0
	}
	rows[0].tentative, rows[0].blockStart = !threshold.compared, start
	r.keep(rows)
	return end
}

// opensWithPower reports whether the fact at a place is a power in the sentence after the threshold's.
func (r *reader) opensWithPower(at int, threshold *fact) bool {
	return at < len(r.stream) && r.stream[at].Role == vocab.RolePower && r.stream[at].sentence.order == threshold.sentence.order+1
}

func (r *reader) isNear(power, threshold *fact) bool {
	return threshold.worked || threshold.sentence.order-power.sentence.order <= ownReach
}

// isThresholdRow turns down output-power limits, rules quoted near a power, and closing sentences.
func (r *reader) isThresholdRow(row *calculation, threshold *fact) bool {
	named := threshold.Cues.Has(vocab.Limit|vocab.Exempt) || threshold.sentence.cues.Has(vocab.SAR|vocab.Exempt)
	if !row.holds && (isOutputPowerLimit(threshold) || !named && (len(r.rows) > 0 || threshold.base < 1)) {
		return false
	}
	if !named && len(r.rows) > 0 && !slices.Contains(r.context.allMethods, row.Method) && regulatorOf(row.Method) == vocab.FCC {
		return false
	}
	inTables := slices.ContainsFunc(r.rows, func(c *calculation) bool {
		return !c.record.prose && regulatorOf(c.Method) == regulatorOf(row.Method) && (c.Method == row.Method || !threshold.compared) &&
			(!row.hasOwnFrequency() || kinship(row.record.identity(), c.record.identity()) > 0)
	})
	ownRadio := row.record.label != "" && !slices.ContainsFunc(r.rows, func(c *calculation) bool { return kinship(row.record.identity(), c.record.identity()) > 0 })
	return !inTables || ownRadio && (threshold.compared || row.holds) || r.appliesFurtherMethod(row)
}

// appliesFurtherMethod reports whether a row holds a power of its own against the threshold of a cited method that no row has applied.
// A threshold that is not the method's counts only with a frequency of its own, which a closing sentence seldom has.
func (r *reader) appliesFurtherMethod(row *calculation) bool {
	applied := slices.ContainsFunc(r.rows, func(c *calculation) bool { return familyOf(c.Method) == familyOf(row.Method) })
	return (row.holds || row.hasOwnFrequency()) && !applied && slices.Contains(r.context.allMethods, row.Method) && !r.holdsPower(row.used)
}

func (c *calculation) hasOwnFrequency() bool {
	return c.Frequency != nil && c.Frequency.Origin == filing.Own
}

// takeBarePowers reads a filing whose whole argument is a power set beside a threshold that stands elsewhere.
func (r *reader) takeBarePowers() {
	thresholds := r.byRole[vocab.RoleThreshold].where(func(f *fact) bool { return !isOutputPowerLimit(f) }).prefer(func(f *fact) bool { return !f.weak })
	if len(thresholds) > 0 && !slices.ContainsFunc(thresholds, func(f *fact) bool { return f.base != thresholds[0].base }) && r.takePowerTable(thresholds[0]) {
		return
	}
	powers := r.byRole[vocab.RolePower].where(func(f *fact) bool { return !f.weak && r.isAmongExposureWords(f.sentence.order) })
	threshold := thresholds.last()
	cited := slices.Contains(r.context.allMethods, rules.SARExclusionPower) && (r.quotesThresholds || len(r.byRole[vocab.RoleThreshold]) > 0)
	if len(powers) == 0 || threshold == nil && !cited || slices.ContainsFunc(r.stream, func(f *fact) bool { return f.Role == vocab.RoleDensity || f.Role == vocab.RoleResult }) {
		return
	}
	used := powers.prefer((*fact).linear).last()
	at := slices.Index(r.stream, used)
	standIn := threshold
	if threshold == nil || threshold.weak && len(thresholds) > 1 {
		standIn = &fact{Meaning: vocab.Meaning{Role: vocab.RoleThreshold, Unit: filing.MW}, value: filing.Value{Unit: filing.MW, At: used.value.At}, base: math.NaN(), sentence: used.sentence}
	}
	block := r.stream[max(at-ownReach, 0):min(at+1, len(r.stream))].where(func(f *fact) bool { return used.sentence.order-f.sentence.order <= 2*ownReach && !f.Role.Outcome() })
	rows := r.rowsOfBlock(append(block, standIn), standIn)
	if len(rows) > 0 && standIn != threshold {
		rows[0].Limit, rows[0].Method = nil, rules.SARExclusionPower
	}
	if len(rows) > 0 {
		r.keep(rows)
		r.isGuess = !r.quotesThresholds && (standIn != threshold || len(distinct(powers.where((*fact).linear))) > 1)
	}
}

// takePowerTable holds the last table of powers against the one threshold that the prose states.
func (r *reader) takePowerTable(threshold *fact) bool {
	for _, s := range slices.Backward(r.sheets) {
		if !s.declares || !s.hasRole(vocab.RolePower) {
			continue
		}
		limit := *threshold.inherited()
		limit.column = len(s.Headings)
		for _, rec := range s.records {
			rec.facts = append(rec.facts, &limit)
			r.rows = append(r.rows, r.finish(r.drafts(rec), tally{})...)
		}
		r.declared = slices.DeleteFunc(r.declared, func(rec *record) bool { return rec.group == s.group })
		s.gaveRow, threshold.consumed = true, true
		return len(r.rows) > 0
	}
	return false
}

// isWorkedOn spots the threshold at 50 mm or 100 MHz from which the next formula works out the one that applies.
func (r *reader) isWorkedOn(threshold *fact) bool {
	return threshold.worked && slices.ContainsFunc(r.sentencesAround(threshold.sentence.order+1, 0, 1), func(s *sentence) bool {
		at := strings.Index(s.text, threshold.value.Text)
		return at >= 0 && at < strings.LastIndex(s.text, "=") && s.facts.first(vocab.RoleThreshold) != nil && s.facts.first(vocab.RolePower) == nil && s.says("+")
	})
}
