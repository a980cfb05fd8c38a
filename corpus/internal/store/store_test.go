package store

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"rfaudit/audit"
	"rfaudit/corpus/internal/process"
	"rfaudit/corpus/internal/walk"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func execute(t *testing.T, path, script string) {
	db, err := connect(path, "mode=rwc")
	must(t, err)
	_, err = db.Exec(script)
	must(t, errors.Join(err, db.Close()))
}

func column(t *testing.T, path, query string) (values []string) {
	t.Helper()
	db, err := Open(path)
	must(t, err)
	var value string
	err = Each(db, query, nil, []any{&value}, func() error {
		values = append(values, value)
		return nil
	})
	must(t, errors.Join(err, db.Close()))
	return values
}

func fresh(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "audit.db")
	writer, err := OpenWriter(path)
	must(t, err)
	must(t, writer.Close())
	return path
}

func addFile(w *Writer, n int) {
	report := audit.Report{Verdict: audit.Pass, Rows: []audit.Row{{ID: "r1", Label: strings.Repeat("x", 500)}}}
	w.SetFile(walk.File{Path: "/" + strconv.Itoa(n)}, w.AddReport(Audited{SHA256: strconv.Itoa(n), Record: process.Record{Report: report}}, Rules{}))
}

func TestWhatIsNotOursIsRefusedAndLeftUntouched(t *testing.T) {
	newer, err := os.ReadFile(fresh(t))
	must(t, err)
	for name, c := range map[string]struct {
		content       []byte
		script, cause string
	}{
		"text":            {content: []byte("notes"), cause: "not an rfaudit database"},
		"another program": {script: "CREATE TABLE files (path); PRAGMA user_version = 1", cause: "not an rfaudit database"},
		"one with a log":  {script: "PRAGMA journal_mode = WAL; CREATE TABLE t (x)", cause: "not an rfaudit database"},
		"a newer release": {content: newer, script: "PRAGMA user_version = 99", cause: "newer release"},
	} {
		path := filepath.Join(t.TempDir(), "other.db")
		must(t, os.WriteFile(path, c.content, 0o666))
		if c.script != "" {
			execute(t, path, c.script)
		}
		before, _ := os.ReadFile(path)
		_, readErr := Open(path)
		_, writeErr := OpenWriter(path)
		for _, err := range []error{readErr, writeErr} {
			if err == nil || !strings.Contains(err.Error(), c.cause) {
				t.Errorf("%s: %v", name, err)
			}
		}
		after, _ := os.ReadFile(path)
		if beside, _ := os.ReadDir(filepath.Dir(path)); !bytes.Equal(before, after) || len(beside) != 1 {
			t.Errorf("%s was changed, or got company: %v", name, beside)
		}
	}
}

func TestANewerVersionIsSeenInTheLog(t *testing.T) {
	path := fresh(t)
	other, err := connect(path, "mode=rw")
	must(t, err)
	defer func() { _ = other.Close() }()
	_, err = other.Exec("PRAGMA user_version = 99")
	must(t, err)
	if _, err := OpenWriter(path); err == nil || !strings.Contains(err.Error(), "newer release") {
		t.Error(err)
	}
}

func TestTheLogOfADeletedDatabaseIsNotPlayedIntoANewOne(t *testing.T) {
	old := fresh(t)
	writer, err := OpenWriter(old)
	must(t, err)
	addFile(writer, 1)
	must(t, writer.Commit())
	log, err := os.ReadFile(old + "-wal")
	must(t, errors.Join(err, writer.Close()))

	path := filepath.Join(t.TempDir(), "audit.db")
	must(t, os.WriteFile(path+"-wal", log, 0o666))
	writer, err = OpenWriter(path)
	must(t, err)
	must(t, writer.Close())
	if paths := column(t, path, "SELECT path FROM files"); len(paths) != 0 {
		t.Errorf("the new database lists %q", paths)
	}
}

