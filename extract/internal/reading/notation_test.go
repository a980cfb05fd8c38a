package reading_test

import (
	"slices"
	"strings"
	"testing"

	"rfaudit/extract/filing"
)

func TestNotationOfTables(t *testing.T) {
	const densities = "Mode Frequency (MHz) Power (mW) Gain (dBi) Distance (cm) Power density (mW/cm2) Limit (mW/cm2)|"
	checkExhibits(t, []exhibit{
		{"chains in a label", mpe + lines(densities+"802.11ax|(4TX)|2437 100.0 3.0 20 0.03969 1.0|802.11b|(1TX)|2412 50.0 3.0 20 0.01985 1.0"),
			[]string{"label=802.11ax_(4TX) result=0.03969mW/cm2", "label=802.11b_(1TX)"}},
		{"a rate in a label", mpe + lines(densities+"BLE|(2Mbps)|2440 10.0 3.0 20 0.00397 1.0|BLE|(1Mbps)|2402 5.0 3.0 20 0.00198 1.0"),
			[]string{"label=BLE_(2Mbps)", "label=BLE_(1Mbps)"}},
		{"four digits of a threshold outweigh the other rows", exclusion + "| Frequency (MHz) | Power (mW) | Distance (mm) | SAR test exclusion threshold (mW) |\n|---|---|---|---|\n" +
			"| 2402 | 2.00 | 5 | 2.788 |\n| 2440 | 2.00 | 5 | 9.60 |\n| 2480 | 2.00 | 5 | 9.53 |", []string{"exempt-sar", "sar-exclusion-power", "sar-exclusion-power"}},
		{"a distance in centimetres and in inches", mpe + "| Frequency (MHz) | EIRP (mW) | Distance (cm) | Distance (in) | Power density (mW/cm2) |\n|---|---|---|---|---|\n| 2412 | 100.0 | 20 | 7.87 | 0.02 |",
			[]string{"d=20cm"}},
		{"the first frequency above its merged label", mpe + "Distance: 20 cm\n" + lines("Frequency|(MHz)|Mode|EIRP|(mW)|Power density|(mW/cm2)|2412|802.11b|100.0 0.01989|2437 90.0 0.01790|2462 80.0 0.01592"),
			[]string{"f=2412MHz result=0.01989mW/cm2", "f=2437MHz", "f=2462MHz"}},
		{"a frequency among the words of a short row", exclusion + "Separation: 5 mm\n" + lines("Mode Frequency (MHz) Power (mW) Result|GFSK 2402 2.00 0.620|BLE (2480MHz) 3.00 0.945|EDR 2441 2.00 0.625"),
			[]string{"f=2402MHz", "f=2480MHz result=0.945", "f=2441MHz"}},
		{"a result for each distance under one heading", exclusion + "| Frequency (MHz) | Power (mW) | Distance (mm) | Exclusion threshold | Distance (mm) | Exclusion threshold |\n|---|---|---|---|---|---|\n" +
			"| 2480 | 4.0 | 5 | 1.26 | 10 | 0.63 |\n| 2402 | 6.0 | 5 | 1.86 | 10 | 0.93 |", []string{"d=5mm result=1.26", "d=10mm result=0.63", "result=1.86", "result=0.93"}},
		{"forms side by side", mpe + lines("Frequency (MHz): 915     Frequency (MHz): 2412|Power (mW): 100     Power (mW): 50|Antenna gain (dBi): 3.0     Antenna gain (dBi): 3.0|"+
			"Distance (cm): 20     Distance (cm): 20|Power density (mW/cm2): 0.0397     Power density (mW/cm2): 0.0198"), []string{"f=915MHz used=100mW", "f=2412MHz used=50mW"}},
		{"a remark between rows", exemption + lines("Mode Frequency (MHz) ERP (mW) Distance (cm) Threshold (mW)|WLAN 2412 50.12 20 768|R > λ/2π|BLE 2402 10.00 20 768"),
			[]string{"f=2412MHz", "f=2402MHz limit=768mW"}},
		{"labels before their columns", mpe + "Distance: 20 cm\n" + lines("Mode|Long range mode|Fast mode|Frequency (MHz)|2412|2437|EIRP (mW)|100.0|90.0|Power density (mW/cm2)|0.01989|0.01790"),
			[]string{"label=Long_range_mode f=2412MHz", "label=Fast_mode"}},
	})
}

