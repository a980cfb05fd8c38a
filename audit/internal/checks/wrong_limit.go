package checks

import (
	"fmt"
	"math"
	"slices"

	"rfaudit/audit/internal/facts"
	"rfaudit/audit/internal/phrase"
	"rfaudit/audit/internal/rounding"
	"rfaudit/extract/filing"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

var wrongLimit = Check{
	Doc: Doc{
		ID: "wrong-limit", Title: "The limit is not the rule's", Severity: Warning,
		Explanation: "The printed limit or threshold is not the one that the rule gives for the row's frequency, distance and exposure. The " +
			"verdict always rests on the rule's. It is a note when the printed one is stricter, rounded, or rightly looked up in a published table.",
		Clause:  "The clause of the row's method",
		Example: "A 915 MHz row is held against 1.0 mW/cm2. The limit there is 915 / 1500 = 0.61.",
		Remedy:  "Work out the limit for each row's own frequency and distance.",
	},
	run: func(e *facts.Exhibit, raise func(fault)) {
		for _, r := range e.Rows {
			if !r.Filed.OtherLimit {
				continue
			}
			f := explainLimit(r)
			stricter := r.Printed.Limit.Base() < f.right
			doubtful := r.Printed.Limit.Origin == filing.Inherited && len(e.Rows) > 1 && f.cause == "" ||
				!e.Frequencies.IsSure(r.Frequency) || r.ComparesPower() && !e.Distances.IsSure(r.Distance)
			raise(fault{
				cause: fmt.Sprint(r.Method, f.cause, stricter), minor: f.minor || stricter || doubtful, rows: []*facts.Row{r}, weight: r.Rule.Share,
				describe: func() wording { return describeWrongLimit(r, f) },
			})
		}
	},
}

func describeWrongLimit(r *facts.Row, f limitFault) wording {
	v := r.Printed.Limit
	var where []string
	if r.LimitMethod() != rules.SARExclusion && r.Method.Needs(rules.FrequencyInput) && r.Frequency == nil {
		where = append(where, phrase.Megahertz(r.Rule.MHz))
	}
	if r.LimitMethod() != rules.SARExclusion && r.NeedsDistance() && !r.IsDensity() {
		where = append(where, phrase.Length(r.Rule.MM))
	}
	text := fmt.Sprintf("the rule's limit%s is %s, but the filing prints %s",
		either(len(where) > 0, " at "+phrase.List(where, "and"), ""), phrase.Like(v, f.right), phrase.Shown(v))
	message := text + "."
	if f.cause != "" {
		message += " That is " + f.cause + "."
	}
	if v.Base() < f.right {
		message += " It errs on the safe side."
	}
	return wording{
		message: lead(r.Transmitter, message) + outcomeOf(r) + caveat(r),
		steps:   []string{text}, values: []*filing.Value{v, ifOwn(r.Frequency)}, clause: clauseOf(r),
	}
}

// limitFault is a printed limit that is not the rule's.
type limitFault struct {
	right float64
	// cause says what the printed limit is instead; it may be empty.
	cause string
	// minor faults are of rounding, of a published table, or of a choice within the band.
	minor bool
}

// tableFrequencies are the lines of the published threshold tables that lie on either side of the row's frequency.
func tableFrequencies(r *facts.Row) []float64 {
	lines := []float64{150, 300, 450, 835, 900, 1500, 1900, 2450, 3600, 5200, 5400, 5800}
	switch r.Method {
	case rules.ExemptSAR:
		lines = []float64{300, 450, 835, 1900, 2450, 3600, 5800}
	case rules.ISEDSAR:
		lines = []float64{300, 450, 835, 1900, 2450, 3500, 5800}
	}
	above, _ := slices.BinarySearch(lines, r.Rule.MHz)
	return slices.DeleteFunc(lines[max(above-1, 0):min(above+1, len(lines))], func(mhz float64) bool { return mhz < r.Rule.MHz*0.8 && r.Rule.MHz > 300 })
}

// explainLimit says what a printed limit is, where it is not the rule's.
func explainLimit(r *facts.Row) limitFault {
	fault, v, printed := limitFault{right: r.LimitAt(r.Rule.MHz, r.Filed.MM)}, r.Printed.Limit, r.PrintedLimit()
	gives := func(mhz, mm float64, e rules.Exposure) bool { return printed.Holds(r.LimitFor(e, mhz, mm)) }
	fault.minor = r.FrequencyFrom == facts.NamedBand || math.Abs(v.Base()/fault.right-1) < 0.005
	if r.Method.HasFloor() && r.LimitMethod() != rules.SARExclusion {
		for _, mhz := range tableFrequencies(r) {
			if tabulated := rules.Round(r.LimitAt(mhz, r.Filed.MM), 0); interval.Point(v.Base()).Widen(0.003).Holds(tabulated) {
				fault.cause, fault.minor = "the published table's value for "+phrase.Megahertz(mhz), true
				return fault
			}
		}
	}
	if rounding.LastDigit(v).Holds(fault.right) && v.Base() < fault.right*1.12 {
		fault.cause, fault.minor = "the rule's limit, rounded", true
		return fault
	}
	if r.FrequencyFrom < facts.PrintedFrequency && r.PrintsLimitInBand(r.Filed.MM) {
		fault.cause, fault.minor = "the limit elsewhere in the band than at its worst edge", true
		return fault
	}
	if cause := otherExposure(r, func(e rules.Exposure) bool { return gives(r.Rule.MHz, r.Filed.MM, e) }); cause != "" {
		fault.cause = cause
		return fault
	}
	if r.NeedsDistance() && !r.IsDensity() {
		for _, mm := range r.UsualDistances() {
			if gives(r.Rule.MHz, mm, r.Exposure) {
				fault.cause = "the threshold for " + phrase.Length(mm)
				return fault
			}
		}
	}
	if gives(2000, r.Filed.MM, r.Exposure) && gives(5000, r.Filed.MM, r.Exposure) {
		fault.cause = "the limit for frequencies above 1500 MHz"
		return fault
	}
	for _, mhz := range facts.UsualChannels("") {
		if rounding.Digits(v) > 2 && rounding.Printed(v).Holds(r.LimitAt(mhz, r.Filed.MM)) {
			fault.cause = "the limit for " + phrase.Megahertz(mhz)
			return fault
		}
	}
	if scale := math.Log10(v.Base() / fault.right); math.Abs(scale) > 0.9 && printed.Holds(fault.right*math.Pow(10, math.Round(scale))) {
		fault.cause = "the rule's limit with its decimal point misplaced"
	}
	return fault
}

// otherExposure names the kind of exposure, other than the row's, that fits.
func otherExposure(r *facts.Row, fits func(rules.Exposure) bool) string {
	people, place, edition := r.Exposure, r.Exposure, r.Exposure
	people.Occupational, place.Extremity = !people.Occupational, !place.Extremity
	switch {
	case fits(people):
		return "the limit for " + either(people.Occupational, "occupational exposure", "the general population")
	case fits(place):
		return "the limit for " + either(place.Extremity, "extremities (10-g)", "head and body (1-g)")
	}
	for edition.ISEDIssue = rules.CurrentISEDIssue; edition.ISEDIssue >= 4 && r.Regulator() == rules.ISED; edition.ISEDIssue-- {
		if fits(edition) {
			return fmt.Sprintf("the limit of RSS-102 Issue %d", edition.ISEDIssue)
		}
	}
	return ""
}

func isCurrentIssue(r *facts.Row) bool {
	return r.Exposure.ISEDIssue == 0 || r.Exposure.ISEDIssue >= rules.CurrentISEDIssue
}
