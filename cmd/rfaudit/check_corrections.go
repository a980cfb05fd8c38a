package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"rfaudit/audit"
	"rfaudit/audit/render"
	"rfaudit/cmd/rfaudit/internal/corrections"
	"rfaudit/corpus/worker"
	"rfaudit/extract"
)

func addCorrections(cmd *cobra.Command, path *string) {
	cmd.Flags().StringVar(path, "corrections", "", "apply a reviewer's decisions from this `FILE`, as the page saves it")
}

// correctionsFor gives each input its set from the file at path, or nil, and the set about them all. Without a path, there are none.
func correctionsFor(path string, inputs []input) (sets []*corrections.Set, whole *corrections.Set, err error) {
	if path == "" {
		return make([]*corrections.Set, len(inputs)), nil, nil
	}
	file, err := corrections.Load(path)
	if err != nil {
		return nil, nil, err
	}
	if err := file.VetChecks(allCheckNames()); err != nil {
		return nil, nil, fmt.Errorf("%s: %w", path, err)
	}
	hashes := make([]string, len(inputs))
	for i, in := range inputs {
		hashes[i] = in.hash()
	}
	if !slices.ContainsFunc(hashes, func(hash string) bool { return hash != "" }) {
		// That no file can be opened is the fault to report.
		return make([]*corrections.Set, len(inputs)), nil, nil
	}
	sets, err = file.For(hashes...)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", path, err)
	}
	if file.SHA256 != "" {
		return sets, nil, nil
	}
	return sets, &file.Set, nil
}

// hash is empty for a file that cannot be opened.
func (in input) hash() string {
	content, err := in.content()
	if err != nil {
		return ""
	}
	return corrections.Hash(content)
}

func (in input) content() ([]byte, error) {
	if in.err != nil || in.job.Path == "" {
		return in.job.Data, in.err
	}
	return extract.Load(in.job.Path)
}

// exhibit reads, corrects and audits an input. A file that cannot be read gives a report; an error is the set's.
func (in input) exhibit(ctx context.Context, pool *worker.Pool, set *corrections.Set) (render.Audited, error) {
	var err error
	if in.job.Read, err = set.Reading(in.job.Read); err != nil {
		return render.Audited{}, err
	}
	if in.err != nil {
		return render.Audited{Report: audit.UnreadableReport(in.job.Name, in.err)}, nil
	}
	read := pool.Filing
	if in.only {
		read = pool.FilingBeforeExit
	}
	filing, err := read(ctx, in.job)
	if err != nil {
		return render.Audited{Report: audit.UnreadableReport(in.job.Name, err)}, nil
	}
	result, err := set.Audit(in.job.Name, filing, in.job.Audit)
	return render.Audited{Report: result.Report, Decisions: result.Decisions, Filing: result.Filing, Draw: in.drawer(ctx, pool)}, err
}
