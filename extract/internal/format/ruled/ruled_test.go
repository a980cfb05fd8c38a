package ruled

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
)

// sheet draws a test page, in a font whose glyphs are half an em wide.
type sheet struct{ Page }

func newSheet(number int) *sheet { return &sheet{Page{Number: number, Width: 600, Height: 800}} }

func (s *sheet) sized(x, y, size float64, text string) *sheet {
	for _, r := range text {
		s.Glyphs = append(s.Glyphs, Glyph{Text: string(r), X: x, Y: y, Width: size / 2, Size: size})
		x += size / 2
	}
	return s
}

func (s *sheet) text(x, y float64, text string) *sheet { return s.sized(x, y, 10, text) }

// sideways writes from the top down.
func (s *sheet) sideways(x, y float64, text string) *sheet {
	for i, r := range text {
		s.Glyphs = append(s.Glyphs, Glyph{Text: string(r), X: x, Y: y - 15 + 5*float64(i), Width: 5, Size: 10, Turn: 1})
	}
	return s
}

func (s *sheet) rule(x0, y0, x1, y1 float64) *sheet {
	s.Rulings = append(s.Rulings, filing.Box{X0: x0, Y0: y0, X1: x1, Y1: y1})
	return s
}

func (s *sheet) box(x0, y0, x1, y1 float64) *sheet {
	return s.rule(x0, y0, x1, y0).rule(x0, y1, x1, y1).rule(x0, y0, x0, y1).rule(x1, y0, x1, y1)
}

// cell draws a box with lines of text in it.
func (s *sheet) cell(x0, y0, x1, y1 float64, lines ...string) *sheet {
	for i, line := range lines {
		s.text(x0+4, y0+12+12*float64(i), line)
	}
	return s.box(x0, y0, x1, y1)
}

// row writes texts in columns of 60 points from x = 100.
func (s *sheet) row(y float64, texts ...string) *sheet {
	for i, text := range texts {
		s.text(104+60*float64(i), y, text)
	}
	return s
}

func (s *sheet) picture(id string, x0, y0, x1, y1 float64) *sheet {
	s.Pictures = append(s.Pictures, Picture{ID: id, Box: filing.Box{X0: x0, Y0: y0, X1: x1, Y1: y1}})
	return s
}

// outline shows a slot that belongs to the cell on its left as <, and to the one above as ^.
func outline(document *doc.Document) string {
	var lines []string
	for _, block := range document.Blocks {
		switch {
		case block.Line != nil:
			lines = append(lines, block.Line.Text())
		case block.Picture != nil:
			lines = append(lines, "[picture]")
		default:
			for r, row := range block.Table.Rows {
				texts := make([]string, len(row))
				for c, cell := range row {
					switch {
					case c > 0 && row[c-1] == cell:
						texts[c] = "<"
					case r > 0 && block.Table.Rows[r-1][c] == cell:
						texts[c] = "^"
					default:
						texts[c] = strings.ReplaceAll(cell.Text, "\n", "¶")
					}
				}
				lines = append(lines, strings.Join(texts, "|"))
			}
		}
	}
	return strings.Join(lines, "; ")
}

