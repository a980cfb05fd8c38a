package tie

import (
	"slices"
	"testing"

	"rfaudit/extract/filing"
)

func subject(label, section string, mhz float64) *Subject {
	var t filing.Transmitter
	if mhz > 0 {
		t.Frequency = &filing.Value{Number: mhz, Step: 1, Unit: filing.MHz}
	}
	s := NewSubject(&t, ParseMode(label, section))
	return &s
}

func TestModesAreTiedWhateverTheirSpelling(t *testing.T) {
	var pool Pool[string]
	for _, label := range []string{
		"BT GFSK", "BT pi/4-DQPSK", "BT 8DPSK", "BLE 1Mbps", "BLE 2Mbps", "802.11b", "802.11g", "802.11n HT20", "802.11n HT40",
		"802.11a B1", "LTE Band 2", "LTE Band 5", "WCDMA V", "GPRS 850 1 Tx slot", "GPRS 850 4 Tx slots",
	} {
		pool.Add(subject(label, "", 0), label)
	}
	for _, c := range []struct {
		label, section string
		mhz            float64
		want           []string
	}{
		{"11b", "", 2412, []string{"802.11b"}},
		{"802.11n(H40)", "", 0, []string{"802.11n HT40"}},
		{"11a", "", 5180, []string{"802.11a B1"}},
		{"LE 2M", "", 2480, []string{"BLE 2Mbps"}},
		{"GFSK", "For BDR+EDR", 2402, []string{"BT GFSK"}},
		{"EDR", "", 0, []string{"BT pi/4-DQPSK", "BT 8DPSK"}},
		{"", "BLE", 2440, []string{"BLE 1Mbps", "BLE 2Mbps"}},
		{"LTE B5", "", 0, []string{"LTE Band 5"}},
		{"GPRS850 (4 slots)", "", 824.2, []string{"GPRS 850 4 Tx slots"}},
		{"Zigbee", "Wi-Fi", 2405, nil},
	} {
		if got := pool.Find(subject(c.label, c.section, c.mhz), SameChannel).Best; !slices.Equal(got, c.want) {
			t.Errorf("%q under %q is tied to %q, want %q", c.label, c.section, got, c.want)
		}
	}
}

func TestALargePoolStillFindsTheSameLabelAndChannel(t *testing.T) {
	var pool Pool[int]
	for i := range 2 * scanLimit {
		pool.Add(subject("SRD", "", float64(100+i)), i)
	}
	if got := pool.Find(subject("SRD", "", 600), SameChannel).Best; !slices.Equal(got, []int{500}) {
		t.Errorf("found %v", got)
	}
}
