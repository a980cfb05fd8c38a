// Package calc works the radios of a device through every method that applies to them, and adds them up.
package calc

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"rfaudit/audit"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// Input is a transmitter in the units of the rules.
type Input struct {
	FrequencyMHz float64 `json:"frequency_mhz"`
	// PowerMW is the maximum time-averaged conducted power: tolerance and duty cycle are in it.
	PowerMW    float64        `json:"power_mw"`
	GainDBi    float64        `json:"gain_dbi"`
	DistanceMM float64        `json:"distance_mm"`
	Exposure   rules.Exposure `json:"exposure"`
}

// Radio holds the result of each method that applies to one radio.
type Radio struct {
	Name  string `json:"name,omitempty"`
	Input Input  `json:"input"`
	// HighMHz is the upper end of a range that starts at Input.FrequencyMHz.
	HighMHz float64  `json:"high_mhz,omitempty"`
	Results []Result `json:"results"`

	parsed radio
}

// Answer is about a device. Its own Radio is the first of Radios.
type Answer struct {
	Schema int `json:"schema"`
	Radio
	Radios []Radio `json:"radios"`
	// Totals is empty for one radio.
	Totals      []Total      `json:"totals"`
	Conclusions []Conclusion `json:"conclusions"`
	// Notes say what was taken for granted, and which figures are unconfirmed.
	Notes []string `json:"notes"`
}

// Result is one method's verdict. Recomputed and Limit are as in a report's rows.
type Result struct {
	Method rules.Method `json:"method"`
	Title  string       `json:"title"`
	Clause string       `json:"clause"`
	// FrequencyMHz is, of a range, the worst for this method.
	FrequencyMHz float64 `json:"frequency_mhz"`
	// PowerMW is the power that the method takes, of the kind PowerKind.
	PowerMW    float64          `json:"power_mw"`
	PowerKind  filing.PowerKind `json:"power_kind"`
	Recomputed float64          `json:"recomputed"`
	Unit       string           `json:"unit"`
	Limit      float64          `json:"limit"`
	LimitUnit  string           `json:"limit_unit"`
	Passes     bool             `json:"passes"`
	// MaxPowerMW is the highest Input.PowerMW that passes at this distance.
	MaxPowerMW float64 `json:"max_power_mw"`
	// MaxGivenPowerMW is the same before tolerance and duty cycle; the EIRP, for a radio that was given by its field.
	MaxGivenPowerMW float64 `json:"max_given_power_mw"`
	// MaxGainDBi is the highest gain that passes; nil when every gain does, or none.
	MaxGainDBi *float64 `json:"max_gain_dbi"`
	// MinDistanceMM is the least distance in the method's range that passes at this power; nil when none does.
	MinDistanceMM *float64 `json:"min_distance_mm"`
}

// mostRadios bounds the work, which grows with the square of their number.
const mostRadios = 16

// Calculate reads the radios of a device, which are taken to transmit together, and answers for them.
// Values that cannot be read give Faults.
func Calculate(requests ...Request) (Answer, error) {
	if len(requests) < 1 || len(requests) > mostRadios {
		return Answer{}, fmt.Errorf("a device has 1 to %d radios", mostRadios)
	}
	var radios []radio
	var faults Faults
	for i, request := range requests {
		parsed, wrong := request.radio(i)
		radios, faults = append(radios, parsed), append(faults, wrong...)
	}
	if len(faults) > 0 {
		return Answer{}, faults
	}
	answer := Answer{Schema: audit.Schema, Totals: []Total{}, Notes: []string{}}
	for i, r := range radios {
		one := r.answer()
		if one.Name = requests[i].Name; len(radios) > 1 {
			one.Name = cmp.Or(one.Name, fmt.Sprint("radio ", i+1))
		}
		answer.Radios = append(answer.Radios, one)
		for _, note := range notes(requests[i], one) {
			if !slices.Contains(answer.Notes, note) {
				answer.Notes = append(answer.Notes, note)
			}
		}
	}
	if answer.Radio = answer.Radios[0]; len(radios) > 1 {
		answer.Totals = append(answer.Totals, totalsOf(radios)...)
		answer.Notes = append(answer.Notes, "The totals take every radio to transmit at once. Their rules were not checked against the primary texts.")
	}
	for _, regulator := range []rules.Regulator{rules.FCC, rules.ISED, rules.EU} {
		answer.Conclusions = append(answer.Conclusions, conclude(regulator, radios, answer))
	}
	return answer, nil
}

