package render

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"rfaudit/audit"
	"rfaudit/audit/review"
)

// HTML writes the review as one page that needs no other file and no network. A finding shows its documents' pages
// side by side, and each figure of the table leads to a picture of its place.
func (a Application) HTML(w io.Writer, version string) error {
	page := &htmlApplication{
		Title: cmp.Or(a.title(), "Application"), Version: version, Report: a.Report, Meaning: capitalised(a.meaning()), Counts: a.counts(),
		Changes: a.changes(), names: a.names(), views: map[string][]*htmlCard{},
	}
	page.addFindings()
	for _, dismissed := range a.Report.Dismissed {
		page.Dismissed = append(page.Dismissed, htmlDismissed{dismissedBetweenWords(dismissed), dismissed.Message})
	}
	page.addTable(a.radioColumns())
	for _, document := range a.Report.Documents {
		illustrate(a.drawer(document.File), page.views[document.File])
		page.Files = append(page.Files, htmlFile{document, page.names[document.File]})
	}
	for i, part := range a.Report.Unread {
		page.Unreads = append(page.Unreads, &htmlCard{Kind: "unread", Anchor: "unread" + strconv.Itoa(i+1), Title: "Check this by eye", Message: WithoutFlags(part.Reason), Place: page.names.place(part.At.File, part.At)})
	}
	for i, exhibit := range a.exhibits() {
		page.Exhibits = append(page.Exhibits, newHTMLReport("file"+strconv.Itoa(i+1), page.names[exhibit.Report.File], exhibit))
	}
	return htmlTemplates().ExecuteTemplate(w, "application.html", page)
}

type htmlApplication struct {
	Title, Version, Meaning, Counts, Changes string
	Report                                   review.Report
	Files                                    []htmlFile
	Headings                                 []string
	Radios                                   []htmlRadio
	Separations                              []htmlFigure
	Findings                                 []htmlCrossFinding
	Dismissed                                []htmlDismissed
	Unreads                                  []*htmlCard
	Sources                                  []*htmlCard
	Exhibits                                 []htmlReport

	names fileNames
	// views are the places to picture, by file.
	views map[string][]*htmlCard
}

type htmlFile struct {
	review.Listing
	Name string
}

type htmlDismissed struct{ Decision, Message string }

type htmlRadio struct {
	Name, Range, Modes string
	// Missing words the exhibit's cell when that has no figure, and Findings are those about the lack.
	Missing  string
	Findings []htmlLink
	Columns  [][]htmlFigure
}

type htmlFigure struct {
	Figure, Quantity, Place, Anchor string
	Findings                        []htmlLink
}

type htmlCrossFinding struct {
	review.Finding
	Number      int
	Title, Mend string
	Views       []*htmlCard
}

// view is a card that only shows a place.
func (p *htmlApplication) view(evidence review.Evidence) *htmlCard {
	card := &htmlCard{Place: p.names.place(evidence.File, evidence.At), at: evidence.At}
	if evidence.Line != "" {
		card.excerpts = []audit.Excerpt{excerptOf(evidence)}
	}
	p.views[evidence.File] = append(p.views[evidence.File], card)
	return card
}

func (p *htmlApplication) addFindings() {
	const mostViews = 4
	checks := applicationChecks()
	for i, finding := range p.Report.Findings {
		check := checks[finding.Check]
		card := htmlCrossFinding{Finding: finding, Number: i + 1, Title: strings.TrimSuffix(check.Title, ".")}
		if finding.Severity != audit.Note {
			card.Mend = WithoutFlags(check.Remedy)
		}
		for _, evidence := range finding.Evidence[:min(len(finding.Evidence), mostViews)] {
			card.Views = append(card.Views, p.view(evidence))
		}
		p.Findings = append(p.Findings, card)
	}
}

func (p *htmlApplication) findingLink(number int) htmlLink {
	return htmlLink{Text: strconv.Itoa(number), Anchor: "finding" + strconv.Itoa(number), Kind: string(p.Report.Findings[number-1].Severity)}
}

func (p *htmlApplication) figure(of string, cell review.Cell) htmlFigure {
	figure := htmlFigure{Figure: cellFigure(cell), Quantity: cell.Quantity, Place: p.names.place(cell.File, cell.At)}
	for _, number := range cell.Findings {
		figure.Findings = append(figure.Findings, p.findingLink(number))
	}
	i := slices.IndexFunc(p.Sources, func(card *htmlCard) bool { return card.at == cell.At && card.Place == figure.Place })
	if i < 0 {
		printed, _, _ := strings.Cut(figure.Figure, " ")
		card := p.view(review.Evidence{File: cell.File, At: cell.At, Line: cell.Line, Text: printed})
		card.Anchor, card.Title = "figure"+strconv.Itoa(len(p.Sources)+1), of+": "+figure.Figure+" "+cell.Quantity
		i, p.Sources = len(p.Sources), append(p.Sources, card)
	}
	figure.Anchor = p.Sources[i].Anchor
	return figure
}

func (p *htmlApplication) addTable(columns []radioColumn) {
	for _, column := range columns {
		p.Headings = append(p.Headings, capitalised(column.heading))
	}
	for _, radio := range p.Report.Radios {
		line := htmlRadio{Name: radio.Name, Range: radioRange(radio), Modes: strings.Join(radio.Modes, ", ")}
		if len(radio.Exhibit) == 0 {
			line.Missing = emptyExhibit(radio)
		}
		for i, finding := range p.Report.Findings {
			if finding.Radio == radio.Name && finding.Check == "radio-not-evaluated" {
				line.Findings = append(line.Findings, p.findingLink(i+1))
			}
		}
		for _, column := range columns {
			var figures []htmlFigure
			for _, cell := range column.cells(radio) {
				figures = append(figures, p.figure(radio.Name, cell))
			}
			line.Columns = append(line.Columns, figures)
		}
		p.Radios = append(p.Radios, line)
	}
	for _, cell := range p.Report.Separations {
		p.Separations = append(p.Separations, p.figure("Separation", cell))
	}
}
