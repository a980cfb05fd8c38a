package layout

import (
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
	"rfaudit/rules"
)

// series is one line of a transposed table: a label, and a cell for each transmitter.
type series struct {
	label string
	cells []Cell
}

// roleOfLabel gives the role that a label at the head of a line names, if it is one that heads a series.
func roleOfLabel(text string, unit filing.Unit) vocab.Role {
	label := vocab.Parse(text)
	if !label.Cues.Has(columnCues|vocab.Nominal|vocab.Measured|vocab.Duty|vocab.Loss|vocab.Field|vocab.Margin|vocab.Estimated) && !label.Cues.All(vocab.Count|vocab.Antenna) && label.Unit == "" {
		if label.Cues.Has(vocab.Channel) && !label.Cues.Has(vocab.Lower|vocab.Upper|vocab.Middle) && len(text) > 4 && !strings.ContainsAny(text, "0123456789") {
			return vocab.RoleChannel
		}
		return vocab.NoRole
	}
	// A lone letter names a quantity only with a unit: "5.8 G" and "802.11 G" are modes.
	if label.Unit == "" && unit == "" && !slices.ContainsFunc(label.Terms, func(t vocab.Term) bool { return t.Cues != 0 && !t.Cues.Has(vocab.Symbol|vocab.Mode|vocab.Filler) }) {
		return vocab.NoRole
	}
	if label.Unit == "" && label.Cues.Has(vocab.Lower|vocab.Upper|vocab.Middle) && label.Cues&columnCues&^(vocab.Frequency|vocab.Power) == 0 && unit == "" {
		return vocab.NoRole
	}
	if role := label.Meaning(unit).Role; role != vocab.NoRole {
		return role
	}
	return vocab.RoleIgnored
}

// seriesRole is the role that the words before the line's first number name.
func (l *Line) seriesRole() vocab.Role {
	values := l.values()
	if len(values) == 0 || values[0].start == 0 {
		return vocab.NoRole
	}
	return roleOfLabel(l.Text[:values[0].start], values[0].token.Unit)
}

// isSeries reports whether values stand side by side as equals, and not as one quantity in two units.
func isSeries(values []field) bool {
	for i, value := range values[1:] {
		between := strings.Trim(value.line.Text[values[i].end:value.start], " |")
		if between != "" || value.numeric && values[0].numeric && value.token.Unit != values[0].token.Unit && !isClosedByUnit(values) {
			return false
		}
	}
	return true
}

// seriesAt reads a transposed table whose first line of numbers is lines[first].
func seriesAt(lines []*Line, floor, first int) (table *Table, from, to int) {
	model := lines[first].values()
	if len(model) > 2 && model[0].placeholder && model[0].start > 0 {
		model = model[1:]
	}
	if len(model) < 2 || lines[first].numbers() < 2 || !isSeries(model) {
		return nil, 0, 0
	}
	from = first
	for model[0].start == 0 && from > floor && first-from < 2 && lines[from-1].numbers() == 0 && !lines[from-1].isSentence() &&
		roleOfLabel(joinText(lines[from:first]), "") == vocab.NoRole {
		from--
	}
	var all []series
	var roles []vocab.Role
	pending := ""
	for next, waiting := from, 0; next < len(lines) && waiting <= 3; next++ {
		line := lines[next]
		cells, label := seriesCells(line, model)
		if cells == nil {
			if len(all) > 0 && line.isRemarkInSeries(lines[next+1:], model) {
				continue
			}
			if line.isSentence() || IsNumberedHeading(line.Text) || line.numbers() > 1 {
				break
			}
			if len(all) > 0 && strings.HasPrefix(line.Text, "(") && pending == "" && vocab.Parse(all[len(all)-1].label).Unit == "" {
				all[len(all)-1].label += " " + line.Text
				continue
			}
			pending, waiting = pending+" "+line.Text, waiting+1
			continue
		}
		label = strings.TrimSpace(pending + " " + label)
		role := roleOfLabel(label, line.firstUnit())
		afterword := len(line.values()) == 1 && (vocab.CuesOf(label).Has(vocab.Together|vocab.Total) || role.Outcome() && slices.Contains(roles, role))
		if len(all) == 0 && role == vocab.NoRole || len(all) > 1 && (startsAgain(all, label) || afterword) || countUnits(label) > 2 {
			break
		}
		all, pending, waiting, to = append(all, series{label, cells}), "", 0, next+1
		if role.Known() && !slices.Contains(roles, role) && len(line.values()) > 1 {
			roles = append(roles, role)
		}
	}
	if len(roles) < 2 {
		return nil, 0, 0
	}
	for from > floor && first-from < 4 {
		cells, label := seriesCells(lines[from-1], model)
		if cells == nil {
			break
		}
		all, from = slices.Insert(all, 0, series{label, cells}), from-1
	}
	return turn(all), from, to
}

