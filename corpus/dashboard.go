package corpus

import (
	"io"
	"path/filepath"
	"slices"
	"strings"

	"rfaudit/audit"
	"rfaudit/corpus/internal/dashboard"
	"rfaudit/corpus/internal/store"
)

// WriteDashboard writes one HTML page on the whole archive, which loads nothing from elsewhere.
func (d *Database) WriteDashboard(w io.Writer) error {
	snapshot, err := d.db.Begin()
	if err != nil {
		return err
	}
	defer func() { _ = snapshot.Rollback() }()
	page := pageFiller{db: snapshot}
	if page.labs, err = d.labNames(snapshot); err != nil {
		return err
	}
	if err := page.addStats(d); err != nil {
		return err
	}
	for _, add := range []func() error{
		page.addFolder, page.addClosest, page.addFindings, page.addDeviceFindings, page.addFiles, page.addNotRead,
	} {
		if err := add(); err != nil {
			return err
		}
	}
	return dashboard.Write(w, &page.Page)
}

// pageFiller reads one state of the database into a page.
type pageFiller struct {
	dashboard.Page
	db store.Querier
	// labs names the lab of each spelling.
	labs map[string]string
	// devices has, by their keys, those with findings of their own.
	devices map[string]reviewedDevice
}

type reviewedDevice struct {
	number int64
	faults []string
}

func (p *pageFiller) addStats(d *Database) error {
	byLab, err := d.stats(p.db, ByLab)
	if err != nil {
		return err
	}
	p.Group, p.Distinct, p.PassedOverCount = Group{Counts: byLab.Counts}.shown(), byLab.Distinct, byLab.PassedOver
	p.Unfinished, p.Unclassified, p.Devices, p.DeviceVerdicts = byLab.Unfinished, byLab.Unclassified, byLab.Devices, byLab.DeviceVerdicts
	for _, lab := range byLab.Groups {
		p.Labs = append(p.Labs, lab.shown())
	}
	byYear, err := d.stats(p.db, ByYear)
	for _, year := range byYear.Groups {
		p.Years = append(p.Years, year.shown())
	}
	return err
}

func (g Group) shown() dashboard.Group {
	return dashboard.Group{
		Name: g.Name, Files: g.Files, Exhibits: g.Exhibits, InferredLabs: g.InferredLabs, Unreadable: g.Verdicts["unreadable"],
		Verdicts: g.ExhibitVerdicts, Checks: g.Checks, Faults: g.Faults, Methods: g.Methods, Kinds: g.Kinds,
	}
}

// addFolder finds the folder that holds everything: what the first and the last path share.
func (p *pageFiller) addFolder() error {
	var first, last string
	return store.Each(p.db, "SELECT coalesce((SELECT min(path) FROM files), ''), coalesce((SELECT max(path) FROM files), '')", nil,
		[]any{&first, &last}, func() error {
			shared := 0
			for shared < min(len(first), len(last)) && first[shared] == last[shared] {
				shared++
			}
			// The root alone says nothing, and paths would look relative without it.
			if end := strings.LastIndexAny(first[:shared], "/"+string(filepath.Separator)); end > 0 {
				p.Folder = first[:end+1]
			}
			return nil
		})
}

func (p *pageFiller) short(path string) string { return strings.TrimPrefix(path, p.Folder) }

func (p *pageFiller) addClosest() error {
	var device dashboard.Device
	var faults string
	return store.Each(p.db, `SELECT name, verdict, worst_ratio, coalesce(lab, ''), coalesce(date, ''), faults, documents
		FROM devices WHERE worst_ratio IS NOT NULL ORDER BY worst_ratio DESC, name LIMIT ?`, []any{dashboard.ClosestShown},
		[]any{&device.Name, &device.Verdict, &device.Ratio, &device.Lab, &device.Date, &faults, &device.Documents}, func() error {
			device.Name, device.Lab, device.Faults = p.short(device.Name), p.labs[device.Lab], strings.Fields(faults)
			p.Closest = append(p.Closest, device)
			return nil
		})
}

func (p *pageFiller) addFindings() error {
	var report int64
	var position int
	var f dashboard.Finding
	return store.Each(p.db, `SELECT report_id, position, severity, check_id, message, coalesce(clause, ''), coalesce(place, '') FROM findings
		UNION ALL SELECT report_id, position, 'unread', '', reason, '', coalesce(place, '') FROM unread ORDER BY 1, 2`, nil,
		[]any{&report, &position, &f.Severity, &f.Check, &f.Message, &f.Clause, &f.Place}, func() error {
			p.Findings.Add(report, f)
			return nil
		})
}

