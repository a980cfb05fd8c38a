package series

import (
	"slices"

	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/vocab"
)

// channel is what tells the columns of one channel from those of another.
type channel struct {
	mhz      float64
	position string
}

// byChannel makes a record of each channel, where a table has a column for each.
func byChannel(l *ledger.Ledger, s Series) Series {
	s = withFrequenciesAsHeadings(l, s)
	var channels []channel
	of := make([]channel, len(s.Columns))
	for c, column := range s.Columns {
		if column.frequency != None {
			of[c].mhz = l.Tokens[column.frequency].Figure.Value
		}
		if label := vocab.Parse(column.Heading); !label.Cues.Has(vocab.Frequency|vocab.Limit|vocab.Range) || column.frequency != None {
			of[c].position = label.Position()
		}
		if of[c] != (channel{}) && !slices.Contains(channels, of[c]) {
			channels = append(channels, of[c])
		}
	}
	if len(channels) < 2 || len(channels) < 3 && channels[0].mhz == 0 {
		return s
	}
	columnsOf := func(ch channel) (columns []int) {
		for c := range s.Columns {
			if of[c] == ch || of[c] == (channel{}) {
				columns = append(columns, c)
			}
		}
		return columns
	}
	first := columnsOf(channels[0])
	if slices.ContainsFunc(channels, func(ch channel) bool { return len(columnsOf(ch)) != len(first) }) {
		return s
	}
	spread := s
	spread.Columns, spread.Records = []Column{{"Frequency (MHz)", None}}, nil
	for _, c := range first {
		spread.Columns = append(spread.Columns, Column{withoutChannel(s.Columns[c].Heading, s.Heading), None})
	}
	spread.Placed = true
	for _, record := range s.Records {
		for _, ch := range channels {
			part := record
			part.Position, part.Cells = ch.position, []Cell{{Figure: s.Columns[slices.Index(of, ch)].frequency}}
			for _, c := range columnsOf(ch) {
				part.Cells = append(part.Cells, record.Cells[c])
			}
			spread.Records = append(spread.Records, part)
		}
	}
	return spread
}

// withoutChannel gives the words of a heading that say what is measured. Where it has none, the table's title says it.
func withoutChannel(heading, title string) string {
	var words []string
	for _, text := range []string{heading, title} {
		for _, term := range vocab.Parse(text).Terms {
			if term.Cues != 0 && !term.Cues.Has(vocab.Lower|vocab.Middle|vocab.Upper|vocab.Channel|vocab.Frequency) || term.Unit != "" && term.Word != "mhz" {
				words = append(words, text[term.Start:term.End])
			}
		}
		if namesQuantity(joinWords(words...)) {
			break
		}
	}
	return joinWords(words...)
}

// withFrequenciesAsHeadings moves a first record that holds nothing but frequencies into the headings.
func withFrequenciesAsHeadings(l *ledger.Ledger, s Series) Series {
	isFrequency := func(cell Cell) bool { return cell.Figure >= 0 && looksLikeFrequency(&l.Tokens[cell.Figure]) }
	frequencies := func(record Record) (count, others int) {
		for _, cell := range record.Cells {
			if isFrequency(cell) {
				count++
			} else if cell.Figure >= 0 {
				others++
			}
		}
		return count, others
	}
	if len(s.Records) < 2 {
		return s
	}
	count, others := frequencies(s.Records[0])
	if next, _ := frequencies(s.Records[1]); count < 2 || others > 0 || next > 0 {
		return s
	}
	s.Columns = slices.Clone(s.Columns)
	for c, cell := range s.Records[0].Cells {
		if isFrequency(cell) {
			s.Columns[c].frequency = cell.Figure
		}
	}
	s.Records = s.Records[1:]
	return s
}

// takePositions reads "Low Middle High", between a loose heading and its first label, as the headings of the first columns.
// It gives what is left of the label.
func (s *Series) takePositions(l *ledger.Ledger, label ledger.Span) ledger.Span {
	var positions []string
	from := label.From
	for i := label.From; i < label.To; i++ {
		if word := vocab.Parse(l.Tokens[i].Text); word.Position() != "" {
			positions, from = append(positions, word.Position()), i+1
		} else if word.Cues.Has(vocab.Channel) && from == i {
			from++
		}
	}
	if len(positions) != 3 || len(s.Columns) < 3 || len(s.Columns) > 4 {
		return label
	}
	names := splitHeading(joinWords(s.Heading), len(s.Columns)-2)
	for c := range s.Columns {
		if s.Columns[c].Heading = names[max(c-2, 0)]; c < 3 {
			s.Columns[c].Heading += " " + positions[c]
		}
	}
	s.Placed = true
	return ledger.Span{From: from, To: label.To}
}

// underChannels cuts figures by their lines, where the first line lists frequencies and each of the others has a value for every one.
func underChannels(l *ledger.Ledger, figures []int) []Record {
	var records []Record
	lines := linesOf(l, figures)
	for i, line := range lines {
		isOdd := func(figure int) bool { return looksLikeFrequency(&l.Tokens[figure]) != (i == 0) }
		if len(lines) < 2 || len(line) < 2 || len(line) != len(lines[0]) || slices.ContainsFunc(line, isOdd) {
			return nil
		}
		record := Record{Span: ledger.Span{From: line[0], To: line[len(line)-1] + 1}}
		for _, figure := range line {
			record.Cells = append(record.Cells, Cell{Figure: figure})
		}
		records = append(records, record)
	}
	return records
}
