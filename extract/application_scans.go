package extract

import (
	"context"
	"fmt"
	"image"
	"maps"
	"slices"

	"rfaudit/extract/application"
	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/facts"
	"rfaudit/extract/internal/format/ocr"
)

// pageContent is how much of a page is text, and how much pictures.
type pageContent struct {
	words int
	share float64
	area  filing.Box
}

func pageContents(document *doc.Document) map[int]pageContent {
	pages := map[int]pageContent{}
	for _, block := range document.Blocks {
		page := pages[block.Page()]
		switch {
		case block.Picture != nil:
			page.share, page.area = page.share+block.Picture.PageShare, page.area.Union(block.Picture.At.Box)
		case block.Line != nil:
			page.words += len(block.Line.Words)
		default:
			page.words += len(block.Table.Rows) * 2
		}
		pages[block.Page()] = page
	}
	return pages
}

// isScan is true of a page whose wording, if any, is in its pictures.
func (p pageContent) isScan() bool { return p.words < 15 && p.share >= 0.3 }

// scanReader puts the text of chosen pages into a document.
type scanReader struct {
	pdfReader
	document *doc.Document
	pages    map[int]pageContent
	// failure says why the last page that could not be read was not.
	failure string
}

// withScans reads the pictures that could tell a document's kind, or hold the facts that its text lacks.
func withScans(ctx context.Context, data []byte, document *doc.Document, reading facts.Reading, kind application.Kind, o Options) (facts.Reading, error) {
	s := &scanReader{pdfReader: pdfReader{data: data, password: o.Password}, document: document, pages: pageContents(document)}
	defer func() {
		if s.file != nil {
			s.file.Close()
		}
	}()
	numbers := slices.Sorted(maps.Keys(s.pages))
	isUntold := kind == "" && reading.Kind == application.Other && !reading.Titled && s.isMostlyPictures()
	switch {
	case !isUntold && !reading.Wanting:
		return reading, nil
	case isUntold && !o.UsesOCR():
		reading.Unread = append(reading.Unread, filing.Unread{Reason: "it holds only pictures; its kind cannot be told without OCR: " + withoutOCR(o) + ", or name its kind"})
		return reading, nil
	case document.Format != "pdf" && o.UsesOCR() && s.isMostlyPictures():
		read, err := readDocument(ctx, data, o)
		if err != nil {
			return reading, err
		}
		*document = *read
		return factsOf(document, kind), nil
	case document.Format != "pdf":
		return reading, nil
	}
	// The cover tells most kinds. One that has a title and no more needs the page after it.
	for i := 0; isUntold && i < min(2, len(numbers)); i++ {
		words := s.read(ctx, numbers[i])
		reading = factsOf(document, "")
		isUntold = reading.Kind == application.Other && !reading.Titled && words > 0 && len(numbers) > 2
	}
	wanted, most := s.worthReading(reading)
	for n := 0; n < most && len(wanted) > 0 && o.UsesOCR() && ctx.Err() == nil && (reading.Wanting || reading.Kind == application.Grant); n++ {
		if s.read(ctx, wanted[0]) > 0 {
			reading = factsOf(document, reading.Kind)
		}
		wanted = wanted[1:]
	}
	if reading.Wanting && len(wanted) > 0 {
		reason := fmt.Sprintf("%d of its pages are pictures that were not read; check them by eye", len(wanted))
		if !o.UsesOCR() {
			reason += ", or " + withoutOCR(o)
		}
		reading.Unread = append(reading.Unread, filing.Unread{Reason: reason, At: filing.Place{Page: slices.Min(wanted)}})
	} else if s.failure != "" && (reading.Wanting || ctx.Err() != nil) {
		reading.Unread = append(reading.Unread, filing.Unread{Reason: s.failure})
	}
	return reading, nil
}

func withoutOCR(o Options) string {
	if o.NoOCR {
		return "turn OCR on"
	}
	return "install tesseract"
}

func (s *scanReader) isMostlyPictures() bool {
	words := 0
	for _, page := range s.pages {
		words += page.words
	}
	hasPicture := slices.ContainsFunc(s.document.Blocks, func(b doc.Block) bool { return b.Picture != nil })
	return hasPicture && (words < 4 || s.pages[1].isScan() && words < 15*len(s.pages))
}

// worthReading lists the unread pages that could hold a document's facts, the likeliest first, and how many to try.
func (s *scanReader) worthReading(reading facts.Reading) (pages []int, most int) {
	for _, number := range slices.Sorted(maps.Keys(s.pages)) {
		page := s.pages[number]
		isWanted := page.isScan()
		switch reading.Kind {
		case application.TestReport:
			isWanted = s.isMostlyPictures() && isWanted || page.share >= 0.1 && slices.Contains(reading.PowerPages, number)
		case application.Grant, application.TuneUp:
			isWanted = page.share >= 0.1 && reading.Wanting || isWanted
		case application.Antenna:
			isWanted = page.share >= 0.15
		case application.Other, application.Exposure:
			isWanted = false
		}
		if isWanted {
			pages = append(pages, number)
		}
	}
	if reading.Kind == application.Manual {
		// The regulatory notices are at the back.
		slices.Reverse(pages)
		return pages, 8
	}
	return pages, 4
}

// read puts the text of a page's pictures before the page's own, and gives the number of its lines and tables.
func (s *scanReader) read(ctx context.Context, number int) int {
	page := s.pages[number]
	if page.area == (filing.Box{}) {
		return 0
	}
	s.pages[number] = pageContent{words: page.words}
	picture := &doc.Picture{Width: page.area.X1 - page.area.X0, Height: page.area.Y1 - page.area.Y0, PageShare: 1, At: filing.Place{Page: number, Box: page.area}}
	scan := &doc.Document{Format: "pdf", Blocks: []doc.Block{{Picture: picture}}}
	ocr.Replace(ctx, scan, func(p *doc.Picture) (image.Image, error) { return s.draw(ctx, p.At) }, false)
	found := slices.DeleteFunc(scan.Blocks, func(b doc.Block) bool { return b.Picture != nil })
	if len(found) == 0 && (ctx.Err() != nil || s.err != nil) {
		s.failure = picture.Why
	}
	at := slices.IndexFunc(s.document.Blocks, func(b doc.Block) bool { return b.Page() >= number })
	s.document.Blocks = slices.Insert(s.document.Blocks, max(at, 0), found...)
	return len(found)
}