func TestNotationOfProse(t *testing.T) {
	const density = "|Distance: 20 cm|Power density: 0.0199 mW/cm2"
	checkExhibits(t, []exhibit{
		{"spaced thousands after a channel", mpe + lines("Highest channel 2 480 MHz|EIRP: 100 mW"+density), []string{"480MHz f=2"}},
		{"a power setting in watts", mpe + lines("Frequency: 2412 MHz|Power setting [W]: 0.1|Antenna gain: 0 dBi"+density), []string{"used=0.1W"}},
		{"power times gain", mpe + lines("Frequency: 2412 MHz|Power: 50 mW|P·G = 100 mW"+density), []string{"eirp=100mW"}},
		{"a subscript run into its symbol", mpe + lines("Frequency: 2412 MHz|EIRPavg = 100 mW"+density), []string{"eirp=100mW"}},
		{"a unit parted at its slash", mpe + lines("Frequency: 2412 MHz|EIRP: 100 mW|Distance: 20 cm|S = 0.0199 mW|cm2"), []string{"result=0.0199mW/cm2"}},
		{"a part number", mpe + lines("Frequency: 2412 MHz|Power: 50 mW|Numeric gain of antenna QX-24-CM: 2.0"+density), []string{"g=2.0"}},
	})
}

func TestConstantsOfFormulasAreNoInputs(t *testing.T) {
	const exempt = "|Frequency: 2480 MHz|Power: 2.00 mW|Pth: 2.72 mW"
	for _, c := range []struct{ name, text, unwanted string }{
		{"the inverse gain of a dipole", exemption + lines("The power stands for the ERP if the antenna gain is 0.61 (numeric) or less.|Distance: 5 mm"+exempt), "g=0.61"},
		{"the knee of the threshold", exemption + lines("The threshold stays the same at a distance beyond 20 cm."+exempt), "d=20cm"},
		{"a square that lost its raising", mpe + lines("Frequency: 2412 MHz|Power: 50 mW|Distance: 20 cm|Numeric gain: 4 r2|Power density: 0.0199 mW/cm2"), "g=4"},
	} {
		t.Run(c.name, func(t *testing.T) {
			rows := read(t, c.text).Rows
			if len(rows) != 1 {
				t.Fatalf("got %d rows, want 1", len(rows))
			}
			if got := describe(rows[0]); strings.Contains(got, " "+c.unwanted) {
				t.Errorf("the row has %s: %s", c.unwanted, got)
			}
		})
	}
}

