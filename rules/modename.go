package rules

import (
	"slices"
	"strconv"
	"strings"
)

// RadioOf tells the radio that a mode's name stands for: the first, if it names several.
// A modulation that many radios use, such as GFSK, names none.
func RadioOf(label string) Radio {
	words := splitName(label)
	for i := range words {
		if radio := words.radioAt(i); radio != "" {
			return radio
		}
	}
	return ""
}

// RadiosOf lists every radio that a label or a sentence names.
func RadiosOf(label string) []Radio { return splitName(label).radios() }

// BandsOf lists the bands in which a mode such as "802.11b", "BLE" or "LTE Band 5" may transmit.
// It is empty when the name does not tell.
func BandsOf(label string) []Band {
	words := splitName(label)
	var bands []Band
	for _, radio := range words.radios() {
		switch radio {
		case WiFi:
			bands = append(bands, words.wifiBands()...)
		case Cellular:
			bands = append(bands, words.cellularBands()...)
		default:
			bands = append(bands, fixedBands(radio)...)
		}
	}
	return bands
}

// name is a label cut into lower-case runs of letters and of digits: "802.11n(HT20)" is 802.11, n, ht, 20.
type name []string

func splitName(label string) name {
	return appendWords(make(name, 0, usualWords), label)
}

// usualWords is room for a line of text, which then needs no memory beyond the stack.
const usualWords = 32

func appendWords(words name, label string) name {
	label = strings.ToLower(label)
	for i := 0; i < len(label); {
		start := i
		for i < len(label) && isLetter(label[i]) {
			i++
		}
		if i == start {
			for i < len(label) && (isDigit(label[i]) || label[i] == '.' && i > start && i+1 < len(label) && isDigit(label[i+1])) {
				i++
			}
		}
		if i == start {
			i++
			continue
		}
		words = append(words, label[start:i])
	}
	return words
}

func isLetter(c byte) bool { return c >= 'a' && c <= 'z' }
func isDigit(c byte) bool  { return c >= '0' && c <= '9' }

func (n name) at(i int) string {
	if i < 0 || i >= len(n) {
		return ""
	}
	return n[i]
}

func (n name) radios() []Radio {
	var radios []Radio
	for i := range n {
		if radio := n.radioAt(i); radio != "" && !slices.Contains(radios, radio) {
			radios = append(radios, radio)
		}
	}
	return radios
}

func (n name) radioAt(i int) Radio {
	before, next := n.at(i-1), n.at(i+1)
	when := func(holds bool, radio Radio) Radio {
		if holds {
			return radio
		}
		return ""
	}
	switch n[i] {
	case "le":
		// LE-LAN is Canada's name for U-NII.
		if n.at(i+1) == "lan" {
			return ""
		}
		return Bluetooth
	case "bluetooth", "bt", "ble", "btle", "edr", "bdr", "br":
		return Bluetooth
	case "dqpsk":
		return when(before == "4", Bluetooth)
	case "dpsk":
		return when(before == "8", Bluetooth)
	case "dh":
		return when(next == "1" || next == "3" || next == "5", Bluetooth)
	case "wifi", "wlan", "gwifi", "gwlan", "ghzwifi", "ghzwlan", "rlan", "802.11", "unii", "nii":
		return WiFi
	case "wi":
		return when(next == "fi", WiFi)
	case "ht", "vht", "he", "hew", "eht":
		return when(next == "20" || next == "40" || next == "80" || next == "160" || next == "320", WiFi)
	case "11":
		return when(isAmendment(next), WiFi)
	case "gsm", "egsm", "gprs", "egprs", "pcs", "dcs", "wcdma", "umts", "hsdpa", "hsupa", "hspa", "cdma", "evdo", "lte", "nr", "wwan", "emtc", "cellular":
		return Cellular
	case "edge":
		return when(next == "850" || next == "1900" || next == "900" || next == "1800", Cellular)
	case "nb":
		return when(next == "iot", Cellular)
	case "zigbee", "802.15.4", "thread":
		return Zigbee
	case "lora", "lorawan":
		return LoRa
	case "zwave":
		return ZWave
	case "z":
		return when(next == "wave", ZWave)
	case "nfc":
		return NFC
	case "dect":
		return DECT
	case "uwb":
		return UWB
	}
	return ""
}

