package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"rfaudit/audit/render/term"
	"rfaudit/corpus/worker"
	"rfaudit/extract/application"
)

// applicationInputs turns files, folders, zip files and wildcards into documents, each once.
func applicationInputs(ctx context.Context, args []string) []input {
	var inputs []input
	for _, arg := range args {
		paths := pathsOf(arg)
		if len(paths) == 0 {
			inputs = append(inputs, failedInput(arg, errNoMatch))
		}
		for _, path := range paths {
			for _, in := range gatheredInputs(ctx, pathInput(path)) {
				if !slices.ContainsFunc(inputs, func(earlier input) bool { return earlier.job.Name == in.job.Name }) {
					inputs = append(inputs, in)
				}
			}
		}
	}
	return inputs
}

func gatheredInputs(ctx context.Context, root input) []input {
	if root.err != nil {
		return []input{root}
	}
	var inputs []input
	var passedOver []string
	wanted := func(path string) bool {
		inside := strings.Split(strings.TrimPrefix(path, strings.TrimSuffix(root.job.Name, string(filepath.Separator))), string(filepath.Separator))
		if slices.ContainsFunc(inside, func(name string) bool { return isHidden(name) || name == "__MACOSX" }) {
			return false
		}
		if !isDocument(path) && !strings.EqualFold(filepath.Ext(path), ".zip") {
			passedOver = append(passedOver, path)
			return false
		}
		return true
	}
	for _, found := range worker.Gather(ctx, root.job, wanted) {
		inputs = append(inputs, input{job: found.Job, err: found.Err, inFolder: found.Job.Name != root.job.Name})
	}
	if len(passedOver) > 0 {
		remark(fmt.Sprintf("passed over %s in %s, such as %s; name a file to have it read whatever its extension",
			term.Count(len(passedOver), "other file"), root.job.Name, passedOver[0]))
	}
	if len(inputs) == 0 {
		return []input{failedInput(root.job.Name, errors.New("it holds no documents"))}
	}
	return inputs
}

// kindsOf gives each input the kind that the user has named for it, or none. A file is named by the end of its path.
func kindsOf(inputs []input, typed []string) ([]application.Kind, error) {
	var known []string
	for _, kind := range application.Kinds() {
		known = append(known, string(kind))
	}
	kinds := make([]application.Kind, len(inputs))
	for _, pair := range typed {
		at := strings.LastIndex(pair, "=")
		if at < 1 || at == len(pair)-1 {
			return nil, usagef("--kind takes FILE=KIND, such as report.pdf=test-report")
		}
		var kind []application.Kind
		if err := knownNames(&kind, "kind", "kind of document", []string{pair[at+1:]}, known); err != nil || len(kind) == 0 {
			return nil, errors.Join(err, usagef("the kinds are %s", strings.Join(known, ", ")))
		}
		file := filepath.Clean(pair[:at])
		var named []int
		for i, in := range inputs {
			if name := filepath.Clean(in.job.Name); strings.EqualFold(name, file) || strings.HasSuffix(strings.ToLower(name), strings.ToLower(string(filepath.Separator)+file)) {
				named = append(named, i)
			}
		}
		switch len(named) {
		case 0:
			return nil, usagef("--kind: %s is not among the documents", file)
		case 1:
			kinds[named[0]] = kind[0]
		default:
			return nil, usagef("--kind: %s could be %s or %s; give more of its path", file, inputs[named[0]].job.Name, inputs[named[1]].job.Name)
		}
	}
	return kinds, nil
}
