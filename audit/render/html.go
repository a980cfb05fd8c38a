package render

import (
	"embed"
	"html/template"
	"io"
	"strconv"
	"strings"
	"sync"

	"rfaudit/audit"
	"rfaudit/audit/render/term"
)

// Exhibit is a report with the means to picture its file. Without Draw, findings show the source lines.
type Exhibit struct {
	Report audit.Report
	Draw   PageDrawer
}

// HTML writes the reports as one page that needs no other file and no network.
// Its foot names the version of the program.
func HTML(w io.Writer, exhibits []Exhibit, version string) error {
	batch := make(Batch, len(exhibits))
	for i, exhibit := range exhibits {
		batch[i] = Audited{Report: exhibit.Report, Draw: exhibit.Draw}
	}
	return batch.HTML(w, version)
}

// HTML is the function of that name, with the reviewer's decisions under each verdict.
func (b Batch) HTML(w io.Writer, version string) error {
	files := make([]string, len(b))
	for i, exhibit := range b {
		files[i] = exhibit.Report.File
	}
	page := htmlPage{Title: term.Count(len(b), "exhibit"), Version: version}
	for i, name := range shortNames(files) {
		page.Reports = append(page.Reports, newHTMLReport("file"+strconv.Itoa(i+1), name, b[i]))
	}
	if len(b) == 1 {
		page.Title = page.Reports[0].Name
	}
	return htmlTemplates().ExecuteTemplate(w, "report.html", page)
}

// Stylesheet is the style of the HTML reports, for a page that shows them.
func Stylesheet() string { return stylesheet }

//go:embed html/style.css
var stylesheet string

//go:embed html/*.html
var htmlSources embed.FS

var htmlTemplates = sync.OnceValue(func() *template.Template {
	// Findings are worded in ASCII for the terminal's sake. An x that is given a value is the exponent of Pth.
	signs := strings.NewReplacer("sqrt(", "√(", " x = ", " x = ", " x is ", " x is ", " x ", " × ", " <= ", "\u00a0≤\u00a0", " >= ", "\u00a0≥\u00a0",
		"4 pi ", "4π ", "^2", "²", "/cm2", "/cm²", "W/m2", "W/m²")
	return template.Must(template.New("").Funcs(template.FuncMap{
		"stylesheet": func() template.CSS { return template.CSS(stylesheet) },
		"verdict":    verdictName,
		"text":       term.Printable,
		"maths":      func(words string) string { return signs.Replace(term.Printable(words)) },
		"count":      term.Count,
		"corrected":  correctedWords,
		"dismissed":  dismissedWords,
	}).ParseFS(htmlSources, "html/*.html"))
})

type htmlPage struct {
	Title, Version string
	Reports        []htmlReport
}

type htmlReport struct {
	// Anchor starts every ID in the report, since a page may hold several.
	Anchor, Name string
	audit.Report
	audit.Decisions
	Meaning, Counts, Decided string
	// Nearest is the row or the sum that takes the largest share of its limit.
	Nearest               *htmlRow
	FindingCards, Unreads []*htmlCard
	Tables                []htmlTable
	SumRows               []htmlRow
}

func newHTMLReport(anchor, name string, exhibit Audited) htmlReport {
	report := exhibit.Report
	view := htmlReport{Anchor: anchor, Name: name, Report: report, Meaning: verdictMeaning(report), Counts: countWords(report)}
	view.Decisions, view.Decided = exhibit.Decisions, decisionWords(exhibit.Decisions)
	view.Error = WithoutFlags(report.Error)
	view.FindingCards = findingCards(anchor+"-finding", report.Findings, func(ids []string) []htmlLink {
		return rowLinks(anchor, ids)
	})
	for i, card := range view.FindingCards {
		card.rowPlaces, card.Place = groupPlaces(report.Findings[i], report.Rows), exhibit.placeOf(report.Findings[i])
	}
	view.Unreads = unreadCards(anchor+"-unread", report.Unread)
	illustrate(exhibit.Draw, view.FindingCards, view.Unreads)
	view.addRows(exhibit.shownRows())
	return view
}

func verdictName(verdict audit.Verdict) string {
	return capitalised(strings.ReplaceAll(string(verdict), "-", " "))
}

// capitalised is for our own words, which start with an ASCII letter.
func capitalised(words string) string {
	if words == "" {
		return ""
	}
	return strings.ToUpper(words[:1]) + words[1:]
}

func verdictMeaning(report audit.Report) string {
	switch report.Verdict {
	case audit.Pass:
		return "Every calculation was read and recomputed. There is nothing to send back."
	case audit.Review:
		return "The filing needs correcting, though no fault found overturns its conclusion."
	case audit.Fail:
		return "The filing's conclusion does not hold."
	case audit.Incomplete:
		return "Part of the filing could not be read. Check that part by eye."
	case audit.NoCalculation:
		return "No exposure calculation was found in this file, so nothing was checked."
	default:
		return "Nothing was checked: " + strings.TrimSuffix(WithoutFlags(report.Error), ".") + "."
	}
}
