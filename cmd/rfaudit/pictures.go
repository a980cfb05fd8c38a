package main

import (
	"context"
	"image"

	"rfaudit/audit"
	"rfaudit/audit/render"
	"rfaudit/corpus/worker"
)

// drawer draws the pages of an input in a worker, since a page can hang or exhaust whatever draws it.
func (in input) drawer(ctx context.Context, pool *worker.Pool) render.PageDrawer {
	return func(page int, dpi float64) (image.Image, error) { return pool.PagePicture(ctx, in.job, page, dpi) }
}

// exhibits pairs each report with the input that it is about.
func exhibits(ctx context.Context, pool *worker.Pool, reports []audit.Report, inputs []input) []render.Exhibit {
	paired := make([]render.Exhibit, len(reports))
	for i, report := range reports {
		paired[i] = render.Exhibit{Report: report, Draw: inputs[i].drawer(ctx, pool)}
	}
	return paired
}
