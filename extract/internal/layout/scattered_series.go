package layout

import (
	"rfaudit/extract/internal/vocab"
	"slices"
	"strings"
)

// seriesCount tells how many of the runs, from the first, are each a column under its own heading.
// A heading that comes again, such as the first run's, opens another table; distances and their results may repeat.
func seriesCount(runs []run, firstHeading string) int {
	count, seen := 1, []string{firstHeading}
	for count < len(runs) && runs[count].namesQuantity() {
		rest := len(runs[count].values) % len(runs[0].values)
		if len(runs[count].values) < len(runs[0].values) || rest > 1 || rest == 1 && !vocab.CuesOf(joinText(runs[count].words)).Has(vocab.Limit) {
			break
		}
		heading := runs[count].words[len(runs[count].words)-1].Text
		role := roleOfLabel(heading, "")
		if heading == firstHeading && countUnits(heading) < len(strings.Fields(heading)) {
			break
		}
		if seen = append(seen, heading); len(heading) > 8 && slices.Index(seen, heading) < count && role != vocab.RoleDistance && !role.Outcome() && role != vocab.RoleLimit {
			break
		}
		if isFrequencies(runs[count]) && slices.ContainsFunc(runs[:count], isFrequencies) {
			break
		}
		count++
	}
	return count
}

// scatteredSeries reads runs that each hold whole columns, one after another or interleaved.
func scatteredSeries(runs []run) *Table {
	height := len(runs[0].values)
	if spreadOf(runs[0].values, 1) > 0.6 {
		return nil
	}
	rows := make([]looseRow, height)
	var headings []string
	for _, r := range runs {
		headings = append(headings, joinText(r.words))
		width := len(r.values) / height
		interleaved := spreadOf(r.values[:width*height], width) <= spreadOf(r.values[:width*height], 1)
		for i, value := range r.values[:width*height] {
			row := i % height
			if interleaved {
				row = i / width
			}
			rows[row].values = append(rows[row].values, value)
		}
		if rest := r.values[width*height:]; len(rest) == 1 {
			for row := range rows {
				rows[row].values = append(rows[row].values, rest[0])
			}
		}
	}
	table := looseTable(rows)
	if len(table.Headings) == len(runs)+2 {
		for i, r := range runs {
			table.Headings[i+1] = r.heading()
		}
	} else {
		table.Loose = strings.Join(headings, "\n")
	}
	for _, line := range runs[0].words {
		if line.isAside() && !line.cues.Has(vocab.Channel|vocab.Lower|vocab.Middle|vocab.Upper) {
			table.Rows[0].Notes = append(table.Rows[0].Notes, line)
		}
	}
	return table
}

// withSharedValues makes series of the labelled values that stand among the first run's words and hold for every row.
func withSharedValues(runs []run) []run {
	var shared []run
	first := runs[0]
	for at := 1; at < len(first.words); at++ {
		value, isValue := first.words[at].loneValue()
		if merged := (run{first.words[:at], slices.Repeat([]field{value}, len(first.values))}); isValue && value.numeric && merged.namesQuantity() {
			shared, first.words, at = append(shared, merged), first.words[at+1:], 0
		}
	}
	return slices.Concat(shared, []run{first}, runs[1:])
}

// labelRows shares out a column of merged labels that stands before the heading, and gives its first line.
func labelRows(table *Table, lines []*Line, floor, heading int) int {
	start := heading
	for start > floor && lines[start-1].isAside() && lines[start-1].namesMode() && !lines[start-1].cues.Has(vocab.Mode) {
		start--
	}
	if named := heading - len(table.Rows); named > floor && vocab.CuesOf(lines[named-1].Text) == vocab.Mode && lines[named-1].wordCount() == 1 {
		start = named
	}
	count := heading - start
	if start == floor || count == 0 || len(table.Rows)%count != 0 || !vocab.CuesOf(lines[start-1].Text).Has(vocab.Mode) {
		return heading
	}
	for i := range table.Rows {
		line := lines[start+i*count/len(table.Rows)]
		table.Rows[i].Cells[0] = Cell{Text: line.Text, At: line.At}
	}
	return start - 1
}

func isFrequencies(r run) bool {
	return roleOfLabel(r.heading(), "") == vocab.RoleFrequency || len(r.words) == 0 && r.values[0].token.Figure.Value > 400
}

// heading is the last of a run's words that name a quantity. Those before them are a title, labels or answers.
func (r run) heading() string {
	from := len(r.words)
	for from > 0 && (!vocab.CuesOf(joinText(r.words[from:])).Has(columnCues|vocab.Nominal|vocab.Measured|vocab.Duty|vocab.Loss|vocab.Margin|vocab.Channel) || r.words[from].Text[0] >= 'a' ||
		r.words[from-1].wordCount() < 3 && vocab.CuesOf(r.words[from-1].Text).Has(vocab.Max|vocab.TuneUp|vocab.Power|vocab.Antenna|vocab.Measured|vocab.Nominal|vocab.Density)) {
		from--
	}
	return joinText(r.words[from:])
}

// takeUnits gives each series the unit that stands after its values, where none has one before them.
// It tells how many of the lines after the last series it has taken.
func takeUnits(runs []run, after []*Line) int {
	isUnit := func(lines []*Line) bool {
		return len(lines) > 0 && countUnits(lines[0].Text) == 1 && len(vocab.Parse(lines[0].Text).Terms) == 1
	}
	if countUnits(runs[0].heading()) > 0 || !isUnit(runs[1].words) || len(runs[1].words) < 2 {
		return 0
	}
	for i := range runs[1:] {
		if next := &runs[i+1]; isUnit(next.words) && len(next.words) > 1 {
			runs[i].words, next.words = append(slices.Clip(runs[i].words), next.words[0]), next.words[1:]
		}
	}
	if last := &runs[len(runs)-1]; isUnit(after) {
		last.words = append(slices.Clip(last.words), after[0])
		return 1
	}
	return 0
}
