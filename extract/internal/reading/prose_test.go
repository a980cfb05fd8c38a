package reading_test

import (
	"slices"
	"strings"
	"testing"
)

func TestEquations(t *testing.T) {
	checkExhibits(t, []exhibit{
		{"with units", exclusion + "(3.98 mW / 5 mm) x √2.480 GHz = 1.25 < 3.0", []string{"sar-exclusion used=3.98mW d=5mm f=2.480GHz result=1.25 limit=3.0"}},
		{"bare", exclusion + "Result = 3.98/5*sqrt(2.48) = 1.25 ≤ 3.0", []string{"sar-exclusion used=3.98mW d=5mm f=2.48GHz result=1.25 limit=3.0"}},
		{"root first", exclusion + "Result = √2.48 × 3.98 / 5 = 1.25 < 3.0", []string{"used=3.98mW d=5mm f=2.48GHz result=1.25"}},
		{"root as a power", exclusion + "[(3.98 mW)/(5 mm)] · (2.48)^0.5 = 1.25 < 3.0", []string{"used=3.98mW d=5mm f=2.48GHz result=1.25"}},
		{"over two lines", exclusion + "(3.98 mW / 5 mm) x √2.480 GHz\n= 1.25 < 3.0", []string{"used=3.98mW result=1.25"}},
		{"a wrong result", exclusion + "(3.98 mW / 5 mm) x √2.480 GHz = 0.125 < 3.0", []string{"used=3.98mW d=5mm result=0.125"}},
		{"one for each radio", exclusion + "BLE: (3.98 mW / 5 mm) x √2.480 = 1.25 < 3.0\nWLAN: (7.94 mW / 5 mm) x √2.412 = 2.47 < 3.0", []string{
			"label=BLE used=3.98mW result=1.25 line=3", "label=WLAN used=7.94mW result=2.47 line=4"}},
		{"power density", mpe + "The frequency is 2412 MHz.\nS = 63.1 x 1.58 / (4 x π x 20^2) = 0.0198 mW/cm2", []string{"mpe f=2412MHz used=63.1mW g=1.58 d=20cm result=0.0198mW/cm2"}},
		{"power density with π written out", mpe + "The frequency is 2412 MHz.\nS = 100 / (4 * 3.14 * 20 * 20) = 0.0199 mW/cm2", []string{"mpe used=100mW d=20cm result=0.0199mW/cm2"}},
		{"safe distance", mpe + "The frequency is 450 MHz and the EIRP is 19953 mW.\nR = √(19953 / (4 x π x 0.3)) = 72.8 cm", []string{"mpe-distance f=450MHz used=19953mW result=72.8cm"}},
	})
}

func TestLabelledLinesInAnyOrder(t *testing.T) {
	lines := []string{"Frequency: 2412 MHz", "Tune-up power: 18.0 dBm", "Antenna gain: 2.0 dBi", "Distance: 20 cm", "Power density: 0.0199 mW/cm2", "Limit: 1.0 mW/cm2"}
	other := strings.NewReplacer("2412", "5180", "18.0", "15.0", "2.0", "3.0", "0.0199", "0.0126")
	var exhibits []exhibit
	for range 2 {
		for first := range lines {
			block := strings.Join(slices.Concat(lines[first:], lines[:first]), "\n")
			exhibits = append(exhibits, exhibit{lines[first] + " then " + lines[(first+1)%len(lines)], mpe + "\nMode: 802.11b\n" + block + "\n\nMode: 802.11a\n" + other.Replace(block), []string{
				strings.Replace(twoDensities[0], "label=802.11b", "", 1), strings.Replace(twoDensities[1], "label=802.11a", "", 1)}})
		}
		slices.Reverse(lines)
	}
	checkExhibits(t, exhibits)
}