func TestFiguresThatResembleOthers(t *testing.T) {
	checkExhibits(t, []exhibit{
		{"a density near a limit of another band", mpe + lines("Frequency: 5745 MHz|Power: 400 mW|Numeric gain: 25|Distance: 20 cm|Power density: 0.1991 mW/cm2"), []string{"result=0.1991mW/cm2"}},
		{"an ERP of twenty dBm", exemption + lines("Frequency: 915 MHz|Maximum ERP 20.50 dBm = 0.1122 W|Distance: 0.3 m|Threshold ERP: 1.054 W"), []string{"exempt-mpe used=0.1122W"}},
		{"a bracket that runs over a line", exclusion + lines("The rule gives (4.0 mW / 5 mm) * sqrt(2.480|GHz) = 1.26, which is less than 3.0."), []string{"f=2.480GHz result=1.26"}},
		{"results under the word exposure", exclusion + lines("Mode Frequency|(MHz)|Target Power|W/tolerance|(dBm)|Max power|(dBm)|Max power|(mW)|Distance|(mm)|RF exposure|BLE 2402 2.0 ± 1.0 3.00 2.00 5 0.62|EDR 2480 3.0 ± 1.0 4.00 2.51 5 0.79"),
			[]string{"result=0.62", "result=0.79"}},
		{"heading words run together", canada + lines("Frequency|[MHz]|Distance|[mm]|Powerlimit|[mW]|P max|[dBm] [mW]|2450 10 7.00 5.00 3.16 yes"), []string{"ised-sar limit=7.00mW used=3.16mW"}},
		{"a dash in the place of a unit", mpe + lines("3-1. Zigbee|Frequency 2405 MHz|Power 50 mW|Antenna gain (numeric) 2.000 -|Distance 20 cm|Power density 0.0199 mW/cm2"), []string{"g=2.000 section=Zigbee"}},
		{"a tolerance in the brackets of a label", mpe + lines("Frequency 160 MHz|Max power (rated + 20% tolerance) 12 W|Antenna gain 3 dBi|Minimum safe distance 97.6 cm"), []string{"used=12W tol=none"}},
		{"a margin that equals an exclusion value", canada + lines("Frequency, MHz Separation, mm Output power, dBm Output power, mW Exemption limit, mW Margin, dB|2480 5 5.00 3.16 3.94 0.95"), []string{"ised-sar"}},
		{"a form right under a quoted table", canada + "| Frequency | e.i.r.p. | |\n|---|---|---|\n| below 20 MHz | 1 W | |\n| 6 GHz and above | 5 W | |\n| Radio 1: Zigbee | | |\n" +
			"| Lowest frequency | 2405 | MHz |\n| Maximum e.i.r.p. | 0.05 | W |\n| Distance | 25 | cm |\n| Exemption limit | 2.679 | W |", []string{"ised-eirp f=2405MHz used=0.05W section=Zigbee"}},
	})
}

func TestVerdictWithoutARowIsUnread(t *testing.T) {
	f := read(t, exclusion+"(3.98 mW / 5 mm) x √2.480 = 1.25 < 3.0\n"+lines("Frequency|[MHz]|Distance|[mm]|Obergrenze|[mW]|P max|Exclusion|[dBm] [mW]|2450 10 7.40 5.00 3.16 yes"))
	if len(f.Rows) != 1 || len(f.Unread) != 1 {
		t.Errorf("%d rows and the unread parts %+v, want one of each", len(f.Rows), f.Unread)
	}
}

func TestQuotedExcerptsAreNoRows(t *testing.T) {
	const row = "Frequency: 2480 MHz|Distance: 5 mm|EIRP: 2.5 mW|Exemption limit: 3.94 mW|"
	checkExhibits(t, []exhibit{
		{"three lines of limits", mpe + lines("Frequency (MHz) Occupational limit (mW/cm2) Public limit (mW/cm2)|30-300 1 0.2|300-1,500 f/300 f/1500|1,500-100,000 5 1|"+
			"Frequency: 2412 MHz|EIRP: 100 mW|Distance: 20 cm|Power density: 0.0199 mW/cm2"), []string{"mpe used=100mW"}},
		{"interpolation in brackets", canada + lines(row+"The limit is interpolated in Table 1 (2450 MHz: 4 mW, 3500 MHz: 2 mW)."), []string{"limit=3.94mW"}},
	})
	f := read(t, canada+lines(row+"Frequency (MHz) At a distance of 5 mm At a distance of 10 mm|1900 7 mW 10 mW|2450 4 mW 7 mW"))
	if len(f.Rows) != 1 || slices.ContainsFunc(f.Declarations, func(d filing.Transmitter) bool { return len(d.Powers) > 0 }) {
		t.Errorf("%d rows and the declarations %+v, want one row and no other power", len(f.Rows), f.Declarations)
	}
}

