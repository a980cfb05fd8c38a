package review

import (
	"cmp"
	"math"
	"slices"

	"rfaudit/audit"
	"rfaudit/extract/application"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// device is an application sorted by radio, as the checks need it.
type device struct {
	sources          []*source
	fccID, ic, model string
	several          []Device
	rows             []*row
	radios           []*radio
}

// source is a document, and whether it is that of a module inside the device.
type source struct {
	*Document
	module bool
	// name is as much of the file's path as tells it from the others.
	name string
}

// serves reports whether the document counts under a regulator's rules.
func (s *source) serves(regulator rules.Regulator) bool {
	return len(s.Regulators) == 0 || slices.Contains(s.Regulators, regulator)
}

// row is one calculation of an exhibit.
type row struct {
	audit.Row
	in        Inputs
	source    *source
	regulator rules.Regulator
}

// claim is a figure that a document other than an exhibit gives.
type claim[T application.Power | application.Gain | application.Mention | application.Separation] struct {
	figure T
	source *source
}

// radio is all that the documents say of one.
type radio struct {
	application.Radio
	mentions []claim[application.Mention]
	powers   []claim[application.Power]
	gains    []claim[application.Gain]
	rows     []*row
	// blanket are the rows among these that name no mode and stand for several radios.
	blanket []*row
	// excused are the SAR reports that cover the radio, and the exhibits that call it exempt.
	excused []claim[application.Mention]
}

func deviceOf(documents []Document) *device {
	d := &device{}
	for i := range documents {
		d.sources = append(d.sources, &source{Document: &documents[i], name: shortName(documents, i)})
	}
	d.identify()
	for _, s := range d.sources {
		for i, in := range s.Inputs {
			if s.Report != nil && i < len(s.Report.Rows) {
				d.rows = append(d.rows, &row{s.Report.Rows[i], in, s, s.Report.Rows[i].Method.Info().Regulator})
			}
		}
	}
	d.listRadios()
	d.placeRows()
	for _, s := range d.sources {
		d.placeClaims(s)
	}
	slices.SortStableFunc(d.radios, func(a, b *radio) int {
		lowA, _ := a.Plan()
		lowB, _ := b.Plan()
		return cmp.Or(cmp.Compare(lowA, lowB), cmp.Compare(a.Name(), b.Name()))
	})
	return d
}

func (d *device) ofKind(kind application.Kind) []*source {
	return slices.DeleteFunc(slices.Clone(d.sources), func(s *source) bool { return s.Kind != kind })
}

func isNamed(r application.Radio) bool {
	return r.Technology != "" && r.Technology != string(rules.Cellular)
}

// listRadios takes the radios that documents name first, so that those which only give frequencies find them.
func (d *device) listRadios() {
	for _, named := range []bool{true, false} {
		for _, s := range slices.Concat(d.ofKind(application.TestReport), d.ofKind(application.Grant), d.ofKind(application.SARReport)) {
			for _, m := range s.Radios {
				if isNamed(m.Radio) != named || m.Band == "" || s.Kind == application.SARReport && len(d.find(m.Radio)) > 0 {
					continue
				}
				for _, r := range d.findOrAdd(m.Radio, true) {
					if s.Kind != application.SARReport {
						r.mentions = append(r.mentions, claim[application.Mention]{m, s})
					}
				}
			}
		}
		for _, row := range d.rows {
			for _, r := range row.in.Radios {
				if isNamed(r) == named && (r.Band != "" || r.LowMHz > 0) && (named || len(d.underRow(r)) == 0) {
					d.findOrAdd(r, false)
				}
			}
		}
	}
	// A row that tells no band is still of some radio.
	for _, row := range d.rows {
		if r := row.in.Radios[0]; len(d.underRow(r)) == 0 {
			d.findOrAdd(r, false)
		}
	}
}

// underRow lists the radios that a row is for. One without a mode may be at a round figure beside the band, such as 900 MHz.
func (d *device) underRow(named application.Radio) []*radio {
	found := d.find(named)
	if len(found) > 0 || isNamed(named) {
		return found
	}
	if found = d.inBand(named); len(found) > 0 || named.LowMHz != named.HighMHz || math.Mod(named.LowMHz, 50) != 0 {
		return found
	}
	return slices.DeleteFunc(slices.Clone(d.radios), func(r *radio) bool {
		low, high := r.Plan()
		return named.LowMHz < low*0.98 || named.LowMHz > high*1.02
	})
}

// inBand lists the radios that nothing known tells from this one.
func (d *device) inBand(wanted application.Radio) []*radio {
	var found []*radio
	for _, r := range d.radios {
		low, high := r.Plan()
		holds := wanted.LowMHz > 0 && wanted.LowMHz >= low-0.5 && wanted.HighMHz <= high+0.5
		switch loose := (application.Radio{Technology: wanted.Technology}); {
		case wanted.LowMHz > 0 && (!isNamed(wanted) || !isNamed(r.Radio)):
			// Cellular bands overlap, and a band outside the plan has no name to go by.
			if (holds || wanted.Band == r.Band && r.Band != "") && (loose.MayBe(r.Radio) || wanted.Technology == string(rules.Cellular) && r.Technology == "") {
				found = append(found, r)
			}
		case wanted.MayBe(r.Radio) && (wanted.Band != "" || wanted.LowMHz == 0 || holds):
			found = append(found, r)
		}
	}
	return found
}

// find narrows inBand by the channels: 2412-2462 MHz is not Bluetooth, nor 2402-2480 MHz Wi-Fi.
func (d *device) find(wanted application.Radio) []*radio {
	found, likely := d.inBand(wanted), wanted.Likely()
	if likely == "" {
		return found
	}
	narrowed := func(keep func(*radio) bool) []*radio {
		return slices.DeleteFunc(slices.Clone(found), func(r *radio) bool { return !keep(r) })
	}
	if wanted.IsCellular() && isNamed(wanted) {
		if same := narrowed(func(r *radio) bool { return isNamed(r.Radio) }); len(same) > 0 {
			return same
		}
		return found
	}
	if wanted.IsCellular() {
		if same := narrowed(func(r *radio) bool { return r.Band == wanted.Band }); len(same) > 0 {
			return same
		}
		return found
	}
	if same := narrowed(func(r *radio) bool { return r.Likely() == likely }); len(same) > 0 {
		return same
	}
	return narrowed(func(r *radio) bool {
		return r.Likely() == "" || (r.Likely() == string(rules.WiFi)) == (likely == string(rules.WiFi))
	})
}

func (d *device) findOrAdd(wanted application.Radio, widen bool) []*radio {
	found := d.find(wanted)
	if len(found) == 0 {
		// A grant names no technology, but nothing else has Wi-Fi's channels.
		if wanted.Likely() == string(rules.WiFi) {
			wanted.Technology = string(rules.WiFi)
		}
		if placed, fits := wanted.At(wanted.LowMHz, wanted.HighMHz); fits && wanted.IsCellular() {
			wanted = placed
		}
		found = []*radio{{Radio: wanted}}
		d.radios = append(d.radios, found[0])
	}
	if r := found[0]; len(found) == 1 && wanted.LowMHz > 0 && (r.LowMHz == 0 || widen || len(r.mentions) == 0) {
		if r.LowMHz == 0 {
			r.LowMHz = wanted.LowMHz
		}
		r.LowMHz, r.HighMHz = min(r.LowMHz, wanted.LowMHz), max(r.HighMHz, wanted.HighMHz)
	}
	return found
}

// placeRows gives each radio its rows.
func (d *device) placeRows() {
	for _, row := range d.rows {
		for _, named := range row.in.Radios {
			found := d.underRow(named)
			for _, r := range found {
				if r.rows = append(r.rows, row); !isNamed(named) && !named.IsCellular() && len(found) > 1 {
					r.blanket = append(r.blanket, row)
				}
			}
		}
	}
	// A row for LTE band 25 holds for band 2, which lies within it, unless that has its own.
	for _, r := range d.radios {
		low, high := r.Plan()
		for _, wider := range d.radios {
			if from, to := wider.Plan(); len(r.rows) == 0 && r.IsCellular() && wider.Technology == r.Technology && from <= low && high <= to {
				r.rows = wider.rows
			}
		}
	}
}

func (d *device) placeClaims(s *source) {
	for _, power := range s.Powers {
		found := d.find(power.Radio)
		// A module was measured on another antenna. A power that could be of several radios is held against none.
		if s.module && power.Kind != filing.Conducted && slices.ContainsFunc(s.Powers, func(p application.Power) bool { return p.Kind == filing.Conducted && p.Radio.MayBe(power.Radio) }) ||
			len(found) > 1 && (power.Radio.Band == "" || !power.Radio.IsCellular()) {
			continue
		}
		// A grant tells GSM and WCDMA by their emissions, so its other lines are for the later generations.
		isEarlier := func(r *radio) bool { return r.Technology == "GSM" || r.Technology == "WCDMA" }
		if later := slices.DeleteFunc(slices.Clone(found), isEarlier); !isNamed(power.Radio) && len(later) > 0 && s.Kind == application.Grant {
			found = later
		}
		for _, r := range found {
			r.powers = append(r.powers, claim[application.Power]{power, s})
		}
	}
	for _, r := range d.radios {
		for _, gain := range s.Gains {
			if !s.module && s.Kind != application.Grant && r.hasGain(gain, s, len(d.radios) == 1) {
				r.gains = append(r.gains, claim[application.Gain]{gain, s})
			}
		}
		for _, m := range s.Radios {
			if (s.Kind == application.SARReport || s.Kind == application.Exposure) && m.MayBe(r.Radio) {
				r.excused = append(r.excused, claim[application.Mention]{m, s})
			}
		}
	}
}

// hasGain reports whether a document's gain is that of this radio's antenna.
func (r *radio) hasGain(gain application.Gain, s *source, isOnly bool) bool {
	of := gain.Radio
	low, high := r.Plan()
	switch {
	case of.LowMHz > 0 && (s.Kind == application.Antenna || !isNamed(of)):
		return of.LowMHz <= high && of.HighMHz >= low
	case of.Technology != "" || of.Band != "":
		return of.MayBe(r.Radio)
	case isOnly:
		return true
	}
	// A gain that names no radio is that of the radios which its report tests, unless they have their own.
	hasOwn := slices.ContainsFunc(s.Gains, func(g application.Gain) bool { return g.Radio != (application.Radio{}) && r.hasGain(g, s, false) })
	return !hasOwn && slices.ContainsFunc(r.mentions, func(m claim[application.Mention]) bool { return m.source == s && m.figure.Tested })
}

// exhibit is the rows that one document has for one radio under one regulator.
type exhibit struct {
	source    *source
	regulator rules.Regulator
	rows      []*row
}

// exhibits leaves out a module's own where the host has one.
func (r *radio) exhibits() []exhibit {
	var all []exhibit
	for _, one := range r.rows {
		if one.source.module && slices.ContainsFunc(r.rows, func(o *row) bool { return !o.source.module }) {
			continue
		}
		i := slices.IndexFunc(all, func(e exhibit) bool { return e.source == one.source && e.regulator == one.regulator })
		if i < 0 {
			i, all = len(all), append(all, exhibit{source: one.source, regulator: one.regulator})
		}
		all[i].rows = append(all[i].rows, one)
	}
	return all
}

func (r *radio) hasSAR() bool {
	return slices.ContainsFunc(r.excused, func(c claim[application.Mention]) bool { return c.source.Kind == application.SARReport })
}

// isEvaluated reports whether any document holds a calculation or measured SAR.
func (d *device) isEvaluated() bool {
	return len(d.rows) > 0 || len(d.ofKind(application.SARReport)) > 0
}

// mayHideRows is true when an exhibit, or a file that could be one, was not read whole.
func (d *device) mayHideRows() bool {
	return slices.ContainsFunc(d.sources, func(s *source) bool {
		return s.Error != "" || s.Kind == application.Other && len(s.Unread) > 0 || s.Kind == application.Exposure && s.Report != nil && len(s.Report.Unread) > 0
	})
}
