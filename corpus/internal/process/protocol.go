package process

import (
	"encoding/binary"
	"io"
	"time"

	"rfaudit/audit"
	"rfaudit/extract"
	"rfaudit/extract/application"
)

// A request is two frames: this header as JSON, then the file's content.
// An answer is two frames: the text of an error, then the result.
type request struct {
	Task task
	// Batch tells that the content is that of several files, each in frames of its own.
	Batch bool
	// Path is bytes because JSON would mangle a name that is not UTF-8.
	Path    []byte
	Read    extract.Options
	Audit   audit.Options
	OneCore bool
	// Timeout is when the parent kills the worker; OCR stops short of it, and lists the rest as unread.
	Timeout time.Duration
	Page    int
	DPI     float64
	Kind    application.Kind
}

type task string

const (
	auditTask   task = "audit"
	recordTask  task = "record"
	factsTask   task = "facts"
	filingTask  task = "filing"
	textTask    task = "text"
	pictureTask task = "picture"
)

// coalesceBelow is the size up to which copying two frames together costs less than a second write.
const coalesceBelow = 64 << 10

func writeFrames(w io.Writer, first, second []byte) error {
	head := make([]byte, 0, 16+len(first)+min(len(second), coalesceBelow))
	head = binary.LittleEndian.AppendUint64(head, uint64(len(first)))
	head = binary.LittleEndian.AppendUint64(head, uint64(len(second)))
	head = append(head, first...)
	if len(second) <= coalesceBelow {
		_, err := w.Write(append(head, second...))
		return err
	}
	if _, err := w.Write(head); err != nil {
		return err
	}
	_, err := w.Write(second)
	return err
}

func appendFrames(frames, first, second []byte) []byte {
	frames = binary.LittleEndian.AppendUint64(frames, uint64(len(first)))
	frames = binary.LittleEndian.AppendUint64(frames, uint64(len(second)))
	return append(append(frames, first...), second...)
}

func readFrames(r io.Reader) (first, second []byte, err error) {
	var head [16]byte
	if _, err := io.ReadFull(r, head[:]); err != nil {
		return nil, nil, err
	}
	firstSize, secondSize := binary.LittleEndian.Uint64(head[:]), binary.LittleEndian.Uint64(head[8:])
	if firstSize > memoryLimit || secondSize > memoryLimit {
		return nil, nil, errMemory
	}
	both := make([]byte, firstSize+secondSize)
	if _, err := io.ReadFull(r, both); err != nil {
		return nil, nil, err
	}
	return both[:firstSize:firstSize], both[firstSize:], nil
}
