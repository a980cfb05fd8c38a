package sheet

import (
	"math"
	"strconv"

	"rfaudit/extract/filing"
)

// Figure writes a value in MHz, mW or mW/cm2 where that loses nothing, and otherwise in its own unit: 0.5 W is
// not 500 mW, since the printed digits say how far a value may have been rounded.
func Figure(v *filing.Value) (text string, unit filing.Unit) {
	number, step, unit := v.Number, v.Step, v.Unit
	switch v.Unit {
	case filing.Hz, filing.KHz, filing.GHz:
		unit = filing.MHz
	case filing.MicroW:
		unit = filing.MW
	case filing.MicroWPerCM2, filing.WPerM2, filing.MWPerM2:
		unit = filing.MWPerCM2
	}
	if unit != v.Unit {
		number, step = v.Unit.ToBase(number), v.Unit.ToBase(step)
	}
	if step <= 0 {
		return strconv.FormatFloat(number, 'f', -1, 64), unit
	}
	return strconv.FormatFloat(number, 'f', max(0, int(math.Ceil(-math.Log10(step)-1e-9))), 64), unit
}
