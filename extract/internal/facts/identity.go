package facts

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"rfaudit/extract/application"
	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/reading/ledger"
)

var (
	anyIdentifier = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(?:FCC[ _-]?ID(?i:entifier)?\W{0,6}(?:is )?([A-Z2][A-Z0-9]{2}[A-Z0-9-]{2,16})|IC(?: ID)?\W{0,4}(\d{3,6}[A-Z]?-[A-Z0-9]{2,11}))`)
	})
	modelField = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?im)(?:^|\t)(?:test |product |eut )?model(?:/type)?(?: (?:name|number|no|ref))?(?:\(s\))?\.? *(?::\s*|\t|  )([A-Z0-9][\w./+-]{1,30})(?:((?-i: [A-Z0-9][\w+-]*){1,2})(?: ?$|\t))?`)
	})
	moduleField = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?im)(?:^|\t)(?:(?:product|equipment|eut|device|test item|sample|notes|kind of|type of)[^\n:\t]{0,25}(?::|\t|  )[^\n]{0,60}|[\w .,/&+-]{0,40} )module\s*$|modular type\W+(?:single|limited)`)
	})
)

// identify reads whose document it is.
func (r *reader) identify(document *doc.Document, own filing.Identity, facts *application.Facts) {
	const coverBytes = 2500
	facts.ReportNumber = own.ReportNumber
	// A picture beside the lab's name may as well be an accreditation mark, or the client's logo.
	if !r.headNames(own.Lab, document.Margins) {
		facts.Letterhead = document.Letterhead
	}
	facts.FCCID, facts.IC = r.identifier(document, own.FCCID), r.identifier(document, own.IC)
	for _, label := range []string{"FCC", "IC"} {
		for rest := r.Text; ; rest = rest[len(label):] {
			i := strings.Index(rest, label)
			if i < 0 {
				break
			}
			rest = rest[i:]
			if match := anyIdentifier().FindStringSubmatch(rest[:min(len(rest), 60)]); match != nil {
				if id := match[1] + match[2]; id != own.FCCID && id != own.IC && !strings.HasSuffix(id, "-") && !slices.Contains(facts.Cited, id) && len(facts.Cited) < 20 {
					facts.Cited = append(facts.Cited, id)
				}
			}
		}
	}
	cover := r.Text[:min(len(r.Text), coverBytes)]
	if match := modelField().FindStringSubmatch(cover); match != nil {
		facts.Model = match[1] + match[2]
	}
	facts.OfModule = (strings.Contains(cover, "odul") || strings.Contains(cover, "ODUL")) && moduleField().MatchString(cover)
}

// headNames reports whether a name is printed at the top of the first page, or in a running header.
func (r *reader) headNames(name string, margins []doc.Line) bool {
	const headPoints = 125
	names := func(at filing.Place) bool {
		return at.Box.Y0 < headPoints && strings.Contains(string(wordsOf(at.Source)), string(wordsOf(name)))
	}
	if name == "" {
		return false
	}
	for i := 0; i < len(r.Lines) && r.Lines[i].At.Page == 1; i++ {
		if names(r.Lines[i].At) {
			return true
		}
	}
	return slices.ContainsFunc(margins, func(line doc.Line) bool { return names(line.At) })
}

// identifier finds where a number is printed.
func (r *reader) identifier(document *doc.Document, text string) *application.Identifier {
	if text == "" {
		return nil
	}
	id := &application.Identifier{Text: text}
	if at := strings.Index(r.Text, text); at >= 0 {
		span := ledger.Span{From: slices.IndexFunc(r.Tokens, func(t ledger.Token) bool { return t.End > at })}
		for span.To = span.From + 1; span.To < len(r.Tokens) && r.Tokens[span.To].Start < at+len(text); {
			span.To++
		}
		id.At, id.OCR = r.PlaceOf(span), r.Lines[r.Tokens[span.From].Line].OCR
	} else if i := slices.IndexFunc(document.Margins, func(line doc.Line) bool { return strings.Contains(line.Text(), text) }); i >= 0 {
		id.At, id.OCR = document.Margins[i].At, document.Margins[i].OCR
	} else if len(r.Lines) > 0 {
		id.At, id.OCR = filing.Place{Page: r.Lines[0].At.Page}, r.Lines[0].OCR
	}
	id.Line = shortLine(id.At.Source)
	return id
}
