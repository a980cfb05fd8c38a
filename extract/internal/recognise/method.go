package recognise

import (
	"math"
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/vocab"
	"rfaudit/rules"
)

func regulatorOf(method rules.Method) vocab.Cues {
	switch method {
	case rules.ISEDSAR, rules.ISEDEIRP, rules.ISEDMPE:
		return vocab.ISED
	case rules.EULowPower, rules.EUMPE:
		return vocab.EU
	default:
		return vocab.FCC
	}
}

// familyOf gives one name to the two forms of the SAR exclusion, the value and the threshold.
func familyOf(method rules.Method) rules.Method {
	if method == rules.SARExclusionPower {
		return rules.SARExclusion
	}
	return method
}

// methodsFor lists the methods that give an outcome of this kind.
func methodsFor(outcome *fact) []rules.Method {
	switch outcome.Role {
	case vocab.RoleResult:
		return []rules.Method{rules.SARExclusion}
	case vocab.RoleSafeDistance:
		return []rules.Method{rules.MPEDistance}
	case vocab.RoleDensity:
		return densityMethods
	default:
		return thresholdMethods
	}
}

// statedMethod reads a cell that names the method as reports do.
func statedMethod(stated string) rules.Method {
	for _, word := range strings.Fields(stated) {
		if method := rules.Method(word); method.Info().Method == method {
			return method
		}
	}
	return ""
}

// chooseMethod weighs what the heading, the words around and the printed limit say of the method.
func (r *reader) chooseMethod(d *draft, votes tally) rules.Method {
	candidates := methodsFor(d.outcome)
	if stated := statedMethod(d.record.stated); slices.Contains(candidates, stated) {
		return stated
	}
	if len(candidates) == 1 {
		return candidates[0]
	}
	best, most := candidates[0], math.Inf(-1)
	for _, method := range candidates {
		if worth := r.wordsFor(method, d) + d.arithmeticFor(method) + 2*votes.share(d, method); worth > most {
			best, most = method, worth
		}
	}
	return best
}

func (r *reader) wordsFor(method rules.Method, d *draft) float64 {
	worth := 0.0
	credit := func(condition bool, amount float64) {
		if condition {
			worth += amount
		}
	}
	regulator, order := regulatorOf(method), d.record.order
	if d.limit != nil && d.limit.sentence != nil && d.record.prose {
		order = max(order, d.limit.sentence.order)
	}
	credit(d.regulators == regulator, 12)
	credit(slices.Contains(d.named, method), 3)
	credit(latest(r.context.regulators, order).cues == regulator, 2.5)
	// A heading right above that names the regulator counts for more than a limit that may be miscopied.
	credit(latest(r.context.regulators, order).cues == regulator && r.context.isHeading(latest(r.context.regulators, order), order), 4)
	credit(r.context.allRegulators.Has(regulator), 3)
	credit(r.context.allRegulators == 0 && regulator == vocab.FCC, 2)
	credit(slices.Contains(latest(r.context.methods, order).methods, method), 1.5)
	credit(slices.Contains(r.context.allMethods, method), 1.5)
	credit(method == rules.EUMPE && d.outcome.value.Unit == filing.VPerM, 1)
	credit(method == rules.MPE && d.outcome.value.Unit == filing.MWPerCM2, 1)
	return worth
}

// arithmeticFor is much where the printed limit is the method's, and a little where it is of that size.
func (d *draft) arithmeticFor(method rules.Method) float64 {
	if d.limit == nil {
		return 0
	}
	if _, fits := d.exposureFitting(method); fits {
		if method == rules.Exempt1mW || method == rules.EULowPower || d.limit.Role == vocab.RoleLimit {
			return 5.5
		}
		fourDigits := d.limit.value.Number >= 1000*d.limit.value.Step && d.limit.value.Step < 1 && len(d.in.frequencies) > 0 && len(d.in.distances) > 0
		return 2.5 + 3*d.limit.significance() + 2*float64(boolRank(fourDigits)) - float64(boolRank(len(d.in.frequencies) == 0))
	}
	frequencies, distances := slices.Concat(d.in.frequencies, []float64{2450}), slices.Concat(d.in.distances, []float64{rules.MinDistanceMM})
	if method == rules.ExemptMPE {
		distances = slices.Concat(d.in.distances, []float64{200})
	}
	apart := math.Abs(math.Log10(d.limit.base / rules.Limit(method, frequencies[0], distances[0], rules.Exposure{})))
	if math.IsNaN(apart) || method == rules.Exempt1mW {
		return -2
	}
	return 1.5 - 2*min(apart, 2)
}

