package review_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"rfaudit/audit"
	"rfaudit/audit/review"
	"rfaudit/extract"
	"rfaudit/extract/application"
)

// library holds the documents that the examples are made of.
func library(t *testing.T) map[string]string {
	t.Helper()
	archive, err := txtar.ParseFile(filepath.Join("testdata", "documents.txtar"))
	if err != nil {
		t.Fatal(err)
	}
	texts := map[string]string{}
	for _, file := range archive.Files {
		texts[file.Name] = string(file.Data)
	}
	return texts
}

// read takes "name" or "name: old=>new; old=>new", which changes the document's text.
func read(t *testing.T, texts map[string]string, entries ...string) []review.Document {
	t.Helper()
	var documents []review.Document
	for i, entry := range entries {
		name, changes, _ := strings.Cut(entry, ": ")
		text := texts[name]
		for change := range strings.SplitSeq(changes, "; ") {
			if old, changed, isChange := strings.Cut(change, "=>"); isChange {
				if !strings.Contains(text, old) {
					t.Fatalf("%s does not hold %q", name, old)
				}
				text = strings.ReplaceAll(text, old, changed)
			}
		}
		facts, filing, err := extract.ReadFacts(t.Context(), []byte(text), "", extract.Options{NoOCR: true})
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		documents = append(documents, review.NewDocument(fmt.Sprintf("%s-%d.md", name, i), facts, filing, audit.Options{}))
	}
	return documents
}

