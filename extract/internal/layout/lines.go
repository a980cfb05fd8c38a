package layout

import (
	"slices"
	"strings"

	"rfaudit/extract/internal/vocab"
	"rfaudit/rules"
)

// Limits on what may stand between the rows of a table, and on the lines that make a heading.
const (
	maxLinesBetweenRows = 4
	maxAlignedHeading   = 9
	maxLooseHeading     = 70
)

// columnCues are the words that make a line a heading.
const columnCues = vocab.Power | vocab.Frequency | vocab.Gain | vocab.Distance | vocab.Density | vocab.Limit | vocab.Result |
	vocab.TuneUp | vocab.Tolerance | vocab.Ratio | vocab.Calculated

// fromLines finds the tables that only position and order mark.
func fromLines(lines []*Line) []Item {
	var items []Item
	done := 0
	for i := 0; i < len(lines); i++ {
		if !strings.ContainsAny(lines[i].Text, "0123456789") {
			continue
		}
		table, from, to := scatteredAt(lines, done, i)
		if table == nil {
			table, from, to = seriesAt(lines, done, i)
		}
		if table == nil {
			table, from, to = rowsAt(lines, done, i)
		}
		if table == nil {
			i = max(i, to-1)
			continue
		}
		table.Lines, table.OCR = lines[from:to], lines[i].OCR
		if !table.turned {
			table.findStrays(lines[i:min(to+1, len(lines))])
			table.liftChannels(lines[max(from-1, 0)])
		}
		items = append(append(items, lineItems(lines[done:from])...), Item{Table: table})
		done, i = to, to-1
	}
	return append(items, lineItems(lines[done:])...)
}

func (l *Line) values() []field {
	var values []field
	for _, f := range l.cutFields() {
		if f.isValue() {
			values = append(values, f)
		}
	}
	return values
}

func (l *Line) numbers() int {
	count := 0
	for _, f := range l.cutFields() {
		if f.numeric {
			count++
		}
	}
	return count
}

// isData reports whether the line is a row of at least so many numbers, with labels but no running text.
func (l *Line) isData(least int) bool {
	if len(l.Text) > 400 || l.numbers() < least {
		return false
	}
	fields := l.cutFields()
	spaced := strings.Count(l.Text, "  ") >= 2
	if strings.Contains(l.Text, "=") && strings.ContainsAny(l.Text[:1], "([{") {
		return false
	}
	if !spaced && IsNumberedHeading(l.Text) && l.numbers() <= 3 && len(fields) > 1 && len(strings.Fields(fields[1].text())) > 1 && rules.RadioOf(fields[1].text()) == "" {
		return false
	}
	if first := fields[0]; !spaced && first.numeric && first.end < 4 && strings.HasPrefix(l.Text[first.end:], ". ") && l.numbers() <= 4 {
		return false // an item of a numbered list
	}
	words, seenNumber := 0, false
	for i, f := range fields {
		if f.isValue() {
			seenNumber = seenNumber || f.numeric
			continue
		}
		text := f.text()
		words += len(strings.Fields(text))
		between := seenNumber && i+1 < len(fields)
		if strings.ContainsAny(text, "=√") || strings.Contains(text, "π") && !strings.Contains(text, "π/") && !strings.Contains(text, "π /") || between && strings.ContainsAny(text, "+*×") && len(text) < 4 {
			return false
		}
		cues := vocab.CuesOf(text)
		if cues.Has(vocab.Filler) && !spaced && (between || words > 4) && len(text) > 1 || between && cues.Has(columnCues) && !cues.Has(vocab.Symbol) {
			return false
		}
	}
	return words <= 7+l.numbers()
}

// isAside reports whether the line may stand among the rows of a table: a merged cell or a section row.
func (l *Line) isAside() bool {
	l.cutFields()
	heading := l.cues.Has(columnCues) && !l.isBareValue() && !l.cues.Has(vocab.Symbol) || l.numbers() == 0 && !l.endsName && rules.RadioOf(l.Text) == "" && vocab.Parse(l.Text).Unit != ""
	return l.wordCount() <= 6 && !heading && !IsNumberedHeading(l.Text) && !strings.ContainsAny(l.Text, "=") && !l.isSentence() &&
		!l.cues.Has(vocab.Unrelated)
}

// rowsAt reads the table whose first row of numbers is lines[first], and gives the lines that it takes.
func rowsAt(lines []*Line, floor, first int) (table *Table, from, to int) {
	least := 2
	if strings.Contains(lines[first].Text, "  ") && lines[first].numbers() == 1 && lines[first].isData(1) && lines[first].seriesRole() == vocab.NoRole {
		least = 1
	}
	if !lines[first].isData(least) || lines[first].isHeadingWithNumbers() {
		return nil, 0, 0
	}
	to = first + 1
	for next := to; next < len(lines) && next-to <= maxLinesBetweenRows; next++ {
		line := lines[next]
		if line.isData(least) && !line.isHeadingWithNumbers() && line.seriesRole() == vocab.NoRole && line.At.Page == lines[first].At.Page {
			to = next + 1
		} else if !line.isAside() {
			break
		}
	}
	if isSpaced(lines[first:to]) {
		table, from, to = alignedTable(lines, floor, first, to)
	} else {
		table, from = raggedTable(lines, floor, first, to)
	}
	if table.Headless() && lines[first].numbers() < 3 || least == 1 && (len(table.Rows) < 2 || table.Loose != "") {
		return nil, 0, 0
	}
	return table, from, to
}

// isHeadingWithNumbers spots a heading line such as "Distance  at 20 cm  1 g".
func (l *Line) isHeadingWithNumbers() bool {
	headings := 0
	for _, f := range l.cutFields() {
		if f.isValue() {
			continue
		}
		if label := vocab.Parse(f.text()); label.Unit != "" || label.Cues.Has(columnCues) && !label.Cues.Has(vocab.Symbol) {
			headings++
		}
	}
	return headings >= 2 || headings == 1 && l.seriesRole() != vocab.NoRole
}

// isSpaced reports whether wide gaps part most of the cells.
func isSpaced(lines []*Line) bool {
	wide, all := 0, 0
	for _, line := range lines {
		wide += strings.Count(line.Text, "  ")
		all += len(line.cutFields()) - 1
	}
	return wide > 0 && 2*wide >= all
}

func joinText(lines []*Line) string {
	texts := make([]string, len(lines))
	for i, line := range lines {
		texts[i] = line.Text
	}
	return strings.Join(texts, "\n")
}

// findStrays notes the lines, from the first row to the one after the last, that begin as a row does and are none.
func (t *Table) findStrays(lines []*Line) {
	rows := map[string]bool{}
	for _, row := range t.Rows {
		for _, cell := range row.Cells {
			rows[cell.At.Source] = true
		}
	}
	first := lines[0].cutFields()
	for _, line := range lines {
		fields := line.cutFields()
		if rows[line.Text] || len(fields) < 2 || len(first) < 4 || !line.isData(1) || line.seriesRole() != vocab.NoRole || IsNumberedHeading(line.Text) && line.numbers() == 1 {
			continue
		}
		if values, model := line.values(), lines[0].values(); line.At.Page == lines[0].At.Page && !line.cues.Has(vocab.Unrelated|vocab.Total|vocab.Limit) &&
			slices.ContainsFunc(model[:min(len(model), 3)], func(f field) bool {
				return f.numeric && values[0].numeric && unlikeness(&f.token, &values[0].token) < 0.45
			}) {
			t.Strays = append(t.Strays, line)
		}
	}
}
