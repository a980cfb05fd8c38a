package facts

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	"rfaudit/extract/application"
	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/rules"
)

// census counts how often a document speaks of each radio, which tells the radios that it tests from those that it only names.
type census struct {
	// technologies are counted by name, and channels by the radio that they belong to.
	technologies map[string]int
	channels     []tally
	// named are the radios whose names tell their band.
	named map[application.Radio]int
	// cellular is set for a report under the rules for mobile networks.
	cellular bool
}

type tally struct {
	radio application.Radio
	count int
	first int
}

var cellularRules = list(`part 22, part 24, part 27, 22.913, 24.232, 27.50, rss 130, rss 132, rss 133, rss 139, 301 908, 301 511, 22 h, 24 e`)

func censusOf(l *ledger.Ledger, o outline) census {
	c := census{technologies: map[string]int{}, named: map[application.Radio]int{}}
	isForNetworks := o.body.has(cellularRules)
	for i := range l.Lines {
		if text := l.Lines[i].At.Source; len(text) < 200 {
			for _, radio := range application.RadiosNamed(text) {
				if c.technologies[radio.Technology]++; radio.Band != "" {
					c.named[radio]++
				}
				c.cellular = c.cellular || radio.IsCellular() && isForNetworks
			}
		}
	}
	for i := range l.Tokens {
		token := &l.Tokens[i]
		if !token.IsFigure() || token.High != nil || token.Unit != filing.MHz && token.Unit != filing.NoUnit || !isChannelCentre(token.Figure) ||
			token.Unit == filing.NoUnit && token.Figure.Value < 2000 {
			continue
		}
		radio, known := application.Radio{}.At(token.Figure.Value, token.Figure.Value)
		if radio.Technology = radio.Likely(); !known || radio.IsCellular() || radio.Technology == "" && radio.LowMHz > 2000 {
			continue
		}
		n := slices.IndexFunc(c.channels, func(t tally) bool { return t.radio.Technology == radio.Technology && t.radio.Band == radio.Band })
		if n < 0 {
			n, c.channels = len(c.channels), append(c.channels, tally{radio: radio, first: i})
		}
		c.channels[n].count++
		c.channels[n].radio = widened(c.channels[n].radio, radio)
	}
	slices.SortStableFunc(c.channels, func(a, b tally) int { return b.count - a.count })
	return c
}

func widened(radio, other application.Radio) application.Radio {
	if radio.LowMHz == 0 || other.LowMHz > 0 && other.LowMHz < radio.LowMHz {
		radio.LowMHz = other.LowMHz
	}
	radio.HighMHz = max(radio.HighMHz, other.HighMHz)
	return radio
}

// inOneBand reports whether all but a few of the channels are in one band.
func (c census) inOneBand() bool {
	return !slices.ContainsFunc(c.channels, func(t tally) bool {
		return t.radio.Band != c.channels[0].radio.Band && t.count*10 > c.channels[0].count
	})
}

// technologyAt names the technology of a radio that only has a frequency, from those that the document speaks of.
func (c census) technologyAt(radio application.Radio) string {
	likely := radio.Likely()
	if radio.IsCellular() {
		likely = ""
	}
	var fitting []string
	for name := range c.technologies {
		candidate := application.Radio{Technology: name}
		low, high := radio.Plan()
		if radio.LowMHz > 0 {
			low, high = radio.LowMHz, radio.HighMHz
		}
		if name == string(rules.Zigbee) && low < 1000 {
			continue // it is far likelier to be named for another radio of the product
		}
		if _, fits := candidate.At(low, high); fits && candidate.IsCellular() == radio.IsCellular() && name != string(rules.Cellular) {
			fitting = append(fitting, name)
		}
	}
	slices.SortFunc(fitting, func(a, b string) int { return cmp.Or(c.technologies[b]-c.technologies[a], strings.Compare(a, b)) })
	switch {
	case likely == string(rules.WiFi) && (slices.Contains(fitting, likely) || radio.LowMHz < 5000 && c.hasWiFiChannels()):
		return likely
	case len(fitting) == 0:
		return radio.Technology
	case slices.Contains(fitting, likely) && !c.isZigbeeReport():
		return likely
	case c.isZigbeeReport() && slices.Contains(fitting, string(rules.Zigbee)):
		return string(rules.Zigbee)
	case fitting[0] == string(rules.WiFi) && radio.LowMHz > 0 && radio.LowMHz < 5000 && radio.LowMHz != 2400 && radio.LowMHz != 2442:
		// The channel is none of Wi-Fi's.
		return radio.Technology
	}
	return fitting[0]
}

