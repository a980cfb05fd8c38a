package calc

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"rfaudit/cmd/rfaudit/internal/quantity"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// Request is a radio as a user types it, each value with its unit. Frequency, Power and Distance are required.
// Frequency may be a range, and Power may have its tolerance ("9±1dBm") or be a field strength at 3 m.
type Request struct {
	Name      string `json:"name"`
	Frequency string `json:"frequency"`
	Power     string `json:"power"`
	Distance  string `json:"distance"`
	Tolerance string `json:"tolerance"`
	Gain      string `json:"gain"`
	Duty      string `json:"duty"`
	Exposure  string `json:"exposure"`
}

// With gives the request with the NAME=VALUE pairs of a list, which has commas between them.
func (r Request) With(list string) (Request, error) {
	fields := map[string]*string{
		"name": &r.Name, "frequency": &r.Frequency, "power": &r.Power, "distance": &r.Distance,
		"tolerance": &r.Tolerance, "gain": &r.Gain, "duty": &r.Duty, "exposure": &r.Exposure,
	}
	for name, value := range quantity.Pairs(list) {
		if fields[name] == nil {
			return r, fmt.Errorf("%q is not name, frequency, power, distance, tolerance, gain, duty or exposure", name)
		}
		*fields[name] = value
	}
	return r, nil
}

// Fault is a value that could not be read. Radio counts from 0, and Field is the value's name in a Request's JSON.
type Fault struct {
	Radio          int
	Field, Message string
}

// Faults are all the values of a device that could not be read.
type Faults []Fault

func (f Faults) Error() string {
	var lines []string
	for _, fault := range f {
		if f[len(f)-1].Radio > 0 {
			fault.Message = fmt.Sprintf("radio %d: %s", fault.Radio+1, fault.Message)
		}
		lines = append(lines, fault.Message)
	}
	return strings.Join(lines, "\n")
}

// fieldMetres is the distance at which test reports give a field strength.
const fieldMetres = 3

// radio is a request in numbers.
type radio struct {
	// frequencies are the one that was given, or steps across a range.
	frequencies []float64
	// givenMW is the power before tolerance and duty cycle; of a field strength, its EIRP.
	givenMW, tolerance, duty float64
	isField, hasTolerance    bool
	gainDBi, distanceMM      float64
	exposure                 rules.Exposure
}

func (r radio) at(mhz float64) Input {
	mW := r.givenMW * r.tolerance * r.duty
	if r.isField {
		mW /= rules.FromDB(r.gainDBi)
	}
	return Input{FrequencyMHz: mhz, PowerMW: mW, GainDBi: r.gainDBi, DistanceMM: r.distanceMM, Exposure: r.exposure}
}

func (r Request) radio(number int) (parsed radio, faults Faults) {
	fail := func(field string, err error) { faults = append(faults, Fault{number, field, err.Error()}) }
	read := func(field, text string, parse func(string) (*filing.Value, error)) *filing.Value {
		value, err := parse(text)
		if strings.TrimSpace(text) == "" {
			err = fmt.Errorf("the %s is needed", field)
		}
		if err != nil {
			fail(field, err)
			return &filing.Value{}
		}
		return value
	}
	if band, isRange := quantity.Band(r.Frequency); isRange {
		parsed.frequencies = across(band.Low.Base(), band.High.Base())
	} else {
		parsed.frequencies = []float64{read("frequency", r.Frequency, quantity.Frequency).Base()}
	}

	powerText, ownTolerance := quantity.CutTolerance(r.Power)
	power := read("power", powerText, quantity.PowerOrField)
	if parsed.givenMW, parsed.isField = power.Base(), power.Unit == filing.DBuVPerM; parsed.isField {
		parsed.givenMW = rules.FieldToEIRP(power.Number, fieldMetres)
	}
	toleranceField := "tolerance"
	if ownTolerance != "" {
		if toleranceField = "power"; r.Tolerance != "" {
			fail("tolerance", fmt.Errorf("the power %q has a tolerance already", r.Power))
		}
	}
	tolerance := read(toleranceField, cmp.Or(ownTolerance, r.Tolerance, "0dB"), quantity.Tolerance)
	if parsed.tolerance, parsed.hasTolerance = tolerance.Base(), ownTolerance+r.Tolerance != ""; tolerance.Unit == filing.Percent {
		parsed.tolerance++
	}
	parsed.duty = read("duty", cmp.Or(r.Duty, "100%"), quantity.Duty).Base()
	parsed.distanceMM = read("distance", r.Distance, quantity.Distance).Base()
	parsed.gainDBi = rules.Round(rules.ToDB(read("gain", cmp.Or(r.Gain, "0dBi"), quantity.Gain).Base()), 9)
	if exposure, err := quantity.Exposure(cmp.Or(r.Exposure, "general")); err != nil {
		fail("exposure", err)
	} else {
		parsed.exposure = *exposure
	}
	return parsed, faults
}

// across steps through a range, since a limit need not be lowest at one of its ends.
func across(low, high float64) []float64 {
	const steps = 32
	frequencies := []float64{low, high}
	for i := 1; i < steps; i++ {
		frequencies = append(frequencies, low*math.Pow(high/low, float64(i)/steps))
	}
	return frequencies
}