func (r radio) answer() Radio {
	answer := Radio{Input: r.at(r.frequencies[0]), Results: []Result{}, parsed: r}
	if len(r.frequencies) > 1 {
		answer.HighMHz = slices.Max(r.frequencies[:2])
	}
	for _, info := range rules.Methods() {
		method := info.Method
		if !r.takes(method) {
			continue
		}
		worst := slices.MaxFunc(r.frequencies, func(a, b float64) int {
			return cmp.Compare(Evaluate(method, r.at(a)).share, Evaluate(method, r.at(b)).share)
		})
		outcome, passes := Evaluate(method, r.at(worst)), func(other radio) bool { return other.passes(method) }
		answer.Results = append(answer.Results, Result{
			Method: method, Title: info.Title, Clause: info.Clause, Unit: info.Unit, LimitUnit: info.LimitUnit, FrequencyMHz: worst,
			PowerMW: outcome.PowerMW, PowerKind: outcome.PowerKind, Recomputed: outcome.Value, Limit: outcome.Limit, Passes: r.passes(method),
			MaxPowerMW: highestPower(r, answer.Input.PowerMW/r.givenMW, passes), MaxGivenPowerMW: highestPower(r, 1, passes),
			MaxGainDBi: highestGain(r, passes), MinDistanceMM: leastDistance(method, r),
		})
	}
	return answer
}

// takes reports whether a method applies at all of the radio's frequencies.
func (r radio) takes(method rules.Method) bool {
	return !slices.ContainsFunc(r.frequencies, func(mhz float64) bool { return !applies(method, r.at(mhz)) })
}

func (r radio) passes(method rules.Method) bool {
	return !slices.ContainsFunc(r.frequencies, func(mhz float64) bool { return !Evaluate(method, r.at(mhz)).Passes })
}

// applies leaves out what is superseded, and what only restates another result.
func applies(method rules.Method, in Input) bool {
	switch {
	case method == rules.LowThreshold:
		return false
	case method == rules.SARExclusionPower && rules.InScope(rules.SARExclusion, in.FrequencyMHz, in.DistanceMM):
		return false
	case method == rules.MPEDistance && (in.DistanceMM == 0 || !rules.InScope(rules.MPE, in.FrequencyMHz, in.DistanceMM)):
		return false
	}
	outcome := Evaluate(method, in)
	return usable(method, in) && !math.IsNaN(outcome.Value+outcome.Limit) && !math.IsInf(outcome.Value, 0)
}

func usable(method rules.Method, in Input) bool {
	if method == rules.SARExclusionPower && in.DistanceMM > rules.MobileMM {
		return false
	}
	return rules.InScope(method, in.FrequencyMHz, in.DistanceMM)
}

func notes(request Request, answer Radio) []string {
	var notes []string
	if !answer.parsed.hasTolerance {
		notes = append(notes, "Where no tolerance was given, the power is taken as the tune-up maximum.")
	}
	if request.Gain == "" {
		notes = append(notes, "Where no antenna gain was given, it is taken as 0 dBi.")
	}
	if answer.HighMHz > 0 {
		notes = append(notes, "Of a range, each method takes the frequency that is worst for it.")
	}
	in := answer.Input
	for _, result := range answer.Results {
		if unconfirmed := result.Method.Unconfirmed(in.FrequencyMHz, in.Exposure); unconfirmed != "" {
			notes = append(notes, fmt.Sprintf("%s is by %s, which was not checked against the primary text.", result.Method, unconfirmed))
		}
	}
	return append(notes, furtherEvaluations(in)...)
}

// furtherEvaluations names what no calculation from a power can show.
func furtherEvaluations(in Input) []string {
	var notes []string
	if rules.NeedsNerveStimulation(in.FrequencyMHz) {
		notes = append(notes, "Under 10 MHz, ISED also needs an evaluation of nerve stimulation, which no exemption above covers.")
	}
	if rules.NeedsLocalDensity(Evaluate(rules.ISEDSAR, in).PowerMW, in.FrequencyMHz, in.DistanceMM) {
		notes = append(notes, "Above 6 GHz and within 20 cm, ISED needs an evaluation of the local power density for a source over 1 mW.")
	}
	if rules.InReactiveField(in.FrequencyMHz, in.DistanceMM) {
		notes = append(notes, fmt.Sprintf("A far-field density proves nothing within a wavelength / 2 pi, which is %.2g mm here.", rules.NearFieldMM(in.FrequencyMHz)))
	}
	if rules.InScope(rules.FieldStrength, in.FrequencyMHz, in.DistanceMM) && in.FrequencyMHz < 30 {
		limit := func(field rules.Field) float64 {
			return rules.FieldLimit(rules.FieldStrength, field, in.FrequencyMHz, in.Exposure)
		}
		notes = append(notes, fmt.Sprintf("A coil's fields are measured, not calculated: field-strength holds them to %.4g V/m and %.4g A/m here.",
			limit(rules.ElectricField), limit(rules.MagneticField)))
	}
	return notes
}
