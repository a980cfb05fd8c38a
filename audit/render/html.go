package render

import (
	"embed"
	"html/template"
	"image"
	"io"
	"strconv"
	"strings"
	"sync"

	"rfaudit/audit"
	"rfaudit/audit/render/term"
)

// PageDrawer draws a page, counted from 1, of the file that a report is about, at dpi pixels an inch.
type PageDrawer func(page int, dpi float64) (image.Image, error)

// Exhibit is a report with the means to picture its file. Without Draw, findings show the source lines.
type Exhibit struct {
	Report audit.Report
	Draw   PageDrawer
}

// HTML writes the reports as one page that needs no other file and no network.
// Its foot names the version of the program.
func HTML(w io.Writer, exhibits []Exhibit, version string) error {
	files := make([]string, len(exhibits))
	for i, exhibit := range exhibits {
		files[i] = exhibit.Report.File
	}
	page := htmlPage{Title: term.Count(len(exhibits), "exhibit"), Version: version}
	for i, name := range shortNames(files) {
		page.Reports = append(page.Reports, newHTMLReport("file"+strconv.Itoa(i+1), name, exhibits[i]))
	}
	if len(exhibits) == 1 {
		page.Title = page.Reports[0].Name
	}
	return htmlTemplates().ExecuteTemplate(w, "report.html", page)
}

//go:embed html/style.css
var stylesheet string

//go:embed html/*.html
var htmlSources embed.FS

var htmlTemplates = sync.OnceValue(func() *template.Template {
	// Findings are worded in ASCII for the terminal's sake.
	signs := strings.NewReplacer("sqrt(", "√(", " x ", " × ", " <= ", "\u00a0≤\u00a0", " >= ", "\u00a0≥\u00a0",
		"4 pi ", "4π ", "^2", "²", "/cm2", "/cm²", "W/m2", "W/m²")
	return template.Must(template.New("").Funcs(template.FuncMap{
		"stylesheet": func() template.CSS { return template.CSS(stylesheet) },
		"verdict":    verdictName,
		"text":       term.Printable,
		"maths":      func(words string) string { return signs.Replace(term.Printable(words)) },
		"count":      term.Count,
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
	Meaning, Counts string
	// Nearest is the row that takes the largest share of its limit.
	Nearest               *htmlRow
	FindingCards, Unreads []*htmlCard
	Tables                []htmlTable
	SumRows               []htmlRow
}

func newHTMLReport(anchor, name string, exhibit Exhibit) htmlReport {
	report := exhibit.Report
	view := htmlReport{Anchor: anchor, Name: name, Report: report, Meaning: verdictMeaning(report), Counts: countWords(report)}
	view.FindingCards = findingCards(anchor+"-finding", report.Findings, func(ids []string) []htmlLink {
		return rowLinks(anchor, ids)
	})
	for i, card := range view.FindingCards {
		card.rowPlaces = groupPlaces(report.Findings[i], report.Rows)
	}
	view.Unreads = unreadCards(anchor+"-unread", report.Unread)
	illustrate(exhibit.Draw, view.FindingCards, view.Unreads)
	view.addRows()
	return view
}

// shortNames leaves out the reviewer's folders, which are nobody else's business, unless they tell two files apart.
func shortNames(files []string) []string {
	uses := map[string]int{}
	for _, file := range files {
		uses[baseName(file)]++
	}
	names := make([]string, len(files))
	for i, file := range files {
		if names[i] = file; uses[baseName(file)] == 1 && baseName(file) != "" {
			names[i] = baseName(file)
		}
	}
	return names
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
		return "Nothing was checked: " + strings.TrimSuffix(report.Error, ".") + "."
	}
}
