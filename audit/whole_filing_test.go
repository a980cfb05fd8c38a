package audit_test

import (
	"context"
	"slices"
	"testing"

	"rfaudit/audit"
	"rfaudit/extract"
)

// These faults lie between two tables or two rows, so they are tried from the text of a filing on.
func TestFaultsBetweenTables(t *testing.T) {
	const (
		exclusion = "SAR test exclusion under KDB 447498 D01 v06. The radios cannot transmit simultaneously.\n\n"
		results   = "| Mode | Channel | Frequency (MHz) | Tune-up (dBm) | Max. tune-up (dBm) | Distance (mm) | Result |\n|---|---|---|---|---|---|---|\n"
		measured  = "| Mode | Channel | Frequency (MHz) | Measured power (dBm) |\n|---|---|---|---|\n"
	)
	for _, c := range []struct{ name, text, want string }{
		{"one maximum only repeats its nominal power", exclusion + results +
			"| BLE | 0 | 2402 | 5±1 | 6.0 | 5 | 1.2 |\n| BLE | 39 | 2480 | 3±1 | 3.0 | 5 | 0.6 |\n", "tune-up-sum"},
		{"a list of maxima misses one sum", exclusion + "Target power: BLE: 4 dBm ± 2 dB; Zigbee: 2 dBm ± 2 dB.\nMaximum tune-up power: BLE: 6 dBm; Zigbee: 3 dBm.\n\n" + results +
			"| BLE | 39 | 2480 | 4±2 | 6.0 | 5 | 1.3 |\n", "tune-up-sum"},
		{"a channel was measured at another frequency", exclusion + measured + "| BLE | 19 | 2440 | 5.12 |\n\nResults:\n\n" + results +
			"| BLE | 19 | 2420 | 5±1 | 6.0 | 5 | 1.2 |\n", "wrong-frequency"},
		{"a radio with no known name has no row", exclusion + measured + "| BLE | 39 | 2480 | 5.12 |\n| Link | 1 | 915 | 7.34 |\n\nResults:\n\n" + results +
			"| BLE | 39 | 2480 | 5±1 | 6.0 | 5 | 1.3 |\n", "mode-not-evaluated"},
		{"the antenna table gives the band a higher gain", "MPE under 47 CFR 1.1310.\n\n| Antenna | Band (MHz) | Gain (dBi) |\n|---|---|---|\n" +
			"| PCB | 2400-2483.5 | 2.0 |\n| PCB | 5725-5850 | 6.0 |\n\nResults:\n\n" +
			"| Frequency (MHz) | Tune-up power (dBm) | Gain (dBi) | Distance (cm) | Power density (mW/cm2) |\n|---|---|---|---|---|\n| 5745 | 20.0 | 3.0 | 20 | 0.0397 |\n", "input-mismatch"},
		{"each port takes its nominal power", "MPE under 47 CFR 1.1310 and KDB 447498 D01 v06.\n\n| Mode | Frequency (MHz) | Tune-up per chain (dBm) |\n|---|---|---|\n" +
			"| 802.11n | 2437 | 17±1 |\n| 802.11a | 5180 | 15±1 |\n\nResults:\n\n" +
			"| Mode | Frequency (MHz) | Chain A power (dBm) | Chain B power (dBm) | Total power (mW) | Gain (dBi) | Distance (cm) | Power density (mW/cm2) |\n|---|---|---|---|---|---|---|---|\n" +
			"| 802.11n | 2437 | 17.0 | 17.0 | 100.2 | 3.0 | 20 | 0.0398 |\n| 802.11a | 5180 | 16.0 | 16.0 | 79.6 | 3.0 | 20 | 0.0316 |\n", "missing-tolerance"},
	} {
		t.Run(c.name, func(t *testing.T) {
			read, err := extract.Read(context.Background(), []byte(c.text), extract.Options{})
			if err != nil {
				t.Fatal(err)
			}
			var warnings []string
			for _, finding := range audit.Audit(c.name, read, audit.Options{}).Findings {
				if finding.Severity != audit.Note {
					warnings = append(warnings, finding.Check)
				}
			}
			if !slices.Equal(warnings, []string{c.want}) {
				t.Errorf("the warnings are %v, want only %s", warnings, c.want)
			}
		})
	}
}
