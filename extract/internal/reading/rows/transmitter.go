package rows

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/tally"
	"rfaudit/extract/internal/reading/vocab"
	"rfaudit/rules"
)

var channelInLabel = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i)\bch(?:annel)?\.? ?(\d{1,3})\b`) })

// Transmitter words some facts of a record as the filing package does.
func Transmitter(l *ledger.Ledger, record *fact.Record, facts fact.List) filing.Transmitter {
	t := filing.Transmitter{Label: record.Label, Section: record.Section, Position: record.Position, Group: record.Table, At: l.PlaceOf(record.Span), Unaligned: record.Unaligned}
	ports := func(role vocab.Role) int {
		return tally.Of(len(facts.With(role).Where(func(f *fact.Fact) bool { return f.Port > 0 })) > 1)
	}
	for _, f := range facts {
		value := f.Value
		switch f.Role {
		case vocab.RolePower:
			power := filing.Power{Value: value, Kind: f.Kind, Stage: f.Stage, Averaged: isAveraged(f), Rounded: f.Cues.Has(vocab.Rounded), Port: f.Port * ports(f.Role), Total: f.Cues.Has(vocab.Total) && f.Port == 0}
			if f.High != nil {
				power.Stage = filing.Minimum
				t.Powers = append(t.Powers, power)
				power.Value, power.Stage = *f.High, filing.Maximum
			}
			if t.Powers = append(t.Powers, power); f.Plus != nil && (t.Tolerance == nil || f.Kind == filing.Conducted) {
				t.Tolerance, t.ToleranceBelow = f.Plus, f.Minus
			}
		case vocab.RoleGain:
			t.Gains = append(t.Gains, filing.Gain{Value: value, Port: f.Port * ports(f.Role), Directional: f.Cues.Has(vocab.Directional | vocab.Total)})
		case vocab.RoleFrequency:
			addFrequency(&t, f)
		case vocab.RoleTolerance:
			t.Tolerance, t.ToleranceBelow = &value, f.Minus
		default:
			slots := map[vocab.Role]**filing.Value{vocab.RoleChannel: &t.Channel, vocab.RoleDistance: &t.Distance, vocab.RoleLoss: &t.Loss, vocab.RoleDuty: &t.Duty,
				vocab.RoleAntennas: &t.Antennas, vocab.RoleField: &t.Field, vocab.RoleFieldDistance: &t.FieldDistance}
			if slot := slots[f.Role]; slot != nil && *slot == nil {
				*slot = &value
			}
		}
	}
	label := vocab.Parse(t.Label)
	t.Position = cmp.Or(t.Position, label.Position())
	if match := channelInLabel().FindStringSubmatch(t.Label); match != nil && t.Channel == nil {
		number, _ := strconv.ParseFloat(match[1], 64)
		t.Channel = &filing.Value{Text: match[1], Number: number, Step: 1, At: t.At}
		t.Channel.At.Offset = max(strings.Index(t.At.Source, match[0]), 0) + len(match[0]) - len(match[1])
	}
	// A caption that has outlived its radio is no section of this line.
	bands := rules.BandsOf(t.Section)
	outside := t.Frequency != nil && vocab.InCommonBand(t.Frequency.Base()) && len(bands) > 0 && !slices.ContainsFunc(bands, func(b rules.Band) bool { return b.Contains(t.Frequency.Base()) })
	if radio := rules.RadioOf(t.Label); outside || radio != "" && rules.RadioOf(t.Section) != "" && radio != rules.RadioOf(t.Section) {
		t.Section = ""
	}
	return t
}

// addFrequency takes two frequencies of one line as the ends of a band.
func addFrequency(t *filing.Transmitter, f *fact.Fact) {
	value := f.Value
	switch {
	case f.High != nil:
		t.Band = &filing.Band{Low: value, High: *f.High}
	case t.Frequency != nil && t.Band == nil && t.Frequency.Unit == value.Unit && t.Frequency.Number < value.Number && t.Group > 0 && !f.Cues.Has(vocab.Calculated|vocab.Middle):
		t.Band, t.Frequency = &filing.Band{Low: *t.Frequency, High: value}, nil
	default:
		t.Frequency = &value
	}
}
