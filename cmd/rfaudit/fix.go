package main

import (
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"rfaudit/audit"
	"rfaudit/audit/render/term"
	"rfaudit/cmd/rfaudit/internal/fix"
	"rfaudit/cmd/rfaudit/internal/sheet"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

func newFixCommand() *cobra.Command {
	var flags filingFlags
	cmd := &cobra.Command{
		Use:   "fix FILE",
		Short: "Show the table as it should have been filed",
		Long: `Show an exhibit's rows as they should have been filed: from the right inputs, by the rule,
against the rule's limit. The file is never changed, and a device that is over its limit stays over it.`,
		Example: `  rfaudit fix draft.pdf
  rfaudit fix --format csv --output corrected.csv draft.pdf`,
		Args: takes(1, 1, "one file"),
		RunE: func(cmd *cobra.Command, args []string) error {
			name := args[0]
			read, err := flags.readFiling(cmd.Context(), name)
			if err != nil {
				return err
			}
			report := audit.Audit(name, read, audit.Options{})
			correction := fix.Correct(read, report)
			return flags.output.write(func(w io.Writer, style term.Style) error {
				if flags.output.format == "text" {
					_, err := io.WriteString(w, correctionText(report, correction, style))
					return err
				}
				for _, finding := range correction.Left {
					remark(fmt.Sprintf("%s: not mended: %s: %s", placeIn(name, finding.At), finding.Check, finding.Message))
				}
				var rows []filing.Row
				for _, row := range correction.Rows {
					rows = append(rows, row.Corrected)
				}
				return flags.writeSheet(w, name, rows, report.Unread)
			})
		},
	}
	flags.output.register(cmd, "text", "csv")
	flags.read.register(cmd)
	return cmd
}

func correctionText(report audit.Report, correction fix.Correction, style term.Style) string {
	var parts []string
	corrected := 0
	var methods []rules.Method
	tables := map[rules.Method]*term.Table{}
	for _, row := range correction.Rows {
		method := row.Audited.Method
		if tables[method] == nil {
			methods, tables[method] = append(methods, method), &term.Table{Columns: []term.Column{
				{}, {Heading: "row"}, {Heading: "mode"}, {Heading: "frequency", Right: true}, {Heading: "power", Right: true},
				{Heading: "gain", Right: true}, {Heading: "distance", Right: true}, {Heading: "result", Right: true},
				{Heading: "limit", Right: true}, {}, {Heading: "mends"},
			}}
		}
		failing := failMark(row.Audited.Passes)
		if len(row.Mends) == 0 {
			tables[method].Add(term.Plain, correctionCells("", row.Audited.ID, row.Printed, failing, "")...)
			continue
		}
		corrected++
		tables[method].Add(term.Red, correctionCells("-", row.Audited.ID, row.Printed, "", "")...)
		tables[method].Add(term.Green, correctionCells("+", row.Audited.ID, row.Corrected, failing, strings.Join(row.Mends, ", "))...)
	}
	for _, method := range methods {
		parts = append(parts, style.Paint(term.Bold, string(method))+"\n"+tables[method].Format(style))
	}
	if totals := correctedTotals(report.Sums, style); totals != "" {
		parts = append(parts, totals)
	}
	if len(correction.Left) > 0 {
		text := style.Paint(term.Bold, "Not mended by the corrected rows") + "\n"
		for _, finding := range correction.Left {
			text += "  " + placeIn(fmt.Sprintf("%s[%s]", finding.Severity, finding.Check), finding.At) + "\n" + term.Wrap("    ", finding.Message)
		}
		parts = append(parts, text)
	}
	parts = append(parts, unreadTexts(report.Unread, style)...)
	if len(report.Assumed) > 0 {
		parts = append(parts, term.Wrap("Assumed, not printed in the filing: ", strings.Join(report.Assumed, ", ")))
	}
	return strings.Join(append(parts, fmt.Sprintf("%s: %d of %s corrected, %s left\n", term.Printable(report.File),
		corrected, term.Count(len(correction.Rows), "row"), term.Count(len(correction.Left), "finding"))), "\n")
}

// correctedTotals shows the totals that the rule has otherwise than the filing. It is empty if there are none.
func correctedTotals(sums []audit.Sum, style term.Style) string {
	table := term.Table{Columns: []term.Column{{}, {Heading: "sum"}, {Heading: "total", Right: true}, {Heading: "limit", Right: true}, {}}}
	differs := false
	for _, sum := range sums {
		if sum.Reported == nil || sum.Recomputed == nil || sum.Limit == nil {
			continue
		}
		// A total that only rounds the recomputed one is right.
		printed := term.Number(*sum.Reported, 9)
		_, decimals, _ := strings.Cut(printed, ".")
		slack := math.Pow10(-len(decimals))/2 + *sum.Recomputed*0.005
		if math.Abs(*sum.Recomputed-*sum.Reported) <= slack {
			continue
		}
		table.Add(term.Red, "-", sum.ID, printed, "", "")
		table.Add(term.Green, "+", sum.ID, term.Number(*sum.Recomputed, 4), term.Number(*sum.Limit, 4), failMark(sum.Passes))
		differs = true
	}
	if !differs {
		return ""
	}
	return style.Paint(term.Bold, "simultaneous transmission") + "\n" + table.Format(style)
}

func failMark(passes *bool) string {
	if passes != nil && !*passes {
		return "FAILS"
	}
	return ""
}

func correctionCells(sign, id string, row filing.Row, failing, mends string) []string {
	withUnit := func(v *filing.Value) string {
		if v == nil {
			return ""
		}
		text, unit := sheet.Figure(v)
		return strings.TrimSpace(v.Bound + text + " " + string(unit))
	}
	frequency, power := withUnit(row.Frequency), ""
	if row.Frequency == nil && row.Band != nil {
		frequency = row.Band.Low.Text + "-" + row.Band.High.Text + " " + string(row.Band.High.Unit)
	}
	if row.Used != nil {
		power = withUnit(&row.Used.Value) + radiatedSuffix(row.Used.Kind)
	}
	gain := ""
	if len(row.Gains) > 0 && row.Method.Basis() != rules.ConductedBasis {
		gain = withUnit(&row.Gains[0].Value)
	}
	return []string{
		sign, id, term.Shorten(row.Label, 28), frequency, power, gain,
		withUnit(row.Distance), withUnit(row.Result), withUnit(row.Limit), failing, mends,
	}
}
