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
  rfaudit diff examples/camera-draft.pdf examples/camera-revised.pdf`,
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

func writeSamples(folder string) (written []string, err error) {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, err
	}
	names, err := fs.Glob(samples.Files, "*")
	if err != nil {
		return nil, err
	}
	for _, name := range names {
		data, err := samples.Files.ReadFile(name)
		if err != nil {
			return written, err
		}
		path := filepath.Join(folder, name)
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