func TestLabelledBlocks(t *testing.T) {
	checkExhibits(t, []exhibit{
		{"units in the labels", exclusion + "\nFrequency (MHz): 2480\nMax. power (mW): 3.98\nDistance (mm): 5\nResult: 1.25\nLimit: 3.0", threeChannels[2:]},
		{"no colons", mpe + `
Output power               18.0 dBm
Output power               63.10 mW
Antenna gain               2.0 dBi
Prediction distance        20 cm
Prediction frequency       2412 MHz
MPE limit                  1.0 mW/cm2
Power density              0.0199 mW/cm2
`, []string{"mpe f=2412MHz used=63.10mW g=2.0dBi d=20cm result=0.0199mW/cm2 limit=1.0mW/cm2"}},
		{"a table of two columns", exclusion + "\n| Item | Value |\n|---|---|\n| Frequency | 2480 MHz |\n| Tune-up power | 3.98 mW |\n| Distance | 5 mm |\n| Result | 1.25 |\n| Limit | 3.0 |", threeChannels[2:]},
		{"from a field strength", exclusion + "\nFrequency: 2480 MHz\nField strength: 95.2 dBuV/m at 3 m\nEIRP: 0.99 mW\nDistance: 5 mm\nResult: 0.31\nLimit: 3.0", []string{
			"sar-exclusion field=95.2dBuV/m@3m used=0.99mW d=5mm result=0.31"}},
		{"a safe distance", mpe + "\nFrequency: 450 MHz\nPower: 37.0 dBm\nAntenna gain: 6.0 dBi\nPower density limit: 0.3 mW/cm2\nMinimum safe distance: 72.8 cm", []string{
			"mpe-distance used=37.0dBm g=6.0dBi limit=0.3mW/cm2 result=72.8cm"}},
		{"a safe distance beside a density", mpe + "\nFrequency: 2412 MHz\nEIRP: 100 mW\nDistance: 20 cm\nPower density: 0.0199 mW/cm2\nLimit: 1.0 mW/cm2\nSafe distance: 2.82 cm", []string{
			"mpe d=20cm result=0.0199mW/cm2"}},
		{"a limit for each regulator", "RF exposure under 47 CFR 1.1310 and RSS-102.\n\nFrequency: 2412 MHz\nEIRP: 100 mW\nDistance: 20 cm\nPower density: 0.0199 mW/cm2\nFCC limit: 1.0 mW/cm2\nISED limit: 5.37 W/m2", []string{
			"mpe limit=1.0mW/cm2", "ised-mpe limit=5.37W/m2"}},
	})
}

func TestSentences(t *testing.T) {
	checkExhibits(t, []exhibit{
		{"an exclusion threshold", exclusion + "The maximum tune-up power at 2480 MHz is 6 dBm (3.98 mW), which is below the SAR exclusion threshold of 9.53 mW at 5 mm.", []string{
			"sar-exclusion-power f=2480MHz used=3.98mW d=5mm limit=9.53mW"}},
		{"the threshold first", exemption + "At 2480 MHz and 5 mm the SAR-based threshold Pth is 2.72 mW. The maximum tune-up power is 2.00 mW, so the device is exempt.", []string{
			"exempt-sar f=2480MHz used=2.00mW d=5mm limit=2.72mW"}},
		{"1 mW", exemption + "The tag sends at 433.92 MHz. Its maximum power is 0.25 mW, which is less than the 1 mW exemption limit.", []string{"exempt-1mw f=433.92MHz used=0.25mW limit=1mW"}},
		{"60/f", "RF exposure under KDB 447498.\nThe frequency is 2480 MHz and the output power is 3.98 mW.\nThe low threshold is 60/f(GHz) = 60/2.48 = 24.19 mW, so no SAR test is needed.", []string{
			"low-threshold used=3.98mW limit=24.19mW"}},
		{"ISED", canada + "The e.i.r.p. at 2412 MHz is 0.10 W, which is below the exemption limit of 2.68 W for distances beyond 20 cm.", []string{"ised-eirp used=0.10W limit=2.68W"}},
		{"a density", mpe + "At 2412 MHz a power of 18.0 dBm and an antenna gain of 2.0 dBi give a power density of 0.0199 mW/cm2 at 20 cm, below the limit of 1.0 mW/cm2.", []string{
			"mpe f=2412MHz used=18.0dBm g=2.0dBi d=20cm result=0.0199mW/cm2 limit=1.0mW/cm2"}},
	})
}

