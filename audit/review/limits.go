package review

import (
	"fmt"
	"math"
	"slices"

	"rfaudit/audit"
	"rfaudit/extract/application"
	"rfaudit/rules"
)

const (
	limitExceeded = "limit-exceeded"
)

// emission is a transmitter's power in dBm and its gain in dBi.
type emission struct{ conducted, gain float64 }

// compared is the power in mW that a method holds against its limit.
func (e emission) compared(method rules.Method) float64 {
	switch method {
	case rules.SARExclusion, rules.SARExclusionPower, rules.Exempt1mW:
		return rules.FromDB(e.conducted)
	case rules.ExemptSAR:
		return rules.FromDB(e.conducted + max(0, e.gain-rules.DipoleDB))
	case rules.ISEDSAR, rules.LowThreshold, rules.EULowPower:
		return rules.FromDB(e.conducted + max(0, e.gain))
	case rules.ExemptMPE:
		return rules.FromDB(e.conducted + e.gain - rules.DipoleDB)
	}
	return rules.FromDB(e.conducted + e.gain)
}

// share is the part of a method's limit that the emission takes. It is NaN where the method does not apply.
func (e emission) share(method rules.Method, mhz, mm float64, exposure rules.Exposure) float64 {
	if !rules.InScope(method, mhz, mm) {
		return math.NaN()
	}
	mW, limit := e.compared(method), rules.Limit(method, mhz, mm, exposure)
	switch {
	case method == rules.SARExclusion:
		return rules.RoundedExclusionValue(mW, mm, mhz) / limit
	case method.Info().LimitUnit == rules.MPE.Info().LimitUnit:
		return rules.PowerDensity(mW, mm) / limit
	}
	return mW / limit
}

// routes are a regulator's methods for a device at a distance, the simplest first.
func routes(regulator rules.Regulator, mm float64) []rules.Method {
	switch portable := mm < rules.MobileMM; {
	case regulator == rules.ISED && portable:
		return []rules.Method{rules.ISEDSAR}
	case regulator == rules.ISED:
		return []rules.Method{rules.ISEDEIRP, rules.ISEDMPE}
	case regulator == rules.EU && portable:
		return []rules.Method{rules.EULowPower}
	case regulator == rules.EU:
		return []rules.Method{rules.EULowPower, rules.EUMPE}
	case regulator != rules.FCC:
		return nil
	case portable:
		return []rules.Method{rules.Exempt1mW, rules.SARExclusion, rules.SARExclusionPower, rules.ExemptSAR, rules.ExemptMPE}
	}
	return []rules.Method{rules.Exempt1mW, rules.MPE}
}

// bestRoute gives the first method that the emission meets or, failing that, the one that it misses least.
func (e emission) bestRoute(regulator rules.Regulator, mhz, mm float64, exposure rules.Exposure) (best rules.Method, share float64) {
	share = math.NaN()
	for _, method := range routes(regulator, mm) {
		// Within 50 mm the threshold is only the formula turned round, without its rounding.
		if method == rules.SARExclusionPower && mm <= 50 && mhz >= 100 {
			continue
		}
		if s := e.share(method, mhz, mm, exposure); !math.IsNaN(s) && !(s >= share) {
			best, share = method, s
		}
		if share <= 1 {
			break
		}
	}
	return best, share
}

func percent(share float64) string { return significant(share*100) + "%" }

// emission gives what the row prints. A radiated power without a gain is taken to come from an isotropic antenna.
func (r *row) emission() (e emission, known bool) {
	if r.in.Gain != nil {
		e.gain = decibels(r.in.Gain.Value)
	}
	switch conducted, radiated := r.in.Conducted, r.in.Radiated; {
	case conducted != nil && radiated != nil && r.in.Gain == nil:
		return emission{level(conducted), level(radiated) - level(conducted)}, true
	case conducted != nil && (radiated == nil || level(radiated)-e.gain < level(conducted)+0.1):
		e.conducted = level(conducted)
	case radiated != nil:
		e.conducted = level(radiated) - e.gain
	default:
		return e, false
	}
	return e, true
}

