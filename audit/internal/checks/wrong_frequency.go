package checks

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"rfaudit/audit/internal/budget"
	"rfaudit/audit/internal/facts"
	"rfaudit/audit/internal/phrase"
	"rfaudit/audit/internal/rounding"
	"rfaudit/audit/internal/tie"
	"rfaudit/extract/filing"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

var wrongFrequency = Check{
	Doc: Doc{
		ID: "wrong-frequency", Title: "The frequency is not the right one", Severity: Warning,
		Explanation: "The row prints one frequency and calculates with another; or its frequency does not go with its mode, its range, " +
			"its channel number or the measurement table. It is a note where labs " +
			"differ in custom, as at the edge of a band or in how they number channels, and for a row that goes with its neighbour's label.",
		Clause:  "KDB 447498 D01 v06, 4.3.1",
		Example: "A Bluetooth row at 2.441 GHz prints 0.62296, which is the result for 2.437 GHz, Wi-Fi channel 6.",
		Remedy:  "Print the frequency of the channel that is evaluated, and calculate with that frequency.",
	},
	run: func(e *facts.Exhibit, raise func(fault)) {
		for i, r := range e.Rows {
			if r.Filed.OtherMHz > 0 {
				raise(fault{
					cause: "result " + phrase.Megahertz(r.Filed.OtherMHz), minor: r.Filed.Doubtful, rows: []*facts.Row{r},
					describe: func() wording { return describeOtherFrequency(r) },
				})
			}
			if ifOwn(r.Frequency) == nil || r.Subject.LowMHz != r.Subject.HighMHz {
				continue
			}
			if c := cmp.Or(ofAnotherBand(e, r), outsideRange(r), outsideBand(r), againstChannel(r), againstMeasuredChannel(e, r), againstMeasurement(e, r)); c != nil {
				c.minor = c.minor || c.cause == "band" && goesWithNeighbour(r, e.Rows[max(i-1, 0):min(i+2, len(e.Rows))])
				raise(fault{cause: c.cause, minor: c.minor, rows: []*facts.Row{r}, describe: func() wording {
					return wording{
						message: lead(r.Transmitter, c.text+".") + outcomeOf(r),
						steps:   []string{c.text}, values: []*filing.Value{r.Frequency, c.other}, clause: clauseOf(r),
					}
				}})
			}
		}
	},
}

func describeOtherFrequency(r *facts.Row) wording {
	other, mm := r.Filed.OtherMHz, r.FiledX()
	at := func(mhz float64) string {
		mW := r.Filed.Power.Exact
		if whole := rules.Round(mW, 0); rounding.Printed(r.Result).Holds(r.Method.Result(whole, other, mm)) {
			mW = whole
		}
		return equationOf(r, mW, mhz, mm) + " = " + phrase.Like(r.Result, r.Method.Result(mW, mhz, mm))
	}
	return wording{
		message: fmt.Sprintf("%s, but the filing prints %s. That is the result for %s GHz%s.%s",
			at(r.Rule.MHz), phrase.Shown(r.Result), phrase.Significant(other/1000, 6), channelName(r, other), outcomeOf(r)),
		steps:  []string{at(r.Rule.MHz), allowance(r.Result, allowedResults(r)...), at(other) + ", as printed"},
		values: []*filing.Value{r.Result, r.Frequency}, clause: clauseOf(r),
	}
}

// channelName says which channel a frequency is: of the row's radio if it is usual there, or else of another.
func channelName(r *facts.Row, mhz float64) string {
	for _, radio := range []rules.Radio{r.Subject.Radio(), rules.WiFi, rules.Bluetooth} {
		if channel, found := rules.ChannelAt(radio, mhz); found && slices.Contains(facts.UsualChannels(radio), mhz) {
			return fmt.Sprintf(", %s channel %d", radio, channel.Number)
		}
	}
	return ""
}

// contradiction is something else in the filing that a row's frequency does not fit.
type contradiction struct {
	cause, text string
	other       *filing.Value
	minor       bool
}

