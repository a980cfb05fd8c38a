package corpus

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"rfaudit/corpus/internal/store"
	"rfaudit/extract"
	"rfaudit/extract/application"
	"rfaudit/extract/filing"
)

func testReport(id string, dBm float64) []byte {
	return fmt.Appendf(nil, `Quillon Testing Ltd.
FCC Part 15.247 test report
FCC ID: %s

Maximum average conducted output power
Mode      Frequency (MHz)   Average output power (dBm)   Limit (dBm)
802.11b   2437              %.1f                         30
`, id, dBm)
}

func (a archive) wantDevices(filter Filter, want ...string) []Device {
	a.t.Helper()
	devices, err := a.open().Devices(filter)
	must(a.t, err)
	var got []string
	for _, device := range devices {
		var checks []string
		for _, finding := range device.Findings {
			if gravity(finding.Severity) > 0 {
				checks = append(checks, finding.Check)
			}
		}
		got = append(got, fmt.Sprint(device.Name, " ", device.Verdict, " ", len(device.Documents), checks))
	}
	if !slices.Equal(got, want) {
		a.t.Fatalf("the devices are %q, want %q", got, want)
	}
	return devices
}

func TestDevicesAreGroupedAndReviewed(t *testing.T) {
	hot := mpeExhibit("FCC ID: 2ZZZZ-HOT", 10000, "1.9894")
	a := newArchive(t, map[string][]byte{
		"lamp/exposure.txt": mpeExhibit("Lamp", 100, "0.0199"), "lamp/reports/radio.txt": testReport("2ZZZZ-LAMP", 23),
		"lamp/firmware.bin": {0, 1, 2, 0, 0, 0xff},
		"2020/hot.txt":      hot, "2021/hot.txt": hot, "2021/cool.txt": mpeExhibit("FCC ID: Q9Z-COOL", 100, "0.0199"),
		"letters/a.txt": []byte("FCC ID: 2ZZZZ-NONE\nPlease keep the drawings confidential."),
	})
	a.scan(ScanOptions{}, Progress{Audited: 6, Identical: 1})
	const lamp = "2ZZZZ-LAMP review 3 [power-understated]"
	devices := a.wantDevices(Filter{}, "2ZZZZ-HOT fail 2 [limit-exceeded]", lamp, "Q9Z-COOL pass 1 []")
	if evidence := devices[1].Findings[0].Evidence; len(evidence) != 2 || evidence[1].File != a.path("lamp/reports/radio.txt") {
		t.Errorf("the evidence is %+v", evidence)
	}
	for _, filter := range []Filter{{Checks: []string{"power-understated"}}, {Labs: []string{"quillon"}}, {Kinds: []application.Kind{application.TestReport}}} {
		a.wantDevices(filter, lamp)
	}
	stats, err := a.open().Stats(ByLab)
	if err != nil || stats.Exhibits != 4 || stats.Devices != 3 || stats.Kinds["test-report"] != 1 ||
		stats.Groups[0].Name != "Quillon Testing Ltd." || stats.Groups[0].Exhibits != 0 || stats.Groups[1].Name != "" || stats.Groups[1].Exhibits != 4 {
		t.Errorf("%+v, %v", stats, err)
	}

	// Only the report is read again; the exhibit's side of the review comes from the database.
	a.write("lamp/reports/radio.txt", testReport("2ZZZZ-LAMP", 9.5))
	must(t, os.RemoveAll(a.path("2021")))
	must(t, os.RemoveAll(a.path("2020")))
	a.scan(ScanOptions{}, Progress{Audited: 1, Unchanged: 3, Removed: 3})
	a.wantDevices(Filter{}, "2ZZZZ-LAMP pass 3 []")
	if changes, err := a.open().Changes(time.Time{}, 0); err != nil || len(changes.Devices) != 1 || changes.Devices[0].Effect != Mended || changes.Devices[0].Cause != FileChanged ||
		!slices.Equal(changes.Devices[0].Before.Faults, []string{"power-understated"}) {
		t.Errorf("the devices that changed are %+v, %v", changes.Devices, err)
	}

	a.write("lamp/manual.pdf", []byte("%PDF-1.4 cut off"))
	a.scan(ScanOptions{}, Progress{Audited: 1, Unchanged: 4})
	a.wantDevices(Filter{}, "2ZZZZ-LAMP incomplete 4 []")
}

