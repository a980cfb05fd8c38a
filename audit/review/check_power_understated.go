package review

import (
	"fmt"
	"math"
	"slices"

	"rfaudit/audit"
	"rfaudit/extract/application"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

var powerUnderstated = check{
	Check: audit.Check{
		ID: "power-understated", Title: "The exhibit starts from less power than another document gives", Severity: audit.Warning,
		Explanation: "A radio is stronger than any of its rows, by more than rounding, according to what the same regulator's test report, grant or tune-up letter says. " +
			"Conducted power is held against conducted, and radiated against radiated only where that cannot be done. " +
			"The rules compare averages, so it is a note where a peak may have been set against the exhibit's average.",
		Clause:  "KDB 447498 D01 v06 4.3.1; 47 CFR 1.1307(b)(3)",
		Example: "The exhibit takes 15 dBm for 802.11b. The test report measured an average of 17.3 dBm.",
		Remedy:  "Recompute the row from a maximum tune-up power that is no lower than the other document's figure.",
	},
	run: func(d *device) []Finding {
		var findings []Finding
		for _, r := range d.radios {
			for _, e := range r.exhibits() {
				if s, found := r.worstShortfall(e); found {
					findings = append(findings, s.findings(r, e)...)
				}
			}
		}
		return findings
	},
}

// shortfall is by how much a row's power is under another document's.
type shortfall struct {
	row   *row
	used  *application.Power
	claim claim[application.Power]
	gap   float64
	// gain was added to a conducted power, or taken from a radiated one, to make the two alike.
	gain *float64
	// doubt says why the gap may be none.
	doubt string
}

// worstShortfall prefers one that is beyond doubt to a larger one.
func (r *radio) worstShortfall(e exhibit) (worst shortfall, found bool) {
	for _, c := range r.powers {
		if !c.source.serves(e.regulator) || r.hasLikeFor(e, c) {
			continue
		}
		s, comparable := r.shortfall(e, c)
		if !comparable || !exceeds(s.gap, c.figure.Value, s.used.Value) {
			continue
		}
		if !found || (s.doubt == "") == (worst.doubt == "") && s.gap > worst.gap || s.doubt == "" && worst.doubt != "" {
			worst, found = s, true
		}
	}
	return worst, found
}

// hasLikeFor is true of a figure that a fitter one of the same document makes needless.
func (r *radio) hasLikeFor(e exhibit, c claim[application.Power]) bool {
	exhibitConducts := slices.ContainsFunc(e.rows, func(o *row) bool { return o.in.Conducted != nil })
	return slices.ContainsFunc(r.powers, func(o claim[application.Power]) bool {
		if o.source != c.source {
			return false
		}
		if isRadiated(&o.figure) != isRadiated(&c.figure) {
			return isRadiated(&o.figure) != exhibitConducts
		}
		// A figure from the product's description is often rounded, or the maker's own.
		return c.figure.Stage == filing.Unstated && o.figure.Stage == filing.Measured
	})
}

// shortfall compares a figure with the exhibit's highest of the same kind.
func (r *radio) shortfall(e exhibit, c claim[application.Power]) (best shortfall, comparable bool) {
	// Near the antenna, a field strength says nothing of the power.
	if low, _ := r.Plan(); c.figure.Kind == application.FieldStrength && low < 30 {
		return best, false
	}
	for _, one := range e.rows {
		emitted, known := one.emission()
		if !known {
			continue
		}
		s := shortfall{row: one, claim: c, used: one.in.Conducted, gap: level(&c.figure) - emitted.conducted}
		switch radiated := one.in.Radiated; {
		case isRadiated(&c.figure) && radiated != nil:
			s.used, s.gap = radiated, level(&c.figure)-level(radiated)
		case isRadiated(&c.figure):
			// Too low a gain has a check of its own. Labs that measure only the field often take it as the power.
			gain := emitted.gain
			if other := r.highestGain(); other != nil {
				gain = max(gain, decibels(other.figure.Value))
			} else if one.in.Gain == nil {
				s.doubt = "No document gives the gain, which may make up the difference."
			}
			if !one.usesGain() {
				gain = max(gain, 0)
			}
			s.gap, s.gain = s.gap-gain, &gain
		case s.used == nil:
			gain := emitted.gain
			if other := r.highestGain(); one.in.Gain == nil && other != nil {
				gain = decibels(other.figure.Value)
			} else if one.in.Gain == nil {
				s.doubt = "No document gives the gain, which may make up the difference."
			}
			s.used, s.gap, s.gain = radiated, level(&c.figure)+gain-level(radiated), new(-gain)
		case emitted.conducted > level(s.used)+0.1:
			// The tolerance was added to the radiated power only.
			s.used, s.gain = radiated, new(-emitted.gain)
		}
		if !comparable || s.gap < best.gap {
			best, comparable = s, true
		}
	}
	if comparable && best.doubt == "" {
		best.doubt = r.doubtOfDetector(best)
	}
	return best, comparable
}

func (r *radio) doubtOfDetector(s shortfall) string {
	higher, used := s.claim.figure.Detector, s.used.Detector
	// Under the rules for spread spectrum a lab may measure either; the other rules ask for averages.
	mayBePeak := s.claim.source.Kind == application.Grant || s.claim.figure.Kind == application.FieldStrength ||
		s.claim.figure.Stage != filing.Maximum && s.row.regulator != rules.EU && (r.Band == "2.4 GHz" || r.Band == "902-928 MHz")
	switch {
	case s.claim.figure.Total && s.row.in.PerAntenna && s.gap < rules.ToDB(4):
		return "The higher figure is the total of several antennas, and the exhibit's that of one."
	case s.claim.source.module && isRadiated(&s.claim.figure):
		return "The module was measured with its own antenna."
	case s.claim.figure.OCR && s.gap > 15:
		return "OCR read the higher figure, and may have missed a digit."
	case used == application.Peak, higher == application.Average:
		return ""
	case higher == application.Peak, higher == application.QuasiPeak && used == application.Average:
		return "The higher figure is a peak, and the exhibit's may be an average."
	case higher == "" && mayBePeak:
		return "The higher figure may be a peak, and the exhibit's an average."
	}
	return ""
}

func (s shortfall) findings(r *radio, e exhibit) []Finding {
	used := powerWords(s.used)
	if s.gain != nil && *s.gain != 0 {
		kind, gain := "e.i.r.p.", *s.gain
		if isRadiated(s.used) {
			kind, gain = "conducted", -gain
		}
		used += fmt.Sprintf(" (%s dBm %s with %s dBi)", number(level(s.used)+*s.gain), kind, number(gain))
	}
	other := s.claim.source.where(s.claim.figure.At)
	finding := Finding{
		Severity: audit.Warning, Radio: r.Name(), Clause: evaluationClauses[e.regulator],
		Evidence: []Evidence{e.source.evidence(s.used.Figure), s.claim.source.evidence(s.claim.figure.Figure)},
		Message: fmt.Sprintf("%s takes %s for %s, but %s gives %s, %s dB more.",
			capital(e.source.where(s.used.At)), used, r.Name(), other, powerWords(&s.claim.figure), number(s.gap)),
	}
	// Only the row that the exhibit has as its highest is known to be too low.
	emitted, _ := s.row.emission()
	emitted.conducted += s.gap
	share := s.row.shareWith(emitted)
	if !math.IsNaN(share) && (share <= 1 || s.doubt != "") {
		finding.Message += " With that, the row takes " + percent(share) + " of its limit."
	}
	if s.doubt != "" {
		finding.Severity, finding.Message = audit.Note, finding.Message+" "+s.doubt
		return []Finding{finding}
	}
	cause := "With the " + powerWords(&s.claim.figure) + " of " + other
	return append([]Finding{finding}, overLimit(r, map[*row]float64{s.row: share}, []*row{s.row}, cause, finding.Evidence)...)
}
