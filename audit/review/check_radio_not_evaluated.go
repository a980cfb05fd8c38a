package review

import (
	"fmt"
	"slices"
	"strings"

	"rfaudit/audit"
	"rfaudit/extract/application"
	"rfaudit/rules"
)

var radioNotEvaluated = check{
	Check: audit.Check{
		ID: "radio-not-evaluated", Title: "A radio has no exposure calculation", Severity: audit.Warning,
		Explanation: "A radio that was tested or granted is left out of the exposure evaluation: it is not calculated, declared exempt, or measured for SAR. " +
			"It is a note when a row without a mode covers the radio's band, when the radio is a cellular band or NFC that a report only describes, " +
			"and when part of an exhibit could not be read.",
		Clause:  "47 CFR 1.1307(b)(1)",
		Example: "The exhibit has one row, for 802.11b. A second test report measures LoRa at 915 MHz.",
		Remedy:  "Add the radio to the exhibit, and to the total if it can transmit together with the others.",
	},
	run: func(d *device) []Finding {
		var findings []Finding
		for _, r := range d.radios {
			if !d.isEvaluated() || len(r.excused) > 0 {
				continue
			}
			if shown, regulator, found := d.unevaluated(r); found {
				findings = append(findings, d.notEvaluated(r, shown, regulator))
			} else if len(r.blanket) > 0 && len(r.blanket) == len(r.rows) && len(r.mentions) > 0 && !d.leadsBlanket(r) {
				row, shown := r.blanket[0], r.mentions[0]
				findings = append(findings, Finding{
					Severity: audit.Note, Radio: r.Name(), Evidence: []Evidence{row.evidence(), mentionEvidence(shown)},
					Message: fmt.Sprintf("%s has no row of its own. The row of %s names no mode, and is taken to cover every radio in its band.", r.Name(), row.source.where(row.At)),
				})
			}
		}
		return findings
	},
}

// leadsBlanket is true of the strongest radio under a row without a mode, which is the one that the row is about.
func (d *device) leadsBlanket(r *radio) bool {
	own := r.highestPower()
	return own != nil && len(r.blanket) > 0 && !slices.ContainsFunc(d.radios, func(other *radio) bool {
		power := other.highestPower()
		return slices.Contains(other.blanket, r.blanket[0]) && power != nil && level(&power.figure) > level(&own.figure)
	})
}

// unevaluated finds a document that shows the radio to a regulator whose exhibits lack it.
func (d *device) unevaluated(r *radio) (shown claim[application.Mention], regulator rules.Regulator, found bool) {
	for _, m := range r.mentions {
		if found && (shown.figure.Tested || !m.figure.Tested) {
			continue
		}
		for _, candidate := range d.rows {
			isSame := func(o *row) bool { return o.regulator == candidate.regulator }
			if m.source.serves(candidate.regulator) && !slices.ContainsFunc(r.rows, isSame) {
				shown, regulator, found = m, candidate.regulator, true
				break
			}
		}
	}
	if !found && len(r.rows) == 0 && len(r.mentions) > 0 {
		return r.mentions[0], "", true
	}
	return shown, regulator, found
}

func mentionEvidence(m claim[application.Mention]) Evidence {
	return Evidence{File: m.source.File, At: m.figure.At, Line: m.figure.Line}
}

func (d *device) notEvaluated(r *radio, shown claim[application.Mention], regulator rules.Regulator) Finding {
	finding := Finding{Severity: audit.Warning, Radio: r.Name(), Clause: evaluationClauses[regulator]}
	finding.Message = fmt.Sprintf("%s shows %s", capital(shown.source.where(shown.figure.At)), r.Name())
	if low, high := shown.figure.LowMHz, shown.figure.HighMHz; low > 0 && low == high {
		finding.Message += " at " + number(low) + " MHz"
	} else if low > 0 {
		finding.Message += " at " + number(low) + "-" + number(high) + " MHz"
	}
	var evaluated []string
	distance := 0.0
	if i := slices.IndexFunc(d.rows, func(o *row) bool { return o.regulator == regulator }); i >= 0 {
		first := d.rows[i]
		for _, other := range d.radios {
			if slices.ContainsFunc(other.rows, func(o *row) bool { return o.source == first.source }) {
				evaluated = append(evaluated, other.Name())
			}
		}
		finding.Message += fmt.Sprintf(", but %s has no row for it", first.source.where(first.At))
		if len(evaluated) > 0 && len(evaluated) <= 3 {
			finding.Message += ", only for " + strings.Join(evaluated, " and ")
		}
		finding.Evidence, distance = []Evidence{first.evidence()}, first.distance()
	} else {
		finding.Message += ", but no document evaluates it"
		if len(d.rows) > 0 {
			finding.Evidence, distance = []Evidence{d.rows[0].evidence()}, d.rows[0].distance()
		}
	}
	finding.Message = strings.TrimSpace(finding.Message + ". " + r.estimate(regulator, max(distance, rules.MinDistanceMM)))
	if power := r.highestPower(); power != nil {
		finding.Evidence = append(finding.Evidence, power.source.evidence(power.figure.Figure))
	} else {
		finding.Evidence = append(finding.Evidence, mentionEvidence(shown))
	}
	if doubt := d.doubtAbout(r, shown, regulator); doubt != "" {
		finding.Severity, finding.Message = audit.Note, finding.Message+" "+doubt
	}
	return finding
}

// doubtAbout says why the radio may be in order after all.
func (d *device) doubtAbout(r *radio, shown claim[application.Mention], regulator rules.Regulator) string {
	hasOtherBands := r.IsCellular() && slices.ContainsFunc(d.radios, func(o *radio) bool { return o.IsCellular() && len(o.rows) > 0 })
	mayBeUnder := func(o *row) bool {
		of := o.in.Radios[0]
		return !isNamed(of) && slices.Contains(d.inBand(of), r) && !slices.ContainsFunc(r.powers, func(p claim[application.Power]) bool {
			e, known := o.emission()
			return !known || level(&p.figure) > e.conducted+max(e.gain, 0)+slackDB
		})
	}
	switch {
	case regulator == "" && len(d.rows) > 0:
		return "That document is for another regulator than the exhibits."
	case d.mayHideRows():
		return "Its row may be in a part that was not read."
	case !shown.figure.Tested && (hasOtherBands || !isNamed(r.Radio) || r.Technology == string(rules.NFC)):
		return "The report only describes it, so it may be passive or switched off."
	case shown.source.module && hasOtherBands:
		return "Only the module's report shows this band, so the device may not use it."
	case len(r.powers) > 0 && slices.ContainsFunc(d.rows, mayBeUnder):
		return "A row without a mode, in the same band and at no less power, may be meant to cover it."
	}
	return ""
}

var evaluationClauses = map[rules.Regulator]string{rules.ISED: "RSS-102", rules.EU: "EN 62311; Directive 2014/53/EU, Article 3.1(a)"}
