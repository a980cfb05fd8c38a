package worker

import (
	"context"

	"rfaudit/extract/filing"
)

// FilingBeforeExit is to Filing what AuditBeforeExit is to Audit.
func (p *Pool) FilingBeforeExit(ctx context.Context, job Job) (*filing.Filing, error) {
	return p.workers.FilingBeforeExit(ctx, job.internal())
}
