package store

import (
	"encoding/json"
	"slices"
	"strings"
	"time"

	"rfaudit/audit"
	"rfaudit/corpus/internal/process"
	"rfaudit/extract/application"
)

// WorstFirst lists the verdicts by their verdict_rank, which is stored: the order cannot change without a migration.
func WorstFirst() []audit.Verdict {
	return []audit.Verdict{audit.Fail, audit.Review, audit.Incomplete, audit.Unreadable, audit.Pass, audit.NoCalculation}
}

// Rules are what a scan audits by.
type Rules struct {
	SetID   int64
	Timeout time.Duration
}

// stand reports whether an audit would end the same way now. The time limit is no part of a rule set,
// so that raising it repeats only the audits that ran out of time.
func (r Rules) stand(seconds float64, timedOut bool) bool {
	if timedOut {
		return r.Timeout > 0 && r.Timeout.Seconds() <= seconds
	}
	return r.Timeout <= 0 || r.Timeout.Seconds() >= seconds
}

// Salt is random, and stays the same for the life of the database.
func (w *Writer) Salt() (salt string) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.scan("SELECT value FROM internal_settings WHERE name = 'salt'", nil, &salt)
	return salt
}

// RuleSet gives the ID of a program and its options.
func (w *Writer) RuleSet(program, options string) (id int64) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if !w.scan("SELECT id FROM rule_sets WHERE program = ? AND options = ?", []any{program, options}, &id) {
		id, _ = w.exec("INSERT INTO rule_sets (program, options) VALUES (?, ?)", program, options)
	}
	return id
}

// ReportOf finds the report on some content. One that does not stand under the rules is to be replaced.
func (w *Writer) ReportOf(sha256 string, rules Rules) (id int64, stands bool) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	var seconds float64
	var timedOut bool
	found := w.scan("SELECT id, seconds, timed_out FROM reports WHERE sha256 = ? AND rule_set_id = ?",
		[]any{sha256, rules.SetID}, &id, &seconds, &timedOut)
	return id, found && rules.stand(seconds, timedOut)
}

// ReportWithout gives the report that is shared by the files that are unreadable for this passing cause.
func (w *Writer) ReportWithout(cause error, rules Rules) (id int64) {
	report := audit.UnreadableReport("", cause)
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.scan("SELECT id FROM reports WHERE sha256 IS NULL AND rule_set_id = ? AND error = ?", []any{rules.SetID, report.Error}, &id) {
		return id
	}
	encoded, _ := json.Marshal(report)
	return w.insertReport(Audited{Record: process.Record{Report: report}}, encoded, rules)
}

// Audited is the outcome of one audit.
type Audited struct {
	SHA256 string
	process.Record
	Took     time.Duration
	TimedOut bool
	// Replaces is the ID of an earlier report on the same content, or 0.
	Replaces int64
}

// AddReport stores a report and gives its ID.
func (w *Writer) AddReport(audited Audited, rules Rules) int64 {
	audited.Report.File = ""
	encoded := audited.JSON
	if encoded == nil {
		// The report on an unreadable file holds only text, so this cannot fail.
		encoded, _ = json.Marshal(audited.Report)
	}
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if audited.Replaces == 0 {
		return w.insertReport(audited, encoded, rules)
	}
	// The old report steps aside, since a content has one report in a rule set, and stays until the history has copied it.
	w.exec("UPDATE reports SET rule_set_id = 0 WHERE id = ?", audited.Replaces)
	id := w.insertReport(audited, encoded, rules)
	w.exec("UPDATE files SET report_id = ? WHERE report_id = ?", id, audited.Replaces)
	w.exec("DELETE FROM reports WHERE id = ?", audited.Replaces)
	return id
}

