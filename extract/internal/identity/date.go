package identity

import (
	"slices"
	"strconv"
	"strings"
	"time"
)

// dayOrder is how a document writes 03/04/2020.
type dayOrder int

const (
	unknownOrder dayOrder = iota
	dayFirst
	monthFirst
)

var (
	// dateShape takes three parts, each a number or a month's name, whatever their order.
	dateShape = pattern(`^(\d{1,4}|[A-Za-z]{3,9})(?:\^?(?:st|nd|rd|th))?([ ,./年년-]*)(\d{1,2}|[A-Za-z]{3,9})(?:\^?(?:st|nd|rd|th))?[ ,./月월-]+(\d{1,4})\b`)
	// slashedDate finds the dates from which a document's order of day and month may be told.
	slashedDate = pattern(`\b(\d{1,2})[/-](\d{1,2})[/-]\d{4}\b`)
	clockTime   = pattern(`\d:\d\d:\d\d`)
	townBefore  = pattern(`^(?:In )?\p{Lu}\p{Ll}+(?: \p{Lu}\p{Ll}+)?, `)
)

// issueDate prefers the date of issue to a bare "Date", and takes no date of receipt, test or calibration.
func issueDate(text []passage) string {
	order := orderOf(text)
	for _, find := range []func([]passage, dayOrder) string{labelledIssueDate, signedDate, letterDate} {
		if date := find(text, order); date != "" {
			return date
		}
	}
	return ""
}

func labelledIssueDate(text []passage, order dayOrder) string {
	// The FCC's own form writes the month first.
	for m := range mentions(text, "date of grant") {
		if date := firstDate(m.values, monthFirst); date != "" {
			return date
		}
	}
	for m := range mentions(text,
		"date of report issued", "date of report issue", "date of issuance", "date of issue", "date of report", "date of this report",
		"issued date", "issue date", "issuing date", "date issued", "report date", "release date", "approval date", "date of approval",
		"certification date", "date of certification", "issued on", "issued", "ausstellungsdatum", "签发日期", "发布日期", "报告日期", "報告日期", "발행일",
	) {
		if isOfAnotherDocument(text, m) {
			continue
		}
		if date := firstDate(append(m.values, pastTranslation(text, m)...), order); date != "" {
			return max(date, lastRevision(text[m.index:], order))
		}
		if m.values[0] == "" {
			if date := dateAboveCaption(text, m, order); date != "" {
				return date
			}
		}
	}
	return ""
}

// isOfAnotherDocument tells the date of a standard, a blank form or a cited report.
func isOfAnotherDocument(text []passage, m mention) bool {
	subject := m.before
	// A bare "Issued:" goes with the line above it.
	if m.index > 0 && strings.HasPrefix(text[m.index].lower, "issued:") {
		subject += " " + text[m.index-1].lower
	}
	return len(strings.Fields(m.before)) > 5 || hasWord(m.before, citing...) ||
		hasWord(subject, "kdb", "rss", "ansi", "ieee", "iec", "oet", "cfr", "standard", "form", "template", "accreditation", "calibration")
}

// dateAboveCaption serves a form that prints its captions under the line that is filled in.
func dateAboveCaption(text []passage, m mention, order dayOrder) string {
	for _, above := range slices.Backward(text[max(0, m.index-2):m.index]) {
		for cell := range strings.SplitSeq(above.text, "\t") {
			if date, _ := leadingDate(cell, order); date != "" && (!hasWord(above.lower, "date") || !hasWord(above.lower, notOfIssue...)) {
				return date
			}
		}
	}
	return ""
}

// notOfIssue are the words that make a date another than that of issue.
var notOfIssue = []string{
	"test", "tests", "tested", "testing", "receipt", "received", "receive", "cal", "calibration", "due", "start", "end", "expiry",
	"expiration", "application", "effective", "sample", "measurement", "manufacture", "production", "purchase",
}

func signedDate(text []passage, order dayOrder) string {
	for m := range mentions(text, "dated", "date") {
		words := strings.Fields(m.before)
		if len(words) > 0 && hasWord(words[len(words)-1], notOfIssue...) || len(words) > 4 ||
			isOfAnotherDocument(text, m) || isOfAMeasurement(text, m.index) {
			continue
		}
		date := firstDate(m.values, order)
		if date == "" && hasWord(text[m.index].lower, "signature") {
			date = dateAboveCaption(text, m, order)
		}
		if date != "" {
			return max(date, lastRevision(text[m.index:], order))
		}
	}
	return ""
}

