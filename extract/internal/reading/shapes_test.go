package reading_test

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
		{"results for 5 cm", exclusion, cellsOf(exclusionHeading, "GFSK;2402;14.0;5;0.78;3.0", "GFSK;2480;16.0;5;1.25;3.0"),
			[]string{"used=14.0dBm d=5mm|d=5cm!mm result=0.78", "used=16.0dBm d=5mm|d=5cm!mm result=1.25"}},
		{"negative gains", mpe, cellsOf(densityHeading, "LoRa;915;22.0;-2.0;20;0.0199;0.61", "802.11a;5180;19.0;-1.0;20;0.0126;1.0"),
			[]string{"mpe f=915MHz used=22.0dBm g=-2.0dBi d=20cm result=0.0199mW/cm2 limit=0.61mW/cm2", "mpe f=5180MHz used=19.0dBm g=-1.0dBi d=20cm result=0.0126mW/cm2 limit=1.0mW/cm2"}},
		{"gain left out", mpe, cellsOf(densityHeading, "802.11b;2412;18.0;2.0;20;0.0126;1.0", "802.11a;5180;15.0;3.0;20;0.0063;1.0"),
			[]string{"conducted=18.0dBm g=2.0dBi d=20cm result=0.0126mW/cm2", "conducted=15.0dBm g=3.0dBi d=20cm result=0.0063mW/cm2"}},
		{"dBm as mW in a density", mpe, cellsOf(densityHeading, "802.11b;2412;18.0;2.0;20;0.00568;1.0", "802.11a;5180;15.0;3.0;20;0.00595;1.0"),
			[]string{"used=18.0dBm g=2.0dBi result=0.00568mW/cm2", "used=15.0dBm g=3.0dBi result=0.00595mW/cm2"}},
		{"densities for 30 cm", mpe, cellsOf(densityHeading, "802.11b;2412;30.0;2.0;20;0.1401;1.0", "802.11a;5180;30.0;3.0;20;0.1764;1.0"),
			[]string{"used=30.0dBm d=20cm result=0.1401mW/cm2", "used=30.0dBm d=20cm result=0.1764mW/cm2"}},
		{"thresholds", exemption, cellsOf("Mode;Frequency (MHz);Power (mW);ERP (mW);Distance (cm);Pth (mW)", "802.11b;2412;63.10;61.00;20;3060", "LoRa;915;100.00;121.60;20;1867"),
			[]string{"exempt-sar f=2412MHz used=63.10mW d=20cm limit=3060mW", "exempt-sar f=915MHz used=121.60mW d=20cm limit=1867mW"}},
		{"watts", mpe, cellsOf("Mode;Frequency (MHz);Power (W);Gain (numeric);Distance (m);Power density (W/m2);Limit (W/m2)", "VHF;156.8;25;2.00;1.5;1.77;2.0", "UHF;450;5;3.98;1.5;0.70;3.0"),
			[]string{"mpe f=156.8MHz used=25W g=2.00 d=1.5m result=1.77W/m2 limit=2.0W/m2", "mpe f=450MHz used=5W g=3.98 d=1.5m result=0.70W/m2 limit=3.0W/m2"}},
	} {
		var exhibits []exhibit
		for shape, format := range shapes {
			exhibits = append(exhibits, exhibit{c.name + "/" + shape, c.opening + "\n" + format(c.cells), c.rows})
		}
		checkExhibits(t, exhibits)
	}
}

func TestADamagedCellIsNeverLostInSilence(t *testing.T) {
	for shape, format := range shapes {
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
