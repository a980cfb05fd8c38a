package vocab

import (
	"slices"
	"strings"

	"rfaudit/rules"
)

// IsAbbreviation reports whether a point after this word leaves its sentence open.
func IsAbbreviation(word string) bool {
	switch strings.ToLower(word) {
	case "max", "min", "freq", "ant", "avg", "av", "calc", "cal", "no", "ch", "approx", "incl", "excl", "tol", "dist", "cond", "meas", "num", "ref", "est", "fig", "sec",
		"eq", "vs", "pwr", "sep", "nom", "lin", "thr", "e.g", "i.e", "e.i.r.p", "e.r.p", "n.a", "inc", "co", "rev", "ver", "art", "resp", "req", "exp", "lim", "pol", "dir":
		return true
	}
	return false
}

// InCommonBand reports whether a frequency in MHz is one on which many radios work.
func InCommonBand(mhz float64) bool {
	bands := [...][2]float64{{13.55, 13.57}, {314, 316}, {433, 435}, {660, 960}, {1700, 1990}, {2300, 2700}, {3400, 3980}, {5150, 7125}}
	return slices.ContainsFunc(bands[:], func(band [2]float64) bool { return band[0] <= mhz && mhz <= band[1] })
}

// ModeNamed gives a short text as the name of a radio or mode, if it is one and names no other.
func ModeNamed(text string) string {
	text = strings.Trim(strings.Join(strings.Fields(text), " "), " -:,.■•<>[]")
	if len(text) > 70 || text == "" {
		return ""
	}
	if radios := rules.RadiosOf(text); len(radios) == 1 || len(radios) == 0 && len(text) < 40 && NamesMode(text) {
		return text
	}
	return ""
}

// NamesMode reports whether a text holds the name of a radio, a modulation or a band.
func NamesMode(text string) bool {
	lower := strings.ToLower(text)
	names := [...]string{"fsk", "psk", "srd", "vhf", "uhf", "rfid", "ofdm", "2.4g", "2.4 g", "5g", "5.8g", "5.2g"}
	return slices.ContainsFunc(names[:], func(name string) bool {
		at := strings.Index(lower, name)
		return at == 0 || at > 0 && (name[0] > '9' || lower[at-1] == ' ' || lower[at-1] == '(')
	}) || rules.RadioOf(text) != "" || strings.HasPrefix(lower, "5 g")
}

// Position gives "low", "mid" or "high" where the label names a channel so.
func (l *Label) Position() string {
	switch {
	case l.HasWord("low", "lowest"):
		return "low"
	case l.HasWord("mid", "middle"):
		return "mid"
	case l.HasWord("high", "highest") && !l.Cues.Has(Gain):
		return "high"
	}
	return ""
}
