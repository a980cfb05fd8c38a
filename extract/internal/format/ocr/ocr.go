package ocr

import (
	"context"
	"errors"
	"fmt"
	"image"
	"runtime"
	"slices"
	"sync"
	"time"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/format/bitmap"
	"rfaudit/extract/internal/format/ruled"
	"rfaudit/extract/internal/pictures"
)

// MostPictures bounds the pictures read in one file; a page takes seconds.
const MostPictures = 24

// mostAtOnce bounds the pictures in hand at one time, and with them the memory.
const mostAtOnce = 3

// Source gives the image of a picture. Its error says why there is none, and what to do about it.
type Source func(*doc.Picture) (image.Image, error)

// Replace puts lines and tables in the place of the pictures that could hold a calculation.
// A picture that is not read, or not with confidence, stays and says why.
func Replace(ctx context.Context, document *doc.Document, source Source, off bool) {
	if !slices.ContainsFunc(document.Blocks, func(b doc.Block) bool { return b.Picture != nil }) {
		return
	}
	tesseract, obstacle := "", errors.New("it is a picture, and OCR is turned off; check it by eye")
	if !off {
		tesseract, obstacle = findTesseract()
	}
	if obstacle != nil {
		for _, block := range document.Blocks {
			if block.Picture != nil {
				block.Picture.Why = obstacle.Error()
			}
		}
		return
	}
	indexes := pictures.WorthOCR(document)
	if len(indexes) == 0 {
		return
	}
	// The time left after the pictures is for the rest of the audit, which must still say what was not read.
	if deadline, ok := ctx.Deadline(); ok {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Until(deadline)*4/5)
		defer cancel()
	}
	pages := map[int]*ruled.Page{}
	doubtful := map[int]bool{}
	var results sync.Mutex
	var readers sync.WaitGroup
	// Pictures are drawn one by one, and read side by side.
	room := make(chan struct{}, min(runtime.GOMAXPROCS(0), mostAtOnce))
	for n, index := range indexes {
		picture := document.Blocks[index].Picture
		if n >= MostPictures {
			picture.Why = fmt.Sprintf("OCR reads the first %d pictures of a file; check this one by eye, or in a file of its own", MostPictures)
			continue
		}
		room <- struct{}{}
		content, err := draw(ctx, picture, source)
		readers.Go(func() {
			defer func() { <-room }()
			var page *ruled.Page
			isDoubtful := false
			if err == nil {
				page, isDoubtful, err = read(ctx, tesseract, picture, content)
			}
			switch {
			case err != nil && ctx.Err() != nil:
				picture.Why = "the time ran out before OCR had read this picture; give a longer --timeout"
			case err != nil:
				picture.Why = err.Error()
			case isDoubtful:
				picture.Why = "OCR was unsure of part of this picture; check it by eye"
			}
			results.Lock()
			defer results.Unlock()
			pages[index], doubtful[index] = page, isDoubtful
		})
	}
	readers.Wait()
	splice(document, pages, doubtful)
}

func draw(ctx context.Context, picture *doc.Picture, source Source) (*image.Gray, error) {
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	content, err := source(picture)
	if err != nil {
		return nil, err
	}
	if picture.Photograph = bitmap.IsPhotograph(content); picture.Photograph {
		return nil, errNoText
	}
	return bitmap.Gray(content), nil
}

func read(ctx context.Context, tesseract string, picture *doc.Picture, content *image.Gray) (page *ruled.Page, doubtful bool, err error) {
	// No caller could recover from a panic here.
	defer func() {
		if cause := recover(); cause != nil {
			page, err = nil, fmt.Errorf("OCR failed on this picture (%v); check it by eye", cause)
		}
	}()
	r, err := readPicture(ctx, tesseract, content)
	if err != nil {
		return nil, false, err
	}
	if r.doubt() >= hopeless {
		return nil, false, errNoText
	}
	area := picture.At.Box
	if area == (filing.Box{}) {
		// The layout's tolerances are in points, and suit type of about ten.
		scale := 10 / (idealLetter / 0.7)
		area = filing.Box{X1: float64(r.size.X) * scale, Y1: float64(r.size.Y) * scale}
		if r.turns%2 == 1 {
			area.X1, area.Y1 = area.Y1, area.X1
		}
	}
	placed := r.placed(area)
	placed.Number = picture.At.Page
	return &placed, r.doubt() > mostDoubt || r.hasGap, nil
}

// splice lays the pages out. Scans are laid out together, so that their running headers are found.
func splice(document *doc.Document, pages map[int]*ruled.Page, doubtful map[int]bool) {
	var scans []ruled.Page
	var blocks []doc.Block
	isScan := map[int]bool{}
	for i, block := range document.Blocks {
		if page := pages[i]; page != nil {
			page.Glyphs = slices.DeleteFunc(page.Glyphs, printedOn(document, page.Number))
			if block.Picture.PageShare >= doc.WholePage && (len(scans) == 0 || scans[len(scans)-1].Number != page.Number) {
				scans, isScan[i] = append(scans, *page), true
			}
		}
	}
	scanned := ruled.Document(scans)
	document.Margins = append(document.Margins, scanned.Margins...)
	for i, block := range document.Blocks {
		page := pages[i]
		switch {
		case isScan[i]:
			for _, found := range scanned.Blocks {
				if found.Page() == page.Number {
					blocks = append(blocks, found)
				}
			}
		case page != nil:
			found := ruled.Document([]ruled.Page{*page}).Blocks
			if page.Number == 0 {
				moveTo(found, block.Picture.At)
			}
			blocks = append(blocks, found...)
		}
		if page == nil || doubtful[i] {
			blocks = append(blocks, block)
		}
	}
	document.Blocks = blocks
}

// printedOn tells the words that OCR saw because real text is printed over the picture.
func printedOn(document *doc.Document, page int) func(ruled.Glyph) bool {
	var boxes []filing.Box
	for _, block := range document.Blocks {
		if page == 0 || block.Page() != page {
			continue
		}
		if block.Line != nil {
			for _, w := range block.Line.Words {
				boxes = append(boxes, w.Box)
			}
		} else if block.Table != nil {
			for _, cell := range slices.Concat(block.Table.Rows...) {
				if cell.Text != "" {
					boxes = append(boxes, cell.At.Box)
				}
			}
		}
	}
	return func(g ruled.Glyph) bool {
		x, y := g.X+g.Width/2, g.Y-g.Size/4
		return slices.ContainsFunc(boxes, func(b filing.Box) bool { return x >= b.X0 && x <= b.X1 && y >= b.Y0 && y <= b.Y1 })
	}
}

// moveTo gives what was read the place of its picture, in a file that has no pages to show it on.
func moveTo(blocks []doc.Block, at filing.Place) {
	for _, block := range blocks {
		if block.Line != nil {
			block.Line.At = at
			continue
		}
		for _, cell := range slices.Concat(block.Table.Rows...) {
			cell.At = at
		}
	}
}
