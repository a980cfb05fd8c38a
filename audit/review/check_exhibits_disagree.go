package review

import (
	"fmt"
	"math"
	"slices"

	"rfaudit/audit"
	"rfaudit/extract/application"
)

var exhibitsDisagree = check{
	Check: audit.Check{
		ID: "exhibits-disagree", Title: "Two exhibits give one radio different figures", Severity: audit.Note,
		Explanation: "Two exhibits, such as those for the FCC and for ISED, give one radio different powers or gains. A device may be set differently for each market, so this is a note.",
		Clause:      "47 CFR 2.911(d)",
		Example:     "Bluetooth LE has 2 dBm in the exhibit for the FCC, and 4 dBm in that for ISED.",
		Remedy:      "Use one figure in both exhibits, or say why they differ.",
	},
	run: func(d *device) []Finding {
		var findings []Finding
		for _, r := range d.radios {
			all := r.exhibits()
			for i := 1; i < len(all); i++ {
				// A row that stands for several radios has the figures of one of them.
				if all[i].source != all[0].source && (d.leadsBlanket(r) || !slices.Contains(r.blanket, all[0].rows[0]) && !slices.Contains(r.blanket, all[i].rows[0])) {
					findings = append(findings, disagreements(r, all[0], all[i])...)
				}
			}
		}
		return findings
	},
}

// highest gives the exhibit's highest figure of each kind. What it lacks is nil.
func (e exhibit) highest() (conducted, radiated *application.Power, gain *application.Figure) {
	for _, r := range e.rows {
		if r.in.Conducted != nil && gapDB(r.in.Conducted, conducted) > 0 {
			conducted = r.in.Conducted
		}
		if r.in.Radiated != nil && gapDB(r.in.Radiated, radiated) > 0 {
			radiated = r.in.Radiated
		}
		if r.in.Gain != nil && (gain == nil || r.in.Gain.Base() > gain.Base()) {
			gain = r.in.Gain
		}
	}
	return conducted, radiated, gain
}

func disagreements(r *radio, a, b exhibit) []Finding {
	var findings []Finding
	differ := func(gap float64, first, second application.Figure, firstWords, secondWords string) {
		if exceeds(gap, first.Value, second.Value) || exceeds(-gap, second.Value, first.Value) {
			findings = append(findings, Finding{
				Severity: audit.Note, Radio: r.Name(), Evidence: []Evidence{a.source.evidence(first), b.source.evidence(second)},
				Message: fmt.Sprintf("%s has %s in %s and %s in %s, %s dB apart.", r.Name(), firstWords, a.source.where(first.At), secondWords, b.source.where(second.At), number(math.Abs(gap))),
			})
		}
	}
	conductedA, radiatedA, gainA := a.highest()
	conductedB, radiatedB, gainB := b.highest()
	first, second, gain := conductedA, conductedB, 0.0
	switch {
	case first != nil && second != nil:
	case radiatedA != nil && radiatedB != nil:
		first, second = radiatedA, radiatedB
	case first != nil:
		second, gain = radiatedB, r.knownGain(gainA, gainB)
	default:
		first, gain = radiatedA, -r.knownGain(gainA, gainB)
	}
	if first != nil && second != nil && !math.IsNaN(gain) {
		differ(level(first)+gain-level(second), first.Figure, second.Figure, powerWords(first), powerWords(second))
	}
	if gainA != nil && gainB != nil {
		differ(decibels(gainA.Value)-decibels(gainB.Value), *gainA, *gainB, "a gain of "+gainWords(gainA.Value), gainWords(gainB.Value))
	}
	return findings
}

// knownGain takes the exhibits' own gain before another document's. It is NaN where none gives one.
func (r *radio) knownGain(printed ...*application.Figure) float64 {
	for _, gain := range printed {
		if gain != nil {
			return decibels(gain.Value)
		}
	}
	if other := r.highestGain(); other != nil {
		return decibels(other.figure.Value)
	}
	return math.NaN()
}
