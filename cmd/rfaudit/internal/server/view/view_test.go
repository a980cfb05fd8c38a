package view

import (
	"fmt"
	"slices"
	"testing"

	"rfaudit/audit"
	"rfaudit/cmd/rfaudit/internal/corrections"
	"rfaudit/extract"
	"rfaudit/extract/filing"
)

func TestSidewaysPagesAreSetUpright(t *testing.T) {
	var figures []*Figure
	// The text runs right, up, left and down.
	for page, step := range [][2]float64{{20, 0}, {0, -20}, {-20, 0}, {0, 20}} {
		for i := range 4 {
			x, y := 300+step[0]*float64(i), 300+step[1]*float64(i)
			at := filing.Place{Page: page + 1, Line: 1, Box: filing.Box{X0: x, Y0: y, X1: x + 9, Y1: y + 9}}
			figures = append(figures, &Figure{Figure: corrections.Figure{At: at, Offset: i}, line: corrections.LineOf(at)})
		}
	}
	if got := turnsOf(5, figures); !slices.Equal(got, []int{0, 1, 2, 3, 0}) {
		t.Errorf("got %v", got)
	}
}

func TestEveryFigureOfATableHasItsTint(t *testing.T) {
	text := []byte(`SAR test exclusion under KDB 447498 D01 v06

| Mode | Frequency (MHz) | Max. tune-up power (mW) | Distance (mm) | Result | Limit |
|---|---|---|---|---|---|
| GFSK | 2402 | 4.0 | 5 | 1.24 | 3.0 |
| GFSK | 2480 | 4.0 | 5 | 1.62 | 3.0 |
`)
	read, err := extract.Read(t.Context(), text, extract.Options{})
	outline, failure := extract.ReadOutline(t.Context(), text, extract.Options{})
	if err != nil || failure != nil {
		t.Fatal(err, failure)
	}
	exhibit := Of(outline, read, read, audit.Audit("", read, audit.Options{}))
	var got []string
	for _, cell := range exhibit.Lines[len(exhibit.Lines)-1].Cells[1:] {
		figure := exhibit.Figures[*cell.Pieces[0].Figure]
		got = append(got, fmt.Sprint(figure.Role, " ", figure.Tint, " ", figure.Rows))
	}
	want := []string{"frequency confirmed [r2]", "power confirmed [r2]", "distance confirmed [r2]", "result wrong [r2]", "limit confirmed [r2]"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
