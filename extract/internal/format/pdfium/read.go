package pdfium

import (
	"context"
	"fmt"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/format/pdf"
	"rfaudit/extract/internal/format/ruled"
)

// Read reads the pages for which wanted is true.
func (f *File) Read(ctx context.Context, wanted func(page int) bool) (*doc.Document, error) {
	var layouts []*ruled.Layout
	var unread []filing.Unread
	for number := 1; number <= f.pages; number++ {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if !wanted(number) {
			continue
		}
		page, fault, err := f.readPage(number)
		if err != nil {
			fault = "the page is damaged and cannot be read"
		} else {
			layouts = append(layouts, ruled.Lay(page)...)
		}
		if fault != "" {
			unread = append(unread, filing.Unread{Reason: fault, At: filing.Place{Page: number}})
		}
	}
	document := ruled.Join(layouts)
	document.Unread = unread
	return document, nil
}

// readPage also says what is missing from the page that it gives.
func (f *File) readPage(number int) (page *ruled.Page, fault string, err error) {
	defer catch(&err)
	page = &ruled.Page{Number: number}
	source := f.page(number)
	var toDisplay matrix
	toDisplay, page.Width, page.Height = f.display(source)
	objects := f.addDrawings(page, source, toDisplay)
	switch lost := f.addGlyphs(page, source, toDisplay); {
	case objects == 0:
		fault = "the page is empty, or its content is lost"
	case pdf.LeaveToOCR(page, lost):
	case lost >= pdf.FewestInWords:
		fault = fmt.Sprintf("%d characters are in a font that does not say which letters it draws; check the page by eye", lost)
	}
	return page, fault, nil
}
