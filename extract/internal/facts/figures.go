package facts

import (
	"slices"
	"strings"

	"rfaudit/extract/application"
	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/ledger"
)

// figure is a number in a unit of power, gain, field strength or frequency, with all that is printed about it.
type figure struct {
	token int
	unit  filing.Unit
	section
	// label holds the words before the figure and its row's key, and after those that follow it closely.
	label, after words
	// column holds its headings, of which lowest is the nearest, and table those of all columns.
	column, lowest, table words
	// row holds all the words of its row, and caption those over its table.
	row, caption words
	// captions are the parts of caption, the nearest first.
	captions []words
	// tabular figures stand alone in a cell. A borrowed unit is that of a caption, which other columns share.
	tabular, borrowed bool
	// prose figures stand in a sentence that tells what must or may be.
	prose bool
	// clues tell the radio, the nearest first.
	clues []clue
}

// named holds the words that name the figure itself.
func (f *figure) named() words { return f.label + f.column }

// collect lists the figures of a line.
func (s *scanner) collect(number int, slots []slot, isData bool) {
	line := &s.Lines[number]
	var shared *rowFacts
	for n, cell := range slots {
		if cell.Merged {
			continue
		}
		from := cell.From
		for i := cell.From; i < cell.To; i++ {
			token := &s.Tokens[i]
			if !token.IsFigure() || token.Bare || s.isUnticked(line, i) {
				continue
			}
			f := figure{token: i, unit: token.Unit, section: s.section, tabular: cell.figures && isData}
			var over *column
			if isData || line.Table > 0 && s.inData {
				over = s.columnOver(line, slots, n)
			}
			if f.unit == filing.NoUnit && f.tabular && (i == cell.From || s.Gap(i) == "\n") {
				f.unit, f.borrowed = s.unitFor(over, slots[:n])
			} else if f.unit == filing.NoUnit && (i == cell.From && cell.figures || i > 0 && s.Tokens[i-1].Is(":", "=")) {
				f.unit = unitIn(line.At.Source[:min(len(line.At.Source), max(0, token.Start-s.Tokens[line.From].Start))])
			}
			if !isLevel(f.unit) && f.unit != filing.DB && (lex.DimensionOf(f.unit) != lex.Frequency || f.tabular && s.section.subject > description) {
				continue
			}
			if shared == nil {
				shared = s.rowFactsOf(number, slots, isData)
			}
			s.describe(&f, shared, slots, n, from, over)
			s.figures = append(s.figures, f)
			if isLevel(f.unit) && !s.isRestated(i, cell.To) {
				from = i + 1
			}
		}
	}
	s.keepKey(line, slots)
}

// isUnticked reports whether the last box before a figure, on its line of the cell, is empty.
func (s *scanner) isUnticked(line *ledger.Line, token int) bool {
	for i := token - 1; i >= max(line.From, token-12) && s.Gap(i+1) != "\n"; i-- {
		if s.Tokens[i].Kind == lex.Sign && s.Tokens[i].Is("□", "☐", "■", "☑", "☒") {
			return s.Tokens[i].Is("□", "☐")
		}
	}
	return false
}

// isRestated reports whether the same level follows in another unit, as in "17.3 dBm (0.054 W)".
func (s *scanner) isRestated(token, end int) bool {
	return token+2 < end && s.Tokens[token+1].Is("(", "/", "=") && s.Tokens[token+2].IsFigure() && isLevel(s.Tokens[token+2].Unit)
}

// unitFor takes the unit of a bare figure from its column, else from its row's label, else from over the table.
func (s *scanner) unitFor(over *column, before []slot) (unit filing.Unit, borrowed bool) {
	isOwn := over.unit != filing.NoUnit && !over.wide
	for _, cell := range slices.Backward(before) {
		// A row of gains or limits may stand among the powers.
		if unit := unitIn(cell.text); !cell.figures && unit != filing.NoUnit && (!isOwn || isLevel(unit) && isLevel(over.unit)) {
			return unit, false
		}
	}
	if isOwn {
		return over.unit, false
	}
	if over.unit != filing.NoUnit {
		return over.unit, true
	}
	for _, caption := range slices.Backward(s.captions) {
		if unit := unitIn(caption); isLevel(unit) {
			return unit, true
		}
	}
	if over.words.has(namesPower) && over.lowest.has(powerWords) || s.section.subject == outputPower && unitIn(s.headingText(1)) == filing.DBm {
		return filing.DBm, true
	}
	return filing.NoUnit, false
}

// rowFacts is what the figures of one line share.
type rowFacts struct {
	words, caption words
	captions       []words
	// key is the label that a form's line takes from the line before or after it.
	key   string
	clue  clue
	prose bool
}

func (s *scanner) rowFactsOf(number int, slots []slot, isData bool) *rowFacts {
	line := &s.Lines[number]
	var text strings.Builder
	for _, cell := range slots {
		text.WriteString(cell.text + " ; ")
	}
	row := &rowFacts{words: wordsOf(text.String()), caption: wordsOf(strings.Join(s.captions, " ; "))}
	for _, caption := range slices.Backward(s.captions) {
		row.captions = append(row.captions, wordsOf(caption))
	}
	if isData {
		if row.clue = s.clueOfRow(line, slots, text.String()); len(row.clue.radios) == 1 {
			s.above = clue{radios: row.clue.radios, bandNumber: row.clue.bandNumber}
		}
		return row
	}
	row.clue = s.clueIn(line.Span, text.String())
	if line.Table > 0 {
		return row
	}
	row.prose = row.words.has(modal)
	if number > 0 && !line.Break && !line.Paragraph {
		if before := s.Lines[number-1].At.Source; len(before) > 60 && !strings.HasSuffix(before, ".") && !strings.Contains(before, ":") {
			row.prose, row.key = row.prose || wordsOf(before).has(modal), before[len(before)/2:]
		}
	}
	if row.key == "" && !s.isKey(slots[0].text) {
		row.key = s.key
		// A key that is centred beside two values stands between them.
		if next := number + 1; next < len(s.Lines) && len(s.Lines[next].Cells) == 1 && s.Lines[next].Table == 0 &&
			s.Lines[next].Cells[0].Right < slots[0].Left && s.isKey(s.Lines[next].At.Source) {
			row.key = s.Lines[next].At.Source
		}
	}
	return row
}

