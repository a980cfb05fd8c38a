package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"

	"rfaudit/audit"
	"rfaudit/audit/diff"
	"rfaudit/audit/render"
	"rfaudit/audit/render/term"
	"rfaudit/corpus/worker"
	"rfaudit/extract"
)

// site answers the page and the API. It remembers nothing: the page holds the files and their reports.
type site struct {
	pool   *worker.Pool
	read   extract.Options
	limits uploadLimits
	// uploads bounds how many requests have their files in memory at a time.
	uploads chan struct{}
}

func newSite(pool *worker.Pool, read extract.Options) *site {
	return &site{pool: pool, read: read, limits: usualUploadLimits, uploads: make(chan struct{}, 4)}
}

func (s *site) routes() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", func(w http.ResponseWriter, r *http.Request) { sendAsset(w, r, "index.html") })
	mux.HandleFunc("GET /assets/{name}", func(w http.ResponseWriter, r *http.Request) { sendAsset(w, r, r.PathValue("name")) })
	mux.HandleFunc("GET /assets/report.css", sendReportStyle)
	mux.Handle("POST /api/check", s.takingUpload(s.check))
	// What is under /page serves the page alone, and may change with it.
	mux.Handle("POST /page/render", s.takingUpload(s.render))
	mux.Handle("POST /page/diff", s.takingUpload(s.compare))
	mux.HandleFunc("GET /page/calc", calculate)
	return mux
}

// requestError is a fault of the request, with the HTTP status that says so.
type requestError struct {
	status int
	error
}

func requestErrorf(status int, format string, args ...any) error {
	return requestError{status, fmt.Errorf(format, args...)}
}

func refuse(w http.ResponseWriter, err error) {
	refusal := requestError{status: http.StatusInternalServerError}
	errors.As(err, &refusal)
	w.Header().Set("Content-Type", contentTypes["json"]+"; charset=utf-8")
	w.WriteHeader(refusal.status)
	_ = printJSON(w, map[string]string{"error": err.Error()})
}

// uploadHandler answers an upload in the format that it asked for.
type uploadHandler func(ctx context.Context, w io.Writer, format string, form upload) error

func (s *site) takingUpload(handle uploadHandler) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		select {
		case s.uploads <- struct{}{}:
			defer func() { <-s.uploads }()
		case <-r.Context().Done():
			return
		}
		form, err := readUpload(w, r, s.limits)
		if err != nil {
			refuse(w, err)
			return
		}
		format := cmp.Or(form.values.Get("format"), "json")
		var answer bytes.Buffer
		if err := handle(r.Context(), &answer, format, form); err != nil {
			refuse(w, err)
			return
		}
		if format == "html" {
			// A report has a policy of its own, which allows its inline stylesheet.
			w.Header().Del("Content-Security-Policy")
		}
		send(w, format, answer.Bytes())
	}
}

func (s *site) check(ctx context.Context, w io.Writer, format string, form upload) error {
	inputs, err := form.inputs("file", s.read)
	if err != nil {
		return err
	}
	return s.writeReports(ctx, w, format, auditInputs(ctx, s.pool, inputs), inputs)
}

// render puts reports that the page already has in another format, so that a scan is not read a second time.
// Each comes with its file, which is empty where no picture is wanted.
func (s *site) render(ctx context.Context, w io.Writer, format string, form upload) error {
	inputs, err := form.inputs("file", s.read)
	if err != nil {
		return err
	}
	var reports []audit.Report
	if err := json.Unmarshal([]byte(form.values.Get("reports")), &reports); err != nil || len(reports) != len(inputs) {
		return requestErrorf(http.StatusBadRequest, "the upload needs one report for each file")
	}
	return s.writeReports(ctx, w, format, reports, inputs)
}

func (s *site) writeReports(ctx context.Context, w io.Writer, format string, reports []audit.Report, inputs []input) error {
	switch format {
	case "json", "csv", "letter":
		return writeReports(w, format, reports, term.Style{})
	case "html":
		return writeHTMLReports(ctx, w, s.pool, reports, inputs)
	default:
		return requestErrorf(http.StatusBadRequest, "the format %q is not json, html, csv or letter", format)
	}
}

func (s *site) compare(ctx context.Context, w io.Writer, format string, form upload) error {
	inputs, err := form.inputs("file", s.read)
	if err != nil {
		return err
	}
	if knownFormat := format == "html" || format == "json"; len(inputs) != 2 || !knownFormat {
		return requestErrorf(http.StatusBadRequest, "a comparison takes two files, the old and the new, and is in html or json")
	}
	var revisions [2]diff.Revision
	for i, in := range inputs {
		revisions[i] = readRevision(ctx, s.pool, in)
		if report := revisions[i].Report; report.Verdict == audit.Unreadable {
			return requestErrorf(http.StatusUnprocessableEntity, "%s: %s", report.File, report.Error)
		}
	}
	result := diff.Compare(revisions[0], revisions[1])
	if format == "json" {
		return printJSON(w, result)
	}
	return render.DiffHTML(w, result, inputs[0].drawer(ctx, s.pool), inputs[1].drawer(ctx, s.pool), programVersion())
}
