package series

import (
	"slices"

	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/vocab"
)

// run is some figures of text with no word between them.
type run struct {
	figures []int
	// lead is the words since the run before, or since a table or a formula.
	lead ledger.Span
	// joined is set when nothing but the lead parts the run from the one before.
	joined bool
}

func (r run) span() ledger.Span {
	return ledger.Span{From: r.figures[0], To: r.figures[len(r.figures)-1] + 1}
}

func runsOf(l *ledger.Ledger, values, taken []bool) []run {
	var runs []run
	from, joined, open := 0, false, false
	for i := range l.Tokens {
		switch t := &l.Tokens[i]; {
		case l.Lines[t.Line].Table > 0 || taken[i]:
			from, joined, open = i+1, false, false
		case values[i] && open && l.Gap(i) == "" && l.Tokens[i-1].Is("/") && l.Gap(i-1) == "" && looksLikeFrequency(t) && t.Unit != "" && l.Tokens[i-2].Unit == "":
			last := runs[len(runs)-1].figures
			last[len(last)-1] = i // two channels share a column, as in "2440/2441MHz"
		case values[i] && isInHeading(l, i):
			open = false
		case values[i] && open:
			runs[len(runs)-1].figures = append(runs[len(runs)-1].figures, i)
			from = i + 1
		case values[i]:
			runs = append(runs, run{[]int{i}, ledger.Span{From: from, To: i}, joined})
			from, joined, open = i+1, true, true
		case !isPlaceholder(t) || t.Text == "." && l.Gap(i) == "":
			open = false
		}
	}
	return runs
}

// isInHeading spots the distance of "at 20 cm", which belongs to the words around it.
func isInHeading(l *ledger.Ledger, figure int) bool {
	if t := &l.Tokens[figure]; figure > 1 && figure+2 < len(l.Tokens) && lex.DimensionOf(t.Unit) == lex.Power && t.Figure.Step == 1 {
		return l.Tokens[figure-1].Is("(") && l.Tokens[figure-2].Kind == lex.Word && l.Tokens[figure+1].Is(")") && l.Tokens[figure+2].Kind == lex.Word
	}
	return figure > 1 && lex.DimensionOf(l.Tokens[figure].Unit) == lex.Length &&
		(l.Tokens[figure-1].Is("at", "@") || l.Tokens[figure-1].Is("=") && l.Tokens[figure-2].Is("r", "d") || l.Tokens[figure-1].Is("(") && l.Tokens[figure-2].Kind == lex.Word)
}

const (
	longestLabel   = 16
	longestHeading = 130
)

// joiningWords tie the figures of a sentence together, and seldom stand in a label.
var joiningWords = []string{"at", "to", "for", "from", "of", "or", "in", "on", "up", "between"}

// continuesRows reports whether the words before a run may be the verdict of one line and the label of the next.
func continuesRows(l *ledger.Ledger, r run) bool {
	if !r.joined || r.lead.To-r.lead.From > longestLabel || isRunningText(l, r.lead) || isAssigned(l, r) {
		return false
	}
	for i := r.lead.From; i < r.lead.To; i++ {
		if t := &l.Tokens[i]; endsSentence(l, i) && !t.Is(";") && i > r.lead.From || isFiller(t) || slices.Contains(joiningWords, t.Text) {
			return false
		}
	}
	return !namesQuantity(l.TextOf(r.lead))
}

// followsTitle reports whether a run is as long as the one before, and only the title of a mode parts them.
func followsTitle(l *ledger.Ledger, before, r run) bool {
	if !r.joined || len(r.figures) < 4 || len(r.figures) != len(before.figures) || r.lead.To-r.lead.From > longestLabel+4 {
		return false
	}
	text := l.TextOf(r.lead)
	return vocab.NamesMode(text) && vocab.Parse(text).Unit == "" && quantitiesIn(text) < 3 && !isRunningText(l, r.lead)
}

// isAssigned spots the value of "label: value" and of "label = value".
func isAssigned(l *ledger.Ledger, r run) bool {
	return !r.lead.Empty() && l.Tokens[r.lead.To-1].Is(":", "=") && l.Tokens[r.lead.To-1].Line == l.Tokens[r.lead.To].Line
}

// byRows offers the series whose records follow one another.
func byRows(l *ledger.Ledger, runs []run) []Series {
	var found, before []Series
	for first := 0; first < len(runs); first++ {
		end := first + 1
		for end < len(runs) && (continuesRows(l, runs[end]) || followsTitle(l, runs[end-1], runs[end])) {
			end++
		}
		region := trimmed(l, runs[first:end])
		first = end - 1
		if len(region) == 0 {
			continue
		}
		heading := headingBefore(l, region[0].lead)
		shapes := shapesOf(l, region, heading)
		if quantitiesIn(l.TextOf(heading)) < 2 {
			shapes = withHeadingsOf(l, before, shapes, region)
		}
		if len(shapes) > 0 {
			found, before = append(found, shapes...), shapes
		}
	}
	return found
}

