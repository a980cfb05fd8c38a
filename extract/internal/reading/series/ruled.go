package series

import (
	"slices"
	"strings"

	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/vocab"
)

// gridRow is a row of a marked table, with the figures of each cell that holds a value.
type gridRow struct {
	*ledger.Line
	figures        [][]int
	filled, values int
	// words is the text of the other cells.
	words string
}

// ruled reads the tables that the file marks. One such table may hold several series, with titles and forms between them.
func ruled(l *ledger.Ledger, values []bool) []Series {
	var found []Series
	var above []gridRow
	section := ""
	for first := 0; first < len(l.Lines); first++ {
		if l.Lines[first].Table == 0 {
			continue
		}
		rows := blockAt(l, values, first)
		if len(rows) == 0 {
			if title := l.TextOf(l.Lines[first].Span); vocab.ModeNamed(title) != "" || len(title) < 30 && !namesQuantity(title) {
				section = joinWords(title)
			}
			continue
		}
		first += len(rows) - 1
		if isTurned(rows) {
			for _, s := range turned(l, rows) {
				found = appendTurned(found, s)
			}
			above, section = nil, ""
			continue
		}
		for len(rows) > 0 {
			heads := max(slices.IndexFunc(rows, func(r gridRow) bool { return r.isData() }), 0)
			if !rows[heads].isData() {
				above = rows[max(len(rows)-3, 0):]
				break
			}
			end := heads + 1
			for end < len(rows) && (rows[end].isData() || quantitiesIn(rows[end].words) < 2) {
				end++
			}
			continues := heads == 0 && len(above) > 0 && above[0].width() == rows[0].width()
			if !continues {
				if above = rows[max(heads-mostHeadRows, 0):heads]; heads > 0 && heads <= mostHeadRows {
					above = append(wrappedAbove(l, rows[0]), above...)
				}
			}
			if heads > 0 {
				section = ""
			}
			if s, ok := upright(l, above, rows[heads:end], section); ok {
				found = appendOrContinue(found, s)
			}
			rows = rows[end:]
		}
		section = ""
	}
	return found
}

// appendOrContinue joins a series to the one before where it has the same headings, as after a page break or a row of title.
func appendOrContinue(found []Series, s Series) []Series {
	if last := len(found) - 1; last >= 0 && slices.Equal(found[last].Columns, s.Columns) && s.Heading == found[last].Heading {
		if between := s.Claims[0].From - found[last].Claims[len(found[last].Claims)-1].To; between < 12 {
			found[last].Records, found[last].Claims = append(found[last].Records, s.Records...), append(found[last].Claims, s.Claims...)
			return found
		}
	}
	return append(found, s)
}

// blockAt gives the rows from this line on that have two cells or more, up to an empty row.
func blockAt(l *ledger.Ledger, values []bool, first int) []gridRow {
	var rows []gridRow
	for i := first; i < len(l.Lines) && l.Lines[i].Table == l.Lines[first].Table && (i == first || !l.Lines[i].Break); i++ {
		row := gridRow{Line: &l.Lines[i], figures: make([][]int, len(l.Lines[i].Cells))}
		var words []string
		for c, cell := range row.Cells {
			if cell.Empty() {
				continue
			}
			row.filled++
			if row.figures[c] = valuesIn(l, values, cell.Span); len(row.figures[c]) > 0 {
				row.values++
			} else if !slices.ContainsFunc(l.Tokens[cell.From:cell.To], func(t ledger.Token) bool { return isVerdict(&t) }) || cell.To-cell.From > 2 {
				words = append(words, l.TextOf(cell.Span))
			}
		}
		if row.words = joinWords(words...); row.filled < 2 {
			break
		}
		rows = append(rows, row)
	}
	return rows
}