func (w *Writer) insertReport(audited Audited, encoded []byte, rules Rules) int64 {
	report, who := audited.Report, audited.Report.Identity
	var checks, faults, methods []string
	for _, finding := range report.Findings {
		checks = append(checks, finding.Check)
		if finding.Severity != audit.Note {
			faults = append(faults, finding.Check)
		}
	}
	for _, row := range report.Rows {
		methods = append(methods, string(row.Method))
	}
	id, _ := w.exec(`INSERT INTO reports (sha256, rule_set_id, verdict, verdict_rank, error, format, fcc_id, grantee, ic, lab,
		report_number, date, worst_ratio, checks, faults, methods, seconds, timed_out, kind, exhibit) VALUES (?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?)`,
		orNull(audited.SHA256), rules.SetID, string(report.Verdict), slices.Index(WorstFirst(), report.Verdict),
		orNull(report.Error), orNull(report.Format), orNull(who.FCCID), orNull(grantee(who.FCCID)), orNull(who.IC), orNull(who.Lab),
		orNull(who.ReportNumber), orNull(who.Date), worstRatio(report),
		nameSet(checks), nameSet(faults), nameSet(methods), audited.Took.Seconds(), audited.TimedOut,
		orNull(string(audited.Kind)), audited.Kind == application.Exposure || len(report.Rows) > 0)
	if audited.Document != nil {
		w.exec("INSERT INTO internal_documents VALUES (?,?)", id, string(audited.Document))
	}
	w.exec("INSERT INTO report_json VALUES (?,?)", id, string(encoded))
	for i, row := range report.Rows {
		w.exec("INSERT INTO rows VALUES (?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?)", id, i+1, row.ID, string(row.Method), orNull(row.Label),
			row.FrequencyMHz, row.PowerMW, row.DistanceMM, row.Reported, row.Recomputed, orNull(row.Unit),
			row.Limit, orNull(row.LimitUnit), row.Ratio, row.Passes, orNull(row.At.Page), orNull(row.At.String()))
	}
	for i, sum := range report.Sums {
		w.exec("INSERT INTO sums VALUES (?,?,?,?,?,?,?,?,?,?,?)", id, i+1, sum.ID, orNull(sum.Label), strings.Join(sum.Rows, " "),
			sum.Reported, sum.Recomputed, sum.Limit, sum.Passes, orNull(sum.At.Page), orNull(sum.At.String()))
	}
	for i, finding := range report.Findings {
		w.exec("INSERT INTO findings VALUES (?,?,?,?,?,?,?,?,?)", id, i+1, finding.Check, string(finding.Severity),
			strings.Join(finding.Rows, " "), finding.Message, orNull(finding.Clause), orNull(finding.At.Page), orNull(finding.At.String()))
	}
	for i, part := range report.Unread {
		w.exec("INSERT INTO unread VALUES (?,?,?,?,?,?)", id, i+1, part.Reason, orNull(part.Text), orNull(part.At.Page), orNull(part.At.String()))
	}
	return id
}

func orNull[T comparable](value T) any {
	var zero T
	if value == zero {
		return nil
	}
	return value
}

func nameSet(names []string) string {
	slices.Sort(names)
	return strings.Join(slices.Compact(names), " ")
}

// grantee is the part of an FCC ID that names its holder: five characters if it begins with a digit, else three.
func grantee(fccID string) string {
	length := 3
	if fccID < "A" {
		length = 5
	}
	return fccID[:min(length, len(fccID))]
}

// worstRatio is the greatest share of its limit that a row or a sum takes.
func worstRatio(report audit.Report) (worst *float64) {
	consider := func(ratio float64) {
		if worst == nil || ratio > *worst {
			worst = &ratio
		}
	}
	for _, row := range report.Rows {
		if row.Ratio != nil {
			consider(*row.Ratio)
		}
	}
	for _, sum := range report.Sums {
		if sum.Recomputed != nil && sum.Limit != nil && *sum.Limit > 0 {
			consider(*sum.Recomputed / *sum.Limit)
		}
	}
	return worst
}
