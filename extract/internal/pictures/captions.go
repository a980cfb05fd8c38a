package pictures

import (
	"slices"
	"strings"

	"rfaudit/extract/filing"
)

// beside gives the nearest text before (step -1) or after (step 1) a picture, on its page or the next.
func (s *survey) beside(index, step int) text {
	const mostPictures = 8
	page := s.blocks[index].Page()
	for i := index + step; i >= 0 && i < len(s.blocks) && (i-index)*step <= mostPictures; i += step {
		if (s.blocks[i].Page()-page)*step > 1 {
			break
		}
		if s.blocks[i].Picture == nil {
			return s.texts[i]
		}
	}
	return text{}
}

var (
	resultWords = []string{"result", "calculated", "calculations", "test data", "evaluation data", "worst case", "summary"}
	quoteWords  = []string{"formula", "equation", "limit", "threshold", "defined", "given by", "gives", "reference level", "restriction", "appendix", "table 1"}
	viewWords   = []string{"photo", " view", "label", "setup", "set-up", "set up", "diagram", "plot", "logo", "antenna location", "accredit"}
)

// isPromised reports whether the line before a picture announces results.
func (s *survey) isPromised(index int) bool {
	before := s.beside(index, -1)
	// "Result: Pass" announces nothing.
	return before.isLine && before.says(resultWords...) && !before.says("pass", "compl") &&
		(strings.HasSuffix(before.lower, ":") || before.isShortLine() && !strings.HasSuffix(before.lower, "."))
}

// isQuoted reports whether a picture is introduced, or explained, as a formula or a table of the rule.
func (s *survey) isQuoted(index int) bool {
	before, after := s.beside(index, -1), s.beside(index, 1)
	introduces := !strings.HasSuffix(before.lower, ".") || before.says("follow", "table", "defined", "given", "shown", "formula", "equation")
	return before.isLine && introduces && before.says(quoteWords...) && !before.says(resultWords...) ||
		after.isLine && strings.HasPrefix(after.lower, "where")
}

// isNamedOtherwise reports whether a caption calls a picture a photograph, a plot or the like.
func (s *survey) isNamedOtherwise(index int) bool {
	names := func(t text) bool { return t.isShortLine() && t.says(viewWords...) && !t.says("calculat", "result") }
	before, after := s.beside(index, -1), s.beside(index, 1)
	// What follows a picture may be the heading of the next part.
	isCaption := strings.HasPrefix(after.lower, "fig") || strings.HasPrefix(after.lower, "photo ") || !s.isTopical
	return names(before) || isCaption && names(after) && !s.isPromised(index)
}

func (s *survey) isSignature(index int) bool {
	const widest, highest, reach = 220, 100, 3
	if p := s.blocks[index].Picture; p.Width == 0 || p.Width > widest || p.Height > highest {
		return false
	}
	return slices.ContainsFunc(s.texts[max(0, index-reach):min(len(s.texts), index+reach+1)], func(t text) bool {
		return t.says("signature", "signed", "approved", "reviewed", "prepared", "tested by", "checked by", "sincerely", "regards", "engineer", "manager")
	})
}

// isLetterhead reports whether a picture is a low strip above or below all the text of its page, at the paper's edge.
func (s *survey) isLetterhead(index int) bool {
	// Points from the top of the page, within which few documents start their text, and past which few go on.
	const top, bottom, highest = 60, 740, 110
	p := s.blocks[index].Picture
	if p.At.Box == (filing.Box{}) || p.Height > highest {
		return false
	}
	isFirst := index == 0 || s.blocks[index-1].Page() != p.At.Page
	isLast := index == len(s.blocks)-1 || s.blocks[index+1].Page() != p.At.Page
	return isFirst && (index == 0 || p.At.Box.Y0 < top && !s.beside(index, -1).isShortHeading()) || isLast && p.At.Box.Y0 > bottom
}

// isShortHeading reports whether a line could head what starts the next page. A form's "Name: value" could not.
func (t text) isShortHeading() bool {
	return t.isShortLine() && !strings.HasSuffix(t.lower, ".") && !t.says(": ")
}

// hasShapeOfTable tells, on a first page, a pasted table from a logo or a picture of the product.
func (s *survey) hasShapeOfTable(index int) bool {
	const leastWidth = 400
	p := s.blocks[index].Picture
	return p.Width >= leastWidth && p.Height < p.Width
}

// isBehindText reports whether a picture is a watermark: typed text runs over its middle.
// A scan with a line or two stamped on it is not.
func (s *survey) isBehindText(index int) bool {
	const fewestOver, fewestLines, rim = 10, 3, 0.1
	p := s.blocks[index].Picture
	isOver := func(b filing.Box) bool {
		return b.X0 > p.At.Box.X0 && b.X1 < p.At.Box.X1 && b.Y0 > p.At.Box.Y0+rim*p.Height && b.Y1 < p.At.Box.Y1-rim*p.Height
	}
	start := index
	for start > 0 && p.At.Page > 0 && s.blocks[start-1].Page() == p.At.Page {
		start--
	}
	over, lines := 0, map[int]bool{}
	for _, block := range s.blocks[start:] {
		if p.At.Page == 0 || block.Page() != p.At.Page {
			break
		}
		switch {
		case block.Line != nil && !block.Line.OCR:
			for _, word := range block.Line.Words {
				if isOver(word.Box) {
					over, lines[block.Line.At.Line] = over+1, true
				}
			}
		case block.Table != nil && !block.Table.OCR:
			for _, cell := range slices.Concat(block.Table.Rows...) {
				if cell.Text != "" && isOver(cell.At.Box) {
					over, lines[cell.At.Line] = over+len(strings.Fields(cell.Text)), true
				}
			}
		}
	}
	return over >= fewestOver && len(lines) >= fewestLines
}
