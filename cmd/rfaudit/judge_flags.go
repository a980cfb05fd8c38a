package main

import (
	"slices"

	"github.com/spf13/cobra"

	"rfaudit/audit"
)

// judgeFlags say which findings count, and which of them give exit status 1.
type judgeFlags struct {
	failOn string
	ignore []string
}

func (f *judgeFlags) register(cmd *cobra.Command) {
	addChoice(cmd, &f.failOn, "fail-on", "the least finding that gives exit status 1", "warning", "error", "note", "never")
	addNames(cmd, &f.ignore, "ignore", "drop the findings of these `CHECKS`, with commas between them", checkNames)
}

func (f *judgeFlags) options() (audit.Options, error) {
	var options audit.Options
	err := knownNames(&options.Ignore, "ignore", "check", f.ignore, checkNames())
	return options, err
}

// status is the highest exit status that any of the reports calls for.
func (f *judgeFlags) status(reports ...audit.Report) exitStatus {
	status := statusClean
	for _, report := range reports {
		switch {
		case report.Verdict == audit.Unreadable:
			return statusTrouble
		case f.failOn == "never":
		case report.Verdict == audit.Incomplete, report.Verdict == audit.NoCalculation,
			slices.ContainsFunc(report.Findings, f.fails):
			status = statusFindings
		}
	}
	return status
}

func (f *judgeFlags) fails(finding audit.Finding) bool {
	ascending := []audit.Severity{audit.Note, audit.Warning, audit.Error}
	return slices.Index(ascending, finding.Severity) >= slices.Index(ascending, audit.Severity(f.failOn))
}