func TestSecondLevelsAndMergedCells(t *testing.T) {
	checkExhibits(t, []exhibit{
		{"a result and a limit under each quantity", mpe + lines("Mode Frequency (MHz) EIRP (W) Distance (m)|Zigbee 2405 0.1000 0.20|WLAN 5180 0.4000 0.20|The results are as follows.|"+
			"Mode Frequency|(MHz)|Power Density (W/m2) E Field (V/m)|Result Limit Result Limit|Zigbee 2405 0.199 10.00 8.66 N/A|WLAN 5180 0.796 10.00 17.32 N/A"),
			[]string{"mpe result=0.199W/m2 limit=10.00W/m2", "result=0.796W/m2"}},
		{"merged gains on a line of their own", mpe + "Distance: 20 cm\n" + lines("Mode|Target Power|W/tolerance|Max tune up|power Antenna Gain Safe|Distance|(cm)|Power Density|(mW/cm2)|(dBm) (dBm) (mW) Log Linear|"+
			"802.11b 15.0 ± 1.0 16.0 39.81|2.00 1.58|2.24 0.0126|802.11g 12.0 ± 1.0 13.0 19.95 1.59 0.0063|802.11n 11.0 ± 1.0 12.0 15.85 1.41 0.0050"),
			[]string{"used=39.81mW g=2.00dBi g=1.58", "g=1.58 result=0.0063mW/cm2", "g=1.58"}},
		{"a remark among series", mpe + lines("Technology GSM 850 LTE FDD 4|Frequency 824.2 1710 MHz|Time slots 2 of 8 8 of 8|Power 500.0 200.0 mW|Antenna gain 2.0 2.0 dBi|Distance 20 20 cm|Power density 0.1577 0.0631 mW/cm2"),
			[]string{"f=824.2MHz used=500.0mW", "f=1710MHz used=200.0mW"}},
		{"a footnote in a label", exclusion + lines("Frequency [MHz] 2480 5240|Power [mW] *1 4 9|Distance [mm] 10 10|Calculated value 0.6 2.1"), []string{"used=4mW", "used=9mW"}},
		{"ranges in brackets", exemption + lines("Mode Conducted Power Range (dBm) EIRP Range (dBm) ERP Range (dBm)|BLE [1.00, 3.00] [1.80, 3.80] [-0.35, 1.65]|The result is as follows.|"+
			"Mode Frequency (MHz) Maximum power (dBm) Maximum power (mW) Distance (mm) Threshold (mW)|BLE 2480 1.65 1.46 5 2.72"), []string{"exempt-sar used=1.46mW"}},
		{"the power with which a row passes", exemption + "| Frequency (MHz) | Conducted (mW) | ERP (mW) | Distance (cm) | Pth (mW) | Verdict |\n|---|---|---|---|---|---|\n| 2480 | 3.98 | 2.00 | 0.5 | 2.72 | Pass |\n\nThe ERP of 2.00 mW is less than 2.72 mW.",
			[]string{"used=2.00mW"}},
		{"the average with which a form passes", "RF exposure\n" + lines("Frequency: 2480 MHz|Conducted power: 30.0 mW|Peak EIRP: 45.0 mW|Duty cycle: 10 %|Time-averaged EIRP: 4.5 mW|Low threshold, 60/f(GHz): 24.19 mW"),
			[]string{"low-threshold used=4.5mW"}},
	})
}

