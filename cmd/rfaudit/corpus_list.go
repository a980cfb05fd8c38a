package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"rfaudit/audit"
	"rfaudit/audit/render/term"
	"rfaudit/cmd/rfaudit/internal/sheet"
	"rfaudit/corpus"
)

// How many files a list shows as text, unless --limit says otherwise.
const (
	listedOnTerminal = 50
	listedElsewhere  = 1000
)

type listCommand struct {
	output                    outputFlags
	checks, verdicts, methods []string
	minRatio                  string
	limit                     int
}

func newCorpusListCommand(database *databaseFlag) *cobra.Command {
	var list listCommand
	cmd := &cobra.Command{
		Use:   "list --db FILE",
		Short: "List files, worst first",
		Long: `List files, worst first: by verdict, then by the greatest share of its limit that a row
or a sum takes. A file must meet every flag that is given, and one of the names in each.`,
		Example: `  rfaudit corpus list --db audit.db --verdict fail
  rfaudit corpus list --db audit.db --check missing-tolerance --min-ratio 0.8
  rfaudit corpus list --db audit.db --method mpe,mpe-distance --format csv`,
		Args: takes(0, 0, "no arguments"),
		RunE: func(cmd *cobra.Command, _ []string) error {
			filter, err := list.filter()
			if err != nil {
				return err
			}
			if !cmd.Flags().Changed("limit") && list.output.format == "text" {
				if list.limit = listedElsewhere; list.output.toTerminal() {
					list.limit = listedOnTerminal
				}
			}
			return database.ask(&list.output, func(d *corpus.Database) error { return list.run(d, filter) })
		},
	}
	addNames(cmd, &list.verdicts, "verdict", "only files with one of these `VERDICTS`", verdictNames)
	addNames(cmd, &list.checks, "check", "only files with a finding of one of these `CHECKS`", checkNames)
	addNames(cmd, &list.methods, "method", "only files with a row of one of these `METHODS`", methodNames)
	cmd.Flags().StringVar(&list.minRatio, "min-ratio", "", "only files with a row or sum at this `SHARE` of its limit or more, such as 0.8 or 80%")
	cmd.Flags().IntVar(&list.limit, "limit", 0, fmt.Sprintf(
		"list at most `N` files, or all for 0 (default: %d on a terminal, %d in other text,\nall in JSON and CSV)", listedOnTerminal, listedElsewhere))
	list.output.register(cmd, "text", "json", "csv")
	return cmd
}

func (c *listCommand) filter() (filter corpus.Filter, err error) {
	if c.limit < 0 {
		return filter, usagef("--limit takes a number of files, or 0 for all")
	}
	if c.minRatio != "" {
		number, percent := strings.CutSuffix(strings.TrimSpace(c.minRatio), "%")
		ratio, err := strconv.ParseFloat(strings.Replace(number, ",", ".", 1), 64)
		if err != nil || ratio < 0 || math.IsNaN(ratio) {
			return filter, usagef("--min-ratio takes a share of the limit, such as 0.8 or 80%%")
		}
		if percent {
			ratio /= 100
		}
		filter.MinRatio = &ratio
	}
	return filter, errors.Join(
		knownNames(&filter.Verdicts, "verdict", "verdict", c.verdicts, verdictNames()),
		knownNames(&filter.Checks, "check", "check", c.checks, checkNames()),
		knownNames(&filter.Methods, "method", "method", c.methods, methodNames()),
	)
}

func (c *listCommand) run(database *corpus.Database, filter corpus.Filter) error {
	if c.limit > 0 {
		filter.Limit = c.limit + 1
	}
	entries, err := database.List(filter)
	if err != nil {
		return err
	}
	more := c.limit > 0 && len(entries) > c.limit
	if more {
		entries = entries[:c.limit]
	}
	err = c.output.write(func(w io.Writer, style term.Style) error {
		switch c.output.format {
		case "json":
			return printJSON(w, struct {
				Schema int            `json:"schema"`
				Files  []corpus.Entry `json:"files"`
				More   bool           `json:"more"`
			}{audit.Schema, entries, more})
		case "csv":
			return sheet.Write(w, entryRecords(entries))
		default:
			_, err := io.WriteString(w, entryTable(entries).Format(style))
			return err
		}
	})
	if len(entries) == 0 {
		remark("no file matches")
	} else if more {
		remark(fmt.Sprintf("the list stops after %s; --limit 0 gives all", term.Count(c.limit, "file")))
	}
	return err
}

func entryTable(entries []corpus.Entry) *term.Table {
	table := &term.Table{Columns: []term.Column{
		{Heading: "verdict"}, {Heading: "of limit", Right: true}, {Heading: "FCC ID"}, {Heading: "file"}, {Heading: "findings"},
	}}
	short := pathShortener()
	for _, entry := range entries {
		table.Add(term.Plain, string(entry.Verdict), term.OfLimit(entry.WorstRatio), entry.Identity.FCCID, short(entry.File),
			strings.Join(entry.Checks, ", ")+term.Shorten(entry.Error, 80))
	}
	return table
}

func entryRecords(entries []corpus.Entry) [][]string {
	records := [][]string{{"file", "verdict", "worst_ratio", "checks", "methods", "fcc_id", "ic", "lab", "report_number", "date", "error"}}
	for _, entry := range entries {
		ratio, who := "", entry.Identity
		if entry.WorstRatio != nil {
			ratio = term.Number(*entry.WorstRatio, 6)
		}
		records = append(records, []string{
			entry.File, string(entry.Verdict), ratio, strings.Join(entry.Checks, " "), strings.Join(entry.Methods, " "),
			who.FCCID, who.IC, who.Lab, who.ReportNumber, who.Date, entry.Error,
		})
	}
	return records
}
