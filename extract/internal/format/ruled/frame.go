package ruled

import "rfaudit/extract/filing"

// frame is a page turned so that text of one direction reads from left to right.
// Layout is done in the frame of most of the page's text, and the boxes of words stay in it;
// places are turned back to the page as it is displayed.
type frame struct {
	turn uint8
	// width and height are those of the displayed page.
	width, height float64
}

func frameOf(page *Page) frame {
	var counts [4]int
	for i := range page.Glyphs {
		counts[page.Glyphs[i].Turn%4]++
	}
	f := frame{width: page.Width, height: page.Height}
	for turn, count := range counts {
		if count > counts[f.turn] {
			f.turn = uint8(turn)
		}
	}
	return f
}

func (f frame) turned(turn uint8) frame { return frame{turn % 4, f.width, f.height} }

func (f frame) point(x, y float64) (float64, float64) {
	switch f.turn {
	case 1:
		return y, f.width - x
	case 2:
		return f.width - x, f.height - y
	case 3:
		return f.height - y, x
	}
	return x, y
}

func (f frame) toReading(b filing.Box) filing.Box {
	x0, y0 := f.point(b.X0, b.Y0)
	x1, y1 := f.point(b.X1, b.Y1)
	return filing.Box{X0: min(x0, x1), Y0: min(y0, y1), X1: max(x0, x1), Y1: max(y0, y1)}
}

func (f frame) toDisplay(b filing.Box) filing.Box {
	if f.turn%2 == 1 {
		f = frame{4 - f.turn, f.height, f.width}
	}
	return f.toReading(b)
}

func (f frame) readingHeight() float64 {
	if f.turn%2 == 1 {
		return f.width
	}
	return f.height
}
