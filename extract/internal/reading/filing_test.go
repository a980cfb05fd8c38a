package reading_test

import (
	"fmt"
	"strings"
	"testing"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/reading"
)

func TestSums(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"an equation", "Simultaneous transmission: 0.0199 + 0.0126 = 0.0325 < 1", "terms=0.0199+0.0126 total=0.0325 limit=1"},
		{"radios for a label", "WLAN 2.4 GHz + WLAN 5 GHz: 0.0199 + 0.0126 = 0.0325", "terms=0.0199+0.0126 total=0.0325"},
		{"fractions", "Sum of ratios = 0.0199/1.0 + 0.0126/1.0 = 0.0325 ≤ 1.0", "terms=0.0199/1.0+0.0126/1.0 total=0.0325 limit=1.0"},
		{"a wrong total", "Simultaneous transmission: 0.0199 + 0.0126 = 0.0225 < 1", "terms=0.0199+0.0126 total=0.0225"},
		{"per cent", "The total for simultaneous transmission is 1.99% + 1.26% = 3.25%.", "terms=1.99%+1.26% total=3.25%"},
		{"only a total", "The sum of the MPE ratios for simultaneous transmission is 0.0325, which is less than 1.", "total=0.0325 limit=1"},
		{"a column", "Simultaneous transmission\n\n| 2.4 GHz ratio | 5 GHz ratio | Sum of ratios | Limit |\n|---|---|---|---|\n| 0.0199 | 0.0126 | 0.0325 | 1.0 |", "terms=0.0199+0.0126 total=0.0325"},
		{"a row", "Simultaneous transmission\n\n| Radio | MPE ratio |\n|---|---|\n| 802.11b | 0.0199 |\n| 802.11a | 0.0126 |\n| Total | 0.0325 |", "terms=0.0199+0.0126 total=0.0325"},
	} {
		t.Run(c.name, func(t *testing.T) {
			text := mpe + densityTable + "\n" + c.text
			f := read(t, text)
			var got []string
			for _, sum := range f.Sums {
				var terms []string
				for _, term := range sum.Terms {
					terms = append(terms, strings.TrimSuffix(printed(&term.Value)+"/"+printed(term.Over), "/none"))
				}
				got = append(got, fmt.Sprintf("terms=%s total=%s limit=%s", strings.Join(terms, "+"), printed(&sum.Total), printed(sum.Limit)))
			}
			checkFields(t, got, []string{c.want})
			checkRows(t, f, twoDensities...)
			checkPlaces(t, f)
		})
	}
}

func TestAddedPowersAreNoSum(t *testing.T) {
	for _, text := range []string{"EIRP = 18.0 dBm + 2.0 dBi = 20.0 dBm", "MIMO power = 31.6 mW + 31.5 mW = 63.1 mW"} {
		if f := read(t, mpe+text+"\n"+densityTable); len(f.Sums) > 0 {
			t.Errorf("%s gives the sum %s", text, f.Sums[0].Total.Text)
		}
	}
}

func TestDeclarations(t *testing.T) {
	f := read(t, exclusion+`
Antenna gain: 1.5 dBi

Mode    Frequency (MHz)    Measured power (dBm)    Tune-up power (dBm)
BLE     2402               3.41                    3±1
BLE     2480               5.27                    5±1

Calculation
`+alignedTable)
	var got []string
	for _, declared := range f.Declarations {
		got = append(got, describeTransmitter(declared))
	}
	checkFields(t, got, []string{"g=1.5dBi", "label=BLE f=2402MHz measured=3.41dBm nominal=3dBm tol=1dB", "f=2480MHz measured=5.27dBm nominal=5dBm tol=1dB"})
	checkRows(t, f, threeChannels...)
}

