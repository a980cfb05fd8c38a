package view

import (
	"fmt"
	"math"
	"strings"

	"rfaudit/audit"
	"rfaudit/audit/render/term"
	"rfaudit/cmd/rfaudit/internal/corrections"
	"rfaudit/cmd/rfaudit/internal/quantity"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// Row is what the page says of a chosen row.
type Row struct {
	ID string `json:"id"`
	// Values are the row's inputs, result and limit by their roles, as a correction would type them.
	Values map[string]string `json:"values"`
	// Steps are its arithmetic by the rule.
	Steps []string `json:"steps"`
}

func rowsOf(f *filing.Filing, report audit.Report) []Row {
	rows, indexes := []Row{}, report.RowsIn(f)
	for _, row := range report.Rows {
		read := &f.Rows[indexes[row.ID]]
		values := map[string]string{"method": string(row.Method), "label": read.Label, "exposure": exposureName(row.Exposure)}
		var inputs []string
		for _, held := range corrections.ValuesOf(read) {
			if held.Role == "" {
				continue
			}
			values[held.Role] = quantity.Shown(held.Value)
			if origin := map[filing.Origin]string{filing.Assumed: "assumed", filing.Inherited: "from " + held.At.String()}[held.Origin]; origin != "" {
				inputs = append(inputs, fmt.Sprintf("%s %s (%s)", held.Role, quantity.Shown(held.Value), origin))
			}
		}
		if read.Band != nil && read.Frequency == nil {
			values["frequency"] = read.Band.Low.Text + "-" + quantity.Shown(read.Band.High)
		} else if read.Frequency != nil {
			values["frequency"] = quantity.Shown(*read.Frequency)
		}
		if read.Used != nil {
			values["power"] = quantity.Shown(read.Used.Value)
		}
		steps := arithmetic(row, read)
		if len(inputs) > 0 {
			steps = append(steps, "Not in the row itself: "+strings.Join(inputs, "; ")+".")
		}
		rows = append(rows, Row{row.ID, values, steps})
	}
	return rows
}

func exposureName(e rules.Exposure) string {
	return rules.Exposure{Extremity: e.Extremity, Occupational: e.Occupational}.String()
}

func number(x *float64) string {
	if x == nil {
		return "?"
	}
	return term.Number(*x, 4)
}

// arithmetic works a row through from the inputs that the rule takes.
func arithmetic(row audit.Row, read *filing.Row) []string {
	if row.Recomputed == nil {
		return []string{"The row cannot be recomputed from what was read."}
	}
	in := row.Right
	scaled := func(x *float64, by float64) string {
		if x == nil {
			return "?"
		}
		return term.Number(*x*by, 6)
	}
	eirp := number(in.PowerMW) + " mW"
	if in.GainDBi != nil {
		eirp += " × " + term.Number(rules.FromDB(*in.GainDBi), 4)
	}
	value, limit := number(row.Recomputed)+" "+row.Unit, number(row.Limit)+" "+row.LimitUnit
	var steps []string
	if row.PowerMW != nil && in.PowerMW != nil && math.Abs(*in.PowerMW / *row.PowerMW - 1) > 0.02 {
		steps = append(steps, fmt.Sprintf("The filing uses %s mW; the rule takes %s mW.", number(row.PowerMW), number(in.PowerMW)))
	}
	printed := read.Result
	switch outcome := row.Method.Outcome(); {
	case outcome == rules.ExclusionOutcome && row.Unit == "" && in.PowerMW != nil && in.DistanceMM != nil && row.Limit != nil:
		value, limit = fmt.Sprintf("%.1f", *row.Recomputed), fmt.Sprintf("%.1f", *row.Limit)
		steps = append(steps, fmt.Sprintf("%s mW, rounded: %.0f mW / %.0f mm × √%s = %s", number(in.PowerMW),
			rules.Round(*in.PowerMW, 0), max(rules.Round(*in.DistanceMM, 0), rules.MinDistanceMM), scaled(in.FrequencyMHz, 1e-3), value))
	case outcome == rules.DensityOutcome:
		steps = append(steps, fmt.Sprintf("%s / (4π × (%s cm)²) = %s", eirp, scaled(in.DistanceMM, 0.1), value))
		if printed != nil && printed.Unit != filing.NoUnit && string(printed.Unit) != row.Unit {
			steps[len(steps)-1] += " = " + term.Number(printed.Unit.FromBase(*row.Recomputed), 4) + " " + string(printed.Unit)
		}
	case outcome == rules.DistanceOutcome:
		steps = append(steps, fmt.Sprintf("√(%s / (4π × %s)) = %s", eirp, limit, value))
		limit = scaled(in.DistanceMM, 0.1) + " cm"
	case outcome == rules.FieldOutcome:
	default:
		step := "The threshold"
		if in.FrequencyMHz != nil && row.Method.Needs(rules.FrequencyInput) {
			step += " at " + scaled(in.FrequencyMHz, 1) + " MHz"
		}
		if in.DistanceMM != nil && row.Method.Needs(rules.DistanceInput) {
			step += " and " + scaled(in.DistanceMM, 1) + " mm"
		}
		steps = append(steps, step+" is "+value+".")
		value, printed = number(in.PowerMW)+" mW", read.Limit
	}
	switch {
	case row.Passes == nil:
		steps = append(steps, "Whether the row passes is not known.")
	case *row.Passes && !strings.HasPrefix(limit, "?"):
		steps = append(steps, value+" ≤ "+limit+": the row passes.")
	case !*row.Passes:
		steps = append(steps, value+" > "+limit+": the row fails.")
	}
	if printed != nil {
		steps = append(steps, "The filing prints "+quantity.Shown(*printed)+".")
	}
	for i := range steps {
		steps[i] = strings.NewReplacer("cm2", "cm²", "/m2", "/m²").Replace(steps[i])
	}
	return steps
}
