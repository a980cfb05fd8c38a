// Package diff compares two revisions of a filing: their findings, their rows and their wording.
package diff

import (
	"fmt"
	"strings"

	"rfaudit/audit"
	"rfaudit/extract/filing"
)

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
	// Unverified findings are gone, but nothing shows them mended: what they spoke of was removed, replaced or not read.
	Unverified []audit.Finding `json:"unverified"`
	// Uncompared findings of the new revision are about what may have been in the unread parts of the old one.
	Uncompared []audit.Finding `json:"uncompared"`
	// Caution says why the two seem to be about different devices. No finding then counts as fixed.
	Caution string `json:"caution,omitempty"`
	// Rows holds the rows that differ, in the new revision's order, and then the removed ones.
	Rows          []RowChange `json:"rows"`
	UnchangedRows int         `json:"unchanged_rows"`
	Sums          []Entry     `json:"sums"`
	Declarations  []Entry     `json:"declarations"`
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
func Compare(before, after Revision) Result { return CompareFilings(before, after, nil, nil) }

// CompareFilings is Compare with the filings that the reports were made from, which show more changes:
// to printed limits, to measured and nominal powers, and to declarations.
func CompareFilings(before, after Revision, oldFiling, newFiling *filing.Filing) Result {
	result := Result{
		Schema: audit.Schema,
		Before: File{before.Report.File, before.Report.Verdict, before.Report.Error},
		After:  File{after.Report.File, after.Report.Verdict, after.Report.Error},
		Fixed:  []audit.Finding{}, Remaining: []audit.Finding{}, New: []audit.Finding{}, Unverified: []audit.Finding{},
		Uncompared: []audit.Finding{}, Declarations: []Entry{}, Wording: []Passage{},
	}
	if before.Report.Verdict != audit.Unreadable && after.Report.Verdict != audit.Unreadable {
		result.Wording = compareWording(before.Text, after.Text)
	}
	rows := pairRows(before.Report.Rows, after.Report.Rows)
	further := func(_, _ string) []Field { return nil }
	if oldFiling != nil && newFiling != nil {
		oldIndexes, newIndexes := before.Report.RowsIn(oldFiling), after.Report.RowsIn(newFiling)
		further = func(oldID, newID string) []Field {
			return differences(beyondReport(&oldFiling.Rows[oldIndexes[oldID]]), beyondReport(&newFiling.Rows[newIndexes[newID]]))
		}
		result.Declarations, _ = compareItems(declaredItems(oldFiling), declaredItems(newFiling))
	}
	result.Rows, result.UnchangedRows = rows.changes(further)
	result.Caution = otherDevice(before, after, rows, result.Wording)

	var partners map[string]string
	result.Sums, partners = compareItems(sumItems(before.Report.Sums), sumItems(after.Report.Sums))
	replaced := rows.addPartners(partners)
	partners[wholeFiling] = wholeFiling
	if result.Caution != "" {
		clear(partners)
	}
	kept := map[string]string{}
	for _, id := range partners {
		kept[id] = id
	}
	result.sortFindings(side{before.Report, kept}, side{after.Report, partners}, replaced)
	return result
}

// otherDevice goes by the IDs where both revisions have one. Else it takes no power in common, and most words changed.
func otherDevice(before, after Revision, rows rowPairing, wording []Passage) string {
	was, is := before.Report.Identity, after.Report.Identity
	for _, id := range [][3]string{{"FCC ID", was.FCCID, is.FCCID}, {"IC number", was.IC, is.IC}} {
		switch {
		case id[1] == "" || id[2] == "":
		case plain(id[1]) == plain(id[2]):
			return ""
		default:
			return fmt.Sprintf("These may be two devices: the old %s is %s, and the new one %s.", id[0], id[1], id[2])
		}
	}
	removed := 0
	for _, passage := range wording {
		for _, span := range passage.Spans {
			if span.Change == Removed {
				removed += len(strings.Fields(span.Text))
			}
		}
	}
	if len(rows.before) > 0 && len(rows.after) > 0 && !rows.shareAPower() && 5*removed > 2*len(strings.Fields(before.Text)) {
		return "These may be two devices: no row has the power that it had, and much of the wording differs."
	}
	return ""
}

// plain is a name without its case and spacing.
func plain(name string) string { return strings.ToLower(strings.Join(strings.Fields(name), "")) }
