package series

import (
	"cmp"
	"math"
	"slices"

	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/tally"
	"rfaudit/extract/internal/reading/vocab"
)

// longestLine is the most bytes of a line that is still laid out as on the page.
const longestLine = 400

// extent is the stretch across the page that a column takes.
type extent struct{ left, right float64 }

func (e extent) overlap(other extent) float64 {
	return min(e.right, other.right) - max(e.left, other.left)
}

func extentOf(l *ledger.Ledger, span ledger.Span) extent {
	left, right := l.Extent(span)
	return extent{left, right}
}

// aligned reads figures that stand in columns on the page.
func aligned(l *ledger.Ledger, figures []int, heading ledger.Span) (Series, bool) {
	figures = slices.DeleteFunc(slices.Clone(figures), func(figure int) bool { return isInLabel(l, figure) })
	lines := linesOf(l, figures)
	apart := 0
	for _, figure := range figures {
		apart += tally.Of(l.Gap(figure) == "  " || figure > 0 && l.Tokens[figure-1].Kind == lex.Sign && l.Gap(figure-1) == "  ")
	}
	columns := columnsOf(l, figures)
	if len(figures) < 2 || 3*apart < 2*(len(figures)-len(lines)) || apart == 0 || len(columns) < 2 {
		return Series{}, false
	}
	var all []Record
	most := 0
	for _, line := range lines {
		record := Record{Span: l.Lines[l.Tokens[line[0]].Line].Span, Cells: emptyCells(len(columns))}
		for _, figure := range line {
			cell := &record.Cells[nearest(columns, extentOf(l, ledger.Span{From: figure, To: figure + 1}))]
			if cell.Figure != None {
				return Series{}, false
			}
			cell.Figure = figure
		}
		all, most = append(all, record), max(most, len(line))
	}
	if len(columns) > most+2 || len(l.Lines[l.Tokens[figures[0]].Line].At.Source) > longestLine {
		return Series{}, false
	}
	s := Series{Placed: true, Columns: blankColumns(len(columns))}
	first, last := l.Tokens[figures[0]].Line, l.Tokens[figures[len(figures)-1]].Line
	heads := headLines(l, heading, first, columns)
	s.placeHeadings(l, heads, columns)
	if len(heads) > 0 {
		first = heads[len(heads)-1] + 1
	}
	s.Claims = []ledger.Span{{From: l.Lines[first].From, To: l.Lines[last].To}}
	s.Records = withMergedCells(all, most)
	s.placeWords(l, first, last, columns)
	return s, len(s.Records) > 0
}

// isInLabel spots a figure that shares its cell with the words of a label.
func isInLabel(l *ledger.Ledger, figure int) bool {
	t := &l.Tokens[figure]
	cells := l.Lines[t.Line].Cells
	return len(cells) > 2 && cells[0].Holds(figure) && !looksLikeFrequency(t) && t.Figure.Step == 1 &&
		slices.ContainsFunc(l.Tokens[cells[0].From:cells[0].To], func(t ledger.Token) bool { return t.Kind == lex.Word })
}

func columnsOf(l *ledger.Ledger, figures []int) []extent {
	extents := make([]extent, len(figures))
	for i, figure := range figures {
		extents[i] = extentOf(l, ledger.Span{From: figure, To: figure + 1})
	}
	slices.SortFunc(extents, func(a, b extent) int { return cmp.Compare(a.left, b.left) })
	var columns []extent
	for _, e := range extents {
		if last := len(columns) - 1; last >= 0 && e.left <= columns[last].right {
			columns[last].right = max(columns[last].right, e.right)
		} else {
			columns = append(columns, e)
		}
	}
	return columns
}

func nearest(columns []extent, e extent) int {
	best := 0
	for c, column := range columns {
		if column.overlap(e) > columns[best].overlap(e) {
			best = c
		}
	}
	return best
}