// valuesIn gives the figures of a cell that holds values and little else.
func valuesIn(l *ledger.Ledger, values []bool, cell ledger.Span) []int {
	var figures []int
	var words []string
	for i := cell.From; i < cell.To; i++ {
		switch t := &l.Tokens[i]; {
		case values[i] && !(len(figures) > 0 && l.Tokens[i-1].Is("^", "*") && t.Figure.Step == 1):
			figures = append(figures, i)
		case t.Is("="):
			figures, words = nil, nil // a worked cell counts by its result
		case t.Kind == lex.Word && !isPlaceholder(t):
			words = append(words, t.Text)
		}
	}
	switch {
	case len(figures) == 0 || len(words) == 0:
		return figures
	case len(words) > 3, len(words) > 1 && vocab.CuesOf(words[0]).Has(vocab.Limit|vocab.Filler):
		return nil
	}
	first, opensWithWord := &l.Tokens[figures[0]], !values[cell.From]
	isHeading := namesQuantity(strings.Join(words, " ")) && (opensWithWord || looksLikeFrequency(first))
	isName := opensWithWord && !looksLikeFrequency(first) && first.Figure.Step == 1
	if isHeading || isName {
		return nil
	}
	return figures
}

func (r gridRow) width() int { return int(r.Cells[len(r.Cells)-1].Right) }

func (r gridRow) isData() bool { return r.values > 0 && (r.values > 1 || quantitiesIn(r.words) < 3) }

// upright reads rows that have their headings above them.
func upright(l *ledger.Ledger, heads, rows []gridRow, section string) (Series, bool) {
	s := Series{Placed: true, Ruled: true}
	for _, head := range heads {
		s.Heading = joinWords(s.Heading, l.TextOf(head.Span))
	}
	rows = shiftShortRows(l, rows)
	slots := slotsOf(l, rows)
	if len(slots) < 3 && quantitiesIn(s.Heading) == 0 || len(slots) == 0 {
		return s, false
	}
	s.Columns = blankColumns(len(slots))
	for c, slot := range slots {
		s.Columns[c] = headingOver(l, heads, slot.column)
		if c > 0 && slices.ContainsFunc(rows, func(r gridRow) bool { return r.textAt(l, slot.column-1) == "±" }) {
			s.Columns[c].Heading = "Tolerance (dB)"
		}
	}
	for _, row := range rows {
		s.Claims = append(s.Claims, row.Span)
		for part := range row.stacked(l) {
			record := row.record(l, heads, slots, part)
			record.Section = section
			if count := len(s.Records); count > 0 {
				borrowBlanks(l, &record, s.Records[count-1], row, slots)
			}
			s.Records = append(s.Records, record)
		}
	}
	return s, true
}

// slot is a column of figures: the first or a further figure of the cells in a column of the grid.
type slot struct{ column, index int }

func slotsOf(l *ledger.Ledger, rows []gridRow) []slot {
	var slots []slot
	for column := range rows[0].width() {
		most, figures, words := 0, 0, 0
		for _, row := range rows {
			switch c := row.cellAt(column); {
			case c < 0 || int(row.Cells[c].Left) != column || row.Cells[c].Empty() || isPlaceholder(&l.Tokens[row.Cells[c].From]) && len(row.figures[c]) == 0:
			case len(row.figures[c]) == 0:
				words++
			case row.stacked(l) > 1:
				most, figures = max(most, 1), figures+1
			default:
				most, figures = max(most, min(len(row.figures[c]), 4)), figures+1
			}
		}
		for index := 0; index < most && (figures >= words || len(slots) > 0); index++ {
			slots = append(slots, slot{column, index})
		}
	}
	return slots
}

func (r gridRow) cellAt(column int) int {
	return slices.IndexFunc(r.Cells, func(cell ledger.Cell) bool { return int(cell.Left) <= column && column < int(cell.Right) })
}

func (r gridRow) textAt(l *ledger.Ledger, column int) string {
	if c := r.cellAt(column); c >= 0 {
		return l.TextOf(r.Cells[c].Span)
	}
	return ""
}

// stacked counts the records of a row whose cells each list several channels, as "2402 / 2440 / 2480" does.
func (r gridRow) stacked(l *ledger.Ledger) int {
	count, cells := 1, 0
	for _, figures := range r.figures {
		if len(figures) > 1 && l.Tokens[figures[0]].Unit == l.Tokens[figures[1]].Unit && (count == 1 || count == len(figures)) {
			count, cells = len(figures), cells+1
		}
	}
	if cells < 2 {
		return 1
	}
	return count
}

