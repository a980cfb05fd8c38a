package render

import (
	"strconv"
	"strings"

	"rfaudit/audit"
	"rfaudit/extract/filing"
)

// htmlCard is a finding or an unread part, beside what the filing shows there.
type htmlCard struct {
	Anchor string
	Number int
	// Kind is the severity, or "unread".
	Kind                  string
	Title, Check, Place   string
	Message, Clause, Mend string
	Steps                 []string
	Rows                  []htmlLink
	Pictures              []htmlPicture
	// Pictured are the lines that Pictures show, and Lines the others.
	Pictured, Lines []htmlLine
	// NoPicture says why a page could not be drawn.
	NoPicture string

	rowIDs    []string
	rowPlaces []filing.Place
	excerpts  []audit.Excerpt
	at        filing.Place
}

// htmlLink is plain text when it has no Anchor.
type htmlLink struct{ Text, Anchor, Kind string }

type htmlLine struct {
	Place string
	Spans []htmlSpan
}

type htmlSpan struct {
	Text   string
	Marked bool
}

func findingCards(anchor string, findings []audit.Finding, link func(rowIDs []string) []htmlLink) []*htmlCard {
	checks := checksByID()
	cards := make([]*htmlCard, len(findings))
	for i, finding := range findings {
		check := checks[finding.Check]
		cards[i] = &htmlCard{
			Anchor: anchor + strconv.Itoa(i+1), Number: i + 1, Kind: string(finding.Severity),
			Title: strings.TrimSuffix(check.Title, "."), Check: finding.Check, Place: finding.At.String(),
			Message: WithoutFlags(finding.Message), Steps: finding.Steps, Clause: citable(finding.Clause), Rows: link(finding.Rows),
			rowIDs: finding.Rows, excerpts: finding.Excerpts, at: finding.At,
		}
		if finding.Severity != audit.Note {
			cards[i].Mend = WithoutFlags(check.Remedy)
		}
	}
	return cards
}

func unreadCards(anchor string, parts []filing.Unread) []*htmlCard {
	cards := make([]*htmlCard, len(parts))
	for i, part := range parts {
		cards[i] = &htmlCard{
			Anchor: anchor + strconv.Itoa(i+1), Kind: "unread", Title: "Check this by eye",
			Place: part.At.String(), Message: WithoutFlags(part.Reason), at: part.At,
		}
		if part.Text != "" {
			cards[i].excerpts = []audit.Excerpt{{Text: part.Text}}
		}
	}
	return cards
}

// rowLinks links a few rows one by one, and many by the first.
func rowLinks(anchor string, ids []string) []htmlLink {
	const linkedSingly = 8
	if len(ids) > linkedSingly {
		return []htmlLink{{Text: rowRanges(ids), Anchor: anchor + "-" + ids[0]}}
	}
	links := make([]htmlLink, len(ids))
	for i, id := range ids {
		links[i] = htmlLink{Text: id, Anchor: anchor + "-" + id}
	}
	return links
}

// NamesPages is false when the card's heading already says which page is pictured.
func (c *htmlCard) NamesPages() bool { return len(c.Pictures) > 1 || c.Pictures[0].Page != c.at.Page }

// placeOf is where an excerpt stands: that of its first mark, or else that of the card.
func (c *htmlCard) placeOf(excerpt audit.Excerpt) filing.Place {
	if len(excerpt.Marks) > 0 {
		return excerpt.Marks[0].At
	}
	return c.at
}

func (c *htmlCard) line(excerpt audit.Excerpt) htmlLine {
	line := htmlLine{Place: c.placeOf(excerpt).String()}
	start, open := 0, false
	for offset := range excerpt.Text {
		marked := isMarked(excerpt, offset)
		if marked != open && offset > start {
			line.Spans = append(line.Spans, htmlSpan{excerpt.Text[start:offset], open})
			start = offset
		}
		open = marked
	}
	line.Spans = append(line.Spans, htmlSpan{excerpt.Text[start:], open})
	return line
}
