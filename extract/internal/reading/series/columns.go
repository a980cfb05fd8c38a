package series

import (
	"slices"
	"strings"
	"unicode"

	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/tally"
	"rfaudit/extract/internal/reading/vocab"
)

// byColumns offers the series whose figures come a column at a time: transposed tables, and those that an extractor read downwards.
func byColumns(l *ledger.Ledger, runs []run) []Series {
	var found []Series
	for first := 0; first < len(runs); first++ {
		count := len(runs[first].figures)
		if count < 2 || !namesQuantity(leadText(l, runs[first])) || !isAlike(l, runs[first].figures) || isLineOfMode(l, runs[first]) {
			continue
		}
		s, last := columnsFrom(l, runs[first:], count)
		named := 0
		for _, column := range s.Columns {
			named += tally.Of(namesQuantity(column.Heading))
		}
		if named < 2 || named+count < 5 && count < 3 && !looksLikeFrequency(&l.Tokens[runs[first].figures[0]]) || 3*named < 2*len(s.Columns) {
			continue
		}
		for r, label := range namesBefore(l, runs[first].lead, count) {
			s.Records[r].Label = label
		}
		found, first = append(found, s), first+last
	}
	return found
}

// columnsFrom takes runs as columns of so many figures, for as long as they fit. It also gives the last run taken.
func columnsFrom(l *ledger.Ledger, runs []run, count int) (s Series, last int) {
	s = Series{Placed: true, Records: make([]Record, count)}
	var shared []run
	for i, r := range runs {
		heading, figures := leadText(l, r), withoutHeadingNumber(l, r.figures)
		if i == 0 && len(figures) != count {
			return s, 0
		}
		if i > 0 && (!r.joined || isRunningText(l, r.lead) || len(s.Columns) == 0 || heading == s.Columns[0].Heading || i-last > 5 || len(figures) == 0) {
			break
		}
		if len(figures) == 1 && namesQuantity(heading) {
			shared = append(shared, r)
		}
		// A cell that is merged over all the records comes once, after the column before it.
		var merged []int
		if len(figures) > count && len(figures)%count == 1 && count > 2 {
			figures, merged = figures[:len(figures)-1], figures[len(figures)-1:]
		}
		if len(figures)%count != 0 || quantitiesIn(heading) > len(figures)/count+1 || len(figures) == count && !isAlike(l, figures) {
			continue
		}
		for _, one := range shared {
			s.addColumn(leadText(l, one), slices.Repeat(one.figures[:1], count))
			s.Claims = append(s.Claims, one.span())
		}
		shared, last = nil, i
		columns := split(l, figures, count)
		if merged != nil {
			columns, figures = append(columns, slices.Repeat(merged, count)), r.figures[:len(figures)+1]
		}
		for c, part := range splitHeading(heading, len(columns)) {
			s.addColumn(part, columns[c])
		}
		s.Heading = joinWords(s.Heading, heading)
		s.Claims = append(s.Claims, ledger.Span{From: figures[0], To: figures[len(figures)-1] + 1})
	}
	return s, last
}

func withoutHeadingNumber(l *ledger.Ledger, figures []int) []int {
	if l.NumbersHeading(figures[len(figures)-1]) {
		return figures[:len(figures)-1]
	}
	return figures
}

func (s *Series) addColumn(heading string, figures []int) {
	s.Columns = append(s.Columns, Column{heading, None})
	for r, figure := range figures {
		record := &s.Records[r]
		if record.Cells = append(record.Cells, Cell{Figure: figure}); record.Empty() {
			record.Span = ledger.Span{From: figure, To: figure + 1}
		}
	}
}

// leadText gives the words that name a run: those on its line, and those of the lines above for as far as they name a quantity.
func leadText(l *ledger.Ledger, r run) string {
	heading := headingBefore(l, r.lead)
	from := max(heading.From, min(l.Lines[l.Tokens[r.figures[0]].Line].From, heading.To))
	if heading.To-from > 3*longestLabel {
		from = heading.To - longestLabel
	}
	wordless := func() bool {
		return !slices.ContainsFunc(vocab.Parse(l.TextOf(ledger.Span{From: from, To: heading.To})).Terms, func(t vocab.Term) bool { return t.Cues.Has(quantityCues) })
	}
	for onOwnLines := from == heading.To; from > heading.From; {
		above := ledger.Span{From: max(l.Lines[l.Tokens[from-1].Line].From, heading.From), To: from}
		label := vocab.Parse(l.TextOf(above))
		continues := onOwnLines && (label.Unit != "" || label.Cues != 0 && !label.Cues.Has(vocab.Mode|vocab.Lower|vocab.Middle|vocab.Upper))
		if !continues && (!wordless() || heading.To-from > longestLabel+len(r.figures)) {
			break
		}
		from = above.From
	}
	return joinWords(l.TextOf(ledger.Span{From: from, To: heading.To}))
}