func TestWordsAroundFigures(t *testing.T) {
	checkExhibits(t, []exhibit{
		{"the kind after a conversion", "RF exposure\nAt 2480 MHz the threshold is 60/2.48 = 24.2 mW. With its antenna the radio gives 10.0 dBm, or 10.0 mW eirp.", []string{"low-threshold eirp=10.0mW"}},
		{"a sentence that ends in an abbreviation", canada + "The rule takes the higher of the conducted power and the e.i.r.p. The maximum e.i.r.p. is 1.91 mW. The exemption limit at 2480 MHz and 5 mm is 3.94 mW.",
			[]string{"eirp=1.91mW"}},
		{"ratios that equal densities", mpe + "| Mode | Frequency (MHz) | Power (mW) | Gain (dBi) | Distance (cm) | MPE (mW/cm2) |\n|---|---|---|---|---|---|\n| WLAN | 2412 | 25.12 | 3.0 | 20 | 0.0100 |\n\nMeasured power: 25.3 mW\n\n" +
			"| Mode | MPE ratio Ant 0 | MPE ratio Ant 1 | Sum of MPE ratios | Limit |\n|---|---|---|---|---|\n| WLAN | 0.0100 | 0.0100 | 0.0200 | 1.0 |", []string{"used=25.12mW"}},
		{"a unit that its limit belies", mpe + lines("Frequency: 2437 MHz|EIRP: 200 mW|Distance: 20 cm|Power density = 0.0398 W/m2|Limit at 2437 MHz = 1.0 mW/cm2"), []string{"result=0.0398mW/cm2!W/m2"}},
		{"a constant under a field", mpe + lines("Power density, mW/cm2 = E2/3770|Frequency: 450 MHz|Power: 10 W|Antenna gain: 2.15 dBi|Limit: 0.3 mW/cm2|d = 0.660 metres"), []string{"mpe-distance result=0.660m"}},
		{"another label after a value", mpe + lines("Tx frequency (MHz) 903.5 Antenna gain (dBi) 3.0|Power: 100 mW|Distance: 20 cm|Power density: 0.0397 mW/cm2"), []string{"f=903.5MHz g=3.0dBi"}},
	})
}

func TestHeadingsThatResembleProse(t *testing.T) {
	checkExhibits(t, []exhibit{
		{"distances among the words", mpe + lines("Freq. Power Gain at Ant EIRP at 20 cm at 20 cm|MHz dBm mW dBi dBm mW mW/cm^2 mW/cm^2|5180 17.0 50.1 5 17.0 158.49 0.032 1.000|5240 18.0 63.1 5 18.0 199.53 0.040 1.000"),
			[]string{"mpe g=5dBi eirp=158.49mW conducted=17.0dBm", "result=0.040mW/cm2"}},
		{"points for no unit", exclusion + lines("Freq. Power Dist. Calculated SAR Limit|# Mode MHz dBm mW mm . .|R1 FSK 2405.0 6.0 3.98 5.0 1.23 3.0|R2 FSK 2480.0 7.0 5.01 5.0 1.58 3.0"), []string{"result=1.23", "result=1.58"}},
		{"a title that cites its rule", mpe + lines("EIRP (dBm) Frequency (MHz) Distance (cm) Power density (mW/cm2) Limit (mW/cm2)|27.0 903 20 0.0997 0.602|Canada, RSS-102 Issue 5 Table 4, limit 0.02619 f 0.6834|"+
			"EIRP (dBm) Frequency (MHz) Distance (m) Power density (W/m2) Limit (W/m2)|27.0 903 0.2 0.997 2.74"), []string{"mpe", "ised-mpe"}},
		{"one distance over every column", mpe + "| Mode | Frequency (MHz) | EIRP (mW) |\n|---|---|---|\n| BLE | 2402 | 10.0 |\n| WLAN | 2412 | 100.0 |\n\nThe results:\n\n" +
			"| Mode | Frequency (MHz) | Density at 0.2 m (W/m2) | Limit at 0.2 m (W/m2) | H field at 0.2 m (A/m) |\n|---|---|---|---|---|\n| BLE | 2402 | 0.0199 | 10 | 0.007 |\n| WLAN | 2412 | 0.199 | 10 | 0.023 |",
			[]string{"used=10.0mW", "used=100.0mW"}},
	})
}

