package extract

import (
	"bytes"
	"context"
	"errors"
	"strings"

	"rfaudit/extract/internal/charset"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/limit"
	"rfaudit/extract/internal/plain"
)

var errEmpty = errors.New("the file is empty")

func readDocument(ctx context.Context, data []byte, o Options) (*doc.Document, error) {
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case len(data) == 0:
		return nil, errEmpty
	case len(data) > MaxFileBytes:
		return nil, errTooLarge()
	case isPDF(data):
		return readPDF(ctx, data, o)
	}
	return readText(data)
}

func isPDF(data []byte) bool { return bytes.Contains(data[:min(len(data), 1024)], []byte("%PDF-")) }

func readText(data []byte) (*doc.Document, error) {
	if len(data) > limit.TextBytes {
		return nil, limit.Exceeded(limit.TextBytes>>20, "MB of text")
	}
	text, err := charset.Decode(data, nil)
	if err != nil {
		return nil, err
	}
	if strings.TrimSpace(text) == "" {
		return nil, errEmpty
	}
	return plain.Read(text)
}