// headLines lists the lines of a heading that stand over the columns, from the top.
func headLines(l *ledger.Ledger, heading ledger.Span, firstData int, columns []extent) []int {
	var lines []int
	for line := firstData - 1; line >= 0 && l.Lines[line].From >= heading.From && len(lines) < 14; line-- {
		cells := l.Lines[line].Cells
		whole := extent{cells[0].Left, cells[len(cells)-1].Right}
		isCaption := len(cells) == 1 && (whole.left < columns[0].left || whole.overlap(columns[0]) > 0 && whole.overlap(columns[1]) > 0)
		endsHeading := len(lines) == 0 && whole.overlap(columns[0]) > 0 && whole.overlap(columns[1]) <= 0 && namesQuantity(l.TextOf(l.Lines[line].Span))
		switch {
		case !isCaption || endsHeading:
			lines = append(lines, line)
		case len(lines) > 0 && (l.Lines[line].To-l.Lines[line].From > 2 || whole.right > columns[0].left):
			slices.Reverse(lines)
			return lines
		}
	}
	slices.Reverse(lines)
	return lines
}

// placeHeadings gives each column the words above it. A cell over two columns is either their common title, or two headings that ran together.
func (s *Series) placeHeadings(l *ledger.Ledger, lines []int, columns []extent) {
	for _, line := range lines {
		s.Heading = joinWords(s.Heading, l.TextOf(l.Lines[line].Span))
		for _, cell := range l.Lines[line].Cells {
			if cell.Empty() {
				continue
			}
			under := columnsUnder(columns, extent{cell.Left, cell.Right})
			if len(under) < 2 || isOneHeading(l, cell.Span) {
				for _, c := range under {
					s.addHeading(l, c, cell.Span)
				}
				continue
			}
			for from := cell.From; from < cell.To; {
				to := from + 1
				for to < cell.To && l.Gap(to) == "" {
					to++
				}
				word := ledger.Span{From: from, To: to}
				s.addHeading(l, nearest(columns, extentOf(l, word)), word)
				from = to
			}
		}
	}
}

func (s *Series) addHeading(l *ledger.Ledger, c int, words ledger.Span) {
	s.Columns[c].Heading = joinWords(s.Columns[c].Heading, l.TextOf(words))
	for _, figure := range l.Figures(words) {
		if looksLikeFrequency(&l.Tokens[figure]) && !l.InName(figure) {
			s.Columns[c].frequency = figure
		}
	}
}

// columnsUnder lists the columns that a cell stands over, or the two that it stands midway between.
func columnsUnder(columns []extent, cell extent) []int {
	var under []int
	for c, column := range columns {
		if column.overlap(cell) > 0 {
			under = append(under, c)
		}
	}
	if len(under) > 0 {
		return under
	}
	c := nearest(columns, cell)
	gap := -columns[c].overlap(cell)
	for _, other := range []int{c - 1, c + 1} {
		if other >= 0 && other < len(columns) && -columns[other].overlap(cell) < 1.5*gap && gap < (cell.right-cell.left)/2 {
			return []int{min(c, other), max(c, other)}
		}
	}
	if gap < (cell.right-cell.left)/3 {
		return []int{c}
	}
	return nil
}

// withMergedCells fills the empty cells of the lines. A line with few figures holds only cells that are merged over its neighbours.
func withMergedCells(lines []Record, most int) []Record {
	count := func(record Record) (figures int) {
		for _, cell := range record.Cells {
			figures += tally.Of(cell.Figure >= 0)
		}
		return figures
	}
	usual := make([]int, len(lines[0].Cells))
	for _, line := range lines {
		for c, cell := range line.Cells {
			usual[c] += tally.Of(cell.Figure >= 0)
		}
	}
	fullest := slices.Max(usual)
	var records []Record
	for _, line := range lines {
		own := 0
		for c, cell := range line.Cells {
			own += tally.Of(cell.Figure >= 0 && usual[c] == fullest)
		}
		if own > 0 || 2*count(line) > most {
			line.Cells = slices.Clone(line.Cells)
			records = append(records, line)
		}
	}
	for c := range usual {
		var holders []int
		for _, line := range lines {
			if figure := line.Cells[c].Figure; figure >= 0 {
				holders = append(holders, figure)
			}
		}
		for r, holder := range coveredBy(records, holders) {
			if records[r].Cells[c].Figure == None && holder >= 0 {
				records[r].Cells[c] = Cell{holders[holder], true}
			}
		}
	}
	return records
}

