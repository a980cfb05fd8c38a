package audit

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"rfaudit/audit/internal/chain"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// figure writes a number with four significant digits.
func figure(x float64) string { return significant(x, 4) }

func significant(x float64, digits int) string {
	size := math.Abs(x)
	if !isNumber(x) {
		return "unknown"
	}
	if size != 0 && (size < 1e-5 || size > 1e9) {
		return strconv.FormatFloat(x, 'g', digits, 64)
	}
	decimals := 0
	if size != 0 {
		decimals = max(digits-1-int(math.Floor(math.Log10(size))), 0)
	}
	return strconv.FormatFloat(rules.Round(x, decimals), 'f', -1, 64)
}

func fixed(x float64, decimals int) string {
	return strconv.FormatFloat(rules.Round(x, decimals), 'f', decimals, 64)
}

func megahertz(mhz float64) string { return significant(mhz, 6) + " MHz" }

func milliwatts(mW float64) string { return figure(mW) + " mW" }

func length(mm float64) string {
	if mm >= 200 {
		return figure(mm/10) + " cm"
	}
	return figure(mm) + " mm"
}

func count(n int, noun string) string { return strconv.Itoa(n) + " " + noun + either(n == 1, "", "s") }

func withUnit(number string, unit filing.Unit) string {
	return strings.TrimSpace(number + " " + string(unit))
}

// shown is a value as the filing prints it.
func shown(v *filing.Value) string { return withUnit(cmp.Or(v.Text, figure(v.Number)), v.Unit) }

func shownGain(v *filing.Value) string {
	return shown(v) + either(v.Unit == filing.NoUnit, " (numeric)", "")
}

func shownTolerance(v *filing.Value) string {
	return withUnit(figure(math.Abs(v.Number)), either(v.Unit == filing.NoUnit || v.Unit == filing.DBm, filing.DB, v.Unit))
}

// numberLike writes a number, given in base units, in the unit of a printed one and with its decimals, or three digits if that is more.
func numberLike(v *filing.Value, base float64) string {
	x := v.Unit.FromBase(base)
	decimals := 0
	if v.Step > 0 {
		decimals = min(max(int(math.Round(-math.Log10(v.Step))), 0), 9)
	}
	switch {
	case !isNumber(x):
		return figure(x)
	case v.Unit.Logarithmic():
		return fixed(x, min(max(decimals, 2), 4))
	case math.Abs(x)*math.Pow10(decimals) < 100:
		return significant(x, 3)
	}
	return fixed(x, decimals)
}

func like(v *filing.Value, base float64) string { return withUnit(numberLike(v, base), v.Unit) }

// allowance words what rounding allows beside the printed value: a range for each value that may have been carried.
func allowance(v *filing.Value, allowed ...chain.Span) string {
	var ranges []string
	for _, span := range allowed {
		text, high := numberLike(v, span.Low), numberLike(v, span.High)
		if text != high {
			text += " to " + high
		}
		if !slices.Contains(ranges, text) {
			ranges = append(ranges, text)
		}
	}
	return fmt.Sprintf("rounding of the inputs allows %s; the filing prints %s", withUnit(list(ranges, "or"), v.Unit), shown(v))
}

// allowedResults gives the row's result for each power that the lab may have carried into it.
func (l *line) allowedResults() []chain.Span {
	var results []chain.Span
	for _, reading := range l.power.Readings() {
		results = append(results, reading.Map(func(mW float64) float64 { return l.formula(mW, l.mhz, l.filedX()) }))
	}
	return results
}

func kindName(kind filing.PowerKind) string {
	switch kind {
	case filing.EIRP:
		return "EIRP"
	case filing.ERP:
		return "ERP"
	case filing.Higher:
		return "power given as the higher"
	}
	return "conducted power"
}

// name is the mode and channel of a line, as far as they are printed; it may be empty.
func (s *source) name() string {
	name := cmp.Or(s.Label, s.Section)
	if runes := []rune(name); len(runes) > 48 {
		name = string(runes[:45]) + "..."
	}
	if s.Frequency != nil {
		return strings.TrimPrefix(name+" at "+megahertz(s.Frequency.Base()), " at ")
	}
	return name
}

