package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"rfaudit/audit/render/term"
	"rfaudit/corpus"
)

// statusInterrupted is what shells give for a program that Ctrl-C has ended.
const statusInterrupted exitStatus = 130

type scanCommand struct {
	database *databaseFlag
	read     readFlags
	jobs     int
}

func newCorpusScanCommand(database *databaseFlag) *cobra.Command {
	scan := scanCommand{database: database}
	cmd := &cobra.Command{
		Use:   "scan PATH... --db FILE",
		Short: "Audit every file in folders and zip files",
		Long: `Audit every file in the folders and zip files, and keep the reports in the database.
A scan may be stopped at any moment. The next one audits only what is new, has changed,
or was audited by another release or with other options.

Exit status: 0 the scan completed, whatever it found; 130 it was interrupted;
2 it could not go on, or wrong usage.`,
		Example: `  rfaudit corpus scan archive --db audit.db
  rfaudit corpus scan 2023.zip 2024.zip --db audit.db --ocr never --jobs 4`,
		Args: takes(1, math.MaxInt, "one or more folders, zip files or files"),
		RunE: func(cmd *cobra.Command, args []string) error { return scan.run(cmd.Context(), args) },
	}
	cmd.Flags().IntVarP(&scan.jobs, "jobs", "j", 0, "audit `N` files at a time (default: one for each core)")
	scan.read.register(cmd)
	return cmd
}

func (c *scanCommand) run(ctx context.Context, args []string) error {
	const mostJobs = 1024
	if err := c.database.require(); err != nil {
		return err
	}
	if c.jobs < 0 || c.jobs > mostJobs {
		return usagef("--jobs takes a number from 1 to %d", mostJobs)
	}
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	// A second Ctrl-C ends the program at once, which the database survives too.
	context.AfterFunc(ctx, stop)

	// This process keeps a few MB and passes every file through them, so by default it would collect all the time.
	debug.SetGCPercent(400)

	_, absent := os.Stat(c.database.path)
	start, meter, short := time.Now(), newProgressMeter(), pathShortener()
	done, err := corpus.Scan(ctx, c.database.path, withWildcards(args), corpus.ScanOptions{
		Jobs: c.jobs, Timeout: c.read.timeout, Read: c.read.options(), Release: programVersion(),
		Progress: meter.show,
		PassOver: func(path string, cause error) {
			meter.clear()
			remark(fmt.Sprintf("passed over %s: %v", short(path), cause))
		},
	})
	meter.clear()
	if ctx.Err() != nil && errors.Is(err, context.Cause(ctx)) {
		remark(fmt.Sprintf("stopped after %s, which are saved; run the same command to go on", term.Count(done.Done(), "file")))
		return statusInterrupted
	}
	if err != nil {
		return err
	}
	fmt.Printf("Scanned %s in %s: %s.\n", term.Count(done.Done(), "file"), roughly(time.Since(start)), scanWords(done))
	return c.database.ask(&outputFlags{}, func(database *corpus.Database) error {
		stats, err := database.Stats(corpus.Ungrouped)
		if err != nil {
			return err
		}
		fmt.Printf("%s holds %s.\n", term.Printable(c.database.path), holdingWords(stats))
		if absent != nil {
			return nil
		}
		return printChanges(database)
	})
}

// printChanges ends a rescan with the changes that matter most.
func printChanges(database *corpus.Database) error {
	const shown = 10
	changes, err := database.Changes(time.Time{}, shown+1)
	if err != nil || len(changes.Files)+len(changes.Devices) == 0 {
		return err
	}
	files, moreFiles := limited(limitFlag{most: shown}, changes.Files)
	devices, moreDevices := limited(limitFlag{most: shown}, changes.Devices)
	style := term.Style{Coloured: wantsColour()}
	fmt.Printf("Changes: %s.\n%s%s", effectWords(changes), changeTable(files, style), deviceChangeTable(devices, style))
	if moreFiles || moreDevices {
		fmt.Println("\n\"rfaudit corpus changes\" lists all.")
	}
	return nil
}

// withWildcards leaves a pattern that matches nothing for the scan to refuse.
func withWildcards(args []string) []string {
	var paths []string
	for _, arg := range args {
		matches := pathsOf(arg)
		if len(matches) == 0 {
			matches = []string{arg}
		}
		paths = append(paths, matches...)
	}
	return paths
}

func scanWords(done corpus.Progress) string {
	return term.Thousands(done.Audited) + " audited" + andAlso(done.Identical, "identical to an audited file") +
		andAlso(done.Unchanged, "unchanged") + andAlso(done.Removed, "no longer there") + andAlso(done.PassedOver, "passed over")
}

func holdingWords(stats corpus.Stats) string {
	verdicts := ""
	for _, verdict := range corpus.Verdicts() {
		verdicts += andAlso(stats.Verdicts[string(verdict)], string(verdict))
	}
	return term.Count(stats.Files, "file") + strings.Replace(verdicts, ",", ":", 1)
}

func andAlso(n int, what string) string {
	if n == 0 {
		return ""
	}
	return ", " + term.Thousands(n) + " " + what
}
