package review

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"rfaudit/audit"
	"rfaudit/extract/application"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

var distanceConflict = check{
	Check: audit.Check{
		ID: "distance-conflict", Title: "Users may come closer than was evaluated", Severity: audit.Warning,
		Explanation: "Users may come closer than the exhibit assumes: a shorter distance stands in the manual or on the grant, or the manual shows a mobile device being worn. " +
			"5 mm stands for anything less. Under 20 cm the limits are those of the portable rules.",
		Clause:  "47 CFR 2.1091(b), 2.1093(b)",
		Example: "The exhibit computes a power density at 20 cm. The manual asks for 10 mm between the antenna and the body.",
		Remedy:  "Evaluate the device at the distance at which it is used, or correct the stated distance.",
	},
	run: func(d *device) []Finding {
		var findings []Finding
		for _, e := range d.exhibits() {
			if allowed, found := d.nearestUse(e); found {
				findings = append(findings, d.conflicts(e, allowed)...)
			}
		}
		return append(findings, d.conflictsWithSAR()...)
	},
}

// exhibits groups the rows by document and regulator.
func (d *device) exhibits() []exhibit { return (&radio{rows: d.rows}).exhibits() }

// separations lists what the manuals and grants prescribe under a regulator, or under any, the least first.
func (d *device) separations(regulator rules.Regulator) []claim[application.Separation] {
	var found []claim[application.Separation]
	for _, s := range d.sources {
		if s.Kind != application.Manual && s.Kind != application.Grant || s.module || regulator != "" && !s.serves(regulator) {
			continue
		}
		// A manual for several markets may give each its own distance.
		hasOwn := slices.ContainsFunc(s.Separations, func(o application.Separation) bool { return o.Regulator == regulator || o.Regulator == "" })
		for _, stated := range s.Separations {
			if regulator == "" || !hasOwn || stated.Regulator == "" || stated.Regulator == regulator {
				found = append(found, claim[application.Separation]{stated, s})
			}
		}
	}
	slices.SortStableFunc(found, func(a, b claim[application.Separation]) int { return cmp.Compare(a.figure.Base(), b.figure.Base()) })
	return found
}

// use is how near a document lets people come.
type use struct {
	mm       float64
	words    string
	evidence Evidence
	// inWords is set where the distance is not printed but follows from a sentence.
	inWords bool
}

func useOf(c claim[application.Separation]) use {
	u := use{mm: max(c.figure.Base(), rules.MinDistanceMM), evidence: c.source.evidence(c.figure.Figure), inWords: c.figure.Origin == filing.Derived}
	if u.words = c.source.where(c.figure.At) + " allows " + c.figure.Text + " " + string(c.figure.Unit); u.inWords {
		u.words, u.evidence.Text = c.source.where(c.figure.At)+" allows portable use without restriction", ""
	}
	return u
}

func (d *device) nearestUse(e exhibit) (nearest use, found bool) {
	if stated := d.separations(e.regulator); len(stated) > 0 {
		nearest, found = useOf(stated[0]), true
	}
	isMobile := !slices.ContainsFunc(e.rows, func(r *row) bool { return r.distance() < rules.MobileMM })
	for _, s := range d.ofKind(application.Manual) {
		if s.Worn != nil && !s.module && isMobile && (!found || nearest.mm >= rules.MobileMM) {
			return use{rules.MinDistanceMM, s.where(s.Worn.At) + " has the device worn on the body", Evidence{File: s.File, At: s.Worn.At, Line: s.Worn.Text}, true}, true
		}
	}
	return nearest, found
}

// isCloser allows for 20 cm given as 7.8 inches.
func isCloser(allowed, evaluated float64) bool { return allowed < evaluated*0.98 }

// uncovered lists a radio's rows in an exhibit, unless the radio is also evaluated as near as is allowed.
func (r *radio) uncovered(e exhibit, allowed use) []*row {
	rows := slices.DeleteFunc(slices.Clone(r.rows), func(o *row) bool { return !slices.Contains(e.rows, o) })
	// A radio may be evaluated for several uses, and as mobile and as portable in two exhibits.
	covers := func(o *row) bool {
		isOfThisUse := o.source == e.source || o.source.Kind == application.Exposure && rows[0].distance() >= rules.MobileMM
		return o.regulator == e.regulator && isOfThisUse && !isCloser(allowed.mm, o.distance())
	}
	if len(rows) == 0 || r.hasSAR() || slices.ContainsFunc(r.rows, covers) {
		return nil
	}
	return rows
}

