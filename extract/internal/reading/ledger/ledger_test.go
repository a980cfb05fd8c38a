package ledger

import (
	"slices"
	"testing"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/format/plain"
)

func ledgerOf(t *testing.T, text string) *Ledger {
	t.Helper()
	document, err := plain.Read(text)
	if err != nil {
		t.Fatal(err)
	}
	return Of(document.Blocks)
}

func TestEveryFigureHasItsIntervalUnitAndPlace(t *testing.T) {
	l := ledgerOf(t, "Beacon\nThe power is 0.79\nmW at  < 5 mm.\n")
	figures := l.Figures(Span{0, len(l.Tokens)})
	if len(figures) != 2 {
		t.Fatalf("%d figures, want 2", len(figures))
	}
	power, distance := l.Value(figures[0]), l.Value(figures[1])
	if power.Number != 0.79 || power.Step != 0.01 || power.Unit != filing.MW || power.At.Line != 2 {
		t.Errorf("power = %+v", power)
	}
	if distance.Bound != "<" || distance.At.Source[distance.At.Offset:] != "5 mm." {
		t.Errorf("distance = %+v", distance)
	}
}

func TestWideGapsPartALineIntoCells(t *testing.T) {
	l := ledgerOf(t, "BLE 1M   2402   4  ±  1\n")
	var cells []string
	for _, cell := range l.Lines[0].Cells {
		cells = append(cells, l.TextOf(cell.Span))
	}
	if want := []string{"BLE 1M", "2402", "4 ± 1"}; !slices.Equal(cells, want) {
		t.Errorf("cells = %q, want %q", cells, want)
	}
}

func TestAMergedCellIsOneFigure(t *testing.T) {
	gain := &doc.Cell{Text: "2.5"}
	l := Of([]doc.Block{{Table: &doc.Table{Rows: [][]*doc.Cell{{{Text: "2402"}, gain}, {{Text: "2480"}, gain}}}}})
	above, below := l.Lines[0].Cells[1], l.Lines[1].Cells[1]
	if len(l.Tokens) != 3 || !below.Merged || above.Span != below.Span {
		t.Errorf("%d tokens; the cell is %+v above and %+v below", len(l.Tokens), above, below)
	}
}

func TestAUnitDoesNotCrossIntoTheCellBefore(t *testing.T) {
	l := Of([]doc.Block{{Table: &doc.Table{Rows: [][]*doc.Cell{{{Text: "5"}, {Text: "W"}}}}}})
	if unit := l.Tokens[0].Unit; unit != filing.NoUnit {
		t.Errorf("unit = %q", unit)
	}
}
