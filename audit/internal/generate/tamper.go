package generate

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"rfaudit/audit/internal/typeset"
	"rfaudit/rules"
)

// Falsify raises one printed figure of a sound exhibit far past its rounding, and says which. It takes only a figure
// that another one, or the rule, can be held against.
func (c *Content) Falsify(seed uint64) string {
	random := rand.New(rand.NewPCG(seed, 5))
	tied := slices.DeleteFunc(slices.Clone(c.printed), func(q quantity) bool { return !c.isTied(q) })
	q, row := pick(random, tied...), random.IntN(len(c.lines))
	f := &c.lines[row].figures[q]
	was := f.value
	switch q {
	case measured, nominal, maximumDBm, gainDBi, radiatedDBm:
		f.value += pick(random, 6.0, 10)
	case tolerance:
		f.value += 3
	case frequency:
		f.value = pick(random, 3350.0, 4700) // in no mode's band
	default:
		*f = fixed(f.value*pick(random, 4.3, 10)+3*math.Pow10(-f.decimals), f.decimals)
	}
	return fmt.Sprintf("%s of row %d, %.4g, is printed as %.4g", c.headings(q)[0], row+1, was, f.value)
}

// isTied reports whether a wrong value of a printed quantity can be told from the exhibit alone.
func (c *Content) isTied(q quantity) bool {
	switch q {
	case maximumDBm, maximumMW:
		return c.prints(result) || c.prints(nominal) || c.prints(maximumDBm) && c.prints(maximumMW) || c.prints(radiatedMW)
	case distance:
		return c.prints(result) // a threshold for a shorter distance is only stricter
	case frequency:
		return !slices.ContainsFunc(c.lines, func(l line) bool { return rules.RadioOf(l.mode) == rules.LoRa }) // it is built for many bands
	}
	return true
}

// AddFailingRadio puts a radio that is far over any limit before the conclusion, in one of several shapes and in words
// that no list has. It says which shape it took.
func AddFailingRadio(document *typeset.Document, method rules.Method, seed uint64) string {
	random := rand.New(rand.NewPCG(seed, 6))
	name := pick(random, "Uplink", "Second radio", "802.11a", "Backhaul", "LTE Band 7")
	mhz := map[string]float64{"802.11a": 5785, "LTE Band 7": 2535}[name]
	if mhz == 0 {
		mhz = pick(random, 868.3, 2462, 5500)
	}
	dBm := pick(random, 45.0, 46.5, 47)
	mW, mm := rules.FromDB(dBm), 5.0
	outcome := fmt.Sprintf("%.1f", rules.ExclusionValue(mW, mm, mhz))
	if !rules.InScope(method, mhz, mm) || kindOf(method).density {
		mm = 200
		outcome = fmt.Sprintf("%.3f", rules.PowerDensity(mW, mm))
	}
	labels := []string{pick(random, "Carrier", "Tone", "Frequency"), pick(random, "Drive", "Pout", "Level at the feed"), pick(random, "Stand-off", "Spacing"), pick(random, "Figure of merit", "Score", "Result")}
	cells := []string{fmt.Sprint(mhz), fmt.Sprintf("%.0f", mW), fmt.Sprint(mm), outcome}
	units := []string{"MHz", "mW", "mm", ""}
	if chance(random, 50) {
		cells[1], units[1] = fmt.Sprintf("%.1f", dBm), "dBm"
	}
	var lines, headings []string
	for i := range labels {
		lines = append(lines, strings.TrimSpace(labels[i]+": "+cells[i]+" "+units[i]))
		headings = append(headings, column{name: labels[i], unit: units[i]}.heading())
	}
	shapes := map[string]typeset.Block{
		"a form":                  {Lines: append([]string{name}, lines...)},
		"a table":                 {Table: &typeset.Table{HeadRows: 1, Rows: [][]string{append([]string{"Unit"}, headings...), append([]string{name}, cells...)}}},
		"a table with no units":   {Table: &typeset.Table{HeadRows: 1, Rows: [][]string{append([]string{"Unit"}, labels...), append([]string{name}, cells...)}}},
		"a table of inputs":       {Table: &typeset.Table{HeadRows: 1, Rows: [][]string{append([]string{"Unit"}, headings[:2]...), append([]string{name}, cells[:2]...)}}},
		"a sentence":              {Paragraph: fmt.Sprintf("%s is fitted too, and puts out %s %s on %s MHz.", name, cells[1], units[1], cells[0])},
		"a sentence with no band": {Paragraph: fmt.Sprintf("The %s option reaches %s %s.", name, cells[1], units[1])},
		"a result alone":          {Paragraph: fmt.Sprintf("For %s the %s comes to %s.", name, strings.ToLower(labels[3]), outcome)},
	}
	shape := pick(random, slices.Sorted(maps.Keys(shapes))...)
	document.Blocks = slices.Insert(document.Blocks, len(document.Blocks)-2, shapes[shape])
	return name + " as " + shape
}

// AddFootnoteMarks marks some headings of the document's tables, and explains the mark under them.
func AddFootnoteMarks(document *typeset.Document, seed uint64) {
	random := rand.New(rand.NewPCG(seed, 7))
	mark := pick(random, "*", "¹", " *1", "†")
	for _, block := range document.Blocks {
		if t := block.Table; t != nil {
			if cell := &t.Rows[0][random.IntN(len(t.Rows[0]))]; *cell != typeset.SameAsLeft && !strings.ContainsAny((*cell)[len(*cell)-1:], "0123456789") {
				*cell += mark
			}
		}
	}
	document.Blocks = slices.Insert(document.Blocks, len(document.Blocks)-2, typeset.Block{Paragraph: strings.TrimSpace(mark) + " As declared by the applicant."})
}