// averaged is the emission as the rule takes it: with the row's duty cycle and losses, which its share already holds.
func (r *row) averaged(e emission) emission {
	printed, known := r.emission()
	if known && r.Right.PowerMW != nil && *r.Right.PowerMW > 0 {
		right := *r.Right.PowerMW
		if r.Right.GainDBi != nil {
			right *= rules.FromDB(*r.Right.GainDBi)
		}
		e.conducted += min(0, rules.ToDB(right/printed.compared(r.Method)))
	}
	return e
}

// shareWith is the row's share of its limit with another power or gain. It is NaN where that cannot be told.
func (r *row) shareWith(e emission) float64 {
	if r.Ratio == nil || r.Right.FrequencyMHz == nil || r.Right.PowerMW == nil {
		return math.NaN()
	}
	if r.Method == rules.MPEDistance {
		return r.averaged(e).share(rules.MPE, *r.Right.FrequencyMHz, r.distance(), r.Exposure)
	}
	mm := math.NaN()
	if r.Right.DistanceMM != nil {
		mm = *r.Right.DistanceMM
	}
	return r.averaged(e).share(r.Method, *r.Right.FrequencyMHz, mm, r.Exposure)
}

// distance is the separation at which the row shows compliance. It is 0 for a method that holds at any.
func (r *row) distance() float64 {
	switch {
	case r.Method == rules.Exempt1mW, r.Method == rules.EULowPower:
		return 0
	case r.Method == rules.MPEDistance && r.in.Distance != nil:
		return r.in.Distance.Base()
	case r.Method == rules.MPEDistance && r.Recomputed != nil:
		return max(rules.MobileMM, *r.Recomputed*10)
	case r.Right.DistanceMM != nil:
		return *r.Right.DistanceMM
	case r.Method == rules.ISEDEIRP:
		return rules.MobileMM
	}
	return 0
}

// overLimit raises limit-exceeded when rows that passed, or a total of them, no longer do with their new shares.
// The cause words the other document's figure, as in "With the 17.3 dBm of the test report".
func overLimit(of *radio, shares map[*row]float64, rows []*row, cause string, evidence []Evidence) []Finding {
	if of.hasSAR() || len(rows) == 0 {
		return nil
	}
	finding := Finding{Check: limitExceeded, Severity: audit.Error, Radio: of.Name(), Evidence: evidence}
	var worst *row
	for _, r := range rows {
		if shares[r] > 1 && r.Ratio != nil && *r.Ratio <= 1 && (worst == nil || shares[r] > shares[worst]) {
			worst = r
		}
	}
	if worst != nil {
		info := worst.Method.Info()
		finding.Clause = info.Clause
		finding.Message = fmt.Sprintf("%s, %s takes %s of its limit (%s), not %s.", cause, of.Name(), percent(shares[worst]), info.Title, percent(*worst.Ratio))
		return []Finding{finding}
	}
	for _, sum := range rows[0].source.Report.Sums {
		if sum.Recomputed == nil || sum.Limit == nil || *sum.Limit != 1 || *sum.Recomputed > 1 {
			continue
		}
		// A total holds one term for each radio.
		rise, rises := 0.0, map[application.Radio]float64{}
		for _, r := range rows {
			if slices.Contains(sum.Rows, r.ID) && r.Ratio != nil && shares[r] > *r.Ratio {
				of := application.Radio{Technology: r.in.Radios[0].Technology, Band: r.in.Radios[0].Band}
				rises[of] = max(rises[of], shares[r]-*r.Ratio)
			}
		}
		for _, more := range rises {
			rise += more
		}
		if total := *sum.Recomputed + rise; total > 1 {
			finding.Clause = rows[0].Method.Info().Clause
			finding.Evidence = append([]Evidence{{File: rows[0].source.File, At: sum.At}}, evidence[1:]...)
			finding.Message = fmt.Sprintf("%s, the total for simultaneous transmission is %s against 1, not %s.", cause, significant(total), significant(*sum.Recomputed))
			return []Finding{finding}
		}
	}
	return nil
}

