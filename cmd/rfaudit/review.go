package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"rfaudit/audit"
	"rfaudit/audit/render"
	"rfaudit/audit/render/term"
	"rfaudit/audit/review"
	"rfaudit/cmd/rfaudit/internal/corrections"
	"rfaudit/cmd/rfaudit/internal/outfile"
	"rfaudit/corpus/worker"
	"rfaudit/extract/application"
)

type reviewCommand struct {
	output      outputFlags
	judge       judgeFlags
	read        readFlags
	corrections string
	// kinds are FILE=KIND, as typed.
	kinds []string
}

func newReviewCommand() *cobra.Command {
	var c reviewCommand
	cmd := &cobra.Command{
		Use:   "review FOLDER|ZIP|FILE...",
		Short: "Review all the documents of one device together",
		Long: `Take a folder, a zip file or several files as the application of one device. Tell each
document's kind from its content, audit the exposure exhibits, and hold them against the test
reports, grants, tune-up letters, antenna sheets and manuals. There is one verdict and one letter.

Exit status: 0 nothing to send back; 1 findings or unread parts;
2 no file could be opened, or wrong usage.`,
		Example: `  rfaudit review application
  rfaudit review --format html --output review.html application.zip
  rfaudit review --format letter exhibit.pdf report.pdf manual.pdf
  rfaudit review --kind scan7.pdf=grant application`,
		Args: takes(1, math.MaxInt, "the folder, the zip file or the files of one device"),
		RunE: func(cmd *cobra.Command, args []string) error { return c.run(cmd.Context(), args) },
	}
	c.output.register(cmd, "text", "json", "csv", "html", "letter")
	cmd.Flags().StringArrayVar(&c.kinds, "kind", nil, "say what a document is, as `FILE=KIND`: exposure, test-report, sar-report, grant,\ntune-up, antenna, manual or other")
	c.judge.register(cmd)
	addCorrections(cmd, &c.corrections)
	c.read.register(cmd)
	return cmd
}

// allChecks are the checks within an exhibit, and those between a device's documents.
func allChecks() []audit.Check { return append(audit.Checks(), review.Checks()...) }

func allCheckNames() []string {
	var names []string
	for _, check := range allChecks() {
		names = append(names, check.ID)
	}
	return names
}

func (c *reviewCommand) run(ctx context.Context, args []string) error {
	var options audit.Options
	if err := knownNames(&options.Ignore, "ignore", "check", c.judge.ignore, allCheckNames()); err != nil {
		return err
	}
	inputs := slices.DeleteFunc(applicationInputs(ctx, args), func(in input) bool {
		return in.inFolder && c.output.isFile(in.job.Path) && outfile.IsReport(in.job.Path)
	})
	given := slices.Clone(inputs)
	for _, path := range append(args, c.corrections) {
		given = append(given, fileInput(path))
	}
	if err := c.output.vet(given...); err != nil {
		return err
	}
	kinds, err := kindsOf(inputs, c.kinds)
	if err != nil {
		return err
	}
	sets, whole, err := correctionsFor(c.corrections, inputs)
	if err != nil {
		return err
	}
	for i := range inputs {
		inputs[i].job.Read, inputs[i].job.Audit = c.read.options(), options
		if kinds[i] == "" && sets[i] != nil {
			if kinds[i] = application.Kind(sets[i].Kind); kinds[i] != "" && !slices.Contains(application.Kinds(), kinds[i]) {
				return fmt.Errorf("%s: %q is no kind of document", c.corrections, kinds[i])
			}
		}
	}
	pool := worker.NewPool(0, c.read.timeout)
	defer pool.Close()
	documents, exhibits, err := readApplication(ctx, pool, inputs, kinds, sets)
	if err != nil {
		return fmt.Errorf("%s: %w", c.corrections, err)
	}
	result := render.Application{Report: whole.Review(review.Application(documents, options)), Exhibits: exhibits, Draw: func(file string) render.PageDrawer {
		return inputs[slices.IndexFunc(inputs, func(in input) bool { return in.job.Name == file })].drawer(ctx, pool)
	}}
	if err := c.output.write(func(w io.Writer, style term.Style) error { return c.write(w, result, whole, style) }); err != nil {
		return err
	}
	for _, document := range documents {
		if document.Error != "" && c.output.toFile() {
			remark(document.File + ": " + document.Error)
		}
	}
	return c.status(result.Report)
}

