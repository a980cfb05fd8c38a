package identity

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The weights of the signs that an organisation is the lab. Only a label or a lab's name is enough by itself.
const (
	labelled      = 4
	namedLikeALab = 2
	onLetterhead  = 1
	// numberedReport counts for a letterhead: labs number their reports, applicants who write their own seldom do.
	numberedReport = 1
	enough         = 2
)

// lab picks the organisation with the most signs of being the author, leaving out the applicant and the maker.
func lab(text []passage, numbered bool) string {
	var clients []string
	for m := range mentions(text, "applicant name", "applicant's name", "applicant", "manufacturer", "client", "customer",
		"factory", "grantee", "prepared for", "on behalf of", "issued to", "approval holder") {
		for _, value := range m.values {
			clients = append(clients, key(leadingOrganisation(value)))
		}
	}
	best, bestScore := "", enough-1
	consider := func(name string, score int) {
		if hasLabWord(name) {
			score += namedLikeALab
		}
		if name != "" && score > bestScore && !slices.Contains(clients, key(name)) {
			best, bestScore = name, score
		}
	}
	for m := range mentions(text, "laboratory name", "lab name", "test laboratory", "testing laboratory", "test lab", "testing lab",
		"test firm", "test house", "test facility", "test site", "testing location", "test location", "laboratory",
		"issued by", "prepared by", "tested by", "performed by", "performed at") {
		for _, value := range m.values {
			// Without a colon, "Laboratory" is more often the middle of a name than a label.
			if strings.Contains(text[m.index].text, ":") || strings.Contains(text[m.index].text, "\t") || len(m.before) < 12 {
				consider(leadingOrganisation(value), labelled)
			}
		}
	}
	body := slices.IndexFunc(text, func(p passage) bool { return !p.margin })
	for i, p := range text {
		score := 0
		if p.margin || i <= body+1 {
			score = onLetterhead
			if numbered {
				score += numberedReport
			}
		}
		if score+namedLikeALab <= bestScore || score < enough && !hasLabWord(p.lower) {
			continue
		}
		for cell := range strings.SplitSeq(p.text, "\t") {
			consider(leadingOrganisation(trimLead(cell)), score)
		}
	}
	return best
}

func hasLabWord(name string) bool {
	lower := lowerASCII(name)
	return slices.ContainsFunc([]string{"test", "lab", "certif", "complian", "emc", "inspect", "verif", "metrolog", "conformity"},
		func(stem string) bool { return strings.HasPrefix(lower, stem) || strings.Contains(lower, " "+stem) })
}

// leadingOrganisation gives the name that s begins with: capitalised words that end in a legal form
// or in a word such as Laboratory, and hold at least one word that is a name of its own.
func leadingOrganisation(s string) string {
	s, _, _ = strings.Cut(s, "\t")
	words := strings.Fields(s)
	end, proper, legal := 0, false, false
scan:
	for i, word := range words[:min(len(words), 14)] {
		first, _ := utf8.DecodeRuneInString(strings.TrimLeft(word, "("))
		switch kind := kindOf(word); {
		case strings.Contains(word, ":") || kind == prose && !legal:
			break scan
		case kind == legalForm && proper:
			end, legal = i+1, true
		case legal:
			break scan
		case kind == institution && proper:
			end = i + 1
		case kind == joining && i > 0:
		case !unicode.IsUpper(first):
			break scan
		case kind == ownName:
			proper = true
		}
	}
	return strings.TrimRight(strings.Join(words[:end], " "), ",;*|")
}

type wordKind int

const (
	ownName wordKind = iota
	legalForm
	institution
	joining
	// generic words may be in a lab's name, but do not make one.
	generic
	// prose words show that a line is a heading or a sentence.
	prose
)

func kindOf(word string) wordKind {
	switch key(word) {
	case "co", "ltd", "coltd", "limited", "inc", "incorporated", "corp", "corporation", "llc", "gmbh", "ag", "kg", "srl", "spa",
		"sa", "sas", "sau", "sl", "bv", "nv", "ab", "oy", "as", "aps", "pte", "pty", "plc", "kk", "sdn", "bhd", "pvt":
		return legalForm
	case "laboratory", "laboratories", "lab", "labs", "institute", "center", "centre", "services", "service":
		return institution
	case "of", "and", "for", "de", "":
		return joining
	case "test", "testing", "independent", "accredited", "recognized", "registered", "rf", "emc", "sar", "fcc", "ic", "ised", "a2la",
		"nvlap", "cnas", "certification", "compliance", "calibration", "wireless", "radio", "the", "general":
		return generic
	case "address", "name", "location", "information", "description", "details", "report", "by", "this", "is", "applicant", "manufacturer":
		return prose
	}
	return ownName
}

// key is a name without its case, spaces and punctuation.
func key(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}