// exposureFitting gives the exposure under which the printed limit is the method's.
func (d *draft) exposureFitting(method rules.Method) (rules.Exposure, bool) {
	for _, exposure := range exposures {
		if d.limit != nil && (exposure.ISEDIssue == 0 || method == rules.ISEDSAR) && d.in.isLimitOf(d.limit, method, exposure) {
			return exposure, true
		}
	}
	return rules.Exposure{}, false
}

// chooseExposure takes a laxer exposure than the general public's only where the words allow it.
func (r *reader) chooseExposure(d *draft, method rules.Method) rules.Exposure {
	own := d.outcome.Cues | vocab.CuesOf(d.record.stated+" "+d.record.label)
	ownWords := strings.ToLower(d.outcome.label + " " + d.record.label)
	if d.limit != nil {
		own, ownWords = own|d.limit.Cues, ownWords+" "+strings.ToLower(d.limit.label)
	}
	fitting, fits := d.exposureFitting(method)
	population := own & (vocab.Occupational | vocab.Public)
	if population != vocab.Occupational && population != vocab.Public {
		population = latest(r.context.populations, d.record.order).cues
		ownsBoth := slices.ContainsFunc(r.context.populations, func(m mention) bool { return m.cues == vocab.Occupational }) && d.limit != nil && fitting.Occupational
		if ownsBoth && population != vocab.Occupational && !r.declaresPublic() {
			population = vocab.Occupational
		}
	}
	var exposure rules.Exposure
	exposure.Occupational = population == vocab.Occupational && (fitting.Occupational || !fits && (own.Has(vocab.Occupational) || !r.declaresPublic()))
	oneGram := containsAny(strings.NewReplacer("(", " ", "\n", " ").Replace(" "+ownWords), " 1-g", " 1g", " 1 g", "head", "body") && !own.Has(vocab.Extremity)
	limb := own.Has(vocab.Extremity) || r.context.onLimb
	exposure.Extremity = !oneGram && (fitting.Extremity && (limb || !r.context.onBody) || !fits && own.Has(vocab.Extremity) && !d.record.prose)
	if regulatorOf(method) == vocab.ISED {
		exposure.ISEDIssue = r.context.isedIssue
		if strings.Contains(strings.ToLower(d.record.stated), "issue 5") || exposure.ISEDIssue == 0 && slices.Contains(r.context.allMethods, rules.ISEDSAR) && fitting.ISEDIssue == 5 {
			exposure.ISEDIssue = 5
		} else if exposure.ISEDIssue == 0 {
			exposure.ISEDIssue = fitting.ISEDIssue
		}
	}
	if assumed := r.assume.Exposure; assumed != nil {
		exposure.Extremity, exposure.Occupational = exposure.Extremity || assumed.Extremity, exposure.Occupational || assumed.Occupational
		if exposure.ISEDIssue == 0 {
			exposure.ISEDIssue = assumed.ISEDIssue
		}
	}
	return exposure
}

// declaresPublic reports whether the public is the population that the document names most.
func (r *reader) declaresPublic() bool {
	lead := 0
	for _, m := range r.context.populations {
		if m.cues == vocab.Public {
			lead++
		} else {
			lead--
		}
	}
	return lead > 0
}

// tally counts, over the rows of a table, which power and which method fit each column of outcomes,
// so that one faulty row is read like the others.
type tally map[vote]int

type vote struct {
	outcome int
	method  rules.Method
	power   powerSlot
}

// powerSlot names one of the powers in a row.
type powerSlot struct {
	column int
	unit   filing.Unit
	stage  filing.PowerStage
}

func slotOf(power *fact) powerSlot { return powerSlot{power.column, power.value.Unit, power.Stage} }

func (t tally) add(drafts []*draft) {
	for _, d := range drafts {
		t[vote{outcome: d.outcome.column}]++
		for _, method := range methodsFor(d.outcome) {
			if _, fits := d.exposureFitting(method); fits {
				t[vote{outcome: d.outcome.column, method: method}]++
			}
		}
		for _, power := range d.in.powers {
			t[vote{outcome: d.outcome.column, power: slotOf(power)}] += d.evidenceFor(power)
		}
	}
}

func (t tally) share(d *draft, method rules.Method) float64 {
	return float64(t[vote{outcome: d.outcome.column, method: method}]) / float64(max(t[vote{outcome: d.outcome.column}], 1))
}
