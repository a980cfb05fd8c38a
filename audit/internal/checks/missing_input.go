package checks

import (
	"fmt"
	"math"
	"slices"

	"rfaudit/audit/internal/facts"
	"rfaudit/audit/internal/phrase"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

var missingInput = Check{
	Doc: Doc{
		ID: "missing-input", Title: "An input is not printed", Severity: Warning,
		Explanation: "A frequency, distance or power that the method needs is printed nowhere. Where it can be, it is worked back from the " +
			"result or the threshold, so the row's arithmetic goes unchecked. A range or a band will do for a frequency. " +
			"Sources of 1 mW that together exceed it need the spacing of their antennas. " +
			"It is a note when the filing prints a fitting value away from the row, and for a missing antenna gain.",
		Clause:  "The clause of the row's method",
		Example: "No frequency is printed. 8.91 mW at 5 mm and a result of 2.782 imply 2437 MHz.",
		Remedy:  "Print every input beside the result. A reviewer who knows the value can supply it with --assume.",
	},
	run: func(e *facts.Exhibit, raise func(fault)) {
		for _, r := range e.Rows {
			missing, implied := missingInputs(r)
			if len(missing) == 0 {
				continue
			}
			raise(fault{cause: fmt.Sprint(missing), minor: printsElsewhere(e, r), rows: []*facts.Row{r}, weight: r.Rule.Share, describe: func() wording {
				return describeMissing(r, missing, implied)
			}})
		}
		together, _ := e.SaidTogether(rules.FCC)
		combinations := []facts.Combination{together}
		for _, s := range e.Totals {
			combinations = append(combinations, s.Combination())
		}
		for _, c := range combinations {
			if e.LacksSpacing(c) {
				raise(fault{cause: "spacing", rows: c, describe: func() wording {
					return wording{clause: "47 CFR 1.1307(b)(3)(ii)(A)", message: "The sources transmit together, with " + sharesAdded(c) +
						" mW in all. They are exempt only if their antennas are 2 cm or more apart, and no spacing is printed."}
				}})
			}
		}
	},
}

// printsElsewhere reports whether each input that the row lacks, gain aside, stands somewhere in the filing and fits the row.
func printsElsewhere(e *facts.Exhibit, r *facts.Row) bool {
	fitsFrequency := func(v *filing.Value) bool {
		if r.Rule.MHz > 0 {
			return math.Abs(v.Base()/r.Rule.MHz-1) < 0.035
		}
		return r.Printed.Limit != nil && r.PrintedLimit().Widen(0.02).Holds(r.LimitAt(v.Base(), r.Rule.MM))
	}
	fitsDistance := func(v *filing.Value) bool { return math.Abs(max(v.Base(), rules.MinDistanceMM)-r.Rule.MM) < 0.5 }
	return r.Used != nil &&
		(!r.Filed.Inferred.Frequency || slices.ContainsFunc(e.Frequencies, fitsFrequency) || slices.ContainsFunc(e.BandEdges, fitsFrequency)) &&
		(!r.Filed.Inferred.Distance || slices.ContainsFunc(e.Distances, fitsDistance))
}

// missingInputs names the inputs that are not printed, and gives those of their values that were inferred.
func missingInputs(r *facts.Row) (missing, implied []string) {
	add := func(absent bool, name string, value float64, format func(float64) string) {
		if absent {
			missing = append(missing, name)
		}
		if absent && value > 0 && facts.Known(value) {
			implied = append(implied, format(value))
		}
	}
	add(r.Filed.Inferred.Frequency, "frequency", rules.Round(r.Rule.MHz, 1), phrase.Megahertz)
	add(r.Filed.Inferred.Distance, "distance", r.Rule.MM, phrase.Length)
	add(r.Used == nil && !r.IsField(), "power", r.Rule.MW, phrase.Milliwatts)
	add(r.Filed.Inferred.Gain, "antenna gain", r.Antenna.Gain, func(gain float64) string { return phrase.Fixed(rules.ToDB(gain), 1) + " dBi" })
	return missing, implied
}

func describeMissing(r *facts.Row, missing, implied []string) wording {
	evidence := either(r.Result != nil && (r.IsExclusionValue() || !r.Filed.Inferred.Frequency), r.Result, r.Printed.Limit)
	text := "no " + phrase.List(missing, "or") + " is printed for the row."
	w := wording{values: []*filing.Value{evidence}, clause: clauseOf(r)}
	switch {
	case len(implied) > 0 && evidence != nil && (r.FrequencyFrom != facts.NamedBand || evidence == r.Result):
		w.steps = []string{phrase.Shown(evidence) + " implies " + phrase.List(implied, "and")}
		text += " The printed " + w.steps[0] + "."
	case len(implied) > 0:
		text += " The row is recomputed at " + phrase.List(implied, "and") + "."
	case facts.Known(r.Filed.AcceptedLimit):
		text += " The printed limit, " + phrase.Shown(r.Printed.Limit) + ", cannot be checked."
	}
	if !facts.Known(r.Rule.Value) {
		text += " The row cannot be recomputed."
	}
	w.message = lead(r.Transmitter, text)
	return w
}