// lead opens a message with the line's name.
func (s *source) lead(message string) string {
	if s.Label != "" || s.Section != "" {
		return s.name() + ": " + message
	}
	if s.Frequency != nil {
		return "At " + s.name() + ", " + message
	}
	if len(message) > 1 && message[1] >= 'a' || strings.HasPrefix(message, "a ") {
		return strings.ToUpper(message[:1]) + message[1:]
	}
	return message
}

func (l *line) clause() string { return l.method.Info().Clause }

// equation writes the row's formula for a power, as in "1.995 mW / 5 mm x sqrt(2.441)". x is as for formula.
func (l *line) equation(mW, mhz, x float64) string {
	switch l.method {
	case rules.SARExclusion, rules.SARExclusionPower:
		return fmt.Sprintf("%s / %s mm x sqrt(%s)", milliwatts(mW), figure(x), significant(mhz/1000, 6))
	case rules.MPEDistance:
		return fmt.Sprintf("sqrt(%s / (4 pi x %s mW/cm2))", l.eirpTerm(mW, filing.MW), figure(x))
	}
	if l.result != nil && l.result.Unit == filing.VPerM {
		return fmt.Sprintf("sqrt(30 x %s) / %s m", l.eirpTerm(mW, filing.W), figure(x/1000))
	}
	return fmt.Sprintf("%s / (4 pi x (%s cm)^2)", l.eirpTerm(mW, filing.MW), figure(x/10))
}

// eirpTerm splits an EIRP into power and gain, as the filing or as the rule has them.
func (l *line) eirpTerm(mW float64, unit filing.Unit) string {
	if l.power == nil || l.power.Gain == nil || l.gain == 0 {
		return withUnit(figure(unit.FromBase(mW)), unit)
	}
	gain := either(mW == l.power.Exact, l.power.Gain.Exact, l.gain)
	return withUnit(figure(unit.FromBase(mW/gain)), unit) + " x " + figure(gain)
}

// ruleEquation writes step a) with its rounding.
func (l *line) ruleEquation(mW, mhz float64) string {
	return l.equation(rules.Round(mW, 0), mhz, rules.Round(l.mm, 0)) + " = " + fixed(rules.RoundedExclusionValue(mW, l.mm, mhz), 1)
}

// comparison sets the rule's value for a power and frequency against the limit: "0.6 <= 3.0".
func (l *line) comparison(mW, mhz float64) string {
	value, limit, share := l.apply(mW, mhz)
	relation := either(isOver(share), " > ", " <= ")
	switch {
	case l.method == rules.SARExclusion, l.isStepA(mhz) && share != mW/limit:
		return fixed(rules.RoundedExclusionValue(mW, l.mm, mhz), 1) + relation + fixed(rules.Limit(rules.SARExclusion, mhz, l.mm, l.exposure), 1)
	case l.method == rules.MPEDistance:
		return figure(value) + " cm" + relation + figure(l.mm/10) + " cm"
	case l.comparesPower():
		return milliwatts(mW) + relation + milliwatts(limit)
	}
	unit := filing.MWPerCM2
	if l.result != nil && l.result.Unit != filing.NoUnit {
		unit = l.result.Unit
	}
	return figure(unit.FromBase(value)) + relation + withUnit(figure(unit.FromBase(limit)), unit)
}

// outcome closes a message with what the rule makes of the row. It starts with a space, unless it is empty.
func (l *line) outcome() string {
	switch {
	case l.method == rules.MPEDistance && isNumber(l.recomputed) && !isNumber(l.share):
		return " By the rule the safe distance is " + figure(l.recomputed) + " cm."
	case !isNumber(l.share) || !l.inScope():
		return ""
	case l.over():
		return " By the rule the row fails: " + l.comparison(l.mW, l.mhz) + "."
	}
	return " The row still passes: " + l.comparison(l.mW, l.mhz) + "."
}

// outcome of a declaration is empty.
func (s *source) outcome() string {
	if s.line == nil {
		return ""
	}
	return s.line.outcome()
}

// powerValue is the printed power nearest to the row's formula.
func (l *line) powerValue() *filing.Value {
	if p := l.power.Shown(); p != nil {
		return p.Value
	}
	return nil
}

// ifOwn drops a value that stands elsewhere, so that an excerpt keeps to its row.
func ifOwn(v *filing.Value) *filing.Value {
	if v == nil || v.Origin != filing.Own {
		return nil
	}
	return v
}

// list joins words as a sentence does.
func list(words []string, conjunction string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " " + conjunction + " " + words[len(words)-1]
}
