package render

import (
	"cmp"
	"io"
	"strings"

	"rfaudit/audit"
	"rfaudit/audit/diff"
)

type htmlDiff struct {
	Title, OldName, NewName, Counts, Version string
	diff.Result
	Groups     []htmlGroup
	RowChanges []htmlRowChange
	// Tone colours the verdict: a revision that passes is not green while findings are unaccounted for.
	Tone string
}

// htmlGroup is the findings that had one fate.
type htmlGroup struct {
	Anchor, Title, Remark string
	Cards                 []*htmlCard
}

type htmlRowChange struct {
	Change      diff.Change
	Name, Place string
	Fields      []diff.Field
	Share       htmlShare
}

// DiffHTML writes what changed between two revisions as one page that needs no other file and no network.
// Either drawer may be nil.
func DiffHTML(w io.Writer, result diff.Result, drawOld, drawNew PageDrawer, version string) error {
	names := shortNames([]string{result.Before.File, result.After.File})
	view := htmlDiff{Title: names[0] + " → " + names[1], OldName: names[0], NewName: names[1], Version: version, Result: result}
	view.Counts, view.Tone = diffCounts(result), string(result.After.Verdict)
	if result.After.Verdict == audit.Pass && (len(result.Unverified) > 0 || result.Caution != "") {
		view.Tone = string(audit.Review)
	}

	group := func(anchor, title, remark string, findings []audit.Finding) []*htmlCard {
		cards := findingCards(anchor, findings, func([]string) []htmlLink { return nil })
		if len(cards) > 0 {
			view.Groups = append(view.Groups, htmlGroup{anchor, title, remark, cards})
		}
		return cards
	}
	illustrate(drawNew,
		group("new", "New findings", "In the new revision only.", result.New),
		group("remaining", "Remaining findings", "In both revisions; shown as in the new one.", result.Remaining),
		group("uncompared", "Not compared", "The old revision was not read whole, so these may or may not be new.", result.Uncompared))
	unverified := group("unverified", "Not verified",
		"No longer found, but their rows are gone or were not read; shown as in the old revision.", result.Unverified)
	fixed := group("fixed", "Fixed findings", "Shown as they were in the old revision.", result.Fixed)
	for _, card := range fixed {
		card.Kind, card.Mend = "fixed", ""
	}
	illustrate(drawOld, unverified, fixed)

	for _, change := range result.Rows {
		view.RowChanges = append(view.RowChanges, newHTMLRowChange(change))
	}
	for _, entry := range result.Sums {
		view.RowChanges = append(view.RowChanges, newHTMLEntry("Total", entry))
	}
	for _, entry := range result.Declarations {
		view.RowChanges = append(view.RowChanges, newHTMLEntry("Declared", entry))
	}
	return htmlTemplates().ExecuteTemplate(w, "diff.html", view)
}

func newHTMLRowChange(change diff.RowChange) htmlRowChange {
	row, fields := cmp.Or(change.New, change.Old), change.Fields
	if change.Change != diff.Changed {
		for _, field := range []diff.Field{
			{Name: "power_mw", New: optional(row.PowerMW, computedDigits)}, {Name: "distance_mm", New: optional(row.DistanceMM, printedDigits)},
			{Name: "reported", New: optional(row.Reported, printedDigits)}, {Name: "recomputed", New: ruleFigure(*row, row.Recomputed)},
		} {
			if change.Change == diff.Removed {
				field.Old, field.New = field.New, ""
			}
			if field.Old != field.New {
				fields = append(fields, field)
			}
		}
	}
	return htmlRowChange{
		Change: change.Change, Name: joinPresent(" ", row.ID, rowName(*row)), Place: row.At.String(),
		Fields: shownFields(fields), Share: shareOf(row.Ratio, row.Passes),
	}
}

func newHTMLEntry(kind string, entry diff.Entry) htmlRowChange {
	return htmlRowChange{Change: entry.Change, Name: joinPresent(": ", kind, entry.Label), Place: entry.At.String(), Fields: shownFields(entry.Fields)}
}

func shownFields(fields []diff.Field) []diff.Field {
	names := strings.NewReplacer("_mhz", ", MHz", "_mw", ", mW", "_dbi", ", dBi", "_mm", ", mm", "_", " ", "reported", "printed", "label", "mode")
	answers := map[string]string{"true": "yes", "false": "no"}
	shown := make([]diff.Field, len(fields))
	for i, field := range fields {
		if field.Name == "passes" {
			field.Old, field.New = answers[field.Old], answers[field.New]
		}
		shown[i] = diff.Field{Name: names.Replace(field.Name), Old: field.Old, New: field.New}
	}
	return shown
}