// readApplication works on all cores, and keeps the order of the inputs. An error is that of a set of corrections.
func readApplication(ctx context.Context, pool *worker.Pool, inputs []input, kinds []application.Kind, sets []*corrections.Set) ([]review.Document, render.Batch, error) {
	documents, exhibits := make([]review.Document, len(inputs)), make(render.Batch, len(inputs))
	progress := startReadingProgress(len(inputs))
	defer progress.stop()
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	// Reading makes much garbage and keeps little, so the collector can wait, up to a bound.
	defer debug.SetGCPercent(debug.SetGCPercent(600))
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(200 << 20))
	for i, in := range inputs {
		group.Go(func() (err error) {
			defer progress.reading(in.job.Name)()
			documents[i], exhibits[i], err = in.applicationDocument(ctx, pool, kinds[i], sets[i])
			return err
		})
	}
	return documents, exhibits, group.Wait()
}

func (in input) applicationDocument(ctx context.Context, pool *worker.Pool, kind application.Kind, set *corrections.Set) (document review.Document, exhibit render.Audited, err error) {
	if in.job.Read, err = set.Reading(in.job.Read); err != nil {
		return document, exhibit, err
	}
	if in.err != nil {
		return review.UnreadableDocument(in.job.Name, in.err), exhibit, nil
	}
	facts, filing, err := pool.FactsBeforeExit(ctx, in.job, kind)
	if err != nil {
		return review.UnreadableDocument(in.job.Name, err), exhibit, nil
	}
	document = review.NewDocument(in.job.Name, facts, nil, in.job.Audit)
	if document.KindGiven = kind != ""; filing == nil {
		return document, exhibit, nil
	}
	result, err := set.Audit(in.job.Name, filing, in.job.Audit)
	if err != nil {
		return document, exhibit, err
	}
	return document.WithReport(result.Filing, result.Report), render.Audited{Report: result.Report, Decisions: result.Decisions, Filing: result.Filing}, nil
}

func (c *reviewCommand) write(w io.Writer, result render.Application, whole *corrections.Set, style term.Style) error {
	switch c.output.format {
	case "json":
		return result.JSON(w)
	case "letter":
		if whole == nil || whole.Letter == nil {
			return result.Letter(w)
		}
		var unedited strings.Builder
		if err := result.Letter(&unedited); err != nil {
			return err
		}
		if whole.Letter.IsStale([][]string{{unedited.String()}}) {
			remark("the letter was edited for other findings than there are now; read it before you send it")
		}
		return render.Batch{{Decisions: audit.Decisions{Letter: whole.Letter.Text}}}.Letter(w)
	case "html":
		return result.HTML(w, programVersion())
	case "csv":
		if !c.output.toFile() {
			return result.CSV(w)
		}
		var table bytes.Buffer
		if err := result.CSV(&table); err != nil {
			return err
		}
		_, err := w.Write(render.ForExcel(table.Bytes()))
		return err
	}
	return result.Text(w, style)
}

// status is that of one report with all the findings.
func (c *reviewCommand) status(report review.Report) exitStatus {
	all := audit.Report{Verdict: report.Verdict}
	for _, finding := range report.Findings {
		all.Findings = append(all.Findings, audit.Finding{Severity: finding.Severity})
	}
	for _, exhibit := range report.Reports {
		all.Findings = append(all.Findings, exhibit.Findings...)
	}
	return c.judge.status(all)
}
