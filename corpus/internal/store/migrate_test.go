package store

import (
	"database/sql"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// released copies a database that the release of version 1 wrote, untouched, on a scan of its samples.
func released(t *testing.T) string {
	content, err := os.ReadFile("testdata/released-1.db")
	must(t, err)
	path := filepath.Join(t.TempDir(), "audit.db")
	must(t, os.WriteFile(path, content, 0o666))
	return path
}

// promised are the queries of version 1's manual, and one for each of its tables with all its columns.
func promised(t *testing.T) []string {
	manual, err := os.ReadFile("testdata/released-1.sql")
	must(t, err)
	queries := strings.Split(strings.TrimSuffix(strings.TrimSpace(string(manual)), ";"), ";")
	db, err := connect(released(t), "mode=rw")
	must(t, err)
	var query string
	err = Each(db, `SELECT 'SELECT ' || group_concat(c.name) || ' FROM ' || t.name || ' ORDER BY 1' FROM sqlite_schema t, pragma_table_info(t.name) c
		WHERE t.type = 'table' AND t.name NOT IN ('internal_cache', 'unfinished') GROUP BY t.name`, nil, []any{&query}, func() error {
		queries = append(queries, query)
		return nil
	})
	must(t, errors.Join(err, db.Close()))
	return queries
}

func answers(t *testing.T, db *sql.DB, queries []string) (all []string) {
	for _, query := range append(queries, "PRAGMA integrity_check") {
		rows, err := db.Query(query)
		must(t, err)
		names, _ := rows.Columns()
		cells, targets := make([]sql.NullString, len(names)), make([]any, len(names))
		for i := range cells {
			targets[i] = &cells[i]
		}
		before := len(all)
		for rows.Next() {
			must(t, rows.Scan(targets...))
			all = append(all, fmt.Sprint(names, cells))
		}
		if must(t, errors.Join(rows.Err(), rows.Close())); len(all) == before {
			t.Fatalf("nothing comes of %s", query)
		}
	}
	return all
}

// answersAsItIs does not upgrade.
func answersAsItIs(t *testing.T, path string, queries []string) []string {
	db, err := connect(path, "mode=rw")
	must(t, err)
	defer func() { must(t, db.Close()) }()
	return answers(t, db, queries)
}

func wantUpgradedWhole(t *testing.T, path string, queries, want []string) {
	t.Helper()
	db, err := Open(path)
	must(t, err)
	got := answers(t, db.DB, queries)
	must(t, db.Close())
	if version, err := versionOf(path); version != len(migrations) || !slices.Equal(got, want) {
		t.Errorf("version %d (%v) gives\n%.2000q\nwant\n%.2000q", version, err, got, want)
	}
}

func TestTheReleasedDatabaseAnswersAsBefore(t *testing.T) {
	queries := promised(t)
	wantUpgradedWhole(t, released(t), queries, answersAsItIs(t, released(t), queries))
}

// TestMain lets the test program be the one that is killed: it upgrades, with a last step that writes without end.
func TestMain(m *testing.M) {
	if path := os.Getenv("UPGRADE_WITHOUT_END"); path != "" {
		onShare = func(string) bool { return os.Getenv("ON_SHARE") == "true" }
		migrations = append(migrations, `PRAGMA cache_size = 10; CREATE TABLE endless (x);
			WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 1000000) INSERT INTO endless SELECT randomblob(1000) FROM n`)
		_, err := Open(path)
		fmt.Fprintln(os.Stderr, "the upgrade ended:", err)
		os.Exit(1)
	}
	os.Exit(m.Run())
}

func TestAKillDuringTheUpgradeLosesNothing(t *testing.T) {
	queries := promised(t)
	want := answersAsItIs(t, released(t), queries)
	self, err := os.Executable()
	must(t, err)
	for shared, growing := range map[bool]string{false: "-wal", true: ""} {
		path := released(t)
		child := exec.Command(self)
		child.Env, child.Stderr = append(os.Environ(), "UPGRADE_WITHOUT_END="+path, fmt.Sprint("ON_SHARE=", shared)), os.Stderr
		must(t, child.Start())
		written := false
		for deadline := time.Now().Add(2 * time.Minute); !written && time.Now().Before(deadline); time.Sleep(2 * time.Millisecond) {
			info, err := os.Stat(path + growing)
			written = err == nil && info.Size() > 2<<20
		}
		must(t, child.Process.Kill())
		if _ = child.Wait(); !written {
			t.Fatal("the upgrade wrote nothing to the disk")
		}
		if version, err := versionOf(path); version != 1 || !slices.Equal(answersAsItIs(t, path, queries), want) {
			t.Errorf("on a share %v: the kill left version %d (%v), or changed its answers", shared, version, err)
		}
		wantUpgradedWhole(t, path, queries, want)
	}
}
