package facts

import (
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/ledger"
)

// column is what the headings say of the figures under them.
type column struct {
	words, lowest words
	unit          filing.Unit
	// wide is set when the unit is from a title over all columns.
	wide bool
	clue clue
}

var (
	axisWords     = list(`frequency, freq, channel, ch, channels, arfcn, earfcn, mhz, data rate, rate mbps, temperature, voltage`)
	positionWords = list(`low*, mid*, high*, bottom, top`)
)

// isData tells a row of a table's body from a heading, which may hold channels and frequencies, and from a line of text.
func (s *scanner) isData(line *ledger.Line, slots []slot) bool {
	figures, small, fractions := 0, 0, 0
	for _, cell := range slots {
		if !cell.figures || cell.Merged {
			continue
		}
		figures++
		if token := &s.Tokens[s.Figures(cell.Span)[0]]; token.Figure.Value < 100 && lex.DimensionOf(token.Unit) != lex.Frequency || isLevel(token.Unit) {
			if small++; token.Figure.Step < 1 {
				fractions++
			}
		}
	}
	switch {
	case figures == 0, len(slots) < 2:
		return false
	case s.inData && line.Table == s.table && !slots[0].figures && isLevel(unitIn(slots[len(slots)-figures-min(1, len(slots)-figures)].text)) && small > 0:
		return true
	case line.Table == 0 && (len(slots) < 3 && !s.inData && len(s.headings) == 0 || figures == 1 && (strings.HasSuffix(slots[0].text, ":") || isNumbered(line.At.Source))):
		return false
	case line.Table > 0 && figures == 1 && len(slots) == 2 && s.isKey(slots[0].text) && !slots[0].figures:
		return false
	case figures < 2:
		return true
	}
	// A heading of channels or rates has its label at its start, or in a cell that reaches down from the headings above.
	label := wordsOf(slots[0].text)
	isAxis := !slots[0].figures && label.has(axisWords) && !label.has(positionWords) && !label.has(powerWords) && !strings.ContainsAny(slots[0].text, "0123456789")
	underHeading := slots[0].Merged && !s.inData && line.Table == s.table && len(s.headings) > 0
	if underHeading || isAxis && fractions == 0 {
		return false
	}
	isChannel := func(cell slot) bool {
		figure := s.Tokens[cell.To-1].Figure
		return !cell.figures || cell.Merged || figure.Step >= 1 || isChannelCentre(figure)
	}
	if small == 0 && !slices.ContainsFunc(slots, func(cell slot) bool { return !isChannel(cell) || isLevel(unitIn(cell.text)) }) {
		return false
	}
	return small > 0 || s.inData || slices.ContainsFunc(slots, func(cell slot) bool { return !cell.figures && isLevel(unitIn(cell.text)) })
}

// follow keeps the headings of the table that a line belongs to.
func (s *scanner) follow(line *ledger.Line, slots []slot, isData bool) {
	const mostHeadings = 8
	if line.Table != s.table {
		// A table that runs on over a page, or after a caption, may not repeat its headings.
		runsOn := line.Table > 0 && s.inData && len(line.Cells) == s.width && (isData || len(slots) == 1)
		if line.Table > 0 && !runsOn || line.Table == 0 && len(slots) > 2 {
			s.headings, s.inData, s.columns = nil, false, nil
		}
		if line.Table == 0 && len(slots) <= 2 {
			return
		}
		s.table = line.Table
	}
	switch {
	case isData:
		if !s.inData {
			s.allWords = wordsOf(s.headingText(2))
		}
		s.inData, s.width = true, len(line.Cells)
	case s.inData && line.Table > 0 && (len(slots) == 1 || !s.namesColumns(slots)):
	case s.inData && line.Table == 0 && len(slots) == 1 && len(slots[0].text) < 40 && !isNumbered(slots[0].text):
	case line.Table == 0 && len(slots) == 1 && (len(slots[0].text) > 70 || isNumbered(slots[0].text)), isForm(slots):
		s.headings, s.inData, s.columns = nil, false, nil
	default:
		if s.inData {
			s.headings = s.outerHeadings(slots)
		}
		s.headings = append(s.headings[max(0, len(s.headings)-mostHeadings+1):], slots)
		s.inData, s.columns = false, nil
	}
}

// isForm is true of a line of keys and values, such as the test conditions over a table.
func isForm(slots []slot) bool {
	return slices.ContainsFunc(slots[:min(2, len(slots))], func(cell slot) bool { return strings.HasSuffix(cell.text, ":") && unitIn(cell.text) == filing.NoUnit })
}

// namesColumns tells new headings in the middle of a table from a row whose figures are missing.
func (s *scanner) namesColumns(slots []slot) bool {
	return slices.ContainsFunc(slots, func(cell slot) bool {
		return !cell.Merged && (unitIn(cell.text) != filing.NoUnit || wordsOf(cell.text).has(headingWords))
	})
}

var headingWords = list(`channel, frequency, power, limit, mode, modulation, result, band, rb, level, gain`)

