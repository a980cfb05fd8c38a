package delimited

import (
	"slices"
	"strings"

	"rfaudit/extract/internal/doc"
)

const sampleBytes = 256 << 10

// Separator gives the separator of CSV or TSV text, or 0 for any other text.
func Separator(text string) byte {
	if declared := declaredSeparator(text); declared != 0 {
		return declared
	}
	text = text[:min(len(text), sampleBytes)]
	var best byte
	bestRows := 0
	// The comma comes last and must do clearly better, because the others go with decimal commas.
	for _, separator := range []byte("\t;|,") {
		if strings.IndexByte(text, separator) < 0 {
			continue
		}
		found := survey(text, separator)
		if 2*found.rows <= 3*bestRows {
			continue
		}
		if found.isTable(separator) {
			best, bestRows = separator, found.rows
		} else if separator == '\t' || separator == '|' {
			best, bestRows = 0, found.rows
		}
	}
	return best
}

// declaredSeparator reads Excel's "sep=;" line.
func declaredSeparator(text string) byte {
	if len(text) > 5 && strings.EqualFold(text[:4], "sep=") && text[5] == '\n' && text[4] < 0x80 && text[4] != '"' && text[4] != '\n' {
		return text[4]
	}
	return 0
}

type evidence struct {
	// records are not blank; rows are those of them that look like cells.
	records, rows, numericRows, quotedRows int
	// commonest is the number of rows that have the commonest width; longestRun that of wide numeric rows in sequence.
	commonest, longestRun int
}

func survey(text string, separator byte) evidence {
	var e evidence
	widths := map[int]int{}
	run, previousWidth := 0, 0
	for r := range records(text, separator) {
		if strings.TrimSpace(r.source) == "" {
			continue
		}
		e.records++
		width, numbers := len(r.fields), countNumbers(r.fields)
		if width != previousWidth {
			run = 0
		}
		previousWidth = width
		if !isRow(r, separator, numbers) {
			run = 0
			continue
		}
		e.rows++
		widths[width]++
		e.commonest = max(e.commonest, widths[width])
		e.numericRows += min(numbers, 1)
		if r.quoted {
			e.quotedRows++
		}
		if width >= 4 && (numbers >= 2 || run == 0) {
			run++
			e.longestRun = max(e.longestRun, run)
		}
	}
	return e
}

// isTable leaves to the text reader the tabs and bars that it reads as well, among prose too.
func (e evidence) isTable(separator byte) bool {
	mostly := e.rows >= 2 && 2*e.rows >= e.records
	switch separator {
	case '|':
		return mostly && e.quotedRows > 0
	case '\t':
		return mostly && e.quotedRows > 0 || e.rows >= 2 && 5*e.commonest >= 4*e.records
	}
	return mostly && (e.numericRows > 0 || e.commonest == e.records) || e.longestRun >= 2 && e.numericRows > 0
}

func isRow(r record, separator byte, numbers int) bool {
	switch {
	case len(r.fields) < 2:
		return false
	case separator == '\t' || separator == '|' || r.quoted:
		return true
	case separator == ',' && hasOnlyDecimalCommas(r.fields):
		return false
	case 2*spacedSeparators(r.fields) < len(r.fields):
		return true
	}
	// With a space after each separator, only short fields tell a row from a sentence.
	isLong := func(field string) bool { return len(strings.Fields(field)) > 5 || strings.ContainsAny(field, "=:") }
	return len(r.fields) >= 4 && !slices.ContainsFunc(r.fields, isLong) && (2*numbers >= len(r.fields) || numbers == 0)
}

func spacedSeparators(fields []string) int {
	count := 0
	for _, field := range fields[1:] {
		if strings.HasPrefix(field, " ") && strings.TrimSpace(field) != "" {
			count++
		}
	}
	return count
}

// hasOnlyDecimalCommas is true of "BLE 2402 1,58 0,49", and not of "2402,1.58,0.49".
func hasOnlyDecimalCommas(fields []string) bool {
	for i, field := range fields[1:] {
		if before := fields[i]; before == "" || field == "" || !isDigit(before[len(before)-1]) || !isDigit(field[0]) {
			return false
		}
	}
	inner := fields[1 : len(fields)-1]
	return !slices.ContainsFunc(inner, func(field string) bool { return strings.Trim(field, "0123456789.") == "" })
}

func isDigit(b byte) bool { return b >= '0' && b <= '9' }

// countNumbers counts the fields that are a number, with at most a unit or a tolerance after it.
func countNumbers(fields []string) int {
	count := 0
	for _, field := range fields {
		field = strings.TrimLeft(doc.Clean(field), " +-<>≤±.'")
		if field != "" && isDigit(field[0]) && strings.Count(strings.TrimSpace(field), " ") <= 2 && len(field) <= 24 {
			count++
		}
	}
	return count
}
