package budget

import (
	"math"

	"rfaudit/audit/internal/rounding"
	"rfaudit/extract/filing"
	"rfaudit/rules/interval"
)

// Power is one power on the way into a formula, in mW.
type Power struct {
	// Value is nil for a power that the filing implies without printing it.
	Value *filing.Value
	// Kind is what the arithmetic shows the power to be, which its label may not say.
	Kind     filing.PowerKind
	Stage    filing.PowerStage
	Port     int
	Averaged bool
	// Parent is the power that this one was worked out from, and Ops all that was done since the root.
	Parent *Power
	Ops    Op
	// Gain is the gain that was applied, if one was.
	Gain *Gain
	// Exact is the power as the filing has it, before rounding. Right is the same with the slips before it mended.
	Exact, Right float64
	// Faulty powers do not follow from what they should, or come from one that does not.
	Faulty bool

	// readings are what a lab may have carried on; loose also allows for digits hidden behind a round number.
	readings []interval.Interval
	loose    interval.Interval
	paired   bool
}

// Implied makes a power that is printed nowhere.
func Implied(kind filing.PowerKind, mW float64) *Power {
	return &Power{Kind: kind, Exact: mW, Right: mW, readings: []interval.Interval{interval.Point(mW)}, loose: interval.Point(mW)}
}

// Root is the power that the calculation started from.
func (p *Power) Root() *Power {
	for p.Parent != nil {
		p = p.Parent
	}
	return p
}

// Shown is the nearest power on the way here that is printed, or nil.
func (p *Power) Shown() *Power {
	for p != nil && p.Value == nil {
		p = p.Parent
	}
	return p
}

// Output is the power at the transmitter: the last one before any duty cycle, loss or change of kind.
func (p *Power) Output() *Power {
	root := p.Root()
	for p.Kind != root.Kind && p.Parent != nil || p.Ops.Has(ApplyDuty|ApplyLoss|ApplyGain) && p.Parent != nil {
		p = p.Parent
	}
	return p
}

// Range holds every value that a lab may have carried on from this power.
func (p *Power) Range() interval.Interval {
	hull := p.readings[0]
	for _, reading := range p.readings[1:] {
		hull = hull.Hull(reading)
	}
	return hull
}

// Readings lists the values that a lab may have carried on from this power.
func (p *Power) Readings() []interval.Interval { return p.readings }

// As gives the right power as another kind, or NaN if that needs a gain and none is known.
func (b *Budget) As(p *Power, kind filing.PowerKind) float64 {
	gain := p.Gain
	if gain == nil {
		gain = b.Gain()
	}
	var gains []Gain
	if gain != nil {
		gains = []Gain{*gain}
	}
	for _, f := range b.conversions(p.Kind, kind, gains) {
		return p.Right * f.right
	}
	return math.NaN()
}

func rootOf(printed *filing.Power) *Power {
	p := Implied(printed.Kind, printed.Base())
	if p.Kind == "" {
		p.Kind = filing.Conducted
	}
	p.label(printed)
	if printed.Stage == filing.Nominal {
		return p
	}
	p.loose = rounding.Printed(p.Value)
	if !rounding.IsRound(p.Value) {
		p.readings[0] = p.loose
	}
	return p
}

func (p *Power) label(printed *filing.Power) {
	p.Value, p.Stage, p.Port = &printed.Value, printed.Stage, printed.Port
	p.Averaged = p.Averaged || printed.Averaged
	if printed.Stage == filing.Maximum {
		p.Ops |= Declare
	}
	if printed.Total {
		p.Ops |= AddPorts
	}
}

// settle narrows a derived power to what also rounds to its printed value, and adds that value as a reading.
func (p *Power) settle(printed *filing.Power, fit Fit) {
	p.label(printed)
	allowed := rounding.Printed(p.Value)
	if fit == LooseFit {
		p.readings = []interval.Interval{p.loose}
	}
	if fit != LastDigitFit {
		kept := p.readings[:0]
		for _, reading := range p.readings {
			if reading.Overlaps(allowed) {
				kept = append(kept, narrow(reading, allowed))
			}
		}
		p.readings, p.loose = kept, narrow(p.loose, allowed)
		if clamped := allowed.Clamp(p.Exact); p.Exact > 0 {
			p.Exact, p.Right = clamped, p.Right*clamped/p.Exact
		}
	}
	p.readings = append(p.readings, interval.Point(p.Value.Base()))
}

// misprint makes a power that does not follow: the filing goes on from the printed value, the rule from the right one.
func (p *Power) misprint(printed *filing.Power) {
	p.label(printed)
	p.Exact, p.Faulty, p.loose = printed.Base(), true, rounding.Printed(p.Value)
	p.readings = rootOf(printed).readings
}

// narrow keeps the part of an interval that is allowed, or else the nearest number that is.
func narrow(a, allowed interval.Interval) interval.Interval {
	return interval.Interval{Lo: allowed.Clamp(a.Lo), Hi: allowed.Clamp(a.Hi)}
}
