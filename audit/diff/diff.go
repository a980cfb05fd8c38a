// Package diff compares two revisions of a filing: their findings, their rows and their wording.
package diff

import "rfaudit/audit"

// Revision is one version of a filing: its audit and its wording.
type Revision struct {
	Report audit.Report
	Text   string
}

// Result is what changed between two revisions. Its lists are never nil.
type Result struct {
	Schema int  `json:"schema"`
	Before File `json:"before"`
	After  File `json:"after"`
	// Fixed and Unverified are findings of the old revision; Remaining and New are findings of the new one.
	Fixed     []audit.Finding `json:"fixed"`
	Remaining []audit.Finding `json:"remaining"`
	New       []audit.Finding `json:"new"`
	// Unverified findings are gone, but so is what they spoke of, and the new revision was not read whole.
	Unverified []audit.Finding `json:"unverified"`
	// Rows holds the rows that differ, in the new revision's order, and then the removed ones.
	Rows          []RowChange `json:"rows"`
	UnchangedRows int         `json:"unchanged_rows"`
	Wording       []Passage   `json:"wording"`
}

// File names a revision and gives its verdict.
type File struct {
	File    string        `json:"file"`
	Verdict audit.Verdict `json:"verdict"`
	Error   string        `json:"error,omitempty"`
}

// Change says what became of a row or a run of words.
type Change string

// The kinds of change.
const (
	Same    Change = "same"
	Changed Change = "changed"
	Added   Change = "added"
	Removed Change = "removed"
)

// Compare tells what changed from one revision to the next.
func Compare(before, after Revision) Result {
	result := Result{
		Schema: audit.Schema,
		Before: File{before.Report.File, before.Report.Verdict, before.Report.Error},
		After:  File{after.Report.File, after.Report.Verdict, after.Report.Error},
		Fixed:  []audit.Finding{}, Remaining: []audit.Finding{}, New: []audit.Finding{}, Unverified: []audit.Finding{},
		Wording: []Passage{},
	}
	pairs := pairRows(before.Report.Rows, after.Report.Rows)
	result.Rows, result.UnchangedRows = pairs.changes()
	result.sortFindings(before.Report, after.Report, pairs)
	if before.Report.Verdict != audit.Unreadable && after.Report.Verdict != audit.Unreadable {
		result.Wording = compareWording(before.Text, after.Text)
	}
	return result
}

func (result *Result) sortFindings(before, after audit.Report, pairs pairing) {
	oldSubjects, newSubjects := pairs.subjects()
	persists := make([]bool, len(before.Findings))
	for _, finding := range after.Findings {
		about, remains := subjectsOf(finding, newSubjects), false
		for i, earlier := range before.Findings {
			if earlier.Check == finding.Check && overlap(subjectsOf(earlier, oldSubjects), about) {
				persists[i], remains = true, true
			}
		}
		if remains {
			result.Remaining = append(result.Remaining, finding)
		} else {
			result.New = append(result.New, finding)
		}
	}
	readWhole := len(after.Unread) == 0 && len(after.Rows) > 0
	for i, finding := range before.Findings {
		about := subjectsOf(finding, oldSubjects)
		switch {
		case persists[i]:
		case !readWhole && (about[unpaired] || about[wholeFiling]):
			result.Unverified = append(result.Unverified, finding)
		default:
			result.Fixed = append(result.Fixed, finding)
		}
	}
}

// A subject is what a finding speaks of, the same in both revisions: a pair of rows, by its number, or one of these.
const (
	wholeFiling = -1
	unpaired    = -2
)

func subjectsOf(finding audit.Finding, subjectOfRow map[string]int) map[int]bool {
	subjects := map[int]bool{}
	for _, id := range finding.Rows {
		if subject, isRow := subjectOfRow[id]; isRow {
			subjects[subject] = true
		}
	}
	if len(subjects) == 0 {
		subjects[wholeFiling] = true
	}
	return subjects
}

func overlap(a, b map[int]bool) bool {
	for subject := range a {
		if b[subject] {
			return true
		}
	}
	return false
}
