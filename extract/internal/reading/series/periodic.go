package series

import (
	"cmp"
	"math"
	"slices"

	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/tally"
)

const (
	mostColumns = 48
	// trialFigures is how many figures decide the period of a stream.
	trialFigures = 110
	// skipCost is that of a cell that a record lacks, and strayCost that of a figure that fits no column.
	skipCost  = 0.9
	strayCost = 3.0
)

// similarity says how much two figures look like cells of one column. It is below 0 for unlike ones.
func similarity(a, b *ledger.Token) float64 {
	if (a.Plus == nil) != (b.Plus == nil) || a.Bare != b.Bare || a.Unit != b.Unit && lex.DimensionOf(a.Unit) != lex.DimensionOf(b.Unit) {
		return -3
	}
	if a.Plus != nil || a.High != nil && b.High != nil {
		return 3
	}
	score := -0.8
	if a.Figure.Step == b.Figure.Step {
		score = 0.6
	}
	if a.Unit != "" {
		score++
	}
	if aIs, bIs := looksLikeFrequency(a), looksLikeFrequency(b); aIs && bIs {
		return max(score, 0) + 2
	}
	x, y := math.Abs(a.Figure.Value), math.Abs(b.Figure.Value)
	switch ratio := max(x, y) / min(x, y); {
	case a.Text == b.Text:
		return score + 1.6
	case ratio < 1.3:
		return score + 0.8
	case ratio < 3 || max(x, y)-min(x, y) < 3 && a.Figure.Step >= 0.01:
		return score + 0.2
	case ratio < 30:
		return score - 0.5
	}
	return score - 1.5
}

// opening says how strongly the text before a figure marks the start of a record: by a word, a new line, or both.
func opening(l *ledger.Ledger, figure int) (word, line bool) {
	before := figure - 1
	for before > 0 && l.Tokens[before].Kind == lex.Sign {
		before--
	}
	if before < 0 {
		return true, true
	}
	word = !l.Tokens[before].IsFigure() || l.InName(before)
	first := l.Lines[l.Tokens[figure].Line].From
	return word, !slices.ContainsFunc(l.Figures(ledger.Span{From: max(first, figure-12), To: figure}), func(i int) bool { return !l.InName(i) })
}

// periodic offers the likeliest ways to cut a stream of figures into records.
func periodic(l *ledger.Ledger, figures []int) [][]Record {
	type trial struct {
		model []int
		score float64
	}
	if records := underChannels(l, figures); records != nil {
		return [][]Record{records}
	}
	var trials []trial
	sample := figures[:min(len(figures), trialFigures)]
	for _, model := range modelsIn(l, figures) {
		if _, score := alignTo(l, model, sample); len(model) < len(figures) {
			_, own := alignTo(l, model, model)
			trials = append(trials, trial{model, score - own})
		}
	}
	slices.SortStableFunc(trials, func(a, b trial) int { return cmp.Compare(b.score, a.score) })
	var cuts [][]Record
	for i, t := range trials[:min(len(trials), 3)] {
		if t.score > -3 && (i == 0 || t.score > trials[0].score*0.8-4) {
			records, _ := alignTo(l, t.model, figures)
			cuts = append(cuts, records)
		}
	}
	// The first record has all the merged cells, and mostly ends where one of the next labels stands.
	for count, labels := 3, 0; count < min(len(figures), mostColumns) && labels < 2 && len(trials) > 1; count++ {
		if word, _ := opening(l, figures[count]); word {
			if labels++; !slices.ContainsFunc(cuts, func(cut []Record) bool { return len(cut[0].Cells) == count }) && len(figures)%count != 0 {
				records, _ := alignTo(l, figures[:count], figures)
				cuts = append(cuts, records)
			}
		}
	}
	for _, cut := range cuts {
		for earlier := range 2 {
			if joined, differs := withOneGap(cut, earlier); differs {
				cuts = append(cuts, joined)
			}
		}
	}
	if len(figures) <= mostColumns/2 && (len(trials) == 0 || trials[0].score < float64(len(figures))*0.6) {
		records, _ := alignTo(l, figures, figures)
		cuts = append(cuts, records)
	}
	if records := evenlyCut(l, figures); len(records) > 0 && (len(trials) == 0 || len(records[0].Cells) < len(trials[0].model)) {
		cuts = append(cuts, records)
	}
	if records := stackedChannels(l, figures); len(records) > 0 {
		cuts = append(cuts, records)
	}
	return distinct(cuts)
}

