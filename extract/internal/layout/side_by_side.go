package layout

import "strings"

// unstackForms puts two forms that stand side by side, with the same labels, one under the other.
func unstackForms(lines []*Line) []*Line {
	const leastLines = 3
	var unstacked []*Line
	for i := 0; i < len(lines); i++ {
		end := i
		for end < len(lines) && lines[end].secondLabel() > 0 {
			end++
		}
		if end-i < leastLines {
			unstacked = append(unstacked, lines[i])
			continue
		}
		var right []*Line
		if n := len(unstacked) - 1; n >= 0 && strings.Count(unstacked[n].Text, "  ") == 1 {
			titles := unstacked[n]
			left, second := titles.cutAt(strings.Index(titles.Text, "  ") + 2)
			unstacked[n], right = left, []*Line{second}
		}
		for _, line := range lines[i:end] {
			left, second := line.cutAt(line.secondLabel())
			unstacked, right = append(unstacked, left), append(right, second)
		}
		unstacked, i = append(unstacked, right...), end-1
	}
	return unstacked
}

// secondLabel gives the place at which the line's label comes again after its value; 0 if it does not.
func (l *Line) secondLabel() int {
	value := strings.IndexAny(l.Text, "0123456789")
	if value < 4 || len(l.Text) > 240 {
		return 0
	}
	label := strings.TrimRight(l.Text[:value], " +-.")
	if at := strings.Index(l.Text[value:], " "+label); at > 0 && len(label) > 3 && strings.Count(l.Text, label) == 2 {
		return value + at + 1
	}
	return 0
}

// cutAt gives the two lines before and from a place, in which every word keeps its place.
func (l *Line) cutAt(at int) (left, right *Line) {
	part := func(start, end int) *Line {
		line := &Line{Text: strings.TrimRight(l.Text[start:end], " "), At: l.PlaceOf(start, end), Whole: l.Whole, OCR: l.OCR, em: l.em, style: l.style}
		line.At.Source, line.At.Offset = line.Text, 0
		for _, s := range l.spans {
			if s.start < end && s.end > start {
				line.spans = append(line.spans, span{max(s.start, start) - start, min(s.end-start, len(line.Text)), s.at})
			}
		}
		return line
	}
	return part(0, at), part(at, len(l.Text))
}
