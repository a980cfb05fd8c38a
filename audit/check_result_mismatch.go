package audit

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"rfaudit/audit/internal/chain"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

var resultMismatch = check{
	Check: Check{
		ID: "result-mismatch", Title: "The result does not follow from the inputs", Severity: Warning,
		Explanation: "No honest reading of the printed inputs, with the exact or the printed value carried into each step, gives the printed " +
			"result, ratio or estimated SAR. A cause is named only when it gives every printed digit. It is a note when the result was only " +
			"rounded up or cut off, or when the input that speaks against it may belong to another row.",
		Clause:  "The clause of the row's method",
		Example: "0.063 mW / 5 mm x sqrt(2.44) = 0.0197, printed as 0.197.",
		Remedy:  "Recalculate the row from the inputs that it prints.",
	},
	run: func(a *analysis, raise func(fault)) {
		for i, l := range a.lines {
			if l.follow.checked && l.follow.fit <= chain.LastDigitFit && l.power != nil {
				raise(a.resultFault(l, a.lines[max(i-8, 0):min(i+9, len(a.lines))]))
			}
			if share, known := l.filedShare(); known && l.row.Ratio != nil && !l.ratioFollows(share) {
				raise(l.derivedFault("ratio", l.row.Ratio, share))
			}
			if v := l.row.EstimatedSAR; v != nil && l.isExclusion() && l.power != nil && isNumber(l.share) && l.basis >= printedBand {
				if estimates := l.filedEstimates(); !slices.ContainsFunc(estimates, chain.Printed(v).Meets) {
					raise(l.derivedFault("estimated SAR", v, estimates[0]))
				}
			}
		}
	},
}

// negligible is the share by which a figure may be off, for an unknown reason, and be only a note.
const negligible = 0.002

// filedX is the distance, or for a safe distance the limit, that the filing put in its formula.
func (l *line) filedX() float64 {
	if l.method == rules.MPEDistance {
		return l.readingsOfLimit()[0].Low
	}
	if l.Distance == nil {
		return l.mm
	}
	return max(l.Distance.Base(), either(l.hasFloor(), rules.MinDistanceMM, 0.0))
}

func (a *analysis) resultFault(l *line, neighbours []*line) fault {
	x := l.filedX()
	result := func(mW float64) float64 { return l.formula(mW, l.mhz, x) }
	expected, allowed := result(l.power.Exact), l.power.Range().Map(result)
	cause, detail := "rounded", "It was rounded up or cut off."
	if l.follow.fit == chain.NoFit {
		cause, detail = l.nameCause(allowed, neighbours)
	}
	off := math.Abs(l.result.Base()/expected - 1)
	minor := l.follow.fit == chain.LastDigitFit || l.follow.doubtful || off < negligible || cause == "gain" && l.result.Base() > expected
	return fault{cause: cause, minor: minor, rows: []*line{l}, weight: off, describe: func() wording {
		equation := l.equation(l.power.Exact, l.mhz, x) + " = " + like(l.result, expected)
		if l.follow.doubtful {
			detail += " The row does not print all of these inputs itself."
		}
		return wording{
			message: l.lead(equation+", but the filing prints "+shown(l.result)+".") + either(detail == "" || detail[0] == ' ', "", " ") + detail + l.outcome(),
			steps:   []string{equation, allowance(l.result, l.allowedResults()...)},
			values:  []*filing.Value{l.result, ifOwn(l.powerValue())}, clause: l.clause(),
		}
	}}
}

// nameCause tries the slips that labs make. Fewer than two digits would fit one by accident.
func (l *line) nameCause(allowed chain.Span, neighbours []*line) (cause, detail string) {
	printed, digits := chain.Printed(l.result), chain.Digits(l.result)
	if l.needsGain() {
		allowed = allowed.Widen(0.001)
	}
	for _, slip := range l.slips() {
		scale := either(l.method == rules.MPEDistance, math.Sqrt(slip.scale), slip.scale)
		if digits >= slip.digits && printed.Meets(allowed.Scale(scale)) {
			return slip.cause, "That is the result " + slip.detail + "."
		}
	}
	inUnit := allowed.Map(l.result.Unit.FromBase)
	shift := math.Round(math.Log10(l.result.Number / inUnit.Mid()))
	if digits >= 2 && shift != 0 && printed.Map(l.result.Unit.FromBase).Meets(inUnit.Scale(math.Pow(10, shift))) {
		return "power of ten", fmt.Sprintf("That is %s times too %s.", figure(math.Pow(10, math.Abs(shift))), either(shift > 0, "high", "low"))
	}
	if digits >= 3 && hasSwappedDigits(l.result, allowed) {
		return "swapped", "Two digits are swapped."
	}
	for _, other := range neighbours {
		if digits >= 3 && other != l && other.result != nil && other.result.Number == l.result.Number && other.follow.fit > chain.LastDigitFit {
			return "copied", "That is the result of row " + other.id + "."
		}
	}
	return "", ""
}

