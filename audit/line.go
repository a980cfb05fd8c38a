package audit

import (
	"math"
	"slices"
	"strings"

	"rfaudit/audit/internal/chain"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// basis says how a row's frequency is known.
type basis int

const (
	unknownFrequency basis = iota
	// namedBand: only the mode's name tells it.
	namedBand
	printedBand
	printedFrequency
)

// line is one row under analysis. Numbers that are not known are NaN.
type line struct {
	*source
	row      *filing.Row
	id       string
	method   rules.Method
	exposure rules.Exposure
	// result is the printed result, with the unit that its method implies if it has none.
	result *filing.Value

	basis basis
	// frequencies are those that the lab may honestly have used.
	frequencies []chain.Span
	// used is the power that the row is said to use; power is the one that its arithmetic shows, with gain where that applies.
	used, power *chain.Power

	// What was found on the way, for the checks to word.
	follow     follow
	inferred   inferred
	limitFault *limitFault
	tuneUp     tuneUp
	kindFault  *kindFault
	conflicts  []conflict

	// The right inputs. mW includes gain, if the method takes any, and gain is that numeric gain or 0.
	mhz, mm, mW, gain float64
	// recomputed is in the unit of the report; share is how much of its limit the row takes.
	recomputed, limit, share float64
	// acceptedLimit is the printed limit, where the rule's cannot be known or leaves a choice.
	acceptedLimit float64
}

// inferred marks the inputs that are printed nowhere, and were worked back from the result or the limit.
type inferred struct{ frequency, distance, power, gain bool }

func newLine(id string, row *filing.Row, s *source) *line {
	nan := math.NaN()
	l := &line{
		source: s, row: row, id: id, method: row.Method, exposure: row.Exposure,
		mhz: nan, mm: nan, mW: nan, recomputed: nan, limit: nan, share: nan, acceptedLimit: nan,
	}
	s.line = l
	if row.Result != nil && !l.comparesPower() {
		result := *row.Result
		if l.method == rules.SARExclusion {
			result.Unit = filing.NoUnit
		} else if l.method == rules.MPEDistance && result.Unit == filing.NoUnit {
			result.Unit = filing.CM
		}
		l.result = &result
	}
	if row.Distance != nil && row.Distance.Base() >= 0 {
		l.mm = row.Distance.Base()
	}
	if row.Used != nil {
		l.used = s.chain.Lookup(row.Used)
	} else {
		l.used = s.chain.Last(func(p *chain.Power) bool { return p.Stage != filing.Minimum })
	}
	l.power = l.used
	l.readFrequency()
	return l
}

// comparesPower reports whether the method holds a power against a threshold, with no result in between.
func (l *line) comparesPower() bool { return l.method != rules.SARExclusion && !l.needsGain() }

// needsGain reports whether the method works from the far field of the EIRP.
func (l *line) needsGain() bool { return l.isDensity() || l.method == rules.MPEDistance }

func (l *line) isDensity() bool {
	return l.method == rules.MPE || l.method == rules.ISEDMPE || l.method == rules.EUMPE
}

// hasFloor reports whether the method takes a distance under 5 mm as 5 mm.
func (l *line) hasFloor() bool {
	return l.isExclusion() || l.method == rules.ExemptSAR || l.method == rules.ISEDSAR
}

func (l *line) isExclusion() bool {
	return l.method == rules.SARExclusion || l.method == rules.SARExclusionPower
}

func (l *line) needsDistance() bool {
	return l.hasFloor() || l.isDensity() || l.method == rules.ExemptMPE
}

func (l *line) needsFrequency() bool {
	return l.method != rules.Exempt1mW && l.method != rules.EULowPower
}

func (l *line) regulator() rules.Regulator { return l.method.Info().Regulator }

// usualChannels are the frequencies that labs test and calculate at.
func usualChannels(radio rules.Radio) []float64 {
	bluetooth := []float64{2480, 2402, 2441, 2440, 2442}
	wifi := []float64{2462, 2412, 2437, 2422, 2452, 2442, 2472, 5180, 5200, 5240, 5260, 5320, 5500, 5700, 5745, 5785, 5825}
	switch radio {
	case rules.Bluetooth:
		return bluetooth
	case rules.WiFi:
		return wifi
	}
	return slices.Concat([]float64{2450}, bluetooth, wifi, []float64{2400, 2483.5, 2500, 5250, 5800, 5850, 915, 902, 928, 433.92, 315})
}

func (l *line) readFrequency() {
	s := &l.subject
	switch {
	case l.Frequency != nil && s.HighMHz > 0:
		l.basis, l.mhz = printedFrequency, l.Frequency.Base()
		l.frequencies = l.readingsOfFrequency()
	case s.LowMHz > 0:
		l.basis, l.frequencies = printedBand, []chain.Span{{Low: s.LowMHz, High: s.HighMHz}}
	case len(s.Bands) > 0:
		l.basis = namedBand
		for _, band := range s.Bands {
			l.frequencies = append(l.frequencies, chain.Span{Low: band.LowMHz, High: band.HighMHz})
		}
	}
}

// readingsOfFrequency lets "2.44 GHz" stand for 2441 MHz in a Bluetooth row, but not for Wi-Fi's 2437.
func (l *line) readingsOfFrequency() []chain.Span {
	s := &l.subject
	if s.LowMHz != s.HighMHz {
		return []chain.Span{{Low: s.LowMHz, High: s.HighMHz}}
	}
	interval := chain.Printed(l.Frequency)
	if interval.High-interval.Low < 1.5 || s.Radio() != rules.Bluetooth && s.Radio() != rules.WiFi {
		return []chain.Span{interval}
	}
	readings := []chain.Span{chain.Point(l.mhz)}
	for _, mhz := range usualChannels(s.Radio()) {
		if interval.Holds(mhz) {
			readings = append(readings, chain.Point(mhz))
		}
	}
	return readings
}

// namesBand reports whether the label gives a band, as "LTE Band 5" and "5.8G Wi-Fi" do, and not merely a mode.
func (l *line) namesBand() bool {
	name := strings.ToLower(l.Label + " " + l.Section)
	gives := func(cue string) bool { return strings.Contains(name, cue) }
	return l.basis == namedBand && (l.subject.Radio() == rules.Cellular || slices.ContainsFunc([]string{"2.4", "5.", "5g", "5 g", "ghz", "nii"}, gives))
}

// settleEdition picks the issue of RSS-102: the one cited, or else the one that gives the printed limit.
func (a *analysis) settleEdition(l *line) {
	if l.regulator() != rules.ISED || l.exposure.ISEDIssue != 0 {
		return
	}
	for _, c := range a.Statements.Citations {
		if c.Document == "RSS-102" {
			l.exposure.ISEDIssue = max(l.exposure.ISEDIssue, c.Edition)
		}
	}
	if l.exposure.ISEDIssue != 0 || l.method != rules.ISEDSAR || l.row.Limit == nil {
		return
	}
	gap := func(issue int) float64 {
		e := l.exposure
		e.ISEDIssue = issue
		return math.Abs(rules.Limit(l.method, orElse(l.subject.HighMHz, 2450), orElse(l.mm, rules.MinDistanceMM), e) - l.row.Limit.Base())
	}
	if gap(5) < gap(rules.CurrentISEDIssue) {
		l.exposure.ISEDIssue = 5
	}
}

// orElse replaces a number that is unknown or zero.
func orElse(x, fallback float64) float64 {
	if x > 0 {
		return x
	}
	return fallback
}
