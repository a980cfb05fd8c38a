package corpus

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"rfaudit/audit"
	"rfaudit/corpus/internal/store"
	"rfaudit/extract/application"
	"rfaudit/extract/filing"
)

// Device is the documents that share an FCC ID, an IC number or a folder, reviewed together.
type Device struct {
	// Name is the FCC ID, or else the IC number, or else the path of the exhibit.
	Name    string        `json:"name"`
	Verdict audit.Verdict `json:"verdict"`
	// WorstRatio is the greatest Entry.WorstRatio of its exhibits.
	WorstRatio *float64         `json:"worst_ratio"`
	Identity   filing.Identity  `json:"identity"`
	Checks     []string         `json:"checks"`
	Documents  []DeviceDocument `json:"documents"`
	// Findings are those of the review and of each exhibit, the gravest first.
	Findings []DeviceFinding `json:"findings"`
	Unread   []DeviceUnread  `json:"unread"`
}

// DeviceDocument is one file of a device.
type DeviceDocument struct {
	File string           `json:"file"`
	Kind application.Kind `json:"kind,omitempty"`
}

// DeviceFinding is a fault in one of a device's exhibits, or between its documents.
type DeviceFinding struct {
	Check    string         `json:"check"`
	Severity audit.Severity `json:"severity"`
	Message  string         `json:"message"`
	Evidence []Evidence     `json:"evidence"`
}

// Evidence is a place in one of a device's documents.
type Evidence struct {
	File string       `json:"file"`
	At   filing.Place `json:"at"`
}

// String gives the file and the page.
func (e Evidence) String() string {
	if e.At.Page == 0 {
		return e.File
	}
	return fmt.Sprintf("%s, page %d", e.File, e.At.Page)
}

// DeviceUnread is something that could not be read or compared.
type DeviceUnread struct {
	File   string `json:"file,omitempty"`
	Reason string `json:"reason"`
}

// Devices gives the devices that a filter picks, worst first, as the last complete scan left them.
func (d *Database) Devices(filter Filter) ([]Device, error) {
	snapshot, err := d.db.Begin()
	if err != nil {
		return nil, err
	}
	defer func() { _ = snapshot.Rollback() }()
	devices, keys, err := d.devices(snapshot, filter)
	if err != nil || len(devices) == 0 {
		return devices, err
	}
	details := deviceDetails{db: snapshot, byKey: map[string]*Device{}}
	for i, key := range keys {
		details.byKey[key] = &devices[i]
	}
	among(&details.where, "device", keys)
	for _, add := range []func() error{details.addReviews, details.addDocuments, details.addUnread} {
		if err := add(); err != nil {
			return nil, err
		}
	}
	for _, device := range devices {
		slices.SortFunc(device.Documents, func(a, b DeviceDocument) int { return strings.Compare(a.File, b.File) })
		slices.SortStableFunc(device.Findings, func(a, b DeviceFinding) int { return gravity(b.Severity) - gravity(a.Severity) })
	}
	return devices, nil
}

func gravity(severity audit.Severity) int {
	return slices.Index([]audit.Severity{audit.Note, audit.Warning, audit.Error}, severity)
}

// devices leaves out their documents and findings.
func (d *Database) devices(db store.Querier, filter Filter) (devices []Device, keys []string, err error) {
	where, err := d.devicesWhere(db, filter)
	if err != nil {
		return nil, nil, err
	}
	devices = []Device{}
	device := Device{Documents: []DeviceDocument{}, Findings: []DeviceFinding{}, Unread: []DeviceUnread{}}
	var key, checks string
	who := &device.Identity
	err = store.Each(db, `SELECT device, name, verdict, worst_ratio, checks, coalesce(fcc_id, ''), coalesce(ic, ''), coalesce(lab, ''), coalesce(date, '')
		FROM devices WHERE `+where.String()+" ORDER BY verdict_rank, worst_ratio DESC, name LIMIT ?",
		append(where.arguments, cmp.Or(filter.Limit, -1)),
		[]any{&key, &device.Name, (*string)(&device.Verdict), &device.WorstRatio, &checks, &who.FCCID, &who.IC, &who.Lab, &who.Date},
		func() error {
			device.Checks = strings.Fields(checks)
			devices, keys = append(devices, device), append(keys, key)
			return nil
		})
	return devices, keys, err
}

// deviceDetails fills in many devices with one query for each table.
type deviceDetails struct {
	db    store.Querier
	where condition
	byKey map[string]*Device
}

func (dd deviceDetails) addReviews() error {
	var key, evidence string
	var f DeviceFinding
	return store.Each(dd.db, "SELECT device, check_id, severity, message, evidence FROM device_findings WHERE "+dd.where.String()+
		" ORDER BY device, position", dd.where.arguments, []any{&key, &f.Check, (*string)(&f.Severity), &f.Message, &evidence}, func() (err error) {
		f.Evidence, err = decodeEvidence(evidence)
		dd.byKey[key].Findings = append(dd.byKey[key].Findings, f)
		return err
	})
}

func decodeEvidence(stored string) (evidence []Evidence, err error) {
	if err := json.Unmarshal([]byte(stored), &evidence); err != nil {
		return nil, fmt.Errorf("a stored review is damaged: %w", err)
	}
	return evidence, nil
}

// addDocuments adds the exhibits' findings too: those of identical files once.
func (dd deviceDetails) addDocuments() error {
	var key string
	var report int64
	var position int
	var document DeviceDocument
	var f DeviceFinding
	var page int
	firstPath := map[int64]string{}
	var current *Device
	return store.Each(dd.db, `SELECT device, path, coalesce(kind, ''), reports.id, coalesce(position, 0),
			coalesce(check_id, ''), coalesce(severity, ''), coalesce(message, ''), coalesce(page, 0)
		FROM device_files CROSS JOIN files ON files.id = file_id CROSS JOIN reports ON reports.id = files.report_id
		LEFT JOIN findings ON exhibit AND findings.report_id = reports.id WHERE `+dd.where.String()+" ORDER BY device, path, position",
		dd.where.arguments, []any{&key, &document.File, (*string)(&document.Kind), &report, &position, &f.Check, (*string)(&f.Severity), &f.Message, &page},
		func() error {
			if current != dd.byKey[key] {
				current = dd.byKey[key]
				clear(firstPath)
			}
			if position <= 1 {
				current.Documents = append(current.Documents, document)
				firstPath[report] = cmp.Or(firstPath[report], document.File)
			}
			if position > 0 && firstPath[report] == document.File {
				f.Evidence = []Evidence{{document.File, filing.Place{Page: page}}}
				current.Findings = append(current.Findings, f)
			}
			return nil
		})
}

func (dd deviceDetails) addUnread() error {
	var key string
	var part DeviceUnread
	where := dd.where.String()
	return store.Each(dd.db, "SELECT device, coalesce(path, ''), reason FROM device_unread WHERE "+where+`
		UNION SELECT device, path, reason FROM device_files CROSS JOIN files ON files.id = file_id CROSS JOIN unread USING (report_id)
		CROSS JOIN reports ON reports.id = report_id WHERE exhibit AND `+where,
		slices.Concat(dd.where.arguments, dd.where.arguments), []any{&key, &part.File, &part.Reason}, func() error {
			dd.byKey[key].Unread = append(dd.byKey[key].Unread, part)
			return nil
		})
}
