package facts

import (
	"math"
	"slices"

	"rfaudit/extract/application"
	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/rules"
)

var (
	powerWords    = list(`power, pwr, eirp, erp, pout, output`)
	radiatedWords = list(`eirp, erp, radiated, isotropic*`)
	strongPower   = list(`output power, conducted power, transmit power, rf power, average power, peak power, power output, tx power`)
	// notPower words name another quantity in the units of power.
	notPower = list(`limit*, margin, density, psd, ppsd, sensitivity, setting*, set, index, threshold, uncertainty, spurious, emission*, harmonic*,
		blocking, wanted, interfer*, input, supply, consumption, adapter, rating*, ref, att, marker, mkr, delta, sg, s g, generator, substitut*,
		lvl, pmea, noise, leakage, adjacent, tolerance, deviation, over, difference, ratio, par, papr, mpr, backoff, reduction, charg*, speaker, audio,
		battery, dissipation, handling, receiv*, rx, minimum, min, lowest power, spec, requirement, 3 khz, 100 khz, 500 khz, reference, exposure`)
	// otherColumns have their own units, though a title over them gives dBm.
	otherColumns = list(`channel, ch, freq*, rate, rb, size, offset, bandwidth, bw, voltage, volt*, temp*, no, mcs, duty, factor, loss, gain, tones, ru,
		ntx, nss, slots, height, angle, azimuth, degree*, band, mode, modulation, item, conditions, correction, cf, v, mbps, db`)
	rawReadings  = list(`reading*, read, meter, raw, spectrum, analyzer, sa`)
	finalResults = list(`corrected, corr d, final, result*, total, with`)
	substitution = list(`sg, s g, generator, substitut*, pmea, lvl, antenna factor, pol, polar*, h v`)
	showsResults = list(`result*, margin, measure*, meas, verdict, pass, output power, conducted power, peak power, average power`)
	tuneUpWords  = list(`tune up, tuneup, tune, target, nominal, rated, declared, typical, typ`)

	peakWords      = list(`peak, pk`)
	quasiPeakWords = list(`quasi peak, qp, quasipeak`)
	averageWords   = list(`average*, avg, av, ave, rms, mean, frame, avgsa*, avgpm*`)
)

// isRuleLimit is true of the powers, in dBm, that the radio rules set as limits.
func isRuleLimit(dBm float64) bool {
	return slices.ContainsFunc([]float64{10, 13.98, 14, 16.99, 17, 20, 20.97, 21, 23, 23.98, 24, 26.99, 27, 30, 33, 33.01, 34.77, 36, 36.02, 38.45, 38.5, 40.6, 44.77, 50},
		func(limit float64) bool { return math.Abs(dBm-limit) < 0.006 })
}

// dBmOf gives a power in dBm, and a field strength as it is.
func dBmOf(v filing.Value) float64 {
	if v.Unit == filing.DBm || v.Unit == filing.DBuVPerM {
		return v.Number
	}
	return rules.ToDB(v.Base())
}

// isOutputPower decides whether a figure of a test report is a transmitter's power.
func (r *reader) isOutputPower(f *figure) bool {
	token := &r.Tokens[f.token]
	if lex.DimensionOf(f.unit) != lex.Power || f.prose || f.subject == apparatus || f.subject == exposure || token.High != nil {
		return false
	}
	value := r.Value(f.token)
	value.Unit = f.unit
	dBm, named := dBmOf(value), f.named()
	if !(dBm > -60 && dBm < 55) || value.Bound != "" || named.has(notPower) || f.after.has(list("limit*")) || f.isOtherColumn(token) {
		return false
	}
	if f.table.has(list("spurious, harmonic*")) && dBm < 0 || f.tabular && r.hasNegativeLimit(f) || f.quoting && f.tabular && f.table.has(list("limit*")) && !f.table.has(showsResults) && len(f.captions) > 0 && f.captions[0].has(list("limit*")) {
		return false
	}
	if named.has(rawReadings) && !named.has(finalResults) && (f.table.has(substitution) || !named.has(powerWords) && f.table.has(list("loss, factor"))) {
		return false
	}
	if isRuleLimit(dBm) && (f.quoting || f.column == "" && f.subject != description || token.Figure.Step >= 1 && f.unit == filing.DBm && f.subject != description) {
		return false
	}
	switch f.subject {
	case outputPower:
		return named.has(powerWords) || f.tabular && (f.column != "" || f.label.length() > 0) || named.has(list("result, measured, total"))
	case description, unknown:
		return named.has(powerWords) || f.tabular && f.caption.has(strongPower) && !f.caption.has(notPower)
	case fundamental:
		return named.has(radiatedWords) || named.has(strongPower)
	}
	// A heading may have been missed, or one table may hold several tests.
	return f.tabular && f.column.has(strongPower) && dBm > -30 && !f.heading.has(lessThanFull) &&
		(!f.heading.has(densityWords) || f.column.has(list("output power, conducted power")) && f.table.has(densityWords))
}

// hasNegativeLimit tells a row of unwanted emissions by its limit, whatever section it stands in.
func (r *reader) hasNegativeLimit(f *figure) bool {
	line := r.Lines[r.Tokens[f.token].Line]
	return r.Tokens[f.token].Figure.Value < -10 && f.table.has(list("limit*")) && slices.ContainsFunc(r.Tokens[line.From:line.To], func(t ledger.Token) bool {
		return t.IsFigure() && slices.Contains([]float64{-13, -25, -27, -30, -36, -40, -47, -54, -57}, t.Figure.Value)
	})
}

