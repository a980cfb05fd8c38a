package audit

import (
	"strconv"

	"rfaudit/extract/filing"
)

// Options adjust an audit.
type Options struct {
	// Ignore lists the checks whose findings are dropped, and so do not count towards the verdict.
	Ignore []string
}

// Check documents one kind of fault.
type Check struct {
	ID    string
	Title string
	// Severity is the usual one; Explanation says when a finding has another.
	Severity    Severity
	Explanation string
	Clause      string
	Example     string
	Remedy      string
}

// Checks lists every check.
func Checks() []Check { return nil }

// Audit recomputes a filing and reports on it under the given name.
func Audit(name string, f *filing.Filing, _ Options) Report {
	report := emptyReport(name)
	report.Format, report.Identity, report.Verdict = f.Format, f.Identity, NoCalculation
	report.Unread = append(report.Unread, f.Unread...)
	for i, row := range f.Rows {
		report.Rows = append(report.Rows, Row{ID: "r" + strconv.Itoa(i+1), Method: row.Method, Label: row.Label, At: row.At})
	}
	if len(report.Rows)+len(report.Unread) > 0 {
		report.Verdict = Incomplete
	}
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
