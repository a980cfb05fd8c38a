package application

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"rfaudit/rules"
)

// Radio is one technology in one band. What a document leaves open is empty or 0.
type Radio struct {
	// Technology is the name of a rules.Radio, or for cellular radios GSM, WCDMA, CDMA, LTE or NR where that is known.
	Technology string `json:"technology,omitempty"`
	// Band is the name in the band plan, such as "2.4 GHz", "902-928 MHz" or "band 12".
	Band string `json:"band,omitempty"`
	// LowMHz and HighMHz are as printed, and equal for one channel.
	LowMHz  float64 `json:"low_mhz,omitempty"`
	HighMHz float64 `json:"high_mhz,omitempty"`
}

type band struct {
	name      string
	low, high float64
}

// plan holds the bands of short-range and land mobile radios. The first that holds a frequency names it.
var plan = []band{
	{"100-300 kHz", 0.1, 0.3}, {"6.78 MHz", 6.765, 6.795}, {"13.56 MHz", 13.11, 14.01}, {"27 MHz", 26.95, 27.41},
	{"40 MHz", 40.66, 40.7}, {"49 MHz", 49.82, 49.9}, {"88-108 MHz", 88, 108}, {"136-174 MHz", 136, 174},
	{"300-400 MHz", 300, 399.9}, {"433 MHz", 433.05, 434.79}, {"400-520 MHz", 400, 520}, {"520-608 MHz", 520, 608},
	{"863-870 MHz", 863, 870}, {"902-928 MHz", 902, 928}, {"1.9 GHz", 1920, 1930}, {"2.4 GHz", 2400, 2484},
	{"5 GHz", 5150, 5895}, {"6 GHz", 5925, 7125}, {"7-10 GHz", 7125, 10600}, {"24 GHz", 24000, 24250},
	{"60 GHz", 57000, 71000}, {"77 GHz", 76000, 81000},
}

// uplinks are the cellular bands that a bare frequency is taken for, the commonest first.
var uplinks = sync.OnceValue(func() []band {
	var bands []band
	for _, number := range []int{5, 2, 4, 12, 13, 14, 7, 71, 25, 26, 66, 85, 30, 38, 41, 48, 3, 1, 8, 20, 28, 40, 17, 42, 43, 78, 77} {
		for _, b := range rules.BandsOf("LTE band " + strconv.Itoa(number)) {
			bands = append(bands, band{b.Name, b.LowMHz, b.HighMHz})
		}
	}
	return bands
})

func (b band) holds(low, high float64) bool { return low >= b.low-0.05 && high <= b.high+0.05 }

func bandAt(bands []band, low, high float64) string {
	for _, span := range [][2]float64{{low, high}, {(low + high) / 2, (low + high) / 2}} {
		for _, b := range bands {
			// A range that reaches a little beyond a band, as an antenna's does, is still that band's.
			if b.holds(span[0], span[1]) && high-low <= 2*(b.high-b.low) {
				return b.name
			}
		}
	}
	return ""
}