func TestStatements(t *testing.T) {
	for _, c := range []struct{ sentence, want string }{
		{"Bluetooth and WLAN cannot transmit simultaneously.", "never"},
		{"Only one radio is active at a time.", "never"},
		{"Bluetooth and WLAN can transmit simultaneously.", "together"},
		{"Bluetooth and WLAN transmit simultaneously, and no SAR test is required.", "together complies"},
		{"The antenna must not be co-located with any other transmitter.", ""},
		{"The power above includes the tune-up tolerance.", "tune-up"},
		{"The formula takes the max. power of channel, including tune-up tolerance.", ""},
		{"No SAR test is required.", "complies"},
		{"The device meets the exclusion threshold.", "complies"},
		{"SAR testing is required for this device.", "testing"},
		{"The device does not comply.", "testing"},
		{"SAR testing is required if the result is above the threshold.", ""},
	} {
		said := read(t, exclusion+alignedTable+"\n"+c.sentence).Statements
		var got []string
		for i, list := range [][]filing.Sentence{said.NeverTogether, said.Together, said.TuneUpIncluded, said.Complies, said.TestingRequired} {
			if len(list) > 0 {
				got = append(got, []string{"never", "together", "tune-up", "complies", "testing"}[i])
			}
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s: got %v, want %q", c.sentence, got, c.want)
		}
	}
}

func TestCitations(t *testing.T) {
	for _, c := range []struct {
		text, document string
		edition        int
	}{
		{"KDB 447498 D01 General RF Exposure Guidance v05r02", "KDB 447498 D01", 5},
		{"KDB447498 D04 Interim General RF Exposure Guidance v01", "KDB 447498 D04", 1},
		{"KDB 447498 and KDB 865664 D02 v01r02", "KDB 447498", 0},
		{"RSS-102, Issue 6", "RSS-102", 6},
		{"EN IEC 62311:2020", "EN 62311", 2020},
		{"EN 50663", "EN 50663", 0},
	} {
		got := read(t, "Assessed under "+c.text+".").Statements.Citations
		if len(got) != 1 || got[0].Document != c.document || got[0].Edition != c.edition {
			t.Errorf("%s: got %+v", c.text, got)
		}
	}
}

func TestAWrongClosingFigureIsKeptAndIsNoRow(t *testing.T) {
	f := read(t, mpe+densityTable+"\nConclusion\nThe maximum power density is 0.0158 mW/cm2, below the limit of 1.0 mW/cm2.")
	var got []string
	for _, figure := range f.Statements.Closing {
		got = append(got, fmt.Sprintf("%s limit=%t highest=%t", printed(&figure.Value), figure.IsLimit, figure.IsHighest))
	}
	checkFields(t, got, []string{"0.0158mW/cm2 limit=false highest=true", "1.0mW/cm2 limit=true"})
	checkRows(t, f, twoDensities...)
}

func TestAssumptionsFillOnlyGaps(t *testing.T) {
	assume := filing.Assumptions{Distance: &filing.Value{Text: "10", Number: 10, Step: 1, Unit: filing.MM, Origin: filing.Assumed}}
	checkRows(t, reading.Filing(parse(t, exclusion+alignedTable), assume), threeChannels...)
	checkRows(t, reading.Filing(parse(t, exclusion+"\nFrequency: 2480 MHz\nPower: 3.98 mW\nResult: 0.63\nLimit: 3.0"), assume), "d=10mm d:assumed")
}

