// Package pictures tells the pictures that could hold a calculation from photographs, labels, logos and signatures.
// One judgement decides both what is worth OCR and what counts as unread.
package pictures

import (
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
)

// standing says whether a calculation could stand where a picture does.
type standing int

const (
	// apart pictures are too small, are named as something else, or are far from any word on exposure.
	apart standing = iota
	// aside pictures, such as a quoted formula or a letterhead, matter only if the calculation is nowhere else.
	aside
	// inPlace pictures stand where a table of results would.
	inPlace
)

// Unread lists the pictures of a document that could hold a calculation.
// rowPages holds the pages on which rows were read; a file without pages has only page 0.
func Unread(document *doc.Document, rowPages map[int]bool) []filing.Unread {
	var unread []filing.Unread
	for _, index := range judge(document, rowPages, func(*survey) bool { return len(rowPages) == 0 }) {
		picture := document.Blocks[index].Picture
		unread = append(unread, filing.Unread{Reason: "a picture that may hold a calculation: " + picture.Why, At: picture.At})
	}
	return unread
}

// WorthOCR lists, by their index among the blocks, the pictures that could hold a calculation before any row is known.
func WorthOCR(document *doc.Document) []int {
	return judge(document, nil, func(s *survey) bool { return !s.printsFigures })
}

func judge(document *doc.Document, rowPages map[int]bool, countsAsides func(*survey) bool) []int {
	if !slices.ContainsFunc(document.Blocks, func(b doc.Block) bool { return b.Picture != nil && hasRoom(b.Picture) }) {
		return nil
	}
	s := surveyOf(document, rowPages)
	least := inPlace
	if countsAsides(s) {
		least = aside
	}
	var indexes []int
	var reach section
	for i, block := range document.Blocks {
		if block.Picture == nil {
			reach.pass(s, i)
			continue
		}
		found := s.standingOf(i, reach.covers(block.Page()))
		if found >= least {
			indexes = append(indexes, i)
		}
		if found == inPlace && reach.covers(block.Page()) {
			// A table in pictures may run over many pages.
			reach.page = block.Page()
		}
	}
	return indexes
}

// hasRoom reports whether a picture could show one worked formula. A seal or a QR code is narrow and tall.
func hasRoom(p *doc.Picture) bool {
	const leastWidth, leastHeight, narrow, twoLines = 90, 9, 150, 40
	if p.Photograph {
		return false
	}
	return p.Width == 0 || p.Height == 0 || p.Width >= leastWidth && p.Height >= leastHeight && (p.Width >= narrow || p.Height <= twoLines)
}

func (s *survey) standingOf(index int, inSection bool) standing {
	picture := s.blocks[index].Picture
	page := picture.At.Page
	switch {
	case !hasRoom(picture) || s.isSignature(index) || s.isNamedOtherwise(index):
		return apart
	case s.isOtherKind && !inSection:
		return apart
	case s.isScan(picture) && !s.isBehindText(index):
		return s.standingOfScan(picture, inSection)
	case s.typedWords+s.ocrWords < fewWords && !s.isExhibit:
		// Nothing says what the file is about.
		return inPlace
	case !inSection && !s.isExhibit && !s.rowPages[page]:
		return apart
	case s.isBehindText(index):
		return aside
	case s.isPromised(index):
		return inPlace
	case s.isCover(page) && !s.hasShapeOfTable(index):
		return apart
	case s.isQuoted(index) || s.isLetterhead(index):
		return aside
	case inSection || s.rowPages[page] || s.rowPages[page-1]:
		return inPlace
	}
	return aside
}

func (s *survey) standingOfScan(picture *doc.Picture, inSection bool) standing {
	page := s.pages[picture.At.Page]
	switch {
	case page.ocrWords >= fewWords && !s.isTopical:
		// OCR read enough of it to tell that it is about something else.
		return apart
	case s.isCover(picture.At.Page) && !s.isMostlyScans():
		return apart
	case s.isCover(picture.At.Page) && page.ocrWords > 0:
		return aside
	case inSection || s.isMostlyScans() || s.isTopical && s.lastPage <= shortExhibit:
		return inPlace
	}
	return apart
}
