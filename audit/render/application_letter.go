package render

import (
	"fmt"
	"io"
	"strings"

	"rfaudit/audit"
	"rfaudit/audit/render/term"
)

// Letter writes one letter to the applicant: a numbered request for each error and warning, between the documents
// and within the exhibits.
func (a Application) Letter(w io.Writer) error {
	names, requests := a.names(), a.requests()
	gaps := a.letterGaps(names)
	opening := "Thank you for your application. "
	switch {
	case len(a.Report.Devices) > 0:
		opening += "Its documents seem to be of several devices, so we have not compared them. Could you please send each device's documents apart?"
		for _, device := range a.Report.Devices {
			var files []string
			for _, file := range device.Files {
				files = append(files, names[file])
			}
			opening += "\n- " + term.Printable(device.ID+": "+strings.Join(files, ", "))
		}
	case len(requests) == 1:
		opening += "We have reviewed its documents for RF exposure, and ask you to address the following point."
	case len(requests) > 1:
		opening += fmt.Sprintf("We have reviewed its documents for RF exposure, and ask you to address the following %d points.", len(requests))
	case a.Report.Verdict == audit.Pass:
		opening += "We have reviewed its documents for RF exposure, and have no corrections to ask for."
	default:
		opening += "We have not yet been able to check all of it."
	}
	paragraphs := []string{"Subject: " + joinPresent(", ", "RF exposure review", term.Printable(a.title())), "Dear applicant,", opening}
	for i, lines := range requests {
		number := fmt.Sprintf("%d. ", i+1)
		paragraphs = append(paragraphs, number+strings.Join(lines, "\n"+strings.Repeat(" ", len(number))))
	}
	if len(gaps) > 0 {
		paragraphs = append(paragraphs, "We could not check these parts. Please send them again, complete and with their figures as text:\n"+strings.Join(gaps, "\n"))
	}
	for _, exhibit := range a.exhibits() {
		if assumed := exhibit.Report.Assumed; len(assumed) > 0 {
			paragraphs = append(paragraphs, term.Printable("Where "+names[exhibit.Report.File]+" does not state them, we assumed these values: "+strings.Join(assumed, ", ")+". Please confirm them."))
		}
		if decided := letterDecisions(exhibit.Decisions); decided != "" {
			paragraphs = append(paragraphs, decided)
		}
	}
	if n := len(a.Report.Dismissed); n > 0 {
		paragraphs = append(paragraphs, "We looked into "+term.Count(n, "other point")+" between the documents, on which we need nothing from you.")
	}
	if len(requests) > 0 {
		paragraphs = append(paragraphs, "Please send the revised documents, or tell us if we have misread anything.")
	}
	_, err := io.WriteString(w, strings.Join(append(paragraphs, "Kind regards,"), "\n\n")+"\n")
	return err
}

func (a Application) requests() [][]string {
	checks, names := applicationChecks(), a.names()
	var requests [][]string
	for _, finding := range a.Report.Findings {
		if finding.Severity == audit.Note {
			continue
		}
		check := checks[finding.Check]
		lines := []string{joinPresent(": ", strings.TrimSuffix(check.Title, "."), finding.Radio), finding.Message, "Reference: " + finding.Clause, politely(check.Remedy)}
		for i := range lines {
			lines[i] = term.Printable(lines[i])
		}
		requests = append(requests, lines)
	}
	for _, exhibit := range a.exhibits() {
		for _, lines := range exhibit.Requests() {
			lines[0] = term.Printable(names[exhibit.Report.File]) + ": " + lines[0]
			requests = append(requests, lines)
		}
	}
	return requests
}

func (a Application) letterGaps(names fileNames) []string {
	var gaps []string
	for _, part := range a.Report.Unread {
		if len(a.Report.Devices) > 0 {
			break
		}
		// What follows the cause is advice to the reviewer.
		cause, _, _ := strings.Cut(WithoutFlags(part.Reason), "; ")
		gaps = append(gaps, "- "+term.Printable(joinPresent(": ", names.place(part.At.File, part.At), cause)))
	}
	for _, exhibit := range a.Report.Reports {
		for _, part := range exhibit.Unread {
			gaps = append(gaps, "- "+placeIn(names[exhibit.File], part.At))
		}
	}
	return gaps
}
