package render

import (
	"cmp"
	"image/color"
	"slices"
	"strings"

	"rfaudit/audit"
	"rfaudit/audit/render/term"
	"rfaudit/extract/filing"
)

// Comments gives the report as marks on the exhibit's own pages: a note with the verdict and the reviewer's changes,
// and a highlight at each finding, unread part and correction.
func (a Audited) Comments() []filing.Comment {
	colours := map[audit.Severity]color.RGBA{
		audit.Error: {255, 140, 130, 255}, audit.Warning: {255, 220, 80, 255}, audit.Note: {175, 215, 255, 255},
	}
	report := a.Report
	summary := []string{joinPresent(" ", verdictName(report.Verdict)+".", verdictMeaning(report)), countWords(report)}
	if len(report.Assumed) > 0 {
		summary = append(summary, "Assumed, not printed in the filing: "+strings.Join(report.Assumed, ", "))
	}
	for _, c := range a.Decisions.Corrected {
		summary = append(summary, "Corrected by the reviewer: "+correctedWords(c))
	}
	for _, d := range a.Decisions.Dismissed {
		summary = append(summary, "Dismissed by the reviewer: "+dismissedWords(d))
	}
	comments := commentsAt([]filing.Place{{Page: 1}}, "Verdict", colours[audit.Warning], summary...)

	checks, namer := checksByID(), newRowNamer(report)
	// Viewers open the topmost of two marks at one place, so the gravest is put on last.
	for _, finding := range slices.Backward(report.Findings) {
		title := capitalised(string(finding.Severity)) + ": " + cmp.Or(strings.TrimSuffix(checks[finding.Check].Title, "."), finding.Check)
		lines := a.request(finding, checks[finding.Check], namer)[1:]
		if finding.Severity == audit.Note {
			lines = lines[:len(lines)-1]
		}
		comments = append(comments, commentsAt(a.markedPlaces(finding), title, colours[finding.Severity], append([]string{title}, lines...)...)...)
	}
	for _, part := range report.Unread {
		comments = append(comments, commentsAt([]filing.Place{part.At}, "Not read", color.RGBA{220, 205, 255, 255},
			"Not read; check this by eye.", WithoutFlags(part.Reason))...)
	}
	for _, c := range a.Decisions.Corrected {
		if c.At.Box != (filing.Box{}) {
			comments = append(comments, commentsAt([]filing.Place{c.At}, "Corrected", color.RGBA{190, 235, 200, 255}, "Corrected by the reviewer: "+c.Message)...)
		}
	}
	return comments
}

// markedPlaces are the values at fault, and their like in the other rows of an error or a warning.
func (a Audited) markedPlaces(finding audit.Finding) []filing.Place {
	var places []filing.Place
	for _, excerpt := range finding.Excerpts {
		for _, mark := range excerpt.Marks {
			places = append(places, mark.At)
		}
	}
	if len(places) == 0 {
		places = []filing.Place{finding.At}
	}
	if finding.Severity == audit.Note || len(finding.Rows) < 2 {
		return places
	}
	indexes, role := a.Report.RowsIn(a.Filing), 0
	var rows [][]*filing.Value
	for _, id := range finding.Rows {
		if i, isRow := indexes[id]; isRow {
			values := tellingValues(&a.Filing.Rows[i])
			rows = append(rows, values)
			role = max(role, slices.IndexFunc(values, func(v *filing.Value) bool { return v != nil && v.At == finding.At }))
		}
	}
	for _, values := range rows {
		if v := cmp.Or(values[role], cmp.Or(values...)); v != nil && v.At.Box != (filing.Box{}) {
			places = append(places, v.At)
		}
	}
	return places
}

func tellingValues(row *filing.Row) []*filing.Value {
	var power *filing.Value
	if row.Used != nil {
		power = &row.Used.Value
	}
	return []*filing.Value{row.Result, power, row.Limit, row.Frequency, row.Distance}
}

// commentsAt gives one comment for each page that the places are on.
func commentsAt(places []filing.Place, subject string, colour color.RGBA, lines ...string) []filing.Comment {
	for i := range lines {
		lines[i] = term.Printable(lines[i])
	}
	var comments []filing.Comment
	for _, at := range places {
		i := slices.IndexFunc(comments, func(c filing.Comment) bool { return c.Page == max(at.Page, 1) })
		if i < 0 {
			i = len(comments)
			comments = append(comments, filing.Comment{
				Page: max(at.Page, 1), Author: "rfaudit", Subject: subject, Text: joinPresent("\n", lines...), Colour: colour,
			})
		}
		if at.Box != (filing.Box{}) && !slices.Contains(comments[i].Boxes, at.Box) {
			comments[i].Boxes = append(comments[i].Boxes, at.Box)
		}
	}
	return comments
}
