// Package generated tells the files that programs leave among filings, and that are no documents: JSON data, and rfaudit's
// own reports. Read as exhibits, their figures would make up rows, and devices that fail.
package generated

import (
	"encoding/json"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"sync"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/format/compose"
)

// reportStarts match how rfaudit's reports begin, by format. An exhibit that quotes a report further down is still read.
var reportStarts = sync.OnceValue(func() map[string]*regexp.Regexp {
	return map[string]*regexp.Regexp{
		"html": regexp.MustCompile(`\A<!(?s:.*)<title>(?:Archive audit of [\d,]+ files?|[^<]* · RF exposure audit)</title>`),
		"csv":  regexp.MustCompile(`\A(?:(?:file,)?verdict,record,|(?:file|device),verdict,worst_ratio,|file,change,cause,)`),
		"text": regexp.MustCompile(`\A(?:Subject: RF exposure .*\n\nDear applicant,` +
			`|(?:.*\n\n)?(?:(?:error|warning|note)\[[a-z-]+\] |[a-z0-9-]+\n  row  mode | +kind +file\b)` +
			`|.*: (?:pass|review|fail|incomplete) - <?[\d,]+% of the limit` +
			`| +verdict +of limit |Changes in [\d,]+ scans? since |[\d,]+ files? \([\d,]+ distinct\))`),
	}
})

// reportFormat is empty for text that is no report.
func reportFormat(text string) string {
	head := text[:min(len(text), 1024)]
	for format, start := range reportStarts() {
		if start.MatchString(head) {
			return format
		}
	}
	return ""
}

// Is reports whether decoded text is such a file.
func Is(text string) bool { return reportFormat(text) != "" || isJSON(text) }

// Read gives such a file as a document without content.
func Read(text string) (*doc.Document, error) {
	if format := reportFormat(text); format != "" {
		return compose.New(format).Finish()
	}
	out := compose.New("text")
	if strings.Contains(text, `\n`) {
		out.Unread("this is JSON that holds lines of text; if they are an exhibit's, save them as a text file", filing.Place{Line: 1})
	}
	return out.Finish()
}

// IsExport reports whether a workbook with these sheets, and no others, is the export of a corpus.
func IsExport(sheets []string) bool {
	var tables []string
	for _, name := range sheets {
		// A table that is too long for one sheet goes on in numbered ones.
		if table := strings.TrimRight(name, " (0123456789)"); !slices.Contains(tables, table) {
			tables = append(tables, table)
		}
	}
	return slices.Equal(tables, []string{"Files", "Rows", "Sums", "Findings", "Unread"})
}

// isJSON is true of one object or list, and of several in a row.
func isJSON(text string) bool {
	if text = strings.TrimSpace(text); !strings.HasPrefix(text, "{") && !strings.HasPrefix(text, "[") {
		return false
	}
	values := json.NewDecoder(strings.NewReader(text))
	for {
		var value json.RawMessage
		if err := values.Decode(&value); err != nil {
			return errors.Is(err, io.EOF)
		}
	}
}
