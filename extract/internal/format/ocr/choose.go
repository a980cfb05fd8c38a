package ocr

import (
	"strings"

	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/vocab"
)

const (
	// A picture smaller than this, in points, holds no calculation.
	leastWidth, leastHeight = 90, 9
	// A picture that covers wholePage of a page with under fewWords of text is a scan.
	wholePage, fewWords = 0.6, 40
	// nearBlocks is how far before a picture its subject may be named, in a file without pages.
	nearBlocks = 25
	// shortExhibit is the number of pages up to which a file on exposure is taken to be about nothing else.
	shortExhibit = 15
)

// chosen lists, by their index, the pictures that could hold a calculation: all in a file without text, else
// those near wording on exposure.
func chosen(blocks []doc.Block) []int {
	var pictures []int
	for i, block := range blocks {
		if p := block.Picture; p != nil && (p.Width == 0 || p.Height == 0 || p.Width >= leastWidth && p.Height >= leastHeight) {
			pictures = append(pictures, i)
		}
	}
	if len(pictures) == 0 {
		return nil
	}
	s := surveyOf(blocks)
	var indexes []int
	for _, i := range pictures {
		if s.words < fewWords || s.couldHoldCalculation(i, blocks[i].Picture) && !isSignature(blocks, i) {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

func isSignature(blocks []doc.Block, index int) bool {
	const widest, highest, beside = 220, 100, 3
	if p := blocks[index].Picture; p.Width == 0 || p.Width > widest || p.Height > highest {
		return false
	}
	return containsAny(lowerText(blocks[max(0, index-beside):min(len(blocks), index+beside+1)]),
		"signature", "approved by", "reviewed by", "prepared by", "tested by", "checked by", "sincerely", "engineer", "manager")
}

func lowerText(blocks []doc.Block) string {
	return strings.ToLower((&doc.Document{Blocks: blocks}).String())
}

type survey struct {
	words, lastPage int
	wordsOnPage     map[int]int
	// topicalPages and topicalBlocks speak of exposure; calculatingPages of its quantities as well.
	topicalPages, calculatingPages map[int]bool
	topicalBlocks                  map[int]bool
}

func surveyOf(blocks []doc.Block) survey {
	s := survey{wordsOnPage: map[int]int{}, topicalPages: map[int]bool{}, calculatingPages: map[int]bool{}, topicalBlocks: map[int]bool{}}
	for i := range blocks {
		page := blocks[i].Page()
		s.lastPage = max(s.lastPage, page)
		if blocks[i].Picture != nil {
			continue
		}
		text := lowerText(blocks[i : i+1])
		words := strings.Count(text, " ") + 1
		s.words += words
		s.wordsOnPage[page] += words
		quantity := containsAny(text, "power density", "mw/cm", "w/m^2", "w/m2", "exclusion", "exemption", "separation distance")
		if quantity || vocab.SpeaksOfExposure(text) {
			s.topicalPages[page], s.topicalBlocks[i] = true, true
		}
		// A test report measures power spectral density, and often leaves out the middle word.
		if quantity && !containsAny(text, "power density") || containsAny(text, "mpe ", "(mpe)") {
			s.calculatingPages[page] = true
		}
	}
	return s
}

func containsAny(text string, phrases ...string) bool {
	for _, phrase := range phrases {
		if strings.Contains(text, phrase) {
			return true
		}
	}
	return false
}

func (s survey) couldHoldCalculation(index int, picture *doc.Picture) bool {
	page := picture.At.Page
	if page == 0 {
		for i := index - nearBlocks; i <= index+2; i++ {
			if s.topicalBlocks[i] {
				return true
			}
		}
		return false
	}
	isScan := picture.PageShare >= wholePage && s.wordsOnPage[page] < fewWords
	isCover := page == 1 && s.lastPage > 2 && !s.calculatingPages[page]
	switch {
	case isCover:
		return isScan && s.words < fewWords*s.lastPage
	case picture.PageShare >= wholePage && !isScan:
		// A letterhead behind the text.
		return false
	case s.lastPage <= shortExhibit && len(s.topicalPages) > 0:
		return isScan || s.topicalPages[page] || s.topicalPages[page-1]
	case isScan && s.words < fewWords*s.lastPage:
		return true
	}
	return s.calculatingPages[page] || s.calculatingPages[page-1] && s.wordsOnPage[page] < fewWords
}