// Each calculation here is damaged. It may become a row or be listed as unread, but never vanish.
func TestNothingIsLostInSilence(t *testing.T) {
	for _, c := range []struct {
		name, text   string
		calculations int
	}{
		{"a garbled result", exclusion + edited(alignedTable, "0.99", "O.g9"), 3},
		{"a garbled last result", exclusion + edited(alignedTable, "1.25", "l.2S"), 3},
		{"a spreadsheet's error", mpe + edited(densityTable, "0.0126", "#REF!"), 2},
		{"a blank result", mpe + edited(densityTable, "0.0126", ""), 2},
		{"a garbled power", mpe + edited(densityTable, "15.0", "TBD"), 2},
		{"a row that lost its alignment", exclusion + alignedTable + "BLE 2426 5.0 3.16 5 0.98 3.0\n", 4},
		{"results with no power", mpe + "\nFrequency (MHz)    Power density (mW/cm2)    Limit (mW/cm2)\n2412               0.0199                    1.0", 1},
		{"no heading", exclusion + "\n2480    6.00    3.98    5    1.25    3.0", 1},
		{"a result alone", mpe + "The power density is 0.0199 mW/cm2.", 1},
		{"an odd formula", exclusion + alignedTable + "\nWLAN: 7.94 x 0.5 x 1.1 / 5 x √2.412 = 1.36", 4},
		{"a power alone", exclusion + "The output power is 3.98 mW.", 1},
	} {
		t.Run(c.name, func(t *testing.T) {
			if f := read(t, c.text); len(f.Rows) < c.calculations && len(f.Unread) == 0 {
				t.Errorf("%d rows of %d, and nothing unread\ntext:\n%s", len(f.Rows), c.calculations, c.text)
			}
		})
	}
}

func TestAPictureWhereResultsShouldStandIsUnread(t *testing.T) {
	document := parse(t, exclusion+alignedTable+"\nCalculation results")
	document.Blocks = append(document.Blocks, doc.Block{Picture: &doc.Picture{Width: 595, Height: 842, PageShare: 1, At: filing.Place{Page: 2}}})
	if f := reading.Filing(document, filing.Assumptions{}); len(f.Unread) != 1 {
		t.Errorf("unread %+v, want the picture", f.Unread)
	}
}

func TestOCRRowsNeedTheirOwnArithmetic(t *testing.T) {
	for name, misread := range map[string][]string{"result": {"0.99", "0.39"}, "power": {"3.16", "8.16"}, "dBm": {"5.0 ", "6.0 "}, "frequency": {"2440", "2940"}} {
		t.Run(name, func(t *testing.T) {
			document := parse(t, exclusion+edited(alignedTable, misread...))
			for _, block := range document.Blocks {
				block.Line.OCR = true
			}
			f := reading.Filing(document, filing.Assumptions{})
			checkRows(t, f, threeChannels[0]+" ocr=true", threeChannels[2]+" ocr=true")
			if len(f.Unread) != 1 || f.Unread[0].At.Line != 7 {
				t.Errorf("unread %+v, want line 7", f.Unread)
			}
		})
	}
}

func TestLongReports(t *testing.T) {
	var emissions, runningOn strings.Builder
	rows := threeChannels
	for page := range 20 {
		fmt.Fprintf(&emissions, "Radiated emissions, run %c\n\nFrequency (MHz)    Level (dBm)    Limit (dBm)    Margin (dB)\n%d               -4%d.2          -13.0          3%[3]d.2\n\f", 'A'+page, 4804+page, page%10)
		runningOn.WriteString("\f")
		for line := range 3 {
			frequency := 2403 + 3*page + line
			fmt.Fprintf(&runningOn, "BLE     %d         0.0              1.00             5           0.31      3.0\n", frequency)
			rows = append(rows[:len(rows):len(rows)], fmt.Sprintf("f=%dMHz result=0.31", frequency))
		}
	}
	checkExhibits(t, []exhibit{
		{"one page among forty", emissions.String() + exclusion + alignedTable + "\f" + emissions.String(), threeChannels},
		{"a table over twenty pages", exclusion + alignedTable + runningOn.String(), rows},
	})
}

func TestARadioWithNoResultIsDeclared(t *testing.T) {
	f := read(t, exclusion+alignedTable+"WLAN    2412         16.0             39.81            5           N/A       3.0\n")
	checkRows(t, f, threeChannels...)
	if len(f.Declarations) != 1 {
		t.Fatalf("%d declarations, want 1", len(f.Declarations))
	}
	checkFields(t, []string{describeTransmitter(f.Declarations[0])}, []string{"label=WLAN f=2412MHz p=16.0dBm"})
}