var keyWords = list(`power, gain, frequenc*, eirp, erp, antenna, type, modulation, number, channel*, model, version, rate, supply, rating*, voltage,
	bandwidth, limit*, sensitivity, range, name, designator, spacing, temperature`)

// isKey tells the label of a form's field from that of one of its values, such as "802.11b:".
func (s *scanner) isKey(text string) bool {
	key, _, _ := strings.Cut(text, ":")
	return len(key) < 60 && wordsOf(key).has(keyWords)
}

func (s *scanner) keepKey(line *ledger.Line, slots []slot) {
	switch text := slots[0].text; {
	case line.Table > 0 || len(line.At.Source) > 100 || isNumbered(line.At.Source):
		s.key = ""
	case s.isKey(text):
		if s.key, _, _ = strings.Cut(text, ":"); len(slots) == 1 && !strings.Contains(text, ":") && len(line.Cells) == 1 && s.section.subject != description {
			s.key = ""
		}
	}
}

// describe gives a figure its words. Its own start at the token from, after the level before it in the same cell.
func (s *scanner) describe(f *figure, row *rowFacts, slots []slot, n, from int, over *column) {
	cell := slots[n]
	own := ledger.Span{From: from, To: f.token}
	rest := ledger.Span{From: f.token + 1, To: f.token + 1}
	for rest.To < cell.To && rest.To < f.token+12 && s.Gap(rest.To) != "\n" && !s.Tokens[rest.To].Is(",", ";") && !s.holdsLevel(ledger.Span{From: rest.To, To: rest.To + 1}) {
		rest.To++
	}
	// What follows belongs to the figure only in brackets or after "for"; otherwise it is the next one's label.
	if rest.Empty() || !s.Tokens[rest.From].Is("(", "[", "for", "@", "at", "in", "eirp", "erp", "e.i.r.p", "e.r.p", "peak", "max", "conducted", "average") {
		rest.To = rest.From
	}
	for !own.Empty() && from > cell.From && s.Gap(own.From) != "\n" && s.trails(from, own.From) {
		own.From++
	}
	key := row.key
	for _, before := range slots[:n] {
		if !before.figures && (f.tabular || !s.holdsLevel(before.Span)) {
			if !f.tabular && n >= 3 && s.isKey(before.text) {
				key = "" // a form with two fields to the line
			}
			key += " ; " + before.text
		}
	}
	if lead, _, isField := strings.Cut(cell.text, ":"); from > cell.From && (isField && s.isKey(lead) || !isField && n == 0) {
		key += " ; " + s.TextOf(ledger.Span{From: cell.From, To: s.firstFigure(cell.Span)})
	}
	f.label, f.after, f.row, f.caption = wordsOf(key+" ; "+s.TextOf(own)), wordsOf(s.TextOf(rest)), row.words, row.caption
	f.captions = row.captions
	f.prose = row.prose || !cell.figures && len(cell.text) > 60 && wordsOf(cell.text).has(modal)
	if !cell.figures {
		f.clues = append(f.clues, s.clueIn(rest, s.TextOf(rest)), s.clueNear(own), s.clueNear(ledger.Span{From: cell.From, To: f.token}))
	}
	if !f.tabular {
		f.clues = append(f.clues, s.clueIn(ledger.Span{}, key))
	}
	if over != nil {
		f.column, f.lowest, f.table = over.words, over.lowest, s.allWords
		if over.clue.low > 0 && row.clue.low == 0 || len(row.clue.radios) == 0 {
			f.clues = append(f.clues, over.clue)
		}
	}
	if f.tabular || len(s.Figures(cell.Span)) == 1 && n > 0 || lex.DimensionOf(f.unit) != lex.Frequency && !row.clue.several() {
		f.clues = append(f.clues, row.clue)
	}
	if over != nil {
		f.clues = append(f.clues, over.clue)
	}
	above := s.above
	above.distant = true
	f.clues = append(f.clues, above)
	latest := s.latest
	latest.distant = true
	f.clues = append(f.clues, latest, s.chapter)
}

// trails reports whether a token is part of the brackets that follow the level before it.
func (s *scanner) trails(from, token int) bool {
	if !s.Tokens[from].Is("(", "[", "for", "@") {
		return false
	}
	return token == from || !s.Tokens[token-1].Is(")", "]", ",", ";")
}

func (s *scanner) firstFigure(span ledger.Span) int {
	for i := span.From; i < span.To; i++ {
		if s.Tokens[i].IsFigure() && isLevel(s.Tokens[i].Unit) {
			return i
		}
	}
	return span.To
}

// printed gives a figure with its place and line.
func printed(l *ledger.Ledger, token int, unit filing.Unit) application.Figure {
	value := l.Value(token)
	value.Unit = unit
	return application.Figure{Value: value, Line: shortLine(value.At.Source), OCR: l.Lines[l.Tokens[token].Line].OCR}
}

func shortLine(text string) string {
	const longest = 300
	if len(text) > longest {
		return strings.ToValidUTF8(text[:longest], "")
	}
	return text
}
