package server

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"net/http"
	"net/url"

	"rfaudit/cmd/rfaudit/internal/quantity"
	"rfaudit/corpus/worker"
	"rfaudit/extract"
)

const mostUploadFields = 10_000

// upload is a multipart form, held in memory only: the standard library would spill large files to disk.
type upload struct {
	files  map[string][]worker.Job
	values url.Values
}

// receive reads a form that must have files.
func (s *site) receive(r *http.Request) (upload, []worker.Job, error) {
	form, err := readUpload(r, s.gate.limits)
	if err != nil {
		return form, nil, err
	}
	jobs, err := form.jobs(s.Read)
	return form, jobs, err
}

func (u upload) format() string { return cmp.Or(u.values.Get("format"), "json") }

func readUpload(r *http.Request, limits limits) (upload, error) {
	form := upload{files: map[string][]worker.Job{}, values: r.URL.Query()}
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
			return form, limits.tooLarge()
		case errors.As(err, new(requestError)):
			return form, err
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

// jobs gives the files of the form, to be read as the form says and otherwise as the command line did.
// The form has one password for all files, or one for each.
func (u upload) jobs(options extract.Options) ([]worker.Job, error) {
	jobs := u.files["file"]
	if len(jobs) == 0 {
		return nil, requestErrorf(http.StatusBadRequest, `the upload has no file in a field named "file"`)
	}
	for _, assumption := range u.values["assume"] {
		if err := quantity.AssumeAll(&options.Assume, assumption); err != nil {
			return nil, requestError{http.StatusBadRequest, err}
		}
	}
	passwords := u.values["password"]
	for i := range jobs {
		jobs[i].Read = options
		if last := len(passwords) - 1; last >= 0 && passwords[min(i, last)] != "" {
			jobs[i].Read.Password = passwords[min(i, last)]
		}
	}
	return jobs, nil
}
