package server

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"mime/multipart"
	"net/http"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"rfaudit/audit"
	"rfaudit/audit/render"
	"rfaudit/audit/review"
	"rfaudit/cmd/rfaudit/internal/corrections"
	"rfaudit/corpus/worker"
	"rfaudit/extract/application"
	"rfaudit/extract/filing"
)

// unpack answers with the documents of a zip file as a form, so that the page can treat it as a folder.
// A member that cannot be had is a value, with the cause.
func (s *site) unpack(w http.ResponseWriter, r *http.Request) error {
	_, jobs, err := s.receive(r)
	if err != nil {
		return err
	}
	// A small zip file can hold much, so one is unpacked at a time.
	release, err := s.gate.await(r.Context(), s.gate.unpacking, 1)
	if err != nil {
		return err
	}
	defer release()
	const root = "upload.zip"
	jobs[0].Name = root
	members := worker.Gather(r.Context(), jobs[0], s.isWanted)
	if len(members) == 1 && members[0].Job.Name == root {
		return requestErrorf(http.StatusUnprocessableEntity, "this is no zip file, or it is damaged")
	}
	form := multipart.NewWriter(w)
	w.Header().Set("Content-Type", form.FormDataContentType())
	for _, member := range members {
		name := strings.TrimLeft(strings.TrimPrefix(filepath.ToSlash(member.Job.Name), root), "/!")
		if member.Err != nil {
			_ = form.WriteField(name, member.Err.Error())
		} else if part, err := form.CreateFormFile(name, "file"); err == nil {
			_, _ = part.Write(member.Job.Data)
		}
	}
	_ = form.Close()
	return nil
}

// pickDocuments says of each of a folder's names whether the file is worth reading.
func (s *site) pickDocuments(w http.ResponseWriter, _ *http.Request, names []string) error {
	picked := make([]bool, len(names))
	for i, name := range names {
		picked[i] = s.isWanted(name)
	}
	return sendJSON(w, picked)
}

func (s *site) isWanted(name string) bool {
	hidden := func(part string) bool {
		return strings.HasPrefix(part, ".") || strings.HasPrefix(part, "~$") || part == "__MACOSX"
	}
	return !slices.ContainsFunc(strings.Split(filepath.ToSlash(name), "/"), hidden) && (s.IsDocument(name) || strings.EqualFold(path.Ext(name), ".zip"))
}

// readFacts is what a file gave as a document of an application, and how it was read.
type readFacts struct {
	readAs  string
	facts   *application.Facts
	filing  *filing.Filing
	failure error
}

func (f *heldFile) factsOf(ctx context.Context, pool *worker.Pool, job worker.Job, kind application.Kind) readFacts {
	options, _ := json.Marshal(job.Read)
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if key := string(options) + string(kind); f.facts.readAs != key {
		read := readFacts{readAs: key}
		if read.facts, read.filing, read.failure = pool.Facts(ctx, job, kind); ctx.Err() != nil {
			return read
		}
		f.facts = read
	}
	return f.facts
}

type reviewedMember struct {
	document review.Document
	exhibit  render.Audited
	draw     render.PageDrawer
}

func (s *site) reviewed(ctx context.Context, m pageFile) (result reviewedMember, err error) {
	if m.Trouble != "" {
		return reviewedMember{document: review.UnreadableDocument(m.Name, errors.New(m.Trouble))}, nil
	}
	kind := application.Kind(m.Set.Kind)
	if kind != "" && !slices.Contains(application.Kinds(), kind) {
		return result, requestErrorf(http.StatusBadRequest, "%q is no kind of document", kind)
	}
	held, job, err := s.jobOf(m)
	if err != nil {
		return result, err
	}
	read := held.factsOf(ctx, s.Pool, job, kind)
	if read.failure != nil {
		failure := errors.New(render.WithoutFlags(read.failure.Error()))
		return reviewedMember{document: review.UnreadableDocument(m.Name, failure)}, ctx.Err()
	}
	result.document, result.draw = review.NewDocument(m.Name, read.facts, nil, audit.Options{}), s.drawer(ctx, job)
	result.document.KindGiven = kind != ""
	if read.filing != nil {
		result.exhibit, err = s.audited(ctx, job, read.filing, nil, &m.Set)
		result.document = result.document.WithReport(result.exhibit.Filing, result.exhibit.Report)
	}
	return result, err
}

// readMember reads one document ahead of the review, so that the page can show progress.
func (s *site) readMember(w http.ResponseWriter, r *http.Request, m pageFile) error {
	result, err := s.reviewed(r.Context(), m)
	if err != nil {
		return err
	}
	return sendJSON(w, map[string]application.Kind{"kind": result.document.Kind})
}

type reviewRequest struct {
	Members []pageFile      `json:"members"`
	Set     corrections.Set `json:"set"`
	// Format is that of a download. Without one, the answer is what the page shows.
	Format string `json:"format"`
}

func (s *site) review(w http.ResponseWriter, r *http.Request, request reviewRequest) error {
	var documents []review.Document
	var result render.Application
	drawers := map[string]render.PageDrawer{}
	for _, m := range request.Members {
		one, err := s.reviewed(r.Context(), m)
		if err != nil {
			return err
		}
		documents, result.Exhibits, drawers[m.Name] = append(documents, one.document), append(result.Exhibits, one.exhibit), one.draw
	}
	result.Report = request.Set.Review(review.Application(documents, audit.Options{}))
	result.Draw = func(file string) render.PageDrawer { return drawers[file] }

	var out, letter bytes.Buffer
	err := result.Letter(&letter)
	switch request.Format {
	case "", "html":
		err = result.HTML(&out, s.Version)
	case "json":
		err = result.JSON(&out)
	case "csv":
		err = result.CSV(&out)
		out = *bytes.NewBuffer(render.ForExcel(out.Bytes()))
	case "letter":
		if out = letter; request.Set.Letter != nil {
			out = *bytes.NewBufferString(request.Set.Letter.Text)
		}
	default:
		err = requestErrorf(http.StatusBadRequest, "the format %q is not json, html, csv or letter", request.Format)
	}
	if err != nil {
		return err
	}
	if request.Format != "" {
		sendDocument(w, request.Format, out.Bytes())
		return nil
	}
	return sendJSON(w, struct {
		Review review.Report      `json:"review"`
		HTML   string             `json:"html"`
		Letter corrections.Letter `json:"letter"`
	}{result.Report, out.String(), corrections.Letter{Text: letter.String(), Basis: corrections.BasisOf([][]string{{letter.String()}})}})
}
