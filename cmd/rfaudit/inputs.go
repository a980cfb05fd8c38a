package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"rfaudit/audit"
	"rfaudit/audit/render/term"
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

// singleInput is the file that an argument names; "-" is standard input.
func singleInput(arg string) input {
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
		paths := []string{arg}
		if _, err := os.Lstat(arg); err != nil && strings.ContainsAny(arg, "*?") {
			if paths = matchWildcards(arg); len(paths) == 0 {
				inputs = append(inputs, failedInput(arg, errors.New("no file matches this pattern")))
			}
		}
		for _, path := range paths {
			if info, err := os.Stat(path); path != "-" && err == nil && info.IsDir() {
				inputs = append(inputs, folderInputs(path)...)
			} else {
				inputs = append(inputs, singleInput(path))
			}
		}
	}
	return inputs
}

// matchWildcards does for * and ? what the shells of Windows leave to the program. As there, brackets are
// ordinary characters, and the case of the file's name does not matter.
func matchWildcards(pattern string) []string {
	literalBrackets := strings.NewReplacer("[", "[[]")
	folder, name := filepath.Split(pattern)
	candidates, _ := filepath.Glob(literalBrackets.Replace(folder) + "*")
	return slices.DeleteFunc(candidates, func(path string) bool {
		base := filepath.Base(path)
		matches, _ := filepath.Match(strings.ToLower(literalBrackets.Replace(name)), strings.ToLower(base))
		return !matches || isHidden(base)
	})
}

// isHidden also covers the lock files that Word and Excel keep beside an open document.
func isHidden(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$")
}

// isDocument picks the files of a folder. Formats that cannot be read are among them, so that the user is told.
func isDocument(name string) bool {
	switch strings.ToLower(filepath.Ext(name)) {
	case "", ".pdf", ".txt", ".text", ".md", ".markdown", ".csv", ".tsv", ".htm", ".html", ".docx", ".docm", ".xlsx", ".xlsm",
		".png", ".jpg", ".jpeg", ".tif", ".tiff", ".doc", ".xls", ".rtf", ".odt", ".ods":
		return true
	}
	return false
}

func folderInputs(folder string) []input {
	var inputs []input
	var passedOver []string
	// With a separator at its end, the folder may itself be a link.
	root := strings.TrimSuffix(folder, string(filepath.Separator)) + string(filepath.Separator)
	_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			inputs = append(inputs, failedInput(path, err))
		case path != root && isHidden(entry.Name()) && entry.IsDir():
			return filepath.SkipDir
		case entry.IsDir() || isHidden(entry.Name()):
		case isDocument(entry.Name()) && !isSpecial(path):
			found := fileInput(path)
			found.inFolder = true
			inputs = append(inputs, found)
		default:
			passedOver = append(passedOver, path)
		}
		return nil
	})
	if len(passedOver) > 0 {
		remark(fmt.Sprintf("passed over %s in %s, such as %s; name a file to have it read whatever its extension",
			term.Count(len(passedOver), "other file"), folder, passedOver[0]))
	}
	if len(inputs) == 0 {
		return []input{failedInput(folder, errors.New("the folder holds no documents"))}
	}
	return inputs
}

// isSpecial is true of a link to a folder, which may be a loop, and of a pipe or device, which may never end.
func isSpecial(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular()
}
