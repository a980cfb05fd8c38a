package plain

import (
	"strings"
	"unicode/utf8"

	"rfaudit/extract/internal/format/limit"
)

var (
	displayMath = lazy(`(?s)\$\$.*?\$\$|\\\[\s*\n.*?\\\]`)
	inlineMath  = lazy(`\$[^$]+\$|\\\(.*?\\\)|\\\[.*?\\\]`)
	bareCommand = lazy(`\\(?:[dt]?frac|sqrt|text|mathrm)\{|\\(?:times|cdot|pm|leq?|geq?|pi)\b`)
)

// plainDisplayMath rewrites equations that may run over several lines, keeping the count of lines.
func plainDisplayMath(text string) string {
	if !strings.Contains(text, "$$") && !strings.Contains(text, `\[`) {
		return text
	}
	return displayMath().ReplaceAllStringFunc(text, func(match string) string {
		const mostLines = 30
		ends := strings.Count(match, "\n")
		if ends > mostLines || strings.Contains(match, "\f") {
			return match
		}
		plain := strings.TrimSpace(plainMath(match[2 : len(match)-2]))
		for strings.Count(plain, "\n") > ends {
			last := strings.LastIndexByte(plain, '\n')
			plain = plain[:last] + "; " + plain[last+1:]
		}
		return plain + strings.Repeat("\n", ends-strings.Count(plain, "\n"))
	})
}

func plainInlineMath(line string) string {
	line = replace(line, inlineMath(), func(match string) string {
		if match[0] != '$' {
			return inOneLine(plainMath(match[2 : len(match)-2]))
		}
		inner := match[1 : len(match)-1]
		if isPrices := strings.HasSuffix(inner, " ") && !strings.ContainsAny(inner, `\^_=`); isPrices {
			return match
		}
		return inOneLine(plainMath(inner))
	})
	if bareCommand().MatchString(line) {
		return inOneLine(plainMath(line))
	}
	return line
}

func inOneLine(text string) string { return strings.ReplaceAll(text, "\n", " ") }

// plainMath writes LaTeX as one would type it: \frac{a}{b} as (a)/(b), \sqrt{x} as √(x).
func plainMath(source string) string {
	math := mathReader{rest: source}
	var out strings.Builder
	for math.rest != "" {
		out.WriteString(math.next(0))
	}
	return out.String()
}

type mathReader struct{ rest string }

// next converts one character, group or command.
func (m *mathReader) next(depth int) string {
	r, size := utf8.DecodeRuneInString(m.rest)
	token := m.rest[:size]
	m.rest = m.rest[size:]
	if depth > limit.Depth {
		return token
	}
	switch r {
	case '{':
		var group strings.Builder
		for m.rest != "" && m.rest[0] != '}' {
			group.WriteString(m.next(depth + 1))
		}
		m.rest = strings.TrimPrefix(m.rest, "}")
		return group.String()
	case '\\':
		return m.command(depth + 1)
	case '_':
		return m.argument(depth + 1)
	case '^':
		exponent := m.argument(depth + 1)
		if strings.ContainsAny(exponent, "/+ ") && !strings.HasPrefix(exponent, "(") {
			exponent = "(" + exponent + ")"
		}
		return "^" + exponent
	case '&', '~', '\n':
		return " "
	}
	return token
}

func (m *mathReader) argument(depth int) string {
	m.rest = strings.TrimLeft(m.rest, " ")
	return strings.TrimSpace(m.next(depth))
}

func (m *mathReader) command(depth int) string {
	length := 0
	for length < len(m.rest) && m.rest[length]|0x20 >= 'a' && m.rest[length]|0x20 <= 'z' {
		length++
	}
	if length == 0 {
		_, length = utf8.DecodeRuneInString(m.rest)
	}
	name := m.rest[:length]
	m.rest = m.rest[length:]
	switch name {
	case "frac", "dfrac", "tfrac", "cfrac":
		numerator := m.argument(depth)
		return "(" + numerator + ")/(" + m.argument(depth) + ")"
	case "sqrt":
		m.rest = strings.TrimPrefix(m.rest, "[2]")
		return "√(" + m.argument(depth) + ")"
	case "begin", "end":
		if m.argument(depth) == "array" && name == "begin" {
			m.argument(depth)
		}
		return ""
	case "left", "right":
		m.rest = strings.TrimPrefix(m.rest, ".")
		return ""
	case "mu":
		m.rest = strings.TrimLeft(m.rest, " ")
	}
	return mathSign(name)
}

func mathSign(name string) string {
	switch name {
	case "text", "textbf", "textit", "textrm", "mathrm", "mathbf", "mathit", "mathsf", "operatorname", "mbox", "rm",
		"bf", "boldsymbol", "displaystyle", "big", "Big", "bigg", "Bigg", "boxed", "underline", "overline", "limits", "!":
		return ""
	case ",", ";", ":", "quad", "qquad":
		return " "
	case `\`:
		return "\n"
	case "le", "leq", "leqslant", "leqq":
		return "≤"
	case "ge", "geq", "geqslant", "geqq":
		return "≥"
	case "lt":
		return "<"
	case "gt":
		return ">"
	case "pm":
		return "±"
	case "times":
		return "×"
	case "cdot", "bullet":
		return "·"
	case "ast":
		return "*"
	case "div":
		return "/"
	case "pi", "Pi":
		return "π"
	case "lambda":
		return "λ"
	case "mu":
		return "u"
	case "Omega":
		return "Ω"
	case "sum", "Sigma":
		return "∑"
	case "approx":
		return "≈"
	case "sim":
		return "~"
	case "surd":
		return "√"
	case "circ":
		return "°"
	case "to", "rightarrow", "Rightarrow":
		return "→"
	}
	return name
}
