package reading_test

import (
	"strings"
	"testing"
)

// lines parts a text at each bar, as an extractor parts a page.
func lines(text string) string { return strings.ReplaceAll(text, "|", "\n") }

func TestCellsPartedOverLines(t *testing.T) {
	const densities = "Mode|Frequency|(MHz)|Power|(mW)|Gain|(dBi)|Distance|(cm)|Power density|(mW/cm|2|)|"
	checkExhibits(t, []exhibit{
		{"a square on its own line", mpe + lines(densities+"BLE 2440 10.0 3.0 20 0.00397|Zigbee 2405 20.0 3.0 20 0.00794"),
			[]string{"mpe used=10.0mW g=3.0dBi result=0.00397mW/cm2", "used=20.0mW"}},
		{"the name of a band", mpe + lines(densities+"BLE 2440 10.0 3.0 20 0.00397|WLAN 2.4|GHz|2412 50.0 3.0 20 0.01985|WLAN 5|GHz|5180 40.0 3.0 20 0.01588"),
			[]string{"f=2440MHz", "f=2412MHz used=50.0mW", "f=5180MHz used=40.0mW"}},
		{"a tolerance", exclusion + lines("Mode Frequency (MHz) Tune-up (dBm) Max. power (mW) Distance (mm) Result|BLE 2402 3.0 ±|1.0 2.51 5 0.778|BLE 2480 2.0 ±|1.0 2.00 5 0.630"),
			[]string{"nominal=3.0dBm tol=1.0dB used=2.51mW", "nominal=2.0dBm used=2.00mW"}},
		{"a channel with its frequency", exclusion + "Separation: 5 mm\n" + lines("Channel|Tune-up|(dBm)|Max. power|(mW)|Calculated|value|Lowest|(2402MHz)|4±1 3.16 0.980|Highest|(2480MHz)|3±1 2.51 0.791"),
			[]string{"f=2402MHz result=0.980", "f=2480MHz result=0.791"}},
		{"merged cells before their positions", exclusion + lines("Radio Frequency (MHz) Power (dBm) Power (mW) Position Distance (mm) Threshold (mW) SAR required|"+
			"BLE 2480 7.0 5|Left 60 195 No|Right 100 595 No"), []string{"f=2480MHz d=60mm limit=195mW", "f=2480MHz d=100mm limit=595mW"}},
		{"a distance in the heading", mpe + "Antenna gain: 3 dBi\n" + lines("Channel|Frequency|(MHz)|Power|(mW)|Power density at R = 20 cm|(mW/cm2)|1 2412 50.0 0.01985|11 2462 40.0 0.01588"),
			[]string{"ch=1 d=20cm", "ch=11 d=20cm"}},
		{"the unit after its number", mpe + lines("Frequency:|160|MHz|Power:|10.0|W|Antenna gain:|3.0|dBi|Minimum safe distance:|89.1|cm"), []string{"mpe-distance used=10.0W"}},
	})
}

func TestNumbersInNames(t *testing.T) {
	const heading = "Mode Frequency (MHz) Power (mW) Distance (mm) Result\nGFSK 2402 2.0 5 0.62\n"
	var exhibits []exhibit
	for _, name := range []string{"8-DPSK", "8 DPSK", "16-QAM", "BLE ch 39", "Sector 60°"} {
		exhibits = append(exhibits, exhibit{name, exclusion + heading + name + " 2480 3.0 5 0.94", []string{"f=2402MHz ch=none", "f=2480MHz used=3.0mW result=0.94"}})
	}
	checkExhibits(t, exhibits)
}