// ofAnotherBand finds a frequency that was swapped with another row's, or that the row's mode and limit both speak against.
func ofAnotherBand(e *facts.Exhibit, r *facts.Row) *contradiction {
	mhz := r.Frequency.Base()
	if !r.Subject.InLabel || len(r.Subject.Bands) == 0 || r.InBandOfMode(mhz) {
		return nil
	}
	band := r.Subject.Bands[0]
	c := &contradiction{
		cause: "another band",
		text:  fmt.Sprintf("the frequency is outside the band of this mode, %s to %s", phrase.Figure(band.LowMHz), phrase.Megahertz(band.HighMHz)),
	}
	if r.Filed.ModeMHz > 0 {
		c.text += ", and the printed limit is that for " + phrase.Megahertz(r.Filed.ModeMHz)
	}
	swapped := e.SomeRow(func(other *facts.Row) bool {
		if other.Frequency == nil || !other.Subject.InLabel || !other.InBandOfMode(mhz) ||
			other.InBandOfMode(other.Frequency.Base()) || !r.InBandOfMode(other.Frequency.Base()) {
			return false
		}
		c.other, c.text = other.Frequency, c.text+": it was swapped with that of row "+other.ID
		return true
	})
	return either(swapped || r.Filed.ModeMHz > 0, c, nil)
}

func outsideRange(r *facts.Row) *contradiction {
	if r.Band == nil || r.Band.Low.Origin != filing.Own {
		return nil
	}
	band := rounding.Printed(&r.Band.Low).Hull(rounding.Printed(&r.Band.High))
	if rounding.Printed(r.Frequency).Overlaps(band) {
		return nil
	}
	return &contradiction{
		cause: "range", other: &r.Band.High, minor: band.Widen(facts.BandSlack).Holds(r.Rule.MHz),
		text: fmt.Sprintf("the frequency is outside the row's own range, %s to %s", phrase.Shown(&r.Band.Low), phrase.Shown(&r.Band.High)),
	}
}

func outsideBand(r *facts.Row) *contradiction {
	bands, radio := r.Subject.Bands, r.Subject.Radio()
	// A cellular band is known by its uplink, and a base station sends on the downlink.
	slack := either(radio == rules.Cellular, 0.25, facts.BandSlack)
	inside := func(b rules.Band) bool {
		return interval.Interval{Lo: b.LowMHz, Hi: b.HighMHz}.Widen(slack).Holds(r.Rule.MHz)
	}
	// Under 1 GHz, Zigbee's band differs from country to country.
	fixedBand := radio == rules.Bluetooth || radio == rules.WiFi || radio == rules.Cellular || radio == rules.Zigbee && r.Rule.MHz > 1000
	if len(bands) == 0 || !fixedBand || slices.ContainsFunc(bands, inside) {
		return nil
	}
	// A heading may have outlived its radio, so it speaks only for a row with no name that is not far from its band.
	isNear := r.Rule.MHz > bands[0].LowMHz/2 && r.Rule.MHz < 3*bands[0].HighMHz
	if !r.Subject.InLabel && (r.Label != "" || !isNear) {
		return nil
	}
	// 802.11a is also used at 4.9 GHz, and 802.11ac modulation at 2.4 GHz.
	at4900 := r.Rule.MHz > 4900 && r.Rule.MHz < 5150
	vhtAt2400 := r.Subject.IsVHT() && r.Rule.MHz >= 2400 && r.Rule.MHz <= 2500
	minor := radio == rules.WiFi && (at4900 || vhtAt2400)
	return &contradiction{
		cause: "band", minor: minor,
		text: fmt.Sprintf("the frequency is outside the band of this mode, %s to %s (%s)",
			phrase.Figure(bands[0].LowMHz), phrase.Megahertz(bands[0].HighMHz), bands[0].Name),
	}
}

