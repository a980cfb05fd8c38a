package main

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"rfaudit/corpus/samples"
)

func newSamplesCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "samples DIR",
		Short: "Write example filings to try",
		Long:  "Write the example filings into a folder, which is made if need be. No file is overwritten.",
		Example: `  rfaudit samples examples
  rfaudit check examples/camera-draft.pdf
  rfaudit diff examples/camera-draft.pdf examples/camera-revised.pdf
  rfaudit review examples/application`,
		Args: takes(1, 1, "the folder to write the examples into"),
		RunE: func(cmd *cobra.Command, args []string) error {
			paths, err := writeSamples(args[0])
			for _, path := range paths {
				_, _ = fmt.Fprintln(cmd.OutOrStdout(), path)
			}
			return err
		},
	}
}

func writeSamples(folder string) ([]string, error) {
	written, err := writeEmbedded(folder, samples.Files, "*")
	if err != nil {
		return written, err
	}
	more, err := writeEmbedded(folder, samples.Application, "*/*")
	return append(written, more...), err
}

func writeEmbedded(folder string, files fs.FS, pattern string) (written []string, err error) {
	names, err := fs.Glob(files, pattern)
	if err != nil {
		return nil, err
	}
	for _, name := range names {
		data, err := fs.ReadFile(files, name)
		if err != nil {
			return written, err
		}
		path := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return written, err
		}
		if _, absent := os.Lstat(path); absent != nil {
			err = os.WriteFile(path, data, 0o666)
		} else if present, _ := os.ReadFile(path); !bytes.Equal(present, data) {
			err = fmt.Errorf("%s is there already and is not the example; choose another folder", path)
		}
		if err != nil {
			return written, err
		}
		written = append(written, path)
	}
	return written, nil
}