// distinct drops the cuts that several ways of cutting have come to.
func distinct(cuts [][]Record) [][]Record {
	var kept [][]Record
	for _, cut := range cuts {
		isSame := func(other []Record) bool {
			return slices.EqualFunc(cut, other, func(a, b Record) bool { return slices.Equal(a.Cells, b.Cells) && a.Moved == b.Moved })
		}
		if !slices.ContainsFunc(kept, isSame) {
			kept = append(kept, cut)
		}
	}
	return kept
}

// modelsIn lists the stretches that may be a whole record: the longest line, and the first so many figures.
func modelsIn(l *ledger.Ledger, figures []int) [][]int {
	var models [][]int
	lines := linesOf(l, figures)
	longest := slices.MaxFunc(lines, func(a, b []int) int { return len(a) - len(b) })
	whole := 0
	for _, line := range lines {
		whole += tally.Of(len(line) == len(longest))
	}
	if len(lines) > 1 && len(longest) > 1 && len(longest) <= mostColumns {
		models = append(models, longest)
		if len(longest) > 2 && whole == len(lines) {
			return models
		}
	}
	if unbroken := longestUnbroken(l, figures); len(unbroken) > 2 && len(unbroken) <= mostColumns && unbroken[0] != figures[0] && len(longest) < 3 == (len(lines) > 1) {
		models = append(models, unbroken)
		if looksLikeFrequency(&l.Tokens[figures[0]]) && !looksLikeFrequency(&l.Tokens[unbroken[0]]) {
			models = append(models, append([]int{figures[0]}, unbroken...))
		}
	}
	for count := 1; count <= min(len(figures)*3/4, mostColumns); count++ {
		endsLine := l.Tokens[figures[count-1]].Line != l.Tokens[figures[count]].Line
		word, _ := opening(l, figures[count])
		startsAgain := word || count > 2 && similarity(&l.Tokens[figures[0]], &l.Tokens[figures[count]]) > 1
		mayEnd := endsLine || len(lines) == 1 && startsAgain
		if mayEnd && !slices.Equal(figures[:count], longest) && (count > 1 || len(longest) == 1) {
			models = append(models, figures[:count])
		}
	}
	return models
}

func linesOf(l *ledger.Ledger, figures []int) [][]int {
	var lines [][]int
	for from, i := 0, 1; i <= len(figures); i++ {
		if i == len(figures) || l.Tokens[figures[i]].Line != l.Tokens[figures[from]].Line {
			lines, from = append(lines, figures[from:i]), i
		}
	}
	return lines
}

// alignTo cuts figures into records like the model, any of which may lack cells, and says how well they match it.
func alignTo(l *ledger.Ledger, model, figures []int) ([]Record, float64) {
	width := len(model)
	modelWord, modelLine := make([]bool, width), make([]bool, width)
	for c, figure := range model {
		modelWord[c], modelLine[c] = opening(l, figure)
	}
	// best[c] is the score so far with the last figure in column c; from[i][c] is the column of the figure before, or width for a stray.
	best, next := make([]float64, width), make([]float64, width)
	from := make([]uint8, len(figures)*width)
	for c := range width - 1 {
		best[c] = math.Inf(-1)
	}
	for i, figure := range figures {
		word, line := opening(l, figure)
		newRecord := 0.0
		if !word && !line {
			newRecord = -1.5
		} else if word {
			newRecord = 1
		}
		wrapped, wrappedFrom := math.Inf(-1), 0
		for c, score := range best {
			if score -= skipCost * 0.7 * float64(width-1-c); score > wrapped {
				wrapped, wrappedFrom = score, c
			}
		}
		afterDash := figure > 0 && l.Tokens[figure-1].Is("-", "/") && l.Gap(figure) != "" && l.Gap(figure-1) != ""
		within, withinFrom := math.Inf(-1), 0
		for c := range width {
			inRecord := 0.0
			if word && !modelWord[c] {
				inRecord -= 2
			}
			if line && !modelLine[c] {
				inRecord -= 1.5
			}
			if afterDash && withinFrom == c-1 && !l.Tokens[max(model[c]-1, 0)].Is("-", "/") {
				inRecord -= 2 // the dash fills a cell
			}
			score, previous := wrapped-skipCost*0.7*float64(c)+newRecord, wrappedFrom|0x80
			if within+inRecord > score {
				score, previous = within+inRecord, withinFrom
			}
			if score += similarity(&l.Tokens[figure], &l.Tokens[model[c]]); best[c]-strayCost > score {
				score, previous = best[c]-strayCost, width
			}
			next[c], from[i*width+c] = score, uint8(previous)
			if within -= skipCost; best[c] > within {
				within, withinFrom = best[c], c
			}
		}
		best, next = next, best
	}
	column, total := 0, math.Inf(-1)
	for c, score := range best {
		if score -= skipCost * 0.7 * float64(width-1-c); score > total {
			column, total = c, score
		}
	}
	return traceBack(figures, from, width, column), total
}

