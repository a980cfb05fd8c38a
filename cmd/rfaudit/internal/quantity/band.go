package quantity

import (
	"strings"

	"rfaudit/extract/filing"
)

// Band reads a range of frequencies, such as "2402-2480 MHz", and reports whether the text is one.
func Band(text string) (*filing.Band, bool) {
	lowText, highText, found := strings.Cut(strings.NewReplacer("–", "-", "—", "-", "~", "-", "..", "-", "to", "-").Replace(text), "-")
	high, err := Frequency(highText)
	if !found || err != nil {
		return nil, false
	}
	low, err := Frequency(lowText)
	if err != nil {
		low, err = Frequency(lowText + string(high.Unit))
	}
	if err != nil || low.Base() > high.Base() {
		return nil, false
	}
	return &filing.Band{Low: *low, High: *high}, true
}
