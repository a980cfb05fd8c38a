package corpus

import (
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"rfaudit/audit"
	"rfaudit/corpus/internal/store"
)

// stored copies a database that a release wrote. Each in testdata holds the same eight files, and none is ever written again.
func stored(t *testing.T, path string) archive {
	content, err := os.ReadFile(path)
	must(t, err)
	a := newArchive(t, map[string][]byte{"new.txt": textExhibit(0)})
	must(t, os.WriteFile(a.database, content, 0o666))
	return a
}

func (a archive) column(query string) (values []string) {
	var value string
	must(a.t, store.Each(a.open().db, query, nil, []any{&value}, func() error {
		values = append(values, value)
		return nil
	}))
	return values
}

func TestEveryStoredDatabaseOpens(t *testing.T) {
	const schema = "SELECT sql FROM sqlite_schema WHERE sql IS NOT NULL ORDER BY name"
	fresh := newArchive(t, nil)
	fresh.scan(ScanOptions{}, Progress{})
	paths, _ := filepath.Glob("testdata/version-*.db")
	if version := fresh.column("PRAGMA user_version")[0]; !slices.Contains(paths, filepath.Join("testdata", "version-"+version+".db")) {
		t.Fatalf("testdata has no database of version %s", version)
	}
	for _, path := range paths {
		a := stored(t, path)
		if !slices.Equal(a.column(schema), fresh.column(schema)) {
			t.Errorf("%s does not end with the schema of a new database: was a released migration edited?", path)
		}
		database := a.open()
		stats, err := database.Stats(ByGrantee)
		if err != nil || stats.Files != 8 || stats.Distinct != 7 || stats.Verdicts["pass"] != 3 || stats.Groups[0].Name != "2ZZZZ" {
			t.Errorf("%s: %+v, %v", path, stats, err)
		}
		worst, err := database.List(Filter{Limit: 1})
		if err != nil || len(worst) != 1 || worst[0].File != "/archive/camera-draft.pdf" {
			t.Errorf("%s: %+v, %v", path, worst, err)
		}
		report, err := database.Report("camera-draft.pdf")
		if err != nil || report.Verdict != audit.Fail || report.Findings[0].Check != "limit-exceeded" || report.Rows[0].At.Page == 0 {
			t.Errorf("%s: %+v, %v", path, report, err)
		}
		for _, write := range []func(io.Writer) error{database.WriteJSONL, database.WriteCSV, database.WriteXLSX, database.WriteDashboard} {
			must(t, write(io.Discard))
		}
		a.scan(ScanOptions{}, Progress{Audited: 1})
		if stats, err := database.Stats(Ungrouped); err != nil || stats.Files != 9 || stats.Checks["limit-exceeded"] == 0 {
			t.Errorf("%s after a scan: %+v, %v", path, stats, err)
		}
	}
}

func TestTheManualHasEveryColumnAndItsQueriesWork(t *testing.T) {
	manual, err := os.ReadFile("../docs/database.md")
	must(t, err)
	a := stored(t, "testdata/version-1.db")
	for _, name := range a.column(`SELECT t.name || '.' || c.name FROM sqlite_schema t, pragma_table_info(t.name) c
		WHERE t.type = 'table' AND t.name NOT LIKE 'internal%'`) {
		table, column, _ := strings.Cut(name, ".")
		_, section, _ := strings.Cut(string(manual), "\n### "+table+"\n")
		if section, _, _ = strings.Cut(section, "\n#"); !strings.Contains(section, "`"+column+"`") {
			t.Errorf("the manual lacks %s", name)
		}
	}
	queries := regexp.MustCompile("(?s)```sql\n(.*?);\n```").FindAllSubmatch(manual, -1)
	if len(queries) == 0 {
		t.Fatal("the manual has no queries")
	}
	for _, query := range queries {
		if a.count("("+string(query[1])+")") == 0 {
			t.Errorf("nothing comes of %s", query[1])
		}
	}
}