func TestMigration(t *testing.T) {
	path := fresh(t)
	execute(t, path, "INSERT INTO passed_over VALUES ('/a', 'why')")
	released := migrations
	t.Cleanup(func() { migrations = released })
	const step = "ALTER TABLE passed_over ADD COLUMN added TEXT DEFAULT 'new'"

	migrations = append(slices.Clip(released), step, "nonsense")
	if _, err := Open(path); err == nil {
		t.Fatal("a step that fails gives no error")
	}
	if version, err := versionOf(path); version != len(released) {
		t.Fatalf("after a failure the version is %d, %v", version, err)
	}
	migrations = append(slices.Clip(released), step)
	for range 2 {
		if got := column(t, path, "SELECT reason || added FROM passed_over"); !slices.Equal(got, []string{"whynew"}) {
			t.Errorf("after the upgrade: %q", got)
		}
	}
}

func TestAFullDiskKeepsWhatWasCommittedAndNothingElse(t *testing.T) {
	path := fresh(t)
	writer, err := OpenWriter(path)
	must(t, err)
	_, err = writer.connection.ExecContext(t.Context(), "PRAGMA max_page_count = 60")
	must(t, err)
	committed := 0
	for ; err == nil; committed += 7 {
		for n := range 7 {
			addFile(writer, committed+n)
		}
		err = writer.Commit()
	}
	if closeErr := writer.Close(); closeErr == nil || !strings.Contains(err.Error(), "full") {
		t.Errorf("the errors are %v and %v", err, closeErr)
	}
	want := strconv.Itoa(committed - 7)
	got := column(t, path, `SELECT count(*) FROM files UNION ALL SELECT count(*) FROM reports UNION ALL SELECT count(*) FROM rows
		UNION ALL SELECT * FROM pragma_integrity_check`)
	if want == "0" || !slices.Equal(got, []string{want, want, want, "ok"}) {
		t.Errorf("files, reports, rows and integrity are %q; %s were committed", got, want)
	}
}

func TestAShareGetsARollbackJournal(t *testing.T) {
	moved := fresh(t)
	local := onShare
	t.Cleanup(func() { onShare = local })
	onShare = func(string) bool { return true }
	for _, path := range []string{moved, fresh(t)} {
		if got := column(t, path, "PRAGMA journal_mode"); got[0] != "delete" {
			t.Errorf("a reader has the journal %s", got[0])
		}
		writer, err := OpenWriter(path)
		must(t, err)
		// So small a cache makes the writer lock the file long before it commits.
		_, err = writer.connection.ExecContext(t.Context(), "PRAGMA cache_size = 2")
		must(t, err)
		for n := range 50 {
			addFile(writer, n)
		}
		if removed := writer.Survey([]string{"/"}, Rules{}).Finish("/7"); removed != 1 {
			t.Errorf("%d files were removed", removed)
		}
		must(t, writer.Commit())
		if got := column(t, path, "SELECT count(*) FROM files"); got[0] != "49" || exists(path+"-wal") || exists(path+"-shm") {
			t.Errorf("%s files; a log: %v", got[0], exists(path+"-wal"))
		}
		must(t, writer.Close())
	}
}

func TestAnOldDatabaseThatCannotBeUpgradedIsReadInACopy(t *testing.T) {
	path := fresh(t)
	execute(t, path, "INSERT INTO passed_over VALUES ('/a', 'why')")
	lock, err := prepare(path)
	must(t, err)
	defer func() { _ = lock.Unlock() }()
	released := migrations
	t.Cleanup(func() { migrations = released })
	migrations = append(slices.Clip(released), "ALTER TABLE passed_over ADD COLUMN added TEXT DEFAULT 'new'")
	if got := column(t, path, "SELECT reason || added FROM passed_over"); !slices.Equal(got, []string{"whynew"}) {
		t.Errorf("the copy has %q", got)
	}
	if version, err := versionOf(path); version != len(released) {
		t.Errorf("the original has the version %d, %v", version, err)
	}
}