// examples give each check cases in which it fires, and near ones in which it is quiet. Findings are "severity check".
var examples = []struct {
	name      string
	documents []string
	want      string
}{
	{"a sound device", []string{"mobile", "wifi-report", "manual", "antenna", "grant", "tune-up"}, ""},

	{"a second radio", []string{"mobile", "wifi-report", "lora-report"}, "warning radio-not-evaluated"},
	{"a radio on a grant", []string{"mobile", "grant: 0.0282=>0.0282\n15C  2402.0 - 2480.0  0.002"}, "warning radio-not-evaluated"},
	{"a radio exempt in words", []string{"mobile: It complies.=>The LoRa radio is exempt.", "lora-report"}, ""},
	{"a radio for another market", []string{"mobile", "lora-report: FCC Part 15.249=>ETSI EN 300 220; ANSI C63.10=>the standard; FCC ID: 2ZZZZ-GH4=>"}, "note radio-not-evaluated"},
	{"a row without a mode", []string{"mobile: 802.11b=>All; | 2437 |=>| 2400-2483.5 |", "wifi-report", "ble-report"}, "note radio-not-evaluated"},
	{"a row at a round frequency", []string{"mobile: 802.11b=>Radio; | 2437 |=>| 900 |; | 1.0 |=>| 0.6 |", "lora-report"}, ""},
	{"a cellular row without its band", []string{"mobile: 802.11b=>LTE; | 2437 |=>| 1880 |", "ble-report: 15.247=>24; BLE | 2402=>LTE Band 25 | 1882.5"}, ""},
	{"channels that name no technology", []string{"portable: BLE=>Zigbee", "ble-report: | BLE | 2402 | 3.50 | 30 |=>| Low | 2405 | 3.50 | 30 |\n| High | 2480 | 3.10 | 30 |"}, ""},
	{"a radio in a SAR report", []string{"portable", "ble-report", "wifi-report", "sar-report"}, ""},

	{"a higher average", []string{"mobile", "wifi-report: 14.50=>15.50"}, "warning power-understated"},
	{"an average within rounding", []string{"mobile", "wifi-report: 14.50=>15.04"}, ""},
	{"only a higher peak", []string{"mobile", "wifi-report: Average power=>Peak power; 14.50=>19.00"}, "note power-understated"},
	{"a total against one antenna", []string{"mobile: 802.11b=>802.11b Ant 1", "wifi-report: Average power=>Total MIMO average power; 14.50=>17.50"}, "note power-understated"},
	{"a higher grant", []string{"mobile", "grant: 0.0282=>0.2"}, "note power-understated"},
	{"a higher tune-up", []string{"mobile", "tune-up: 14.0=>15.0"}, "warning power-understated"},
	{"radiated power against conducted", []string{"mobile", "wifi-report: Average power=>Average EIRP; 14.50=>16.90"}, ""},
	{"a higher radiated power", []string{"mobile", "wifi-report: Average power=>Average EIRP; 14.50=>18.00"}, "warning power-understated"},
	{"another regulator's report", []string{"mobile", "wifi-report: FCC Part 15.247=>RSS-247; 14.50=>18.00"}, ""},
	{"a module's power", []string{"mobile: It complies.=>Contains FCC ID: 2YYYY-M1", "wifi-report: 2ZZZZ-GH4=>2YYYY-M1; 14.50=>16.00"}, "warning power-understated"},
	{"a power over the limit", []string{"portable", "ble-report: 3.50=>11.00"}, "error limit-exceeded, warning power-understated"},
	{"a peak over the limit", []string{"portable", "ble-report: Average power=>Peak power; 3.50=>11.00"}, "note power-understated"},
	{"a total over the limit", []string{"pair", "wifi-report: 14.50=>33.50"}, "error limit-exceeded, warning power-understated"},

	{"a higher gain", []string{"mobile", "antenna: | 2.0 |=>| 3.5 |"}, "warning gain-understated"},
	{"a higher gain in another band", []string{"mobile", "antenna: | 1.5 |=>| 6.5 |"}, ""},
	{"a gain that the method does not use", []string{"portable", "antenna: | 2.0 |=>| 3.5 |"}, ""},
	{"a module's antenna", []string{"mobile: It complies.=>Contains FCC ID: 2YYYY-M1", "wifi-report: 2ZZZZ-GH4=>2YYYY-M1; 2.0 dBi=>5.0 dBi"}, ""},
	{"a gain over the limit", []string{"mobile", "antenna: | 2.0 |=>| 24.0 |"}, "error limit-exceeded, warning gain-understated"},

	{"a smaller distance", []string{"mobile", "manual: 20 cm=>10 cm"}, "warning distance-conflict"},
	{"a distance that needs SAR", []string{"mobile", "manual: 20 cm=>5 mm"}, "error limit-exceeded, warning distance-conflict"},
	{"a worn device", []string{"mobile", "manual: Plug it in.=>Wear it on your wrist."}, "error limit-exceeded, warning distance-conflict"},
	{"20 cm in inches", []string{"mobile", "manual: 20 cm=>7.8 inches"}, ""},
	{"less than 5 mm", []string{"portable", "manual: 20 cm=>0 mm"}, ""},
	{"nearer than SAR was measured", []string{"sar-report", "manual: 20 cm=>5 mm"}, "warning distance-conflict"},

	{"a silent manual", []string{"mobile", "manual: at least 20 cm=>a little"}, "warning manual-statement-missing"},
	{"a silent manual of a portable device", []string{"portable", "manual: at least 20 cm=>a little"}, ""},

	{"a wrong number", []string{"mobile: GH4=>GH3", "wifi-report"}, "warning identity-mismatch"},
	{"a number without its hyphen", []string{"mobile: 2ZZZZ-GH4=>2ZZZZGH4", "wifi-report"}, ""},
	{"a module's number", []string{"mobile", "wifi-report: 2ZZZZ-GH4=>2YYYY-M1; Product: Garden hub=>Product: Wi-Fi module"}, ""},

	{"two powers", []string{"portable", "canada"}, "note exhibits-disagree"},
	{"one power", []string{"portable", "canada: 4.5=>4.0; 2.82=>2.51"}, ""},

	{"no exhibit", []string{"lora-report", "manual"}, "warning exhibit-missing"},
	{"measured SAR alone", []string{"sar-report", "wifi-report"}, ""},
}

