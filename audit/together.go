package audit

import (
	"cmp"
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// ensemble holds one row for each radio.
type ensemble []*line

// radioName tells radios apart, and the bands of Wi-Fi, which often have a transmitter each. It is empty when nothing tells.
func (s *source) radioName() string {
	radio, mhz := s.subject.Radio(), s.subject.HighMHz
	if s.line != nil {
		mhz = orElse(mhz, s.line.mhz)
	}
	if bands := s.bands(); len(bands) > 0 {
		mhz = orElse(mhz, bands[0].High)
	}
	if radio == "" && slices.Contains(usualChannels(rules.WiFi), mhz) && mhz != 2442 {
		radio = rules.WiFi
	}
	switch {
	case radio == rules.WiFi && mhz > 0:
		return either(mhz < 3000, "2.4", either(mhz < 5900, "5", "6")) + " GHz Wi-Fi"
	case radio != "" || !(mhz > 0):
		return string(radio)
	case mhz >= 2400 && mhz <= 2500:
		return ""
	}
	return "a radio near " + significant(rules.Round(mhz, either(mhz > 300, -2, 0)), 2) + " MHz"
}

// worstOfEachRadio takes the rows of the first regulator, since each regulator has its own total.
func (a *analysis) worstOfEachRadio() ensemble {
	var worst ensemble
	index := map[string]int{}
	var unnamed *line
	for _, l := range a.lines {
		if l.regulator() != a.lines[0].regulator() {
			continue
		}
		name := l.radioName()
		if name == "" {
			unnamed = higherOf(unnamed, l)
			continue
		}
		if i, seen := index[name]; seen {
			worst[i] = higherOf(worst[i], l)
		} else if len(worst) < maxDistinct {
			index[name], worst = len(worst), append(worst, l)
		}
	}
	// A row that names no radio is one more, if no named one shares its band or it has a name of its own.
	sharesBand := slices.ContainsFunc(worst, func(l *line) bool { return l.mhz >= 2400 && l.mhz <= 2500 })
	if unnamed != nil && unnamed.mhz > 0 && (!sharesBand || unnamed.hasNameOfItsOwn() && worst[0].subject.InLabel) {
		worst = append(worst, unnamed)
	}
	return worst
}

// hasNameOfItsOwn reports whether the label is more than a modulation or a channel, which any radio may have.
func (l *line) hasNameOfItsOwn() bool {
	label := strings.ToLower(l.Label)
	common := slices.ContainsFunc([]string{"fsk", "psk", "ofdm", "dsss", "bps", "ch", "low", "mid", "high"}, func(word string) bool { return strings.Contains(label, word) })
	return label != "" && (!common || strings.Contains(label, "srd"))
}

// saidTogether is the rows of the radios that a sentence says transmit together, where the filing prints no total.
func (a *analysis) saidTogether() (ensemble, filing.Sentence) {
	if len(a.sums) > 0 || len(a.Statements.NeverTogether) > 0 {
		return nil, filing.Sentence{}
	}
	for _, sentence := range a.Statements.Together {
		radios := rules.RadiosOf(sentence.Text)
		var together ensemble
		for _, radio := range radios {
			var worst *line
			for _, l := range a.lines {
				if l.subject.Radio() == radio && l.regulator() == a.lines[0].regulator() && !l.over() {
					worst = higherOf(worst, l)
				}
			}
			if worst != nil {
				together = append(together, worst)
			}
		}
		if len(together) > 1 {
			return together, sentence
		}
	}
	return nil, filing.Sentence{}
}

// shareInTotal is what a row adds to a total whose limit is 1.
func (l *line) shareInTotal() float64 {
	if l.isExclusion() {
		return rules.EstimatedSAR(l.mW, l.mm, l.mhz, l.exposure) / rules.SARLimit(l.exposure)
	}
	return l.share
}

func (e ensemble) share() float64 {
	var share float64
	for _, l := range e {
		share += l.shareInTotal()
	}
	return share
}

func (e ensemble) sum() string {
	shares := make([]string, len(e))
	for i, l := range e {
		shares[i] = significant(l.shareInTotal(), 3)
	}
	return strings.Join(shares, " + ") + " = " + significant(e.share(), 3)
}

func (e ensemble) names() string {
	names := make([]string, len(e))
	for i, l := range e {
		names[i] = cmp.Or(l.radioName(), l.name())
	}
	return list(names, "and")
}
