package audit

import (
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/rules"
)

var modeNotEvaluated = check{
	Check: Check{
		ID: "mode-not-evaluated", Title: "A radio has no row", Severity: Warning,
		Explanation: "The filing gives the power of a radio, or of one of its bands, and evaluates it nowhere. It is a note for one " +
			"cellular band among several, and for a power that stands outside a table and is below that of every row.",
		Clause:  "47 CFR 1.1307(b)(1)",
		Example: "The power table lists Zigbee at 9 dBm, and the results cover Bluetooth and Wi-Fi only.",
		Remedy:  "Add a row for every radio and band.",
	},
	run: func(a *analysis, raise func(fault)) {
		if len(a.lines) == 0 || len(a.Unread) > 0 {
			return
		}
		evaluated := a.evaluatedBands()
		seen := map[string]bool{}
		for _, s := range a.declarations {
			power := s.chain.Top
			if power == nil && len(s.measured) > 0 {
				power = s.measured[0]
			}
			name := s.radioName()
			if power == nil || power.Shown() == nil || s.subject.Radio() == "" && (a.tableOf(s) == nil || s.Label == "" || s.subject.HighMHz < 300) || seen[name] || slices.ContainsFunc(evaluated, s.isCoveredBy) {
				continue
			}
			seen[name] = true
			weakest := !slices.ContainsFunc(a.lines, func(l *line) bool { return l.mW < power.Right })
			// Labs often let the worst cellular band stand for the others.
			otherBand := s.subject.Radio() == rules.Cellular && slices.ContainsFunc(evaluated, func(c coverage) bool { return c.radio == rules.Cellular })
			name = either(otherBand, s.name(), name)
			raise(fault{cause: name, minor: a.tableOf(s) == nil && weakest || otherBand, describe: func() wording {
				return wording{
					message: "The filing gives a power for " + name + ", " + s.describePower(power) + ", but no row evaluates it.",
					values:  []*filing.Value{power.Shown().Value}, at: s.At,
				}
			}})
		}
	},
}

// coverage is a radio and band that some row evaluates. Either may be unknown, and then covers any.
type coverage struct {
	radio rules.Radio
	zones zones
}

// zones is a run of the numbers that zoneOf gives; the zero value is unknown.
type zones struct {
	known       bool
	first, last int
}

func (s *source) zones() zones {
	bands := s.bands()
	if len(bands) == 0 {
		return zones{}
	}
	// One row may stand for all the 5 GHz bands.
	if bands[0].Low > 5100 && bands[0].High < 5900 {
		return zones{true, zoneOf(5150), zoneOf(5850)}
	}
	return zones{true, zoneOf(bands[0].Low), zoneOf(bands[0].High)}
}

func (a *analysis) evaluatedBands() []coverage {
	var all []coverage
	seen := map[coverage]bool{}
	for _, l := range a.lines {
		radios := either(l.subject.InLabel || l.Label == "", l.subject.Radios, nil)
		if len(radios) == 0 {
			radios = []rules.Radio{""}
		}
		for _, radio := range radios {
			if c := (coverage{radio, l.zones()}); !seen[c] {
				seen[c], all = true, append(all, c)
			}
		}
	}
	return all
}

func (s *source) isCoveredBy(c coverage) bool {
	if c.radio != "" && s.subject.Radio() != "" && c.radio != s.subject.Radio() {
		return false
	}
	own := s.zones()
	if !own.known || !c.zones.known {
		return true
	}
	return own.first <= c.zones.last && c.zones.first <= own.last
}
