package audit

import (
	"slices"

	"rfaudit/audit/internal/checks"
	"rfaudit/audit/internal/facts"
	"rfaudit/audit/internal/phrase"
	"rfaudit/extract/filing"
)

// Options adjust an audit.
type Options struct {
	// Ignore lists the checks whose findings are dropped, and so do not count towards the verdict.
	Ignore []string
}

// Audit recomputes a filing and reports on it under the given name. It does not change the filing.
func Audit(name string, f *filing.Filing, o Options) Report {
	exhibit := facts.Of(f)
	report := emptyReport(name)
	report.Format, report.Identity, report.Assumed = f.Format, f.Identity, assumed(f)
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
	slices.SortStableFunc(report.Findings, func(x, y Finding) int { return y.Severity.rank() - x.Severity.rank() })
	report.Verdict = verdictOf(&report)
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

// verdictOf relies on the findings being sorted, the gravest first.
func verdictOf(r *Report) Verdict {
	gravest := Note
	if len(r.Findings) > 0 {
		gravest = r.Findings[0].Severity
	}
	switch {
	case gravest == Error:
		return Fail
	case len(r.Unread) > 0:
		return Incomplete
	case len(r.Rows) == 0:
		return NoCalculation
	case gravest == Warning:
		return Review
	}
	return Pass
}

// assumed lists the inputs that the user supplied and a row took.
func assumed(f *filing.Filing) []string {
	var list []string
	add := func(name string, v *filing.Value) {
		if v != nil && v.Origin == filing.Assumed && !slices.Contains(list, name+" "+phrase.Shown(v)) {
			list = append(list, name+" "+phrase.Shown(v))
		}
	}
	for i := range f.Rows {
		row := &f.Rows[i]
		add("frequency", row.Frequency)
		add("distance", row.Distance)
		add("tolerance", row.Tolerance)
		for j := range row.Gains {
			add("gain", &row.Gains[j].Value)
		}
	}
	if f.AssumedExposure != nil && len(f.Rows) > 0 {
		list = append(list, "exposure "+f.AssumedExposure.String())
	}
	return list
}
