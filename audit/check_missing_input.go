package audit

import (
	"fmt"
	"math"
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/rules"
)

var missingInput = check{
	Check: Check{
		ID: "missing-input", Title: "An input is not printed", Severity: Warning,
		Explanation: "A frequency, distance or power that the method needs is printed nowhere. Where it can be, it is worked back from the " +
			"result or the threshold, so the row's arithmetic goes unchecked. A range or a band will do for a frequency. " +
			"It is a note when the filing prints a fitting value away from the row, and for a missing antenna gain.",
		Clause:  "The clause of the row's method",
		Example: "No frequency is printed. 8.91 mW at 5 mm and a result of 2.782 imply 2437 MHz.",
		Remedy:  "Print every input beside the result. A reviewer who knows the value can supply it with --assume.",
	},
	run: func(a *analysis, raise func(fault)) {
		for _, l := range a.lines {
			missing, implied := l.missingInputs()
			if len(missing) == 0 {
				continue
			}
			raise(fault{cause: fmt.Sprint(missing), minor: a.printsElsewhere(l), rows: []*line{l}, weight: l.share, describe: func() wording {
				return l.describeMissing(missing, implied)
			}})
		}
	},
}

// printsElsewhere reports whether each input that the row lacks, gain aside, stands somewhere in the filing and fits the row.
func (a *analysis) printsElsewhere(l *line) bool {
	fitsFrequency := func(v *filing.Value) bool {
		if l.mhz > 0 {
			return math.Abs(v.Base()/l.mhz-1) < 0.035
		}
		return l.row.Limit != nil && l.printedLimit().Widen(0.02).Holds(l.limitAt(v.Base(), l.mm, l.exposure))
	}
	fitsDistance := func(v *filing.Value) bool { return math.Abs(max(v.Base(), rules.MinDistanceMM)-l.mm) < 0.5 }
	return l.used != nil &&
		(!l.inferred.frequency || slices.ContainsFunc(a.allFrequencies, fitsFrequency) || slices.ContainsFunc(a.allEdges, fitsFrequency)) &&
		(!l.inferred.distance || slices.ContainsFunc(a.allDistances, fitsDistance))
}

// missingInputs names the inputs that are not printed, and gives those of their values that were inferred.
func (l *line) missingInputs() (missing, implied []string) {
	add := func(absent bool, name string, value float64, format func(float64) string) {
		if absent {
			missing = append(missing, name)
		}
		if absent && value > 0 && isNumber(value) {
			implied = append(implied, format(value))
		}
	}
	add(l.inferred.frequency, "frequency", rules.Round(l.mhz, 1), megahertz)
	add(l.inferred.distance, "distance", l.mm, length)
	add(l.used == nil, "power", l.mW, milliwatts)
	add(l.inferred.gain, "antenna gain", l.gain, func(gain float64) string { return fixed(rules.ToDB(gain), 1) + " dBi" })
	return missing, implied
}

func (l *line) describeMissing(missing, implied []string) wording {
	evidence := either(l.result != nil && (l.method == rules.SARExclusion || !l.inferred.frequency), l.result, l.row.Limit)
	text := "no " + list(missing, "or") + " is printed for the row."
	w := wording{values: []*filing.Value{evidence}, clause: l.clause()}
	switch {
	case len(implied) > 0 && evidence != nil && (l.basis != namedBand || evidence == l.result):
		w.steps = []string{shown(evidence) + " implies " + list(implied, "and")}
		text += " The printed " + w.steps[0] + "."
	case len(implied) > 0:
		text += " The row is recomputed at " + list(implied, "and") + "."
	case isNumber(l.acceptedLimit):
		text += " The printed limit, " + shown(l.row.Limit) + ", cannot be checked."
	}
	if !isNumber(l.recomputed) {
		text += " The row cannot be recomputed."
	}
	w.message = l.lead(text)
	return w
}
