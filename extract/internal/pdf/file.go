package pdf

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"sync/atomic"

	lib "github.com/ledongthuc/pdf"
)

// file is an open PDF. Its methods panic on bad input, and are safe for concurrent use.
type file struct {
	ctx      context.Context
	reader   *lib.Reader
	unpacked atomic.Int64
	fonts    cache[*font]
	objects  cache[*xobject]
}

func open(ctx context.Context, data []byte, password string) *file {
	f := &file{ctx: ctx}
	// Offsets count from the header, which may follow some junk.
	header := bytes.Index(data[:min(len(data), 1024)], []byte("%PDF-"))
	if header < 0 {
		panic(errors.New("it has no PDF header"))
	}
	data = data[header:]
	start := lastCrossReference(data)
	checkCrossReferences(data, start)
	view := &source{file: f, data: data, tail: fmt.Appendf(nil, "%100s\nstartxref\n%d\n%%%%EOF\n", "", start)}
	reader, err := lib.NewReaderEncrypted(view, int64(len(data)+len(view.tail)), func() string {
		once := password
		password = ""
		return once
	})
	if errors.Is(err, lib.ErrInvalidPassword) {
		err = ErrPassword
	}
	if err != nil {
		panic(err)
	}
	f.reader = reader
	return f
}

func (f *file) stopIfCancelled() {
	if err := f.ctx.Err(); err != nil {
		panic(err)
	}
}

// spend counts bytes against the limit on unpacked data.
func (f *file) spend(n int) {
	f.stopIfCancelled()
	if f.unpacked.Add(int64(n)) > MaxUnpacked {
		panic(limitError("it unpacks to more than %d MB", MaxUnpacked>>20))
	}
}

// decode appends a stream's data to buffer, as far as it can be read.
func (f *file) decode(buffer []byte, stream lib.Value) (data []byte, damaged bool) {
	reader := stream.Reader()
	for {
		if len(buffer) == cap(buffer) {
			buffer = slices.Grow(buffer, max(len(buffer), 2048))
		}
		n, err := reader.Read(buffer[len(buffer):cap(buffer)])
		buffer = buffer[:len(buffer)+n]
		f.spend(n)
		if len(buffer) >= maxStream {
			panic(limitError("one of its parts unpacks to more than %d MB", maxStream>>20))
		}
		if err != nil {
			return buffer, err != io.EOF
		}
	}
}

// source shows the library the file with the exact header and ending that it insists on.
// Every loop of the library reads, so this is also where it can be stopped.
type source struct {
	file  *file
	data  []byte
	tail  []byte
	reads atomic.Int64
}

const plainHeader = "%PDF-1.7\n"

func (s *source) ReadAt(buffer []byte, offset int64) (int, error) {
	if s.reads.Add(1)%256 == 0 {
		s.file.stopIfCancelled()
		// An object whose length is stored inside itself would overflow the stack, which cannot be recovered from.
		if runtime.Callers(4096, make([]uintptr, 1)) > 0 {
			panic(limitError("its objects refer to each other in a circle"))
		}
	}
	if offset < 0 || offset >= int64(len(s.data)+len(s.tail)) {
		return 0, io.EOF
	}
	n := 0
	if offset < int64(len(s.data)) {
		n = copy(buffer, s.data[offset:])
	}
	if offset == 0 {
		copy(buffer, plainHeader)
	}
	if n < len(buffer) {
		n += copy(buffer[n:], s.tail[max(0, int(offset)-len(s.data)):])
	}
	if n < len(buffer) {
		return n, io.EOF
	}
	return n, nil
}
