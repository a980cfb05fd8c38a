package layout

import (
	"math"
	"slices"
	"strings"

	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
)

// run is the words and then the values of a stretch of lines that hold one cell each.
type run struct {
	words  []*Line
	values []field
}

// loneValue gives the cell of a line that holds nothing else.
func (l *Line) loneValue() (field, bool) {
	if len(l.Text) > 30 || l.Whole {
		return field{}, false
	}
	cell := l.newField(0, len(l.Text))
	if fields := l.cutFields(); len(fields) == 1 && fields[0].isValue() {
		return fields[0], true
	}
	if found := figures(l.Text, l.style); len(found) > 0 && (strings.Contains(l.Text, "(") || len(found) == 1 && l.numbers() == 2) {
		cell.numeric, cell.token = true, found[0]
	}
	return cell, cell.numeric
}

// scatteredAt reads a table that an extractor has put one cell to a line, starting at its first value.
func scatteredAt(lines []*Line, floor, first int) (table *Table, from, to int) {
	if value, ok := lines[first].loneValue(); !ok || !value.numeric || first+1 == len(lines) {
		return nil, 0, 0
	}
	runs, to := scatteredRuns(lines, first)
	if len(runs) == 0 {
		return nil, 0, 0
	}
	from, labels := looseHeading(lines, floor, first)
	heading := joinText(lines[from:labels])
	if heading == "" && first > floor && lines[first-1].isAside() && lines[first-1].namesMode() {
		from, labels = first-1, first-1
	}
	after := func(r run) int { return first + slices.Index(lines[first:], r.values[len(r.values)-1].line) + 1 }
	if count := seriesCount(runs, lines[max(first-1, 0)].Text); count > 1 {
		if from == first && first > floor && roleOfLabel(lines[first-1].Text, "").Known() {
			from--
		}
		runs[0].words = lines[from:first]
		end := after(runs[count-1])
		end += takeUnits(runs[:count], lines[end:])
		if table = scatteredSeries(withSharedValues(runs[:count])); table != nil {
			return table, labelRows(table, lines, floor, from), end
		}
	}
	if end := slices.IndexFunc(runs[1:], func(r run) bool { return r.namesQuantity() }); end >= 0 {
		runs = runs[:end+1]
		to = after(runs[end])
	}
	handOver(runs)
	runs[0].words = slices.Concat(lines[labels:first], runs[0].words)
	rows := scatteredRows(runs)
	if heading == "" && usualWidth(rows) < 4 || usualWidth(rows) < 2 || len(rows) == 1 && len(rows[0].values) < 3 {
		return nil, 0, 0
	}
	if to < len(lines) && isAnswer(lines[to].Text) {
		rows[len(rows)-1].remark, to = Cell{Text: lines[to].Text}, to+1
	}
	table = looseTable(rows)
	table.Loose = heading
	return table, from, to
}

func isAnswer(text string) bool {
	return slices.Contains([]string{"yes", "no", "pass", "passed", "fail", "exempt", "complies", "compliant", "ok"}, strings.ToLower(text))
}

// scatteredRuns gathers runs until the lines stop looking like cells.
func scatteredRuns(lines []*Line, first int) (runs []run, end int) {
	var current run
	keep := func(next int) {
		if len(runs) > 0 && len(current.values) == len(runs[0].values)+1 && current.values[0].placeholder && current.namesQuantity() {
			current.values = current.values[1:] // a dash in the column of units
		}
		if len(current.values) > 1 || len(runs) > 0 && len(current.values) == 1 && len(current.words) < 3 && !current.namesQuantity() {
			runs, end = append(runs, current), next
		}
	}
	next := first
	for ; next < len(lines); next++ {
		line := lines[next]
		value, isValue := line.loneValue()
		switch {
		case isValue && len(current.values) == 0 && len(current.words) > 0 && line.Text == "2" && strings.HasSuffix(lines[next-1].Text, "m"):
		case len(current.values) > 0 && isStray(line.Text):
			continue
		case isValue:
			current.values = append(current.values, value)
			continue
		case len(current.values) > 0:
			keep(next)
			if len(runs) == 0 && (next+1 == len(lines) || len(line.Text) > 40 || !line.isAside()) {
				return nil, 0
			}
			if len(runs) == 0 {
				current.words = append(current.words, line)
				continue
			}
			current = run{}
		}
		if line.isSentence() || line.wordCount() > 7 || line.numbers() > 1 || line.endsRuns(len(runs)) || len(current.words) > 40 ||
			IsNumberedHeading(line.Text) && line.cues.Has(columnCues|vocab.ExposureWord) {
			break
		}
		current.words = append(current.words, line)
	}
	keep(next)
	return runs, end
}

// isStray spots a part of a bracket that was broken off a value.
func isStray(text string) bool {
	return len(text) < 12 && (strings.HasSuffix(text, ")") && !strings.Contains(text, "(") || strings.HasPrefix(text, "(") && !strings.Contains(text, ")") && strings.ContainsAny(text, "0123456789"))
}

