package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// parts gives a row's cells in groups, in the order of a calculation. Every row has the same groups.
func parts(row filing.Row) [][]Cell {
	powers := func(keep func(filing.Power) bool) (cells []Cell) {
		for _, power := range row.Powers {
			if keep(power) {
				cells = append(cells, value(powerName(power), &power.Value)...)
			}
		}
		return cells
	}
	var gains []Cell
	for _, gain := range row.Gains {
		gains = append(gains, gainCell(gain)...)
	}
	return [][]Cell{
		words("Method", string(row.Method)), words("Mode", modeName(row.Transmitter)), words("Exposure", row.Exposure.String()),
		value("Channel", row.Channel), value("Frequency", row.Frequency), band(row.Band),
		value("Field strength", row.Field), value("Measurement distance", row.FieldDistance),
		powers(func(p filing.Power) bool { return p.Stage == filing.Measured }),
		powers(func(p filing.Power) bool { return p.Stage == filing.Nominal }), value("Tolerance", row.Tolerance),
		powers(func(p filing.Power) bool { return isWorkedOut(p) && !isRadiated(p) }),
		value("Duty cycle", row.Duty), value("Cable loss", row.Loss), value("Number of antennas", row.Antennas), gains,
		powers(func(p filing.Power) bool { return isWorkedOut(p) && isRadiated(p) }),
		value("Distance", row.Distance), value(resultName(row), row.Result), value(limitName(row), row.Limit),
		value("Ratio", row.Ratio), value("Estimated SAR", row.EstimatedSAR), verdict(row),
	}
}

func isWorkedOut(p filing.Power) bool { return p.Stage != filing.Measured && p.Stage != filing.Nominal }

func isRadiated(p filing.Power) bool { return p.Kind != filing.Conducted && p.Kind != "" }

func words(heading, text string) []Cell {
	if text == "" {
		return nil
	}
	return []Cell{{Heading: heading, Text: text}}
}

func value(name string, v *filing.Value) []Cell {
	if v == nil {
		return nil
	}
	text, unit := Figure(v)
	if unit != filing.NoUnit {
		name += " (" + string(unit) + ")"
	}
	return []Cell{{name, v.Bound + text, v.Origin}}
}

func band(b *filing.Band) []Cell {
	if b == nil {
		return nil
	}
	low, _ := Figure(&b.Low)
	high, _ := Figure(&b.High)
	return []Cell{{"Frequency range (MHz)", low + "-" + high, b.Low.Origin}}
}

func gainCell(gain filing.Gain) []Cell {
	name := "Antenna gain"
	switch {
	case gain.Directional:
		name = "Directional gain"
	case gain.Port > 0:
		name = fmt.Sprintf("Antenna %d gain", gain.Port)
	}
	if gain.Unit == filing.NoUnit {
		name += " (numeric)"
	}
	return value(name, &gain.Value)
}

func powerName(p filing.Power) string {
	var name []string
	if p.Port > 0 {
		name = append(name, fmt.Sprintf("antenna %d", p.Port))
	}
	for _, word := range []struct {
		applies bool
		text    string
	}{
		{p.Total, "total"}, {p.Rounded, "rounded"}, {p.Stage == filing.Measured, "measured"}, {p.Stage == filing.Nominal, "nominal"},
		{p.Stage == filing.Maximum, "max tune-up"}, {p.Stage == filing.Minimum, "min tune-up"}, {p.Averaged, "time-averaged"},
		{p.Kind == filing.EIRP, "EIRP"}, {p.Kind == filing.ERP, "ERP"}, {p.Kind == filing.Higher, "higher of conducted and radiated"},
		{p.Kind != filing.EIRP && p.Kind != filing.ERP, "power"},
	} {
		if word.applies {
			name = append(name, word.text)
		}
	}
	joined := strings.Join(name, " ")
	return strings.ToUpper(joined[:1]) + joined[1:]
}

func resultName(row filing.Row) string {
	switch {
	case row.Result == nil || row.Method.Outcome() == rules.ExclusionOutcome:
		return "Result"
	case row.Method.Outcome() == rules.FieldOutcome:
		return "Measured " + string(cmp.Or(row.Quantity, filing.ElectricField)) + "-field"
	case row.Method.Outcome() == rules.DistanceOutcome:
		return "Safe distance"
	case row.Result.Unit == filing.VPerM || row.Result.Unit == filing.APerM:
		return "Calculated field strength"
	default:
		return "Power density"
	}
}

func limitName(row filing.Row) string {
	if row.Limit != nil && slices.Contains([]filing.Unit{filing.MW, filing.W, filing.DBm}, row.Limit.Unit) {
		return "Threshold"
	}
	return "Limit"
}

// verdict is printed only where the filing owns up to an excess, which is then no fault of the filing.
func verdict(row filing.Row) []Cell {
	if !row.AdmitsExcess {
		return nil
	}
	return words("Verdict", "Fail")
}

// modeName adds the section where the label alone would not tell the radio.
func modeName(t filing.Transmitter) string {
	if t.Label == "" || rules.RadioOf(t.Label) == "" && rules.RadioOf(t.Section) != "" {
		return strings.TrimSpace(t.Section + " " + t.Label)
	}
	return t.Label
}
