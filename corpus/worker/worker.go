// Package worker reads files in child processes, so that one that makes a parser loop, overflow its stack
// or allocate without end costs that file and not the run. The children are copies of the running program:
// see Main.
package worker

import (
	"context"
	"image"
	"time"

	"rfaudit/audit"
	"rfaudit/corpus/internal/process"
	"rfaudit/extract"
	"rfaudit/extract/filing"
)

// Main must be called first in main, and in TestMain, of any program that uses a Pool.
// In a worker it serves the parent and exits; elsewhere it returns at once.
func Main() { process.Main() }

// Job is one file, and how to read and audit it.
type Job struct {
	// Name is what the report calls the file; when empty, Path.
	Name string
	// Path is where the worker finds the file. When it is empty, Data is the content.
	Path  string
	Data  []byte
	Read  extract.Options
	Audit audit.Options
}

func (j Job) internal() process.Job {
	return process.Job{Name: j.Name, Path: j.Path, Data: j.Data, Read: j.Read, Audit: j.Audit}
}

// Pool is a set of long-lived workers, each started when first needed. It is safe for concurrent use.
type Pool struct{ workers *process.Pool }

// NewPool makes a pool that works on up to n files at a time, or one per core when n is 0.
// Each gets timeout, counted from when a worker takes it; 0 is no limit.
func NewPool(n int, timeout time.Duration) *Pool { return &Pool{process.NewPool(n, timeout)} }

// Close ends the workers, busy ones too, and waits for them.
func (p *Pool) Close() { p.workers.Close() }

// Audit reads and audits a file. Whatever goes wrong gives an unreadable report that names the cause.
func (p *Pool) Audit(ctx context.Context, job Job) audit.Report {
	return p.workers.Audit(ctx, job.internal())
}

// AuditBeforeExit is Audit for the only file of a program that is about to exit. It may save the start of a worker
// by reading in this process, where work that passes a limit is abandoned rather than killed.
func (p *Pool) AuditBeforeExit(ctx context.Context, job Job) audit.Report {
	last := job.internal()
	last.Last = true
	return p.workers.Audit(ctx, last)
}

// Filing is extract.Read in a worker.
func (p *Pool) Filing(ctx context.Context, job Job) (*filing.Filing, error) {
	return p.workers.Filing(ctx, job.internal())
}

// Text is extract.Text in a worker.
func (p *Pool) Text(ctx context.Context, job Job) (string, error) {
	return p.workers.Text(ctx, job.internal())
}

// PagePicture is extract.PagePicture in a worker.
func (p *Pool) PagePicture(ctx context.Context, job Job, page int, dpi float64) (image.Image, error) {
	return p.workers.PagePicture(ctx, job.internal(), page, dpi)
}
