package budget

import (
	"math"

	"rfaudit/audit/internal/rounding"
	"rfaudit/extract/filing"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

// SlipKind names a step between two printed values.
type SlipKind string

// The steps that can go wrong.
const (
	PowerUnits SlipKind = "power units"
	GainUnits  SlipKind = "gain units"
	TuneUpSum  SlipKind = "tune-up sum"
	Radiated   SlipKind = "radiated power"
	Field      SlipKind = "field strength"
	Duty       SlipKind = "duty cycle"
	PortTotal  SlipKind = "port total"
	// Directional is the combined gain of several antennas.
	Directional SlipKind = "directional gain"
	// Rounding is any step whose outcome was rounded up or cut off.
	Rounding SlipKind = "rounding"
)

// Slip is a printed value that does not follow from the one that it should.
type Slip struct {
	Kind SlipKind
	// From may be nil, when the step starts from several values.
	From, To *filing.Value
	// Gain is the gain that the step should have applied, if any, and Result the kind of power that it should give.
	Gain   *Gain
	Result filing.PowerKind
	// Ops is what the step should have done.
	Ops Op
	// Expected is what To should be, in base units, and Allowed the range that rounding allows for it.
	Expected float64
	Allowed  interval.Interval
	// Minor slips are in the last digit only. Inherited ones rest on a value from elsewhere in the filing.
	Minor, Inherited bool
}

// addUntraced makes a root of a power that follows from no other, unless its label says that it should.
func (b *Budget) addUntraced(printed *filing.Power, twin *Power) *Power {
	kind, expected := b.expectation(printed, twin)
	if expected == nil {
		root := rootOf(printed)
		root.Kind = b.kindOfDeclared(root)
		return root
	}
	if rounding.Printed(&printed.Value).Holds(expected.Exact) {
		// Another way to the same figure was set aside as a coincidence; this one is no slip.
		expected.settle(printed, TightFit)
		return expected
	}
	slip := b.noteSlip(kind, expected, printed)
	if slip.Inherited || kind == TuneUpSum && printed.Base() > expected.Exact {
		// The doubt goes to the printed value, and a maximum above nominal + tolerance is still what is declared.
		expected.Right *= printed.Base() / expected.Exact
	}
	expected.misprint(printed)
	return expected
}

// kindOfDeclared takes an unlabelled tune-up for a radiated one, where only a radiated power was measured and it lies nearer to that.
func (b *Budget) kindOfDeclared(p *Power) filing.PowerKind {
	unlike := func(q *Power) bool {
		return q.Kind == filing.Conducted || q.Kind == filing.Higher || q.Stage == filing.Nominal
	}
	if p.Kind != filing.Conducted || p.Stage != filing.Nominal && p.Stage != filing.Maximum || len(b.Powers) == 0 || b.Last(unlike) != nil {
		return p.Kind
	}
	measured := b.Powers[len(b.Powers)-1]
	gap := func(mW float64) float64 { return math.Abs(rules.ToDB(mW / p.Exact)) }
	if gap(measured.Right) > 2 || gap(b.As(measured, filing.Conducted)) <= gap(measured.Right) {
		return p.Kind
	}
	return measured.Kind
}

func (b *Budget) expectation(printed *filing.Power, twin *Power) (SlipKind, *Power) {
	near := printed.Base()
	if twin != nil {
		if twin.Stage != printed.Stage && twin.Stage == filing.Measured && isRoundRise(near/twin.Exact) || isDeclaredBeside(twin, printed) {
			return "", nil
		}
		return PowerUnits, twin.derive(fixed(0, 1), twin.Kind)
	}
	if printed.Stage == filing.Nominal || printed.Stage == filing.Minimum || printed.Kind == filing.Higher {
		return "", nil
	}
	if field := b.field; field != nil && printed.Stage != filing.Maximum && printed.Origin == b.printed.Field.Origin &&
		(printed.Kind != filing.Conducted || len(b.printed.Powers) <= 2 && printed.Stage == filing.Unstated) {
		b.field = nil
		if expected := b.Expect(field, printed.Kind, near, 0); expected != nil {
			return Field, expected
		}
		return Field, field.derive(fixed(0, 1), filing.EIRP)
	}
	parent := b.Last(func(p *Power) bool {
		return p.Stage != filing.Minimum && (printed.Port == 0 || p.Port == 0 || p.Port == printed.Port) &&
			(p.Stage != filing.Measured || printed.Stage != filing.Maximum)
	})
	if parent == nil {
		return "", nil
	}
	tuned := parent.Ops.Has(AddTolerance|Declare) || parent.Stage == filing.Nominal && b.Tolerance > 0
	looksDeclared := printed.Unit.Logarithmic() && rounding.IsRound(&printed.Value) && near > parent.Exact
	switch {
	case printed.Total && parent.Value == nil && parent.Ops.Has(AddPorts) && parent.Kind == printed.Kind && parent.Stage == printed.Stage:
		return PortTotal, parent.derive(fixed(0, 1), parent.Kind)
	case printed.Stage == filing.Measured, printed.Stage == filing.Maximum && !tuned, printed.Total, parent.Port != printed.Port:
		return "", nil
	case printed.Averaged && !parent.Averaged:
		return Duty, b.Expect(parent, printed.Kind, near, ApplyDuty)
	case printed.Kind != filing.Conducted && printed.Kind != parent.Kind && parent.Kind != filing.Higher:
		return Radiated, b.Expect(parent, printed.Kind, near, 0)
	case parent.Stage == filing.Nominal && tuned && parent.Kind == printed.Kind && (printed.Stage == filing.Maximum || looksDeclared):
		return TuneUpSum, b.Expect(parent, printed.Kind, near, 0)
	}
	return "", nil
}

// isDeclaredBeside reports whether an unlabelled power in mW is a round figure in dBm, and the dBm beside it a measurement.
func isDeclaredBeside(twin *Power, printed *filing.Power) bool {
	linear, inDB, stage := &printed.Value, twin.Value, printed.Stage
	if linear.Unit.Logarithmic() {
		linear, inDB, stage = inDB, linear, twin.Stage
	}
	round := rules.FromDB(math.Round(rules.ToDB(linear.Base())*2) / 2)
	return stage == filing.Unstated && printed.Kind == filing.Conducted && rounding.Digits(linear) > 2 && rounding.Printed(linear).Holds(round) && !rounding.IsRound(inDB)
}

// isRoundRise reports whether a ratio is a tolerance that was added out of sight: 0.5, 1, ... 3 dB.
func isRoundRise(ratio float64) bool {
	halves := rules.ToDB(ratio) * 2
	return halves > 0.9 && halves < 6.1 && math.Abs(halves-math.Round(halves)) < 0.04
}

func (b *Budget) noteSlip(kind SlipKind, expected *Power, printed *filing.Power) *Slip {
	parent := expected.Parent
	slip := Slip{
		Kind: kind, From: parent.Value, To: &printed.Value, Result: expected.Kind, Ops: expected.Ops &^ parent.Ops,
		Expected: expected.Exact, Allowed: expected.Range().Hull(expected.loose),
	}
	inherited := func(v *filing.Value) bool {
		return v != nil && v.Origin == filing.Inherited && printed.Origin == filing.Own
	}
	if slip.Ops.Has(ApplyGain) {
		slip.Gain = expected.Gain
		slip.Inherited = inherited(slip.Gain.Value)
	}
	if kind == Field {
		slip.From = b.printed.Field
		slip.Inherited = b.printed.FieldDistance == nil
	} else if inherited(slip.From) || slip.Ops.Has(ApplyDuty) && inherited(b.printed.Duty) {
		slip.Inherited = true
	}
	b.Slips = append(b.Slips, slip)
	return &b.Slips[len(b.Slips)-1]
}
