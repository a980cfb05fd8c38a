package ledger

import (
	"math"
	"slices"
	"sort"
	"strings"
	"unicode/utf8"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/lex"
)

// wideGap is the least gap, in ems, that parts columns and not words.
const wideGap = 0.55

// Of makes the ledger of some blocks of a document.
func Of(blocks []doc.Block) *Ledger {
	size := sizeOf(blocks)
	b := builder{ledger: Ledger{Lines: make([]Line, 0, size.lines), words: make([]word, 0, size.words)}, written: map[*doc.Cell]Cell{}}
	b.text.Grow(size.bytes)
	for _, block := range blocks {
		switch {
		case block.Line != nil && len(block.Line.Words) > 0:
			b.addLine(block.Line)
		case block.Table != nil:
			b.addTable(block.Table)
		}
	}
	l := &b.ledger
	l.Text = b.text.String()
	l.tokenise(b.style.Style(), b.tables)
	l.shareTokens()
	l.markNames()
	l.markProducts()
	return l
}

// size is the room that a ledger needs. Growing its lists would cost more than filling them.
type size struct{ lines, words, bytes int }

func sizeOf(blocks []doc.Block) (s size) {
	count := func(text string) { s.words, s.bytes = s.words+1, s.bytes+len(text)+2 }
	for _, block := range blocks {
		switch {
		case block.Line != nil:
			s.lines++
			for _, w := range block.Line.Words {
				count(w.Text)
			}
		case block.Table != nil:
			s.lines += len(block.Table.Rows)
			for r, row := range block.Table.Rows {
				for c, cell := range row {
					if cell.Text != "" && (c == 0 || cell != row[c-1]) && (r == 0 || cell != block.Table.Rows[r-1][c]) {
						count(cell.Text)
					}
				}
			}
		}
	}
	return s
}

// roomForTokens counts the runs of letters and of digits, and the signs, which is seldom less than the number of tokens.
func roomForTokens(text string) (count int) {
	const space, letter, digit, sign = 0, 1, 2, 3
	last := space
	for i := range len(text) {
		class := sign
		switch c := text[i]; {
		case c|0x20 >= 'a' && c|0x20 <= 'z', c >= utf8.RuneSelf:
			class = letter
		case c <= ' ':
			class = space
		case c >= '0' && c <= '9', c == '.' && last == digit:
			class = digit
		}
		if class == sign || class != last && class != space {
			count++
		}
		last = class
	}
	return count + 1
}

type builder struct {
	ledger Ledger
	text   strings.Builder
	style  lex.StyleCounter
	// tables has the style of each marked table, and table counts the evidence in the latest.
	tables []lex.Style
	table  lex.StyleCounter
	// written has the cells of the latest table, for the rows that they reach down into.
	written map[*doc.Cell]Cell
}

func (b *builder) addLine(source *doc.Line) {
	line := Line{Break: source.Break, Paragraph: source.Em == 0, OCR: source.OCR, At: source.At, start: b.text.Len()}
	em, words := emOf(source), withoutBars(source.Words)
	for i, w := range words {
		wide := i > 0 && em > 0 && w.Box.X0-words[i-1].Box.X1 >= wideGap*em && !joinsNumbers(words, i) && !joinsNumbers(words, i-1)
		if i > 0 {
			b.text.WriteByte(' ')
		}
		if wide {
			b.text.WriteByte(' ')
		}
		if i == 0 || wide {
			line.Cells = append(line.Cells, Cell{Left: w.Box.X0, start: b.text.Len()})
		}
		b.ledger.words = append(b.ledger.words, word{b.text.Len(), b.text.Len() + len(w.Text), w.Box, &source.At})
		b.text.WriteString(w.Text)
		cell := &line.Cells[len(line.Cells)-1]
		cell.Right, cell.end = w.Box.X1, b.text.Len()
	}
	b.style.Add(b.text.String()[line.start:])
	b.endLine(line)
}

func (b *builder) addTable(table *doc.Table) {
	const usualColumns = 16
	b.table = lex.StyleCounter{}
	defer func() { b.tables = append(b.tables, b.table.Style()) }()
	clear(b.written)
	afterBreak := true
	for _, row := range table.Rows {
		line := Line{Table: len(b.tables) + 1, Break: afterBreak, Paragraph: true, OCR: table.OCR, start: b.text.Len()}
		line.Cells = make([]Cell, 0, min(len(row), usualColumns))
		for column, source := range row {
			if column > 0 && source == row[column-1] {
				line.Cells[len(line.Cells)-1].Right++
				continue
			}
			cell, merged := b.written[source]
			if !merged {
				cell = b.addCell(source, &line)
				b.written[source] = cell
			}
			cell.Left, cell.Right, cell.Merged = float64(column), float64(column+1), merged
			line.Cells = append(line.Cells, cell)
		}
		if afterBreak = b.text.Len() == line.start; !afterBreak {
			b.endLine(line)
		}
	}
}

func (b *builder) addCell(source *doc.Cell, line *Line) Cell {
	if source.Text == "" {
		return Cell{start: b.text.Len(), end: b.text.Len()}
	}
	if b.text.Len() > line.start {
		b.text.WriteByte('\t')
	} else {
		line.At = source.At
	}
	line.At.Box = line.At.Box.Union(source.At.Box)
	start := b.text.Len()
	b.text.WriteString(source.Text)
	b.style.Add(source.Text)
	b.table.Add(source.Text)
	b.ledger.words = append(b.ledger.words, word{start, b.text.Len(), source.At.Box, &source.At})
	return Cell{start: start, end: b.text.Len()}
}

func (b *builder) endLine(line Line) {
	line.end = b.text.Len()
	b.text.WriteByte('\n')
	b.ledger.Lines = append(b.ledger.Lines, line)
}

