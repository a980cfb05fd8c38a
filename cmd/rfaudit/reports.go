package main

import (
	"context"
	"image"
	"io"
	"runtime"
	"sync"

	"rfaudit/audit"
	"rfaudit/audit/render"
	"rfaudit/audit/render/term"
	"rfaudit/corpus/worker"
)

// auditInputs works on all cores, and keeps the order of the inputs.
func auditInputs(ctx context.Context, pool *worker.Pool, inputs []input) []audit.Report {
	reports := make([]audit.Report, len(inputs))
	next := make(chan int)
	var group sync.WaitGroup
	for range min(len(inputs), runtime.GOMAXPROCS(0)) {
		group.Go(func() {
			for i := range next {
				reports[i] = inputs[i].audit(ctx, pool)
			}
		})
	}
	for i := range inputs {
		next <- i
	}
	close(next)
	group.Wait()
	return reports
}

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

// writeHTMLReports pictures each report from the input that it is about.
func writeHTMLReports(ctx context.Context, w io.Writer, pool *worker.Pool, reports []audit.Report, inputs []input) error {
	exhibits := make([]render.Exhibit, len(reports))
	for i, report := range reports {
		exhibits[i] = render.Exhibit{Report: report, Draw: inputs[i].drawer(ctx, pool)}
	}
	return render.HTML(w, exhibits, programVersion())
}

// drawer draws the pages of an input in a worker, since a page can hang or exhaust whatever draws it.
func (in input) drawer(ctx context.Context, pool *worker.Pool) render.PageDrawer {
	return func(page int, dpi float64) (image.Image, error) { return pool.PagePicture(ctx, in.job, page, dpi) }
}
