package checks

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"rfaudit/audit/internal/budget"
	"rfaudit/audit/internal/facts"
	"rfaudit/audit/internal/phrase"
	"rfaudit/extract/filing"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

// allowance words what rounding allows beside the printed value: a range for each value that may have been carried.
func allowance(v *filing.Value, allowed ...interval.Interval) string {
	var ranges []string
	for _, bounds := range allowed {
		text, high := phrase.NumberLike(v, bounds.Lo), phrase.NumberLike(v, bounds.Hi)
		if text != high {
			text += " to " + high
		}
		if !slices.Contains(ranges, text) {
			ranges = append(ranges, text)
		}
	}
	return fmt.Sprintf("rounding of the inputs allows %s; the filing prints %s", phrase.WithUnit(phrase.List(ranges, "or"), v.Unit), phrase.Shown(v))
}

// allowedResults gives the row's result for each power that the lab may have carried into it.
func allowedResults(r *facts.Row) []interval.Interval {
	var results []interval.Interval
	for _, reading := range r.Filed.Power.Readings() {
		results = append(results, reading.Map(r.FiledResult))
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

// nameOf is the mode and channel of a transmitter, as far as they are printed; it may be empty.
func nameOf(s *facts.Transmitter) string {
	name := cmp.Or(s.Label, s.Section)
	if runes := []rune(name); len(runes) > 48 {
		name = string(runes[:45]) + "..."
	}
	if s.Frequency != nil {
		return strings.TrimPrefix(name+" at "+phrase.Megahertz(s.Frequency.Base()), " at ")
	}
	return name
}

// lead opens a message with the transmitter's name.
func lead(s *facts.Transmitter, message string) string {
	if s.Label != "" || s.Section != "" {
		return nameOf(s) + ": " + message
	}
	if s.Frequency != nil {
		return "At " + nameOf(s) + ", " + message
	}
	if len(message) > 1 && message[1] >= 'a' || strings.HasPrefix(message, "a ") {
		return strings.ToUpper(message[:1]) + message[1:]
	}
	return message
}

// equationOf writes the row's formula for a power, as in "1.995 mW / 5 mm x sqrt(2.441)". x is the distance, or for a safe distance the limit.
func equationOf(r *facts.Row, mW, mhz, x float64) string {
	switch {
	case r.IsExclusion():
		return fmt.Sprintf("%s / %s mm x sqrt(%s)", phrase.Milliwatts(mW), phrase.Figure(x), phrase.Significant(mhz/1000, 6))
	case r.IsSafeDistance():
		return fmt.Sprintf("sqrt(%s / (4 pi x %s mW/cm2))", eirpTerm(r, mW, filing.MW), phrase.Figure(x))
	}
	if r.Result != nil && r.Result.Unit == filing.VPerM {
		return fmt.Sprintf("sqrt(30 x %s) / %s m", eirpTerm(r, mW, filing.W), phrase.Figure(x/1000))
	}
	return fmt.Sprintf("%s / (4 pi x (%s cm)^2)", eirpTerm(r, mW, filing.MW), phrase.Figure(x/10))
}

// eirpTerm splits an EIRP into power and gain, as the filing or as the rule has them.
func eirpTerm(r *facts.Row, mW float64, unit filing.Unit) string {
	if r.Filed.Power == nil || r.Filed.Power.Gain == nil || r.Antenna.Gain == 0 {
		return phrase.WithUnit(phrase.Figure(unit.FromBase(mW)), unit)
	}
	gain := either(mW == r.Filed.Power.Exact, r.Filed.Power.Gain.Exact, r.Antenna.Gain)
	return phrase.WithUnit(phrase.Figure(unit.FromBase(mW/gain)), unit) + " x " + phrase.Figure(gain)
}

// ruleEquation writes step a) with its rounding.
func ruleEquation(r *facts.Row, mW, mhz float64) string {
	return equationOf(r, rules.Round(mW, 0), mhz, rules.Round(r.Rule.MM, 0)) + " = " + phrase.Fixed(rules.RoundedExclusionValue(mW, r.Rule.MM, mhz), 1)
}

// outcomeOf closes a message with what the rule makes of the row. It starts with a space, unless it is empty, as it is for no row.
func outcomeOf(r *facts.Row) string {
	switch {
	case r == nil:
		return ""
	case r.IsSafeDistance() && facts.Known(r.Rule.Value) && !facts.Known(r.Rule.Share):
		return " By the rule the safe distance is " + phrase.Figure(r.Rule.Value) + " cm."
	case !facts.Known(r.Rule.Share) || !r.InScope():
		return ""
	case r.Rule.Over():
		return " By the rule the row fails: " + comparison(r, r.Rule) + "."
	}
	return " The row still passes: " + comparison(r, r.Rule) + "."
}

// powerValue is the printed power nearest to the row's formula.
func powerValue(r *facts.Row) *filing.Value {
	if p := r.Filed.Power.Shown(); p != nil {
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

// describePower words a power by its printed figures: "9 dBm", or "8 dBm + 1 dB".
func describePower(s *facts.Transmitter, p *budget.Power) string {
	if p.Value == nil && p.Parent != nil && p.Parent.Value != nil && s.Tolerance != nil {
		return phrase.Shown(p.Parent.Value) + " + " + phrase.Tolerance(s.Tolerance)
	}
	if p.Value == nil {
		return phrase.Milliwatts(p.Exact)
	}
	return phrase.Shown(p.Value)
}

// comparison sets the rule's value against the limit: "0.6 <= 3.0".
func comparison(r *facts.Row, j facts.Judgement) string {
	relation := either(j.Over(), " > ", " <= ")
	switch {
	case r.IsExclusionValue(), r.IsStepA(j) && j.Share != j.MW/j.Limit:
		return phrase.Fixed(rules.RoundedExclusionValue(j.MW, j.MM, j.MHz), 1) + relation + phrase.Fixed(rules.Limit(rules.SARExclusion, j.MHz, j.MM, r.Exposure), 1)
	case r.IsSafeDistance():
		return phrase.Figure(j.Value) + " cm" + relation + phrase.Figure(j.MM/10) + " cm"
	case r.ComparesPower():
		return phrase.Milliwatts(j.MW) + relation + phrase.Milliwatts(j.Limit)
	}
	unit := filing.MWPerCM2
	if r.Result != nil && r.Result.Unit != filing.NoUnit {
		unit = r.Result.Unit
	}
	return phrase.Figure(unit.FromBase(j.Value)) + relation + phrase.WithUnit(phrase.Figure(unit.FromBase(j.Limit)), unit)
}
