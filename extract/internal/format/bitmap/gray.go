// Package bitmap prepares a picture of a page for OCR: it straightens it, finds its rulings and its marks of ink.
package bitmap

import (
	"image"
	"math"

	"golang.org/x/image/draw"
	"golang.org/x/image/math/f64"
)

const white = 0xff

func blank(width, height int) *image.Gray {
	picture := image.NewGray(image.Rect(0, 0, max(width, 1), max(height, 1)))
	for i := range picture.Pix {
		picture.Pix[i] = white
	}
	return picture
}

// Gray copies a picture in shades of grey, on white where it is transparent.
func Gray(source image.Image) *image.Gray {
	bounds := source.Bounds()
	picture := blank(bounds.Dx(), bounds.Dy())
	switch source := source.(type) {
	case *image.RGBA:
		for y := range bounds.Dy() {
			from, to := source.Pix[y*source.Stride:], row(picture, y)
			for x := range bounds.Dx() {
				r, g, b, a := int(from[4*x]), int(from[4*x+1]), int(from[4*x+2]), int(from[4*x+3])
				to[x] = uint8(min(white, (77*r+150*g+29*b)>>8+white-a))
			}
		}
	case *image.Gray:
		for y := range bounds.Dy() {
			copy(row(picture, y), source.Pix[y*source.Stride:])
		}
	default:
		draw.Draw(picture, picture.Rect, source, bounds.Min, draw.Over)
	}
	return picture
}

func row(picture *image.Gray, y int) []uint8 {
	return picture.Pix[y*picture.Stride:][:picture.Rect.Dx()]
}

// Scaled enlarges or reduces a picture.
func Scaled(source *image.Gray, across, down float64) *image.Gray {
	// The library has a fast path only into RGBA.
	scaled := image.NewRGBA(image.Rect(0, 0, int(float64(source.Rect.Dx())*across), int(float64(source.Rect.Dy())*down)))
	draw.CatmullRom.Transform(scaled, f64.Aff3{across, 0, 0, 0, down, 0}, source, source.Rect, draw.Src, nil)
	return Gray(scaled)
}

// Turned turns a picture clockwise by a quarter.
func Turned(source *image.Gray) *image.Gray {
	height := source.Rect.Dy()
	turned := blank(height, source.Rect.Dx())
	for y := range height {
		for x, shade := range row(source, y) {
			turned.Pix[x*turned.Stride+height-1-y] = shade
		}
	}
	return turned
}

// Straightened undoes the slant, of up to five degrees, with which a page went through a scanner.
func Straightened(source *image.Gray) *image.Gray {
	slope := slopeOf(source)
	width, height := source.Rect.Dx(), source.Rect.Dy()
	if math.Abs(slope)*float64(width) < 2 {
		return source
	}
	sin, cos := math.Sincos(math.Atan(slope))
	straight := blank(width, height)
	centreX, centreY := float64(width)/2, float64(height)/2
	for y := range height {
		to := row(straight, y)
		for x := range to {
			dx, dy := float64(x)-centreX, float64(y)-centreY
			fromX, fromY := centreX+dx*cos-dy*sin, centreY+dx*sin+dy*cos
			left, top := int(fromX), int(fromY)
			if fromX < 0 || fromY < 0 || left+1 >= width || top+1 >= height {
				continue
			}
			across, down := fromX-float64(left), fromY-float64(top)
			near := source.Pix[top*source.Stride+left:]
			upper := float64(near[0])*(1-across) + float64(near[1])*across
			lower := float64(near[source.Stride])*(1-across) + float64(near[source.Stride+1])*across
			to[x] = uint8(upper*(1-down) + lower*down + 0.5)
		}
	}
	return straight
}

// slopeOf finds the slope along which the ink falls into the sharpest rows.
func slopeOf(picture *image.Gray) float64 {
	const steepest, coarse, fine, everyColumn = 0.088, 0.004, 0.0002, 5
	var ink []image.Point
	for y := 1; y < picture.Rect.Dy(); y++ {
		above, shades := row(picture, y-1), row(picture, y)
		for x := 0; x < len(shades); x += everyColumn {
			if isInk(above[x]) && !isInk(shades[x]) {
				ink = append(ink, image.Pt(x, y))
			}
		}
	}
	margin := 0.1*float64(picture.Rect.Dx()) + 1
	counts := make([]int, picture.Rect.Dy()+2*int(margin)+4)
	sharpness := func(slope float64) (sum int) {
		clear(counts)
		for _, p := range ink {
			counts[int(float64(p.Y)+margin-slope*float64(p.X))]++
		}
		for i := 1; i < len(counts); i++ {
			pair := counts[i] + counts[i-1]
			sum += pair * pair
		}
		return sum
	}
	level := sharpness(0)
	best, bestSharpness := 0.0, level
	search := func(from, to, step float64) {
		for slope := from; slope <= to; slope += step {
			if s := sharpness(slope); s > bestSharpness {
				best, bestSharpness = slope, s
			}
		}
	}
	search(-steepest, steepest, coarse)
	search(best-coarse, best+coarse, fine)
	if 100*bestSharpness < 103*level {
		return 0
	}
	return best
}
