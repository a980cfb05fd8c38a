// Command bench times rfaudit against pdftotext and mutool on a folder of PDFs, interleaved in one run, and prints the ratios.
//
//	go run ./cmd/internal/bench [-rounds N] [-copies N] [-texts FOLDER] [-v] BINARY FOLDER
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

type benchmark struct {
	binary, texts  string
	files          []string
	rounds, copies int
	verbose        bool
}

func main() {
	var b benchmark
	flag.IntVar(&b.rounds, "rounds", 5, "times to run each command; the median counts")
	flag.IntVar(&b.copies, "copies", 15, "distinct copies of each file for the corpus scan; 0 leaves the scan out")
	flag.StringVar(&b.texts, "texts", "", "a folder of text exhibits, to time against pdftotext on the short PDFs")
	flag.BoolVar(&b.verbose, "v", false, "show each file")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: bench [flags] BINARY FOLDER")
		flag.PrintDefaults()
	}
	flag.Parse()
	if flag.NArg() != 2 || b.rounds < 1 {
		flag.Usage()
		os.Exit(2)
	}
	if err := b.run(flag.Arg(0), flag.Arg(1)); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (b *benchmark) run(binary, folder string) (err error) {
	for _, tool := range []string{"pdftotext", "pdfinfo", "mutool"} {
		if _, err := exec.LookPath(tool); err != nil {
			return fmt.Errorf("%s is needed; install poppler-utils and mupdf-tools", tool)
		}
	}
	if b.binary, err = filepath.Abs(binary); err != nil {
		return err
	}
	entries, err := os.ReadDir(folder)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		if strings.EqualFold(filepath.Ext(entry.Name()), ".pdf") {
			b.files = append(b.files, filepath.Join(folder, entry.Name()))
		}
	}
	if len(b.files) == 0 {
		return errors.New("no PDF in " + folder)
	}
	fmt.Printf("%-28s %19s %27s %27s\n", "", "rfaudit", "times as fast as pdftotext", "times as fast as mutool")
	fmt.Printf("%-28s %9s %9s %19s %7s %19s %7s\n", "", "wall", "CPU", "wall", "CPU", "wall", "CPU")
	peak, err := b.compareChecks()
	if err == nil && b.copies > 0 {
		err = b.compareScans()
	}
	if err == nil && b.texts != "" {
		err = b.compareTexts()
	}
	if err == nil && peak > 0 {
		fmt.Printf("peak memory of check on up to %d pages: %.0f MB\n", shortExhibit, float64(peak)/1e6)
	}
	return err
}

// printRow takes rfaudit's usage first, and then the extractors'.
func printRow(name string, used []usage) {
	ours := used[0]
	fmt.Printf("%-28s %8.3fs %8.3fs", name, ours.wall.Seconds(), ours.cpu.Seconds())
	for _, theirs := range used[1:] {
		fmt.Printf(" %19.2f %7.2f", theirs.wall.Seconds()/ours.wall.Seconds(), theirs.cpu.Seconds()/ours.cpu.Seconds())
	}
	fmt.Println()
}
