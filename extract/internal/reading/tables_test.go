package reading_test

import (
	"strings"
	"testing"
)

// 2.51/5 x √2.402 = 0.78, 3.16/5 x √2.44 = 0.99 and 3.98/5 x √2.48 = 1.25.
var threeChannels = []string{
	"sar-exclusion f=2402MHz used=2.51mW d=5mm result=0.78 limit=3.0",
	"sar-exclusion f=2440MHz used=3.16mW d=5mm result=0.99 limit=3.0",
	"sar-exclusion f=2480MHz used=3.98mW d=5mm result=1.25 limit=3.0",
}

const alignedTable = `
Mode    Frequency    Tune-up power    Tune-up power    Distance    Result    Limit
        (MHz)        (dBm)            (mW)             (mm)
BLE     2402         4.0              2.51             5           0.78      3.0
BLE     2440         5.0              3.16             5           0.99      3.0
BLE     2480         6.0              3.98             5           1.25      3.0
`

// 100 mW and 63.1 mW of EIRP over 4π(20 cm)² give 0.0199 and 0.0126 mW/cm².
const densityTable = `
| Mode | Frequency (MHz) | Tune-up power (dBm) | Gain (dBi) | Distance (cm) | Power density (mW/cm2) | Limit (mW/cm2) |
|---|---|---|---|---|---|---|
| 802.11b | 2412 | 18.0 | 2.0 | 20 | 0.0199 | 1.0 |
| 802.11a | 5180 | 15.0 | 3.0 | 20 | 0.0126 | 1.0 |
`

var twoDensities = []string{
	"mpe label=802.11b f=2412MHz used=18.0dBm g=2.0dBi d=20cm result=0.0199mW/cm2 limit=1.0mW/cm2",
	"mpe label=802.11a f=5180MHz used=15.0dBm g=3.0dBi d=20cm result=0.0126mW/cm2 limit=1.0mW/cm2",
}

func edited(text string, pairs ...string) string { return strings.NewReplacer(pairs...).Replace(text) }

func TestTableShapes(t *testing.T) {
	checkExhibits(t, []exhibit{
		{"aligned", exclusion + alignedTable, threeChannels},
		{"ruled", mpe + densityTable, twoDensities},
		{"ragged", exclusion + `
Mode Frequency
(MHz)
Tune-up power
(mW)
Distance
(mm) Result Limit
BLE 2402 2.51 5 0.78 3.0
BLE 2440 3.16 5 0.99 3.0
BLE 2480 3.98 5 1.25 3.0
`, threeChannels},
		{"one cell on each line", exclusion + edited(`
Mode;Frequency (MHz);Tune-up power (mW);Distance (mm);Result;Limit
BLE;2402;2.51;5;0.78;3.0
BLE;2440;3.16;5;0.99;3.0
BLE;2480;3.98;5;1.25;3.0
`, ";", "\n"), threeChannels},
		{"transposed", exclusion + `
Frequency (MHz)       2402    2440    2480
Tune-up power (mW)    2.51    3.16    3.98
Distance (mm)         5       5       5
Result                0.78    0.99    1.25
Limit                 3.0     3.0     3.0
`, threeChannels},
		{"transposed with a column of units", exclusion + `
| Item | Low | Mid | High | Unit |
|---|---|---|---|---|
| Frequency | 2402 | 2440 | 2480 | MHz |
| Tune-up power | 2.51 | 3.16 | 3.98 | mW |
| Distance | 5 | 5 | 5 | mm |
| Result | 0.78 | 0.99 | 1.25 | |
| Limit | 3.0 | 3.0 | 3.0 | |
`, threeChannels},
		{"continued on the next page", exclusion + edited(alignedTable, "BLE     2480", "\nPage 1 of 2\n\fAcorn Test House\n\nBLE     2480"), threeChannels},
		{"merged cells", exclusion + `
Mode    Frequency (MHz)    Tune-up power (mW)    Distance (mm)    Result    Limit
        2402               2.51                                   0.78
BLE     2440               3.16                  5                0.99      3.0
        2480               3.98                                   1.25
`, threeChannels},
		{"units in the cells", exclusion + `
Channel     Power       Separation    Value    Threshold
2402 MHz    2.51 mW     5 mm          0.78     3.0
2440 MHz    3.16 mW     5 mm          0.99     3.0
2480 MHz    3.98 mW     5 mm          1.25     3.0
`, threeChannels},
		{"columns in reverse", exclusion + `
Limit    Result    Distance (mm)    Power (mW)    Frequency (MHz)
3.0      0.78      5                2.51          2402
3.0      0.99      5                3.16          2440
3.0      1.25      5                3.98          2480
`, threeChannels},
		{"decimal commas", mpe + edited(densityTable, ".0", ",0"), []string{
			"mpe used=18,0dBm g=2,0dBi result=0,0199mW/cm2", "mpe used=15,0dBm g=3,0dBi result=0,0126mW/cm2"}},
		{"exponents", mpe + edited(densityTable, "0.0199", "1.99E-02", "0.0126", "1.26 x 10^-2"), []string{
			"mpe result=1.99E-02mW/cm2", "mpe f=5180MHz used=15.0dBm limit=1.0mW/cm2"}},
		{"frequency ranges", mpe + edited(densityTable, "2412", "2412-2462", "5180", "5180 ~ 5240"), []string{
			"mpe f=none band=2412-2462MHz", "mpe f=none band=5180-5240MHz"}},
		{"section rows", exclusion + `
Frequency (MHz)    Tune-up power (mW)    Distance (mm)    Result    Limit
Bluetooth LE
2402               2.51                  5                0.78      3.0
2480               3.98                  5                1.25      3.0
802.11b
2412               7.94                  5                2.47      3.0
`, []string{"f=2402MHz section=Bluetooth_LE|label=Bluetooth_LE", "f=2480MHz section=Bluetooth_LE|label=Bluetooth_LE", "f=2412MHz section=802.11b|label=802.11b"}},
	})
}

