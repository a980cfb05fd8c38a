// Package server answers the local page and the HTTP API. It stores nothing: the page holds the files and the
// reviewer's decisions, and the server keeps a bounded number of them in memory so that they need not be read again.
package server

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"net/http"

	"rfaudit/cmd/rfaudit/internal/corrections"
	"rfaudit/corpus/worker"
	"rfaudit/extract"
)

// Options say how the server reads files, and how it is reached.
type Options struct {
	Pool    *worker.Pool
	Read    extract.Options
	Version string
	// Host is the name that was asked for, and Bound the address that is listened on.
	Host  string
	Bound net.IP
	// IsDocument picks by their names the members of a zip file that are worth reading.
	IsDocument func(name string) bool
}

// New gives the handler of every route.
func New(o Options) http.Handler { return newHostGuard(o.Host, o.Bound).protect(newSite(o).routes()) }

type site struct {
	Options
	gate  *gate
	shelf *shelf
}

func newSite(o Options) *site {
	return &site{Options: o, gate: newGate(usualLimits), shelf: newShelf(shelfBytes)}
}

func (s *site) routes() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", func(w http.ResponseWriter, r *http.Request) { sendAsset(w, r, "index.html") })
	mux.HandleFunc("GET /assets/{name}", func(w http.ResponseWriter, r *http.Request) { sendAsset(w, r, r.PathValue("name")) })
	mux.Handle("POST /api/check", s.admitted(s.check))
	// What is under /page serves the page alone, and may change with it.
	mux.Handle("GET /page/choices.js", handler(sendChoices))
	mux.HandleFunc("GET /page/sample", sendSample)
	mux.Handle("POST /page/files", s.admitted(s.hold))
	mux.HandleFunc("DELETE /page/files/{token}", func(_ http.ResponseWriter, r *http.Request) { s.shelf.remove(r.PathValue("token")) })
	mux.Handle("GET /page/files/{token}/pages/{page}", handler(s.picture))
	mux.Handle("POST /page/audit", s.admitted(taking(s.audit)))
	mux.Handle("POST /page/download", s.admitted(taking(s.download)))
	mux.Handle("POST /page/corrections", s.admitted(loadCorrections))
	mux.Handle("POST /page/unpack", s.admitted(s.unpack))
	mux.Handle("POST /page/documents", s.admitted(taking(s.pickDocuments)))
	mux.Handle("POST /page/member", s.admitted(taking(s.readMember)))
	mux.Handle("POST /page/review", s.admitted(taking(s.review)))
	mux.Handle("POST /page/diff", s.admitted(s.compare))
	mux.Handle("POST /page/render", s.admitted(s.render))
	mux.Handle("GET /page/calc", handler(calculate))
	return mux
}

// handler answers a request, or gives the error to refuse it with.
type handler func(w http.ResponseWriter, r *http.Request) error

func (h handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if err := h(w, r); err != nil {
		refuse(w, err)
	}
}

// taking gives a handler the JSON of the request.
func taking[Request any](answer func(http.ResponseWriter, *http.Request, Request) error) handler {
	const longest = 8 << 20
	return func(w http.ResponseWriter, r *http.Request) error {
		var request Request
		if err := json.NewDecoder(http.MaxBytesReader(w, r.Body, longest)).Decode(&request); err != nil {
			return requestErrorf(http.StatusBadRequest, "the request is broken: %v", err)
		}
		return answer(w, r, request)
	}
}

// requestError is a fault of the request, with the HTTP status that says so.
type requestError struct {
	status int
	error
}

func (e requestError) Unwrap() error { return e.error }

func requestErrorf(status int, format string, args ...any) error {
	return requestError{status, fmt.Errorf(format, args...)}
}

// fieldsError has what is wrong with each typed value, by the name of its field.
type fieldsError struct {
	fields map[string]string
	error
}

func refuse(w http.ResponseWriter, err error) {
	refusal, faults := requestError{status: http.StatusInternalServerError}, fieldsError{}
	errors.As(err, &refusal)
	if field := (corrections.FieldError{}); !errors.As(err, &faults) && errors.As(err, &field) {
		faults.fields = map[string]string{field.Field: field.Error()}
	}
	answer := struct {
		Error  string            `json:"error"`
		Fields map[string]string `json:"fields,omitempty"`
	}{err.Error(), faults.fields}
	if refusal.status == http.StatusServiceUnavailable {
		w.Header().Set("Retry-After", "10")
	}
	w.Header().Set("Content-Type", contentTypes["json"])
	w.WriteHeader(refusal.status)
	_ = json.NewEncoder(w).Encode(answer)
}

func sendJSON[Answer any](w http.ResponseWriter, answer Answer) error {
	var encoded bytes.Buffer
	if err := json.NewEncoder(&encoded).Encode(answer); err != nil {
		return err
	}
	send(w, "json", encoded.Bytes())
	return nil
}
