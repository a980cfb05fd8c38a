package layout

import (
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
	"rfaudit/rules"
	"slices"
	"strings"
	"unicode"
)

// looseHeading finds the lines above a table that make its heading, in whatever order an extractor left them.
// The lines from labels up to the first row name that row and are no part of the heading.
func looseHeading(lines []*Line, floor, first int) (from, labels int) {
	from = first
	for from > floor && first-from < maxLooseHeading {
		line := lines[from-1]
		caption := strings.HasPrefix(line.Text, "Table ") || strings.HasPrefix(line.Text, "Appendix ") || strings.HasSuffix(line.Text, ":") || strings.Contains(line.Text, ": ") || IsNumberedHeading(line.Text) && line.wordCount() < 8
		if line.isSentence() || line.citesRule() || line.statesInput() || caption && (from < first || !line.isAside()) || isEquation(line, lines[from]) || line.isData(2) && !line.isHeadingWithNumbers() {
			break
		}
		from--
	}
	opens := func(line *Line) bool {
		line.cutFields()
		inputs := vocab.Power | vocab.Frequency | vocab.Gain | vocab.Distance | vocab.TuneUp | vocab.Channel | vocab.Nominal
		ofUnits := line.numbers() == 0 && (lex.DimensionOf(vocab.Parse(line.Text).Unit) == lex.Frequency || countUnits(line.Text) > 3)
		return (line.cues.Has(inputs) || ofUnits) && (!line.cues.Has(vocab.ExposureWord) || line.cues.All(vocab.Frequency|vocab.Power)) && (line.numbers() == 0 || line.wordCount() > 6)
	}
	start := slices.IndexFunc(lines[from:first], opens)
	if start < 0 {
		start = slices.IndexFunc(lines[from:first], func(line *Line) bool { return line.numbers() == 0 && line.cues.Has(vocab.Ratio|vocab.Estimated) })
	}
	if start < 0 {
		return first, first
	}
	floor, from = from, from+start
	for from > floor && lines[from-1].wordCount() <= 2 && vocab.CuesOf(lines[from-1].Text).Has(vocab.Max|vocab.Min|vocab.Measured|vocab.Antenna|vocab.Average) &&
		!vocab.CuesOf(lines[from-1].Text).Has(vocab.Result) {
		from--
	}
	for from > floor && lines[from-1].wordCount() <= 3 && vocab.CuesOf(lines[from-1].Text).Has(vocab.Limit|vocab.Density|vocab.Calculated|vocab.Result|vocab.Exempt) &&
		!lines[from].Break && rules.RadioOf(lines[from-1].Text) == "" {
		from--
	}
	labels = first
	for labels > from+1 && first-labels < 3 && lines[labels-1].isAside() && lines[labels-1].namesMode() && !endsChannels(lines[from:labels]) {
		labels--
	}
	if labels < first && labels > from+1 {
		if value, isValue := lines[labels-1].loneValue(); isValue && value.token.Figure.Value > 700 {
			labels-- // the first row's frequency, parted from the rest by a merged label
		}
	}
	return from, labels
}

// statesInput spots the line of a form, such as "Frequency 156 MHz". A distance may also end a heading, and is left out.
func (l *Line) statesInput() bool {
	values := l.values()
	if len(values) != 1 || values[0].end < len(l.Text) {
		return false
	}
	role, dimension := l.seriesRole(), lex.DimensionOf(values[0].token.Unit)
	return role == vocab.RolePower && dimension == lex.Power || role == vocab.RoleGain && dimension == lex.Gain ||
		role == vocab.RoleFrequency && dimension == lex.Frequency && vocab.CuesOf(l.Text).Has(vocab.Frequency)
}

// citesRule spots a title such as "Canada, RSS-102 Issue 5, Table 4": a regulator, many words, and no unit or quantity of a column.
func (l *Line) citesRule() bool {
	label := vocab.Parse(l.Text)
	return label.Cues.Has(vocab.FCC|vocab.ISED|vocab.EU) && l.wordCount() > 5 && label.Unit == "" && !label.Cues.Has(vocab.Power|vocab.Result|vocab.Mode)
}

// namesMode tells a row's label from the last words of a heading.
func (l *Line) namesMode() bool {
	l.cutFields()
	headingWords := vocab.SAR | vocab.Exempt | vocab.Verdict | vocab.Required | vocab.Extremity | vocab.Linear | vocab.Factor | vocab.Duty | vocab.Margin | vocab.Higher | vocab.ExposureWord
	// Brackets hold a heading's unit, unless they hold a frequency or count something, as "(2T2R)" and "(1 Mbps)" do.
	counts := len(l.Text) > 4 && unicode.IsDigit(rune(l.Text[1])) && countUnits(l.Text) == 0
	bracketed := strings.HasPrefix(l.Text, "(") && !strings.HasSuffix(l.Text, "Hz)") && !counts
	return !l.cues.Has(headingWords) && l.numbers() == 0 && !bracketed && !strings.EqualFold(l.Text, "test")
}

// isEquation tells a formula from a heading such as "Power density at R = 20 cm", whose distance may be on the next line.
func isEquation(line, next *Line) bool {
	_, after, found := strings.Cut(line.Text, "=")
	if !found {
		cues := vocab.CuesOf(line.Text)
		quoted := line.wordCount() > 9 && cues.Has(vocab.Including) || strings.Contains(line.Text, "≤") && cues.All(vocab.SAR|vocab.Filler)
		return strings.Contains(line.Text, "√") && quoted
	}
	beforeDistance := after == "" && lex.DimensionOf(next.firstUnit()) == lex.Length
	atDistance := strings.Contains(line.Text, "cm") && (line.wordCount() <= 6 || line.wordCount() <= 10 && strings.Contains(line.Text, " at "))
	return !beforeDistance && !atDistance
}

// endsChannels reports whether a heading closes with its three channels: low, middle and high.
func endsChannels(heading []*Line) bool {
	return heading[len(heading)-1].cues.Has(vocab.Upper) && vocab.CuesOf(joinText(heading[max(len(heading)-3, 0):])).All(vocab.Lower|vocab.Middle)
}
