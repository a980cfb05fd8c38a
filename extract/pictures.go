package extract

import (
	"context"
	"errors"
	"fmt"
	"image"

	"golang.org/x/image/draw"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/format/compose"
	"rfaudit/extract/internal/format/ocr"
	"rfaudit/extract/internal/format/pdfium"
	"rfaudit/extract/internal/format/raster"
)

// PagePicture draws a page, counted from 1, of a PDF or an image file. A [filing.Box] times dpi/72 is in its pixels.
func PagePicture(ctx context.Context, data []byte, page int, dpi float64, o Options) (_ image.Image, err error) {
	const highestDPI = 600
	defer recoverInto(&err)
	switch {
	case !(dpi >= 1 && dpi <= highestDPI):
		return nil, fmt.Errorf("a page is drawn at 1 to %d dpi", highestDPI)
	case raster.IsImage(data):
		return drawImagePage(data, page, dpi)
	case !isPDF(data):
		return nil, errors.New("only PDF and image files have pages to draw")
	}
	file, err := pdfium.Open(ctx, data, o.Password)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return file.Draw(page, filing.Box{}, dpi)
}

// areaOf takes an image for a sheet of A4, or a part of one: the resolution that image files state is seldom true.
func areaOf(page raster.Page) filing.Box {
	const shortSide, longSide = 595, 842
	width, height := float64(page.Width), float64(page.Height)
	scale := min(longSide/max(width, height), shortSide/min(width, height))
	return filing.Box{X1: width * scale, Y1: height * scale}
}

func drawImagePage(data []byte, number int, dpi float64) (image.Image, error) {
	pages, err := raster.Pages(data)
	if err != nil {
		return nil, err
	}
	if number < 1 || number > len(pages) {
		return nil, fmt.Errorf("there is no page %d among the %d of the file", number, len(pages))
	}
	source, err := pages[number-1].Decode()
	if err != nil {
		return nil, err
	}
	area := areaOf(pages[number-1])
	drawn := image.NewRGBA(image.Rect(0, 0, max(1, int(area.X1*dpi/72)), max(1, int(area.Y1*dpi/72))))
	draw.Draw(drawn, drawn.Rect, image.White, image.Point{}, draw.Src)
	draw.BiLinear.Scale(drawn, drawn.Rect, source, source.Bounds(), draw.Over, nil)
	return drawn, nil
}

func readImage(ctx context.Context, data []byte, o Options) (*doc.Document, error) {
	pages, err := raster.Pages(data)
	if err != nil {
		return nil, err
	}
	document := &doc.Document{Format: "image"}
	for i, page := range pages {
		area := areaOf(page)
		document.Blocks = append(document.Blocks, doc.Block{Picture: &doc.Picture{
			Width: area.X1, Height: area.Y1, PageShare: 1, At: filing.Place{Page: i + 1, Box: area},
			Why: "the image is too narrow to hold text",
		}})
	}
	ocr.Replace(ctx, document, func(p *doc.Picture) (image.Image, error) { return pages[p.At.Page-1].Decode() }, o.NoOCR)
	return document, nil
}

// finish reads the pictures that a DOCX, XLSX or HTML file holds.
func finish(ctx context.Context, out *compose.Builder, o Options) (*doc.Document, error) {
	document, err := out.Finish()
	if err != nil {
		return nil, err
	}
	ocr.Replace(ctx, document, func(picture *doc.Picture) (image.Image, error) {
		load := out.Images()[picture]
		if load == nil {
			return nil, errors.New(picture.Why)
		}
		data, err := load()
		if err != nil {
			return nil, errors.New("the picture is damaged or missing")
		}
		pages, err := raster.Pages(data)
		if err != nil {
			return nil, err
		}
		return pages[0].Decode()
	}, o.NoOCR)
	return document, nil
}

// UsesOCR reports whether scans and pictures would be read: OCR is allowed, and tesseract is installed.
func (o Options) UsesOCR() bool { return !o.NoOCR && ocr.Installed() }
