// Package term lays out text and figures for a terminal, as the reports of package render do.
// Text from a filing goes through Printable before it is shown.
package term

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// Printable replaces what a terminal would obey instead of show: control and direction characters become spaces.
func Printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) || r == '\u2028' || r == '\u2029' {
			return ' '
		}
		return r
	}, s)
}

// Width counts the columns that s takes: two for a CJK character, none for a combining mark.
func Width(s string) int {
	columns := 0
	for _, r := range s {
		columns += runeWidth(r)
	}
	return columns
}

func runeWidth(r rune) int {
	if r <= unicode.MaxASCII {
		return 1
	}
	if unicode.In(r, unicode.Mn, unicode.Cf) {
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

// Shorten makes s printable and cuts it to at most the given columns, ending in dots where it was cut.
func Shorten(s string, columns int) string {
	s = Printable(s)
	if Width(s) <= columns {
		return s
	}
	used := len("...")
	for i, r := range s {
		if used += runeWidth(r); used > columns {
			return s[:i] + "..."
		}
	}
	return s
}

// lineWidth is where Wrap breaks lines.
const lineWidth = 100

// Wrap makes a paragraph printable and breaks it into lines, each ending in a newline.
// The first line starts with lead, and the others hang under its end. Empty text gives nothing.
func Wrap(lead, text string) string {
	words := strings.Fields(Printable(text))
	if len(words) == 0 {
		return ""
	}
	var out strings.Builder
	hang := Width(lead)
	out.WriteString(lead + words[0])
	used := hang + Width(words[0])
	for _, word := range words[1:] {
		if used += 1 + Width(word); used > lineWidth {
			out.WriteString("\n" + strings.Repeat(" ", hang))
			used = hang + Width(word)
		} else {
			out.WriteByte(' ')
		}
		out.WriteString(word)
	}
	return out.String() + "\n"
}

// Colour is an ANSI text attribute.
type Colour string

// The colours in use. Plain changes nothing.
const (
	Plain  Colour = ""
	Bold   Colour = "1"
	Faint  Colour = "2"
	Red    Colour = "1;31"
	Green  Colour = "1;32"
	Yellow Colour = "1;33"
	Cyan   Colour = "1;36"
)

// Style says whether the output may be coloured.
type Style struct{ Coloured bool }

// Paint colours s, if the style allows it.
func (style Style) Paint(colour Colour, s string) string {
	if !style.Coloured || colour == Plain || s == "" {
		return s
	}
	return "\x1b[" + string(colour) + "m" + s + "\x1b[0m"
}
