package main

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"rfaudit/audit"
	"rfaudit/audit/render/term"
	"rfaudit/corpus"
)

func newCorpusStatsCommand(database *databaseFlag) *cobra.Command {
	var output outputFlags
	var by string
	cmd := &cobra.Command{
		Use:   "stats --db FILE",
		Short: "Count verdicts, checks and methods",
		Long: `Count the files by verdict, and the exhibits among them by check and by method.
An exhibit is a file that holds an exposure calculation, read or not.`,
		Example: `  rfaudit corpus stats --db audit.db
  rfaudit corpus stats --db audit.db --by lab --format json`,
		Args: takes(0, 0, "no arguments"),
		RunE: func(*cobra.Command, []string) error {
			return database.ask(&output, func(d *corpus.Database) error {
				stats, err := d.Stats(corpus.Grouping(by))
				if err != nil {
					return err
				}
				return output.write(func(w io.Writer, style term.Style) error {
					if output.format == "json" {
						return printJSON(w, struct {
							Schema int    `json:"schema"`
							By     string `json:"by,omitempty"`
							corpus.Stats
						}{audit.Schema, by, stats})
					}
					_, err := io.WriteString(w, statsText(stats, by, style))
					return err
				})
			})
		},
	}
	groupings := []string{string(corpus.ByLab), string(corpus.ByYear), string(corpus.ByGrantee)}
	cmd.Flags().Var(choice{&by, groupings}, "by", "break the figures down by "+alternatives(groupings))
	completeWith(cmd, "by", groupings)
	output.register(cmd, "text", "json")
	return cmd
}

func statsText(stats corpus.Stats, by string, style term.Style) string {
	text := fmt.Sprintf("%s (%s distinct), %s among them.\n",
		term.Count(stats.Files, "file"), term.Thousands(stats.Distinct), term.Count(stats.Exhibits, "exposure exhibit"))
	if stats.Unfinished {
		text += style.Paint(term.Yellow, "A scan is still running or was broken off; these are the files done so far.") + "\n"
	}
	if stats.PassedOver > 0 {
		text += fmt.Sprintf("Folders and links passed over: %s.\n", term.Thousands(stats.PassedOver))
	}
	if by != "" {
		return text + "\n" + groupTable(by, stats.Groups).Format(style)
	}
	for _, table := range []*term.Table{
		shareTable("verdict", "files", verdictNames(), stats.Verdicts, stats.Files),
		shareTable("check", "exhibits", commonestFirst(stats.Checks), stats.Checks, stats.Exhibits),
		shareTable("method", "exhibits", commonestFirst(stats.Methods), stats.Methods, stats.Exhibits),
	} {
		if rows := table.Format(style); rows != "" {
			text += "\n" + rows
		}
	}
	return text
}

func shareTable(heading, counted string, names []string, counts map[string]int, of int) *term.Table {
	table := &term.Table{Columns: []term.Column{{Heading: heading}, {Heading: counted, Right: true}, {Heading: "share", Right: true}}}
	for _, name := range names {
		table.Add(term.Plain, name, outOf(counts[name], of), term.Percent(counts[name], of))
	}
	return table
}

func groupTable(by string, groups []corpus.Group) *term.Table {
	table := &term.Table{Columns: []term.Column{{Heading: by}}}
	verdicts := []string{string(audit.Fail), string(audit.Review), string(audit.Incomplete), string(audit.Pass)}
	for _, heading := range append([]string{"files", "exhibits"}, verdicts...) {
		table.Columns = append(table.Columns, term.Column{Heading: heading, Right: true})
	}
	table.Columns = append(table.Columns, term.Column{Heading: "fail or review", Right: true}, term.Column{Heading: "commonest fault"})
	for _, group := range groups {
		cells := []string{term.Shorten(cmp.Or(group.Name, "(not found)"), 60), term.Thousands(group.Files), term.Thousands(group.Exhibits)}
		for _, verdict := range verdicts {
			cells = append(cells, term.Thousands(group.Verdicts[verdict]))
		}
		faulty := group.Verdicts[string(audit.Fail)] + group.Verdicts[string(audit.Review)]
		share, fault := "", ""
		if group.Exhibits > 0 {
			share = term.Percent(faulty, group.Exhibits) + " of " + term.Thousands(group.Exhibits)
		}
		if faults := commonestFirst(group.Faults); len(faults) > 0 {
			fault = faults[0] + " (" + outOf(group.Faults[faults[0]], group.Exhibits) + ")"
		}
		table.Add(term.Plain, append(cells, share, fault)...)
	}
	return table
}

func outOf(count, of int) string { return term.Thousands(count) + " of " + term.Thousands(of) }

func commonestFirst(counts map[string]int) []string {
	return slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return cmp.Or(counts[b]-counts[a], strings.Compare(a, b)) })
}
