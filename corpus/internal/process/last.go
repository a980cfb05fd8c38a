package process

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"time"
	"unicode/utf8"

	"rfaudit/audit"
	"rfaudit/extract"
)

// auditLast audits a program's last file without a worker, whose start would cost more than an ordinary PDF does.
// Past a limit the reading is abandoned rather than killed, and the program's exit ends it.
// It declines a file that might make one huge allocation, which no guard sees coming.
func (p *Pool) auditLast(ctx context.Context, job Job) (report audit.Report, taken bool, err error) {
	tuneCollector()
	data := job.Data
	if job.Path != "" {
		if data, err = extract.Load(job.Path); err != nil {
			return report, true, err
		}
	}
	if !allocatesGradually(data) {
		return report, false, nil
	}
	report, err = p.guarded(ctx, func(ctx context.Context) (audit.Report, error) {
		read, err := extract.Read(ctx, data, job.Read)
		if err != nil {
			return audit.Report{}, err
		}
		return audit.Audit(job.name(), read, job.Audit), nil
	})
	return report, true, err
}

// allocatesGradually is true of a short plain text, and of a PDF whose declared sizes the reader checks before it uses them.
// It checks all but the row length of a stream that the library decodes by itself.
func allocatesGradually(data []byte) bool {
	const longestRow = len("99999")
	if !bytes.HasPrefix(data, []byte("%PDF-")) {
		return isShortText(data)
	}
	for rest := data; ; {
		var found bool
		if _, rest, found = bytes.Cut(rest, []byte("/Columns")); !found {
			return true
		}
		value := rest[:min(len(rest), 32)]
		end := bytes.IndexAny(value, "/>")
		if end < 0 || len(bytes.TrimSpace(value[:end])) > longestRow || bytes.Contains(value[:end], []byte("R")) {
			return false
		}
	}
}

// guarded runs work under the limits of a worker, and returns without it when it passes one.
func (p *Pool) guarded(ctx context.Context, work func(context.Context) (audit.Report, error)) (audit.Report, error) {
	ctx, cancel := p.limited(ctx)
	defer cancel()
	var report audit.Report
	var err error
	done := make(chan struct{})
	go func() {
		defer close(done)
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("rfaudit failed on this file: %v", cause)
			}
		}()
		report, err = work(ctx)
	}()
	watch := time.NewTicker(watchInterval)
	defer watch.Stop()
	for {
		select {
		case <-done:
			if ctx.Err() != nil {
				return audit.Report{}, context.Cause(ctx)
			}
			return report, err
		case <-ctx.Done():
			// A moment for the reader to end the OCR program, if it runs one.
			select {
			case <-done:
			case <-time.After(4 * watchInterval):
			}
			return audit.Report{}, context.Cause(ctx)
		case <-watch.C:
			if err := overgrown(); err != nil {
				return audit.Report{}, err
			}
		}
	}
}

// isShortText is false of whatever may declare sizes or hold pictures: binary files, RTF, web pages, and a PDF that starts late.
func isShortText(data []byte) bool {
	const longest = 64 << 10
	if len(data) == 0 || len(data) > longest || !utf8.Valid(data) {
		return false
	}
	isBinary := bytes.ContainsFunc(data, func(r rune) bool { return r < '\t' })
	return !isBinary && !slices.ContainsFunc([]string{"%PDF-", `{\rtf`, "</", "/>", "<img", "<IMG"}, func(mark string) bool { return bytes.Contains(data, []byte(mark)) })
}
