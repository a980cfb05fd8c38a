package main

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"rfaudit/audit"
	"rfaudit/audit/diff"
	"rfaudit/audit/render"
	"rfaudit/audit/render/term"
	"rfaudit/corpus/worker"
	"rfaudit/extract/filing"
)

type diffCommand struct {
	output outputFlags
	judge  judgeFlags
	read   readFlags
}

func newDiffCommand() *cobra.Command {
	var compare diffCommand
	cmd := &cobra.Command{
		Use:   "diff OLD NEW",
		Short: "Show what a revision fixed, left and broke",
		Long: `Audit two revisions of an exhibit, and show which findings were fixed, which remain and
which are new, and which rows and wording changed. Rows pair by what they are, not by
their position, and the two files may be in different formats.

The exit status is that of "rfaudit check NEW", or 2 if OLD cannot be opened.`,
		Example: `  rfaudit diff draft.pdf revised.pdf
  rfaudit diff --format json draft.docx revised.pdf`,
		Args: takes(2, 2, "two files: the old revision and the new"),
		RunE: func(cmd *cobra.Command, args []string) error { return compare.run(cmd.Context(), args[0], args[1]) },
	}
	compare.output.register(cmd, "text", "json", "html")
	compare.judge.register(cmd)
	compare.read.register(cmd)
	return cmd
}

func (c *diffCommand) run(ctx context.Context, oldArg, newArg string) error {
	options, err := c.judge.options()
	if err != nil {
		return err
	}
	inputs := []input{singleInput(oldArg), singleInput(newArg)}
	if err := c.output.vet(inputs...); err != nil {
		return err
	}
	pool := worker.NewPool(1, c.read.timeout)
	defer pool.Close()
	var revisions [2]diff.Revision
	var filings [2]*filing.Filing
	for i := range inputs {
		inputs[i].job.Read, inputs[i].job.Audit = c.read.options(), options
		revisions[i], filings[i] = readRevision(ctx, pool, inputs[i])
		if report := revisions[i].Report; report.Verdict == audit.Unreadable {
			remark(report.File + ": " + report.Error)
			err = statusTrouble
		}
	}
	if err != nil {
		return err
	}
	result := diff.CompareFilings(revisions[0], revisions[1], filings[0], filings[1])
	err = c.output.write(func(w io.Writer, style term.Style) error {
		switch c.output.format {
		case "json":
			return printJSON(w, result)
		case "html":
			return render.DiffHTML(w, result, inputs[0].drawer(ctx, pool), inputs[1].drawer(ctx, pool), programVersion())
		default:
			return render.DiffText(w, result, style)
		}
	})
	if err != nil {
		return err
	}
	return c.judge.status(revisions[1].Report)
}

func readRevision(ctx context.Context, pool *worker.Pool, in input) (diff.Revision, *filing.Filing) {
	exhibit, err := in.exhibit(ctx, pool, nil)
	revision := diff.Revision{Report: exhibit.Report}
	if err == nil && revision.Report.Verdict != audit.Unreadable {
		revision.Text, err = pool.Text(ctx, in.job)
	}
	if err != nil {
		revision.Report = audit.UnreadableReport(in.job.Name, err)
	}
	return revision, exhibit.Filing
}
