package outfile

import (
	"bytes"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func text(content string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return err
	}
}

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s holds %.20q (%v), want %q", filepath.Base(path), got, err, want)
	}
}

func TestAFailedWriteLeavesTheOldFileAndNoDraft(t *testing.T) {
	path := filepath.Join(t.TempDir(), "report.html")
	must(t, Write(path, text("old")))
	err := Write(path, func(w io.Writer) error {
		_, _ = w.Write(bytes.Repeat([]byte("new"), 100_000))
		return &fs.PathError{Op: "write", Path: "draft", Err: syscall.ENOSPC}
	})
	if err == nil || !strings.Contains(err.Error(), "cannot write "+path+": "+syscall.ENOSPC.Error()) {
		t.Errorf("got the error %v", err)
	}
	wantContent(t, path, "old")
	if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}

func TestAFileNamedLikeADraftIsLeftAlone(t *testing.T) {
	path := filepath.Join(t.TempDir(), "report")
	must(t, os.WriteFile(path+".part", []byte("a filing"), 0o666))
	must(t, Write(path, text("new")))
	wantContent(t, path, "new")
	wantContent(t, path+".part", "a filing")
}

func TestLinksAndPermissionsStay(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has neither for an ordinary user")
	}
	folder := t.TempDir()
	path, link := filepath.Join(folder, "report"), filepath.Join(folder, "latest")
	must(t, os.Symlink("report", link))
	must(t, Write(link, text("first")))
	must(t, os.Chmod(path, 0o640))
	must(t, Write(link, text("second")))
	wantContent(t, path, "second")
	if info, err := os.Stat(path); err != nil || info.Mode().Perm() != 0o640 {
		t.Errorf("got %v, %v", info, err)
	}
	if !Same(link, path) || Same(link, folder) {
		t.Error("Same does not follow the link to its file")
	}
}

func TestAFilingIsNotTakenForAReport(t *testing.T) {
	for content, want := range map[string]bool{
		"a.pdf: pass - 6 rows, 1 note; nothing to send back\n":      true,
		"verdict,record,file,place\n":                               true,
		"Subject: RF exposure exhibit a.pdf\n\nDear applicant,\n":   true,
		"Result: pass - no SAR test is needed\n":                    false,
		"Subject: RF exposure evaluation\n\nDear Sir or Madam,\n":   false,
		"<html><title>RF exposure audit of the lamp</title></html>": false,
	} {
		path := filepath.Join(t.TempDir(), "file")
		must(t, Write(path, text(content)))
		if IsReport(path) != want {
			t.Errorf("%q: want %v", content, want)
		}
	}
}
