package store

import (
	"encoding/json"
	"slices"

	"rfaudit/audit"
	"rfaudit/extract/application"
	"rfaudit/extract/filing"
)

// Member is a file with what grouping and the review need to know of its report.
type Member struct {
	FileID, ReportID int64
	// Content is the SHA-256, or the path of a file that could not be read.
	Path, Content string
	RuleSet       int64
	// Kind is empty if the file is unreadable, or was audited by a release that told no kinds.
	Kind           application.Kind
	Exhibit        bool
	Identity       filing.Identity
	Verdict        audit.Verdict
	WorstRatio     *float64
	Checks, Faults string
	// Letterhead is given for exhibits and test reports.
	Letterhead application.Letterhead
	// InferredLab is left for the caller to fill in.
	InferredLab string
}

// EachFile visits the files in the order of their paths. It fills in only what grouping needs.
func (w *Writer) EachFile(visit func(Member) error) error {
	var m Member
	return Each(w, `SELECT files.id, path, coalesce(sha256, path), coalesce(kind, ''), exhibit, coalesce(fcc_id, ''), coalesce(ic, '')
		FROM files CROSS JOIN reports ON reports.id = report_id ORDER BY path`, nil,
		[]any{&m.FileID, &m.Path, &m.Content, (*string)(&m.Kind), &m.Exhibit, &m.Identity.FCCID, &m.Identity.IC}, func() error { return visit(m) })
}

// BeginGrouping forgets which file belongs to which device.
func (w *Writer) BeginGrouping() {
	w.do("DELETE FROM device_files")
	w.do("CREATE TEMP TABLE IF NOT EXISTS links (weaker TEXT, stronger TEXT, PRIMARY KEY (weaker, stronger)) WITHOUT ROWID")
	w.do("DELETE FROM links")
}

// Assign gives a file to a device.
func (w *Writer) Assign(fileID int64, device string) {
	w.do("INSERT INTO device_files (file_id, device) VALUES (?, ?)", fileID, device)
}

// Link notes that two keys were seen together.
func (w *Writer) Link(weaker, stronger string) {
	w.do("INSERT OR IGNORE INTO links VALUES (?, ?)", weaker, stronger)
}

// EndGrouping follows each link that leads to one device only: from a content to an IC number, and from that to an FCC ID.
func (w *Writer) EndGrouping() {
	const sure = "(SELECT weaker, stronger FROM links GROUP BY weaker HAVING count(*) = 1)"
	// A copy of an exhibit follows it only if its own device has nothing else.
	w.do(`UPDATE device_files SET device = stronger FROM ` + sure + `
		CROSS JOIN reports ON sha256 = weaker CROSS JOIN files ON report_id = reports.id WHERE file_id = files.id
		AND NOT EXISTS (SELECT 1 FROM device_files other CROSS JOIN files f ON f.id = other.file_id
			WHERE other.device = device_files.device AND f.report_id != reports.id)`)
	w.do("UPDATE device_files SET device = stronger FROM " + sure + " WHERE device = weaker")
}

// EachGroup visits the files of each device, with the stamp under which the device is stored, or 0.
func (w *Writer) EachGroup(visit func(device string, members []Member, stamp int64) error) error {
	w.gatherLetterheads()
	var m Member
	var letterhead []byte
	var members []Member
	var device, current string
	flush := func() error {
		if len(members) == 0 {
			return nil
		}
		var stamp int64
		w.mutex.Lock()
		w.scan("SELECT stamp FROM devices WHERE device = ?", []any{current}, &stamp)
		w.mutex.Unlock()
		return visit(current, members, stamp)
	}
	who := &m.Identity
	err := Each(w, `SELECT device, file_id, report_id, path, coalesce(sha256, path), rule_set_id, coalesce(kind, ''), exhibit,
			coalesce(fcc_id, ''), coalesce(ic, ''), coalesce(lab, ''), coalesce(date, ''), verdict, worst_ratio, checks, faults, letterhead
		FROM device_files INDEXED BY device_files_by_device CROSS JOIN files ON files.id = file_id CROSS JOIN reports ON reports.id = report_id
			LEFT JOIN letterheads ON of_report = report_id
		ORDER BY device`, nil,
		[]any{&device, &m.FileID, &m.ReportID, &m.Path, &m.Content, &m.RuleSet, (*string)(&m.Kind), &m.Exhibit,
			&who.FCCID, &who.IC, &who.Lab, &who.Date, (*string)(&m.Verdict), &m.WorstRatio, &m.Checks, &m.Faults, &letterhead},
		func() (err error) {
			if device != current {
				err = flush()
				current, members = device, members[:0]
			}
			if m.Letterhead = (application.Letterhead{}); letterhead != nil && err == nil {
				err = json.Unmarshal(letterhead, &m.Letterhead)
			}
			members = append(members, m)
			return err
		})
	if err != nil {
		return err
	}
	return flush()
}

