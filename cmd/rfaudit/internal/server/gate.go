package server

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net/http"
	"os"
	"runtime/debug"
	"time"

	"golang.org/x/sync/semaphore"

	"rfaudit/extract"
)

// limits bound what uploads may take. Sizes are in bytes.
type limits struct {
	file, request int64
	// Up to head of a request is taken in at once. A larger one then waits for its share of memory.
	head, memory int64
	// requests is how many may be under way.
	requests int64
	// wait is how long a request waits for its turn, and pause how long an upload may send nothing.
	wait, pause time.Duration
	// pace is the least that an upload must send in a second, on average.
	pace int64
}

// A request has room for two files of the largest size.
var usualLimits = limits{
	file: extract.MaxFileBytes, request: 2*extract.MaxFileBytes + 1<<20,
	head: 1 << 20, memory: 128 << 20, requests: 128,
	wait: 2 * time.Minute, pause: 15 * time.Second, pace: 128 << 10,
}

func (l limits) tooLarge() error {
	return requestErrorf(http.StatusRequestEntityTooLarge,
		"the upload is over the limit of %d MB for a file and %d MB in all", l.file>>20, l.request>>20)
}

// gate lets requests in. A slow one holds nothing that others need until it has sent its head, and is dropped
// if it stays slow; a small one never waits for a large one.
type gate struct {
	limits
	underWay, taken, unpacking *semaphore.Weighted
}

func newGate(l limits) *gate {
	return &gate{l, semaphore.NewWeighted(l.requests), semaphore.NewWeighted(l.memory), semaphore.NewWeighted(1)}
}

var errBusy = requestError{http.StatusServiceUnavailable, errors.New("rfaudit is busy with other uploads; try again in a moment")}

func (s *site) admitted(next handler) handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		g := s.gate
		if r.ContentLength > g.request {
			return g.tooLarge()
		}
		leave, err := g.await(r.Context(), g.underWay, 1)
		if err != nil {
			return err
		}
		defer leave()
		body := &pacedBody{ReadCloser: http.MaxBytesReader(w, r.Body, g.request), limits: g.limits, connection: http.NewResponseController(w), since: time.Now()}
		head, err := io.ReadAll(io.LimitReader(body, g.head+1))
		if errors.As(err, new(requestError)) {
			return err
		} else if err != nil {
			return requestErrorf(http.StatusBadRequest, "the upload is broken: %v", err)
		}
		if int64(len(head)) > g.head {
			share := g.memory
			if r.ContentLength >= 0 {
				share = min(r.ContentLength, share)
			}
			release, err := g.await(r.Context(), g.taken, share)
			if err != nil {
				return err
			}
			defer release()
			if share > g.memory/8 {
				// Or the next upload would come on top of this one's garbage.
				defer debug.FreeOSMemory()
			}
			body.since, body.count = time.Now(), 0
		}
		// A copy, so that the request itself keeps no upload alive.
		admitted := *r
		admitted.Body = io.NopCloser(io.MultiReader(bytes.NewReader(head), body))
		return next(w, &admitted)
	}
}

func (g *gate) await(ctx context.Context, room *semaphore.Weighted, n int64) (release func(), err error) {
	ctx, cancel := context.WithTimeout(ctx, g.wait)
	defer cancel()
	if room.Acquire(ctx, n) != nil {
		return nil, errBusy
	}
	return func() { room.Release(n) }, nil
}

// pacedBody fails when the sender pauses or falls behind.
type pacedBody struct {
	io.ReadCloser
	limits
	connection *http.ResponseController
	since      time.Time
	count      int64
}

func (b *pacedBody) Read(p []byte) (int, error) {
	earned := time.Duration(float64(b.count) / float64(b.pace) * float64(time.Second))
	_ = b.connection.SetReadDeadline(time.Now().Add(b.pause + min(0, earned-time.Since(b.since))))
	n, err := b.ReadCloser.Read(p)
	b.count += int64(n)
	if errors.Is(err, os.ErrDeadlineExceeded) {
		return n, requestErrorf(http.StatusRequestTimeout, "the upload stalled, or is slower than %d kB a second", b.pace>>10)
	}
	// A deadline that passed while the answer was being worked out would cancel the request.
	_ = b.connection.SetReadDeadline(time.Time{})
	return n, err
}
