package extract

import (
	"archive/zip"
	"bytes"
	"strings"
	"testing"

	"rfaudit/extract/internal/doc"
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func documentOf[Content string | []byte](t testing.TB, content Content) *doc.Document {
	t.Helper()
	document, err := readDocument(t.Context(), []byte(content), Options{NoOCR: true})
	check(t, err)
	return document
}

// wantWording compares the text of a document, blank lines and the ends of lines aside.
func wantWording(t *testing.T, document *doc.Document, want ...string) {
	t.Helper()
	var lines []string
	for line := range strings.Lines(document.String()) {
		if line = strings.TrimSpace(line); line != "" {
			lines = append(lines, line)
		}
	}
	if got, want := strings.Join(lines, "\n"), strings.Join(want, "\n"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func wantRefusal(t *testing.T, data []byte, o Options, cause string) {
	t.Helper()
	if _, err := Text(t.Context(), data, o); err == nil || !strings.Contains(err.Error(), cause) {
		t.Errorf("error %v, want one that says %q", err, cause)
	}
}

func tablesOf(document *doc.Document) (tables []*doc.Table) {
	for _, block := range document.Blocks {
		if block.Table != nil {
			tables = append(tables, block.Table)
		}
	}
	return tables
}

func picturesOf(document *doc.Document) (pictures []*doc.Picture) {
	for _, block := range document.Blocks {
		if block.Picture != nil {
			pictures = append(pictures, block.Picture)
		}
	}
	return pictures
}

func zipOf(t testing.TB, parts map[string]string) []byte {
	t.Helper()
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for name, content := range parts {
		part, err := archive.CreateHeader(&zip.FileHeader{Name: name})
		check(t, err)
		_, err = part.Write([]byte(content))
		check(t, err)
	}
	check(t, archive.Close())
	return file.Bytes()
}
