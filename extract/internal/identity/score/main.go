// Score measures the lab, FCC ID and date that are read from public filings against labels.tsv.
//
//	go run ./extract/internal/identity/score ../shared
package main

import (
	"context"
	_ "embed"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"rfaudit/extract"
)

// labels has a line for each distinct file: its path, FCC ID, date, and a part of its lab's name.
// A "-" is a field that the file does not print, and "*" marks one that stands only in a picture.
//
//go:embed labels.tsv
var labels string

const leastRight = 0.95

type tally struct{ right, empty, wrong, inPicture int }

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: score FOLDER")
		os.Exit(2)
	}
	fields := []string{"FCC ID", "date", "lab"}
	tallies := make([]tally, len(fields))
	for line := range strings.Lines(labels) {
		cells := strings.Split(strings.TrimSpace(line), "\t")
		read, err := extract.ReadFile(context.Background(), filepath.Join(os.Args[1], cells[0]), extract.Options{NoOCR: true})
		if err != nil {
			fmt.Fprintf(os.Stderr, "%s: %v\n", cells[0], err)
			os.Exit(2)
		}
		for i, got := range []string{read.Identity.FCCID, read.Identity.Date, read.Identity.Lab} {
			if !tallies[i].add(got, cells[i+1], fields[i] == "lab") {
				fmt.Printf("%s: %s is %q, not %q\n", cells[0], fields[i], got, cells[i+1])
			}
		}
	}
	status := 0
	for i, t := range tallies {
		inText := t.right + t.empty + t.wrong
		fmt.Printf("%s: %d of %d right, %d empty, %d wrong; %d more are only in a picture\n", fields[i], t.right, inText, t.empty, t.wrong, t.inPicture)
		if float64(t.right) < leastRight*float64(inText) {
			status = 1
		}
	}
	os.Exit(status)
}

func (t *tally) add(got, label string, partWillDo bool) (sound bool) {
	want, pictured := strings.CutPrefix(label, "*")
	switch {
	case got == want, got == "" && want == "-", partWillDo && want != "-" && strings.Contains(strings.ToLower(got), strings.ToLower(want)):
		t.right++
	case got == "" && pictured:
		t.inPicture++
	case got == "":
		t.empty++
		return false
	default:
		t.wrong++
		return false
	}
	return true
}
