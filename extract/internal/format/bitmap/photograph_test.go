package bitmap

import (
	"image"
	"testing"
)

func TestIsPhotograph(t *testing.T) {
	for name, c := range map[string]struct {
		level func(x, y int) int
		want  bool
	}{
		"page in uneven light": {func(x, y int) int { return (140 + x/3) * min(1, y%8) }, false},
		"dark screen":          {func(_, y int) int { return 230 - 200*min(1, y%8) }, false},
		"shaded object":        {func(x, y int) int { return (x + y) / 4 }, true},
	} {
		picture := image.NewGray(image.Rect(0, 0, 300, 300))
		for i := range picture.Pix {
			picture.Pix[i] = uint8(c.level(i%300, i/300))
		}
		if got := IsPhotograph(picture); got != c.want {
			t.Errorf("%s: photograph = %v", name, got)
		}
	}
}
