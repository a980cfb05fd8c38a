package corpus

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"rfaudit/audit"
	"rfaudit/corpus/internal/generate"
	"rfaudit/corpus/internal/store"
	"rfaudit/corpus/worker"
	"rfaudit/extract"
	"rfaudit/extract/filing"
)

func TestMain(m *testing.M) {
	worker.Main()
	os.Exit(m.Run())
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// archive is a folder of files, and the database that it is scanned into.
type archive struct {
	t                *testing.T
	folder, database string
}

func newArchive(t *testing.T, files map[string][]byte) archive {
	a := archive{t, t.TempDir(), filepath.Join(t.TempDir(), "audit #1 100%.db")}
	for name, content := range files {
		a.write(name, content)
	}
	return a
}

func (a archive) path(name string) string { return filepath.Join(a.folder, name) }

func (a archive) write(name string, content []byte) {
	must(a.t, os.MkdirAll(filepath.Dir(a.path(name)), 0o777))
	must(a.t, os.WriteFile(a.path(name), content, 0o666))
}

func (a archive) scan(options ScanOptions, want Progress) {
	a.t.Helper()
	got, err := Scan(a.t.Context(), a.database, []string{a.folder}, options)
	if must(a.t, err); got != want {
		a.t.Fatalf("the scan did %+v, want %+v", got, want)
	}
}

func (a archive) open() *Database {
	database, err := Open(a.database)
	must(a.t, err)
	a.t.Cleanup(func() { _ = database.Close() })
	return database
}

// reports are keyed by their paths within the folder, with slashes.
func (a archive) reports() map[string]audit.Report {
	reports := map[string]audit.Report{}
	must(a.t, a.open().Each(func(report audit.Report) error {
		reports[filepath.ToSlash(report.File[len(a.folder)+1:])] = report
		return nil
	}))
	return reports
}

func (a archive) wantPaths(want ...string) {
	a.t.Helper()
	if got := slices.Sorted(maps.Keys(a.reports())); !slices.Equal(got, want) {
		a.t.Errorf("the database lists %q, want %q", got, want)
	}
}

func (a archive) count(query string) (n int) {
	must(a.t, a.open().db.QueryRow("SELECT count(*) FROM "+query).Scan(&n))
	return n
}

// textExhibit differs for each n.
func textExhibit(n int) []byte {
	_, content := generate.File(5*n + 1)
	return content
}

type member struct {
	zip.FileHeader
	content []byte
}

func named(name string, content []byte) member { return member{zip.FileHeader{Name: name}, content} }

func zipped(t *testing.T, members ...member) []byte {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for _, m := range members {
		part, err := w.CreateHeader(&m.FileHeader)
		must(t, err)
		_, err = part.Write(m.content)
		must(t, err)
	}
	must(t, w.Close())
	return packed.Bytes()
}

func TestASecondScanDoesOnlyWhatIsNew(t *testing.T) {
	large := append(textExhibit(2), bytes.Repeat([]byte("\n"), 2*inlineSize)...)
	a := newArchive(t, map[string][]byte{"a.txt": textExhibit(0), "b/b.txt": textExhibit(1), "b.txt": large, "copy.txt": textExhibit(0)})
	a.scan(ScanOptions{}, Progress{Audited: 3, Identical: 1})
	a.scan(ScanOptions{}, Progress{Unchanged: 4})

	a.write("a.txt", textExhibit(30))
	a.write("new.txt", textExhibit(4))
	must(t, os.Rename(a.path("b.txt"), a.path("moved.txt")))
	must(t, os.RemoveAll(a.path("b")))
	a.scan(ScanOptions{}, Progress{Audited: 2, Identical: 1, Unchanged: 1, Removed: 2})
	a.wantPaths("a.txt", "copy.txt", "moved.txt", "new.txt")
	if reports := a.reports(); reports["a.txt"].Identity.ReportNumber != "RF-0000151" || reports["copy.txt"].Identity.ReportNumber != "RF-0000001" {
		t.Errorf("a.txt is %+v, and its former copy %+v", reports["a.txt"].Identity, reports["copy.txt"].Identity)
	}
	if stats, err := a.open().Stats(Ungrouped); err != nil || stats.Files != 4 || stats.Unfinished || a.count("report_json") != 4 {
		t.Errorf("stats %+v, %v, with %d reports", stats, err, a.count("report_json"))
	}
}

func TestAScanLeavesOtherPathsAlone(t *testing.T) {
	a := newArchive(t, map[string][]byte{"20/a.txt": textExhibit(0), "2024/a.txt": textExhibit(1), "20.txt": textExhibit(2)})
	a.scan(ScanOptions{}, Progress{Audited: 3})
	done, err := Scan(t.Context(), a.database, []string{a.path("20/a.txt"), a.path("20"), a.path("20")}, ScanOptions{})
	if err != nil || done != (Progress{Unchanged: 1}) {
		t.Errorf("%+v, %v", done, err)
	}
	a.wantPaths("20.txt", "20/a.txt", "2024/a.txt")
}

func TestOtherRulesAuditAgain(t *testing.T) {
	a := newArchive(t, map[string][]byte{"a.txt": textExhibit(0)})
	locked := ScanOptions{Release: "v2", Read: extract.Options{Password: "open sesame"}}
	for _, options := range []ScanOptions{{Release: "v1"}, {Release: "v2"}, {Release: "v2", Read: extract.Options{Password: "x"}}, locked} {
		a.scan(options, Progress{Audited: 1})
		a.scan(options, Progress{Unchanged: 1})
	}
	if stored, _ := os.ReadFile(a.database); bytes.Contains(stored, []byte("sesame")) || a.count("reports") != 1 {
		t.Errorf("the password is in the database, or old reports are: there are %d", a.count("reports"))
	}
}

func TestALongerTimeLimitRepeatsOnlyWhatTimedOut(t *testing.T) {
	a := newArchive(t, map[string][]byte{"a.txt": textExhibit(0)})
	a.scan(ScanOptions{Timeout: time.Hour}, Progress{Audited: 1})
	a.scan(ScanOptions{Timeout: 2 * time.Hour}, Progress{Unchanged: 1})
	a.scan(ScanOptions{Timeout: time.Nanosecond}, Progress{Audited: 1})
	if report := a.reports()["a.txt"]; report.Verdict != audit.Unreadable || !strings.Contains(report.Error, "--timeout") || a.count("rows") != 0 {
		t.Errorf("out of time: %+v", report)
	}
	a.scan(ScanOptions{Timeout: time.Nanosecond}, Progress{Unchanged: 1})
	a.scan(ScanOptions{}, Progress{Audited: 1})
	if report := a.reports()["a.txt"]; report.Verdict == audit.Unreadable {
		t.Errorf("with no limit: %+v", report)
	}
}

func TestZipFiles(t *testing.T) {
	damaged := zipped(t, named("x.txt", textExhibit(7)))
	damaged[bytes.Index(damaged, []byte("Report No"))] ^= 1
	a := newArchive(t, map[string][]byte{
		"a.zip": zipped(t,
			named("folder/", nil), named(`folder\one.txt`, textExhibit(0)), named("twice.txt", textExhibit(1)), named("twice.txt", textExhibit(2)),
			named("../up.txt", textExhibit(3)), named("\xb1\xa8.txt", textExhibit(4)),
			named("inner.ZIP", zipped(t, named("deep.txt", textExhibit(5)))),
			member{zip.FileHeader{Name: "secret.txt", Flags: 1}, textExhibit(6)},
		),
		"damaged.zip":  damaged,
		"cut.zip":      damaged[:len(damaged)/2],
		"no-extension": zipped(t, named("same.txt", textExhibit(0))),
		"word.zip":     zipped(t, named("[Content_Types].xml", []byte("<Types/>")), named("word/document.xml", []byte("<document/>"))),
	})
	a.scan(ScanOptions{}, Progress{Audited: 10, Identical: 1})
	a.wantPaths("a.zip/%B1%A8.txt", "a.zip/../up.txt", "a.zip/folder/one.txt", "a.zip/inner.ZIP/deep.txt", "a.zip/secret.txt",
		"a.zip/twice.txt", "a.zip/twice.txt (2)", "cut.zip", "damaged.zip/x.txt", "no-extension/same.txt", "word.zip")
	reports := a.reports()
	for path, cause := range map[string]string{"a.zip/secret.txt": "encrypted", "damaged.zip/x.txt": "damaged", "cut.zip": ""} {
		if report := reports[path]; report.Verdict != audit.Unreadable || !strings.Contains(report.Error, cause) {
			t.Errorf("%s gives %s: %s", path, report.Verdict, report.Error)
		}
	}
	if number := reports["a.zip/inner.ZIP/deep.txt"].Identity.ReportNumber; number != "RF-0000026" {
		t.Errorf("the nested file has the report number %q", number)
	}
	a.scan(ScanOptions{}, Progress{Unchanged: 11})
	a.write("a.zip", zipped(t, named("folder/one.txt", textExhibit(0)), named("twice.txt", textExhibit(8))))
	a.scan(ScanOptions{}, Progress{Audited: 1, Unchanged: 5, Removed: 5})
}

func TestZipFilesNestedTooDeeplyArePassedOver(t *testing.T) {
	content := zipped(t, named("a.txt", textExhibit(0)))
	for range 4 {
		content = zipped(t, named("z.zip", content))
	}
	newArchive(t, map[string][]byte{"z.zip": content}).scan(ScanOptions{}, Progress{PassedOver: 1})
}

func TestLinkLoopsAreReportedAndPassedOver(t *testing.T) {
	a := newArchive(t, map[string][]byte{"in/a.txt": textExhibit(0)})
	for link, target := range map[string]string{"in/loop": "..", "above": "..", "self": "self", "alias": "in/a.txt"} {
		if err := os.Symlink(filepath.FromSlash(target), a.path(link)); err != nil && runtime.GOOS == "windows" {
			t.Skip("this account may not make links")
		}
	}
	var told []string
	a.scan(ScanOptions{PassOver: func(path string, _ error) { told = append(told, filepath.Base(path)) }},
		Progress{Audited: 1, Identical: 1, PassedOver: 3})
	if !slices.Equal(told, []string{"above", "loop", "self"}) || a.count("passed_over") != 3 {
		t.Errorf("told of %q, stored %d", told, a.count("passed_over"))
	}
	must(t, os.Remove(a.path("self")))
	a.scan(ScanOptions{}, Progress{Unchanged: 2, PassedOver: 2})
	if n := a.count("passed_over"); n != 2 {
		t.Errorf("%d are still stored", n)
	}
}

func TestTheDatabaseMayLieInTheArchive(t *testing.T) {
	a := newArchive(t, map[string][]byte{"a.txt": textExhibit(0)})
	a.database = a.path("audit.db")
	a.scan(ScanOptions{}, Progress{Audited: 1})
	a.scan(ScanOptions{}, Progress{Unchanged: 1})
}

func TestManyFilesAreAllFoundUnchanged(t *testing.T) {
	a := newArchive(t, nil)
	must(t, generate.Archive(a.folder, 700))
	a.scan(ScanOptions{Jobs: 3}, Progress{Audited: 700})
	a.scan(ScanOptions{}, Progress{Unchanged: 700})
}

func TestAnInterruptedScanRemovesNothingAndSaysSo(t *testing.T) {
	a := newArchive(t, map[string][]byte{"a.txt": textExhibit(0)})
	a.scan(ScanOptions{}, Progress{Audited: 1})
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Scan(ctx, a.database, []string{a.folder}, ScanOptions{}); !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	if stats, err := a.open().Stats(Ungrouped); err != nil || stats.Files != 1 || !stats.Unfinished {
		t.Errorf("%+v, %v", stats, err)
	}
}

func TestDuringAScanReadingWorksAndAnotherScanIsRefused(t *testing.T) {
	a := newArchive(t, map[string][]byte{"a.txt": textExhibit(0)})
	a.scan(ScanOptions{}, Progress{Audited: 1})
	running, err := store.OpenWriter(a.database)
	must(t, err)
	running.RuleSet("not yet committed", "{}")
	if _, err := Scan(t.Context(), a.database, []string{a.folder}, ScanOptions{}); err == nil || !strings.Contains(err.Error(), "another scan") {
		t.Errorf("a second scan gives %v", err)
	}
	a.wantPaths("a.txt")
	must(t, running.Close())
	a.scan(ScanOptions{}, Progress{Unchanged: 1})
}

func TestCopiesAndLargeFilesAmongManySmallOnes(t *testing.T) {
	a := newArchive(t, nil)
	for n := range 300 {
		content := textExhibit(n / 3)
		if n/3%20 == 19 {
			content = append(content, bytes.Repeat([]byte(" "), inlineSize)...)
		}
		a.write(fmt.Sprintf("%03d.txt", n), content)
	}
	a.scan(ScanOptions{Jobs: 3}, Progress{Audited: 100, Identical: 200})
	if n := a.count("reports WHERE verdict != 'unreadable'"); n != 100 {
		t.Errorf("%d contents were read, want 100", n)
	}
}

func TestNamesThatAreWrittenAlikeStayApart(t *testing.T) {
	a := newArchive(t, map[string][]byte{"lat%B5.md": textExhibit(0), "old.zip": zipped(t,
		named("lat%B5.md", textExhibit(1)), named("lat\xb5.md", textExhibit(2)), named("lat%B5.md (2)", textExhibit(3)))})
	want := []string{"lat%B5.md", "old.zip/lat%B5.md", "old.zip/lat%B5.md (2)", "old.zip/lat%B5.md (3)"}
	// Other systems have no such names on disk.
	if runtime.GOOS == "linux" {
		a.write("lat\xb5.md", textExhibit(4))
		want = slices.Insert(want, 1, "lat%B5.md (2)")
	}
	a.scan(ScanOptions{}, Progress{Audited: len(want)})
	a.scan(ScanOptions{}, Progress{Unchanged: len(want)})
	if runtime.GOOS == "linux" {
		got, err := Scan(t.Context(), a.database, []string{a.path("lat\xb5.md"), a.path("lat%B5.md")}, ScanOptions{})
		if err != nil || got != (Progress{Unchanged: 2}) {
			t.Errorf("named one by one: %+v, %v", got, err)
		}
	}
	a.wantPaths(want...)
}

func TestAnAssumedValueIsNotPutDownToTheApplicant(t *testing.T) {
	a := newArchive(t, map[string][]byte{"a": []byte(`RF exposure evaluation under 47 CFR 1.1310
Mode      Frequency (MHz)   Tune-up power (mW)   Gain (dBi)   Power density (mW/cm2)   Limit (mW/cm2)
802.11b   2437              100                  0            0.0199                   1.0
`)})
	assume := filing.Assumptions{Distance: &filing.Value{Number: 30, Unit: filing.CM, Text: "30"}}
	a.scan(ScanOptions{Read: extract.Options{Assume: assume}}, Progress{Audited: 1})
	if n := a.count("reports JOIN rows ON report_id = id WHERE faults = 'missing-input' AND distance_mm = 300"); n != 1 {
		t.Errorf("want a row at 30 cm, and only the request to print the distance; got %+v", a.reports())
	}
}
