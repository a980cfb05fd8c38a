package recognise

import (
	"slices"
	"strconv"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/vocab"
	"rfaudit/rules"
)

// calculation is a row, with what it was made from.
type calculation struct {
	filing.Row
	record        *record
	outcome, used *fact
	// holds is set when the outcome follows from the inputs.
	holds bool
	// tentative rows set a power beside a threshold with no word of comparison; a firmer row displaces them.
	tentative  bool
	blockStart int
}

// finish makes rows of a record's drafts: one for each method, distance and power.
func (r *reader) finish(drafts []*draft, votes tally) []*calculation {
	var rows []*calculation
	for _, d := range drafts {
		if len(d.in.powers) == 0 {
			continue
		}
		row := r.rowOf(d, votes)
		if d.record.ocr && !row.isConfirmed(d) {
			r.unconfirmed = append(r.unconfirmed, row)
			continue
		}
		twin := slices.IndexFunc(rows, row.restates)
		switch {
		case twin < 0:
			rows = append(rows, row)
		case row.isBetterThan(rows[twin], r.context.onLimb && !r.context.onBody):
			rows[twin] = row
		}
	}
	return rows
}

func (r *reader) rowOf(d *draft, votes tally) *calculation {
	method := r.chooseMethod(d, votes)
	used := d.record.used
	if used == nil {
		used = r.choosePower(d, method, votes)
	}
	if derived := d.withTolerance(used); derived != nil {
		used, d.facts = derived, append(d.facts, derived)
	}
	own := d.facts
	if method == rules.Exempt1mW || method == rules.EULowPower || method == rules.LowThreshold {
		own = own.where(func(f *fact) bool { return f.Role != vocab.RoleDistance || !f.weak })
	}
	row := &calculation{record: d.record, outcome: d.outcome, used: used, holds: d.holds(d.facts)}
	if d.outcome.Role == vocab.RoleThreshold {
		_, row.holds = d.exposureFitting(method)
	}
	row.Row = filing.Row{Transmitter: transmitterOf(d.record, own.withOneFrequency(d)), Method: method, Exposure: r.chooseExposure(d, method), FromOCR: d.record.ocr}
	power := powerOf(used)
	row.Used, row.Limit, row.Ratio = &power, d.limit.printed(), d.ratio.printed()
	row.EstimatedSAR, row.RootOfFrequency = own.first(vocab.RoleEstimate).printed(), own.first(vocab.RoleRoot).printed()
	if d.outcome.Role != vocab.RoleThreshold {
		row.Result = d.outcome.printed()
	}
	if d.record.at.Source != d.outcome.value.At.Source {
		row.At = d.outcome.value.At
	}
	if at := slices.IndexFunc(d.record.answers, func(a answer) bool { return a.column >= d.outcome.column }); at >= 0 {
		row.AdmitsExcess = d.record.answers[at].excess
	}
	return row
}

// isConfirmed reports whether a row's own arithmetic vouches for digits that OCR may have misread.
func (c *calculation) isConfirmed(d *draft) bool {
	own := d.in.gains.where(func(gain *fact) bool { return gain.value.Origin == filing.Own && gain.Port == 0 })
	unsummed := d.in.tolerance != nil && slices.ContainsFunc(d.in.powers, func(top *fact) bool {
		return top.Stage == filing.Maximum && top.Kind == filing.Conducted && !top.linear() &&
			!slices.ContainsFunc(d.in.powers, func(nominal *fact) bool { return top.matches(nominal.base * d.in.tolerance.toleranceFactor()) })
	})
	if unsummed || len(own) == 2 && !sameQuantity(own[0], own[1]) {
		return false
	}
	if c.outcome.Role == vocab.RoleThreshold {
		return c.holds && len(d.in.frequencies) > 0 && (d.in.derives(c.used, true) || d.evidenceFor(c.used) > 0)
	}
	unconverted := slices.ContainsFunc(d.in.powers, func(power *fact) bool {
		return power.linear() && slices.ContainsFunc(d.in.powers, func(other *fact) bool { return !other.linear() }) && !d.in.derives(power, true)
	})
	plausible := len(d.in.frequencies) == 0 || isCommonFrequency(d.in.frequencies[0]) || d.limit != nil && d.limit.base != 1 && d.outcome.Role != vocab.RoleResult
	usual := *d
	if len(usual.in.distances) == 0 {
		usual.in.distances = []float64{rules.MinDistanceMM, 200}
	}
	return usual.evidenceFor(c.used) > 0 && !unconverted && plausible && (d.limit == nil || d.in.isSomeLimit(d.limit))
}

