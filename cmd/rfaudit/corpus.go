package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"rfaudit/cmd/rfaudit/internal/outfile"
	"rfaudit/corpus"
	"rfaudit/extract"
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
  rfaudit corpus devices --db audit.db --verdict fail
  rfaudit corpus changes --db audit.db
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
	cmd.PersistentFlags().StringVar(&database.aliases, "lab-aliases", "", "merge and name labs as this `FILE` says, in lines of \"Name = other; another\"")
	cmd.AddCommand(
		newCorpusScanCommand(&database),
		newCorpusStatsCommand(&database),
		newCorpusListCommand(&database),
		newCorpusDevicesCommand(&database),
		newCorpusChangesCommand(&database),
		newCorpusShowCommand(&database),
		newCorpusExportCommand(&database),
		newCorpusReportCommand(&database),
	)
	return cmd
}

// databaseFlag is --db, with --lab-aliases.
type databaseFlag struct{ path, aliases string }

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
	database, err := corpus.Open(f.path)
	if err != nil {
		return err
	}
	defer func() { _ = database.Close() }()
	if err := f.vet(output, database); err != nil {
		return err
	}
	if err := f.useAliases(database); err != nil {
		return fmt.Errorf("%s: %w", f.aliases, err)
	}
	return question(database)
}

func (f *databaseFlag) useAliases(database *corpus.Database) error {
	if f.aliases == "" {
		return nil
	}
	content, err := extract.Load(f.aliases)
	if err != nil {
		return err
	}
	return database.UseLabAliases(content)
}

// vet refuses an output that would overwrite the database, one of the files beside it, or a filing.
func (f *databaseFlag) vet(output *outputFlags, database *corpus.Database) error {
	own := []input{fileInput(f.aliases)}
	for _, suffix := range []string{"", "-wal", "-shm", "-journal", "-lock"} {
		own = append(own, fileInput(f.path+suffix))
	}
	if err := output.vet(own...); err != nil || !output.toFile() || outfile.IsReport(output.path) {
		return err
	}
	held, err := database.Holds(output.path)
	if held {
		return usagef("--output %s would overwrite a file that was scanned; choose another name", output.path)
	}
	return err
}

// pathShortener drops the working folder from the paths that are in it.
func pathShortener() func(path string) string {
	folder, err := os.Getwd()
	if err != nil {
		return func(path string) string { return path }
	}
	return func(path string) string { return strings.TrimPrefix(path, folder+string(filepath.Separator)) }
}
