package main

import (
	"context"
	"image"
	"io"

	"rfaudit/audit"
	"rfaudit/audit/render"
	"rfaudit/audit/render/term"
	"rfaudit/corpus/worker"
)

// writeReports writes in any format but html, which needs the files too.
func writeReports(w io.Writer, format string, reports []audit.Report, style term.Style) error {
	switch format {
	case "json":
		return render.JSON(w, reports)
	case "csv":
		return render.CSV(w, reports)
	case "letter":
		return render.Letter(w, reports)
	default:
		return render.Text(w, reports, style)
	}
}

// drawer draws the pages of an input in a worker, since a page can hang or exhaust whatever draws it.
func (in input) drawer(ctx context.Context, pool *worker.Pool) render.PageDrawer {
	return func(page int, dpi float64) (image.Image, error) { return pool.PagePicture(ctx, in.job, page, dpi) }
}
