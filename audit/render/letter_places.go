package render

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"rfaudit/audit"
	"rfaudit/audit/render/term"
	"rfaudit/extract/filing"
)

// rowNamer names rows and sums as the applicant knows them: our IDs mean nothing to them.
type rowNamer struct {
	rows  map[string]audit.Row
	names map[string]string
}

func newRowNamer(report audit.Report) rowNamer {
	n := rowNamer{map[string]audit.Row{}, map[string]string{}}
	uses := map[string]int{}
	for _, row := range report.Rows {
		uses[rowName(row)]++
	}
	for _, row := range report.Rows {
		name := rowName(row)
		switch place := row.At.String(); {
		case place == "":
		case name == "":
			name = place
		case uses[name] > 1 || row.Label == "":
			name += " (" + place + ")"
		}
		n.rows[row.ID], n.names[row.ID] = row, name
	}
	for _, sum := range report.Sums {
		n.names[sum.ID] = joinPresent(" at ", "the total", sum.At.String())
	}
	return n
}

var rowID = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\b([Rr]ow )?[rs][1-9]\d*\b`) })

func (n rowNamer) in(text string) string {
	return rowID().ReplaceAllStringFunc(text, func(found string) string {
		before, id, hasNoun := strings.Cut(found, " ")
		switch {
		case !hasNoun:
			return cmp.Or(n.names[found], found)
		case n.names[id] == "":
			return found
		case before == "Row":
			return "The row for " + n.names[id]
		}
		return "the row for " + n.names[id]
	})
}

// list names every row of a finding: each mode once, with its frequencies and its places.
func (n rowNamer) list(ids []string) string {
	const mostModes = 8
	var labels []string
	byLabel := map[string][]audit.Row{}
	for _, id := range ids {
		if row, isRow := n.rows[id]; isRow {
			if byLabel[row.Label] == nil {
				labels = append(labels, row.Label)
			}
			byLabel[row.Label] = append(byLabel[row.Label], row)
		}
	}
	var parts []string
	var rest []audit.Row
	for i, label := range labels {
		if i >= mostModes {
			rest = append(rest, byLabel[label]...)
			continue
		}
		name := joinPresent(" at ", term.Shorten(label, 40), frequencyWords(byLabel[label]))
		parts = append(parts, withPlaces(name, byLabel[label]))
	}
	if len(rest) > 0 {
		parts = append(parts, withPlaces("and "+term.Count(len(rest), "more row"), rest))
	}
	return joinPresent("; ", parts...)
}

func withPlaces(name string, rows []audit.Row) string {
	places := placeRanges(rows)
	if name == "" || places == "" {
		return name + places
	}
	return name + " (" + places + ")"
}

func frequencyWords(rows []audit.Row) string {
	const most = 4
	var all []float64
	for _, row := range rows {
		if row.FrequencyMHz != nil {
			all = append(all, *row.FrequencyMHz)
		}
	}
	slices.Sort(all)
	var words []string
	for _, mhz := range slices.Compact(all) {
		words = append(words, term.Number(mhz, printedDigits+1))
	}
	switch {
	case len(words) == 0:
		return ""
	case len(words) > most:
		return words[0] + " to " + words[len(words)-1] + " MHz"
	}
	return strings.Join(words, ", ") + " MHz"
}

// placeRanges shortens the places of rows: "page 2, table 1, rows 3-9, 12".
func placeRanges(rows []audit.Row) string {
	type run struct {
		within, noun string
	}
	var runs []run
	numbers := map[run][]int{}
	for _, row := range rows {
		at := row.At
		key, number := run{filing.Place{Sheet: at.Sheet, Page: at.Page}.String(), "line"}, at.Line
		if cellRow, err := strconv.Atoi(strings.TrimLeft(at.Cell, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")); err == nil {
			key.noun, number = "row", cellRow
		} else if at.Table > 0 && at.Row > 0 {
			key, number = run{joinPresent(", ", key.within, fmt.Sprint("table ", at.Table)), "row"}, at.Row
		}
		if numbers[key] == nil {
			runs = append(runs, key)
		}
		numbers[key] = append(numbers[key], number)
	}
	var parts []string
	for _, key := range runs {
		slices.Sort(numbers[key])
		parts = append(parts, joinPresent(", ", key.within, numberRanges(key.noun, slices.Compact(numbers[key]))))
	}
	return joinPresent("; ", parts...)
}

func numberRanges(noun string, sorted []int) string {
	if sorted[len(sorted)-1] == 0 {
		return ""
	}
	if len(sorted) > 1 {
		noun += "s"
	}
	var ranges []string
	for start, end := 0, 0; start < len(sorted); start = end + 1 {
		for end = start; end+1 < len(sorted) && sorted[end+1] == sorted[end]+1; {
			end++
		}
		if ranges = append(ranges, strconv.Itoa(sorted[start])); end > start {
			ranges[len(ranges)-1] += "-" + strconv.Itoa(sorted[end])
		}
	}
	return noun + " " + strings.Join(ranges, ", ")
}

// placeOf words a finding's place, with its column where that is known.
func (a Audited) placeOf(finding audit.Finding) string {
	column := headingAt(a.Filing, finding.At)
	if column != "" {
		column = `column "` + term.Shorten(column, 60) + `"`
	}
	return joinPresent(", ", finding.At.String(), column)
}

// headingAt gives the heading of the column in which the value at a place stands; nothing where that is not sure.
func headingAt(f *filing.Filing, at filing.Place) string {
	if f == nil || at.Source == "" {
		return ""
	}
	for i := range f.Rows {
		row := &f.Rows[i]
		if heading := headingIn(f, &row.Transmitter, row, at); heading != "" {
			return heading
		}
	}
	for i := range f.Declarations {
		if heading := headingIn(f, &f.Declarations[i], &filing.Row{}, at); heading != "" {
			return heading
		}
	}
	return ""
}

func headingIn(f *filing.Filing, t *filing.Transmitter, row *filing.Row, at filing.Place) string {
	var powers, gains []*filing.Value
	for i := range t.Powers {
		powers = append(powers, &t.Powers[i].Value)
	}
	for i := range t.Gains {
		gains = append(gains, &t.Gains[i].Value)
	}
	for _, kind := range []struct {
		roles  []string
		values []*filing.Value
	}{
		{[]string{"power"}, powers}, {[]string{"gain"}, gains},
		{[]string{"frequency"}, []*filing.Value{t.Frequency}}, {[]string{"distance"}, []*filing.Value{t.Distance}},
		{[]string{"tolerance"}, []*filing.Value{t.Tolerance}}, {[]string{"duty"}, []*filing.Value{t.Duty}},
		{[]string{"result", "density", "safe-distance", "field"}, []*filing.Value{row.Result}},
		{[]string{"limit", "threshold"}, []*filing.Value{row.Limit}}, {[]string{"ratio"}, []*filing.Value{row.Ratio}},
	} {
		own := slices.DeleteFunc(kind.values, func(v *filing.Value) bool { return v == nil || v.Origin != filing.Own })
		slices.SortStableFunc(own, func(a, b *filing.Value) int { return a.At.Offset - b.At.Offset })
		nth := slices.IndexFunc(own, func(v *filing.Value) bool { return v.At == at })
		table := slices.IndexFunc(f.Tables, func(table filing.Table) bool { return table.Group == t.Group })
		if nth < 0 || table < 0 {
			continue
		}
		columns := slices.DeleteFunc(slices.Clone(f.Tables[table].Columns), func(c filing.Column) bool { return !slices.Contains(kind.roles, c.Role) })
		if len(columns) == len(own) {
			return columns[nth].Heading
		}
	}
	return ""
}
