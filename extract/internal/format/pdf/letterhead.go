package pdf

import (
	"fmt"
	"hash/crc32"
	"slices"
	"strings"

	lib "github.com/ledongthuc/pdf"

	"rfaudit/extract/application"
	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/format/ruled"
)

// placedImage is an image where the first page shows it.
type placedImage struct {
	stream lib.Value
	box    filing.Box
}

// letterhead describes the images at the head of the first page, and those behind its text.
// The foot is left out, since some labs print their client's logo there.
func (p *painter) letterhead() (letterhead application.Letterhead) {
	const (
		// A smaller image is a rule or a bullet. A page with fewer glyphs may be a scan.
		leastSide, fewestGlyphs = 12, 100
		// More images than this are a drawing in pieces, or a gallery.
		mostImages = 8
	)
	var head, behind []lib.Value
	for _, image := range p.firstImages {
		switch width, height := image.box.X1-image.box.X0, image.box.Y1-image.box.Y0; {
		case width*height >= doc.WholePage*p.page.Width*p.page.Height && len(p.page.Glyphs) >= fewestGlyphs:
			behind = append(behind, image.stream)
		case image.box.Y1 <= ruled.MarginShare*p.page.Height && min(width, height) >= leastSide:
			head = append(head, image.stream)
		}
	}
	if len(head)+len(behind) > mostImages {
		return application.Letterhead{}
	}
	// An image that cannot be found in the file costs the letterhead, and not the text.
	err := guarded(p.file.ctx, func() {
		letterhead.Head, letterhead.Background = p.file.digestOf(head), p.file.digestOf(behind)
		if len(head) == 1 {
			letterhead.Sketch = p.file.sketchOf(head[0])
		}
	})
	if err != nil {
		return application.Letterhead{}
	}
	return letterhead
}

// digestOf is the same for images that are stored alike, in any order. Nothing is unpacked, and a logo may be all in its mask.
func (f *file) digestOf(images []lib.Value) string {
	digests := make([]string, len(images))
	for i, image := range images {
		sum, size := uint32(0), 0
		for _, stream := range []lib.Value{image, image.Key("SMask")} {
			if stream.Kind() == lib.Stream {
				data := f.packedData(stream)
				sum, size = crc32.Update(sum, crc32.IEEETable, data), size+len(data)
			}
		}
		digests[i] = fmt.Sprintf("%x-%08x", size, sum)
	}
	slices.Sort(digests)
	return strings.Join(digests, " ")
}
