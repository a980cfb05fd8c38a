// Package pdf is the fast path for PDF files. The library finds the objects; this package runs the pages' content.
package pdf

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"rfaudit/extract/application"
	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/format/ruled"
)

// Limits, beside those of every format. A file beyond one gives ErrLimit.
const (
	maxStream    = 128 << 20
	maxObjects   = 5_000_000
	maxTreeDepth = 64
	maxFormDepth = 32
	maxPageItems = 1_000_000
	maxGlyphs    = 30_000_000
)

var (
	// ErrLimit marks a file that is too large or too deeply nested. No other reader should try it.
	ErrLimit = errors.New("the PDF is beyond a limit")
	// ErrPassword marks a file that the password, or the lack of one, does not open.
	ErrPassword = errors.New("the PDF is locked with a password")
	// ErrUnsupported marks a file that is damaged or uses something that this reader lacks. Another reader may succeed.
	ErrUnsupported = errors.New("the PDF is damaged or of an unusual kind")
)

func limitError(format string, limits ...any) error {
	return fmt.Errorf("%w: %s", ErrLimit, fmt.Sprintf(format, limits...))
}

// Read returns the content of a PDF file. Pages with text that it cannot decode are listed in the document's Unread,
// with a box if a reader that knows more encodings might do better.
// The error is the context's, or wraps one of this package's.
func Read(ctx context.Context, data []byte, password string) (*doc.Document, error) {
	var f *file
	var nodes []pageNode
	err := guarded(ctx, func() {
		f = open(ctx, data, password)
		nodes = f.pages()
	})
	if err != nil {
		return nil, err
	}
	layouts, unread := make([][]*ruled.Layout, len(nodes)), make([][]filing.Unread, len(nodes))
	errs := make([]error, min(runtime.GOMAXPROCS(0), maxWorkers, 1+len(nodes)/pagesPerWorker))
	var taken, glyphs atomic.Int64
	var letterhead application.Letterhead
	var workers sync.WaitGroup
	for worker := range errs {
		workers.Go(func() {
			p := newPainter(f)
			defer p.release()
			errs[worker] = guarded(ctx, func() {
				for i := int(taken.Add(1)) - 1; i < len(nodes); i = int(taken.Add(1)) - 1 {
					page := p.draw(i+1, nodes[i])
					if glyphs.Add(int64(len(page.Glyphs))) > maxGlyphs {
						panic(limitError("it has more than %d characters", maxGlyphs))
					}
					if i == 0 {
						letterhead = p.letterhead()
					}
					unread[i] = p.unread()
					layouts[i] = ruled.Lay(page)
				}
			})
			taken.Store(int64(len(nodes))) // After a failure the other workers stop too.
		})
	}
	workers.Wait()
	if err := cmp.Or(errs...); err != nil {
		return nil, err
	}
	document := ruled.Join(slices.Concat(layouts...))
	document.Unread, document.Letterhead = slices.Concat(unread...), letterhead
	return document, nil
}

const (
	// maxWorkers bounds the pages in hand at one time, and with them the memory.
	maxWorkers = 4
	// pagesPerWorker is the work for which a further worker's memory pays.
	pagesPerWorker = 4
)

// guarded turns the panics of work into an error. The library reports bad input by panicking, and so does the code that calls it.
func guarded(ctx context.Context, work func()) (err error) {
	defer func() {
		cause := recover()
		if cause == nil {
			return
		}
		err, _ = cause.(error)
		switch {
		case ctx.Err() != nil:
			err = ctx.Err()
		case err == nil:
			err = fmt.Errorf("%w: %v", ErrUnsupported, cause)
		case !errors.Is(err, ErrLimit) && !errors.Is(err, ErrPassword):
			err = fmt.Errorf("%w: %w", ErrUnsupported, err)
		}
	}()
	work()
	return nil
}
