package budget

import (
	"math"

	"rfaudit/audit/internal/rounding"
	"rfaudit/extract/filing"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

// Op is a set of the things that a lab does to a power on its way into a formula.
type Op uint8

// The operations.
const (
	AddTolerance Op = 1 << iota
	ApplyDuty
	ApplyLoss
	AddPorts
	ApplyGain
	// Declare marks a power that is labelled as the maximum with tune-up, whether or not that can be verified.
	Declare
)

// Has reports whether any of the given operations is in the set.
func (o Op) Has(ops Op) bool { return o&ops != 0 }

// factor multiplies a power: by exact as the filing has it, by right once the filing's faults are mended.
type factor struct {
	ops          Op
	bounds       interval.Interval
	exact, right float64
	gain         *Gain
}

func fixed(ops Op, x float64) factor {
	return factor{ops: ops, bounds: interval.Point(x), exact: x, right: x}
}

func (f factor) times(o factor) factor {
	if o.gain == nil {
		o.gain = f.gain
	}
	return factor{f.ops | o.ops, f.bounds.Mul(o.bounds), f.exact * o.exact, f.right * o.right, o.gain}
}

func (f factor) inverse() factor {
	return factor{f.ops, interval.Point(1).Div(f.bounds), 1 / f.exact, 1 / f.right, f.gain}
}

// Dipole is the ratio of EIRP to ERP.
func Dipole() float64 { return rules.FromDB(rules.DipoleDB) }

// dipoleFactor allows for 2.14 dB, 2.15 dB and 1.64.
func dipoleFactor() factor {
	f := fixed(0, Dipole())
	f.bounds = interval.Interval{Lo: 1.6368, Hi: 1.641}
	return f
}

// toleranceRatio is what the upper tolerance multiplies a power by.
func toleranceRatio(v *filing.Value, nominalMW float64) float64 {
	switch size := math.Abs(v.Number); v.Unit {
	case filing.Percent:
		return 1 + size/100
	case filing.MW, filing.W:
		return 1 + v.Unit.ToBase(size)/nominalMW
	default:
		return rules.FromDB(size)
	}
}

// dutyFactors gives the duty cycle both ways, since labs also use it to raise a measured average to the burst power.
func dutyFactors(v *filing.Value) []factor {
	cycle := *v
	if cycle.Unit == filing.NoUnit && cycle.Number > 1 {
		cycle.Unit = filing.Percent
	} else if cycle.Unit == filing.NoUnit && cycle.Number <= 0 {
		cycle.Unit = filing.DB
	}
	if cycle.Unit.Logarithmic() {
		cycle.Number = -math.Abs(cycle.Number)
	}
	if base := cycle.Base(); base <= 0 || base == 1 {
		return nil
	}
	f := fixed(ApplyDuty, cycle.Base())
	if !rounding.IsRound(&cycle) || cycle.Unit.Logarithmic() {
		f.bounds = rounding.Printed(&cycle)
	}
	return []factor{f, f.inverse()}
}

// Duty is the printed duty cycle as a fraction; 1 when there is none.
func (b *Budget) Duty() float64 {
	if b.printed.Duty != nil {
		for _, f := range dutyFactors(b.printed.Duty) {
			return f.exact
		}
	}
	return 1
}

// afterLoss is the fraction that the printed cable loss leaves, whatever its sign; 1 when there is none.
func (b *Budget) afterLoss() float64 {
	if b.printed.Loss == nil {
		return 1
	}
	return rules.FromDB(-math.Abs(b.printed.Loss.Number))
}

// slotFactors are the frame averages of GSM, which filings often apply without printing: n of 8 or of 8.3 slots.
func slotFactors() []factor {
	var factors []factor
	for slots := 1.0; slots <= 4; slots++ {
		f := fixed(ApplyDuty, slots/8)
		f.bounds = f.bounds.Hull(interval.Point(rules.FromDB(rules.Round(rules.ToDB(f.exact), 0)))).Widen(0.001)
		factors = append(factors, f, fixed(ApplyDuty, slots/8.3))
	}
	return factors
}

// combine lists every way to take at most one factor from each set, taking none first.
func combine(sets ...[]factor) []factor {
	combinations := []factor{fixed(0, 1)}
	for _, set := range sets {
		for _, earlier := range combinations {
			for _, f := range set {
				combinations = append(combinations, earlier.times(f))
			}
		}
	}
	return combinations
}

func (b *Budget) readFactors(o Options) {
	t := b.printed
	var tolerance, duty, loss, ports []factor
	if b.Tolerance > 1 {
		tolerance = []factor{fixed(AddTolerance, b.Tolerance)}
	}
	if t.Duty != nil {
		duty = dutyFactors(t.Duty)
	}
	if len(duty) == 0 && o.Slotted {
		duty = slotFactors()
	}
	if left := b.afterLoss(); left < 1 {
		loss = []factor{fixed(ApplyLoss, left)}
	}
	if t.Antennas != nil && t.Antennas.Number > 1 {
		ports = []factor{antennaFactor(t.Antennas.Number)}
	} else if o.MIMO {
		ports = []factor{antennaFactor(2), antennaFactor(3), antennaFactor(4)}
	}
	b.factors = combine(tolerance, duty, loss, ports)
}

// antennaFactor allows for 10 log N having been rounded, as in 3 dB for two antennas.
func antennaFactor(count float64) factor {
	f := fixed(AddPorts, count)
	f.bounds = f.bounds.Hull(interval.Point(rules.FromDB(rules.Round(rules.ToDB(count), 1))))
	return f
}

// conversions lists the factors that turn one kind of power into another.
func (b *Budget) conversions(from, to filing.PowerKind, gains []Gain) []factor {
	if from == to || from == filing.Higher {
		return []factor{fixed(0, 1)}
	}
	toEIRP, fromEIRP := fixed(0, 1), fixed(0, 1)
	if from == filing.ERP {
		toEIRP = dipoleFactor()
	}
	if to == filing.ERP {
		fromEIRP = dipoleFactor().inverse()
	}
	dipole := toEIRP.times(fromEIRP)
	if from != filing.Conducted && to != filing.Conducted {
		return []factor{dipole}
	}
	factors := make([]factor, len(gains))
	for i := range gains {
		gain := factor{ApplyGain, gains[i].bounds, gains[i].Exact, gains[i].Right, &gains[i]}
		if to == filing.Conducted {
			gain = gain.inverse()
		}
		factors[i] = gain.times(dipole)
	}
	return factors
}
