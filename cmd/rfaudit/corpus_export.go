package main

import (
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"rfaudit/audit"
	"rfaudit/audit/render/term"
	"rfaudit/corpus"
)

func newCorpusShowCommand(database *databaseFlag) *cobra.Command {
	var output outputFlags
	var superseded bool
	cmd := &cobra.Command{
		Use:   "show PATH --db FILE",
		Short: "Show the stored report on one file",
		Long: `Show the stored report on one file, as check would. The file itself is not needed.
The end of its path will do, if no other path ends so.`,
		Example: `  rfaudit corpus show archive/2023.zip/exhibit.pdf --db audit.db
  rfaudit corpus show exhibit.pdf --db audit.db --format letter`,
		Args: takes(1, 1, "the path of one file"),
		RunE: func(_ *cobra.Command, args []string) error {
			return database.ask(&output, func(d *corpus.Database) error {
				find := d.Report
				if superseded {
					find = d.Superseded
				}
				report, err := find(args[0])
				if err != nil {
					return err
				}
				if output.format == "text" {
					report.File = pathShortener()(report.File)
				}
				return output.write(func(w io.Writer, style term.Style) error {
					return writeReports(w, output.format, []audit.Report{report}, style)
				})
			})
		},
	}
	cmd.Flags().BoolVar(&superseded, "superseded", false, "show the last report that a scan replaced or removed")
	output.register(cmd, "text", "json", "csv", "letter")
	return cmd
}

func newCorpusExportCommand(database *databaseFlag) *cobra.Command {
	var output outputFlags
	var picks filterFlags
	formats := []string{"jsonl", "csv", "xlsx"}
	cmd := &cobra.Command{
		Use:   "export --db FILE",
		Short: "Write out every report",
		Long: `Write the report on every path, in the order of the paths: as one line of check's JSON
each, as check's CSV, or as a workbook. Without --format, the extension of --output decides.
The filters are those of "corpus list".`,
		Example: `  rfaudit corpus export --db audit.db --format jsonl > audit.jsonl
  rfaudit corpus export --db audit.db --lab quillon --year 2024 --output audit.xlsx`,
		Args: takes(0, 0, "no arguments"),
		RunE: func(cmd *cobra.Command, _ []string) error {
			extension := strings.ToLower(strings.TrimPrefix(filepath.Ext(output.path), "."))
			if !cmd.Flags().Changed("format") && slices.Contains(formats, extension) {
				output.format = extension
			}
			if output.format == "xlsx" && output.toTerminal() {
				return usagef("a workbook needs a file, as in --output audit.xlsx")
			}
			filter, err := picks.filter()
			if err != nil {
				return err
			}
			return database.ask(&output, func(d *corpus.Database) error {
				switch d = d.Only(filter); output.format {
				case "csv":
					return output.stream(d.WriteCSV)
				case "xlsx":
					return output.stream(d.WriteXLSX)
				default:
					return output.stream(d.WriteJSONL)
				}
			})
		},
	}
	picks.register(cmd, "files")
	output.register(cmd, formats...)
	return cmd
}

func newCorpusReportCommand(database *databaseFlag) *cobra.Command {
	var output outputFlags
	cmd := &cobra.Command{
		Use:   "report --db FILE",
		Short: "Write a dashboard as one HTML file",
		Long: `Write one self-contained HTML page: the share of exhibits per check, how near rows come
to their limits, devices, labs and years, and what could not be read. Each figure leads
to a list of its filings, and each filing to its findings.`,
		Example: "  rfaudit corpus report --db audit.db --output audit.html",
		Args:    takes(0, 0, "no arguments"),
		RunE: func(*cobra.Command, []string) error {
			if output.toTerminal() && output.path == "" {
				return usagef("the dashboard needs a file, as in --output audit.html")
			}
			return database.ask(&output, func(d *corpus.Database) error { return output.stream(d.WriteDashboard) })
		},
	}
	output.register(cmd, "html")
	return cmd
}
