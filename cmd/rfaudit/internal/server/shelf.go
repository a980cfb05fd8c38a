package server

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"net/http"
	"slices"
	"sync"
	"time"

	"rfaudit/cmd/rfaudit/internal/corrections"
	"rfaudit/corpus/worker"
	"rfaudit/extract"
	"rfaudit/extract/filing"
)

const (
	shelfBytes = 256 << 20
	// overhead stands for what is kept beside a file, and so bounds the number of small ones.
	overhead  = 256 << 10
	shelfLife = 30 * time.Minute
)

// errGone makes the page send its file again.
var errGone = requestError{http.StatusGone, errors.New("these files are too large to be held together; take fewer at a time, or use the command line")}

// shelf holds the files that the page has sent, and forgets the least recently used.
type shelf struct {
	room  int
	mutex sync.Mutex
	// files has the most recently used last.
	files []*heldFile
}

// heldFile is a file with its latest reading.
type heldFile struct {
	token, hash string
	data        []byte
	expiry      *time.Timer

	mutex   sync.Mutex
	options extract.Options
	readAs  string
	filing  *filing.Filing
	outline *extract.Outline
	facts   readFacts
}

func newShelf(room int) *shelf { return &shelf{room: room} }

func (s *shelf) add(data []byte) *heldFile {
	file := &heldFile{token: rand.Text(), hash: corrections.Hash(data), data: data}
	token := file.token
	file.expiry = time.AfterFunc(shelfLife, func() { s.remove(token) })
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.files = append(s.files, file)
	size := 0
	for _, held := range s.files {
		size += len(held.data) + overhead
	}
	// Two always stay, so that any two can be compared.
	for len(s.files) > 2 && size > s.room {
		size -= len(s.files[0].data) + overhead
		s.files[0].expiry.Stop()
		s.files = slices.Delete(s.files, 0, 1)
	}
	return file
}

func (s *shelf) get(token string) (*heldFile, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	i := slices.IndexFunc(s.files, func(f *heldFile) bool { return f.token == token })
	if i < 0 {
		return nil, errGone
	}
	file := s.files[i]
	s.files = append(slices.Delete(s.files, i, i+1), file)
	file.expiry.Reset(shelfLife)
	return file, nil
}

func (s *shelf) remove(token string) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.files = slices.DeleteFunc(s.files, func(f *heldFile) bool {
		if f.token == token {
			f.expiry.Stop()
		}
		return f.token == token
	})
}

// read gives the filing, and reads the file only if the options are not those of last time.
func (f *heldFile) read(ctx context.Context, pool *worker.Pool, options extract.Options) (*filing.Filing, error) {
	key, err := json.Marshal(options)
	if err != nil {
		return nil, err
	}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.readAs != string(key) {
		read, err := pool.Filing(ctx, worker.Job{Data: f.data, Read: options})
		if err != nil {
			return nil, err
		}
		f.options, f.readAs, f.filing = options, string(key), read
	}
	return f.filing, nil
}

// job is the file with the options that last opened it.
func (f *heldFile) job() worker.Job {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	return worker.Job{Data: f.data, Read: f.options}
}

// outlined is for a file that has been read. Pages are shown as pictures, so they need no second OCR.
func (f *heldFile) outlined(ctx context.Context, pool *worker.Pool) (_ *extract.Outline, err error) {
	job := f.job()
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.outline == nil {
		job.Read.NoOCR = job.Read.NoOCR || f.filing.Format == "pdf" || f.filing.Format == "image"
		f.outline, err = pool.Outline(ctx, job)
	}
	return f.outline, err
}

func (s *site) hold(w http.ResponseWriter, r *http.Request) error {
	_, jobs, err := s.receive(r)
	if err != nil {
		return err
	}
	file := s.shelf.add(jobs[0].Data)
	return sendJSON(w, map[string]string{"token": file.token, "sha256": file.hash})
}
