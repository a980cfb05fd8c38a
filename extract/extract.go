// Package extract reads an RF exposure exhibit, in any supported format, into a [filing.Filing].
// The format is told by the content of the file, never by its name.
package extract

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/format/limit"
	"rfaudit/extract/internal/identity"
	"rfaudit/extract/internal/reading"
)

// MaxFileBytes is the size past which a file is refused.
const MaxFileBytes = limit.FileBytes

// Options say how a file is read. The zero value suits most files.
type Options struct {
	// Password opens a locked PDF, DOCX or XLSX file.
	Password string
	// NoOCR leaves scans and pictures unread even where tesseract is installed.
	NoOCR bool
	// Assume supplies inputs that the filing leaves out.
	Assume filing.Assumptions
}

// Read reads the content of one file. It never panics. An error gives the cause, and leaves naming the file to the caller.
func Read(ctx context.Context, data []byte, o Options) (_ *filing.Filing, err error) {
	defer recoverInto(&err)
	document, err := readDocument(ctx, data, o)
	if err != nil {
		return nil, err
	}
	return filingOf(document, o), nil
}

// filingOf reads the calculation in an opened document.
func filingOf(document *doc.Document, o Options) *filing.Filing {
	result := reading.Filing(document, o.Assume)
	result.Identity, result.AssumedExposure = identity.Of(document), o.Assume.Exposure
	return result
}

// ReadFile is Read on the file at path.
func ReadFile(ctx context.Context, path string, o Options) (*filing.Filing, error) {
	data, err := Load(path)
	if err != nil {
		return nil, err
	}
	return Read(ctx, data, o)
}

// Load gives the content of the file at path. It refuses one over MaxFileBytes without reading it.
func Load(path string) ([]byte, error) {
	data, err := load(path)
	var pathError *fs.PathError
	if errors.As(err, &pathError) {
		err = fmt.Errorf("the file cannot be opened: %w", pathError.Err)
	}
	return data, err
}

func load(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("this is a folder, not a file")
	case info.Size() > MaxFileBytes:
		return nil, errTooLarge()
	}
	content := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
	_, err = content.ReadFrom(io.LimitReader(file, MaxFileBytes+1))
	return content.Bytes(), err
}

func errTooLarge() error { return limit.Exceeded(MaxFileBytes>>20, "MB") }

func recoverInto(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("the file is damaged or of an unexpected kind (%v)", cause)
	}
}
