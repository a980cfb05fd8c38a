package pdf

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"math"
	"slices"

	lib "github.com/ledongthuc/pdf"

	"rfaudit/extract/application"
	"rfaudit/extract/filing"
)

// placedImage is an image where the first page shows it.
type placedImage struct {
	stream lib.Value
	box    filing.Box
}

// letterhead lists the images at the head of the first page, the widest first, and then those behind its text.
// The foot is left out, since some labs print their client's logo there.
func (p *painter) letterhead() (logos []application.Logo) {
	const (
		headShare, wholePage = 0.15, 0.6
		// A smaller image is a rule or a bullet. A page with fewer glyphs may be a scan.
		leastSide, fewestGlyphs = 12, 100
		mostLogos               = 8
	)
	for _, image := range p.firstImages {
		width, height := image.box.X1-image.box.X0, image.box.Y1-image.box.Y0
		var logo application.Logo
		switch {
		case width*height >= wholePage*p.page.Width*p.page.Height && len(p.page.Glyphs) >= fewestGlyphs:
		case image.box.Y1 <= headShare*p.page.Height && min(width, height) >= leastSide:
			logo.Width, logo.Height = math.Round(width*10)/10, math.Round(height*10)/10
		default:
			continue
		}
		// A head of many pictures is a drawing in pieces, or a gallery.
		if len(logos) == mostLogos {
			return nil
		}
		// An image that cannot be found in the file costs the letterhead, and not the text.
		if guarded(p.file.ctx, func() { logo.Digest = p.file.digestOf(image.stream) }) != nil {
			return nil
		}
		logos = append(logos, logo)
	}
	slices.SortStableFunc(logos, func(a, b application.Logo) int { return cmp.Compare(b.Width, a.Width) })
	return logos
}

// digestOf is the same for images that are stored alike. Nothing is unpacked, and a logo may be all in its mask.
func (f *file) digestOf(image lib.Value) string {
	// Decrypting all of a page's background would take longer than reading its text.
	const telling, aesBlock = 64 << 10, 16
	sum := sha256.New()
	for _, stream := range []lib.Value{image, image.Key("SMask")} {
		if stream.Kind() == lib.Stream {
			// AES takes a block off each end, and a locked file is to give the same digest.
			data := f.packedData(stream, telling+2*aesBlock)
			sum.Write(data[:min(len(data), telling)])
		}
	}
	return hex.EncodeToString(sum.Sum(nil)[:12])
}
