package corpus

import (
	"cmp"
	"slices"
	"strings"

	"rfaudit/audit"
	"rfaudit/corpus/internal/store"
	"rfaudit/extract/application"
	"rfaudit/extract/filing"
)

// Verdicts lists the verdicts, worst first.
func Verdicts() []audit.Verdict { return store.WorstFirst() }

// Entry sums up the report on one file.
type Entry struct {
	File    string        `json:"file"`
	Verdict audit.Verdict `json:"verdict"`
	// WorstRatio is the greatest share of its limit that a row or a sum takes.
	WorstRatio *float64        `json:"worst_ratio"`
	Checks     []string        `json:"checks"`
	Methods    []string        `json:"methods"`
	Identity   filing.Identity `json:"identity"`
	Error      string          `json:"error,omitempty"`
	// Kind is empty for an unreadable file, and for one that a release without kinds audited.
	Kind application.Kind `json:"kind,omitempty"`
	// Device is the Device.Name of the device that the file belongs to.
	Device string `json:"device,omitempty"`
	// InferredLab is the lab whose letterhead an exhibit or a test report bears, if it names none.
	InferredLab string `json:"inferred_lab,omitempty"`
}

// List gives the files that a filter picks, worst first: by verdict, then by WorstRatio.
func (d *Database) List(filter Filter) ([]Entry, error) {
	where, err := d.filesWhere(d.db, filter)
	if err != nil {
		return nil, err
	}
	entries := []Entry{}
	var entry Entry
	var checks, methods string
	who := &entry.Identity
	err = store.Each(d.db, `SELECT path, verdict, worst_ratio, checks, methods, coalesce(error, ''), coalesce(fcc_id, ''),
			coalesce(ic, ''), coalesce(lab, ''), coalesce(report_number, ''), coalesce(date, ''), coalesce(kind, ''),
			coalesce((SELECT name FROM devices WHERE devices.device = member.device), ''), coalesce(member.inferred_lab, '')
		FROM reports INDEXED BY reports_worst_first CROSS JOIN files ON report_id = reports.id
		LEFT JOIN device_files member ON member.file_id = files.id
		WHERE `+where.String()+` ORDER BY verdict_rank, worst_ratio DESC, reports.id LIMIT ?`,
		append(where.arguments, cmp.Or(filter.Limit, -1)),
		[]any{&entry.File, (*string)(&entry.Verdict), &entry.WorstRatio, &checks, &methods, &entry.Error,
			&who.FCCID, &who.IC, &who.Lab, &who.ReportNumber, &who.Date, (*string)(&entry.Kind), &entry.Device, &entry.InferredLab},
		func() error {
			entry.Checks, entry.Methods = strings.Fields(checks), strings.Fields(methods)
			entries = append(entries, entry)
			return nil
		})
	sortTies(entries)
	return entries, err
}

// sortTies puts equally bad files in the order of their paths. SQL would have to read all of them for that, past any limit.
func sortTies(entries []Entry) {
	tied := func(a, b Entry) bool {
		if a.WorstRatio == nil || b.WorstRatio == nil {
			return a.Verdict == b.Verdict && a.WorstRatio == b.WorstRatio
		}
		return a.Verdict == b.Verdict && *a.WorstRatio == *b.WorstRatio
	}
	for start, end := 0, 0; start < len(entries); start = end {
		for end < len(entries) && tied(entries[start], entries[end]) {
			end++
		}
		slices.SortFunc(entries[start:end], func(a, b Entry) int { return strings.Compare(a.File, b.File) })
	}
}
