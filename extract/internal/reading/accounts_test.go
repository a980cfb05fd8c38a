package reading_test

import (
	"slices"
	"testing"

	"rfaudit/extract/filing"
)

func TestEveryFigureHasAnAccount(t *testing.T) {
	f := read(t, exclusion+lines("Antenna gain: 1.7 dBi|(3.98 mW / 5 mm) x √2.480 = 1.25 < 3.0|The highest result is 1.25.|The spare radio gives 812 mW."))
	got := map[string][]filing.Account{}
	for _, figure := range f.Figures {
		got[figure.Text] = append(got[figure.Text], figure.Account)
	}
	for text, want := range map[string][]filing.Account{
		"447498": {filing.IdentifierFigure}, "1.7": {filing.StepFigure}, "3.98": {filing.InputFigure}, "3.0": {filing.LimitFigure},
		"1.25": {filing.ResultFigure, filing.RestatedFigure}, "812": {filing.UnreadFigure},
	} {
		if !slices.Equal(got[text], want) {
			t.Errorf("%s is %v, want %v", text, got[text], want)
		}
	}
}

func TestWhatIsNoRowIsUnread(t *testing.T) {
	const table = "Mode Frequency (MHz) Power (mW) Distance (mm) Result|BLE 2402 2.51 5 0.778|EDR 2480 3.98 5 1.254|"
	for name, text := range map[string]string{
		"a line cut short":              exclusion + lines(table+"LoRa 915 40.0"),
		"a table in unknown words":      exclusion + lines(table+"See also the option.|Unit|Carrier (MHz)|Drive (mW)|Spacing (mm)|Figure of merit|Uplink|868.3|50119|5|9340.4"),
		"a power in words":              exclusion + lines(table+"The option is rated at ten watts."),
		"a field in an unknown unit":    mpe + lines("Position   H-field (mA/m)   Limit (A/m)|Front      210              1.63|Top        3500             1.63"),
		"an error in a turned table":    mpe + lines("Frequency (MHz)  915  2412|Power (mW)  100  50|Distance (cm)  20  20|Power density (mW/cm2)  #REF!  0.00995"),
		"a table with no title":         lines("Band   Power (W)   Gain (dBi)   Distance (m)|Sector   0.5   17   1.9|Dish   0.5   28   3.1"),
		"a verdict with no calculation": exclusion + lines(table+"The option is as follows.|Mode   Frequency (MHz)   Power (mW)   Limit   Verdict|LoRa   915   2.0   n/a   Pass"),
	} {
		if f := read(t, text); len(f.Unread) == 0 {
			t.Errorf("%s: %d rows, and nothing is unread", name, len(f.Rows))
		}
	}
}

func TestShapesOfPublicFilingSites(t *testing.T) {
	checkExhibits(t, []exhibit{
		{"columns in groups", exclusion + "Freq. Power Power (GHz) (dBm) (mW) 2.402 2.480 3.10 4.20 2.04 2.63 Distance (mm) Result Limit 5 0.63233 3.0 5 0.82835 3.0",
			[]string{"f=2.402GHz used=2.04mW result=0.63233", "f=2.480GHz used=2.63mW result=0.82835"}},
		{"strips one after the other", mpe + lines("Frequency (MHz)|Power (mW)|LoRa|915|120.2|WLAN|2437|63.10|Zigbee|2405|10.47|Gain (numeric)|Distance (cm)|Power density (mW/cm2)|"+
			"1.58|20|0.03778|2.00|20|0.02511|1.26|20|0.00262"), []string{"f=915MHz result=0.03778mW/cm2", "f=2437MHz used=63.10mW", "f=2405MHz g=1.26"}},
		{"titles that name a quantity", mpe + "Distance: 20 cm\n" + lines("Mode Frequency (MHz) Power (mW) Gain (numeric) Power density (mW/cm2)|Highest power of WLAN|802.11b 2437 63.10 2.00 0.02511|"+
			"Highest power of LoRa|SF7 915 120.2 1.58 0.03778"), []string{"used=63.10mW", "used=120.2mW"}},
		{"headings that have shifted", exclusion + "Channel (MHz) | Maximum | Distance (mm) | Result | Limit |\n---|---|---|---|---|\npower (dBm) | | | | |\n2402 | 4.10 | 5 | 0.797 | 3 |\n2480 | 5.30 | 5 | 1.067 | 3 |",
			[]string{"f=2402MHz used=4.10dBm", "f=2480MHz result=1.067"}},
		{"a unit with a space in it", exclusion + "| Frequency (MHz) | Power (M W) | Distance (mm) | Result |\n|---|---|---|---|\n| 2412 | 6.31 | 5 | 1.9598 |", []string{"used=6.31mW d=5mm"}},
		{"a total of every column", mpe + "| Mode | Frequency (MHz) | Power (mW) | Distance (cm) | Power density (mW/cm2) |\n|---|---|---|---|---|\n" +
			"| WLAN | 2437 | 177.8 | 20 | 0.0354 |\n| WLAN | 5785 | 158.5 | 20 | 0.0315 |\n| Total | 8222 | 336.3 | 40 | 0.0669 |", []string{"f=2437MHz", "f=5785MHz"}},
		{"a limit of the radio rules", exclusion + "(3.98 mW / 5 mm) x √2.480 = 1.25 < 3.0\nThe output power limit of 15.247 is 1 W (30 dBm).", []string{"used=3.98mW"}},
		{"a rounded result that is near the root of the plain one", exclusion + "At 5180 MHz: (0.708 / 5) × √5.180 = 0.5 ≤ 3.0", []string{"sar-exclusion used=0.708mW result=0.5"}},
		{"a list of instruments", exclusion + lines("(3.98 mW / 5 mm) x √2.480 = 1.25 < 3.0|Power sensor   Norvik PS-3   11-27-2020   11-26-2021|Power sensor   Norvik PS-4   11-27-2020   11-26-2021"),
			[]string{"used=3.98mW"}},
	})
}

func TestHeadingStaysWithAFrequencyThatNoOtherRadioHas(t *testing.T) {
	form := func(mhz string) string {
		return mpe + lines("For LTE Band 2:|Frequency: "+mhz+" MHz|EIRP: 100 mW|Distance: 20 cm|Power density: 0.0199 mW/cm2")
	}
	for mhz, want := range map[string]string{"3350": "LTE Band 2", "2437": ""} {
		if f := read(t, form(mhz)); len(f.Rows) != 1 || f.Rows[0].Section != want {
			t.Errorf("at %s MHz the rows are %+v, want one in the section %q", mhz, f.Rows, want)
		}
	}
}
