package facts

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"rfaudit/audit/internal/budget"
	"rfaudit/audit/internal/rounding"
	"rfaudit/extract/filing"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

// Row is one calculation with its facts, each of which follows from those above it.
type Row struct {
	Calculation
	Filed      Working
	TuneUp     TuneUp
	Antenna    Antenna
	Separation Separation
	Compared   ComparedPower
	Rule       Judgement
}

// FrequencySource says how a row's frequency is known.
type FrequencySource int

// The sources of a frequency, the weakest first.
const (
	NoFrequency FrequencySource = iota
	// NamedBand is a band that only the mode's name tells.
	NamedBand
	PrintedBand
	PrintedFrequency
)

// Calculation is a row as it is printed.
type Calculation struct {
	*Transmitter
	Printed  *filing.Row
	ID       string
	Method   rules.Method
	Exposure rules.Exposure
	// Result is the printed result, with the unit that its method implies if it has none.
	Result *filing.Value
	// Used is the power that the row is said to use.
	Used *budget.Power

	FrequencyFrom FrequencySource
	// Frequencies are those that the lab may honestly have used.
	Frequencies []interval.Interval
}

func newCalculation(id string, row *filing.Row, t *Transmitter, said *filing.Statements) Calculation {
	if row.Method.Outcome() == rules.FieldOutcome {
		row = withFieldUnits(*row)
	}
	c := Calculation{Transmitter: t, Printed: row, ID: id, Method: row.Method, Exposure: row.Exposure}
	if row.Result != nil && !c.ComparesPower() {
		c.Result = new(*row.Result)
		if c.IsExclusionValue() {
			c.Result.Unit = filing.NoUnit
		} else if c.IsSafeDistance() && c.Result.Unit == filing.NoUnit {
			c.Result.Unit = filing.CM
		}
	}
	if row.Used != nil {
		c.Used = t.Budget.Lookup(row.Used)
	} else if !c.IsField() {
		c.Used = t.Budget.Last(func(p *budget.Power) bool { return p.Stage != filing.Minimum })
	}
	c.FrequencyFrom, c.Frequencies = frequenciesOf(t)
	if c.Regulator() == rules.ISED && c.Exposure.ISEDIssue == 0 {
		c.Exposure.ISEDIssue = c.isedIssue(said.Citations)
	}
	if c.Regulator() == rules.ARPANSA && !c.Exposure.RPS3 {
		c.Exposure.RPS3 = c.isUnderRPS3(said.Citations)
	}
	return c
}

// withFieldUnits gives a measured field and its limit the unit that their quantity implies, where they print none.
// A charger's power plays no part.
func withFieldUnits(row filing.Row) *filing.Row {
	unit := map[filing.FieldQuantity]filing.Unit{filing.ElectricField: filing.VPerM, filing.MagneticField: filing.APerM}[row.Quantity]
	withUnit := func(v *filing.Value) *filing.Value {
		if v == nil {
			return nil
		}
		v = new(*v)
		v.Unit = cmp.Or(v.Unit, unit)
		unit = v.Unit
		return v
	}
	row.Result, row.Limit, row.Used = withUnit(row.Result), withUnit(row.Limit), nil
	return &row
}

// FieldOf is the field that a value measures. It is empty for any other value, and for nil.
func FieldOf(v *filing.Value) rules.Field {
	switch {
	case v == nil:
	case v.Unit == filing.VPerM:
		return rules.ElectricField
	case v.Unit == filing.APerM || v.Unit == filing.MicroTesla:
		return rules.MagneticField
	}
	return ""
}

