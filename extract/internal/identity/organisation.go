package identity

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

const longestName = 14

var chineseCompany = pattern(`^[\p{Han}()（）]{4,30}(?:公司|实验室|實驗室|研究院|研究所|中心)`)

// leadingOrganisation gives the name that s begins with: capitalised words that end in a legal form
// or in a word such as Laboratory, and hold at least one word that is a name of its own.
func leadingOrganisation(s string) string {
	s, _, _ = strings.Cut(s, "\t")
	if s == "" || 'a' <= s[0] && s[0] <= 'z' {
		return ""
	}
	if s[0] >= utf8.RuneSelf {
		if name := chineseCompany().FindString(s); name != "" {
			return name
		}
	}
	words := strings.Fields(s)
	end, proper, legal := 0, false, false
scan:
	for i, word := range words[:min(len(words), longestName)] {
		switch kind := kindOf(word); {
		case strings.Contains(word, ":") || kind == prose && !legal:
			break scan
		// A name may be all trade words, as in "Compliance Testing, LLC".
		case kind == legalForm && (proper || i > 1):
			end, legal = i+1, true
		case legal:
			break scan
		case kind == institution && proper && capitalised(word):
			end = i + 1
		case kind == joining && i > 0:
		// A name may have a word in lower case, or one that begins with a digit, just before its legal form.
		case !capitalised(word) && (i+1 == len(words) || kindOf(words[i+1]) != legalForm || !strings.ContainsFunc(word, unicode.IsLetter)):
			break scan
		case kind == ownName:
			proper = true
		}
	}
	return strings.TrimRight(strings.Join(words[:end], " "), ",;*|")
}

// bareName takes a whole cell for a name that has no legal form. Only a label can tell that from a person or a place.
func bareName(s string) string {
	s, _, _ = strings.Cut(s, "\t")
	s, _, _ = strings.Cut(s, ",")
	words := strings.Fields(s)
	proper := false
	for i, word := range words {
		switch kind := kindOf(word); {
		case kind == joining && i > 0:
		case kind == prose || !capitalised(word) || strings.ContainsAny(word, ":/0123456789"):
			return ""
		case kind == ownName:
			proper = true
		}
	}
	if !proper || len(words) > longestName/2 || len(s) < 3 {
		return ""
	}
	return strings.TrimRight(strings.Join(words, " "), ".;*|")
}

// organisationsIn finds the names anywhere in a header or a footer, as in "© 2021 Quillon Testing Ltd. Page 2".
func organisationsIn(cell string) (names []string) {
	words := strings.Fields(cell)
	for i := 0; i < len(words); i++ {
		if name := leadingOrganisation(trimLead(strings.Join(words[i:min(len(words), i+longestName)], " "))); name != "" {
			names = append(names, name)
			i += strings.Count(name, " ")
		}
	}
	return names
}

func capitalised(word string) bool {
	first, _ := utf8.DecodeRuneInString(strings.TrimLeft(word, "("))
	return unicode.IsUpper(first)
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
	switch bare := key(word); bare {
	case "co", "ltd", "coltd", "limited", "inc", "incorporated", "corp", "corporation", "llc", "gmbh", "srl", "sarl", "sro",
		"aps", "pte", "pty", "plc", "sdn", "bhd", "pvt", "oy", "ltda":
		return legalForm
	// These are ordinary words or units too, unless they are in capitals or have dots.
	case "ag", "kg", "spa", "sa", "sas", "sau", "sl", "bv", "nv", "ab", "as", "kk":
		if word == strings.ToUpper(word) || strings.ContainsAny(strings.TrimRight(word, "."), "./") {
			return legalForm
		}
		return prose
	case "laboratory", "laboratories", "lab", "labs", "testlab", "institute", "center", "centre", "services", "service":
		return institution
	case "of", "and", "for", "de", "":
		return joining
	case "test", "testing", "independent", "accredited", "recognized", "registered", "rf", "emc", "sar", "fcc", "ic", "ised", "a2la",
		"nvlap", "cnas", "certification", "compliance", "calibration", "wireless", "radio", "the", "general", "customer", "national",
		"voluntary", "accreditation", "radiocommunication", "mobile", "personal", "communications":
		return generic
	case "address", "name", "location", "information", "description", "details", "report", "by", "this", "is", "applicant", "manufacturer",
		"same", "see", "refer", "above", "below", "not", "none", "na", "page", "copyright", "all", "to", "at", "in", "with", "from", "our",
		"environment", "conditions", "facility", "facilities", "site", "manager", "engineer", "director", "no", "number", "tel", "fax",
		"equipment", "results", "summary", "date", "signature", "chamber", "room":
		return prose
	}
	// "Technology(Ningbo)Co.,Ltd." is often typed without its spaces.
	if strings.HasSuffix(key(word), "coltd") {
		return legalForm
	}
	return ownName
}

// tradeOf says how much a name sounds like a lab's. Makers, too, call themselves Labs.
func tradeOf(name string) int {
	lower := lowerASCII(name)
	has := func(stems ...string) bool {
		return slices.ContainsFunc(stems, func(stem string) bool {
			return strings.HasPrefix(lower, stem) || strings.Contains(lower, " "+stem) || stem[0] >= utf8.RuneSelf && strings.Contains(lower, stem)
		})
	}
	switch {
	case has("test", "certif", "complian", "emc", "inspect", "verif", "metrolog", "conformity", "检测", "测试", "认证", "檢測", "測試", "檢驗", "检验"):
		return namedForTesting
	case has("lab ", "labs", "labor", "实验室", "實驗室") || strings.HasSuffix(strings.TrimRight(lower, "."), " lab"):
		return namedLab
	}
	return 0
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
