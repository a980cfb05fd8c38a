package checks

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"rfaudit/audit/internal/budget"
	"rfaudit/audit/internal/facts"
	"rfaudit/audit/internal/phrase"
	"rfaudit/audit/internal/rounding"
	"rfaudit/extract/filing"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

var resultMismatch = Check{
	Doc: Doc{
		ID: "result-mismatch", Title: "The result does not follow from the inputs", Severity: Warning,
		Explanation: "No honest reading of the printed inputs, with the exact or the printed value carried into each step, gives the printed " +
			"result, ratio or estimated SAR. A cause is named only when it gives every printed digit, and one that explains a whole table " +
			"beats one that fits a few rows. It is a note when the result was only " +
			"rounded up or cut off, or when the input that speaks against it may belong to another row.",
		Clause:  "The clause of the row's method",
		Example: "0.063 mW / 5 mm x sqrt(2.44) = 0.0197, printed as 0.197.",
		Remedy:  "Recalculate the row from the inputs that it prints.",
	},
	run: func(e *facts.Exhibit, raise func(fault)) {
		for i, r := range e.Rows {
			if r.Filed.Checked && r.Filed.Fit <= budget.LastDigitFit && r.Filed.Power != nil {
				raise(resultFault(r, e.Rows[max(i-8, 0):min(i+9, len(e.Rows))]))
			}
			if share, known := r.FiledShare(); known && r.Printed.Ratio != nil && !ratioFollows(r, share) {
				raise(derivedFault(r, "ratio", r.Printed.Ratio, share))
			}
			if v := r.Printed.EstimatedSAR; v != nil && r.IsExclusion() && r.Filed.Power != nil && facts.Known(r.Rule.Share) && r.FrequencyFrom >= facts.PrintedBand {
				if estimates := r.FiledEstimates(); !slices.ContainsFunc(estimates, rounding.Printed(v).Overlaps) {
					raise(derivedFault(r, "estimated SAR", v, estimates[0]))
				}
			}
		}
	},
}

// negligible is the share by which a figure may be off, for an unknown reason, and be only a note.
const negligible = 0.002

func resultFault(r *facts.Row, neighbours []*facts.Row) fault {
	x := r.FiledX()
	expected, allowed := r.FiledResult(r.Filed.Power.Exact), r.Filed.Power.Range().Map(r.FiledResult)
	cause, detail := "rounded", "It was rounded up or cut off."
	if r.Filed.Fit == budget.NoFit {
		cause, detail = nameCause(r, allowed, neighbours)
	}
	off := math.Abs(r.Result.Base()/expected - 1)
	minor := r.Filed.Fit == budget.LastDigitFit || r.Filed.Doubtful || off < negligible
	if cause == facts.GainLeftOut {
		// Whichever of the filing's gains is the row's, it was left out.
		minor = off < negligible || r.Result.Base() > expected
	}
	return fault{cause: cause, minor: minor, rows: []*facts.Row{r}, weight: off, describe: func() wording {
		equation := equationOf(r, r.Filed.Power.Exact, r.Rule.MHz, x) + " = " + phrase.Like(r.Result, expected)
		if r.Filed.Doubtful {
			detail += " The row does not print all of these inputs itself."
		}
		return wording{
			message: lead(r.Transmitter, equation+", but the filing prints "+phrase.Shown(r.Result)+".") + either(detail == "" || detail[0] == ' ', "", " ") + detail + outcomeOf(r),
			steps:   []string{equation, allowance(r.Result, allowedResults(r)...)},
			values:  []*filing.Value{r.Result, ifOwn(powerValue(r))}, clause: clauseOf(r),
		}
	}}
}

// nameCause tries the slips that labs make. Fewer than two digits would fit one by accident.
func nameCause(r *facts.Row, allowed interval.Interval, neighbours []*facts.Row) (cause, detail string) {
	printed, digits := rounding.Printed(r.Result), rounding.Digits(r.Result)
	if slip := r.Filed.TableSlip; slip != nil {
		return slip.Name, "That is the result " + slip.Detail + "."
	}
	for _, slip := range r.FittingSlips() {
		if digits >= slip.Digits {
			return slip.Name, "That is the result " + slip.Detail + "."
		}
	}
	if r.IsFarField() {
		allowed = allowed.Widen(0.001)
	}
	inUnit := allowed.Map(r.Result.Unit.FromBase)
	shift := math.Round(math.Log10(r.Result.Number / inUnit.Mid()))
	if digits >= 2 && shift != 0 && printed.Map(r.Result.Unit.FromBase).Overlaps(inUnit.Scale(math.Pow(10, shift))) {
		return "power of ten", fmt.Sprintf("That is %s times too %s.", phrase.Figure(math.Pow(10, math.Abs(shift))), either(shift > 0, "high", "low"))
	}
	if digits >= 3 && hasSwappedDigits(r.Result, allowed) {
		return "swapped", "Two digits are swapped."
	}
	for _, other := range neighbours {
		if digits >= 3 && other != r && other.Result != nil && other.Result.Number == r.Result.Number && other.Filed.Fit > budget.LastDigitFit {
			return "copied", "That is the result of row " + other.ID + "."
		}
	}
	return "", ""
}

func hasSwappedDigits(v *filing.Value, allowed interval.Interval) bool {
	text := strconv.FormatFloat(v.Number, 'f', max(int(math.Round(-math.Log10(v.Step))), 0), 64)
	for i := range len(text) - 1 {
		swapped := []byte(text)
		swapped[i], swapped[i+1] = swapped[i+1], swapped[i]
		number, err := strconv.ParseFloat(string(swapped), 64)
		if mended := (filing.Value{Number: number, Step: v.Step, Unit: v.Unit}); err == nil && rounding.Printed(&mended).Overlaps(allowed) {
			return true
		}
	}
	return false
}

// ratioFollows allows the ratio in percent, of field strengths, and from the rule's values in place of the printed ones.
func ratioFollows(r *facts.Row, share interval.Interval) bool {
	printed := rounding.Printed(r.Printed.Ratio).Widen(0.001)
	if r.Printed.Ratio.Unit.Logarithmic() {
		return true
	}
	gives := func(share interval.Interval) bool {
		return printed.Overlaps(share) || printed.Overlaps(share.Scale(100))
	}
	return gives(share) || printed.Holds(r.ExactShare(r.Rule)) || printed.Holds(r.Rule.Share) ||
		facts.FieldOf(r.Result) != "" && gives(share.Sqrt()) || r.Method == rules.ISEDSAR && gives(share.Scale(rules.ISEDExemptShare))
}

// derivedFault is for a figure that the row works out from its result.
func derivedFault(r *facts.Row, name string, v *filing.Value, allowed interval.Interval) fault {
	return fault{cause: name, minor: rounding.LastDigit(v).Overlaps(allowed), rows: []*facts.Row{r}, describe: func() wording {
		return wording{
			message: lead(r.Transmitter, fmt.Sprintf("the row's own figures give %s as its %s, but the filing prints %s.",
				phrase.Like(v, allowed.Mid()), name, phrase.Shown(v))) + outcomeOf(r),
			steps: []string{allowance(v, allowed)}, values: []*filing.Value{v, r.Result, ifOwn(r.Printed.Limit)}, clause: clauseOf(r),
		}
	}}
}
