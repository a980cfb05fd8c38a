package rules

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestModeNames(t *testing.T) {
	for label, want := range map[string]string{
		"802.11b": "Wi-Fi 2412-2472", "11g": "Wi-Fi 2412-2472", "IEEE 802.11a": "Wi-Fi 5150-5895", "2.4GWiFi": "Wi-Fi 2412-2472",
		"802.11n(HT20)": "Wi-Fi 2412-2472 5150-5895", "802.11b/g/n": "Wi-Fi 2412-2472 5150-5895", "802.11ah": "Wi-Fi",
		"U-NII-3": "Wi-Fi 5725-5850", "UNII-2C 11ac80": "Wi-Fi 5470-5725", "5.8G WIFI": "Wi-Fi 5725-5850", "WLAN 5 G": "Wi-Fi 5150-5895",
		"BLE": "Bluetooth 2402-2480", "pi/4-DQPSK": "Bluetooth 2402-2480", "8DPSK": "Bluetooth 2402-2480", "BT4.0": "Bluetooth 2402-2480",
		"LTE Band 5": "cellular 824-849", "LTE 12": "cellular 699-716", "WCDMA II": "cellular 1850-1910", "GSM850": "cellular 824-849",
		"NR n77": "cellular 3300-4200", "LTE 5 MHz QPSK": "cellular", "Zigbee": "Zigbee 2405-2480",
		"GFSK": "", "Edge 1": "", "table": "", "DQPSK": "", "": "",
	} {
		got := []string{string(RadioOf(label))}
		for _, band := range BandsOf(label) {
			got = append(got, fmt.Sprintf("%v-%v", band.LowMHz, band.HighMHz))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q is %q, want %q", label, got, want)
		}
	}
	if got := RadiosOf("BT can work with WLAN and BLE"); !slices.Equal(got, []Radio{Bluetooth, WiFi}) {
		t.Errorf("radios %v", got)
	}
}

func TestChannels(t *testing.T) {
	for _, c := range []Channel{
		{Bluetooth, 39, 2441}, {Bluetooth, 39, 2480}, {Bluetooth, 37, 2402}, {Bluetooth, 38, 2426}, {Bluetooth, 10, 2424},
		{Bluetooth, 11, 2428}, {Bluetooth, 36, 2478}, {Zigbee, 11, 2405}, {Zigbee, 15, 2425}, {WiFi, 6, 2437}, {WiFi, 14, 2484},
		{WiFi, 36, 5180}, {WiFi, 165, 5825}, {WiFi, 1, 5955}, {Cellular, 190, 836.6}, {Cellular, 810, 1909.8}, {LoRa, 63, 914.9},
	} {
		if got := ChannelFrequencies(c.Radio, c.Number); !slices.Contains(got, c.MHz) {
			t.Errorf("%v: got %v", c, got)
		}
		if found, ok := ChannelAt(c.Radio, c.MHz); !ok || found.MHz != c.MHz {
			t.Errorf("%v: found %v", c, found)
		}
	}
	if found, ok := ChannelAt(WiFi, 2441); ok {
		t.Errorf("2441 MHz is %v", found)
	}
}
