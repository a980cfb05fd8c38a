package series

import (
	"slices"

	"rfaudit/extract/internal/reading/ledger"
)

// byGroups offers the series that an extractor read downwards, several columns at a time: each group of columns has
// its headings run together, and then its figures. The frequencies that open the first group count the records.
func byGroups(l *ledger.Ledger, runs []run) []Series {
	var found []Series
	for first := 0; first < len(runs); first++ {
		count := slices.IndexFunc(runs[first].figures, func(figure int) bool { return !isChannel(&l.Tokens[figure]) })
		if count < 2 || len(runs[first].figures)%count != 0 || quantitiesIn(l.TextOf(headingBefore(l, runs[first].lead))) < 2 {
			continue
		}
		s := Series{Records: make([]Record, count)}
		for i, r := range runs[first:] {
			figures := withoutHeadingNumber(l, r.figures)
			if len(figures) == 0 || len(figures)%count != 0 || len(s.Columns) > mostColumns || i > 0 && (!r.joined || isRunningText(l, r.lead)) {
				break
			}
			for _, column := range split(l, figures, count) {
				s.addColumn("", column)
			}
			s.Heading += l.TextOf(headingBefore(l, r.lead)) + "\n"
			s.Claims = append(s.Claims, ledger.Span{From: figures[0], To: figures[len(figures)-1] + 1})
		}
		if len(s.Columns) > 2 {
			found, first = append(found, s), first+len(s.Claims)-1
		}
	}
	return found
}

// isChannel reports whether a figure is the frequency of a common radio, in MHz or in GHz.
func isChannel(t *ledger.Token) bool {
	ghz := t.Figure.Value
	return looksLikeFrequency(t) || t.Figure.Step == 0.001 && (2.4 < ghz && ghz < 2.49 || 5.15 < ghz && ghz < 5.9)
}
