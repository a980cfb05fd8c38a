package recognise

import (
	"math"
	"slices"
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
	row.AdmitsExcess = d.admitsExcess()
	return row
}

// admitsExcess reports whether the first verdict after the outcome says that the limit is not met.
func (d *draft) admitsExcess() bool {
	at := slices.IndexFunc(d.record.answers, func(a answer) bool { return a.column >= d.outcome.column })
	return at >= 0 && d.record.answers[at].excess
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
			prefer(func(f *fact) bool { return f.value.Step < 1 || math.Mod(f.base, 50) != 0 }). // 700 and 1900 name bands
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
	t := filing.Transmitter{Label: rec.label, Section: rec.section, Position: rec.position, Group: rec.group, At: rec.at, Unaligned: rec.unaligned}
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
