package main

import (
	"archive/zip"
	"bytes"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"rfaudit/corpus/samples"
)

// killedArchive is scanned once without a break, and then again and again with them.
type killedArchive struct {
	*testing.T
	// unpacked has the files of folder, with a folder in the place of the zip file.
	folder, unpacked string
}

func (a killedArchive) must(err error) {
	a.Helper()
	if err != nil {
		a.Fatal(err)
	}
}

func newKilledArchive(t *testing.T, files int) killedArchive {
	root := t.TempDir()
	a := killedArchive{t, filepath.Join(root, "archive"), filepath.Join(root, "unpacked")}
	names, err := fs.Glob(samples.Files, "*.pdf")
	a.must(errors.Join(err, os.Mkdir(a.folder, 0o777), os.MkdirAll(filepath.Join(a.unpacked, "old.zip"), 0o777)))
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for i := range files {
		content, err := samples.Files.ReadFile(names[i%len(names)])
		a.must(err)
		switch i % 7 {
		case 0:
			content = fmt.Appendf(nil, "Cover letter %d\n", i)
		case 1:
			content = fmt.Appendf(nil, "\x00\x01\x02\xff\xfe\x00%d", i)
		case 2: // Left as it is, to have identical files.
		default:
			content = fmt.Appendf(content, "%% copy %d\n", i)
		}
		name := fmt.Sprintf("%04d.pdf", i)
		if i%5 == 0 {
			member, err := archive.Create(name)
			a.must(err)
			_, err = member.Write(content)
			a.must(err)
			name = filepath.Join("old.zip", name)
		} else {
			a.must(os.WriteFile(filepath.Join(a.folder, name), content, 0o666))
		}
		a.must(os.WriteFile(filepath.Join(a.unpacked, name), content, 0o666))
	}
	a.must(errors.Join(archive.Close(), os.WriteFile(filepath.Join(a.folder, "old.zip"), packed.Bytes(), 0o666)))
	return a
}

func (a killedArchive) scanArguments(database string) []string {
	return []string{"corpus", "scan", a.folder, "--db", database, "--jobs", "2", "--ocr", "never"}
}

func (a killedArchive) run(args ...string) []byte {
	a.Helper()
	command := exec.Command("rfaudit", args...)
	var remarks bytes.Buffer
	command.Stderr = &remarks
	out, err := command.Output()
	if err != nil && args[0] != "check" {
		a.Fatalf("%v: %v\n%s", args, err, &remarks)
	}
	return out
}

// finish completes a scan, and gives all that the database then says.
func (a killedArchive) finish(database string) (export, stats string) {
	a.run(a.scanArguments(database)...)
	return string(a.run("corpus", "export", "--db", database)), string(a.run("corpus", "stats", "--db", database, "--by", "lab", "--format", "json"))
}

func (a killedArchive) wantWhole(database string) {
	if _, err := os.Stat(database); err != nil {
		return
	}
	a.run("corpus", "stats", "--db", database)
	db, err := sql.Open("sqlite", database)
	a.must(err)
	var integrity string
	var dangling int
	a.must(errors.Join(
		db.QueryRow("PRAGMA integrity_check").Scan(&integrity),
		db.QueryRow("SELECT count(*) FROM pragma_foreign_key_check").Scan(&dangling),
		db.Close(),
	))
	if integrity != "ok" || dangling != 0 {
		a.Fatalf("integrity: %s; %d records refer to nothing", integrity, dangling)
	}
}

// breakOff starts a scan, signals it after a delay, and tells whether it had completed by then.
func (a killedArchive) breakOff(database string, delay time.Duration, signal os.Signal) (completed bool) {
	scan := exec.Command("rfaudit", a.scanArguments(database)...)
	a.must(scan.Start())
	defer time.AfterFunc(delay, func() { _ = scan.Process.Signal(signal) }).Stop()
	_ = scan.Wait()
	if scan.ProcessState.ExitCode() == int(statusTrouble) {
		a.Fatalf("the scan failed when it got %v after %v", signal, delay)
	}
	return scan.ProcessState.Success()
}

func TestABrokenScanEndsLikeAnUnbrokenOne(t *testing.T) {
	a := newKilledArchive(t, 300)
	start := time.Now()
	wantExport, wantStats := a.finish(filepath.Join(t.TempDir(), "unbroken.db"))
	took := time.Since(start)
	compare := func(a killedArchive, database string) {
		if export, stats := a.finish(database); export != wantExport || stats != wantStats {
			a.Errorf("the export has %d bytes, not %d, or the statistics differ:\n%s\n%s", len(export), len(wantExport), stats, wantStats)
		}
	}

	t.Run("which equals check on each file", func(t *testing.T) {
		a := killedArchive{t, a.folder, a.unpacked}
		var checked struct{ Reports []json.RawMessage }
		a.must(json.Unmarshal(a.run("check", a.unpacked, "--format", "json", "--ocr", "never"), &checked))
		exported := strings.Split(strings.TrimSpace(wantExport), "\n")
		if len(exported) != 300 || len(checked.Reports) != 300 {
			t.Fatalf("%d reports were exported, and %d checked", len(exported), len(checked.Reports))
		}
		for i, report := range checked.Reports {
			var compact bytes.Buffer
			a.must(json.Compact(&compact, report))
			if want := strings.Replace(compact.String(), "unpacked", "archive", 1); exported[i] != want {
				t.Fatalf("export:\n%s\ncheck:\n%s", exported[i], want)
			}
		}
	})

	t.Run("when killed at random moments", func(t *testing.T) {
		a := killedArchive{t, a.folder, a.unpacked}
		signals := []os.Signal{os.Kill, os.Kill, os.Interrupt}
		if runtime.GOOS == "windows" {
			signals = signals[:1]
		}
		for seed := range uint64(3) {
			random := rand.New(rand.NewPCG(seed, 6))
			database := filepath.Join(t.TempDir(), "broken.db")
			// The early breaks hit the making of the database; the reach grows until a scan gets through.
			for reach := took / 30; ; reach += reach / 2 {
				if a.breakOff(database, time.Duration(random.Int64N(int64(reach))), signals[random.IntN(len(signals))]) {
					break
				}
				a.wantWhole(database)
			}
			compare(a, database)
		}
	})

	t.Run("when the disk is full", func(t *testing.T) {
		if runtime.GOOS == "windows" {
			t.Skip("Windows cannot limit the size of a process's files")
		}
		a := killedArchive{t, a.folder, a.unpacked}
		database := filepath.Join(t.TempDir(), "full.db")
		for _, blocks := range []string{"20", "400"} {
			limited := exec.Command("sh", append([]string{"-c", "ulimit -f " + blocks + ` && exec rfaudit "$@"`, "sh"}, a.scanArguments(database)...)...)
			if said, _ := limited.CombinedOutput(); limited.ProcessState.ExitCode() != int(statusTrouble) || !bytes.Contains(said, []byte("full.db")) {
				t.Errorf("with room for %s blocks: %v, %s", blocks, limited.ProcessState, said)
			}
			a.wantWhole(database)
		}
		compare(a, database)
	})
}