func isAmendment(word string) bool {
	switch word {
	case "a", "b", "g", "n", "ac", "ax", "be", "bg", "bgn", "abg", "abgn", "an":
		return true
	}
	return false
}

// wifiBands trusts the narrowest cue: a U-NII band, then a frequency such as "5.8G", then the amendment's letter.
func (n name) wifiBands() []Band {
	var byUNII, byFrequency, byLetter []Band
	add := func(to *[]Band, bands ...Band) {
		for _, band := range bands {
			if !slices.Contains(*to, band) {
				*to = append(*to, band)
			}
		}
	}
	for i, word := range n {
		next := n.at(i + 1)
		switch {
		case word == "unii" || word == "nii":
			add(&byUNII, n.uniiAt(i+1)...)
		case word == "802.11" || word == "11":
			if next == "ah" || next == "ad" || next == "ay" || next == "p" {
				return nil
			}
			for j := i + 1; isAmendment(n.at(j)); j++ {
				add(&byLetter, amendmentBands(n[j])...)
			}
		case word == "2.4" || next == "g" || strings.HasPrefix(next, "ghz") || strings.HasPrefix(next, "gw"):
			add(&byFrequency, wifiBandsNear(word)...)
		}
	}
	for _, bands := range [][]Band{byUNII, byFrequency, byLetter} {
		if len(bands) > 0 {
			return bands
		}
	}
	return []Band{wifi24, wifi5, wifi6}
}

func (n name) uniiAt(i int) []Band {
	if n.at(i) == "band" {
		// Labs number these 1 to 4 in their own ways.
		return []Band{wifi5, wifi6}
	}
	for _, key := range []string{n.at(i) + n.at(i+1), n.at(i)} {
		for _, band := range uniiBands {
			if band.key == key {
				return []Band{{WiFi, "U-NII-" + strings.ToUpper(key), band.low, band.high}}
			}
		}
	}
	return []Band{wifi5}
}

func amendmentBands(letters string) []Band {
	switch letters {
	case "b", "g", "bg", "bgn":
		return []Band{wifi24}
	case "a", "an", "ac":
		return []Band{wifi5}
	case "ax", "be":
		return []Band{wifi24, wifi5, wifi6}
	}
	return []Band{wifi24, wifi5}
}

func wifiBandsNear(gigahertz string) []Band {
	switch gigahertz {
	case "2.4", "2.45", "2":
		return []Band{wifi24}
	case "5":
		return []Band{wifi5}
	case "5.1", "5.2":
		return name{"1"}.uniiAt(0)
	case "5.3":
		return name{"2a"}.uniiAt(0)
	case "5.5", "5.6":
		return name{"2c"}.uniiAt(0)
	case "5.8":
		return name{"3"}.uniiAt(0)
	case "6":
		return []Band{wifi6}
	}
	return nil
}

func (n name) cellularBands() []Band {
	var bands []Band
	for i, word := range n {
		number := 0
		switch n.at(i - 1) {
		case "band", "b", "n", "fdd", "tdd", "lte", "wcdma", "umts":
			if next := n.at(i + 1); next != "mhz" && next != "m" && next != "g" {
				number = bandNumber(word)
			}
		}
		if number == 0 {
			number = bandNamedByFrequency(word)
		}
		for _, uplink := range uplinks {
			if uplink.number == number {
				bands = append(bands, Band{Cellular, "band " + strconv.Itoa(number), uplink.low, uplink.high})
			}
		}
	}
	return bands
}

func bandNumber(word string) int {
	if i := slices.Index([]string{"i", "ii", "iii", "iv", "v", "vi", "vii", "viii"}, word); i >= 0 {
		return i + 1
	}
	if word == "" || len(word) > 2 || !isDigit(word[0]) {
		return 0
	}
	number, _ := strconv.Atoi(word) // digits only; 0 otherwise
	return number
}

func bandNamedByFrequency(word string) int {
	switch word {
	case "850":
		return 5
	case "900":
		return 8
	case "1700":
		return 4
	case "1800":
		return 3
	case "1900":
		return 2
	}
	return 0
}