// tokenise reads lines of text together, since a unit or the end of a range may have wrapped, and each cell alone.
func (l *Ledger) tokenise(style lex.Style, tables []lex.Style) {
	l.Tokens = make([]Token, 0, roomForTokens(l.Text))
	add := func(start, end, line int, style lex.Style) {
		for at := 0; ; {
			l.Tokens = append(l.Tokens, Token{})
			token := &l.Tokens[len(l.Tokens)-1]
			if !lex.Next(&token.Token, l.Text[start:end], at, style) {
				l.Tokens = l.Tokens[:len(l.Tokens)-1]
				return
			}
			at = token.End
			token.Shift(start)
			for line+1 < len(l.Lines) && l.Lines[line+1].start <= token.Start {
				line++
			}
			token.Line = line
		}
	}
	for first := 0; first < len(l.Lines); first++ {
		if line := &l.Lines[first]; line.Table > 0 {
			// A table may write its numbers otherwise than the prose does.
			inCell := style
			inCell.SpacedThousands, inCell.DecimalPoint = true, tables[line.Table-1].DecimalPoint
			inCell.DecimalComma = style.DecimalComma || tables[line.Table-1].DecimalComma
			for _, cell := range line.Cells {
				if !cell.Merged {
					count := len(l.Tokens)
					add(cell.start, cell.end, first, inCell)
					readSign(l.Tokens[count:])
				}
			}
			continue
		}
		last := first
		for last+1 < len(l.Lines) && !l.Lines[last+1].Paragraph && !l.Lines[last].Paragraph {
			last++
		}
		add(l.Lines[first].start, l.Lines[last].end, first, style)
		first = last
	}
}

// shareTokens gives each line and cell its span, and each line its source.
func (l *Ledger) shareTokens() {
	oneLine := strings.NewReplacer("\n", " ", "\t", " ")
	next := 0
	for i := range l.Lines {
		line := &l.Lines[i]
		from := next
		for next < len(l.Tokens) && l.Tokens[next].Start < line.end {
			next++
		}
		line.Span = l.spanWithin(Span{from, next}, line.start, line.end)
		if line.At.Source = l.Text[line.start:line.end]; line.Table > 0 {
			line.At.Source = oneLine.Replace(line.At.Source)
		}
		for c := range line.Cells {
			cell, among := &line.Cells[c], line.Span
			if cell.Merged {
				among.From = 0
			}
			cell.Span = l.spanWithin(among, cell.start, cell.end)
		}
	}
}

// readSign reads the ways in which a spreadsheet prints a negative number: "- 1.5", "1.5-" and "(1.5)".
func readSign(cell []Token) {
	switch {
	case len(cell) == 3 && cell[0].Is("(") && cell[2].Is(")"):
		cell[1].Bracketed = true
	case len(cell) == 2 && (cell[0].Is("-") && cell[1].IsFigure() || cell[1].Is("-") && cell[0].IsFigure()):
		figure := &cell[slices.IndexFunc(cell, func(t Token) bool { return t.IsFigure() })].Figure
		figure.Value = -math.Abs(figure.Value)
	}
}

// spanWithin gives those among some tokens that start between two offsets.
func (l *Ledger) spanWithin(among Span, start, end int) Span {
	startingAt := func(at int) int {
		return among.From + sort.Search(among.To-among.From, func(i int) bool { return l.Tokens[among.From+i].Start >= at })
	}
	return Span{startingAt(start), startingAt(end)}
}

// withoutBars drops the typed bars between the cells of a table, which leaves wide gaps in their place.
func withoutBars(words []doc.Word) []doc.Word {
	isBar := func(word doc.Word) bool {
		return word.Text == "│" || strings.Contains(word.Text, "|") && strings.Trim(word.Text, "|-:") == ""
	}
	if !slices.ContainsFunc(words, isBar) {
		return words
	}
	if rest := slices.DeleteFunc(slices.Clone(words), isBar); len(rest) > 0 && len(rest)+1 < len(words) {
		return rest
	}
	return words
}

// joinsNumbers spots the sign of a range or a tolerance that has a column to itself.
func joinsNumbers(words []doc.Word, i int) bool {
	isNumber := func(word doc.Word) bool { return strings.Trim(word.Text, "-.,0123456789") == "" }
	return i > 0 && i+1 < len(words) && (words[i].Text == "~" || words[i].Text == "±") && isNumber(words[i-1]) && isNumber(words[i+1])
}

// emOf is the font size, or two letters where all have one width: a typewriter's space would pass for a wide gap.
func emOf(source *doc.Line) float64 {
	// These signs may have replaced more or fewer letters of the page.
	isRewritten := func(r rune) bool { return r == '^' || r >= utf8.RuneSelf }
	narrowest, widest := math.Inf(1), 0.0
	for _, word := range source.Words {
		if !strings.ContainsFunc(word.Text, isRewritten) {
			pitch := (word.Box.X1 - word.Box.X0) / float64(len(word.Text))
			narrowest, widest = min(narrowest, pitch), max(widest, pitch)
		}
	}
	if source.Em > 0 && widest < 1.02*narrowest && widest < 0.7*source.Em {
		return max(source.Em, 2*widest)
	}
	return source.Em
}

// markProducts reads a point between two brackets as the raised one that multiplies.
func (l *Ledger) markProducts() {
	for i := 1; i+2 < len(l.Tokens); i++ {
		if l.Tokens[i].Text != "." || !l.Tokens[i-1].Is(")", "]") {
			continue
		}
		if next, inside := &l.Tokens[i+1], &l.Tokens[i+2]; next.Is("√") || next.Is("(", "[") && (inside.Is("√") || inside.Unit == filing.GHz) {
			l.Tokens[i].Text = "·"
		}
	}
}
