// Package sheet sets a filing's rows out as plain tables, which read back as the same rows.
package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// Cell is one value of a row under its heading.
type Cell struct {
	Heading, Text string
	Origin        filing.Origin
}

// Records gives the rows in their order, as tables with an empty record between them: a new one starts where the
// filing goes on to another table with other values. With no rows it gives headings alone, to type a table under.
func Records(rows []filing.Row) [][]string {
	if len(rows) == 0 {
		return [][]string{{
			"Method", "Mode", "Exposure", "Frequency (MHz)", "Measured power (dBm)", "Nominal power (dBm)", "Tolerance (dB)",
			"Max tune-up power (mW)", "Antenna gain (dBi)", "Distance (mm)", "Result", "Limit",
			"Power density (mW/cm2)", "Limit (mW/cm2)", "Threshold (mW)",
		}}
	}
	var records [][]string
	start := 0
	for end := 1; end <= len(rows); end++ {
		if end == len(rows) || startsTable(rows[end-1], rows[end]) {
			records, start = append(append(records, nil), table(rows[start:end])...), end
		}
	}
	if i := slices.IndexFunc(rows, func(r filing.Row) bool { return r.Method.Outcome() == rules.DistanceOutcome && r.Distance != nil }); i >= 0 {
		text, unit := Figure(rows[i].Distance)
		records = append(records, nil, []string{fmt.Sprintf("The user manual prescribes a separation distance of %s %s.", text, unit)})
	}
	widest := len(slices.MaxFunc(records, func(a, b []string) int { return len(a) - len(b) }))
	for i, record := range records {
		records[i] = append(record, make([]string, widest-len(record))...)
	}
	return records[1:]
}

func startsTable(previous, row filing.Row) bool {
	return row.Group != previous.Group && kind(row) != kind(previous)
}

func kind(row filing.Row) string {
	headings, _ := Grid([]filing.Row{row})
	return string(row.Method) + strings.Join(headings, "\n")
}

func table(rows []filing.Row) [][]string {
	headings, grid := Grid(rows)
	records := [][]string{headings}
	for _, cells := range grid {
		record := make([]string, len(cells))
		for i, cell := range cells {
			// An empty cell would be read as merged with the one above.
			record[i] = cmp.Or(cell.Text, "n/a")
		}
		records = append(records, record)
	}
	return records
}

// Grid gives every heading that the rows need, and each row's cells under them.
func Grid(rows []filing.Row) (headings []string, cells [][]Cell) {
	lines := make([][][]Cell, len(rows))
	var headingsOfPart [][]string
	for i, row := range rows {
		lines[i] = parts(row)
		for p, part := range lines[i] {
			if p == len(headingsOfPart) {
				headingsOfPart = append(headingsOfPart, nil)
			}
			for _, cell := range part {
				if !slices.Contains(headingsOfPart[p], cell.Heading) {
					headingsOfPart[p] = append(headingsOfPart[p], cell.Heading)
				}
			}
		}
	}
	headings = slices.Concat(headingsOfPart...)
	for _, line := range lines {
		placed := make([]Cell, len(headings))
		for _, cell := range slices.Concat(line...) {
			if i := slices.Index(headings, cell.Heading); placed[i].Text == "" {
				placed[i] = cell
			}
		}
		cells = append(cells, placed)
	}
	return headings, cells
}
