package audit

import "testing"

func TestSelfContradictingRowIsUnread(t *testing.T) {
	const sound = "mpe | BLE | f=2440MHz max=10mW gain=3dBi d=20cm result=0.00397mW/cm2\n"
	for _, c := range []struct {
		name, row                  string
		whenAligned, whenUnaligned Verdict
	}{
		{"one slip", "max=20mW gain=3dBi d=20cm result=0.00594mW/cm2", Review, Review},
		{"a power of ten", "max=20mW gain=3dBi d=20cm result=0.0794mW/cm2", Review, Review},
		{"far off for no known cause", "max=20mW gain=3dBi d=20cm result=0.613mW/cm2", Review, Incomplete},
		{"a power that no radio has", "max=2412dBm gain=3dBi d=20cm result=0.00794mW/cm2", Incomplete, Incomplete},
	} {
		for unaligned, want := range map[bool]Verdict{false: c.whenAligned, true: c.whenUnaligned} {
			f := parseFiling(t, sound+"mpe | BLE | f=2480MHz "+c.row)
			f.Rows[1].Unaligned = unaligned
			report := Audit(c.name, f, Options{})
			if report.Verdict != want || len(report.Rows)+len(report.Unread) != 2 || len(f.Rows) != 2 {
				t.Errorf("%s, unaligned %t: %s with %d rows and %d unread, want %s with both accounted for", c.name, unaligned, report.Verdict, len(report.Rows), len(report.Unread), want)
			}
		}
	}
}

func TestMostlyMisreadTableIsUnreadWhole(t *testing.T) {
	const misread = "mpe | BLE | f=2480MHz max=20mW gain=3dBi d=20cm result=0.613mW/cm2\n"
	f := parseFiling(t, "mpe | BLE | f=2440MHz max=10mW gain=3dBi d=20cm result=0.00397mW/cm2\n"+misread+misread)
	for i := range f.Rows {
		f.Rows[i].Unaligned, f.Rows[i].Group = true, 1
	}
	if report := Audit("table", f, Options{}); len(report.Rows) != 0 || len(report.Unread) != 3 {
		t.Errorf("%d rows and %d unread, want all three unread", len(report.Rows), len(report.Unread))
	}
}
