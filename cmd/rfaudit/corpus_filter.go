package main

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"rfaudit/audit/render/term"
	"rfaudit/corpus"
	"rfaudit/extract/application"
)

// filterFlags pick files or devices of a database.
type filterFlags struct {
	checks, verdicts, methods, labs, years, grantees, kinds []string
	minRatio                                                string
}

// register takes the plural of what is picked.
func (f *filterFlags) register(cmd *cobra.Command, things string) {
	only := "only " + things
	addNames(cmd, &f.verdicts, "verdict", only+" with one of these `VERDICTS`", verdictNames)
	addNames(cmd, &f.checks, "check", only+" with a finding of one of these `CHECKS`", allCheckNames)
	addNames(cmd, &f.methods, "method", only+" with a row of one of these `METHODS`", methodNames)
	addNames(cmd, &f.kinds, "kind", only+" with a document of one of these `KINDS`", documentKinds)
	flags := cmd.Flags()
	flags.StringVar(&f.minRatio, "min-ratio", "", only+" with a row or sum at this `SHARE` of its limit or more, such as 0.8 or 80%")
	// A lab's name may hold a comma.
	flags.StringArrayVar(&f.labs, "lab", nil, only+" of a lab with this `TEXT` in its name; may be repeated")
	flags.StringSliceVar(&f.years, "year", nil, only+" of these `YEARS` of issue, such as 2021 or 2019-2023")
	flags.StringSliceVar(&f.grantees, "grantee", nil, only+" of these grantee `CODES`, such as 2AXYZ")
}

func (f *filterFlags) filter() (filter corpus.Filter, err error) {
	if filter.MinRatio, err = shareOfLimit(f.minRatio); err != nil {
		return filter, err
	}
	if filter.Years, err = yearsOf(f.years); err != nil {
		return filter, err
	}
	for _, lab := range f.labs {
		if lab = strings.Join(strings.Fields(lab), " "); lab == "" {
			return filter, usagef("--lab takes a part of a lab's name")
		}
		filter.Labs = append(filter.Labs, lab)
	}
	for _, code := range f.grantees {
		if code = strings.TrimSpace(code); len(code) != 3 && len(code) != 5 {
			return filter, usagef("--grantee takes the first three or five characters of an FCC ID, such as 2AXYZ; %q is not that", code)
		}
		filter.Grantees = append(filter.Grantees, code)
	}
	return filter, errors.Join(
		knownNames(&filter.Verdicts, "verdict", "verdict", f.verdicts, verdictNames()),
		knownNames(&filter.Checks, "check", "check", f.checks, allCheckNames()),
		knownNames(&filter.Methods, "method", "method", f.methods, methodNames()),
		knownNames(&filter.Kinds, "kind", "kind", f.kinds, documentKinds()),
	)
}

func shareOfLimit(typed string) (*float64, error) {
	if typed == "" {
		return nil, nil
	}
	number, percent := strings.CutSuffix(strings.TrimSpace(typed), "%")
	ratio, err := strconv.ParseFloat(strings.Replace(number, ",", ".", 1), 64)
	if err != nil || ratio < 0 || math.IsNaN(ratio) {
		return nil, usagef("--min-ratio takes a share of the limit, such as 0.8 or 80%%")
	}
	if percent {
		ratio /= 100
	}
	return &ratio, nil
}

func yearsOf(typed []string) (years []int, err error) {
	for _, span := range typed {
		from, to, ranged := strings.Cut(span, "-")
		if !ranged {
			to = from
		}
		first, _ := strconv.Atoi(strings.TrimSpace(from))
		last, _ := strconv.Atoi(strings.TrimSpace(to))
		if first < 1900 || last < first || last > 2200 {
			return nil, usagef("--year takes a year or a span of years, such as 2021 or 2019-2023; %q is neither", span)
		}
		for year := first; year <= last; year++ {
			years = append(years, year)
		}
	}
	return years, nil
}

func documentKinds() []string {
	var names []string
	for _, kind := range application.Kinds() {
		names = append(names, string(kind))
	}
	return names
}

// How many lines a list shows as text, unless --limit says otherwise.
const (
	listedOnTerminal = 50
	listedElsewhere  = 1000
)

// limitFlag is --limit.
type limitFlag struct {
	most int
	noun string
}

func (f *limitFlag) register(cmd *cobra.Command, noun string) {
	f.noun = noun
	cmd.Flags().IntVar(&f.most, "limit", 0, fmt.Sprintf(
		"list at most `N` %ss, or all for 0 (default: %d on a terminal, %d in other text,\nall in JSON and CSV)", noun, listedOnTerminal, listedElsewhere))
}

// settle gives how many to ask for: one over the limit, which shows that there are more.
func (f *limitFlag) settle(cmd *cobra.Command, output *outputFlags) (int, error) {
	if f.most < 0 {
		return 0, usagef("--limit takes a number of %ss, or 0 for all", f.noun)
	}
	if !cmd.Flags().Changed("limit") && output.format == "text" {
		if f.most = listedElsewhere; output.toTerminal() {
			f.most = listedOnTerminal
		}
	}
	if f.most == 0 {
		return 0, nil
	}
	return min(f.most, math.MaxInt-1) + 1, nil
}

func limited[T any](f limitFlag, all []T) (listed []T, more bool) {
	if f.most > 0 && len(all) > f.most {
		return all[:f.most], true
	}
	return all, false
}

func (f limitFlag) remarkIf(more bool) {
	if more {
		remark(fmt.Sprintf("the list stops after %s; --limit 0 gives all", term.Count(f.most, f.noun)))
	}
}

// listing is a command that lists files or devices.
type listing struct {
	output outputFlags
	picks  filterFlags
	limit  limitFlag
}

// register gives the command its flags, and has it call list with the filter that they make.
func (l *listing) register(cmd *cobra.Command, noun string, database *databaseFlag, list func(*corpus.Database, corpus.Filter) error) {
	l.picks.register(cmd, noun+"s")
	l.limit.register(cmd, noun)
	l.output.register(cmd, "text", "json", "csv")
	cmd.Args = takes(0, 0, "no arguments")
	cmd.RunE = func(*cobra.Command, []string) error {
		filter, err := l.picks.filter()
		if err != nil {
			return err
		}
		if filter.Limit, err = l.limit.settle(cmd, &l.output); err != nil {
			return err
		}
		return database.ask(&l.output, func(d *corpus.Database) error { return list(d, filter) })
	}
}
