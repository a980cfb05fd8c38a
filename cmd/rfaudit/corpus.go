package main

import (
	"bufio"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	terminal "golang.org/x/term"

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

// stream is write for what may not fit in memory. A file gets its name only when it is complete.
func (f *outputFlags) stream(render func(io.Writer) error) error {
	buffered := func(file *os.File) error {
		w := bufio.NewWriterSize(file, 64<<10)
		if err := render(w); err != nil {
			return err
		}
		return w.Flush()
	}
	if !f.toFile() {
		return buffered(os.Stdout)
	}
	draft := f.path + ".part"
	// A device, a pipe or a link must be written to, not replaced.
	if info, err := os.Lstat(f.path); err == nil && !info.Mode().IsRegular() {
		draft = f.path
	}
	file, err := os.Create(draft)
	if err != nil {
		return err
	}
	err = errors.Join(buffered(file), file.Close())
	if draft == f.path {
		return err
	}
	if err == nil {
		err = os.Rename(draft, f.path)
	}
	if err != nil {
		_ = os.Remove(draft)
	}
	return err
}

func (f *outputFlags) toTerminal() bool {
	return !f.toFile() && terminal.IsTerminal(int(os.Stdout.Fd()))
}

// pathShortener drops the working folder from the paths that are in it.
func pathShortener() func(path string) string {
	folder, err := os.Getwd()
	if err != nil {
		return func(path string) string { return path }
	}
	return func(path string) string { return strings.TrimPrefix(path, folder+string(filepath.Separator)) }
}
