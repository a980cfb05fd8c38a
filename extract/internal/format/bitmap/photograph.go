package bitmap

import (
	"image"
	"slices"
)

// IsPhotograph reports whether a picture shows no page or screen: most of it is neither paper nor one flat colour.
func IsPhotograph(picture image.Image) bool {
	const samples, levels = 128, 32
	bounds := picture.Bounds()
	if bounds.Empty() {
		return false
	}
	var atLevel [levels]int
	paper := 0
	for row := range samples {
		for column := range samples {
			r, g, b, a := picture.At(bounds.Min.X+column*bounds.Dx()/samples, bounds.Min.Y+row*bounds.Dy()/samples).RGBA()
			// What is transparent shows the paper.
			r, g, b = (r+0xffff-a)>>8, (g+0xffff-a)>>8, (b+0xffff-a)>>8
			if darkest := min(r, g, b); darkest > 110 && max(r, g, b)-darkest < 70 {
				paper++
			}
			atLevel[min((r+g+b)/3, 255)*levels/256]++
		}
	}
	const all = samples * samples
	return paper < all*2/5 && slices.Max(atLevel[:]) < all*3/10
}
