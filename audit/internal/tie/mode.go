package tie

import (
	"slices"
	"strings"
	"unicode"

	"rfaudit/rules"
)

// facet is one respect in which two modes can be told apart.
type facet int

const (
	flavour facet = iota
	rate
	amendment
	width
	technology
	antenna
	slots
	facetCount
)

// The flavours of Bluetooth, the cellular technology that is sent in slots, 802.11ac, and several antennas at once.
const (
	classic   = 1
	lowEnergy = 2
	gsm       = 1
	vht       = 1 << 4
	mimo      = 1 << 9
)

// Mode is what a label and its section say of a transmitter.
type Mode struct {
	// Radios is empty when no radio is named.
	Radios []rules.Radio
	Bands  []rules.Band
	// InLabel is set when the label itself names the radio.
	InLabel bool

	// facets hold a bit for each value that is named, and none where the name is silent.
	facets [facetCount]uint32
	words  []string
	key    string
}

// ParseMode reads a label. The section supplies only what the label leaves open.
func ParseMode(label, section string) *Mode {
	m := &Mode{Radios: rules.RadiosOf(label), Bands: rules.BandsOf(label), words: split(label)}
	m.InLabel, m.key, m.facets = len(m.Radios) > 0, strings.Join(m.words, " "), facetsOf(m.words)
	above := rules.RadiosOf(section)
	if m.InLabel && len(above) > 0 && !slices.Contains(above, m.Radios[0]) {
		return m
	}
	if !m.InLabel {
		m.Radios, m.Bands = above, rules.BandsOf(section+" "+label)
	}
	sectionWords := split(section)
	if len(above) <= 1 {
		for f, values := range facetsOf(sectionWords) {
			if m.facets[f] == 0 {
				m.facets[f] = values
			}
		}
	}
	if m.key == "" {
		m.words, m.key = sectionWords, strings.Join(sectionWords, " ")
	}
	return m
}

// Radio is the one radio that the mode names, or empty.
func (m *Mode) Radio() rules.Radio {
	if len(m.Radios) == 1 {
		return m.Radios[0]
	}
	return ""
}

// Flavour tells Bluetooth Classic from Low Energy. It is 0 for both, neither and other radios.
func (m *Mode) Flavour() int { return int(m.facets[flavour]) % (classic | lowEnergy) }

// IsGSM reports whether the mode is sent in time slots.
func (m *Mode) IsGSM() bool { return m.facets[technology]&gsm != 0 || m.facets[slots] != 0 }

// IsMIMO reports whether the mode is said to use several antennas at once.
func (m *Mode) IsMIMO() bool { return m.facets[antenna]&mimo != 0 }

// IsVHT reports whether the mode is 802.11ac.
func (m *Mode) IsVHT() bool { return m.facets[amendment]&vht != 0 }

// likeness counts what two modes have in common. It is negative when they cannot be the same.
func (m *Mode) likeness(other *Mode) int {
	score := 0
	if len(m.Radios) > 0 && len(other.Radios) > 0 {
		if !slices.ContainsFunc(m.Radios, func(r rules.Radio) bool { return slices.Contains(other.Radios, r) }) {
			return -1
		}
		score += 4
	}
	for f, values := range m.facets {
		if values != 0 && other.facets[f] != 0 {
			if values&other.facets[f] == 0 {
				return -1
			}
			score += 4
		}
	}
	for _, word := range m.words {
		if slices.Contains(other.words, word) {
			score++
		}
	}
	if m.key != "" && m.key == other.key {
		score += 4
	}
	return score
}

// maxWords bounds the work on a label that is really a paragraph.
const maxWords = 24

// split cuts a label into lower-case runs of letters and of digits.
func split(label string) []string {
	var words []string
	label = strings.ToLower(label)
	start, inDigits := -1, false
	for i, r := range label + " " {
		digit := unicode.IsDigit(r) || r == '.' && start >= 0 && inDigits
		inWord := digit || unicode.IsLetter(r)
		if start >= 0 && (!inWord || digit != inDigits) {
			words, start = append(words, strings.TrimSuffix(label[start:i], ".")), -1
		}
		if start < 0 && inWord {
			start, inDigits = i, digit
		}
	}
	return words[:min(len(words), maxWords)]
}

func facetsOf(words []string) (facets [facetCount]uint32) {
	bit := func(word string, values ...string) uint32 {
		if i := slices.Index(values, word); i >= 0 {
			return 1 << i
		}
		return 0
	}
	inAmendments := false
	for i, word := range words {
		var before, next string
		if i > 0 {
			before = words[i-1]
		}
		if i+1 < len(words) {
			next = words[i+1]
		}
		letter := bit(word, "a", "b", "g", "n", "ac", "ax", "be")
		// In "802.11a B1" the B starts the name of a band.
		beforeBandNumber := len(next) == 1 && next < "a"
		inAmendments = letter != 0 && (before == "802.11" || before == "11" || inAmendments && !beforeBandNumber)
		if inAmendments {
			facets[amendment] |= letter
		}
		switch word {
		case "ble", "le", "btle":
			facets[flavour] |= lowEnergy
		case "classic":
			facets[flavour] |= classic
		case "br", "bdr":
			facets[flavour], facets[rate] = facets[flavour]|classic, facets[rate]|1
		case "edr":
			facets[flavour] |= classic
		case "dqpsk":
			facets[flavour], facets[rate] = facets[flavour]|classic, facets[rate]|2
		case "dpsk":
			facets[flavour], facets[rate] = facets[flavour]|classic, facets[rate]|4
		case "m", "mbps":
			facets[rate] |= bit(before, "1", "2", "3")
		case "20", "40", "80", "160":
			facets[width] |= bit(word, "20", "40", "80", "160")
		case "gsm", "gprs", "egprs", "pcs", "dcs":
			facets[technology] |= gsm
		case "wcdma", "umts", "hsdpa", "hsupa":
			facets[technology] |= 2
		case "lte", "nr", "cdma":
			facets[technology] |= bit(word, "lte", "nr", "cdma") << 2
		case "mimo", "beamforming", "cdd":
			facets[antenna] |= mimo
		case "ant", "antenna", "chain", "port":
			facets[antenna] |= bit(next, "0", "1", "2", "3", "4", "a", "b", "c", "d")
		case "slot", "slots", "txslot", "txslots", "ts":
			if before == "tx" && i > 1 {
				before = words[i-2]
			}
			facets[slots] |= bit(before, "1", "2", "3", "4")
		}
	}
	switch {
	case facets[rate] == 0 && slices.Contains(words, "gfsk") && facets[flavour] != lowEnergy:
		facets[rate] = 1
	case slices.Contains(words, "edr") && facets[rate] <= 1 && (facets[rate] == 0 || !slices.Contains(words, "1")):
		facets[rate] |= 2 | 4
	}
	return facets
}
