// Package process runs the child processes behind package worker, and gives scans a way to send them files in batches.
package process

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"runtime"
	"sync"
	"time"
)

var (
	// ErrTimeout is in the error for a file that passed the pool's time limit.
	ErrTimeout = errors.New("timed out")
	// ErrNoWorker is in the error for a file that was never tried, because no process could be started.
	ErrNoWorker = errors.New("cannot start a worker process")
	// ErrStopped is in the error for a file whose worker ended for no known cause, which may not be the file.
	ErrStopped = errors.New("the process that read it stopped unexpectedly")

	errMemory  = errors.New("reading it takes more than the limit of 1 GB of memory")
	errTooDeep = errors.New("its structure is nested too deeply, or refers to itself")
	errClosed  = fmt.Errorf("%w: the pool is closed", ErrNoWorker)
)

// Pool is a set of long-lived workers, each started when first needed. It is safe for concurrent use.
type Pool struct {
	timeout time.Duration
	slots   chan struct{}
	closed  context.Context
	close   context.CancelFunc

	mutex sync.Mutex
	idle  []*child
}

// NewPool makes a pool that works on up to n files at a time, or one per core when n is 0.
// Each gets timeout, counted from when a worker takes it; 0 is no limit.
func NewPool(n int, timeout time.Duration) *Pool {
	if n <= 0 {
		n = runtime.GOMAXPROCS(0)
	}
	closed, markClosed := context.WithCancel(context.Background())
	return &Pool{timeout: timeout, slots: make(chan struct{}, n), closed: closed, close: markClosed}
}

// Close ends the workers, busy ones too, and waits for them.
func (p *Pool) Close() {
	p.mutex.Lock()
	again := p.closed.Err() != nil
	p.close()
	p.mutex.Unlock()
	if again {
		return
	}
	for range cap(p.slots) {
		p.slots <- struct{}{}
	}
	for _, c := range p.idle {
		c.kill()
	}
	for _, c := range p.idle {
		_ = c.reap()
	}
}

func (p *Pool) do(ctx context.Context, r request, data []byte) ([]byte, error) {
	r.Timeout = p.timeout
	header, err := json.Marshal(r)
	if err != nil {
		return nil, err
	}
	if len(r.Path) > 0 {
		data = nil
	}
	select {
	case p.slots <- struct{}{}:
		defer func() { <-p.slots }()
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	case <-p.closed.Done():
		return nil, errClosed
	}
	// A worker that has served before may die of what an earlier file left behind, or be dead already.
	if used := p.takeIdle(); used != nil {
		if result, died, err := p.ask(ctx, used, header, data); !died || r.Batch {
			return result, err
		}
	}
	fresh, err := startChild()
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrNoWorker, err)
	}
	result, _, err := p.ask(ctx, fresh, header, data)
	return result, err
}

// ask puts one request to a worker, and keeps the worker if it answers. died tells that it ended by itself.
func (p *Pool) ask(ctx context.Context, c *child, header, data []byte) (result []byte, died bool, err error) {
	ctx, cancel := p.limited(ctx)
	defer cancel()
	defer context.AfterFunc(p.closed, cancel)()
	spare := context.AfterFunc(ctx, c.kill)
	failure, result, err := c.exchange(header, data)
	if !spare() {
		_ = c.reap()
		if p.closed.Err() != nil {
			return nil, false, errClosed
		}
		return nil, false, context.Cause(ctx)
	}
	if err != nil {
		return nil, true, c.reap()
	}
	p.mutex.Lock()
	p.idle = append(p.idle, c)
	p.mutex.Unlock()
	if len(failure) > 0 {
		return nil, false, errors.New(string(failure))
	}
	return result, false, nil
}

// limited starts the clock for one file.
func (p *Pool) limited(ctx context.Context) (context.Context, context.CancelFunc) {
	if p.timeout <= 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeoutCause(ctx, p.timeout,
		fmt.Errorf("%w: reading it takes longer than %v; raise --timeout to allow more", ErrTimeout, p.timeout))
}

func (p *Pool) takeIdle() *child {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if len(p.idle) == 0 {
		return nil
	}
	c := p.idle[len(p.idle)-1]
	p.idle = p.idle[:len(p.idle)-1]
	return c
}
