package corpus

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"rfaudit/audit"
	"rfaudit/corpus/internal/process"
	"rfaudit/corpus/internal/store"
	"rfaudit/corpus/internal/walk"
	"rfaudit/extract"
)

const (
	// inlineSize is what fits in a pipe. A larger file is read faster by the worker itself.
	inlineSize = 60 << 10
	// largeSize is the size from which members of zip files are unpacked one at a time.
	largeSize = 32 << 20
)

var errChanged = errors.New("the file changed while it was being read; the next scan will try it again")

// take lists one file in the database, and audits it unless its content is known. An error ends the scan.
func (s *scan) take(ctx context.Context, file walk.File, buffer []byte) error {
	if file.OnDisk == "" && file.Size > largeSize {
		s.large.Lock()
		defer s.large.Unlock()
	}
	job, digest, err := contentOf(file, buffer)
	if err != nil {
		s.listUnread(file, err)
		return nil
	}
	s.claim(digest)
	defer s.release(digest)
	id, listed := s.listIfKnown(file, digest)
	if listed {
		return nil
	}
	audited, err := s.audit(ctx, job)
	switch {
	case errors.Is(err, process.ErrStopped) && ctx.Err() == nil:
		s.listUnread(file, err)
	case err != nil:
		return err
	case job.Path != "" && file.Changed():
		s.listUnread(file, errChanged)
	default:
		audited.SHA256, audited.Replaces = digest, id
		s.listAudited(file, audited)
	}
	return nil
}

// listIfKnown lists a file under the report on its content, if that stands. Otherwise id is the report to replace, or 0.
func (s *scan) listIfKnown(file walk.File, digest string) (id int64, listed bool) {
	id, stands := s.writer.ReportOf(digest, s.rules)
	if stands {
		s.writer.SetFile(file, id)
		s.tally(&s.progress.Identical)
	}
	return id, stands
}

func (s *scan) listAudited(file walk.File, audited store.Audited) {
	s.writer.SetFile(file, s.writer.AddReport(audited, s.rules))
	s.tally(&s.progress.Audited)
}

// listUnread lists a file as unreadable for a cause that may pass. Every scan tries such a file again.
func (s *scan) listUnread(file walk.File, cause error) {
	if s.writer.SetFile(file, s.writer.ReportWithout(cause, s.rules)) {
		s.tally(&s.progress.Audited)
	} else {
		s.tally(&s.progress.Unchanged)
	}
}

// audit gives an error only for what may not be the file's fault.
func (s *scan) audit(ctx context.Context, job process.Job) (store.Audited, error) {
	job.Read, job.OneCore = s.options.Read, true
	start := time.Now()
	record, err := s.pool.Record(ctx, job)
	audited := store.Audited{Record: record, Took: time.Since(start), TimedOut: errors.Is(err, process.ErrTimeout)}
	if s.options.Timeout > 0 && (audited.TimedOut || audited.Took > s.options.Timeout) {
		audited.Took = s.options.Timeout
	}
	switch {
	case err == nil:
	case ctx.Err() != nil, errors.Is(err, process.ErrNoWorker), errors.Is(err, process.ErrStopped):
		return audited, err
	default:
		audited.Record = process.Record{Report: audit.UnreadableReport("", err)}
	}
	return audited, nil
}

// claim waits until nobody else is at work on the same content, and holds it until release is called.
func (s *scan) claim(digest string) {
	for other := s.tryClaim(digest); other != nil; other = s.tryClaim(digest) {
		<-other
	}
}

// tryClaim gives nil if it got the claim, and else a channel that closes when the holder releases it.
func (s *scan) tryClaim(digest string) <-chan struct{} {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	other := s.auditing[digest]
	if other == nil {
		s.auditing[digest] = make(chan struct{})
	}
	return other
}

func (s *scan) release(digest string) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	close(s.auditing[digest])
	delete(s.auditing, digest)
}

// contentOf gives a file's SHA-256, and a job that holds its content or leads to it.
func contentOf(file walk.File, buffer []byte) (job process.Job, digest string, err error) {
	hash := sha256.New()
	switch {
	case file.OnDisk == "":
		job.Data, err = file.Unpack()
	case file.Size <= inlineSize, file.Size > extract.MaxFileBytes:
		job.Data, err = extract.Load(file.OnDisk)
	default:
		job.Path = file.OnDisk
		if err = copyFile(hash, file.OnDisk, buffer); err != nil {
			err = fmt.Errorf("the file cannot be opened: %w", errors.Unwrap(err))
		}
	}
	hash.Write(job.Data)
	return job, hex.EncodeToString(hash.Sum(nil)), err
}

func copyFile(w io.Writer, path string, buffer []byte) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	_, err = io.CopyBuffer(w, io.LimitReader(file, extract.MaxFileBytes+1), buffer)
	return err
}
