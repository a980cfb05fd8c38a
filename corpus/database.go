package corpus

import (
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"rfaudit/audit"
	"rfaudit/corpus/internal/labs"
	"rfaudit/corpus/internal/store"
	"rfaudit/corpus/internal/walk"
)

// Database answers questions about what has been scanned, also while a scan goes on.
type Database struct {
	db      *store.Reader
	aliases labs.Aliases
	// exported picks the files that Each and the exports give.
	exported *Filter
}

// Open opens a database that Scan has made, in this release or an earlier one.
func Open(path string) (*Database, error) {
	db, err := store.Open(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if err := refreshUpgraded(db); err != nil {
		return nil, fmt.Errorf("%s: %w", path, errors.Join(err, db.Close()))
	}
	return &Database{db: db}, nil
}

// Only gives a view in which Each, WriteJSONL, WriteCSV and WriteXLSX keep to the files that a filter picks, whatever its Limit.
// It is open as long as d is.
func (d *Database) Only(filter Filter) *Database {
	view := *d
	view.exported = &filter
	return &view
}

// exportedWhere suits a query of files with any other table.
func (d *Database) exportedWhere(db store.Querier) (c condition, err error) {
	if d.exported == nil {
		return c, nil
	}
	picked, err := d.filesWhere(db, *d.exported)
	c.and("EXISTS (SELECT 1 FROM reports WHERE reports.id = files.report_id AND "+picked.String()+")", picked.arguments...)
	return c, err
}

// Close closes the database.
func (d *Database) Close() error { return d.db.Close() }

const selectReports = "SELECT path, json FROM files CROSS JOIN report_json USING (report_id) "

// Each visits the report on every path, in the order of the paths, until visit gives an error.
func (d *Database) Each(visit func(audit.Report) error) error {
	where, err := d.exportedWhere(d.db)
	if err != nil {
		return err
	}
	return d.eachReport(selectReports+"WHERE "+where.String()+" ORDER BY path", where.arguments, visit)
}

// Report gives the report on one file. The end of a path will do, if only one path has it.
func (d *Database) Report(path string) (audit.Report, error) {
	return d.findReport(selectReports, path, "the database has no such file")
}

// Superseded gives the last report on a path that a scan has replaced or removed. The end of the path will do, as for Report.
func (d *Database) Superseded(path string) (audit.Report, error) {
	const latest = `SELECT path, old_json FROM (SELECT path, max(id) AS last FROM history WHERE old_verdict IS NOT NULL GROUP BY path)
		CROSS JOIN (SELECT id, old_json FROM history) ON id = last `
	return d.findReport(latest, path, "the database has no superseded report on such a file")
}

func (d *Database) findReport(selection, path, missing string) (audit.Report, error) {
	var found []audit.Report
	collect := func(report audit.Report) error {
		found = append(found, report)
		return nil
	}
	absolute, err := filepath.Abs(path)
	if err == nil {
		err = d.eachReport(selection+"WHERE path IN (?, ?) LIMIT 1", []any{walk.Name(absolute), path}, collect)
	}
	// Either separator is taken, since the scan may have run on another system; and either case, if need be, as Windows does.
	end := "/" + strings.TrimPrefix(strings.ReplaceAll(walk.Name(filepath.Clean(path)), `\`, "/"), "/")
	for _, collation := range []string{"BINARY", "NOCASE"} {
		if err == nil && len(found) == 0 {
			endsSo := `replace(substr(path, -length(?1)), '\', '/') = ?1 COLLATE ` + collation
			err = d.eachReport(selection+"WHERE "+endsSo+" ORDER BY path LIMIT 2", []any{end}, collect)
		}
	}
	switch {
	case err != nil:
		return audit.Report{}, err
	case len(found) == 0:
		return audit.Report{}, errors.New(path + ": " + missing)
	case len(found) > 1:
		return audit.Report{}, fmt.Errorf("%s: several files end so; give more of the path, as in\n  %s\n  %s", path, found[0].File, found[1].File)
	}
	return found[0], nil
}

func (d *Database) eachReport(query string, arguments []any, visit func(audit.Report) error) error {
	var path string
	var encoded sql.RawBytes
	return store.Each(d.db, query, arguments, []any{&path, &encoded}, func() error {
		var report audit.Report
		if err := json.Unmarshal(encoded, &report); err != nil {
			return fmt.Errorf("the stored report on %s is damaged: %w", path, err)
		}
		report.File = path
		return visit(report)
	})
}
