// Package ocr reads scans and pictures with the tesseract program, where it is installed.
package ocr

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"os"
	"os/exec"
	"runtime"
	"strconv"
	"strings"

	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/format/program"
)

var places = program.Places{
	Names:   []string{"tesseract"},
	Windows: "Tesseract-OCR/tesseract.exe",
	MacOS:   []string{"/opt/homebrew/bin/tesseract", "/usr/local/bin/tesseract", "/opt/local/bin/tesseract"},
}

// Installed reports whether tesseract can be found.
func Installed() bool { return places.Find() != "" }

func findTesseract() (string, error) {
	if path := places.Find(); path != "" {
		return path, nil
	}
	advice := "install the package tesseract-ocr"
	switch runtime.GOOS {
	case "windows":
		advice = "install it with 'winget install UB-Mannheim.TesseractOCR'"
	case "darwin":
		advice = "install it with 'brew install tesseract'"
	}
	return "", errors.New("it is a picture, and reading it needs tesseract (OCR): " + advice)
}

// word is a word that tesseract found, with its confidence from 0 to 100.
type word struct {
	text       string
	box        image.Rectangle
	confidence float64
}

// recognise reads a picture as one block of lines.
func recognise(ctx context.Context, program string, picture *image.Gray) ([]word, error) {
	header := fmt.Sprintf("P5\n%d %d\n255\n", picture.Rect.Dx(), picture.Rect.Dy())
	command := exec.CommandContext(ctx, program, "stdin", "stdout", "-l", "eng", "--psm", "6", "--dpi", "300",
		"-c", "tessedit_create_tsv=1", "-c", "tessedit_do_invert=0")
	command.Stdin = io.MultiReader(strings.NewReader(header), bytes.NewReader(picture.Pix))
	// Its own threads make tesseract slower whenever anything else is running.
	command.Env = append(os.Environ(), "OMP_THREAD_LIMIT=1")
	var complaints strings.Builder
	command.Stderr = &complaints
	output, err := command.Output()
	if err != nil {
		complaint, _, _ := strings.Cut(complaints.String(), "\n")
		return nil, fmt.Errorf("tesseract failed (%w) %s", err, doc.Clean(complaint))
	}
	return parseWords(string(output)), nil
}

func parseWords(tsv string) []word {
	const wordLevel, columns = "5", 12
	var words []word
	for line := range strings.Lines(tsv) {
		fields := strings.Split(line, "\t")
		if len(fields) != columns || fields[0] != wordLevel {
			continue
		}
		number := func(i int) int {
			n, _ := strconv.Atoi(fields[i])
			return n
		}
		confidence, _ := strconv.ParseFloat(fields[10], 64)
		box := image.Rect(0, 0, number(8), number(9)).Add(image.Pt(number(6), number(7)))
		if text := strings.TrimSpace(doc.Clean(fields[11])); text != "" {
			words = append(words, word{text, box, confidence})
		}
	}
	return words
}
