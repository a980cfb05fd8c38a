// Package pdfium reads the PDFs that the fast path cannot, and draws pages. PDFium runs as WebAssembly, without
// access to any file, and is started on first use.
package pdfium

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"sync"

	engine "github.com/klippa-app/go-pdfium"
	failures "github.com/klippa-app/go-pdfium/errors"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"
	"github.com/klippa-app/go-pdfium/responses"
	"github.com/klippa-app/go-pdfium/webassembly"
	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"

	"rfaudit/extract/internal/format/limit"
	"rfaudit/extract/internal/format/pdf"
)

// memoryPages bounds PDFium's memory to 640 MB, in pages of 64 kB.
const memoryPages = 640 << 4

var instances = sync.OnceValues(func() (engine.Pool, error) {
	config := wazero.NewRuntimeConfig().
		WithCoreFeatures(api.CoreFeaturesV2 | experimental.CoreFeaturesExceptionHandling).
		WithMemoryLimitPages(memoryPages)
	// Compiling takes seconds. A cache that cannot be used only costs that time.
	if folder, err := os.UserCacheDir(); err == nil {
		if cache, err := wazero.NewCompilationCacheWithDir(filepath.Join(folder, "rfaudit")); err == nil {
			if pool, err := start(config.WithCompilationCache(cache)); err == nil {
				return pool, nil
			}
		}
	}
	return start(config)
})

func start(config wazero.RuntimeConfig) (engine.Pool, error) {
	return webassembly.Init(webassembly.Config{
		MaxTotal: -1, RuntimeConfig: config, FSConfig: wazero.NewFSConfig(), Stdout: io.Discard, Stderr: io.Discard,
	})
}

// File is an open PDF, in an instance of PDFium of its own. It is for one goroutine.
type File struct {
	engine   engine.Pdfium
	document references.FPDF_DOCUMENT
	pages    int
}

// Open opens a PDF, repairing its cross-reference table if need be.
func Open(ctx context.Context, data []byte, password string) (_ *File, err error) {
	pool, err := instances()
	if err != nil {
		return nil, fmt.Errorf("PDFium did not start: %w", err)
	}
	instance, err := pool.GetInstanceWithContext(ctx)
	if err != nil {
		return nil, fmt.Errorf("PDFium did not start: %w", err)
	}
	f := &File{engine: instance}
	defer func() {
		if err != nil {
			f.Close()
		}
	}()
	// One password is given for a whole folder, in which most files need none.
	var opened *responses.OpenDocument
	for _, spelling := range pdf.Spellings(password) {
		if opened, err = instance.OpenDocument(&requests.OpenDocument{File: &data, Password: &spelling}); !errors.Is(err, failures.ErrPassword) {
			break
		}
	}
	if err != nil {
		return nil, openFailure(err, password)
	}
	f.document = opened.Document
	count, err := instance.FPDF_GetPageCount(&requests.FPDF_GetPageCount{Document: f.document})
	switch {
	case err != nil || count.PageCount < 1:
		return nil, errors.New("the PDF is damaged: it has no pages")
	case count.PageCount > limit.Pages:
		return nil, limit.Exceeded(limit.Pages, "pages")
	}
	f.pages = count.PageCount
	return f, nil
}

func openFailure(err error, password string) error {
	switch {
	case errors.Is(err, failures.ErrPassword) && password == "":
		return errors.New("the PDF is locked with a password: give it with --password")
	case errors.Is(err, failures.ErrPassword):
		return errors.New("the PDF is locked, and the password given does not open it")
	case errors.Is(err, failures.ErrSecurity):
		return errors.New("the PDF is locked with a certificate or by rights management: ask for an unlocked copy")
	}
	return errors.New("the PDF is damaged or cut off, and cannot be repaired")
}

// Close frees the instance.
func (f *File) Close() { _ = f.engine.Close() }

func (f *File) page(number int) requests.Page {
	return requests.Page{ByIndex: &requests.PageByIndex{Document: f.document, Index: number - 1}}
}

// failure is the panic by which must leaves a page; catch turns it back into an error.
type failure struct{ error }

// must unwraps the answer to a call that fails only when PDFium itself has.
func must[T any](answer *T, err error) *T {
	if err != nil {
		panic(failure{err})
	}
	return answer
}

func catch(err *error) {
	switch cause := recover().(type) {
	case nil:
	case failure:
		*err = cause.error
	default:
		panic(cause)
	}
}

// Rewritten gives the same PDF with a sound cross-reference table and without encryption.
func (f *File) Rewritten() ([]byte, error) {
	saved, err := f.engine.FPDF_SaveAsCopy(&requests.FPDF_SaveAsCopy{Document: f.document, Flags: requests.SaveFlagRemoveSecurity})
	if err != nil {
		return nil, err
	}
	return *saved.FileBytes, nil
}
