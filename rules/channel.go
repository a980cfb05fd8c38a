package rules

import (
	"math"
	"slices"
)

// Channel is a numbered centre frequency of a band plan.
type Channel struct {
	Radio  Radio
	Number int
	MHz    float64
}

// plan is a run of evenly spaced channels.
type plan struct {
	radio             Radio
	first, last, step int
	// firstMHz is the frequency of the first channel, and spacing what each further number adds.
	firstMHz, spacing float64
}

// plans gives the usual numbering of each radio before the others that labs use.
var plans = [...]plan{
	{WiFi, 1, 13, 1, 2412, 5}, {WiFi, 14, 14, 1, 2484, 0},
	{WiFi, 36, 64, 2, 5180, 5}, {WiFi, 100, 144, 2, 5500, 5}, {WiFi, 149, 177, 2, 5745, 5},
	{WiFi, 1, 233, 2, 5955, 5}, {WiFi, 2, 2, 1, 5935, 0},
	{Bluetooth, 0, 78, 1, 2402, 1}, {Bluetooth, 0, 39, 1, 2402, 2},
	{Bluetooth, 1, 79, 1, 2402, 1}, {Bluetooth, 1, 40, 1, 2402, 2},
	{Bluetooth, 0, 10, 1, 2404, 2}, {Bluetooth, 11, 36, 1, 2428, 2}, {Bluetooth, 37, 38, 1, 2402, 24},
	{Zigbee, 11, 26, 1, 2405, 5}, {Zigbee, 1, 10, 1, 906, 2},
	{LoRa, 0, 63, 1, 902.3, 0.2}, {LoRa, 64, 71, 1, 903, 1.6},
	{Cellular, 128, 251, 1, 824.2, 0.2}, {Cellular, 512, 810, 1, 1850.2, 0.2}, {Cellular, 512, 885, 1, 1710.2, 0.2},
}

func (p plan) channel(number int) (Channel, bool) {
	if number < p.first || number > p.last || (number-p.first)%p.step != 0 {
		return Channel{}, false
	}
	return Channel{p.radio, number, Round(p.firstMHz+float64(number-p.first)*p.spacing, 1)}, true
}

// ChannelFrequencies lists what a channel number may stand for, since plans reuse numbers.
// Of the cellular plans only GSM is known.
func ChannelFrequencies(radio Radio, number int) []float64 {
	var frequencies []float64
	for _, p := range plans {
		if channel, ok := p.channel(number); ok && p.radio == radio && !slices.Contains(frequencies, channel.MHz) {
			frequencies = append(frequencies, channel.MHz)
		}
	}
	return frequencies
}

// ChannelAt finds the channel of a radio that is centred on a frequency.
func ChannelAt(radio Radio, fMHz float64) (Channel, bool) {
	for _, p := range plans {
		if p.radio != radio {
			continue
		}
		number := p.first
		if p.spacing > 0 {
			number += int(math.Round((fMHz - p.firstMHz) / p.spacing))
		}
		if channel, ok := p.channel(number); ok && math.Abs(channel.MHz-fMHz) < 0.01 {
			return channel, true
		}
	}
	return Channel{}, false
}
