package statements

import (
	"strconv"
	"strings"

	"rfaudit/extract/filing"
)

// document is a regulation, the ways in which filings write it, and where its edition stands.
type document struct {
	name      string
	spellings []string
	// The edition is so many digits after the marker, which comes within reach of the name.
	marker        string
	digits, reach int
	// joint stands between the name and the edition when they are written out.
	joint string
}

var documents = [...]document{
	{"KDB 447498", []string{"447498"}, "v0", 1, 60, " v0"},
	{"KDB 680106", []string{"680106"}, "v0", 1, 70, " v0"},
	{"RSS-102", []string{"rss-102", "rss 102", "rss102", "rss–102", "rss -102", "rss- 102"}, "issue", 1, 30, " Issue "},
	{"EN 62311", []string{"62311"}, ":", 4, 8, ":"},
	{"EN 62479", []string{"62479"}, ":", 4, 8, ":"},
	{"EN 50663", []string{"50663"}, ":", 4, 8, ":"},
	{"AS/NZS 2772.2", []string{"2772.2"}, ":", 4, 8, ":"},
	{name: "RPS 3", spellings: []string{"rps 3", "rps3", "rps-3", "rps no. 3", "series no. 3", "series no.3", "series 3", "publication no. 3"}},
	{name: "RPS S-1", spellings: []string{"rps s-1", "rps s1", "rps-s-1", "series s-1"}},
}

func (w words) citations(at filing.Place) []filing.Citation {
	var found []filing.Citation
	for i := range documents {
		d := &documents[i]
		for _, spelling := range d.spellings {
			if !strings.Contains(string(w), spelling) {
				continue
			}
			// A number in a series names a document only beside its publisher.
			bareNumber := d.marker == "" && !strings.HasPrefix(spelling, "rps")
			if bareNumber && !w.says("radiation protection", "arpansa") {
				continue
			}
			for _, rest := range strings.Split(string(w), spelling)[1:] {
				found = append(found, d.cited(rest, at))
			}
		}
	}
	return found
}

// cited reads the part and the edition from what follows a document's name.
func (d *document) cited(rest string, at filing.Place) filing.Citation {
	c := filing.Citation{Document: d.name, At: at}
	rest, _, _ = strings.Cut(rest[:min(len(rest), d.reach)], "kdb")
	c.Edition = numberAfter(rest, d.marker, d.digits)
	if d.name == "KDB 447498" {
		switch part := numberAfter(rest[:min(len(rest), 8)], "d0", 1); part {
		case 1, 4:
			c.Document += " D0" + strconv.Itoa(part)
		case 0:
		default:
			// D02 and D03 count their versions apart.
			c.Edition = 0
		}
	}
	if c.Text = c.Document; c.Edition > 0 {
		c.Text += d.joint + strconv.Itoa(c.Edition)
	}
	return c
}

// numberAfter reads so many digits after a marker; 0 if there are none.
func numberAfter(text, marker string, digits int) int {
	_, rest, _ := strings.Cut(text, marker)
	rest = strings.TrimLeft(rest, " :")
	if len(rest) < digits {
		return 0
	}
	number, err := strconv.ParseUint(rest[:digits], 10, 16)
	if err != nil {
		return 0
	}
	return int(number)
}

// startsWithEdition spots the end of a citation that a line break has cut off.
func (w words) startsWithEdition() bool {
	return strings.HasPrefix(string(w), " issue ") || strings.HasPrefix(string(w), " v0")
}
