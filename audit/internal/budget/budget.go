// Package budget works out the power budget of one transmitter: how the powers that a filing prints follow from each other:
// which was converted from which, where tolerance, duty cycle and gain came in, and which step does not follow.
package budget

import (
	"slices"

	"rfaudit/audit/internal/rounding"
	"rfaudit/extract/filing"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

// maxValues bounds the work on one transmitter; no real row prints as many powers or gains.
const maxValues = 24

// Options tell what a transmitter's name implies and its figures do not print.
type Options struct {
	// Slotted transmitters may be averaged over GSM time slots.
	Slotted bool
	// MIMO transmitters may have their power multiplied by the number of antennas.
	MIMO bool
	// ByLabel takes the powers in the order that their labels imply, however they are printed.
	ByLabel bool
}

// Budget is the powers and gains of one transmitter.
type Budget struct {
	Powers []*Power
	Gains  []Gain
	Slips  []Slip
	// Tolerance is what the upper tune-up tolerance multiplies a power by; 0 when none is printed.
	Tolerance float64
	// Top and Bottom are the ends of the declared range; either may be nil.
	Top, Bottom     *Power
	SeveralAntennas bool

	printed   *filing.Transmitter
	factors   []factor
	principal int
	// field is the EIRP of a measured field strength, until a printed power has been traced to it.
	field *Power
}

// New traces every power of a transmitter to those before it. Columns mostly stand in the order of the calculation;
// where the order that their labels imply explains more of them, that one is taken.
func New(t *filing.Transmitter, o Options) *Budget {
	printed := inOrderOfWork(t.Powers)
	if o.ByLabel {
		printed = byLabel(printed, false)
	}
	best := build(t, printed, o)
	for _, unlabelledLast := range []bool{false, true} {
		if unlabelledLast && len(best.Slips) == 0 {
			break
		}
		if sorted := byLabel(printed, unlabelledLast); !slices.Equal(sorted, printed) {
			if other := build(t, sorted, o); other.unexplained() < best.unexplained() ||
				other.unexplained() == best.unexplained() && len(best.Slips) > 0 && !unlabelledLast {
				best = other
			}
		}
	}
	return best
}

// RadiatesDeclared reports whether a printed radiated power was worked out, with no slip, from a declared conducted one.
func (b *Budget) RadiatesDeclared() bool {
	return len(b.Slips) == 0 && b.Last(func(p *Power) bool {
		return p.Value != nil && p.Kind != filing.Conducted && p.Root().Kind == filing.Conducted && p.Ops.Has(AddTolerance|Declare)
	}) != nil
}

// unexplained counts the powers that follow from nothing, and a little more for those that should.
func (b *Budget) unexplained() int {
	count := 0
	for _, p := range b.Powers {
		if p.Parent == nil {
			count += 4
		}
	}
	for _, slip := range b.Slips {
		if count++; !slip.Minor {
			count += 4
		}
	}
	return count
}

func build(t *filing.Transmitter, printed []*filing.Power, o Options) *Budget {
	b := &Budget{printed: t}
	if t.Tolerance != nil && len(printed) > 0 {
		nominal := max(slices.IndexFunc(printed, func(p *filing.Power) bool { return p.Stage == filing.Nominal }), 0)
		b.Tolerance = toleranceRatio(t.Tolerance, printed[nominal].Base())
	}
	b.readGains()
	b.readFactors(o)
	b.readField(printed)
	for i, p := range printed {
		b.add(p)
		if p.Port != 0 && (i+1 == len(printed) || printed[i+1].Port == 0) {
			b.addUpPorts()
		}
	}
	b.findRange()
	return b
}

// Lookup finds the power that a printed one became.
func (b *Budget) Lookup(printed *filing.Power) *Power {
	for _, p := range slices.Backward(b.Powers) {
		if v := p.Value; v != nil && v.Number == printed.Number && v.Unit == printed.Unit && v.At == printed.At && p.Stage == printed.Stage {
			return p
		}
	}
	return b.add(printed)
}

func (b *Budget) readField(printed []*filing.Power) {
	t := b.printed
	if t.Field == nil {
		return
	}
	metres := 3.0
	if t.FieldDistance != nil && t.FieldDistance.Base() > 0 {
		metres = t.FieldDistance.Base() / 1000
	}
	eirp := func(field float64) float64 { return rules.FieldToEIRP(field, metres) }
	p := Implied(filing.EIRP, eirp(t.Field.Number))
	p.Stage = filing.Measured
	// The constants 95.2, 95.3, 104.7 and 104.8 are all in use: 0.08 dB covers them.
	p.loose = rounding.Printed(t.Field).Map(eirp).Widen(0.0186)
	p.readings[0] = p.loose
	b.Powers, b.field = append(b.Powers, p), p
	for _, candidate := range printed {
		if _, fit := b.Trace(b.Powers, targetOf(candidate)); fit != NoFit {
			b.field = nil
		}
	}
}

func targetOf(printed *filing.Power) Target {
	t := Target{Exact: []interval.Interval{rounding.Printed(&printed.Value)}, Kinds: kindsOf(printed.Kind), child: printed}
	if !printed.Unit.Logarithmic() || printed.Step < 0.05 {
		t.Near = []interval.Interval{rounding.LastDigit(&printed.Value)}
	}
	return t
}

func (b *Budget) add(printed *filing.Power) *Power {
	t := targetOf(printed)
	twin := b.twinOf(printed)
	t.Prefer = twin
	if twin != nil && printed.Stage == filing.Maximum && twin.Stage == filing.Maximum && twin.Kind == printed.Kind {
		// Two figures under one label are one power, whatever gain would turn one into the other.
		t.Kinds = t.Kinds[:1]
	}
	p, fit := b.Trace(b.Powers, t)
	if p != nil && b.isCoincidence(p, printed, fit) {
		p = nil
	}
	if p == nil {
		p = b.addUntraced(printed, twin)
	} else {
		if fit == LastDigitFit {
			b.noteSlip(Rounding, p, printed).Minor = true
		}
		p.settle(printed, fit)
	}
	if twin != nil {
		twin.paired, p.paired = true, true
	}
	b.Powers = append(b.Powers, p)
	return p
}

// isCoincidence rejects a declared maximum that is traced to something other than its own source.
func (b *Budget) isCoincidence(p *Power, printed *filing.Power, fit Fit) bool {
	isNominal := func(q *Power) bool { return q.Stage == filing.Nominal && q.Kind == printed.Kind }
	if printed.Stage == filing.Maximum && p.Root().Kind != printed.Kind && b.Tolerance > 0 && b.Last(isNominal) != nil {
		// The maximum must follow from its nominal power; a radiated power that agrees with it came from it.
		return true
	}
	if printed.Stage == filing.Maximum && p.Ops.Has(AddTolerance) && p.Root().Stage != filing.Nominal && b.Last(isNominal) != nil {
		// The tolerance belongs to the nominal power, though it would make this maximum of another.
		return true
	}
	if printed.Stage != filing.Maximum || p.Ops.Has(AddTolerance|Declare) || p.Root().Stage == filing.Nominal {
		return false
	}
	onlyMeasured := b.Tolerance <= 1 && p.Root().Stage == filing.Measured
	fewDigits := !printed.Unit.Logarithmic() && rounding.Digits(&printed.Value) < 3
	return fit != TightFit || onlyMeasured || fewDigits
}

// twinOf finds the same power printed just before in another unit.
func (b *Budget) twinOf(printed *filing.Power) *Power {
	if len(b.Powers) == 0 {
		return nil
	}
	last := b.Powers[len(b.Powers)-1]
	if last.Value == nil || last.paired || last.Value.Unit.Logarithmic() == printed.Unit.Logarithmic() {
		return nil
	}
	goesFurther := printed.Averaged && !last.Averaged || printed.Total && !last.Ops.Has(AddPorts)
	if last.Port != printed.Port || last.Value.Origin != printed.Origin || goesFurther {
		return nil
	}
	unlabelled := printed.Stage == filing.Unstated && last.Stage != filing.Nominal
	if (last.Stage == printed.Stage || unlabelled) && (last.Kind == printed.Kind || printed.Kind == filing.Conducted && unlabelled) {
		return last
	}
	return nil
}

// addUpPorts adds the total of the last power of each port.
func (b *Budget) addUpPorts() {
	last := b.Powers[len(b.Powers)-1]
	total := Implied(last.Kind, 0)
	total.Stage, total.Averaged, total.Ops = last.Stage, last.Averaged, last.Ops|AddPorts
	if last.Root().Stage == filing.Nominal && !last.Ops.Has(AddTolerance) {
		total.Stage = filing.Nominal
	}
	var ports []int
	var radiated float64
	for _, p := range slices.Backward(b.Powers) {
		if p.Port == 0 || p.Kind != last.Kind || p.Stage != last.Stage || slices.Contains(ports, p.Port) {
			continue
		}
		ports = append(ports, p.Port)
		total.Exact, total.Right = total.Exact+p.Exact, total.Right+p.Right
		total.readings[0], total.loose = total.readings[0].Add(p.Range()), total.loose.Add(p.loose)
		if i := slices.IndexFunc(b.printed.Gains, func(g filing.Gain) bool { return g.Port == p.Port }); i >= 0 {
			radiated += p.Exact * b.printed.Gains[i].Base()
		}
	}
	if len(ports) < 2 {
		return
	}
	b.Powers = append(b.Powers, total)
	if radiated > 0 && len(b.Gains) > 0 {
		b.addCombinedGain(radiated / total.Exact)
	}
}

// findRange takes the declared range from nominal and tolerance where both are printed, and else from the labels.
func (b *Budget) findRange() {
	nominal := b.first(func(p *Power) bool { return p.Stage == filing.Nominal })
	b.Top = b.first(func(p *Power) bool {
		return p.Ops.Has(AddTolerance) && !p.Ops.Has(ApplyGain|ApplyDuty|ApplyLoss) && (nominal == nil || p.Root().Stage == filing.Nominal)
	})
	if b.Top == nil && nominal != nil && b.Tolerance > 0 {
		b.Top = nominal.derive(fixed(AddTolerance, b.Tolerance), nominal.Kind)
	}
	if b.Top == nil {
		b.Top = b.first(func(p *Power) bool { return p.Stage == filing.Maximum })
	}
	b.Bottom = b.first(func(p *Power) bool { return p.Stage == filing.Minimum })
	if b.Bottom != nil || nominal == nil || b.Tolerance == 0 {
		return
	}
	below := b.printed.ToleranceBelow
	if below == nil {
		below = b.printed.Tolerance
	}
	ratio := toleranceRatio(below, nominal.Exact)
	if below.Unit.Logarithmic() || below.Unit == filing.NoUnit {
		b.Bottom = nominal.derive(fixed(0, 1/ratio), nominal.Kind)
	} else {
		b.Bottom = nominal.derive(fixed(0, max(2-ratio, 0)), nominal.Kind)
	}
}

// first finds a power, a conducted one if there is any.
func (b *Budget) first(wanted func(*Power) bool) *Power {
	var found *Power
	for _, p := range b.Powers {
		if wanted(p) && (found == nil || found.Kind != filing.Conducted && p.Kind == filing.Conducted) {
			found = p
		}
	}
	return found
}

// Last finds the last power that is wanted, or nil.
func (b *Budget) Last(wanted func(*Power) bool) *Power {
	for _, p := range slices.Backward(b.Powers) {
		if wanted(p) {
			return p
		}
	}
	return nil
}
