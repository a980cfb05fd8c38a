package budget

import (
	"cmp"
	"math"
	"slices"

	"rfaudit/audit/internal/rounding"
	"rfaudit/extract/filing"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

// Gain is one numeric antenna gain that a lab may have applied.
type Gain struct {
	// Value is the printed gain; of a combination of antennas, the first.
	Value *filing.Value
	// Exact is the gain as the filing has it, Right what it should be.
	Exact, Right float64
	bounds       interval.Interval
}

// NewGain reads a printed gain. Gains are declared, so a round one is exact.
func NewGain(v *filing.Value) Gain {
	g := Gain{Value: v, Exact: v.Base(), Right: v.Base(), bounds: rounding.Printed(v)}
	if v.Step >= 1 || v.Number == 0 {
		g.bounds = interval.Point(g.Exact)
	}
	if v.Unit.Logarithmic() && g.Exact > 0.1 {
		g.bounds = g.bounds.Hull(interval.Point(rules.Round(g.Exact, 2)))
	}
	return g
}

// Agrees reports whether two gains can be the same one.
func (g *Gain) Agrees(other *Gain) bool {
	return g.bounds.Overlaps(other.bounds) || interval.Point(g.Right).Widen(0.012).Holds(other.Right)
}

func (b *Budget) readGains() {
	printed := b.printed.Gains[:min(len(b.printed.Gains), maxValues)]
	hasOwn := slices.ContainsFunc(printed, func(g filing.Gain) bool { return g.Origin == filing.Own })
	var antennas []float64
	unpaired, directional := -1, false
	for i := range printed {
		p := &printed[i]
		if hasOwn && p.Origin != filing.Own || p.Base() <= 0 {
			continue
		}
		gain := NewGain(&p.Value)
		if unpaired >= 0 && areTwinGains(&printed[unpaired], p) {
			b.pairGains(&b.Gains[len(b.Gains)-1], &gain)
			b.Gains = append(b.Gains, gain)
			unpaired = -1
			continue
		}
		unpaired = i
		b.Gains = append(b.Gains, gain)
		if !p.Directional {
			antennas = append(antennas, rules.ToDB(gain.Exact))
		}
		if p.Directional && !directional || p.Directional == directional && gain.Exact > b.Gains[b.principal].Exact {
			b.principal, directional = len(b.Gains)-1, p.Directional
		}
	}
	if len(antennas) > 1 {
		b.SeveralAntennas = true
		count, mean := float64(len(antennas)), rules.FromDB(rules.UncorrelatedGain(antennas...))
		for _, combined := range []float64{rules.FromDB(rules.CorrelatedGain(antennas...)), mean, mean * count, rules.FromDB(slices.Max(antennas)) * count} {
			b.addCombinedGain(combined)
		}
		if directional && len(antennas) == countPorts(printed) {
			b.checkDirectional(antennas)
		}
	}
}

func countPorts(gains []filing.Gain) int {
	ports := map[int]bool{}
	for _, g := range gains {
		if g.Port != 0 {
			ports[g.Port] = true
		}
	}
	return len(ports)
}

// checkDirectional accepts any formula of KDB 662911, since filings seldom say whether their signals are correlated.
func (b *Budget) checkDirectional(antennas []float64) {
	gain, highest := b.Gain(), slices.Max(antennas)
	formulas := []float64{rules.CorrelatedGain(antennas...), rules.UncorrelatedGain(antennas...)}
	for streams := range antennas {
		array := rules.ToDB(float64(len(antennas)) / float64(streams+1))
		formulas = append(formulas, highest+array, formulas[1]+array)
	}
	printed := rules.ToDB(gain.Exact)
	nearest := rules.FromDB(slices.MinFunc(formulas, func(x, y float64) int { return cmp.Compare(math.Abs(x-printed), math.Abs(y-printed)) }))
	if allowed := interval.Point(nearest).Widen(0.005); !rounding.Printed(gain.Value).Overlaps(allowed) {
		b.Slips = append(b.Slips, Slip{Kind: Directional, To: gain.Value, Expected: nearest, Allowed: allowed, Inherited: gain.Value.Origin != filing.Own})
		gain.Right = max(gain.Right, nearest)
	}
}

func (b *Budget) addCombinedGain(gain float64) {
	b.Gains = append(b.Gains, Gain{Value: b.Gains[0].Value, Exact: gain, Right: gain, bounds: interval.Point(gain).Widen(0.003)})
}

func areTwinGains(a, b *filing.Gain) bool {
	return a.Unit != b.Unit && a.Port == b.Port && (a.Directional == b.Directional || !b.Directional)
}

// pairGains holds one gain printed in two units against itself. The figure in dB is the declared one.
func (b *Budget) pairGains(source, converted *Gain) {
	if !source.Value.Unit.Logarithmic() {
		source, converted = converted, source
	}
	// 11 dBi may be a rounded 10.5, which is 11 as a number; but the same figure twice was never converted.
	unconverted := source.Value.Number == converted.Value.Number && !rounding.Printed(converted.Value).Holds(source.Exact)
	if rounding.Printed(source.Value).Overlaps(rounding.Printed(converted.Value)) && !unconverted {
		return
	}
	if left := b.afterLoss(); left < 1 && rounding.Printed(converted.Value).Holds(source.Exact*left) {
		return // the numeric gain is net of the cable
	}
	slip := GainSlip(source, converted)
	slip.Minor, slip.Inherited = rounding.LastDigit(converted.Value).Holds(source.Exact), converted.Value.Origin == filing.Inherited
	b.Slips = append(b.Slips, slip)
	converted.Right = source.Right
}

// GainSlip is a numeric gain that is not the one in dB.
func GainSlip(source, converted *Gain) Slip {
	return Slip{Kind: GainUnits, From: source.Value, To: converted.Value, Expected: source.Exact, Allowed: rounding.Printed(source.Value)}
}

// Gain is the gain that stands for the transmitter: the directional one, or else the highest. It may be nil.
func (b *Budget) Gain() *Gain {
	if len(b.Gains) == 0 {
		return nil
	}
	return &b.Gains[b.principal]
}