// hasWiFiChannels is for a part of a report that never says "802.11".
func (c census) hasWiFiChannels() bool {
	return slices.ContainsFunc(c.channels, func(t tally) bool {
		return t.radio.Technology == string(rules.WiFi) && t.radio.LowMHz < t.radio.HighMHz && t.count*2 >= c.channels[0].count
	})
}

// isZigbeeReport is for the channels that 802.15.4 shares with Bluetooth.
func (c census) isZigbeeReport() bool {
	return c.technologies[string(rules.Zigbee)] > c.technologies[string(rules.Bluetooth)]
}

// radioOf tells a figure's radio from its clues, and what they leave open from the document as a whole.
func (r *reader) radioOf(f *figure) (application.Radio, bool) {
	radio, known := radioOf(f.clues, r.mentions.cellular)
	if radio.IsCellular() && radio.Technology != string(rules.Cellular) && slices.ContainsFunc(f.clues, func(c clue) bool { return c.bandNumber != "" }) {
		return radio, known
	}
	if !known {
		// A frequency outside the band plan counts where the document describes it.
		for _, m := range r.described {
			if m.Technology == "" && m.LowMHz <= radio.LowMHz+1 && radio.HighMHz-1 <= m.HighMHz {
				radio.Band = m.Band
				return radio, true
			}
		}
		return radio, false
	}
	if radio.Band == "" {
		if radio.Technology == "" && (f.row + f.caption).has(bluetoothModes) && r.mentions.technologies[string(rules.Bluetooth)] > 0 {
			radio.Technology = string(rules.Bluetooth)
		}
		radio = r.withBand(radio)
	}
	if radio.Band != "" && (radio.Technology == "" || radio.Technology == string(rules.Cellular)) {
		radio.Technology = r.mentions.technologyAt(radio)
	}
	return r.asDescribed(radio), true
}

// asDescribed gives a channel that tells no technology, or that lies in several cellular bands, to the described radio that holds it.
func (r *reader) asDescribed(radio application.Radio) application.Radio {
	if radio.LowMHz == 0 || radio.IsCellular() && slices.ContainsFunc(r.described, func(m application.Mention) bool { return m.MayBe(radio) }) {
		return radio
	}
	for _, m := range r.described {
		switch {
		case m.Technology != radio.Technology || radio.LowMHz < m.LowMHz || radio.HighMHz > m.HighMHz:
		case radio.Technology == "":
			return m.Radio
		case radio.IsCellular():
			radio.Band = m.Band
			return radio
		}
	}
	return radio
}

var bluetoothModes = list(`gfsk, dqpsk, 8 dpsk`)

// withBand takes the only described radio that fits, or else the one whose channels or name the document prints most.
func (r *reader) withBand(radio application.Radio) application.Radio {
	var fitting []application.Radio
	for _, m := range r.described {
		if m.MayBe(radio) {
			fitting = append(fitting, m.Radio)
		}
	}
	found := application.Radio{}
	if len(fitting) == 1 {
		found = fitting[0]
	} else if i := slices.IndexFunc(r.mentions.channels, func(t tally) bool { return t.radio.MayBe(radio) }); i >= 0 && !radio.IsCellular() && r.kind == application.TestReport && !r.mentions.cellular {
		if found = r.mentions.channels[i].radio; r.mentions.technologies[found.Technology] == 0 && found.Technology != string(rules.WiFi) {
			found.Technology = ""
		}
	}
	total := 0
	for _, count := range r.mentions.named {
		total += count
	}
	for named, count := range r.mentions.named {
		if found.Band == "" && r.kind == application.TestReport && named.MayBe(radio) && count*4 > total*3 {
			found = named
		}
	}
	radio.Technology, radio.Band = cmp.Or(radio.Technology, found.Technology), found.Band
	return radio
}