// restates reports whether two outcomes of one record are the same calculation: in another unit, for 1 g and 10 g,
// or as a value and as a threshold.
func (c *calculation) restates(other *calculation) bool {
	family := func(m rules.Method) rules.Method {
		if m == rules.SARExclusionPower {
			return rules.SARExclusion
		}
		return m
	}
	if family(c.Method) != family(other.Method) || !sameValue(c.Distance, other.Distance) && c.Distance != nil && other.Distance != nil {
		return false
	}
	if c.Method == rules.MPEDistance {
		return c.Exposure == other.Exposure && (c.Result.Unit != other.Result.Unit || c.outcome == other.outcome)
	}
	repeated := c.outcome != other.outcome && c.outcome.Role == other.outcome.Role && c.outcome.value.Unit == other.outcome.value.Unit && c.Exposure == other.Exposure
	return !repeated || c.Distance != nil && other.Distance != nil && c.Distance.At == other.Distance.At && c.used == other.used && c.outcome.base == other.outcome.base
}

func (c *calculation) isBetterThan(other *calculation, onLimb bool) bool {
	switch {
	case c.Method != other.Method:
		return c.Method == rules.SARExclusion
	case c.Exposure.Extremity != other.Exposure.Extremity:
		return c.Exposure.Extremity == onLimb
	case c.Exposure.Occupational != other.Exposure.Occupational:
		return !c.Exposure.Occupational
	}
	ownLimit := func(row *calculation) bool {
		return row.Limit != nil && row.Result != nil && row.Limit.Unit == row.Result.Unit
	}
	return ownLimit(c) && !ownLimit(other) || c.Result == nil && c.outcome.linear() && !other.outcome.linear()
}

func sameValue(a, b *filing.Value) bool {
	if a == nil || b == nil {
		return a == b
	}
	return within(a.Base(), b.Base(), 1e-9)
}

// choosePower gives the power that went in the formula or the comparison.
func (r *reader) choosePower(d *draft, method rules.Method, votes tally) *fact {
	support := func(power *fact) int { return votes[vote{outcome: d.outcome.column, power: slotOf(power)}] }
	most := 0
	for _, power := range d.in.powers {
		most = max(most, support(power))
	}
	// A rounded mW and its dBm are one power, though one of them may fit a few rows more.
	powers := d.in.powers.where(func(power *fact) bool {
		return 3*support(power) >= 2*most && (support(power) == most || power.linear() && power.Stage != filing.Measured) ||
			power.linear() && slices.ContainsFunc(d.in.powers, func(twin *fact) bool {
				return support(twin) == most && !twin.linear() && twin.column == power.column-1 && sameQuantity(twin, power)
			})
	})
	powers = powers.prefer(func(f *fact) bool { return f.Stage != filing.Minimum && f.Port == 0 }).prefer(func(f *fact) bool { return f.value.Origin == filing.Own })
	if d.outcome.Role == vocab.RoleThreshold {
		return comparedPower(d, method, powers)
	}
	powers = powers.prefer(func(f *fact) bool { return f.Cues.Has(vocab.Rounded) }).prefer((*fact).linear)
	numericGain := slices.ContainsFunc(d.in.gains, (*fact).linear)
	if d.outcome.Role == vocab.RoleResult && most == 0 || d.outcome.Role != vocab.RoleResult && (numericGain || !r.context.densityOfEIRP) {
		powers = powers.prefer(func(f *fact) bool { return f.Kind == filing.Conducted })
	}
	return powers.prefer(func(f *fact) bool { return f.Stage != filing.Measured && f.Stage != filing.Nominal }).last()
}

// comparedPower gives the power that a filing holds against a threshold.
func comparedPower(d *draft, method rules.Method, powers facts) *fact {
	powers = powers.prefer(func(f *fact) bool { return f.Kind == filing.Higher || f.Cues.Has(vocab.Compared) && len(f.label) < 50 }).
		prefer(func(f *fact) bool { return f.linear() == d.outcome.linear() }).
		prefer(func(f *fact) bool { return f.Stage != filing.Measured && f.Stage != filing.Nominal })
	last := powers.last()
	picked := last.Cues.Has(vocab.Compared) || last.Cues.Has(vocab.OverTime|vocab.Rounded) && last.Kind == filing.Conducted && slices.ContainsFunc(powers[:len(powers)-1], func(f *fact) bool { return f.base == last.base })
	ofKind := func(kind filing.PowerKind) facts { return powers.where(func(f *fact) bool { return f.Kind == kind }) }
	switch {
	case picked:
	case method == rules.ExemptMPE && len(ofKind(filing.ERP)) > 0:
		return ofKind(filing.ERP).last()
	case (method == rules.ISEDEIRP || method == rules.EULowPower) && len(ofKind(filing.EIRP)) > 0:
		return ofKind(filing.EIRP).last()
	case (method == rules.Exempt1mW || method == rules.SARExclusionPower && !d.record.prose) && len(ofKind(filing.Conducted)) > 0:
		return ofKind(filing.Conducted).last()
	case method == rules.ExemptSAR || method == rules.ISEDSAR || method == rules.LowThreshold:
		radiated := ofKind(filing.EIRP).last()
		if erp := ofKind(filing.ERP).last(); method == rules.ExemptSAR && erp != nil || radiated == nil {
			radiated = erp
		}
		if conducted := ofKind(filing.Conducted).last(); conducted != nil && radiated != nil && conducted.base > radiated.base {
			return conducted
		} else if radiated != nil && last.Kind != filing.Higher {
			return radiated
		}
	}
	return last
}

