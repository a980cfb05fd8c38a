package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"rfaudit/audit"
	"rfaudit/audit/render/term"
	"rfaudit/cmd/rfaudit/internal/sheet"
	"rfaudit/corpus/worker"
	"rfaudit/extract/filing"
)

// filingFlags belong to the commands that work on what was read from one file.
type filingFlags struct {
	output outputFlags
	read   readFlags
}

func (f *filingFlags) readFiling(ctx context.Context, arg string) (*filing.Filing, error) {
	in := singleInput(arg)
	if err := f.output.vet(in); err != nil {
		return nil, err
	}
	var read *filing.Filing
	if in.err == nil {
		pool := worker.NewPool(1, f.read.timeout)
		defer pool.Close()
		in.job.Read = f.read.options()
		read, in.err = pool.Filing(ctx, in.job)
	}
	if in.err != nil {
		return nil, fmt.Errorf("%s: %w", arg, in.err)
	}
	return read, nil
}

// writeSheet writes rows as CSV, and remarks on what of the file is not among them.
func (f *filingFlags) writeSheet(w io.Writer, name string, rows []filing.Row, unread []filing.Unread) error {
	if len(rows) == 0 {
		remark(name + ": no row was read; the table has headings only")
	}
	for _, part := range unread {
		remark(fmt.Sprintf("%s: unread, and not in the table: %s", placeIn(name, part.At), part.Reason))
	}
	var table bytes.Buffer
	if err := sheet.Write(&table, sheet.Records(rows)); err != nil {
		return err
	}
	// Without a byte-order mark, Excel reads a file in the local code page.
	mark := ""
	if f.output.toFile() && bytes.ContainsFunc(table.Bytes(), func(r rune) bool { return r > unicode.MaxASCII }) {
		mark = "\ufeff"
	}
	_, err := io.WriteString(w, mark+table.String())
	return err
}

func placeIn(name string, at filing.Place) string {
	return term.Printable(strings.TrimSuffix(name+", "+at.String(), ", "))
}

func newExtractCommand() *cobra.Command {
	var flags filingFlags
	cmd := &cobra.Command{
		Use:   "extract FILE",
		Short: "Show what was read, and the role given to each column",
		Long: `Show what was read from an exhibit, and the role given to each column. Nothing is judged.

The CSV goes back into "rfaudit check": mend a misread cell, or type in the rows of a scan.`,
		Example: `  rfaudit extract exhibit.pdf
  rfaudit extract --format csv --output rows.csv exhibit.pdf`,
		Args: takes(1, 1, "one file"),
		RunE: func(cmd *cobra.Command, args []string) error {
			read, err := flags.readFiling(cmd.Context(), args[0])
			if err != nil {
				return err
			}
			return flags.output.write(func(w io.Writer, style term.Style) error {
				switch flags.output.format {
				case "csv":
					return flags.writeSheet(w, args[0], read.Rows, read.Unread)
				case "json":
					return printJSON(w, struct {
						Schema int    `json:"schema"`
						File   string `json:"file"`
						*filing.Filing
					}{audit.Schema, args[0], read})
				default:
					_, err := io.WriteString(w, filingText(args[0], read, style))
					return err
				}
			})
		},
	}
	flags.output.register(cmd, "text", "csv", "json")
	flags.read.register(cmd)
	return cmd
}