func TestTransposedTablesOfText(t *testing.T) {
	want := []string{"mpe f=915MHz used=100mW result=0.0397mW/cm2", "mpe f=2412MHz used=50mW result=0.0198mW/cm2"}
	checkExhibits(t, []exhibit{
		{"units last", mpe + lines("Frequency 915 2412 MHz|Power 100 50 mW|Antenna gain 3.0 3.0 dBi|Distance 20 20 cm|Power density 0.0397 0.0198 mW/cm2"), want},
		{"units first, one of them a dash", mpe + lines("Frequency MHz 915 2412|Power mW 100 50|Numeric gain - 1.995 1.995|Distance cm 20 20|Power density mW/cm² 0.0397 0.0198"), want},
		{"a cell to a line, units last", mpe + lines("Frequency|915|2412|MHz|Power|100|50|mW|Antenna gain|3.0|3.0|dBi|Distance|20|20|cm|Power density|0.0397|0.0198|mW/cm2"), want},
		{"a total below", mpe + lines("Frequency (MHz) 915 2412|Power (mW) 100 50|Antenna gain (dBi) 3.0 3.0|Distance (cm) 20 20|Power density (mW/cm2) 0.0397 0.0198|"+
			"Combined power density 0.0595 mW/cm2"), want},
		{"several distances", exclusion + lines("Frequency (MHz)|2480|5240|Power (mW)|4|3|Separation distance (mm)|5|5|Calculated value|1.3|1.4|Separation distance (mm)|10|10|Calculated value|0.6|0.7"),
			[]string{"d=5mm result=1.3", "d=10mm result=0.6", "d=5mm result=1.4", "d=10mm result=0.7"}},
	})
}

func TestLooseHeadings(t *testing.T) {
	checkExhibits(t, []exhibit{
		{"names run together over a line of units", exemption + lines("Radio Frequency Min. Distance Max. ERP Exposure Limit|(MHz) (cm) (dBm) (mW) (mW)|BLE 2402 20 10.00 10.00 768.00|WLAN 2412 20 17.00 50.12 768.00"),
			[]string{"exempt-mpe d=20cm used=10.00mW limit=768.00mW", "used=50.12mW"}},
		{"a second level with words", exemption + lines("Frequency|(MHz)|Distance|(mm)|Conducted Power|Antenna Gain|(dBi)|ERP|(dBm)|Greater of power or ERP|(mW)|Pth|(mW)|Tune-up|(dBm)|Maximum|(dBm)|"+
			"BLE 2480 10 4.0±1.0 5.0 1.15 4.00 3.16 10.17|SRD 2480 10 1.0±1.0 2.0 1.15 1.00 1.58 10.17"), []string{"exempt-sar used=3.16mW limit=10.17mW", "used=1.58mW"}},
		{"a ratio that mostly equals the density", mpe + "Distance: 20 cm\n" + lines("Band Frequency|(MHz)|EIRP|(mW)|Test result|(mW/cm2)|Limit value|(mW/cm2)|MPE|ratio|"+
			"B2 1850 500.0 0.0995 1.0000 0.0995|B4 1710 400.0 0.0796 1.0000 0.0796|B5 825 300.0 0.0597 0.5500 0.1085"), []string{"ratio=0.0995", "ratio=0.0796", "result=0.0597mW/cm2 ratio=0.1085"}},
		{"units squeezed to the left", exemption + `
                                     ERP
Mode      Frequency (MHz)     (dBm) (mW)                Distance (cm)     Pth (mW)
BLE            2402            3.00           2.00           0.5            2.79
BLE            2480            2.00           1.58           0.5            2.72
`, []string{"exempt-sar erp=2.00mW", "erp=1.58mW"}},
	})
}

