package checks

import (
	"slices"

	"rfaudit/audit/internal/budget"
	"rfaudit/audit/internal/facts"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

var modeNotEvaluated = Check{
	Doc: Doc{
		ID: "mode-not-evaluated", Title: "A radio has no row", Severity: Warning,
		Explanation: "The filing gives the power of a radio, or of one of its bands, and evaluates it nowhere. It is a note for one " +
			"cellular band among several, and for a power that stands outside a table and is below that of every row, unless it would be over the limit.",
		Clause:  "47 CFR 1.1307(b)(1)",
		Example: "The power table lists Zigbee at 9 dBm, and the results cover Bluetooth and Wi-Fi only.",
		Remedy:  "Add a row for every radio and band.",
	},
	clauseFor: scopeClause,
	run: func(e *facts.Exhibit, raise func(fault)) {
		if len(e.Rows) == 0 || len(e.Printed.Unread) > 0 {
			return
		}
		evaluated := evaluatedBands(e)
		seen := map[string]bool{}
		for _, s := range e.Declarations {
			power := s.Budget.Top
			if power == nil && len(s.Measured) > 0 {
				power = s.Measured[0]
			}
			name := s.RadioName()
			if power == nil || power.Shown() == nil || seen[name] || slices.ContainsFunc(evaluated, func(c coverage) bool { return isCoveredBy(s, c) }) {
				continue
			}
			// A power with no known radio may be anything, unless a table names it or it would be over the limit.
			over := wouldFail(e, s, power)
			listed := e.InTable(s) && s.Label != "" && s.Subject.HighMHz >= 300
			if s.Subject.Radio() == "" && !listed && !over {
				continue
			}
			seen[name] = true
			weakest := !slices.ContainsFunc(e.Rows, func(r *facts.Row) bool { return r.Rule.MW < power.Right })
			// Labs often let the worst cellular band stand for the others.
			otherBand := s.Subject.Radio() == rules.Cellular && slices.ContainsFunc(evaluated, func(c coverage) bool { return c.radio == rules.Cellular })
			name = either(otherBand, nameOf(s), name)
			raise(fault{cause: name, minor: !over && (!e.InTable(s) && weakest || otherBand), describe: func() wording {
				return wording{
					message: "The filing gives a power for " + name + ", " + describePower(s, power) + ", but no row evaluates it.",
					values:  []*filing.Value{power.Shown().Value}, at: s.At,
				}
			}})
		}
	},
}

// wouldFail reports whether a declared power is over the limit by the method of the first row. A burst power says too little.
func wouldFail(e *facts.Exhibit, t *facts.Transmitter, power *budget.Power) bool {
	band, known := t.Spectrum()
	r := e.Rows[0]
	if !known || r.IsField() || t.Duty != nil || t.Subject.IsGSM() || !rules.InScope(r.Method, band.Hi, r.Rule.MM) {
		return false
	}
	return r.Judge(r.InPlaceOfOwn(power), band.Hi).Over()
}

// coverage is a radio and band that some row evaluates. Either may be unknown, and then covers any.
type coverage struct {
	radio rules.Radio
	zones zones
}

// zones is a run of the numbers that facts.Zone gives; the zero value is unknown.
type zones struct {
	known       bool
	first, last int
}

func zonesOf(s *facts.Transmitter) zones {
	band, known := s.Spectrum()
	if !known {
		return zones{}
	}
	// One row may stand for all the 5 GHz bands.
	if band.Lo > 5100 && band.Hi < 5900 {
		return zones{true, facts.Zone(5150), facts.Zone(5850)}
	}
	return zones{true, facts.Zone(band.Lo), facts.Zone(band.Hi)}
}

func evaluatedBands(e *facts.Exhibit) []coverage {
	var all []coverage
	seen := map[coverage]bool{}
	for _, r := range e.Rows {
		for _, c := range coverageOf(r) {
			if !seen[c] {
				seen[c], all = true, append(all, c)
			}
		}
	}
	return all
}

func coverageOf(r *facts.Row) []coverage {
	zones := zonesOf(r.Transmitter)
	if len(r.Subject.Radios) == 0 || !r.Subject.InLabel && r.Label != "" {
		return []coverage{{"", zones}}
	}
	var all []coverage
	for _, radio := range r.Subject.Radios {
		all = append(all, coverage{radio, zones})
	}
	return all
}

func isCoveredBy(s *facts.Transmitter, c coverage) bool {
	if c.radio != "" && s.Subject.Radio() != "" && c.radio != s.Subject.Radio() {
		return false
	}
	own := zonesOf(s)
	if !own.known || !c.zones.known {
		return true
	}
	return own.first <= c.zones.last && c.zones.first <= own.last
}
