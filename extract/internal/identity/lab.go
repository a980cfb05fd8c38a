package identity

import (
	"slices"
	"strings"
)

// sign is a kind of place where the author of a document is named.
type sign int

const (
	// asIssuer is "issued by", or "not to be reproduced without the approval of".
	asIssuer sign = iota
	asLab
	// asSite may name a subcontractor.
	asSite
	// onLetterhead is a running header or footer, the top or the foot of the first page, or a letter's signature.
	onLetterhead
	// aloneOnCover is a line of the first page that holds nothing else.
	aloneOnCover
	signs
)

var weights = [signs]int{asIssuer: 6, asLab: 4, asSite: 3, onLetterhead: 2, aloneOnCover: 1}

const (
	namedForTesting = 2
	namedLab        = 1
	// labsReport counts for a letterhead: labs number their reports and cite their accreditation, applicants seldom do.
	labsReport = 2
	enough     = 4
)

// author is an organisation that may have issued the document.
type author struct {
	name, key string
	signs     [signs]bool
}

type authors []*author

// add takes a name that is the start or the end of another, as a line break leaves it, for the same.
func (all *authors) add(name string, s sign) {
	if name == "" {
		return
	}
	added := &author{name: name, key: key(name)}
	i := slices.IndexFunc(*all, func(a *author) bool { return sameOrganisation(a.key, added.key) })
	if i < 0 {
		i, *all = len(*all), append(*all, added)
	}
	known := (*all)[i]
	if len(added.key) > len(known.key) && (s <= asLab || strings.HasPrefix(added.key, known.key)) {
		known.name, known.key = added.name, added.key
	}
	known.signs[s] = true
}

func sameOrganisation(a, b string) bool {
	const telling = 8
	if len(a) > len(b) {
		a, b = b, a
	}
	return a == b || len(a) >= telling && (strings.HasPrefix(b, a) || strings.HasSuffix(b, a))
}

// lab picks the lab or certification body with the most signs of having issued the document. It is never the applicant or the maker.
func lab(text []passage, numbered bool) string {
	var found authors
	addLabelled(text, &found)
	addLetterheads(text, &found)
	if len(found) == 0 {
		return ""
	}
	clients := clientsOf(text)
	report := numbered && closingOf(text) < 0 || slices.ContainsFunc(text, isOfALab)
	// An applicant does not put another company's name on its cover.
	report = report || len(found) > 1 && tradeOf(found[0].name) > 0 && found[0].signs[onLetterhead] &&
		tradeOf(found[1].name) == 0 && found[1].signs[aloneOnCover]
	best, bestScore := "", enough-1
	for _, a := range found {
		isClient := slices.ContainsFunc(clients, func(client string) bool { return sameOrganisation(client, a.key) })
		if score := a.score(report); score > bestScore && !isClient {
			best, bestScore = a.name, score
		}
	}
	return best
}

// isOfALab is true of the title of a test report, and of a mark of accreditation.
func isOfALab(p passage) bool {
	const longestTitle = 40
	return (p.margin || p.page <= 1) && (hasWord(p.lower, "a2la", "nvlap", "cnas", "ukas", "dakks", "17025", "17065") ||
		len(p.lower) < longestTitle && !hasWord(p.lower, citing...) &&
			(strings.HasSuffix(p.lower, "test report") || strings.HasSuffix(p.lower, "testing laboratory")))
}

// closingOf finds the greeting that ends a letter on the first page, or gives -1.
func closingOf(text []passage) int {
	return slices.IndexFunc(text, func(p passage) bool {
		return p.page <= 1 && len(p.lower) < 30 && hasWord(p.lower, "sincerely", "regards", "faithfully", "truly")
	})
}

func (a *author) score(report bool) int {
	score := tradeOf(a.name)
	for s, seen := range a.signs {
		if seen {
			score += weights[s]
		}
	}
	// The maker's name may stand alone on a cover too.
	if report && (a.signs[onLetterhead] || tradeOf(a.name) > 0) {
		score += labsReport
	}
	return score
}

func clientsOf(text []passage) (keys []string) {
	for m := range mentions(text, "applicant name", "applicant's name", "applicant’s name", "applicant", "manufacturer's name", "manufacturer",
		"client", "customer", "factory", "grantee", "prepared for", "on behalf of", "issued to", "approval holder", "certificate holder",
		"company name", "responsibility of", "auftraggeber", "申请人", "委托方", "制造商") {
		// A lab signs "for and on behalf of" itself, and its own details may be headed "company name".
		label := text[m.index].lower[m.start:]
		for _, value := range m.values {
			name := leadingOrganisation(value)
			shared := strings.HasPrefix(label, "company") && (tradeOf(name) > 0 || underLabHeading(text, m.index))
			if name != "" && !shared && !strings.HasSuffix(m.before, "for and ") {
				keys = append(keys, key(name))
			}
		}
	}
	return keys
}

func underLabHeading(text []passage, i int) bool {
	return slices.ContainsFunc(text[max(0, i-2):i], func(p passage) bool { return hasWord(p.lower, "laboratory", "lab") })
}

