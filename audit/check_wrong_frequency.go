package audit

import (
	"fmt"
	"math"
	"slices"

	"rfaudit/audit/internal/chain"
	"rfaudit/audit/internal/tie"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

var wrongFrequency = check{
	Check: Check{
		ID: "wrong-frequency", Title: "The frequency is not the right one", Severity: Warning,
		Explanation: "The result follows from another frequency than the one printed; or the frequency is outside the mode's band or the " +
			"row's own range, or contradicts the channel number or the filing's measurement table. It is a note when the row's " +
			"label may be that of a neighbour.",
		Clause:  "KDB 447498 D01 v06, 4.3.1",
		Example: "A Bluetooth row at 2.441 GHz prints 0.62296, which is the result for 2.437 GHz, Wi-Fi channel 6.",
		Remedy:  "Print the frequency of the channel that is evaluated, and calculate with that frequency.",
	},
	run: func(a *analysis, raise func(fault)) {
		for i, l := range a.lines {
			if l.follow.otherMHz > 0 {
				raise(fault{cause: "result " + megahertz(l.follow.otherMHz), minor: l.follow.doubtful, rows: []*line{l}, describe: l.describeOtherFrequency})
			}
			if ifOwn(l.Frequency) == nil || l.subject.LowMHz != l.subject.HighMHz {
				continue
			}
			for _, find := range []func(*line) *contradiction{outsideRange, outsideBand, againstChannel, a.againstMeasuredChannel, a.againstMeasurement} {
				if c := find(l); c != nil {
					c.minor = c.minor || c.cause == "band" && labelMayBeDisplaced(a.lines, i)
					raise(fault{cause: c.cause, minor: c.minor, rows: []*line{l}, describe: func() wording {
						return wording{message: l.lead(c.text+".") + l.outcome(), steps: []string{c.text}, values: []*filing.Value{l.Frequency, c.other}, clause: l.clause()}
					}})
					break
				}
			}
		}
	},
}

func (l *line) describeOtherFrequency() wording {
	other, mm := l.follow.otherMHz, l.filedX()
	at := func(mhz float64) string {
		mW := l.power.Exact
		if whole := rules.Round(mW, 0); chain.Printed(l.result).Holds(l.formula(whole, other, mm)) {
			mW = whole
		}
		return l.equation(mW, mhz, mm) + " = " + like(l.result, l.formula(mW, mhz, mm))
	}
	return wording{
		message: fmt.Sprintf("%s, but the filing prints %s. That is the result for %s GHz%s.%s",
			at(l.mhz), shown(l.result), significant(other/1000, 6), l.channelName(other), l.outcome()),
		steps:  []string{at(l.mhz), allowance(l.result, l.allowedResults()...), at(other) + ", as printed"},
		values: []*filing.Value{l.result, l.Frequency}, clause: l.clause(),
	}
}

// channelName says which channel a frequency is: of the row's radio if it is usual there, or else of another.
func (l *line) channelName(mhz float64) string {
	for _, radio := range []rules.Radio{l.subject.Radio(), rules.WiFi, rules.Bluetooth} {
		if channel, found := rules.ChannelAt(radio, mhz); found && slices.Contains(usualChannels(radio), mhz) {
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

func outsideRange(l *line) *contradiction {
	if l.Band == nil || l.Band.Low.Origin != filing.Own {
		return nil
	}
	band := chain.Printed(&l.Band.Low).Hull(chain.Printed(&l.Band.High))
	if chain.Printed(l.Frequency).Meets(band) {
		return nil
	}
	// Labs calculate at the edge of the allocation, a little beyond their last channel.
	return &contradiction{
		cause: "range", other: &l.Band.High, minor: band.Widen(0.016).Holds(l.mhz),
		text: fmt.Sprintf("the frequency is outside the row's own range, %s to %s", shown(&l.Band.Low), shown(&l.Band.High)),
	}
}

func outsideBand(l *line) *contradiction {
	bands, radio := l.subject.Bands, l.subject.Radio()
	// A cellular band is known by its uplink, and a base station sends on the downlink.
	slack := either(radio == rules.Cellular, 0.25, 0.016)
	inside := func(b rules.Band) bool { return chain.Span{Low: b.LowMHz, High: b.HighMHz}.Widen(slack).Holds(l.mhz) }
	if len(bands) == 0 || !l.subject.InLabel || slices.ContainsFunc(bands, inside) || radio != rules.Bluetooth && radio != rules.WiFi && radio != rules.Cellular {
		return nil
	}
	// 802.11a is also used at 4.9 GHz, and 802.11ac modulation at 2.4 GHz.
	minor := radio == rules.WiFi && (l.mhz > 4900 && l.mhz < 5150 || l.subject.IsVHT())
	return &contradiction{
		cause: "band", minor: minor,
		text: fmt.Sprintf("the frequency is outside the band of this mode, %s to %s (%s)", figure(bands[0].LowMHz), megahertz(bands[0].HighMHz), bands[0].Name),
	}
}

// labelMayBeDisplaced reports whether a row outside its band may have been given the label of a merged cell nearby:
// a neighbour's label fits it, or it is one of a run of such rows that goes on from rows that do fit.
func labelMayBeDisplaced(lines []*line, i int) bool {
	l, fitting, outside := lines[i], false, 0
	for _, other := range lines[max(i-6, 0):min(i+7, len(lines))] {
		if other.Label != l.Label && slices.ContainsFunc(other.subject.Bands, func(b rules.Band) bool { return b.Contains(l.mhz) }) {
			return true
		}
		if other.Label == l.Label && other.Frequency != nil {
			fits := outsideBand(other) == nil
			fitting, outside = fitting || fits, outside+either(fits, 0, 1)
		}
	}
	return fitting && outside > 1
}

func againstChannel(l *line) *contradiction {
	radio := l.subject.Radio()
	if ifOwn(l.Channel) == nil || radio == rules.LoRa || radio == rules.Cellular && !l.subject.IsGSM() {
		return nil
	}
	number := int(l.Channel.Number)
	planned := rules.ChannelFrequencies(radio, number)
	if len(planned) == 0 || slices.ContainsFunc(planned, chain.Printed(l.Frequency).Holds) {
		return nil
	}
	nearest := slices.MinFunc(planned, func(x, y float64) int { return sign(math.Abs(x-l.mhz) - math.Abs(y-l.mhz)) })
	// 1, 2 and 3 may count the lowest, middle and highest channel, and a wide channel may go by the number of its primary.
	minor := !l.subject.InLabel && l.Label != "" || math.Abs(nearest-l.mhz) <= 1 || number <= 3 && l.mhz > nearest+20 ||
		radio == rules.WiFi && math.Abs(nearest-l.mhz) == 10 || radio == rules.Zigbee
	return &contradiction{cause: "channel", other: l.Channel, minor: minor, text: fmt.Sprintf("%s channel %d is at %s", radio, number, megahertz(nearest))}
}

// againstMeasurement finds the row's measured power in the measurement table, at a neighbouring frequency.
func (a *analysis) againstMeasurement(l *line) *contradiction {
	if len(l.measured) == 0 || chain.Digits(l.measured[0].Value) < 3 || a.measurements.Len() == 0 {
		return nil
	}
	power := l.measured[0].Value
	var found *source
	for _, s := range a.measurements.Find(&l.subject, tie.SameBand).Possible {
		if s.Frequency == nil {
			continue
		}
		repeats := slices.ContainsFunc(s.measured, func(p *chain.Power) bool { return p.Value.Number == power.Number && p.Value.Unit == power.Unit })
		if chain.Printed(l.Frequency).Meets(chain.Point(s.Frequency.Base())) && (repeats || s.subject.Radio() == l.subject.Radio()) {
			return nil
		}
		if repeats && math.Abs(s.Frequency.Base()-l.mhz) <= 10 {
			found = s
		}
	}
	if found == nil {
		return nil
	}
	return &contradiction{
		cause: "measurement", other: found.Frequency, minor: math.Abs(found.Frequency.Base()-l.mhz) <= 2,
		text: fmt.Sprintf("the filing's measurement table has this power, %s, at %s%s", shown(power), megahertz(found.Frequency.Base()), l.channelName(found.Frequency.Base())),
	}
}

// againstMeasuredChannel finds the row's mode and channel number in the measurement table, at another frequency.
func (a *analysis) againstMeasuredChannel(l *line) *contradiction {
	ties := a.measurements.Find(&l.subject, tie.SameBand)
	if l.Channel == nil || !ties.SameLabel {
		return nil
	}
	var found *contradiction
	for _, s := range ties.Best {
		if s.Channel == nil || s.Frequency == nil || s.Channel.Number != l.Channel.Number {
			continue
		}
		if chain.Printed(l.Frequency).Widen(float64(tie.SameChannel)).Meets(chain.Printed(s.Frequency)) {
			return nil
		}
		found = &contradiction{cause: "measured channel", other: s.Frequency, text: fmt.Sprintf("channel %s was measured at %s", l.Channel.Text, shown(s.Frequency))}
	}
	return found
}
