package checks

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"rfaudit/audit/internal/facts"
	"rfaudit/audit/internal/phrase"
	"rfaudit/extract/filing"
)

// Finding is the faults of one check that have one cause.
type Finding struct {
	Severity Severity
	Rows     []*facts.Row
	Message  string
	Steps    []string
	Clause   string
	At       filing.Place
	// Values are those at fault, the most telling first. Some may be nil.
	Values []*filing.Value
}

// maxListed is how many further faults a warning or an error spells out.
const maxListed = 5

// Run gives the check's findings, in the order in which their causes first appear.
func (c *Check) Run(e *facts.Exhibit) []Finding {
	type key struct {
		cause    string
		severity Severity
	}
	var groups [][]fault
	index := map[key]int{}
	c.run(e, func(f fault) {
		k := key{f.cause, c.severityOf(&f)}
		i, seen := index[k]
		if !seen {
			i, index[k], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], f)
	})
	findings := make([]Finding, len(groups))
	for i, group := range groups {
		findings[i] = c.finding(e, group)
	}
	return findings
}

func (c *Check) severityOf(f *fault) Severity {
	switch {
	case f.minor:
		return Note
	case f.grave:
		return Warning
	}
	return c.Severity
}

func (c *Check) finding(e *facts.Exhibit, group []fault) Finding {
	heaviest := 0
	var rows []*facts.Row
	seen := map[*facts.Row]bool{}
	for i, f := range group {
		if f.weight > group[heaviest].weight {
			heaviest = i
		}
		for _, r := range f.rows {
			if !seen[r] {
				seen[r], rows = true, append(rows, r)
			}
		}
	}
	shown := &group[heaviest]
	w := shown.describe()
	// A fault in no row is cited as the first row would be.
	if cited := slices.Concat(shown.rows, e.Rows[:min(len(e.Rows), 1)]); w.clause == "" && c.clauseFor != nil && len(cited) > 0 {
		w.clause = c.clauseFor(cited[0])
	}
	finding := Finding{
		Severity: c.severityOf(shown), Rows: rows, Message: w.message, Steps: w.steps, Clause: cmp.Or(w.clause, c.Clause), At: w.place(), Values: w.values,
	}
	if finding.At == (filing.Place{}) && len(shown.rows) > 0 {
		finding.At = shown.rows[0].At
	}
	others := slices.Delete(slices.Clone(group), heaviest, heaviest+1)
	if len(others) > 0 {
		finding.Message += fmt.Sprintf(" The same fault is in %s.", phrase.Count(len(others), "more "+either(len(rows) == len(group), "row", "place")))
	}
	if len(w.steps) == 1 && strings.Contains(strings.ToLower(w.message), strings.ToLower(w.steps[0])) {
		finding.Steps = nil
	}
	for _, f := range others[:min(len(others), either(finding.Severity == Note, 0, maxListed))] {
		if other := f.describe(); len(other.steps) > 0 {
			finding.Steps = append(finding.Steps, "also "+f.where(other)+": "+other.steps[len(other.steps)-1])
		}
	}
	return finding
}

func (f *fault) where(w wording) string {
	if len(f.rows) == 1 {
		return f.rows[0].ID
	}
	return cmp.Or(w.place().String(), "elsewhere")
}

func (w *wording) place() filing.Place {
	for _, v := range w.values {
		if v != nil && v.At != (filing.Place{}) {
			return v.At
		}
	}
	return w.at
}
