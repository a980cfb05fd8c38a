package render

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"rfaudit/audit"
	"rfaudit/audit/render/term"
)

// Letter writes, for each report, numbered requests to the applicant: one for each error and warning.
// Paragraphs are not broken into lines, so that they flow in an e-mail.
func Letter(w io.Writer, reports []audit.Report) error { return batchOf(reports).Letter(w) }

// Letter is the function of that name. A letter that the reviewer has edited is written as it was left.
func (b Batch) Letter(w io.Writer) error {
	var letters []string
	for _, exhibit := range b {
		lines, separator := letterParagraphs(exhibit), "\n\n"
		if edited := exhibit.Decisions.Letter; edited != "" {
			lines, separator = strings.Split(strings.TrimRight(strings.ReplaceAll(edited, "\r\n", "\n"), "\n"), "\n"), "\n"
			for i := range lines {
				lines[i] = term.Printable(lines[i])
			}
		}
		letters = append(letters, strings.Join(lines, separator)+"\n")
	}
	_, err := io.WriteString(w, strings.Join(letters, "\n"+strings.Repeat("-", 72)+"\n\n"))
	return err
}

func letterParagraphs(exhibit Audited) []string {
	report := exhibit.Report
	// The reviewer's own folders are none of the applicant's business.
	name := term.Printable(baseName(report.File))
	identity := report.Identity
	identity.Lab, identity.Date = "", ""
	paragraphs := []string{
		"Subject: RF exposure exhibit " + joinPresent(", ", name, term.Printable(identityWords(identity))),
		"Dear applicant,",
	}
	requests := exhibit.Requests()
	paragraphs = append(paragraphs, letterOpening(report, len(requests)))
	for i, lines := range requests {
		number := fmt.Sprintf("%d. ", i+1)
		paragraphs = append(paragraphs, number+strings.Join(lines, "\n"+strings.Repeat(" ", len(number))))
	}
	if len(report.Unread) > 0 {
		paragraphs = append(paragraphs, letterUnread(report))
	}
	if len(report.Assumed) > 0 {
		paragraphs = append(paragraphs, "Where the exhibit does not state them, we assumed these values: "+
			term.Printable(strings.Join(report.Assumed, ", "))+". Please confirm them, and state them in the exhibit.")
	}
	if decided := letterDecisions(exhibit.Decisions); decided != "" {
		paragraphs = append(paragraphs, decided)
	}
	if len(requests) > 0 {
		paragraphs = append(paragraphs, "Please send a revised exhibit, or tell us if we have misread anything.")
	}
	return append(paragraphs, "Kind regards,")
}

// letterDecisions tells the applicant which readings are the reviewer's. What was dismissed is only counted.
func letterDecisions(d audit.Decisions) string {
	var lines []string
	if len(d.Corrected) > 0 {
		lines = append(lines, "We corrected our program's reading of the exhibit by hand:")
	}
	for _, c := range d.Corrected {
		lines = append(lines, "- "+term.Printable(joinPresent(": ", c.At.String(), c.Message)))
	}
	if len(d.Dismissed) > 0 {
		lines = append(lines, "We looked into "+term.Count(len(d.Dismissed), "other point")+", on which we need nothing from you.")
	}
	return strings.Join(lines, "\n")
}

func letterOpening(report audit.Report, requests int) string {
	const thanks = "Thank you for your RF exposure exhibit. "
	switch {
	case report.Verdict == audit.Unreadable && strings.Contains(report.Error, "password"):
		return thanks + "The file is locked with a password. Could you please send a copy that opens without one?"
	case report.Verdict == audit.Unreadable && strings.HasPrefix(report.Error, "timed out"):
		return thanks + "We have not yet been able to check it."
	case report.Verdict == audit.Unreadable:
		return thanks + "We could not open the file (" + term.Printable(WithoutFlags(report.Error)) + "). Could you please send it again?"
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

// Requests gives the lines of each request of the letter, errors first.
func (a Audited) Requests() [][]string {
	checks, namer := checksByID(), newRowNamer(a.Report)
	var requests [][]string
	for _, severity := range []audit.Severity{audit.Error, audit.Warning} {
		for _, finding := range a.Report.Findings {
			if finding.Severity == severity {
				requests = append(requests, a.request(finding, checks[finding.Check], namer))
			}
		}
	}
	return requests
}

func (a Audited) request(finding audit.Finding, check audit.Check, namer rowNamer) []string {
	heading := cmp.Or(strings.TrimSuffix(check.Title, "."), finding.Check)
	where := a.placeOf(finding)
	if len(finding.Rows) == 1 {
		where = joinPresent(": ", where, rowName(namer.rows[finding.Rows[0]]))
	}
	if where != "" {
		heading += " (" + where + ")"
	}
	lines := []string{heading, namer.in(WithoutFlags(finding.Message))}
	for _, step := range finding.Steps {
		if !strings.Contains(finding.Message, step) {
			lines = append(lines, "   "+namer.in(step))
		}
	}
	if rows := namer.list(finding.Rows); len(finding.Rows) > 1 && rows != "" {
		lines = append(lines, "Rows: "+rows)
	}
	if clause := citable(finding.Clause); clause != "" {
		lines = append(lines, "Reference: "+clause)
	}
	lines = append(lines, politely(check.Remedy))
	for i := range lines {
		lines[i] = term.Printable(lines[i])
	}
	return slices.Compact(lines)
}

// politely turns a remedy into a request. Its first sentence is an imperative; any other is for the reviewer.
func politely(remedy string) string {
	if remedy == "" {
		return "Please correct this, or explain it."
	}
	request, _, _ := strings.Cut(remedy, ". ")
	return "Please " + strings.ToLower(request[:1]) + strings.TrimSuffix(request[1:], ".") + "."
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
