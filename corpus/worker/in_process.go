package worker

import (
	"context"

	"rfaudit/extract"
	"rfaudit/extract/filing"
)

// FilingBeforeExit is to Filing what AuditBeforeExit is to Audit.
func (p *Pool) FilingBeforeExit(ctx context.Context, job Job) (*filing.Filing, error) {
	return p.workers.FilingBeforeExit(ctx, job.internal())
}

// Outline is extract.ReadOutline. Work that passes a limit is abandoned rather than killed,
// so it is for a file that Filing or Audit has read.
func (p *Pool) Outline(ctx context.Context, job Job) (*extract.Outline, error) {
	return p.workers.Outline(ctx, job.internal())
}

// Annotate is extract.Annotate, on the same terms as Outline.
func (p *Pool) Annotate(ctx context.Context, job Job, comments []filing.Comment) ([]byte, error) {
	return p.workers.Annotate(ctx, job.internal(), comments)
}
