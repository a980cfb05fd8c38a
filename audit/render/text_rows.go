package render

import (
	"cmp"
	"fmt"
	"math"

	"rfaudit/audit"
	"rfaudit/audit/render/term"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

const labelColumns = 28

// tableKey parts rows whose figures are in different units.
type tableKey struct {
	method rules.Method
	unit   string
}

// rowTables gives one table for each method and unit.
func rowTables(exhibit Audited, style term.Style) []string {
	worst := worstSeverityByRow(exhibit.Report)
	var keys []tableKey
	tables := map[tableKey]*term.Table{}
	for _, shown := range exhibit.shownRows() {
		row, key := shown.Row, tableKey{shown.Method, shown.Unit}
		if tables[key] == nil {
			keys = append(keys, key)
			tables[key] = &term.Table{Columns: rowColumns(row)}
		}
		colour := term.Plain
		if severity := worst[row.ID]; severity != "" {
			colour = severityColour(severity)
		}
		tables[key].Add(colour, row.ID, term.Shorten(row.Label, labelColumns),
			cmp.Or(optional(row.FrequencyMHz, printedDigits+1), shown.band, "-"), orDash(optional(row.PowerMW, computedDigits)),
			orDash(optional(row.DistanceMM, printedDigits)), shown.printed,
			orDash(ruleFigure(row, row.Recomputed)), orDash(ruleFigure(row, row.Limit)), shown.margin,
			passWord(row.Passes), string(worst[row.ID]))
	}
	var texts []string
	for _, key := range keys {
		texts = append(texts, style.Paint(term.Bold, string(key.method))+"\n"+tables[key].Format(style))
	}
	return texts
}

func rowColumns(row audit.Row) []term.Column {
	return []term.Column{
		{Heading: "row"}, {Heading: "mode"},
		{Heading: "frequency\nMHz", Right: true}, {Heading: "power\nmW", Right: true}, {Heading: "distance\nmm", Right: true},
		{Heading: "printed\n" + row.Unit, Right: true}, {Heading: "recomputed\n" + row.Unit, Right: true},
		{Heading: "limit\n" + row.LimitUnit, Right: true}, {Heading: "margin\ndB", Right: true},
		{Heading: "by the\nrule"}, {Heading: "finding"},
	}
}

func sumTable(sums []audit.Sum, style term.Style) string {
	table := term.Table{Columns: []term.Column{
		{Heading: "sum"}, {Heading: "of"}, {Heading: "rows"}, {Heading: "printed", Right: true},
		{Heading: "recomputed", Right: true}, {Heading: "limit", Right: true}, {Heading: "by the rule"},
	}}
	for _, sum := range sums {
		colour := term.Plain
		if sum.Passes != nil && !*sum.Passes {
			colour = term.Red
		}
		table.Add(colour, sum.ID, term.Shorten(sum.Label, labelColumns), rowRanges(sum.Rows),
			orDash(optional(sum.Reported, printedDigits)), orDash(optional(sum.Recomputed, computedDigits)),
			orDash(optional(sum.Limit, computedDigits)), passWord(sum.Passes))
	}
	return style.Paint(term.Bold, "simultaneous transmission") + "\n" + table.Format(style)
}

// worstSeverityByRow leaves notes out: they often cover every row, and would hide the rows that matter.
func worstSeverityByRow(report audit.Report) map[string]audit.Severity {
	worst := map[string]audit.Severity{}
	for _, finding := range report.Findings {
		for _, id := range finding.Rows {
			if finding.Severity != audit.Note && worst[id] != audit.Error {
				worst[id] = finding.Severity
			}
		}
	}
	return worst
}

// marginWords gives how far the power is below the limit, in dB. Close to the limit it keeps a second decimal.
func marginWords(row audit.Row) string {
	if row.Ratio == nil || *row.Ratio <= 0 {
		return "-"
	}
	margin := 10 * math.Log10(1 / *row.Ratio)
	// Power goes with the square of a field.
	if row.Unit == string(filing.VPerM) || row.Unit == string(filing.APerM) {
		margin *= 2
	}
	if math.Abs(margin) < 1 {
		return fmt.Sprintf("%.2f", margin)
	}
	return fmt.Sprintf("%.1f", margin)
}
