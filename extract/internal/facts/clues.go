package facts

import (
	"math"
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

// clue is what some words say of a radio.
type clue struct {
	radios []application.Radio
	// bandNumber is a "Band 12" or a "B12" without its technology.
	bandNumber string
	// low and high are a frequency or a range, in MHz.
	low, high float64
	// rough frequencies, such as "2.4G", name a band and no channel.
	rough bool
	// distant clues come from the lines before, and yield to a channel that contradicts them.
	distant bool
}

func (c clue) several() bool { return len(c.radios) > 1 }

// or fills in what the clue leaves open.
func (c clue) or(other clue) clue {
	if len(c.radios) == 0 {
		c.radios = other.radios
	}
	if c.bandNumber == "" {
		c.bandNumber = other.bandNumber
	}
	if c.low == 0 {
		c.low, c.high, c.rough = other.low, other.high, other.rough
	}
	return c
}

var bandNumbers = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?:\b(?i:band)[ _-]?|\bB)(\d{1,2}|II|IV|V|VIII|I)(?:$|[^\w.]|_)`)
})

// roughBands are the names by which labels tell a device's bands apart, each with a frequency in it.
var roughBands = []struct {
	names     phrases
	low, high float64
}{
	{list(`2.4 g, 2.4 ghz, 2.45 ghz, 2 g 4, 2.4 gwifi`), 2400, 2483.5},
	{list(`5.2 g, 5.2 ghz, 5.1 g, 5.1 ghz, nii 1, unii 1`), 5150, 5250},
	{list(`5.3 g, 5.3 ghz, nii 2 a, unii 2 a`), 5250, 5350},
	{list(`5.5 g, 5.5 ghz, 5.6 g, 5.6 ghz, nii 2 c, unii 2 c`), 5470, 5725},
	{list(`5.8 g, 5.8 ghz, nii 3, unii 3`), 5725, 5850},
	{list(`5 g, 5 ghz, 5 gwifi`), 5150, 5850},
}

// clueIn reads a text and its tokens.
func (s *scanner) clueIn(span ledger.Span, text string) clue {
	if text == "" {
		return clue{}
	}
	c := clue{radios: application.RadiosNamed(text)}
	if strings.ContainsAny(text, "Bb") && (strings.Contains(text, "and") || strings.Contains(text, "AND") || len(text) < 40) {
		if match := bandNumbers().FindStringSubmatch(text); match != nil {
			c.bandNumber = match[1]
		}
	}
	for i := span.From; i < span.To && c.low == 0; i++ {
		if low, high := rangeAt(s.Ledger, i, s.Tokens[i].Unit); low > 100 || low > 13 && high < 14.1 {
			if _, known := (application.Radio{}).At(low, high); known && (low != high || low != 2400 && s.Tokens[i].Unit != filing.GHz || s.Tokens[i].Figure.Step < 0.01) {
				c.low, c.high = low, high
			}
		}
	}
	if c.low == 0 && strings.ContainsAny(text, "GgIi") && strings.ContainsAny(text, "1235") {
		w := wordsOf(text)
		for _, band := range roughBands {
			if !w.has(band.names) || w.has(list("nr, lte")) {
				continue
			}
			if c.low != 0 && (c.low < 5000) != (band.low < 5000) {
				return clue{radios: c.radios}
			}
			if c.low == 0 {
				c.low = band.low
			}
			if c.rough = true; band.high-band.low < 500 || c.high == 0 {
				c.high = band.high
			}
		}
	}
	return c
}

// clueNear reads the last line of some tokens that says anything of a radio.
func (s *scanner) clueNear(span ledger.Span) clue {
	const reach = 60
	var c clue
	end := span.To
	for i := span.To - 1; i >= max(span.From, span.To-reach); i-- {
		if i == span.From || s.Gap(i) == "\n" || s.Tokens[i-1].Is(";") {
			part := ledger.Span{From: i, To: end}
			if c = c.or(s.clueIn(part, s.TextOf(part))); len(c.radios) > 0 {
				break
			}
			end = i
		}
	}
	return c
}

// rangeAt reads a frequency, or a range however it is written, in MHz. Both are 0 where the token is none.
func rangeAt(l *ledger.Ledger, i int, unit filing.Unit) (low, high float64) {
	token := &l.Tokens[i]
	if !token.IsFigure() {
		return 0, 0
	}
	var upper *ledger.Token
	if token.High == nil && i+2 < len(l.Tokens) && l.Tokens[i+1].Is("-", "~", "to", "–") && l.Tokens[i+2].IsFigure() && l.Tokens[i+2].Line <= token.Line+1 {
		if upper = &l.Tokens[i+2]; unit == filing.NoUnit {
			unit = upper.Unit
		}
	}
	if lex.DimensionOf(unit) != lex.Frequency {
		return 0, 0
	}
	inMHz := func(n float64, unit filing.Unit) float64 { return math.Round(unit.ToBase(n)*1e4) / 1e4 }
	low = inMHz(token.Figure.Value, unit)
	switch high = low; {
	case token.High != nil:
		high = inMHz(token.High.Value, unit)
	case upper != nil && lex.DimensionOf(upper.Unit) == lex.Frequency:
		high = inMHz(upper.Figure.Value, upper.Unit)
	case upper != nil:
		high = inMHz(upper.Figure.Value, unit)
	}
	return low, max(low, high)
}

// isChannelCentre spots the frequencies that are known without a unit or a heading.
func isChannelCentre(f lex.Figure) bool {
	v := f.Value
	return v >= 2402 && v <= 2480 || v >= 5180 && v <= 5885 && math.Mod(v, 5) == 0 || f.Step < 1 && (v >= 699 && v <= 928 || v >= 1710 && v <= 1915)
}

// clueOfRow takes a row's frequency from the column that is headed so, before any other.
func (s *scanner) clueOfRow(line *ledger.Line, slots []slot, text string) clue {
	c := clue{}
	headed := false
	for n, cell := range slots {
		figures := s.Figures(cell.Span)
		if len(figures) == 0 {
			if over := s.columnOver(line, slots, n); c.bandNumber == "" && over.lowest == " band " {
				c.bandNumber = s.clueIn(ledger.Span{}, "Band "+cell.text).bandNumber
			}
			continue
		}
		last := figures[len(figures)-1]
		if len(figures) > 1 && last >= 2 && s.Tokens[last-1].Is("-", "~", "to") {
			last = figures[len(figures)-2]
		}
		token, over := &s.Tokens[last], s.columnOver(line, slots, n)
		unit := token.Unit
		isHeaded := (cell.figures || token.Figure.Value > 100) && over.lowest.has(frequencyWords) && !over.lowest.has(notCarrier) && !isLevel(over.unit) && over.clue.low == 0
		if unit == filing.NoUnit && (isHeaded || isChannelCentre(token.Figure) && !isLevel(over.unit) && !headed) {
			if unit = filing.MHz; lex.DimensionOf(over.unit) == lex.Frequency {
				unit = over.unit
			}
		}
		low, high := rangeAt(s.Ledger, last, unit)
		switch {
		case cell.figures && over.lowest.has(list("band")) && token.Unit == filing.NoUnit && token.Figure.Value < 100 && token.Figure.Step == 1 && !over.lowest.has(notCarrier):
			c.bandNumber = token.Text
		case low == 0, low < 100 && !isHeaded, low < 100 && c.low > 0, over.lowest.has(notCarrier):
		case headed && isHeaded && c.low == c.high && low > c.low && over.lowest.has(upperEdge):
			c.high = low
		case c.low == 0, isHeaded && (!headed || c.low < 100 || c.low != c.high && low == high || c.low < 200 && isChannelCentre(token.Figure)):
			c.low, c.high, headed = low, high, isHeaded
		}
	}
	return c.or(s.clueIn(ledger.Span{}, text))
}

var (
	notCarrier = list(`bandwidth, bw, width, spacing, error, tolerance, offset, deviation, separation, rbw, id`)
	upperEdge  = list(`to, max*, high*, upper, stop, end`)
)

// radioOf puts the clues together, the nearest first. A technology that cannot be at the frequency is passed over.
func radioOf(clues []clue, cellular bool) (radio application.Radio, known bool) {
	var all clue
	for _, c := range clues {
		if all.rough && !c.rough && !c.distant && c.low >= all.low && c.high <= all.high {
			all.low = 0
		}
		if c.distant && all.low == 0 && slices.ContainsFunc(all.radios, func(r application.Radio) bool { return r.Band != "" }) {
			c.low = 0
		}
		all = all.or(c)
	}
	// A band's number outweighs a misprinted frequency.
	if _, fits := (application.Radio{Technology: string(rules.Cellular)}).At(all.low, all.high); cellular && all.bandNumber != "" && !fits && all.low != 2400 {
		all.low, all.high = 0, 0
	}
	for _, c := range clues {
		var fitting []application.Radio
		for _, named := range c.radios {
			if named.IsCellular() && all.bandNumber != "" && (named.Band == "" || c.distant) {
				named = withBandNumber(named, all.bandNumber)
			}
			if all.low > 0 {
				placed, fits := named.At(all.low, all.high)
				bare := application.Radio{LowMHz: all.low, HighMHz: all.high}
				if !fits || c.distant && bare.Likely() == string(rules.WiFi) && named.Technology != string(rules.WiFi) && all.low < 5000 {
					continue
				}
				named = placed
			}
			if !slices.Contains(fitting, named) {
				fitting = append(fitting, named)
			}
		}
		if len(fitting) != 1 {
			if len(fitting) > 1 && !c.distant {
				break
			}
			continue
		}
		if radio = fitting[0]; radio.Band != "" {
			return radio, true
		}
		// "QPSK, LTE" under the caption "LTE Band 12".
		for _, outer := range clues {
			if len(outer.radios) == 1 && outer.radios[0].Band != "" && outer.radios[0].MayBe(radio) {
				radio.Band = outer.radios[0].Band
				break
			}
		}
		return radio, true
	}
	if cellular {
		radio = withBandNumber(application.Radio{Technology: string(rules.Cellular)}, all.bandNumber)
		if placed, fits := radio.At(all.low, all.high); fits {
			return placed, true
		}
		if all.low == 0 && radio.Band != "" {
			return radio, true
		}
	}
	if all.low > 0 {
		return application.Radio{}.At(all.low, all.high)
	}
	return application.Radio{}, true
}

func withBandNumber(radio application.Radio, number string) application.Radio {
	if named := application.RadiosNamed("LTE band " + number); number != "" && len(named) == 1 {
		radio.Band = named[0].Band
	}
	return radio
}
