package dashboard

import (
	"cmp"
	"html/template"
	"maps"
	"slices"

	"rfaudit/audit"
	"rfaudit/audit/review"
	"rfaudit/rules"
)

// rate is a count with its denominator.
type rate struct{ Count, Of int }

// Width is the share in percent.
func (r rate) Width() float64 { return 100 * float64(r.Count) / float64(max(r.Of, 1)) }

// segment is a part of a bar. Its link lists just what it counts.
type segment struct {
	Name, Class string
	Rate        rate
	Link        template.URL
}

// bar is one line of a bar chart.
type bar struct {
	segment
	Title    string
	Segments []segment
}

// scope is a group, with the address that lists its exhibits.
type scope struct {
	Group
	Link template.URL
}

// All is the whole archive.
func (p *Page) All() scope { return scope{p.Group, link("")} }

// VerdictSegments are the parts of a stacked bar.
func (s scope) VerdictSegments() []segment {
	var segments []segment
	for _, verdict := range []audit.Verdict{audit.Fail, audit.Review, audit.Incomplete, audit.Pass, audit.NoCalculation} {
		name := string(verdict)
		segments = append(segments, segment{name, name, rate{s.Verdicts[name], s.Exhibits}, link(s.Link, "verdict", name)})
	}
	return segments
}

// CheckBars has the commonest check first. One check may be a fault in one exhibit and a note in another.
func (s scope) CheckBars() []bar {
	bars := barsOf(s.Checks, s.Exhibits, s.Link, "check")
	checks := audit.Checks()
	for i, b := range bars {
		var class string
		bars[i].Title, class = describe(checks, b.Name)
		faults := s.Faults[b.Name]
		bars[i].Segments = []segment{
			{b.Name + " as a fault", class, rate{faults, s.Exhibits}, link(s.Link, "fault", b.Name)},
			{b.Name + " as a note", string(audit.Note), rate{b.Rate.Count - faults, s.Exhibits}, link(s.Link, "note", b.Name)},
		}
	}
	return bars
}

// DeviceFaultBars are the warnings and errors between documents, as shares of the devices.
func (p *Page) DeviceFaultBars() []bar {
	bars := barsOf(p.DeviceFaults, p.Devices, "#once=1", "deviceFault")
	checks := slices.Concat(review.Checks(), audit.Checks())
	for i, b := range bars {
		bars[i].Title, bars[i].Segments[0].Class = describe(checks, b.Name)
	}
	return bars
}

// describe gives a check's title, and the class of a bar of its faults.
func describe(checks []audit.Check, id string) (title, class string) {
	i := slices.IndexFunc(checks, func(c audit.Check) bool { return c.ID == id })
	switch {
	case i < 0:
		return "", string(audit.Warning)
	case checks[i].Severity == audit.Error:
		return checks[i].Title, string(audit.Error)
	}
	return checks[i].Title, string(audit.Warning)
}

// CommonFault is the commonest warning or error, if there is one.
func (s scope) CommonFault() []bar {
	faults := barsOf(s.Faults, s.Exhibits, s.Link, "fault")
	return faults[:min(len(faults), 1)]
}

// MethodBars has the commonest method first.
func (s scope) MethodBars() []bar {
	bars := barsOf(s.Methods, s.Exhibits, s.Link, "method")
	for _, method := range rules.Methods() {
		if i := slices.IndexFunc(bars, func(b bar) bool { return b.Name == string(method.Method) }); i >= 0 {
			bars[i].Title = method.Title
		}
	}
	return bars
}

// KindBars are shares of all files.
func (p *Page) KindBars() []bar { return barsOf(p.Kinds, p.Files, "#", "kind") }

func barsOf(counts map[string]int, of int, base template.URL, filter string) []bar {
	var bars []bar
	for _, name := range slices.Sorted(maps.Keys(counts)) {
		whole := segment{Name: name, Rate: rate{counts[name], of}, Link: link(base, filter, name)}
		bars = append(bars, bar{segment: whole, Segments: []segment{whole}})
	}
	slices.SortStableFunc(bars, func(a, b bar) int { return cmp.Compare(b.Rate.Count, a.Rate.Count) })
	return bars
}

// breakdown is a table of the groups that have an exhibit. Named counts those that have a name too.
type breakdown struct {
	Heading string
	Groups  []scope
	Named   int
}

// ByLab has every lab, the one with most exhibits first.
func (p *Page) ByLab() breakdown { return breakdownOf("Lab", "lab", p.Labs) }

// ByYear has every year.
func (p *Page) ByYear() breakdown { return breakdownOf("Year", "year", p.Years) }

func breakdownOf(heading, filter string, groups []Group) breakdown {
	table := breakdown{Heading: heading}
	for _, group := range groups {
		if group.Exhibits == 0 {
			continue
		}
		if group.Name != "" {
			table.Named++
		}
		// An empty value is no filter, so the script takes "-" for what was not found.
		table.Groups = append(table.Groups, scope{group, link("", filter, cmp.Or(group.Name, "-"))})
	}
	return table
}