// coveredBy gives each record the merged cell that covers it, by the first token of each such cell.
// A merged cell stands on the first of its lines, or midway between its first and its last.
func coveredBy(records []Record, cells []int) []int {
	covers := make([]int, len(records))
	if len(cells) == 0 {
		for r := range covers {
			covers[r] = -1
		}
		return covers
	}
	// position counts records, and is half-way between two for a cell on a line of its own.
	position := func(token int) float64 {
		r, _ := slices.BinarySearchFunc(records, token, func(record Record, token int) int { return cmp.Compare(record.To-1, token) })
		if r < len(records) && records[r].Holds(token) {
			return float64(r)
		}
		return float64(r) - 0.5
	}
	onTop := position(cells[0]) <= 0
	for cell, r := 0, 0; cell < len(cells); cell++ {
		end := len(records)
		if cell+1 < len(cells) {
			end = int(math.Ceil(position(cells[cell+1])))
			if centred := int(2*position(cells[cell])) - r + 1; !onTop && centred > r {
				end = min(end, centred)
			}
		}
		for ; r < end; r++ {
			covers[r] = cell
		}
	}
	return covers
}

// placeWords gives the records their labels, which stand left of the figures, and the other words of their lines.
func (s *Series) placeWords(l *ledger.Ledger, first, last int, columns []extent) {
	var labels []ledger.Span
	r, section := 0, ""
	for line := first; line <= last; line++ {
		for r+1 < len(s.Records) && s.Records[r].To <= l.Lines[line].From {
			r++
		}
		record := &s.Records[r]
		if title := l.Lines[line]; !record.Holds(title.From) && len(title.Cells) == 1 && title.Cells[0].Right > columns[0].left && vocab.ModeNamed(l.TextOf(title.Span)) != "" {
			section = l.TextOf(title.Span)
			continue
		}
		record.Section = section
		label := ledger.Span{From: l.Lines[line].From, To: l.Lines[line].From}
		for _, cell := range l.Lines[line].Cells {
			at := extent{cell.Left, cell.Right}
			c := nearest(columns, at)
			switch holds := slices.IndexFunc(record.Cells, func(f Cell) bool { return cell.Holds(f.Figure) }); {
			case cell.Empty():
			case holds == 0 && label.To == cell.From:
				label.To = record.Cells[0].Figure
			case holds >= 0 || l.Tokens[cell.From].IsFigure() && cell.To-cell.From == 1 && at.overlap(columns[c]) > 0:
			case at.left < columns[0].left && label.To == cell.From:
				label.To = cell.To
			case !record.Holds(cell.From):
			case at.overlap(columns[c]) > 0 && isPlaceholder(&l.Tokens[cell.From]):
				record.Cells[c] = Cell{Figure: None}
			case at.overlap(columns[c]) > 0:
				record.Cells[c] = Cell{Figure: Garbled}
			default:
				record.Notes = append(record.Notes, fact.Note{Heading: s.Heading, Text: l.TextOf(cell.Span), Column: c - tally.Of(at.right < columns[c].left)})
			}
		}
		if !label.Empty() {
			labels = append(labels, label)
		}
	}
	s.placeLabels(l, labels)
}

func (s *Series) placeLabels(l *ledger.Ledger, labels []ledger.Span) {
	var starts []int
	var texts []string
	for i := 0; i < len(labels); i++ {
		start, text := labels[i].From, withoutVerdict(l, labels[i])
		line := l.Tokens[start].Line
		onRecord := func(line int) bool {
			return slices.ContainsFunc(s.Records, func(r Record) bool { return r.From == l.Lines[line].From })
		}
		// A label of two lines stands around the line of its figures.
		if i+1 < len(labels) && len(s.Records) < 200 && l.Tokens[labels[i+1].From].Line == line+2 && !onRecord(line) && !onRecord(line+2) {
			i++
			start, text = l.Lines[line+1].From, text+" "+l.TextOf(labels[i])
		}
		starts, texts = append(starts, start), append(texts, text)
	}
	for r, label := range coveredBy(s.Records, starts) {
		if label >= 0 {
			s.Records[r].Label = joinWords(texts[label])
		}
	}
}

func isOneHeading(l *ledger.Ledger, cell ledger.Span) bool {
	text := l.TextOf(cell)
	return quantitiesIn(text) < 2 && (cell.To-cell.From < 5 || vocab.CuesOf(text).Has(vocab.Including))
}
