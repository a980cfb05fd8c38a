package process

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strconv"
	"sync"
	"time"
)

// child is the parent's end of one worker.
type child struct {
	command  *exec.Cmd
	requests io.Writer
	answers  *bufio.Reader
	stderr   lastWords
	// kill ends the worker and whatever it has started. Only the first call acts, so a process ID
	// that has been reaped and given to another is never signalled.
	kill func()
}

func startChild() (*child, error) {
	if os.Getenv(parentVariable) != "" {
		return nil, errors.New("this program does not call worker.Main first")
	}
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	c := &child{command: exec.Command(self)}
	c.command.Env = append(os.Environ(), parentVariable+"="+strconv.Itoa(os.Getpid()))
	c.command.Stderr = &c.stderr
	c.command.WaitDelay = time.Second
	if c.requests, err = c.command.StdinPipe(); err != nil {
		return nil, err
	}
	answers, err := c.command.StdoutPipe()
	if err != nil {
		return nil, err
	}
	c.answers = bufio.NewReaderSize(answers, coalesceBelow)
	kill, err := startApart(c.command)
	if err != nil {
		return nil, err
	}
	c.kill = sync.OnceFunc(kill)
	return c, nil
}

func (c *child) exchange(header, data []byte) (failure, result []byte, err error) {
	if err := writeFrames(c.requests, header, data); err != nil {
		return nil, nil, err
	}
	return readFrames(c.answers)
}

// reap makes sure that the worker has ended, and says why it did.
func (c *child) reap() error {
	c.kill()
	err := c.command.Wait()
	said := func(words string) bool { return bytes.Contains(c.stderr.text, []byte(words)) }
	switch {
	case c.command.ProcessState.ExitCode() == exitOverMemory, said("out of memory"), said("cannot allocate memory"):
		return errMemory
	case c.command.ProcessState.ExitCode() == exitTooDeep, said("stack overflow"):
		return errTooDeep
	default:
		return fmt.Errorf("%w (%v)", ErrStopped, err)
	}
}

// lastWords keeps the end of what a worker prints, which is where the runtime says why it gave up.
type lastWords struct{ text []byte }

func (w *lastWords) Write(p []byte) (int, error) {
	const keep = 256 << 10
	w.text = append(w.text, p...)
	if len(w.text) > 2*keep {
		w.text = bytes.Clone(w.text[len(w.text)-keep:])
	}
	return len(p), nil
}
