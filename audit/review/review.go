package review

import (
	"fmt"
	"slices"
	"strings"

	"rfaudit/audit"
	"rfaudit/extract/application"
	"rfaudit/extract/filing"
)

// check is one kind of fault between documents.
type check struct {
	audit.Check
	// run may add findings of limit-exceeded to its own.
	run func(*device) []Finding
}

func allChecks() []check {
	return []check{
		exhibitMissing, identityMismatch, radioNotEvaluated, powerUnderstated, gainUnderstated,
		distanceConflict, manualStatementMissing, exhibitsDisagree,
	}
}

// Checks lists the checks between documents. A review also raises limit-exceeded, which audit.Checks documents.
func Checks() []audit.Check {
	var checks []audit.Check
	for _, c := range allChecks() {
		checks = append(checks, c.Check)
	}
	return checks
}

// Application reviews the documents of one device. It does not change them.
func Application(documents []Document, o audit.Options) Report {
	d := deviceOf(documents)
	report := Report{
		FCCID: d.fccID, IC: d.ic, Model: d.model, Devices: d.several, Documents: []Listing{}, Radios: []Radio{}, Separations: []Cell{},
		Findings: []Finding{}, Reports: []audit.Report{}, Unread: []filing.Unread{}, Remarks: []string{},
	}
	for _, s := range d.sources {
		listing := Listing{File: s.File, Kind: s.Kind, KindGiven: s.KindGiven, Module: s.module, Error: s.Error}
		if s.FCCID != nil {
			listing.FCCID = s.FCCID.Text
		}
		report.Documents = append(report.Documents, listing)
		// What merely looked like a calculation in a test report is no gap once the exhibit itself is there.
		if s.Report != nil && (len(s.Report.Rows) > 0 || s.Kind == application.Exposure || len(d.rows) == 0) {
			report.Reports = append(report.Reports, *s.Report)
		}
	}
	if len(d.several) > 0 {
		report.FCCID, report.IC, report.Model = "", "", ""
		report.Unread = append(report.Unread, filing.Unread{Reason: severalDevices(d.several)})
		report.Verdict = verdictOf(&report)
		return report
	}
	for _, c := range allChecks() {
		for _, finding := range c.run(d) {
			if finding.Check == "" {
				finding.Check = c.ID
			}
			if finding.Clause == "" {
				finding.Clause = c.Clause
			}
			if !slices.Contains(o.Ignore, finding.Check) {
				report.Findings = append(report.Findings, finding)
			}
		}
	}
	slices.SortStableFunc(report.Findings, func(a, b Finding) int { return rank(b.Severity) - rank(a.Severity) })
	report.Radios, report.Separations = d.table(report.Findings), d.separationCells(report.Findings)
	report.Unread, report.Remarks = append(report.Unread, d.unread()...), append(report.Remarks, d.remarks()...)
	report.Verdict = verdictOf(&report)
	return report
}

func severalDevices(devices []Device) string {
	var named []string
	for _, device := range devices {
		var files []string
		for _, file := range device.Files {
			files = append(files, file[strings.LastIndexAny(file, `/\`)+1:])
		}
		if len(files) > 3 {
			files = append(files[:2:2], fmt.Sprintf("%d more", len(files)-2))
		}
		named = append(named, device.ID+" ("+strings.Join(files, ", ")+")")
	}
	return fmt.Sprintf("these documents are of %d devices, and were not compared: %s. Review each device's documents alone", len(devices), strings.Join(named, "; "))
}

func rank(severity audit.Severity) int {
	return slices.Index([]audit.Severity{audit.Note, audit.Warning, audit.Error}, severity)
}

func verdictOf(r *Report) audit.Verdict {
	gravest, unread, rows := 0, len(r.Unread), 0
	for _, finding := range r.Findings {
		gravest = max(gravest, rank(finding.Severity))
	}
	for _, exhibit := range r.Reports {
		unread, rows = unread+len(exhibit.Unread), rows+len(exhibit.Rows)
		for _, finding := range exhibit.Findings {
			gravest = max(gravest, rank(finding.Severity))
		}
	}
	switch {
	case !slices.ContainsFunc(r.Documents, func(l Listing) bool { return l.Error == "" }):
		return audit.Unreadable
	case gravest == rank(audit.Error):
		return audit.Fail
	case unread > 0:
		return audit.Incomplete
	case gravest == rank(audit.Warning):
		return audit.Review
	case rows == 0 && !slices.ContainsFunc(r.Documents, func(l Listing) bool { return l.Kind == application.SARReport }):
		return audit.NoCalculation
	}
	return audit.Pass
}