var (
	carrierLabels = list(`operating frequenc*, operation frequenc*, operational frequenc*, frequency range*, frequency band*, tx frequenc*,
		transmit frequenc*, transmitter frequenc*, transmitting frequenc*, working frequenc*, frequency of operation, carrier frequenc*, operating band*,
		operation band*, operating range, rf frequenc*, fundamental frequenc*, frequency s, nominal frequenc*, uplink, assigned frequenc*`)
	notTransmitted = list(`rx, receiv*, downlink, dl, gps, gnss, glonass, galileo, beidou, bds, fm, test, measur*, investigat*, scan*, highest, clock, crystal,
		oscillat*, passive, limit*, antenna, restricted, spacing, separation, bandwidth`)
)

// describedRadios reads the ranges in which the product's description says that it transmits.
func (r *reader) describedRadios() []application.Mention {
	var found []application.Mention
	skip := -1
	for i := range r.figures {
		f := &r.figures[i]
		low, high := rangeAt(r.Ledger, f.token, f.unit)
		named := f.named()
		if low == 0 || f.token <= skip || f.prose || f.quoting || f.subject > description && r.kind == application.TestReport ||
			!named.has(carrierLabels) && strings.TrimSpace(string(f.label)) != "frequency" {
			continue
		}
		if high > low && r.Tokens[f.token].High == nil {
			skip = f.token + 2
		}
		if r.isReceived(f) || r.Tokens[f.token].Unit == filing.GHz && low == high && r.Tokens[f.token].Figure.Step > 0.01 && low < 10000 {
			continue
		}
		radio, known := radioOf(append([]clue{{low: low, high: high}}, f.clues...), r.mentions.cellular)
		isListed := radio.Technology != "" && !radio.IsCellular()
		switch {
		case !known && (high > low*1.3 || low < 30 || r.mentions.cellular || len(found) > 0 || low > 1150 && low < 1615), low < 100 && low == high && !isListed && r.Tokens[f.token].Figure.Step >= 1 && f.unit != filing.KHz:
			continue
		case !known:
			radio = application.Radio{Band: r.Tokens[f.token].Text, LowMHz: low, HighMHz: high}
		case radio.Technology == string(rules.Cellular) && !r.mentions.cellular:
			radio = application.Radio{Band: r.Tokens[f.token].Text, LowMHz: low, HighMHz: high}
			if len(found) > 0 || r.kind != application.TestReport {
				continue
			}
		case radio.Technology == "" || radio.Technology == string(rules.Cellular):
			radio.Technology = r.mentions.technologyAt(radio)
		}
		if radio.Technology == "" && r.mentions.cellular && low > 600 && low < 2200 {
			continue // a downlink
		}
		if slices.Contains([]float64{902, 2400, 5150, 5250, 5470, 5725}, low) && !slices.ContainsFunc(f.clues, func(c clue) bool { return len(c.radios) > 0 && !c.distant }) &&
			!slices.ContainsFunc(r.mentions.channels, func(t tally) bool { return t.radio.Band == radio.Band }) && r.kind == application.TestReport && len(r.mentions.channels) > 0 {
			continue // a band of the rule, on no channel of which anything was measured
		}
		found = withMention(found, r.mention(radio, f.token, false))
	}
	// The whole band, which a cover gives, says less than the radios in it.
	return slices.DeleteFunc(slices.Clone(found), func(m application.Mention) bool {
		return m.Technology == "" && m.Likely() == "" && slices.ContainsFunc(found, func(o application.Mention) bool { return o.Band == m.Band && o.Technology != "" })
	})
}

// isReceived looks at the words next to a range, since one field often gives both directions.
func (r *reader) isReceived(f *figure) bool {
	line := r.Lines[r.Tokens[f.token].Line]
	for i := f.token - 1; i >= max(line.From, f.token-8); i-- {
		switch {
		case r.Tokens[i].Is("tx", "uplink", "ul", "transmit", "transmitter"):
			return false
		case r.Tokens[i].Is("rx", "downlink", "dl") && (i < 2 || !r.Tokens[i-2].Is("tx")):
			return true
		}
	}
	return (f.named() + f.after).has(notTransmitted) && !(f.named() + f.after).has(list("tx"))
}

func (r *reader) mention(radio application.Radio, token int, tested bool) application.Mention {
	at := r.PlaceOf(ledger.Span{From: token, To: token + 1})
	return application.Mention{Radio: radio, Tested: tested, At: at, Line: shortLine(at.Source)}
}

// areAlike is false where the channels of only one are Wi-Fi's. The other technologies share theirs.
func areAlike(a, b application.Radio) bool {
	return a.Likely() == "" || b.Likely() == "" || (a.Likely() == string(rules.WiFi)) == (b.Likely() == string(rules.WiFi))
}