// isOtherColumn is true of a channel, a rate or a voltage in a table whose title gives the unit.
func (f *figure) isOtherColumn(token *ledger.Token) bool {
	if token.Unit != filing.NoUnit || !f.tabular {
		return false
	}
	if f.borrowed && token.Figure.Step >= 1 {
		return true
	}
	if f.lowest.has(powerWords) || isLevel(unitIn(string(f.lowest))) || f.label.has(powerWords) && !f.borrowed {
		return false
	}
	return f.lowest.has(otherColumns) && !f.lowest.has(positionWords) && !slices.ContainsFunc([]byte(f.lowest), isDigit)
}

// powerKind goes by the nearest words that name exactly one kind.
func (f *figure) powerKind(radio application.Radio, europe bool) filing.PowerKind {
	for n, w := range slices.Concat([]words{f.lowest, f.after, f.named()}, f.captions, []words{f.heading}) {
		eirp, erp := w.has(list("eirp, isotropic*")), w.has(list("erp, effective radiated"))
		conducted := w.has(list("conducted, cond"))
		switch {
		case n >= 3 && f.table.has(radiatedWords):
			// Another column has the radiated power.
			return filing.Conducted
		case conducted && (n >= 3 || !eirp && !erp):
			return filing.Conducted
		case eirp && erp:
			if low, _ := radio.Plan(); low < 1000 {
				return filing.ERP
			}
			return filing.EIRP
		case erp:
			return filing.ERP
		case eirp, w.has(list("radiated")):
			return filing.EIRP
		}
	}
	// The European standards for short-range radios define the output power as radiated.
	if low, _ := radio.Plan(); europe && !radio.IsCellular() && !f.table.has(list("gain")) {
		if low > 0 && low < 1000 {
			return filing.ERP
		}
		return filing.EIRP
	}
	return filing.Conducted
}

func (f *figure) detector() application.Detector {
	for _, w := range slices.Concat([]words{f.lowest, f.after, f.named(), f.row}, f.captions, []words{f.heading}) {
		peak, average := w.has(peakWords), w.has(averageWords)
		if w == f.row && f.lowest.has(list("total, sum, summed, combined")) && !peak && !average {
			// A total is of the kind of its terms.
			peak, average = f.table.has(peakWords), f.table.has(averageWords)
		}
		switch {
		case w.has(quasiPeakWords) && !average:
			return application.QuasiPeak
		case peak && !average:
			return application.Peak
		case average && !peak:
			return application.Average
		}
	}
	return ""
}

// measuredPowers reads a test report.
func (r *reader) measuredPowers() []application.Power {
	var powers []application.Power
	for i := range r.figures {
		f := &r.figures[i]
		if !r.isOutputPower(f) {
			continue
		}
		radio, known := r.radioOf(f)
		printedPower := printed(r.Ledger, f.token, f.unit)
		if !known || r.isStray(radio) || radio.IsCellular() && dBmOf(printedPower.Value) < 0 {
			continue
		}
		power := application.Power{Figure: printedPower, Radio: radio, Kind: f.powerKind(radio, r.isFor(rules.EU)), Detector: f.detector()}
		switch {
		case f.named().has(tuneUpWords) && !f.named().has(list("measured")) || r.Tokens[f.token].Plus != nil:
			if !f.named().has(list("tune*")) {
				continue
			}
			power.Figure, power.Stage = r.withTolerance(f), filing.Maximum
		case f.subject != description:
			power.Stage = filing.Measured
		}
		isSum, ofAntennas := list("total, sum, summed, combined, mimo"), list("chain, mimo, ant 2, ant b, antenna 2, port 2")
		power.Total = f.named().has(isSum) && (f.table+f.row).has(ofAntennas) || f.label.has(list("total, sum")) && f.table.has(list("antenna, ant"))
		if radio.Technology == "GSM" && !f.named().has(list("frame, time")) && !f.caption.has(list("frame")) {
			power.Detector = application.Peak
		}
		powers = append(powers, power)
	}
	return powers
}

// isStray is true of a frequency at which nothing is named or described: a misprint, or a spurious emission's.
func (r *reader) isStray(radio application.Radio) bool {
	return radio.Technology == "" && len(r.described) > 0 && !slices.ContainsFunc(r.described, func(m application.Mention) bool { return m.Band == radio.Band })
}

// highest keeps one power of each kind for each radio. A figure in watts yields to one in dBm, which has more digits.
func highest(powers []application.Power) []application.Power {
	sameRadio := func(a, b application.Power) bool {
		return a.Radio.Technology == b.Radio.Technology && a.Radio.Band == b.Radio.Band && a.Kind == b.Kind &&
			(a.Radio.Technology != "" || areAlike(a.Radio, b.Radio))
	}
	var kept []application.Power
	for _, power := range powers {
		i := slices.IndexFunc(kept, func(k application.Power) bool {
			return sameRadio(k, power) && k.Detector == power.Detector && k.Stage == power.Stage && k.Total == power.Total && k.Unit.Logarithmic() == power.Unit.Logarithmic()
		})
		if i < 0 {
			kept = append(kept, power)
		} else if gap := dBmOf(power.Value) - dBmOf(kept[i].Value); gap > 0 || gap == 0 && kept[i].Origin == filing.Derived && power.Origin != filing.Derived {
			kept[i] = power
		}
	}
	return slices.DeleteFunc(slices.Clone(kept), func(p application.Power) bool {
		return slices.ContainsFunc(kept, func(k application.Power) bool {
			if !sameRadio(k, p) || !k.Unit.Logarithmic() {
				return false
			}
			low, _ := p.Interval()
			restates := p.Stage == filing.Unstated && k.Stage == filing.Measured && rules.ToDB(low) <= dBmOf(k.Value)+0.01
			return restates && (p.Detector == "" || p.Detector == k.Detector) || !p.Unit.Logarithmic() && k.Stage == p.Stage && (p.Detector == k.Detector || p.Detector == "" || k.Detector == "")
		})
	})
}
