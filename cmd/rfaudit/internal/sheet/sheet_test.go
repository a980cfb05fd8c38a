package sheet

import (
	"strings"
	"testing"

	"rfaudit/extract/filing"
	"rfaudit/rules"
)

func TestEachMethodHasItsTableAndValuesKeepTheirDigits(t *testing.T) {
	v := func(number, step float64, unit filing.Unit) *filing.Value {
		return &filing.Value{Number: number, Step: step, Unit: unit}
	}
	records := Records([]filing.Row{
		{
			Transmitter: filing.Transmitter{
				Label: "Low", Section: "BLE", Frequency: v(2.402, 0.001, filing.GHz), Distance: v(5, 1, filing.MM),
				Powers: []filing.Power{{Value: *v(-3, 0.01, filing.DBm), Kind: filing.Conducted, Stage: filing.Maximum}},
			},
			Method: rules.SARExclusion, Exposure: rules.Exposure{Extremity: true}, Result: v(0.2, 0.1, ""), Limit: v(7.5, 0.1, ""),
		},
		{
			Transmitter: filing.Transmitter{
				Label: "LoRa", Group: 2, Frequency: v(915, 1, filing.MHz), Powers: []filing.Power{{Value: *v(0.5, 0.1, filing.W), Kind: filing.EIRP}},
			},
			Method: rules.ISEDMPE, Exposure: rules.Exposure{ISEDIssue: 5}, Result: v(0.99, 0.01, filing.WPerM2),
		},
	})
	for i, want := range []string{
		"Method|Mode|Exposure|Frequency (MHz)|Max tune-up power (dBm)|Distance (mm)|Result|Limit",
		"sar-exclusion|BLE Low|extremity|2402|-3.00|5|0.2|7.5",
		"|||||||",
		"Method|Mode|Exposure|Frequency (MHz)|EIRP (W)|Power density (mW/cm2)||",
		"ised-mpe|LoRa|issue 5|915|0.5|0.099||",
	} {
		if got := strings.Join(records[i], "|"); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}