func addLabelled(text []passage, found *authors) {
	for m := range mentions(text, "laboratory name", "lab name", "test laboratory", "testing laboratory", "test lab", "testing lab",
		"test firm", "test house", "laboratory", "prüflaboratorium", "检测单位", "检测机构", "测试单位") {
		// Without a colon, "Laboratory" is more often the middle of a name or a sentence than a label.
		rest := text[m.index].text[m.start:]
		label, _, marked := strings.Cut(strings.ReplaceAll(rest, "\t", ":"), ":")
		if marked = marked && len(strings.Fields(strings.TrimRight(label, ". "))) <= 2; !marked && len(m.before) >= 12 && !isHeading(text[m.index]) {
			continue
		}
		for _, value := range m.values {
			name := leadingOrganisation(value)
			if name == "" && marked && m.before == "" {
				name = bareName(value)
			}
			found.add(name, asLab)
		}
	}
	addAfter(text, found, asSite, "test facility", "test site", "testing location", "test location", "performed at")
	addAfter(text, found, asLab, "prepared by", "tested by", "performed by", "for and on behalf of")
	addAfter(text, found, asIssuer, "issued by", "certified by")
	// Makers put the same reservation in their manuals, so it counts only where it speaks of a report.
	for m := range mentions(text, "approval of", "permission of", "consent of", "authorization of", "approval from", "permission from") {
		around := text[m.index].lower
		if m.index > 0 {
			around += " " + text[m.index-1].lower
		}
		if hasWord(around, "written") && hasWord(around, "report", "certificate", "attestation") {
			found.add(leadingOrganisation(runningOn(text, m)), asIssuer)
		}
	}
	for m := range mentions(text, "is accredited", "has been accredited", "has been assessed", "has been registered") {
		found.add(leadingOrganisation(text[m.index].text), asSite)
	}
	// The FCC's form of a grant names the certification body under this line.
	for m := range mentions(text, "issued under the authority of") {
		following := text[m.index:min(len(text), m.index+5)]
		if by := slices.IndexFunc(following, func(p passage) bool { return p.lower == "by:" }); by >= 0 && m.index+by+1 < len(text) {
			name, _, _ := strings.Cut(text[m.index+by+1].text, "Date of")
			if whole := leadingOrganisation(name); whole != "" {
				found.add(whole, asIssuer)
			} else {
				found.add(bareName(name), asIssuer)
			}
		}
	}
}

func isHeading(p passage) bool {
	return len(strings.Fields(p.lower)) <= 7 && strings.HasSuffix(p.lower, "laboratory")
}

func addAfter(text []passage, found *authors, s sign, labels ...string) {
	for m := range mentions(text, labels...) {
		// In a sentence these words tell who accredited the lab, or who tested a module.
		if len(strings.Fields(m.before)) > 3 {
			continue
		}
		for _, value := range append(m.values, pastTranslation(text, m)...) {
			found.add(leadingOrganisation(value), s)
		}
	}
}

// runningOn joins the next line to the words after a label, since a name may be broken anywhere.
func runningOn(text []passage, m mention) string {
	value := m.values[0]
	if m.index+1 < len(text) {
		value += " " + text[m.index+1].text
	}
	return strings.TrimPrefix(strings.TrimSpace(value), "the ")
}

var pageCount = pattern(`\bpage:? ?\d+ ?(?:of|/) ?\d+`)

// hasParticulars is true where a name stands with an address, a way to reach it, or the number of its report.
func hasParticulars(lines []passage) bool {
	return slices.ContainsFunc(lines, func(p passage) bool {
		return hasWord(p.lower, "tel", "phone", "fax", "www", "http", "e-mail", "email", "address", "road", "rd", "street", "avenue", "building",
			"report no", "report number") || strings.Count(p.lower, ",") > 1 && strings.ContainsAny(p.lower, "0123456789")
	})
}

func addLetterheads(text []passage, found *authors) {
	const headLines, footLines = 2, 4
	body := bodyStart(text)
	end := body
	for end < len(text) && (onCover(text, end) || text[end].page == 0) {
		end++
	}
	// The names above a letter's greeting are those of the addressee, and those in its text an agent's.
	closing := closingOf(text)
	for i, p := range text {
		switch {
		case hasWord(p.lower[:min(len(p.lower), 5)], "to", "attn"):
		// A footer that stands on one page only is not among the margins.
		case p.margin, strings.Contains(p.lower, "page") && pageCount().MatchString(p.lower):
			for cell := range strings.SplitSeq(p.text, "\t") {
				if !hasWord(lowerASCII(cell), "applicant", "client", "customer", "manufacturer", "accredited") {
					for _, name := range organisationsIn(cell) {
						found.add(name, onLetterhead)
					}
				}
			}
		case i >= end, sentenceBefore(text, i) != "" && len(text[i-1].text) > 60:
		case i < body+headLines && (closing < 0 || i == body), closing >= 0 && i > closing, closing < 0 && i >= end-footLines && p.row == nil:
			for cell := range strings.SplitSeq(p.text, "\t") {
				// Under a logo, a cover may open with the applicant's name.
				if name := leadingOrganisation(trimLead(cell)); tradeOf(name) > 0 || hasParticulars(text[i:min(len(text), i+3)]) {
					found.add(name, onLetterhead)
				} else {
					found.add(name, aloneOnCover)
				}
			}
		case closing < 0 && onCover(text, i):
			line := strings.Trim(p.text, " *#|_")
			if name := leadingOrganisation(line); len(name) > len(line)*2/3 {
				found.add(name, aloneOnCover)
			}
		}
	}
}
