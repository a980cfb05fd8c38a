package outfile

import (
	"archive/zip"
	"io"
	"os"
	"regexp"
	"sync"
)

// reportMarks match the start or the end of each kind of output. The lines are those that no filing has.
var reportMarks = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?m)\A(?:\x{FEFF})?(?:file,verdict,|device,verdict,|verdict,record,|file,change,|\{\s*"schema": ?\d|\{"file":|Subject: .*\n\nDear applicant,` +
		`| *verdict +of limit |Changes in [\d,]+ scans? since |No scan is on record|[\d,]+ files? \([\d,]+ distinct\))` +
		`|<title>(?:Archive audit of |.* · RF exposure audit</title>)` +
		`|^[\d,]+ files: [\d,]+ (?:pass|review|fail|incomplete|no-calculation|unreadable)\b` +
		`|^\S.*: (?:(?:pass|review|fail|incomplete) - (?:[\d,]+|no) (?:row|document|error|warning|note|unread|sum)|no-calculation - |unreadable - )`)
})

// IsReport reports whether rfaudit wrote the file. One that lies among the filings may be written again; a filing may not.
func IsReport(path string) bool {
	const reach = 4 << 10
	// Opening a pipe would wait for a writer.
	info, err := os.Stat(path)
	if err != nil || info.Mode().Type()&^os.ModeIrregular != 0 {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	// A shell, or a run with no result, leaves an empty file.
	if info.Size() == 0 {
		return true
	}
	if book, err := zip.NewReader(file, info.Size()); err == nil {
		return isExport(book)
	}
	head, _ := io.ReadAll(io.NewSectionReader(file, 0, reach))
	tail, _ := io.ReadAll(io.NewSectionReader(file, max(0, info.Size()-reach), reach))
	return reportMarks().Match(head) || reportMarks().Match(tail)
}

func isExport(book *zip.Reader) bool {
	part, err := book.Open("xl/workbook.xml")
	if err != nil {
		return false
	}
	defer func() { _ = part.Close() }()
	sheets, _ := io.ReadAll(io.LimitReader(part, 1<<16))
	return regexp.MustCompile(`(?s)name="Files".*name="Rows".*name="Sums".*name="Findings".*name="Unread"`).Match(sheets)
}