// revisionLine starts with a revision's number, as in "Rev. 01", "V1.0" and "02".
var revisionLine = pattern(`^(?:rev(?:ision)?|ver(?:sion)?|[rv])?[. :]*\d{1,2}(?:\.\d)?[ \t]`)

// lastRevision gives the latest date in the list of revisions that the first line is part of, or heads.
func lastRevision(text []passage, order dayOrder) (latest string) {
	if !hasWord(text[0].lower, "rev", "revision", "version") {
		return ""
	}
	for _, p := range text[1:] {
		number := revisionLine().FindString(p.lower)
		if number == "" {
			break
		}
		// The first date of a line is the revision's own, and a later one may be in its description.
		for at, date := len(number), ""; at < len(p.text) && date == ""; at++ {
			if p.text[at-1] == ' ' || p.text[at-1] == '\t' {
				date, _ = leadingDate(p.text[at:], order)
				latest = max(latest, date)
			}
		}
	}
	return latest
}

// isOfAMeasurement tells a plot's stamp, a data sheet's heading or that of a list of instruments from a signature block.
func isOfAMeasurement(text []passage, i int) bool {
	const lastSignedPage = 5
	p := text[i]
	lastPage := text[len(text)-1].page
	return p.appendix || len(p.row) > 4 || clockTime().MatchString(p.text) || p.page > lastSignedPage && p.page < lastPage ||
		hasWord(p.lower, "temperature", "humidity", "polarization", "mode")
}

// letterDate finds a date that stands alone near the top, or after the name of a town where the document is signed.
func letterDate(text []passage, order dayOrder) string {
	const topLines = 12
	for i, p := range text {
		cell, _, _ := strings.Cut(strings.TrimRight(p.text, "._ \t"), "\t")
		if town := townBefore().FindString(cell); town != "" && p.page <= 2 {
			cell, _, _ = strings.Cut(cell[len(town):], " /")
		} else if p.margin || i >= bodyStart(text)+topLines || cell != strings.TrimRight(p.text, ".") {
			continue
		}
		if date, _ := leadingDate(cell, order); date != "" && dateShape().FindString(cell) == cell {
			return date
		}
	}
	return ""
}

func firstDate(values []string, order dayOrder) string {
	for _, value := range values {
		if date, _ := leadingDate(value, order); date != "" {
			return date
		}
	}
	return ""
}

func orderOf(text []passage) dayOrder {
	for _, p := range text {
		if !strings.Contains(p.text, "/20") && !strings.Contains(p.text, "-20") {
			continue
		}
		for _, match := range slashedDate().FindAllStringSubmatch(p.text, -1) {
			first, _ := strconv.Atoi(match[1])
			second, _ := strconv.Atoi(match[2])
			switch {
			case first > 12 && first <= 31 && second <= 12:
				return dayFirst
			case second > 12 && second <= 31 && first <= 12:
				return monthFirst
			}
		}
	}
	return unknownOrder
}

// leadingDate gives the date that s begins with as YYYY-MM-DD. One that can be read two ways is found, but empty.
func leadingDate(s string, order dayOrder) (date string, found bool) {
	if !strings.ContainsAny(s[:min(len(s), 14)], "0123456789") {
		return "", false
	}
	match := dateShape().FindStringSubmatch(s)
	if match == nil {
		return "", false
	}
	first, firstNamed := datePart(match[1])
	second, secondNamed := datePart(match[3])
	third, _ := datePart(match[4])
	if match[2] == "" && !firstNamed && !secondNamed {
		return "", false
	}
	year, month, day := third, second, first
	switch {
	case first > 31:
		year, day = first, third
	case secondNamed:
	case firstNamed, second > 12, order == monthFirst && first <= 12 && match[2] != ".":
		month, day = first, second
	case first > 12, first == second, order == dayFirst, match[2] == ".":
	default:
		return "", year >= 1990
	}
	when := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	if year < 1990 || year > 2099 || when.Day() != day || int(when.Month()) != month {
		return "", false
	}
	return when.Format(time.DateOnly), true
}

// datePart reads a number or a month's name, whole or shortened; anything else is 0.
func datePart(part string) (n int, named bool) {
	if n, err := strconv.Atoi(part); err == nil {
		return n, false
	}
	months := []string{"january", "february", "march", "april", "may", "june", "july", "august", "september", "october", "november", "december"}
	lower := lowerASCII(part)
	return 1 + slices.IndexFunc(months, func(month string) bool { return strings.HasPrefix(month, lower) }), true
}
