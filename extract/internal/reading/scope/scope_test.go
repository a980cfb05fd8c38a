package scope

import (
	"strings"
	"testing"

	"rfaudit/extract/internal/format/plain"
)

func scopeOf(t *testing.T, text string) (kept string, isExhibit bool) {
	t.Helper()
	document, err := plain.Read(text)
	if err != nil {
		t.Fatal(err)
	}
	found := Of(document)
	for _, block := range found.Blocks {
		eachText(block, func(text string) { kept += text + "\n" })
	}
	return kept, found.Exhibit
}

func TestExhibitIsReadWhole(t *testing.T) {
	const text = "RF exposure evaluation\nPower: 3 mW\n"
	if kept, isExhibit := scopeOf(t, text); kept != text || !isExhibit {
		t.Errorf("kept %q, exhibit: %t", kept, isExhibit)
	}
}

func TestOnlyTheSectionOnExposureIsReadOfATestReport(t *testing.T) {
	kept, isExhibit := scopeOf(t, "Radio test report\n1 Spurious emissions\nLimit: 54 dBuV/m\n2 Band edge\nPeak: -41 dBm\n3 Occupied bandwidth\n"+
		"4 RF exposure\nPower: 3 mW\n5 Test equipment\nAmplifier 25 W\n6 Dwell time\nBurst: 12 dBm\n")
	if !strings.Contains(kept, "3 mW") || strings.Contains(kept, "dBm") || strings.Contains(kept, "25 W") || isExhibit {
		t.Errorf("kept %q, exhibit: %t", kept, isExhibit)
	}
}
