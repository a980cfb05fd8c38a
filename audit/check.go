package audit

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"rfaudit/extract/filing"
)

// Check documents one kind of fault.
type Check struct {
	ID    string
	Title string
	// Severity is the usual one; Explanation says when a finding has another.
	Severity    Severity
	Explanation string
	Clause      string
	Example     string
	Remedy      string
}

// consistencyClause stands where a fault breaks no one clause.
const consistencyClause = "The filing must agree with itself"

// check is a Check with the code that looks for it.
type check struct {
	Check
	run func(a *analysis, raise func(fault))
}

func allChecks() []*check {
	return []*check{
		&limitExceeded, &resultMismatch, &wrongFrequency, &notWorstCase, &missingTolerance, &toleranceNotShown,
		&wrongPower, &tuneUpSum, &measuredAboveTuneUp, &measuredBelowTuneUp, &unroundedComparison, &conversionMismatch,
		&inputMismatch, &unitMismatch, &wrongLimit, &distanceFloor, &outOfScope, &missingInput, &modeNotEvaluated,
		&conclusionMismatch, &simultaneousSum, &simultaneousNotAddressed, &outdatedGuidance, &mixedGuidance,
	}
}

// Checks lists every check.
func Checks() []Check {
	var list []Check
	for _, c := range allChecks() {
		list = append(list, c.Check)
	}
	return list
}

// fault is one place where a check fires. Faults with the same cause and severity make one finding.
type fault struct {
	cause string
	// minor faults are notes, whatever the check's usual severity.
	minor bool
	rows  []*line
	// weight picks the fault that speaks for its finding: the heaviest, or else the first.
	weight float64
	// describe is called only for the faults that are shown, so that a long table costs little.
	describe func() wording
}

// wording is what a finding says of one fault.
type wording struct {
	message string
	// steps is the arithmetic. The last step also stands for the fault in the finding of another.
	steps []string
	// values are those at fault, the most telling first; nil ones are passed over.
	values []*filing.Value
	// at is the place, where no value gives it.
	at     filing.Place
	clause string
}

// maxListed is how many further faults a warning or an error spells out.
const maxListed = 5

func (c *check) findings(a *analysis) []Finding {
	type key struct {
		cause string
		minor bool
	}
	var groups [][]fault
	index := map[key]int{}
	c.run(a, func(f fault) {
		k := key{f.cause, f.minor || c.Severity == Note}
		i, seen := index[k]
		if !seen {
			i, index[k], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], f)
	})
	findings := make([]Finding, len(groups))
	for i, group := range groups {
		findings[i] = c.finding(group)
	}
	return findings
}

func (c *check) finding(group []fault) Finding {
	lead := 0
	var rows []*line
	seen := map[*line]bool{}
	for i, f := range group {
		if f.weight > group[lead].weight {
			lead = i
		}
		for _, l := range f.rows {
			if !seen[l] {
				seen[l], rows = true, append(rows, l)
			}
		}
	}
	w := group[lead].describe()
	finding := Finding{
		Check: c.ID, Severity: either(group[lead].minor, Note, c.Severity), Rows: idsOf(rows),
		Message: w.message, Steps: w.steps, Clause: cmp.Or(w.clause, c.Clause), At: w.at,
	}
	if i := slices.IndexFunc(w.values, isPlaced); i >= 0 {
		finding.At = w.values[i].At
	} else if finding.At == (filing.Place{}) && len(group[lead].rows) > 0 {
		finding.At = group[lead].rows[0].At
	}
	finding.Excerpts = excerptsOf(w.values)
	if len(finding.Excerpts) == 0 && finding.At.Source != "" {
		finding.Excerpts = []Excerpt{{Text: finding.At.Source, Marks: []Mark{}}}
	}
	others := slices.Delete(slices.Clone(group), lead, lead+1)
	if len(others) > 0 {
		finding.Message += fmt.Sprintf(" The same fault is in %s.", count(len(others), "more "+either(len(rows) == len(group), "row", "place")))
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
		return f.rows[0].id
	}
	if i := slices.IndexFunc(w.values, isPlaced); i >= 0 {
		w.at = w.values[i].At
	}
	return cmp.Or(w.at.String(), "elsewhere")
}

func isPlaced(v *filing.Value) bool { return v != nil && v.At != filing.Place{} }

// excerptsOf gathers values by the source line that holds them.
func excerptsOf(values []*filing.Value) []Excerpt {
	var excerpts []Excerpt
	for _, v := range values {
		if v == nil || v.At.Offset < 0 || v.Text == "" || v.At.Offset+len(v.Text) > len(v.At.Source) {
			continue
		}
		i := slices.IndexFunc(excerpts, func(e Excerpt) bool { return e.Text == v.At.Source })
		if i < 0 {
			i, excerpts = len(excerpts), append(excerpts, Excerpt{Text: v.At.Source})
		}
		mark := Mark{Start: v.At.Offset, End: v.At.Offset + len(v.Text), At: v.At}
		marks := excerpts[i].Marks
		if !slices.ContainsFunc(marks, func(m Mark) bool { return m.Start < mark.End && mark.Start < m.End }) {
			marks = append(marks, mark)
			slices.SortFunc(marks, func(x, y Mark) int { return x.Start - y.Start })
			excerpts[i].Marks = marks
		}
	}
	return excerpts
}

func idsOf(rows []*line) []string {
	ids := make([]string, len(rows))
	for i, l := range rows {
		ids[i] = l.id
	}
	return ids
}

// asRows is the row that a source is, or none for a declaration.
func (s *source) asRows() []*line {
	if s.line == nil {
		return nil
	}
	return []*line{s.line}
}
