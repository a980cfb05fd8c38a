package corpus

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"rfaudit/audit"
	"rfaudit/extract"
	"rfaudit/extract/filing"
)

// mpeExhibit prints a power density at 20 cm and 0 dBi, where 100 mW gives 0.0199 and 10000 mW gives 1.9894.
func mpeExhibit(heading string, mW int, density string) []byte {
	return fmt.Appendf(nil, `%s
RF exposure evaluation under 47 CFR 1.1310
Mode      Frequency (MHz)   Tune-up power (mW)   Gain (dBi)   Distance (cm)   Power density (mW/cm2)   Limit (mW/cm2)
802.11b   2437              %-5d                0            20              %s                   1.0
The device complies.
`, heading, mW, density)
}

func (a archive) wantChanges(since time.Time, limit int, want ...string) Changes {
	a.t.Helper()
	changes, err := a.open().Changes(since, limit)
	must(a.t, err)
	var got []string
	for _, c := range changes.Files {
		got = append(got, fmt.Sprintf("%s %s: %s", filepath.Base(c.File), c.Effect, c.Cause))
	}
	if !slices.Equal(got, want) {
		a.t.Errorf("the changes are %q, want %q", got, want)
	}
	return changes
}

func TestChanges(t *testing.T) {
	sound, over := func(name string) []byte { return mpeExhibit(name, 100, "0.0199") }, func(name string) []byte { return mpeExhibit(name, 10000, "1.9894") }
	a := newArchive(t, map[string][]byte{
		"breaks": sound("A"), "mends": over("B"), "goes": sound("C"), "moves": sound("D"), "edited": sound("E"), "stays": sound("F"), "emptied": over("G"),
	})
	a.scan(ScanOptions{}, Progress{Audited: 7})
	a.write("breaks", over("AA"))
	a.write("mends", sound("BB"))
	a.write("edited", sound("EE"))
	a.write("emptied", nil)
	a.write("comes", sound("H"))
	must(t, os.Remove(a.path("goes")))
	must(t, os.Rename(a.path("moves"), a.path("there")))
	a.scan(ScanOptions{}, Progress{Audited: 5, Identical: 1, Unchanged: 1, Removed: 2})
	last := []string{
		"breaks broke: file", "emptied broke: file", "mends mended: file", "edited changed: file", "comes added: file", "goes removed: file", "there moved: file",
	}
	a.wantChanges(time.Time{}, 0, last...)
	if changes := a.wantChanges(time.Time{}, 2, last[:2]...); changes.Counts[Moved] != 1 || changes.Counts[Broke] != 2 || changes.Scans != 1 {
		t.Errorf("a limit changes the counts: %+v", changes)
	}
	for name, want := range map[string]audit.Verdict{"mends": audit.Fail, "goes": audit.Pass} {
		if report, err := a.open().Superseded(name); err != nil || report.Verdict != want || len(report.Rows) != 1 {
			t.Errorf("the superseded report on %s: %+v, %v", name, report, err)
		}
	}
	if _, err := a.open().Superseded("stays"); err == nil {
		t.Error("a file that never changed has a superseded report")
	}
	if n := a.count("reports"); n != 7 {
		t.Errorf("%d reports; superseded ones belong in the history alone", n)
	}

	a.scan(ScanOptions{}, Progress{Unchanged: 7})
	a.wantChanges(time.Time{}, 0)
	a.wantChanges(time.Now().Add(time.Hour), 0)
	a.wantChanges(time.Now().Add(-time.Hour), 0,
		"breaks added: file", "emptied added: file", "comes added: file", "edited added: file", "mends added: file", "stays added: file", "there added: file")
}

func TestAChangeOfRulesIsToldFromOneOfTheFile(t *testing.T) {
	noDistance := func(name string) []byte {
		return []byte(name + `
RF exposure evaluation under 47 CFR 1.1310
Mode      Frequency (MHz)   Tune-up power (mW)   Gain (dBi)   Power density (mW/cm2)   Limit (mW/cm2)
802.11b   2437              100                  0            0.0199                   1.0
`)
	}
	a := newArchive(t, map[string][]byte{"same": noDistance("A"), "other": noDistance("B"), "unaffected": mpeExhibit("C", 100, "0.0199")})
	a.scan(ScanOptions{}, Progress{Audited: 3})
	a.write("other", noDistance("BB"))
	assume := filing.Assumptions{Distance: &filing.Value{Number: 1, Unit: filing.CM, Text: "1"}}
	a.scan(ScanOptions{Read: extract.Options{Assume: assume}}, Progress{Audited: 3})
	a.wantChanges(time.Time{}, 0, "other broke: file and rules", "same broke: rules")
}

func TestALimitKeepsTheFirstOfTheRemovedFiles(t *testing.T) {
	files := map[string][]byte{}
	for i := range 20 {
		files[fmt.Sprintf("%02d", i)] = mpeExhibit(fmt.Sprint("Model ", i), 100, "0.0199")
	}
	a := newArchive(t, files)
	a.scan(ScanOptions{}, Progress{Audited: 20})
	for name := range files {
		must(t, os.Remove(a.path(name)))
	}
	a.scan(ScanOptions{}, Progress{Removed: 20})
	a.wantChanges(time.Time{}, 2, "00 removed: file", "01 removed: file")
}

func TestEffects(t *testing.T) {
	outcome := func(verdict audit.Verdict, faults ...string) *Outcome {
		return &Outcome{Verdict: verdict, Faults: faults}
	}
	for _, c := range []struct {
		before, after *Outcome
		want          Effect
	}{
		{outcome(audit.Fail, "a"), outcome(audit.Incomplete), Broke},
		{outcome(audit.Pass), outcome(audit.NoCalculation), Broke},
		{outcome(audit.Review, "a"), outcome(audit.Review, "a", "b"), Broke},
		{outcome(audit.Review, "a", "b"), outcome(audit.Review, "a"), Mended},
		{outcome(audit.Review, "a"), outcome(audit.Review, "b"), Changed},
		{outcome(audit.Fail, "a"), outcome(audit.Review, "b"), Mended},
		{outcome(audit.Incomplete), outcome(audit.Pass), Mended},
		{outcome(audit.NoCalculation), outcome(audit.Pass), Changed},
	} {
		if got := effectOf(c.before, c.after); got != c.want {
			t.Errorf("from %v to %v is %s, want %s", c.before, c.after, got, c.want)
		}
	}
}