// highestGain is the highest that the other documents give, or nil.
func (r *radio) highestGain() *claim[application.Gain] {
	var best *claim[application.Gain]
	for i := range r.gains {
		if best == nil || r.gains[i].figure.Base() > best.figure.Base() {
			best = &r.gains[i]
		}
	}
	return best
}

// highestPower prefers a test report's figure to a grant's, and a conducted power to a radiated one.
func (r *radio) highestPower() *claim[application.Power] {
	order := func(c *claim[application.Power]) float64 {
		score := level(&c.figure)
		if c.source.Kind == application.TestReport {
			score += 2000
		}
		if !isRadiated(&c.figure) {
			score += 1000
		}
		return score
	}
	var best *claim[application.Power]
	for i := range r.powers {
		if best == nil || order(&r.powers[i]) > order(best) {
			best = &r.powers[i]
		}
	}
	return best
}

// estimate works out the exposure of a radio that has no row, from the other documents' figures, at each of some distances.
func (r *radio) estimate(regulator rules.Regulator, distances ...float64) string {
	power := r.highestPower()
	if power == nil {
		return ""
	}
	e, text := emission{conducted: level(&power.figure)}, "With "+powerWords(&power.figure)
	conducted := ""
	if gain := r.highestGain(); gain != nil && isRadiated(&power.figure) {
		e.gain = decibels(gain.figure.Value)
		e.conducted -= e.gain
		conducted = " (" + significant(rules.FromDB(e.conducted)) + " mW conducted with " + gainWords(gain.figure.Value) + ")"
	} else if gain != nil {
		e.gain, text = decibels(gain.figure.Value), text+" and "+gainWords(gain.figure.Value)
	} else if !isRadiated(&power.figure) {
		text += " and no gain known"
	}
	text += ", which is " + significant(rules.FromDB(e.conducted+e.gain)) + " mW e.i.r.p." + conducted + " without tolerance, it"
	low, high := r.span()
	for _, mm := range distances {
		method, share := e.bestRoute(regulator, low, mm, rules.Exposure{})
		if other, s := e.bestRoute(regulator, high, mm, rules.Exposure{}); s > share {
			method, share = other, s
		}
		at := " at " + distanceWords(mm)
		if method == rules.Exempt1mW || method == rules.EULowPower {
			at = " at any distance"
		}
		switch {
		case math.IsNaN(share):
			return ""
		case share <= 1:
			return fmt.Sprintf("%s would pass%s, with %s of the limit (%s, %s).", text, at, percent(share), method.Info().Title, method.Info().Clause)
		case mm == distances[len(distances)-1]:
			return fmt.Sprintf("%s would not pass%s, with %s of the limit (%s, %s).", text, at, percent(share), method.Info().Title, method.Info().Clause)
		}
		text += " would need a SAR test at " + distanceWords(mm) + ", and"
	}
	return ""
}

// span is the printed range of frequencies. The band plan supplies one for a radio known by single channels.
func (r *radio) span() (low, high float64) {
	isRange := func(of application.Radio) bool { return of.LowMHz < of.HighMHz }
	if slices.ContainsFunc(r.mentions, func(m claim[application.Mention]) bool { return isRange(m.figure.Radio) }) {
		return r.LowMHz, r.HighMHz
	}
	if bands := rules.BandsOf(r.Name()); len(bands) == 1 && !r.IsCellular() {
		if r.LowMHz == 0 {
			return bands[0].LowMHz, bands[0].HighMHz
		}
		return min(r.LowMHz, bands[0].LowMHz), max(r.HighMHz, bands[0].HighMHz)
	}
	return r.Plan()
}
