package recognise_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// shapes print the same cells, the heading first, in each way that a table reaches the reader.
var shapes = map[string]func(cells [][]string) string{
	"aligned":    aligned,
	"ruled":      ruled,
	"ragged":     func(cells [][]string) string { return joined(cells, " ") },
	"scattered":  func(cells [][]string) string { return joined(cells, "\n") },
	"transposed": func(cells [][]string) string { return aligned(transposed(cells)) },
	"turned":     func(cells [][]string) string { return ruled(transposed(cells)) },
	"blocks": func(cells [][]string) string {
		text := ""
		for _, row := range cells[1:] {
			for c, cell := range row {
				text += cells[0][c] + ": " + cell + "\n"
			}
			text += "\n"
		}
		return text
	},
}

func joined(cells [][]string, separator string) string {
	text := ""
	for _, row := range cells {
		text += strings.Join(row, separator) + "\n"
	}
	return text
}

func aligned(cells [][]string) string {
	text := ""
	for _, row := range cells {
		for _, cell := range row {
			text += fmt.Sprintf("%-28s", cell)
		}
		text += "\n"
	}
	return text
}

func ruled(cells [][]string) string {
	rule := slices.Repeat([]string{"---"}, len(cells[0]))
	return "| " + strings.ReplaceAll(strings.TrimSpace(joined(slices.Insert(slices.Clone(cells), 1, rule), " | ")), "\n", " |\n| ") + " |\n"
}

func transposed(cells [][]string) [][]string {
	turned := make([][]string, len(cells[0]))
	for _, row := range cells {
		for c, cell := range row {
			turned[c] = append(turned[c], cell)
		}
	}
	return turned
}

func cellsOf(lines ...string) [][]string {
	var cells [][]string
	for _, line := range lines {
		cells = append(cells, strings.Split(line, ";"))
	}
	return cells
}

const (
	exclusionHeading = "Mode;Frequency (MHz);Tune-up power (dBm);Distance (mm);Result;Limit"
	densityHeading   = "Mode;Frequency (MHz);Tune-up power (dBm);Gain (dBi);Distance (cm);Power density (mW/cm2);Limit (mW/cm2)"
)

func TestEveryShapeGivesTheSameRows(t *testing.T) {
	for _, c := range []struct {
		name, opening string
		cells         [][]string
		rows          []string
	}{
		{"negative powers", exclusion, cellsOf(exclusionHeading, "GFSK;2402;-3.0;5;0.16;3.0", "GFSK;2480;-1.0;5;0.25;3.0"),
			[]string{"sar-exclusion f=2402MHz used=-3.0dBm d=5mm result=0.16 limit=3.0", "f=2480MHz used=-1.0dBm d=5mm result=0.25 limit=3.0"}},
		{"a bounded distance", exclusion, cellsOf(exclusionHeading, "GFSK;2402;4.0;<5;0.78;3.0", "GFSK;2480;6.0;<5;1.25;3.0"),
			[]string{"used=4.0dBm d=5mm result=0.78", "used=6.0dBm d=5mm result=1.25"}},
		{"a result over the limit", exclusion, cellsOf(exclusionHeading, "GFSK;2402;4.0;5;0.78;3.0", "802.11a;5180;13.0;5;9.08;3.0"),
			[]string{"result=0.78 limit=3.0", "used=13.0dBm d=5mm result=9.08 limit=3.0 admits=false"}},
		{"gain left out", mpe, cellsOf(densityHeading, "802.11b;2412;18.0;2.0;20;0.0126;1.0", "802.11a;5180;15.0;3.0;20;0.0063;1.0"),
			[]string{"conducted=18.0dBm g=2.0dBi d=20cm result=0.0126mW/cm2", "conducted=15.0dBm g=3.0dBi d=20cm result=0.0063mW/cm2"}},
	} {
		var exhibits []exhibit
		for shape, format := range shapes {
			exhibits = append(exhibits, exhibit{c.name + "/" + shape, c.opening + "\n" + format(c.cells), c.rows})
		}
		checkExhibits(t, exhibits)
	}
}

func TestADamagedCellIsNeverLostInSilence(t *testing.T) {
	for _, shape := range []string{"aligned", "ruled", "ragged", "scattered", "transposed", "turned"} {
		format := shapes[shape]
		for _, damage := range []string{"#REF!", "O.g9"} {
			for r := 1; r <= 3; r++ {
				for _, c := range []int{2, 4} {
					cells := cellsOf(exclusionHeading, "GFSK;2402;4.0;5;0.78;3.0", "GFSK;2440;5.0;5;0.99;3.0", "GFSK;2480;6.0;5;1.25;3.0")
					cells[r][c] = damage
					if f := read(t, exclusion+"\n"+format(cells)); len(f.Rows) < 3 && len(f.Unread) == 0 {
						t.Errorf("%s, %s for %s in row %d: %d rows, and nothing unread", shape, damage, cells[0][c], r, len(f.Rows))
					}
				}
			}
		}
	}
}