func TestColumnRoles(t *testing.T) {
	checkExhibits(t, []exhibit{
		{"measured, nominal and maximum power", exclusion + `
| Channel | Frequency (GHz) | Measured power (dBm) | Tune-up (dBm) | Max. tune-up (dBm) | Max. tune-up (mW) | Distance (mm) | Result | Limit |
|---|---|---|---|---|---|---|---|---|
| 0 | 2.402 | 3.41 | 3±1 | 4 | 2.51 | 5 | 0.78 | 3.0 |
| 39 | 2.480 | 5.27 | 5±1 | 6 | 3.98 | 5 | 1.25 | 3.0 |
`, []string{"ch=0 f=2.402GHz measured=3.41dBm nominal=3dBm maximum=4dBm used=2.51mW", "ch=39 f=2.480GHz measured=5.27dBm nominal=5dBm maximum=6dBm used=3.98mW"}},
		{"a maximum that is not printed", exclusion + `
Frequency (MHz)    Tune-up power (dBm)    Distance (mm)    Result    Limit
2402               3±1                    5                0.78      3.0
2480               5±1                    5                1.25      3.0
`, []string{"nominal=3dBm used=4dBm", "nominal=5dBm used=6dBm"}},
		{"gain in dBi and numeric", mpe + `
Frequency (MHz)    Power (dBm)    Power (mW)    Gain (dBi)    Gain (numeric)    R (cm)    S (mW/cm2)    Limit (mW/cm2)
2412               18.0           63.10         2.0           1.58              20        0.0199        1.0
2462               17.0           50.12         2.0           1.58              20        0.0158        1.0
`, []string{"mpe used=63.10mW g=2.0dBi g=1.58 d=20cm", "mpe used=50.12mW g=2.0dBi g=1.58 d=20cm"}},
		{"cable loss and duty cycle", mpe + `
Frequency (MHz)    Power (dBm)    Cable loss (dB)    Gain (dBi)    Duty cycle (%)    Distance (cm)    Power density (mW/cm2)    Limit (mW/cm2)
915                30.0           1.0                4.0           50                20               0.198                     0.61
`, []string{"mpe used=30.0dBm loss=1.0dB g=4.0dBi duty=50% result=0.198mW/cm2 limit=0.61mW/cm2"}},
		{"a total over two ports", mpe + `
Mode       Frequency (MHz)    Ant 1 (dBm)    Ant 2 (dBm)    Total power (dBm)    Gain (dBi)    Distance (cm)    Power density (mW/cm2)    Limit (mW/cm2)
802.11n    2412               15.0           15.0           18.01                2.0           20               0.0199                    1.0
802.11n    2462               14.0           14.0           17.01                2.0           20               0.0158                    1.0
`, []string{"mpe used=18.01dBm p=15.0dBm", "mpe used=17.01dBm p=14.0dBm"}},
		{"a result beside a power threshold", exclusion + `
Frequency (MHz)    Power (mW)    Distance (mm)    Threshold (mW)    Result    Limit
2480               3.98          5                9.53              1.25      3.0
`, []string{"sar-exclusion used=3.98mW result=1.25 limit=3.0"}},
		{"extremity", exclusion + `
The device is worn on the wrist.

Frequency (MHz)    Power (mW)    Distance (mm)    Result    10-g extremity limit
2480               15.85         5                4.99      7.5
`, []string{"sar-exclusion limit=7.5 extremity=true"}},
		{"an excess that the filing admits", exclusion + `
Frequency (MHz)    Power (mW)    Distance (mm)    Result    Limit    SAR test required
2402               2.51          5                0.78      3.0      No
2480               15.85         5                4.99      3.0      Yes
`, []string{"admits=false", "admits=true extremity=false"}},
	})
}

