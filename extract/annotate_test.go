package extract_test

import (
	"bytes"
	"fmt"
	"image/color"
	"testing"

	"codeberg.org/go-pdf/fpdf"

	"rfaudit/extract"
	"rfaudit/extract/filing"
)

// A highlight is asked for at the place where the outline has a figure, and must be drawn there however the page is turned.
func TestAHighlightLandsOnItsFigure(t *testing.T) {
	pdf := fpdf.New("P", "pt", "A4", "")
	pdf.AddPage()
	pdf.SetFont("Helvetica", "", 12)
	pdf.Text(100, 200, "The maximum power is 7.94 mW at the antenna port.")
	var upright bytes.Buffer
	if err := pdf.Output(&upright); err != nil {
		t.Fatal(err)
	}
	for _, degrees := range []int{0, 90} {
		original := bytes.Replace(upright.Bytes(), []byte("/Type /Page\n"), fmt.Appendf(nil, "/Type /Page /Rotate %d\n", degrees), 1)
		outline, err := extract.ReadOutline(t.Context(), original, extract.Options{})
		if err != nil || outline.Pages != 1 {
			t.Fatal(outline, err)
		}
		figure := outline.Lines[0].Cells[0].Pieces[1].Figure
		if figure.Text != "7.94" || figure.Unit != filing.MW {
			t.Fatalf("the outline has %+v", figure)
		}
		box := figure.At.Box
		marked, err := extract.Annotate(t.Context(), original, []filing.Comment{
			{Page: 1, Boxes: []filing.Box{box}, Text: "too high", Colour: color.RGBA{R: 255, G: 255, A: 255}}, {Page: 9, Text: "a note"},
		}, extract.Options{})
		if err != nil || !bytes.Contains(marked, []byte("/Highlight")) {
			t.Fatal(err)
		}
		page, err := extract.PagePicture(t.Context(), marked, 1, 72, extract.Options{})
		if err != nil {
			t.Fatal(err)
		}
		x, y := int(box.X0+box.X1)/2, int(box.Y0+box.Y1)/2
		_, _, blue, _ := page.At(x, y).RGBA()
		if _, _, beside, _ := page.At(x+40, y+40).RGBA(); blue != 0 || beside == 0 {
			t.Errorf("turned by %d degrees, the highlight is not at %v", degrees, box)
		}
	}
}
