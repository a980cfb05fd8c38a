package corpus

import (
	"io"
	"path/filepath"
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
	byLab, err := stats(snapshot, ByLab)
	if err != nil {
		return err
	}
	byYear, err := stats(snapshot, ByYear)
	if err != nil {
		return err
	}
	page := dashboard.Page{
		Group: Group{Counts: byLab.Counts}.shown(), Distinct: byLab.Distinct, PassedOverCount: byLab.PassedOver, Unfinished: byLab.Unfinished,
	}
	for _, lab := range byLab.Groups {
		page.Labs = append(page.Labs, lab.shown())
	}
	for _, year := range byYear.Groups {
		page.Years = append(page.Years, year.shown())
	}
	for _, fill := range []func(store.Querier, *dashboard.Page) error{fillFolder, fillRatios, fillWorst, fillNotRead} {
		if err := fill(snapshot, &page); err != nil {
			return err
		}
	}
	return dashboard.Write(w, page)
}

func (g Group) shown() dashboard.Group {
	return dashboard.Group{
		Name: g.Name, Files: g.Files, Exhibits: g.Exhibits,
		Verdicts: g.Verdicts, Checks: g.Checks, Faults: g.Faults, Methods: g.Methods,
	}
}

// fillFolder finds the folder that holds everything: what the first and the last path share.
func fillFolder(db store.Querier, page *dashboard.Page) error {
	var first, last string
	return store.Each(db, "SELECT coalesce((SELECT min(path) FROM files), ''), coalesce((SELECT max(path) FROM files), '')", nil,
		[]any{&first, &last}, func() error {
			shared := 0
			for shared < min(len(first), len(last)) && first[shared] == last[shared] {
				shared++
			}
			// The root alone says nothing, and paths would look relative without it.
			if end := strings.LastIndexAny(first[:shared], "/"+string(filepath.Separator)); end > 0 {
				page.Folder = first[:end+1]
			}
			return nil
		})
}

func fillRatios(db store.Querier, page *dashboard.Page) error {
	var ratio *float64
	var paths int
	return store.Each(db, "SELECT ratio, (SELECT count(*) FROM files WHERE files.report_id = rows.report_id) FROM rows", nil,
		[]any{&ratio, &paths}, func() error {
			page.Ratios.Add(ratio, paths)
			return nil
		})
}

func fillWorst(db store.Querier, page *dashboard.Page) error {
	entries, err := list(db, Filter{Verdicts: []audit.Verdict{audit.Fail, audit.Review}, Limit: dashboard.WorstShown})
	for _, entry := range entries {
		worst := dashboard.Filing{
			Path: strings.TrimPrefix(entry.File, page.Folder), Verdict: entry.Verdict, Ratio: entry.WorstRatio,
			Checks: entry.Checks, Identity: entry.Identity,
		}
		if err == nil {
			err = store.Each(db, `SELECT message FROM files JOIN findings USING (report_id) WHERE path = ?
				ORDER BY severity != 'error', severity != 'warning', position LIMIT 1`,
				[]any{entry.File}, []any{&worst.Message}, func() error { return nil })
		}
		page.Worst = append(page.Worst, worst)
	}
	return err
}

func fillNotRead(db store.Querier, page *dashboard.Page) error {
	causes := func(into *[]dashboard.Cause, query string) error {
		var cause dashboard.Cause
		return store.Each(db, query+" GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT ?", []any{dashboard.CausesShown},
			[]any{&cause.Text, &cause.Count, &cause.Example}, func() error {
				cause.Example = strings.TrimPrefix(cause.Example, page.Folder)
				*into = append(*into, cause)
				return nil
			})
	}
	// What follows a bracket is the detail of one file.
	if err := causes(&page.Unreadable, `SELECT substr(error, 1, instr(error || ' (', ' (') - 1), count(*), min(path)
		FROM reports JOIN files ON report_id = reports.id WHERE error IS NOT NULL`); err != nil {
		return err
	}
	if err := causes(&page.Unread, `SELECT reason, count(DISTINCT files.id), min(path) FROM unread JOIN files USING (report_id)
		JOIN reports ON reports.id = report_id WHERE verdict = 'incomplete'`); err != nil {
		return err
	}
	return causes(&page.PassedOver, "SELECT reason, count(*), min(path) FROM passed_over")
}