func TestExamples(t *testing.T) {
	texts, raised := library(t), map[string]bool{}
	for _, example := range examples {
		t.Run(example.name, func(t *testing.T) {
			report := review.Application(read(t, texts, example.documents...), audit.Options{})
			var got, messages []string
			for _, finding := range report.Findings {
				got, messages = append(got, string(finding.Severity)+" "+finding.Check), append(messages, finding.Message)
				if raised[finding.Check] = true; len(finding.Evidence) < 2 && finding.Check != "exhibit-missing" || finding.Clause == "" {
					t.Errorf("%s has evidence %v and clause %q", finding.Check, finding.Evidence, finding.Clause)
				}
			}
			if strings.Join(got, ", ") != example.want || len(report.Unread) > 0 {
				t.Errorf("got %q, want %q\n%s\nunread: %v", got, example.want, strings.Join(messages, "\n"), report.Unread)
			}
		})
	}
	for _, check := range review.Checks() {
		if !raised[check.ID] || slices.Contains([]string{check.Title, check.Explanation, check.Clause, check.Example, check.Remedy}, "") {
			t.Errorf("%s lacks an example or its documentation", check.ID)
		}
	}
}

func TestVerdicts(t *testing.T) {
	texts := library(t)
	broken := review.UnreadableDocument("locked.pdf", errors.New("the PDF is locked"))
	noPower := "wifi-report: | 802.11b | 2412 | 14.50 | 30 |=>; | 802.11b | 2462 | 14.10 | 30 |=>"
	for name, c := range map[string]struct {
		documents []review.Document
		want      audit.Verdict
	}{
		"sound":                       {read(t, texts, "mobile", "wifi-report"), audit.Pass},
		"a warning":                   {read(t, texts, "mobile", "lora-report"), audit.Review},
		"a fault within the exhibit":  {read(t, texts, "mobile: 0.00997=>0.00500"), audit.Review},
		"an error":                    {read(t, texts, "mobile", "manual: 20 cm=>5 mm"), audit.Fail},
		"a broken file":               {append(read(t, texts, "mobile"), broken), audit.Incomplete},
		"only a broken file":          {[]review.Document{broken}, audit.Unreadable},
		"a report without its power":  {read(t, texts, "mobile", noPower), audit.Incomplete},
		"the power in another part":   {read(t, texts, "mobile", noPower, "wifi-report"), audit.Pass},
		"the power in a module's one": {read(t, texts, "mobile", noPower+"; Spurious emissions=>For the power, see the report of the module. Spurious emissions"), audit.Pass},
	} {
		if report := review.Application(c.documents, audit.Options{}); report.Verdict != c.want {
			t.Errorf("%s: %s, want %s; findings %v, unread %v", name, report.Verdict, c.want, report.Findings, report.Unread)
		}
	}
}

func TestAMissingRadioHasItsExposureWorkedOut(t *testing.T) {
	report := review.Application(read(t, library(t), "mobile", "lora-report"), audit.Options{})
	// 92.4 dBuV/m at 3 m is (0.0417 V/m x 3 m)^2 / 30 = 0.521 mW.
	if message := report.Findings[0].Message; !strings.Contains(message, "0.521 mW") || !strings.Contains(message, "1 mW exemption") {
		t.Error(message)
	}
	if radio := report.Radios[0]; radio.Name != "902-928 MHz LoRa" || radio.Evaluated || radio.Measured[0].Value != 92.4 || !slices.Equal(radio.Measured[0].Findings, []int{1}) {
		t.Errorf("%+v", radio)
	}
}

func TestSeveralDevicesAreNamedAndNotCompared(t *testing.T) {
	report := review.Application(read(t, library(t), "mobile", "wifi-report", "portable: 2ZZZZ-GH4=>2XXXX-TAG", "ble-report: 2ZZZZ-GH4=>2XXXX-TAG"), audit.Options{})
	if len(report.Devices) != 2 || len(report.Findings) > 0 || report.Verdict != audit.Incomplete || !strings.Contains(report.Unread[0].Reason, "2XXXX-TAG") {
		t.Errorf("%+v", report)
	}
}

