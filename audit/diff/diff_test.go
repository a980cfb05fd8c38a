package diff

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"rfaudit/audit"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

func row(id, label string, mhz, mW float64) audit.Row {
	return audit.Row{ID: id, Method: rules.SARExclusion, Label: label, FrequencyMHz: &mhz, PowerMW: &mW}
}

func revision(rows []audit.Row, findings ...string) Revision {
	report := audit.Report{Verdict: audit.Review, Rows: rows}
	for _, finding := range findings {
		words := strings.Fields(finding)
		report.Findings = append(report.Findings, audit.Finding{Check: words[0], Rows: words[1:]})
	}
	return Revision{Report: report}
}

func sorted(result Result) string {
	var groups [4][]string
	for i, findings := range [][]audit.Finding{result.Fixed, result.Remaining, result.New, result.Unverified} {
		for _, finding := range findings {
			groups[i] = append(groups[i], finding.Check+strings.Join(finding.Rows, ""))
		}
	}
	return fmt.Sprintf("fixed %v remaining %v new %v unverified %v", groups[0], groups[1], groups[2], groups[3])
}

func TestReorderedRowsAreNoChange(t *testing.T) {
	result := Compare(
		revision([]audit.Row{row("r1", "BLE", 2402, 1), row("r2", "802.11b", 2412, 8)}, "a r1"),
		revision([]audit.Row{row("r1", "802.11b", 2412, 8), row("r2", "BLE", 2402, 1)}, "a r2"))
	if got := sorted(result); got != "fixed [] remaining [ar2] new [] unverified []" || len(result.Rows) != 0 || result.UnchangedRows != 2 {
		t.Errorf("%s, rows %+v", got, result.Rows)
	}
}

func TestFindingsFollowTheirRows(t *testing.T) {
	rows := []audit.Row{row("r1", "BLE", 2402, 1), row("r2", "BLE", 2480, 1)}
	result := Compare(revision(rows, "moved r1", "shrunk r1 r2", "gone", "stays"), revision(rows, "moved r2", "shrunk r2", "stays"))
	if got, want := sorted(result), "fixed [movedr1 shrunkr1 gone] remaining [shrunkr2 stays] new [movedr2] unverified []"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestRowThatWasNotReadIsNotFixed(t *testing.T) {
	after := revision([]audit.Row{row("r1", "BLE", 2402, 1)})
	after.Report.Unread = []filing.Unread{{Reason: "a picture"}}
	result := Compare(revision([]audit.Row{row("r1", "BLE", 2402, 1), row("r2", "802.11b", 2412, 8)}, "a r1", "b r2"), after)
	if got, want := sorted(result), "fixed [ar1] remaining [] new [] unverified [br2]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestFindingsAreMatchedByRow(t *testing.T) {
	ble, wifi, zigbee := row("r1", "BLE", 2402, 12), row("r2", "802.11b", 2412, 12), row("r2", "Zigbee", 2405, 12)
	both := []audit.Row{ble, wifi}
	unread := revision(nil)
	unread.Report.Verdict = audit.Unreadable
	device := func(r Revision, id string) Revision {
		r.Report.Identity.FCCID = id
		return r
	}
	for name, c := range map[string]struct {
		before, after Revision
		want          string
	}{
		"a row newly fails":     {revision(both, "over r1"), revision(both, "over r1 r2"), "fixed [] remaining [overr1] new [overr2] unverified []"},
		"one replaces another":  {revision(both, "over r2"), revision([]audit.Row{ble, zigbee}, "over r2"), "fixed [] remaining [] new [overr2] unverified [overr2]"},
		"the row is deleted":    {revision(both, "over r2", "conclusion"), revision(both[:1]), "fixed [] remaining [] new [] unverified [overr2 conclusion]"},
		"renamed and mended":    {revision(both, "over r2"), revision([]audit.Row{ble, row("r2", "Wi-Fi 11b", 2412, 8)}), "fixed [overr2] remaining [] new [] unverified []"},
		"another device":        {device(revision(both, "over r2"), "2ZZZZ-A"), device(revision(both), "2ZZZZ-B"), "fixed [] remaining [] new [] unverified [overr2]"},
		"the old one is unread": {unread, revision(both, "over r2"), "fixed [] remaining [] new [] unverified []"},
	} {
		result := Compare(c.before, c.after)
		if got := sorted(result); got != c.want || (len(result.Uncompared) == 1) != (len(c.before.Report.Rows) == 0) {
			t.Errorf("%s: got %s and %d uncompared, want %s", name, got, len(result.Uncompared), c.want)
		}
	}
}

func TestMendedLimitsPowersAndTotalsAreChanges(t *testing.T) {
	read := func(n float64) (Revision, *filing.Filing) {
		value := filing.Value{Text: fmt.Sprint(n), Number: n}
		measured := filing.Transmitter{Label: "BLE", Powers: []filing.Power{{Value: value, Stage: filing.Measured}}}
		r := revision([]audit.Row{row("r1", "BLE", 2402, 1)})
		r.Report.Sums = []audit.Sum{{ID: "s1", Reported: &n}}
		return r, &filing.Filing{
			Rows: []filing.Row{{Transmitter: measured, Result: &filing.Value{}, Limit: &value}}, Declarations: []filing.Transmitter{measured},
		}
	}
	before, oldFiling := read(7.5)
	after, newFiling := read(3)
	result := CompareFilings(before, after, oldFiling, newFiling)
	got := fmt.Sprint(result.Rows[0].Fields, result.Sums[0].Fields, result.Declarations[0].Fields)
	if want := "[{measured_power 7.5 3} {printed_limit 7.5 3}] [{reported 7.5 3}] [{measured_power 7.5 3}]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestRowsPairWithTheirClosestLikeness(t *testing.T) {
	result := Compare(
		revision([]audit.Row{row("r1", "802.11b", 2442, 8), row("r2", "802.11b", 2462, 8), row("r3", "Zigbee", 2405, 2)}),
		revision([]audit.Row{row("r1", "BLE", 2402, 1), row("r2", "802.11b", 2462, 10), row("r3", "802.11b", 2437, 8)}))
	var got []string
	for _, change := range result.Rows {
		got = append(got, fmt.Sprint(change.Change, change.Fields))
	}
	if want := []string{"added[]", "changed[{power_mw 8 10}]", "changed[{frequency_mhz 2442 2437}]", "removed[]"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestWordingIsComparedByWordsWithContext(t *testing.T) {
	const middle = " a b c d e f g h i j k l m n o "
	got := compareWording("cites\nv05"+middle+"end", "cites v06\n\n"+middle+"end now")
	want := []Passage{
		{[]Span{{Same, "cites"}, {Removed, "v05"}, {Added, "v06"}, {Same, "a b c d e f"}}},
		{[]Span{{Same, "k l m n o end"}, {Added, "now"}}},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if got := compareWording("the same\nwords", "the\nsame | words\n"); len(got) != 0 {
		t.Errorf("text that only flows differently gives %v", got)
	}
}
