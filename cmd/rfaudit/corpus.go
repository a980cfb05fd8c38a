package main

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"rfaudit/corpus"
)

func newCorpusCommand() *cobra.Command {
	var database databaseFlag
	cmd := &cobra.Command{
		Use:   "corpus",
		Short: "Audit an archive into a database, and ask about it",
		Long: `Audit folders and zip files of any size into a SQLite database, then ask which devices
do not pass, which mistakes are common, and which labs make them.`,
		Example: `  rfaudit corpus scan archive --db audit.db
  rfaudit corpus stats --db audit.db --by lab
  rfaudit corpus list --db audit.db --verdict fail
  rfaudit corpus report --db audit.db --output audit.html`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return cmd.Help()
			}
			var names []string
			for _, sub := range cmd.Commands() {
				names = append(names, sub.Name())
			}
			return usagef("corpus has no command %q; did you mean %s?", args[0], nearest(args[0], names))
		},
	}
	cmd.PersistentFlags().StringVar(&database.path, "db", "", "the database `FILE` (required)")
	cmd.AddCommand(
		newCorpusScanCommand(&database),
		newCorpusStatsCommand(&database),
		newCorpusListCommand(&database),
		newCorpusShowCommand(&database),
		newCorpusExportCommand(&database),
		newCorpusReportCommand(&database),
	)
	return cmd
}

// databaseFlag is --db.
type databaseFlag struct{ path string }

func (f *databaseFlag) require() error {
	if f.path == "" {
		return usagef("say which database to use, as in --db audit.db")
	}
	return nil
}

// ask opens the database for a command whose answer goes to output.
func (f *databaseFlag) ask(output *outputFlags, question func(*corpus.Database) error) error {
	if err := f.require(); err != nil {
		return err
	}
	if err := output.vet(fileInput(f.path), fileInput(f.path+"-wal")); err != nil {
		return err
	}
	database, err := corpus.Open(f.path)
	if err != nil {
		return err
	}
	defer func() { _ = database.Close() }()
	return question(database)
}

// pathShortener drops the working folder from the paths that are in it.
func pathShortener() func(path string) string {
	folder, err := os.Getwd()
	if err != nil {
		return func(path string) string { return path }
	}
	return func(path string) string { return strings.TrimPrefix(path, folder+string(filepath.Separator)) }
}
