package audit

import (
	"slices"
	"strconv"
	"strings"

	"rfaudit/audit/internal/phrase"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// assumed lists the inputs that the user supplied and a row took.
func assumed(f *filing.Filing, rows []Row) []string {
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
	if e := f.AssumedExposure; e != nil && slices.ContainsFunc(rows, func(row Row) bool { return takes(row.Exposure, *e) }) {
		list = append(list, "exposure "+e.String())
	}
	return list
}

// takes reports whether a row's exposure has anything of the assumed one. It has not where the print says otherwise.
func takes(row, assumed rules.Exposure) bool {
	return assumed.Extremity && row.Extremity || assumed.Occupational && row.Occupational || assumed.RPS3 && row.RPS3 ||
		assumed.ISEDIssue != 0 && assumed.ISEDIssue == row.ISEDIssue
}

// withoutAssumed gives the filing as printed, and the IDs of the rows that took an assumed value.
func withoutAssumed(f *filing.Filing) (*filing.Filing, map[string]bool) {
	printed, assuming := *f, map[string]bool{}
	isAssumed := func(v *filing.Value) bool { return v != nil && v.Origin == filing.Assumed }
	isAssumedGain := func(g filing.Gain) bool { return isAssumed(&g.Value) }
	for i := range f.Rows {
		given := &f.Rows[i]
		if !isAssumed(given.Frequency) && !isAssumed(given.Distance) && !isAssumed(given.Tolerance) && !slices.ContainsFunc(given.Gains, isAssumedGain) {
			continue
		}
		if len(assuming) == 0 {
			printed.Rows = slices.Clone(f.Rows)
		}
		assuming["r"+strconv.Itoa(i+1)] = true
		row := &printed.Rows[i]
		row.Gains = slices.DeleteFunc(slices.Clone(row.Gains), isAssumedGain)
		for _, v := range []**filing.Value{&row.Frequency, &row.Distance, &row.Tolerance} {
			if isAssumed(*v) {
				*v = nil
			}
		}
	}
	return &printed, assuming
}

// fairFindings puts no assumed value down to the applicant. Of a row that took one, it keeps the errors found with it,
// and the warnings and notes found without it. So the request to print the value stays.
func fairFindings(given, printed Report, assuming map[string]bool) []Finding {
	rests := func(finding Finding) bool {
		return slices.ContainsFunc(finding.Rows, func(id string) bool { return assuming[id] })
	}
	findings := []Finding{}
	for _, finding := range given.Findings {
		switch {
		case !rests(finding):
			findings = append(findings, finding)
		case finding.Severity == Error:
			finding.Message += " This rests on what was assumed: " + strings.Join(given.Assumed, ", ") + "."
			findings = append(findings, finding)
		}
	}
	for _, finding := range printed.Findings {
		if rests(finding) && finding.Severity != Error {
			findings = append(findings, finding)
		}
	}
	return findings
}
