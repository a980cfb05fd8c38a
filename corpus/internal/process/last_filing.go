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
	data := job.Data
	if job.Path != "" {
		var err error
		if data, err = extract.Load(job.Path); err != nil {
			return nil, err
		}
	}
	if !allocatesGradually(data) {
		return p.Filing(ctx, job)
	}
	read := make(chan *filing.Filing, 1)
	_, err := p.guarded(ctx, func(ctx context.Context) (audit.Report, error) {
		f, err := extract.Read(ctx, data, job.Read)
		read <- f
		return audit.Report{}, err
	})
	if err != nil {
		return nil, err
	}
	return <-read, nil
}
