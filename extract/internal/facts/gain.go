package facts

import (
	"slices"

	"rfaudit/extract/application"
	"rfaudit/extract/filing"
)

var (
	gainWords = list(`gain, gains`)
	// notGain words name a sum over antennas, the lab's own antenna, or a figure of the antenna other than its peak gain.
	notGain = list(`directional, array, beamforming, beam forming, bf, composite, correlated, uncorrelated, total, combined, dg, mimo, efficiency, average, avg,
		directivity, amplifier, amp, preamp*, lna, substitut*, horn, limit*, uncertainty, loss, min, minimum, processing, gps, gnss, glonass, flatness,
		allow*, permit*, permissible`)
	notOwnAntenna = list(`exceed*, greater than, less than, more than, reduced, shall, if, up to`)
)

// gains reads the peak gains of a device's antennas.
func (r *reader) gains() []application.Gain {
	var gains []application.Gain
	isSheet := r.kind == application.Antenna
	for i := range r.figures {
		f := &r.figures[i]
		named, token := f.named(), &r.Tokens[f.token]
		if f.tabular && f.label.has(gainWords) && f.column.has(powerWords) {
			named = f.label // a row of gains in a table of powers
		}
		switch {
		case f.unit == filing.DB && (f.lowest.has(gainWords) || f.column == "" && f.label.has(gainWords)) && (isSheet || named.has(list("antenna, ant"))):
			f.unit = filing.DBi
		case f.unit != filing.DBi && f.unit != filing.DBd:
			continue
		}
		figure := printed(r.Ledger, f.token, f.unit)
		if token.High != nil {
			figure.Value = r.Part(f.token, *token.High, f.unit)
		}
		isQuoted := f.prose && (figure.Number == 6 || f.label.has(notOwnAntenna) || f.quoting) || figure.Number == 6 && (f.quoting || figure.Bound != "" || f.subject == outputPower && !f.tabular)
		if isQuoted || figure.Number < -40 || figure.Number > 45 || named.without("omni directional").has(notGain) || f.after.has(notGain) || f.isOtherColumn(token) && !f.lowest.has(gainWords) && !f.label.has(gainWords) {
			continue
		}
		if !isSheet && (f.subject == apparatus || f.subject == emissions || f.subject == exposure || f.table.has(substitution) && f.subject != description ||
			f.subject == otherTest && f.tabular || !f.tabular && !(named+f.after+f.row).has(list("gain, antenna*, ant"))) {
			continue
		}
		if isSheet && f.borrowed && !(named + f.caption).has(gainWords) {
			continue
		}
		radio, known := r.gainRadio(f)
		switch open := slices.IndexFunc(gains, func(g application.Gain) bool { return g.Radio == application.Radio{} }); {
		case !known:
		case open >= 0 && radio == application.Radio{} && !isSheet && r.describesSeveralBands():
			// Each may be for another band, so only the lowest is sure to hold for all.
			if figure.Base() < gains[open].Base() {
				gains[open].Figure = figure
			}
		default:
			gains = keepHigher(gains, application.Gain{Figure: figure, Radio: radio})
		}
	}
	if isSheet {
		return r.withSheetRanges(gains)
	}
	return gains
}

func (r *reader) describesSeveralBands() bool {
	return slices.ContainsFunc(r.described, func(m application.Mention) bool { return m.Band != r.described[0].Band })
}

// gainRadio leaves a gain open unless its own line says whose it is: the radio named last may be one of several on the antenna.
func (r *reader) gainRadio(f *figure) (application.Radio, bool) {
	clues := f.clues
	if !f.tabular && r.mentions.inOneBand() || r.kind == application.Antenna {
		clues = slices.DeleteFunc(slices.Clone(clues), func(c clue) bool { return c.distant })
	}
	if r.kind == application.Antenna {
		for _, c := range clues {
			if c.low > 0 {
				return application.Radio{LowMHz: c.low, HighMHz: c.high}, true
			}
		}
	}
	return radioOf(clues, r.mentions.cellular)
}

func keepHigher(gains []application.Gain, gain application.Gain) []application.Gain {
	const mostGains = 2000
	i := slices.IndexFunc(gains, func(g application.Gain) bool { return g.Radio == gain.Radio })
	switch {
	case i < 0 && len(gains) < mostGains:
		return append(gains, gain)
	case i >= 0 && gain.Base() > gains[i].Base():
		gains[i] = gain
	}
	return gains
}

// withSheetRanges gives the gain that a data sheet prints without a frequency the range that the sheet is for.
// Where the sheet has several ranges, the gain may be that of any, and is left out.
func (r *reader) withSheetRanges(gains []application.Gain) []application.Gain {
	i := slices.IndexFunc(gains, func(g application.Gain) bool { return g.Radio == application.Radio{} })
	if i < 0 {
		return gains
	}
	var low, high float64
	for _, f := range r.figures {
		from, to := rangeAt(r.Ledger, f.token, f.unit)
		if from < 100 || !f.label.has(list("frequenc*, band, range, freq")) {
			continue
		}
		if low > 0 && (from > high*1.2 || to < low/1.2) {
			return slices.Delete(gains, i, i+1)
		}
		if low == 0 || from < low {
			low = from
		}
		high = max(high, to)
	}
	gains[i].Radio = application.Radio{LowMHz: low, HighMHz: high}
	return gains
}
