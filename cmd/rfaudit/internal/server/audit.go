package server

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"image/png"
	"io"
	"net/http"
	"strconv"
	"strings"

	"rfaudit/audit"
	"rfaudit/audit/render"
	"rfaudit/cmd/rfaudit/internal/corrections"
	"rfaudit/cmd/rfaudit/internal/server/view"
	"rfaudit/corpus/worker"
	"rfaudit/extract/filing"
)

// pageFile is a held file as the page has it now.
type pageFile struct {
	Token    string          `json:"token"`
	Name     string          `json:"name"`
	Password string          `json:"password"`
	Set      corrections.Set `json:"set"`
	// Trouble stands in for the token of a file that the page could not open, and says why.
	Trouble string `json:"trouble"`
}

// openFile is a pageFile, read and audited.
type openFile struct {
	render.Audited
	held *heldFile
	job  worker.Job
	// read is the filing before any correction.
	read *filing.Filing
}

// jobOf says how a file is to be read.
func (s *site) jobOf(file pageFile) (*heldFile, worker.Job, error) {
	held, err := s.shelf.get(file.Token)
	if err != nil {
		return nil, worker.Job{}, err
	}
	job := worker.Job{Name: file.Name, Data: held.data, Read: s.Read}
	job.Read.Password = cmp.Or(file.Password, s.Read.Password)
	if job.Read, err = file.Set.Reading(job.Read); err != nil {
		return nil, job, requestError{http.StatusBadRequest, err}
	}
	return held, job, nil
}

func (s *site) open(ctx context.Context, file pageFile) (open openFile, err error) {
	if file.Trouble != "" {
		open.Report = audit.UnreadableReport(file.Name, errors.New(file.Trouble))
		return open, nil
	}
	if open.held, open.job, err = s.jobOf(file); err != nil {
		return open, err
	}
	read, failure := open.held.read(ctx, s.Pool, open.job.Read)
	open.read = read
	open.Audited, err = s.audited(ctx, open.job, read, failure, &file.Set)
	return open, err
}

type auditRequest struct {
	File pageFile `json:"file"`
	// Shown asks for more than the report: for all that the page shows of the file that is open.
	Shown bool `json:"shown"`
}

type auditAnswer struct {
	Report    audit.Report    `json:"report"`
	Decisions audit.Decisions `json:"decisions"`
	HTML      string          `json:"html,omitempty"`
	// Letter is the letter without the reviewer's edits.
	Letter  corrections.Letter `json:"letter"`
	Exhibit *view.Exhibit      `json:"exhibit,omitempty"`
}

func (s *site) audit(w http.ResponseWriter, r *http.Request, request auditRequest) error {
	request.File.Set.Letter = nil
	open, err := s.open(r.Context(), request.File)
	if err != nil {
		return err
	}
	answer := auditAnswer{Report: open.Report, Decisions: open.Decisions}
	answer.Report.Error = render.WithoutFlags(answer.Report.Error)
	if !request.Shown {
		return sendJSON(w, answer)
	}
	// The exhibit stands beside the report, which so needs no pictures of it.
	open.Draw = nil
	var page, letter strings.Builder
	batch := render.Batch{open.Audited}
	if err := cmp.Or(batch.HTML(&page, s.Version), batch.Letter(&letter)); err != nil {
		return err
	}
	answer.HTML, answer.Letter = page.String(), corrections.Letter{Text: letter.String(), Basis: corrections.BasisOf(open.Requests())}
	if open.Filing != nil {
		outline, err := open.held.outlined(r.Context(), s.Pool)
		if err != nil {
			return err
		}
		answer.Exhibit = view.Of(outline, open.read, open.Filing, open.Report)
	}
	return sendJSON(w, answer)
}

func (s *site) picture(w http.ResponseWriter, r *http.Request) error {
	held, err := s.shelf.get(r.PathValue("token"))
	if err != nil {
		return err
	}
	page, _ := strconv.Atoi(r.PathValue("page"))
	dpi, _ := strconv.ParseFloat(r.URL.Query().Get("dpi"), 64)
	const mostDPI = 300
	picture, err := s.Pool.PagePicture(r.Context(), held.job(), page, min(dpi, mostDPI))
	if err != nil {
		return requestError{http.StatusUnprocessableEntity, err}
	}
	var encoded bytes.Buffer
	if err := (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&encoded, picture); err != nil {
		return err
	}
	send(w, "png", encoded.Bytes())
	return nil
}

type downloadRequest struct {
	Format string     `json:"format"`
	Files  []pageFile `json:"files"`
}

func (s *site) download(w http.ResponseWriter, r *http.Request, request downloadRequest) error {
	var batch render.Batch
	var first worker.Job
	for i, file := range request.Files {
		open, err := s.open(r.Context(), file)
		if err != nil {
			return err
		}
		if batch = append(batch, open.Audited); i == 0 {
			first = open.job
		}
	}
	content, err := s.written(r.Context(), request.Format, batch, first)
	if err != nil {
		return err
	}
	if request.Format == "csv" {
		content = render.ForExcel(content)
	}
	sendDocument(w, request.Format, content)
	return nil
}

// loadCorrections gives the sets of a saved file for the documents with the hashes that the query names.
func loadCorrections(w http.ResponseWriter, r *http.Request) error {
	content, err := io.ReadAll(r.Body)
	if err != nil {
		return err
	}
	file, err := corrections.Parse(content)
	if err != nil {
		return requestError{http.StatusBadRequest, err}
	}
	sets, err := file.For(r.URL.Query()["sha256"]...)
	if err != nil {
		return requestError{http.StatusBadRequest, err}
	}
	return sendJSON(w, struct {
		Sets []*corrections.Set `json:"sets"`
		// Whole is about an application as a whole.
		Whole corrections.Set `json:"whole"`
	}{sets, file.Set})
}
