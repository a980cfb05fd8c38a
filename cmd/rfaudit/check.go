package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"runtime"
	"slices"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"rfaudit/audit"
	"rfaudit/audit/render"
	"rfaudit/audit/render/term"
	"rfaudit/cmd/rfaudit/internal/corrections"
	"rfaudit/cmd/rfaudit/internal/outfile"
	"rfaudit/corpus/worker"
	"rfaudit/extract/filing"
)

type checkCommand struct {
	output outputFlags
	judge  judgeFlags
	read   readFlags
	// corrections is the path of a file of them.
	corrections string
}

func newCheckCommand() *cobra.Command {
	var check checkCommand
	cmd := &cobra.Command{
		Use:   "check FILE|FOLDER|-...",
		Short: "Recompute exhibits and report what is wrong",
		Long: `Read each exhibit, recompute every row under the regulation, and report what is wrong,
where and why. Folders are searched to any depth; "-" is standard input.

Exit status: 0 nothing to send back; 1 findings, unread parts or no calculation;
2 a file could not be opened, or wrong usage.`,
		Example: `  rfaudit check exhibit.pdf
  rfaudit check --format html --output report.html exhibit.pdf
  rfaudit check --format pdf --output marked.pdf exhibit.pdf
  rfaudit check --format letter exhibit.pdf
  rfaudit check --format csv --output audit.csv inbox
  rfaudit check --fail-on error --ignore outdated-guidance *.pdf
  rfaudit check --assume frequency=2437MHz exhibit.pdf
  rfaudit check --corrections exhibit-corrections.json exhibit.pdf`,
		Args: takes(1, math.MaxInt, `one or more files or folders, or "-" for standard input`),
		RunE: func(cmd *cobra.Command, args []string) error { return check.run(cmd.Context(), args) },
	}
	check.output.register(cmd, "text", "json", "csv", "html", "letter", "pdf")
	check.judge.register(cmd)
	check.read.register(cmd)
	addCorrections(cmd, &check.corrections)
	return cmd
}

func (c *checkCommand) run(ctx context.Context, args []string) error {
	options, err := c.judge.options()
	if err != nil {
		return err
	}
	inputs := expandInputs(args)
	if len(inputs) > 1 {
		inputs = slices.DeleteFunc(inputs, c.isEarlierReport)
	}
	if err := c.output.vet(append(inputs, fileInput(c.corrections))...); err != nil {
		return err
	}
	if c.output.format == "pdf" && (len(inputs) != 1 || c.output.toTerminal()) {
		return usagef("--format pdf marks a copy of one exhibit: give one file, and --output")
	}
	for i := range inputs {
		inputs[i].job.Read, inputs[i].job.Audit = c.read.options(), options
		inputs[i].only = len(inputs) == 1
	}
	sets, _, err := correctionsFor(c.corrections, inputs)
	if err != nil {
		return err
	}
	pool := worker.NewPool(0, c.read.timeout)
	defer pool.Close()
	exhibits, err := c.auditAll(ctx, pool, inputs, sets)
	if err != nil {
		return err
	}
	err = c.output.write(func(w io.Writer, style term.Style) error {
		if c.output.format == "pdf" {
			return writeMarked(ctx, w, pool, inputs[0], exhibits[0])
		}
		return c.write(w, exhibits, style)
	})
	if err != nil {
		return err
	}
	if c.output.toFile() {
		remarkUnreadable(exhibits.Reports())
	}
	return c.judge.status(exhibits.Reports()...)
}

// auditAll works on all cores, and keeps the order of the inputs.
func (c *checkCommand) auditAll(ctx context.Context, pool *worker.Pool, inputs []input, sets []*corrections.Set) (render.Batch, error) {
	exhibits := make(render.Batch, len(inputs))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	forPrograms := c.output.format == "json" || c.output.format == "csv"
	for i, in := range inputs {
		group.Go(func() (err error) {
			if forPrograms && sets[i] == nil && in.job.Read.Assume == (filing.Assumptions{}) {
				// The report is all that is needed, and costs less to fetch from a worker than the filing.
				exhibits[i].Report = in.audit(ctx, pool)
			} else if exhibits[i], err = in.exhibit(ctx, pool, sets[i]); err != nil {
				return fmt.Errorf("%s: %w", c.corrections, err)
			}
			if forPrograms || c.output.format == "text" && !printsOtherUnits(exhibits[i].Filing) {
				// Of a large folder, the filings would take far more memory than the reports.
				exhibits[i].Filing = nil
			}
			if c.output.format == "letter" && sets[i] != nil && sets[i].Letter.IsStale(exhibits[i].Requests()) {
				remark(in.job.Name + ": the letter was edited for other findings than there are now; read it before you send it")
			}
			return nil
		})
	}
	return exhibits, group.Wait()
}

// printsOtherUnits reports whether a result or a limit is printed in another unit than reports have.
func printsOtherUnits(f *filing.Filing) bool {
	return f != nil && slices.ContainsFunc(f.Rows, func(row filing.Row) bool {
		printed := cmp.Or(row.Result, row.Limit)
		return printed != nil && !slices.Contains([]filing.Unit{filing.NoUnit, filing.MW, filing.MWPerCM2}, printed.Unit)
	})
}

func (c *checkCommand) write(w io.Writer, exhibits render.Batch, style term.Style) error {
	switch c.output.format {
	case "json":
		return exhibits.JSON(w)
	case "letter":
		return exhibits.Letter(w)
	case "html":
		return exhibits.HTML(w, programVersion())
	case "csv":
		if !c.output.toFile() {
			return exhibits.CSV(w)
		}
		var table bytes.Buffer
		if err := exhibits.CSV(&table); err != nil {
			return err
		}
		_, err := w.Write(render.ForExcel(table.Bytes()))
		return err
	default:
		return exhibits.Text(w, style)
	}
}

func writeMarked(ctx context.Context, w io.Writer, pool *worker.Pool, in input, exhibit render.Audited) error {
	if exhibit.Report.Verdict == audit.Unreadable {
		return fmt.Errorf("%s: %s", in.job.Name, exhibit.Report.Error)
	}
	marked, err := pool.Annotate(ctx, in.job, exhibit.Comments())
	if err != nil {
		return fmt.Errorf("%s: %w", in.job.Name, err)
	}
	_, err = w.Write(marked)
	return err
}

// isEarlierReport is true of the output of an earlier run, lying in a folder that is being checked.
func (c *checkCommand) isEarlierReport(in input) bool {
	return in.inFolder && c.output.isFile(in.job.Path) && outfile.IsReport(in.job.Path)
}

func remarkUnreadable(reports []audit.Report) {
	for _, report := range reports {
		if report.Verdict == audit.Unreadable {
			remark(report.File + ": " + report.Error)
		}
	}
}
