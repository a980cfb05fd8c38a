package render

import (
	"cmp"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"sync"

	"rfaudit/audit"
	"rfaudit/audit/render/term"
)

// Letter writes, for each report, numbered requests to the applicant: one for each error and warning.
// Paragraphs are not broken into lines, so that they flow in an e-mail.
func Letter(w io.Writer, reports []audit.Report) error {
	var letters []string
	for _, report := range reports {
		letters = append(letters, strings.Join(letterParagraphs(report), "\n\n")+"\n")
	}
	_, err := io.WriteString(w, strings.Join(letters, "\n"+strings.Repeat("-", 72)+"\n\n"))
	return err
}

func letterParagraphs(report audit.Report) []string {
	// The reviewer's own folders are none of the applicant's business.
	name := term.Printable(baseName(report.File))
	identity := report.Identity
	identity.Lab, identity.Date = "", ""
	paragraphs := []string{
		"Subject: RF exposure exhibit " + joinPresent(", ", name, term.Printable(identityWords(identity))),
		"Dear applicant,",
	}
	requests := letterRequests(report)
	paragraphs = append(paragraphs, letterOpening(report, len(requests)))
	for i, lines := range requests {
		number := fmt.Sprintf("%d. ", i+1)
		for j := range lines {
			lines[j] = term.Printable(lines[j])
		}
		paragraphs = append(paragraphs, number+strings.Join(lines, "\n"+strings.Repeat(" ", len(number))))
	}
	if len(report.Unread) > 0 {
		paragraphs = append(paragraphs, letterUnread(report))
	}
	if len(report.Assumed) > 0 {
		paragraphs = append(paragraphs, "Where the exhibit does not state them, we assumed these values: "+
			term.Printable(strings.Join(report.Assumed, ", "))+". Please confirm them, and state them in the exhibit.")
	}
	if len(requests) > 0 {
		paragraphs = append(paragraphs, "Please send a revised exhibit, or tell us if we have misread anything.")
	}
	return append(paragraphs, "Kind regards,")
}

func letterOpening(report audit.Report, requests int) string {
	const thanks = "Thank you for your RF exposure exhibit. "
	switch {
	case report.Verdict == audit.Unreadable:
		return thanks + "We could not open the file (" + term.Printable(report.Error) + "). Could you please send it again?"
	case requests == 1:
		return thanks + "We have recomputed its figures, and ask you to address the following point."
	case requests > 1:
		return thanks + fmt.Sprintf("We have recomputed its figures, and ask you to address the following %d points.", requests)
	case report.Verdict == audit.NoCalculation:
		return thanks + "We found no exposure calculation in this file. Could you please send the document that holds it?"
	case len(report.Unread) > 0:
		return thanks + "We have not yet been able to check all of it."
	default:
		return thanks + "We have recomputed its figures, and have no corrections to ask for."
	}
}

// letterRequests gives the lines of each request, errors first.
func letterRequests(report audit.Report) [][]string {
	checks := checksByID()
	var requests [][]string
	for _, severity := range []audit.Severity{audit.Error, audit.Warning} {
		for _, finding := range report.Findings {
			if finding.Severity == severity {
				requests = append(requests, letterRequest(report, finding, checks[finding.Check]))
			}
		}
	}
	return requests
}

func letterRequest(report audit.Report, finding audit.Finding, check audit.Check) []string {
	heading := strings.TrimSuffix(check.Title, ".")
	if heading == "" {
		heading = finding.Check
	}
	if where := joinPresent(": ", finding.At.String(), rowNames(report.Rows, finding.Rows)); where != "" {
		heading += " (" + where + ")"
	}
	lines := []string{heading, withRowNames(finding.Message, report.Rows)}
	for _, step := range finding.Steps {
		lines = append(lines, "   "+withRowNames(step, report.Rows))
	}
	if finding.Clause != "" {
		lines = append(lines, "Reference: "+finding.Clause)
	}
	return append(lines, politely(check.Remedy))
}

// politely turns a remedy into a request. Its first sentence is an imperative; any other is for the reviewer.
func politely(remedy string) string {
	if remedy == "" {
		return "Please correct this, or explain it."
	}
	request, _, _ := strings.Cut(remedy, ". ")
	return "Please " + strings.ToLower(request[:1]) + strings.TrimSuffix(request[1:], ".") + "."
}

// rowNames names rows as the applicant knows them, by mode and frequency: our IDs mean nothing to them.
func rowNames(rows []audit.Row, ids []string) string {
	const named = 4
	wanted := map[string]bool{}
	for _, id := range ids {
		wanted[id] = true
	}
	var names []string
	for _, row := range rows {
		if !wanted[row.ID] {
			continue
		}
		if name := rowName(row); name != "" {
			names = append(names, name)
		}
	}
	if len(names) > named {
		return strings.Join(names[:named-1], ", ") + fmt.Sprintf(" and %d more rows", len(names)-named+1)
	}
	return strings.Join(names, ", ")
}

var rowID = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\br[1-9]\d*\b`) })

func withRowNames(text string, rows []audit.Row) string {
	return rowID().ReplaceAllStringFunc(text, func(id string) string {
		i := slices.IndexFunc(rows, func(row audit.Row) bool { return row.ID == id })
		if i < 0 {
			return id
		}
		return cmp.Or(rowName(rows[i]), rows[i].At.String(), id)
	})
}

func letterUnread(report audit.Report) string {
	text := "We could not check these parts. Please supply their figures as text or as a table:"
	for _, part := range report.Unread {
		where := part.At.String()
		if where == "" {
			where = "part of the file"
		}
		if part.Text != "" {
			where += ` ("` + term.Shorten(part.Text, 60) + `")`
		}
		text += "\n- " + term.Printable(where)
	}
	return text
}
