package corrections

import (
	"slices"
	"strings"

	"rfaudit/audit"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// auditFairly puts no assumed value down to the applicant. The rows are judged with the assumptions, but a warning
// or a note stands only if the filing earns it as printed, and so the request to print the value stays.
func auditFairly(name string, f *filing.Filing, options audit.Options) audit.Report {
	report := audit.Audit(name, f, options)
	if e := f.AssumedExposure; e != nil && !slices.ContainsFunc(report.Rows, func(row audit.Row) bool { return takes(row.Exposure, *e) }) {
		report.Assumed = slices.DeleteFunc(report.Assumed, func(words string) bool { return strings.HasPrefix(words, "exposure ") })
	}
	if len(report.Assumed) == 0 {
		return report
	}
	bare, assuming := withoutAssumed(f)
	if len(assuming) == 0 {
		return report
	}
	printed := audit.Audit(name, bare, options)
	indexes, printedIndexes := report.RowsIn(f), printed.RowsIn(bare)
	ids := map[int]string{}
	for id, i := range indexes {
		ids[i] = id
	}
	rename(&printed, func(id string) string { return ids[printedIndexes[id]] })

	rests := func(finding audit.Finding) bool {
		return slices.ContainsFunc(finding.Rows, func(id string) bool {
			i, isRow := indexes[id]
			return isRow && assuming[i]
		})
	}
	findings := []audit.Finding{}
	for _, finding := range report.Findings {
		switch {
		case !rests(finding):
			findings = append(findings, finding)
		case finding.Severity == audit.Error:
			finding.Message += " This rests on what was assumed: " + strings.Join(report.Assumed, ", ") + "."
			findings = append(findings, finding)
		}
	}
	for _, finding := range printed.Findings {
		finding.Rows = slices.DeleteFunc(finding.Rows, func(id string) bool { return id == "" })
		if rests(finding) && finding.Severity != audit.Error {
			findings = append(findings, finding)
		}
	}
	gravest := []audit.Severity{audit.Error, audit.Warning, audit.Note}
	slices.SortStableFunc(findings, func(a, b audit.Finding) int {
		return slices.Index(gravest, a.Severity) - slices.Index(gravest, b.Severity)
	})
	report.Findings = findings
	report.Verdict = verdictOf(report)
	return report
}

// takes reports whether a row's exposure has anything of the assumed one. It has not where the print says otherwise.
func takes(row, assumed rules.Exposure) bool {
	return assumed.Extremity && row.Extremity || assumed.Occupational && row.Occupational || assumed.RPS3 && row.RPS3 ||
		assumed.ISEDIssue != 0 && assumed.ISEDIssue == row.ISEDIssue
}

// withoutAssumed gives the filing as printed, and the indexes of the rows that took an assumed value.
func withoutAssumed(f *filing.Filing) (*filing.Filing, map[int]bool) {
	bare, assuming := *f, map[int]bool{}
	bare.Rows = slices.Clone(f.Rows)
	for i := range bare.Rows {
		bare.Rows[i].Transmitter = cloneTransmitter(bare.Rows[i].Transmitter)
		if take(holderOf(&bare.Rows[i]), func(v *filing.Value) bool { return v.Origin == filing.Assumed }) != nil {
			assuming[i] = true
		}
	}
	return &bare, assuming
}
