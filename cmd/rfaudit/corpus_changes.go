package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"rfaudit/audit"
	"rfaudit/audit/render/term"
	"rfaudit/corpus"
)

type changesCommand struct {
	output outputFlags
	since  string
	limit  limitFlag
}

func newCorpusChangesCommand(database *databaseFlag) *cobra.Command {
	var c changesCommand
	cmd := &cobra.Command{
		Use:   "changes --db FILE",
		Short: "Tell what the last scan added, removed, mended or broke",
		Long: `Tell which files the last scan, or all scans since a date, added, removed, moved, mended
or broke, and whether the file or the rules changed. The rules are the release and the
options of the scan. "corpus show --superseded" gives the report as it was before.`,
		Example: `  rfaudit corpus changes --db audit.db
  rfaudit corpus changes --db audit.db --since 2025-03-01 --format csv`,
		Args: takes(0, 0, "no arguments"),
		RunE: func(cmd *cobra.Command, _ []string) error {
			since, err := sinceOf(c.since)
			if err != nil {
				return err
			}
			limit, err := c.limit.settle(cmd, &c.output)
			if err != nil {
				return err
			}
			return database.ask(&c.output, func(d *corpus.Database) error { return c.run(d, since, limit) })
		},
	}
	cmd.Flags().StringVar(&c.since, "since", "", "cover all scans since this `DATE`, such as 2025-03-01 or \"2025-03-01 14:30\"")
	c.limit.register(cmd, "file")
	c.output.register(cmd, "text", "json", "csv")
	return cmd
}

const dateAndMinute = "2006-01-02 15:04"

func sinceOf(typed string) (time.Time, error) {
	if typed == "" {
		return time.Time{}, nil
	}
	for _, layout := range []string{time.DateOnly, dateAndMinute, time.DateTime, "2006-01-02T15:04", "2006-01-02T15:04:05", time.RFC3339} {
		if since, err := time.ParseInLocation(layout, strings.TrimSpace(typed), time.Local); err == nil {
			return since, nil
		}
	}
	return time.Time{}, usagef("--since takes a date with the year first, such as 2025-03-01 or \"2025-03-01 14:30\"")
}

func (c *changesCommand) run(database *corpus.Database, since time.Time, limit int) error {
	changes, err := database.Changes(since, limit)
	if err != nil {
		return err
	}
	var more bool
	changes.Files, more = limited(c.limit, changes.Files)
	object := struct {
		Schema int `json:"schema"`
		corpus.Changes
		More bool `json:"more"`
	}{audit.Schema, changes, more}
	err = writeList(&c.output, object, func() [][]string { return changeRecords(changes.Files) },
		func(style term.Style) string {
			return changesHeading(changes, since) + changeTable(changes.Files, style) + deviceChangeTable(changes.Devices, style)
		})
	c.limit.remarkIf(more)
	return err
}

func changesHeading(changes corpus.Changes, since time.Time) string {
	switch {
	case changes.Scans == 0 && since.IsZero():
		return "No scan is on record: the history begins with the next one.\n"
	case changes.Scans == 0:
		return "No scan is on record since " + since.Format(dateAndMinute) + ".\n"
	}
	return fmt.Sprintf("Changes in %s since %s: %s.\n", term.Count(changes.Scans, "scan"), changes.Since.Local().Format(dateAndMinute), effectWords(changes))
}

func effectWords(changes corpus.Changes) string {
	words := ""
	for _, effect := range corpus.Effects() {
		words += andAlso(changes.Counts[effect], string(effect))
	}
	if n := len(changes.Devices); n > 0 {
		words += ", " + term.Count(n, "device") + " with another outcome"
	}
	return cmp.Or(strings.TrimPrefix(words, ", "), "none")
}

func changeTable(changes []corpus.Change, style term.Style) string {
	if len(changes) == 0 {
		return ""
	}
	table := &term.Table{Columns: []term.Column{
		{Heading: "change"}, {Heading: "before"}, {Heading: "after"}, {Heading: "cause"}, {Heading: "file"}, {Heading: "faults"},
	}}
	short := pathShortener()
	for _, change := range changes {
		file := short(change.File)
		if change.From != "" {
			file += " (was " + short(change.From) + ")"
		}
		table.Add(colourOfEffect(change.Effect), string(change.Effect), outcomeWords(change.Before), outcomeWords(change.After), string(change.Cause), file,
			faultWords(change.Before, change.After))
	}
	return "\n" + table.Format(style)
}

func deviceChangeTable(changes []corpus.DeviceChange, style term.Style) string {
	if len(changes) == 0 {
		return ""
	}
	table := &term.Table{Columns: []term.Column{
		{Heading: "change"}, {Heading: "before"}, {Heading: "after"}, {Heading: "cause"}, {Heading: "device"}, {Heading: "faults"},
	}}
	short := pathShortener()
	for _, c := range changes {
		table.Add(colourOfEffect(c.Effect), string(c.Effect), outcomeWords(&c.Before), outcomeWords(&c.After), string(c.Cause), short(c.Device),
			faultWords(&c.Before, &c.After))
	}
	return "\n" + table.Format(style)
}

func colourOfEffect(effect corpus.Effect) term.Colour {
	return map[corpus.Effect]term.Colour{corpus.Broke: term.Red, corpus.Mended: term.Green}[effect]
}

func outcomeWords(outcome *corpus.Outcome) string {
	if outcome == nil {
		return ""
	}
	return strings.TrimSpace(string(outcome.Verdict) + " " + term.OfLimit(outcome.WorstRatio))
}

// faultWords marks the faults that came with a plus, and those that went with a minus.
func faultWords(before, after *corpus.Outcome) string {
	if before == nil || after == nil {
		return strings.Join(cmp.Or(before, after).Faults, " ")
	}
	var words []string
	add := func(sign string, faults, others []string) {
		for _, fault := range faults {
			if !slices.Contains(others, fault) {
				words = append(words, sign+fault)
			}
		}
	}
	add("+", after.Faults, before.Faults)
	add("-", before.Faults, after.Faults)
	return strings.Join(words, " ")
}

func changeRecords(changes []corpus.Change) [][]string {
	records := [][]string{{
		"file", "change", "cause", "from", "verdict_before", "worst_ratio_before", "faults_before", "verdict_after", "worst_ratio_after", "faults_after",
	}}
	for _, change := range changes {
		record := []string{change.File, string(change.Effect), string(change.Cause), change.From}
		for _, outcome := range []*corpus.Outcome{change.Before, change.After} {
			outcome = cmp.Or(outcome, &corpus.Outcome{})
			record = append(record, string(outcome.Verdict), ratioCell(outcome.WorstRatio), strings.Join(outcome.Faults, " "))
		}
		records = append(records, record)
	}
	return records
}
