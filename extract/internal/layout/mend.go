package layout

import (
	"slices"
	"strings"

	"rfaudit/extract/internal/lex"
)

// mendLines joins what an extractor has parted inside one cell.
func mendLines(lines []*Line) []*Line {
	var mended []*Line
	for i, line := range lines {
		line.endsName = strings.HasPrefix(line.Text, "GHz") && slices.ContainsFunc(lines[max(i-2, 0):i], (*Line).leavesBandOpen)
		if n := len(mended) - 1; n >= 0 && mended[n].isCutBefore(line) {
			mended[n] = mended[n].followedBy(line, "")
			continue
		}
		mended = append(mended, line)
	}
	return mended
}

// leavesBandOpen reports whether a cell of the line ends in a band's name that lacks its unit.
func (l *Line) leavesBandOpen() bool {
	return len(l.Text) < 400 && slices.ContainsFunc(strings.Split(l.Text, "  "), func(chunk string) bool {
		tokens := lex.Tokens(chunk, l.style)
		return len(tokens) > 1 && opensBandName(&tokens[len(tokens)-2], &tokens[len(tokens)-1])
	})
}

// isCutBefore reports whether the next line opens with the rest of this one's last cell: a tolerance, or the number of a name.
func (l *Line) isCutBefore(next *Line) bool {
	if l.Whole || len(l.Text) > 200 || strings.Contains(l.Text, "  ") || strings.Contains(next.Text, "  ") || next.Text[0] < '0' || next.Text[0] > '9' {
		return false
	}
	return strings.HasSuffix(l.Text, "±") && l.numbers() > 0 || strings.HasSuffix(l.Text, "NII-") && len(next.Text) <= 2
}
