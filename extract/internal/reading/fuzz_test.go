package reading_test

import (
	"reflect"
	"testing"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/format/plain"
	"rfaudit/extract/internal/reading"
)

func FuzzFiling(f *testing.F) {
	for _, seed := range []string{
		exclusion + alignedTable + "\nNo SAR test is required.",
		mpe + densityTable + "\nSum = 0.0199/1 + 0.0126/1 = 0.0325 < 1",
		mpe + limitTable,
		"RF exposure\nThe value is 1.25-1.31 < 3.0",
		exclusion + thresholdTable + "The power is 5±1 dBm (3.98 mW).",
		"BLE: (3.98 mW / 5 mm) x √2.480 = 1.25 < 3.0\nS = 63.1 x 1.58 / (4 x π x 20^2)\n= 0.0198 mW/cm2",
		mpe + "Frequency: 2412-2462 MHz\nEIRP: 20 dBm = 100 mW\nDuty: 1/8\nDistance: □ 5 mm ■ 20 cm\nS: 0.0199 mW/cm2\nISED limit: 5.37 W/m2",
		"SAR\nf (MHz)   2402   2480\nP (mW)    2,51   3,98\nd (mm)    5\nResult    0,78   1,25\n",
		"SAR\nMode\nMHz\nPower (mW)\nResult\nBLE\n2402\n2.51\n0.78\nBLE\n2480\n3.98\n1.25\n",
		"MPE\nMode Power\n(mW) Ratio\nBLE 3.98 0.01\n\fWLAN 63.1 0.02\nTotal 0.03\n",
		exemption + "Pth is 2.72 mW at 2480 MHz. 95.2 dBuV/m at 3 m gives 0.99 mW < 1 mW.",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		document, err := plain.Read(text)
		if err != nil {
			t.Skip(err)
		}
		checkPlaces(t, reading.Filing(document, filing.Assumptions{}))
	})
}

// checkPlaces wants every value to point into its source line, which reports quote and underline.
func checkPlaces(t *testing.T, f *filing.Filing) {
	t.Helper()
	eachValue(reflect.ValueOf(f), func(v filing.Value) {
		if v.At.Offset < 0 || v.At.Offset >= len(v.At.Source) {
			t.Errorf("%q is at offset %d of %q", v.Text, v.At.Offset, v.At.Source)
		}
	})
}

func eachValue(v reflect.Value, visit func(filing.Value)) {
	switch v.Kind() {
	case reflect.Pointer:
		eachValue(v.Elem(), visit)
	case reflect.Slice:
		for i := range v.Len() {
			eachValue(v.Index(i), visit)
		}
	case reflect.Struct:
		if value, ok := v.Interface().(filing.Value); ok {
			visit(value)
			return
		}
		for i := range v.NumField() {
			eachValue(v.Field(i), visit)
		}
	default:
	}
}
