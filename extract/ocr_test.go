package extract

import (
	"bytes"
	"image"
	"image/jpeg"
	"image/png"
	"math"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/draw"
	"golang.org/x/image/math/f64"
	"golang.org/x/image/tiff"

	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/format/bitmap"
)

func needTesseract(t *testing.T) {
	t.Helper()
	if _, err := exec.LookPath("tesseract"); err != nil && os.Getenv("CI") == "true" {
		t.Fatal("tesseract is not installed")
	} else if err != nil {
		t.Skip("tesseract is not installed")
	}
}

func scan(t *testing.T, dpi float64) *image.Gray {
	t.Helper()
	picture, err := PagePicture(t.Context(), bytesOf(t, exhibit()), 1, dpi, Options{})
	check(t, err)
	return bitmap.Gray(picture)
}

func pngOf(t *testing.T, picture image.Image) []byte {
	t.Helper()
	var file bytes.Buffer
	check(t, png.Encode(&file, picture))
	return file.Bytes()
}

func scannedPDF(t *testing.T) []byte {
	t.Helper()
	file := fpdf.New("P", "pt", "A5", "")
	file.AddPage()
	width, height := file.GetPageSize()
	file.RegisterImageOptionsReader("scan", fpdf.ImageOptions{ImageType: "png"}, bytes.NewReader(pngOf(t, scan(t, 300))))
	file.ImageOptions("scan", 0, 0, width, height, false, fpdf.ImageOptions{}, 0, "")
	return bytesOf(t, file)
}

func slanted(source *image.Gray, degrees float64) image.Image {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	page := image.NewRGBA(source.Rect)
	draw.Draw(page, page.Rect, image.White, image.Point{}, draw.Src)
	draw.BiLinear.Transform(page, f64.Aff3{cos, -sin, 0, sin, cos, 0}, source, source.Rect, draw.Src, nil)
	return page
}

func withOCR(t *testing.T, data []byte) *doc.Document {
	t.Helper()
	document, err := readDocument(t.Context(), data, Options{})
	check(t, err)
	return document
}

func TestOCRReadsTables(t *testing.T) {
	needTesseract(t)
	var crooked, sideways bytes.Buffer
	check(t, jpeg.Encode(&crooked, slanted(scan(t, 300), 1.5), nil))
	check(t, tiff.Encode(&sideways, bitmap.Turned(scan(t, 300)), nil))
	for name, data := range map[string][]byte{
		"PDF":           scannedPDF(t),
		"coarse PNG":    pngOf(t, scan(t, 200)),
		"crooked JPEG":  crooked.Bytes(),
		"sideways TIFF": sideways.Bytes(),
	} {
		t.Run(name, func(t *testing.T) {
			document := withOCR(t, data)
			wantWording(t, document, exhibitWording...)
			if tables := tablesOf(document); len(tables) != 1 || !tables[0].OCR || !document.Blocks[0].Line.OCR {
				t.Error("what OCR read is not marked so")
			}
		})
	}
}

func TestOCRReadsOnlyPicturesNearExposureWording(t *testing.T) {
	needTesseract(t)
	filler := strings.Repeat(paragraph("The antenna port was joined to the analyser."), 40)
	parts := wordParts(filler + wordPicture + filler + paragraph("RF exposure") + wordPicture)
	parts["word/media/image1.png"] = string(pngOf(t, scan(t, 300)))
	document := withOCR(t, zipOf(t, parts))
	if len(picturesOf(document)) != 1 || document.Blocks[40].Picture == nil || !strings.Contains(document.String(), exhibitWording[3]) {
		t.Errorf("read as\n%s", document)
	}
}

func TestUnreadPictureSaysWhy(t *testing.T) {
	data := scannedPDF(t)
	t.Setenv("PATH", "")
	documents := map[string]*doc.Document{"turned off": documentOf(t, data)}
	// Elsewhere tesseract is also looked for outside PATH.
	if runtime.GOOS == "linux" {
		documents["needs tesseract"] = withOCR(t, data)
	}
	for why, document := range documents {
		if pictures := picturesOf(document); len(pictures) != 1 || !strings.Contains(pictures[0].Why, why) {
			t.Errorf("pictures are %+v, want one that says %q", pictures, why)
		}
	}
}

func TestIllegiblePictureStays(t *testing.T) {
	needTesseract(t)
	if document := withOCR(t, pngOf(t, scan(t, 36))); len(picturesOf(document)) != 1 {
		t.Errorf("read as\n%s", document)
	}
}