// withTolerance gives nominal plus tolerance where the result follows from that sum and the sum is not printed.
func (d *draft) withTolerance(used *fact) *fact {
	tolerance := d.in.tolerance
	if tolerance == nil || used.Stage == filing.Maximum || d.outcome.Role == vocab.RoleThreshold || d.evidenceFor(used) != 1 {
		return nil
	}
	sum := *used
	sum.Stage, sum.base = filing.Maximum, used.base*tolerance.toleranceFactor()
	sum.value.Number, sum.value.Origin = rules.Round(used.value.Unit.FromBase(sum.base), 9), filing.Derived
	sum.value.Text, sum.value.Step = strconv.FormatFloat(sum.value.Number, 'f', -1, 64), min(used.value.Step, tolerance.value.Step, 0.1)
	rest := inputsOf(d.facts.where(func(f *fact) bool { return f != tolerance }))
	if without := rest.gives(d.outcome, used, d.limits()); without || !rest.gives(d.outcome, &sum, d.limits()) {
		return nil
	}
	return &sum
}

// withOneFrequency keeps the channel at which the outcome was computed, and the range around it.
func (fs facts) withOneFrequency(d *draft) facts {
	channels := fs.where(func(f *fact) bool { return f.Role == vocab.RoleFrequency && f.high == nil })
	if len(channels) < 2 {
		return fs
	}
	rest := fs.where(func(f *fact) bool { return !slices.Contains(channels, f) })
	edge := func(f *fact) bool { return f.Cues.Has(vocab.Lower | vocab.Upper | vocab.Min | vocab.Range) }
	if edges := channels.where(edge); len(edges) == 2 || len(edges) == 0 && channels[0].column == channels[1].column {
		if len(edges) == 0 {
			edges = channels
		}
		if band := bandOver(edges); band != nil {
			rest, channels = append(rest, band), channels.where(func(f *fact) bool { return !slices.Contains(edges, f) })
		}
	}
	if d != nil && len(channels) > 1 {
		channels = channels.prefer(func(f *fact) bool { return f.value.Step*f.base/f.value.Number < 100 }).
			prefer(func(f *fact) bool {
				return d.holds(append(rest.where(func(f *fact) bool { return f.Role != vocab.RoleFrequency }), f))
			})
	}
	return append(rest, channels[:min(len(channels), 1)]...)
}

func powerOf(f *fact) filing.Power {
	averaged := f.Cues.Has(vocab.OverTime|vocab.Duty) || f.Cues.Has(vocab.Average) && containsAny(strings.ToLower(f.label), "time", "frame")
	return filing.Power{Value: f.value, Kind: f.Kind, Stage: f.Stage, Averaged: averaged, Rounded: f.Cues.Has(vocab.Rounded), Port: f.Port, Total: f.Cues.Has(vocab.Total) && f.Port == 0}
}