var generations = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)(?:^|[^a-z])(?:(e?gsm|e?gprs|edge|pcs ?1900|dcs)|(w-?cdma|umts|hs[du]?pa)|(cdma|ev-?do)|(lte|nb-?iot|emtc|cat[ .-]?m)|(nr))`)
})

// commonWords name a radio only in capitals.
var commonWords = []string{"le", "Le", "nr", "Nr", "pcs", "Pcs", "br", "Br", "thread"}

// technologiesOf tells the generations of cellular radios apart, which rules does not.
func technologiesOf(label string) []string {
	var names []string
	for _, radio := range rules.RadiosOf(label) {
		if radio != rules.Cellular {
			names = append(names, string(radio))
			continue
		}
		before := len(names)
		for _, match := range generations().FindAllStringSubmatch(label, -1) {
			name := cellular[slices.IndexFunc(match[1:], func(part string) bool { return part != "" })]
			if !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
		if len(names) == before {
			names = append(names, string(rules.Cellular))
		}
	}
	return names
}

var cellular = []string{"GSM", "WCDMA", "CDMA", "LTE", "NR", string(rules.Cellular)}

// RadiosNamed lists the radios that a label names, with the band where the label settles it.
func RadiosNamed(label string) []Radio {
	if rules.RadioOf(label) == "" {
		return nil
	}
	var radios []Radio
	if slices.ContainsFunc(commonWords, func(word string) bool { return strings.Contains(label, word) }) {
		label = strings.Join(slices.DeleteFunc(strings.Fields(label), func(word string) bool { return slices.Contains(commonWords, strings.Trim(word, ".,:()0123456789")) }), " ")
	}
	technologies := technologiesOf(label)
	named := rules.BandsOf(label)
	for _, technology := range technologies {
		var bands []string
		for _, b := range named {
			name := b.Name
			if b.Radio != rules.Cellular {
				name = bandAt(plan, b.LowMHz, b.HighMHz)
			}
			isOwn := string(b.Radio) == technology || b.Radio == rules.Cellular && slices.Contains(cellular, technology)
			if isOwn && !slices.Contains(bands, name) {
				bands = append(bands, name)
			}
		}
		if len(bands) == 0 || len(bands) > 1 && !slices.Contains(cellular, technology) {
			bands = []string{""}
		}
		for _, name := range bands {
			radios = append(radios, Radio{Technology: technology, Band: name})
		}
	}
	return radios
}

// At gives the radio at a frequency or range, which names its band. It is false where the technology does not transmit there.
func (r Radio) At(lowMHz, highMHz float64) (Radio, bool) {
	r.LowMHz, r.HighMHz = lowMHz, highMHz
	if r.IsCellular() {
		if low, high := r.Plan(); r.Band == "" || !(band{low: low, high: high}).holds(lowMHz, highMHz) {
			r.Band = bandAt(uplinks(), lowMHz, highMHz)
		}
		return r, r.Band != ""
	}
	r.Band = bandAt(plan, lowMHz, highMHz)
	switch rules.Radio(r.Technology) {
	case "":
		if uplink := bandAt(uplinks(), lowMHz, highMHz); r.Band == "" && uplink != "" {
			r.Technology, r.Band = string(rules.Cellular), uplink
		}
		return r, r.Band != ""
	case rules.WiFi:
		return r, r.Band == "5 GHz" || r.Band == "6 GHz" || r.Band == "2.4 GHz" && (lowMHz != highMHz || lowMHz == 2400 || lowMHz >= 2412 && lowMHz != 2480)
	case rules.Bluetooth:
		return r, r.Band == "2.4 GHz"
	case rules.NFC:
		return r, r.Band == "13.56 MHz"
	case rules.DECT:
		r.Band = "1.9 GHz"
		return r, lowMHz >= 1880 && highMHz <= 1930
	case rules.UWB:
		r.Band = "3-10 GHz"
		return r, lowMHz >= 3100 && highMHz <= 10600
	case rules.Zigbee:
		return r, r.Band == "2.4 GHz" || r.Band == "902-928 MHz" || r.Band == "863-870 MHz"
	}
	return r, r.Band != "" && lowMHz > 100 && highMHz < 1000
}

// IsCellular reports whether the radio belongs to a mobile network.
func (r Radio) IsCellular() bool { return slices.Contains(cellular, r.Technology) }

// Plan gives the edges of the radio's band, or else its printed range.
func (r Radio) Plan() (lowMHz, highMHz float64) {
	bands := plan
	if r.IsCellular() {
		bands = uplinks()
	}
	for _, b := range bands {
		if b.name == r.Band {
			return b.low, b.high
		}
	}
	return r.LowMHz, r.HighMHz
}

// Likely gives the technology that the printed channels belong to, where only one uses them.
func (r Radio) Likely() string {
	isWiFi := func(mhz float64) bool { return mhz >= 2412 && mhz <= 2472 && math.Mod(mhz-2412, 5) == 0 }
	isBluetooth := func(mhz float64) bool { return mhz == 2402 || mhz == 2441 || mhz == 2440 || mhz == 2480 }
	switch {
	case r.Technology != "":
		return r.Technology
	case r.LowMHz == 2442 && r.HighMHz == 2442:
		// Both test it as their middle channel.
	case isWiFi(r.LowMHz) && isWiFi(r.HighMHz), r.LowMHz >= 5150 && r.HighMHz <= 5895 && math.Mod(r.LowMHz, 5) == 0:
		return string(rules.WiFi)
	case isBluetooth(r.LowMHz) && isBluetooth(r.HighMHz):
		return string(rules.Bluetooth)
	case r.LowMHz == 2405:
		return string(rules.Zigbee)
	}
	return ""
}

// MayBe reports whether nothing that is known of two radios tells them apart.
func (r Radio) MayBe(other Radio) bool {
	if r.IsCellular() != other.IsCellular() && r.Technology != "" && other.Technology != "" {
		return false
	}
	isOpen := func(radio Radio) bool { return radio.Technology == "" || radio.Technology == string(rules.Cellular) }
	if r.Technology != other.Technology && !isOpen(r) && !isOpen(other) {
		return false
	}
	return r.Band == other.Band || r.Band == "" || other.Band == ""
}

// Name words the radio: "2.4 GHz Wi-Fi", "Bluetooth", "LTE band 12", "433 MHz radio".
func (r Radio) Name() string {
	byFrequency := map[string]string{"band 5": "850", "band 8": "900", "band 3": "1800", "band 2": "1900"}
	switch technology := rules.Radio(r.Technology); {
	case technology == "" && r.Band == "" && r.LowMHz > 0:
		return strconv.FormatFloat(r.LowMHz, 'f', -1, 64) + " MHz radio"
	case technology == "":
		return strings.TrimSpace(r.Band + " radio")
	case r.Technology == "GSM" && byFrequency[r.Band] != "":
		return "GSM " + byFrequency[r.Band]
	case r.IsCellular():
		return strings.TrimSpace(r.Technology + " " + r.Band)
	case technology == rules.Bluetooth, technology == rules.NFC, technology == rules.DECT, technology == rules.UWB:
		return r.Technology
	}
	return strings.TrimSpace(r.Band + " " + r.Technology)
}