func frequenciesOf(t *Transmitter) (FrequencySource, []interval.Interval) {
	s := &t.Subject
	spectrum := []interval.Interval{{Lo: s.LowMHz, Hi: s.HighMHz}}
	switch {
	case t.Frequency != nil && s.HighMHz > 0 && s.LowMHz == s.HighMHz:
		return PrintedFrequency, readingsOfFrequency(t.Frequency, s.Radio())
	case t.Frequency != nil && s.HighMHz > 0:
		return PrintedFrequency, spectrum
	case s.LowMHz > 0:
		return PrintedBand, spectrum
	case len(s.Bands) == 0:
		return NoFrequency, nil
	}
	var bands []interval.Interval
	for _, band := range s.Bands {
		bands = append(bands, interval.Interval{Lo: band.LowMHz, Hi: band.HighMHz})
	}
	return NamedBand, bands
}

// readingsOfFrequency lets "2.44 GHz" stand for 2441 MHz in a Bluetooth row, but not for Wi-Fi's 2437.
func readingsOfFrequency(v *filing.Value, radio rules.Radio) []interval.Interval {
	printed := rounding.Printed(v)
	if printed.Width() < 1.5 || radio != rules.Bluetooth && radio != rules.WiFi {
		return []interval.Interval{printed}
	}
	readings := []interval.Interval{interval.Point(v.Base())}
	for _, mhz := range UsualChannels(radio) {
		if printed.Holds(mhz) {
			readings = append(readings, interval.Point(mhz))
		}
	}
	return readings
}

// namesBand reports whether the label gives a band, as "LTE Band 5" and "5.8G Wi-Fi" do, and not merely a mode.
func (c *Calculation) namesBand() bool {
	name := strings.ToLower(c.Label + " " + c.Section)
	gives := func(cue string) bool { return strings.Contains(name, cue) }
	return c.FrequencyFrom == NamedBand &&
		(c.Subject.Radio() == rules.Cellular || slices.ContainsFunc([]string{"2.4", "5.", "5g", "5 g", "ghz", "nii"}, gives))
}

func (c *Calculation) printedMM() float64 {
	if c.Distance != nil && c.Distance.Base() >= 0 {
		return c.Distance.Base()
	}
	return math.NaN()
}

// Regulator is the authority behind the row's method.
func (c *Calculation) Regulator() rules.Regulator { return c.Method.Info().Regulator }

// ComparesPower reports whether the method holds a power against a threshold, with no result in between.
func (c *Calculation) ComparesPower() bool {
	return !c.IsExclusionValue() && !c.IsFarField() && !c.IsField()
}

// IsField reports whether the result is a measured field. Like every field, it is held as its plane-wave density.
func (c *Calculation) IsField() bool { return c.Method.Outcome() == rules.FieldOutcome }

// IsExclusionValue reports whether the result is the plain number of KDB 447498 D01.
func (c *Calculation) IsExclusionValue() bool { return c.Method.Outcome() == rules.ExclusionOutcome }

// IsDensity reports whether the result is a power density.
func (c *Calculation) IsDensity() bool { return c.Method.Outcome() == rules.DensityOutcome }

// IsSafeDistance reports whether the result is the distance at which the limit is met.
func (c *Calculation) IsSafeDistance() bool { return c.Method.Outcome() == rules.DistanceOutcome }

// IsFarField reports whether the result is worked out from the far field of the EIRP.
func (c *Calculation) IsFarField() bool { return c.IsDensity() || c.IsSafeDistance() }

// IsExclusion reports whether the row is the SAR test exclusion, as a value or as a power threshold.
func (c *Calculation) IsExclusion() bool {
	return c.IsExclusionValue() || c.Method == rules.SARExclusionPower
}

// NeedsDistance reports whether the result or the limit depends on the distance.
func (c *Calculation) NeedsDistance() bool {
	return c.Method.Needs(rules.DistanceInput) && !c.isFlatISEDTable()
}

// FloorMM is the least distance that the method calculates with.
func (c *Calculation) FloorMM() float64 { return either(c.Method.HasFloor(), rules.MinDistanceMM, 0.0) }

// UsualDistances are the separations, in mm, at which labs calculate.
func (c *Calculation) UsualDistances() []float64 {
	if c.Method.HasFloor() {
		return []float64{5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 200}
	}
	return []float64{200, 250, 300, 400, 500, 1000}
}
