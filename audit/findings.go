package audit

import (
	"slices"

	"rfaudit/audit/internal/checks"
	"rfaudit/audit/internal/facts"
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

// Checks lists every check.
func Checks() []Check {
	var list []Check
	for _, c := range checks.All() {
		list = append(list, Check{c.ID, c.Title, Severity(c.Severity), c.Explanation, c.Clause, c.Example, c.Remedy})
	}
	return list
}

func reportFinding(check string, f checks.Finding) Finding {
	finding := Finding{
		Check: check, Severity: Severity(f.Severity), Rows: idsOf(f.Rows), Message: f.Message, Steps: f.Steps,
		Clause: f.Clause, At: f.At, Excerpts: excerptsOf(f.Values),
	}
	if len(finding.Excerpts) == 0 && f.At.Source != "" {
		finding.Excerpts = []Excerpt{{Text: f.At.Source, Marks: []Mark{}}}
	}
	return finding
}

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

func idsOf(rows []*facts.Row) []string {
	ids := make([]string, len(rows))
	for i, r := range rows {
		ids[i] = r.ID
	}
	return ids
}
