package statements

import (
	"strings"
	"testing"

	"rfaudit/extract/filing"
	"rfaudit/rules"
)

func read(texts ...string) filing.Statements {
	var sentences []Sentence
	for i, text := range texts {
		sentences = append(sentences, Sentence{text, filing.Place{Line: i + 1}})
	}
	return Read(sentences)
}

func TestWhatASentenceSays(t *testing.T) {
	for _, c := range []struct{ sentence, want string }{
		{"Bluetooth and WLAN cannot transmit simultaneously.", "never"},
		{"The two radios don’t send at the same time.", "never"},
		{"Only one radio is active at a time.", "never"},
		{"Simultaneous transmission: N/A", "never"},
		{"Simultaneous transmission", ""},
		{"Bluetooth and WLAN can transmit simultaneously.", "together"},
		{"LTE and WLAN may work together, but only one band at a time.", "together"},
		{"Bluetooth and WLAN transmit simultaneously, and no SAR test is required.", "together complies"},
		{"The antenna must not be co-located with any other transmitter.", ""},
		{"The power above includes the tune-up tolerance.", "tune-up"},
		{"The figures are production limits, inclusive of tolerance.", "tune-up"},
		{"The power does not include the tune-up tolerance.", ""},
		{"The formula takes the max. power of channel, including tune-up tolerance.", ""},
		{"No SAR test is required.", "complies"},
		{"The device meets the exclusion threshold.", "complies"},
		{"SAR testing is required for this device.", "testing"},
		{"The device does not comply.", "testing"},
		{"SAR testing is required if the result is above the threshold.", ""},
		{"The EUT is an implantable glucose sensor.", "implant"},
		{"Product: implantable pulse generator", "implant"},
		{"The device is not an implant.", ""},
		{"This is a remote control for a cochlear implant.", ""},
		{"Medical implant devices may only use the 1 mW route.", ""},
		{"For medical implants, the limit is 1 mW.", ""},
		{"Medical implant: No", ""},
		{"Nerve stimulation is covered in report 41-B.", "nerve"},
		{"Nerve stimulation was not assessed.", ""},
		{"Absorbed power density was measured, see the annex.", "local"},
		{"H-field under 50% of the limit | Yes", "conditions"},
		{"H-field under 50% of the limit | No", "inquiry"},
		{"No KDB inquiry is needed.", "conditions"},
		{"A KDB inquiry was submitted.", "inquiry"},
	} {
		said := read(c.sentence)
		names := strings.Fields("never together tune-up complies testing implant nerve local conditions inquiry")
		var got []string
		for i, list := range [][]filing.Sentence{
			said.NeverTogether, said.Together, said.TuneUpIncluded, said.Complies, said.TestingRequired,
			said.Implant, said.NerveStimulation, said.LocalDensity, said.ChargerConditions, said.Inquiry,
		} {
			if len(list) > 0 {
				got = append(got, names[i])
			}
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s: got %v, want %q", c.sentence, got, c.want)
		}
	}
}

func TestCitations(t *testing.T) {
	for text, want := range map[string]string{
		"KDB 447498 D01 General RF Exposure Guidance v05r02":      "KDB 447498 D01 v05",
		"KDB447498 D04 Interim General RF Exposure Guidance v01":  "KDB 447498 D04 v01",
		"KDB 447498 and KDB 865664 D02 v01r02":                    "KDB 447498",
		"KDB 447498 D03 v01":                                      "KDB 447498",
		"KDB 680106 D01 Wireless Power Transfer v04":              "KDB 680106 v04",
		"RSS-102, Issue 6":                                        "RSS-102 Issue 6",
		"RSS-102\nIssue 5":                                        "RSS-102 Issue 5",
		"EN IEC 62311:2020":                                       "EN 62311:2020",
		"EN 50663":                                                "EN 50663",
		"AS/NZS 2772.2:2016":                                      "AS/NZS 2772.2:2016",
		"ARPANSA Radiation Protection Series No. 3":               "RPS 3",
		"ARPANSA RPS S-1, as for the Series 4 and other products": "RPS S-1",
	} {
		if got := read(strings.Split(text, "\n")...).Citations; len(got) != 1 || got[0].Text != want {
			t.Errorf("%s: got %+v, want %s", text, got, want)
		}
	}
}

func TestDistances(t *testing.T) {
	mm := func(v *filing.Value) float64 {
		if v == nil {
			return 0
		}
		return v.Base()
	}
	for _, c := range []struct {
		sentence       string
		user, antennas float64
	}{
		{"The manual tells workers to keep 25 cm away, and the public 0.55 m (22 in).", 550, 0},
		{"The two antennas are mounted 35 mm apart.", 0, 35},
		{"Distance between the BLE antenna and the NFC antenna: 1,5 cm", 0, 15},
		{"Keep 20 cm between the antennas and any person.", 200, 0},
		{"Sources are exempt if their radiating structures are 2 cm apart.", 0, 0},
	} {
		if said := read(c.sentence); mm(said.UserDistance) != c.user || mm(said.AntennaSeparation) != c.antennas {
			t.Errorf("%s: %v mm from the user and %v mm between antennas", c.sentence, mm(said.UserDistance), mm(said.AntennaSeparation))
		}
	}
}

func TestVerdictsAheadOfTheRowsConcludeNothing(t *testing.T) {
	said := read("SAR evaluation is required within 20 cm.", "Keep 20 cm away.", "a row", "The device complies.")
	row := filing.Row{Method: rules.MPE, Transmitter: filing.Transmitter{At: filing.Place{Line: 3}}}
	FitToRows(&said, []filing.Row{row}, func(a, b filing.Place) bool { return a.Line < b.Line })
	if len(said.TestingRequired) != 0 || len(said.Complies) != 1 || said.UserDistance != nil {
		t.Errorf("got %+v", said)
	}
}
