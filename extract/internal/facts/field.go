package facts

import (
	"regexp"
	"slices"
	"strconv"
	"sync"

	"rfaudit/extract/application"
	"rfaudit/extract/filing"
)

var (
	notField = list(`limit*, margin, over, factor, loss, gain, correction, delta, uncertainty, ref, marker, spurious, harmonic*`)
	atMetres = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(` (1|3|10|30|300) (?:m|meters?|metres?) `) })
)

// fieldStrengths reads the fundamentals: the levels, in any table of emissions, at a frequency on which the device transmits.
func (r *reader) fieldStrengths(described []application.Mention) []application.Power {
	// Nothing but a carrier is allowed over this in the bands where carriers are.
	const strongestSpurious = 74
	var fields []application.Power
	for i := range r.figures {
		f := &r.figures[i]
		named, level := f.named(), r.Tokens[f.token].Figure.Value
		if f.unit != filing.DBuVPerM || f.prose || f.subject == apparatus || f.subject == exposure || level > 140 || f.isOtherColumn(&r.Tokens[f.token]) ||
			f.column.has(notField) || !f.tabular && f.label.has(notField) || f.label.has(list("limit*")) || f.borrowed && f.column == "" {
			continue
		}
		if named.has(rawReadings) && !named.has(finalResults) || f.lowest.has(list("dbuv")) && !f.lowest.has(list("dbuv m")) && f.table.has(list("dbuv m")) && f.table.has(rawReadings) && !f.lowest.has(list("level, result*, measure*")) {
			continue
		}
		if r.Tokens[f.token].Figure.Step >= 1 && (f.quoting || !f.tabular || level == 94 || level == 114) || f.quoting && !f.table.has(list("margin, result*, over, reading")) {
			continue
		}
		radio, known := r.radioOf(f)
		hasChannel := slices.ContainsFunc(f.clues, func(c clue) bool { return c.low > 0 && !c.distant && !c.rough })
		isCalled := f.subject == fundamental || (f.row + f.caption).has(list("fundamental, carrier")) || f.subject == description && named.has(list("field strength, power"))
		inRange := hasChannel && slices.ContainsFunc(described, func(m application.Mention) bool {
			margin := min(1, m.LowMHz/500)
			return m.LowMHz > 0 && radio.LowMHz >= m.LowMHz-margin && radio.HighMHz <= m.HighMHz+margin
		})
		isElsewhere := len(described) > 0 && !slices.ContainsFunc(described, func(m application.Mention) bool { return m.Band == radio.Band })
		switch {
		case !known || radio.IsCellular() || isElsewhere:
			continue
		case inRange && (isCalled || level > strongestSpurious-20 || radio.HighMHz < 30):
		case isCalled && (hasChannel && level > strongestSpurious-20 || !hasChannel && !f.row.has(notField)):
		case !hasChannel || level <= strongestSpurious:
			continue
		}
		field := application.Power{Figure: printed(r.Ledger, f.token, f.unit), Radio: radio, Kind: application.FieldStrength, Detector: f.detector(), Metres: 3}
		if f.subject != description {
			field.Stage = filing.Measured
		}
		if match := atMetres().FindStringSubmatch(string(f.after + f.column + f.label + f.caption)); match != nil {
			field.Metres, _ = strconv.ParseFloat(match[1], 64)
		}
		fields = append(fields, field)
	}
	return fields
}
