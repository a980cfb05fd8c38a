package ruled

import (
	"slices"
	"strings"
)

// stampSize is the font size from which a word across other text is a watermark, such as DRAFT.
const stampSize = 36

// withoutStamps drops the large words that lie across the page's text. A figure is never dropped.
func withoutStamps(pieces []piece) []piece {
	isLarge := func(p piece) bool { return p.size >= stampSize }
	if !slices.ContainsFunc(pieces, isLarge) {
		return pieces
	}
	small := slices.DeleteFunc(slices.Clone(pieces), isLarge)
	return slices.DeleteFunc(pieces, func(stamp piece) bool {
		return isLarge(stamp) && !strings.ContainsAny(stamp.text, "0123456789") && slices.ContainsFunc(small, func(p piece) bool {
			return p.box.X0 < stamp.box.X1 && p.box.X1 > stamp.box.X0 && p.box.Y0 > stamp.box.Y0 && p.box.Y1 < stamp.box.Y1
		})
	})
}

// runsAlongEdge reports whether a line is written sideways in the left or right margin, as a document's control note is.
func (f frame) runsAlongEdge(l *line) bool {
	width := f.width + f.height - f.readingHeight()
	margin := width / 14
	return l.turn%2 == 1 && (l.box.X1 < margin || l.box.X0 > width-margin)
}