func TestFormsAndWorkedLines(t *testing.T) {
	checkExhibits(t, []exhibit{
		{"a table of limits inside a form", mpe + lines("Power 20 W|Coax loss 1 dB Gain - loss 1.303 numeric|Frequency 156 MHz|Frequency range Power density|MHz mW/cm2|30-300 0.2|300-1,500 f/1500|1,500-100,000 1|"+
			"Minimum separation distance 101.8 cm"), []string{"mpe-distance used=20W"}},
		{"forms for two populations", mpe + "| General population | | Occupational | |\n|---|---|---|---|\n| Frequency | 450 MHz | Frequency | 450 MHz |\n| Power | 10 W | Power | 10 W |\n| Antenna gain | 0 dBi | Antenna gain | 0 dBi |\n" +
			"| Limit | 0.30 mW/cm2 | Limit | 1.50 mW/cm2 |\n| Safe distance | 51.5 cm | Safe distance | 23.0 cm |", []string{"result=51.5cm occupational=false", "result=23.0cm occupational=true"}},
		{"a band far above its formula", mpe + lines("The radio works at 2412-2462 MHz.|Its output is given below.|The antenna is a dipole.|It is a mobile device.|The limit is met.|P = 100 mW|G = 2.0|S = 100 * 2.0 / (4π * 20^2) = 0.0398 mW/cm2|"+
			"The radio also works at 5745-5825 MHz.|Its output is given below.|The antenna is a dipole.|It is a mobile device.|The limit is met.|P = 50 mW|G = 2.0|S = 50 * 2.0 / (4π * 20^2) = 0.0199 mW/cm2"),
			[]string{"band=2412-2462MHz", "band=5745-5825MHz"}},
		{"a root written as a half", mpe + lines("Frequency: 450 MHz|EIRP: 10000 mW|Safety distance, r[cm] = (10000/4π(0.3))1/2 = 51.5"), []string{"mpe-distance result=51.5cm"}},
		{"a gain added to a power", "RF exposure\nAt 2475 MHz: 60 / 2.475 = 24.24 mW.\nPT = 9.0 dBm + 1 dBi = 10.0 dBm = 10.00 mW\n10.00 mW < 24.24 mW", []string{"eirp=10.00mW"}},
		{"a tune-up sum in brackets", exemption + lines("1-mW test exemption|Frequency: 315 MHz|Power: 0.200 mW (-9.0 dBm + 2.0 dB tolerance = -7.0 dBm)|Threshold: 1 mW"),
			[]string{"exempt-1mw nominal=-9.0dBm tol=2.0dB maximum=-7.0dBm"}},
	})
}

func TestChannelsAsColumnsOfText(t *testing.T) {
	for name, table := range map[string]string{
		"named by a caption": "2. Measured conducted power (dBm)|Mode 2402 MHz 2441 MHz 2480 MHz|BDR 5.62 6.74 5.88|EDR 3.11 3.79 3.40",
		"two in one column":  "                 Measured power (dBm)|Mode     2402MHz    2440/2441MHz    2480MHz|BDR        5.62         6.74         5.88|EDR        3.11         3.79         3.40",
		"named by a heading": "                 Measured power (dBm)|Mode     2402 MHz     2441 MHz     2480 MHz|BDR        5.62         6.74         5.88|EDR        3.11         3.79         3.40",
	} {
		var got []string
		for _, declared := range read(t, exclusion+lines(table)).Declarations {
			got = append(got, describeTransmitter(declared))
		}
		t.Run(name, func(t *testing.T) {
			checkFields(t, got, []string{"label=BDR f=2402MHz measured=5.62dBm", "f=2441MHz measured=6.74dBm", "f=2480MHz", "label=EDR", "f=2441MHz", "measured=3.40dBm"})
		})
	}
}