// isAlike reports whether some figures may be one column. Only the last may have a unit of its own.
func isAlike(l *ledger.Ledger, figures []int) bool {
	first, likeness := &l.Tokens[figures[0]], 0.0
	for i := 1; i < len(figures); i++ {
		likeness += similarity(&l.Tokens[figures[i-1]], &l.Tokens[figures[i]])
	}
	if len(figures) > 4 && likeness < 0 {
		return false
	}
	for i, figure := range figures {
		t := &l.Tokens[figure]
		if t.Unit != first.Unit && (first.Unit != "" || i+1 < len(figures)) || (t.Plus == nil) != (first.Plus == nil) {
			return false
		}
	}
	return true
}

// split parts the figures of several columns, which come one after another or a line at a time.
func split(l *ledger.Ledger, figures []int, count int) [][]int {
	width := len(figures) / count
	blocks, lines := make([][]int, width), make([][]int, width)
	for i, figure := range figures {
		blocks[i/count], lines[i%width] = append(blocks[i/count], figure), append(lines[i%width], figure)
	}
	likeness := func(columns [][]int) (total float64) {
		for _, column := range columns {
			for i := 1; i < len(column); i++ {
				total += similarity(&l.Tokens[column[i-1]], &l.Tokens[column[i]])
			}
		}
		return total
	}
	if likeness(lines) > likeness(blocks) {
		return lines
	}
	return blocks
}

// splitHeading parts the headings of several columns at their units, or else at the words that close a heading.
func splitHeading(heading string, count int) []string {
	if count == 1 {
		return []string{heading}
	}
	var parts []string
	from := 0
	for _, term := range vocab.Parse(heading).Terms {
		if term.Unit == "" {
			continue
		}
		part := strings.Trim(heading[from:term.End], " )]")
		if len(parts) > 0 && len(vocab.Parse(part).Terms) == 1 {
			first := parts[len(parts)-1]
			part = first[:max(strings.LastIndexAny(first, " ("), 0)] + " " + part
		}
		parts, from = append(parts, part), term.End
	}
	if rest := strings.Trim(heading[from:], " )]"); len(parts) == count-1 && rest != "" {
		parts = append(parts, rest)
	}
	if words := strings.Fields(heading); len(parts) < count && count == 2 && len(words) > 1 {
		cut := max(slices.IndexFunc(words[1:], func(word string) bool { return unicode.IsUpper(rune(word[0])) }), 0) + 1
		return []string{joinWords(words[:cut]...), joinWords(words[cut:]...)}
	}
	if len(parts) < count {
		return make([]string, count)
	}
	return parts[len(parts)-count:]
}

// namesBefore finds the labels of so many records among the words before the first column: as cells of a line, or a line each.
func namesBefore(l *ledger.Ledger, lead ledger.Span, count int) []string {
	if lead.Empty() {
		return nil
	}
	var names []string
	for line := l.Tokens[lead.To-1].Line; line >= 0 && l.Lines[line].From >= lead.From && l.Lines[line].To > lead.To-longestHeading; line-- {
		text, cells := l.TextOf(l.Lines[line].Span), l.Lines[line].Cells
		switch {
		case namesQuantity(text) && len(names) == 0:
		case len(names) == 0 && (len(cells) == count || len(cells) == count+1):
			for _, cell := range cells[len(cells)-count:] {
				names = append(names, l.TextOf(cell.Span))
			}
			return names
		case len(text) > 30:
			return nil
		default:
			if names = append([]string{text}, names...); len(names) > count && vocab.CuesOf(text).Has(vocab.Mode|vocab.Channel) {
				return names[1 : count+1]
			}
		}
	}
	return nil
}

// isLineOfMode spots a mode's name with its frequency and further figures, which is a record and no column.
func isLineOfMode(l *ledger.Ledger, r run) bool {
	return looksLikeFrequency(&l.Tokens[r.figures[0]]) && !looksLikeFrequency(&l.Tokens[r.figures[1]]) && vocab.NamesMode(leadText(l, r))
}
