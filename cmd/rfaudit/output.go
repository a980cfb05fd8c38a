package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	terminal "golang.org/x/term"

	"rfaudit/audit/render/term"
	"rfaudit/cmd/rfaudit/internal/outfile"
	"rfaudit/cmd/rfaudit/internal/sheet"
)

// outputFlags say in which format a command writes, and where to.
type outputFlags struct {
	format string
	path   string
}

// register adds --format, whose default is the first of the formats, and --output.
func (f *outputFlags) register(cmd *cobra.Command, formats ...string) {
	addChoice(cmd, &f.format, "format", "what to write", formats...)
	cmd.Flags().StringVarP(&f.path, "output", "o", "", "write to this `FILE` instead of standard output")
}

func (f *outputFlags) toFile() bool { return f.path != "" && f.path != "-" }

// isFile reports whether the output would go to the file at path, under whatever name.
func (f *outputFlags) isFile(path string) bool { return f.toFile() && outfile.Same(f.path, path) }

// vet refuses, before any work is done, an output that has nowhere to go or would overwrite an input.
func (f *outputFlags) vet(inputs ...input) error {
	if !f.toFile() {
		return nil
	}
	if !isFolder(filepath.Dir(f.path)) {
		return fmt.Errorf("cannot write %s: there is no folder %s", f.path, filepath.Dir(f.path))
	}
	for _, in := range inputs {
		if f.isFile(in.job.Path) {
			return usagef("--output %s would overwrite a file that is being read; choose another name", f.path)
		}
	}
	return nil
}

// writeList writes a list in the format that was asked for. Only that one is made.
func writeList[Object any](f *outputFlags, object Object, records func() [][]string, text func(term.Style) string) error {
	return f.write(func(w io.Writer, style term.Style) error {
		switch f.format {
		case "json":
			return printJSON(w, object)
		case "csv":
			return sheet.Write(w, records())
		default:
			_, err := io.WriteString(w, text(style))
			return err
		}
	})
}

// write renders in memory first, so that a failure prints no half of an answer.
func (f *outputFlags) write(render func(w io.Writer, style term.Style) error) error {
	var rendered bytes.Buffer
	if err := render(&rendered, term.Style{Coloured: !f.toFile() && wantsColour()}); err != nil {
		return err
	}
	return f.stream(func(w io.Writer) error {
		_, err := rendered.WriteTo(w)
		return err
	})
}

// stream is write for what may not fit in memory. A file gets its name only when it is complete.
func (f *outputFlags) stream(render func(io.Writer) error) error {
	if f.toFile() {
		return outfile.Write(f.path, render)
	}
	return outfile.Buffered(os.Stdout, render)
}

func (f *outputFlags) toTerminal() bool {
	return !f.toFile() && terminal.IsTerminal(int(os.Stdout.Fd()))
}

func printJSON[T any](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

func wantsColour() bool {
	return os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" &&
		terminal.IsTerminal(int(os.Stdout.Fd())) && enableColour(os.Stdout)
}

// remark tells the user something beside the output.
func remark(message string) {
	lines := strings.Split(strings.TrimRight(message, "\n"), "\n")
	for i, line := range lines {
		lines[i] = term.Printable(line)
	}
	fmt.Fprintln(os.Stderr, "rfaudit: "+strings.Join(lines, "\n"))
}