func TestQuotedFloorIsNoDistance(t *testing.T) {
	f := read(t, exclusion+"The result is rounded to one decimal, and for a separation < 5 mm, 5 mm goes in the formula.\n(4 mW / 10 mm) x √2.480 = 0.6 < 3.0")
	if len(f.Rows) != 1 || len(f.Declarations) != 0 {
		t.Errorf("%d rows and the declarations %+v, want one row alone", len(f.Rows), f.Declarations)
	}
}

func TestLongerOfTwoPrescribedDistances(t *testing.T) {
	f := read(t, mpe+lines("Frequency: 450 MHz|EIRP: 10 W|Safe distance: 51.5 cm|The manual keeps bystanders 55 cm and operators 25 cm from the antenna."))
	if got := printed(f.Statements.UserDistance); got != "55cm" {
		t.Errorf("the prescribed distance is %s", got)
	}
}

func TestRarerUnitsAndLimits(t *testing.T) {
	checkExhibits(t, []exhibit{
		{"microwatts", mpe + lines("Frequency: 96.1 MHz|EIRP: 800 W|Distance: 18 m|Power density: 19.6 µW/cm²"), []string{"mpe result=19.6uW/cm2"}},
		{"milliwatts per square metre", mpe + lines("Frequency: 2440 MHz|EIRP: 1.0 mW|Distance: 20 cm|Power density: 1.99 mW/m2"), []string{"mpe result=1.99mW/m2"}},
		{"a safe distance again in inches", mpe + "| Antenna | Gain (dBi) | Power (mW) | Safe distance (cm) | Safe distance (in) |\n|---|---|---|---|---|\n| Patch | 14.0 | 316.2 | 25.1 | 9.9 |\n| Dish | 29.0 | 316.2 | 141.4 | 55.7 |",
			[]string{"result=25.1cm", "result=141.4cm"}},
		{"the same under a loose heading", mpe + lines("Antenna|Gain|(dBi)|Power|(mW)|Safe|distance|(cm)|Safe|distance|(in)|Patch 14.0 316.2 25.1 9.9|Dish 29.0 316.2 141.4 55.7"),
			[]string{"f=none result=25.1cm", "result=141.4cm"}},
		{"a limit that opens the next distance", mpe + lines("Frequency: 9410 MHz|EIRP: 100 W|3.1 Workers (occupational limit, 5 mW/cm2)|R = (100000 / (4 π x 5))^½ = 39.9 cm|3.2 Others (general population limit, 1 mW/cm2)|R = (100000 / (4 π x 1))^½ = 89.2 cm"),
			[]string{"result=39.9cm limit=5mW/cm2", "result=89.2cm limit=1mW/cm2"}},
		{"a height beside a distance", mpe + "A person 2 meters tall stands at a distance of 18 m. At 96.1 MHz the EIRP is 800 W, and the power density is 0.0196 mW/cm2.", []string{"d=18m"}},
		{"its power after a second threshold", mpe + lines("Frequency: 2405 MHz|Power: 50 mW|Antenna gain: 3.0 dBi|Distance: 20 cm|Power density: 0.0198 mW/cm2|RSS-102 Issue 5|"+
			"The exemption limit at 2405 MHz is 2.68 W. The e.i.r.p. is 99.8 mW."), []string{"mpe", "ised-eirp used=99.8mW"}},
		{"a threshold with no name", canada + "The e.i.r.p. is 1.00 W at 30 cm. At 902.3 MHz the clause gives 1.37 W.", []string{"ised-eirp used=1.00W limit=1.37W"}},
	})
}

