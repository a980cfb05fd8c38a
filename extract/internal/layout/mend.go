package layout

import (
	"slices"
	"strings"

	"rfaudit/extract/internal/lex"
	"rfaudit/rules"
)

// mendLines joins what an extractor has parted inside one cell.
func mendLines(lines []*Line) []*Line {
	var mended []*Line
	for i, line := range lines {
		line.endsName = strings.HasPrefix(line.Text, "GHz") && slices.ContainsFunc(lines[max(i-2, 0):i], (*Line).leavesBandOpen)
		if n := len(mended) - 1; n >= 0 {
			if joint, isCut := mended[n].jointTo(line); isCut {
				mended[n] = mended[n].followedBy(line, joint)
				continue
			}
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

// jointTo reports whether the next line opens with the rest of this one's last cell, and gives what stands between them.
func (l *Line) jointTo(next *Line) (joint string, isCut bool) {
	if l.Whole || len(l.Text) > 200 || strings.Contains(l.Text, "  ") || strings.Contains(next.Text, "  ") {
		return "", false
	}
	endsIn := func(ends ...string) bool {
		return slices.ContainsFunc(ends, func(end string) bool { return strings.HasSuffix(l.Text, end) })
	}
	opensWithDigit := next.Text[0] >= '0' && next.Text[0] <= '9'
	switch {
	case next.Text == "2" && endsIn("/cm", "/ cm", "/m", "/ m"):
		return "^", true
	case endsIn(" mW") && (next.Text == "cm2" || next.Text == "cm^2"):
		return "/", true
	case endsIn("m^2", "m2") && strings.ContainsAny(next.Text[:1], ")]"):
		return "", true
	case opensWithDigit && (endsIn("±") && l.numbers() > 0 || endsIn("NII-", "n-", "ac-", "ax-", "HT-") && len(next.Text) <= 2):
		return "", true
	case next.Text[0] == '~' && len(next.Text) < 16 && len(l.Text) < 16 && l.numbers() == 1:
		return " ", true
	case opensWithDigit && len(l.Text) < 6 && len(next.Text) < 8 && strings.HasSuffix(next.Text, "GHz"):
		return " ", rules.RadioOf(l.Text) == rules.WiFi
	}
	return "", false
}