// goesWithNeighbour reports whether the next row up or down has another label and the same band.
// One label often stands for several rows, with nothing to show where they end.
func goesWithNeighbour(r *facts.Row, neighbours []*facts.Row) bool {
	return slices.ContainsFunc(neighbours, func(other *facts.Row) bool {
		return other.Label != r.Label && other.Group == r.Group && math.Abs(other.Rule.MHz/r.Rule.MHz-1) < float64(tie.SameBand)
	})
}

func againstChannel(r *facts.Row) *contradiction {
	radio := r.Subject.Radio()
	if ifOwn(r.Channel) == nil || radio == rules.LoRa || radio == rules.Cellular && !r.Subject.IsGSM() {
		return nil
	}
	number := int(r.Channel.Number)
	planned := rules.ChannelFrequencies(radio, number)
	if len(planned) == 0 || slices.ContainsFunc(planned, rounding.Printed(r.Frequency).Holds) {
		return nil
	}
	nearest := slices.MinFunc(planned, func(x, y float64) int { return cmp.Compare(math.Abs(x-r.Rule.MHz), math.Abs(y-r.Rule.MHz)) })
	// 1, 2 and 3 may count the lowest, middle and highest channel, and a wide channel may go by the number of its primary.
	off := math.Abs(nearest - r.Rule.MHz)
	counted := number <= 3 && r.Rule.MHz > nearest+20
	byPrimary := radio == rules.WiFi && off == 10
	radioInDoubt := !r.Subject.InLabel && r.Label != ""
	minor := counted || byPrimary || radioInDoubt || off <= 1 || radio == rules.Zigbee
	return &contradiction{
		cause: "channel", other: r.Channel, minor: minor,
		text: fmt.Sprintf("%s channel %d is at %s", radio, number, phrase.Megahertz(nearest)),
	}
}

// againstMeasurement finds the row's measured power in the measurement table, at a neighbouring frequency.
func againstMeasurement(e *facts.Exhibit, r *facts.Row) *contradiction {
	if len(r.Measured) == 0 || rounding.Digits(r.Measured[0].Value) < 3 || e.Measurements.Len() == 0 {
		return nil
	}
	power := r.Measured[0].Value
	var found *facts.Transmitter
	for _, s := range e.Measurements.Find(&r.Subject, tie.SameBand).Possible {
		if s.Frequency == nil {
			continue
		}
		repeats := slices.ContainsFunc(s.Measured, func(p *budget.Power) bool { return p.Value.Number == power.Number && p.Value.Unit == power.Unit })
		if rounding.Printed(r.Frequency).Overlaps(interval.Point(s.Frequency.Base())) && (repeats || s.Subject.Radio() == r.Subject.Radio()) {
			return nil
		}
		if repeats && math.Abs(s.Frequency.Base()-r.Rule.MHz) <= 10 {
			found = s
		}
	}
	if found == nil {
		return nil
	}
	return &contradiction{
		cause: "measurement", other: found.Frequency, minor: math.Abs(found.Frequency.Base()-r.Rule.MHz) <= 2,
		text: fmt.Sprintf("the filing's measurement table has this power, %s, at %s%s",
			phrase.Shown(power), phrase.Megahertz(found.Frequency.Base()), channelName(r, found.Frequency.Base())),
	}
}

// againstMeasuredChannel finds the row's mode and channel number in the measurement table, at another frequency.
func againstMeasuredChannel(e *facts.Exhibit, r *facts.Row) *contradiction {
	ties := e.Measurements.Find(&r.Subject, tie.SameBand)
	if r.Channel == nil || !ties.SameLabel {
		return nil
	}
	var found *contradiction
	for _, s := range ties.Best {
		if s.Channel == nil || s.Frequency == nil || s.Channel.Number != r.Channel.Number {
			continue
		}
		if rounding.Printed(r.Frequency).Widen(float64(tie.SameChannel)).Overlaps(rounding.Printed(s.Frequency)) {
			return nil
		}
		found = &contradiction{
			cause: "measured channel", other: s.Frequency,
			text: fmt.Sprintf("channel %s was measured at %s", r.Channel.Text, phrase.Shown(s.Frequency)),
		}
	}
	return found
}
