// Package numfmt shows values as a spreadsheet's number formats do, such as 0.00 or yyyy-mm-dd.
package numfmt

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
)

// longest is Excel's limit on the characters of a format.
const longest = 255

// Format is a parsed format. The zero value is General.
type Format struct {
	// sections are for positive numbers, negative ones and zero, unless they have conditions of their own.
	sections [][]token
	text     []token
	// epoch is the number of the day that the workbook counts from, counted from 1900.
	epoch float64
}

// Parse reads a format code. from1904 tells that the workbook counts its days from that year.
func Parse(code string, from1904 bool) *Format {
	format := &Format{}
	if from1904 {
		format.epoch = daysTo1904
	}
	if len([]rune(code)) > longest {
		return format
	}
	format.sections = sectionsOf(code)
	if last := len(format.sections) - 1; has(format.sections[last], textMark) {
		format.sections, format.text = format.sections[:last], format.sections[last]
	}
	return format
}

// BuiltIn gives the code of a format that workbooks name only by its number, or "".
// Where the code depends on the reader's country, dates are written year first.
func BuiltIn(id int) string {
	codes := [...]string{
		1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 9: "0%", 10: "0.00%", 11: "0.00E+00", 12: "# ?/?", 13: "# ??/??",
		14: "yyyy-mm-dd", 15: "d-mmm-yy", 16: "d-mmm", 17: "mmm-yy",
		18: "h:mm AM/PM", 19: "h:mm:ss AM/PM", 20: "hh:mm", 21: "hh:mm:ss", 22: "yyyy-mm-dd hh:mm",
		37: "#,##0;(#,##0)", 38: "#,##0;(#,##0)", 39: "#,##0.00;(#,##0.00)", 40: "#,##0.00;(#,##0.00)",
		41: "#,##0;(#,##0)", 42: `"$"#,##0;"$"(#,##0)`, 43: "#,##0.00;(#,##0.00)", 44: `"$"#,##0.00;"$"(#,##0.00)`,
		45: "mm:ss", 46: "[h]:mm:ss", 47: "mm:ss.0", 48: "##0.0E+0",
	}
	if id < 0 || id >= len(codes) {
		return ""
	}
	return codes[id]
}

// Number shows a number. Where the format is not understood it gives General, and false.
func (f *Format) Number(x float64) (shown string, understood bool) {
	tokens, sign := f.sectionFor(x)
	switch {
	case len(tokens) == 0 || has(tokens, unknown, textMark):
	case has(tokens, dateCode, elapsedCode):
		shown, understood = f.date(tokens, x)
	case isFraction(tokens):
		shown, understood = fraction(tokens, math.Abs(x))
	default:
		shown, understood = decimal(tokens, math.Abs(x))
	}
	if !understood {
		return General(x), false
	}
	return sign + shown, true
}

// sectionFor passes over the section for zero: it often shows a dash, and 0 dBi is a figure like any other.
func (f *Format) sectionFor(x float64) (tokens []token, sign string) {
	switch {
	case len(f.sections) == 0:
		return nil, ""
	case has(f.sections[0], condition):
		if i := slices.IndexFunc(f.sections, func(s []token) bool { return admits(s, x) }); i >= 0 && x >= 0 {
			return f.sections[i], ""
		}
		return nil, ""
	case x >= 0:
		return f.sections[0], ""
	case len(f.sections) > 1:
		return f.sections[1], ""
	}
	return f.sections[0], "-"
}

// admits reports whether x meets a section's condition, such as [<0.001].
func admits(section []token, x float64) bool {
	for _, t := range section {
		if t.kind == condition {
			number := strings.TrimLeft(t.text, "<=> ")
			bound, err := strconv.ParseFloat(number, 64)
			return err == nil && strings.IndexByte(t.text, "<=>"[cmp.Compare(x, bound)+1]) >= 0
		}
	}
	return true
}

// Text shows a text, with the words that the format puts around it.
func (f *Format) Text(text string) string {
	if len(text) > longest || !has(f.text, textMark) {
		return text
	}
	var shown strings.Builder
	for _, t := range f.text {
		if t.kind == textMark {
			shown.WriteString(text)
		}
		shown.WriteString(t.literal())
	}
	return shown.String()
}

// General shows a number without a format: in eleven characters, unless its whole part needs more.
func General(x float64) string {
	const width = 11
	x = Shift(x, 0)
	shown := strconv.FormatFloat(x, 'f', -1, 64)
	digits := strings.TrimPrefix(shown, "-")
	whole := strings.IndexByte(digits, '.')
	switch {
	case len(digits) <= width:
		return shown
	case math.Abs(x) < 1e-4:
		return strconv.FormatFloat(x, 'G', 6, 64)
	case whole < 0 || whole >= width-1:
		return strconv.FormatFloat(x, 'G', 15, 64)
	}
	decimals := width - 1 - whole
	return strconv.FormatFloat(Shift(math.Round(Shift(x, decimals)), -decimals), 'f', -1, 64)
}

// Shift multiplies the 15 digits that a spreadsheet keeps of x by a power of ten exactly, so that 2.675 rounds as it is written.
func Shift(x float64, power int) float64 {
	digits, exponent := scientific(x)
	shifted, _ := strconv.ParseFloat(digits+"e"+strconv.Itoa(exponent+power), 64)
	return shifted
}

func scientific(x float64) (digits string, exponent int) {
	digits, power, _ := strings.Cut(strconv.FormatFloat(x, 'e', 14, 64), "e")
	exponent, _ = strconv.Atoi(power)
	return digits, exponent
}
