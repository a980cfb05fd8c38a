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
	// RSP-100: a company number, a hyphen, and a product number of up to eleven.
	icShape     = pattern(`^(\d{3,6}[A-Z]?) ?- ?([A-Z0-9]{1,11})\b`)
	reportShape = pattern(`^[A-Za-z0-9][\w./-]{2,39}(?: (?:\d{3}|R\d{1,2})(?:$|\t))?`)
)

func icNumber(text []passage) string {
	for m := range mentions(text,
		"ic certification number", "ic certification no", "ic number", "ic no", "ic id", "ic",
		"ised certification number", "ised number", "ised no", "ised id", "ised", "certification number", "certification no",
	) {
		// A test site's registration has the same shape as a product's number.
		if hasWord(text[m.index].lower, "site", "laboratory", "lab", "reg", "registration", "registered", "chamber", "facility") &&
			!hasWord(text[m.index].lower, "fcc id") || ownerOf(text, m) != theDevice {
			continue
		}
		for _, value := range append(m.values, pastTranslation(text, m)...) {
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

// pastTranslation gives the places of a value whose label goes on in French, as on a Canadian certificate.
func pastTranslation(text []passage, m mention) []string {
	label, value, _ := strings.Cut(m.values[0], "\t")
	if !strings.ContainsAny(label, "/éÉ") || strings.ContainsAny(label, "0123456789") {
		return nil
	}
	if value == "" && m.index+1 < len(text) {
		value = text[m.index+1].text
	}
	return []string{trimLead(value)}
}

func reportNumber(text []passage) string {
	for m := range mentions(text,
		"report reference number", "report reference no", "report reference", "report ref. no", "report ref",
		"report number", "report no", "report nr", "report id", "report #", "report serial no",
		"prüfbericht - nr", "prüfbericht-nr", "bericht - nr", "bericht-nr", "bericht nr", "报告编号", "報告編號",
	) {
		if hasWord(m.before, citing...) || hasWord(m.before, "module", "from") {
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
