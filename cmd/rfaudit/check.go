package main

import (
	"context"
	"io"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"rfaudit/audit"
	"rfaudit/audit/render/term"
	"rfaudit/cmd/rfaudit/internal/outfile"
	"rfaudit/corpus/worker"
)

type checkCommand struct {
	output outputFlags
	judge  judgeFlags
	read   readFlags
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
  rfaudit check --format letter exhibit.pdf
  rfaudit check --format csv --output audit.csv inbox
  rfaudit check --fail-on error --ignore outdated-guidance *.pdf
  rfaudit check --assume frequency=2437MHz exhibit.pdf`,
		Args: takes(1, math.MaxInt, `one or more files or folders, or "-" for standard input`),
		RunE: func(cmd *cobra.Command, args []string) error { return check.run(cmd.Context(), args) },
	}
	check.output.register(cmd, "text", "json", "csv", "html", "letter")
	check.judge.register(cmd)
	check.read.register(cmd)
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
	if err := c.output.vet(inputs...); err != nil {
		return err
	}
	for i := range inputs {
		inputs[i].job.Read, inputs[i].job.Audit = c.read.options(), options
		inputs[i].only = len(inputs) == 1
	}
	pool := worker.NewPool(0, c.read.timeout)
	defer pool.Close()
	reports := auditInputs(ctx, pool, inputs)

	err = c.output.write(func(w io.Writer, style term.Style) error {
		if c.output.format == "html" {
			return writeHTMLReports(ctx, w, pool, reports, inputs)
		}
		return writeReports(w, c.output.format, reports, style)
	})
	if err != nil {
		return err
	}
	if c.output.toFile() {
		remarkUnreadable(reports)
	}
	return c.judge.status(reports...)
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