func TestMethods(t *testing.T) {
	threshold := func(distanceUnit, power, row string) string {
		return "\n| Frequency (MHz) | Distance (" + distanceUnit + ") | " + power + " (mW) | Threshold (mW) |\n|---|---|---|---|\n| " + edited(row, " ", " | ") + " |\n"
	}
	checkExhibits(t, []exhibit{
		{"3.0 x 5 mm / √f", exclusion + threshold("mm", "Tune-up power", "2480 5 3.98 9.53"), []string{"sar-exclusion-power used=3.98mW limit=9.53mW result=none"}},
		{"Pth", exemption + threshold("mm", "Tune-up power", "2480 5 2.00 2.72"), []string{"exempt-sar used=2.00mW limit=2.72mW"}},
		{"19.2 R²", exemption + threshold("m", "ERP", "2412 0.2 61.0 768"), []string{"exempt-mpe erp=61.0mW d=0.2m limit=768mW"}},
		{"1 mW", exemption + threshold("mm", "Tune-up power", "2480 5 0.63 1"), []string{"exempt-1mw used=0.63mW limit=1mW"}},
		{"the RSS-102 table", canada + threshold("mm", "EIRP", "2450 5 2.51 4"), []string{"ised-sar used=2.51mW limit=4mW"}},
		{"the RSS-102 e.i.r.p. formula", canada + threshold("cm", "EIRP", "2412 25 100.0 2684"), []string{"ised-eirp eirp=100.0mW limit=2684mW"}},
		{"EN 62479", "RF exposure assessment under EN 62479:2010.\n" + threshold("mm", "EIRP", "2480 5 3.98 20"), []string{"eu-low-power used=3.98mW limit=20mW"}},
		{"EN 62311 in volts per metre", `RF exposure assessment under EN 62311:2008.

Frequency (MHz)    EIRP (mW)    Distance (m)    E-field (V/m)    Limit (V/m)
2412               100.0        0.2             8.66             61
`, []string{"eu-mpe used=100.0mW result=8.66V/m limit=61V/m"}},
		{"safe distances", mpe + `
Frequency (MHz)    Power (dBm)    Gain (dBi)    Limit (mW/cm2)    Safe distance (cm)
450                37.0           6.0           0.300             72.8
470                37.0           6.0           0.313             71.2
`, []string{"mpe-distance f=450MHz result=72.8cm limit=0.300mW/cm2", "mpe-distance f=470MHz result=71.2cm"}},
		{"occupational exposure", mpe + `
The station is for occupational, controlled use.

Frequency (MHz)    Power (dBm)    Gain (dBi)    Distance (cm)    Power density (mW/cm2)    Limit (mW/cm2)
450                37.0           6.0           50               0.635                     1.5
`, []string{"mpe occupational=true"}},
		{"FCC and ISED side by side", `RF exposure under 47 CFR 1.1310 and RSS-102 Issue 5.

| Frequency (MHz) | EIRP (mW) | Distance (cm) | FCC density (mW/cm2) | FCC limit (mW/cm2) | ISED density (W/m2) | ISED limit (W/m2) |
|---|---|---|---|---|---|---|
| 2412 | 100.0 | 20 | 0.0199 | 1.0 | 0.199 | 5.37 |
`, []string{"mpe result=0.0199mW/cm2 limit=1.0mW/cm2", "ised-mpe result=0.199W/m2 limit=5.37W/m2"}},
		{"one density against two limits", `RF exposure under 47 CFR 1.1310 and RSS-102 Issue 5.

Frequency (MHz)    EIRP (mW)    Distance (cm)    Power density (mW/cm2)    FCC limit (mW/cm2)    ISED limit (mW/cm2)
2412               100.0        20               0.0199                    1.0                   0.537
`, []string{"mpe limit=1.0mW/cm2", "ised-mpe result=0.0199mW/cm2 limit=0.537mW/cm2"}},
		{"a limit copied from another regulator", mpe + edited(densityTable, "Limit (", "FCC limit (", "0.0199 | 1.0", "0.0199 | 0.537", "0.0126 | 1.0", "0.0126 | 0.905"),
			[]string{"mpe limit=0.537mW/cm2", "mpe limit=0.905mW/cm2"}},
	})
}

