package extract

import (
	"bytes"
	"image"
	"image/color"
	"os"
	"regexp"
	"strings"
	"testing"

	"codeberg.org/go-pdf/fpdf"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/format/ocr"
	"rfaudit/extract/internal/format/pdfium"
)

var exhibitWording = []string{
	"RF exposure evaluation of a portable device",
	"Mode | Frequency (MHz) | Tune-up (dBm) | Gain (dBi) | Result",
	"GFSK | 2402 | 2±1 | -1.5 | 0.62",
	"GFSK | 2440 | 8±1.5 | 0 | 2.78",
	"GFSK | 2480 | -3±2 | 3 | 0.25",
}

// exhibit draws exhibitWording, with the heading of the table white on dark.
func exhibit() *fpdf.Fpdf {
	file := fpdf.New("P", "pt", "A5", "")
	file.SetFont("Helvetica", "", 9)
	file.AddPage()
	file.Write(20, exhibitWording[0]+"\n")
	file.SetFillColor(30, 50, 110)
	for r, row := range exhibitWording[1:] {
		if file.SetTextColor(0, 0, 0); r == 0 {
			file.SetTextColor(255, 255, 255)
		}
		for c, cell := range strings.Split(row, " | ") {
			file.CellFormat([]float64{50, 90, 80, 70, 50}[c], 16, strings.ReplaceAll(cell, "±", "\xb1"), "1", 0, "C", r == 0, 0, "")
		}
		file.Ln(-1)
	}
	return file
}

func bytesOf(t testing.TB, file *fpdf.Fpdf) []byte {
	t.Helper()
	var out bytes.Buffer
	check(t, file.Output(&out))
	return out.Bytes()
}

func TestPDFiumReadsWhatTheFastPathReads(t *testing.T) {
	data := bytesOf(t, exhibit())
	wantWording(t, documentOf(t, data), exhibitWording...)
	turned := bytes.Replace(data, []byte("/Type /Page\n"), []byte("/Rotate 90 /Type /Page\n"), 1)
	for _, data := range [][]byte{data, turned} {
		file, err := pdfium.Open(t.Context(), data, "")
		check(t, err)
		document, err := file.Read(t.Context(), func(int) bool { return true })
		file.Close()
		check(t, err)
		wantWording(t, document, exhibitWording...)
	}
}

func TestDamagedCrossReferencesAreRepaired(t *testing.T) {
	data := bytesOf(t, exhibit())
	for _, damaged := range [][]byte{
		regexp.MustCompile(`startxref\n\d+`).ReplaceAll(data, []byte("startxref\n7")),
		bytes.Replace(data, []byte("endobj\n"), []byte("endobj\n\n\n\n\n\n\n\n\n\n"), 1),
	} {
		wantWording(t, documentOf(t, damaged), exhibitWording...)
	}
}

func TestLockedPDFs(t *testing.T) {
	rc4 := exhibit()
	rc4.SetProtection(0, "sesame", "owner")
	// Made from exhibit() by: qpdf --encrypt sesame owner 256 --
	aes, err := os.ReadFile("testdata/locked-aes256.pdf")
	check(t, err)
	for _, locked := range [][]byte{bytesOf(t, rc4), aes} {
		wantRefusal(t, locked, Options{}, "--password")
		wantRefusal(t, locked, Options{Password: "wrong"}, "does not open it")
		document, err := readDocument(t.Context(), locked, Options{Password: "sesame"})
		check(t, err)
		wantWording(t, document, exhibitWording...)
	}
	restricted := exhibit()
	restricted.SetProtection(0, "", "owner")
	document, err := readDocument(t.Context(), bytesOf(t, restricted), Options{Password: "meant for another file"})
	check(t, err)
	wantWording(t, document, exhibitWording...)
}

func TestPasswordBeyondLatin1(t *testing.T) {
	locked := exhibit()
	locked.SetProtection(0, "5\xa0", "owner") // In PDFDocEncoding, 0xa0 is the euro sign.
	data, o := bytesOf(t, locked), Options{Password: "5€"}
	document, err := readDocument(t.Context(), data, o)
	check(t, err)
	wantWording(t, document, exhibitWording...)
	_, err = PagePicture(t.Context(), data, 1, 10, o)
	check(t, err)
}

func TestCutOffPDFIsNeverTakenForWhole(t *testing.T) {
	data := bytesOf(t, exhibit())
	for length := len(data) - len("F\n"); length > len("%PDF-"); length -= 1 + (len(data)-length)/4 {
		if document, err := readDocument(t.Context(), data[:length], Options{NoOCR: true}); err == nil && len(document.Unread) == 0 {
			t.Errorf("cut to %d of %d bytes, the file is read without remark", length, len(data))
		}
	}
}

func TestPagePictureShowsAPlaceAtItsBox(t *testing.T) {
	const dpi = 144
	data := bytesOf(t, exhibit())
	picture, err := PagePicture(t.Context(), data, 1, dpi, Options{})
	check(t, err)
	box := tablesOf(documentOf(t, data))[0].Rows[0][0].At.Box
	if got, want := picture.At(int((box.X0+2)*dpi/72), int((box.Y0+box.Y1)/2*dpi/72)), (color.RGBA{30, 50, 110, 255}); got != want {
		t.Errorf("the heading is drawn in %v, want %v", got, want)
	}
	if _, err := PagePicture(t.Context(), data, 2, dpi, Options{}); err == nil {
		t.Error("a second page is drawn")
	}
}

func TestPlusMinusIsRestoredByItsShape(t *testing.T) {
	data := bytesOf(t, exhibit())
	document := documentOf(t, data)
	rows := tablesOf(document)[0].Rows
	rows[1][2].Text, rows[1][3].Text = "2\ufffd1", "\ufffd1.5"
	document.Unread = []filing.Unread{{At: filing.Place{Page: 1}}}
	file, err := pdfium.Open(t.Context(), data, "")
	check(t, err)
	defer file.Close()
	ocr.RestorePlusMinus(document, func(at filing.Place) (image.Image, error) { return file.Draw(at.Page, at.Box, 300) })
	if rows[1][2].Text != "2±1" || rows[1][3].Text != "\ufffd1.5" {
		t.Errorf("the cells are %q and %q", rows[1][2].Text, rows[1][3].Text)
	}
}
