package review

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"rfaudit/audit"
	"rfaudit/extract/application"
	"rfaudit/rules"
)

var gainUnderstated = check{
	Check: audit.Check{
		ID: "gain-understated", Title: "The exhibit takes less antenna gain than another document gives", Severity: audit.Warning,
		Explanation: "The antenna has more gain in a row's band than the row computes with, by the test report, its data sheet or the manual. Of two gains for one antenna the higher counts. " +
			"A module's report does not count, nor a directional gain. It is a note when the band has several radios and antennas, and the row's gain is that of one of them.",
		Clause:  "47 CFR 1.1307(b)(3); OET Bulletin 65, section 2",
		Example: "The exhibit takes 2 dBi at 2437 MHz. The antenna's data sheet gives a peak gain of 3.5 dBi.",
		Remedy:  "Recompute the row with the antenna's peak gain in that band.",
	},
	run: func(d *device) []Finding {
		var findings []Finding
		for _, r := range d.radios {
			for _, e := range r.exhibits() {
				findings = append(findings, d.understatedGain(r, e)...)
			}
		}
		return findings
	},
}

// usesGain is false where the gain is printed but the method, or a measured radiated power, has no need of it.
func (r *row) usesGain() bool {
	isConductedOnly := r.Method == rules.SARExclusion || r.Method == rules.SARExclusionPower || r.Method == rules.Exempt1mW || r.Method == rules.EULowPower || r.Method == rules.LowThreshold
	return r.in.Gain != nil && (r.Right.GainDBi != nil || r.in.Conducted != nil && (!isConductedOnly || r.in.Radiated != nil))
}

// subBand parts the 5 GHz band, in whose parts an antenna is declared with different gains.
func subBand(mhz float64) int {
	return slices.IndexFunc([]float64{5000, 5250.1, 5400, 5725, 5900, 6425, 6525, 6875, 1e9}, func(edge float64) bool { return mhz < edge })
}

// holdsFor reports whether a gain is given for the part of the band that a row is in.
func holdsFor(gain application.Gain, r *row) bool {
	of, at := gain.Radio, r.in.Radios[0]
	return of.LowMHz == 0 || at.LowMHz == 0 || subBand(of.LowMHz+0.2) <= subBand(at.HighMHz) && subBand(at.LowMHz+0.2) <= subBand(of.HighMHz-0.2)
}

func (d *device) understatedGain(r *radio, e exhibit) []Finding {
	var worst claim[application.Gain]
	var short []*row
	var used *row
	gap := 0.0
	for _, c := range r.gains {
		rows := slices.DeleteFunc(slices.Clone(e.rows), func(o *row) bool { return !o.usesGain() || !holdsFor(c.figure, o) })
		if !c.source.serves(e.regulator) || len(rows) == 0 {
			continue
		}
		// Rows may be for several antennas, so the highest stands for them all.
		highest := slices.MaxFunc(rows, func(a, b *row) int { return cmp.Compare(a.in.Gain.Base(), b.in.Gain.Base()) })
		if g := decibels(c.figure.Value) - decibels(highest.in.Gain.Value); g > gap && exceeds(g, c.figure.Value, highest.in.Gain.Value) {
			worst, used, short, gap = c, highest, rows, g
		}
	}
	if used == nil {
		return nil
	}
	other := worst.source.where(worst.figure.At)
	finding := Finding{
		Severity: audit.Warning, Radio: r.Name(), Clause: evaluationClauses[e.regulator],
		Evidence: []Evidence{e.source.evidence(*used.in.Gain), worst.source.evidence(worst.figure.Figure)},
		Message: fmt.Sprintf("%s takes a gain of %s for %s, but %s gives %s, %s dB more.",
			capital(e.source.where(used.in.Gain.At)), gainWords(used.in.Gain.Value), r.Name(), other, gainWords(worst.figure.Value), number(gap)),
	}
	if d.mayBeAnotherAntenna(r, e, worst) {
		finding.Severity, finding.Message = audit.Note, finding.Message+" The exhibit takes that gain for another radio in the band, whose antenna it may be."
		return []Finding{finding}
	}
	shares := map[*row]float64{}
	for _, one := range short {
		if emitted, known := one.emission(); known {
			emitted.gain += gap
			shares[one] = one.shareWith(emitted)
		}
	}
	if share, known := shares[used]; known && !slices.ContainsFunc(short, func(o *row) bool { return shares[o] > 1 }) && !math.IsNaN(share) {
		finding.Message += " With that, the row takes " + percent(share) + " of its limit."
	}
	return append([]Finding{finding}, overLimit(r, shares, short, "With the "+gainWords(worst.figure.Value)+" of "+other, finding.Evidence)...)
}

// mayBeAnotherAntenna is true of a gain that names no radio, and that the exhibit gives to another one at those frequencies.
func (d *device) mayBeAnotherAntenna(r *radio, e exhibit, c claim[application.Gain]) bool {
	return !isNamed(c.figure.Radio) && slices.ContainsFunc(d.radios, func(other *radio) bool {
		return other != r && slices.Contains(other.gains, c) && slices.ContainsFunc(other.rows, func(o *row) bool {
			return o.source == e.source && o.usesGain() && !exceeds(decibels(c.figure.Value)-decibels(o.in.Gain.Value), c.figure.Value, o.in.Gain.Value)
		}) && (c.source.Kind != application.Antenna || slices.ContainsFunc(r.gains, func(g claim[application.Gain]) bool { return g.source != c.source }))
	})
}
