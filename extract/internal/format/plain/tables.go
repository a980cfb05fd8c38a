package plain

import (
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/format/compose"
)

// readTable looks at the run of lines that starts here, and adds it when it is a table. It takes at least one line.
func readTable(out *compose.Builder, lines []sourceLine) (taken int, isTable bool) {
	if n := runLength(lines, isDrawn); n > 0 {
		return n, readDrawn(out, lines[:n])
	}
	if n := runLength(lines, isTabbed); n > 1 {
		return n, readTabbed(out, lines[:n])
	}
	return 1, false
}

func runLength(lines []sourceLine, belongs func(string) bool) int {
	n := 0
	for n < len(lines) && belongs(lines[n].text) {
		n++
	}
	return n
}

type textRow struct {
	fields []string
	at     filing.Place
}

func addRows(out *compose.Builder, rows []textRow) {
	cells := make([][]*doc.Cell, len(rows))
	slots := 0
	for r, row := range rows {
		if slots += len(row.fields); !out.Fits(slots) {
			return
		}
		for _, field := range row.fields {
			cells[r] = append(cells[r], &doc.Cell{Text: cellText(field), At: row.at})
		}
	}
	out.Table(cells, func(row, _ int) filing.Place { return rows[row].at })
}

// readPiped reads a table whose cells are told by counting bars, as in Markdown.
func readPiped(out *compose.Builder, lines []sourceLine) bool {
	var rows []textRow
	framed, ruleIsFramed := true, false
	for _, line := range lines {
		text := strings.TrimSpace(line.text)
		if isRule(text) {
			ruleIsFramed = ruleIsFramed || text[0] == '|'
			continue
		}
		framed = framed && strings.HasPrefix(text, "|")
		text = strings.TrimSuffix(strings.ReplaceAll(text, `\|`, "¦"), "|")
		rows = append(rows, textRow{strings.Split(text, "|"), line.place()})
	}
	if len(rows) == 0 || len(lines) == 1 && (!framed || len(rows[0].fields) < 3) {
		return false
	}
	for i, row := range rows {
		if (framed || ruleIsFramed) && row.fields[0] == "" {
			rows[i].fields = row.fields[1:]
		}
	}
	addRows(out, rows)
	return true
}

func isTabbed(line string) bool {
	return strings.Contains(line, "\t") && strings.TrimSpace(line) != ""
}

var listMark = lazy(`^\s*(?:[^\pL\pN]|\(?[a-z0-9]{1,2}[.)]|\d(?:\.\d{1,2})+\.?)?\s*$`)

// readTabbed reads lines whose tabs separate cells. Tabs that indent, follow list marks or only line text up
// make no table.
func readTabbed(out *compose.Builder, lines []sourceLine) bool {
	rows := make([]textRow, len(lines))
	packed := make([]textRow, len(lines))
	isList, hasGaps := true, false
	for i, line := range lines {
		fields := strings.Split(line.text, "\t")
		filled := slices.DeleteFunc(slices.Clone(fields), func(field string) bool { return strings.TrimSpace(field) == "" })
		rows[i], packed[i] = textRow{fields, line.place()}, textRow{filled, line.place()}
		isList = isList && (len(filled) == 1 || len(filled) == 2 && listMark().MatchString(filled[0]))
		hasGaps = hasGaps || strings.Contains(strings.TrimSpace(line.text), "\t\t")
	}
	switch {
	case isList:
		return false
	case commonestWidthCount(rows) == len(rows) || !hasGaps:
		addRows(out, rows)
	case commonestWidthCount(packed) == len(rows):
		addRows(out, packed)
	case 3*commonestWidthCount(rows) >= 2*len(rows):
		addRows(out, rows)
	default:
		return false
	}
	return true
}

func commonestWidthCount(rows []textRow) int {
	counts := map[int]int{}
	most := 0
	for _, row := range rows {
		counts[len(row.fields)]++
		most = max(most, counts[len(row.fields)])
	}
	return most
}
