package render

import (
	"encoding/json"
	"io"
	"slices"
	"strconv"
	"strings"

	"rfaudit/audit"
	"rfaudit/audit/render/term"
	"rfaudit/audit/review"
	"rfaudit/extract/application"
	"rfaudit/extract/filing"
)

// Application is the review of a device, with what else is known of its files. All but the report may be left out.
type Application struct {
	Report review.Report
	// Exhibits add filings and decisions to the report's audits of the same files.
	Exhibits Batch
	// Draw gives the means to picture a file, or nil.
	Draw func(file string) PageDrawer
}

// JSON writes the review as one object, with the version of its schema.
func (a Application) JSON(w io.Writer) error {
	type decided struct {
		audit.Report
		audit.Decisions
	}
	type whole struct {
		review.Report
		Reports []decided `json:"reports"`
	}
	out := whole{a.Report, []decided{}}
	for _, exhibit := range a.exhibits() {
		out.Reports = append(out.Reports, decided{exhibit.Report, exhibit.Decisions})
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(struct {
		Schema      int   `json:"schema"`
		Application whole `json:"application"`
	}{audit.Schema, out})
}

func (a Application) exhibits() Batch {
	batch := batchOf(a.Report.Reports)
	for i := range batch {
		file := batch[i].Report.File
		if n := slices.IndexFunc(a.Exhibits, func(e Audited) bool { return e.Report.File == file }); n >= 0 {
			batch[i].Filing, batch[i].Decisions = a.Exhibits[n].Filing, a.Exhibits[n].Decisions
		}
		batch[i].Draw = a.drawer(file)
	}
	return batch
}

func (a Application) drawer(file string) PageDrawer {
	if a.Draw == nil {
		return nil
	}
	return a.Draw(file)
}

// fileNames gives each document's file its short name.
type fileNames map[string]string

func (a Application) names() fileNames {
	var files []string
	for _, document := range a.Report.Documents {
		files = append(files, document.File)
	}
	names := fileNames{}
	for i, name := range shortNames(files) {
		if names[files[i]] == "" {
			names[files[i]] = name
		}
	}
	return names
}

// place words a place to the page, where the file has pages.
func (n fileNames) place(file string, at filing.Place) string {
	if at.File = ""; at.Page > 0 {
		at = filing.Place{Page: at.Page}
	}
	return joinPresent(", ", n[file], at.String())
}

func (a Application) title() string {
	named := func(name, value string) string {
		if value == "" {
			return ""
		}
		return name + " " + value
	}
	return joinPresent(", ", named("FCC ID", a.Report.FCCID), named("IC", a.Report.IC), named("model", a.Report.Model))
}

// counts says how much was found, in the exhibits and between the documents together.
func (a Application) counts() string {
	all := audit.Report{Unread: slices.Clone(a.Report.Unread)}
	for _, finding := range a.Report.Findings {
		all.Findings = append(all.Findings, audit.Finding{Severity: finding.Severity})
	}
	for _, exhibit := range a.Report.Reports {
		all.Findings, all.Unread = append(all.Findings, exhibit.Findings...), append(all.Unread, exhibit.Unread...)
	}
	return joinPresent(", ", some(len(a.Report.Documents), "document"), some(len(a.Report.Radios), "radio"), countWords(all))
}

// changes says how much the reviewer decided, in the exhibits and between the documents together.
func (a Application) changes() string {
	corrected, dismissed, kinds := 0, len(a.Report.Dismissed), 0
	for _, exhibit := range a.exhibits() {
		corrected, dismissed = corrected+len(exhibit.Decisions.Corrected), dismissed+len(exhibit.Decisions.Dismissed)
	}
	for _, document := range a.Report.Documents {
		if document.KindGiven {
			kinds++
		}
	}
	return joinPresent(", ", some(corrected, "correction"), some(dismissed, "dismissed finding"), some(kinds, "given kind"))
}

func dismissedBetweenWords(d review.Dismissed) string {
	words := string(d.Severity) + " " + d.Check
	if d.Radio != "" {
		words += " (" + d.Radio + ")"
	}
	return words + ": " + reasonWords(d.Reason)
}

const kindGivenWords = "as the reviewer said"

func (a Application) meaning() string {
	switch verdict := a.Report.Verdict; {
	case len(a.Report.Devices) > 0:
		return "the documents are of several devices"
	case verdict == audit.Pass:
		return "nothing to send back"
	case verdict == audit.Review:
		return "the application needs correcting"
	case verdict == audit.Fail:
		return "the application's conclusion does not hold"
	case verdict == audit.Incomplete:
		return "check the unread parts by eye"
	case verdict == audit.NoCalculation:
		return "no exposure calculation was found"
	}
	return "no document could be opened"
}

// applicationChecks holds limit-exceeded too.
func applicationChecks() map[string]audit.Check {
	checks := checksByID()
	for _, check := range review.Checks() {
		checks[check.ID] = check
	}
	return checks
}

// radioColumn is what one kind of document says of each radio.
type radioColumn struct {
	heading string
	cells   func(review.Radio) []review.Cell
}

// radioColumns leaves out those in which nothing stands.
func (a Application) radioColumns() []radioColumn {
	gains := func(kind application.Kind, radio review.Radio) []review.Cell {
		return slices.DeleteFunc(slices.Clone(radio.Gains), func(cell review.Cell) bool { return cell.Kind != kind })
	}
	columns := []radioColumn{
		{"exhibit", func(r review.Radio) []review.Cell { return r.Exhibit }},
		{"test report", func(r review.Radio) []review.Cell { return slices.Concat(r.Measured, gains(application.TestReport, r)) }},
		{"grant", func(r review.Radio) []review.Cell { return r.Granted }},
		{"tune-up", func(r review.Radio) []review.Cell { return r.TuneUp }},
		{"antenna sheet", func(r review.Radio) []review.Cell { return gains(application.Antenna, r) }},
		{"manual", func(r review.Radio) []review.Cell { return gains(application.Manual, r) }},
	}
	return slices.DeleteFunc(columns, func(column radioColumn) bool {
		return column.heading != "exhibit" && !slices.ContainsFunc(a.Report.Radios, func(r review.Radio) bool { return len(column.cells(r)) > 0 })
	})
}

func cellFigure(cell review.Cell) string {
	if cell.Unit == filing.MM && cell.Value >= 100 {
		return term.Number(cell.Value/10, 4) + " cm"
	}
	return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(cell.Value+0, 'f', 2, 64), "0"), ".") + " " + string(cell.Unit)
}

func radioRange(radio review.Radio) string {
	switch radio.LowMHz {
	case 0:
		return ""
	case radio.HighMHz:
		return term.Number(radio.LowMHz, 7) + " MHz"
	}
	return term.Number(radio.LowMHz, 7) + "-" + term.Number(radio.HighMHz, 7) + " MHz"
}

// emptyExhibit words the exhibit's cell of a radio that has no row.
func emptyExhibit(radio review.Radio) string {
	if radio.Evaluated {
		return "exempt, or SAR measured"
	}
	return "no row"
}

// excerptOf marks the figure in its line.
func excerptOf(evidence review.Evidence) audit.Excerpt {
	excerpt := audit.Excerpt{Text: evidence.Line}
	start := evidence.At.Offset
	if start < 0 || start > len(evidence.Line) || !strings.HasPrefix(evidence.Line[start:], evidence.Text) {
		start = strings.Index(evidence.Line, evidence.Text)
	}
	mark := audit.Mark{At: evidence.At}
	if start >= 0 {
		mark.Start, mark.End = start, start+len(evidence.Text)
	}
	excerpt.Marks = []audit.Mark{mark}
	return excerpt
}
