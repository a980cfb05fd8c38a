package process

import (
	"context"

	"rfaudit/audit"
	"rfaudit/extract"
	"rfaudit/extract/filing"
)

// FilingBeforeExit is Filing for a program's last file, which it reads as auditLast does.
func (p *Pool) FilingBeforeExit(ctx context.Context, job Job) (*filing.Filing, error) {
	tuneCollector()
	data, err := job.content()
	if err != nil {
		return nil, err
	}
	if !allocatesGradually(data) {
		return p.Filing(ctx, job)
	}
	return here(ctx, p, func(ctx context.Context) (*filing.Filing, error) { return extract.Read(ctx, data, job.Read) })
}

// Outline is extract.ReadOutline, for a file that a worker has read within its limits.
func (p *Pool) Outline(ctx context.Context, job Job) (*extract.Outline, error) {
	data, err := job.content()
	if err != nil {
		return nil, err
	}
	return here(ctx, p, func(ctx context.Context) (*extract.Outline, error) { return extract.ReadOutline(ctx, data, job.Read) })
}

// Annotate is extract.Annotate, for a file that a worker has read within its limits.
func (p *Pool) Annotate(ctx context.Context, job Job, comments []filing.Comment) ([]byte, error) {
	data, err := job.content()
	if err != nil {
		return nil, err
	}
	return here(ctx, p, func(ctx context.Context) ([]byte, error) { return extract.Annotate(ctx, data, comments, job.Read) })
}

func (j Job) content() ([]byte, error) {
	if j.Path == "" {
		return j.Data, nil
	}
	return extract.Load(j.Path)
}

// here does work in this process, in the place and under the limits of a worker.
func here[T any](ctx context.Context, p *Pool, work func(context.Context) (T, error)) (result T, err error) {
	select {
	case p.slots <- struct{}{}:
		defer func() { <-p.slots }()
	case <-ctx.Done():
		return result, context.Cause(ctx)
	case <-p.closed.Done():
		return result, errClosed
	}
	done := make(chan T, 1)
	_, err = p.guarded(ctx, func(ctx context.Context) (audit.Report, error) {
		result, err := work(ctx)
		done <- result
		return audit.Report{}, err
	})
	if err != nil {
		return result, err
	}
	return <-done, nil
}
