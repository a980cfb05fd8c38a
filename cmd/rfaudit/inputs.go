package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"rfaudit/audit"
	"rfaudit/corpus/worker"
	"rfaudit/extract"
)

// input is a file to read, or the reason why an argument gave none.
type input struct {
	job worker.Job
	err error
	// inFolder tells a file that was come upon from one that was asked for.
	inFolder bool
	// only marks the one file of a run that exits after auditing it.
	only bool
}

func (in input) audit(ctx context.Context, pool *worker.Pool) audit.Report {
	if in.err != nil {
		return audit.UnreadableReport(in.job.Name, in.err)
	}
	if in.only {
		return pool.AuditBeforeExit(ctx, in.job)
	}
	return pool.Audit(ctx, in.job)
}

func fileInput(path string) input { return input{job: worker.Job{Name: path, Path: path}} }

func failedInput(name string, err error) input {
	if pathError := (*fs.PathError)(nil); errors.As(err, &pathError) {
		err = pathError.Err
	}
	return input{job: worker.Job{Name: name}, err: err}
}

var errNoMatch = errors.New("no file matches this pattern")

// singleInput is the one file that an argument stands for.
func singleInput(arg string) input {
	switch paths := pathsOf(arg); len(paths) {
	case 0:
		return failedInput(arg, errNoMatch)
	case 1:
		return pathInput(paths[0])
	default:
		return failedInput(arg, fmt.Errorf("this pattern matches %d files, such as %s and %s; name one", len(paths), paths[0], paths[1]))
	}
}

// pathInput is the file at a path; "-" is standard input.
func pathInput(arg string) input {
	if arg == "-" {
		return streamInput(arg, os.Stdin)
	}
	// A pipe, such as the shell's <(...), is open in this process only.
	if info, err := os.Stat(arg); err == nil && info.Mode()&fs.ModeNamedPipe != 0 {
		pipe, err := os.Open(arg)
		if err != nil {
			return failedInput(arg, err)
		}
		defer func() { _ = pipe.Close() }()
		return streamInput(arg, pipe)
	}
	return fileInput(arg)
}

func streamInput(name string, stream io.Reader) input {
	// One byte over the limit is enough for the reader to refuse it.
	data, err := io.ReadAll(io.LimitReader(stream, extract.MaxFileBytes+1))
	if err != nil {
		return failedInput(name, err)
	}
	return input{job: worker.Job{Name: name, Data: data}}
}

// expandInputs turns files, folders and wildcards into inputs, in the order given.
func expandInputs(args []string) []input {
	var inputs []input
	for _, arg := range args {
		paths := pathsOf(arg)
		if len(paths) == 0 {
			inputs = append(inputs, failedInput(arg, errNoMatch))
		}
		for _, path := range paths {
			if path != "-" && isFolder(path) {
				inputs = append(inputs, folderInputs(path)...)
			} else {
				inputs = append(inputs, pathInput(path))
			}
		}
	}
	return inputs
}