// slip is a mistake that multiplies the power in a formula by a known number.
type slip struct {
	cause, detail string
	scale         float64
	// digits is how many printed digits it takes to tell it from chance.
	digits int
}

func (l *line) slips() []slip {
	var slips []slip
	for p := l.power; p != nil; p = p.Parent {
		if p.Value != nil && p.Value.Unit == filing.DBm && p.Value.Number > 0 {
			slips = append(slips, slip{"dBm", "for " + shown(p.Value) + " taken as mW", p.Value.Number / p.Exact, 2})
		}
	}
	if l.method == rules.SARExclusion {
		root := math.Sqrt(l.mhz / 1000)
		slips = append(slips, slip{"root", "with the frequency in place of its square root", root, 2}, slip{"frequency", "without the frequency", 1 / root, 3})
	}
	if gain := l.power.Gain; gain != nil && l.needsGain() {
		slips = append(slips, slip{"gain", "without the antenna gain", 1 / gain.Exact, 2})
		if gain.Value.Unit.Logarithmic() && gain.Value.Number > 0 {
			slips = append(slips, slip{"dBi", "for " + shown(gain.Value) + " taken as a numeric gain", gain.Value.Number / gain.Exact, 2})
		}
	}
	if l.method == rules.MPEDistance {
		other := l.exposure
		other.Occupational = !other.Occupational
		scale := l.filedX() / l.limitAt(l.mhz, l.mm, other)
		return append(slips, slip{"limit", "for the limit of " + either(other.Occupational, "occupational exposure", "the general population"), scale, 2})
	}
	mm, power := l.filedX(), either(l.isDensity(), 2.0, 1)
	if l.isDensity() {
		slips = append(slips, slip{"square", "with the distance not squared", mm / 10, 2})
	}
	for _, other := range l.usualDistances()[:5] {
		slips = append(slips, slip{"distance", "for " + length(other), math.Pow(mm/other, power), 3})
	}
	return slips
}

func hasSwappedDigits(v *filing.Value, allowed chain.Span) bool {
	text := strconv.FormatFloat(v.Number, 'f', max(int(math.Round(-math.Log10(v.Step))), 0), 64)
	for i := range len(text) - 1 {
		swapped := []byte(text)
		swapped[i], swapped[i+1] = swapped[i+1], swapped[i]
		number, err := strconv.ParseFloat(string(swapped), 64)
		if mended := (filing.Value{Number: number, Step: v.Step, Unit: v.Unit}); err == nil && chain.Printed(&mended).Meets(allowed) {
			return true
		}
	}
	return false
}

// ratioFollows allows the ratio in percent, of field strengths, and from the rule's values in place of the printed ones.
func (l *line) ratioFollows(share chain.Span) bool {
	printed := chain.Printed(l.row.Ratio).Widen(0.001)
	if l.row.Ratio.Unit.Logarithmic() {
		return true
	}
	return printed.Meets(share) || printed.Meets(share.Scale(100)) || printed.Holds(l.exactShare(l.mW, l.mhz)) || printed.Holds(l.share) ||
		l.result != nil && l.result.Unit == filing.VPerM && printed.Meets(share.Map(math.Sqrt))
}

// derivedFault is for a figure that the row works out from its result.
func (l *line) derivedFault(name string, v *filing.Value, allowed chain.Span) fault {
	return fault{cause: name, minor: chain.LastDigit(v).Meets(allowed), rows: []*line{l}, describe: func() wording {
		return wording{
			message: l.lead(fmt.Sprintf("the row's own figures give %s as its %s, but the filing prints %s.", like(v, allowed.Mid()), name, shown(v))) + l.outcome(),
			steps:   []string{allowance(v, allowed)}, values: []*filing.Value{v, l.result, ifOwn(l.row.Limit)}, clause: l.clause(),
		}
	}}
}
