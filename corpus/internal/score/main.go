// Score measures the lab, FCC ID and date that a scan gives public filings against labels.tsv.
//
//	go run ./corpus/internal/score [-no-ocr] ../shared
package main

import (
	"cmp"
	"context"
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"rfaudit/corpus"
	"rfaudit/corpus/worker"
	"rfaudit/extract"
)

// labels has a line for each distinct file: its path, FCC ID, date, and a part of its lab's name.
// A "-" is a field that the file does not show, and "*" marks one that stands only in a picture.
//
//go:embed labels.tsv
var labels string

// field is one thing that is measured.
type field struct {
	name string
	// column is that of its label.
	column     int
	of         func(corpus.Entry) string
	partWillDo bool
	// leastRight is a share of all files, and holds with OCR. No field may be wrong.
	leastRight float64
}

var fields = []field{
	{name: "FCC ID", column: 1, leastRight: 0.95, of: func(e corpus.Entry) string { return e.Identity.FCCID }},
	{name: "date", column: 2, leastRight: 0.95, of: func(e corpus.Entry) string { return e.Identity.Date }},
	{name: "lab", column: 3, partWillDo: true, leastRight: 0.95, of: func(e corpus.Entry) string { return cmp.Or(e.Identity.Lab, e.InferredLab) }},
	{name: "lab, by the file alone", column: 3, partWillDo: true, of: func(e corpus.Entry) string { return e.Identity.Lab }},
}

func main() {
	worker.Main()
	noOCR := flag.Bool("no-ocr", false, "leave scans unread")
	if flag.Parse(); flag.NArg() != 1 {
		fmt.Fprintln(os.Stderr, "usage: score [-no-ocr] FOLDER")
		os.Exit(2)
	}
	var files [][]string
	for line := range strings.Lines(labels) {
		cells := strings.Split(strings.TrimSpace(line), "\t")
		cells[0] = filepath.Join(flag.Arg(0), cells[0])
		files = append(files, cells)
	}
	read := extract.Options{NoOCR: *noOCR}
	if !*noOCR && !read.UsesOCR() {
		fmt.Fprintln(os.Stderr, "some files are scans: install tesseract, or give -no-ocr")
		os.Exit(2)
	}
	entries, err := scan(files, read)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
	status := 0
	for _, f := range fields {
		if enough, anyWrong := f.measure(files, entries); anyWrong || !enough && !*noOCR {
			status = 1
		}
	}
	os.Exit(status)
}

// scan makes one archive of the labelled files, and gives their entries in the same order.
func scan(files [][]string, read extract.Options) (entries []corpus.Entry, err error) {
	scratch, err := os.MkdirTemp("", "rfaudit-score")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	paths := make([]string, len(files))
	for i, cells := range files {
		if paths[i], err = filepath.Abs(cells[0]); err != nil {
			return nil, err
		}
	}
	name := filepath.Join(scratch, "score.db")
	if _, err := corpus.Scan(context.Background(), name, paths, corpus.ScanOptions{Read: read}); err != nil {
		return nil, err
	}
	database, err := corpus.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, database.Close()) }()
	listed, err := database.List(corpus.Filter{})
	entries = make([]corpus.Entry, len(paths))
	for _, entry := range listed {
		entries[slices.Index(paths, entry.File)] = entry
	}
	return entries, err
}

// measure prints the misses and the counts.
func (f field) measure(files [][]string, entries []corpus.Entry) (enough, anyWrong bool) {
	right, wrong := 0, 0
	for i, cells := range files {
		got, want := f.of(entries[i]), strings.TrimPrefix(cells[f.column], "*")
		if f.isRight(got, want) {
			right++
			continue
		}
		if got != "" {
			wrong++
		}
		if got != "" || f.leastRight > 0 {
			fmt.Printf("%s: %s is %q, not %q\n", cells[0], f.name, got, cells[f.column])
		}
	}
	fmt.Printf("%s: %d of %d right, %d empty, %d wrong\n", f.name, right, len(files), len(files)-right-wrong, wrong)
	return float64(right) >= f.leastRight*float64(len(files)), wrong > 0
}

func (f field) isRight(got, want string) bool {
	if want == "-" {
		return got == ""
	}
	return got == want || f.partWillDo && strings.Contains(strings.ToLower(got), strings.ToLower(want))
}
