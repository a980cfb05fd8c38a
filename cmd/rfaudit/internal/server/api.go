package server

import (
	"bytes"
	"context"
	"encoding/json"
	"image"
	"net/http"
	"runtime"

	"golang.org/x/sync/errgroup"

	"rfaudit/audit"
	"rfaudit/audit/render"
	"rfaudit/cmd/rfaudit/internal/corrections"
	"rfaudit/corpus/worker"
	"rfaudit/extract/filing"
)

// check answers as "rfaudit check" does, and keeps nothing.
func (s *site) check(w http.ResponseWriter, r *http.Request) error {
	form, jobs, err := s.receive(r)
	if err != nil {
		return err
	}
	sets, err := form.sets(jobs)
	if err != nil {
		return requestError{http.StatusBadRequest, err}
	}
	batch := make(render.Batch, len(jobs))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, job := range jobs {
		group.Go(func() (err error) {
			if job.Read, err = sets[i].Reading(job.Read); err != nil {
				return requestError{http.StatusBadRequest, err}
			}
			read, failure := s.Pool.Filing(r.Context(), job)
			batch[i], err = s.audited(r.Context(), job, read, failure, sets[i])
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return s.answer(w, r, form.format(), batch, jobs[0])
}

// render puts reports that were made earlier in another format. Each comes with its file, for the pictures.
func (s *site) render(w http.ResponseWriter, r *http.Request) error {
	form, jobs, err := s.receive(r)
	if err != nil {
		return err
	}
	var reports []audit.Report
	if err := json.Unmarshal([]byte(form.values.Get("reports")), &reports); err != nil || len(reports) != len(jobs) {
		return requestErrorf(http.StatusBadRequest, "the upload needs one report for each file")
	}
	batch := make(render.Batch, len(jobs))
	for i, job := range jobs {
		batch[i] = render.Audited{Report: reports[i], Draw: s.drawer(r.Context(), job)}
	}
	return s.answer(w, r, form.format(), batch, jobs[0])
}

func (s *site) answer(w http.ResponseWriter, r *http.Request, format string, batch render.Batch, first worker.Job) error {
	content, err := s.written(r.Context(), format, batch, first)
	if err == nil {
		sendDocument(w, format, content)
	}
	return err
}

func (s *site) drawer(ctx context.Context, job worker.Job) render.PageDrawer {
	return func(page int, dpi float64) (image.Image, error) { return s.Pool.PagePicture(ctx, job, page, dpi) }
}

// sets gives each file its corrections, which a form may have as a file or as a value.
func (u upload) sets(jobs []worker.Job) ([]*corrections.Set, error) {
	content := []byte(u.values.Get("corrections"))
	if files := u.files["corrections"]; len(files) > 0 {
		content = files[0].Data
	} else if len(content) == 0 {
		return make([]*corrections.Set, len(jobs)), nil
	}
	file, err := corrections.Parse(content)
	if err != nil {
		return nil, err
	}
	hashes := make([]string, len(jobs))
	for i, job := range jobs {
		hashes[i] = corrections.Hash(job.Data)
	}
	return file.For(hashes...)
}

// audited audits what was read, or reports the failure to read it.
func (s *site) audited(ctx context.Context, job worker.Job, read *filing.Filing, failure error, set *corrections.Set) (render.Audited, error) {
	if failure != nil {
		return render.Audited{Report: audit.UnreadableReport(job.Name, failure)}, ctx.Err()
	}
	result, err := set.Audit(job.Name, read, audit.Options{})
	if err != nil {
		return render.Audited{}, requestError{http.StatusBadRequest, err}
	}
	return render.Audited{Report: result.Report, Decisions: result.Decisions, Filing: result.Filing, Draw: s.drawer(ctx, job)}, nil
}

// written puts reports in a format. A marked PDF is a copy of the first file.
func (s *site) written(ctx context.Context, format string, batch render.Batch, first worker.Job) (_ []byte, err error) {
	var out bytes.Buffer
	switch format {
	case "json":
		err = batch.JSON(&out)
	case "csv":
		err = batch.CSV(&out)
	case "letter":
		err = batch.Letter(&out)
	case "html":
		err = batch.HTML(&out, s.Version)
	case "pdf":
		return s.marked(ctx, batch, first)
	default:
		err = requestErrorf(http.StatusBadRequest, "the format %q is not json, html, csv, letter or pdf", format)
	}
	return out.Bytes(), err
}

func (s *site) marked(ctx context.Context, batch render.Batch, job worker.Job) ([]byte, error) {
	if len(batch) != 1 {
		return nil, requestErrorf(http.StatusBadRequest, "a marked PDF is a copy of one file")
	}
	if report := batch[0].Report; report.Verdict == audit.Unreadable {
		return nil, requestErrorf(http.StatusUnprocessableEntity, "%s: %s", report.File, render.WithoutFlags(report.Error))
	}
	marked, err := s.Pool.Annotate(ctx, job, batch[0].Comments())
	if err != nil {
		return nil, requestErrorf(http.StatusUnprocessableEntity, "%s: %w", job.Name, err)
	}
	return marked, nil
}
