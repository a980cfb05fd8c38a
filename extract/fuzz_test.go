package extract

import (
	"bytes"
	"image"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"golang.org/x/image/tiff"

	"rfaudit/extract/internal/format/raster"
)

// wantSound reads without the guard against panics, and checks what the recogniser relies on.
func wantSound(t *testing.T, data []byte) {
	if isPDF(data) {
		return
	}
	document, err := readDocument(t.Context(), data, Options{NoOCR: true})
	if err != nil {
		return
	}
	for _, table := range tablesOf(document) {
		for _, row := range table.Rows {
			if len(row) == 0 || len(row) != len(table.Rows[0]) || slices.Contains(row, nil) {
				t.Fatalf("a table is ragged: %v", table.Rows)
			}
		}
	}
	isControl := func(r rune) bool { return r != '\n' && unicode.IsControl(r) }
	if text := document.String(); !utf8.ValidString(text) || strings.ContainsFunc(text, isControl) {
		t.Fatalf("the text is not clean: %q", text)
	}
}

func fuzz(f *testing.F, seeds map[string][]string, file func(t *testing.T, content string) []byte) {
	for seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) { wantSound(t, file(t, content)) })
}

func asItIs(_ *testing.T, content string) []byte { return []byte(content) }

func FuzzText(f *testing.F) { fuzz(f, textCases, asItIs) }
func FuzzCSV(f *testing.F)  { fuzz(f, delimitedCases, asItIs) }
func FuzzHTML(f *testing.F) { fuzz(f, htmlCases, asItIs) }

func FuzzDOCX(f *testing.F) {
	fuzz(f, wordCases, func(t *testing.T, body string) []byte { return zipOf(t, wordParts(body)) })
}

func FuzzImage(f *testing.F) {
	var file bytes.Buffer
	check(f, tiff.Encode(&file, image.NewGray(image.Rect(0, 0, 8, 8)), nil))
	f.Add(file.Bytes())
	f.Fuzz(func(t *testing.T, data []byte) {
		if raster.IsImage(data) {
			wantSound(t, data)
		}
	})
}