func TestSymbolsAndSharedCells(t *testing.T) {
	checkExhibits(t, []exhibit{
		{"a formula in symbols before its value", exemption + lines("Frequency f: 2480 MHz|Distance R: 0.3 m|Max. ERP: 8.0 dBm ≙ 6.31 mW|Threshold ERP: 19.2 ∙ R² = 1.728 W"),
			[]string{"exempt-mpe erp=6.31mW limit=1.728W"}},
		{"names of powers run together", exemption + "1-mW test exemption\n" + lines("Mode Freq. EIRP (Pk) Tune-up Max Po Max Po Threshold|MHz dBm dB dBm mW mW|ASK 315.00 -11.0 1.0 -10.0 0.100 1.000|FSK 433.92 -7.0 1.0 -6.0 0.251 1.000"),
			[]string{"exempt-1mw used=0.100mW", "used=0.251mW"}},
		{"values that all positions share", exclusion + lines("Frequency (MHz)|2462|Max. power (mW)|50.1|Separation (mm)|60|80|110|Exclusion threshold (mW)|195.6|395.6|695.6"),
			[]string{"f=2462MHz used=50.1mW d=60mm", "used=50.1mW d=80mm", "limit=695.6mW"}},
		{"short rows that lack the same cell", mpe + "Distance: 20 cm\n" + lines("Mode Frequency (MHz) Power (mW) Numeric gain Power density (mW/cm2)|802.11b 2437 50.119 2.089 0.02083|802.11g 2437 31.623 0.01314|BLE 2440 3.162 0.00131"),
			[]string{"used=50.119mW", "used=31.623mW", "used=3.162mW g=2.089"}},
	})
}

func TestShortExhibitWithPowersIsNeverWithoutCalculation(t *testing.T) {
	f := read(t, exemption+strings.Repeat("The housing is grey.\n", 30)+"Output power: 8.0 dBm")
	if len(f.Unread) != 1 {
		t.Errorf("the unread parts are %+v, want the power", f.Unread)
	}
}

func TestToleranceSaidOfFigures(t *testing.T) {
	if f := read(t, exclusion+"The figures are production limits, inclusive of tolerance."); len(f.Statements.TuneUpIncluded) != 1 {
		t.Errorf("the statements are %+v, want one on tune-up", f.Statements)
	}
}

func TestExemptionOfAnotherRegulatorIsNeverPassedOver(t *testing.T) {
	f := read(t, mpe+lines("Frequency: 2405 MHz|EIRP: 100 mW|Distance: 20 cm|Power density: 0.0199 mW/cm2|RSS-102 Issue 5|The e.i.r.p. is 100 mW, and so the device is exempt."))
	if len(f.Rows) != 1 || len(f.Unread) != 1 {
		t.Errorf("%d rows and the unread parts %+v, want one of each", len(f.Rows), f.Unread)
	}
}

func TestDivisorOfAnEstimateIsNoClosingFigure(t *testing.T) {
	for _, quoted := range []string{
		"An estimate is P / d · √f / x, with x = 18.75 for 10-g SAR.",
		"An estimate is P / d · √f / x, where x is 18.75 for 10-g SAR.",
		"An estimate of the 10-g SAR is the result divided by 18.75.",
		"An estimate of the 10-g SAR is the result / 18.75.",
	} {
		f := read(t, exclusion+lines("(4 mW / 5 mm) x √2.480 = 1.3 < 7.5|"+quoted+"|The highest result is 1.3."))
		if closing := f.Statements.Closing; len(closing) != 1 || closing[0].Value.Text != "1.3" {
			t.Errorf("after %q the closing figures are %+v, want 1.3 alone", quoted, closing)
		}
	}
}

func TestFigureThatEqualsTheDivisorOfAnEstimateIsRead(t *testing.T) {
	checkExhibits(t, []exhibit{
		{"a power", exclusion + lines("Frequency: 2480 MHz|Maximum power for SAR exclusion (dBm): 18.75|Distance: 50 mm|Result: 2.36|Limit: 3.0"), []string{"used=18.75dBm result=2.36"}},
		{"a result", exclusion + lines("Frequency: 2440 MHz|Power: 60 mW|Distance: 5 mm|SAR exclusion result: 18.75|Limit: 3.0"), []string{"used=60mW result=18.75"}},
	})
}
