package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"time"
)

const (
	// shortExhibit is the most pages of a file that counts towards the peak of memory.
	shortExhibit = 10
	scanJobs     = 2
)

// extractor gives the text of a PDF, and does nothing else with it.
type extractor func(file string) (usage, error)

func pdftotext(file string) (usage, error) { return measure(0, "pdftotext", "-layout", file, "-") }
func mutool(file string) (usage, error)    { return measure(0, "mutool", "draw", "-F", "txt", file) }

// compareChecks runs one process for each file, and returns rfaudit's peak of memory on the short ones.
func (b *benchmark) compareChecks() (peak int64, err error) {
	totals := make([]usage, 3)
	for _, file := range b.files {
		used, err := interleave(b.rounds,
			// Status 1 is a filing with findings; 2, one that was not read, would flatter the time.
			func() (usage, error) { return measure(1, b.binary, "check", "--ocr", "never", file) },
			func() (usage, error) { return pdftotext(file) },
			func() (usage, error) { return mutool(file) })
		if err != nil {
			return 0, err
		}
		if b.verbose {
			printRow(fmt.Sprintf("%.20s, %.0f MB", filepath.Base(file), float64(used[0].peak)/1e6), used)
		}
		if pages := pageCount(file); pages > 0 && pages <= shortExhibit {
			peak = max(peak, used[0].peak)
		}
		for i := range totals {
			totals[i] = totals[i].plus(used[i])
		}
	}
	printRow(fmt.Sprintf("check, %d files", len(b.files)), totals)
	return peak, nil
}

// pageCount returns 0 when the count is unknown.
func pageCount(file string) int {
	info, _ := exec.Command("pdfinfo", file).Output()
	_, rest, _ := strings.Cut(string(info), "Pages:")
	count, _, _ := strings.Cut(rest, "\n")
	pages, _ := strconv.Atoi(strings.TrimSpace(count))
	return pages
}

func (b *benchmark) compareScans() (err error) {
	scratch, err := os.MkdirTemp("", "rfaudit-bench")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	archive := filepath.Join(scratch, "archive")
	files, err := b.distinctCopies(archive)
	if err != nil {
		return err
	}
	scans := 0
	scan := func() (usage, error) {
		scans++
		database := filepath.Join(scratch, fmt.Sprintf("%d.db", scans))
		return measure(0, b.binary, "corpus", "scan", archive, "--db", database, "--jobs", strconv.Itoa(scanJobs), "--ocr", "never")
	}
	used, err := interleave(b.rounds, scan,
		func() (usage, error) { return extractAll(files, pdftotext) },
		func() (usage, error) { return extractAll(files, mutool) })
	if err == nil {
		printRow(fmt.Sprintf("corpus scan, %d files", len(files)), used)
	}
	return err
}

// distinctCopies ends each copy with a comment of its own, since a scan audits identical content once.
func (b *benchmark) distinctCopies(folder string) (files []string, err error) {
	if err := os.Mkdir(folder, 0o700); err != nil {
		return nil, err
	}
	for n := range b.copies {
		for _, file := range b.files {
			data, err := os.ReadFile(file)
			if err != nil {
				return nil, err
			}
			name := filepath.Join(folder, fmt.Sprintf("%03d-%s", n, filepath.Base(file)))
			if err := os.WriteFile(name, fmt.Appendf(data, "\n%% copy %d\n", n), 0o600); err != nil {
				return nil, err
			}
			files = append(files, name)
		}
	}
	return files, nil
}

// extractAll runs as many processes at a time as the scan has jobs.
func extractAll(files []string, extract extractor) (total usage, err error) {
	queue := make(chan string, len(files))
	for _, file := range files {
		queue <- file
	}
	close(queue)
	var mutex sync.Mutex
	var jobs sync.WaitGroup
	start := time.Now()
	for range scanJobs {
		jobs.Go(func() {
			for file := range queue {
				used, failure := extract(file)
				mutex.Lock()
				total, err = total.plus(used), errors.Join(err, failure)
				mutex.Unlock()
			}
		})
	}
	jobs.Wait()
	total.wall = time.Since(start)
	return total, err
}
