package calc

import (
	"slices"

	"rfaudit/rules"
)

// Total is one way of adding up radios that transmit together.
type Total struct {
	Regulator rules.Regulator `json:"regulator"`
	Title     string          `json:"title"`
	// Terms are in the order of the radios.
	Terms []Term `json:"terms"`
	// Sum is held against 1.
	Sum    float64 `json:"sum"`
	Passes bool    `json:"passes"`
}

// Term is one radio's share of a total.
type Term struct {
	Method rules.Method `json:"method"`
	Share  float64      `json:"share"`
	// Passes is false for a radio that fails on its own, whatever its share.
	Passes bool `json:"passes"`
	// MaxGainDBi is the highest gain at which the total passes, with the other radios as they are.
	MaxGainDBi *float64 `json:"max_gain_dbi"`
}

// route is the methods whose shares a regulator lets be added. An application keeps to one route.
type route struct {
	regulator rules.Regulator
	title     string
	methods   []rules.Method
}

var routes = []route{
	{rules.FCC, "Estimated SAR and MPE ratios, KDB 447498 D01 v06, 4.3.2 and 7.2", []rules.Method{rules.SARExclusion, rules.SARExclusionPower, rules.MPE}},
	{rules.FCC, "Exemption and MPE ratios, 47 CFR 1.1307(b)(3)(ii)(B)", []rules.Method{rules.ExemptSAR, rules.ExemptMPE, rules.MPE}},
	{rules.FCC, "1 mW in all, 47 CFR 1.1307(b)(3)(ii)(A)", []rules.Method{rules.Exempt1mW}},
	{rules.ISED, "Estimated SAR and density ratios, RSS-102", []rules.Method{rules.ISEDSAR, rules.ISEDMPE}},
	{rules.EU, "Low-power and density ratios, EN 62479 and EN 62311", []rules.Method{rules.EULowPower, rules.EUMPE}},
	{rules.ARPANSA, "Density ratios, AS/NZS 2772.2", []rules.Method{rules.AUMPE}},
}

// shareOfTotal differs from the share of a method's own limit where SAR is estimated from an exemption.
func shareOfTotal(method rules.Method, in Input) float64 {
	// RSS-102 takes a radio at its exemption limit for a quarter of the SAR limit.
	const isedShare = 0.25
	switch method {
	case rules.SARExclusion, rules.SARExclusionPower:
		return rules.EstimatedSAR(in.PowerMW, in.DistanceMM, in.FrequencyMHz, in.Exposure) / rules.SARLimit(in.Exposure)
	case rules.ISEDSAR:
		return isedShare * Evaluate(method, in).share
	}
	return Evaluate(method, in).share
}

// term takes the method that serves the radio best: one that passes, and of those the one with the least share.
func (route route) term(r radio) (best Term, found bool) {
	for _, method := range route.methods {
		if !r.takes(method) || !r.settledBy(method) {
			continue
		}
		term := Term{Method: method, Passes: r.passes(method)}
		for _, mhz := range r.frequencies {
			term.Share = max(term.Share, shareOfTotal(method, r.at(mhz)))
		}
		if !found || term.Passes && !best.Passes || term.Passes == best.Passes && term.Share < best.Share {
			best, found = term, true
		}
	}
	return best, found
}

func (route route) total(radios []radio) (Total, bool) {
	total := Total{Regulator: route.regulator, Title: route.title, Passes: true}
	for _, r := range radios {
		term, found := route.term(r)
		if !found {
			return Total{}, false
		}
		total.Terms, total.Sum, total.Passes = append(total.Terms, term), total.Sum+term.Share, total.Passes && term.Passes
	}
	total.Passes = total.Passes && within(total.Sum, 1)
	return total, true
}

func totalsOf(radios []radio) []Total {
	var totals []Total
	for _, route := range routes {
		total, applies := route.total(radios)
		// The 1 mW route is worth a line only for radios that small.
		if !applies || route.methods[0] == rules.Exempt1mW && slices.ContainsFunc(total.Terms, func(t Term) bool { return !t.Passes }) {
			continue
		}
		for i := range radios {
			total.Terms[i].MaxGainDBi = highestGain(radios[i], func(changed radio) bool {
				other, _ := route.total(slices.Replace(slices.Clone(radios), i, i+1, changed))
				return other.Passes
			})
		}
		totals = append(totals, total)
	}
	return totals
}
