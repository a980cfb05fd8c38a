package corrections

import (
	"fmt"
	"slices"
	"strings"

	"rfaudit/audit/review"
)

// Review sets aside the dismissed findings of an application's review, and judges it again.
// The set, which may be nil, is a [File]'s own: the one about the application as a whole.
func (s *Set) Review(report review.Report) review.Report {
	if s == nil {
		return report
	}
	for _, c := range s.Corrections {
		// This is no error, since a radio also goes when its test report is given another kind.
		if c.Radio != nil && *c.Radio != "" && !slices.ContainsFunc(report.Radios, func(r review.Radio) bool { return strings.EqualFold(r.Name, *c.Radio) }) {
			report.Remarks = append(slices.Clip(report.Remarks), fmt.Sprintf("The dismissal of %s was not applied: no radio in the table is named %q.", c.Dismiss, *c.Radio))
		}
	}
	return report.Dismiss(func(finding review.Finding) (string, bool) {
		for _, c := range s.Corrections {
			if c.dismissesBetween(finding) {
				return c.Reason, true
			}
		}
		return "", false
	})
}

func (c Correction) dismissesBetween(finding review.Finding) bool {
	switch {
	case c.Dismiss != finding.Check, c.Row != "", len(c.Rows) > 0, c.Radio != nil && !strings.EqualFold(*c.Radio, finding.Radio):
		return false
	case c.At == nil:
		return true
	case len(finding.Evidence) == 0:
		return false
	}
	// Two exhibits can have one fault for one radio. The place tells their findings apart.
	first, at := finding.Evidence[0], *c.At
	at.File, first.At.File = "", ""
	return samePlace(at, first.At) && (c.At.File == "" || sameFile(c.At.File, first.File))
}

// sameFile is true where one path is the end of the other: the page and a terminal name a file from different folders.
func sameFile(a, b string) bool {
	a, b = "/"+strings.ReplaceAll(a, `\`, "/"), "/"+strings.ReplaceAll(b, `\`, "/")
	return strings.HasSuffix(a, b) || strings.HasSuffix(b, a)
}