func TestInputsFromElsewhere(t *testing.T) {
	const bare = `
Mode       Frequency (MHz)    Power (dBm)    Power density (mW/cm2)    Limit (mW/cm2)
802.11b    2412               18.0           0.0199                    1.0
BLE        2480               6.0            0.00100                   1.0
`
	checkExhibits(t, []exhibit{
		{"a gain for each radio", mpe + "WLAN antenna gain: 2.0 dBi\nBluetooth antenna gain: 1.0 dBi\nThe separation distance is 20 cm.\n" + bare, []string{
			"g=2.0dBi d=20cm d:inherited", "g=1.0dBi d=20cm d:inherited"}},
		{"a note under the table", mpe + edited(bare, "0.00100", "0.00126") + "\nNote: the antenna gain is 2.0 dBi and the distance is 20 cm.", []string{"g=2.0dBi d=20cm", "g=2.0dBi d=20cm"}},
		{"a distance in a heading", mpe + edited(densityTable, " Distance (cm) | Power density", " Power density at 20 cm", " 20 |", "", "|---|\n", "|\n"), twoDensities},
		{"an unticked option", mpe + "Antenna gain: 2.0 dBi\nDistance: □ 5 mm ■ 20 cm\n" + edited(bare, "0.00100", "0.00126"), []string{"d=20cm", "d=20cm"}},
		{"the rule's 50 mm is no distance", exclusion + `The thresholds for 100 MHz to 6 GHz at test separation distances ≤ 50 mm are found as follows.

Frequency (MHz)    Power (mW)    Result    Limit
2480               3.98          1.25      3.0
`, []string{"sar-exclusion f=2480MHz d=none"}},
	})
}

func TestRepeatsAreOneRow(t *testing.T) {
	checkExhibits(t, []exhibit{
		{"an equation after its table", exclusion + alignedTable + "\nWorst case: (3.98 mW / 5 mm) x √2.480 = 1.25 < 3.0", threeChannels},
		{"a closing sentence", mpe + densityTable + "\nThe highest power density is 0.0199 mW/cm2, so the device complies.", twoDensities},
		{"a summary table", mpe + densityTable + "\nSummary\n\nMode       Power density (mW/cm2)    Limit (mW/cm2)\n802.11b    0.0199                    1.0\n802.11a    0.0126                    1.0", twoDensities},
		{"two modes with the same figures stay two", exclusion + `
Mode     Frequency (MHz)    Power (mW)    Distance (mm)    Result    Limit
GFSK     2480               3.98          5                1.25      3.0
8DPSK    2480               3.98          5                1.25      3.0
`, []string{"label=GFSK", "label=8DPSK"}},
	})
}

const limitTable = `
Frequency range (MHz)    Electric field (V/m)    Magnetic field (A/m)    Power density (mW/cm2)    Averaging time (minutes)
0.3-1.34                 614                     1.63                    (100)                     30
1.34-30                  824/f                   2.19/f                  (180/f2)                  30
30-300                   27.5                    0.073                   0.2                       30
300-1500                 -                       -                       f/1500                    30
1500-100000              -                       -                       1.0                       30
`

const thresholdTable = `
SAR test exclusion thresholds (mW)

MHz     5 mm    10 mm    15 mm    20 mm
900     16      32       47       63
1900    11      22       33       44
2450    10      19       29       38
5800    6       12       19       25
`

func TestQuotedRegulationGivesNoRow(t *testing.T) {
	checkExhibits(t, []exhibit{
		{"the limits", mpe + limitTable, nil},
		{"the limits before a calculation", mpe + limitTable + densityTable, twoDensities},
		{"the thresholds", exclusion + thresholdTable, nil},
		{"the thresholds before a calculation", exclusion + thresholdTable + alignedTable, threeChannels},
		{"the formula", exclusion + "[(max. power of channel, mW) / (min. test separation distance, mm)] x [√f(GHz)] ≤ 3.0 for 1-g SAR and ≤ 7.5 for 10-g extremity SAR.\nWhen the distance is < 5 mm, 5 mm is applied.", nil},
		{"the 1 mW rule", exemption + "A source is exempt if its time-averaged power is no more than 1 mW, at any distance.", nil},
		{"an output power limit", "Test report under 47 CFR 15.247\n\nFrequency (MHz)    Output power (dBm)    Limit (dBm)    Verdict\n2412               17.41                 30             Pass\n2462               16.88                 30             Pass", nil},
		{"a power set beside the thresholds is a row", exclusion + thresholdTable + "\nThe maximum tune-up power is 3.98 mW at 2480 MHz and the distance is 5 mm, so no SAR test is required.", []string{"sar-exclusion-power used=3.98mW f=2480MHz"}},
	})
}
