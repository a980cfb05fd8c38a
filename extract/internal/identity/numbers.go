package identity

import (
	"regexp"
	"strings"
	"sync"
)

func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

var (
	// 47 CFR 2.926: a grantee code of three characters that begins with a letter, or five that begin with 2,
	// then a product code of up to fourteen.
	fccShape = pattern(`^((?:[A-Z][A-Z0-9]{2}|2[A-Z0-9]{4})(?: - |-)?[A-Z0-9][A-Z0-9-]{0,13})(?:$|[^\w-])`)
	// RSP-100: a company number, a hyphen, and a product number of up to eleven.
	icShape     = pattern(`^(\d{3,6}[A-Z]?) ?- ?([A-Z0-9]{1,11})\b`)
	reportShape = pattern(`^[A-Za-z0-9][\w./-]{2,39}(?: (?:\d{3}|R\d{1,2})(?:$|\t))?`)
)

// ofAnotherThing are words that give the label after them to a part of the device or to another document.
var ofAnotherThing = []string{"contains", "contain", "containing", "module", "refer", "see", "original", "previous", "from", "replaces"}

func fccID(text []passage) string {
	fallback := ""
	for m := range mentions(text, "fcc id number", "fcc id no", "fcc identifier", "fcc id", "fcc-id", "fcc_id", "fccid") {
		values := m.values
		if rest, shared := cutSharedLabel(values[0]); shared {
			values = []string{rest}
		}
		id := ""
		for _, value := range values {
			if id = leadingFCCID(value); id != "" {
				break
			}
		}
		if id == "" && values[0] == "" {
			id = displacedFCCID(text[m.index+1:])
		}
		if id != "" && !hasWord(m.before, ofAnotherThing...) {
			return id
		}
		if fallback == "" && !strings.Contains(m.before, "contain") {
			fallback = id
		}
	}
	return fallback
}

// cutSharedLabel takes the rest of a label such as "FCC ID / IC" off the front of its value.
func cutSharedLabel(value string) (rest string, shared bool) {
	for _, other := range []string{"/ IC ID", "/IC ID", "/ IC", "/IC", "& IC"} {
		if rest, shared = strings.CutPrefix(value, other); shared {
			return trimLead(rest), true
		}
	}
	return value, false
}

func leadingFCCID(value string) string {
	match := fccShape().FindStringSubmatch(strings.TrimPrefix(value, "is "))
	if match == nil {
		return ""
	}
	id := strings.TrimRight(strings.ReplaceAll(match[1], " ", ""), "-")
	// Letters alone may be the next label or a heading, unless there are many and nothing follows them.
	if !strings.ContainsAny(id, "0123456789-") {
		rest := value[strings.Index(value, match[1])+len(match[1]):]
		if len(id) < 6 || strings.HasPrefix(trimCell(rest), ":") || strings.HasPrefix(rest, " ") || isCommonLabel(id) {
			return ""
		}
	}
	if strings.Trim(id, "X-") == "" {
		return ""
	}
	return id
}

func trimCell(s string) string { return strings.TrimLeft(s, " \t") }

func isCommonLabel(word string) bool {
	return hasWord(lowerASCII(word), "applicant", "manufacturer", "product", "equipment", "standard", "pending", "number", "description", "frequency")
}

// displacedFCCID finds the value of a label that an extractor has set some lines above it.
// Only a five-character grantee code is telling enough to be taken without its label.
func displacedFCCID(following []passage) string {
	for _, p := range following[:min(len(following), 10)] {
		if len(p.text) > 6 && p.text[0] == '2' && 'A' <= p.text[1] && p.text[1] <= 'Z' && leadingFCCID(p.text) == p.text {
			return p.text
		}
	}
	return ""
}

func icNumber(text []passage) string {
	for m := range mentions(text,
		"ic certification number", "ic certification no", "ic number", "ic no", "ic id", "ic",
		"ised certification number", "ised number", "ised no", "ised id", "ised", "certification number",
	) {
		// A test site's registration has the same shape as a product's number.
		if hasWord(text[m.index].lower, "site", "laboratory", "lab", "reg", "registration", "registered", "chamber", "facility") &&
			!hasWord(text[m.index].lower, "fcc id") || strings.Contains(m.before, "contain") {
			continue
		}
		for _, value := range m.values {
			if strings.Contains(m.before, "fcc id") && strings.HasSuffix(strings.TrimSpace(m.before), "/") {
				if _, second, found := strings.Cut(value, "/"); found {
					value = trimLead(second)
				}
			}
			if match := icShape().FindStringSubmatch(value); match != nil {
				return match[1] + "-" + match[2]
			}
		}
	}
	return ""
}

func reportNumber(text []passage) string {
	for m := range mentions(text,
		"report reference number", "report reference no", "report reference", "report ref. no", "report ref",
		"report number", "report no", "report nr", "report id", "report #", "report serial no",
		"bericht - nr", "bericht-nr", "bericht nr", "报告编号", "報告編號",
	) {
		if hasWord(m.before, ofAnotherThing...) {
			continue
		}
		for _, value := range m.values {
			number := strings.TrimRight(reportShape().FindString(value), "\t./-")
			if _, isDate := leadingDate(number, unknownOrder); strings.ContainsAny(number, "0123456789") && len(number) > 3 && !isDate {
				return number
			}
		}
	}
	return ""
}
