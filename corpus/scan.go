// Package corpus audits archives of filings into a SQLite database, and answers questions about them.
// A program that scans must call worker.Main first.
package corpus

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"rfaudit/corpus/internal/process"
	"rfaudit/corpus/internal/store"
	"rfaudit/corpus/internal/walk"
	"rfaudit/extract"
)

// ScanOptions adjust a scan. The zero value works.
type ScanOptions struct {
	// Jobs is how many files are audited at a time, each on one core; 0 is one per core.
	Jobs int
	// Timeout is the most time that one file may take; 0 is no limit.
	Timeout time.Duration
	Read    extract.Options
	// Release is recorded with each report.
	Release string
	// Progress is called a few times a second, and PassOver for each thing that cannot be walked. They never overlap.
	Progress func(Progress)
	PassOver func(path string, cause error)
}

// commitInterval bounds the work that is lost when a scan is killed.
const commitInterval = 250 * time.Millisecond

// scan is one run of Scan.
type scan struct {
	options ScanOptions
	roots   []string
	writer  *store.Writer
	rules   store.Rules
	pool    *process.Pool
	// ownFolder and ownName tell the database, and the files beside it, from filings.
	ownFolder fs.FileInfo
	ownName   string

	// large is held while a large member of a zip file is in memory.
	large sync.Mutex

	mutex    sync.Mutex
	progress Progress
	// auditing has, for each content that is being audited, a channel that closes when its report is stored.
	auditing map[string]chan struct{}
}

// Scan audits the files, folders and zip files at paths into a database, which it creates if need be.
// It audits only what the database lacks. However it ends, the database is whole and the next Scan goes on from there.
func Scan(ctx context.Context, database string, paths []string, options ScanOptions) (Progress, error) {
	roots, err := rootsOf(paths)
	if err != nil {
		return Progress{}, err
	}
	writer, err := store.OpenWriter(database)
	if err != nil {
		return Progress{}, fmt.Errorf("%s: %w", database, err)
	}
	if options.Jobs <= 0 {
		options.Jobs = runtime.GOMAXPROCS(0)
	}
	s := &scan{
		options: options, roots: roots, writer: writer, pool: process.NewPool(options.Jobs, options.Timeout),
		ownName: filepath.Base(writer.Path()), auditing: map[string]chan struct{}{},
	}
	s.ownFolder, _ = os.Stat(filepath.Dir(writer.Path()))
	if s.rules, err = rulesOf(writer, options); err == nil {
		err = s.run(ctx)
	}
	s.pool.Close()
	if closeErr := writer.Close(); closeErr != nil {
		err = fmt.Errorf("%s: %w\nWhat was saved before is whole. If the disk is full, make room; then scan again to go on", database, closeErr)
	}
	return s.progress, err
}

// rootsOf makes paths absolute, and drops those that lie inside another.
func rootsOf(paths []string) ([]string, error) {
	var all, roots []string
	for _, path := range paths {
		if _, err := os.Stat(path); err != nil {
			return nil, fmt.Errorf("cannot scan %s: %w", path, errors.Unwrap(err))
		}
		absolute, err := filepath.Abs(path)
		if err != nil {
			return nil, err
		}
		// On Windows this restores the case of the letters, so that one folder is not listed under two spellings.
		if spelt, err := filepath.EvalSymlinks(absolute); err == nil && strings.EqualFold(spelt, absolute) {
			absolute = spelt
		}
		all = append(all, absolute)
	}
	slices.SortFunc(all, func(a, b string) int { return strings.Compare(walk.Inside(a), walk.Inside(b)) })
	for _, path := range all {
		if len(roots) == 0 || !strings.HasPrefix(walk.Inside(path), walk.Inside(roots[len(roots)-1])) {
			roots = append(roots, path)
		}
	}
	return roots, nil
}

func (s *scan) run(ctx context.Context) error {
	survey := s.writer.Survey(s.roots, s.rules)
	if err := s.writer.Commit(); err != nil {
		return err
	}
	walking, stop := context.WithCancelCause(ctx)
	var background sync.WaitGroup
	background.Go(func() { s.commitRegularly(walking, stop, &background) })
	s.walkAndAudit(walking, stop, survey)
	err := context.Cause(walking)
	stop(nil)
	background.Wait()
	if err != nil {
		return err
	}
	// The workers wind down while the database is finished.
	background.Go(s.pool.Close)
	defer background.Wait()
	if err := s.writer.Commit(); err != nil {
		return err
	}
	for _, root := range s.roots {
		s.progress.Removed += survey.Finish(root)
	}
	survey.End()
	return refresh(ctx, s.writer)
}

func (s *scan) walkAndAudit(ctx context.Context, stop context.CancelCauseFunc, survey *store.Survey) {
	files := make(chan walk.File, 2*largestBatch)
	var auditors sync.WaitGroup
	for range s.options.Jobs {
		auditors.Go(func() { s.takeAll(ctx, stop, files) })
	}
	walker := walk.Walker{
		Settled: func(file walk.File) bool {
			if s.isOwn(file) {
				return true
			}
			current := survey.Current(file)
			if current {
				s.tally(&s.progress.Unchanged)
			}
			return current
		},
		Visit: func(file walk.File) {
			survey.Keep(file)
			files <- file
		},
		PassOver: func(path string, cause error) {
			survey.PassOver(path, cause)
			s.mutex.Lock()
			defer s.mutex.Unlock()
			s.progress.PassedOver++
			if s.options.PassOver != nil {
				s.options.PassOver(path, cause)
			}
		},
	}
	for _, root := range s.roots {
		walker.Walk(ctx, root)
	}
	close(files)
	auditors.Wait()
}

// isOwn also keeps the scan from opening the database: closing it again would drop SQLite's locks.
func (s *scan) isOwn(file walk.File) bool {
	if file.OnDisk == "" || !store.IsPart(s.ownName, filepath.Base(file.OnDisk)) {
		return false
	}
	folder, err := os.Stat(filepath.Dir(file.OnDisk))
	return err == nil && os.SameFile(folder, s.ownFolder)
}

func (s *scan) commitRegularly(ctx context.Context, stop context.CancelCauseFunc, background *sync.WaitGroup) {
	ticker := time.NewTicker(commitInterval)
	defer ticker.Stop()
	counting := false
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		if err := s.writer.Commit(); err != nil {
			stop(err)
		}
		if s.options.Progress == nil {
			continue
		}
		s.mutex.Lock()
		// Counting is a second walk, which would double the cost of a scan that finds nothing to do.
		if !counting && s.progress.Audited+s.progress.Identical > 0 {
			counting = true
			background.Go(func() { s.count(ctx) })
		}
		if s.progress.Total > 0 {
			s.progress.Total = max(s.progress.Total, s.progress.Done())
		}
		s.options.Progress(s.progress)
		s.mutex.Unlock()
	}
}
