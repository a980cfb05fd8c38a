package layout

import (
	"cmp"
	"slices"
	"strings"

	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
)

// alignedHeading ties the lines above a table to its columns by position, and gives the first of them.
func alignedHeading(table *Table, columns []*column, lines []*Line, floor, first int) int {
	from, spaced := first, false
	for from > floor && first-from < maxAlignedHeading {
		line := lines[from-1]
		chunks := len(line.chunks())
		caption := chunks == 1 && (line.wordCount() > 5 || IsNumberedHeading(line.Text) ||
			spaced && lines[from].Break && (line.wordCount() > 3 || isCaption(line, columns))) || strings.HasSuffix(line.Text, ":") || strings.Contains(line.Text, ": ") || chunks == 2 && IsNumberedHeading(line.Text)
		labelled := chunks == 2 && line.numbers() == 1 && line.seriesRole().Known() && line.values()[0].end == len(line.Text) && line.firstUnit() == ""
		defines := spaced && strings.Contains(line.Text, " = ") && isEquation(line, lines[from])
		if labelled || defines || caption && (chunks < 3 || spaced) || line.isSentence() || line.isData(2) && !line.isHeadingWithNumbers() && spaced || line.At.Page != lines[first].At.Page {
			break
		}
		from, spaced = from-1, spaced || chunks > 1
		if spaced && line.Break && first-from > 1 && vocab.CuesOf(joinText(lines[from:first])).Has(vocab.Power) && line.wordCount() > chunks &&
			(from == floor || len(lines[from-1].chunks()) == 1 && isCaption(lines[from-1], columns)) {
			break
		}
	}
	for from < first && len(lines[from].chunks()) == 1 && isCaption(lines[from], columns) {
		from++
	}
	if !spaced || !hasRoles(lines[from:first]) {
		from, labels := looseHeading(lines, floor, first)
		table.Loose = joinText(lines[from:labels])
		return from
	}
	for i, line := range lines[from:first] {
		for _, chunk := range line.chunks() {
			addHeading(table.Headings, columns, chunk, from+i+1 < first)
		}
	}
	shareOutUnits(table.Headings, columns)
	return from
}

func hasRoles(lines []*Line) bool {
	label := vocab.Parse(joinText(lines))
	return label.Cues.Has(columnCues|vocab.Nominal) && len(label.Terms) >= 2 || label.Unit != ""
}

// isCaption reports whether a lone run of words at the top of a heading is a title, not a column's first line.
func isCaption(line *Line, columns []*column) bool {
	chunk := line.chunks()[0]
	cues := vocab.CuesOf(line.Text)
	atMargin := len(columns) > 1 && chunk.left <= columns[0].left
	return atMargin || strings.Contains(line.Text, "§") || cues.Has(vocab.ExposureWord) && !cues.Has(vocab.Limit) || cues == 0 && vocab.Parse(line.Text).Unit == ""
}

// covered lists the columns that a stretch of a heading stands over. Each column reaches halfway to its neighbours.
func covered(columns []*column, left, right float64) []int {
	var over []int
	best, bestShare := 0, -1e9
	for i, c := range columns {
		from, to := left, right
		if i > 0 {
			from = max(from, (columns[i-1].right+c.left)/2)
		}
		if i+1 < len(columns) {
			to = min(to, (c.right+columns[i+1].left)/2)
		}
		share := (to - from) / (right - left)
		if share > bestShare {
			best, bestShare = i, share
		}
		if share >= 0.36 || c.sample.numeric && left <= c.left && right >= c.right {
			over = append(over, i)
		}
	}
	if len(over) == 0 {
		return []int{best}
	}
	return over
}

// addHeading gives a chunk of a heading line to the columns under it: whole, where it spans them, and word by
// word where neighbouring headings have run together.
func addHeading(headings []string, columns []*column, chunk field, hasLineBelow bool) {
	add := func(column int, text string) { headings[column] = strings.TrimSpace(headings[column] + " " + text) }
	over := covered(columns, chunk.left, chunk.right)
	if len(over) == 1 || hasLineBelow && isOneHeading(chunk.text()) {
		for _, column := range over {
			add(column, chunk.text())
		}
		return
	}
	previous := -1
	for _, span := range chunk.line.spans {
		if span.start < chunk.start || span.end > chunk.end {
			continue
		}
		centre := (span.at.Box.X0 + span.at.Box.X1) / 2
		column, word := covered(columns, centre-0.01, centre+0.01)[0], chunk.line.Text[span.start:span.end]
		if previous >= 0 && strings.ContainsAny(word[:1], "([") && !strings.HasSuffix(headings[previous], ")") && !strings.HasSuffix(headings[previous], "]") {
			column = previous
		}
		add(column, word)
		previous = column
	}
}

func isOneHeading(text string) bool {
	label := vocab.Parse(text)
	units := 0
	seen := map[string]bool{}
	var named vocab.Cues
	for _, term := range label.Terms {
		if units > 0 && term.Cues.Has(vocab.Ratio|vocab.Verdict|vocab.Limit) {
			return false
		}
		if term.Unit != "" {
			units++
		}
		if seen[term.Word] && len(term.Word) > 1 {
			return false
		}
		seen[term.Word] = true
		if !term.Cues.Has(vocab.Symbol) {
			named |= term.Cues & (vocab.Power | vocab.Frequency | vocab.Gain | vocab.Distance)
		}
	}
	return units <= 1 && named&(named-1) == 0
}

func countUnits(text string) int { return len(unitsIn(text)) }

func unitsIn(text string) []vocab.Term {
	return slices.DeleteFunc(vocab.Parse(text).Terms, func(t vocab.Term) bool { return t.Unit == "" || t.Unit == lex.Numeric })
}

// shareOutUnits mends a heading whose units an extractor has squeezed to the left of their columns:
// where a run of numeric columns has as many units as columns, but not one each, they go to the columns in order.
func shareOutUnits(headings []string, columns []*column) {
	for first := 0; first < len(columns); first++ {
		if !columns[first].sample.numeric || countUnits(headings[first]) < 2 {
			continue
		}
		var units []string
		for last := first; last < len(columns) && columns[last].sample.numeric && len(units) > last-first-1; last++ {
			for _, unit := range unitsIn(headings[last]) {
				units = append(units, "("+headings[last][unit.Start:unit.End]+")")
			}
			if len(units) == last-first+1 {
				shared := withoutUnits(headings[first])
				for i, unit := range units {
					headings[first+i] = cmp.Or(withoutUnits(headings[first+i]), shared) + " " + unit
				}
				first = last
				break
			}
		}
	}
}

func withoutUnits(heading string) string {
	for _, unit := range slices.Backward(unitsIn(heading)) {
		heading = strings.TrimRight(heading[:unit.Start], "([") + strings.TrimLeft(heading[unit.End:], ")]")
	}
	return strings.Join(strings.Fields(heading), " ")
}
