package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	terminal "golang.org/x/term"

	"rfaudit/audit/render/term"
)

// readingProgress shows on standard error which documents are being read, once that takes long enough to wonder.
type readingProgress struct {
	lock        sync.Mutex
	done, total int
	inHand      []string
	stop        func()
}

func startReadingProgress(total int) *readingProgress {
	p := &readingProgress{total: total}
	// Where a line cannot be redrawn, one is printed now and then.
	columns, _, err := terminal.GetSize(int(os.Stderr.Fd()))
	redraws, interval := err == nil && columns > 1 && os.Getenv("TERM") != "dumb", 10*time.Second
	if redraws {
		interval = 300 * time.Millisecond
	}
	stopping, stopped := make(chan struct{}), make(chan struct{})
	p.stop = func() { close(stopping); <-stopped }
	go func() {
		defer close(stopped)
		for drawn := 0; ; {
			select {
			case <-stopping:
				if drawn > 0 {
					fmt.Fprintf(os.Stderr, "\r%*s\r", drawn, "")
				}
				return
			case <-time.After(interval):
			}
			if !redraws {
				remark(p.line())
				continue
			}
			line := term.Shorten(p.line(), columns-1)
			fmt.Fprintf(os.Stderr, "\r%s%*s", line, max(0, drawn-term.Width(line)), "")
			drawn = term.Width(line)
		}
	}()
	return p
}

// reading notes a document as in hand, until the function that it returns is called.
func (p *readingProgress) reading(path string) (finished func()) {
	name := filepath.Base(path)
	p.lock.Lock()
	defer p.lock.Unlock()
	p.inHand = append(p.inHand, name)
	return func() {
		p.lock.Lock()
		defer p.lock.Unlock()
		i := slices.Index(p.inHand, name)
		p.done, p.inHand = p.done+1, slices.Delete(p.inHand, i, i+1)
	}
}

func (p *readingProgress) line() string {
	p.lock.Lock()
	defer p.lock.Unlock()
	return fmt.Sprintf("%d of %s read; reading %s", p.done, term.Count(p.total, "document"), strings.Join(p.inHand, ", "))
}