func TestIgnoredChecksDoNotCount(t *testing.T) {
	if report := review.Application(read(t, library(t), "mobile", "lora-report"), audit.Options{Ignore: []string{"radio-not-evaluated"}}); report.Verdict != audit.Pass {
		t.Errorf("%s: %v", report.Verdict, report.Findings)
	}
}

func TestStoredDocumentsGiveTheSameReview(t *testing.T) {
	documents := read(t, library(t), "mobile", "wifi-report: 14.50=>16.00", "lora-report", "manual: 20 cm=>10 cm", "antenna", "grant", "tune-up")
	stored, err := json.Marshal(documents)
	var loaded []review.Document
	if err == nil {
		err = json.Unmarshal(stored, &loaded)
	}
	if err != nil {
		t.Fatal(err)
	}
	first, _ := json.Marshal(review.Application(documents, audit.Options{}))
	second, _ := json.Marshal(review.Application(loaded, audit.Options{}))
	if string(first) != string(second) || loaded[1].Kind != application.TestReport {
		t.Errorf("read:\n%s\nstored:\n%s", first, second)
	}
}

func TestMessagesTellTwoFilesOfOneNameApart(t *testing.T) {
	documents := read(t, library(t), "portable", "canada", "manual")
	documents[0].File, documents[1].File, documents[2].File = "inbox/fcc/exhibit.md", "inbox/ised/exhibit.md", "inbox/fcc/manual.md"
	message := review.Application(documents, audit.Options{}).Findings[0].Message
	if !strings.Contains(message, "(fcc/exhibit.md") || !strings.Contains(message, "(ised/exhibit.md") {
		t.Error(message)
	}
}

func TestAHigherGainHasItsConsequenceWorkedOut(t *testing.T) {
	report := review.Application(read(t, library(t), "mobile", "antenna: | 2.0 |=>| 5.0 |"), audit.Options{})
	// 3 dB more doubles 0.00997 mW/cm2.
	if message := report.Findings[0].Message; !strings.HasSuffix(message, "the row takes 1.99% of its limit.") {
		t.Error(message)
	}
}

func TestDismissingLeavesTheFirstReportAsItWas(t *testing.T) {
	report := review.Application(read(t, library(t), "mobile", "lora-report"), audit.Options{})
	after := report.Dismiss(func(review.Finding) (string, bool) { return "switched off", true })
	if after.Verdict != audit.Pass || len(after.Dismissed) != 1 || after.Dismissed[0].Reason != "switched off" || len(after.Radios[0].Measured[0].Findings) > 0 {
		t.Errorf("%+v", after)
	}
	if len(report.Findings) != 1 || len(report.Radios[0].Measured[0].Findings) != 1 {
		t.Errorf("%+v", report)
	}
}

func TestExhibitsUnderThreeNumbersAreOfSeveralDevices(t *testing.T) {
	entries := []string{"mobile", "wifi-report", "portable: 2ZZZZ-GH4=>2XXXX-TAG", "portable: 2ZZZZ-GH4=>2WWWW-PEN"}
	for count, want := range map[int]int{3: 0, 4: 3} {
		if report := review.Application(read(t, library(t), entries[:count]...), audit.Options{}); len(report.Devices) != want {
			t.Errorf("%d documents give the devices %v, want %d", count, report.Devices, want)
		}
	}
}

func TestAnExcessAtASmallerDistanceNamesItsSource(t *testing.T) {
	report := review.Application(read(t, library(t), "mobile", "manual: 20 cm=>5 mm"), audit.Options{})
	if first := report.Findings[0]; first.Check != "limit-exceeded" || !strings.Contains(first.Message, "allows 5 mm. At 5 mm") {
		t.Errorf("%+v", first)
	}
}