func (p *pageFiller) addDeviceFindings() error {
	p.devices, p.DeviceFaults = map[string]reviewedDevice{}, map[string]int{}
	var key, evidence string
	var position int
	var f dashboard.Finding
	return store.Each(p.db, `SELECT device, position, severity, check_id, message, evidence FROM device_findings
		UNION ALL SELECT device, position, 'unread', '', reason, coalesce(path, '') FROM device_unread ORDER BY 1, 2`, nil,
		[]any{&key, &position, &f.Severity, &f.Check, &f.Message, &evidence}, func() (err error) {
			device, known := p.devices[key]
			if !known {
				device.number = int64(len(p.devices)) + 1
			}
			if gravity(audit.Severity(f.Severity)) > 0 && !slices.Contains(device.faults, f.Check) {
				device.faults = append(device.faults, f.Check)
				p.DeviceFaults[f.Check]++
			}
			p.devices[key] = device
			if f.Place = p.short(evidence); f.Check != "" {
				var places []Evidence
				places, err = decodeEvidence(evidence)
				var texts []string
				for _, place := range places {
					texts = append(texts, p.short(place.String()))
				}
				f.Place = strings.Join(texts, "; ")
			}
			p.DeviceFindings.Add(device.number, f)
			return err
		})
}

func (p *pageFiller) addFiles() error {
	var report int64
	var ratio *float64
	ratios := map[int64][]*float64{}
	err := store.Each(p.db, "SELECT report_id, ratio FROM rows", nil, []any{&report, &ratio}, func() error {
		ratios[report] = append(ratios[report], ratio)
		return nil
	})
	if err != nil {
		return err
	}
	var f dashboard.File
	var device string
	return store.Each(p.db, `SELECT path, report_id, reports.verdict, coalesce(kind, ''), exhibit, reports.worst_ratio,
			reports.checks, reports.faults, methods, coalesce(error, ''), coalesce(reports.fcc_id, reports.ic, ''),
			coalesce(reports.lab, inferred_lab, ''), inferred_lab IS NOT NULL, coalesce(reports.date, ''),
			coalesce(device, ''), coalesce(name, ''), coalesce(devices.verdict, '')
		FROM files CROSS JOIN reports ON reports.id = report_id LEFT JOIN device_files ON file_id = files.id LEFT JOIN devices USING (device)
		ORDER BY path`, nil,
		[]any{&f.Path, &f.Report, &f.Verdict, &f.Kind, &f.Exhibit, &f.Ratio, &f.Checks, &f.Faults, &f.Methods, &f.Error, &f.ID,
			&f.Lab, &f.LabInferred, &f.Date, &device, &f.Device, &f.DeviceVerdict}, func() error {
			f.Path, f.Device, f.Lab = p.short(f.Path), p.short(f.Device), p.labs[f.Lab]
			f.DeviceFindings, f.DeviceFaults = p.devices[device].number, strings.Join(p.devices[device].faults, " ")
			f.Columns = p.Ratios.Add(ratios[f.Report])
			p.List.Add(f)
			return nil
		})
}

func (p *pageFiller) addNotRead() error {
	causes := func(into *[]dashboard.Cause, query string) error {
		var cause dashboard.Cause
		return store.Each(p.db, query+" GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT ?", []any{dashboard.CausesShown},
			[]any{&cause.Text, &cause.Count, &cause.Example}, func() error {
				cause.Example = p.short(cause.Example)
				*into = append(*into, cause)
				return nil
			})
	}
	// What follows a bracket is the detail of one file.
	if err := causes(&p.Unopened, `SELECT substr(error, 1, instr(error || ' (', ' (') - 1), count(*), min(path)
		FROM reports JOIN files ON report_id = reports.id WHERE error IS NOT NULL`); err != nil {
		return err
	}
	if err := causes(&p.Unread, `SELECT reason, count(DISTINCT files.id), min(path) FROM unread JOIN files USING (report_id)
		JOIN reports ON reports.id = report_id WHERE verdict = 'incomplete' AND exhibit`); err != nil {
		return err
	}
	return causes(&p.PassedOver, "SELECT reason, count(*), min(path) FROM passed_over")
}
