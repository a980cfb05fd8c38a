// Package dashboard lays out the figures of an archive as one HTML page.
package dashboard

import (
	"cmp"
	_ "embed"
	"html/template"
	"io"
	"maps"
	"slices"

	"rfaudit/audit"
	"rfaudit/audit/render/term"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// How much of each long list the page holds.
const (
	WorstShown  = 20
	CausesShown = 8
	labsShown   = 15
)

// Page is what the dashboard shows.
type Page struct {
	Group
	// Folder holds all the files; the paths below start from it.
	Folder                         string
	Distinct, PassedOverCount      int
	Unfinished                     bool
	Ratios                         Histogram
	Worst                          []Filing
	Labs, Years                    []Group
	Unreadable, Unread, PassedOver []Cause
}

// Group counts the files of the archive, of a lab or of a year.
type Group struct {
	Name                              string
	Files, Exhibits                   int
	Verdicts, Checks, Faults, Methods map[string]int
}

// Filing is one of the worst, with the message of its gravest finding.
type Filing struct {
	Path     string
	Verdict  audit.Verdict
	Ratio    *float64
	Checks   []string
	Message  string
	Identity filing.Identity
}

// Cause is a reason why something was not read, and the path of one such thing.
type Cause struct {
	Text    string
	Count   int
	Example string
}

var (
	//go:embed dashboard.html
	markup string
	//go:embed dashboard.css
	style string
)

// Write writes the page.
func Write(w io.Writer, page Page) error {
	layout, err := template.New("dashboard").Funcs(template.FuncMap{
		"style":   func() template.CSS { return template.CSS(style) },
		"number":  term.Thousands,
		"percent": term.Percent,
		"rate":    func(count, of int) rate { return rate{count, of} },
		"ofLimit": term.OfLimit,
	}).Parse(markup)
	if err != nil {
		return err
	}
	return layout.Execute(w, page)
}

// rate is a count with its denominator.
type rate struct{ Count, Of int }

// Width is the share in percent.
func (r rate) Width() float64 { return 100 * float64(r.Count) / float64(max(r.Of, 1)) }

// bar is one line of a bar chart.
type bar struct {
	Name, Title, Class string
	Rate               rate
}

// ExhibitVerdicts are the parts of a stacked bar.
func (g Group) ExhibitVerdicts() []bar {
	return g.verdicts(g.Exhibits, audit.Fail, audit.Review, audit.Incomplete, audit.Pass)
}

// AllVerdicts are shares of all files.
func (g Group) AllVerdicts() []bar {
	return g.verdicts(g.Files, audit.Fail, audit.Review, audit.Incomplete, audit.Pass, audit.NoCalculation, audit.Unreadable)
}

func (g Group) verdicts(of int, verdicts ...audit.Verdict) []bar {
	var bars []bar
	for _, verdict := range verdicts {
		bars = append(bars, bar{Name: string(verdict), Class: string(verdict), Rate: rate{g.Verdicts[string(verdict)], of}})
	}
	return bars
}

// CheckBars has the commonest check first.
func (g Group) CheckBars() []bar {
	bars := g.bars(g.Checks)
	for _, check := range audit.Checks() {
		if i := slices.IndexFunc(bars, func(b bar) bool { return b.Name == check.ID }); i >= 0 {
			bars[i].Title, bars[i].Class = check.Title, string(check.Severity)
		}
	}
	return bars
}

// CommonFault is the commonest warning or error, if there is one.
func (g Group) CommonFault() []bar {
	faults := g.bars(g.Faults)
	return faults[:min(len(faults), 1)]
}

// MethodBars has the commonest method first.
func (g Group) MethodBars() []bar {
	bars := g.bars(g.Methods)
	for _, method := range rules.Methods() {
		if i := slices.IndexFunc(bars, func(b bar) bool { return b.Name == string(method.Method) }); i >= 0 {
			bars[i].Title = method.Title
		}
	}
	return bars
}

func (g Group) bars(counts map[string]int) []bar {
	var bars []bar
	for _, name := range slices.Sorted(maps.Keys(counts)) {
		bars = append(bars, bar{Name: name, Rate: rate{counts[name], g.Exhibits}})
	}
	slices.SortStableFunc(bars, func(a, b bar) int { return cmp.Compare(b.Rate.Count, a.Rate.Count) })
	return bars
}

// breakdown is a table of groups. Named counts those that have a name and an exhibit, shown or not.
type breakdown struct {
	Heading string
	Groups  []Group
	Named   int
	Cut     bool
}

// ByLab has the labs with most exhibits.
func (p Page) ByLab() breakdown { return breakdownOf("Lab", p.Labs, labsShown) }

// ByYear has every year.
func (p Page) ByYear() breakdown { return breakdownOf("Year", p.Years, len(p.Years)) }

func breakdownOf(heading string, groups []Group, most int) breakdown {
	table := breakdown{Heading: heading}
	for _, group := range groups {
		if group.Exhibits == 0 {
			continue
		}
		if group.Name != "" {
			table.Named++
		}
		if group.Name == "" || table.Named <= most {
			table.Groups = append(table.Groups, group)
		}
	}
	table.Cut = table.Named > most
	return table
}
