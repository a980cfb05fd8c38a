package extract

import (
	"context"
	"errors"
	"image"

	"rfaudit/extract/internal/doc"
)

func readPDF(context.Context, []byte, Options) (*doc.Document, error) {
	return nil, errors.New("this build reads no PDF")
}

// PagePicture draws a page, counted from 1, of a PDF or an image file. A [filing.Box] times dpi/72 is in its pixels.
func PagePicture(ctx context.Context, data []byte, page int, dpi float64, o Options) (image.Image, error) {
	return nil, errors.New("this build draws no pages")
}
