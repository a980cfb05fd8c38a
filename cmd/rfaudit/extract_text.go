package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"rfaudit/audit/render/term"
	"rfaudit/cmd/rfaudit/internal/sheet"
	"rfaudit/extract/filing"
)

// filingText shows a filing group by group: the roles of a table's columns, and then what was read from it.
func filingText(name string, read *filing.Filing, style term.Style) string {
	type group struct {
		table              *filing.Table
		rows, declarations []filing.Row
	}
	groups := map[int]group{}
	for i, table := range read.Tables {
		groups[table.Group] = group{table: &read.Tables[i]}
	}
	for _, row := range read.Rows {
		g := groups[row.Group]
		g.rows = append(g.rows, row)
		groups[row.Group] = g
	}
	for _, declaration := range read.Declarations {
		g := groups[declaration.Group]
		g.declarations = append(g.declarations, filing.Row{Transmitter: declaration})
		groups[declaration.Group] = g
	}

	var parts []string
	for _, number := range slices.Sorted(maps.Keys(groups)) {
		g := groups[number]
		if g.table != nil {
			parts = append(parts, style.Paint(term.Bold, placeIn("Table", g.table.At))+"\n"+rolesText(g.table.Columns, style))
		}
		parts = append(parts, rowsText("row", g.rows, style), rowsText("declaration", g.declarations, style))
	}
	parts = append(parts, statementsText(read, style), figuresText(read.Figures, style))
	parts = append(parts, unreadTexts(read.Unread, style)...)
	parts = append(parts, fmt.Sprintf("%s: %s, %s, %s, %s, %s\n", term.Printable(name), read.Format, term.Count(len(read.Rows), "row"),
		term.Count(len(read.Declarations), "declaration"), term.Count(len(read.Sums), "sum"), term.Count(len(read.Unread), "unread part")))
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "\n")
}

func unreadTexts(unread []filing.Unread, style term.Style) []string {
	var texts []string
	for _, part := range unread {
		texts = append(texts, style.Paint(term.Yellow, placeIn("Unread", part.At))+"\n"+term.Wrap("  ", part.Text)+term.Wrap("  ", part.Reason))
	}
	return texts
}

func rolesText(columns []filing.Column, style term.Style) string {
	table := term.Table{Columns: []term.Column{{Heading: "column", Right: true}, {Heading: "heading"}, {Heading: "role"}, {Heading: "unit"}}}
	for i, column := range columns {
		role := column.Role
		if role == "" {
			role = "(none)"
		}
		table.Add(term.Plain, fmt.Sprint(i+1), term.Shorten(column.Heading, 60), role, string(column.Unit))
	}
	return table.Format(style)
}

func rowsText(noun string, rows []filing.Row, style term.Style) string {
	if len(rows) == 0 {
		return ""
	}
	headings, grid := sheet.Grid(rows)
	var table term.Table
	for _, heading := range headings {
		name, unit, hasUnit := strings.Cut(heading, " (")
		table.Columns = append(table.Columns, term.Column{Heading: name + "\n" + strings.TrimSuffix(unit, ")"), Right: hasUnit})
	}
	if rows[0].Proof != "" {
		table.Columns = append(table.Columns, term.Column{Heading: "Proved by"})
	}
	marks := map[filing.Origin]string{filing.Inherited: "*", filing.Assumed: "?"}
	seen := map[filing.Origin]bool{}
	for r, cells := range grid {
		texts := make([]string, len(cells))
		for i, cell := range cells {
			// The usual exposure would only take up room.
			if cell.Heading != "Exposure" || cell.Text != "general" {
				texts[i], seen[cell.Origin] = marks[cell.Origin]+term.Shorten(cell.Text, 30), true
			}
		}
		if rows[0].Proof != "" {
			texts = append(texts, string(rows[r].Proof))
		}
		table.Add(term.Plain, texts...)
	}
	text := placeIn(term.Count(len(rows), noun), rows[0].At) + "\n" + table.Format(style)
	if seen[filing.Inherited] {
		text += "  * stated elsewhere in the filing\n"
	}
	if seen[filing.Assumed] {
		text += "  ? assumed\n"
	}
	return text
}

func statementsText(read *filing.Filing, style term.Style) string {
	table := term.Table{Columns: []term.Column{{Heading: "taken as"}, {Heading: "place"}, {Heading: "text"}}}
	add := func(meaning string, at filing.Place, text string) {
		table.Add(term.Plain, meaning, at.String(), term.Shorten(text, 70))
	}
	for _, sum := range read.Sums {
		var terms []string
		for _, addend := range sum.Terms {
			if terms = append(terms, addend.Value.Text); addend.Over != nil {
				terms[len(terms)-1] += "/" + addend.Over.Text
			}
		}
		add("sum", sum.At, strings.TrimPrefix(strings.Join(terms, " + ")+" = ", " = ")+sum.Total.Text)
	}
	said := read.Statements
	for _, citation := range said.Citations {
		add("citation", citation.At, citation.Text)
	}
	for _, kind := range []struct {
		meaning   string
		sentences []filing.Sentence
	}{
		{"never together", said.NeverTogether}, {"together", said.Together}, {"tune-up included", said.TuneUpIncluded},
		{"testing required", said.TestingRequired}, {"complies", said.Complies},
	} {
		for _, sentence := range kind.sentences {
			add(kind.meaning, sentence.At, sentence.Text)
		}
	}
	for _, figure := range said.Closing {
		add("closing figure", figure.Value.At, figure.Value.Text+" "+string(figure.Value.Unit))
	}
	if d := said.UserDistance; d != nil {
		add("prescribed distance", d.At, d.Text+" "+string(d.Unit))
	}
	text := table.Format(style)
	if text == "" {
		return ""
	}
	return style.Paint(term.Bold, "Statements") + "\n" + text
}

// figuresText lists every figure with its account, a line of the filing at a time.
func figuresText(figures []filing.Figure, style term.Style) string {
	table := term.Table{Columns: []term.Column{{Heading: "place"}, {Heading: "account"}, {Heading: "row"}, {Heading: "figures"}}}
	for len(figures) > 0 {
		first := figures[0]
		var texts []string
		for len(figures) > 0 && figures[0].At.String() == first.At.String() && figures[0].Account == first.Account && figures[0].Row == first.Row && len(texts) < 8 {
			texts, figures = append(texts, strings.TrimSpace(figures[0].Text+" "+string(figures[0].Unit))), figures[1:]
		}
		row, paint := "", term.Plain
		if first.Row > 0 {
			row = fmt.Sprint("r", first.Row)
		}
		if first.Account == filing.UnreadFigure {
			paint = term.Yellow
		}
		table.Add(paint, first.At.String(), string(first.Account), row, strings.Join(texts, ", "))
	}
	text := table.Format(style)
	if text == "" {
		return ""
	}
	return style.Paint(term.Bold, "Figures") + "\n" + text
}
