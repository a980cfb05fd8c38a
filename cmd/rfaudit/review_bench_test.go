package main

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

// BenchmarkReview reviews the PDFs of each subfolder of $APPLICATIONS, and gives pdftotext's time on them as a ratio.
func BenchmarkReview(b *testing.B) {
	folders, _ := filepath.Glob(filepath.Join(cmp.Or(os.Getenv("APPLICATIONS"), filepath.Join("..", "..", "corpus", "samples")), "*"))
	output := filepath.Join(b.TempDir(), "review.json")
	var ours, theirs time.Duration
	for b.Loop() {
		for _, folder := range folders {
			paths, _ := filepath.Glob(filepath.Join(folder, "*.pdf"))
			if len(paths) == 0 {
				continue
			}
			start := time.Now()
			if run(append([]string{"review", "--ocr", "never", "--format", "json", "--output", output}, paths...)) == statusTrouble {
				b.Fatal(folder, "could not be reviewed")
			}
			ours += time.Since(start)
			start = time.Now()
			for _, path := range paths {
				if err := exec.Command("pdftotext", "-layout", path, os.DevNull).Run(); err != nil {
					b.Fatal(path, err)
				}
			}
			theirs += time.Since(start)
		}
	}
	b.ReportMetric(float64(theirs)/float64(ours), "x-pdftotext")
}
