// Package running tells the wording of running headers and footers from content that merely recurs on many pages.
package running

import (
	"slices"
	"strings"
	"unicode"
)

var (
	units = []string{"dbm", "dbi", "dbd", "db", "mw", "khz", "mhz", "ghz", "mm", "cm", "mw/cm", "w/m", "w/kg", "v/m", "a/m", "dbuv/m"}
	// quantities head the columns, and label the lines, of a calculation.
	quantities = []string{
		"frequency", "freq", "channel", "mode", "band", "modulation", "power", "tune-up", "tolerance", "eirp", "erp", "gain", "antenna",
		"distance", "separation", "duty", "density", "result", "limit", "threshold", "ratio", "total", "sum", "verdict",
	}
	stationery = []string{
		"page", "report", "id", "tel", "telephone", "phone", "fax", "web", "email", "e-mail", "address", "copyright", "confidential",
		"ltd", "inc", "corp", "llc", "gmbh", "limited", "laboratory", "no", "number", "version", "rev", "form", "template", "issued",
	}
)

// bare gives a word in lower case, without the digits and signs around it.
func bare(word string) string {
	return strings.ToLower(strings.TrimFunc(word, func(r rune) bool { return !unicode.IsLetter(r) }))
}

// IsStationery reports whether a line names a report, a page or a firm.
func IsStationery(line string) bool {
	for word := range strings.FieldsFuncSeq(line, func(r rune) bool { return r == ' ' || r == ':' || r == '.' || r == ',' }) {
		if word = bare(word); word == "www" || slices.Contains(stationery, word) {
			return true
		}
	}
	return strings.ContainsAny(line, "©页頁")
}

// IsContent reports whether a line may be a row, a heading or a caption of a table.
func IsContent(line string) bool {
	words, numbers, decimals, named := 0, 0, 0, 0
	for word := range strings.FieldsSeq(line) {
		words++
		switch name := bare(word); {
		case slices.Contains(units, name):
			return true
		case slices.Contains(quantities, name):
			named++
		case name == "" && isNumber(word):
			numbers++
			if strings.Count(word, ".")+strings.Count(word, ",") == 1 && !strings.HasSuffix(word, ",") && !strings.HasSuffix(word, ".") {
				decimals++
			}
		}
	}
	if decimals >= 3 || named >= 3 {
		return true
	}
	return (numbers >= 3 && 2*numbers > words || decimals >= 2 || named > 0) && !IsStationery(line)
}

func isNumber(word string) bool {
	return strings.ContainsAny(word, "0123456789") && strings.Trim(word, "0123456789.,-+±") == ""
}

// hasPageSign looks for the Chinese word for a page.
func hasPageSign(text string) bool {
	return strings.Contains(text, "页") || strings.Contains(text, "頁")
}

// IsPageNumber reports whether the number between two stretches of a line may count pages, as in "Page 2", "2 of 9"
// and "- 2 -". The number in "Antenna 2" does not, even if each page has the next.
func IsPageNumber(before, after string) bool {
	before, after = strings.TrimSpace(before), strings.TrimLeft(after, " )")
	if !strings.ContainsFunc(before, unicode.IsLetter) && !strings.ContainsFunc(after, unicode.IsLetter) {
		return true
	}
	tail := strings.ToLower(strings.ReplaceAll(before[max(0, len(before)-len("page number : ")):], " ", ""))
	return strings.EqualFold(after[:min(len(after), 2)], "of") || strings.HasPrefix(after, "/") || hasPageSign(tail) || hasPageSign(after) ||
		strings.Contains(tail, "page") || strings.Contains(tail, "seite") || strings.Contains(tail, "sheet") || strings.HasSuffix(tail, "p.")
}
