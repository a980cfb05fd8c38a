package fix

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"rfaudit/audit/render/term"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// gainsTolerance is false where the filing prints no tolerance or maximum that could be added.
func (r *Row) gainsTolerance() bool {
	declares := func(p filing.Power) bool { return p.Stage == filing.Maximum }
	const rounding = 1.02
	raisedByTheRule := r.Audited.PowerMW != nil && *r.Audited.Right.PowerMW > *r.Audited.PowerMW*rounding
	return r.Printed.Tolerance != nil || slices.ContainsFunc(r.Printed.Powers, declares) || raisedByTheRule
}

func (r *Row) correct(withoutTolerance bool) filing.Row {
	audited, right := r.Audited, r.Audited.Right
	row := filing.Row{
		Transmitter: filing.Transmitter{Label: r.Printed.Label, Section: r.Printed.Section, Group: r.Printed.Group, At: r.Printed.At},
		Method:      audited.Method, Exposure: audited.Exposure, AdmitsExcess: r.Printed.AdmitsExcess,
	}
	digits := r.digits()
	row.Frequency, row.Distance = figure(right.FrequencyMHz, 9, filing.MHz), likePrinted(r.Printed.Distance, right.DistanceMM, 6, filing.MM)
	var used *filing.Value
	if r.Printed.Used != nil {
		used = &r.Printed.Used.Value
	}
	power := filing.Power{Value: *likePrinted(used, right.PowerMW, digits, filing.MW), Kind: filing.Conducted, Stage: filing.Maximum}
	if withoutTolerance {
		// To call it a tune-up maximum would hide the fault.
		power.Stage = filing.Unstated
		if r.Printed.Field != nil || slices.ContainsFunc(r.Printed.Powers, func(p filing.Power) bool { return p.Stage == filing.Measured }) {
			power.Stage = filing.Measured
		}
	}
	if right.GainDBi != nil {
		row.Gains = []filing.Gain{{Value: *figure(right.GainDBi, digits+1, filing.DBi)}}
	} else {
		power.Kind = comparedKind(audited.Method)
	}
	row.Powers = []filing.Power{power}
	row.Used = &row.Powers[0]
	row.Limit = likePrinted(r.Printed.Limit, audited.Limit, digits, filing.Unit(audited.LimitUnit))
	if audited.Method.Outcome() != rules.ThresholdOutcome {
		row.Result = figure(audited.Recomputed, digits, filing.Unit(audited.Unit))
	}
	// Field strength and power density have limits that are rounded apart, so the row keeps to the one it prints.
	if inVolts(cmp.Or(r.Printed.Limit, r.Printed.Result)) && audited.Method.Outcome() == rules.DensityOutcome && audited.Limit != nil {
		row.Result = figure(new(filing.VPerM.FromBase(*audited.Recomputed)), digits, filing.VPerM)
		row.Limit = figure(new(filing.VPerM.FromBase(*audited.Limit)), digits, filing.VPerM)
	}
	if audited.Method.Outcome() == rules.ExclusionOutcome {
		row.Result, row.Limit = tenths(*audited.Recomputed), tenths(*audited.Limit)
	}
	return row
}

// correctField keeps the measurement, which no arithmetic changes, and gives it the rule's limit.
func (r *Row) correctField() filing.Row {
	row, unit := r.Printed, filing.Unit(r.Audited.LimitUnit)
	printedIn := cmp.Or(row.Result.Unit, unit)
	row.Limit = figure(new(printedIn.FromBase(unit.ToBase(*r.Audited.Limit))), 4, printedIn)
	return row
}

func inVolts(v *filing.Value) bool { return v != nil && v.Unit == filing.VPerM }

// digits is four, or as many more as it takes for rounding to leave the row on its side of the limit.
func (r *Row) digits() int {
	power := *r.Audited.Right.PowerMW
	digits := 4
	for ; digits < 12; digits++ {
		nearLimit := r.Audited.Ratio != nil && *r.Audited.Ratio != 1 && math.Abs(*r.Audited.Ratio-1) < math.Pow10(2-digits)
		crossesHalf := rules.Round(figure(&power, digits, filing.MW).Number, 0) != rules.Round(power, 0)
		if !nearLimit && !crossesHalf {
			break
		}
	}
	return digits
}

// comparedKind is the kind of power that a method takes when no gain is left to apply.
func comparedKind(method rules.Method) filing.PowerKind {
	switch method.Basis() {
	case rules.EIRPBasis:
		return filing.EIRP
	case rules.ERPBasis:
		return filing.ERP
	default:
		return filing.Conducted
	}
}

func figure(x *float64, digits int, unit filing.Unit) *filing.Value {
	if x == nil {
		return nil
	}
	text := term.Number(*x, digits)
	number, _ := strconv.ParseFloat(text, 64)
	_, decimals, _ := strings.Cut(text, ".")
	return &filing.Value{Text: text, Number: number, Step: math.Pow10(-len(decimals)), Unit: unit}
}

// likePrinted is a figure in the filing's own unit, where that is only a multiple of the rule's.
func likePrinted(printed *filing.Value, x *float64, digits int, unit filing.Unit) *filing.Value {
	multiples := map[filing.Unit][]filing.Unit{filing.MM: {filing.CM, filing.M}, filing.MW: {filing.W}}
	if x != nil && printed != nil && slices.Contains(multiples[unit], printed.Unit) {
		return figure(new(printed.Unit.FromBase(*x)), digits, printed.Unit)
	}
	return figure(x, digits, unit)
}

func tenths(x float64) *filing.Value {
	return &filing.Value{Text: strconv.FormatFloat(x, 'f', 1, 64), Number: x, Step: 0.1}
}
