package layout_test

import (
	"strings"
	"testing"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/format/plain"
	"rfaudit/extract/internal/layout"
	"rfaudit/extract/internal/lex"
)

// tablesOf gives each table as lines of cells parted by "|", the heading first. Empty cells are left out.
func tablesOf(blocks []doc.Block) string {
	var lines []string
	add := func(cells []string) {
		var written []string
		for _, cell := range cells {
			if !layout.IsPlaceholder(cell) {
				written = append(written, strings.Join(strings.Fields(cell), " "))
			}
		}
		lines = append(lines, strings.Join(written, "|"))
	}
	for _, item := range layout.Items(blocks, lex.Style{}) {
		if item.Table == nil {
			continue
		}
		add(append([]string{item.Table.Loose}, item.Table.Headings...))
		for _, row := range item.Table.Rows {
			var cells []string
			for _, cell := range row.Cells {
				cells = append(cells, cell.Text)
			}
			add(cells)
		}
	}
	return strings.Join(lines, "\n")
}

const (
	heading = "Mode|Frequency (MHz)|Power (dBm)|Result"
	rows    = "\nBLE|2402|4.0|0.78\nBLE|2480|6.0|1.25"
)

func TestTablesInText(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"aligned", `
Mode   Frequency   Power   Result
       (MHz)       (dBm)
BLE    2402        4.0     0.78
BLE    2480        6.0     1.25`, heading + rows},
		{"aligned to the right", `
Mode   Frequency (MHz)   Power (dBm)   Result
 BLE              2402           4.0     0.78
 BLE              2480           6.0     1.25`, heading + rows},
		{"a label for two rows", `
Mode   Frequency (MHz)   Power (dBm)   Result
BLE    2402              4.0           0.78
       2480              6.0           1.25`, heading + rows},
		{"a label between its rows", `
Mode   Frequency (MHz)   Power (dBm)   Result
       2402              4.0           0.78
BLE
       2480              6.0           1.25`, heading + rows},
		{"numbers in names", `
Mode           Frequency (MHz)   Power (dBm)   Result
LTE Band 5     824.7             4.0           0.46
2.4 GHz WLAN   2412              6.0           1.24`, heading + "\nLTE Band 5|824.7|4.0|0.46\n2.4 GHz WLAN|2412|6.0|1.24"},
		{"ragged", "Mode Frequency\n(MHz)\nPower\n(dBm) Result\nBLE 2402 4.0 0.78\nBLE 2480 6.0 1.25", strings.ReplaceAll(heading, "|", " ") + rows},
		{"scattered", "Frequency (MHz)\nPower (dBm)\nResult\n2402\n4.0\n0.78\n2480\n6.0\n1.25", "Frequency (MHz) Power (dBm) Result\n2402|4.0|0.78\n2480|6.0|1.25"},
		{"transposed", `
Mode              BLE    BLE
Frequency (MHz)   2402   2480
Power (dBm)       4.0    6.0
Result            0.78   1.25`, heading + rows},
		{"continued", "Mode   Frequency (MHz)   Power (dBm)   Result\nBLE    2402              4.0           0.78\n\fAcorn Test House\n\n  BLE  2480  6.0  1.25", heading + rows},
		{"two tables", `
Mode   Frequency (MHz)   Power (dBm)   Result
BLE    2402              4.0           0.78
BLE    2480              6.0           1.25

Antenna   Gain (dBi)   Cable loss (dB)
Chip      1.5          0.2
Whip      3.0          0.5`, heading + rows + "\nAntenna|Gain (dBi)|Cable loss (dB)\nChip|1.5|0.2\nWhip|3.0|0.5"},
		{"labelled lines", "Frequency: 2480 MHz\nPower: 6.0 dBm\nResult: 1.25", ""},
		{"sentences", "The radio sends 6.0 dBm at 2480 MHz and is kept 5 mm away.\nThe other sends 4.0 dBm at 2402 MHz and is kept 5 mm away.", ""},
	} {
		document, err := plain.Read(c.text)
		if err != nil {
			t.Fatal(err)
		}
		if got := tablesOf(document.Blocks); got != c.want {
			t.Errorf("%s: got\n%s\nwant\n%s", c.name, got, c.want)
		}
	}
}

// grid builds a marked table, in which "<" merges a slot with the one to its left and "^" with the one above.
func grid(text string) doc.Block {
	table := &doc.Table{}
	for r, line := range strings.Split(text, "\n") {
		var row []*doc.Cell
		for c, text := range strings.Split(line, "|") {
			cell := &doc.Cell{Text: text}
			cell.At.Table, cell.At.Row = 1, r+1
			switch text {
			case "<":
				cell = row[c-1]
			case "^":
				cell = table.Rows[r-1][c]
			}
			row = append(row, cell)
		}
		table.Rows = append(table.Rows, row)
	}
	return doc.Block{Table: table}
}

func TestMarkedTables(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"plain", heading + rows, heading + rows},
		{"merged down", heading + "\nBLE|2402|4.0|0.78\n^|2480|6.0|1.25", heading + rows},
		{"a heading of two levels", "Mode|Power|<|Result\n^|(dBm)|(mW)|^\nBLE|4.0|2.51|0.78", "Mode|Power (dBm)|Power (mW)|Result\nBLE|4.0|2.51|0.78"},
		{"a sheet with a title and a note", "Exposure of the tag|||\n|||\n" + heading + rows + "\n|||\nChecked twice.|||", heading + rows},
		{"transposed", "Mode|BLE|<\nFrequency (MHz)|2402|2480\nPower (dBm)|4.0|6.0\nResult|0.78|1.25", heading + rows},
		{"labels and values", "Frequency|2480 MHz\nPower|6.0 dBm\nResult|1.25", ""},
	} {
		if got := tablesOf([]doc.Block{grid(c.text)}); got != c.want {
			t.Errorf("%s: got\n%s\nwant\n%s", c.name, got, c.want)
		}
	}
}

func TestAMarkedTableGoesOnWithoutItsHeading(t *testing.T) {
	if got := tablesOf([]doc.Block{grid(heading + "\nBLE|2402|4.0|0.78"), grid("BLE|2480|6.0|1.25")}); got != heading+rows {
		t.Errorf("got\n%s", got)
	}
}

func TestTypewrittenTable(t *testing.T) {
	// Every letter is 6 wide at a size of 10, so one space is wider than the gaps of other fonts.
	var blocks []doc.Block
	for _, text := range []string{"| Mode  | Frequency (MHz) | Power (dBm) | Result |", "| BLE   | 2402            | 4.0         | 0.78   |", "| BLE   | 2480            | 6.0         | 1.25   |"} {
		line, at := &doc.Line{Em: 10}, 0.0
		for word := range strings.SplitSeq(text, " ") {
			if word != "" {
				line.Words = append(line.Words, doc.Word{Text: word, Box: filing.Box{X0: at, X1: at + 6*float64(len(word)), Y1: 10}})
			}
			at += 6 * float64(len(word)+1)
		}
		blocks = append(blocks, doc.Block{Line: line})
	}
	if got := tablesOf(blocks); got != heading+rows {
		t.Errorf("got:\n%s", got)
	}
	form := &doc.Line{Em: 10, Words: []doc.Word{{Text: "Antenna", Box: filing.Box{X1: 42}}, {Text: "gain", Box: filing.Box{X0: 48, X1: 72}}}}
	if got := layout.Items([]doc.Block{{Line: form}}, lex.Style{})[0].Line.Text; got != "Antenna gain" {
		t.Errorf("one space is read as %q", got)
	}
}
