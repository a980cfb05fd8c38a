package plain

import (
	"html"
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"rfaudit/extract/internal/format/compose"
)

// filler stands where markup was, so that the words after it keep their columns. Clean drops it.
const filler = "\u200b"

func lazy(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

var (
	headingMark = lazy(`^ {0,3}(?:#{1,6}|>) `)
	strong      = lazy(`\*\*\*?[^*\s](?:[^*]*[^*\s])?\*\*\*?|__[^_\s](?:[^_]*[^_\s])?__`)
	emphasis    = lazy("\\*\\pL(?:[^*]*[^*\\s])?\\*|_\\pL(?:[^_]*[^_\\s])?_|`[^`]+`")
	escaped     = lazy(`\\[*_|#<>~.+\-]`)
	superscript = lazy(`(?i)<sup>[^<]*</sup>`)
	inlineTag   = lazy(`(?i)</?(?:sub|b|i|u|em|strong|span|p|center|math)(?: [a-z]+="[^<>]*")*>`)
	lineBreak   = lazy(`(?i)<br ?/?>`)
	entity      = lazy(`&(?:[a-zA-Z]{2,8}\d?|#\d{2,5}|#x[0-9a-fA-F]{2,4});`)
	plusMinus   = lazy(`\+ ?/ ?[-−–]`)
)

// stripLine removes the markup of a line outside a table.
func stripLine(line string) string {
	if start := strings.TrimLeft(line, " "); isFence(start) {
		return ""
	} else if strings.HasPrefix(start, "# ") && strings.Contains(strings.TrimSpace(start), "  ") {
		// The heading of a column of row numbers.
		return stripInline(line, " ")
	} else if strings.HasPrefix(start, "#") || strings.HasPrefix(start, "> ") && !startsWithDigit(start[2:]) {
		line = replace(line, headingMark(), func(mark string) string { return strings.Repeat(" ", len(mark)) })
	}
	return stripInline(line, " ")
}

// isFence reports whether a line only opens or closes a block of code, with or without the name of a language.
func isFence(line string) bool {
	return strings.HasPrefix(line, "```") && !strings.ContainsFunc(strings.TrimSpace(strings.TrimLeft(line, "`")), func(r rune) bool { return !unicode.IsLower(r) })
}

func startsWithDigit(text string) bool {
	first, _ := utf8.DecodeRuneInString(strings.TrimSpace(text))
	return unicode.IsDigit(first)
}

func cellText(text string) string { return compose.CellText(stripInline(text, "\n")) }

func stripInline(text, newline string) string {
	if strings.ContainsAny(text, `$\`) {
		text = plainInlineMath(text)
		text = replace(text, escaped(), func(match string) string { return match[1:] })
	}
	if strings.ContainsAny(text, "*_`") {
		text = stripEmphasis(stripEmphasis(text, strong()), emphasis())
	}
	if strings.Contains(text, "<") {
		text = replace(text, superscript(), func(match string) string {
			return compose.Raised(match[len("<sup>") : len(match)-len("</sup>")])
		})
		text = replace(text, lineBreak(), func(string) string { return newline })
		text = replace(text, inlineTag(), func(string) string { return "" })
	}
	if strings.Contains(text, "&") {
		text = replace(text, entity(), html.UnescapeString)
	}
	if strings.Contains(text, "+") {
		text = replace(text, plusMinus(), func(string) string { return "±" })
	}
	return text
}

// stripEmphasis removes paired marks that stand at the ends of words: in P*G*0.5 and R**2 they are operators.
func stripEmphasis(text string, pattern *regexp.Regexp) string {
	var out strings.Builder
	done := 0
	for _, span := range pattern.FindAllStringIndex(text, -1) {
		before, _ := utf8.DecodeLastRuneInString(text[:span[0]])
		after, _ := utf8.DecodeRuneInString(text[span[1]:])
		if isOperand(before) || before == ')' || before == ']' || isOperand(after) {
			continue
		}
		match := text[span[0]:span[1]]
		out.WriteString(text[done:span[0]])
		out.WriteString(padded(strings.Trim(match, match[:1]), match))
		done = span[1]
	}
	out.WriteString(text[done:])
	return out.String()
}

func isOperand(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

func replace(text string, pattern *regexp.Regexp, plain func(match string) string) string {
	return pattern.ReplaceAllStringFunc(text, func(match string) string { return padded(plain(match), match) })
}

// padded makes text as wide as the markup that it replaces.
func padded(text, markup string) string {
	return text + strings.Repeat(filler, max(0, utf8.RuneCountInString(markup)-utf8.RuneCountInString(text)))
}
