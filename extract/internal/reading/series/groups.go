package series

import (
	"slices"

	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/vocab"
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

// mostParts is the most pieces that one table is put together from.
const mostParts = 4

// sideBySide offers the tables that an extractor cut into strips, and gave one after the other.
func sideBySide(l *ledger.Ledger, found []Series) []Series {
	strips := slices.DeleteFunc(slices.Clone(found), func(s Series) bool { return s.Ruled || len(s.Records) < 2 || len(s.Claims) == 0 })
	slices.SortStableFunc(strips, func(a, b Series) int { return a.Claims[0].From - b.Claims[0].From })
	var joined []Series
	for first, s := range strips {
		parts := 1
		for _, next := range strips[first+1:] {
			gap := next.Claims[0].From - s.Claims[len(s.Claims)-1].To
			if gap > longestHeading || parts == mostParts || vocab.CuesOf(s.Heading).Has(vocab.Limit|vocab.Density|vocab.Calculated) {
				break
			}
			if gap >= 0 && len(next.Records) == len(s.Records) && next.isStrip(l) {
				s, parts = s.beside(next), parts+1
				joined = append(joined, s)
			}
		}
	}
	return joined
}

// isStrip reports whether a series has neither labels nor frequencies, so that it says nothing alone.
func (s Series) isStrip(l *ledger.Ledger) bool {
	return !slices.ContainsFunc(s.Records[1:], func(r Record) bool { return r.Label != s.Records[0].Label || len(r.Strays) > 0 }) &&
		!slices.ContainsFunc(s.Records[0].Cells, func(c Cell) bool { return c.Figure < 0 || isChannel(&l.Tokens[c.Figure]) })
}

func (s Series) beside(right Series) Series {
	s.Columns, s.Claims, s.Records = slices.Concat(s.Columns, right.Columns), slices.Concat(s.Claims, right.Claims), slices.Clone(s.Records)
	s.Heading, s.Placed = s.Heading+"\n"+right.Heading, s.Placed && right.Placed
	for r := range s.Records {
		s.Records[r].Cells = slices.Concat(s.Records[r].Cells, right.Records[r].Cells)
	}
	return s
}

// isChannel reports whether a figure is the frequency of a common radio, in MHz or in GHz.
func isChannel(t *ledger.Token) bool {
	ghz := t.Figure.Value
	return looksLikeFrequency(t) || t.Figure.Step == 0.001 && (2.4 < ghz && ghz < 2.49 || 5.15 < ghz && ghz < 5.9)
}
