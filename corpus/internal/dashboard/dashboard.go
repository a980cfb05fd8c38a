// Package dashboard lays out the figures of an archive as one HTML page.
package dashboard

import (
	"cmp"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"html/template"
	"io"
	"net/url"
	"slices"

	"rfaudit/audit/render/term"
)

// How much of each ranking the page draws. Its list has everything.
const (
	ClosestShown = 15
	CausesShown  = 8
)

// Page is what the dashboard shows.
type Page struct {
	Group
	// Folder holds all the files; the paths below start from it.
	Folder                                           string
	Distinct, PassedOverCount, Unclassified, Devices int
	DeviceVerdicts, DeviceFaults                     map[string]int
	Unfinished                                       bool
	Ratios                                           Histogram
	Closest                                          []Device
	Labs, Years                                      []Group
	Unopened, Unread, PassedOver                     []Cause
	List                                             List
	Findings, DeviceFindings                         Shelf
}

// Group counts the archive, a lab or a year. Kinds count files, and the other maps exhibits.
type Group struct {
	Name                                      string
	Files, Exhibits, InferredLabs, Unreadable int
	Verdicts, Checks, Faults, Methods, Kinds  map[string]int
}

// Device is one of those closest to a limit.
type Device struct {
	Name, Verdict, Lab, Date string
	Ratio                    *float64
	Faults                   []string
	Documents                int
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
	//go:embed dashboard.js
	script string
)

// Write writes the page.
func Write(w io.Writer, page *Page) error {
	layout, err := template.New("dashboard").Funcs(template.FuncMap{
		"style":   func() template.CSS { return template.CSS(style) },
		"script":  func() template.JS { return template.JS(script) },
		"digest":  scriptDigest,
		"link":    link,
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

// scriptDigest lets the page's policy allow its own script and no other.
func scriptDigest() string {
	digest := sha256.Sum256([]byte(script))
	return base64.StdEncoding.EncodeToString(digest[:])
}

// link adds filters, as names and values, to an address of the list. An address of "" shows all exhibits.
func link(base template.URL, filters ...string) template.URL {
	base = cmp.Or(base, "#kind=exhibits")
	for pair := range slices.Chunk(filters, 2) {
		base += template.URL("&" + pair[0] + "=" + url.QueryEscape(pair[1]))
	}
	return base
}