func (r *row) distanceEvidence() Evidence {
	if r.in.Distance != nil && r.in.Distance.Origin != filing.Assumed {
		return r.source.evidence(*r.in.Distance)
	}
	return r.evidence()
}

// conflicts gives one finding for the distance, and one for all that it puts over a limit.
func (d *device) conflicts(e exhibit, allowed use) []Finding {
	var all []*row
	var over []string
	var worst nearer
	var of *radio
	shares := map[*row]float64{}
	for _, r := range d.radios {
		for _, one := range r.uncovered(e, allowed) {
			moved := one.at(allowed.mm)
			if all = append(all, one); !moved.becamePortable {
				shares[one] = moved.share
			}
			if of == nil {
				of = r
			}
			if !(moved.share > 1) || one.Ratio == nil || *one.Ratio > 1 && !moved.becamePortable {
				continue
			}
			if !slices.Contains(over, r.Name()) {
				over = append(over, r.Name())
			}
			if moved.share > worst.share {
				worst, of = moved, r
			}
		}
	}
	if len(all) == 0 {
		return nil
	}
	evidence := []Evidence{all[0].distanceEvidence(), allowed.evidence}
	findings := []Finding{{
		Severity: audit.Warning, Clause: evaluationClauses[e.regulator], Evidence: evidence,
		Message: fmt.Sprintf("%s evaluates the device at %s, but %s.", capital(e.source.where(evidence[0].At)), distanceWords(all[0].distance()), allowed.words),
	}}
	// The error stands first in a letter, so it says where its distance comes from.
	at := capital(allowed.words) + ". At " + distanceWords(allowed.mm)
	if worst.row == nil {
		return append(findings, overLimit(of, shares, all, at, evidence)...)
	}
	if worst.becamePortable {
		at += " the device is portable, and"
	}
	info := worst.method.Info()
	exceeded := Finding{
		Check: limitExceeded, Severity: audit.Error, Radio: of.Name(), Clause: info.Clause, Evidence: []Evidence{worst.row.distanceEvidence(), allowed.evidence},
		Message: fmt.Sprintf("%s %s, with %s mW, takes %s of its limit (%s).", at, of.Name(), significant(worst.mW), percent(worst.share), info.Title),
	}
	if others := slices.DeleteFunc(over, func(name string) bool { return name == of.Name() }); len(others) > 0 {
		exceeded.Message += " Also over the limit: " + strings.Join(others, ", ") + "."
	}
	return append(findings, exceeded)
}

// nearer is a row at a smaller distance than its own.
type nearer struct {
	row    *row
	method rules.Method
	// share is NaN where it cannot be told.
	share, mW      float64
	becamePortable bool
}

// at judges a row by its own method while that applies, and a mobile one that has become portable by the best portable route.
func (r *row) at(mm float64) nearer {
	moved := nearer{row: r, method: r.Method, share: math.NaN(), becamePortable: r.distance() >= rules.MobileMM && mm < rules.MobileMM}
	emitted, known := r.emission()
	if !known || r.Right.FrequencyMHz == nil {
		return moved
	}
	if emitted = r.averaged(emitted); r.Method == rules.MPEDistance {
		moved.method = rules.MPE
	}
	if moved.becamePortable {
		moved.method, moved.share = emitted.bestRoute(r.regulator, *r.Right.FrequencyMHz, mm, r.Exposure)
	} else {
		moved.share = emitted.share(moved.method, *r.Right.FrequencyMHz, mm, r.Exposure)
	}
	moved.mW = emitted.compared(moved.method)
	return moved
}

func (d *device) conflictsWithSAR() []Finding {
	var findings []Finding
	for _, s := range d.ofKind(application.SARReport) {
		stated := d.separations(append(slices.Clone(s.Regulators), "")[0])
		if len(s.Separations) == 0 || len(stated) == 0 || s.module {
			continue
		}
		if tested, allowed := s.Separations[0], useOf(stated[0]); isCloser(allowed.mm, tested.Base()) {
			findings = append(findings, Finding{
				Severity: audit.Warning, Evidence: []Evidence{s.evidence(tested.Figure), allowed.evidence},
				Message: fmt.Sprintf("%s measures at %s, but %s.", capital(s.where(tested.At)), distanceWords(tested.Base()), allowed.words),
			})
		}
	}
	return findings
}
