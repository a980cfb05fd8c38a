package render

import (
	"bytes"
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"rfaudit/audit"
	"rfaudit/audit/render/term"
)

// CSV writes one table for all reports: a record for each row, sum, finding and unread part, told apart by
// the column "record". A file that has none of these gets one record of its own.
func CSV(w io.Writer, reports []audit.Report) error { return batchOf(reports).CSV(w) }

// CSV is the function of that name, with a record for each of the reviewer's decisions.
func (b Batch) CSV(w io.Writer) error {
	records := [][]string{csvRecord{
		"file", "verdict", "record", "id", "method", "label", "frequency_mhz", "power_mw", "distance_mm",
		"reported", "recomputed", "unit", "limit", "limit_unit", "ratio", "passes",
		"check", "severity", "rows", "message", "clause", "place",
	}.cells()}
	for _, exhibit := range b {
		report := exhibit.Report
		for _, record := range append(csvRecords(report), csvDecisions(exhibit.Decisions)...) {
			record.file, record.verdict = report.File, string(report.Verdict)
			records = append(records, record.cells())
		}
	}
	return writeRecords(w, records)
}

type csvRecord struct {
	file, verdict, kind, id, method, label, frequency, power, distance string
	reported, recomputed, unit, limit, limitUnit, ratio, passes        string
	check, severity, rows, message, clause, place                      string
}

func (r csvRecord) cells() []string {
	return []string{
		r.file, r.verdict, r.kind, r.id, r.method, r.label, r.frequency, r.power, r.distance,
		r.reported, r.recomputed, r.unit, r.limit, r.limitUnit, r.ratio, r.passes,
		r.check, r.severity, r.rows, r.message, r.clause, r.place,
	}
}

func csvRecords(report audit.Report) []csvRecord {
	const digits = 10
	checks := checksByRow(report)
	var records []csvRecord
	for _, row := range report.Rows {
		records = append(records, csvRecord{
			kind: "row", id: row.ID, method: string(row.Method), label: row.Label,
			frequency: optional(row.FrequencyMHz, digits), power: optional(row.PowerMW, digits),
			distance: optional(row.DistanceMM, digits), reported: optional(row.Reported, digits),
			recomputed: optional(row.Recomputed, digits), unit: row.Unit, limit: optional(row.Limit, digits),
			limitUnit: row.LimitUnit, ratio: optional(row.Ratio, digits), passes: csvTruth(row.Passes),
			check: strings.Join(checks[row.ID], " "), place: row.At.String(),
		})
	}
	for _, sum := range report.Sums {
		records = append(records, csvRecord{
			kind: "sum", id: sum.ID, label: sum.Label, reported: optional(sum.Reported, digits),
			recomputed: optional(sum.Recomputed, digits), limit: optional(sum.Limit, digits),
			passes: csvTruth(sum.Passes), rows: strings.Join(sum.Rows, " "), place: sum.At.String(),
		})
	}
	for _, finding := range report.Findings {
		records = append(records, csvRecord{
			kind: "finding", check: finding.Check, severity: string(finding.Severity), rows: strings.Join(finding.Rows, " "),
			message: finding.Message, clause: finding.Clause, place: finding.At.String(),
		})
	}
	for _, part := range report.Unread {
		records = append(records, csvRecord{kind: "unread", label: part.Text, message: part.Reason, place: part.At.String()})
	}
	for _, assumed := range report.Assumed {
		records = append(records, csvRecord{kind: "assumed", message: assumed})
	}
	if len(records) == 0 {
		return []csvRecord{{kind: "file", message: report.Error}}
	}
	return records
}

func csvDecisions(d audit.Decisions) []csvRecord {
	var records []csvRecord
	for _, c := range d.Corrected {
		records = append(records, csvRecord{kind: "corrected", rows: strings.Join(c.Rows, " "), message: c.Message, place: c.At.String()})
	}
	for _, finding := range d.Dismissed {
		records = append(records, csvRecord{
			kind: "dismissed", label: finding.Reason, check: finding.Check, severity: string(finding.Severity),
			rows: strings.Join(finding.Rows, " "), message: finding.Message, clause: finding.Clause, place: finding.At.String(),
		})
	}
	return records
}

// ForExcel puts a byte-order mark before CSV that needs one: without it, Excel reads the local code page.
func ForExcel(table []byte) []byte {
	if !bytes.ContainsFunc(table, func(r rune) bool { return r > unicode.MaxASCII }) {
		return table
	}
	return append([]byte("\ufeff"), table...)
}

func checksByRow(report audit.Report) map[string][]string {
	checks := map[string][]string{}
	for _, finding := range report.Findings {
		for _, id := range finding.Rows {
			if !slices.Contains(checks[id], finding.Check) {
				checks[id] = append(checks[id], finding.Check)
			}
		}
	}
	return checks
}

func csvTruth(b *bool) string {
	if b == nil {
		return ""
	}
	return strconv.FormatBool(*b)
}

// writeRecords writes CSV in which no cell is a formula to a spreadsheet: text that starts with =, +, - or @
// gets an apostrophe before it. Numbers stay numbers.
func writeRecords(w io.Writer, records [][]string) error {
	out := csv.NewWriter(w)
	for _, record := range records {
		cells := make([]string, len(record))
		for i, cell := range record {
			cells[i] = inertCell(cell)
		}
		if err := out.Write(cells); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

func inertCell(cell string) string {
	cell = strings.TrimSpace(term.Printable(cell))
	if cell == "" || !strings.Contains("=+-@", cell[:1]) {
		return cell
	}
	if _, err := strconv.ParseFloat(cell, 64); err == nil && strings.Trim(cell, "+-.0123456789eE") == "" {
		return cell
	}
	return "'" + cell
}
