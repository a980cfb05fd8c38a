package render

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"rfaudit/audit"
	"rfaudit/audit/render/term"
	"rfaudit/extract/filing"
)

func joinPresent(separator string, parts ...string) string {
	var present []string
	for _, part := range parts {
		if part != "" {
			present = append(present, part)
		}
	}
	return strings.Join(present, separator)
}

// baseName takes either separator, since a stored report may come from another system.
func baseName(file string) string { return file[strings.LastIndexAny(file, `/\`)+1:] }

func checksByID() map[string]audit.Check {
	checks := map[string]audit.Check{}
	for _, check := range audit.Checks() {
		checks[check.ID] = check
	}
	return checks
}

// citable drops what stands in for a clause where a fault breaks none. Every real clause has a number.
func citable(clause string) string {
	if !strings.ContainsAny(clause, "0123456789") {
		return ""
	}
	return clause
}

var flagAdvice = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?:[:;,]|\.) [^:;,.]*(?: --[a-z]+|'rfaudit )[^:;,.]*`)
})

// WithoutFlags takes out of a message the advice that is about the command line, for readers who have none.
func WithoutFlags(message string) string { return flagAdvice().ReplaceAllString(message, "") }

func isMarked(excerpt audit.Excerpt, offset int) bool {
	return slices.ContainsFunc(excerpt.Marks, func(mark audit.Mark) bool { return mark.Start <= offset && offset < mark.End })
}

func placeIn(file string, at filing.Place) string {
	return term.Printable(joinPresent(", ", file, at.String()))
}

func identityWords(identity filing.Identity) string {
	named := func(name, value string) string {
		if value == "" {
			return ""
		}
		return name + " " + value
	}
	return joinPresent(", ", named("FCC ID", identity.FCCID), named("IC", identity.IC),
		named("report", identity.ReportNumber), identity.Lab, identity.Date)
}

// countWords says how much was found: "9 rows, 1 warning, 2 notes".
func countWords(report audit.Report) string {
	findings := map[audit.Severity]int{}
	for _, finding := range report.Findings {
		findings[finding.Severity]++
	}
	return joinPresent(", ", some(len(report.Rows), "row"), some(len(report.Sums), "sum"),
		some(findings[audit.Error], "error"), some(findings[audit.Warning], "warning"), some(findings[audit.Note], "note"),
		some(len(report.Unread), "unread part"))
}

// outcomeWords says what the verdict means for this file.
func outcomeWords(report audit.Report) string {
	var meaning string
	switch report.Verdict {
	case audit.Unreadable:
		return report.Error
	case audit.Pass:
		meaning = "nothing to send back"
	case audit.Review:
		meaning = "the filing needs correcting"
	case audit.Fail:
		meaning = "the filing's conclusion does not hold"
	case audit.Incomplete:
		meaning = "check the unread parts by eye"
	case audit.NoCalculation:
		meaning = "no exposure calculation was found"
	}
	return joinPresent("; ", countWords(report), meaning)
}

// rowRanges shortens a list of IDs: "r1-r12, r14". A long list ends in a count.
func rowRanges(ids []string) string {
	const shownRanges = 6
	var ranges []string
	for start := 0; start < len(ids); {
		if len(ranges) == shownRanges {
			return strings.Join(ranges, ", ") + " and " + strconv.Itoa(len(ids)-start) + " more"
		}
		end := start
		for end+1 < len(ids) && ids[end+1] == nextID(ids[end]) {
			end++
		}
		if end > start {
			ranges = append(ranges, ids[start]+"-"+ids[end])
		} else {
			ranges = append(ranges, ids[start])
		}
		start = end + 1
	}
	return strings.Join(ranges, ", ")
}

func nextID(id string) string {
	prefix := strings.TrimRight(id, "0123456789")
	n, _ := strconv.Atoi(id[len(prefix):])
	return prefix + strconv.Itoa(n+1)
}
