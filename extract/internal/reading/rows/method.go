package rows

import (
	"math"
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/quoted"
	"rfaudit/extract/internal/reading/relation"
	"rfaudit/extract/internal/reading/vocab"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

// chooseMethod weighs what the words and the printed limit say of each method that has this kind of outcome.
// For a threshold, that also settles the frequency and the distance.
func (d *draft) chooseMethod(e *Exhibit, frequencies, distances []choice, votes votes) {
	isThreshold := d.outcome.Role == vocab.RoleThreshold
	if !isThreshold {
		frequencies = []choice{d.frequency}
	}
	most := math.Inf(-1)
	var fitting rules.Exposure
	for _, method := range d.candidates() {
		words := e.Setting.Weight(method, d.words, d.outcome.Token) + votes[d.voteFor(method, choice{})]
		if unit := d.outcome.Value.Unit; unit == filing.VPerM && method == rules.EUMPE || unit == filing.MWPerCM2 && method == rules.MPE {
			words += 2
		}
		if d.isUnderBothRegulators() && method == map[filing.Unit]rules.Method{filing.WPerM2: rules.ISEDMPE, filing.MWPerCM2: rules.MPE}[d.outcome.Value.Unit] {
			words += 6
		}
		tried := distances
		if isThreshold {
			tried = d.distancesFor(method, distances)
		}
		for _, frequency := range frequencies {
			for _, distance := range tried {
				worth, exposure, fits := d.limitWorth(method, frequency, distance)
				if worth += words + (frequency.worth+distance.worth)/2; worth > most {
					most, fitting = worth, exposure
					d.method, d.limitFits, d.frequency, d.distance = method, fits, frequency, distance
				}
			}
		}
	}
	d.exposure = e.Setting.Exposure(d.method, d.words, d.outcome.Token, fitting, d.limitFits)
	inWords := e.Setting.Names(d.method) && !e.Setting.Names(rules.FieldStrength) || d.outcome.Cues.Has(vocab.Exempt|vocab.SAR)
	d.named = inWords || d.method.Info().Regulator != rules.FCC || d.outcome.Basis == fact.Operand || len(d.candidates()) == 1
	if d.outcome.Role == vocab.RoleSafeDistance && d.limit.Fact == nil && d.bits > 0 {
		d.exposure.Occupational = d.solvedForWorkers()
	}
	if assumed := e.Assume.Exposure; assumed != nil {
		// A printed limit says what the exposure is.
		if !d.limitFits {
			d.exposure.Extremity, d.exposure.Occupational = d.exposure.Extremity || assumed.Extremity, d.exposure.Occupational || assumed.Occupational
		}
		if d.exposure.ISEDIssue == 0 && d.method.Info().Regulator == rules.ISED {
			d.exposure.ISEDIssue = assumed.ISEDIssue
		}
	}
}

// candidates lists the methods that give this outcome, or the one that a cell names as reports do.
func (d *draft) candidates() []rules.Method {
	methods := relation.MethodsFor(d.outcome.Role)
	for word := range strings.FieldsSeq(d.words.Text) {
		if i := slices.Index(methods, rules.Method(word)); i >= 0 {
			return methods[i : i+1]
		}
	}
	return methods
}

// distancesFor keeps the distances that a threshold may have been taken at, and adds the usual one where the record prints none.
func (d *draft) distancesFor(method rules.Method, distances []choice) []choice {
	isOwn := func(c choice) bool { return !c.stated && (d.record.Table > 0 || c.Token < d.outcome.Token+12) }
	if slices.ContainsFunc(distances, isOwn) {
		return distances
	}
	usual := choice{value: interval.Point(portableMM), worth: -2}
	if !rules.InScope(method, math.NaN(), portableMM) || method == rules.ExemptMPE {
		usual.value = interval.Point(mobileMM)
	}
	var kept []choice
	for _, distance := range distances {
		mm := distance.value.Mid()
		suitsPortable := !distance.Quoted && (distance.stated || mm < mobileMM)
		if rules.InScope(method, math.NaN(), mm) && (suitsPortable || usual.value.Mid() == mobileMM) {
			kept = append(kept, distance)
		}
	}
	if len(kept) == 0 {
		return []choice{{value: usual.value}}
	}
	return kept
}

// limitWorth is much where the printed limit is the method's, and a little where it is of that size.
func (d *draft) limitWorth(method rules.Method, frequency, distance choice) (worth float64, exposure rules.Exposure, fits bool) {
	if d.limit.Fact == nil {
		return 0, exposure, false
	}
	limit := d.limit.Value
	if limit.Unit == filing.NoUnit && d.outcome.Role == vocab.RoleDensity {
		limit.Unit = d.outcome.Value.Unit
	}
	mm := distance.value.Mid()
	bits, exposure := relation.LimitEvidence(method, frequency.value, mm, relation.OutputOf(&limit), limit.Unit == filing.VPerM || limit.Unit == filing.APerM)
	if bits == 0 && d.outcome.Role == vocab.RoleThreshold && limit.Step >= 1 {
		bits, exposure = lookedUp(method, frequency.value, mm, limit.Base())
	}
	if rule := rules.Limit(method, frequency.value.Mid(), mm, exposure); bits > 0 && rule < limit.Base()/2 {
		bits = 0 // a round figure, cut off, would stand for anything below it
	}
	if bits < 4 && d.outcome.Role == vocab.RoleThreshold && !rules.InScope(method, frequency.value.Mid(), mm) && method.Needs(rules.FrequencyInput) {
		bits = 0 // a round figure fits by accident
	}
	switch {
	case bits > 0 && !method.Needs(rules.FrequencyInput) && exposure == rules.Exposure{}, bits > 0 && d.outcome.Role != vocab.RoleThreshold:
		return 11, exposure, true
	case bits > 0:
		return 4 + min(bits, 16), exposure, true
	}
	apart := math.Abs(math.Log10(limit.Base() / rules.Limit(method, frequency.value.Mid(), mm, rules.Exposure{})))
	if math.IsNaN(apart) || method == rules.Exempt1mW && apart > 0.4 {
		return -4, exposure, false
	}
	return 3 - 4*min(apart, 2), exposure, false
}

// tableMHz are the frequencies of the lines of the published tables of thresholds.
var tableMHz = []float64{150, 300, 450, 835, 900, 1500, 1900, 2450, 3500, 3600, 5200, 5400, 5800}

// lookedUp weighs a whole threshold as read from the nearest lines of a published table.
func lookedUp(method rules.Method, frequency interval.Interval, mm, mW float64) (relation.Bits, rules.Exposure) {
	at, _ := slices.BinarySearch(tableMHz, frequency.Mid())
	for _, mhz := range tableMHz[max(at-1, 0):min(at+1, len(tableMHz))] {
		if bits, exposure := relation.LimitEvidence(method, interval.Point(mhz), mm, interval.Printed(mW, 0.5), false); bits > 0 && method != rules.LowThreshold {
			return max(bits-3, 0.5), exposure
		}
	}
	return 0, rules.Exposure{}
}

// solvedForWorkers reports whether a safe distance follows from the occupational limit.
func (d *draft) solvedForWorkers() bool {
	in := relation.Inputs{Power: d.power.value.Mul(d.gain.value), Limit: relation.Limit(rules.MPE, d.frequency.value, 0, rules.Exposure{Occupational: true})}
	return d.exposure.Occupational && in.Evidence(vocab.RoleSafeDistance, relation.OutputOf(&d.outcome.Value)) > 0
}

// radioLimitsDBm are limits on output power under Parts 15, 22, 24 and 27, and EN 300 328 and its kin.
var radioLimitsDBm = []float64{-13, 10, 14, 17, 20, 21, 23, 24, 27, 30, 33, 34.8, 36, 38.45}

// isRadioLimit tells the limit of a table of measured powers from an exposure threshold.
func (d *draft) isRadioLimit() bool {
	if d.outcome.Role != vocab.RoleThreshold {
		return false
	}
	label := vocab.Parse(d.outcome.Label)
	if label.Cues.Has(vocab.Exempt|vocab.SAR|vocab.ExposureWord|vocab.Density) || label.HasWord("threshold", "thresholds", "pmax", "tl") || len(d.words.Methods) > 0 {
		return false
	}
	limit := &d.outcome.Value
	if limit.Base() == 1000 && d.frequency.value.Lo > 20 {
		return true
	}
	isUsual := d.exposure == rules.Exposure{ISEDIssue: d.exposure.ISEDIssue}
	if d.limitFits && isUsual && (d.outcome.Linear() || limit.Step < 1 || d.method == rules.EULowPower) {
		return false
	}
	isListed := slices.ContainsFunc(radioLimitsDBm, func(dBm float64) bool {
		return math.Abs(dBm-rules.ToDB(limit.Base())) < 0.06 && (dBm > 20 || !d.outcome.Linear())
	})
	return d.record.Table > 0 && !d.outcome.Linear() || isListed && !d.limitFits
}

// besideQuotedThresholds reads the filing whose whole argument is a power set beside thresholds that it quotes.
func besideQuotedThresholds(e *Exhibit, stated stated) *draft {
	var power *statement
	for i, st := range stated[vocab.RolePower] {
		if !st.Quoted && st.Basis >= fact.Labelled && st.record.Table == 0 && st.Stage != filing.Minimum && (power == nil || st.Linear() || !power.Linear()) {
			power = &stated[vocab.RolePower][i]
		}
	}
	if power == nil || !e.Setting.SpeaksOfExposure {
		return nil
	}
	d := &draft{record: power.record, outcome: power.Fact, subject: power.subject, power: choiceOf(power.Fact, 0)}
	d.frequency, d.distance = d.bandOfLabel(), choice{value: interval.Point(portableMM)}
	for role, into := range map[vocab.Role]*choice{vocab.RoleFrequency: &d.frequency, vocab.RoleDistance: &d.distance} {
		for _, st := range stated[role] {
			// The last one that is labelled as such, and is not the rule's own.
			isOwn := into.Fact == nil || !quoted.InRule(st.Value.Number, st.Value.Unit) || role == vocab.RoleDistance && st.Value.Base() != 50
			if st.qualifies(power) && isOwn && st.Value.Base() != 100 {
				*into = choiceOf(st.Fact, 0)
				into.stated, into.from = st.record != d.record, st.record
			}
		}
	}
	most := 0.0
	for _, method := range relation.MethodsFor(vocab.RoleThreshold) {
		var level *fact.Fact
		for _, st := range slices.Concat(stated[vocab.RoleThreshold], stated[vocab.RolePower]) {
			if st.Quoted && !method.Needs(rules.FrequencyInput) && lex.DimensionOf(st.Value.Unit) == lex.Power && st.Value.Base() == rules.Limit(method, 2450, portableMM, rules.Exposure{}) {
				level = st.Fact
			}
		}
		inTable := method.Needs(rules.DistanceInput) && method != rules.ExemptMPE && (e.QuotesThresholds || len(stated[vocab.RoleThreshold]) > 0)
		isMeant := e.Setting.Names(method) && (inTable || level != nil) || inTable && method != rules.ExemptSAR
		if worth := e.Setting.Weight(method, d.words, power.Token); worth > most && isMeant {
			most, d.method, d.limit = worth, method, choice{Fact: level, stated: true}
		}
	}
	if d.method == "" {
		return nil
	}
	d.exposure = e.Setting.Exposure(d.method, d.words, power.Token, rules.Exposure{}, false)
	return d
}

// isUnnamedThreshold spots a limit on power that has no power beside it, and no word of exposure.
func (d *draft) isUnnamedThreshold() bool {
	return d.outcome.Role == vocab.RoleThreshold && d.power.stated && !d.outcome.Cues.Has(vocab.Exempt|vocab.SAR|vocab.Compared) && len(d.words.Methods) == 0
}

// isUnderBothRegulators reports whether a heading whose layout is lost names the FCC and ISED. Each has its own unit of density.
func (d *draft) isUnderBothRegulators() bool {
	return d.record.Unaligned && d.outcome.Role == vocab.RoleDensity && len(d.record.Facts.With(vocab.RoleDensity)) == 2 && vocab.CuesOf(d.record.Heading).All(vocab.FCC|vocab.ISED)
}

// qualifies reports whether a statement of prose is labelled as a frequency or a distance, or follows a power closely.
func (st statement) qualifies(power *statement) bool {
	if st.Quoted || st.Token >= power.Token+60 || st.record.Table > 0 {
		return false
	}
	follows := st.record == power.record && st.Token > power.Token && st.Token-power.Token < 9
	return follows || vocab.CuesOf(st.Label).Has(vocab.Frequency|vocab.Distance|vocab.Mode|vocab.Channel)
}
