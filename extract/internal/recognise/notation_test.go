package recognise_test

import "testing"

func TestNotationOfTables(t *testing.T) {
	const densities = "Mode Frequency (MHz) Power (mW) Gain (dBi) Distance (cm) Power density (mW/cm2) Limit (mW/cm2)|"
	checkExhibits(t, []exhibit{
		{"chains in a label", mpe + lines(densities+"802.11ax|(4TX)|2437 100.0 3.0 20 0.03969 1.0|802.11b|(1TX)|2412 50.0 3.0 20 0.01985 1.0"),
			[]string{"label=802.11ax_(4TX) result=0.03969mW/cm2", "label=802.11b_(1TX)"}},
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
