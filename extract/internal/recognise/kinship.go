package recognise

import (
	"slices"
	"strings"

	"rfaudit/extract/internal/vocab"
	"rfaudit/rules"
)

// identity is what tells one radio's statements from another's.
type identity struct {
	words       []string
	radio       rules.Radio
	bands       []rules.Band
	frequencies []float64
	position    string
}

func identityOf(name, position string, fs facts) identity {
	id := identity{radio: rules.RadioOf(name), bands: rules.BandsOf(name), position: position}
	if id.radio == "" && namesGHzBand(name) {
		// A band that is named with no radio is as wide as Wi-Fi's there.
		id.bands = rules.BandsOf("WLAN " + name)
	}
	for _, term := range vocab.Parse(name).Terms {
		if term.Cues&^(vocab.Symbol|vocab.Antenna|vocab.Port) == 0 {
			id.words = append(id.words, strings.TrimPrefix(term.Word, "802."))
		}
	}
	for _, f := range fs.with(vocab.RoleFrequency) {
		id.frequencies = append(id.frequencies, f.edges()...)
	}
	return id
}

// name is the label, with the section where the label alone names no radio.
func (rec *record) name() string {
	if rules.RadioOf(rec.label) != "" {
		return rec.label
	}
	return rec.section + " " + rec.label
}

func inBands(bands []rules.Band, frequencies []float64) bool {
	return slices.ContainsFunc(bands, func(band rules.Band) bool {
		return slices.ContainsFunc(frequencies, func(mhz float64) bool { return mhz >= band.LowMHz-15 && mhz <= band.HighMHz+15 })
	})
}

// kinship is negative for two different radios, 0 where nothing is known, and grows with what they share.
func kinship(a, b identity) int {
	if a.radio != "" && b.radio != "" && a.radio != b.radio {
		return -1
	}
	score := 0
	for _, pair := range [...][2]identity{{a, b}, {b, a}} {
		frequencies := pair[1].frequencies
		if len(frequencies) == 0 {
			frequencies = centresOf(pair[1].bands)
		}
		if len(pair[0].bands) > 0 && len(frequencies) > 0 {
			if !inBands(pair[0].bands, frequencies) && (len(pair[1].frequencies) > 0 || len(pair[0].bands) <= len(pair[1].bands) && !overlap(a.bands, b.bands)) {
				return -1
			}
			score++
		}
	}
	if len(a.frequencies) > 0 && len(b.frequencies) > 0 {
		low, high := slices.Min(b.frequencies), slices.Max(b.frequencies)
		switch mhz := a.frequencies[0]; {
		case mhz >= low && mhz <= high:
			score += 3
		case mhz < 0.93*low || mhz > 1.07*high:
			return -1
		}
	}
	for _, word := range a.words {
		if slices.Contains(b.words, word) {
			score += 2
		}
	}
	if a.position != "" && a.position == b.position {
		score++
	}
	return score
}

func overlap(a, b []rules.Band) bool {
	return slices.ContainsFunc(a, func(x rules.Band) bool {
		return slices.ContainsFunc(b, func(y rules.Band) bool { return x.LowMHz <= y.HighMHz && y.LowMHz <= x.HighMHz })
	})
}

func (rec *record) identity() identity {
	if rec.id == nil {
		id := identityOf(rec.name(), rec.position, rec.facts)
		rec.id = &id
	}
	return *rec.id
}

func (f *fact) identity() identity {
	if f.id == nil {
		name := f.subject
		if name == "" {
			name = f.sentence.section
		}
		id := identityOf(name, "", f.sentence.facts.where(func(other *fact) bool {
			return other.subject == f.subject && (f.Role != vocab.RoleFrequency || other == f)
		}))
		f.id = &id
	}
	return *f.id
}

func centresOf(bands []rules.Band) []float64 {
	centres := make([]float64, len(bands))
	for i, band := range bands {
		centres[i] = (band.LowMHz + band.HighMHz) / 2
	}
	return centres
}