// withMention adds a radio, or widens the one that is listed.
func withMention(mentions []application.Mention, m application.Mention) []application.Mention {
	for i := range mentions {
		known := &mentions[i]
		if known.Band != m.Band || known.Technology != m.Technology || !areAlike(known.Radio, m.Radio) {
			continue
		}
		// The band's own edges say less than the channels in it.
		low, _ := known.Plan()
		switch known.Tested = known.Tested || m.Tested; {
		case known.Band == "2.4 GHz" && known.LowMHz == low && m.LowMHz > low && m.HighMHz > m.LowMHz:
			known.Radio = m.Radio
		case known.Band != "2.4 GHz" || m.LowMHz != low:
			known.Radio = widened(known.Radio, m.Radio)
		}
		return mentions
	}
	return append(mentions, m)
}

// testedRadios are those described, those measured, and failing both those whose channels fill the pages.
func (r *reader) testedRadios(powers []application.Power) []application.Mention {
	const often = 6
	radios := slices.Clone(r.described)
	for _, power := range powers {
		isSame := func(m application.Mention) bool {
			return m.Band == power.Radio.Band && m.Technology == power.Radio.Technology && areAlike(m.Radio, power.Radio)
		}
		// Measured channels make no range, but they may show that a described one is too narrow.
		switch i := slices.IndexFunc(radios, isSame); {
		case i < 0 && power.Radio.Band != "":
			radios = append(radios, application.Mention{Radio: power.Radio, Tested: true, At: power.At, Line: power.Line})
		case i >= 0 && radios[i].LowMHz < radios[i].HighMHz && power.Radio.LowMHz == power.Radio.HighMHz:
			radios[i].Radio, radios[i].Tested = widened(radios[i].Radio, power.Radio), true
		case i >= 0:
			radios[i].Tested = true
		}
	}
	if len(powers) == 0 {
		for _, t := range r.mentions.channels {
			i := slices.IndexFunc(radios, func(d application.Mention) bool { return d.MayBe(t.radio) })
			switch {
			case t.count < often || t.count*4 < r.mentions.channels[0].count:
			case i >= 0:
				radios[i].Tested = true
			case len(r.described) == 0:
				t.radio.Technology = ""
				t.radio.Technology = r.mentions.technologyAt(t.radio)
				radios = append(radios, r.mention(t.radio, t.first, true))
			}
		}
	}
	if len(radios) == 1 {
		radios[0].Tested = true
	}
	for i := range radios {
		radios[i].Modes = r.modesOf(radios[i].Radio, len(radios) == 1)
	}
	return radios
}

var modeNames = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:802\.11 ?(?:a[cxh]?|be?|g|n)|BLE|EDR|G?FSK|8DPSK|ASK|OOK|O-?QPSK|QPSK|(?:16|64|256)QAM|GPRS|EGPRS|HS[DU]PA)`)
})

// modesOf lists the modes that the first pages name and the radio can have.
func (r *reader) modesOf(radio application.Radio, only bool) []string {
	const firstTokens = 6000
	own := map[string]string{
		"Wi-Fi 2.4 GHz": "802.11b 802.11g 802.11n 802.11ax 802.11be", "Wi-Fi 5 GHz": "802.11a 802.11n 802.11ac 802.11ax 802.11be", "Wi-Fi 6 GHz": "802.11a 802.11ax 802.11be",
		"Bluetooth": "BLE EDR GFSK 8DPSK", "GSM": "GPRS EGPRS", "WCDMA": "HSDPA HSUPA", "LTE": "QPSK 16QAM 64QAM 256QAM",
	}
	allowed := cmp.Or(own[radio.Technology+" "+radio.Band], own[radio.Technology])
	if allowed == "" && only {
		allowed = "FSK GFSK ASK OOK OQPSK O-QPSK"
	}
	var modes []string
	for i := range r.Tokens[:min(len(r.Tokens), firstTokens)] {
		if token := &r.Tokens[i]; allowed != "" && token.Kind == lex.Word && len(token.Text) > 2 && token.Text[0] < 'a' {
			if mode := modeNames().FindString(token.Text); slices.Contains(strings.Fields(allowed), mode) && !slices.Contains(modes, mode) {
				modes = append(modes, mode)
			}
		}
	}
	return modes
}