func traceBack(figures []int, from []uint8, width, column int) []Record {
	var records []Record
	record := Record{Cells: emptyCells(width)}
	for i := len(figures) - 1; i >= 0; i-- {
		if record.Empty() {
			record.To = figures[i] + 1
		}
		record.From = figures[i]
		previous := int(from[i*width+column])
		if previous == width {
			record.Strays = append(record.Strays, figures[i])
			continue
		}
		record.Cells[column].Figure, column = figures[i], previous&^0x80
		if previous&0x80 != 0 {
			records, record = append(records, record), Record{Cells: emptyCells(width)}
		}
	}
	slices.Reverse(records)
	if len(record.Strays) > 0 && len(records) > 0 {
		records[0].From, records[0].Strays = record.From, append(record.Strays, records[0].Strays...)
	}
	return records
}

// stackedChannels reads lines that each list some frequencies, and then as many values of each other column.
func stackedChannels(l *ledger.Ledger, figures []int) []Record {
	var records []Record
	width := 0
	for len(figures) > 0 {
		count := 0
		for count < len(figures) && looksLikeFrequency(&l.Tokens[figures[count]]) {
			count++
		}
		end := count
		for end < len(figures) && !looksLikeFrequency(&l.Tokens[figures[end]]) {
			end++
		}
		if slices.ContainsFunc(figures[min(1, end):end], func(figure int) bool { word, _ := opening(l, figure); return word }) {
			return nil
		}
		if count == 0 || end == count || end%count != 0 || width == 0 && count == 1 || width != 0 && end/count != width {
			return nil
		}
		width = end / count
		for r := range count {
			record := Record{Span: ledger.Span{From: figures[0], To: figures[end-1] + 1}, Cells: emptyCells(width)}
			for c := range width {
				record.Cells[c].Figure = figures[c*count+r]
			}
			records = append(records, record)
		}
		figures = figures[end:]
	}
	return records
}

// evenlyCut cuts a stream of whole records whose values drift, so that each is like the one before and not like the first.
func evenlyCut(l *ledger.Ledger, figures []int) []Record {
	width, most := 0, 0.15
	sample := figures[:min(len(figures), trialFigures)]
	for period := 2; 3*period <= len(sample) && period <= mostColumns; period++ {
		total := 0.0
		for i := period; i < len(sample); i++ {
			total += similarity(&l.Tokens[sample[i-period]], &l.Tokens[sample[i]])
		}
		if mean := total / float64(len(sample)-period); mean > most*1.5 && len(figures)%period < 2 {
			width, most = period, mean
		}
	}
	var records []Record
	for ; width > 0 && len(figures) >= width; figures = figures[width:] {
		record := Record{Span: ledger.Span{From: figures[0], To: figures[width-1] + 1}, Cells: emptyCells(width)}
		for c := range width {
			record.Cells[c].Figure = figures[c]
		}
		records = append(records, record)
	}
	return records
}

// longestUnbroken gives the longest stretch of figures with no word among them.
func longestUnbroken(l *ledger.Ledger, figures []int) []int {
	var longest []int
	for from, i := 0, 1; i <= len(figures); i++ {
		if i < len(figures) {
			if word, _ := opening(l, figures[i]); !word {
				continue
			}
		}
		if i-from > len(longest) {
			longest = figures[from:i]
		}
		from = i
	}
	if last := len(longest) - 1; last > 0 && looksLikeFrequency(&l.Tokens[longest[last]]) {
		return longest[:last] // it opens the next record
	}
	return longest
}

// withOneGap gives the short records one gap that opens at the same column, since merged cells mostly stand side by side.
// It opens where the latest first gap does, or some columns earlier.
func withOneGap(records []Record, earlier int) (joined []Record, differs bool) {
	isEmpty := func(c Cell) bool { return c.Figure == None }
	opens := 0
	for _, record := range records {
		opens = max(opens, slices.IndexFunc(record.Cells, isEmpty)-earlier)
	}
	joined = slices.Clone(records)
	for r, record := range records {
		joined[r].Cells = slices.Clone(record.Cells)
		if filled := slices.DeleteFunc(slices.Clone(record.Cells), isEmpty); opens > 0 && opens <= len(filled) && !isEmpty(record.Cells[0]) {
			joined[r].Cells = slices.Concat(filled[:opens], emptyCells(len(record.Cells)-len(filled)), filled[opens:])
			joined[r].Moved = !slices.Equal(joined[r].Cells, record.Cells)
			differs = differs || joined[r].Moved
		}
	}
	return joined, differs
}
