package ruled

import (
	"fmt"
	"strings"
	"testing"
)

func TestTwoUpSheet(t *testing.T) {
	const prose = "The sample was supplied by the applicant and tested"
	wide := func() *sheet { return &sheet{Page{Number: 1, Width: 840, Height: 595}} }
	for _, c := range []struct {
		name  string
		sheet *sheet
		want  string
	}{
		{"prose on shared baselines", wide().text(30, 100, "a "+prose).text(30, 120, "b").text(450, 100, "c "+prose).text(450, 120, "d"), "a " + prose + "; b; c " + prose + "; d"},
		{"a table on each page", wide().cell(30, 100, 90, 120, "a").cell(90, 100, 150, 120, "b").cell(450, 130, 510, 150, "c").cell(510, 130, 570, 150, "d"), "a|b; c|d"},
		{"one table without rulings", wide().text(30, 100, "a").text(450, 100, "b").text(30, 120, "c").text(450, 120, "d"), "a b; c d"},
		{"one table drawn by columns", wide().text(30, 100, "a").text(30, 120, "c").text(450, 100, "b").text(450, 120, "d"), "a b; c d"},
		{"one ruled table", wide().cell(30, 100, 440, 120, prose).cell(440, 100, 800, 120, prose), prose + "|" + prose},
	} {
		if got := outline(Document([]Page{c.sheet.Page})); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestRunningTextLeavesContent(t *testing.T) {
	for _, format := range []string{"Antenna #", "Sample #", "Gain: 2.5", "Channel Power Result", "BLE 2480 2 5"} {
		var pages []Page
		for n := 1; n <= 3; n++ {
			line := strings.ReplaceAll(format, "#", fmt.Sprint(n))
			pages = append(pages, newSheet(n).text(100, 30, "Report 17").text(100, 80, line).text(100, 400, "body").text(300, 780, fmt.Sprint(n)).Page)
		}
		if document := Document(pages); len(document.Blocks) != 6 || len(document.Margins) != 2 {
			t.Errorf("with %q the pages are read as %q", format, outline(document))
		}
	}
}
