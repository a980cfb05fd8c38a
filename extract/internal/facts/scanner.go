package facts

import (
	"slices"
	"strings"

	"rfaudit/extract/application"
	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/ledger"
)

// slot is a cell, or in a line of text a figure that stands apart.
type slot struct {
	ledger.Cell
	text string
	// figures is set when the slot holds figures and no words.
	figures bool
}

// scanner walks the lines once, and keeps what the lines before say of those after.
type scanner struct {
	*ledger.Ledger
	section section
	// headings are the lines over the table in hand, and captions the short lines before those.
	headings [][]slot
	captions []string
	columns  map[[2]float64]*column
	allWords words
	// table and width are those of the last line, and inData tells that a line of figures has followed the headings.
	table, width int
	inData       bool
	// latest is the radio that the lines before last spoke of, on latestPage.
	latest     clue
	latestPage int
	// chapter is the radio that a numbered heading names, which holds until the next heading of its depth.
	chapter      clue
	chapterDepth int
	// above is the radio of the last row that named one, in the table in hand.
	above clue
	// key is the label of the last field of a form, which the lines under it may continue.
	key     string
	figures []figure
}

// figuresOf also lists the pages on which a section gives results of output power.
func figuresOf(l *ledger.Ledger, start subject) (figures []figure, powerPages []int) {
	s := scanner{Ledger: l, section: section{subject: start}}
	for i := range l.Lines {
		if line := &l.Lines[i]; !line.Empty() {
			s.scan(i, s.slotsOf(line))
			isResult := (s.section.subject == outputPower || s.section.subject == fundamental) && !s.section.quoting && !strings.Contains(line.At.Source, "....")
			if isResult && !slices.Contains(powerPages, line.At.Page) {
				powerPages = append(powerPages, line.At.Page)
			}
		}
	}
	return s.figures, powerPages
}

func (s *scanner) slotsOf(line *ledger.Line) []slot {
	slots := make([]slot, 0, len(line.Cells))
	for _, cell := range line.Cells {
		if cell.Empty() {
			continue
		}
		onlyFigures := s.onlyFigures(cell.Span)
		if !onlyFigures || line.Table > 0 || cell.To-cell.From == 1 {
			slots = append(slots, slot{cell, s.TextOf(cell.Span), onlyFigures})
			continue
		}
		for _, i := range s.Figures(cell.Span) {
			part := ledger.Cell{Span: ledger.Span{From: i, To: i + 1}}
			part.Left, part.Right = s.Extent(part.Span)
			slots = append(slots, slot{part, s.Tokens[i].Text, true})
		}
	}
	return slots
}

func (s *scanner) onlyFigures(span ledger.Span) bool {
	found := false
	for i := span.From; i < span.To; i++ {
		if s.Tokens[i].Kind == lex.Word {
			return false
		}
		found = found || s.Tokens[i].IsFigure()
	}
	return found
}

func (s *scanner) scan(number int, slots []slot) {
	line := &s.Lines[number]
	if len(slots) == 0 {
		return
	}
	if line.At.Page > s.latestPage+1 {
		s.latest = clue{}
	}
	isData := s.isData(line, slots)
	if isData && s.inData {
		// A table may run on for pages under one caption.
		s.latestPage = line.At.Page
	}
	s.follow(line, slots, isData)
	if len(slots) == 1 || line.Table == 0 && len(slots) == 2 && (isNumbered(line.At.Source) || !isData) {
		s.readHeading(line, slots)
	} else if len(slots) <= 6 && !isData && wordsOf(slots[0].text).has(testItemKeys) {
		s.readTestItem(slots[1:])
	}
	if key, _, isField := strings.Cut(slots[0].text, ":"); isField && !isData && len(key) < 30 {
		s.section.enterField(wordsOf(key))
	}
	s.collect(number, slots, isData)
	if !isData {
		s.above = clue{}
		s.remember(line, slots)
	}
}

var (
	testItemKeys = list(`test item, test case, test name`)
	columnNames  = list(`result*, limit*, uncertainty, section, clause, mode, standard, requirement*, remark*`)
)

// readTestItem takes the value of a form's field as a heading. In a summary, the next cell is another column's heading.
func (s *scanner) readTestItem(values []slot) {
	if values[0].text == ":" && len(values) > 1 {
		values = values[1:]
	}
	if w := wordsOf(values[0].text); !w.has(columnNames) && w.length() > 0 {
		s.section.enter(strings.TrimLeft(values[0].text, ": "), w)
	}
}

func (s *scanner) readHeading(line *ledger.Line, slots []slot) {
	const longest = 120
	text := slots[0].text
	if len(slots) > 1 {
		text = line.At.Source
	}
	if len(text) > longest || slots[0].figures && len(slots) == 1 || s.holdsLevel(line.Span) {
		return
	}
	if depth := depthOf(text); depth > 0 && !strings.Contains(text, "....") {
		if radios := application.RadiosNamed(text); len(radios) == 1 && (s.chapterDepth == 0 || depth <= s.chapterDepth) {
			s.chapter, s.chapterDepth, s.latest = clue{radios: radios, distant: true}, depth, clue{}
		} else if depth <= s.chapterDepth {
			s.chapter, s.chapterDepth = clue{}, 0
		}
	}
	before := s.section.subject
	if s.section.enter(text, wordsOf(text)) {
		s.captions = nil
		if s.latest.low, s.latest.high = 0, 0; before == description || before == unknown {
			s.latest = clue{}
		}
	}
}

// holdsLevel reports whether some tokens hold a figure with a unit of power or gain.
func (s *scanner) holdsLevel(span ledger.Span) bool {
	return slices.ContainsFunc(s.Tokens[span.From:span.To], func(t ledger.Token) bool { return t.IsFigure() && isLevel(t.Unit) })
}

func isLevel(unit filing.Unit) bool {
	dimension := lex.DimensionOf(unit)
	return dimension == lex.Power || dimension == lex.Gain || dimension == lex.Emission
}

// remember keeps a line without data as a caption, and as the latest word on the radio.
func (s *scanner) remember(line *ledger.Line, slots []slot) {
	const longest, kept = 160, 3
	if len(line.At.Source) > longest {
		return
	}
	if w := wordsOf(line.At.Source); w.length() > 16 || strings.Contains(line.At.Source, "=") || strings.HasPrefix(string(w), " note") || strings.HasPrefix(string(w), " remark") {
		// A note under one table is no caption of the next.
		return
	}
	if len(slots) == 1 || line.Table == 0 && len(slots) == 2 {
		s.captions = append(s.captions[max(0, len(s.captions)-kept+1):], line.At.Source)
		s.columns = nil
	}
	switch found := s.clueIn(line.Span, line.At.Source); {
	case found.several():
		s.latest = clue{}
	case len(found.radios) > 0 || found.bandNumber != "":
		if len(found.radios) == 0 {
			found.radios = s.latest.radios
		}
		s.latest, s.latestPage = found, line.At.Page
	case found.low > 0:
		s.latest.low, s.latest.high, s.latestPage = found.low, found.high, line.At.Page
	}
}
