package pictures

import (
	"fmt"
	"strings"
	"testing"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/format/compose"
)

// documentOf takes a line for each block: "[400x90]" is a picture of that size, and "\f" starts a page.
func documentOf(text string) *doc.Document {
	document := &doc.Document{}
	for i, page := range strings.Split(text, "\f") {
		at := filing.Place{Page: i + 1}
		for line := range strings.Lines(page) {
			p := &doc.Picture{At: at}
			if _, err := fmt.Sscanf(line, "[%gx%g]", &p.Width, &p.Height); err == nil {
				p.PageShare = p.Width * p.Height / (595 * 842)
				document.Blocks = append(document.Blocks, doc.Block{Picture: p})
			} else {
				document.Blocks = append(document.Blocks, doc.Block{Line: &doc.Line{Words: compose.Words(line), At: at}})
			}
		}
	}
	return document
}

func TestWhichPicturesCount(t *testing.T) {
	prose := strings.Repeat("The sample was placed on a turntable and tested as it was received.\n", 5)
	exhibit := "RF Exposure Evaluation\n" + prose + "2.00 mW / 5 mm x 1.55 = 0.62\n"
	report := strings.Repeat(prose+"\f", 20)
	for _, c := range []struct {
		name, text string
		hasRows    bool
		want       int
	}{
		{"scans", "[595x842]\f[595x842]", false, 2},
		{"a picture alone", "[400x100]", false, 1},
		{"photographs", "External Photographs\n[400x270]\nPhoto 1: front\f[595x842]", false, 0},
		{"label", "Label and its location\n[340x255]", false, 0},
		{"letter", prose + "[300x80]\nSincerely,\n[120x25]", false, 0},
		{"certificate", "Certificate\n" + prose + "It meets the exposure limits of RSS-102.\n[400x100]", false, 0},
		{"manual", "User manual\n" + prose + "RF exposure statement\n[400x200]\f[595x842]", false, 0},
		{"second table", exhibit + "[400x100]", true, 1},
		{"scanned page of an exhibit", exhibit + "\f[595x842]", true, 1},
		{"signature", exhibit + "Approved by\n[140x30]", true, 0},
		{"photograph in an exhibit", exhibit + "Test setup photo\n[400x300]", true, 0},
		{"quoted formula", exhibit + "The formula is as follows:\n[300x60]", true, 0},
		{"results by the formula", exhibit + "By the formula, the results are:\n[400x100]", true, 1},
		{"after a verdict on the limit", exhibit + "The device meets the limit.\n[400x100]", true, 1},
		{"nothing but a quoted picture", "RF Exposure Evaluation\n" + prose + "Limits\n[400x300]", false, 1},
		{"cover", "RF Exposure Evaluation\n[300x200]\f" + exhibit + "\f" + prose, false, 0},
		{"deep in a report", report + "RF exposure\n[500x70]\f[500x300]\f[500x300]\f" + report + "[500x300]", false, 3},
		{"the next part of a report", report + "7 RF exposure\n" + prose + "8 Band edge\n[500x300]", false, 0},
	} {
		document, rowPages := documentOf(c.text), map[int]bool{}
		if c.hasRows {
			rowPages[1] = true
		}
		if unread, read := Unread(document, rowPages), WorthOCR(document); len(unread) != c.want || len(read) != c.want {
			t.Errorf("%s: %d pictures are unread and %d worth OCR, want %d", c.name, len(unread), len(read), c.want)
		}
	}
}
