package generate

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"rfaudit/rules"
)

// column is one quantity of every row, in the words and units of a layout.
type column struct {
	quantity   quantity
	name, unit string
	cells      []string
}

// The columns that hold words.
const (
	modeName = quantities + iota
	verdict
)

func (c column) heading() string {
	if c.unit == "" {
		return c.name
	}
	return c.name + " (" + c.unit + ")"
}

// scale is a unit, and by how many places it moves the decimal point to the right.
type scale struct {
	unit  string
	shift int
}

func (f figure) text(s scale) string {
	return strconv.FormatFloat(f.value*math.Pow10(s.shift), 'f', max(0, f.decimals-s.shift), 64)
}

func (c *Content) scales(q quantity) []scale {
	switch {
	case q == frequency:
		return []scale{{"MHz", 0}, {"MHz", 0}, {"GHz", -3}}
	case q == measured || q == nominal || q == maximumDBm || q == radiatedDBm:
		return []scale{{"dBm", 0}}
	case q == tolerance:
		return []scale{{"dB", 0}}
	case q == gainDBi:
		return []scale{{"dBi", 0}}
	case q == gainNumeric:
		return []scale{{"numeric", 0}}
	case q == distance:
		return []scale{{"mm", 0}, {"cm", -1}}
	case q == result && c.Method == rules.MPEDistance:
		return []scale{{"cm", 0}, {"m", -2}}
	case q >= result && c.Method == rules.SARExclusion:
		return []scale{{"", 0}}
	case q >= result && kindOf(c.Method).density:
		return []scale{{"mW/cm²", 0}, {"mW/cm2", 0}, {"W/m²", 1}}
	default:
		return []scale{{"mW", 0}, {"mW", 0}, {"mW", 0}, {"W", -3}}
	}
}

// columns words the content. The mode comes first, and the others follow in the layout's order.
func (c *Content) columns(layout Layout) []column {
	columns := []column{{quantity: modeName, name: pick(layout.wording(modeName), "Mode", "Test Mode", "Technology", "Radio")}}
	for _, l := range c.lines {
		columns[0].cells = append(columns[0].cells, l.mode)
	}
	for _, q := range c.printed {
		if q != tolerance || !layout.JoinsTolerance {
			columns = append(columns, c.column(q, layout))
		}
	}
	if words := layout.wording(verdict); chance(words, 50) {
		cells := slices.Repeat([]string{pick(words, "Pass", "PASS", "Complies")}, len(c.lines))
		columns = append(columns, column{verdict, pick(words, "Verdict", "Conclusion"), "", cells})
	}
	if layout.Order != 0 {
		others := columns[1:]
		rand.New(rand.NewPCG(layout.Order, 3)).Shuffle(len(others), func(i, j int) { others[i], others[j] = others[j], others[i] })
	}
	return columns
}

func (c *Content) column(q quantity, layout Layout) column {
	// A quantity in two units has one name, and what is compared is in one unit.
	named := map[quantity]quantity{maximumMW: maximumDBm, gainNumeric: gainDBi, radiatedMW: radiatedDBm}[q]
	if named == 0 {
		named = q
	}
	scales := c.scales(q)
	unit := pick(rand.New(rand.NewPCG(layout.Units, uint64(len(scales)))), scales...)
	if q == distance {
		unit = pick(rand.New(rand.NewPCG(layout.Units, 9)), scales...)
	}
	made := column{quantity: q, name: pick(layout.wording(named), c.headings(q)...), unit: unit.unit}
	joined := q == nominal && layout.JoinsTolerance
	if joined {
		made.name = pick(layout.wording(q), "Tune-up Power", "Tune up tolerance", "Target power and tolerance")
	}
	for _, l := range c.lines {
		cell := l.figures[q].text(unit)
		if joined {
			cell += pick(layout.wording(tolerance), "±", "±", " ± ", "+/-") + l.figures[tolerance].text(unit)
		}
		made.cells = append(made.cells, cell)
	}
	return made
}
