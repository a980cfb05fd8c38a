package render

import (
	"io"
	"slices"
	"strings"

	"rfaudit/audit"
	"rfaudit/audit/diff"
)

type htmlDiff struct {
	Title, OldName, NewName, Counts, Version string
	diff.Result
	Groups     []htmlGroup
	RowChanges []htmlRowChange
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
	view.Counts = diffCounts(result)

	group := func(anchor, title, remark string, findings []audit.Finding) []*htmlCard {
		cards := findingCards(anchor, findings, func([]string) []htmlLink { return nil })
		if len(cards) > 0 {
			view.Groups = append(view.Groups, htmlGroup{anchor, title, remark, cards})
		}
		return cards
	}
	illustrate(drawNew,
		group("new", "New findings", "In the new revision only.", result.New),
		group("remaining", "Remaining findings", "In both revisions; shown as in the new one.", result.Remaining))
	unverified := group("unverified", "Not verified",
		"No longer found, but the new revision was not read whole; shown as in the old one.", result.Unverified)
	fixed := group("fixed", "Fixed findings", "Shown as they were in the old revision.", result.Fixed)
	for _, card := range fixed {
		card.Kind, card.Mend = "fixed", ""
	}
	illustrate(drawOld, unverified, fixed)

	for _, change := range result.Rows {
		view.RowChanges = append(view.RowChanges, newHTMLRowChange(change))
	}
	return htmlTemplates().ExecuteTemplate(w, "diff.html", view)
}

func newHTMLRowChange(change diff.RowChange) htmlRowChange {
	row := change.New
	if row == nil {
		row = change.Old
	}
	view := htmlRowChange{
		Change: change.Change, Name: joinPresent(" ", row.ID, rowName(*row)), Place: row.At.String(),
		Fields: slices.Clone(change.Fields), Share: shareOf(row.Ratio, row.Passes),
	}
	names := strings.NewReplacer("_mhz", ", MHz", "_mw", ", mW", "_dbi", ", dBi", "_mm", ", mm", "reported", "printed", "label", "mode")
	answers := map[string]string{"true": "yes", "false": "no"}
	for i, field := range view.Fields {
		if field.Name == "passes" {
			field.Old, field.New = answers[field.Old], answers[field.New]
		}
		view.Fields[i] = diff.Field{Name: names.Replace(field.Name), Old: orDash(field.Old), New: orDash(field.New)}
	}
	return view
}
