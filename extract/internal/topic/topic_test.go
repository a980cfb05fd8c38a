package topic

import "testing"

func TestExposure(t *testing.T) {
	for text, want := range map[string]bool{
		"RF EXPOSURE evaluation":            true,
		"1-g SAR":                           true,
		"SAR1g":                             true,
		"(MPE)":                             true,
		"per KDB447498 D01":                 true,
		"§1.1307(b)":                        true,
		"RSS-102, RSS 102":                  true,
		"RSS102":                            true,
		"safe\ndistance":                    true,
		"1mW/cm2":                           true,
		"S (W/m^2)":                         true,
		"":                                  false,
		"necessary temperature":             false,
		"Sarah plays MPEG files":            false,
		"0.62479 and 21.1310 and 1.13105":   false,
		"RSS-1021":                          false,
		"power density, low-power, W/m":     false,
		"licence-exempt, authorised-dealer": false,
	} {
		if got := Exposure(text); got != want {
			t.Errorf("Exposure(%q) = %v, want %v", text, got, want)
		}
	}
}

func BenchmarkExposure(b *testing.B) {
	const line = "The spectrum analyser was set to 100 kHz; 2412.00 MHz gave 17.25 dBm against a limit of 30.00 dBm"
	b.SetBytes(int64(len(line)))
	for range b.N {
		Exposure(line)
	}
}
