package delimited

import (
	"iter"
	"strings"

	"rfaudit/extract/internal/format/limit"
)

type record struct {
	fields []string
	source string
	line   int
	quoted bool
}

// records splits text as spreadsheets do. Unlike encoding/csv it keeps empty lines, which count as rows, and takes
// a quote that is never closed as a character, so that it cannot swallow the rows after it.
func records(text string, separator byte) iter.Seq[record] {
	return func(yield func(record) bool) {
		stops := string([]byte{separator, '\n'})
		for line := 1; text != ""; {
			next := record{line: line}
			rest := text
			for more := true; more && len(next.fields) <= limit.Cells; {
				field, after, quoted := quotedField(rest, separator)
				if !quoted {
					end := strings.IndexAny(rest, stops)
					if end < 0 {
						end = len(rest)
					}
					field, after = rest[:end], rest[end:]
				}
				next.fields, next.quoted = append(next.fields, field), next.quoted || quoted
				more = after != "" && after[0] == separator
				rest = after[min(1, len(after)):]
			}
			next.source, text = text[:len(text)-len(rest)], rest
			line += strings.Count(next.source, "\n")
			if !yield(next) {
				return
			}
		}
	}
}

func quotedField(text string, separator byte) (field, after string, ok bool) {
	inner, ok := strings.CutPrefix(strings.TrimLeft(text, " "), `"`)
	if !ok {
		return "", "", false
	}
	for end := 0; ; end += 2 {
		next := strings.IndexByte(inner[end:], '"')
		if next < 0 {
			return "", "", false
		}
		if end += next; strings.HasPrefix(inner[end:], `""`) {
			continue
		}
		after = strings.TrimLeft(inner[end+1:], " ")
		return strings.ReplaceAll(inner[:end], `""`, `"`), after, after == "" || after[0] == separator || after[0] == '\n'
	}
}
