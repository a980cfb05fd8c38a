package worker

import (
	"context"

	"rfaudit/extract/application"
	"rfaudit/extract/filing"
)

// Facts is extract.ReadFacts in a worker.
func (p *Pool) Facts(ctx context.Context, job Job, kind application.Kind) (*application.Facts, *filing.Filing, error) {
	return p.workers.Facts(ctx, job.internal(), kind)
}

// FactsBeforeExit is to Facts what AuditBeforeExit is to Audit.
func (p *Pool) FactsBeforeExit(ctx context.Context, job Job, kind application.Kind) (*application.Facts, *filing.Filing, error) {
	return p.workers.FactsBeforeExit(ctx, job.internal(), kind)
}