func headingOver(l *ledger.Ledger, heads []gridRow, column int) Column {
	heading := Column{frequency: None}
	var texts []string
	for _, head := range heads {
		if c := head.cellAt(column); c >= 0 && !isBanner(l, head.Cells[c]) {
			texts = append(texts, l.TextOf(head.Cells[c].Span))
			for _, figure := range l.Figures(head.Cells[c].Span) {
				if heading.frequency == None && looksLikeFrequency(&l.Tokens[figure]) && !l.InName(figure) {
					heading.frequency = figure
				}
			}
		}
	}
	heading.Heading = joinWords(texts...)
	return heading
}

func (r gridRow) record(l *ledger.Ledger, heads []gridRow, slots []slot, part int) Record {
	record := Record{Span: r.Span, Cells: emptyCells(len(slots))}
	stacked := r.stacked(l)
	var labels []string
	for c, cell := range r.Cells {
		at := slices.Index(slots, slot{int(cell.Left), 0})
		text := l.TextOf(cell.Span)
		switch figures := r.figures[c]; {
		case cell.Empty():
		case at >= 0 && len(figures) == stacked && stacked > 1:
			record.Cells[at].Figure = figures[part]
		case at >= 0 && len(figures) > 0:
			for index, figure := range figures {
				if at+index < len(slots) && slots[at+index].index == index {
					record.Cells[at+index].Figure = figure
				} else {
					record.Strays = append(record.Strays, figure)
				}
			}
			labels = append(labels, wordsBefore(l, cell.Span, figures[0]))
		case at >= 0 && len(labels)+at > 0 && !isPlaceholder(&l.Tokens[cell.From]) && cell.Right-cell.Left == 1:
			record.Cells[at].Figure = Garbled
		default:
			heading := headingOver(l, heads, int(cell.Left)).Heading
			before := len(slots) - 1
			for before >= 0 && slots[before].column > int(cell.Left) {
				before--
			}
			record.Notes = append(record.Notes, fact.Note{Heading: heading, Text: text, Column: before})
			if isLabel(l, cell.Span, heading, before) {
				labels = append(labels, withoutVerdict(l, cell.Span))
			}
		}
	}
	record.Label = joinWords(labels...)
	return record
}

func wordsBefore(l *ledger.Ledger, cell ledger.Span, figure int) string {
	return strings.Trim(withoutVerdict(l, ledger.Span{From: cell.From, To: figure}), " ([<>≤≥*~\n")
}

// isLabel tells the name of a line's mode from its verdict and other remarks.
func isLabel(l *ledger.Ledger, cell ledger.Span, heading string, columnBefore int) bool {
	cues := vocab.CuesOf(heading)
	if first := &l.Tokens[cell.From]; cell.To-cell.From <= 3 && (isVerdict(first) || isPlaceholder(first)) || cues.Has(vocab.MethodWord|vocab.ExposureWord) && !cues.Has(vocab.Mode) {
		return false
	}
	return columnBefore < 0 || cues.Has(vocab.Mode|vocab.Channel) && !cues.Has(vocab.Verdict|vocab.Power|vocab.Result)
}

// mostHeadRows is the most rows of headings over one table.
const mostHeadRows = 5

// wrappedAbove gives the rows above a heading that hold only the first words of one of its cells.
func wrappedAbove(l *ledger.Ledger, head gridRow) []gridRow {
	if head.Empty() {
		return nil
	}
	var rows []gridRow
	for line := l.Tokens[head.From].Line - 1; line >= 0 && l.Lines[line].Table == head.Table && len(rows) < 2; line-- {
		row := gridRow{Line: &l.Lines[line]}
		if slices.IndexFunc(row.Cells, func(c ledger.Cell) bool { return c.Span == row.Span }) < 1 || len(l.Figures(row.Span)) > 0 {
			break
		}
		rows = append([]gridRow{row}, rows...)
	}
	return rows
}

// isBanner spots a word such as "Values" or "Results" over many columns, which says nothing of any one.
func isBanner(l *ledger.Ledger, cell ledger.Cell) bool {
	return cell.Right-cell.Left > 4 && cell.To-cell.From == 1 && vocab.CuesOf(l.TextOf(cell.Span)) == vocab.Result
}
