package pdf

import (
	"bytes"
	"image"
	"image/color"
	"image/jpeg"

	"rfaudit/extract/internal/format/bitmap"

	lib "github.com/ledongthuc/pdf"
)

const (
	sketchColumns, sketchRows = 24, 6
	// A larger image is left packed.
	mostLogoPixels, mostLogoBytes = 250_000, 100_000
)

// sketchOf gives how dark each part of an image is on white paper, as a hexadecimal digit.
// It is empty for an image that is large or stored in an unusual way.
func (f *file) sketchOf(stream lib.Value) string {
	picture := f.greysOf(stream)
	if picture == nil {
		return ""
	}
	var mask *image.Gray
	if masking := stream.Key("SMask"); masking.Kind() == lib.Stream {
		if mask = f.greysOf(masking); mask == nil || mask.Rect != picture.Rect {
			return ""
		}
	}
	var ink, pixels [sketchColumns * sketchRows]int
	width, height := picture.Rect.Dx(), picture.Rect.Dy()
	for y := range height {
		for column := range sketchColumns {
			from, to := y*width+column*width/sketchColumns, y*width+(column+1)*width/sketchColumns
			cell := y*sketchRows/height*sketchColumns + column
			pixels[cell] += to - from
			for i := from; i < to; i++ {
				cover := 255
				if mask != nil {
					cover = int(mask.Pix[i])
				}
				ink[cell] += (255 - int(picture.Pix[i])) * cover
			}
		}
	}
	sketch := make([]byte, len(ink))
	for cell := range sketch {
		sketch[cell] = "0123456789abcdef"[ink[cell]/pixels[cell]/255/16]
	}
	return string(sketch)
}

// greysOf unpacks an image as word processors store it: a JPEG, or plain bytes of grey or RGB. Any other gives nil.
func (f *file) greysOf(stream lib.Value) *image.Gray {
	width, height := stream.Key("Width").Int64(), stream.Key("Height").Int64()
	if width < sketchColumns || height < sketchRows || width > mostLogoPixels/height || stream.Key("DecodeParms").Key("Predictor").Int64() > 1 {
		return nil
	}
	greys, data := image.NewGray(image.Rect(0, 0, int(width), int(height))), f.packedData(stream)
	switch filter := stream.Key("Filter"); {
	case len(data) > mostLogoBytes:
		return nil
	case filter.Name() == "DCTDecode":
		return fromJPEG(data, greys.Rect)
	case filter.Name() == "FlateDecode":
		data, _ = f.unpack(make([]byte, 0, 3*len(greys.Pix)+1), data, "FlateDecode", lib.Value{}) // Damage shows in the length.
	case !filter.IsNull():
		return nil
	}
	switch len(data) {
	case len(greys.Pix):
		copy(greys.Pix, data)
	case 3 * len(greys.Pix):
		for i := range greys.Pix {
			greys.Pix[i], _, _ = color.RGBToYCbCr(data[3*i], data[3*i+1], data[3*i+2])
		}
	default:
		return nil
	}
	return greys
}

func fromJPEG(data []byte, declared image.Rectangle) *image.Gray {
	// The JPEG's own size may be far greater than the one that the PDF declares.
	if size, err := jpeg.DecodeConfig(bytes.NewReader(data)); err != nil || image.Rect(0, 0, size.Width, size.Height) != declared {
		return nil
	}
	decoded, err := jpeg.Decode(bytes.NewReader(data))
	if err != nil {
		return nil
	}
	if coloured, ok := decoded.(*image.YCbCr); ok {
		decoded = &image.Gray{Pix: coloured.Y, Stride: coloured.YStride, Rect: coloured.Rect}
	}
	return bitmap.Gray(decoded)
}