func (r run) namesQuantity() bool {
	return len(r.words) > 0 && vocab.CuesOf(joinText(r.words))&^vocab.Symbol&(columnCues&^(vocab.Gain|vocab.Density|vocab.Distance)) != 0 ||
		vocab.Parse(joinText(r.words)).Unit != "" && roleOfLabel(joinText(r.words), "").Known()
}

// spreadOf is the mean unlikeness of values that stand a period apart.
func spreadOf(values []field, period int) float64 {
	total, pairs := 0.0, 0
	for i := period; i < len(values); i++ {
		if values[i].numeric && values[i-period].numeric {
			total, pairs = total+unlikeness(&values[i].token, &values[i-period].token), pairs+1
		}
	}
	if pairs == 0 {
		return math.Inf(1)
	}
	return total / float64(pairs)
}

// bestPeriod is the length of the rows that a run of values repeats; its whole length when it repeats none.
func bestPeriod(values []field) int {
	best, least := len(values), 0.3
	for period := 1; period <= min(len(values)/2, 24); period++ {
		if spread := spreadOf(values, period); spread < least && len(values)%period <= len(values)/8 {
			best, least = period, spread*0.6
		}
	}
	return best
}

// scatteredRows cuts runs into rows. Words between runs label the next row, or close the last with a verdict.
func scatteredRows(runs []run) []looseRow {
	var rows []looseRow
	for _, r := range runs {
		words := r.words
		if len(rows) > 0 && len(words) > 0 && isAnswer(words[0].Text) {
			rows[len(rows)-1].remark, words = Cell{Text: words[0].Text}, words[1:]
		}
		label := labelOf(words)
		if stacked := (looseRow{label: label, values: r.values}).unstacked(); len(stacked) == 2 {
			rows = append(rows, stacked...)
			continue
		}
		for _, values := range cutRun(r.values) {
			rows, label = append(rows, looseRow{label: label, values: values}), Cell{}
		}
	}
	return withoutStrays(mendSplitRows(joinLeads(rows)))
}

// cutRun cuts values that follow each other into rows: row after row, column after column, or at each frequency
// where merged cells make the rows unequal.
func cutRun(values []field) [][]field {
	period := bestPeriod(values)
	if period > 1 && period < len(values) {
		return slices.Collect(slices.Chunk(values, period))
	}
	var starts []int
	for i, value := range values {
		if value.numeric && value.token.Figure.Value > 100 && unlikeness(&value.token, &values[max(0, slices.IndexFunc(values, isLarge))].token) < 0.25 {
			starts = append(starts, i)
		}
	}
	if len(starts) < 2 || starts[0] > 1 && starts[1]-starts[0] == 1 && len(values)%len(starts) != 0 {
		return [][]field{values}
	}
	height := len(starts)
	rows := make([][]field, height)
	switch {
	case starts[height-1]-starts[0] == height-1 && len(values)%height == 0 && len(values) >= 3*height:
		for i, value := range values {
			rows[i%height] = append(rows[i%height], value)
		}
	case starts[1]-starts[0] > 2 && len(values)-starts[height-1] > 1:
		for i, start := range starts {
			end := len(values)
			if i+1 < height {
				end = starts[i+1] - starts[0]
			}
			rows[i] = values[start-starts[0] : end]
		}
	default:
		return [][]field{values}
	}
	return rows
}

func isLarge(f field) bool { return f.numeric && f.token.Figure.Value > 100 }

// withoutStrays takes a lone value, such as a band's frequency in a merged cell, for a label of the next row.
func withoutStrays(rows []looseRow) []looseRow {
	width := usualWidth(rows)
	var kept []looseRow
	carried := ""
	for i, row := range rows {
		if len(row.values) == 1 && width > 2 && i+1 < len(rows) {
			carried = row.label.Text + " " + row.values[0].text()
			continue
		}
		row.label.Text = strings.TrimSpace(carried + " " + row.label.Text)
		kept, carried = append(kept, row), ""
	}
	return kept
}

// handOver moves the last value of a run to the next row where it stands before that row's words:
// as a value where the first row opened so, and as a label where it is a band's frequency.
func handOver(runs []run) {
	first := runs[0]
	leads := len(first.values) > 1 && len(first.words) > 0
	for i := range runs[1:] {
		values := runs[i].values
		last := values[len(values)-1]
		switch {
		case len(values) < 3:
		case lex.DimensionOf(last.token.Unit) == lex.Frequency && lex.DimensionOf(values[0].token.Unit) != lex.Frequency:
			runs[i].values, runs[i+1].words = values[:len(values)-1], slices.Insert(runs[i+1].words, 0, last.line)
		case leads && len(values) > len(runs[len(runs)-1].values) && unlikeness(&last.token, &first.values[0].token) < 0.3:
			runs[i].values, runs[i+1].values = values[:len(values)-1], slices.Insert(runs[i+1].values, 0, last)
		}
	}
}

// endsRuns spots an equation or a labelled value. Among several series, a colon may close the label of one more.
func (l *Line) endsRuns(runs int) bool {
	return strings.ContainsAny(strings.TrimSuffix(l.Text, ":"), "=:") || strings.HasSuffix(l.Text, ":") && (runs < 3 || !l.cues.Has(columnCues))
}
