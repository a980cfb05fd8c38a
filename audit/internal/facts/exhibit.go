// Package facts works out what the checks need to know of a filing: how the lab got each figure, which inputs are
// right, and what the rule makes of them. Each fact is worked out once, from those before it, and is then only read.
// A number that is not known is NaN.
package facts

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"rfaudit/audit/internal/tie"
	"rfaudit/extract/filing"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

// Exhibit is a filing with its facts.
type Exhibit struct {
	Printed *filing.Filing
	Said    *filing.Statements

	Rows         []*Row
	Declarations []*Transmitter
	Totals       []*Total
	Omissions    []Omission

	// Maxima and Measurements hold the declarations that state a maximum power, and a measured one.
	Maxima, Measurements tie.Pool[*Transmitter]
	// The different frequencies, band edges, gains and distances that stand anywhere in the filing.
	Frequencies, BandEdges, Gains, Distances Distinct
	// ShowsTolerance is set when a tolerance is printed anywhere.
	ShowsTolerance bool

	statedGains, statedDistances tie.Pool[*Transmitter]
	radios                       []rules.Radio
	tables                       map[int]*filing.Table
}

// Of works out the facts of a filing, which it does not change.
func Of(f *filing.Filing) *Exhibit {
	e := &Exhibit{Printed: f, Said: &f.Statements, tables: map[int]*filing.Table{}}
	for i := range f.Tables {
		e.tables[f.Tables[i].Group] = &f.Tables[i]
	}
	modes := modeCache{}
	for i := range f.Declarations {
		t := newTransmitter(&f.Declarations[i], modes, false)
		e.index(t)
		e.declare(t)
	}
	byLabel := rowsByLabel(f.Rows)
	for i := range f.Rows {
		t := newTransmitter(e.withStatedGain(&f.Rows[i], modes), modes, byLabel[i])
		e.index(t)
		t.Row = &Row{Calculation: newCalculation("r"+strconv.Itoa(i+1), &f.Rows[i], t, e.Said)}
		e.Rows = append(e.Rows, t.Row)
	}
	e.findWorkings()
	for _, r := range e.Rows {
		r.TuneUp = e.tuneUpOf(r)
		r.Antenna = e.antennaOf(r)
		r.Separation = e.separationOf(r)
		r.Compared = e.comparedPowerOf(r)
		r.Rule = judge(r)
	}
	e.Omissions = e.findOmissions()
	e.Totals = e.addUpTotals()
	return e
}

// MaxDistinct bounds the lists that are gone through for each row, which keeps an audit linear.
const MaxDistinct = 64

// Distinct holds the first few different values of one quantity.
type Distinct []*filing.Value

func (d *Distinct) add(v *filing.Value, sameWithin float64) {
	if v == nil || len(*d) == MaxDistinct || !(v.Base() > 0) {
		return
	}
	around := interval.Point(v.Base()).Widen(sameWithin)
	if !slices.ContainsFunc(*d, func(seen *filing.Value) bool { return around.Holds(seen.Base()) }) {
		*d = append(*d, v)
	}
}

// IsSure reports whether an input is the row's own, or the only one of its kind that it could have inherited.
func (d Distinct) IsSure(v *filing.Value) bool {
	return v == nil || v.Origin != filing.Inherited || len(d) <= 1
}

func (e *Exhibit) index(t *Transmitter) {
	e.Frequencies.add(t.Frequency, 0)
	if t.Band != nil {
		e.BandEdges.add(&t.Band.Low, 0)
		e.BandEdges.add(&t.Band.High, 0)
	}
	e.Distances.add(t.Distance, 0)
	for _, gain := range t.Budget.Gains[:min(len(t.Budget.Gains), len(t.Gains))] {
		e.Gains.add(gain.Value, 0.012)
	}
	for _, radio := range t.Subject.Radios {
		if !slices.Contains(e.radios, radio) {
			e.radios = append(e.radios, radio)
		}
	}
	e.ShowsTolerance = e.ShowsTolerance || t.Tolerance != nil
}

func (e *Exhibit) declare(t *Transmitter) {
	e.Declarations = append(e.Declarations, t)
	if t.Budget.Top != nil {
		e.Maxima.Add(&t.Subject, t)
	}
	if len(t.Measured) > 0 {
		e.Measurements.Add(&t.Subject, t)
	}
	if t.Budget.Gain() != nil {
		e.statedGains.Add(&t.Subject, t)
	}
	if t.Distance != nil {
		e.statedDistances.Add(&t.Subject, t)
	}
}

// Transmitters yields the declarations, then the rows.
func (e *Exhibit) Transmitters(yield func(*Transmitter) bool) {
	for _, t := range e.Declarations {
		if !yield(t) {
			return
		}
	}
	for _, r := range e.Rows {
		if !yield(r.Transmitter) {
			return
		}
	}
}

// maxSearched bounds the rows and declarations that are looked at for each row.
const maxSearched = 200

// SomeRow reports whether any of the first rows is wanted.
func (e *Exhibit) SomeRow(wanted func(*Row) bool) bool {
	return slices.ContainsFunc(e.Rows[:min(len(e.Rows), maxSearched)], wanted)
}

// IsCertain reports whether a tie is firm enough to warn on: by name, or because there is nothing to confuse it with.
func (e *Exhibit) IsCertain(ties tie.Ties[*Transmitter]) bool {
	if ties.Named {
		return true
	}
	named := func(t *Transmitter) bool { return t.Label != "" && len(e.Rows) != 1 }
	return len(e.radios) <= 1 && !slices.ContainsFunc(ties.Best, named)
}

// InTable reports whether a transmitter is a line of a table.
func (e *Exhibit) InTable(t *Transmitter) bool { return e.tables[t.Group] != nil }

// IsPeak reports whether a transmitter's table measures peak power, which may well lie above an average tune-up limit.
func (e *Exhibit) IsPeak(t *Transmitter) bool {
	return e.InTable(t) && slices.ContainsFunc(e.tables[t.Group].Columns, func(c filing.Column) bool {
		heading := strings.ToLower(c.Heading)
		return strings.Contains(heading, "peak") && !strings.Contains(heading, "gain")
	})
}

// Citation finds the first citation of a document whose name starts so, or nil.
func (e *Exhibit) Citation(document string) *filing.Citation {
	for i := range e.Said.Citations {
		if c := &e.Said.Citations[i]; strings.HasPrefix(c.Document, document) {
			return c
		}
	}
	return nil
}

// Known reports whether a number could be worked out.
func Known(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// orElse replaces a number that is unknown or zero.
func orElse(x, fallback float64) float64 {
	if x > 0 {
		return x
	}
	return fallback
}

func either[T any](condition bool, then, otherwise T) T {
	if condition {
		return then
	}
	return otherwise
}
