// Package fix works out the rows of a filing as they should have been filed.
package fix

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"rfaudit/audit"
	"rfaudit/audit/render/term"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// Correction is a filing's table, put right.
type Correction struct {
	Rows []Row
	// Left are the errors and warnings that no corrected arithmetic mends.
	Left []audit.Finding
}

// Row is one row as printed and as it should be.
type Row struct {
	Audited            audit.Row
	Printed, Corrected filing.Row
	// Mends names the checks whose findings the corrected row answers.
	Mends []string
}

// Correct puts right the filing that the report was made from.
func Correct(read *filing.Filing, report audit.Report) Correction {
	correction := Correction{Rows: make([]Row, len(report.Rows))}
	byID := map[string]*Row{}
	before := raised(report)
	for i, audited := range report.Rows {
		row := &correction.Rows[i]
		row.Audited, row.Printed, row.Corrected = audited, read.Rows[i], read.Rows[i]
		if audited.Recomputed != nil && audited.Right.PowerMW != nil {
			row.Corrected = row.correct(before[fault{"missing-tolerance", audited.ID}] && !row.gainsTolerance())
		}
		byID[audited.ID] = row
	}
	after := raised(correction.auditInPlace(read))
	for _, finding := range report.Findings {
		mended := len(finding.Rows) > 0
		for _, id := range finding.Rows {
			row := byID[id]
			if row == nil || !isArithmetic(finding.Check) || after[fault{finding.Check, id}] {
				mended = false
			} else if !slices.Contains(row.Mends, finding.Check) {
				row.Mends = append(row.Mends, finding.Check)
			}
		}
		if !mended && finding.Severity != audit.Note {
			correction.Left = append(correction.Left, finding)
		}
	}
	return correction
}

// fault is a check that was raised for a row.
type fault struct{ check, row string }

func raised(report audit.Report) map[fault]bool {
	faults := map[fault]bool{}
	for _, finding := range report.Findings {
		for _, id := range finding.Rows {
			faults[fault{finding.Check, id}] = true
		}
	}
	return faults
}

// auditInPlace audits the filing with the corrected rows in it, so that nothing is called mended that is not:
// a frequency may still contradict its channel, or the measurement table.
func (c *Correction) auditInPlace(read *filing.Filing) audit.Report {
	revised := *read
	revised.Rows = nil
	for _, row := range c.Rows {
		corrected := row.Corrected
		corrected.Channel, corrected.Band = row.Printed.Channel, row.Printed.Band
		// A row is tied to the measurement table by its measured power, which its label need not call so.
		measured := slices.IndexFunc(row.Printed.Powers, func(p filing.Power) bool { return p.Stage == filing.Measured || p.Stage == filing.Unstated })
		if used := row.Printed.Used; measured >= 0 && used != nil && used.Stage == filing.Maximum {
			power := row.Printed.Powers[measured]
			power.Stage = filing.Measured
			corrected.Powers = append([]filing.Power{power}, corrected.Powers...)
		}
		revised.Rows = append(revised.Rows, corrected)
	}
	return audit.Audit("", &revised, audit.Options{})
}

// isArithmetic tells the faults that lie in a row's own calculation. The others may vanish from a corrected row
// merely because it prints less.
func isArithmetic(check string) bool {
	switch check {
	case "result-mismatch", "wrong-frequency", "missing-tolerance", "wrong-power", "tune-up-sum", "unrounded-comparison",
		"conversion-mismatch", "input-mismatch", "unit-mismatch", "wrong-limit", "distance-floor":
		return true
	}
	return false
}

// gainsTolerance is false where the filing prints no tolerance or maximum that could be added.
func (r *Row) gainsTolerance() bool {
	declares := func(p filing.Power) bool { return p.Stage == filing.Maximum }
	return r.Printed.Tolerance != nil || slices.ContainsFunc(r.Printed.Powers, declares) ||
		r.Audited.PowerMW != nil && *r.Audited.Right.PowerMW > *r.Audited.PowerMW*1.02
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
	if audited.Unit != string(filing.MW) {
		row.Result = figure(audited.Recomputed, digits, filing.Unit(audited.Unit))
	}
	// Field strength and power density have limits that are rounded apart, so the row keeps to the one it prints.
	if inVolts(cmp.Or(r.Printed.Limit, r.Printed.Result)) && audited.Method == rules.EUMPE && audited.Limit != nil {
		row.Result = figure(new(filing.VPerM.FromBase(*audited.Recomputed)), digits, filing.VPerM)
		row.Limit = figure(new(filing.VPerM.FromBase(*audited.Limit)), digits, filing.VPerM)
	}
	if audited.Method == rules.SARExclusion {
		row.Result, row.Limit = tenths(*audited.Recomputed), tenths(*audited.Limit)
	}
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
	switch method {
	case rules.MPE, rules.MPEDistance, rules.ISEDMPE, rules.EUMPE, rules.ISEDEIRP:
		return filing.EIRP
	case rules.ExemptMPE:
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
