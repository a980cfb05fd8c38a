// Package calc works one transmitter through every method that applies to it.
package calc

import (
	"errors"
	"fmt"
	"math"

	"rfaudit/audit"
	"rfaudit/cmd/rfaudit/internal/quantity"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// Request is a transmitter as a user types it, each value with its unit. The first three are required.
type Request struct {
	Frequency, Power, Distance      string
	Tolerance, Gain, Duty, Exposure string
}

// Input is a transmitter in the units of the rules.
type Input struct {
	FrequencyMHz float64 `json:"frequency_mhz"`
	// PowerMW is the maximum time-averaged conducted power: tolerance and duty cycle are in it.
	PowerMW    float64        `json:"power_mw"`
	GainDBi    float64        `json:"gain_dbi"`
	DistanceMM float64        `json:"distance_mm"`
	Exposure   rules.Exposure `json:"exposure"`
}

// Answer holds the result of each method that applies.
type Answer struct {
	Schema  int      `json:"schema"`
	Input   Input    `json:"input"`
	Results []Result `json:"results"`
	// Notes say what was taken for granted, and which figures are unconfirmed.
	Notes []string `json:"notes"`
}

// Result is one method's verdict. Recomputed and Limit are as in a report's rows.
type Result struct {
	Method rules.Method `json:"method"`
	Title  string       `json:"title"`
	Clause string       `json:"clause"`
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
	// MinDistanceMM is the least distance in the method's range that passes at this power; nil when none does.
	MinDistanceMM *float64 `json:"min_distance_mm"`
}

// Calculate reads a request and answers it. An error names every value that could not be read.
func Calculate(request Request) (Answer, error) {
	input, err := request.input()
	if err != nil {
		return Answer{}, err
	}
	answer := Answer{Schema: audit.Schema, Input: input, Results: []Result{}, Notes: []string{}}
	for _, info := range rules.Methods() {
		if !applies(info.Method, input) {
			continue
		}
		outcome := Evaluate(info.Method, input)
		answer.Results = append(answer.Results, Result{
			Method: info.Method, Title: info.Title, Clause: info.Clause, Unit: info.Unit, LimitUnit: info.LimitUnit,
			PowerMW: outcome.PowerMW, PowerKind: outcome.PowerKind, Recomputed: outcome.Value, Limit: outcome.Limit,
			Passes: outcome.Passes, MaxPowerMW: highestPower(info.Method, input), MinDistanceMM: leastDistance(info.Method, input),
		})
	}
	answer.Notes = append(answer.Notes, notes(request, answer)...)
	return answer, nil
}

func (r Request) input() (Input, error) {
	var problems []error
	read := func(text, fallback string, parse func(string) (*filing.Value, error)) *filing.Value {
		if text == "" {
			text = fallback
		}
		value, err := parse(text)
		if err != nil {
			problems = append(problems, err)
			return &filing.Value{}
		}
		return value
	}
	input := Input{
		FrequencyMHz: read(r.Frequency, "", quantity.Frequency).Base(),
		PowerMW:      read(r.Power, "", quantity.Power).Base() * read(r.Duty, "100%", quantity.Duty).Base(),
		DistanceMM:   read(r.Distance, "", quantity.Distance).Base(),
		GainDBi:      rules.Round(rules.ToDB(read(r.Gain, "0dBi", quantity.Gain).Base()), 9),
	}
	if tolerance := read(r.Tolerance, "0dB", quantity.Tolerance); tolerance.Unit == filing.Percent {
		input.PowerMW *= 1 + tolerance.Base()
	} else {
		input.PowerMW *= tolerance.Base()
	}
	if r.Exposure != "" {
		exposure, err := quantity.Exposure(r.Exposure)
		if problems = append(problems, err); err == nil {
			input.Exposure = *exposure
		}
	}
	return input, errors.Join(problems...)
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

// mobileMM is the separation from which a device is judged by its fields, and no longer by SAR.
const mobileMM = 200

func usable(method rules.Method, in Input) bool {
	if method == rules.SARExclusionPower && in.DistanceMM > mobileMM {
		return false
	}
	return rules.InScope(method, in.FrequencyMHz, in.DistanceMM)
}

func notes(request Request, answer Answer) []string {
	var notes []string
	if request.Tolerance == "" {
		notes = append(notes, "No tolerance was given, so the power is taken as the tune-up maximum.")
	}
	if request.Gain == "" {
		notes = append(notes, "No antenna gain was given, so EIRP and ERP are for 0 dBi.")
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
