package identity

import "strings"

// withoutCitedBlocks drops the fields that follow a line such as "Reference report", or "It contains this module:".
// They give the number, lab and date of something else, under the same labels as a document's own.
func withoutCitedBlocks(text []passage) []passage {
	const mostFields = 8
	kept, left := text[:0], 0
	for _, p := range text {
		if left > 0 && strings.ContainsAny(p.text, ":\t") && !hasWord(p.lower, "host") {
			left--
			continue
		}
		if kept, left = append(kept, p), 0; opensCitedBlock(p) {
			left = mostFields
		}
	}
	return kept
}

func opensCitedBlock(p passage) bool {
	const longestHeading = 40
	line, leadsOn := strings.CutSuffix(p.lower, ":")
	if p.margin || !leadsOn && len(line) > longestHeading || strings.ContainsAny(line, ":\t") {
		return false
	}
	first, _, _ := strings.Cut(strings.TrimLeft(line, "0123456789. "), " ")
	// "Report reference" and "Reference report No." are labels of a document's own number.
	isCitation := hasWord(first, "reference", "referenced", "cited", "related") && !hasWord(line, "no", "number") ||
		leadsOn && hasWord(line, citing...)
	return isCitation && hasWord(line, "report", "reports", "module", "modules", "radio", "transmitter", "grant")
}