// Stored gives a report's JSON, and that of its document, which may be empty.
func (w *Writer) Stored(reportID int64) (report, document []byte) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.scan("SELECT json, (SELECT json FROM internal_documents WHERE report_id = ?1) FROM report_json WHERE report_id = ?1",
		[]any{reportID}, &report, &document)
	return report, document
}

// Device is the outcome for the documents of one device.
type Device struct {
	Key, Name           string
	Identity            filing.Identity
	Verdict             audit.Verdict
	WorstRatio          *float64
	Checks, Faults      []string
	Documents, Exhibits int
	// Stamp changes with the documents and their reports.
	Stamp    int64
	Findings []DeviceFinding
	Unread   []DeviceUnread
}

// DeviceFinding is a fault between documents. Evidence is JSON.
type DeviceFinding struct{ Check, Severity, Message, Evidence string }

// DeviceUnread is something that the review could not compare.
type DeviceUnread struct{ Reason, Path string }

// ScanBeforeLast is SQL for the ID of the latest finished scan before the last, or 0. Those between them were broken off.
const ScanBeforeLast = "coalesce((SELECT max(id) FROM scans WHERE finished IS NOT NULL AND id < (SELECT max(id) FROM scans)), 0)"

// AnyFileChanged reports whether the last scan, or a broken one that it completes, met a file that came, went or changed.
func (w *Writer) AnyFileChanged() (changed bool) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.scan("SELECT EXISTS (SELECT 1 FROM history WHERE scan_id > "+ScanBeforeLast+" AND old_sha256 IS NOT new_sha256)", nil, &changed)
	return changed
}

// DeviceCause, with the ID of a line of device_history after it, names the setting that holds the cause of that change.
// The table has no column for it in schema version 2.
const DeviceCause = "cause of device change "

// SetDevice stores a device in the place of an earlier one with its key. The cause of that is empty for a new device.
func (w *Writer) SetDevice(d Device, cause string) {
	if cause != "" {
		// What becomes of a device of one document is told by that document's history.
		w.do(`INSERT INTO device_history SELECT NULL, (SELECT max(id) FROM scans), ?2, verdict, worst_ratio, faults, ?3, ?4, ?5
			FROM devices WHERE device = ?1 AND (verdict, faults) != (?3, ?5) AND max(documents, ?6) > 1`,
			d.Key, d.Name, string(d.Verdict), d.WorstRatio, nameSet(slices.Clone(d.Faults)), d.Documents)
		w.do("INSERT OR REPLACE INTO internal_settings SELECT ? || last_insert_rowid(), ? WHERE changes() > 0", DeviceCause, cause)
		w.RemoveDevice(d.Key)
	}
	who := d.Identity
	w.do("INSERT INTO devices VALUES (?,?,?,?,?,?,?,?,?,?,?,?,?,?,?)", d.Key, d.Name, orNull(who.FCCID), orNull(grantee(who.FCCID)),
		orNull(who.IC), orNull(who.Lab), orNull(who.Date), string(d.Verdict), slices.Index(WorstFirst(), d.Verdict), d.WorstRatio,
		nameSet(d.Checks), nameSet(d.Faults), d.Documents, d.Exhibits, d.Stamp)
	for i, f := range d.Findings {
		w.do("INSERT INTO device_findings VALUES (?,?,?,?,?,?)", d.Key, i+1, f.Check, f.Severity, f.Message, f.Evidence)
	}
	for i, part := range d.Unread {
		w.do("INSERT INTO device_unread VALUES (?,?,?,?)", d.Key, i+1, part.Reason, orNull(part.Path))
	}
}

// RemoveDevice removes a device with its findings.
func (w *Writer) RemoveDevice(key string) { w.do("DELETE FROM devices WHERE device = ?", key) }

// SweepDevices removes the devices that have no files, and the groups of files that make no device.
func (w *Writer) SweepDevices() {
	w.do("DELETE FROM devices WHERE NOT EXISTS (SELECT 1 FROM device_files WHERE device = devices.device)")
	w.do("DELETE FROM device_files WHERE NOT EXISTS (SELECT 1 FROM devices WHERE device = device_files.device)")
}