func TestADeviceChangesByItsFilesOrByTheRules(t *testing.T) {
	files := map[string][]byte{}
	for _, name := range []string{"LAMP", "LOCK", "BELL"} {
		// Without a distance the exhibit cannot be recomputed.
		exhibit := strings.NewReplacer("Distance (cm)", "", "    20    ", "").Replace(string(mpeExhibit("FCC ID: 2ZZZZ-"+name, 100, "0.0199")))
		files[name+"/exposure.txt"], files[name+"/radio.txt"] = []byte(exhibit), testReport("2ZZZZ-"+name, 19)
	}
	a := newArchive(t, files)
	a.scan(ScanOptions{}, Progress{Audited: 6})
	a.write("LOCK/radio.txt", testReport("2ZZZZ-LOCK", 18.25))
	must(t, os.Remove(a.path("BELL/radio.txt")))
	assume := filing.Assumptions{Distance: &filing.Value{Number: 1, Unit: filing.CM, Text: "1"}}
	// One folder after the other, so that a scan's rules are not always new when they are to its files.
	for _, name := range []string{"LOCK", "LAMP", "BELL"} {
		_, err := Scan(t.Context(), a.database, []string{a.path(name)}, ScanOptions{Read: extract.Options{Assume: assume}})
		must(t, err)
	}
	changes, err := a.open().Changes(time.Now().Add(-time.Hour), 0)
	must(t, err)
	got := map[string]Cause{}
	for _, c := range changes.Devices {
		got[c.Device] = c.Cause
	}
	if want := map[string]Cause{"2ZZZZ-LAMP": RulesChanged, "2ZZZZ-LOCK": BothChanged, "2ZZZZ-BELL": BothChanged}; !maps.Equal(got, want) {
		t.Errorf("the causes are %v, want %v", got, want)
	}
}

func TestDocumentsThatANewReleaseGroupsOtherwiseAreNoChangeOfFiles(t *testing.T) {
	before := stampOf([]store.Member{{Path: "exposure", RuleSet: 1}})
	after := stampOf([]store.Member{{Path: "exposure", RuleSet: 2}, {Path: "report", RuleSet: 2}})
	if alone, withFiles := causeBetween(before, after, false), causeBetween(before, after, true); alone != RulesChanged || withFiles != BothChanged {
		t.Errorf("the causes are %q, and %q where a file changed too", alone, withFiles)
	}
}

func TestADevicesFindingsAreInTheOrderOfItsPaths(t *testing.T) {
	a := newArchive(t, map[string][]byte{"b.txt": mpeExhibit("FCC ID: 2ZZZZ-HOT", 10000, "1.9894")})
	a.scan(ScanOptions{}, Progress{Audited: 1})
	a.write("a.txt", mpeExhibit("FCC ID: 2ZZZZ-HOT", 20000, "3.9789"))
	a.scan(ScanOptions{}, Progress{Audited: 1, Unchanged: 1})
	findings := a.wantDevices(Filter{}, "2ZZZZ-HOT fail 2 [limit-exceeded limit-exceeded]")[0].Findings
	if first := findings[0].Evidence[0].File; first != a.path("a.txt") {
		t.Errorf("the first finding is in %s, which was only scanned first", first)
	}
}

func TestCopiesOfAnExhibitWithAMistypedIDAreOneDevice(t *testing.T) {
	mistyped := mpeExhibit("FCC ID: 2ZZZZ-LAMB", 100, "0.0199")
	a := newArchive(t, map[string][]byte{
		"lamp/exposure.txt": mistyped, "lamp/radio.txt": testReport("2ZZZZ-LAMP", 19), "lamp/other.txt": testReport("2ZZZZ-LAMP", 18),
		"loose/copy.txt": mistyped, "loose/cool.txt": mpeExhibit("FCC ID: Q9Z-COOL", 100, "0.0199"),
	})
	a.scan(ScanOptions{}, Progress{Audited: 4, Identical: 1})
	a.wantDevices(Filter{}, "2ZZZZ-LAMP review 4 [identity-mismatch]", "Q9Z-COOL pass 1 []")

	// With a test report of that number, it is another device's exhibit that was filed for the lamp too.
	a.write("loose/radio.txt", testReport("2ZZZZ-LAMB", 19))
	a.write("loose/more.txt", mpeExhibit("FCC ID: Q9Z-MORE", 10, "0.0020"))
	a.scan(ScanOptions{}, Progress{Audited: 2, Unchanged: 5})
	a.wantDevices(Filter{Grantees: []string{"2ZZZZ"}}, "2ZZZZ-LAMP review 3 [identity-mismatch]", "2ZZZZ-LAMB pass 2 []")
}

func TestADatabaseOfVersion1HasDevicesBeforeItsNextScan(t *testing.T) {
	a := stored(t, "testdata/version-1.db")
	devices, err := a.open().Devices(Filter{})
	if err != nil || len(devices) != 3 || devices[0].Name != "2ZZZZ-BC4" || devices[0].Verdict != "fail" || len(devices[0].Documents) != 2 {
		t.Errorf("%+v, %v", devices, err)
	}
}
