package corrections

import (
	"cmp"
	"fmt"
	"slices"

	"rfaudit/audit"
	"rfaudit/audit/review"
)

// Review takes the dismissed findings out of an application's review, says so among its remarks, and judges it again.
// The set, which may be nil, is a [File]'s own: the one about the application as a whole.
func (s *Set) Review(report review.Report) review.Report {
	if s == nil {
		return report
	}
	kept, numbers := []review.Finding{}, map[int]int{}
	for i, finding := range report.Findings {
		n := slices.IndexFunc(s.Corrections, func(c Correction) bool {
			return c.Dismiss == finding.Check && c.Row == "" && len(c.Rows) == 0 && c.At == nil && (c.Radio == nil || *c.Radio == finding.Radio)
		})
		if n < 0 {
			kept = append(kept, finding)
			numbers[i+1] = len(kept)
			continue
		}
		report.Remarks = append(slices.Clip(report.Remarks), fmt.Sprintf("Dismissed by the reviewer (%s): %s %s. %s",
			cmp.Or(s.Corrections[n].Reason, "no reason was given"), finding.Severity, finding.Check, finding.Message))
	}
	if len(kept) == len(report.Findings) {
		return report
	}
	report.Findings, report.Radios = kept, slices.Clone(report.Radios)
	renumber := func(lists ...*[]review.Cell) {
		for _, cells := range lists {
			*cells = slices.Clone(*cells)
			for i, cell := range *cells {
				(*cells)[i].Findings = nil
				for _, old := range cell.Findings {
					if number := numbers[old]; number > 0 {
						(*cells)[i].Findings = append((*cells)[i].Findings, number)
					}
				}
			}
		}
	}
	renumber(&report.Separations)
	for i := range report.Radios {
		radio := &report.Radios[i]
		renumber(&radio.Exhibit, &radio.Measured, &radio.Granted, &radio.TuneUp, &radio.Gains)
	}
	report.Verdict = verdictOfAll(report)
	return report
}

func verdictOfAll(report review.Report) audit.Verdict {
	all := audit.Report{Unread: slices.Clone(report.Unread)}
	for _, finding := range report.Findings {
		all.Findings = append(all.Findings, audit.Finding{Severity: finding.Severity})
	}
	for _, exhibit := range report.Reports {
		all.Rows, all.Findings, all.Unread = append(all.Rows, exhibit.Rows...), append(all.Findings, exhibit.Findings...), append(all.Unread, exhibit.Unread...)
	}
	// A warning stands without a row, and measured SAR is an evaluation as a row is.
	warns := slices.ContainsFunc(all.Findings, func(f audit.Finding) bool { return f.Severity == audit.Warning })
	if warns || slices.ContainsFunc(report.Radios, func(r review.Radio) bool { return r.Evaluated }) {
		all.Rows = append(all.Rows, audit.Row{})
	}
	return verdictOf(all)
}
