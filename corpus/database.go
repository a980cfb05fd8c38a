package corpus

import (
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"rfaudit/audit"
	"rfaudit/corpus/internal/store"
	"rfaudit/corpus/internal/walk"
)

// Database answers questions about what has been scanned, also while a scan goes on.
type Database struct{ db *store.Reader }

// Open opens a database that Scan has made, in this release or an earlier one.
func Open(path string) (*Database, error) {
	db, err := store.Open(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return &Database{db}, nil
}

// Close closes the database.
func (d *Database) Close() error { return d.db.Close() }

const selectReports = "SELECT path, json FROM files CROSS JOIN report_json USING (report_id) "

// Each visits the report on every path, in the order of the paths, until visit gives an error.
func (d *Database) Each(visit func(audit.Report) error) error {
	return d.eachReport(selectReports+"ORDER BY path", nil, visit)
}

// Report gives the report on one file. The end of a path will do, if only one path has it.
func (d *Database) Report(path string) (audit.Report, error) {
	var found []audit.Report
	collect := func(report audit.Report) error {
		found = append(found, report)
		return nil
	}
	absolute, err := filepath.Abs(path)
	if err == nil {
		err = d.eachReport(selectReports+"WHERE path IN (?, ?) LIMIT 1", []any{walk.Name(absolute), path}, collect)
	}
	// Either separator is taken, since the scan may have run on another system; and either case, if need be, as Windows does.
	end := "/" + strings.TrimPrefix(strings.ReplaceAll(walk.Name(filepath.Clean(path)), `\`, "/"), "/")
	for _, collation := range []string{"BINARY", "NOCASE"} {
		if err == nil && len(found) == 0 {
			endsSo := `replace(substr(path, -length(?1)), '\', '/') = ?1 COLLATE ` + collation
			err = d.eachReport(selectReports+"WHERE "+endsSo+" ORDER BY path LIMIT 2", []any{end}, collect)
		}
	}
	switch {
	case err != nil:
		return audit.Report{}, err
	case len(found) == 0:
		return audit.Report{}, errors.New(path + ": the database has no such file")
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
