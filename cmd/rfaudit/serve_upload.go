package main

import (
	"bytes"
	"errors"
	"io"
	"net/http"
	"net/url"
	"time"

	"rfaudit/corpus/worker"
	"rfaudit/extract"
)

// uploadLimits are in bytes.
type uploadLimits struct{ file, request int64 }

// A request has room for two revisions of the largest size.
var usualUploadLimits = uploadLimits{file: extract.MaxFileBytes, request: 2*extract.MaxFileBytes + 1<<20}

const (
	mostUploadFields = 10_000
	longestUpload    = 10 * time.Minute
)

// upload is a multipart form, held in memory only: the standard library would spill large files to disk.
type upload struct {
	files  map[string][]worker.Job
	values url.Values
}

func readUpload(w http.ResponseWriter, r *http.Request, limits uploadLimits) (upload, error) {
	form := upload{files: map[string][]worker.Job{}, values: r.URL.Query()}
	tooLarge := requestErrorf(http.StatusRequestEntityTooLarge,
		"the upload is over the limit of %d MB for a file and %d MB in all", limits.file>>20, limits.request>>20)
	if r.ContentLength > limits.request {
		return form, tooLarge
	}
	_ = http.NewResponseController(w).SetReadDeadline(time.Now().Add(longestUpload))
	r.Body = http.MaxBytesReader(w, r.Body, limits.request)
	parts, err := r.MultipartReader()
	if err != nil {
		return form, requestErrorf(http.StatusBadRequest, "send the files as multipart/form-data")
	}
	// One buffer of the announced size holds every part, where growing one for each would double the memory.
	received := bytes.NewBuffer(make([]byte, 0, max(r.ContentLength, 0)+bytes.MinRead))
	for range mostUploadFields + 1 {
		start := received.Len()
		part, err := parts.NextPart()
		if err == nil {
			_, err = received.ReadFrom(io.LimitReader(part, limits.file+1))
		}
		content := received.Bytes()[start:]
		switch {
		// An end of file that is wrapped in another error is that of an upload which broke off.
		case err == io.EOF:
			return form, nil
		case errors.As(err, new(*http.MaxBytesError)):
			return form, tooLarge
		case err != nil:
			return form, requestErrorf(http.StatusBadRequest, "the upload is broken: %v", err)
		case int64(len(content)) > limits.file:
			return form, requestErrorf(http.StatusRequestEntityTooLarge, "%s is over the limit of %d MB", part.FileName(), limits.file>>20)
		case part.FileName() == "":
			form.values.Add(part.FormName(), string(content))
		default:
			form.files[part.FormName()] = append(form.files[part.FormName()], worker.Job{Name: part.FileName(), Data: content})
		}
	}
	return form, requestErrorf(http.StatusRequestEntityTooLarge, "the upload has more than %d parts", mostUploadFields)
}

// inputs gives the files of a field, to be read as the form says and otherwise as the command line did.
// The form has one password for all files, or one for each.
func (u upload) inputs(field string, options extract.Options) ([]input, error) {
	if len(u.files[field]) == 0 {
		return nil, requestErrorf(http.StatusBadRequest, "the upload has no file in a field named %q", field)
	}
	for _, assumption := range u.values["assume"] {
		if err := (*assumeFlag)(&options.Assume).Set(assumption); err != nil {
			return nil, requestError{http.StatusBadRequest, err}
		}
	}
	passwords := u.values["password"]
	inputs := make([]input, len(u.files[field]))
	for i, job := range u.files[field] {
		job.Read = options
		if last := len(passwords) - 1; last >= 0 && passwords[min(i, last)] != "" {
			job.Read.Password = passwords[min(i, last)]
		}
		inputs[i].job = job
	}
	return inputs, nil
}
