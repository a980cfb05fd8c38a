package reading_test

import "testing"

func TestAlignedTextOfExtractors(t *testing.T) {
	checkExhibits(t, []exhibit{
		{"units in a last column", mpe + `
Frequency (MHz)                        699       1710
Power                                  25.0      25.0      dBm
Antenna gain                           1.5       3.0       dBi
Distance                               20        20        cm
MPE limit for uncontrolled exposure    1.000     1.000     mW/cm2
Calculated power density               0.0889    0.1255    mW/cm2
`, []string{"mpe f=699MHz limit=1.000mW/cm2", "mpe f=1710MHz"}},
		{"signs in columns of their own", mpe + `Distance: 20 cm

Mode     Frequency range (MHz)       Target (dBm)       EIRP (mW)     Power density (mW/cm2)
BLE      2402     ~     2480      2.00    ±    1.50       2.239          0.00045
WLAN     2412     ~     2462     13.00    ±    1.50      28.184          0.00561
`, []string{"band=2402-2480MHz nominal=2.00dBm tol=1.50dB", "result=0.00561mW/cm2"}},
		{"labels wrapped around their rows", mpe + `Distance: 20 cm

Mode          Frequency (MHz)     EIRP (mW)     Power density (mW/cm2)
SRD                868.3            20.0           0.00398
WLAN2.4GHz
                   2412            100.0           0.01989
Band
BLE                2402             10.0           0.00199
`, []string{"label=SRD", "label=WLAN2.4GHz_Band", "label=BLE"}},
		{"a quoted formula above the heading", exemption + `
Pth (mW) = ERP20 cm (d/20 cm)x        Power in mW      for d ≤ 20 cm
Mode      Frequency (MHz)    ERP (mW)    Distance (cm)    Pth (mW)
BLE            2480            2.00          0.5            2.72
EDR            2402            1.58          0.5            2.79
`, []string{"exempt-sar erp=2.00mW limit=2.72mW", "erp=1.58mW"}},
		{"a quoted constant and its range above the heading", exemption + `
ERP20 cm (mW) = 3060                                   1.5 GHz ≤ f ≤ 6 GHz
Mode      Frequency (MHz)    ERP (mW)    Distance (cm)    Pth (mW)
BLE            2480            2.00          0.5            2.72
EDR            2402            1.58          0.5            2.79
`, []string{"exempt-sar erp=2.00mW limit=2.72mW", "erp=1.58mW"}},
		{"a symbol after the words of a power", mpe + lines("Mode|Freq.|(MHz)|Antenna gain Output power to antenna R|(cm)|Power|density|(mW/cm2)|dBi Linear dBm mW|"+
			"Zigbee 2405 2.4 1.738 18.0 63.10 20 0.0218|WLAN 2437 4.2 2.630 26.0 398.11 20 0.2083"), []string{"used=63.10mW g=1.738", "used=398.11mW"}},
		{"band numbers before frequencies", mpe + lines("Band Frequency (MHz) EIRP (mW) Distance (cm) Power density (mW/cm2)|eFDD 13 777 500.0 20 0.0995|eFDD 5 824 400.0 20 0.0796"),
			[]string{"label=eFDD_13 f=777MHz", "f=824MHz"}},
	})
}

func TestSquaresOfASumThatLostTheirRaising(t *testing.T) {
	f := read(t, "EN 62311\n| Mode | Frequency (MHz) | EIRP (W) | Distance (m) | E (V/m) |\n|---|---|---|---|---|\n| SRD | 868.3 | 0.0224 | 0.2 | 4.10 |\n| WLAN | 5180 | 0.1778 | 0.2 | 11.55 |\n\n"+
		"Both transmit together: (4.10/40.52)2 + (11.55/61)2 = 0.046 < 1")
	if len(f.Sums) != 1 || len(f.Sums[0].Terms) != 2 {
		t.Errorf("the sums are %+v, want one of two terms", f.Sums)
	}
}

func TestQuotedFormulaIsNoPartOfTheNextHeading(t *testing.T) {
	f := read(t, exclusion+lines("[(max. power of channel, including tune-up tolerance, mW)/(min. distance, mm)] ·|[√f(GHz)] ≤ 3.0 for 1-g SAR|Channel Output Power|(dBm)|Tune up tolerance|(dBm)|"+
		"Maximum tune-up Power|(dBm) (mW)|Lowest(2402MHz) 2.62 3±1 4 2.512|Highest(2480MHz) 4.27 4±1 5 3.162"))
	var got []string
	for _, declared := range f.Declarations {
		got = append(got, describeTransmitter(declared))
	}
	checkFields(t, got, []string{"p=2.62dBm nominal=3dBm maximum=4dBm maximum=2.512mW", "maximum=3.162mW"})
}
