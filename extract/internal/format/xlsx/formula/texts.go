package formula

import (
	"strings"
	"unicode/utf8"

	"rfaudit/extract/internal/format/xlsx/numfmt"
)

func texts() map[string]function {
	changed := func(f func(string) string) function {
		return textual(1, 1, func(text string, _ []int) Value { return Text(f(text)) })
	}
	trim := func(text string) string {
		return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r == ' ' }), " ")
	}
	return map[string]function{
		"&": {2, 2, false, join}, "CONCATENATE": {1, mostArguments, false, join}, "CONCAT": {1, mostArguments, true, join},
		"UPPER": changed(strings.ToUpper), "LOWER": changed(strings.ToLower), "TRIM": changed(trim),
		"LEN":  textual(1, 1, func(text string, _ []int) Value { return Number(float64(utf8.RuneCountInString(text))) }),
		"LEFT": textual(1, 2, func(text string, n []int) Value { return middle(text, 1, n[0]) }),
		"RIGHT": textual(1, 2, func(text string, n []int) Value {
			return middle(text, max(utf8.RuneCountInString(text)-n[0], 0)+1, n[0])
		}),
		"MID":  textual(3, 3, func(text string, n []int) Value { return middle(text, n[0], n[1]) }),
		"FIND": {2, 2, false, findText},
		"TEXT": {2, 2, false, formatted},
	}
}

// textual is a function of a text and up to two counts, which are 1 when left out.
func textual(least, most int, f func(text string, counts []int) Value) function {
	return function{least, most, false, func(e *evaluation, args []Value) Value {
		text, ok := e.text(args[0])
		counts := []int{1, 1}
		for i, arg := range args[1:] {
			x, isNumber := e.number(arg)
			counts[i], ok = int(min(max(x, 0), longestText)), ok && isNumber && x >= 0
		}
		if !ok {
			return failure()
		}
		return f(text, counts)
	}}
}

// middle counts characters from 1.
func middle(text string, start, count int) Value {
	if start < 1 {
		return failure()
	}
	letters := []rune(text)
	letters = letters[min(start-1, len(letters)):]
	return Text(string(letters[:min(count, len(letters))]))
}

func join(e *evaluation, args []Value) Value {
	var joined strings.Builder
	for value := range e.each(args) {
		text, ok := e.text(value)
		if !ok {
			return failure()
		}
		if joined.WriteString(text); joined.Len() > longestText {
			return e.giveUp()
		}
	}
	return Text(joined.String())
}

func findText(e *evaluation, args []Value) Value {
	wanted, isWanted := e.text(args[0])
	text, isText := e.text(args[1])
	before, _, found := strings.Cut(text, wanted)
	if !isWanted || !isText || !found {
		return failure()
	}
	return Number(float64(utf8.RuneCountInString(before) + 1))
}

// formatted leaves alone formats of several sections, and dates, whose letters depend on the reader's language.
func formatted(e *evaluation, args []Value) Value {
	const steps = 200
	code, isCode := e.text(args[1])
	if args[0].Kind != IsNumber || !isCode || !strings.Contains(code, "0") || strings.ContainsAny(code, ";:") || !e.spend(steps) {
		return e.giveUp()
	}
	if shown, understood := numfmt.Parse(code, false).Number(args[0].Number); understood {
		return Text(shown)
	}
	return e.giveUp()
}
