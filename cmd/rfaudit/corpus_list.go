package main

import (
	"strings"

	"github.com/spf13/cobra"

	"rfaudit/audit"
	"rfaudit/audit/render/term"
	"rfaudit/corpus"
)

type listCommand struct{ listing }

func newCorpusListCommand(database *databaseFlag) *cobra.Command {
	var list listCommand
	cmd := &cobra.Command{
		Use:   "list --db FILE",
		Short: "List files, worst first",
		Long: `List files, worst first: by verdict, then by the greatest share of its limit that a row
or a sum takes. A file must meet every flag that is given, and one of the names in each.`,
		Example: `  rfaudit corpus list --db audit.db --verdict fail
  rfaudit corpus list --db audit.db --check missing-tolerance --min-ratio 0.8
  rfaudit corpus list --db audit.db --method mpe,mpe-distance --format csv
  rfaudit corpus list --db audit.db --kind exposure --lab quillon --year 2019-2023`,
	}
	list.register(cmd, "file", database, list.run)
	return cmd
}

func (c *listCommand) run(database *corpus.Database, filter corpus.Filter) error {
	all, err := database.List(filter)
	if err != nil {
		return err
	}
	entries, more := limited(c.limit, all)
	object := struct {
		Schema int            `json:"schema"`
		Files  []corpus.Entry `json:"files"`
		More   bool           `json:"more"`
	}{audit.Schema, entries, more}
	err = writeList(&c.output, object, func() [][]string { return entryRecords(entries) },
		func(style term.Style) string { return entryTable(entries).Format(style) })
	if len(entries) == 0 {
		remark("no file matches")
	}
	c.limit.remarkIf(more)
	if err == nil && len(filter.Kinds) > 0 {
		return remarkStale(database)
	}
	return err
}

func entryTable(entries []corpus.Entry) *term.Table {
	table := &term.Table{Columns: []term.Column{
		{Heading: "verdict"}, {Heading: "of limit", Right: true}, {Heading: "kind"}, {Heading: "FCC ID"}, {Heading: "file"}, {Heading: "findings"},
	}}
	short := pathShortener()
	for _, entry := range entries {
		table.Add(term.Plain, string(entry.Verdict), term.OfLimit(entry.WorstRatio), string(entry.Kind), entry.Identity.FCCID, short(entry.File),
			strings.Join(entry.Checks, ", ")+term.Shorten(entry.Error, 80))
	}
	return table
}

func entryRecords(entries []corpus.Entry) [][]string {
	records := [][]string{{"file", "verdict", "worst_ratio", "checks", "methods", "fcc_id", "ic", "lab", "report_number", "date", "error",
		"kind", "device", "inferred_lab"}}
	for _, entry := range entries {
		who := entry.Identity
		records = append(records, []string{
			entry.File, string(entry.Verdict), ratioCell(entry.WorstRatio), strings.Join(entry.Checks, " "), strings.Join(entry.Methods, " "),
			who.FCCID, who.IC, who.Lab, who.ReportNumber, who.Date, entry.Error, string(entry.Kind), entry.Device, entry.InferredLab,
		})
	}
	return records
}

func ratioCell(ratio *float64) string {
	if ratio == nil {
		return ""
	}
	return term.Number(*ratio, 6)
}
