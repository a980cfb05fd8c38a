package render

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"rfaudit/audit/render/term"
	"rfaudit/audit/review"
)

var applicationColumns = []string{
	"verdict", "record", "file", "place", "kind", "radio", "low_mhz", "high_mhz", "evaluated", "quantity", "value", "unit",
	"check", "severity", "message", "clause", "other_file", "other_place", "reason",
}

// CSV writes one table: a record for each document, radio, figure, finding, decision, unread part and remark,
// told apart by the column "record". The exhibits' findings are among the others.
func (a Application) CSV(w io.Writer) error {
	records := [][]string{applicationColumns}
	add := func(record string, fields map[string]string) {
		fields["verdict"], fields["record"] = string(a.Report.Verdict), record
		cells := make([]string, len(applicationColumns))
		for i, column := range applicationColumns {
			cells[i] = fields[column]
		}
		records = append(records, cells)
	}
	figure := func(radio string, cell review.Cell) {
		var checks []string
		for _, number := range cell.Findings {
			checks = append(checks, a.Report.Findings[number-1].Check)
		}
		add("figure", map[string]string{
			"file": cell.File, "place": cell.At.String(), "kind": string(cell.Kind), "radio": radio, "quantity": cell.Quantity,
			"value": term.Number(cell.Value, 10), "unit": string(cell.Unit), "check": strings.Join(checks, " "),
		})
	}
	for _, document := range a.Report.Documents {
		fields := map[string]string{"file": document.File, "kind": string(document.Kind), "message": document.Error}
		if document.KindGiven {
			fields["reason"] = kindGivenWords
		}
		add("document", fields)
	}
	for _, radio := range a.Report.Radios {
		add("radio", map[string]string{
			"radio": radio.Name, "low_mhz": term.Number(radio.LowMHz, 10), "high_mhz": term.Number(radio.HighMHz, 10), "evaluated": strconv.FormatBool(radio.Evaluated),
		})
		for _, cell := range slices.Concat(radio.Exhibit, radio.Measured, radio.Granted, radio.TuneUp, radio.Gains) {
			figure(radio.Name, cell)
		}
	}
	for _, cell := range a.Report.Separations {
		figure("", cell)
	}
	for _, finding := range a.Report.Findings {
		add("finding", findingFields(finding, ""))
	}
	for _, dismissed := range a.Report.Dismissed {
		add("dismissed", findingFields(dismissed.Finding, dismissed.Reason))
	}
	for _, part := range a.Report.Unread {
		file := part.At.File
		part.At.File = ""
		add("unread", map[string]string{"file": file, "place": part.At.String(), "message": part.Reason})
	}
	for _, exhibit := range a.exhibits() {
		for _, r := range append(csvRecords(exhibit.Report), csvDecisions(exhibit.Decisions)...) {
			if r.kind == "row" || r.kind == "sum" || r.kind == "file" {
				continue
			}
			fields := map[string]string{"file": exhibit.Report.File, "place": r.place, "check": r.check, "severity": r.severity, "message": r.message, "clause": r.clause}
			if r.kind == "dismissed" {
				fields["reason"] = r.label
			}
			add(r.kind, fields)
		}
	}
	for _, remark := range a.Report.Remarks {
		add("remark", map[string]string{"message": remark})
	}
	return writeRecords(w, records)
}

func findingFields(finding review.Finding, reason string) map[string]string {
	fields := map[string]string{
		"radio": finding.Radio, "check": finding.Check, "severity": string(finding.Severity), "message": finding.Message, "clause": finding.Clause, "reason": reason,
	}
	for i, prefix := range []string{"", "other_"} {
		if i < len(finding.Evidence) {
			fields[prefix+"file"], fields[prefix+"place"] = finding.Evidence[i].File, finding.Evidence[i].At.String()
		}
	}
	return fields
}