func TestMisprintsAreReadByTheValues(t *testing.T) {
	checkExhibits(t, []exhibit{
		{"MHz headed as GHz", exclusion + edited(alignedTable, "(MHz)", "(GHz)"), []string{"f=2402MHz!GHz", "f=2440MHz!GHz", "f=2480MHz!GHz"}},
		{"dBm and mW swapped", exclusion + edited(alignedTable, "(dBm)", "(mW) ", "(mW) ", "(dBm)"), []string{
			"used=2.51mW!dBm|used=2.51mW", "used=3.16mW!dBm|used=3.16mW", "used=3.98mW!dBm|used=3.98mW"}},
		{"result and limit swapped", exclusion + edited(alignedTable, "Result    Limit", "Limit     Result"), threeChannels},
		{"density and limit swapped", mpe + edited(densityTable, "Power density", "Limit", "Limit", "Power density"), twoDensities},
		{"cm headed as mm", mpe + edited(densityTable, "(cm)", "(mm)"), []string{"d=20cm!mm", "d=20cm!mm"}},
	})
}

// Another reading of the columns would make each of these results right, and hide the lab's slip.
func TestSlipsAreNotExplainedAway(t *testing.T) {
	checkExhibits(t, []exhibit{
		{"dBm put in as mW", exclusion + `
Frequency (MHz)    Tune-up power (dBm)    Distance (mm)    Result    Limit
2412               9.5                    5                2.95      3.0
2462               9.0                    5                2.82      3.0
`, []string{"used=9.5dBm result=2.95", "used=9.0dBm result=2.82"}},
		{"dBm put in as mW beside the right mW", exclusion + edited(alignedTable, "0.78", "1.24", "0.99", "1.56", "1.25", "1.89"), []string{
			"p=4.0dBm p=2.51mW result=1.24", "p=5.0dBm p=3.16mW result=1.56", "p=6.0dBm p=3.98mW result=1.89"}},
		{"gain left out", mpe + edited(densityTable, "0.0199", "0.0126", "0.0126", "0.0063"), []string{
			"conducted=18.0dBm g=2.0dBi result=0.0126mW/cm2", "conducted=15.0dBm g=3.0dBi result=0.0063mW/cm2"}},
		{"dBi put in as numeric gain", mpe + edited(densityTable, "0.0199", "0.0251", "0.0126", "0.0189"), []string{"g=2.0dBi", "g=3.0dBi"}},
		{"results ten times too low", mpe + edited(densityTable, "0.0199", "0.00199", "0.0126", "0.00126"), []string{
			"d=20cm used=18.0dBm result=0.00199mW/cm2", "d=20cm used=15.0dBm result=0.00126mW/cm2"}},
		{"results ten times too high", mpe + edited(densityTable, "0.0199", "0.199", "0.0126", "0.126"), []string{
			"mpe result=0.199mW/cm2", "mpe result=0.126mW/cm2"}},
		{"results for 10 mm", exclusion + "The headset is tested at a distance of 10 mm.\n" + edited(alignedTable, "0.78", "0.39", "0.99", "0.49", "1.25", "0.63"), []string{
			"d=5mm result=0.39", "d=5mm result=0.49", "d=5mm result=0.63"}},
		{"one wrong row among right ones", exclusion + edited(alignedTable, "0.99", "0.59"), []string{
			threeChannels[0], "f=2440MHz used=3.16mW d=5mm result=0.59", threeChannels[2]}},
		{"one mistyped frequency", exclusion + edited(alignedTable, "2440", "2940"), []string{threeChannels[0], "f=2940MHz result=0.99", threeChannels[2]}},
		{"measured power used for the maximum", exclusion + `
Frequency (MHz)    Measured power (mW)    Max. tune-up power (mW)    Distance (mm)    Result    Limit
2402               2.19                   2.51                       5                0.68      3.0
2480               3.37                   3.98                       5                1.06      3.0
`, []string{"used=2.19mW measured=2.19mW maximum=2.51mW", "used=3.37mW measured=3.37mW maximum=3.98mW"}},
	})
}
