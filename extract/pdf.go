package extract

import (
	"bytes"
	"context"
	"errors"
	"image"
	"math"
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/format/ocr"
	"rfaudit/extract/internal/format/pdf"
	"rfaudit/extract/internal/format/pdfium"
)

// pdfReader starts PDFium only when the fast path falls short, or a picture is to be read.
type pdfReader struct {
	data     []byte
	password string
	file     *pdfium.File
	err      error
}

func (r *pdfReader) open(ctx context.Context) (*pdfium.File, error) {
	if r.file == nil && r.err == nil {
		r.file, r.err = pdfium.Open(ctx, r.data, r.password)
	}
	return r.file, r.err
}

func readPDF(ctx context.Context, data []byte, o Options) (*doc.Document, error) {
	r := &pdfReader{data: data, password: o.Password}
	defer func() {
		if r.file != nil {
			r.file.Close()
		}
	}()
	document, err := r.read(ctx)
	if err != nil {
		return nil, err
	}
	draw := func(at filing.Place) (image.Image, error) { return r.draw(ctx, at) }
	ocr.RestorePlusMinus(document, draw)
	if isCutOff(data) {
		document.Unread = append(document.Unread, filing.Unread{Reason: "the file is cut off, so pages or corrections may be missing; get it again"})
	}
	ocr.Replace(ctx, document, func(p *doc.Picture) (image.Image, error) { return draw(p.At) }, o.NoOCR)
	return document, nil
}

// isCutOff reports whether more of the PDF follows the last mark for the end of the file, or there is no such mark.
func isCutOff(data []byte) bool {
	end := max(bytes.LastIndex(data, []byte("%%EOF")), 0)
	return end == 0 || bytes.Contains(data[end:], []byte(" obj")) || bytes.Contains(data[end:], []byte("xref"))
}

func (r *pdfReader) read(ctx context.Context) (*doc.Document, error) {
	isFinal := func(err error) bool { return ctx.Err() != nil || errors.Is(err, pdf.ErrLimit) }
	document, err := pdf.Read(ctx, r.data, r.password)
	if err != nil && !isFinal(err) {
		file, failure := r.open(ctx)
		if failure != nil {
			return nil, failure
		}
		// Repaired and decrypted, the file is read as any other, and so gives the same tables.
		if sound, failure := file.Rewritten(); failure == nil {
			document, err = pdf.Read(ctx, sound, "")
		}
		if err != nil && !isFinal(err) {
			return file.Read(ctx, func(int) bool { return true })
		}
	}
	if err != nil {
		return nil, err
	}
	r.rereadUndecoded(ctx, document)
	return document, nil
}

// rereadUndecoded takes from PDFium, which knows more encodings, the pages whose fonts the fast path could not decode.
func (r *pdfReader) rereadUndecoded(ctx context.Context, document *doc.Document) {
	// Undecoded text has a box; damage is to a whole page.
	isUndecoded := func(u filing.Unread) bool { return u.At.Box != filing.Box{} }
	pages := map[int]bool{}
	for _, u := range document.Unread {
		if isUndecoded(u) {
			pages[u.At.Page] = true
		}
	}
	if len(pages) == 0 {
		return
	}
	file, err := r.open(ctx)
	if err != nil {
		return
	}
	// The neighbours show which lines are running headers.
	second, err := file.Read(ctx, func(page int) bool { return pages[page-1] || pages[page] || pages[page+1] })
	if err != nil {
		return
	}
	for _, u := range second.Unread {
		delete(pages, u.At.Page)
	}
	document.Unread = slices.DeleteFunc(document.Unread, func(u filing.Unread) bool { return isUndecoded(u) && pages[u.At.Page] })
	document.Blocks = slices.Concat(
		slices.DeleteFunc(document.Blocks, func(b doc.Block) bool { return pages[b.Page()] }),
		slices.DeleteFunc(second.Blocks, func(b doc.Block) bool { return !pages[b.Page()] }))
	slices.SortStableFunc(document.Blocks, func(a, b doc.Block) int { return a.Page() - b.Page() })
}

// draw draws a picture for OCR. Some scanners make a point of each pixel, and so a page of several feet.
func (r *pdfReader) draw(ctx context.Context, at filing.Place) (image.Image, error) {
	const dpi, mostPixels = 300, 18e6
	file, err := r.open(ctx)
	if err != nil {
		return nil, err
	}
	squareInches := (at.Box.X1 - at.Box.X0) * (at.Box.Y1 - at.Box.Y0) / (72 * 72)
	return file.Draw(at.Page, at.Box, min(dpi, math.Sqrt(mostPixels/squareInches)))
}
