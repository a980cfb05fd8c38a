package review

import (
	"slices"

	"rfaudit/audit"
	"rfaudit/extract/application"
	"rfaudit/rules"
)

var exhibitMissing = check{
	Check: audit.Check{
		ID: "exhibit-missing", Title: "The application has no exposure exhibit", Severity: audit.Warning,
		Explanation: "Exposure is neither calculated nor measured anywhere in the application. From the test report's figures, the message suggests an exemption or a method that would do. " +
			"It is a note when a file that could be the exhibit was not read.",
		Clause:  "47 CFR 1.1307(b)(1)",
		Example: "The folder holds a test report, a manual and a label. The report's 88 dBuV/m at 3 m is 0.19 mW, which would meet the 1 mW exemption.",
		Remedy:  "Supply an exhibit that evaluates each radio, or shows it to be exempt.",
	},
	run: func(d *device) []Finding {
		// An exhibit of which nothing was read is listed as unread, and is not missing.
		isUnread := func(s *source) bool {
			return s.Kind == application.Exposure && s.Report != nil && len(s.Report.Unread) > 0
		}
		if d.isEvaluated() || slices.ContainsFunc(d.sources, isUnread) || !slices.ContainsFunc(d.sources, func(s *source) bool { return s.Error == "" }) {
			return nil
		}
		finding := Finding{Severity: audit.Warning, Message: "The application has neither an exposure calculation nor a SAR measurement.", Evidence: []Evidence{}}
		distances := []float64{rules.MinDistanceMM, rules.MobileMM}
		if stated := d.separations(""); len(stated) > 0 {
			distances = []float64{max(stated[0].figure.Base(), rules.MinDistanceMM)}
		}
		for _, r := range d.radios {
			power := r.highestPower()
			if power == nil {
				continue
			}
			regulator := append(slices.Clone(power.source.Regulators), rules.FCC)[0]
			finding.Message += " " + capital(power.source.where(power.figure.At)) + " shows " + r.Name() + "."
			if estimate := r.estimate(regulator, distances...); estimate != "" {
				finding.Message += " " + estimate
			}
			finding.Clause, finding.Evidence = evaluationClauses[regulator], append(finding.Evidence, power.source.evidence(power.figure.Figure))
		}
		if d.mayHideRows() {
			finding.Severity, finding.Message = audit.Note, finding.Message+" The exhibit may be a file that was not read."
		}
		return []Finding{finding}
	},
}