// transmitterOf words facts as the filing package does.
func transmitterOf(rec *record, fs facts) filing.Transmitter {
	t := filing.Transmitter{Label: rec.label, Section: rec.section, Position: rec.position, Group: rec.group, At: rec.at}
	fs = fs.withOneFrequency(nil)
	ports := func(role vocab.Role) int {
		return len(fs.where(func(f *fact) bool { return f.Role == role && f.Port > 0 }))
	}
	for _, f := range fs {
		switch f.Role {
		case vocab.RolePower:
			power := powerOf(f)
			power.Port *= boolRank(ports(vocab.RolePower) > 1)
			t.Powers = append(t.Powers, power)
		case vocab.RoleGain:
			t.Gains = append(t.Gains, filing.Gain{Value: f.value, Port: f.Port * boolRank(ports(vocab.RoleGain) > 1), Directional: f.Cues.Has(vocab.Directional | vocab.Total)})
		case vocab.RoleFrequency:
			if f.high != nil {
				t.Band = &filing.Band{Low: f.value, High: *f.high}
			} else {
				t.Frequency = f.printed()
			}
		case vocab.RoleTolerance:
			t.Tolerance, t.ToleranceBelow = f.printed(), f.below
		default:
		}
	}
	t.Channel, t.Distance = fs.first(vocab.RoleChannel).printed(), fs.first(vocab.RoleDistance).printed()
	t.Loss, t.Duty, t.Antennas = fs.first(vocab.RoleLoss).printed(), fs.first(vocab.RoleDuty).printed(), fs.first(vocab.RoleAntennas).printed()
	t.Field, t.FieldDistance = fs.first(vocab.RoleField).printed(), fs.first(vocab.RoleFieldDistance).printed()
	if t.Field != nil && t.FieldDistance == nil && fs.first(vocab.RoleField).at != nil {
		t.FieldDistance = fs.first(vocab.RoleField).at.printed()
	}
	// A caption that has outlived its radio is no section of this line.
	if bands := rules.BandsOf(t.Section); rules.RadioOf(t.Label) != "" && rules.RadioOf(t.Label) != rules.RadioOf(t.Section) ||
		t.Frequency != nil && len(bands) > 0 && !inBands(bands, []float64{t.Frequency.Base()}) {
		t.Section = ""
	}
	return t
}

// dropRepeats keeps one row of a calculation that is printed twice.
func (r *reader) dropRepeats() {
	type key struct {
		regulator vocab.Cues
		mW        float32
	}
	keyOf := func(c *calculation) key {
		return key{regulatorOf(c.Method), float32(rules.Round(rules.ToDB(c.used.base), 0))}
	}
	slices.SortStableFunc(r.rows, func(a, b *calculation) int { return a.firmness() - b.firmness() })
	seen := map[key][]*calculation{}
	r.rows = slices.DeleteFunc(r.rows, func(c *calculation) bool {
		k := keyOf(c)
		for _, near := range []float32{0, -1, 1} {
			others := seen[key{k.regulator, k.mW + near}]
			if slices.ContainsFunc(others[:min(len(others), 200)], c.repeats) {
				return true
			}
		}
		seen[k] = append(seen[k], c)
		return false
	})
}

// firmness orders rows so that the fuller print of a calculation is the one kept.
func (c *calculation) firmness() int {
	return 4*boolRank(c.tentative) + 2*boolRank(c.Method == rules.SARExclusionPower || c.Method == rules.MPEDistance) + boolRank(c.record.prose || c.used.value.Origin == filing.Inherited)
}

func (c *calculation) repeats(other *calculation) bool {
	if statedMethod(c.record.stated) != "" {
		// A list that names each row's method has each row once.
		return false
	}
	if c.record == other.record || !c.record.prose && c.record.group == other.record.group || !sameQuantity(c.used, other.used) {
		return false
	}
	agree := func(a, b *filing.Value) bool {
		return a == nil || b == nil || sameValue(a, b) || a.Origin != b.Origin && c.record.prose
	}
	if !agree(c.Frequency, other.Frequency) || kinship(c.record.identity(), other.record.identity()) < 0 {
		return false
	}
	switch {
	case c.Method == rules.SARExclusionPower && other.Method == rules.SARExclusion:
		return agree(c.Distance, other.Distance) || c.tentative
	case c.Method == rules.MPEDistance && other.Method == rules.MPE:
		return true
	case c.tentative && !other.tentative:
		return c.Method == other.Method || !c.holds || c.record.order-c.used.sentence.order > 6
	case c.tentative && c.Method == other.Method && c.Frequency != nil && c.Frequency.Origin != filing.Own && c.record.label == "":
		return true
	case c.Method != other.Method || !agree(c.Distance, other.Distance):
		return false
	case c.record.prose:
		sameName := c.record.label == "" || other.record.label == "" || kinship(c.record.identity(), other.record.identity()) >= 2*len(c.record.identity().words)
		return (sameQuantity(c.outcome, other.outcome) || c.Result == nil && within(c.outcome.base, other.outcome.base, 0.06)) && sameName &&
			(!other.record.prose || c.record.name() == other.record.name() || c.record.label == "" && c.record.section == other.record.section)
	}
	// A second table repeats the first only if it is of another kind, such as a summary or a table of sums.
	ours, theirs := strings.Fields(strings.ToLower(c.record.heading)), strings.Fields(strings.ToLower(other.record.heading))
	return !slices.Equal(ours, theirs) && sameQuantity(c.outcome, other.outcome) && (c.record.label == "" || kinship(c.record.identity(), other.record.identity()) > 0)
}
