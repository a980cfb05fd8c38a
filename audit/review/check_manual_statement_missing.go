package review

import (
	"fmt"
	"slices"

	"rfaudit/audit"
	"rfaudit/extract/application"
	"rfaudit/rules"
)

var manualStatementMissing = check{
	Check: audit.Check{
		ID: "manual-statement-missing", Title: "The manual states no separation", Severity: audit.Warning,
		Explanation: "The exhibit relies on people keeping at least 20 cm away, and nothing in the manual tells them to. The FCC sets no wording for it: " +
			"the duty comes from the grant's conditions and from the definition of a mobile device.",
		Clause:  "47 CFR 2.1091(b)",
		Example: "The exhibit computes a power density at 20 cm. The manual has the notices of Part 15, and no word on distance.",
		Remedy:  "State in the manual the separation that users must keep.",
	},
	run: func(d *device) []Finding {
		mobile, manuals := d.mobileRow(), d.ofKind(application.Manual)
		if mobile == nil || len(manuals) == 0 || slices.ContainsFunc(manuals, func(s *source) bool {
			return (len(s.Separations) > 0 || s == mobile.source) && !s.module || len(s.Unread) > 0
		}) {
			return nil
		}
		evidence := mobile.distanceEvidence()
		manual := Evidence{File: manuals[0].File}
		finding := Finding{
			Severity: audit.Warning, Clause: evaluationClauses[mobile.regulator], Evidence: []Evidence{evidence, manual},
			Message: fmt.Sprintf("%s evaluates the device at %s, but %s tells users of no separation to keep.",
				capital(mobile.source.where(evidence.At)), distanceWords(mobile.distance()), manuals[0].where(manual.At)),
		}
		for _, stated := range d.separations(mobile.regulator) {
			if stated.source.Kind == application.Grant {
				finding.Message += fmt.Sprintf(" %s requires %s.", capital(stated.source.where(stated.figure.At)), distanceWords(stated.figure.Base()))
				finding.Evidence = append(finding.Evidence, stated.source.evidence(stated.figure.Figure))
				break
			}
		}
		return []Finding{finding}
	},
}

// mobileRow gives a row at 20 cm or more whose radio is not also evaluated nearer, or nil.
func (d *device) mobileRow() *row {
	for _, r := range d.radios {
		for _, one := range r.rows {
			if !r.hasSAR() && !slices.ContainsFunc(r.rows, func(o *row) bool { return o.regulator == one.regulator && o.distance() < rules.MobileMM }) {
				return one
			}
		}
	}
	return nil
}
