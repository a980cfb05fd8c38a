// Package raster decodes image files, the pages of a TIFF file among them.
package raster

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io"
	"slices"

	"golang.org/x/image/bmp"
	"golang.org/x/image/tiff"

	"rfaudit/extract/internal/format/limit"
)

type format struct {
	signature string
	measure   func(io.Reader) (image.Config, error)
	decode    func(io.Reader) (image.Image, error)
}

var formats = [...]format{
	{"\x89PNG", png.DecodeConfig, png.Decode},
	{"\xff\xd8\xff", jpeg.DecodeConfig, jpeg.Decode},
	{"II*\x00", tiff.DecodeConfig, tiff.Decode},
	{"MM\x00*", tiff.DecodeConfig, tiff.Decode},
	{"GIF87a", gif.DecodeConfig, gif.Decode},
	{"GIF89a", gif.DecodeConfig, gif.Decode},
	{"BM", bmp.DecodeConfig, bmp.Decode},
}

func formatOf(data []byte) *format {
	for i, f := range formats {
		// Text may start with BM too; a bitmap has zeros soon after.
		if bytes.HasPrefix(data, []byte(f.signature)) && (f.signature != "BM" || len(data) > 10 && data[6]|data[7] == 0) {
			return &formats[i]
		}
	}
	return nil
}

// IsImage reports whether data starts as a PNG, JPEG, TIFF, GIF or BMP file does.
func IsImage(data []byte) bool { return formatOf(data) != nil }

// Page is one image of a file.
type Page struct {
	// Width and Height are in pixels.
	Width, Height int
	format        *format
	open          func() io.Reader
}

// Decode unpacks the image.
func (p Page) Decode() (image.Image, error) {
	picture, err := p.format.decode(p.open())
	if err != nil {
		return nil, damaged(err)
	}
	return picture, nil
}

func damaged(err error) error {
	return fmt.Errorf("the image is damaged or of an unusual kind (%w): save it as PNG or PDF", err)
}

// Pages lists the images of a file without unpacking them.
func Pages(data []byte) ([]Page, error) {
	f := formatOf(data)
	if f == nil {
		return nil, errors.New("it is a drawing or an embedded object that OCR cannot open; save the file as PDF")
	}
	heads := [][]byte{nil}
	if data[0] == data[1] {
		var err error
		if heads, err = tiffHeads(data); err != nil {
			return nil, err
		}
	}
	pages := make([]Page, len(heads))
	for i, head := range heads {
		open := func() io.Reader { return io.NewSectionReader(patched{head, data}, 0, int64(len(data))) }
		size, err := f.measure(open())
		switch {
		case err != nil:
			return nil, damaged(err)
		case size.Width < 1 || size.Height < 1:
			return nil, damaged(errors.New("it has no pixels"))
		case size.Width > limit.Pixels/size.Height:
			return nil, limit.Exceeded(limit.Pixels/1e6, "million pixels for one image")
		}
		pages[i] = Page{size.Width, size.Height, f, open}
	}
	return pages, nil
}

// tiffHeads gives, for each page, a file header that points at it: the library decodes only a file's first page.
func tiffHeads(data []byte) ([][]byte, error) {
	const entryBytes = 12
	var order binary.ByteOrder = binary.LittleEndian
	if data[0] == 'M' {
		order = binary.BigEndian
	}
	var heads [][]byte
	for link := int64(4); link+4 <= int64(len(data)); {
		directory := int64(order.Uint32(data[link:]))
		if directory == 0 && len(heads) > 0 {
			return heads, nil
		}
		if directory+2 > int64(len(data)) {
			break
		}
		if heads = append(heads, slices.Concat(data[:4], data[link:link+4])); len(heads) > limit.Pages {
			return nil, limit.Exceeded(limit.Pages, "pages")
		}
		link = directory + 2 + entryBytes*int64(order.Uint16(data[directory:]))
	}
	return nil, damaged(io.ErrUnexpectedEOF)
}

// patched is data with another head.
type patched struct{ head, data []byte }

func (p patched) ReadAt(to []byte, offset int64) (int, error) {
	n, err := bytes.NewReader(p.data).ReadAt(to, offset)
	if offset >= 0 && offset < int64(len(p.head)) {
		copy(to[:n], p.head[offset:])
	}
	return n, err
}
