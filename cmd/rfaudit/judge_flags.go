package main

import (
	"slices"
	"strings"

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
	cmd.Flags().StringSliceVar(&f.ignore, "ignore", nil, "drop the findings of these `CHECKS`, with commas between them")
	_ = cmd.RegisterFlagCompletionFunc("ignore", func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
		return checkNames(), cobra.ShellCompDirectiveNoFileComp
	})
}

func checkNames() []string {
	var names []string
	for _, check := range audit.Checks() {
		names = append(names, check.ID)
	}
	return names
}

func (f *judgeFlags) options() (audit.Options, error) {
	var options audit.Options
	for _, typed := range f.ignore {
		name := strings.ToLower(strings.TrimSpace(typed))
		if name == "" {
			continue
		}
		if known := checkNames(); !slices.Contains(known, name) {
			return options, usagef("--ignore: there is no check %q; did you mean %s?", typed, nearest(name, known))
		}
		options.Ignore = append(options.Ignore, name)
	}
	return options, nil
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