// isRemarkInSeries spots a line of cells that name no quantity, such as "Slots 2 of 8 4 of 8", right above another series.
func (l *Line) isRemarkInSeries(below []*Line, model []field) bool {
	if l.numbers() < 2 || l.seriesRole().Known() || IsNumberedHeading(l.Text) || strings.HasSuffix(l.Text, ".") || len(below) == 0 {
		return false
	}
	cells, _ := seriesCells(below[0], model)
	role := below[0].seriesRole()
	return cells != nil && role.Known() && role != vocab.RoleFrequency && role != vocab.RoleChannel
}

// modeCells cuts a line such as "Radio GSM 850 LTE 4 WLAN" at each radio's name; nil unless there are so many.
func (l *Line) modeCells(count int) []field {
	var starts []int
	for i, span := range l.spans {
		radio := rules.RadioOf(l.Text[span.start:span.end])
		goesOn := len(starts) > 0 && starts[len(starts)-1] == l.spans[i-1].start && radio == rules.RadioOf(l.Text[l.spans[i-1].start:l.spans[i-1].end])
		if radio != "" && !goesOn {
			starts = append(starts, span.start)
		}
	}
	if len(starts) != count || !vocab.CuesOf(l.Text[:starts[0]]).Has(vocab.Mode) {
		return nil
	}
	cells := make([]field, count)
	for i, end := range append(starts[1:], len(l.Text)+1) {
		cells[i] = l.newField(starts[i], end-1)
	}
	return cells
}

// startsAgain reports whether a label opens another table of the same kind. Distances and results may repeat.
func startsAgain(all []series, label string) bool {
	role := roleOfLabel(label, "")
	return label == all[0].label && label != "" || role == vocab.NoRole && len(all) > 3 && vocab.CuesOf(label) == vocab.Mode || (role == vocab.RoleFrequency || role == vocab.RoleChannel || role == vocab.NoRole && label != "" && !vocab.CuesOf(label).Has(vocab.Required|vocab.Verdict|vocab.Exempt)) &&
		slices.ContainsFunc(all, func(s series) bool { return s.label == label })
}

func (l *Line) firstUnit() filing.Unit {
	if values := l.values(); len(values) > 0 {
		return values[0].token.Unit
	}
	return filing.NoUnit
}

// seriesCells gives a line's cell for each of the model's columns, and the label before them; nil if it has none.
func seriesCells(line *Line, model []field) ([]Cell, string) {
	values, count := line.values(), len(model)
	if len(values) == count+1 && values[0].placeholder {
		values = values[1:] // a dash in the column of units
	}
	switch chunks := line.chunks(); {
	case len(values) > 0 && strings.Contains(line.Text[values[0].start:], "="):
		return nil, ""
	case len(values) == count && isSeries(values):
	case len(values) == 1 && line.seriesRole().Known() && line.isData(1) && values[0].start > 0 && !strings.HasSuffix(line.Text, "."):
		values = slices.Repeat(values, count)
	case len(chunks) >= count && len(chunks) <= count+2 && line.numbers() < count:
		values = chunks[len(chunks)-count:]
	case line.numbers() == 0 && line.wordCount() > count && areAnswers(strings.Fields(line.Text), count):
		values = nil
		for _, span := range line.spans[len(line.spans)-count:] {
			values = append(values, line.newField(span.start, span.end))
		}
	default:
		if values = line.modeCells(count); values == nil {
			return nil, ""
		}
	}
	cells := make([]Cell, count)
	for i := range values {
		cells[i] = values[i].cell()
	}
	label := strings.TrimSpace(line.Text[:values[0].start])
	if count > 1 && isClosedByUnit(values) {
		label += " (" + string(values[count-1].token.Unit) + ")"
	}
	rest := strings.TrimSpace(line.Text[values[count-1].end:])
	if unit, end := lex.UnitAt(rest, 0); unit != filing.NoUnit && end == len(rest) {
		label += " (" + rest + ")"
	}
	return cells, label
}

func areAnswers(words []string, count int) bool {
	return !slices.ContainsFunc(words[len(words)-count:], func(word string) bool {
		return !slices.Contains([]string{"yes", "no", "pass", "fail", "exempt", "complies", "complied", "ok", "low", "mid", "middle", "high", "lowest", "highest"}, strings.ToLower(word))
	})
}

// turn makes a column of each series. A label that is only a unit goes on from the one above.
func turn(all []series) *Table {
	table := &Table{turned: true, Rows: make([]Row, len(all[0].cells))}
	for _, s := range all {
		table.Headings = append(table.Headings, s.label)
		for r := range table.Rows {
			row := &table.Rows[r]
			row.Cells = append(row.Cells, s.cells[r])
			if len(s.cells[r].Figures) > 0 && row.At == (filing.Place{}) {
				row.At = s.cells[r].At
			}
		}
	}
	return table
}

// isClosedByUnit reports whether bare values of one look are followed by the unit of them all.
func isClosedByUnit(values []field) bool {
	last := values[len(values)-1].token
	unit := last.Unit
	last.Unit = filing.NoUnit
	return unit != filing.NoUnit && unit != lex.Numeric && !slices.ContainsFunc(values[:len(values)-1], func(f field) bool {
		return f.numeric && (f.token.Unit != filing.NoUnit || f.token.Figure.Step != last.Figure.Step && len(values) < 3 && lex.DimensionOf(unit) != lex.Frequency)
	})
}
