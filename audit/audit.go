package audit

import (
	"slices"

	"rfaudit/audit/internal/checks"
	"rfaudit/audit/internal/facts"
	"rfaudit/extract/filing"
)

// Options adjust an audit.
type Options struct {
	// Ignore lists the checks whose findings are dropped, and so do not count towards the verdict.
	Ignore []string
}

// Audit recomputes a filing and reports on it under the given name. It does not change the filing.
// Rows are judged with the values that the user assumed, but a warning or a note stands only if the filing earns it as printed.
func Audit(name string, f *filing.Filing, o Options) Report {
	report := auditAsGiven(name, f, o)
	if printed, assuming := withoutAssumed(f); len(assuming) > 0 {
		report.Findings = fairFindings(report, auditAsGiven(name, printed, o), assuming)
	}
	slices.SortStableFunc(report.Findings, func(x, y Finding) int { return y.Severity.rank() - x.Severity.rank() })
	report.Verdict = VerdictOf(&report)
	return report
}

// auditAsGiven does not tell assumed values from printed ones, and gives no verdict.
func auditAsGiven(name string, f *filing.Filing, o Options) Report {
	exhibit := facts.Of(f)
	report := emptyReport(name)
	report.Format, report.Identity = f.Format, f.Identity
	report.Unread = append(report.Unread, f.Unread...)
	for _, r := range exhibit.Rows {
		report.Rows = append(report.Rows, reportRow(r))
	}
	for _, total := range exhibit.Totals {
		report.Sums = append(report.Sums, reportSum(total))
	}
	for _, check := range checks.All() {
		if slices.Contains(o.Ignore, check.ID) {
			continue
		}
		for _, finding := range check.Run(exhibit) {
			report.Findings = append(report.Findings, reportFinding(check.ID, finding))
		}
	}
	report.Unread = append(report.Unread, unjudged(exhibit, report.Findings)...)
	report.Assumed = assumed(f, report.Rows)
	return report
}

// UnreadableReport is the report on a file that could not be opened.
func UnreadableReport(name string, err error) Report {
	report := emptyReport(name)
	report.Verdict, report.Error = Unreadable, err.Error()
	return report
}

func emptyReport(name string) Report {
	return Report{File: name, Rows: []Row{}, Sums: []Sum{}, Findings: []Finding{}, Unread: []filing.Unread{}}
}

func (s Severity) rank() int { return slices.Index([]Severity{Note, Warning, Error}, s) }

// VerdictOf gives the verdict that a report's findings, unread parts and rows call for, as after a reviewer has taken some away.
func VerdictOf(r *Report) Verdict {
	has := func(severity Severity) bool {
		return slices.ContainsFunc(r.Findings, func(f Finding) bool { return f.Severity == severity })
	}
	switch {
	case has(Error):
		return Fail
	case len(r.Unread) > 0, len(r.Rows) == 0 && len(r.Sums) > 0:
		return Incomplete
	case len(r.Rows) == 0:
		return NoCalculation
	case has(Warning):
		return Review
	}
	return Pass
}
