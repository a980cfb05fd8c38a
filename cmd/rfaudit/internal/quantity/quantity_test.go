package quantity

import (
	"math"
	"strings"
	"testing"

	"rfaudit/extract/filing"
	"rfaudit/rules"
)

type reader func(string) (*filing.Value, error)

func TestReadsValuesAsTyped(t *testing.T) {
	for _, c := range []struct {
		read reader
		text string
		base float64
	}{
		{Frequency, "2437MHz", 2437}, {Frequency, " 2.437 ghz", 2437}, {Frequency, "5,8GHz", 5800}, {Frequency, "0,915GHz", 915},
		{Frequency, "125kHz", 0.125}, {Power, "−10 dBm", 0.1}, {Power, "+20dbm", 100}, {Power, "0.5W", 500}, {Power, "250µW", 0.25},
		{Distance, "20cm", 200}, {Distance, "0mm", 0}, {Distance, "2in", 50.8}, {Gain, "-2.15dBd", 1},
		{Tolerance, "±10dB", 10}, {Tolerance, "+/-20%", 0.2}, {Duty, "12.5%", 0.125},
	} {
		value, err := c.read(c.text)
		if err != nil || math.Abs(value.Base()-c.base) > 1e-9 || value.Origin != filing.Assumed {
			t.Errorf("%q: got %+v, %v; want %v", c.text, value, err, c.base)
		}
	}
}

func TestRefusesWhatWouldBeAGuess(t *testing.T) {
	for _, c := range []struct {
		read        reader
		text, cause string
	}{
		{Power, "8", "needs one of the units"}, {Distance, "5dBm", "needs one of the units"}, {Frequency, "2,437MHz", "two ways"},
		{Frequency, "0MHz", "out of range"}, {Power, "0mW", "out of range"}, {Power, "9999dBm", "out of range"},
		{Power, "NaNmW", "not a number"}, {Power, "", "not a number"}, {Tolerance, "-1dB", "negative"}, {Duty, "120%", "out of range"},
	} {
		if _, err := c.read(c.text); err == nil || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%q: got %v, want an error with %q", c.text, err, c.cause)
		}
	}
}

func TestExposure(t *testing.T) {
	got, err := Exposure("Occupational, 10-g, issue 5")
	if want := (rules.Exposure{Extremity: true, Occupational: true, ISEDIssue: 5}); err != nil || *got != want {
		t.Errorf("got %+v, %v", got, err)
	}
	for _, text := range []string{"", "sunny"} {
		if _, err := Exposure(text); err == nil {
			t.Errorf("%q is accepted", text)
		}
	}
}
