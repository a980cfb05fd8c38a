package process

import (
	"context"

	"rfaudit/audit"
	"rfaudit/extract"
	"rfaudit/extract/application"
	"rfaudit/extract/filing"
)

// Facts is extract.ReadFacts in this process, where work that passes a limit is abandoned rather than killed.
func (p *Pool) Facts(ctx context.Context, job Job, kind application.Kind) (*application.Facts, *filing.Filing, error) {
	type result struct {
		facts  *application.Facts
		filing *filing.Filing
	}
	read := make(chan result, 1)
	_, err := p.guarded(ctx, func(ctx context.Context) (_ audit.Report, err error) {
		data := job.Data
		if job.Path != "" {
			if data, err = extract.Load(job.Path); err != nil {
				return audit.Report{}, err
			}
		}
		var r result
		r.facts, r.filing, err = extract.ReadFacts(ctx, data, kind, job.Read)
		read <- r
		return audit.Report{}, err
	})
	if err != nil {
		return nil, nil, err
	}
	r := <-read
	return r.facts, r.filing, nil
}
