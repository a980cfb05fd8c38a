package formula

import (
	"strconv"
	"strings"
)

// The size of a sheet.
const (
	MostRows    = 1 << 20
	MostColumns = 1 << 14
)

// Slot is the place of a cell, counted from 0.
type Slot struct{ Row, Column int }

// SlotOf reads a name such as F7.
func SlotOf(name string) (Slot, bool) {
	c, ok := parseCorner(name)
	return Slot{c.row.index, c.column.index}, ok && c.row.index != open && c.column.index != open
}

// open is the row of A:C and the column of 2:4.
const open = -1

type coordinate struct {
	index int
	// anchored coordinates, written with $, stay when a formula is copied.
	anchored bool
}

type corner struct{ row, column coordinate }

type reference struct{ from, to corner }

func parseReference(text string) (reference, bool) {
	first, last, isRange := strings.Cut(text, ":")
	from, ok := parseCorner(first)
	if !isRange {
		return reference{from, from}, ok && from.row.index != open && from.column.index != open
	}
	to, alsoOK := parseCorner(last)
	alike := (from.row.index == open) == (to.row.index == open) && (from.column.index == open) == (to.column.index == open)
	return reference{from, to}, ok && alsoOK && alike
}

func parseCorner(text string) (corner, bool) {
	head := strings.TrimRight(text, "0123456789")
	digits := text[len(head):]
	c := corner{row: coordinate{index: open}, column: coordinate{index: open}}
	if digits != "" {
		row, err := strconv.Atoi(digits)
		if err != nil || row < 1 || row > MostRows {
			return c, false
		}
		c.row.index = row - 1
		head, c.row.anchored = strings.CutSuffix(head, "$")
	}
	head, c.column.anchored = strings.CutPrefix(head, "$")
	for _, letter := range []byte(head) {
		place := int(letter|0x20) - 'a'
		if c.column.index = (c.column.index+1)*26 + place; place < 0 || place >= 26 || c.column.index >= MostColumns {
			return c, false
		}
	}
	return c, head != "" || digits != ""
}

// span gives the first index and the count between two coordinates, in a formula that was copied by shift.
func span(from, to coordinate, shift, used int) (first, count int) {
	if from.index == open {
		return 0, max(used, 1)
	}
	a, b := from.moved(shift), to.moved(shift)
	return min(a, b), max(a, b) - min(a, b) + 1
}

func (c coordinate) moved(shift int) int {
	if c.anchored {
		return c.index
	}
	return c.index + shift
}

func (r reference) isAnchored() bool {
	stays := func(c coordinate) bool { return c.anchored || c.index == open }
	return stays(r.from.row) && stays(r.from.column) && stays(r.to.row) && stays(r.to.column)
}
