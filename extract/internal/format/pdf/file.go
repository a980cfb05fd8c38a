package pdf

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"sort"
	"sync/atomic"

	"rfaudit/extract/internal/format/limit"

	lib "github.com/ledongthuc/pdf"
)

// file is an open PDF. Its methods panic on bad input, and are safe for concurrent use.
type file struct {
	ctx      context.Context
	data     []byte
	cipher   streamCipher
	reader   *lib.Reader
	unpacked atomic.Int64
	fonts    cache[*font]
	objects  cache[*xobject]
	layers   layers
	// redrawsFields says that the drawings of form fields may be older than their values.
	redrawsFields bool
}

func open(ctx context.Context, data []byte, password string) *file {
	f := &file{ctx: ctx}
	// Offsets count from the header, which may follow some junk.
	header := bytes.Index(data[:min(len(data), 1024)], []byte("%PDF-"))
	if header < 0 {
		panic(errors.New("it has no PDF header"))
	}
	f.data = data[header:]
	start := lastCrossReference(f.data)
	view := &source{file: f, tail: fmt.Appendf(nil, "%100s\nstartxref\n%d\n%%%%EOF\n", "", start)}
	view.add(patch{0, []byte("%PDF-1.7\n")})
	for _, offset := range f.checkCrossReferences(start) {
		view.add(patch{offset, []byte(hiddenEncrypt)})
	}
	reader, err := lib.NewReader(view, int64(len(f.data)+len(view.tail)))
	if err != nil {
		panic(err)
	}
	f.reader = reader
	if dict := reader.Trailer().Key(hiddenEncrypt); !dict.IsNull() {
		f.cipher = newStreamCipher(dict, reader.Trailer().Key("ID").Index(0).RawString(), password)
		// Only a cross-reference stream can point into object streams.
		if reader.Trailer().Key("Type").Name() == "XRef" {
			view.add(f.plainObjectStreams()...)
		}
	}
	catalogue := reader.Trailer().Key("Root")
	f.layers, f.redrawsFields = hiddenLayers(catalogue), catalogue.Key("AcroForm").Key("NeedAppearances").Bool()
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
	if f.unpacked.Add(int64(n)) > limit.UnpackedBytes {
		panic(limitError("it unpacks to more than %d MB", limit.UnpackedBytes>>20))
	}
}

// source is the library's view of the file: with the exact header and ending that it insists on, and unencrypted.
// Every loop of the library reads, so this is also where it can be stopped.
type source struct {
	file *file
	tail []byte
	// patches are in order of offset.
	patches []patch
	reads   atomic.Int64
}

func (s *source) add(patches ...patch) {
	s.patches = append(s.patches, patches...)
	slices.SortFunc(s.patches, func(a, b patch) int { return a.offset - b.offset })
}

func (s *source) ReadAt(buffer []byte, at int64) (int, error) {
	if s.reads.Add(1)%256 == 0 {
		s.file.stopIfCancelled()
		// An object stream whose length is stored inside itself would overflow the stack, which cannot be recovered from.
		if runtime.Callers(4096, make([]uintptr, 1)) > 0 {
			panic(limitError("its objects refer to each other in a circle"))
		}
	}
	data, offset := s.file.data, int(at)
	if offset < 0 || offset >= len(data)+len(s.tail) {
		return 0, io.EOF
	}
	n := copy(buffer, data[min(offset, len(data)):])
	n += copy(buffer[n:], s.tail[max(0, offset-len(data)):])
	first := sort.Search(len(s.patches), func(i int) bool { return s.patches[i].offset+len(s.patches[i].data) > offset })
	for _, p := range s.patches[first:] {
		if p.offset >= offset+n {
			break
		}
		copy(buffer[max(0, p.offset-offset):n], p.data[min(max(0, offset-p.offset), len(p.data)):])
	}
	if n < len(buffer) {
		return n, io.EOF
	}
	return n, nil
}
