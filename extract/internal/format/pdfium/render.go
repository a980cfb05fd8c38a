package pdfium

import (
	"errors"
	"fmt"
	"image"
	"math"

	"github.com/klippa-app/go-pdfium/enums"
	"github.com/klippa-app/go-pdfium/requests"

	"rfaudit/extract/filing"
)

// mostPixels holds an A2 page at 300 dpi.
const mostPixels = 36_000_000

// Draw draws a region of a page, or the whole page for an empty box.
func (f *File) Draw(number int, region filing.Box, dpi float64) (picture *image.RGBA, err error) {
	defer catch(&err)
	if number < 1 || number > f.pages {
		return nil, fmt.Errorf("there is no page %d among the %d of the file", number, f.pages)
	}
	page := f.page(number)
	_, pageWidth, pageHeight := f.display(page)
	if region == (filing.Box{}) {
		region = filing.Box{X1: pageWidth, Y1: pageHeight}
	}
	pixels := func(points float64) int { return int(math.Round(points * dpi / 72)) }
	if area := (region.X1 - region.X0) * (region.Y1 - region.Y0) * dpi * dpi / (72 * 72); !(area <= mostPixels) {
		return nil, errors.New("the page is too large to draw")
	}
	width, height := max(1, pixels(region.X1-region.X0)), max(1, pixels(region.Y1-region.Y0))
	bitmap := must(f.engine.FPDFBitmap_Create(&requests.FPDFBitmap_Create{Width: width, Height: height})).Bitmap
	defer func() { _, _ = f.engine.FPDFBitmap_Destroy(&requests.FPDFBitmap_Destroy{Bitmap: bitmap}) }()
	must(f.engine.FPDFBitmap_FillRect(&requests.FPDFBitmap_FillRect{Bitmap: bitmap, Width: width, Height: height, Color: 0xffffffff}))
	must(f.engine.FPDF_RenderPageBitmap(&requests.FPDF_RenderPageBitmap{
		Bitmap: bitmap, Page: page,
		StartX: -pixels(region.X0), StartY: -pixels(region.Y0), SizeX: pixels(pageWidth), SizeY: pixels(pageHeight),
		Flags: enums.FPDF_RENDER_FLAG_ANNOT | enums.FPDF_RENDER_FLAG_REVERSE_BYTE_ORDER | enums.FPDF_RENDER_FLAG_RENDER_LIMITEDIMAGECACHE,
	}))
	picture = image.NewRGBA(image.Rect(0, 0, width, height))
	copy(picture.Pix, must(f.engine.FPDFBitmap_GetBuffer(&requests.FPDFBitmap_GetBuffer{Bitmap: bitmap})).Buffer)
	for alpha := 3; alpha < len(picture.Pix); alpha += 4 {
		picture.Pix[alpha] = 0xff
	}
	return picture, nil
}
