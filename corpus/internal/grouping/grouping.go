// Package grouping tells which documents of an archive belong to one device: by FCC ID, IC number and folder.
// It takes them in the order of their paths, and holds no more than a few folders' worth.
package grouping

import (
	"cmp"
	"strings"
)

// Document is one file.
type Document struct {
	ID int64
	// Content is the same for identical files.
	Path, Content string
	FCCID, IC     string
	Exhibit       bool
	// Evidence is a test report, a SAR report or a grant.
	Evidence bool
}

// Grouper gives documents the key of their device: an FCC ID without its hyphens, or else an IC number, or else an exhibit's content.
type Grouper struct {
	// Assign is called once for each document that belongs to a device.
	Assign func(id int64, key string)
	// Link tells that the IC number or content from was seen with the better key to. If it is linked to no other, they are one device.
	Link func(from, to string)

	// open has the folders that lead to the last document, outermost first.
	open []*folder
}

// largestApplication is the most documents that a folder may hold and still be taken for one device's.
const largestApplication = 300

type folder struct {
	// path ends in a separator.
	path string
	own  []Document
	// parts are the subfolders that may yet turn out to be parts of one application.
	parts [][]Document
	size  int
	// mixed folders hold several devices; crowded ones do so in their own files.
	mixed, crowded bool
}

// Add takes the next document.
func (g *Grouper) Add(d Document) {
	d.FCCID = strings.ReplaceAll(d.FCCID, "-", "")
	for len(g.open) > 0 && !strings.HasPrefix(d.Path, g.innermost().path) {
		g.closeFolder()
	}
	start := 0
	if len(g.open) > 0 {
		start = len(g.innermost().path)
	}
	for i := start; i < len(d.Path); i++ {
		if d.Path[i] == '/' || d.Path[i] == '\\' {
			g.open = append(g.open, &folder{path: d.Path[:i+1]})
		}
	}
	if len(g.open) == 0 {
		g.open = append(g.open, &folder{})
	}
	f := g.innermost()
	f.own, f.size = append(f.own, d), f.size+1
	if f.crowded = f.crowded || len(f.own) > largestApplication; f.crowded {
		g.oneByOne(f.own)
		f.own = f.own[:0]
	}
	if f.size > largestApplication {
		g.mix(f)
	}
}

// Close assigns the documents that are left.
func (g *Grouper) Close() {
	for len(g.open) > 0 {
		g.closeFolder()
	}
}

func (g *Grouper) innermost() *folder { return g.open[len(g.open)-1] }

func (g *Grouper) closeFolder() {
	f := g.innermost()
	g.open = g.open[:len(g.open)-1]
	all := f.own
	for _, part := range f.parts {
		all = append(all[:len(all):len(all)], part...)
	}
	whole := !f.mixed && f.isOneDevice(all)
	if !whole {
		g.mix(f)
		g.settle(f.own)
	}
	if len(g.open) == 0 {
		if whole {
			g.settle(all)
		}
		return
	}
	parent := g.innermost()
	if whole {
		parent.parts, parent.size = append(parent.parts, all), parent.size+len(all)
	}
	if !whole || parent.mixed || parent.size > largestApplication {
		g.mix(parent)
	}
}

// isOneDevice lets subfolders such as "Test reports" and "Manual" make up one application.
// Beside one that is an application by itself, the others must not name or evaluate anything else.
func (f *folder) isOneDevice(all []Document) bool {
	whole := censusOf(all)
	if !whole.isApplication() {
		return false
	}
	for _, part := range f.parts {
		if own := censusOf(part); own.exhibits > 0 && own.evidence > 0 && len(part) < len(all) {
			return len(whole.ids) <= 1 && len(whole.ics) <= 1 && whole.unnamedExhibits == own.unnamedExhibits &&
				(own.key() != own.firstExhibit || whole.exhibits == own.exhibits && whole.evidence == own.evidence)
		}
	}
	return true
}

// mix settles each subfolder by itself.
func (g *Grouper) mix(f *folder) {
	for _, part := range f.parts {
		g.settle(part)
	}
	f.mixed, f.parts = true, nil
}

func (g *Grouper) settle(documents []Document) {
	c := censusOf(documents)
	key := c.key()
	if !c.isApplication() || key == "" {
		g.oneByOne(documents)
		return
	}
	for _, d := range documents {
		g.Assign(d.ID, key)
		// A module's report lies in its host's folder, but the module is not the host.
		if d.FCCID == key || d.FCCID == "" && (d.Exhibit || len(c.ics) == 1) {
			g.link(d, key)
		} else if d.Exhibit {
			// A mistyped number may be another device's, so only the exhibit's copies follow it.
			g.Link(d.Content, key)
		}
	}
}

func (g *Grouper) oneByOne(documents []Document) {
	for _, d := range documents {
		if key := d.key(); key != "" {
			g.Assign(d.ID, key)
			g.link(d, key)
		}
	}
}

func (g *Grouper) link(d Document, key string) {
	if from := cmp.Or(d.IC, d.key()); from != "" && from != key {
		g.Link(from, key)
	}
}

func (d Document) key() string {
	if d.Exhibit {
		return cmp.Or(d.FCCID, d.IC, d.Content)
	}
	return cmp.Or(d.FCCID, d.IC)
}