// trimmed drops the lone figures at both ends of a region that stand apart from it, such as the number of the next section.
func trimmed(l *ledger.Ledger, region []run) []run {
	region = slices.Clone(region)
	for len(region) > 0 {
		last := &region[len(region)-1]
		figure := last.figures[len(last.figures)-1]
		if !l.NumbersHeading(figure) && (len(last.figures) > 1 || len(region) == 1 || looksLikeFrequency(&l.Tokens[figure]) || l.Tokens[figure].Figure.Step < 1) {
			break
		}
		if last.figures = last.figures[:len(last.figures)-1]; len(last.figures) == 0 {
			region = region[:len(region)-1]
		}
	}
	lone := func(r run) bool {
		return len(r.figures) == 1 && l.Lines[l.Tokens[r.figures[0]].Line].To-l.Lines[l.Tokens[r.figures[0]].Line].From > 8
	}
	if !slices.ContainsFunc(region, func(r run) bool { return len(r.figures) > 1 }) && (len(region) < 3 || slices.ContainsFunc(region, lone)) {
		return nil
	}
	return region
}

func shapesOf(l *ledger.Ledger, region []run, heading ledger.Span) []Series {
	var figures []int
	for _, r := range region {
		figures = append(figures, r.figures...)
	}
	named := quantitiesIn(l.TextOf(heading))
	if lead := region[0].lead; len(figures) < 4 && !lead.Empty() && (isFiller(&l.Tokens[lead.To-1]) || slices.Contains(joiningWords, l.Tokens[lead.To-1].Text)) {
		return nil
	}
	if isAssigned(l, region[0]) && named < 3 || named < 2 && len(figures) < 4 || len(figures) < 2 {
		return nil
	}
	var shapes []Series
	if s, ok := aligned(l, figures, heading); ok {
		loose := s
		loose.Placed, loose.Columns = false, blankColumns(len(s.Columns))
		if shapes = []Series{s, loose}; len(s.Records) > 1 {
			return shapes
		}
	}
	for _, records := range periodic(l, figures) {
		shapes = append(shapes, labelled(l, records, heading))
	}
	return shapes
}

// withHeadingsOf gives series that have no heading that of the series before, where they have its columns, as after a page break.
func withHeadingsOf(l *ledger.Ledger, before, shapes []Series, region []run) []Series {
	var continued []Series
	for _, earlier := range before {
		model := earlier.Records[0].Cells
		var figures []int
		for _, r := range region {
			figures = append(figures, r.figures...)
		}
		if len(model) < 3 || len(figures) < len(model) || slices.ContainsFunc(model, func(c Cell) bool { return c.Figure < 0 }) {
			continue
		}
		if records, score := alignTo(l, figuresOf(model), figures); score > float64(len(figures))/2 {
			s := labelled(l, records, headingBefore(l, region[0].lead))
			s.Columns, s.Heading, s.Placed = earlier.Columns, earlier.Heading, earlier.Placed
			continued = append(continued, s)
		}
	}
	if len(continued) > 0 {
		return continued
	}
	return shapes
}

func figuresOf(cells []Cell) []int {
	figures := make([]int, len(cells))
	for i, cell := range cells {
		figures[i] = cell.Figure
	}
	return figures
}

// headingBefore gives the end of a lead that is no running text.
func headingBefore(l *ledger.Ledger, lead ledger.Span) ledger.Span {
	from, lastFiller := lead.To, lead.To+longestHeading
	for ; from > max(lead.From, lead.To-longestHeading); from-- {
		t := &l.Tokens[from-1]
		isCaption := t.Is(":") && lead.To-from > 3 && !l.Tokens[min(from+3, lead.To)-1].Is(":") && !l.Tokens[from+1].Is(":")
		if endsSentence(l, from-1) && (from < 2 || !l.NumbersHeading(from-2)) || isCaption || t.Is("≤") && !l.Tokens[from].IsFigure() {
			break
		}
		if t.Text == "is" || t.Text == "are" {
			break
		}
		if isFiller(t) {
			if lastFiller-from < 10 {
				from = lastFiller + 1
				break
			}
			lastFiller = from - 1
		}
	}
	// The rest of a sentence's last line is no heading, unless the whole text is one line.
	if from > 0 && from < lead.To && l.Tokens[from].Line == l.Tokens[from-1].Line && l.Tokens[from].Line != l.Tokens[lead.To].Line {
		from = l.Lines[l.Tokens[from].Line].To
	}
	return ledger.Span{From: from, To: lead.To}
}

// firstLabel gives the words at the end of a heading that name the first record.
func firstLabel(l *ledger.Ledger, heading ledger.Span) ledger.Span {
	from := heading.To
	for ; from > heading.From && heading.To-from < 10; from-- {
		t := &l.Tokens[from-1]
		if t.IsFigure() && !l.InName(from-1) || t.Is("]") {
			break
		}
		word := vocab.Parse(t.Text)
		const headingCues = quantityCues | vocab.Verdict | vocab.SAR | vocab.Exempt | vocab.Required | vocab.Margin | vocab.ExposureWord | vocab.Linear
		isBareUnit := word.Unit != "" && !l.Tokens[max(from-2, 0)].IsFigure()
		if isBareUnit || word.Cues.Has(headingCues) && !word.Cues.Has(vocab.Symbol) {
			break
		}
	}
	if from+1 < heading.To && l.Tokens[from].Is("(") && l.Tokens[from+1].Is("in") {
		from += 2
	}
	for from < heading.To && (l.Tokens[from].Is(")", "/", "^", "?", ".") || l.Tokens[from].Text == "2" && l.Tokens[from-1].Kind == lex.Word && !l.InName(from)) {
		from++
	}
	return ledger.Span{From: from, To: heading.To}
}