func TestLabelsOfProse(t *testing.T) {
	checkExhibits(t, []exhibit{
		{"the 60 of 60/f", "RF exposure at 2480 MHz\nThe output power 3.2 mW is lower than the threshold: 60/f(GHz)=60/2.480=24.19mW", []string{"low-threshold used=3.2mW limit=24.19mW"}},
		{"figures in a label's brackets", mpe + "Frequency: 160 MHz\nMaximum power (10 W rated, +20% tolerance): 12.0 W\nAntenna gain: 3 dBi\nMinimum safe distance: 97.6 cm", []string{"used=12.0W tol=none"}},
		{"a threshold on the way", exclusion + "The reader works at 13.56 MHz and 10 mm.\nThreshold at 50 mm: 3.0 x 50 / √0.1 = 474.3 mW\nThreshold: 474.3 x [1 + log(100/13.56)] / 2 = 443 mW\nPower: 90 mW < 443 mW",
			[]string{"used=90mW limit=443mW d=10mm"}},
		{"a channel beside its band", mpe + "We calculate for 2437 MHz, in the band 2412 - 2462 MHz.\n| Power (mW) | Gain (dBi) | Safe distance (cm) |\n|---|---|---|\n| 500 | 6 | 12.6 |\n| 250 | 12 | 17.8 |",
			[]string{"f=2437MHz", "f=2437MHz"}},
		{"a ratio closes its own block", mpe + "Frequency: 2405 MHz\nEIRP: 100 mW\nDistance: 20 cm\nPower density: 0.0199 mW/cm2\nMinimum distance: 2.8 cm\nFraction of limit: 0.020\n" +
			"Frequency: 5180 MHz\nEIRP: 200 mW\nDistance: 20 cm\nPower density: 0.0398 mW/cm2", []string{"f=2405MHz", "f=5180MHz ratio=none"}},
		{"points beside decimal commas", "EN 62311 at 0,2 m; the limits are 0,073 A/m, 0,16 A/m and 0,20 uT.\n| Frequency (MHz) | Power (W) | Gain (numeric) | E (V/m) |\n|---|---|---|---|\n| 2412 | 0.05 | 1.585 | 7.71 |",
			[]string{"eu-mpe g=1.585 result=7.71V/m"}},
		{"decimals in groups with no unit", mpe + "Frequency: 2412 MHz\nPower: 50 mW\nS = 50 * 2 / (4 * 3.14 * 20²) = 0.019 9", []string{"mpe used=50mW 9mW/cm2"}},
	})
}

func TestSumOfNamedShares(t *testing.T) {
	f := read(t, mpe+"| Mode | Frequency (MHz) | EIRP (mW) | Distance (cm) | Power density (mW/cm2) |\n|---|---|---|---|---|\n| BLE | 2440 | 10 | 20 | 0.0020 |\n| WLAN | 2412 | 100 | 20 | 0.0199 |\n\n"+
		"Simultaneous: BLE (0.0020/1.0) + WLAN (0.0199/1.0) = 0.0219 < 1")
	if len(f.Rows) != 2 || len(f.Sums) != 1 || len(f.Sums[0].Terms) != 2 {
		t.Errorf("%d rows and the sums %+v, want two rows and one sum of two terms", len(f.Rows), f.Sums)
	}
}

func TestTuneUpOfSeveralChannelsInALine(t *testing.T) {
	for name, table := range map[string]string{
		"stacked":    "Mode Frequency (MHz) Tune-up (dBm)|BLE 2402 2440 2480 5±1 5±1 4±1",
		"by channel": "Mode|Target (dBm)|Tolerance ±(dB)|Low CH Middle CH High CH|BLE 5.0 5.0 4.0 1.0|EDR 5.0 5.0 4.0 1.0",
	} {
		declared := read(t, exclusion+lines(table)).Declarations
		if len(declared) < 3 || len(declared[2].Powers) != 1 || declared[2].Powers[0].Number != 4 || declared[2].Tolerance == nil {
			t.Errorf("%s: the declarations are %+v, want 4 dBm and a tolerance for the third channel", name, declared)
		}
	}
}

func TestQuotedFiguresAreNoFacts(t *testing.T) {
	for name, quoted := range map[string]string{
		"a line of thresholds": "MHz 50 60 70 80 90 mm|2450 96 196 296 396 496 mW",
		"Pth":                  "ERP20 cm (mW) = {|2040f 0.3 GHz ≤ f < 1.5 GHz|3060 1.5 GHz ≤ f ≤ 6 GHz",
		"contents":             "2.4 Calculation result .................... 4",
	} {
		f := read(t, exclusion+lines(quoted)+"\n\n(3.98 mW / 5 mm) x √2.480 = 1.25 < 3.0")
		if len(f.Rows) != 1 || len(f.Declarations) != 0 || len(f.Unread) != 0 {
			t.Errorf("%s: %d rows, declarations %+v, unread %+v; want one row and nothing else", name, len(f.Rows), f.Declarations, f.Unread)
		}
	}
}
