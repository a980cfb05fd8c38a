package reading_test

import "testing"

func TestWhatExtractorsDoToProse(t *testing.T) {
	const exempt = "RF exposure under 47 CFR 1.1307(b)(3) and KDB 447498 D04.\n"
	checkExhibits(t, []exhibit{
		{"labels, then values", mpe + "Power:\nAntenna gain:\nDistance:\nFrequency:\nPower density:\n50 (mW)\n3 (dBi)\n20 (cm)\n2450 (MHz)\n0.0198 (mW/cm2)",
			[]string{"mpe used=50mW g=3dBi d=20cm f=2450MHz result=0.0198mW/cm2"}},
		{"the sign for at most is lost", exempt + "Frequency: 2412 MHz\nDistance: 20 cm\nERP = 19 + 3 - 2.15 = 19.85 dBm = 0.097 W  0.768 W",
			[]string{"exempt-mpe used=0.097W limit=0.768W"}},
		{"the comparison is in the next sentence", exempt + "At 915 MHz the tune-up power is 0.5 mW. This is less than 1 mW, as 47 CFR 1.1307 asks.",
			[]string{"exempt-1mw f=915MHz used=0.5mW limit=1mW"}},
		{"a formula after a full stop", exclusion + "BLE: Frequency = 2480 MHz, Tune-up power = 0.00398 W. (3.98 / 5) × √2.480 = 1.25 ≤ 3.0.",
			[]string{"sar-exclusion used=3.98mW d=5mm result=1.25"}},
		{"decimals in groups", mpe + "Frequency: 2412 MHz\nEIRP: 100 mW\nDistance: 20 cm\nPower density: 0.019 89 mW/cm2", []string{"mpe used=100mW d=20cm"}},
		{"gains named after their numbers", mpe + "Antenna gain: 2.0 dBi (2.4 GHz), 3.0 dBi (5 GHz).\n\n| Frequency (MHz) | Power (dBm) | Distance (cm) | Power density (mW/cm2) |\n" +
			"|---|---|---|---|\n| 5180 | 15.0 | 20 | 0.5 |", []string{"mpe f=5180MHz g=3.0dBi"}},
		{"every sign is lost", exclusion + "(3.98 mW /5mm) [ 2.480(GHz)]  1.25  3.0 for 1-g SAR", []string{"sar-exclusion used=3.98mW d=5mm result=1.25 limit=3.0"}},
		{"a formula in words", exclusion + "Here 4 mW divided by 5 mm, times the root of 2.48 GHz, comes to 1.3.", []string{"sar-exclusion used=4mW d=5mm result=1.3"}},
		{"a fraction over two lines", mpe + "Frequency: 450 MHz\nEIRP: 19953 mW\nR = √ 19953\n4 π × 0.3\n= 72.8 cm", []string{"mpe-distance used=19953mW result=72.8cm"}},
		{"a prescribed separation is no row", mpe + "At 450 MHz the EIRP is 19953 mW. The safe distance is 72.8 cm. Keep at least 0.8 m from the antenna.",
			[]string{"mpe-distance result=72.8cm"}},
		{"dotted leaders", mpe + "Frequency ....... 2412 MHz\nEIRP ....... 100 mW\nDistance ....... 20 cm\nPower density ....... 0.0199 mW/cm2",
			[]string{"mpe f=2412MHz used=100mW d=20cm"}},
	})
}

func TestWhatExtractorsDoToTables(t *testing.T) {
	checkExhibits(t, []exhibit{
		{"all the units after all the words", "RF exposure, MPE-based exemption of 1.1307(b)(3)(i)(C).\nFrequency\nTune-up power\nGain\nERP\nDistance\nLimit\n" +
			"(MHz)\n(dBm)\n(dBi)\n(mW)\n(cm)\n(mW)\nWLAN 2412 19.0 3.0 96.6 20 768\nWLAN 2462 18.0 3.0 76.7 20 768",
			[]string{"exempt-mpe f=2412MHz used=96.6mW d=20cm limit=768mW", "exempt-mpe f=2462MHz used=76.7mW d=20cm limit=768mW"}},
		{"a band's number before its frequency", mpe + "Mode\nFrequency (MHz)\nEIRP (mW)\nDistance (cm)\nPower density (mW/cm2)\n" +
			"LTE Band 2 1880.0 200 20 0.0398\nLTE Band 5 836.5 100 20 0.0199", []string{"mpe f=1880.0MHz", "mpe f=836.5MHz"}},
		{"a sheet printed with its row numbers", mpe + "|  | A | B | C | D |\n|---|---|---|---|---|\n| 1 | Worksheet | | | |\n" +
			"| 2 | Frequency (MHz) | EIRP (mW) | Distance (cm) | Power density (mW/cm2) |\n| 3 | 2412 | 100 | 20 | 0.0199 |\n| 4 | 2462 | 50 | 20 | 0.0099 |",
			[]string{"mpe f=2412MHz used=100mW", "mpe f=2462MHz used=50mW"}},
	})
}

func TestMinusApartIsNegative(t *testing.T) {
	for _, cell := range []string{"- 1.5", "1.5-", "(1.5)"} {
		f := read(t, exclusion+"| Frequency (MHz) | Tune-up power (dBm) | Distance (mm) | Result |\n|---|---|---|---|\n| 2480 | "+cell+" | 5 | 0.22 |")
		if len(f.Rows) != 1 || f.Rows[0].Used.Number != -1.5 {
			t.Errorf("%q: rows are %+v, want one of -1.5 dBm", cell, f.Rows)
		}
	}
}

func TestRowCutShortIsUnread(t *testing.T) {
	f := read(t, exclusion+`
Mode    Frequency (MHz)   Power (mW)   Distance (mm)   Result   Limit   Margin (dB)
BLE     2402              3.98         5               1.23     3.0     3.9
BLE     2440              3.98         5               1.24     3.0     3.8
BLE     2480
`)
	if len(f.Rows) != 2 || len(f.Unread) != 1 {
		t.Errorf("%d rows and %d unread parts, want 2 and 1", len(f.Rows), len(f.Unread))
	}
}

func TestOperandBelowStatedPowerIsHeldToIt(t *testing.T) {
	f := read(t, exclusion+"The tune-up power is 16 dBm.\n(3.98 mW / 5 mm) x √2.480 = 1.25 < 3.0")
	if len(f.Rows) != 1 || len(f.Rows[0].Powers) != 2 || f.Rows[0].Used.Stage != f.Rows[0].Powers[0].Stage {
		t.Errorf("rows are %+v, want one whose operand is the tune-up power again", f.Rows)
	}
}

func TestThresholdOfNoMethodIsUnread(t *testing.T) {
	f := read(t, exclusion+"| Frequency (MHz) | Power (mW) | Distance (mm) | Threshold (mW) |\n|---|---|---|---|\n| 835 | 0.07 | 150 | 0.55 |")
	if len(f.Unread) != 1 {
		t.Errorf("the unread parts are %+v, want the row", f.Unread)
	}
}

func TestConstantIsNoDensity(t *testing.T) {
	for _, constant := range []string{"pi = 3.1416", "√3 (= 1.732)"} {
		f := read(t, mpe+"Frequency: 2412 MHz\nEIRP: 100 mW\nDistance: 20 cm\nPower density: 0.0199 mW/cm2\nThe power density is worked out with "+constant)
		if len(f.Rows) != 1 || len(f.Unread) != 0 || len(f.Statements.Closing) != 0 {
			t.Errorf("%s: %d rows, unread %+v, closing %+v; want one row and nothing else", constant, len(f.Rows), f.Unread, f.Statements.Closing)
		}
	}
}
