package xlsx

import (
	"errors"
	"strconv"
	"strings"
	"time"

	"rfaudit/extract/internal/format/limit"
	"rfaudit/extract/internal/format/office"
	"rfaudit/extract/internal/format/xlsx/formula"
)

type slot = formula.Slot

type sheet struct {
	*formula.Sheet
	name, part string
	merged     [][2]slot
	// shown holds how the stored texts are shown.
	shown map[slot]string
	// shared holds the formulas that were filled down or across, by their number.
	shared map[string]*formula.Formula
}

// read stores the sheet's cells, and stops at more than room of them.
func (s *sheet) read(root office.Element, w *workbook, room int) {
	s.shown, s.shared = map[slot]string{}, map[string]*formula.Formula{}
	at := slot{Row: -1}
	for e := range root.Descendants {
		switch e.Name {
		case "row":
			at = slot{Row: min(max(at.Row+1, e.Number("r")-1), formula.MostRows), Column: -1}
		case "c":
			at.Column++
			if named, ok := formula.SlotOf(e.Attribute("r")); ok {
				at.Column = named.Column
			}
			s.readCell(e, slot{Row: max(at.Row, 0), Column: at.Column}, w)
		case "mergeCell":
			from, to, _ := strings.Cut(e.Attribute("ref"), ":")
			first, isFirst := formula.SlotOf(from)
			if last, isLast := formula.SlotOf(to); isFirst && isLast {
				s.merged = append(s.merged, [2]slot{first, last})
			}
		}
		if len(s.merged) > limit.Cells || len(s.Cells) > room {
			e.Stop(limit.Exceeded(limit.Cells, "table cells"))
		}
	}
}

func (s *sheet) readCell(element office.Element, at slot, w *workbook) {
	kind, style := element.Attribute("t"), element.Number("s")
	var value formula.Value
	var toWorkOut *formula.Formula
	setText := func(t text) { value, s.shown[at] = formula.Text(t.flat), t.shown }
	for e := range element.Children {
		switch e.Name {
		case "f":
			toWorkOut = s.readFormula(e, at)
		case "is":
			setText(readText(e))
		case "v":
			switch stored := e.Text(); {
			case kind == "str" || kind == "inlineStr" && stored != "":
				setText(plainText(unescaped(stored)))
			case stored == "":
			case kind != "s":
				value = w.storedValue(kind, strings.TrimSpace(stored), style)
			default:
				if i, err := strconv.Atoi(strings.TrimSpace(stored)); err == nil && i >= 0 && i < len(w.texts) {
					setText(w.texts[i])
				} else {
					e.Stop(errors.New("a cell refers to a text that is missing"))
				}
			}
		}
	}
	if value.Kind != formula.IsBlank {
		s.Set(at, &formula.Cell{Value: value, Style: style})
	} else if toWorkOut != nil {
		s.Set(at, &formula.Cell{Formula: toWorkOut, Style: style})
	}
}

func (s *sheet) readFormula(e office.Element, at slot) *formula.Formula {
	f := &formula.Formula{Text: e.Text(), At: at, OverRanges: e.Attribute("t") == "array"}
	switch number := e.Attribute("si"); {
	case e.Attribute("t") != "shared":
	case f.Text != "":
		s.shared[number] = f
	case s.shared[number] != nil:
		return s.shared[number]
	}
	return f
}

// storedValue keeps as text what is not of the kind that its cell claims.
func (w *workbook) storedValue(kind, stored string, style int) formula.Value {
	switch kind {
	case "b":
		return formula.Truth(stored == "1" || stored == "true")
	case "e":
		return formula.Value{Kind: formula.IsError, Text: stored}
	case "d":
		for _, layout := range []string{"2006-01-02T15:04:05", "20060102T150405", time.DateTime, time.DateOnly} {
			if t, err := time.Parse(layout, strings.TrimSuffix(stored, "Z")); err == nil {
				return formula.Number(w.formatOf(style).Serial(t))
			}
		}
	}
	x, err := strconv.ParseFloat(stored, 64)
	if number := formula.Number(x); err == nil && number.Kind == formula.IsNumber {
		return number
	}
	return formula.Text(stored)
}
