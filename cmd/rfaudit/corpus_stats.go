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
		Long: `Count the exhibits by verdict, check and method, the devices by verdict, and all files
by kind. An exhibit is an RF exposure exhibit, or another document that holds such a
calculation.`,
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
	text := fmt.Sprintf("%s (%s distinct), %s among them, of %s.\n", term.Count(stats.Files, "file"), term.Thousands(stats.Distinct),
		term.Count(stats.Exhibits, "exposure exhibit"), term.Count(stats.Devices, "device"))
	if stats.Unclassified > 0 {
		text += style.Paint(term.Yellow, "An earlier release audited "+term.Count(stats.Unclassified, "file")+"; scan again to tell their kinds.") + "\n"
	}
	if stats.Unfinished {
		text += style.Paint(term.Yellow, "A scan is still running or was broken off; these are the files done so far.") + "\n"
	}
	if stats.PassedOver > 0 {
		text += fmt.Sprintf("Folders and links passed over: %s.\n", term.Thousands(stats.PassedOver))
	}
	if by == string(corpus.ByLab) && stats.InferredLabs > 0 {
		text += "Exhibits that name no lab and count under the one whose letterhead they bear: " + term.Thousands(stats.InferredLabs) + ".\n"
	}
	if by != "" {
		return text + "\n" + groupTable(by, stats.Groups).Format(style)
	}
	kinds := maps.Clone(stats.Kinds)
	kinds["(unreadable)"] = stats.Verdicts[string(audit.Unreadable)]
	for _, table := range []*term.Table{
		shareTable("verdict", "exhibits", verdictNames(), stats.ExhibitVerdicts, stats.Exhibits),
		shareTable("verdict", "devices", verdictNames(), stats.DeviceVerdicts, stats.Devices),
		shareTable("check", "exhibits", commonestFirst(stats.Checks), stats.Checks, stats.Exhibits),
		shareTable("method", "exhibits", commonestFirst(stats.Methods), stats.Methods, stats.Exhibits),
		shareTable("kind", "files", commonestFirst(kinds), kinds, stats.Files),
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
		if counts[name] > 0 {
			table.Add(term.Plain, name, outOf(counts[name], of), term.Percent(counts[name], of))
		}
	}
	return table
}

func groupTable(by string, groups []corpus.Group) *term.Table {
	table := &term.Table{Columns: []term.Column{{Heading: by}}}
	verdicts := []string{string(audit.Fail), string(audit.Review), string(audit.Incomplete), string(audit.Pass)}
	for _, heading := range append([]string{"exhibits"}, verdicts...) {
		table.Columns = append(table.Columns, term.Column{Heading: heading, Right: true})
	}
	table.Columns = append(table.Columns, term.Column{Heading: "fail or review", Right: true}, term.Column{Heading: "commonest fault"})
	for _, group := range groups {
		if group.Exhibits == 0 {
			continue
		}
		cells := []string{term.Shorten(cmp.Or(group.Name, "(not found)"), 60), term.Thousands(group.Exhibits)}
		for _, verdict := range verdicts {
			cells = append(cells, term.Thousands(group.ExhibitVerdicts[verdict]))
		}
		faulty := group.ExhibitVerdicts[string(audit.Fail)] + group.ExhibitVerdicts[string(audit.Review)]
		share, fault := term.Percent(faulty, group.Exhibits)+" of "+term.Thousands(group.Exhibits), ""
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
