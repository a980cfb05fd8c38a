package diff

import (
	"fmt"
	"slices"
	"strings"

	"rfaudit/audit"
	"rfaudit/extract/filing"
)

// A subject is what a finding speaks of, the same in both revisions: the ID that a row or a sum had in the old one,
// or wholeFiling. What only one revision has is no subject.
const wholeFiling = "the filing"

// side is a revision with the subject of each of its rows and sums.
type side struct {
	audit.Report
	subjects map[string]string
}

func (s side) readWhole() bool { return len(s.Unread) == 0 && len(s.Rows) > 0 }

// raised gives the gravest severity of each check on each subject, from 1 for a note.
func (s side) raised() map[[2]string]int {
	gravest := map[[2]string]int{}
	for _, finding := range s.Findings {
		for _, id := range idsOf(finding) {
			if subject := s.subjects[id]; subject != "" {
				key := [2]string{finding.Check, subject}
				gravest[key] = max(gravest[key], rank(finding.Severity))
			}
		}
	}
	return gravest
}

func rank(severity audit.Severity) int {
	return 1 + max(0, slices.Index([]audit.Severity{audit.Note, audit.Warning, audit.Error}, severity))
}

func idsOf(finding audit.Finding) []string {
	if len(finding.Rows) == 0 {
		return []string{wholeFiling}
	}
	return finding.Rows
}

// sortFindings follows each finding row by row, so one whose rows fared differently is split.
// replaced are the old rows whose partners have another name and another power: they may be other rows.
func (result *Result) sortFindings(before, after side, replaced map[string]bool) {
	was, is := before.raised(), after.raised()
	for _, finding := range after.Findings {
		split(finding, after.Report, func(id string) *[]audit.Finding {
			switch subject := after.subjects[id]; {
			case was[[2]string{finding.Check, subject}] >= rank(finding.Severity) && !replaced[subject]:
				return &result.Remaining
			case !before.readWhole() && (subject == "" || subject == wholeFiling):
				return &result.Uncompared
			}
			return &result.New
		})
	}
	lostRows := slices.ContainsFunc(before.Rows, func(row audit.Row) bool { return before.subjects[row.ID] == "" })
	for _, finding := range before.Findings {
		split(finding, before.Report, func(id string) *[]audit.Finding {
			subject := before.subjects[id]
			switch persists := is[[2]string{finding.Check, subject}] > 0; {
			case persists && !replaced[subject]:
				return nil
			case persists, subject == "", result.Caution != "", subject == wholeFiling && (lostRows || !after.readWhole()):
				return &result.Unverified
			}
			return &result.Fixed
		})
	}
}

// split adds a finding to the list that fate gives for its rows, or a part of it to each of several.
func split(finding audit.Finding, report audit.Report, fate func(id string) *[]audit.Finding) {
	var lists []*[]audit.Finding
	rows := map[*[]audit.Finding][]string{}
	for _, id := range idsOf(finding) {
		list := fate(id)
		if rows[list] == nil {
			lists = append(lists, list)
		}
		rows[list] = append(rows[list], id)
	}
	for _, list := range lists {
		switch {
		case list == nil:
		case len(lists) == 1:
			*list = append(*list, finding)
		default:
			*list = append(*list, narrowed(finding, rows[list], report))
		}
	}
}

func onOneLine(a, b filing.Place) bool {
	const columns = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	a.Cell, b.Cell = strings.TrimLeft(a.Cell, columns), strings.TrimLeft(b.Cell, columns)
	return a.String() == b.String()
}

// narrowed words a finding for some of its rows. Its message and excerpts are about one row, which may not be among them.
func narrowed(finding audit.Finding, ids []string, report audit.Report) audit.Finding {
	part := finding
	part.Rows, part.Steps = ids, nil
	part.Message, _, _ = strings.Cut(finding.Message, " The same fault is in ")
	rows := slices.DeleteFunc(slices.Clone(report.Rows), func(row audit.Row) bool { return !slices.Contains(ids, row.ID) })
	leads := len(rows) == 0 || slices.ContainsFunc(rows, func(row audit.Row) bool { return onOneLine(row.At, finding.At) })
	for _, step := range finding.Steps {
		about, isOther := strings.CutPrefix(step, "also ")
		if id, _, _ := strings.Cut(about, ":"); isOther && slices.Contains(ids, id) || !isOther && leads {
			part.Steps = append(part.Steps, step)
		}
	}
	if leads {
		return part
	}
	name := strings.TrimSpace(rows[0].ID + " " + rows[0].Label)
	if mhz := figure(rows[0].FrequencyMHz); mhz != "" {
		name += " at " + mhz + " MHz"
	}
	if len(rows) > 1 {
		name += fmt.Sprintf(" and %d more", len(rows)-1)
	}
	other := "another row"
	if place := finding.At.String(); place != "" {
		other = "the row at " + place
	}
	part.Message, part.At, part.Excerpts = name+": the same fault as in "+other+", which reads: "+part.Message, rows[0].At, nil
	if len(part.Steps) > 0 {
		part.Message = name + ": the same fault as in " + other + "."
	}
	for i, step := range part.Steps {
		part.Steps[i] = strings.TrimPrefix(step, "also ")
	}
	if part.At.Source != "" {
		part.Excerpts = []audit.Excerpt{{Text: part.At.Source, Marks: []audit.Mark{}}}
	}
	return part
}