// outerHeadings keeps the title with the unit when only the channels over the columns change.
func (s *scanner) outerHeadings(next []slot) [][]slot {
	if s.table == 0 || slices.ContainsFunc(next, func(cell slot) bool { return isLevel(unitIn(cell.text)) }) {
		return nil
	}
	var kept [][]slot
	for _, heading := range s.headings {
		if len(heading) < len(next) && slices.ContainsFunc(heading, func(cell slot) bool { return isLevel(unitIn(cell.text)) }) {
			kept = append(kept, heading)
		}
	}
	return kept
}

// headingText joins the lines of headings that have at least so many cells.
func (s *scanner) headingText(least int) string {
	var text strings.Builder
	for _, heading := range s.headings {
		for _, cell := range heading {
			if len(heading) >= least {
				text.WriteString(cell.text + " ; ")
			}
		}
	}
	return text.String()
}

// columnOver gathers the headings over the nth slot of a line.
func (s *scanner) columnOver(line *ledger.Line, slots []slot, n int) *column {
	left, right := slots[n].Left, slots[n].Right
	if known := s.columns[[2]float64{left, right}]; known != nil {
		return known
	}
	c := &column{}
	var texts []string
	for _, heading := range slices.Backward(s.headings) {
		if (line.Table > 0) != (s.Lines[s.Tokens[heading[0].From].Line].Table > 0) {
			continue
		}
		span := s.headingOver(heading, slots, n, line.Table > 0)
		text := s.TextOf(span)
		if text == "" || slices.Contains(texts, text) {
			continue
		}
		isTitle := len(heading) == 1 && (line.Table > 0 || heading[0].Right-heading[0].Left > 4*(right-left))
		if unit := unitIn(text); c.unit == filing.NoUnit && unit != filing.NoUnit {
			c.unit, c.wide = unit, isTitle || len(texts) > 0 && lex.DimensionOf(unit) == lex.Frequency
			if c.wide && !isLevel(unit) {
				c.unit = filing.NoUnit
			}
		}
		found := s.clueIn(span, text)
		if figures := s.Figures(span); found.low == 0 && len(figures) > 0 {
			if last := figures[len(figures)-1]; s.Tokens[last].Unit == filing.NoUnit && s.isFrequencyAxis(heading, &s.Tokens[last]) {
				found.low, found.high = rangeAt(s.Ledger, last, filing.MHz)
			}
		}
		c.clue = c.clue.or(found)
		if isTitle {
			continue
		}
		// A unit alone says nothing of what the column is.
		if texts = append(texts, text); c.lowest.length() <= 1 && (c.lowest == "" || unitIn(string(c.lowest)) != filing.NoUnit) {
			c.lowest = wordsOf(text) + c.lowest
		}
	}
	slices.Reverse(texts)
	c.words = wordsOf(strings.Join(texts, " "))
	if s.columns == nil {
		s.columns = map[[2]float64]*column{}
	}
	s.columns[[2]float64{left, right}] = c
	return c
}

var frequencyWords = list(`frequency, freq, frequencies, mhz, ghz, fre`)

func (s *scanner) isFrequencyAxis(heading []slot, token *ledger.Token) bool {
	if token.Figure.Value < 100 {
		return false
	}
	label := wordsOf(heading[0].text)
	return label.has(frequencyWords) && !label.has(list("id")) || isChannelCentre(token.Figure) && !label.has(list("channel, ch"))
}

// headingOver picks the part of one line of headings that stands over a slot.
func (s *scanner) headingOver(heading, slots []slot, n int, ruled bool) ledger.Span {
	left, right := slots[n].Left, slots[n].Right
	if ruled {
		for _, cell := range heading {
			if cell.Left <= left && left < cell.Right {
				return cell.Span
			}
		}
		return ledger.Span{}
	}
	// Without rulings a column reaches halfway to its neighbours.
	from, to := left-(right-left), right+(right-left)
	if n > 0 {
		from = (slots[n-1].Right + left) / 2
	}
	if n+1 < len(slots) {
		to = (right + slots[n+1].Left) / 2
	}
	var best slot
	most := 0.0
	for _, cell := range heading {
		overlap := min(cell.Right, to) - max(cell.Left, from) + 4*max(0, min(cell.Right, right)-max(cell.Left, left))
		if overlap > most && (min(cell.Right, to)-max(cell.Left, from) > (cell.Right-cell.Left)/4 || cell.Left < right && left < cell.Right) {
			best, most = cell, overlap
		}
	}
	if best.Empty() || wordsOf(best.text).count(headingWords) < 2 || best.Left >= from && best.Right <= to {
		return best.Span
	}
	// Headings that are set close have run together, so each word goes to the column under it.
	var part ledger.Span
	for i := best.From; i < best.To; i++ {
		if x0, x1 := s.Extent(ledger.Span{From: i, To: i + 1}); (x0+x1)/2 >= from && (x0+x1)/2 < to {
			if part.To = i + 1; part.From == 0 {
				part.From = i
			}
		}
	}
	return part
}