func TestLayout(t *testing.T) {
	page := func() *sheet { return newSheet(1) }
	square := func() *sheet { return page().row(312, "a", "b").row(332, "c", "d") }
	for _, c := range []struct {
		name  string
		sheet *sheet
		want  string
	}{
		{"reading order", page().text(200, 320, "d").text(200, 301, "b").text(100, 300, "a").text(100, 320, "c"), "a b; c d"},
		{"watermark", page().text(100, 300, "Gain: 2 dBi").sized(90, 310, 80, "DRAFT").sized(100, 100, 40, "Title"), "Title; Gain: 2 dBi"},
		{"note along the edge", page().text(100, 300, "The power").text(100, 312, "is low").sideways(20, 310, "Copy"), "The power; is low; Copy"},
		{"superscript", page().text(100, 300, "mW/cm").sized(125, 296, 6, "2").text(128, 300, ")"), "mW/cm^2)"},
		{"superscript drawn last", page().text(100, 300, "10").text(300, 400, "x").sized(110, 296.5, 6, "-7"), "10^-7; x"},
		{"subscript", page().text(100, 300, "P").sized(105, 305, 8, "th").text(113, 300, "=3"), "Pth=3"},
		{"evenly spaced equation", page().text(100, 300, "a").text(108, 300, "=").text(116, 300, "b").text(124, 300, "+").text(132, 300, "c"), "a = b + c"},
		{"fraction", page().text(100, 300, "S =").text(120, 293, "10 × 2").text(125, 307, "5027").rule(120, 297, 150, 297).text(154, 300, "= 0.004"), "S = (10 × 2)/5027 = 0.004"},
		{"underline", page().text(100, 300, "S = 1.5").rule(120, 301, 135, 301).text(120, 312, "2.5"), "S = 1.5; 2.5"},
		{"merged cells", page().cell(100, 300, 160, 340, "Mode").cell(160, 300, 280, 320, "Power").cell(160, 320, 220, 340, "dBm").cell(220, 320, 280, 340, "mW"), "Mode|Power|<; ^|dBm|mW"},
		{"no outer borders", square().rule(100, 320, 220, 320).rule(160, 300, 160, 340), "a|b; c|d"},
		{"only horizontal rulings", square().rule(100, 300, 220, 300).rule(100, 320, 220, 320), "a b; c d"},
		{"separate borders", square().box(98, 298, 221, 341).box(100, 300, 158, 318).box(161, 300, 219, 318).box(100, 321, 158, 339).box(161, 321, 219, 339), "a|b; c|d"},
		{"borders that miss", square().box(100, 300, 155, 320).box(155, 300, 220, 320).box(100, 320, 160, 340).box(160, 320, 220, 340), "a|b; c|d"},
		{"tight cells", page().text(149.5, 312, "12").text(160.5, 312, "34").box(100, 300, 160, 320).box(160, 300, 220, 320), "12|34"},
		{"box around prose", page().cell(100, 300, 400, 340, "one", "two"), "one; two"},
		{"frame around a table", square().box(100, 300, 220, 340).rule(160, 300, 160, 340).rule(100, 320, 220, 320).
			cell(50, 50, 300, 80, "Lab").cell(300, 50, 550, 80, "Report").cell(50, 80, 550, 750, "Title"), "Lab|Report; Title; a|b; c|d"},
		{"note under a table", page().cell(100, 300, 160, 320, "a").cell(160, 300, 220, 320, "b").cell(100, 320, 220, 370, "Note", "one", "two"), "a|b; Note; one; two"},
		{"stacked numbers", page().cell(100, 300, 160, 345, "", "GFSK").cell(160, 300, 220, 345, "2402", "2441", "2480").cell(220, 300, 280, 345, "1.5", "-2", "8±1"), "GFSK|2402|1.5; ^|2441|-2; ^|2480|8±1"},
		{"stacks under a heading", page().cell(100, 300, 160, 345, "MHz", "2402", "2480").cell(160, 300, 220, 345, "dBm", "1", "2"), "MHz|dBm; 2402|1; 2480|2"},
		{"wrapped values", page().cell(100, 300, 160, 330, "2402-", "2480").cell(160, 300, 195, 330, "0.001", "2").cell(195, 300, 230, 330, "0.003", "4"), "2402-¶2480|0.001¶2|0.003¶4"},
		{"ruled heading only", page().cell(100, 300, 160, 320, "a").cell(160, 300, 220, 320, "b").cell(220, 300, 280, 320, "c").box(100, 320, 280, 340).row(332, "x", "1", "2"), "a|b|c; x|1|2"},
		{"picture in its place", page().text(100, 200, "a").text(100, 500, "b").picture("", 100, 300, 400, 400), "a; [picture]; b"},
	} {
		if got := outline(Document([]Page{c.sheet.Page})); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestTurnedPage(t *testing.T) {
	s := newSheet(1).cell(100, 300, 160, 320, "ab").cell(160, 300, 220, 320, "cd")
	turned := frame{3, s.Width, s.Height}
	for i, g := range s.Glyphs {
		at := turned.toDisplay(filing.Box{X0: g.X, Y0: g.Y, X1: g.X, Y1: g.Y})
		s.Glyphs[i].X, s.Glyphs[i].Y, s.Glyphs[i].Turn = at.X0, at.Y0, 3
	}
	for i, box := range s.Rulings {
		s.Rulings[i] = turned.toDisplay(box)
	}
	document := Document([]Page{s.Page})
	if got := outline(document); got != "ab|cd" {
		t.Fatalf("got %q", got)
	}
	if got, want := document.Blocks[0].Table.Rows[0][0].At.Box, (filing.Box{X0: 300, Y0: 640, X1: 320, Y1: 700}); got != want {
		t.Errorf("the first cell is at %v, want %v", got, want)
	}
}

func TestPlaces(t *testing.T) {
	s := newSheet(4).text(100, 200, "Title").cell(100, 300, 160, 320, "ab").cell(160, 300, 220, 320, "cd").text(100, 400, "one").text(100, 412, "two")
	blocks := Document([]Page{s.Page}).Blocks
	want := filing.Place{Page: 4, Line: 2, Table: 1, Row: 1, Box: filing.Box{X0: 160, Y0: 300, X1: 220, Y1: 320}, Source: "ab   cd", Offset: 5}
	if got := blocks[1].Table.Rows[0][1].At; got != want {
		t.Errorf("got %#v, want %#v", got, want)
	}
	if one, two := blocks[2].Line, blocks[3].Line; !one.Break || two.Break || two.At.Line != 4 || two.Em != 10 {
		t.Errorf("got %+v and %+v", one, two)
	}
}

func TestRecognisedWordsStayApart(t *testing.T) {
	page := Page{OCR: true, Glyphs: []Glyph{{Text: "10", X: 0, Y: 50, Width: 10, Size: 10}, {Text: "2", X: 10, Y: 47, Width: 4, Size: 7}}}
	if line := Document([]Page{page}).Blocks[0].Line; line.Text() != "10 2" || !line.OCR {
		t.Errorf("got %+v", line)
	}
}

func TestRunningText(t *testing.T) {
	var pages []Page
	for n := 1; n <= 2; n++ {
		s := newSheet(n).picture(fmt.Sprint(n), 20, 10, 90, 30).picture("mark", 100, 300, 400, 500).picture(fmt.Sprint("plot", n), 100, 520, 400, 600)
		s.text(100, 40, "Report 17").text(100, 80, "Highest").row(91, "Mode", "(dBm)").row(105, "GFSK", "1.5")
		s.row(720, "2402", "5", fmt.Sprint(n)).text(100, 760, "Some Lab").text(100, 772, fmt.Sprintf("Page %d of 2", n))
		pages = append(pages, s.Page)
	}
	document := Document(pages)
	body := "Highest; Mode (dBm); GFSK 1.5; [picture]; 2402 5 "
	if got, want := outline(document), body+"1; "+body+"2"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	var margins []string
	for _, line := range document.Margins {
		margins = append(margins, line.Text())
	}
	if got, want := strings.Join(margins, "; "), "Report 17; Some Lab; Page 1 of 2"; got != want {
		t.Errorf("margins are %q, want %q", got, want)
	}
}

func TestLetterheadIsNoPictureButAStampedScanIs(t *testing.T) {
	for lines, want := range map[int]bool{2: true, 10: false} {
		s := newSheet(1).picture("", 0, 0, 600, 800)
		for i := range lines {
			s.text(100, 200+14*float64(i), "some words of the page itself")
		}
		if got := strings.Contains(outline(Document([]Page{s.Page})), "[picture]"); got != want {
			t.Errorf("under %d lines: picture kept = %v, want %v", lines, got, want)
		}
	}
}

func TestManySegmentsAreSortedByPosition(t *testing.T) {
	var segments []ruling
	for i := range 500 {
		// Some lie off the page on either side, and several share a band.
		segments = append(segments, ruling{at: float64(i*37%500)*3.3 - 200, from: float64(i)}, ruling{at: 100 + float64(i*7%500)/400})
	}
	want := slices.Clone(segments)
	slices.SortStableFunc(want, func(a, b ruling) int { return compare(a.at, b.at) })
	new(scratch).sortSegments(segments)
	if !slices.EqualFunc(segments, want, func(a, b ruling) bool { return a.at == b.at }) {
		t.Errorf("out of order: %v", segments)
	}
}
